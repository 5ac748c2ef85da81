"""Cones and tori as lines and arcs, in the half-plane of radius and height about their own axes."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from generators.placement import Point
from rollwright.fit.geometry.edges import Range
from rollwright.fit.geometry.facets import Floats


@dataclass(frozen=True)
class Slope:
    normal: Point  # out of the solid
    level: float  # along the normal

    @staticmethod
    def of(cone: Any, hollow: bool, triangles: Floats) -> "Slope | None":
        """From a gp_Cone and its face's triangles about its axis. None for a face that lies beyond the apex."""
        way = -1 if hollow else 1
        across, up = way * math.cos(cone.SemiAngle()), -way * math.sin(cone.SemiAngle())
        level = across * cone.RefRadius()
        off = across * np.hypot(triangles[..., 0], triangles[..., 1]) + up * triangles[..., 2] - level
        return Slope((across, up), level) if np.abs(off).max() < 1e-4 else None


@dataclass(frozen=True)
class Fillet:
    centre: float  # its radius. Its height is zero
    radius: float
    angles: Range  # from straight outward, toward up

    def span(self, toward: Point) -> Range:
        """Along a unit vector."""
        (start, end), facing = self.angles, math.atan2(toward[1], toward[0])
        ends = math.cos(start - facing), math.cos(end - facing)
        low = -1 if (facing + math.pi - start) % math.tau <= end - start else min(ends)
        high = 1 if (facing - start) % math.tau <= end - start else max(ends)
        return self.centre * toward[0] + self.radius * low, self.centre * toward[0] + self.radius * high
