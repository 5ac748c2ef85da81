"""The rules that need no joints: solids, overlap and loose."""

import numpy as np

from generators.model import Model
from generators.part import Part
from rollwright.errors import reason
from rollwright.fit.geometry.edges import EXACT
from rollwright.fit.geometry.groups import Groups
from rollwright.fit.geometry.pairs import overlap
from rollwright.fit.geometry.solid import Solid, prepared
from rollwright.fit.report import Fault
from rollwright.fit.scene import TOUCHING, Findings, Leaf, Scene, listed, position, title_of

ALLOWED_OVERLAP = 1.0  # mm3


def check_solids(model: Model, pose: str | None, main: Scene | None, findings: Findings) -> Scene:
    """Gives the scene of the parts that pass."""
    solids: dict[Part, tuple[Solid, str]] = {}
    for part in model.quantities:
        findings.examined["solids"] += 1
        title = title_of(part, model, main.model if main else model)
        try:
            solids[part] = prepared(part.shape), title
        except Exception as error:  # the kernel's exceptions share no narrower base
            findings.add(Fault("solids", f"{title} cannot be built: {reason(error)}", pose, (title,)))
    scene = Scene(model, pose, solids, findings, main)
    matrices = scene.crowd.matrices
    axes = matrices[:, :3, [0, 2]]
    square = (np.abs(np.einsum("nij,nik->njk", axes, axes) - np.eye(2)) < 1e-6).all(axis=(1, 2))
    for index in np.flatnonzero(~(square & np.isfinite(matrices).all(axis=(1, 2)))).tolist():
        leaf = scene.leaves[index]
        scene.fault("solids", f"{leaf.title} is not placed by a rotation and a shift: {leaf.placement}", [leaf])
    return scene


def may_overlap(scene: Scene) -> list[tuple[Leaf, Leaf]]:
    """The first of each set of pairs that stand alike."""
    firsts: dict[int, tuple[Leaf, Leaf]] = {}
    for (i, j), separation in scene.near.items():
        if separation < -EXACT:
            firsts.setdefault(scene.labels[i, j], (scene.leaves[i], scene.leaves[j]))
    return list(firsts.values())


def check_overlap(scene: Scene) -> None:
    scene.findings.examined["overlap"] += len(scene.near)
    clear: set[int] = set()
    for (i, j), separation in scene.near.items():
        if separation >= -EXACT or (label := scene.labels[i, j]) in clear:
            continue
        a, b = scene.leaves[i], scene.leaves[j]
        with scene.guarding("overlap", (a, b)):
            shared = overlap(a, b)
            scene.findings.largest_overlap = max(scene.findings.largest_overlap, shared.volume if shared else 0)
            if shared and shared.volume > ALLOWED_OVERLAP:
                amount = f"{shared.volume:.1f} mm3 at {position(shared.centre)}"
                scene.fault("overlap", f"{a.title} and {b.title} overlap by {amount}", (a, b))
            else:
                clear.add(label)


def check_loose(scene: Scene, groups: Groups[Leaf]) -> None:
    """`groups` holds what is known to touch."""
    scene.findings.examined["loose"] += len(scene.leaves)
    for i, j in scene.likeliest_to_touch() if len(groups.largest_first()) > 1 else ():
        a, b = scene.leaves[i], scene.leaves[j]
        if not groups.together(a, b) and scene.touch(a, b):
            groups.join(a, b)
    for group in groups.largest_first()[1:]:
        verb = "is" if len(group) == 1 else "are"
        scene.fault("loose", f"{listed(group)} {verb} more than {TOUCHING} mm from the rest of the machine", group)
