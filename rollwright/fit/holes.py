"""What a part offers to a screw, read from its solid. Heights are along the screw, from the underside of its head."""

import math
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import numpy as np

from generators.placement import ORIGIN, Placement, Z, dot
from rollwright.fit.geometry import facets
from rollwright.fit.geometry.boxes import moved, separation
from rollwright.fit.geometry.edges import Axis, Range, parallel
from rollwright.fit.geometry.faces import Face, Surface, carried
from rollwright.fit.geometry.facets import Floats, Mask
from rollwright.fit.geometry.pairs import REMEMBERED
from rollwright.fit.geometry.solid import Solid

CLOSE = 0.02  # mm: nominal geometry that differs by more than this was not meant to agree

_ANGLES = np.linspace(0, 2 * math.pi, 16, endpoint=False) + 0.0123  # off the seams of meshes
_CIRCLE = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)], axis=1)
_BEARING_RADII = np.array([0.53, 0.58, 0.63, 0.68, 0.73, 0.8, 0.9, 1.05, 1.2, 1.45, 2, 3])  # times the diameter


def merged(ranges: list[Range]) -> list[Range]:
    result: list[Range] = []
    for low, high in sorted(ranges):
        if result and low <= result[-1][1] + 1e-6:
            result[-1] = result[-1][0], max(high, result[-1][1])
        else:
            result.append((low, high))
    return result


def shared(a: list[Range], b: list[Range]) -> list[Range]:
    both = ((max(one[0], other[0]), min(one[1], other[1])) for one in a for other in b)
    return [(low, high) for low, high in both if high > low + 1e-6]


def total(ranges: list[Range]) -> float:
    return sum(high - low for low, high in ranges)


def surrounds(contact: Mask) -> bool:
    """Whether a contact, given as (radius, angle), is not all to one side of the screw."""
    angles = _ANGLES[contact.any(axis=0)].tolist()
    return len(angles) > 2 and all(b - a < math.pi - 1e-6 for a, b in pairwise([*angles, angles[0] + 2 * math.pi]))


def _encloses_axis(triangles: Floats, height: float) -> bool:
    """Whether their section winds right round the axis, as a hole's does."""
    z = triangles[..., 2] - height
    cut = triangles[(z.min(axis=1) < 0) & (z.max(axis=1) >= 0)]
    run = cut[:, [1, 2, 0]] - cut
    below = cut[..., 2] < height
    rising, falling = below & ~below[:, [1, 2, 0]], ~below & below[:, [1, 2, 0]]
    ends = []
    for edges in (rising, falling):
        points = cut[edges] + run[edges] * ((height - cut[edges][:, 2]) / run[edges][:, 2])[:, None]
        ends.append(points[:, 0] + 1j * points[:, 1])
    # Walls that face the axis are crossed one way round it. Together they must leave no direction open.
    turns = np.angle(ends[1] * ends[0].conj())
    starts = np.angle(ends[0][turns > 0])
    arcs = list(zip(starts.tolist(), (starts + turns[turns > 0]).tolist(), strict=True))
    return any(high - low > math.tau for low, high in merged(arcs + [(a + math.tau, b + math.tau) for a, b in arcs]))


