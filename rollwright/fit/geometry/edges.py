"""The edges of a face, and how far each reaches along a direction or from an axis."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Line
from OCP.TopTools import TopTools_IndexedMapOfShape

from generators.placement import Vector, added, cross, dot, scaled
from generators.topology import EdgeFaces, edges_of

Range = tuple[float, float]

NOWHERE: Range = math.inf, -math.inf
EXACT = 1e-6  # mm: rounding noise. A square metre that overlaps by this much shares 1 mm3
_CHORD_ERROR = 0.004  # mm: the farthest that a curve lies from the chords that stand for it
_TRUE_EDGE = 1e-4  # mm: an edge that is this near both its faces is taken for the line where they meet


def between(start: Vector, end: Vector) -> Vector:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def parallel(a: Vector, b: Vector, angle: float = 1e-9) -> bool:
    return math.hypot(*cross(a, b)) <= angle


def enclosing(ranges: list[Range]) -> Range:
    lows, highs = zip(*ranges, strict=True)
    return min(lows), max(highs)


@dataclass(frozen=True)
class Axis:
    origin: Vector
    direction: Vector  # of unit length

    def offset(self, point: Vector) -> Vector:
        """From the axis to the point, square to the axis."""
        x, y, z = between(self.origin, point)
        u, v, w = self.direction
        along = x * u + y * v + z * w
        return x - along * u, y - along * v, z - along * w

    def distance(self, point: Vector) -> float:
        return math.hypot(*self.offset(point))


@dataclass(frozen=True)
class Line:
    start: Vector
    end: Vector

    def span(self, direction: Vector) -> Range:
        first, last = dot(self.start, direction), dot(self.end, direction)
        return (first, last) if first < last else (last, first)

    def passing(self, up: Vector, level: float, along: Vector) -> Range:
        """Bounds, along a direction, on where it is at that level."""
        first, last = dot(self.start, up) - level, dot(self.end, up) - level
        if first * last > 0:
            return NOWHERE
        if first == last:
            return self.span(along)
        place = (dot(self.start, along) * last - dot(self.end, along) * first) / (last - first)
        return place, place

    def radii(self, axis: Axis) -> Range:
        (x, y, z), end = axis.offset(self.start), axis.offset(self.end)
        dx, dy, dz = end[0] - x, end[1] - y, end[2] - z
        ends, back, length = (math.hypot(x, y, z), math.hypot(*end)), -(x * dx + y * dy + z * dz), dx**2 + dy**2 + dz**2
        if 0 < back < length:  # it comes nearest between its ends
            share = back / length
            return math.hypot(x + share * dx, y + share * dy, z + share * dz), max(ends)
        return min(ends), max(ends)


class _Bent(ABC):
    @abstractmethod
    def span(self, direction: Vector) -> Range: ...

    def passing(self, up: Vector, level: float, along: Vector) -> Range:
        low, high = self.span(up)
        return self.span(along) if low <= level <= high else NOWHERE


@dataclass(frozen=True, eq=False)
class Curve(_Bent):
    """It lies within a chord's error of the line through these points, and on each of the `cylinders`."""

    points: NDArray[np.float64]
    cylinders: tuple[tuple[Axis, float], ...] = ()  # with their radii

    def span(self, direction: Vector) -> Range:
        heights = self.points @ direction
        low, high = float(heights.min()) - _CHORD_ERROR, float(heights.max()) + _CHORD_ERROR
        for axis, radius in self.cylinders:
            if abs(dot(axis.direction, direction)) < 1e-12:
                middle = dot(axis.origin, direction)
                low, high = max(low, middle - radius), min(high, middle + radius)
        return low, high

    def radii(self, axis: Axis) -> Range:
        for own, radius in self.cylinders:
            if parallel(own.direction, axis.direction, 1e-12) and (apart := axis.distance(own.origin)) < 1e-7:
                return radius - apart, radius + apart
        offsets = self.points - axis.origin
        offsets -= (offsets @ axis.direction)[:, None] * axis.direction
        starts, runs = offsets[:-1], offsets[1:] - offsets[:-1]
        shares = (-_dots(starts, runs) / np.maximum(_dots(runs, runs), 1e-30)).clip(0, 1)
        nearest = starts + shares[:, None] * runs
        low, high = _dots(nearest, nearest).min(), _dots(offsets, offsets).max()
        return math.sqrt(low) - _CHORD_ERROR, math.sqrt(high) + _CHORD_ERROR


def _dots(a: NDArray[np.float64], b: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.einsum("ij,ij->i", a, b))


