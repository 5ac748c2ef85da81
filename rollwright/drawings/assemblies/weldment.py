"""What a welder sets a frame out by: the place of every piece and hole from one datum, and the diagonals."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product

import numpy as np

from generators.drilling import Drillable
from generators.placement import Point, Vector, added, at, dot, scaled
from rollwright.drawings.assemblies.dimensions import FIRST, text_of
from rollwright.drawings.assemblies.room import is_clear, segments_of
from rollwright.drawings.assemblies.subject import Piece, Subject
from rollwright.drawings.assemblies.view import Side, View
from rollwright.drawings.marks import TEXT_HEIGHT, Dimension, Layer, Line, Text
from rollwright.drawings.projection_mesh import surface_of
from rollwright.drawings.strokes import LIFT, arrow, number, text_width

NAMES = "XYZ"
FIGURES_APART = TEXT_HEIGHT + 1.5


@dataclass(frozen=True)
class Drilling:
    piece: Piece
    size: str
    ends: tuple[Vector, Vector]  # from the datum


class Setting:
    """X runs to the right in the front view, Y away and Z up, from the outer faces of the members or of a plate."""

    def __init__(self, subject: Subject) -> None:
        self.subject, front = subject, subject.front
        self.axes = front.x, scaled(front.z, -1), front.y
        turned = at((0, 0, 0), front.y, front.x)
        x, y, z = (min(piece.span(axis)[0] for piece in subject.datums) for axis in self.axes)
        self.frame = turned.shifted(x, y, z)
        self.spans = {
            piece: [
                (round(low - start, 1) + 0.0, round(high - start, 1) + 0.0)
                for (low, high), start in zip(map(piece.span, self.axes), (x, y, z), strict=True)
            ]
            for piece in subject.pieces
        }

    @cached_property
    def drillings(self) -> list[Drilling]:
        found = []
        for piece in self.subject.pieces:
            into, shape = self.frame.inverse() @ piece.placement, piece.part.shape
            for hole in shape.holes if isinstance(shape, Drillable) else ():
                size = (hole.thread or f"Ø{number(hole.diameter, 1)}") + (" slot" if any(hole.slot) else "")
                start = added(hole.start, scaled(hole.slot, 0.5))
                ends = into.point(start), into.point(added(start, scaled(hole.axis, hole.depth)))
                found.append(Drilling(piece, size, ends))
        return found

    @cached_property
    def rectangles(self) -> list[tuple[int, Vector, Vector]]:
        """For each axis, the largest rectangle across it that has a member's corner at each of its own."""
        square = [piece for piece in self.subject.members if self.is_square(piece)]
        corners = {(x, y, z) for piece in square for x, y, z in product(*self.spans[piece])}
        found = []
        for across, u, v in (2, 0, 1), (1, 0, 2), (0, 1, 2):
            lines: dict[float, dict[float, dict[float, Vector]]] = {}
            for corner in sorted(corners):
                lines.setdefault(corner[across], {}).setdefault(corner[v], {})[corner[u]] = corner
            options = [
                ((max(shared) - min(shared)) * abs(v2 - v1), -level, one[min(shared)], other[max(shared)])
                for level, plane in lines.items()
                for (v1, one), (v2, other) in combinations(sorted(plane.items()), 2)
                if len(shared := one.keys() & other.keys()) > 1
            ]
            if options:
                *_, a, b = max(options)
                thickest = max(min(high - low for low, high in self.spans[piece]) for piece in square)
                if min(b[u] - a[u], b[v] - a[v]) > 2 * thickest:
                    found.append((across, a, b))
        return found

    def is_square(self, piece: Piece) -> bool:
        """That its faces lie along the axes."""
        own = piece.placement.x, piece.placement.z
        return all(max(abs(dot(each, axis)) for axis in self.axes) > 1 - 1e-9 for each in own)

    def position_rows(self) -> list[list[str]]:
        alike: dict[tuple[int, str, str], list[tuple[float, str]]] = {}
        for piece, spans in self.spans.items():
            note = ""
            if piece.member and not self.is_square(piece):
                into, heights = self.frame.inverse() @ piece.placement, surface_of(piece.part.shape).points[:, 2]
                ends = into.point((0, 0, heights.min())), into.point((0, 0, heights.max()))
                spans, note = list(zip(*ends, strict=True)), " (centre line)"
            x, y, z = (f"{number(low, 1)} to {number(high, 1)}{note}" for low, high in spans)
            alike.setdefault((piece.row.item, y, z), []).append((spans[0][0], x))
        return [
            [str(item), str(len(places)), ";  ".join(x for _, x in sorted(places)), y, z]
            for (item, y, z), places in sorted(alike.items(), key=lambda each: each[0][0])
        ]

    def hole_rows(self) -> list[list[str]]:
        alike: dict[tuple[int, str, str, str], list[tuple[float, str]]] = {}
        for each in self.drillings:
            x, y, z = (
                number(a, 1) if abs(a - b) < 0.01 else f"{number(min(a, b), 1)} to {number(max(a, b), 1)}"
                for a, b in zip(*each.ends, strict=True)
            )
            alike.setdefault((each.piece.row.item, each.size, y, z), []).append((each.ends[0][0], x))
        return [
            [str(item), str(len(places)), size, ";  ".join(x for _, x in sorted(places)), y, z]
            for (item, size, y, z), places in sorted(alike.items(), key=lambda each: each[0][0])
        ]

    def diagonal_rows(self) -> list[list[str]]:
        rows = []
        for across, a, b in self.rectangles:
            sides = [f"{NAMES[k]} {number(a[k], 1)} to {number(b[k], 1)}" for k in range(3) if k != across]
            length = math.dist(a, b)
            within = max(2, math.ceil(min(b[k] - a[k] for k in range(3) if k != across) / 1000))
            rows.append([f"{NAMES[across]} {number(a[across], 1)}", ", ".join(sides), number(length, 1), str(within)])
        return rows

    def annotate(self, view: View) -> None:
        right, up = (int(np.argmax(np.abs(np.array(self.axes) @ way))) for way in (view.frame.x, view.frame.y))
        self._ordinates(view, right, "bottom")
        self._ordinates(view, up, "left")
        for across, a, b in self.rectangles:
            if across not in (right, up) and len(view.kept) == 1:
                _add_diagonal(view, view.paper(self.frame.point(a)), view.paper(self.frame.point(b)), math.dist(a, b))

    def _stations(self, view: View, axis: int) -> Iterator[tuple[float, Vector]]:
        """Of each member that shows: its near face, its far end, and each hole that this view looks into."""
        last = max(self.spans[piece][axis][1] for piece in self.subject.datums)
        for piece in (each for each in self.subject.datums if self.is_square(each) and each.index in view.seen):
            low, high = self.spans[piece][axis]
            lengthwise = abs(dot(piece.placement.z, self.axes[axis])) > 0.7
            for x, y, z in product(*self.spans[piece]):
                figure = (x, y, z)[axis]
                if figure == low or lengthwise or high == last:
                    yield figure, (x, y, z)
        for each in self.drillings:
            along = self.frame.direction(added(each.ends[1], scaled(each.ends[0], -1)))
            if (
                each.piece.member
                and each.piece.index in view.seen
                and abs(dot(along, view.frame.z)) > 0.99 * math.hypot(*along)
            ):
                yield round(each.ends[0][axis], 1), each.ends[0]

    def _ordinates(self, view: View, axis: int, side: Side) -> None:
        along = 0 if side == "bottom" else 1
        nearest: dict[float, Point] = {}
        for figure, place in self._stations(view, axis):
            if view.shows(point := self.frame.point(place)):
                on_paper = view.paper(point)
                nearest[figure] = min(nearest.get(figure, on_paper), on_paper, key=lambda each: each[1 - along])
        stations = sorted(nearest.items(), key=lambda each: each[1][along])
        datum, out = view.paper(self.frame.origin), FIRST + 3
        dimensions = [
            Dimension("ordinate", datum, point, (-out, spot) if along else (spot, -out), figure, view.scale, 90 * along)
            for (figure, point), spot in zip(stations, _spread([each[along] for _, each in stations]), strict=True)
        ]
        if not dimensions:
            return
        view.taken[side] = depth = out + LIFT + max(map(text_width, dimensions)) + 3
        # An arrow from the datum names the axis, and says which way it counts.
        way, start = math.copysign(1, dot(self.axes[axis], (view.frame.x, view.frame.y)[along])), datum[along]
        tail, tip, name = (
            (-depth, at) if along else (at, -depth) for at in (start, start + 10 * way, start + 13 * way)
        )
        label = Text((name[0], name[1] - TEXT_HEIGHT / 2), NAMES[axis], align="centre")
        view.notes += [*dimensions, Line((tail, tip), Layer.THIN), arrow(tip, tail, Layer.THIN), label]


