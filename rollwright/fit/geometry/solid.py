"""A unique shape made ready for measuring, and such a shape where it stands."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from manifold3d import Error, Manifold, Mesh64
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_SHELL
from OCP.TopLoc import TopLoc_Location

from generators.part import Shape, ShapeError, solid_of
from generators.placement import Placement, Vector, added
from generators.topology import box_of, faces_of, subshapes
from rollwright.fit.geometry.edges import Edges
from rollwright.fit.geometry.faces import Face, Surface
from rollwright.fit.geometry.facets import Floats, edges_between_faces
from rollwright.linked import groups_of
from rollwright.meshing import ANGLE, TOLERANCE, is_valid, meshed
from rollwright.triangulating import patches_of


class Solid:
    """In its own frame. Compared by identity: get it from `prepared`. Boxes are shaped (low or high, coordinate)."""

    def __init__(self, shape: Shape) -> None:
        self.exact = solid_of(shape)
        if not is_valid(shape):
            raise ShapeError("the CAD kernel finds its solid invalid")
        mesh = meshed(shape)
        self.vertices: Floats = np.array(mesh.points, order="F")
        self._corners = mesh.corners
        self.manifold: Any = Manifold(Mesh64(np.array(mesh.points), self._corners.astype(np.uint64)))
        # Where it is not, the mesh proves nothing, and only the kernel can measure the solid.
        self.watertight = self.manifold.status() == Error.NoError and mesh.watertight
        if self.watertight and self.manifold.volume() <= 0:
            raise ShapeError("its solid is inside out")
        self._wrapped_faces = faces_of(self.exact.wrapped)
        self.triangles, self.face_starts = self._triangles_by_face(self.vertices[self._corners])
        self._faces: dict[int, Face] = {}
        self._edges = Edges(self.exact.wrapped)

    def face(self, index: int) -> Face:
        """Read on demand: most faces of a large part are never near another part."""
        if index not in self._faces:
            triangles = self.triangles[self.face_starts[index] : self.face_starts[index + 1]]
            self._faces[index] = Face(self._wrapped_faces[index], triangles, self._edges)
        return self._faces[index]

    @cached_property
    def faces(self) -> list[Face]:
        return [self.face(index) for index in range(len(self._wrapped_faces))]

    @cached_property
    def cylinders(self) -> list[Face]:
        return [face for face in self.faces if face.surface is Surface.CYLINDER]

    @cached_property
    def mesh_error(self) -> float:
        flat = all(self.face(index).surface is Surface.PLANE for index in range(len(self._wrapped_faces)))
        return 0 if flat and not any(face.mesh_error for face in self.faces) else TOLERANCE

    @cached_property
    def has_cavity(self) -> bool:
        return len(subshapes(self.exact.wrapped, TopAbs_SHELL)) > 1

    @cached_property
    def box(self) -> Floats:
        """Of the true solid, which the mesh may fall short of."""
        low, high = box_of(self.exact.wrapped)
        return np.array([np.minimum(low, self.vertices.min(axis=0)), np.maximum(high, self.vertices.max(axis=0))])

    @cached_property
    def diagonal(self) -> float:
        return float(np.linalg.norm(self.box[1] - self.box[0]))

    @cached_property
    def end_points(self) -> Floats:
        """A few vertices at each end of its own z, which is where a screw, a nut or a member meets another part."""
        z = self.vertices[:, 2]
        ends = [self.vertices[np.abs(z - end) < 1e-6] for end in (z.min(), z.max())]
        return np.vstack([points[:: len(points) // 4 + 1] for points in ends])

    @cached_property
    def deep_point(self) -> Vector | None:
        """One that lies inside by more than any mesh's error, if it is found behind one of the largest facets."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        normals = np.cross(b - a, c - a)
        areas = np.linalg.norm(normals, axis=1)
        for index in np.argsort(-areas)[:3]:
            x, y, z = (self.triangles[index].mean(axis=0) - 5 * TOLERANCE * normals[index] / areas[index]).tolist()
            if (surroundings((x, y, z)) - self.manifold).is_empty():
                return x, y, z
        return None

    @cached_property
    def face_boxes(self) -> Floats:
        low, high = self.by_face(self.triangles.min(axis=1), self.triangles.max(axis=1))
        return np.stack([low - TOLERANCE, high + TOLERANCE], axis=1)

    @cached_property
    def face_reaches(self) -> tuple[Floats, Floats]:
        """The middle of each face's box, and half its size."""
        low, high = self.face_boxes.transpose(1, 0, 2)
        return (low + high) / 2, (high - low) / 2

    @cached_property
    def face_of(self) -> NDArray[np.intp]:
        """For each triangle."""
        return np.repeat(np.arange(len(self._wrapped_faces)), np.diff(self.face_starts))

    @cached_property
    def patches(self) -> NDArray[np.intp]:
        """A label for each face, shared by faces that meet at sharp convex edges."""
        count = len(self._wrapped_faces)
        if not np.array_equal(self.triangles, self.vertices[self._corners]):
            return np.arange(count)
        faces, sharp = edges_between_faces(self.vertices, self._corners, self.face_of)
        pairs = faces[:, 0] * count + faces[:, 1]
        links = set(pairs.tolist()) - set(pairs[~sharp].tolist())
        return groups_of(np.array([divmod(link, count) for link in links], dtype=np.intp), count)

    @cached_property
    def extremes(self) -> list[Vector]:
        return _extremes(self.vertices)

    @cached_property
    def patch_extremes(self) -> list[list[Vector]]:
        corners, labels = self.triangles[:, 0], self.patches[self.face_of]
        return [_extremes(corners[labels == label]) for label in range(labels.max() + 1)]

    def by_face(self, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """From bounds on each triangle to bounds on each face."""
        return np.minimum.reduceat(low, self.face_starts[:-1]), np.maximum.reduceat(high, self.face_starts[:-1])

    def _triangles_by_face(self, triangles: Floats) -> tuple[Floats, NDArray[np.intp]]:
        """The shared mesh lists triangles face by face, which serves unless it dropped some at a pole."""
        patches = [BRep_Tool.Triangulation_s(face, TopLoc_Location()) for face in self._wrapped_faces]
        counts = [patch.NbTriangles() if patch else 0 for patch in patches]
        if sum(counts) != len(triangles) or not all(counts):
            BRepMesh_IncrementalMesh(self.exact.wrapped, TOLERANCE, False, ANGLE, False)
            read = [points[corners] for points, corners in patches_of(self._wrapped_faces)]
            triangles, counts = np.vstack(read), [len(patch) for patch in read]
        return np.asfortranarray(triangles), np.cumsum([0, *counts])


def surroundings(point: Vector) -> Any:
    """A cube about it that reaches farther than any mesh's error."""
    return Manifold.cube([5 * TOLERANCE] * 3, True).translate(point)


def _extremes(points: Floats) -> list[Vector]:
    """The farthest of them each way along each axis."""
    return [(x, y, z) for x, y, z in points[[*points.argmin(axis=0), *points.argmax(axis=0)]].tolist()]


@lru_cache(maxsize=1024)
def prepared(shape: Shape) -> Solid:
    """Raises ShapeError, or what the kernel raises, unless the shape is one valid solid with a watertight mesh."""
    solid = Solid(shape)
    if not solid.watertight:
        raise ShapeError("its mesh is not watertight")
    return solid


@dataclass(frozen=True, eq=False)
class Placed:
    solid: Solid
    placement: Placement

    @cached_property
    def inverse(self) -> Placement:
        return self.placement.inverse()

    def shifted(self, shift: Vector) -> "Placed":
        """Moved in the world."""
        return Placed(self.solid, self.placement._replace(origin=added(self.placement.origin, shift)))

    def place_of(self, other: "Placed") -> Placement:
        """Where the other stands in this one's frame."""
        return rounded(self.inverse @ other.placement)


def rounded(placement: Placement) -> Placement:
    """Without rounding noise, so that equal placements are equal keys."""
    (a, b, c), (d, e, f), (g, h, i) = placement
    return Placement(
        (round(a * 1e7) / 1e7, round(b * 1e7) / 1e7, round(c * 1e7) / 1e7),
        (round(d * 1e12) / 1e12, round(e * 1e12) / 1e12, round(f * 1e12) / 1e12),
        (round(g * 1e12) / 1e12, round(h * 1e12) / 1e12, round(i * 1e12) / 1e12),
    )
