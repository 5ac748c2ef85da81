"""Drafting conventions that the families share: holes, threads, keyways and plain lengths."""

import math
from collections.abc import Iterable, Sequence

from catalogs.catalog import Catalog
from generators.drafting import Figure, Pen, Radial, Round, Span, Stroke, crossed, figure, times
from generators.holes import Hole
from generators.part import ShapeError
from generators.placement import Placement, Point, Vector
from generators.solids import Outline, polar

TOUCH = 1e-4
MACHINED = "Ra 6.3 on machined faces unless stated. Break sharp edges"


def seen(frame: Placement, point: Vector) -> Point:
    return frame.inverse().point(point)[:2]


def drill_of(hole: Hole, catalog: Catalog) -> float:
    from generators.profile import tap_drill  # it imports the flat families

    return tap_drill(hole.thread, catalog) if hole.thread else hole.diameter


def drill_depth(hole: Hole, depth: float) -> float:
    """A blind hole is drilled half a diameter past its full thread, for the tap's lead and the chips."""
    return math.ceil(depth + hole.diameter / 2 - TOUCH) if hole.thread else depth


def _after_size(hole: Hole, catalog: Catalog, depth: float | None, where: str) -> str:
    size = f"M{figure(hole.diameter)}"
    if hole.thread and hole.thread.replace(" ", "").partition("x")[0] != size:
        raise ShapeError(f"a hole of {hole.diameter:g} mm cannot be tapped {hole.thread}")
    words = hole.thread.removeprefix(size) + (f", {figure(depth)} deep" if depth else "") + (where and f" {where}")
    if hole.thread:
        words += f"; tap drill Ø{figure(drill_of(hole, catalog))}"
        words += f", {figure(drill_depth(hole, depth))} deep" if depth else ""
    return words


def hole_words(hole: Hole, catalog: Catalog, depth: float | None = None, where: str = "") -> str:
    return f"{'M' if hole.thread else 'Ø'}{figure(hole.diameter)}{_after_size(hole, catalog, depth, where)}"


def hole_leader(
    hole: Hole, centre: Point, count: int, catalog: Catalog, depth: float | None = None, where: str = "through"
) -> Radial:
    prefix, suffix = times(count) + ("M" if hole.thread else ""), _after_size(hole, catalog, depth, where)
    return Radial("diameter", centre, hole.diameter / 2, prefix, suffix)


def end_on(hole: Hole, centre: Point, catalog: Catalog, pen: Pen = "outline") -> list[Figure]:
    """ISO 6410: a thread is its drilled circle, within three quarters of a thin one."""
    thread = [Round(centre, hole.diameter / 2, "thin", 100, 10)] if hole.thread else []
    return [Round(centre, drill_of(hole, catalog) / 2, pen), *thread, *crossed(centre, hole.diameter / 2)]


def side_on(a: Point, b: Point, diameter: float, pen: Pen) -> list[Figure]:
    """The two sides of a hole whose axis runs from `a` to `b`."""
    square = math.atan2(b[1] - a[1], b[0] - a[0]) + math.pi / 2
    return [Stroke((polar(r, square, a), polar(r, square, b)), pen) for r in (-diameter / 2, diameter / 2)]


def traced(outline: Outline, closed: bool = True) -> list[Figure]:
    figures: list[Figure] = []
    runs: list[Sequence[Point]] = [corner if len(corner) == 3 else [corner] for corner in outline]
    for run, following in zip(runs, [*runs[1:], runs[0] if closed else runs[-1][-1:]], strict=True):
        figures += [_through(*run)] if len(run) == 3 else []
        figures += [Stroke((run[-1], following[0]))] if math.dist(run[-1], following[0]) > TOUCH else []
    return figures


def _through(first: Point, middle: Point, last: Point) -> Round:
    a, b, c = (complex(*point) for point in (first, middle, last))
    ratio = (c - a) / (b - a)
    centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    start, end = (math.degrees(math.atan2((p - centre).imag, (p - centre).real)) % 360 for p in (a, c))
    start, end = (start, end) if ratio.imag > 0 else (end, start)
    return Round((centre.real, centre.imag), abs(a - centre), "outline", start, end)


def sampled(radius: float, start: float, end: float) -> list[Point]:
    """An arc about the origin, for the edge of hatching."""
    return [polar(radius, start + (end - start) * k / 72) for k in range(73)]


def plain_spans(whole: Span, busy: Iterable[Span]) -> tuple[Span, ...]:
    spans, start = [], whole[0]
    for low, high in [*sorted(busy), (whole[1], whole[1])]:
        spans += [(start, min(low, whole[1]))] if min(low, whole[1]) > start else []
        start = max(start, high)
    return tuple(spans)


def keyway_depth_tolerance(width: float, in_hub: bool) -> float:
    """Deeper only. DIN 6885-1, in the extract of Berger Tools' standard parts catalog, page 2078, up to 12 wide."""
    return 0.1 if width <= (8 if in_hub else 6) else 0.2