class Passage:
    """One solid about one screw."""

    def __init__(self, solid: Solid, screw: Placement, diameter: float) -> None:
        self._solid, self._screw, self._diameter = solid, screw, diameter
        self._axis, self._reach = carried(Axis(ORIGIN, Z), screw), _BEARING_RADII[-1] * diameter

    @cached_property
    def shank(self) -> list[Range]:
        """Of the screw itself."""
        return self._heights([face for face in self._coaxial if not face.hollow and self._nominal(face)])

    @cached_property
    def heights(self) -> Range:
        z = facets.seen_from(self._screw, self._solid.vertices)[:, 2]
        return float(z.min()), float(z.max())

    @cached_property
    def bores(self) -> list[Range]:
        """Where it has a hole or a slot that is centred on the screw and lets it pass."""
        holes = [face for face in self._coaxial if face.hollow and 2 * face.radius >= self._diameter - CLOSE]
        slots = self._slots()
        # The inside of a drilled section is like a slot too, but wider than the holes that lead into it.
        narrowest = min([face.radius for face in holes] + [half for half, _ in slots], default=0)
        return merged(self._heights(holes) + [heights for half, heights in slots if half <= narrowest + CLOSE])

    @cached_property
    def threads(self) -> list[Range]:
        """Where it has a hole of the nominal diameter with material all round."""
        holes = self._heights([face for face in self._coaxial if face.hollow and self._nominal(face)])
        return holes and shared(holes, self.walls)

    @cached_property
    def walls(self) -> list[Range]:
        """Where there is material all round a tapped hole, a tenth of its diameter thick."""
        walls = [(-math.inf, math.inf)]
        for ranges in self._material(_CIRCLE * 0.6 * self._diameter):
            walls = shared(walls, ranges)
        return walls

    @cached_property
    def core(self) -> list[Range]:
        """Where there is material in the way of the screw."""
        points = np.vstack([_CIRCLE[:1] * 1e-3, _CIRCLE[::2] * 0.4 * self._diameter])
        return merged([each for ranges in self._material(points) for each in ranges])

    @cached_property
    def is_nut(self) -> bool:
        points = facets.seen_from(self._screw, self._solid.vertices)
        slim = np.hypot(points[:, 0], points[:, 1]).max() <= 1.3 * self._diameter
        return bool(slim and np.ptp(points[:, 2]) <= 1.5 * self._diameter and not self.core)

    @cached_property
    def nearest_hole(self) -> tuple[float, float] | None:
        """How far off the axis the nearest parallel hole is, and its diameter."""
        holes = [face for face in self._parallel_cylinders if face.hollow]
        return min(((round(self._axis.distance(f.axis.origin), 6), 2 * f.radius) for f in holes), default=None)

    @cached_property
    def lands(self) -> dict[tuple[float, bool], Mask]:
        """The flat faces around the screw, by height and whether they face its tip: where each has material."""
        points = (_BEARING_RADII[:, None, None] * self._diameter * _CIRCLE).reshape(-1, 2)
        level = self._triangles[np.ptp(self._triangles[..., 2], axis=1) < CLOSE]
        line, z, forwards = facets.pierce(level, points)
        steps = np.rint(z * 1000).astype(np.int64) * 2 + forwards
        lands = {}
        for step in set(steps.tolist()):
            covered = np.zeros(len(points), dtype=bool)
            covered[line[steps == step]] = True
            lands[step // 2 / 1000, bool(step % 2)] = covered.reshape(len(_BEARING_RADII), -1)
        return lands

    @cached_property
    def closed_bores(self) -> list[Range]:
        """The bores that have material on every side, and so do not break out of an edge."""
        return [(low, high) for low, high in self.bores if self._enclosed_at(low + 0.4987 * (high - low))]

    def _enclosed_at(self, height: float) -> bool:
        sleeves = self._heights([face for face in self._coaxial if face.hollow and face.is_sleeve])
        if any(low < height < high for low, high in sleeves):
            return True
        # The far end of a long slot is among the faces that are not near.
        return _encloses_axis(self._triangles, height) or _encloses_axis(
            facets.seen_from(self._screw, self._solid.triangles), height
        )

    @cached_property
    def _is_near(self) -> Mask:
        """For each face: whether its box reaches as near to the axis as the screw's bearing is looked for."""
        column = np.array([[-self._reach, -self._reach, -math.inf], [self._reach, self._reach, math.inf]])
        return separation(moved(self._solid.face_boxes, self._screw.inverse().matrix()), column) <= 0

    @cached_property
    def _triangles(self) -> Floats:
        """Those that are as near."""
        of_faces = self._solid.triangles.T.compress(self._is_near[self._solid.face_of], axis=2).T
        corner = np.full(2, self._reach)
        return facets.near_to(facets.seen_from(self._screw, of_faces), -corner, corner)

    @cached_property
    def _near_faces(self) -> list[Face]:
        return [self._solid.face(index) for index in np.flatnonzero(self._is_near).tolist()]

    @cached_property
    def _parallel_cylinders(self) -> list[Face]:
        cylinders = (face for face in self._near_faces if face.surface is Surface.CYLINDER)
        return [face for face in cylinders if parallel(face.axis.direction, self._axis.direction, 1e-4)]

    @cached_property
    def _coaxial(self) -> list[Face]:
        return [face for face in self._parallel_cylinders if self._axis.distance(face.axis.origin) <= CLOSE]

    def _nominal(self, face: Face) -> bool:
        return abs(2 * face.radius - self._diameter) <= CLOSE

    def _heights(self, faces: list[Face]) -> list[Range]:
        return merged([face.span_along(self._axis) for face in faces])

    def _slots(self) -> list[tuple[float, Range]]:
        """Half the width and the heights, where two flat walls face each other with the screw midway."""
        walls = []
        for face in self._near_faces:
            if face.surface is Surface.PLANE and abs(dot(face.axis.direction, self._axis.direction)) < 1e-4:
                distance = dot(self._axis.origin, face.axis.direction) - dot(face.axis.origin, face.axis.direction)
                slot_sized = self._diameter / 2 - CLOSE <= distance <= 1.5 * self._diameter
                if slot_sized and face.radii(self._axis)[0] <= distance + 1e-4:
                    walls.append((face, distance))
        return [
            (near, both)
            for (one, near), (other, far) in combinations(walls, 2)
            if dot(one.axis.direction, other.axis.direction) < -1 + 1e-8 and abs(near - far) <= 2 * CLOSE
            for both in shared(self._heights([one]), self._heights([other]))
        ]

    def _material(self, points: Floats) -> list[list[Range]]:
        """Along the line through each point."""
        line, z, leaves = facets.pierce(self._triangles, points)
        ranges: list[list[Range]] = [[] for _ in points]
        entered: dict[int, float] = {}
        for height, leaving, index in sorted(zip(z.tolist(), leaves.tolist(), line.tolist(), strict=True)):
            if not leaving:
                entered.setdefault(index, height)
            elif index in entered:
                ranges[index].append((entered.pop(index), height))
        return ranges


passage = lru_cache(maxsize=REMEMBERED // 8)(Passage)
