"""Running clearance: between what moves and everything that does not move with it."""

from collections.abc import Container
from itertools import product

import numpy as np

from generators.tree import Journal, Meshing, Rubbing
from rollwright.fit.geometry.alike import alike
from rollwright.fit.geometry.boxes import near_pairs
from rollwright.fit.geometry.edges import EXACT, parallel
from rollwright.fit.geometry.pairs import gap
from rollwright.fit.geometry.sweep import Turning, swept_gap
from rollwright.fit.report import Tightest
from rollwright.fit.scene import Leaf, Scene, axis_of

RULE = "running_clearance"
_REACH = 5  # times the clearance needed: how far to look for the tightest place


def check_running_clearance(scene: Scene, in_mesh: Container[frozenset[Leaf]] = ()) -> None:
    """`in_mesh` holds the pairs of gears that are proven to roll clear of each other, within each other's sweep."""
    needed = scene.model.running_clearance
    reach = _REACH * max(needed, 0.1)
    turning = {leaf: Turning(leaf, leaf.axis) for leaf in scene.leaves if leaf.body and leaf.axis}
    declared, gaps = _declared_pairs(scene), dict[object, float]()
    for leaf in (leaf for leaf in scene.leaves if leaf.body):
        _refuse_orbit(scene, leaf)
    for a, b, label in _near_moving(scene, turning, reach):
        if frozenset((a, b)) in in_mesh:
            continue
        with scene.examining(RULE, (a, b)):
            may_be_close = frozenset((a, b)) in declared
            if may_be_close and scene.touch(a, b):
                continue
            key = label, a.index < b.index, *(turning[leaf].own_frame if leaf in turning else None for leaf in (a, b))
            if key not in gaps:
                gaps[key] = _gap(turning.get(a, a), turning.get(b, b), reach, needed)
            # A joint that names a whole assembly does not excuse a set screw in it that strikes.
            if (found := gaps[key]) < EXACT:
                scene.fault(RULE, f"{a} strikes {b} as it runs; {needed:g} mm of clearance is needed", (a, b))
            elif found < needed - 2 * EXACT and not may_be_close:
                shown = min(found, needed - 0.01)  # never rounded up to what is needed
                scene.fault(RULE, f"{a} runs {shown:.2f} mm from {b}; {needed:g} mm is needed", (a, b))
            known = scene.findings.closest.get(pair := frozenset((a.title, b.title)))
            if not may_be_close and found < (known.gap if known else reach):
                scene.findings.closest[pair] = Tightest(found, (a.title, b.title), scene.pose)


def _near_moving(scene: Scene, turning: dict[Leaf, Turning], reach: float) -> list[tuple[Leaf, Leaf, int]]:
    """Each pair of which the first moves against the second, with a label that the pairs standing alike share."""
    leaves = scene.leaves
    if not any(leaf.body for leaf in leaves):
        return []
    own = scene.crowd.boxes
    boxes = own.copy()
    for leaf, swept in turning.items():
        boxes[leaf.index] = swept.box
    # A turning solid never counts as constant along its length, even where it sweeps no more than its own box.
    swings = np.abs(boxes - own).max(axis=(1, 2)) * 3**0.5 + [leaf in turning for leaf in leaves]
    moving = np.array([bool(leaf.body) for leaf in leaves])
    pairs = [(i, j) for i, j in near_pairs(scene.crowd, reach, boxes, moving) if leaves[i].body != leaves[j].body]
    labels = alike(scene.crowd, np.array(pairs), reach, swings).tolist()
    found = [(i, j, label) if leaves[i].body else (j, i, label) for (i, j), label in zip(pairs, labels, strict=True)]
    return [(leaves[i], leaves[j], label) for i, j, label in sorted(found)]


def _gap(a: Leaf | Turning, b: Leaf | Turning, reach: float, needed: float) -> float:
    if isinstance(a, Turning):
        return swept_gap(a, b, reach)
    return swept_gap(b, a, reach) if isinstance(b, Turning) else gap(a, b, reach, needed)


def _declared_pairs(scene: Scene) -> set[frozenset[Leaf]]:
    refs = [(joint.shaft, joint.bearing, use) for joint, use in scene.joints(Journal)]
    refs += [(joint.strand, wheel, use) for joint, use in scene.joints(Meshing) for wheel in joint.wheels]
    refs += [(joint.strand, joint.on, use) for joint, use in scene.joints(Rubbing)]
    return {frozenset(pair) for a, b, use in refs for pair in product(scene.find(a, use), scene.find(b, use))}


def _refuse_orbit(scene: Scene, leaf: Leaf) -> None:
    """A body that rides on a turning one sweeps more than its own solid of revolution, unless they share an axis."""
    body, own = leaf.body or (), leaf.axis
    for depth in range(1, len(body)):
        outer = axis_of(body[:depth]) if body[depth - 1].motion else None
        if outer and not (own and parallel(own.direction, outer.direction) and outer.distance(own.origin) < EXACT):
            scene.fault(RULE, f"{leaf} could not be checked: it moves on a body that turns about another axis", [leaf])
