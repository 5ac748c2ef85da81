"""Whether an assembly's sheet agrees with its model: balloons, parts list and dimensions, read from its marks."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from generators.arrangement import Spot
from generators.drilling import Drillable
from generators.model import Model
from generators.placement import Point, Vector, dot, scaled, unit
from generators.tree import Assembly
from rollwright.drawings.assemblies.callouts import RADIUS
from rollwright.drawings.assemblies.room import crossing
from rollwright.drawings.assemblies.subject import Piece, Subject
from rollwright.drawings.assemblies.view import is_break
from rollwright.drawings.marks import Arc, Dimension, Layer, Line, Text
from rollwright.drawings.sheet import Sheet
from rollwright.drawings.strokes import label
from rollwright.meshing import TOLERANCE

SAME = 1e-3  # mm of paper
PRINTED = 0.11  # mm: a figure has one decimal, and may be the difference of two such
MESHED = PRINTED + 2 * TOLERANCE  # the solids are measured by their meshes here, unlike in the drawing


def lint_balloons(model: Model, assembly: Assembly, sheet: Sheet) -> list[str]:
    subject, rows = Subject(model, assembly), parts_list(sheet)
    faults = [*_list_faults(subject, rows), *_balloon_faults(sheet, rows), *_dimension_faults(subject, sheet)]
    return [f"{sheet.number}: {fault}" for fault in dict.fromkeys(faults)]


def parts_list(sheet: Sheet) -> list[dict[str, str]]:
    """Each row's cells, by their headings."""
    texts, rows = [mark for mark in sheet.marks if isinstance(mark, Text)], list[dict[str, str]]()
    for border in (
        mark for mark in sheet.marks if isinstance(mark, Line) and mark.layer is Layer.TABLE and mark.closed
    ):
        (left, bottom), (right, top) = min(border.points), max(border.points)
        inside = [text for text in texts if left < text.at[0] < right and bottom < text.at[1] < top]
        inside.sort(key=lambda text: (-round(text.at[1], 3), text.at[0]))
        if len(inside) > 1 and inside[0].text.startswith("PARTS LIST"):
            headings = {round(text.at[0], 3): text.text for text in inside if abs(text.at[1] - inside[1].at[1]) < SAME}
            for text in inside[1 + len(headings) :]:
                heading = headings.get(round(text.at[0], 3), "")
                if heading == "Item" or not rows:
                    rows.append({})
                rows[-1][heading] = f"{rows[-1].get(heading, '')} {text.text}".strip()
    return rows


def balloons(sheet: Sheet) -> list[tuple[str, Point, Line | None]]:
    """Each one's figure, its centre, and the leader that comes to it or to its stack."""
    rings = [mark for mark in sheet.marks if isinstance(mark, Arc) and mark.layer is Layer.THIN]
    centres = [ring.centre for ring in rings if abs(ring.radius - RADIUS) < SAME]
    texts = [mark for mark in sheet.marks if isinstance(mark, Text) and mark.align == "centre"]
    lines = [mark for mark in sheet.marks if isinstance(mark, Line) and mark.layer is Layer.THIN and not mark.closed]
    led = {at: line for at in centres for line in lines if abs(math.dist(line.points[-1], at) - RADIUS) < SAME}
    reached = list(led)
    for at in reached:
        for other in centres:
            if other not in led and abs(math.dist(at, other) - 2 * RADIUS) < SAME:
                led[other] = led[at]
                reached.append(other)
    return [(" ".join(t.text for t in texts if math.dist(t.at, at) < RADIUS), at, led.get(at)) for at in centres]


def _list_faults(subject: Subject, rows: Sequence[dict[str, str]]) -> Iterator[str]:
    model, listed = subject.model, {row.get("Number", ""): row for row in rows}
    for heading in "Item", "Number":
        for cell, count in Counter(row.get(heading, "") for row in rows).items():
            if count > 1:
                yield f"the parts list has {heading.lower()} {cell} {count} times"
    for what, quantity in Counter(node.item for node in subject.assembly.nodes).items():
        title, row = model.title(what), listed.pop(model.numbers[what], None)
        if row is None:
            yield f"{title} is in the model, but not in the parts list"
            continue
        if row.get("Qty") != str(quantity):
            yield f"the parts list has {row.get('Qty')} of {title}, and the model {quantity}"
        if "".join(row.get("Name", "").split()) != "".join(what.name.split()) and what.name.isascii():
            yield f"the parts list calls {title} {row.get('Name')!r}"
        for piece in [piece for piece in subject.members if piece.part is what][:1]:
            length = float(np.ptp(piece.points @ piece.placement.z))
            if not abs(float(row.get("Cut length", "nan")) - length) <= PRINTED:
                yield f"the cut list has {title} {row.get('Cut length')} long, and its solid is {length:.1f}"
    yield from (f"{number} is in the parts list, but not in this assembly" for number in listed)


