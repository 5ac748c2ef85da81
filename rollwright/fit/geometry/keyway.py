"""A proof, from true surfaces, that a key with round ends shares no volume with the shaft or the hub that it lies in.

The key lies within its *room*: all that is within a radius of a straight line, seen from above, and between two levels.
The room is convex. So if no face of the other solid enters it, that solid has all of the room or none, and one point
tells which.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from generators.placement import ORIGIN, Placement, Vector, added, at, dot, scaled
from rollwright.fit.geometry import facets
from rollwright.fit.geometry.boxes import moved, separation
from rollwright.fit.geometry.edges import EXACT, Arc, Axis, Curve, Edge, parallel
from rollwright.fit.geometry.faces import Face, Surface
from rollwright.fit.geometry.solid import Solid

_FACES = 6
_SMALLEST = 0.75  # mm, of the radius and of half the height: the middle must lie well clear of any mesh's error
# A spline's bounds are wider than it by up to this, in mm. So far short of its centre, a round end of the smallest
# radius is within 0.00002 mm of the flat side.
_SHORT = 0.005


@dataclass(frozen=True)
class _Room:
    """About the origin of its frame. Its line runs `reach` each way along x, and its levels are at z = +-`half`."""

    frame: Placement
    reach: float
    radius: float
    half: float

    def holds(self, edge: Edge) -> bool:
        if isinstance(edge, Curve):
            return False
        if isinstance(edge, Arc) and not parallel(edge.normal, self.frame.z):
            return False
        points, radius = ([edge.centre], edge.radius) if isinstance(edge, Arc) else ([edge.start, edge.end], 0)
        return all(
            math.hypot(max(abs(x) - self.reach, 0), y) + radius <= self.radius + EXACT and abs(z) <= self.half + EXACT
            for x, y, z in map(self.frame.inverse().point, points)
        )

    def is_missed_by(self, piece: Face | Edge) -> bool:
        frame = self.frame
        for way, size in (frame.y, self.radius), (frame.z, self.half), (frame.x, self.reach + self.radius):
            if self._least_distance(piece, way) >= size - EXACT:
                return True
        if self._least_distance(piece, frame.x) < self.reach - _SHORT:
            return False
        ahead = piece.span(frame.x)[0] > dot(frame.origin, frame.x)
        end = Axis(frame.point((self.reach if ahead else -self.reach, 0, 0)), frame.z)
        return piece.radii(end)[0] >= self.radius - EXACT

    def _least_distance(self, piece: Face | Edge, way: Vector) -> float:
        """From the middle, along a direction. It is negative if the piece reaches to both sides."""
        (low, high), middle = piece.span(way), dot(self.frame.origin, way)
        return max(low - middle, middle - high)

    def is_ringed_by(self, piece: Face | Arc) -> bool:
        """Whether it keeps farther from its own axis than all of the room does, as a hub's outside does."""
        if isinstance(piece, Face) and piece.surface is Surface.PLANE:
            return False
        axis = piece.axis if isinstance(piece, Face) else Axis(piece.centre, piece.normal)
        length = self.reach + self.radius
        corners = product((-length, length), (-self.radius, self.radius), (-self.half, self.half))
        return piece.radii(axis)[0] >= max(axis.distance(self.frame.point(each)) for each in corners)

    def _is_missed_by_edge(self, edge: Edge) -> bool:
        if self.is_missed_by(edge):
            return True
        return isinstance(edge, Arc) and (self.is_ringed_by(edge) or all(map(self.is_missed_by, edge.quarters())))

    def is_let_through(self, face: Face) -> bool:
        """Whether the face has an opening for the room, as a shaft's cylinder has, or a hub's bore or its end.

        Such a face's surface has one piece in the room. If none of its edges enters the room, that piece lies wholly
        on the face or wholly off it.
        """
        if not parallel(face.axis.direction, self.frame.x):
            return False
        along, aside, level = self.frame.inverse().point(face.axis.origin)
        if face.surface is Surface.PLANE and abs(along) < self.reach + 0.8 * self.radius:
            sight = Placement(self.frame.origin, self.frame.z, self.frame.x)
        elif face.surface is Surface.CYLINDER and self._is_spanned(aside, level, face.radius):
            sight = self.frame
        else:
            return False
        if not all(map(self._is_missed_by_edge, face.edges)):
            return False
        # Several lines, so that none slips between two facets.
        points = min(self.radius, self.half) / 4 * np.array([(0.1, 1), (-0.2, -0.9), (0.3, 0.3)])
        _, z, _ = facets.pierce(facets.seen_from(sight, face.triangles), points)
        behind_axis = (z - level) * level > 0
        return bool(behind_axis.all()) if face.surface is Surface.CYLINDER else not len(z)

    def _is_spanned(self, aside: float, level: float, radius: float) -> bool:
        """Whether one side of a cylinder, about this y and z, keeps between the levels over all the room's width."""
        to_far_corner = math.hypot(abs(aside) + self.radius, abs(level) - self.half)
        return abs(level) > self.half and to_far_corner + EXACT < radius < abs(level) + self.half - EXACT


def proven_in_keyway(key: Solid, other: Solid, key_in_other: Placement) -> bool:
    """False means only that this proof does not settle it."""
    if not (own := _room_of(key)):
        return False
    room = _Room(key_in_other @ own.frame, own.reach, own.radius, own.half)
    corner = np.array([room.reach + room.radius, room.radius, room.half])
    apart = separation(moved(other.face_boxes, room.frame.inverse().matrix()), np.array([-corner, corner]))
    faces = map(other.face, np.flatnonzero(apart <= 0).tolist())
    if not all(room.is_missed_by(face) or room.is_ringed_by(face) or room.is_let_through(face) for face in faces):
        return False
    return abs(facets.winding(other.triangles - room.frame.origin)) < 0.01


@lru_cache(maxsize=2048)
def _room_of(solid: Solid) -> _Room | None:
    """Flat faces and cylinders lie within the hull of their edges, so a room that holds the edges holds the solid."""
    if len(solid.face_starts) != _FACES + 1 or len(solid.cylinders) != 2:
        return None
    one, other = solid.cylinders
    up, (low, high) = one.axis.direction, one.span_along(one.axis)
    line = one.axis.offset(other.axis.origin)
    if min(one.radius, (high - low) / 2, math.dist(line, ORIGIN)) < _SMALLEST:
        return None
    middle = added(added(one.axis.origin, scaled(up, (low + high) / 2)), scaled(line, 0.5))
    room = _Room(at(middle, up, line), math.dist(line, ORIGIN) / 2, one.radius, (high - low) / 2)
    ruled = all(face.surface in (Surface.PLANE, Surface.CYLINDER) for face in solid.faces)
    return room if ruled and all(room.holds(edge) for face in solid.faces for edge in face.edges) else None
