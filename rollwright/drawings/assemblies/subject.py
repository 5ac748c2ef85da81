"""The assembly that a sheet is about: its items, its solids and its joints, in its own frame."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.TopLoc import TopLoc_Location

from generators.holes import tidy
from generators.model import Instance, Model, placement_of
from generators.part import Part, Shape, Stock, solid_of
from generators.parts.shaft import Shaft
from generators.placement import ORIGIN, Placement, Vector, X, Y, Z, at, cross, dot, scaled
from generators.topology import box_of
from generators.tree import Assembly, Bolted, Ref, Weld
from rollwright.drawings.projection_lines import Floats
from rollwright.drawings.projection_mesh import surface_of
from rollwright.drawings.sheet import ViewError
from rollwright.meshing import TOLERANCE, size_of


@dataclass(frozen=True)
class Row:
    """Of the parts list."""

    item: int  # the figure in its balloon
    what: Part | Assembly
    number: str
    quantity: int


@dataclass(frozen=True, eq=False)
class Piece:
    """A leaf part. Within a sub-assembly it belongs to that assembly's row."""

    index: int
    instance: Instance
    placement: Placement
    row: Row

    @property
    def part(self) -> Part:
        return self.instance.part

    @cached_property
    def matrix(self) -> Floats:
        return self.placement.matrix()

    @cached_property
    def points(self) -> Floats:
        """In Fortran order, where a minimum over the points is far quicker."""
        return (self.matrix[:3, :3] @ surface_of(self.part.shape).points.T + self.matrix[:3, 3:]).T

    @cached_property
    def box(self) -> Floats:
        """Its least and its greatest corner, from its mesh."""
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def size(self) -> float:
        return size_of(self.part.shape)

    @property
    def listed(self) -> bool:
        """That it has a row of its own, and is not within a sub-assembly."""
        return isinstance(self.row.what, Part)

    @property
    def member(self) -> bool:
        """A length of section that is welded in."""
        supply = self.part.supply
        return isinstance(supply, Stock) and supply.width is None and supply.process.startswith("saw, weld")

    def span(self, direction: Vector) -> tuple[float, float]:
        """From its solid, since a mesh falls short of a round face."""
        low, high = _span(self.part.shape, tidy(self.placement.inverse().direction(direction)))
        offset = dot(self.placement.origin, direction)
        return low + offset, high + offset


@dataclass(frozen=True)
class Seam:
    a: Piece
    b: Piece
    leg: float


@dataclass(frozen=True)
class Fixing:
    screw: Piece
    holds: tuple[Instance, ...]  # from its head on: washers, parts and nuts, of any assembly


