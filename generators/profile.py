"""What a laser or a plasma cuts for a plate or a folded part.

The flat is seen from the +z side of the part's own frame, with x to the right and y up. The base keeps its x and y,
so a bend that goes "up" comes toward the viewer.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.fasteners import Bolt
from catalogs.table import CatalogError
from generators import loops
from generators.holes import Hole
from generators.loops import TOUCH, Loop, Segment
from generators.part import Shape, ShapeError
from generators.parts.folded import NEUTRAL_LINE, Folded
from generators.parts.plate import Plate
from generators.placement import Point, added, scaled
from generators.unfolding import Bend, Flat, Panel, unfolded

__all__ = ["Bend", "FlatHole", "Machined", "Profile", "profile_of", "tap_drill"]

# Rules of thumb for a press brake, in thicknesses.
LEAST_FLANGE = 4  # outside, to span the die
HOLE_TO_BEND = 2  # from a hole's edge to where the bend begins, or the hole stretches


@dataclass(frozen=True)
class FlatHole:
    centre: Point  # in the flat; of a slot, its middle
    diameter: float  # as it is cut: for a tapped hole, the tap drill
    thread: str
    slot: Point  # from the centre at one end of a slot to that at the other
    panel: str
    source: Hole
    merged: bool = False  # it breaks an edge or another hole, and is part of that loop

    @property
    def ends(self) -> Segment:
        (x, y), (dx, dy) = self.centre, self.slot
        return (x - dx / 2, y - dy / 2), (x + dx / 2, y + dy / 2)


@dataclass(frozen=True)
class Machined:
    """A hole that no profile can hold, to be drilled afterwards."""

    source: Hole
    kind: Literal["edge", "blind", "oblique", "bend"]
    diameter: float  # of the drill


@dataclass(frozen=True)
class Profile:
    """What is cut is `outline`, `openings` and `circles`. Every loop runs anticlockwise."""

    thickness: float
    outline: Loop
    openings: tuple[Loop, ...] = ()  # slots, and holes that run together
    holes: tuple[FlatHole, ...] = ()  # every one that is cut: circles, slots and notches
    bends: tuple[Bend, ...] = ()
    machined: tuple[Machined, ...] = ()
    k_factor: float = NEUTRAL_LINE
    faults: tuple[str, ...] = ()  # why the blank would not give the modelled part
    cautions: tuple[str, ...] = ()  # what an ordinary press brake does badly

    @property
    def circles(self) -> tuple[FlatHole, ...]:
        return tuple(hole for hole in self.holes if not hole.merged and not any(hole.slot))

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right, top."""
        return loops.bounds(self.outline)

    @property
    def area(self) -> float:
        round_holes = sum(math.pi / 4 * hole.diameter**2 for hole in self.circles)
        return loops.area(self.outline) - sum(map(loops.area, self.openings)) - round_holes


def profile_of(shape: Shape, catalog: Catalog | None = None, k_factor: float = NEUTRAL_LINE) -> Profile | None:
    """None for a shape that is not cut from sheet or plate. Raises ShapeError where there is no one flat piece."""
    if not isinstance(shape, Plate | Folded):
        return None
    flat, t = unfolded(shape, k_factor), shape.thickness
    holes, machined, faults = list[FlatHole](), list[Machined](), list[str]()
    for hole in shape.holes:
        diameter = tap_drill(hole.thread, catalog) if hole.thread else hole.diameter
        meetings = [(panel, kind) for panel in flat.panels if (kind := _meeting(hole, panel, t))]
        holes += [_laid_flat(hole, diameter, panel) for panel, kind in meetings if kind == "through"]
        uncut = [kind for _, kind in meetings if kind != "through"]
        bends = {bend.panel for panel in flat.panels for bend in _bends_met(hole, panel, t)}
        if not meetings and not bends and flat.bends and shape.blank().intersect(hole.tool()).Volume() > TOUCH:
            bends = {"a flange"}
        faults += [f"{_named(hole)} runs into the bend of {name}" for name in sorted(bends)]
        if uncut or (bends and not meetings):
            machined.append(Machined(hole, uncut[0] if uncut else "bend", diameter))
    outline, openings, holes = _cut(flat, _distinct(holes))
    faults += [f"{_named(h.source)} breaks an edge or another hole" for h in holes if h.thread and h.merged]
    cautions = tuple(_cautions(shape, flat, holes)) if isinstance(shape, Folded) else ()
    return Profile(t, outline, openings, tuple(holes), flat.bends, tuple(machined), k_factor, tuple(faults), cautions)


def tap_drill(thread: str, catalog: Catalog | None = None) -> float:
    """In mm. Outside the catalog, a metric thread that names its pitch takes its diameter less that pitch."""
    try:
        return round((catalog or Catalog()).get(Bolt, thread).tap_drill * 1000, 6)
    except CatalogError:
        if fine := re.fullmatch(r"M(\d+(?:\.\d+)?) ?x ?(\d+(?:\.\d+)?)", thread):
            return round(float(fine[1]) - float(fine[2]), 6)
        raise ShapeError(f"the tap drill for the thread {thread!r} is not in the catalog's bolts") from None


def _local(hole: Hole, panel: Panel) -> Hole:
    """As it would lie were the part laid flat with this panel."""
    back = panel.folding.inverse()
    return replace(hole, start=back.point(hole.start), axis=back.direction(hole.axis), slot=back.direction(hole.slot))


def _span(hole: Hole, k: int) -> tuple[float, float]:
    """Its extent along the x, y or z axis."""
    rim = hole.diameter / 2 * math.hypot(*(part for other, part in enumerate(hole.axis) if other != k))
    steps = hole.axis[k] * hole.depth, hole.slot[k]
    return hole.start[k] + sum(min(0, s) for s in steps) - rim, hole.start[k] + sum(max(0, s) for s in steps) + rim


