"""Many parts seen from one side: the edges of their meshes, hidden by a z-buffer that is finer than a line."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from generators.part import Shape
from rollwright.drawings.projection_lines import Floats
from rollwright.drawings.sheet import Box
from rollwright.export import raster
from rollwright.export.normals import CREASE
from rollwright.meshing import TOLERANCE, meshed

Ints = NDArray[np.intp]

SLIVER = 1.5 * TOLERANCE  # mm: the height of a triangle
DOUBTFUL = np.radians(70)  # a sharper crease is never the mesh's own
EDGE_ON = 1e-5
BEHIND = 1.5 * TOLERANCE  # mm: the meshes of two parts that touch may cross by this much
STUB = 2.5  # pixels: a hidden edge shows for about one pixel where it leaves a visible one
BORDER = 2  # pixels


@dataclass(frozen=True, eq=False)
class Surface:
    """A closed mesh, with what a view needs to know of its edges."""

    points: Floats
    triangles: Ints
    normals: Floats
    edges: Ints  # their two points; only where the surface turns
    sides: Ints  # their two triangles
    sharp: NDArray[np.bool_]
    convex: NDArray[np.bool_]

    def facing(self, eye: Floats) -> tuple[Ints, Ints]:
        """The triangles that face the eye, and the sharp edges and silhouettes that the part itself may show."""
        front = self.normals @ eye > EDGE_ON
        one, other = front[self.sides.T]
        return self.triangles[front], self.edges[(one & other & self.sharp) | ((one != other) & self.convex)]


@dataclass(frozen=True)
class Body:
    surface: Surface
    matrix: Floats  # from its own frame to the view's, whose z points at the eye
    owner: int


@dataclass(frozen=True)
class Sight:
    """In millimetres of the model, along the view's x and y."""

    segments: Floats  # n by 2 ends by 2
    owners: NDArray[np.int32]  # of the nearest body at each pixel, or -1; rows run down
    corner: tuple[float, float]  # the centre of the top left pixel
    pixel: float
    buffer: raster.Raster

    @cached_property
    def _planes(self) -> Floats:
        return np.column_stack([self.buffer.depth, [0, 0, np.inf]])

    def heights(self, rows: Ints, columns: Ints) -> Floats:
        """The z of what is seen at these pixels."""
        a, b, c = self._planes[:, self.buffer.triangle[rows, columns]]
        return np.asarray(-(a * columns + b * rows + c))

    def places(self, rows: Ints, columns: Ints) -> Floats:
        return np.column_stack([self.corner[0] + columns * self.pixel, self.corner[1] - rows * self.pixel])


def surface(points: Floats, triangles: Ints) -> Surface:
    corners = points[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, 1e-300)[:, None]
    start, end = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    keys = np.minimum(start, end) * len(points) + np.maximum(start, end)
    order = np.argsort(keys)
    first = np.flatnonzero(np.diff(keys[order]) == 0)
    edges, sides = np.column_stack([start, end])[order[first]], np.column_stack([order[first], order[first + 1]]) // 3
    run = points[edges[:, 1]] - points[edges[:, 0]]
    # A sliver's normal may point anywhere, as on a small fillet. It takes that of its neighbour on its longest side.
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    thin, lengths = areas < SLIVER * longest, np.linalg.norm(run, axis=1)
    for _ in range(3):
        for own, other in sides.T, sides.T[::-1]:
            turn = (normals[own] * normals[other]).sum(axis=1)
            astray = (areas[own] < 1e-7) | ((turn < np.cos(CREASE / 2)) & (turn > np.cos(DOUBTFUL)))
            takes = thin[own] & astray & (lengths > longest[own] - 1e-9) & (areas[other] > areas[own])
            normals[own[takes]] = normals[other[takes]]
    one, other = normals[sides.T]
    turn, convex = (one * other).sum(axis=1), (np.cross(one, other) * run).sum(axis=1) > 0
    sharp = turn < np.cos(CREASE)
    # What false creases are left end in the open, unlike true ones.
    while True:
        ends = np.bincount(edges[sharp].ravel(), minlength=len(points))[edges] == 1
        if not (loose := sharp & (turn > np.cos(DOUBTFUL)) & ends.any(axis=1)).any():
            break
        sharp, convex = sharp & ~loose, convex & ~loose
    kept = sharp | convex
    return Surface(points, triangles, normals, edges[kept], sides[kept], sharp[kept], convex[kept])


@lru_cache(maxsize=1024)
def surface_of(shape: Shape) -> Surface:
    mesh = meshed(shape)
    return surface(mesh.points, mesh.corners)


def see(bodies: Sequence[Body], windows: Sequence[Box], pixel: float) -> list[Sight]:
    """What shows within each window."""
    gathered = _gathered(bodies)
    return [_sight(*gathered, window, pixel) for window in windows]


