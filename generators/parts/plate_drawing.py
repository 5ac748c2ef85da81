"""The sheet of a plate: its face, and each edge that is drilled."""

from collections.abc import Iterator
from dataclasses import dataclass

from catalogs.catalog import Catalog
from generators.drafting import (
    Annotation,
    Axis,
    Drawing,
    Figure,
    Group,
    Ordinates,
    Side,
    Size,
    Stroke,
    View,
    seen_from,
)
from generators.holes import Hole
from generators.loops import sides
from generators.part import ShapeError
from generators.parts.conventions import TOUCH, end_on, hole_leader, hole_words, seen, side_on
from generators.parts.flat_drawing import Face, frame_for, oblique, profile_for
from generators.parts.plate import Plate
from generators.placement import Point, added, scaled

ENDS: tuple[tuple[Side, Side], ...] = ("left", "right"), ("below", "above")  # of x and of y


@dataclass(frozen=True)
class EdgeHole:
    hole: Hole
    side: Side  # that it is drilled from
    depth: float | None  # None where it goes through all the steel in its line


def declared(plate: Plate, catalog: Catalog) -> Drawing:
    profile = profile_for(plate, catalog)
    face = Face(profile, frame_for(profile, tallest=1.7), catalog)
    face.dimension(plate.outline, tabled=False)
    if any(each.kind not in ("edge", "blind") for each in profile.machined):
        raise ShapeError("a hole that is square to neither its face nor an edge cannot be drawn")
    drilled = list(_edge_holes(face, [each.source for each in profile.machined if each.kind == "edge"]))
    for gap in plate.gaps:
        a, b = face.at(gap.a), face.at(gap.b)
        along = int(abs(a[1] - b[1]) > abs(a[0] - b[0]))
        far = a[1 - along] - face.origin[1 - along] > face.size[1 - along] / 2
        side: Side = ("right" if far else "left") if along else ("above" if far else "below")
        face.marked.append(Size(a, b, side, limits=(gap.wider, 0)))
        face.unmark(along, b[along])
    shown = list(dict.fromkeys(each.side for each in drilled)) or ["right"]
    views = [_edge(plate, face, side, [each for each in drilled if each.side == side], catalog) for side in shown]
    main = View(face.frame, tuple(face.figures), tuple(face.marked))
    finest = min([face.finest(0), *(each.hole.diameter / 4 for each in drilled)])
    notes = "Holes in the face go through, unless a depth is given", "Remove burrs"
    return Drawing((Group((main, *views), finest, plain=face.plain()),), notes=notes[not profile.holes :])


def _met(face: Face, k: int, level: float) -> list[float]:
    """Where a line along x (0) or y (1) crosses the outline, in order."""
    return sorted(
        a[k] + (b[k] - a[k]) * (level - a[1 - k]) / (b[1 - k] - a[1 - k])
        for a, b in sides(face.corners)
        if (a[1 - k] > level) != (b[1 - k] > level)
    )


def _edge_holes(face: Face, holes: list[Hole]) -> Iterator[EdgeHole]:
    """Holes in one line that between them pass all the steel are drilled as one."""
    lines: dict[tuple[int, float, float, float, str], list[tuple[Hole, float, float]]] = {}
    for hole in holes:
        a, b = (seen(face.frame, end) for end in (hole.start, added(hole.start, scaled(hole.axis, hole.depth))))
        if oblique(a, b) or any(hole.slot):
            raise ShapeError("a hole in an edge can be drawn only where it is round, and runs along x or y")
        k = int(abs(a[1] - b[1]) > abs(a[0] - b[0]))
        face.figures += [*side_on(a, b, hole.diameter, "hidden"), Axis(a, b)]
        line = k, round(a[1 - k], 4), hole.start[2], hole.diameter, hole.thread
        lines.setdefault(line, []).append((hole, min(a[k], b[k]), max(a[k], b[k])))
    for (k, level, *_), pieces in lines.items():
        met = _met(face, k, level)
        near, far = ENDS[k]
        steel = list(zip(met[::2], met[1::2], strict=True))
        if steel and all(any(low < a + TOUCH and b - TOUCH < high for _, low, high in pieces) for a, b in steel):
            yield EdgeHole(pieces[0][0], near, None)
            continue
        for hole, low, high in pieces:
            if not met or (low > met[0] + TOUCH and high < met[-1] - TOUCH):
                raise ShapeError("a hole in an edge opens on no outer edge")
            yield EdgeHole(hole, near, high - met[0]) if low < met[0] + TOUCH else EdgeHole(hole, far, met[-1] - low)


def _edge(plate: Plate, face: Face, side: Side, drilled: list[EdgeHole], catalog: Catalog) -> View:
    frame, level = seen_from(face.frame, side), side in ("above", "below")
    k = 0 if level else 1

    def at(point: Point, z: float) -> Point:
        return seen(frame, face.frame.point((*point, z)))

    first = min(face.corners, key=lambda corner: corner[k])
    last = max(face.corners, key=lambda corner: corner[k])
    beside: Side = "right" if level else "above"
    marked: list[Annotation] = [Size(at(last, 0), at(last, plate.thickness), beside)]
    box = at(first, 0), at(last, 0), at(last, plate.thickness), at(first, plate.thickness)
    figures: list[Figure] = [Stroke(box, closed=True)]
    for corner in face.corners:
        ahead = [
            (run - corner[1 - k]) * (1 if side in ("above", "right") else -1) for run in _met(face, 1 - k, corner[k])
        ]
        if first[k] < corner[k] < last[k] and max(ahead, default=0) < TOUCH:
            figures.append(Stroke((at(corner, 0), at(corner, plate.thickness))))
    alike: dict[str, list[EdgeHole]] = {}
    for each in drilled:
        alike.setdefault(hole_words(each.hole, catalog, each.depth), []).append(each)
        figures += end_on(each.hole, seen(frame, each.hole.start), catalog)
    for each, *others in alike.values():
        centre, where = seen(frame, each.hole.start), "" if each.depth else "right through"
        marked.append(hole_leader(each.hole, centre, 1 + len(others), catalog, each.depth, where))
    centres = sorted((seen(frame, each.hole.start) for each in drilled), key=lambda centre: centre[k])
    marked += [Size(at(last, 0), centre, beside) for centre in {round(c[1 - k], 4): c for c in centres}.values()]
    if centres:
        points = at(first, 0), *centres
        marked.append(Ordinates(points[0], points if level else (), () if level else points))
    return View(frame, tuple(figures), tuple(marked))
