"""Runs every rule on a model and on each of its poses."""

from collections.abc import Hashable

from generators.model import Model
from generators.tree import Bolted
from rollwright.fit.alignment import check_alignment
from rollwright.fit.bolts import Stack, check_bolts, stacks_of
from rollwright.fit.contact import check_loose, check_overlap, check_solids, may_overlap
from rollwright.fit.fastened import Standing, Ties, check_fastened, joints_of
from rollwright.fit.geometry.groups import Groups
from rollwright.fit.geometry.pairs import foreseeing_overlaps
from rollwright.fit.holes import passage
from rollwright.fit.located import check_located
from rollwright.fit.mesh import check_mesh
from rollwright.fit.report import CLOSEST, RULES, FitReport
from rollwright.fit.running import check_running_clearance
from rollwright.fit.scene import Findings, Scene
from rollwright.meshing import make_ready


def check_fit(model: Model) -> FitReport:
    findings, pairs = Findings(), []
    make_ready(part.shape for posed in (model, *model.poses.values()) for part in posed.quantities)
    main = check_solids(model, None, None, findings)
    scenes = [main, *(check_solids(posed, pose, main, findings) for pose, posed in model.poses.items())]
    for scene in scenes:
        with scene.guarding("overlap"):
            pairs += may_overlap(scene)
    with foreseeing_overlaps(pairs):
        sound, ties = set[Hashable](), Ties()
        for scene in scenes:
            _check_joints(scene, sound, ties)
            with scene.guarding("running_clearance"):
                check_running_clearance(scene, check_mesh(scene))
        passage.cache_clear()  # each holds a copy of its part's mesh
    for scene in scenes:
        with scene.guarding("overlap"):
            check_overlap(scene)
    faults = sorted(findings.faults.values(), key=lambda fault: RULES.index(fault.rule))
    examined = {rule: findings.examined[rule] for rule in RULES}
    closest = tuple(sorted(findings.closest.values(), key=lambda each: each.gap)[:CLOSEST])
    return FitReport(tuple(faults), examined, findings.largest_overlap, next(iter(closest), None), closest)


def _check_joints(scene: Scene, sound: set[Hashable], ties: Ties) -> None:
    """The rules on how parts are held. A joint that stands as it did in an earlier pose has been examined."""
    joints, stacks = joints_of(scene), dict[Standing, list[Stack]]()
    with scene.guarding("bolts"):
        for each in joints:
            if isinstance(each.joint, Bolted) and each.likeness not in ties:
                stacks[each] = stacks_of(scene, each.joint, each.use)
        check_bolts(scene, [stack for group in stacks.values() for stack in group], sound)
    with scene.guarding("alignment"):
        check_alignment(scene)
    # With a part missing, which is a fault already, these would only blame its neighbours.
    if len(scene.leaves) == len(scene.model.instances):
        groups = Groups(scene.leaves)
        with scene.guarding("fastened"):
            check_fastened(scene, joints, stacks, ties, groups)
        with scene.guarding("loose"):
            check_loose(scene, groups)
        with scene.guarding("located"):
            check_located(scene)
