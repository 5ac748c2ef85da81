"""One face of a solid: its true surface, and bounds on it that owe nothing to the mesh where they need not."""

import math
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_SurfaceOfExtrusion, GeomAbs_Torus
from OCP.TopAbs import TopAbs_REVERSED

from generators.placement import ORIGIN, Placement, Point, Vector, Z, at, cross, dot, unit
from generators.topology import plane_of
from rollwright.fit.geometry import facets
from rollwright.fit.geometry.edges import EXACT, Arc, Axis, Edge, Edges, Line, Range, enclosing, parallel
from rollwright.fit.geometry.facets import Floats
from rollwright.fit.geometry.profiles import Fillet, Slope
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
    """`axis` is a plane's outward normal, or the axis of a cylinder, a cone, a torus or an extrusion."""

    def __init__(self, wrapped: Any, triangles: Floats, edges: Edges) -> None:
        self.wrapped, self._edges = wrapped, edges
        self.triangles = triangles
        self.surface = Surface.OTHER
        self.axis = Axis(ORIGIN, Z)
        self.radius = 0.0
        self.hollow = False  # a cylinder with the material outside it
        self.slope: Slope | None = None  # of a cone
        self.fillet: Fillet | None = None  # of a torus
        self._spans: dict[Vector, Range] = {}
        adaptor = BRepAdaptor_Surface(wrapped, False)
        kind, backwards = adaptor.GetType(), wrapped.Orientation() == TopAbs_REVERSED
        if kind == GeomAbs_Plane:
            self.surface, self.axis = Surface.PLANE, Axis(*plane_of(wrapped, adaptor))
        elif kind == GeomAbs_Cylinder:
            cylinder = adaptor.Cylinder()
            frame = cylinder.Position()
            self.surface, self.axis = Surface.CYLINDER, Axis(frame.Location().Coord(), frame.Direction().Coord())
            self.radius, self.hollow = cylinder.Radius(), frame.Direct() == backwards
        elif kind == GeomAbs_Cone:
            cone = adaptor.Cone()
            frame = cone.Position()
            self.surface, self.axis = Surface.CONE, Axis(frame.Location().Coord(), frame.Direction().Coord())
            self.slope = Slope.of(cone, frame.Direct() == backwards, self._about(self.axis))
        elif kind == GeomAbs_Torus:
            torus = adaptor.Torus()
            self.axis = Axis(torus.Location().Coord(), torus.Axis().Direction().Coord())
            self.fillet = Fillet(torus.MajorRadius(), torus.MinorRadius(), BRepTools.UVBounds_s(wrapped)[2:])
        elif kind == GeomAbs_SurfaceOfExtrusion:
            self.surface, self.axis = Surface.EXTRUSION, Axis(ORIGIN, adaptor.Direction().Coord())

    @cached_property
    def edges(self) -> list[Edge]:
        return self._edges.of(self.wrapped)

    @cached_property
    def mesh_error(self) -> float:
        straight = self.surface is Surface.PLANE and all(isinstance(edge, Line) for edge in self.edges)
        return 0 if straight else TOLERANCE

    @cached_property
    def _circles(self) -> list[Arc]:
        return [edge for edge in self.edges if isinstance(edge, Arc) and edge.half_angle > math.pi - 1e-9]

    @cached_property
    def is_sleeve(self) -> bool:
        """Whether it is a cylinder that goes all the way round from end to end: two circles, and their seam."""
        return self.surface is Surface.CYLINDER and len(self._circles) == 2 and len(self.edges) == 3

    @cached_property
    def _rims(self) -> Floats:
        """The chords of its curved edges, shaped (end, chord, coordinate)."""
        curves = [edge.chords if isinstance(edge, Arc) else edge for edge in self.edges if not isinstance(edge, Line)]
        chords = [np.stack([curve.points[:-1], curve.points[1:]]) for curve in curves]
        return np.concatenate([np.empty((2, 0, 3)), *chords], axis=1)

    def span(self, direction: Vector) -> Range:
        """Bounds on the face along a unit vector."""
        if direction not in self._spans:
            self._spans[direction] = self._span(direction)
        return self._spans[direction]

    def _span(self, direction: Vector) -> Range:
        if exact := self._fillet_span(Axis(self.axis.origin, direction), (0, 1)):
            return exact[0] + dot(self.axis.origin, direction), exact[1] + dot(self.axis.origin, direction)
        if self.surface is Surface.OTHER:
            heights = self.triangles @ direction
            return float(heights.min()) - TOLERANCE, float(heights.max()) + TOLERANCE
        # The rest are made of straight lines that end on edges, so the edges hold the extremes.
        return enclosing([edge.span(direction) for edge in self.edges])

    def span_along(self, axis: Axis) -> Range:
        low, high = self.span(axis.direction)
        start = dot(axis.origin, axis.direction)
        return low - start, high - start

    def span_about(self, axis: Axis, toward: Point) -> Range:
        """Bounds along a direction in the half-plane of radius and height about an axis."""
        if exact := self._fillet_span(axis, toward):
            return exact
        across, up = [r * toward[0] for r in self.radii(axis)], [z * toward[1] for z in self.span_along(axis)]
        return min(across) + min(up), max(across) + max(up)

    def _fillet_span(self, axis: Axis, toward: Point) -> Range | None:
        """Of a torus about its own axis."""
        if not (self.fillet and parallel(self.axis.direction, axis.direction, 1e-12)):
            return None
        if axis.distance(self.axis.origin) > 1e-7 or self.fillet.radius > self.fillet.centre:
            return None
        low, high = self.fillet.span((toward[0], toward[1] * dot(self.axis.direction, axis.direction)))
        start = toward[1] * (dot(self.axis.origin, axis.direction) - dot(axis.origin, axis.direction))
        return start + low, start + high

    def passing_within(self, plane: Axis, line: Axis) -> Range:
        """One stretch that holds all those of `passing`, found from the edges alone. It may be empty."""
        level = dot(plane.origin, plane.direction) - EXACT
        low, high = enclosing([edge.passing(plane.direction, level, line.direction) for edge in self.edges])
        start = dot(line.origin, line.direction)
        return low - start, high - start

    def passing(self, plane: Axis, line: Axis) -> Floats:
        """Stretches along the line, from and to, that hold each place where this flat face passes behind the plane."""
        level, start = dot(plane.origin, plane.direction) - EXACT, dot(line.origin, line.direction)
        meshed = facets.section(self.triangles @ plane.direction - level, self.triangles @ line.direction)
        # What its triangles leave out lies beside a curved edge.
        (one, other), margin = self._rims @ plane.direction - level, 2 * TOLERANCE
        near = self._rims.compress((np.minimum(one, other) <= margin) & (np.maximum(one, other) >= -margin), axis=1)
        return np.vstack([meshed, np.sort((near @ line.direction).T, axis=1) + np.array([-margin, margin])]) - start

    def radii(self, axis: Axis) -> Range:
        """Bounds on the face's distance from an axis."""
        aligned = parallel(self.axis.direction, axis.direction)
        if self.surface is Surface.CYLINDER and aligned and (apart := axis.distance(self.axis.origin)) < 1e-7:
            return self.radius - apart, self.radius + apart
        if exact := self._fillet_span(axis, (1, 0)):
            return exact
        if self.surface is Surface.OTHER:
            near, far = facets.radii(self._about(axis))
            return max(float(near.min()) - TOLERANCE, 0), float(far.max()) + TOLERANCE
        low, high = enclosing([edge.radii(axis) for edge in self.edges])
        if self.surface is not Surface.PLANE and not aligned and not self._runs_away_from(axis):
            low = min(low, float(facets.radii(self._about(axis))[0].min()) - TOLERANCE)
        elif self.surface in (Surface.PLANE, Surface.CONE) and self._may_be_pierced(axis, low, high):
            low = 0
        return max(low, 0 if aligned else self._standoff(axis), 0), high

    def _runs_away_from(self, axis: Axis) -> bool:
        """A cylinder that is square to the axis and all to one side has each of its lines nearest at an end."""
        if self.surface is not Surface.CYLINDER or abs(dot(self.axis.direction, axis.direction)) > 1e-12:
            return False
        low, high = self.span_along(Axis(axis.origin, self.axis.direction))
        return low > 0 or high < 0

    def _about(self, axis: Axis) -> Floats:
        return facets.seen_from(at(axis.origin, axis.direction), self.triangles)

    def _may_be_pierced(self, axis: Axis, nearest_edge: float, farthest_edge: float) -> bool:
        """Unless it is, such a face comes nearest to the axis at an edge."""
        if self.surface is Surface.PLANE and abs(dot(self.axis.direction, axis.direction)) < 1e-12:
            return False
        if self.surface is Surface.PLANE and any(arc.rings(axis, farthest_edge) for arc in self._circles):
            return False  # the face has an edge outside that circle, and so lies all outside it
        return nearest_edge <= self.mesh_error or bool(facets.covers_axis(self._about(axis)).any())

    def _standoff(self, axis: Axis) -> float:
        """The distance to a plane that parts face and axis: exact for a wall, its holes, and a bar that crosses."""
        across = cross(self.axis.direction, axis.direction)
        if math.hypot(*across) < 1e-3:
            return 0
        directions = unit(across), unit(cross(across, axis.direction))
        spans = [self.span_along(Axis(axis.origin, direction)) for direction in directions]
        return max(max(low, -high) for low, high in spans)