def _sight(points: Floats, owners: Ints, triangles: Ints, edges: Ints, window: Box, pixel: float) -> Sight:
    left, bottom, right, top = window
    corner = left - (BORDER + 0.37) * pixel, top + (BORDER + 0.37) * pixel  # so that few edges meet a pixel's centre
    size = int((right - left) / pixel) + 2 * BORDER + 3, int((top - bottom) / pixel) + 2 * BORDER + 3
    flat = np.array([(points[0] - corner[0]) / pixel, (corner[1] - points[1]) / pixel, -points[2]])

    within = (flat[0] > 0)[triangles].any(axis=0) & (flat[0] < size[0])[triangles].any(axis=0)
    triangles = triangles.compress(within, axis=1)
    x, y = flat[0][triangles], flat[1][triangles]
    drawn = np.flatnonzero(raster.visible(x, y))
    x, y, triangles = x.take(drawn, axis=1), y.take(drawn, axis=1), triangles.take(drawn, axis=1)
    buffer = raster.rasterise(x, y, flat[2][triangles], size)
    shown = np.append(owners[triangles[0]], -1).astype(np.int32)[buffer.triangle]
    low, high = (left - corner[0]) / pixel - 1e-3, (right - corner[0]) / pixel + 1e-3
    edges = edges.compress((flat[0] >= low)[edges].any(axis=0) & (flat[0] <= high)[edges].any(axis=0), axis=1)
    start, end = _clipped(flat.take(edges[0], axis=1), flat.take(edges[1], axis=1), low, high)
    segments = _unhidden(start, end, owners[edges[0]], buffer, shown) * (pixel, -pixel) + corner
    return Sight(segments, shown, corner, pixel, buffer)


def _gathered(bodies: Sequence[Body]) -> tuple[Floats, Ints, Ints, Ints]:
    """Points, 3 by n, and the owner of each; triangles, 3 by n; edges, 2 by n."""
    known: dict[tuple[Surface, bytes], tuple[Ints, Ints]] = {}
    points, triangles, edges, count = [np.empty((3, 0))], [np.empty((0, 3), np.intp)], [np.empty((0, 2), np.intp)], 0
    for body in bodies:
        eye = body.matrix[2, :3]
        key = body.surface, (eye.round(9) + 0.0).tobytes()
        if key not in known:
            known[key] = body.surface.facing(eye)
        points.append(body.matrix[:3, :3] @ body.surface.points.T + body.matrix[:3, 3:])
        triangles.append(known[key][0] + count)
        edges.append(known[key][1] + count)
        count += len(body.surface.points)
    owners = np.repeat([-1, *(body.owner for body in bodies)], [each.shape[1] for each in points])
    return np.hstack(points), owners, np.concatenate(triangles).T.copy(), np.concatenate(edges).T.copy()


def _clipped(start: Floats, end: Floats, left: float, right: float) -> tuple[Floats, Floats]:
    run = end - start
    across = np.where(run[0] == 0, 1, run[0])
    one, other = (each + run * ((each[0].clip(left, right) - each[0]) / across) for each in (start, end))
    return one, other


def _unhidden(start: Floats, end: Floats, owners: Ints, buffer: raster.Raster, shown: NDArray[np.int32]) -> Floats:
    """Each edge is tried once a pixel. A point is hidden if the faces at all four pixels round it pass before it."""
    run = end - start
    length = np.hypot(run[0], run[1])
    count = np.ceil(length).astype(np.intp)
    if not count.any():
        return np.empty((0, 2, 2))
    edge, firsts = np.repeat(np.arange(len(count)), count), np.cumsum(count) - count
    step = np.arange(len(edge)) - firsts[edge]
    share = (step + 0.5) / count[edge]
    x, y, depth = (start[axis][edge] + run[axis][edge] * share for axis in range(3))
    width, nearest = buffer.triangle.shape[1], buffer.triangle.ravel()
    cell = y.astype(np.intp) * width + x.astype(np.intp)
    a, b, c = np.column_stack([buffer.depth, [0, 0, np.inf]])
    seen, grazed, owner = np.zeros(len(edge), bool), np.zeros(len(edge), bool), owners[edge]
    for offset in 0, 1, width, width + 1:
        face = nearest.take(cell + offset, mode="clip")
        passes = a[face] * x + b[face] * y + c[face] > depth - BEHIND
        seen |= passes
        grazed |= ~passes & (shown.take(cell + offset, mode="clip") != owner)

    within = edge[1:] == edge[:-1]
    seen[1:-1] |= seen[:-2] & seen[2:] & within[1:] & within[:-1]
    goes_on = seen[1:] & seen[:-1] & within
    first, last = np.flatnonzero(seen & ~np.append(False, goes_on)), np.flatnonzero(seen & ~np.append(goes_on, False))
    # An edge that runs just behind another part's outline shows in dashes, none of which is ever clear of that part.
    clear = np.cumsum(np.append(0, seen & ~grazed))
    dash = (clear[last + 1] == clear[first]) & (last - first + 1 < count[edge[first]])
    first, last = first[~dash], last[~dash]
    edge = edge[first]
    shares = np.column_stack([step[first], step[last] + 1]) / count[edge, None]
    part = shares[:, 1] - shares[:, 0]
    kept = (part * length[edge] > STUB) | (part >= 0.5)
    edge, shares = edge[kept], shares[kept]
    return np.asarray(start[:2, edge].T[:, None] + run[:2, edge].T[:, None] * shares[:, :, None])
