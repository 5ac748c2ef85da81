"""Meshes made ready for shading: smooth over round faces, and split along sharp edges."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from generators.part import Shape
from rollwright.linked import groups_of, shared_edges
from rollwright.meshing import meshed

CREASE = math.radians(29)  # more than a round face turns between facets, less than a 30 degree chamfer
FLAT = math.radians(0.1)


@dataclass(frozen=True)
class ShadedMesh:
    points: NDArray[np.float64]  # a point on a sharp edge comes once for each side
    normals: NDArray[np.float64]  # of each point
    triangles: NDArray[np.intp]
    patches: NDArray[np.intp]  # of each triangle: the same number wherever no sharp edge lies between


@lru_cache(maxsize=1024)
def shaded_mesh_of(shape: Shape) -> ShadedMesh:
    mesh = meshed(shape)
    points, triangles = mesh.points, mesh.corners
    sides = points[triangles[:, [1, 2, 0]]] - points[triangles]
    areas = np.cross(sides[:, 0], sides[:, 1])
    facet_normals = normalised(areas)

    edges = shared_edges(triangles)
    neighbours = edges // 3
    turn = np.einsum("ij,ij->i", facet_normals[neighbours[:, 0]], facet_normals[neighbours[:, 1]])
    smooth = turn > math.cos(CREASE)
    patches = groups_of(neighbours[smooth], len(triangles))
    flats = groups_of(neighbours[turn > math.cos(FLAT)], len(triangles))

    # The two triangles run along their edge in opposite directions, so the start of one meets the end of the other.
    starts = edges[smooth]
    ends = starts - starts % 3 + (starts + 1) % 3
    point_of_corner = groups_of(np.column_stack([starts.ravel(), ends[:, ::-1].ravel()]), triangles.size)

    # Weighing by angle ignores how a face was cut into triangles. Weighing by the area of the whole flat keeps a
    # plate's face from looking bowed where it runs into a bend.
    directions = normalised(sides)
    angles = np.arccos(np.clip(-np.einsum("ijk,ijk->ij", directions, directions[:, [2, 0, 1]]), -1, 1))
    weights = angles * np.bincount(flats, np.linalg.norm(areas, axis=1))[flats, None]
    normals = np.column_stack(
        [np.bincount(point_of_corner, (weights * component[:, None]).ravel()) for component in facet_normals.T]
    ).astype(np.float64)
    normals[~normals.any(axis=1)] = 0, 0, 1  # the corners of a triangle with no area
    split_points = np.empty_like(normals)
    split_points[point_of_corner] = points[triangles.ravel()]
    return ShadedMesh(split_points, normalised(normals), point_of_corner.reshape(-1, 3), patches)


def normalised(vectors: NDArray[np.float64]) -> NDArray[np.float64]:
    lengths: NDArray[np.float64] = np.sqrt(np.einsum("...i,...i", vectors, vectors))[..., None]
    return vectors / np.maximum(lengths, 1e-300)