def _balloon_faults(sheet: Sheet, rows: Sequence[dict[str, str]]) -> Iterator[str]:
    found, items = balloons(sheet), [row.get("Item", "") for row in rows]
    figures = {figure for figure, _, _ in found}
    yield from (f"item {item} of the parts list has no balloon" for item in items if item not in figures)
    yield from (f"balloon {figure} is not in the parts list" for figure, _, _ in found if figure not in items)
    yield from (f"balloon {figure} has no leader" for figure, _, leader in found if not leader)
    leaders = {leader: figure for figure, _, leader in reversed(found) if leader}
    ends, names = np.array([(each.points[0], each.points[-1]) for each in leaders]), list(leaders.values())
    for one, other in np.argwhere(np.triu(crossing(ends, ends))) if leaders else ():
        yield f"the leaders of balloons {names[one]} and {names[other]} cross"


def _dimension_faults(subject: Subject, sheet: Sheet) -> Iterator[str]:
    dimensions = [mark for mark in sheet.marks if isinstance(mark, Dimension)]
    breaks = [mark.points[0][0] for mark in sheet.marks if is_break(mark)]
    named: dict[str, list[float]] = {}
    for measure in subject.assembly.arrangement.measures:
        a, b = (_place(subject, spot, unit(measure.direction)) for spot in (measure.a, measure.b))
        named.setdefault(measure.name.upper(), []).append(abs(b - a))
    front = subject.front
    overall = [subject.extent(axis) for axis in ((front.x,) if subject.shaft else (front.x, front.y, front.z))]
    wanted = named | ({} if subject.members else {"": overall})

    for each in dimensions:
        turn, (ax, ay), (bx, by) = math.radians(each.angle), each.a, each.b
        shown = abs((bx - ax) * math.cos(turn) + (by - ay) * math.sin(turn)) / each.scale
        broken = (
            abs(math.cos(turn)) > 0.7 and shown < each.figure and any(min(ax, bx) < x < max(ax, bx) for x in breaks)
        )
        if each.scale != sheet.scale or (abs(shown - each.figure) > MESHED and not broken):
            yield f"dimension {label(each)} spans {shown * each.scale / sheet.scale:.1f} of the view"
        sizes = named.get(each.suffix.strip()) or _undeclared(subject, each, overall)
        if not (np.abs(np.array(sizes) - each.figure) <= MESHED).any():
            yield f"dimension {label(each)} is no measure of the solids"
    for name, sizes in wanted.items():
        figures = [each.figure for each in dimensions if each.suffix.strip() == name]
        for size in sizes:
            if not any(abs(size - figure) <= MESHED for figure in figures):
                yield f"no dimension gives {name.lower() or 'the overall size'}, {size:.1f}"


def _place(subject: Subject, spot: Spot | None, direction: Vector) -> float:
    if spot is None:
        return 0
    pieces = subject.find(spot.ref)
    low, high = _span(pieces, direction)
    origin = dot(pieces[0].placement.origin, direction)
    return {"low": low, "middle": (low + high) / 2, "high": high, "origin": origin}[spot.side]


def _span(pieces: Sequence[Piece], direction: Vector) -> tuple[float, float]:
    along = np.concatenate([piece.points @ direction for piece in pieces])
    return float(along.min()), float(along.max())


def _undeclared(subject: Subject, dimension: Dimension, overall: list[float]) -> list[float]:
    """All that a dimension of its kind may rightly say."""
    front, members = subject.front, subject.members
    if subject.shaft:
        ends = _span([subject.shaft], front.x)
        return overall + [
            abs(a - b) for piece in subject.pieces for a, b in zip(_span([piece], front.x), ends, strict=True)
        ]
    if not members and not (subject.datums and dimension.kind == "ordinate"):
        return overall
    axes = front.x, scaled(front.z, -1), front.y
    faces = [np.unique([_span([piece], axis) for piece in subject.datums]) for axis in axes]
    if dimension.kind == "ordinate":
        holes = [
            piece.placement.point(hole.start)
            for piece in members
            if isinstance(piece.part.shape, Drillable)
            for hole in piece.part.shape.holes
        ]
        possible = (0, 1) if dimension.angle == 0 else (1, 2)
        return [at - faces[k][0] for k in possible for at in (*faces[k], *(dot(hole, axes[k]) for hole in holes))]
    apart = [np.unique(np.abs(each[:, None] - each).round(2)) for each in faces]
    return [size for one, other in pairwise([*apart, apart[0]]) for size in np.hypot(one[:, None], other).ravel()]
