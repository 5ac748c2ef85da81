"""One watertight mesh for each unique shape, shared by weighing, the fit check and the exports."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from generators.part import REMEMBERED, Bought, Part, Shape, solid_of
from generators.remembered import Remembered, remembered
from generators.topology import faces_of
from rollwright import cores, own_process
from rollwright.triangulating import Patch, patches_of, triangulate

with own_process.without("scipy", "networkx"):  # they take half a second, and serve no call made here
    import trimesh

TOLERANCE = 0.1  # mm: the farthest that a facet lies from the true surface
ANGLE = 0.3  # rad
VOLUME_ERROR = 0.005  # beyond this share of the solid's own volume, a mesh is made again, finer
MANY_FACETS = 5000  # such a mesh is left as it is: it would take seconds to refine
HOLE_ANGLE, WIRY_ANGLE = 0.55, 0.8  # rad


@dataclass(frozen=True, eq=False)
class Meshed:
    """In millimetres, in the part's own frame. Callers must not change it."""

    points: NDArray[np.float64]
    corners: NDArray[np.intp]  # of each triangle, face by face
    watertight: bool
    volume: float
    centre: NDArray[np.float64]
    inertia: NDArray[np.float64]  # mm^5: the tensor about the centre, for a density of one


def make_ready(shapes: Iterable[Shape]) -> None:
    """Builds, meshes and examines them on all cores. One that fails is left to raise where it is asked for."""
    with making_ready(shapes) as finish:
        finish()


@contextmanager
def making_ready(shapes: Iterable[Shape]) -> Iterator[Callable[[], None]]:
    """Other cores start on it. Gives what finishes it, without which their work is dropped."""
    caches: tuple[Remembered[Shape, Any], ...] = solid_of, true_volume, meshed, is_valid
    new = [shape for shape in dict.fromkeys(shapes) if shape not in meshed][:REMEMBERED]
    new.sort(key=lambda shape: shape.FLAT_SIDED)  # these are quick, and so share out evenly at the end

    def made(shape: Shape) -> list[Any]:
        with suppress(Exception):
            return [cache(shape) for cache in caches]
        return []

    def finish() -> None:
        for shape, found in zip(new, results(), strict=True):
            for cache, each in zip(caches, found, strict=False):
                cache.keep(shape, each)

    with cores.mapping(made, new) as results:
        yield finish


@remembered(REMEMBERED)
def is_valid(shape: Shape) -> bool:
    return solid_of(shape).isValid()


@remembered(REMEMBERED)
def true_volume(shape: Shape) -> float:
    """Of the solid, in mm^3."""
    return solid_of(shape).Volume()


@remembered(REMEMBERED)
def meshed(shape: Shape) -> Meshed:
    if not shape.FOREIGN:
        with suppress(Exception):  # what fails again below is raised there
            if (mesh := _fine_enough(shape, quickly=True)).watertight:
                return mesh
    return _fine_enough(shape, quickly=False)


def angle_of(shape: Shape) -> float:
    """The mesher's. A finer one makes a round part's mass true: the tolerance holds with any."""
    return WIRY_ANGLE if shape.WIRY else HOLE_ANGLE if shape.FLAT_SIDED else ANGLE


def _fine_enough(shape: Shape, quickly: bool) -> Meshed:
    solid, angle = solid_of(shape), angle_of(shape)
    if shape.WIRY:
        return _triangulated(solid, TOLERANCE, angle, quickly)
    volume = true_volume(shape)
    # The two sides of a bend in thin sheet can get different counts of facets, and then their errors do not cancel.
    for fineness in 1, 2, 4:
        mesh = _triangulated(solid, TOLERANCE / fineness**2, angle / fineness, quickly)
        if abs(mesh.volume - volume) <= VOLUME_ERROR * volume or len(mesh.corners) > MANY_FACETS:
            break
    return mesh


def _triangulated(solid: cq.Solid, tolerance: float, angle: float, quickly: bool) -> Meshed:
    triangulate(solid.wrapped, tolerance, angle, quickly)
    points, corners = _welded(patches_of(faces_of(solid.wrapped)))
    weight = trimesh.triangles.mass_properties(np.asfortranarray(points[corners]))
    assert weight.inertia is not None
    return Meshed(points, corners, _is_watertight(corners), float(weight.volume), weight.center_mass, weight.inertia)


def _welded(patches: list[Patch]) -> Patch:
    """Faces share the points of their common edges. A triangle that collapses, as at a cone's tip, is dropped."""
    own_points, own_corners = zip(*patches, strict=True)
    points, firsts = np.concatenate(own_points), np.cumsum([0, *map(len, own_points[:-1])])
    corners = np.concatenate(own_corners) + np.repeat(firsts, list(map(len, own_corners)))[:, None]
    kept, numbers = trimesh.grouping.unique_rows(points, digits=5, keep_order=True)
    corners = numbers[corners]
    return points[kept], corners[(corners != corners[:, [1, 2, 0]]).all(axis=1)]


def _is_watertight(corners: NDArray[np.intp]) -> bool:
    """Each edge is run along once each way."""
    following = corners[:, [1, 2, 0]]
    there, back = np.sort(corners << 32 | following, axis=None), np.sort(following << 32 | corners, axis=None)
    return len(there) > 0 and np.array_equal(there, back) and bool(np.diff(there).all())


@remembered(REMEMBERED)
def mesh_of(shape: Shape) -> trimesh.Trimesh:
    return trimesh.Trimesh(meshed(shape).points, meshed(shape).corners, process=False)


@remembered(REMEMBERED)
def size_of(shape: Shape) -> float:
    """The longest side of its box, in millimetres."""
    return float(np.ptp(meshed(shape).points, axis=0).max())


def mass_of(part: Part) -> float:
    """In kilograms: the catalog's figure for a bought part, or else its volume times the density."""
    if isinstance(part.supply, Bought) and part.supply.mass is not None:
        return part.supply.mass
    return _volume_of(part.shape) * part.density


def density_of(part: Part) -> float:
    """In kg/m^3. A bought part is a simplified solid, so this is the density that gives it its catalog mass."""
    if isinstance(part.supply, Bought) and part.supply.mass is not None:
        return part.supply.mass / _volume_of(part.shape)
    return part.density


def _volume_of(shape: Shape) -> float:
    """In m^3. A spring's mesh lies 3% within its wire."""
    return (true_volume(shape) if shape.WIRY else meshed(shape).volume) * 1e-9