@dataclass(frozen=True)
class Arc(_Bent):
    centre: Vector
    normal: Vector
    radius: float
    middle: Vector  # the unit vector from the centre to the middle of the arc
    half_angle: float
    ends: tuple[Vector, Vector]

    def span(self, direction: Vector) -> Range:
        size = math.hypot(*cross(direction, self.normal))
        return self._extremes(
            [dot(end, direction) for end in self.ends], dot(self.centre, direction), self.radius * size, direction, size
        )

    def quarters(self) -> list["Arc"]:
        sideways, step = cross(self.normal, self.middle), self.half_angle / 4
        ways = [
            added(scaled(self.middle, math.cos(k * step)), scaled(sideways, math.sin(k * step))) for k in range(-4, 5)
        ]
        ends = pairwise(added(self.centre, scaled(way, self.radius)) for way in ways[::2])
        return [
            Arc(self.centre, self.normal, self.radius, way, step, each)
            for way, each in zip(ways[1::2], ends, strict=True)
        ]

    def rings(self, axis: Axis, within: float) -> bool:
        """Whether its circle goes squarely round the axis, and keeps clearly nearer to it than `within`."""
        off = axis.distance(self.centre)
        return off < self.radius < within - off - 1 and parallel(self.normal, axis.direction)

    def radii(self, axis: Axis) -> Range:
        if not parallel(self.normal, axis.direction):
            return self.chords.radii(axis)
        offset = axis.offset(self.centre)
        size = math.hypot(*offset)
        ends = [axis.distance(end) for end in self.ends]
        return self._extremes(ends, max(size, self.radius), min(size, self.radius), offset, size)

    def _extremes(self, at_ends: list[float], mean: float, swing: float, towards: Vector, size: float) -> Range:
        """The whole circle reaches `mean` + `swing` in the direction `towards`, whose length in its plane is `size`."""
        facing, limit = dot(self.middle, towards), (math.cos(self.half_angle) - 1e-12) * size
        return mean - swing if -facing >= limit else min(at_ends), mean + swing if facing >= limit else max(at_ends)

    @cached_property
    def chords(self) -> Curve:
        count = math.ceil(self.half_angle * math.sqrt(self.radius / (2 * _CHORD_ERROR))) + 1
        angles = np.linspace(-self.half_angle, self.half_angle, count + 1)[:, None]
        around = np.cos(angles) * self.middle + np.sin(angles) * cross(self.normal, self.middle)
        return Curve(self.centre + self.radius * around)


Edge = Line | Arc | Curve


class Edges:
    """Those of one solid. Each is read once, for both of its faces."""

    def __init__(self, solid: Any) -> None:
        self._faces_at, self._numbers, self._read = EdgeFaces(solid), TopTools_IndexedMapOfShape(), dict[int, Edge]()

    def of(self, face: Any) -> list[Edge]:
        found = []
        for edge in edges_of(face):
            if (number := self._numbers.Add(edge)) not in self._read:
                self._read[number] = _read_edge(edge, self._faces_at)
            found.append(self._read[number])
        return found


def _read_edge(edge: Any, faces_at: EdgeFaces) -> Edge:
    curve = BRepAdaptor_Curve(edge)
    first, last, kind = curve.FirstParameter(), curve.LastParameter(), curve.GetType()
    ends = curve.Value(first).Coord(), curve.Value(last).Coord()
    if kind == GeomAbs_Line:
        return Line(*ends)
    if kind == GeomAbs_Circle:
        circle = curve.Circle()
        centre, radius = circle.Location().Coord(), circle.Radius()
        middle = scaled(between(centre, curve.Value((first + last) / 2).Coord()), 1 / radius)
        return Arc(centre, circle.Axis().Direction().Coord(), radius, middle, (last - first) / 2, ends)
    # The kernel only samples the deflection, so ask for half of what is claimed.
    points = GCPnts_TangentialDeflection(curve, 0.2, _CHORD_ERROR / 2, 8)
    surfaces = [BRepAdaptor_Surface(face, False) for face in faces_at(edge) if curve.Tolerance() <= _TRUE_EDGE]
    cylinders = [each.Cylinder() for each in surfaces if each.GetType() == GeomAbs_Cylinder]
    return Curve(
        np.array([points.Value(i).Coord() for i in range(1, points.NbPoints() + 1)]),
        tuple((Axis(each.Location().Coord(), each.Axis().Direction().Coord()), each.Radius()) for each in cylinders),
    )
