"""Alignment: wheels in one plane, and shafts in their bores."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from generators.model import placement_of
from generators.placement import Placement, cross, dot
from generators.tree import Journal, Meshing, Ref
from rollwright.fit.geometry.edges import Axis, between, parallel
from rollwright.fit.geometry.faces import carried
from rollwright.fit.geometry.pairs import REMEMBERED
from rollwright.fit.geometry.solid import Solid
from rollwright.fit.holes import CLOSE, merged, shared, total
from rollwright.fit.scene import Leaf, Scene, listed

RULE = "alignment"
_SKEW = 1e-4  # rad
_PLAY = 0.2  # mm on the diameter: a plain bearing may be modelled with its clearance
_FILLED = 0.75  # of the bore's length, or one diameter where that is less


def check_alignment(scene: Scene) -> None:
    for meshing, use in scene.joints(Meshing):
        strand, wheels = scene.find(meshing.strand, use), {ref: scene.find(ref, use) for ref in meshing.wheels}
        if strand and wheels and all(wheels.values()):
            with scene.examining(RULE, strand):
                _check_wheels(scene, strand, wheels)
    for journal, use in scene.joints(Journal):
        shaft, bearing = scene.find(journal.shaft, use), scene.find(journal.bearing, use)
        if shaft and bearing:
            with scene.examining(RULE, [*shaft, *bearing]):
                _check_journal(scene, shaft, bearing, journal.throw)


def _check_wheels(scene: Scene, strand: list[Leaf], wheels: dict[Ref, list[Leaf]]) -> None:
    frames = [(leaf, _frame_of(ref, leaf)) for ref, leaves in wheels.items() for leaf in leaves]
    first, plane = frames[0]
    for leaf, frame in frames:
        offset = abs(dot(between(plane.origin, frame.origin), plane.z))
        if not parallel(frame.z, plane.z, _SKEW):
            angle = math.degrees(math.atan2(math.hypot(*cross(frame.z, plane.z)), abs(dot(frame.z, plane.z))))
            scene.fault(RULE, f"{leaf} is {angle:.2f} degrees out of parallel with {first}", (leaf, first))
        elif offset > CLOSE:
            scene.fault(RULE, f"{leaf} is {offset:.2f} mm out of the plane of {first}", (leaf, first))
        if leaf.axis and not _coaxial(leaf.axis, Axis(frame.origin, frame.z)):
            scene.fault(RULE, f"{leaf} does not turn about its own axis", [leaf])
    for leaves in wheels.values():
        if not any(scene.touch(a, b) for a, b in product(strand, leaves)):
            scene.fault(RULE, f"{listed(strand)} does not touch its wheel, {listed(leaves)}", [*strand, *leaves])


def _frame_of(ref: Ref, leaf: Leaf) -> Placement:
    """A wheel may be an assembly, whose frame is not that of its parts."""
    path = leaf.instance.path
    return placement_of(path[: path.index(ref[-1] if isinstance(ref, tuple) else ref) + 1])


def _coaxial(a: Axis, b: Axis, apart: float = 0) -> bool:
    return parallel(a.direction, b.direction, _SKEW) and abs(a.distance(b.origin) - apart) <= CLOSE


@dataclass(frozen=True)
class _Seat:
    """A bore, in the bearing's frame, and what the shaft does in it."""

    bore: Axis
    fault: str | None


def _check_journal(scene: Scene, shafts: list[Leaf], bearings: list[Leaf], throw: float) -> None:
    """Of several leaves, each bearing that holds a shaft must hold it properly, and one at least must."""
    held: dict[Leaf, list[tuple[Leaf, _Seat]]] = {}
    for shaft, bearing in product(shafts, bearings):
        if scene.are_near(shaft, bearing) and (seat := _seat(shaft.solid, bearing.solid, bearing.place_of(shaft))):
            held.setdefault(bearing, []).append((shaft, seat))
    if not held:
        scene.fault(RULE, f"{listed(shafts)} is not in a bore of {listed(bearings)}", [*shafts, *bearings])
    for bearing, seats in held.items():
        shaft, seat = min(seats, key=lambda found: found[1].fault is not None)
        axes = [leaf.axis for leaf in (shaft, bearing) if leaf.axis]
        if seat.fault:
            scene.fault(RULE, f"{shaft} {seat.fault} {bearing}", (shaft, bearing))
        elif not axes or shaft.body == bearing.body:
            scene.fault(RULE, f"{shaft} has a journal in {bearing}, but no motion turns it there", (shaft, bearing))
        elif not all(_coaxial(axis, carried(seat.bore, bearing.placement), throw) for axis in axes):
            scene.fault(RULE, f"{shaft} does not turn about the bore of {bearing}", (shaft, bearing))


@lru_cache(maxsize=REMEMBERED)
def _seat(shaft: Solid, bearing: Solid, shaft_in_bearing: Placement) -> _Seat | None:
    """The best match of a cylinder of the shaft to a bore around it; None where no bore is around any."""
    bearing_in_shaft = shaft_in_bearing.inverse()
    bores, rounds = [f for f in bearing.cylinders if f.hollow], [f for f in shaft.cylinders if not f.hollow]
    matches = []
    for bore, journal in product(bores, rounds):
        low, high = bore.span_along(bore.axis)
        seen = carried(bore.axis, bearing_in_shaft)
        ends = [tuple(o + z * d for o, d in zip(seen.origin, seen.direction, strict=True)) for z in (low, high)]
        offset = max(journal.axis.distance((x, y, z)) for x, y, z in ends)
        along = parallel(seen.direction, journal.axis.direction, 0.2)
        if along and offset < bore.radius and shared([(low, high)], [journal.span_along(seen)]):
            matches.append((offset + abs(bore.radius - journal.radius), offset, bore, journal))
    if not matches:
        return None
    _, offset, bore, journal = min(matches, key=lambda match: match[0])
    if offset > CLOSE:
        return _Seat(bore.axis, f"is {offset:.2f} mm off the axis of the bore of")
    if not -CLOSE <= 2 * (bore.radius - journal.radius) <= _PLAY + 1e-9:
        return _Seat(bore.axis, f"is {2 * journal.radius:g} mm across in the {2 * bore.radius:g} mm bore of")
    # A groove or a seam may split either cylinder into several faces.
    seen = carried(bore.axis, bearing_in_shaft)
    hole = merged(
        [f.span_along(bore.axis) for f in bores if abs(f.radius - bore.radius) < CLOSE and _coaxial(f.axis, bore.axis)]
    )
    seat = merged(
        [f.span_along(seen) for f in rounds if abs(f.radius - journal.radius) < CLOSE and _coaxial(f.axis, seen)]
    )
    length = total([part for part in hole if shared([part], seat)])
    filled, needed = total(shared(hole, seat)), min(_FILLED * length, 2 * bore.radius)
    if filled < needed - CLOSE:
        return _Seat(bore.axis, f"fills {filled:.1f} mm, where {needed:.1f} mm is needed, of the bore of")
    return _Seat(bore.axis, None)
