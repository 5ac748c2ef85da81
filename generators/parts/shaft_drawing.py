"""The sheet of a shaft. Its keyways face the viewer, and each length runs from the end that it is turned from."""

import math
from collections.abc import Iterator
from itertools import pairwise

from generators.drafting import (
    Annotation,
    Axis,
    Callout,
    Control,
    Cut,
    CuttingPlane,
    Diameter,
    Drawing,
    Figure,
    Group,
    Radial,
    Round,
    Size,
    Span,
    Stroke,
    Tag,
    View,
    crossed,
    figure,
    seen_from,
)
from generators.parts.conventions import MACHINED, keyway_depth_tolerance, plain_spans, sampled, traced
from generators.parts.shaft import Pocket, Recess, Shaft, fillet_between
from generators.placement import ORIGIN, Placement, Point, X, Z
from generators.solids import Arc, stadium
from sizing.elements.shaft import Step

FRONT = Placement(ORIGIN, Z, X)
LETTERS = "CDEFGHJKLMNPRSTUVWXYZ"  # of sections and details; A and B are the datums
# The least end diameter for each size of ISO 6411 form A. Unverified: workshop practice, not the standard.
CENTRE_HOLES = ((120, "6.3/13.2"), (80, "4/8.5"), (50, "3.15/6.7"), (25, "2.5/5.3"), (16, "2/4.25"), (10, "1.6/3.35"))
# Ra in micrometres and run-out in mm. Unverified: usual for a ground or finely turned seat.
BEARING_SEAT = 0.8, 0.02
OTHER_SEAT = 1.6, 0.03


def declared(shaft: Shaft) -> Drawing:
    spans = shaft.spans()
    letters = (letter * count for count in range(1, 9) for letter in LETTERS)
    figures, marked, extras = _figures(shaft), list[Annotation](), []
    for way in shaft.keyways:
        letter, radius = next(letters), shaft.diameter_at(way.at) / 2
        marked.append(CuttingPlane(letter, way.at, radius))
        extras.append(_keyway_section(shaft, way, letter))
    details: dict[tuple[float, ...], str] = {}
    for groove in shaft.grooves:
        radius = shaft.diameter_at(groove.start) / 2
        if (kind := (groove.width, groove.diameter, radius)) not in details:
            details[kind] = next(letters)
            extras.append(_groove_detail(groove, radius, details[kind]))
        centre, ring = (groove.start + groove.width / 2, radius), 2 * groove.width
        figures.append(Round(centre, ring, "thin"))
        marked.append(Tag(details[kind], centre, ring))
        # Unverified: DIN 471 has H13 for the width, and h11 or coarser for the diameter from 12 mm up.
        fit = "h11" if groove.diameter > 10 else "h9"
        marked.append(Radial("diameter", (centre[0], 0), groove.diameter / 2, fit=fit, toward=90, spread=0))
    marked += [*_lengths(shaft), *_surfaces(shaft), *_corners(shaft)]
    plain = tuple(span for whole, _ in spans for span in plain_spans(whole, _busy(shaft, 3)))
    # Each step needs room for its diameter and its symbols, but one narrow collar does not enlarge the whole.
    thinnest, shortest = min(step.diameter for step in shaft.steps), min(end - start for (start, end), _ in spans)
    finest = max(min(thinnest / 18, shortest / 7, *(groove.width for groove in shaft.grooves)), thinnest / 30)
    main = Group((View(FRONT, tuple(figures), tuple(marked)),), finest, plain=plain)
    datums = _datums(shaft)
    axis = (
        f"Datum {'-'.join(datums.values())} is the axis of the bearing seat{'s' * (len(datums) > 1)}"
        if datums
        else "Turn every seat in one setting, or between the same centres"
    )
    ways = "Keyways have round ends" + (", and lie in one line" if len(shaft.keyways) > 1 else "")
    return Drawing((main, *extras), notes=(axis, *([ways] if shaft.keyways else []), MACHINED))


