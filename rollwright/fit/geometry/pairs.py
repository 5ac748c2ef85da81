"""The overlap and the gap of two placed solids, worked out once for each unique pair and relative placement."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from generators.placement import Placement, Vector
from generators.remembered import remembered
from rollwright import cores
from rollwright.fit.geometry import kernel
from rollwright.fit.geometry.boxes import box_separation
from rollwright.fit.geometry.crossing import proven_apart
from rollwright.fit.geometry.edges import EXACT
from rollwright.fit.geometry.facets import Floats, pierce, seen_from
from rollwright.fit.geometry.keyway import proven_in_keyway
from rollwright.fit.geometry.solid import Placed, Solid

REMEMBERED = 16384  # pairs: some dozens of machines
_CORNERS = 8


@dataclass(frozen=True)
class Overlap:
    volume: float  # mm3
    centre: Vector


def overlap(a: Placed, b: Placed) -> Overlap | None:
    """None where they at most touch."""
    found = _overlap((a.solid, b.solid, a.place_of(b)))
    return found and Overlap(found.volume, a.placement.point(found.centre))


@contextmanager
def foreseeing_overlaps(pairs: Iterable[tuple[Placed, Placed]]) -> Iterator[None]:
    """Other cores work them out meanwhile, and this one helps at the end. One that fails is left to raise later."""
    unique = [key for key in dict.fromkeys((a.solid, b.solid, a.place_of(b)) for a, b in pairs) if key not in _overlap]
    by_solids: dict[tuple[Solid, Solid], list[tuple[Solid, Solid, Placement]]] = {}
    for key in unique[:REMEMBERED]:
        by_solids.setdefault(key[:2], []).append(key)  # so that a solid's faces are mostly read by one process

    def measured(keys: list[tuple[Solid, Solid, Placement]]) -> list[Overlap | None]:
        with suppress(Exception):
            return [_overlap(key) for key in keys]
        return []

    groups = list(by_solids.values())
    with cores.mapping(measured, groups, spare=True) as results:
        yield
        for keys, found in zip(groups, results(), strict=True):
            for key, shared in zip(keys, found, strict=False):
                _overlap.keep(key, shared)


def within(a: Placed, b: Placed, limit: float) -> bool:
    return _within(a.solid, b.solid, a.place_of(b), limit)


def gap(a: Placed, b: Placed, reach: float, limit: float = 0) -> float:
    """At most `reach`, and never more than the true gap: less by up to twice the two meshes' error.

    Where that error would leave in doubt whether the gap is as much as `limit`, it is exact.
    """
    return _gap(a.solid, b.solid, a.place_of(b), reach, limit)


def narrowest(a: Placed, b: Placed, reach: float) -> tuple[float, Vector] | None:
    """The exact distance between their surfaces, and where it is. None beyond `reach`."""
    b_in_a, error = a.place_of(b), a.solid.mesh_error + b.solid.mesh_error
    meshed = a.solid.watertight and b.solid.watertight
    if meshed and _mesh_gap(a.solid, b.solid, b_in_a, reach + error + 0.01) > reach + error:
        return None
    found = kernel.nearest(a.solid, b.solid, b_in_a, reach)
    return found and (found[0], a.placement.point(found[1]))


@remembered(REMEMBERED)
def _overlap(pair: tuple[Solid, Solid, Placement]) -> Overlap | None:
    a, b, b_in_a = pair
    if box_separation(a, b, b_in_a) >= -EXACT:
        return None
    if not (a.watertight and b.watertight):
        volume, centre = kernel.common(a, b, b_in_a)
        return Overlap(volume, centre) if volume > EXACT else None
    if proven_in_keyway(b, a, b_in_a) or proven_in_keyway(a, b, b_in_a.inverse()) or proven_apart(a, b, b_in_a):
        return None
    error = a.mesh_error + b.mesh_error
    shared = a.manifold ^ _moved(b, b_in_a)
    if shared.is_empty() and _mesh_gap(a, b, b_in_a, error + 0.01) > error:
        return None
    volume, centre = kernel.common(a, b, b_in_a)
    # The kernel can fail silently on faces that nearly coincide. Faceting explains only a skin of what meshes share.
    if shared.volume() - error * shared.surface_area() > 1.01 * volume + 0.01:
        x0, y0, z0, x1, y1, z1 = shared.bounding_box()
        return Overlap(shared.volume(), ((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2))
    return Overlap(volume, centre) if volume > EXACT else None


@lru_cache(maxsize=REMEMBERED)
def _within(a: Solid, b: Solid, b_in_a: Placement, limit: float) -> bool:
    error = a.mesh_error + b.mesh_error
    small, large, small_in_large = (a, b, b_in_a.inverse()) if len(a.vertices) < len(b.vertices) else (b, a, b_in_a)
    # Any two points that are near enough settle it, and these are far cheaper to find than the nearest two.
    if _lie_near(small.end_points, seen_from(small_in_large, large.triangles), limit - error):
        return True
    if _has_corner_near(a, b, b_in_a, limit - error) or _has_corner_near(b, a, b_in_a.inverse(), limit - error):
        return True
    reach = limit + error + 0.01
    if a.watertight and b.watertight:
        meshed = _mesh_gap(a, b, b_in_a, reach)
        if not meshed or abs(meshed - limit) >= error:
            return meshed <= limit + EXACT
    return kernel.surface_distance(a, b, b_in_a, reach) <= limit + EXACT


def _has_corner_near(solid: Solid, other: Solid, other_in_solid: Placement, limit: float) -> bool:
    """Tries a few of its vertices that are in the other's box, along each of the other's axes."""
    points = seen_from(other_in_solid, solid.vertices)
    points = points[((points >= other.box[0] - limit) & (points <= other.box[1] + limit)).all(axis=1)]
    few = points[:: len(points) // _CORNERS + 1]
    turns = [0, 1, 2], [1, 2, 0], [2, 0, 1]
    return len(few) > 0 and any(_lie_near(few[:, axes], other.triangles.T[axes].T, limit) for axes in turns)


def _lie_near(points: Floats, triangles: Floats, limit: float) -> bool:
    """Whether one of the points is within `limit` of a triangle, straight along z."""
    line, z, _ = pierce(triangles, points[:, :2])
    return bool((abs(z - points[line, 2]) <= limit).any())


@lru_cache(maxsize=REMEMBERED)
def _gap(a: Solid, b: Solid, b_in_a: Placement, reach: float, limit: float) -> float:
    boxed = box_separation(a, b, b_in_a)
    if boxed >= reach:
        return reach
    error = a.mesh_error + b.mesh_error
    meshed = _mesh_gap(a, b, b_in_a, reach + error)
    least = min(max(meshed - error, boxed, 0), reach)
    if error and meshed and least < limit - EXACT <= meshed + error:
        return kernel.surface_distance(a, b, b_in_a, min(meshed + error, reach))
    return least


def _mesh_gap(a: Solid, b: Solid, b_in_a: Placement, reach: float) -> float:
    """Zero where one mesh is buried in the other."""
    return float(a.manifold.min_gap(_moved(b, b_in_a), reach))


def _moved(solid: Solid, placement: Placement) -> Any:
    return solid.manifold.transform(placement.matrix()[:3])
