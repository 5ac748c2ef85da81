"""Fastened: every part is tied to the rest by joints whose parts really touch."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations, product

from generators.model import Path
from generators.tree import Assembly, Bolted, Geared, Joint, Journal, Meshing, Ref, Rubbing, Weld
from rollwright.fit.bolts import Stack
from rollwright.fit.geometry.groups import Groups
from rollwright.fit.scene import TOUCHING, Leaf, Scene, listed

RULE = "fastened"

Ties = dict[Hashable, list[tuple[int, int]]]  # by a joint's likeness: the pairs of its leaves that it ties


class Standing:
    """A joint in the first use of its assembly, with the leaves that each of its references names."""

    def __init__(self, scene: Scene, joint: Joint, use: Path) -> None:
        self.joint, self.use = joint, use
        self.sides = [scene.find(ref, use) for ref in _refs(joint)]
        self.leaves = [leaf for side in self.sides for leaf in side]
        # The same nodes hold the same parts in the same places.
        self.likeness: Hashable = joint, *(leaf.instance.path[len(use) :] for leaf in self.leaves)


def joints_of(scene: Scene) -> list[Standing]:
    return [Standing(scene, joint, use) for joint, use in scene.first_joints()]


def check_fastened(
    scene: Scene, joints: list[Standing], stacks: dict[Standing, list[Stack]], ties: Ties, groups: Groups[Leaf]
) -> None:
    """The scene must have every part of the model. What is tied is joined in `groups`, and noted in `ties`."""
    within: dict[Path, list[tuple[int, int]]] = defaultdict(list)
    for each in joints:
        if (pairs := ties.get(each.likeness)) is None:
            pairs, places = [], {leaf: place for place, leaf in enumerate(each.leaves)}
            with scene.examining(RULE, each.leaves):
                pairs += [(places[a], places[b]) for a, b in _tied(scene, each, stacks.get(each, []))]
            ties[each.likeness] = pairs
        within[each.use] += [(each.leaves[i].index, each.leaves[j].index) for i, j in pairs]
    starts = scene.model.starts
    for uses in scene.model.assemblies.values():
        for shift in (starts[use] - starts[uses[0]] for use in uses):
            for i, j in within[uses[0]]:
                groups.join(scene.leaves[i + shift], scene.leaves[j + shift])
    for group in groups.largest_first()[1:]:
        verb = "is" if len(group) == 1 else "are"
        scene.fault(RULE, f"{listed(group)} {verb} not tied to the rest of the machine by any joint", group)


def _tied(scene: Scene, standing: Standing, stacks: list[Stack]) -> Iterator[tuple[Leaf, Leaf]]:
    joint, sides = standing.joint, standing.sides
    if not all(sides):
        _report_stray(scene, joint, standing.use, standing.leaves)
    elif isinstance(joint, Meshing):
        # A chain hangs on its wheels, but holds no wheel up: so it is tied to one of them only.
        touching = [_touching(scene, joint, sides[0], wheel) for wheel in sides[1:]]
        yield from {a: b for pairs in touching for a, b in pairs}.items()
    elif isinstance(joint, Rubbing):
        for leaf in sides[1]:
            _touching(scene, joint, sides[0], [leaf])
    elif isinstance(joint, Bolted):
        for stack in stacks:
            yield from _ties_of(scene, stack)
    elif not isinstance(joint, Geared):
        yield from _touching(scene, joint, *sides)


def _refs(joint: Joint) -> list[Ref]:
    if isinstance(joint, Weld | Geared):
        return [joint.a, joint.b]
    if isinstance(joint, Bolted):
        return [joint.screw, *joint.through, joint.into, *([] if joint.bears_on is None else [joint.bears_on])]
    if isinstance(joint, Journal):
        return [joint.shaft, joint.bearing]
    if isinstance(joint, Meshing):
        return [joint.strand, *joint.wheels]
    return [joint.strand if isinstance(joint, Rubbing) else joint.part, joint.on]


def _report_stray(scene: Scene, joint: Joint, use: Path, leaves: list[Leaf]) -> None:
    owner = use[-1].item if use else scene.model.root
    assert isinstance(owner, Assembly)
    others = f"; it also names {listed(leaves)}" if leaves else ""
    scene.fault(RULE, f"A {type(joint).__name__} joint of {owner.name} names a part that is not in it{others}", leaves)


def _touching(scene: Scene, joint: Joint, one: list[Leaf], other: list[Leaf]) -> list[tuple[Leaf, Leaf]]:
    """Only these leaves are tied by the joint, however many it names."""
    pairs = [(a, b) for a, b in product(one, other) if a is not b and scene.touch(a, b)]
    if not pairs:
        _report_apart(scene, joint, one, other)
    return pairs


def _ties_of(scene: Scene, stack: Stack) -> Iterator[tuple[Leaf, Leaf]]:
    """A screw need not touch a clearance hole, so it is enough that the stack's parts hang together."""
    members = [stack.screw, *stack.through, stack.into]
    touching = Groups(members)
    pairs = sorted(combinations(range(len(members)), 2), key=lambda pair: pair[1] - pair[0])
    for a, b in ((members[i], members[j]) for i, j in pairs):
        if not touching.together(a, b) and (stack.closed_up or scene.touch(a, b)):
            touching.join(a, b)
            yield a, b
    rest, *apart = touching.largest_first()
    for group in apart:
        _report_apart(scene, stack.joint, group, rest)
    if stack.bears_on:
        yield from _touching(scene, stack.joint, [stack.screw], [stack.bears_on])


def _report_apart(scene: Scene, joint: Joint, one: list[Leaf], other: list[Leaf]) -> None:
    message = f"A {type(joint).__name__} joint ties {listed(one)} to {listed(other)}"
    scene.fault(RULE, f"{message}, but they are more than {TOUCHING} mm apart", [*one, *other])