def _busy(shaft: Shaft, margin: float) -> list[Span]:
    spans = [(way.at - way.length / 2, way.at + way.length / 2) for way in shaft.keyways]
    spans += [(groove.start, groove.start + groove.width) for groove in shaft.grooves]
    return [(start - margin, end + margin) for start, end in spans]


def _figures(shaft: Shaft) -> list[Figure]:
    """By convention, as removing the hidden lines of a keyway is slow."""

    def laid(way: int) -> list[Point | Arc]:
        def at(point: Point) -> Point:
            return point[1], way * point[0]

        return [(at(c[0]), at(c[1]), at(c[2])) if len(c) == 3 else at(c) for c in shaft.section()]

    (first, last), c = (shaft.steps[0], shaft.steps[-1]), shaft.chamfer
    edges = [(shaft.start + c, first.diameter), (last.end - c, last.diameter)]
    edges += [(a.end, max(a.diameter, b.diameter)) for a, b in pairwise(shaft.steps) if a.diameter != b.diameter]
    edges += [
        (z, shaft.diameter_at(z)) for groove in shaft.grooves for z in (groove.start, groove.start + groove.width)
    ]
    figures = [*traced(laid(1), closed=False), *traced(laid(-1), closed=False), Axis((shaft.start, 0), (last.end, 0))]
    figures += [Stroke(((z, -diameter / 2), (z, diameter / 2))) for z, diameter in edges]
    # Where only the fit changes, a thin line marks the end of the seat.
    flush = [a for a, b in pairwise(shaft.steps) if a.diameter == b.diameter]
    figures += [Stroke(((a.end, -a.diameter / 2), (a.end, a.diameter / 2)), "thin") for a in flush if a.fit]
    for way in shaft.keyways:
        ends = stadium(way.length, way.width)
        figures += traced([((a[0] + way.at, a[1]), (b[0] + way.at, b[1]), (c[0] + way.at, c[1])) for a, b, c in ends])
    return figures


def _lengths(shaft: Shaft) -> Iterator[Size]:
    spans, first, last = shaft.spans(), shaft.steps[0], shaft.steps[-1]
    left, right = (shaft.start, shaft.chamfer - first.diameter / 2), (last.end, shaft.chamfer - last.diameter / 2)
    (start, end), widest = max(spans, key=lambda each: (each[1].diameter, each[0][1] - each[0][0]))

    def from_end(point: Point, other: Point | None = None) -> Size:
        """To whichever of a feature's two sides is nearer to the end on its side of the widest step."""
        return Size(left, point, "below") if point[0] < (start + end) / 2 else Size(other or point, right, "below")

    yield Size(left, right, "below")
    for a, b in pairwise(shaft.steps):
        if a.diameter != b.diameter or a.fit != b.fit:
            yield from_end((a.end, -max(a.diameter, b.diameter) / 2))
    if shaft.start < start and end < last.end:
        yield Size((start, -widest.diameter / 2), (end, -widest.diameter / 2), "below", reference=True)
    for way in shaft.keyways:
        tips = (way.at - way.length / 2, 0), (way.at + way.length / 2, 0)
        yield from (Size(*tips, "below"), from_end(*tips))
    for (low, high), step in spans:
        grooves, y = (
            sorted((g for g in shaft.grooves if low < g.start < high), key=lambda g: g.start),
            -step.diameter / 2,
        )
        if len(grooves) == 2:  # they hold a part between them, so their distance is what matters
            inner = grooves[0].start + grooves[0].width, y
            yield from (from_end(inner), Size(inner, (grooves[1].start, y), "below", limits=(0.2, 0)))
        else:
            yield from (from_end((g.start + g.width, y), (g.start, y)) for g in grooves)


def _datums(shaft: Shaft) -> dict[Step, str]:
    """The outermost bearing seats."""
    seats = list(dict.fromkeys(shaft.step_at(z) for z in sorted(shaft.bearings)))
    return dict(zip(seats[:1] + seats[1:][-1:], "AB", strict=False))


