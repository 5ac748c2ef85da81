"""Holes put into a solid.

Most pass squarely through flat walls, well clear of all else. Their rims and bores are simply added to the solid,
which takes about a quarter of the time of the kernel's cut. The kernel cuts the rest.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from itertools import pairwise
from operator import attrgetter
from typing import Any, Self

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_IN, TopAbs_SHELL, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from generators.holes import Hole
from generators.part import Shape, ShapeError
from generators.placement import ORIGIN, Vector, added, cross, dot, scaled, unit
from generators.topology import faces_of, plane_of, subshapes

CLEAR = 0.01  # mm, between a hole and all but the walls that it passes through
FLUSH = 1e-5  # mm: a hole that ends this near a wall's face ends on it
SQUARE = 1e-9  # rad
_ORDER = attrgetter(*(field.name for field in fields(Hole)))  # a hole's own, without a call for each comparison


@dataclass(frozen=True, kw_only=True)
class Drillable(Shape):
    """A made part, which gets its holes as it is bolted in."""

    holes: tuple[Hole, ...] = ()

    def blank(self) -> cq.Shape:
        raise NotImplementedError

    def build(self) -> cq.Shape:
        try:
            return drilled(self.blank(), self.holes)
        except ValueError as error:
            raise ShapeError(f"{type(self).__name__}: {error}") from None

    def drilled(self, hole: Hole) -> Self:
        """Itself, if it has the hole already."""
        hole = hole.usual()
        if any(
            each == hole or each.takes_in(hole) for each in self.holes if each.start == hole.start or any(each.slot)
        ):
            return self
        return replace(self, holes=tuple(sorted((*self.holes, hole), key=_ORDER)))


def drilled(blank: cq.Shape, holes: Sequence[Hole]) -> cq.Shape:
    if not holes:
        return blank
    holes = [replace(hole, axis=unit(hole.axis)) for hole in holes]  # a part keeps its holes' axes rounded
    faces, plain = faces_of(blank.wrapped), dict[Hole, list[_Wall]]()
    if len(subshapes(blank.wrapped, TopAbs_SHELL)) == 1:
        planes, boxes = list(map(_plane_of, faces)), np.array(list(map(_box_of, faces)))
        around = np.array(list(map(_box_around, holes)))
        for hole, near, others in zip(holes, _meeting(around, boxes), _meeting(around, around), strict=True):
            if others.sum() == 1 and (walls := _walls(hole, {int(i): planes[i] for i in np.flatnonzero(near)}, faces)):
                plain[hole] = walls
    solid = _pierced(faces, plain) if plain else blank
    tools = [hole.tool() for hole in holes if hole not in plain]
    return solid.cut(*tools) if tools else solid


@dataclass(frozen=True)
class _Plane:
    point: Vector
    normal: Vector  # out of the solid


@dataclass(frozen=True)
class _Wall:
    """The faces at which a hole goes in and comes out, and how far along it they are."""

    faces: tuple[int, int]
    depths: tuple[float, float]


def _walls(hole: Hole, near: dict[int, _Plane | None], faces: list[Any]) -> list[_Wall]:
    """None unless the hole is plain. With no other face near, its rim lies wholly on a face or wholly off it."""
    square = []
    for index, plane in near.items():
        if plane is None:
            return []
        if _keeps_off(hole, plane):
            continue
        if math.hypot(*cross(plane.normal, hole.axis)) > SQUARE:
            return []
        square.append((dot(plane.point, hole.axis) - dot(hole.start, hole.axis), index, dot(plane.normal, hole.axis)))
    square.sort()
    if any(b[0] - a[0] < CLEAR for a, b in pairwise(square)):
        return []  # two faces in one plane, whose common edge may be in the way
    met = [each for each in square if -FLUSH < each[0] < hole.depth + FLUSH and _is_on(faces[each[1]], hole, each[0])]
    if [facing > 0 for _, _, facing in met] != [False, True] * (len(met) // 2):
        return []  # it starts or ends within the solid
    return [_Wall((a[1], b[1]), (a[0], b[0])) for a, b in zip(met[::2], met[1::2], strict=True)]


def _keeps_off(hole: Hole, plane: _Plane) -> bool:
    start = dot(hole.start, plane.normal) - dot(plane.point, plane.normal)
    down, along = hole.depth * dot(hole.axis, plane.normal), dot(hole.slot, plane.normal)
    reach = hole.diameter / 2 * math.hypot(*cross(hole.axis, plane.normal)) + CLEAR
    return start + min(down, 0) + min(along, 0) > reach or start + max(down, 0) + max(along, 0) < -reach


def _is_on(face: Any, hole: Hole, depth: float) -> bool:
    middle = gp_Pnt(*added(hole.start, scaled(hole.axis, depth)))
    return bool(BRepClass_FaceClassifier(face, middle, FLUSH).State() == TopAbs_IN)


def _pierced(faces: list[Any], plain: dict[Hole, list[_Wall]]) -> cq.Solid:
    """What is cut out of a wall, turned inside out, gives the bore and its two rims."""
    rims, bores, cores = defaultdict[int, list[Any]](list), [], dict[Hole, list[tuple[Any, float]]]()
    for hole, walls in plain.items():
        for wall in walls:
            # Equal bores are one face in several places, which is meshed once.
            core = Hole(ORIGIN, hole.axis, round(wall.depths[1] - wall.depths[0], 9), hole.diameter, "", hole.slot)
            if core not in cores:
                cores[core] = [(face.Reversed(), _facing(face, hole.axis)) for face in faces_of(core.tool().wrapped)]
            shift = gp_Trsf()
            shift.SetTranslation(gp_Vec(*added(hole.start, scaled(hole.axis, wall.depths[0]))))
            place = TopLoc_Location(shift)
            for face, facing in cores[core]:
                if abs(facing) > 0.5:
                    rims[wall.faces[facing > 0]] += subshapes(face.Moved(place), TopAbs_WIRE)
                else:
                    bores.append(face.Moved(place))
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for index, face in enumerate(faces):
        if index in rims:
            wires, face = [*subshapes(face, TopAbs_WIRE), *rims[index]], face.EmptyCopied()
            for wire in wires:
                builder.Add(face, wire)
        builder.Add(shell, face)
    for face in bores:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _facing(face: Any, way: Vector) -> float:
    return dot(plane.normal, way) if (plane := _plane_of(face)) else 0


def _plane_of(face: Any) -> _Plane | None:
    surface = BRepAdaptor_Surface(face, False)
    return _Plane(*plane_of(face, surface)) if surface.GetType() == GeomAbs_Plane else None


def _box_of(face: Any) -> tuple[float, ...]:
    box = Bnd_Box()
    BRepBndLib.Add_s(face, box, False)
    return tuple(box.Get())


def _box_around(hole: Hole) -> tuple[float, ...]:
    low, high = [], []
    for start, axis, slot in zip(hole.start, hole.axis, hole.slot, strict=True):
        reach = hole.diameter / 2 * math.sqrt(max(1 - axis * axis, 0)) + CLEAR
        low.append(start + min(axis * hole.depth, 0) + min(slot, 0) - reach)
        high.append(start + max(axis * hole.depth, 0) + max(slot, 0) + reach)
    return *low, *high


def _meeting(boxes: NDArray[np.float64], others: NDArray[np.float64]) -> NDArray[np.bool_]:
    """A row for each box. A box is its least corner and then its greatest."""
    return np.asarray(((boxes[:, None, :3] <= others[:, 3:]) & (others[:, :3] <= boxes[:, None, 3:])).all(axis=2))
