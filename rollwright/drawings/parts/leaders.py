"""What stands at the end of a leader, wherever there is room: callouts, radii, tags and cutting planes."""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product, starmap

from generators.drafting import Callout, CuttingPlane, Radial, Tag
from generators.placement import Point
from rollwright.drawings.lettering import width
from rollwright.drawings.marks import TEXT_HEIGHT, Dimension, Layer, Line, Mark, Text, moved
from rollwright.drawings.parts import symbols
from rollwright.drawings.parts.board import Board, Option, text_boxes
from rollwright.drawings.parts.paper import Paper
from rollwright.drawings.sheet import Box
from rollwright.drawings.strokes import arrow, label

LENGTHS = (8, 12, 16, 21, 27, 34, 42, 52, 64, 80, 100, 125)
PLANE_END = 8.0  # by which a cutting plane's arrow and letter push the dimensions out
LETTER = 3.5  # the height of the letter of a section


def _out(point: Point, angle: float, length: float) -> Point:
    return point[0] + length * math.cos(math.radians(angle)), point[1] + length * math.sin(math.radians(angle))


@cache
def _ways(toward: float, spread: float) -> list[tuple[float, float, float]]:
    """Cost, angle and length, cheapest first. A leader is never level or upright, where it would pass for an edge."""
    turns = [turn for turn in range(-180, 180, 15) if abs(turn) <= spread and 10 < (toward + turn) % 90 < 80] or [0]
    return sorted(
        (length + abs(turn) / 30 + abs((toward + turn) % 90 - 45) / 10, toward + turn, length)
        for turn in turns
        for length in LENGTHS
    )


def radial(board: Board, paper: Paper, each: Radial, words: Dimension) -> None:
    centre, radius = paper(each.centre), each.radius * paper.scale

    @cache
    def texts_at(rightward: bool) -> list[Box]:
        """About the end of a leader."""
        start = -2 if rightward else 2
        return text_boxes([replace(words, a=(start, 0), b=(start / 2, 0), through=(0, 0))])

    def options() -> Iterator[Option]:
        for cost, angle, length in _ways(each.toward, each.spread):
            tip = _out(centre, angle, radius)
            x, y = through = _out(tip, angle, -length if each.hollow else length)
            # Most places fail on their text, which is quicker to try than the whole dimension.
            if all(board.clear((x + a, y + b, x + c, y + d)) for a, b, c, d in texts_at(x >= tip[0] - 1e-9)):
                yield Option(cost, [replace(words, a=centre, b=tip, through=through)])

    board.place(options(), label(words))


def callout(board: Board, paper: Paper, each: Callout) -> None:
    (a, b), (marks, (wide, high)) = (paper(each.a), paper(each.b)), symbols.block(each)
    shares = (0.5, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9) if a != b else (0,)
    tips = [(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])) for share in shares]
    tips = [tip for tip in tips if not paper.in_break(tip[0])]
    # A tolerance frame's leader meets its surface squarely.
    ways = [(length, each.toward, length) for length in LENGTHS] if each.control else _ways(each.toward, each.spread)

    def trials_from(rank: int, side: int, shelf: int) -> Iterator[tuple[float, Point, float, float, int, int]]:
        for cost, angle, length in ways:
            if side * math.cos(math.radians(angle)) > -1e-6:
                yield cost + rank + shelf + (side < 0) / 2, tips[rank], angle, length, side, shelf

    # Merged as they are needed, since one of the first few most often serves.
    trials = heapq.merge(
        *starmap(trials_from, product(range(len(tips)), (1, -1), (3, 10, 20) if each.control else (0,)))
    )

    def options() -> Iterator[Option]:
        for cost, tip, angle, length, side, shelf in trials:
            x, y = knee = _out(tip, angle, length)
            left, bottom = x + shelf if side > 0 else x - shelf - wide, y - (symbols.FRAME / 2 if each.control else 0)
            box = left - 0.8, bottom - 0.8, left + wide + 0.8, bottom + high + 0.8
            if board.clear(box):
                line = Line((tip, knee, (x + side * shelf, y)) if shelf else (tip, knee), Layer.THIN)
                block = (moved(mark, (left, bottom)) for mark in marks)
                yield Option(cost, [line, arrow(tip, knee, Layer.THIN), *block], [box])

    board.place(options(), " ".join(each.lines) or "a tolerance or texture symbol")


def tags(board: Board, paper: Paper, named: Sequence[Tag]) -> None:
    for tag in named:
        board.place(_beside(paper(tag.at), tag.radius * paper.scale, tag.text), f"the tag {tag.text}", patience=8)


def _beside(centre: Point, radius: float, text: str) -> Iterator[Option]:
    half = width(text, TEXT_HEIGHT) / 2 + 0.7, TEXT_HEIGHT / 2 + 0.7
    for length in 2, 4, 7, 11, 16, 22:
        for rank, angle in enumerate((45, 135, 315, 225, 20, 160, 340, 200, 70, 110, 290, 250)):
            end, (dx, dy) = _out(centre, angle, radius + length), _out((0, 0), angle, 1)
            x, y = _out(end, angle, min(half[0] / abs(dx), half[1] / abs(dy)))
            leader = Line((_out(centre, angle, radius), end), Layer.THIN)
            yield Option(length + rank / 10, [leader, Text((x, y - TEXT_HEIGHT / 2), text, align="centre")])


def cutting_plane(board: Board, paper: Paper, each: CuttingPlane) -> None:
    x, reach = paper.x(each.x), each.reach * paper.scale
    board.add([Line(((x, -reach - 2), (x, reach + 2)), Layer.CENTRE)])

    def options(way: int) -> Iterator[Option]:
        for out in range(2, 60, 3):
            start, y = way * (reach + out), way * (reach + out + 4)
            marks: list[Mark] = [
                Line(((x, start), (x, y + way)), Layer.OUTLINE),
                Line(((x - 6, y), (x, y)), Layer.THIN),
                arrow((x, y), (x - 6, y), Layer.THIN),
                *([Line(((x, way * (reach + 2)), (x, start)), Layer.CENTRE)] if out > 2 else []),
            ]
            for rank, shift in enumerate((-3.5, 0, 3.5, -8, 8)):
                at = x + shift, y + 2 if way > 0 else y - 2 - LETTER
                yield Option(out + rank / 2, [*marks, Text(at, each.letter, LETTER, "centre")])

    for way in 1, -1:
        board.place(options(way), f"the cutting plane {each.letter}", patience=3)