def end_angles(piece: Piece) -> str:
    """Between each end face and the member's axis, from its solid."""
    surface = surface_of(piece.part.shape)
    heights, tilt = surface.points[:, 2][surface.triangles], surface.normals[:, 2]
    angles = []
    for way in -1, 1:
        at_end = ((way * heights).max(axis=1) > (way * heights).max() - 1e-6) & (way * tilt > 0.05)
        angles.append(f"{number(math.degrees(math.asin(min(float((way * tilt[at_end]).max()), 1))), 1)}°")
    return " / ".join(angles)


def _spread(places: Sequence[float]) -> list[float]:
    """Moved as little as leaves room for a figure at each."""
    runs: list[list[float]] = []
    for index, place in enumerate(places):
        runs.append([place - index * FIGURES_APART])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    evened = [float(np.mean(run)) for run in runs for _ in run]
    return [place + index * FIGURES_APART for index, place in enumerate(evened)]


def _add_diagonal(view: View, a: Point, b: Point, length: float) -> None:
    """Only where its figure finds room, between the members or past the corner. The table has it in any case."""
    a, b = sorted((a, b))
    turn, rise = math.atan2(b[1] - a[1], b[0] - a[0]), LIFT + TEXT_HEIGHT / 2
    plain = Dimension("linear", a, b, a, round(length, 1), view.scale, math.degrees(turn), suffix=" DIAG")
    others = np.concatenate([view.segments, segments_of(view.notes)])
    beyond = [1 + (text_width(plain) / 2 + clear) / math.dist(a, b) for clear in (3, 6, 10, 15)]
    for share in sorted(np.linspace(0.15, 0.85, 29).tolist(), key=lambda each: abs(each - 0.5)) + beyond:
        x, y = a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])
        dimension = replace(plain, text_at=(x - rise * math.sin(turn), y + rise * math.cos(turn)))
        if is_clear(text_of(dimension), others):
            view.notes.append(dimension)
            return