class Subject:
    def __init__(self, model: Model, assembly: Assembly) -> None:
        self.model, self.assembly, self.uses = model, assembly, model.uses(assembly)
        if not self.uses:
            raise ViewError("it is no part of the model")
        self.is_root, depth = assembly is model.root, len(self.uses[0])
        counts = Counter(node.item for node in assembly.nodes)
        order = sorted(counts, key=lambda what: ("APB".index(model.numbers[what][0]), model.numbers[what]))
        rows = {what: Row(item, what, model.numbers[what], counts[what]) for item, what in enumerate(order, start=1)}
        self.rows = list(rows.values())
        under = [instance for instance in model.instances if instance.path[:depth] == self.uses[0]]
        self.pieces = [
            Piece(index, instance, placement_of(instance.path[depth:]), rows[instance.path[depth].item])
            for index, instance in enumerate(under)
        ]
        if not self.pieces:
            raise ViewError("it holds no part")
        self.piece_of = {piece.instance: piece for piece in self.pieces}

    def find(self, ref: Ref) -> list[Piece]:
        found = [self.piece_of[instance] for instance in self.model.find(ref, self.uses[0])]
        if not found:
            raise ViewError("a dimension is declared to a part that is not in it")
        return found

    @cached_property
    def box(self) -> Floats:
        corners = np.concatenate([piece.box for piece in self.pieces])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    @cached_property
    def beside(self) -> list[tuple[Shape, Floats]]:
        """The neighbours that it declares, each with its matrix."""
        into = placement_of(self.uses[0]).inverse()
        found = (instance for ref in self.assembly.arrangement.beside for instance in self.model.find(ref))
        return [(instance.part.shape, (into @ instance.placement).matrix()) for instance in found]

    def extent(self, axis: Vector) -> float:
        return float((self.box[1] - self.box[0]) @ np.abs(axis))

    @cached_property
    def shaft(self) -> Piece | None:
        """Where this is a shaft with what turns on it."""
        shafts = [piece for piece in self.pieces if piece.listed and isinstance(piece.part.shape, Shaft)]
        return shafts[0] if len(shafts) == 1 and not self.is_root else None

    @cached_property
    def members(self) -> list[Piece]:
        return [piece for piece in self.pieces if piece.member and piece.listed]

    @cached_property
    def datums(self) -> list[Piece]:
        """What a welder measures from."""
        declared = self.assembly.arrangement.datum
        return self.find(declared) if declared else self.members

    @cached_property
    def front(self) -> Placement:
        """The frame of the main view: it shows the length, from the side on which the model's picture is taken."""
        if self.shaft:
            return at(ORIGIN, self.shaft.placement.y, self.shaft.placement.z)
        x, y, _ = self.model.view
        wide = (self.is_root or self.members) and self.extent(Y) > 2 * self.extent(X)
        eye = scaled(X, 1 if x > 0 else -1) if wide else scaled(Y, 1 if y > 0 else -1)
        return at(ORIGIN, eye, cross(Z, eye))

    @cached_property
    def seams(self) -> list[Seam]:
        """The welds that are made here: those whose two parts share no lesser assembly."""
        depth = len(self.uses[0])
        return [
            Seam(self.piece_of[a], self.piece_of[b], joint.leg)
            for joint, path in self.model.joints()
            if isinstance(joint, Weld)
            for a in self.model.find(joint.a, path)
            for b in self.model.find(joint.b, path)
            if a in self.piece_of and b in self.piece_of and a.path[depth] is not b.path[depth]
        ]

    @cached_property
    def fixings(self) -> list[Fixing]:
        """The screws of its own parts list."""
        held: dict[Piece, list[Instance]] = {}
        for joint, path in self.model.joints():
            if isinstance(joint, Bolted):
                for screw in self.model.find(joint.screw, path):
                    if (piece := self.piece_of.get(screw)) and piece.listed:
                        others = (each for ref in (*joint.through, joint.into) for each in self.model.find(ref, path))
                        held.setdefault(piece, []).extend(others)
        return [Fixing(screw, tuple(others)) for screw, others in held.items()]


def farthest(pieces: Sequence[Piece], direction: Vector) -> tuple[float, Floats]:
    """How far the solids reach along `direction`, and the points at which they do."""
    along = [piece.points @ direction for piece in pieces]
    tops = [float(each.max()) for each in along]
    most = max(tops)
    near = [index for index, top in enumerate(tops) if top > most - 2 * TOLERANCE]
    reach = max(pieces[index].span(direction)[1] for index in near)
    points = np.concatenate([pieces[index].points[along[index] > most - 0.01] for index in near])
    return reach, points + np.outer(reach - points @ direction, direction)


@lru_cache(maxsize=2048)
def _span(shape: Shape, direction: Vector) -> tuple[float, float]:
    turn = gp_Trsf()
    turn.SetTransformation(gp_Ax3(gp_Pnt(), gp_Dir(*direction)))
    bottom, top = box_of(solid_of(shape).wrapped.Moved(TopLoc_Location(turn)))[:, 2].tolist()
    # The kernel's box can take in a part of a torus that has been cut away, as at a spring's ground end.
    meshed = surface_of(shape).points @ np.array(direction) / np.linalg.norm(direction)
    ends = (bottom, float(meshed.min())), (top, float(meshed.max()))
    low, high = (exact if abs(exact - mesh) < 2 * TOLERANCE else mesh for exact, mesh in ends)
    return low, high
