"""Arithmetic on arrays of triangles, shaped (triangle, corner, coordinate), about and along the z axis."""

import numpy as np
from numpy.typing import NDArray

from generators.placement import Placement
from rollwright.linked import shared_edges

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])  # corners


def seen_from(frame: Placement, points: Floats) -> Floats:
    """The points in the frame's own coordinates. In Fortran order, where a minimum over corners is far quicker."""
    axes = np.array([frame.x, frame.y, frame.z])
    turned: Floats = axes @ (points.T.reshape(3, -1) - np.array(frame.origin)[:, None])
    return turned.reshape(points.T.shape).T


def covers_axis(polygons: Floats) -> Mask:
    """Of convex polygons with any one number of corners."""
    following = _following(polygons)
    turns = polygons[..., 0] * following[..., 1] - polygons[..., 1] * following[..., 0]
    one_way = (turns.min(axis=1) >= -1e-12) | (turns.max(axis=1) <= 1e-12)
    covers: Mask = one_way & (np.abs(turns.sum(axis=1)) > 1e-9)
    return covers


def radii(polygons: Floats) -> tuple[Floats, Floats]:
    """How near to the axis each convex polygon comes, and how far from it it reaches."""
    run = _following(polygons) - polygons
    x, y, dx, dy = polygons[..., 0], polygons[..., 1], run[..., 0], run[..., 1]
    share = (-(x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-30)).clip(0, 1)
    nearest = np.sqrt(((x + share * dx) ** 2 + (y + share * dy) ** 2).min(axis=1))
    return np.where(covers_axis(polygons), 0, nearest), np.sqrt((x * x + y * y).max(axis=1))


def radii_between(triangles: Floats, low: float, high: float) -> tuple[Floats, Floats]:
    """The same for the part of each triangle between two heights. Each triangle must reach that far."""
    run = _following(triangles) - triangles
    z, rise = triangles[..., 2], run[..., 2]
    reaches = (np.minimum(z, z + rise) <= high + 1e-9) & (np.maximum(z, z + rise) >= low - 1e-9)
    level = np.abs(rise) < 1e-12
    slope = 1 / np.where(level, 1, rise)
    shares = np.sort([np.where(level, 0, (low - z) * slope), np.where(level, 1, (high - z) * slope)], axis=0)
    ends = triangles[..., :2] + shares.clip(0, 1)[..., None] * run[..., :2]
    # The clipped edges' ends, in order, outline the piece. An edge that is cut away repeats the end before it.
    ends = np.where(reaches[..., None], ends, ends[1][:, [2, 0, 1]])
    return radii(ends.transpose(1, 2, 0, 3).reshape(-1, 6, 2))


def near_to(triangles: Floats, low: Floats, high: Floats) -> Floats:
    """Those whose boxes reach the column along z between two (x, y) corners."""
    corners = triangles.T[:2]
    x, y = np.logical_and((corners <= high[:, None, None]).any(axis=1), (corners >= low[:, None, None]).any(axis=1))
    return triangles.T.compress(x & y, axis=2).T


def section(heights: Floats, along: Floats) -> Floats:
    """Where each triangle that passes height zero does so, from and to. Both are given at each corner."""
    below = heights < 0
    cut = below.any(axis=1) & ~below.all(axis=1)
    heights, along, below = heights[cut], along[cut], below[cut]
    passes = below != below[:, [1, 2, 0]]
    share = heights[passes] / (heights - _following(heights))[passes]
    return np.sort((along[passes] + share * (_following(along) - along)[passes]).reshape(-1, 2), axis=1)


def pierce(triangles: Floats, points: Floats) -> tuple[NDArray[np.intp], Floats, Mask]:
    """Where lines along z through the (x, y) points cross the triangles: which line, at what z, and if it leaves."""
    x, y, z = near_to(triangles, points.min(axis=0), points.max(axis=0)).T
    x1, y1, x2, y2 = x[_NEXT], y[_NEXT], x[_LAST], y[_LAST]
    lines = np.array([y1 - y2, x2 - x1, x1 * y2 - y1 * x2])  # the side opposite each corner
    area = lines[2].sum(axis=0)
    (facing,) = (np.abs(area) > 1e-9).nonzero()
    lines = lines.take(facing, axis=2) / area[facing]
    padded = np.ones((len(points), 3))
    padded[:, :2] = points
    weights = (padded @ lines.transpose(1, 0, 2)).reshape(3, -1)  # of each corner, for each point and triangle
    (hits,) = (np.minimum(np.minimum(weights[0], weights[1]), weights[2]) >= -1e-12).nonzero()
    line, hit = np.divmod(hits, max(len(facing), 1))
    crossed = facing.take(hit)
    return line, (weights.take(hits, axis=1) * z.take(crossed, axis=1)).sum(axis=0), area.take(crossed) > 0


def winding(triangles: Floats) -> float:
    """How often a closed mesh wraps the origin: 1 inside, 0 outside. Van Oosterom and Strackee's solid angles."""
    a, b, c = triangles.transpose(1, 2, 0)
    la, lb, lc = np.sqrt((triangles * triangles).sum(axis=2)).T
    volumes = (a * _cross(b, c)).sum(axis=0)
    spreads = la * lb * lc + (a * b * lc + b * c * la + c * a * lb).sum(axis=0)
    return float(np.arctan2(volumes, spreads).sum() / (2 * np.pi))


def edges_between_faces(
    vertices: Floats, corners: NDArray[np.intp], face_of: NDArray[np.intp]
) -> tuple[NDArray[np.intp], Mask]:
    """Of a watertight mesh: the two faces at each, in order, and whether it is convex beyond what faceting gives."""
    edges = shared_edges(corners)
    edges = edges[np.diff(face_of[edges // 3])[:, 0] != 0]
    starts, lasts = (vertices.T.take(corners[:, order].take(edges.T), axis=1) for order in ([0, 1, 2], _LAST))
    along = starts[:, 1] - starts[:, 0]  # the way that the first triangle runs
    one, other = _cross(along, lasts[:, 0] - starts[:, 0]), _cross(lasts[:, 1] - starts[:, 1], along)
    sine = (_cross(one, other) * along).sum(axis=0) / np.sqrt((along * along).sum(axis=0))
    turn = np.arctan2(sine, (one * other).sum(axis=0))
    return np.sort(face_of[edges // 3], axis=1), (turn > 0.5) & (turn < 2.8)


def _cross(a: Floats, b: Floats) -> Floats:
    """Of vectors along the first axis."""
    return np.asarray(a[_NEXT] * b[_LAST] - a[_LAST] * b[_NEXT])


def _following(polygons: Floats) -> Floats:
    return np.concatenate([polygons[:, 1:], polygons[:, :1]], axis=1)
