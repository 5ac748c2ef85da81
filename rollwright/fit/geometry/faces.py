"""One face of a solid: its true surface, and bounds on it that owe nothing to the mesh where they need not."""

import math
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_SurfaceOfExtrusion
from OCP.TopAbs import TopAbs_REVERSED

from generators.placement import ORIGIN, Placement, Vector, Z, at, cross, dot, scaled, unit
from generators.topology import edges_of
from rollwright.fit.geometry import facets
from rollwright.fit.geometry.edges import EXACT, Arc, Axis, Chords, Range, enclosing, parallel, read_edge
from rollwright.fit.geometry.facets import Floats
from rollwright.meshing import TOLERANCE


class Surface(Enum):
    PLANE = auto()
    CYLINDER = auto()
    CONE = auto()
    EXTRUSION = auto()
    OTHER = auto()


def carried(axis: Axis, placement: Placement) -> Axis:
    return Axis(placement.point(axis.origin), placement.direction(axis.direction))


class Face:
    """`axis` is a plane's outward normal, or the axis of a cylinder, a cone or an extrusion."""

    def __init__(self, wrapped: Any, triangles: Floats) -> None:
        self.wrapped = wrapped
        self.triangles = triangles
        self.surface = Surface.OTHER
        self.axis = Axis(ORIGIN, Z)
        self.radius = 0.0
        self.hollow = False  # a cylinder with the material outside it
        adaptor = BRepAdaptor_Surface(wrapped, False)
        kind, backwards = adaptor.GetType(), wrapped.Orientation() == TopAbs_REVERSED
        if kind == GeomAbs_Plane:
            frame = adaptor.Plane().Position()
            normal = scaled(frame.Direction().Coord(), -1 if frame.Direct() == backwards else 1)
            self.surface, self.axis = Surface.PLANE, Axis(frame.Location().Coord(), normal)
        elif kind == GeomAbs_Cylinder:
            cylinder = adaptor.Cylinder()
            frame = cylinder.Position()
            self.surface, self.axis = Surface.CYLINDER, Axis(frame.Location().Coord(), frame.Direction().Coord())
            self.radius, self.hollow = cylinder.Radius(), frame.Direct() == backwards
        elif kind == GeomAbs_Cone:
            frame = adaptor.Cone().Position()
            self.surface, self.axis = Surface.CONE, Axis(frame.Location().Coord(), frame.Direction().Coord())
        elif kind == GeomAbs_SurfaceOfExtrusion:
            self.surface, self.axis = Surface.EXTRUSION, Axis(ORIGIN, adaptor.Direction().Coord())

    @cached_property
    def edges(self) -> list[Chords | Arc]:
        return [read_edge(edge) for edge in edges_of(self.wrapped)]

    @cached_property
    def mesh_error(self) -> float:
        straight = self.surface is Surface.PLANE and all(isinstance(e, Chords) and not e.error for e in self.edges)
        return 0 if straight else TOLERANCE

    @cached_property
    def _rims(self) -> Floats:
        """The chords of its curved edges, shaped (chord, end, coordinate)."""
        edges = (edge.chords if isinstance(edge, Arc) else edge for edge in self.edges)
        return np.array([chord for edge in edges if edge.error for chord in pairwise(edge.points)]).reshape(-1, 2, 3)

    def span(self, direction: Vector) -> Range:
        """Bounds on the face along a unit vector."""
        if self.surface is Surface.OTHER:
            heights = self.triangles @ direction
            return float(heights.min()) - TOLERANCE, float(heights.max()) + TOLERANCE
        # The rest are made of straight lines that end on edges, so the edges hold the extremes.
        return enclosing([edge.span(direction) for edge in self.edges])

    def span_along(self, axis: Axis) -> Range:
        low, high = self.span(axis.direction)
        start = dot(axis.origin, axis.direction)
        return low - start, high - start

    def passing(self, plane: Axis, line: Axis) -> Floats:
        """Stretches along the line, from and to, that hold each place where this flat face passes behind the plane."""
        level, start = dot(plane.origin, plane.direction) - EXACT, dot(line.origin, line.direction)
        meshed = facets.section(self.triangles @ plane.direction - level, self.triangles @ line.direction)
        # What its triangles leave out lies beside a curved edge.
        heights, margin = self._rims @ plane.direction - level, 2 * TOLERANCE
        near = self._rims[(heights.min(axis=1) <= margin) & (heights.max(axis=1) >= -margin)]
        return np.vstack([meshed, np.sort(near @ line.direction, axis=1) + np.array([-margin, margin])]) - start

    def radii(self, axis: Axis) -> Range:
        """Bounds on the face's distance from an axis."""
        aligned = parallel(self.axis.direction, axis.direction)
        if self.surface is Surface.CYLINDER and aligned and (apart := axis.distance(self.axis.origin)) < 1e-7:
            return self.radius - apart, self.radius + apart
        if self.surface is Surface.OTHER:
            near, far = facets.radii(self._about(axis))
            return max(float(near.min()) - TOLERANCE, 0), float(far.max()) + TOLERANCE
        low, high = enclosing([edge.radii(axis) for edge in self.edges])
        if self.surface is not Surface.PLANE and not aligned:
            low = min(low, float(facets.radii(self._about(axis))[0].min()) - TOLERANCE)
        elif self.surface in (Surface.PLANE, Surface.CONE) and self._may_be_pierced(axis, low):
            low = 0
        return max(low, 0 if aligned else self._standoff(axis), 0), high

    def _about(self, axis: Axis) -> Floats:
        return facets.seen_from(at(axis.origin, axis.direction), self.triangles)

    def _may_be_pierced(self, axis: Axis, nearest_edge: float) -> bool:
        """Unless it is, such a face comes nearest to the axis at an edge."""
        if self.surface is Surface.PLANE and abs(dot(self.axis.direction, axis.direction)) < 1e-12:
            return False
        return nearest_edge <= self.mesh_error or bool(facets.covers_axis(self._about(axis)).any())

    def _standoff(self, axis: Axis) -> float:
        """The distance to a plane that parts face and axis: exact for a wall, its holes, and a bar that crosses."""
        across = cross(self.axis.direction, axis.direction)
        if math.hypot(*across) < 1e-3:
            return 0
        directions = unit(across), unit(cross(across, axis.direction))
        spans = [self.span_along(Axis(axis.origin, direction)) for direction in directions]
        return max(max(low, -high) for low, high in spans)
