"""The face of a plate or of a flat pattern: its outline and its holes, from one corner."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from catalogs.catalog import Catalog
from generators.drafting import Annotation, Axis, Figure, Ordinates, Round, Schedule, Span, Stroke, Tag, crossed, figure
from generators.holes import Hole
from generators.loops import Loop, edges
from generators.part import Shape, ShapeError
from generators.parts.conventions import TOUCH, end_on, hole_leader, hole_words, plain_spans, seen
from generators.placement import ORIGIN, Placement, Point, Vector, X, added, scaled, unit
from generators.profile import Profile, profile_of

LETTERS = "ABCDEFGHJKLMNRSTUVWXYZ"  # of the kinds of hole; P is for corners
STRIP = 5  # times as long as wide, from which a plate may be drawn broken
FEW = 8  # holes or corners that need no table


def profile_for(shape: Shape, catalog: Catalog) -> Profile:
    profile = profile_of(shape, catalog)
    assert profile
    if profile.faults:
        raise ShapeError(profile.faults[0])
    return profile


def frame_for(profile: Profile, tallest: float) -> Placement:
    """Along an edge where that saves much stock; on its side if over `tallest` times as high as wide."""

    def size(along: Vector) -> list[float]:
        points = [(x * along[0] + y * along[1], y * along[0] - x * along[1]) for x, y, _ in profile.outline]
        return [max(values) - min(values) for values in zip(*points, strict=True)]

    runs = [unit((e.end[0] - e.start[0], e.end[1] - e.start[1], 0)) for e in edges(profile.outline) if not e.bulge]
    best = min([X, *runs], key=lambda along: round(math.prod(size(along)), 3))
    frame = Placement(ORIGIN, best if math.prod(size(best)) < 0.7 * math.prod(size(X)) else X)
    wide, high = size(frame.x)
    return Placement(ORIGIN, frame.y) if high > tallest * wide else frame


def oblique(a: Point, b: Point) -> bool:
    return min(abs(a[0] - b[0]), abs(a[1] - b[1])) > 10 * TOUCH


@dataclass
class Face:
    profile: Profile
    frame: Placement
    catalog: Catalog
    decimals: int = 2
    figures: list[Figure] = field(default_factory=list)
    marked: list[Annotation] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.corners = [self.at(vertex[:2]) for vertex in self.profile.outline]
        xs, ys = zip(*self.corners, strict=True)
        self.origin, self.size = (min(xs), min(ys)), (max(xs) - min(xs), max(ys) - min(ys))
        for loop in self.profile.outline, *self.profile.openings:
            self.figures += self._traced(loop)

    def at(self, point: Point) -> Point:
        return seen(self.frame, (*point, 0))

    def _traced(self, loop: Loop) -> Iterator[Figure]:
        turn = math.degrees(math.atan2(self.frame.x[1], self.frame.x[0]))
        for edge in edges(loop):
            if edge.bulge:
                centre, radius, start, end = edge.arc()
                yield Round(self.at(centre), radius, "outline", (start - turn) % 360, (end - turn) % 360)
            else:
                yield Stroke((self.at(edge.start), self.at(edge.end)))

    def dimension(self, corners: Sequence[Point], tabled: bool) -> None:
        """Gives `corners` and every hole that is square to the face their coordinates."""
        holes, points = list(self._holes()), [self.at(corner) for corner in corners]
        kinds = list(dict.fromkeys(words for _, _, words in sorted(holes, key=lambda each: each[0].diameter)))
        across, up = ([pick(self.corners, key=lambda p: (round(p[k], 4), p)) for pick in (min, max)] for k in (0, 1))
        slanting = [
            math.dist(edge.start, edge.end)
            for edge in edges(self.profile.outline)
            if not edge.bulge and oblique(edge.start, edge.end)
        ]
        if len(slanting) > 2 and max(slanting) > max(self.size) / 10:
            entries = tuple((Tag(f"P{number}", point), "") for number, point in enumerate(points, 1))
            self.marked.append(Schedule("Corners", self.origin, entries))
        else:
            across, up = across + points, up + points
        if tabled or len(holes) > FEW or len(kinds) > 2 or len(holes) > len(self.profile.circles):
            self._table(holes, kinds)
        else:
            centres = [centre for _, centre, _ in holes]
            across, up = across + centres, up + centres
            for alike in ([(hole, centre) for hole, centre, words in holes if words == kind] for kind in kinds):
                self.marked.append(hole_leader(*max(alike, key=lambda each: each[1][::-1]), len(alike), self.catalog))
        self.marked.append(Ordinates(self.origin, tuple(across), tuple(up)))

    def unmark(self, k: int, level: float) -> None:
        """Takes away the ordinate of an edge that another dimension places, so that it is not given twice."""
        for index, each in enumerate(self.marked):
            if isinstance(each, Ordinates):
                rows = [each.across, each.up]
                rows[k] = tuple(p for p in rows[k] if abs(p[k] - level) > TOUCH or p not in self.corners)
                self.marked[index] = Ordinates(each.origin, *rows)

    def _table(self, holes: Sequence[tuple[Hole, Point, str]], kinds: Sequence[str]) -> None:
        entries = []
        for index, kind in enumerate(kinds):
            letter = LETTERS[index % len(LETTERS)] * (1 + index // len(LETTERS))
            left, last = {centre: hole for hole, centre, words in holes if words == kind}, self.origin
            for number in range(1, len(left) + 1):  # each next to the one before, as they would be drilled
                _, last = min((round(math.dist(last, centre), 3), centre) for centre in left)
                entries.append((Tag(f"{letter}{number}", last, left.pop(last).diameter / 2), kind))
        if entries:
            self.marked.append(Schedule("Holes, from the zeros", self.origin, tuple(entries)))

    def _holes(self) -> Iterator[tuple[Hole, Point, str]]:
        for hole in self.profile.holes:
            words = hole_words(hole.source, self.catalog) + (", breaking an edge" if hole.merged else "")
            if any(hole.slot):
                run = self.at(hole.slot)
                angle = figure(math.degrees(math.atan2(run[1], run[0])) % 180, 1)
                way = {"0": "along X", "180": "along X", "90": "along Y"}.get(angle, f"at {angle}° to X")
                words += f" slot, {figure(math.hypot(*run))} between centres {way}; X and Y are its middle"
                self.figures += [axis for end in hole.ends for axis in crossed(self.at(end), hole.diameter / 2)]
            elif hole.merged:
                circle = self.at(hole.centre), hole.diameter / 2
                self.figures += [Round(*circle, "thin"), *crossed(*circle)]
            else:
                self.figures += end_on(hole.source, self.at(hole.centre), self.catalog)
            yield hole.source, self.at(hole.centre), words
        yield from (self._blind(each.source) for each in self.profile.machined if each.kind == "blind")

    def _blind(self, hole: Hole) -> tuple[Hole, Point, str]:
        low, high = sorted((hole.start[2], added(hole.start, scaled(hole.axis, hole.depth))[2]))
        near, centre = high > self.profile.thickness - TOUCH, self.at(hole.start[:2])
        if any(hole.slot) or self.profile.bends or not (near or low < TOUCH):
            raise ShapeError("a blind hole can be drawn only where it is round, and opens on a plate's face")
        self.figures += end_on(hole, centre, self.catalog, "outline" if near else "hidden")
        depth, face = (self.profile.thickness - low, "near") if near else (high, "far")
        return hole, centre, hole_words(hole, self.catalog, depth, f"from the {face} face")

    def plain(
        self,
    ) -> tuple[Span, ...]:
        """The lengths of a strip along which nothing changes."""
        if self.size[0] < STRIP * self.size[1]:
            return ()
        busy: list[Span] = []
        for each in self.figures:
            if isinstance(each, Round):
                busy.append((each.centre[0] - each.radius, each.centre[0] + each.radius))
            elif isinstance(each, Stroke | Axis):
                a, b = sorted(each.points if isinstance(each, Stroke) else (each.a, each.b))
                busy += [(a[0], b[0])] if oblique(a, b) else [(a[0], a[0]), (b[0], b[0])]
        return plain_spans((self.origin[0], self.origin[0] + self.size[0]), [(a - 5, b + 5) for a, b in busy])

    def finest(self, tags: int) -> float:
        """Each hole must show, and there must be paper enough for the tags and the ordinates."""
        count = tags + len(self.profile.holes) + len(self.corners) / 4
        sizes = [max(self.size) / (24 * math.sqrt(count)), min(self.size) / 8]
        return min([*sizes, *(hole.source.diameter for hole in self.profile.holes)])
