"""Bolted joints, judged from the solids: the declaration says only where to look."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from generators.model import Path
from generators.tree import Bolted, Ref
from rollwright.fit.geometry.edges import Range
from rollwright.fit.holes import CLOSE, Passage, passage, shared, surrounds, total
from rollwright.fit.scene import Leaf, Scene

RULE = "bolts"
_ENGAGED = 0.8  # times the diameter, in a tapped part
_THINNEST = 0.5  # times the diameter, where the thread runs right through

_Complaints = Iterator[tuple[str, list[Leaf]]]


@dataclass
class Stack:
    """One screw and the leaves that it really meets, out of all those that its joint names."""

    joint: Bolted
    screw: Leaf
    through: list[Leaf]
    into: Leaf
    bears_on: Leaf | None
    passages: dict[Leaf, Passage]
    closed_up: bool = False  # it is proven that each of its parts, from the head on, bears on the next


def stacks_of(scene: Scene, joint: Bolted, use: Path) -> list[Stack]:
    """Empty where a reference names no part, which the fastened rule reports."""
    refs = [*joint.through, joint.into, *([] if joint.bears_on is None else [joint.bears_on])]
    named = {ref: scene.find(ref, use) for ref in refs}
    return [_stack(joint, screw, named) for screw in scene.find(joint.screw, use)] if all(named.values()) else []


def _stack(joint: Bolted, screw: Leaf, named: dict[Ref, list[Leaf]]) -> Stack:
    leaves = [screw, *(leaf for group in named.values() for leaf in group)]
    passages = {leaf: passage(leaf.solid, leaf.place_of(screw), joint.diameter) for leaf in leaves}
    length = [(0.0, joint.length)]
    into = max(named[joint.into], key=lambda leaf: total(shared(passages[leaf].threads, length)))
    through = []
    for ref in joint.through:
        bores = {leaf: shared(passages[leaf].bores, length) for leaf in named[ref]}
        passed = [leaf for leaf in bores if bores[leaf] and leaf not in (screw, into)]
        through += sorted(passed, key=bores.__getitem__) or named[ref][:1]
    bears_on = None
    if joint.bears_on is not None:
        bears_on = min(named[joint.bears_on], key=lambda leaf: _tip_gap(passages[leaf], joint.length))
    return Stack(joint, screw, through, into, bears_on, passages)


def check_bolts(scene: Scene, stacks: list[Stack], sound: set[Hashable]) -> None:
    """`sound` gathers the joints that are proven, for all that stand as they do."""
    for stack in stacks:
        with scene.examining(RULE, [stack.screw]):
            complaints = [] if (likeness := _likeness(stack)) in sound else _complaints(stack)
            for text, leaves in complaints:
                scene.fault(RULE, f"{stack.screw} {text}", [stack.screw, *leaves])
            if not complaints:
                sound.add(likeness)
                stack.closed_up = stack.joint.clamps


def _complaints(stack: Stack) -> list[tuple[str, list[Leaf]]]:
    complaints = [*_screw(stack)] or [*_holes(stack), *_thread(stack)]
    if stack.joint.clamps and not complaints:
        complaints += _clamping(stack)
    return [*complaints, *_tip(stack)]


def _likeness(stack: Stack) -> Hashable:
    """All that its check reads. A passage stands for one solid in one place about the screw."""
    leaves = stack.screw, *stack.through, stack.into, stack.bears_on
    return stack.joint.length, stack.joint.clamps, *(leaf and stack.passages[leaf] for leaf in leaves)


def _screw(stack: Stack) -> _Complaints:
    joint, screw = stack.joint, stack.passages[stack.screw]
    if not screw.shank:
        yield f"has no shank of {joint.diameter:g} mm along its own z", []
    elif abs(screw.heights[1] - joint.length) > CLOSE:
        yield f"is {screw.heights[1]:.2f} mm long, but its joint says {joint.length:g} mm", []


def _holes(stack: Stack) -> _Complaints:
    length = [(0.0, stack.joint.length)]
    for leaf in stack.through:
        part = stack.passages[leaf]
        bores = shared(part.bores, length)
        if not part.bores:
            yield f"finds no hole on its axis in {leaf.title}{_hint(part)}", [leaf]
        elif not bores:
            yield f"does not reach the hole in {leaf.title}", [leaf]
        elif blocked := shared(part.core, length):
            yield f"meets {total(blocked):.2f} mm of undrilled material in {leaf.title}", [leaf]
        elif shared(part.closed_bores, length) != bores:
            yield f"passes a hole that breaks out of the edge of {leaf.title}", [leaf]


def _thread(stack: Stack) -> _Complaints:
    leaf, diameter = stack.into, stack.joint.diameter
    part, shank = stack.passages[leaf], stack.passages[stack.screw].shank
    if not part.threads:
        yield (
            f"finds no {diameter:g} mm hole on its axis, with material all round, in {leaf.title}{_hint(part)}",
            [leaf],
        )
        return
    if blocked := shared(part.core, [(0.0, stack.joint.length)]):
        depth = total(blocked)
        if depth > CLOSE:
            yield f"runs {depth:.2f} mm past the end of its hole in {leaf.title}", [leaf]
    engaged = shared(part.threads, shank)
    needed = total(part.threads) if part.is_nut else _needed_in_tapped(part, engaged, diameter)
    if total(engaged) < needed - CLOSE:
        yield f"engages {total(engaged):.2f} mm of thread in {leaf.title}; {needed:.2f} mm is needed", [leaf]


def _needed_in_tapped(part: Passage, engaged: list[Range], diameter: float) -> float:
    thickness = total([wall for wall in part.walls if shared([wall], engaged)] or part.walls)
    return max(min(thickness, _ENGAGED * diameter), _THINNEST * diameter)


def _clamping(stack: Stack) -> _Complaints:
    reached = -CLOSE
    for upper, lower in pairwise([stack.screw, *stack.through, stack.into]):
        name = "its head" if upper is stack.screw else upper.title
        facing = [
            (below - above, above, surrounds(pressing & pressed))
            for (above, forwards), pressing in stack.passages[upper].lands.items()
            if forwards and reached <= above <= (CLOSE if upper is stack.screw else stack.joint.length)
            for (below, onwards), pressed in stack.passages[lower].lands.items()
            if not onwards and below >= above - CLOSE
        ]
        gap, height = min(((max(gap, CLOSE), above) for gap, above, bears in facing if bears), default=(None, reached))
        if gap is None:
            yield f"clamps nothing: {name} does not bear on {lower.title} all round the hole", [upper, lower]
        elif gap > CLOSE:
            yield f"is not closed up: {gap:.2f} mm lies between {name} and {lower.title}", [upper, lower]
        reached = height


def _tip(stack: Stack) -> _Complaints:
    if leaf := stack.bears_on:
        gap = _tip_gap(stack.passages[leaf], stack.joint.length)
        if gap == float("inf"):
            yield f"does not point at {leaf.title}, which its tip should bear on", [leaf]
        elif gap > CLOSE + leaf.solid.mesh_error:
            yield f"has its tip {gap:.2f} mm from the face of {leaf.title}, which it should bear on", [leaf]


def _tip_gap(part: Passage, length: float) -> float:
    return min((abs(low - length) for low, high in part.core if high > length), default=float("inf"))


def _hint(part: Passage) -> str:
    if part.nearest_hole is None:
        return ""
    offset, diameter = part.nearest_hole
    return f": the nearest is {diameter:g} mm across and {offset:.2f} mm off the axis"
