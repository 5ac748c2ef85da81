"""What a picture is taken of, and from where. Arrays run along their last axis, where numpy is fastest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from generators.model import Instance
from generators.part import Shape
from generators.placement import Vector, X, Z, at, cross, matrices_of
from rollwright.export.normals import ShadedMesh, shaded_mesh_of
from rollwright.export.raster import Floats, visible

MARGIN = 0.06  # of the picture's shorter side
BATCH = 20_000  # triangles

Indexes = NDArray[np.intp]


@dataclass(frozen=True)
class Facets:
    """The triangles that show."""

    corners: Floats  # (coordinate, corner, triangle), in pixels
    normals: Floats  # alike, in the world's axes
    patches: Indexes  # no two instances share one
    owners: Indexes  # the instance of each


class Scene:
    """Instances are placed a batch at a time, as a long conveyor has millions of triangles. Few of them show."""

    def __init__(self, instances: Sequence[Instance]) -> None:
        numbers: dict[Shape, int] = {}
        parts = {
            part: numbers.setdefault(part.shape, len(numbers)) for part in dict.fromkeys(i.part for i in instances)
        }
        self._meshes = list(map(shaded_mesh_of, numbers))
        self._kinds = np.array([parts[instance.part] for instance in instances])
        self._matrices = matrices_of([instance.placement for instance in instances])
        columns = (mesh.points.T.copy() for mesh in self._meshes)
        boxes = np.array([(each.min(axis=1), each.max(axis=1)) for each in columns])[self._kinds]
        self._middles, self._halves = boxes.mean(axis=1), np.ptp(boxes, axis=1) / 2
        self.colours = np.array([instance.part.colour for instance in instances], dtype=float)

    def extent(self, axes: Floats) -> tuple[Floats, Floats]:
        """The least and the most that it reaches along each of three axes."""
        matrices = axes @ self._matrices[:, :3]
        low, high = self._boxes(matrices)
        outermost = ((low <= high.min(axis=0)) | (high >= low.max(axis=0))).any(axis=1)
        batches = [_placed(mesh, matrices[uses]) for mesh, uses in self._batches(outermost)]
        return np.min([each.min(axis=1) for each in batches], 0), np.max([each.max(axis=1) for each in batches], 0)

    def facets(self, projection: Floats) -> Facets:
        """`projection`, 3 by 4, takes the world to pixels, whose centres are at whole numbers."""
        matrices, found = projection @ self._matrices, []
        low, high = np.ceil(self._boxes(matrices))
        for mesh, uses in self._batches((high > low)[:, :2].all(axis=1)):
            points = _placed(mesh, matrices[uses])
            triangles = (mesh.triangles.T[:, None] + len(mesh.points) * np.arange(len(uses))[:, None]).reshape(3, -1)
            drawn = np.flatnonzero(visible(points[0].take(triangles), points[1].take(triangles)))
            (use, own), corners = np.divmod(drawn, len(mesh.triangles)), triangles.take(drawn, axis=1)
            normals = (self._matrices[uses, :3, :3].transpose(1, 0, 2) @ mesh.normals.T).reshape(3, -1)
            patches = mesh.patches[own] * len(self._kinds) + uses[use]
            found.append((points.take(corners, axis=1), normals.take(corners, axis=1), patches, uses[use]))
        nothing = np.empty((3, 3, 0)), np.empty((3, 3, 0)), np.empty(0, np.intp), np.empty(0, np.intp)
        return Facets(*(np.concatenate(column, axis=-1) for column in zip(nothing, *found, strict=True)))

    def _boxes(self, matrices: Floats) -> tuple[Floats, Floats]:
        """Around each instance, with a little to spare for rounding."""
        middles = np.einsum("nij,nj->ni", matrices[..., :3], self._middles) + matrices[..., 3]
        halves = np.einsum("nij,nj->ni", np.abs(matrices[..., :3]), self._halves) + 1e-6
        return middles - halves, middles + halves

    def _batches(self, wanted: NDArray[np.bool_]) -> Iterator[tuple[ShadedMesh, Indexes]]:
        for kind, mesh in enumerate(self._meshes):
            uses, size = np.flatnonzero(wanted & (self._kinds == kind)), BATCH // len(mesh.triangles) + 1
            yield from ((mesh, uses[start : start + size]) for start in range(0, len(uses), size))


def _placed(mesh: ShadedMesh, matrices: Floats) -> Floats:
    """Its points, for one use after another."""
    rows = matrices.transpose(1, 0, 2)
    return np.asarray(rows[..., :3] @ mesh.points.T + rows[..., 3:]).reshape(3, -1)


@dataclass(frozen=True)
class Camera:
    axes: Floats  # rows: right, down, and away from the eye
    scale: float  # pixels to a millimetre
    shift: Floats

    @staticmethod
    def fitted(scene: Scene, view: Vector, size: tuple[int, int], footer: float) -> "Camera":
        frame = at((0, 0, 0), view, cross(Z, view) if view[0] or view[1] else X)
        axes = np.array([frame.x, frame.y, frame.z]) * [[1], [-1], [-1]]
        low, high = scene.extent(axes)
        room = np.array([size[0], size[1] - footer, 0])
        scale = float(((room[:2] - 2 * MARGIN * min(size)) / (high - low)[:2]).min())
        return Camera(axes, scale, room / 2 - scale * (low + high) / 2)

    def project(self, point: Vector | Floats) -> Floats:
        return np.asarray(self.scale * self.axes @ point + self.shift)[:2]

    def projection(self, samples: int) -> Floats:
        """Onto the centres of so many samples along each side of a pixel."""
        return np.column_stack([self.axes * self.scale * samples, self.shift * samples - 0.5])
