"""The sheet of a length of section: each drilled face, with its holes from one end, and an end view."""

from collections.abc import Iterator

from catalogs.catalog import Catalog
from generators.drafting import (
    Annotation,
    Axis,
    Callout,
    Drawing,
    Figure,
    Group,
    Ordinates,
    Radial,
    Size,
    View,
    crossed,
    seen_from,
)
from generators.holes import Hole
from generators.part import ShapeError
from generators.parts.conventions import TOUCH, hole_leader, plain_spans, seen
from generators.parts.member import Hollow, Member, Rolled
from generators.placement import ORIGIN, Placement, Point, X, Y, Z, added, dot

MOST_STACKED = 8  # dimensions from one end. More are given as ordinates, on one line


def declared(piece: Member, catalog: Catalog) -> Drawing:
    length = piece.length
    front = Placement(ORIGIN, Z, max(X, Y, key=lambda axis: len(_facing(piece, Placement(ORIGIN, Z, axis)))))
    top, end = seen_from(front, "above"), seen_from(front, "right")
    if len(_facing(piece, front)) + len(_facing(piece, top)) < len(piece.holes):
        raise ShapeError("a hole that is square to none of its faces cannot be drawn")
    low, high = _edges(piece, front)
    overall = Size((0, low), (length, low), "below")
    ends = Callout((length, low), (length, high), ("Both ends", "square, 90°"), toward=0)
    views = [_face(piece, front, catalog, overall, ends)]
    views += [_face(piece, top, catalog)] if _facing(piece, top) else []
    views.append(_hollow_end(piece, end) if isinstance(piece, Hollow) else _rolled_end(piece, end))
    busy, side = [sorted((hole.start[2], hole.start[2] + hole.slot[2])) for hole in piece.holes], high - low
    plain = plain_spans((0, length), [(a - side / 2, b + side / 2) for a, b in busy])
    notes = ["Sizes in brackets are the section's own, as supplied", "Remove burrs"]
    if isinstance(piece, Rolled) and piece.flange and any(abs(hole.axis[1]) > TOUCH for hole in piece.holes):
        notes.append("Where the flanges are tapered, put a taper washer (DIN 434) under each nut on them")
    return Drawing((Group(tuple(views), side / 12, plain=plain),), notes=tuple(notes))


def _hollow_end(tube: Hollow, frame: Placement) -> View:
    half = tube.side / 2
    corner = half - tube.radius
    sizes = (
        Size((-half, -corner), (half, -corner), "below", reference=True),
        Size((corner, -half), (corner, half), "right", reference=True),
        Size((-half, 0), (tube.wall - half, 0), "above", reference=True),
        Radial("radius", (-corner, corner), tube.radius, "(R", ")", toward=135, spread=30),
    )
    return View(frame, crossed((0, 0), half), sizes, projected=True)


def _rolled_end(piece: Member, frame: Placement) -> View:
    heel, toe, tip, root, *_, other = (seen(frame, (x, y, 0)) for x, y in piece.outline())

    def size(a: Point, b: Point, outer: bool) -> Size:
        level = abs(a[0] - b[0]) > abs(a[1] - b[1])
        return Size(a, b, ("below" if outer else "above") if level else ("right" if outer else "left"), reference=True)

    web = root[0] - tip[0] + toe[0], root[1] - tip[1] + toe[1]
    sizes = size(heel, toe, True), size(heel, other, True), size(toe, tip, False), size(heel, web, False)
    return View(frame, (), sizes, projected=True)


def _edges(piece: Member, frame: Placement) -> tuple[float, float]:
    heights = [seen(frame, (x, y, 0))[1] for x, y in piece.outline()]
    return min(heights), max(heights)


def _facing(piece: Member, frame: Placement) -> list[Hole]:
    return [hole for hole in piece.holes if abs(dot(hole.axis, frame.z)) > 1 - TOUCH]


def _where(piece: Member, hole: Hole, frame: Placement) -> str:
    slot = "slot " if any(hole.slot) else ""
    if isinstance(piece, Hollow):
        return slot + _walls(piece, hole, frame)
    assert isinstance(piece, Rolled)
    flange = piece.flange if abs(hole.axis[1]) > TOUCH else None
    if hole.depth < (flange or piece.wall) - TOUCH:
        raise ShapeError("a hole that ends within a wall cannot be drawn")
    if flange:
        return f"{slot}in the {'near' if dot(hole.start, frame.z) > 0 else 'far'} flange"
    return f"{slot}through"


def _walls(tube: Hollow, hole: Hole, frame: Placement) -> str:
    start = dot(hole.start, frame.z)
    low, high = sorted((start, start + hole.depth * dot(hole.axis, frame.z)))
    half, inner = tube.side / 2 - TOUCH, tube.side / 2 - tube.wall + TOUCH
    near, far = high > half and low < inner, low < -half and high > -inner
    if (not near and high > inner) or (not far and low < -inner) or not (near or far):
        raise ShapeError("a hole that ends within a wall cannot be drawn")
    return "through both walls" if near and far else f"in the {'near' if near else 'far'} wall only"


def _face(piece: Member, frame: Placement, catalog: Catalog, *marked: Annotation) -> View:
    low, alike = _edges(piece, frame)[0], dict[Radial, list[tuple[Hole, Point]]]()
    axial = isinstance(piece, Hollow)
    figures: list[Figure] = [Axis((0, 0), (piece.length, 0))] if axial else []
    centres: list[Point] = []
    for hole in _facing(piece, frame):
        ends = list(dict.fromkeys(seen(frame, end) for end in (hole.start, added(hole.start, hole.slot))))
        leader = hole_leader(hole, (0, 0), 1, catalog, where=_where(piece, hole, frame))
        alike.setdefault(leader, []).append((hole, ends[0]))
        figures += [axis for end in ends for axis in crossed(end, hole.diameter / 2)[axial and abs(end[1]) < TOUCH :]]
        centres += ends

    def holes() -> Iterator[Annotation]:
        stations = tuple({x: (x, y) for x, y in centres}.values())
        if len(stations) > MOST_STACKED:
            yield Ordinates((0, low), ((0, low), *stations), ())
        else:
            yield from (Size((0, low), station, "below") for station in stations)
        for x, y in {y: (x, y) for x, y in sorted(centres, reverse=True)}.values():
            yield Size((0, low), (0 if axial and abs(y) < TOUCH else x, y), "left")
        for (hole, centre), *others in alike.values():
            yield hole_leader(hole, centre, 1 + len(others), catalog, where=_where(piece, hole, frame))

    return View(frame, tuple(figures), (*holes(), *marked), projected=True, hidden=True)