def _free(shaft: Shaft, whole: Span) -> Span | None:
    """The longest piece of a step that is a plain cylinder."""
    ends = [(z - shaft.chamfer, z + shaft.chamfer) for z in (shaft.start, shaft.steps[-1].end)]
    return max(plain_spans(whole, _busy(shaft, 0) + ends), key=lambda span: span[1] - span[0], default=None)


def _surfaces(shaft: Shaft) -> Iterator[Annotation]:
    datums = _datums(shaft)
    bearings, faces = ({shaft.step_at(z) for z in places} for places in (shaft.bearings, shaft.faces))
    for whole, step in shaft.spans():
        yield Diameter(_free(shaft, whole) or whole, step.diameter, step.fit, datums.get(step, ""))
        if step.fit or step in bearings | faces:
            roughness, run_out = BEARING_SEAT if step in bearings else OTHER_SEAT
            against = "-".join(datums.values()) if any(other != step for other in datums) else ""
            a, b = ((z, step.diameter / 2) for z in whole)
            yield Callout(a, b, roughness=roughness, control=Control(run_out, against) if against else None)


def _corners(shaft: Shaft) -> Iterator[Annotation]:
    for ((start, z), before), ((_, end), after) in pairwise(shaft.spans()):
        if round(radius := fillet_between(before, after, min(z - start, end - z)), 2):
            low, way = min(before.diameter, after.diameter) / 2, 1 if before.diameter < after.diameter else -1
            centre = z - way * radius, low + radius
            yield Radial("radius", centre, radius, toward=270 + 45 * way, spread=30, hollow=True)
    c, thinnest = shaft.chamfer, min(shaft.steps[0].diameter, shaft.steps[-1].diameter)
    for z, step, way in (shaft.start, shaft.steps[0], -1), (shaft.steps[-1].end, shaft.steps[-1], 1):
        edge = z - way * c / 2, (step.diameter - c) / 2
        yield Callout(edge, edge, (f"{figure(c)} x 45°",), toward=90 - 45 * way, spread=30)
    if hole := next((size for least, size in CENTRE_HOLES if thinnest >= least), None):
        lines = "Centre holes, both ends", f"ISO 6411-A{hole}"
        yield Callout((shaft.start, 0), (shaft.start, 0), lines, toward=180, spread=60)


def _keyway_section(shaft: Shaft, way: Pocket, letter: str) -> Group:
    """The depth is given from the far side, as a micrometer finds it."""
    radius, half = shaft.diameter_at(way.at) / 2, way.width / 2
    floor, turn = radius - way.depth, math.asin(half / radius)
    rim = sampled(radius, turn, 2 * math.pi - turn)
    pocket = rim[-1], (floor, -half), (floor, half), rim[0]
    figures = (
        Round((0, 0), radius, "outline", math.degrees(turn), 360 - math.degrees(turn)),
        Stroke(pocket),
        Cut(((*rim, *pocket[1:3]),)),
        *crossed((0, 0), radius),
    )
    deeper = keyway_depth_tolerance(way.width, in_hub=False)
    sizes = (
        Size(rim[-1], rim[0], "right", fit="N9"),
        Size((-radius, 0), (floor, -half), "below", limits=(0, -deeper)),
        Size((0, -radius), (0, radius), "left", "Ø", reference=True),
    )
    frame = seen_from(FRONT, "left")._replace(origin=(0, 0, way.at))
    return Group((View(frame, figures, sizes),), min(way.depth / 3, radius / 10), f"{letter}-{letter}")


def _groove_detail(groove: Recess, radius: float, letter: str) -> Group:
    start, end, root, reach = groove.start, groove.start + groove.width, groove.diameter / 2, 1.2 * groove.width
    low = 2 * root - radius - groove.width / 2
    edge = (start - reach, radius), (start, radius), (start, root), (end, root), (end, radius), (end + reach, radius)
    torn = edge[0], (start - reach, low), (end + reach, low), edge[-1]
    figures = Stroke(edge), Stroke(torn, "thin"), Cut(((*edge, torn[2], torn[1]),))
    width = Size(edge[1], edge[4], "above", fit="H13")
    return Group((View(FRONT, figures, (width,)),), groove.width / 5, f"Detail {letter}")
