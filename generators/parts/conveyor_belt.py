"""A conveyor belt as one solid. In its own frame x runs along the conveyor, y is up, and its mid-plane is z = 0."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import cadquery as cq

from generators.part import Shape
from generators.placement import ORIGIN, Point, Vector, X, added, at, cross, dot, scaled, unit
from generators.solids import Arc, joined, polyhedron, prism
from sizing.elements.belt_path import Turn, Wheel, turns

UPRIGHT = at(ORIGIN, (0, -1, 0), X)  # stands it in a frame whose z is up
ON_A_ROLL = 40  # mm, each way from an idler, over which the belt keeps that idler's trough


@dataclass(frozen=True)
class FlatBelt(Shape):
    wheels: tuple[Wheel, ...]
    width: float
    thickness: float

    def build(self) -> cq.Shape:
        inner, outer = (_outline(turns(self.wheels, self.thickness, layer)) for layer in (0, 1))
        return prism(outer, (-self.width / 2, self.width / 2), [inner])


@dataclass(frozen=True)
class TroughedBelt(FlatBelt):
    """The run from the last wheel to the first is troughed. It leaves and meets them flat, and along x."""

    centre: float  # the width of the trough's floor
    level: float  # of the floor's underside
    idlers: tuple[tuple[float, float], ...]  # the x and the angle of each idler at which the trough changes

    def build(self) -> cq.Shape:
        head, tail = self.wheels[0], self.wheels[-1]
        start, end = tail.x + tail.radius / 2, head.x - head.radius / 2
        faces = []
        for layer in 0, 1:
            first, *others, last = turns(self.wheels, self.thickness, layer)
            path = _outline([replace(first, arrives=0), *others, replace(last, leaves=0)])
            faces.append([(end, first.centre[1] + first.radius), *path, (start, last.centre[1] + last.radius)])
        back = [(corner[2], corner[1], corner[0]) if len(corner) == 3 else corner for corner in reversed(faces[0])]
        flat = prism([*faces[1], *back], (-self.width / 2, self.width / 2))
        sections = [
            self._section(start, tail.z + tail.radius, 0),
            *(self._section(x + way * ON_A_ROLL, self.level, angle) for x, angle in self.idlers for way in (-1, 1)),
            self._section(end, head.z + head.radius, 0),
        ]
        return joined(flat, _lofted(sections), touching=True)

    def _section(self, x: float, level: float, angle: float) -> list[Vector]:
        half, wing, t = self.centre / 2, (self.width - self.centre) / 2, self.thickness
        edge = half + wing * math.cos(angle), wing * math.sin(angle)
        over = edge[0] - t * math.sin(angle), edge[1] + t * math.cos(angle)
        side = [(half, 0), edge, over, (half - t * math.tan(angle / 2), t)]
        return [(x, level + y, z) for z, y in [*side, *((-z, y) for z, y in reversed(side))]]


def _outline(path: list[Turn]) -> list[Point | Arc]:
    return [(turn.point(0), turn.point(0.5), turn.point(1)) if turn.wrap > 1e-6 else turn.point(0) for turn in path]


def _lofted(sections: list[list[Vector]]) -> cq.Shape:
    """In flat facets, which mesh, project and intersect far quicker than twisted faces."""
    facets = [sections[0][::-1], sections[-1]]
    for near, far in pairwise(sections):
        for i, j in pairwise([*range(len(near)), 0]):
            corners = [near[i], near[j], far[j], far[i]]
            # Both faces of a wing fold on the same diagonal, so that it keeps its thickness.
            a, b, c, d = corners if abs(near[i][2]) <= abs(near[j][2]) else corners[1:] + corners[:1]
            to_b, to_c, to_d = (added(each, scaled(a, -1)) for each in (b, c, d))
            twisted = abs(dot(unit(cross(to_b, to_d)), to_c)) > 1e-8
            facets += [[a, b, c], [a, c, d]] if twisted else [corners]
    return polyhedron(facets)