def _square(hole: Hole) -> bool:
    return math.hypot(*hole.axis[:2]) < TOUCH


def _reaches(hole: Hole, corners: Sequence[Point], thickness: float) -> bool:
    """Exact for a hole that is square to the flat; for another, it errs toward yes."""
    low, high = _span(hole, 2)
    if min(high, thickness) - max(low, 0) < 1e-3:
        return False
    if _square(hole):
        return loops.clearance((hole.start[:2], added(hole.start, hole.slot)[:2]), corners) < hole.diameter / 2 - TOUCH
    ends = hole.start[:2], added(hole.start, scaled(hole.axis, hole.depth))[:2]
    boxes = zip((_span(hole, 0), _span(hole, 1)), zip(*corners, strict=True), strict=True)
    near = loops.clearance(ends, corners) < hole.diameter / 2 + math.hypot(*hole.slot)
    return near and all(min(high, max(own)) - max(low, min(own)) > 1e-3 for (low, high), own in boxes)


def _meeting(hole: Hole, panel: Panel, thickness: float) -> Literal["through", "edge", "blind", "oblique"] | None:
    local = _local(hole, panel)
    if not _reaches(local, panel.corners, thickness):
        return None
    if not _square(local):
        return "edge" if abs(local.axis[2]) < TOUCH else "oblique"
    low, high = _span(local, 2)
    return "through" if low < 1e-3 and high > thickness - 1e-3 else "blind"


def _bends_met(hole: Hole, panel: Panel, thickness: float) -> list[Bend]:
    local = _local(hole, panel)
    return [bend for bend in panel.bends if _reaches(local, bend.strip, thickness)]


def _laid_flat(hole: Hole, diameter: float, panel: Panel) -> FlatHole:
    local = _local(hole, panel)
    x, y, dx, dy = (round(v, 6) + 0.0 for v in (*added(local.start, scaled(local.slot, 0.5))[:2], *local.slot[:2]))
    return FlatHole((x, y), diameter, hole.thread, (dx, dy), panel.name, hole)


def _distinct(holes: Sequence[FlatHole]) -> list[FlatHole]:
    """Without those that lie wholly within another: a hole drilled twice is cut once."""

    def within(small: FlatHole, large: FlatHole) -> bool:
        room = (large.source.diameter - small.source.diameter) / 2 + TOUCH
        same = small.panel == large.panel and (small.thread == large.thread or room > 2 * TOUCH)
        return same and all(loops.distance((end, end), large.ends) <= room for end in small.ends)

    kept: list[FlatHole] = []
    for hole in holes:
        if not any(within(hole, other) for other in kept):
            kept = [*(other for other in kept if not within(other, hole)), hole]
    return kept


def _cut(flat: Flat, holes: Sequence[FlatHole]) -> tuple[Loop, tuple[Loop, ...], list[FlatHole]]:
    merged = {hole for hole in holes if loops.clearance(hole.ends, flat.corners) > -hole.diameter / 2 - TOUCH}
    for one, other in combinations(holes, 2):
        if loops.distance(one.ends, other.ends) < (one.diameter + other.diameter) / 2 + TOUCH:
            merged |= {one, other}
    outline = loops.polygon(flat.corners)
    openings = [loops.slot(hole.ends, hole.diameter) for hole in holes if any(hole.slot) and hole not in merged]
    if merged:
        faces = loops.face(outline).cut(*(_tool(hole, flat) for hole in holes if hole in merged)).clean().Faces()
        if len(faces) != 1:
            raise ShapeError(f"its holes cut the flat into {len(faces)} pieces")
        outline = loops.loop_of(faces[0].outerWire())
        openings += map(loops.loop_of, faces[0].innerWires())
    return outline, tuple(openings), [replace(hole, merged=hole in merged) for hole in holes]


def _tool(hole: FlatHole, flat: Flat) -> cq.Shape:
    """A notch in one flange spares the next, which lies beside it only while both are flat."""
    tool = (
        loops.face(loops.slot(hole.ends, hole.diameter)) if any(hole.slot) else loops.disc(hole.centre, hole.diameter)
    )
    own = next(panel.tab for panel in flat.panels if panel.name == hole.panel)
    others = dict.fromkeys(panel.tab for panel in flat.panels if own and panel.tab not in (own, ()))
    spared = [loops.face(loops.polygon(tab)) for tab in others if loops.clearance(hole.ends, tab) < hole.diameter / 2]
    return tool.cut(*spared) if spared else tool


def _cautions(shape: Folded, flat: Flat, holes: Sequence[FlatHole]) -> Iterator[str]:
    t = shape.thickness
    for number, flange in enumerate(shape.flanges, 1):
        if flange.height < LEAST_FLANGE * t - TOUCH:
            yield f"flange {number} is under {LEAST_FLANGE} thicknesses high: too short for a usual die"
        if flange.lip and flange.lip + t < LEAST_FLANGE * t - TOUCH:
            yield f"lip {number} is under {LEAST_FLANGE} thicknesses wide: too short for a usual die"
    bends = {panel.name: panel.bends for panel in flat.panels}
    for hole in holes:
        for bend in bends[hole.panel]:
            gap = loops.clearance(hole.ends, bend.strip) - hole.diameter / 2
            if -TOUCH <= gap < HOLE_TO_BEND * t - TOUCH:
                yield f"{_named(hole.source)} is {max(gap, 0):.1f} mm from the bend of {bend.panel}, and may stretch"


def _named(hole: Hole) -> str:
    place = ", ".join(f"{round(value, 1) + 0.0:g}" for value in hole.start)
    return f"the {hole.thread or f'{hole.diameter:g} mm'} hole at ({place})"
