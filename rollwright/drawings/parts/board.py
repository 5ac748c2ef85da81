"""What already stands round a view, and the search for a clear place among it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from generators.placement import Point
from rollwright.drawings.lettering import corners
from rollwright.drawings.marks import Arc, Hatch, Layer, Line, Mark, Text
from rollwright.drawings.sheet import Box, ViewError, grown
from rollwright.drawings.strokes import drawn

CELL = 12.0  # of the grid by which neighbours are found
MARGIN = 0.5  # kept clear round text
APART = 0.7  # more, between two texts
CROSSING = {Layer.OUTLINE: 14.0, Layer.CENTRE: 2.0, Layer.HIDDEN: 3.0}  # as bad as this much more leader
OTHER_CROSSING = 9.0

Segment = tuple[Point, Point, float]  # with the cost of crossing it


class Crowded(ViewError):
    """There is no clear place at this scale."""


@dataclass(frozen=True)
class Option:
    """One way to place something. `boxes` must be as clear as its text."""

    cost: float
    marks: Sequence[Mark]
    boxes: Sequence[Box] = ()


def points_of(mark: Line | Arc) -> Sequence[Point]:
    if isinstance(mark, Line):
        return (*mark.points, mark.points[0]) if mark.closed else mark.points
    sweep, (x, y) = math.radians((mark.end - mark.start) % 360 or 360), mark.centre
    count = math.ceil(sweep * math.sqrt(mark.radius / 0.8))  # within 0.1 mm of the arc
    angles = (math.radians(mark.start) + sweep * k / count for k in range(count + 1))
    return [(x + mark.radius * math.cos(angle), y + mark.radius * math.sin(angle)) for angle in angles]


def box_round(points: Iterable[Point], margin: float = 0) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def extent(marks: Iterable[Mark]) -> Box:
    shown = (mark for mark in drawn(marks) if not isinstance(mark, Hatch))
    return box_round(p for mark in shown for p in (corners(mark) if isinstance(mark, Text) else points_of(mark)))


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _enters(a: Point, b: Point, box: Box) -> bool:
    first, last = 0.0, 1.0
    for start, run, low, high in (a[0], b[0] - a[0], box[0], box[2]), (a[1], b[1] - a[1], box[1], box[3]):
        if abs(run) < 1e-9:
            if not low < start < high:
                return False
        else:
            one, other = (low - start) / run, (high - start) / run
            first, last = (max(first, one), min(last, other)) if run > 0 else (max(first, other), min(last, one))
    return first < last


def _crosses(a: Point, b: Point, c: Point, d: Point) -> bool:
    """Whether a-b crosses c-d or runs along it. To end on it is not to cross it."""
    (ux, uy), (vx, vy), (wx, wy) = (b[0] - a[0], b[1] - a[1]), (d[0] - c[0], d[1] - c[1]), (c[0] - a[0], c[1] - a[1])
    length, turn = math.hypot(ux, uy), ux * vy - uy * vx
    if length < 1:
        return False
    if abs(turn) < 1e-6:
        ends = sorted(((wx * ux + wy * uy) / length, ((wx + vx) * ux + (wy + vy) * uy) / length))
        return abs(wx * uy - wy * ux) < 1.2 * length and min(ends[1], length) - max(ends[0], 0) > 2
    return 0.3 < (wx * vy - wy * vx) / turn * length < length - 0.3 and 0 <= (wx * uy - wy * ux) / turn < 1


def _cells(a: Point, b: Point, margin: float = 0) -> Iterator[tuple[int, int]]:
    """Of the box between two opposite corners."""
    (left, bottom), (right, top) = a, b
    if left > right:
        left, right = right, left
    if bottom > top:
        bottom, top = top, bottom
    columns = range(int((left - margin) // CELL), int((right + margin) // CELL) + 1)
    return product(columns, range(int((bottom - margin) // CELL), int((top + margin) // CELL) + 1))


def _inside(point: Point, hatch: Hatch) -> bool:
    x, y = point
    edges = (edge for loop in hatch.loops for edge in pairwise((*loop, loop[0])))
    return (
        sum((a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges) % 2
        > 0
    )


def _taken_apart(marks: Iterable[Mark]) -> tuple[list[Segment], list[Box], list[Box]]:
    """Lines, the boxes of texts, and those of arrowheads."""
    segments: list[Segment] = []
    texts, heads = [], []
    for mark in drawn(marks):
        if isinstance(mark, Text):
            texts.append(box_round(corners(mark), MARGIN))
        elif isinstance(mark, Line) and mark.filled:
            heads.append(box_round(mark.points))
        elif not isinstance(mark, Hatch):
            crossing = CROSSING.get(mark.layer, OTHER_CROSSING)
            segments += [(a, b, crossing) for a, b in pairwise(points_of(mark))]
    return segments, texts, heads


def text_boxes(marks: Iterable[Mark]) -> list[Box]:
    return _taken_apart(marks)[1]


class Board:
    def __init__(self) -> None:
        self.marks: list[Mark] = []
        self._segments: dict[tuple[int, int], list[Segment]] = defaultdict(list)
        self._boxes: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self._hatches: list[Hatch] = []
        self.reserved: list[Box] = []  # for extension lines that are still to come

    def add(self, marks: Sequence[Mark], boxes: Sequence[Box] = ()) -> None:
        self.marks += marks
        self._hatches += [mark for mark in marks if isinstance(mark, Hatch)]
        segments, texts, heads = _taken_apart(marks)
        segments += [(a, b, OTHER_CROSSING) for x, y, u, v in heads for a, b in (((x, y), (u, v)), ((x, v), (u, y)))]
        for segment in segments:
            for cell in _cells(segment[0], segment[1]):
                self._segments[cell].append(segment)
        for box in *texts, *boxes:
            for cell in _cells(box[:2], box[2:]):
                self._boxes[cell].append(box)

    def clear(self, box: Box) -> bool:
        wider = grown(box, APART)
        cells = list(_cells(wider[:2], wider[2:]))
        if any(overlap(wider, other) for other in self._boxes_in(cells)):
            return False
        left, bottom, right, top = box
        for cell in cells:
            for a, b, _ in self._segments.get(cell, ()):
                if (a[0] <= left and b[0] <= left) or (a[0] >= right and b[0] >= right):
                    continue
                if (a[1] > bottom or b[1] > bottom) and (a[1] < top or b[1] < top) and _enters(a, b, box):
                    return False
        middle = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
        return not any(overlap(box, other) for other in self.reserved) and not any(
            _inside(middle, hatch) for hatch in self._hatches
        )

    def _boxes_in(self, cells: Iterable[tuple[int, int]]) -> set[Box]:
        return {box for cell in cells for box in self._boxes.get(cell, ())}

    def cost(self, option: Option, most: float = math.inf) -> float:
        """With its crossings, which are counted only up to `most`; infinite where text would be touched."""
        if not all(map(self.clear, option.boxes)):
            return math.inf
        (segments, texts, heads), cost = _taken_apart(option.marks), option.cost
        if not all(map(self.clear, texts)):
            return math.inf
        if any(overlap(head, box) for head in heads for box in self._boxes_in(_cells(head[:2], head[2:]))):
            return math.inf
        for a, b, _ in segments:
            cells = list(_cells(a, b, 1.2))
            if any(_enters(a, b, box) for box in self._boxes_in(cells)):
                return math.inf
            if cost < most:
                near = {segment for cell in cells for segment in self._segments.get(cell, ())}
                cost += sum(crossing for c, d, crossing in near if _crosses(a, b, c, d))
        return cost

    def place(self, options: Iterable[Option], what: str, patience: float = 25) -> Option:
        """Adds the best. Options come cheapest first; those `patience` dearer than the first that fits go untried."""
        best, least, enough = None, math.inf, math.inf
        for option in options:
            if option.cost >= min(least, enough):
                break
            if (cost := self.cost(option, least)) < least:
                best, least, enough = option, cost, min(enough, option.cost + patience)
        if best is None:
            raise Crowded(f"there is no clear place for {what}")
        self.add(best.marks, best.boxes)
        return best
