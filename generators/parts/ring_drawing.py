"""The sheet of a bar, a tube or a hub: a section along its axis, and an end view. Wheels build on the same two."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from catalogs.catalog import Catalog
from generators.drafting import (
    Annotation,
    Axis,
    Callout,
    Cut,
    Drawing,
    Figure,
    Group,
    Limits,
    Radial,
    Round,
    Schedule,
    Size,
    Span,
    Stroke,
    Tag,
    View,
    crossed,
    seen_from,
    times,
)
from generators.holes import Hole
from generators.part import ShapeError
from generators.parts.conventions import (
    MACHINED,
    TOUCH,
    drill_depth,
    drill_of,
    end_on,
    hole_words,
    keyway_depth_tolerance,
    plain_spans,
    seen,
    side_on,
)
from generators.parts.ring import Bore, Ring
from generators.placement import ORIGIN, Placement, Point, added, scaled
from generators.solids import polar

SECTION = Placement(ORIGIN, (0, 0, -1), (0, -1, 0))  # the keyway is uppermost, and z runs to the left
END = seen_from(SECTION, "left")
FITTED_BORE = 1.6  # Ra


@dataclass
class Turned:
    """Gathers the two views of a part that runs from z = `low` to `high`."""

    low: float
    high: float
    radius: float  # from which radial holes are drilled
    bore: Bore | None
    catalog: Catalog
    section: list[Figure] = field(default_factory=list)
    on_section: list[Annotation] = field(default_factory=list)
    end: list[Figure] = field(default_factory=list)
    on_end: list[Annotation] = field(default_factory=list)
    loops: list[tuple[Point, ...]] = field(default_factory=list)
    busy: list[Span] = field(default_factory=list)

    @property
    def inner(self) -> Span:
        """Where the steel begins, below the axis and above it."""
        radius = self.bore.diameter / 2 if self.bore else 0
        return radius, radius + (self.bore.keyway[1] if self.bore and self.bore.keyway else 0)

    def body(self, steps: Sequence[tuple[Span, float]]) -> None:
        """Each step is its span of z and its radius."""
        self.outline([(-z, radius) for span, radius in steps for z in span])

    def outline(self, rim: Sequence[Point]) -> None:
        """The upper edge of its section, from right to left."""
        left, right, (below, above) = -self.high, -self.low, self.inner
        under = [(x, -y) for x, y in rim]
        self.section += [Stroke((*rim, *reversed(under)), closed=True), Axis((left, 0), (right, 0))]
        self.loops += [(*rim, (left, above), (right, above)), (*under, (left, -below), (right, -below))]
        if not self.bore:
            self.loops[-2:] = [(*rim, *reversed(under))]
            return
        levels = [-below, above]
        if self.bore.keyway:
            levels.append(math.sqrt(below**2 - self.bore.keyway[0] ** 2 / 4))
        self.section += [Stroke(((left, y), (right, y))) for y in levels]
        self._bore(self.bore)

    def _bore(self, bore: Bore) -> None:
        radius, roof = self.inner
        limits = (-0.75 * bore.under, -1.25 * bore.under) if bore.under else None
        if not bore.keyway:
            self.end.append(Round((0, 0), radius))
            a, b, rough = (-self.high, -radius), (-self.high, radius), bore.as_supplied
            self.on_section.append(Size(a, b, "left", "Ø", fit=bore.fit, limits=limits, reference=rough))
            return
        half = bore.keyway[0] / 2
        turn, lip = math.degrees(math.asin(half / radius)), math.sqrt(radius**2 - half**2)
        way = (-half, lip), (-half, roof), (half, roof), (half, lip)
        self.end += [Round((0, 0), radius, "outline", 90 + turn, 90 - turn), Stroke(way)]
        self.on_end += [
            Size(way[1], way[2], "above", fit="JS9"),
            Size((0, -radius), way[2], "right", limits=(keyway_depth_tolerance(2 * half, in_hub=True), 0)),
            Radial("diameter", (0, 0), radius, fit=bore.fit, limits=limits, toward=225, spread=90),
        ]

    def drill(self, holes: Sequence[Hole]) -> None:
        radial: dict[tuple[str, float], list[Hole]] = {}
        aside: list[tuple[Tag, str]] = []
        for hole in holes:
            if any(hole.slot):
                raise ShapeError("a slot in a turned part cannot be drawn")
            if math.hypot(*hole.axis[:2]) > TOUCH:
                words = hole_words(hole, self.catalog, *self._radial(hole))
                radial.setdefault((words, hole.start[2]), []).append(hole)
            elif math.hypot(*hole.start[:2]) > TOUCH:
                depth, way = self._axial(hole)
                where = "through" if not depth else f"from the {'near' if way < 0 else 'far'} face"
                self.end += end_on(hole, centre := seen(END, hole.start), self.catalog)
                if abs(centre[0]) < TOUCH:
                    self._along(hole, centre[1])
                tag = Tag(f"A{len(aside) + 1}", centre, hole.diameter / 2)
                aside.append((tag, hole_words(hole, self.catalog, depth, where)))
            else:
                self._centred(hole)
        self.on_end += [Schedule("Holes in the end view, from the axis", (0, 0), tuple(aside))] if aside else []
        for (words, z), alike in radial.items():
            self._set_screws(words, z, alike)

    def _axial(self, hole: Hole) -> tuple[float | None, int]:
        """Its depth, or None if it goes through, and which way along z it is drilled."""
        start, end = sorted((hole.start[2], hole.start[2] + hole.axis[2] * hole.depth))
        opens = start < self.low + TOUCH, end > self.high - TOUCH
        if not any(opens):
            raise ShapeError("a hole opens at neither end")
        return (None, 1) if all(opens) else (end - self.low, 1) if opens[0] else (self.high - start, -1)

    def _along(self, hole: Hole, y: float) -> tuple[Point, Point]:
        """Cuts an axial hole into the section. Returns its upper side."""
        depth, way = self._axial(hole)
        face, drill, whole = (
            -self.low if way > 0 else -self.high,
            drill_of(hole, self.catalog) / 2,
            self.high - self.low,
        )
        bottom = face - way * min(drill_depth(hole, depth) if depth else whole, whole)
        tip = bottom - way * (0.6 * drill if depth else 0)  # of a 118 degree point
        loop = (face, y + drill), (bottom, y + drill), (tip, y), (bottom, y - drill), (face, y - drill)
        self.loops.append(loop)
        self.busy.append((min(face, tip), max(face, tip)))
        self.section += [Stroke(loop), Stroke((loop[1], loop[3])), *([Axis((face, y), (tip, y))] if y else [])]
        if hole.thread:
            full, major = face - way * (depth or whole), hole.diameter / 2
            self.section += [
                *side_on((face, y), (full, y), hole.diameter, "thin"),
                Stroke(((full, y - major), (full, y + major))),
            ]
        return loop[0], loop[1]

    def _centred(self, hole: Hole) -> None:
        depth, way = self._axial(hole)
        lines = tuple(hole_words(hole, self.catalog, depth, "" if depth else "through").split("; "))
        self.on_section.append(Callout(*self._along(hole, 0), lines))
        self.end += end_on(hole, (0, 0), self.catalog)[:-2] if way < 0 or not depth else []

    def _ends(self, hole: Hole) -> list[Point]:
        """In the end view, the outer last."""
        ends = hole.start, added(hole.start, scaled(hole.axis, hole.depth))
        return sorted((seen(END, end) for end in ends), key=lambda end: math.hypot(*end))

    def _radial(self, hole: Hole) -> tuple[float | None, str]:
        inner, outer = self._ends(hole)
        reach = math.hypot(*outer)
        along, aside = ((inner[0] * x + inner[1] * y) / reach for x, y in (outer, (-outer[1], outer[0])))
        if abs(aside) > TOUCH or abs(hole.axis[2]) > TOUCH or reach < self.radius - TOUCH:
            raise ShapeError("a hole runs neither along the axis nor in toward it")
        if along < TOUCH - self.radius:
            return None, "right through"
        opens = -self.inner[0] < along < self.inner[0]
        return (None, "to the bore") if opens else (self.radius - along, "")

    def _set_screws(self, words: str, z: float, holes: Sequence[Hole]) -> None:
        angles = []
        for hole in sorted(holes, key=lambda hole: -self._ends(hole)[1][0]):
            (inner, outer), drill = self._ends(hole), drill_of(hole, self.catalog)
            angle = math.atan2(outer[1], outer[0])
            angles.append(round(math.degrees(angle) - 90, 1) % 360)
            level = {0: self.inner[1], 180: self.inner[0]}.get(round(angles[-1]))
            start = polar(level or self.inner[0], angle) if self._radial(hole)[1] == "to the bore" else inner
            mouth = polar(self.radius, angle)
            self.end += [*side_on(start, mouth, drill, "hidden"), Axis((0, 0), mouth)]
            if level is not None:
                a, b, half = (-z, start[1]), (-z, mouth[1]), drill / 2
                self.loops.append(((-z - half, a[1]), (-z - half, b[1]), (-z + half, b[1]), (-z + half, a[1])))
                self.section += [*side_on(a, b, drill, "outline"), Axis(a, b)]
                self.section += side_on(a, b, hole.diameter, "thin") if hole.thread else []
            elif self.bore and angles[-1] == 90:
                self.section += end_on(hole, (-z, 0), self.catalog)
        self.busy.append((-z - holes[0].diameter, -z + holes[0].diameter))
        self.section += [] if 0 in angles else [Axis((-z, 0), (-z, self.radius))]
        self.on_section.append(Size((-self.high, self.radius), (-z, self.radius), "above"))
        origin = "the keyway" if self.bore and self.bore.keyway else "the top"
        places = f"at {' and '.join(f'{angle:g}°' for angle in sorted(angles))} anticlockwise from {origin}"
        lines = *(times(len(holes)) + words).split("; "), *places.replace(" from", "\nfrom").splitlines()
        self.on_end.append(Callout(mouth, mouth, lines, toward=math.degrees(angle), spread=75))

    def views(self, with_end: bool) -> tuple[View, ...]:
        section = View(SECTION, (*self.section, Cut(tuple(self.loops))), tuple(self.on_section))
        return (section, View(END, tuple(self.end), tuple(self.on_end))) if with_end else (section,)


def declared(ring: Ring, catalog: Catalog) -> Drawing:
    radius, left = ring.diameter / 2, -ring.length
    drawn = Turned(0, ring.length, radius, ring.bore, catalog)
    drawn.body([((0, ring.length), radius)])
    drawn.drill(ring.holes)
    drawn.end += [Round((0, 0), radius), *crossed((0, 0), radius)]
    shorter: Limits | None = (0, -ring.short) if ring.short else None
    drawn.on_section += [
        Size((left, -radius), (0, -radius), "below", limits=shorter),
        Size((left, -radius), (left, radius), "left", "Ø", reference=ring.to_suit),
    ]
    sizes = [ring.diameter / 10, *(hole.diameter / 4 for hole in ring.holes)]
    if bore := ring.bore:
        wall = (left, -bore.diameter / 2), (0, -bore.diameter / 2)
        drawn.on_section += [Callout(*wall, roughness=FITTED_BORE)] if bore.fit or bore.under else []
        sizes += [bore.diameter / 14, radius - bore.diameter / 2, *([bore.keyway[1] / 2.5] if bore.keyway else [])]
    group = Group(drawn.views(bool(drawn.on_end)), min(sizes), plain=plain_spans((left, 0), drawn.busy))
    return Drawing((group,), notes=(MACHINED,))
