"""What a picture is taken of, and from where."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from generators.model import Instance
from generators.part import Shape
from generators.placement import Vector, X, Z, at, cross, matrices_of
from rollwright.export.normals import shaded_mesh_of
from rollwright.export.raster import Floats, visible

MARGIN = 0.06  # of the picture's shorter side
BATCH = 20_000  # triangles

Indexes = NDArray[np.int32]


@dataclass(frozen=True)
class Scene:
    """Every instance as one mesh. Arrays run along their last axis, where numpy is fastest."""

    points: Floats
    normals: NDArray[np.float32]
    triangles: Indexes
    patches: Indexes  # of each triangle; no two instances share one
    owners: Indexes  # the instance of each triangle
    colours: Floats  # a row for each instance

    @staticmethod
    def of(instances: Sequence[Instance]) -> "Scene":
        by_shape: dict[Shape, list[int]] = {}
        for index, instance in enumerate(instances):
            by_shape.setdefault(instance.part.shape, []).append(index)
        matrices = matrices_of([instance.placement for instance in instances])
        meshes = [(shaded_mesh_of(shape), uses) for shape, uses in by_shape.items()]
        sizes = [(len(mesh.points) * len(uses), len(mesh.triangles) * len(uses)) for mesh, uses in meshes]
        ends = np.cumsum([(0, 0), *sizes], axis=0)
        # Filled in place, and no wider than need be: a long conveyor has millions of each.
        points, normals = np.empty((3, ends[-1, 0])), np.empty((3, ends[-1, 0]), np.float32)
        triangles, (patches, owners) = np.empty((3, ends[-1, 1]), np.int32), np.empty((2, ends[-1, 1]), np.int32)
        for (mesh, uses), (start, end) in zip(meshes, pairwise(ends), strict=True):
            own_points, own_triangles = map(slice, start, end)
            rows = matrices[uses, :3].transpose(1, 0, 2)
            firsts = start[0] + len(mesh.points) * np.arange(len(uses))[:, None]
            points[:, own_points] = (rows[..., :3] @ mesh.points.T + rows[..., 3:]).reshape(3, -1)
            normals[:, own_points] = (rows[..., :3] @ mesh.normals.T).reshape(3, -1)
            triangles[:, own_triangles] = (mesh.triangles.T[:, None] + firsts).reshape(3, -1)
            patches[own_triangles] = (mesh.patches + firsts).ravel()
            owners[own_triangles] = np.repeat(uses, len(mesh.patches))
        colours = np.array([instance.part.colour for instance in instances], dtype=float)
        return Scene(points, normals, triangles, patches, owners, colours)

    def visible(self, x: Floats, y: Floats) -> NDArray[np.intp]:
        """Which triangles show, with the points at these pixels."""
        batches = np.array_split(self.triangles, self.triangles.shape[1] // BATCH + 1, axis=1)
        return np.flatnonzero(np.concatenate([visible(x.take(each), y.take(each)) for each in batches]))


@dataclass(frozen=True)
class Camera:
    axes: Floats  # rows: right, down, and away from the eye
    scale: float  # pixels to a millimetre
    shift: Floats

    @staticmethod
    def fitted(points: Floats, view: Vector, size: tuple[int, int], footer: float) -> "Camera":
        frame = at((0, 0, 0), view, cross(Z, view) if view[0] or view[1] else X)
        axes = np.array([frame.x, frame.y, frame.z]) * [[1], [-1], [-1]]
        seen = axes @ points
        low, high = seen.min(axis=1), seen.max(axis=1)
        room = np.array([size[0], size[1] - footer, 0])
        scale = float(((room[:2] - 2 * MARGIN * min(size)) / (high - low)[:2]).min())
        return Camera(axes, scale, room / 2 - scale * (low + high) / 2)

    def project(self, points: Floats, samples: int = 1) -> Floats:
        projected = self.axes * self.scale * samples @ points
        projected += self.shift[:, None] * samples
        return projected
