"""Boxes: which solids, and which of their faces, can be near each other at all."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from generators.placement import Placement, inverses_of, matrices_of
from rollwright.fit.geometry.facets import Floats, Mask
from rollwright.fit.geometry.solid import Placed, Solid

_FEW = 200  # boxes: each is then tried against all, in less time than a tree takes to grow


def moved(boxes: Floats, matrices: Floats) -> Floats:
    """The upright boxes around boxes that are moved by 4 x 4 matrices."""
    if matrices.ndim == 2:
        turn = matrices[:3, :3].T / 2
        middle = (boxes[..., :1, :] + boxes[..., 1:, :]).reshape(-1, 3) @ turn + matrices[:3, 3]
        reach = (boxes[..., 1:, :] - boxes[..., :1, :]).reshape(-1, 3) @ np.abs(turn)
        return np.asarray(np.concatenate([middle - reach, middle + reach], axis=1).reshape(boxes.shape))
    low, high, turns = boxes[..., 0, :, None], boxes[..., 1, :, None], matrices[..., :3, :3]
    centre = (turns @ (low + high))[..., 0] / 2 + matrices[..., :3, 3]
    half = (np.abs(turns) @ (high - low))[..., 0] / 2
    return np.stack([centre - half, centre + half], axis=-2)


def separation(a: Floats, b: Floats) -> Floats:
    """The widest slab that parts the boxes: zero where they touch, negative where they overlap."""
    gaps = np.maximum(a[..., 0, :] - b[..., 1, :], b[..., 0, :] - a[..., 1, :])
    widest: Floats = np.maximum(np.maximum(gaps[..., 0], gaps[..., 1]), gaps[..., 2])  # quicker than along an axis
    return widest


class Crowd:
    """Placed solids as arrays, with a row for each."""

    def __init__(self, placed: Sequence[Placed]) -> None:
        numbers: dict[Solid, int] = {}
        self.kinds = np.array([numbers.setdefault(each.solid, len(numbers)) for each in placed], dtype=np.intp)
        self.solids = list(numbers)  # by kind
        self.matrices = matrices_of([each.placement for each in placed])

    @cached_property
    def boxes(self) -> Floats:
        """Each in its own frame."""
        return np.array([solid.box for solid in self.solids]).reshape(-1, 2, 3)[self.kinds]

    @cached_property
    def inverses(self) -> Floats:
        return inverses_of(self.matrices)


def world_boxes(solids: Sequence[Placed]) -> Floats:
    crowd = Crowd(solids)
    return moved(crowd.boxes, crowd.matrices)


def near_boxes(boxes: Floats, reach: float, wanted: Mask | None = None) -> NDArray[np.intp]:
    """The pairs within `reach`, in order, the lower index first. It descends a binary tree of boxes around boxes.

    Where `wanted` is given, one of each pair is among those.
    """
    if wanted is not None and np.count_nonzero(wanted) <= _FEW:
        return _near_to_few(boxes, reach, wanted)
    depth = (len(boxes) - 1).bit_length()
    # Each level splits each of its nodes in two across its longest side. The last box is repeated to fill the tree.
    order, centres = np.minimum(np.arange(2**depth), len(boxes) - 1), boxes.mean(axis=1).T.copy()
    for level in range(depth):
        nodes = order.reshape(2**level, -1)
        placed = centres.take(nodes, axis=1)
        along = placed[np.ptp(placed, axis=2).argmax(axis=0), np.arange(len(nodes))]
        order = np.take_along_axis(nodes, along.argsort(axis=1), axis=1).ravel()
    levels = [boxes[order]]
    levels[0][np.flatnonzero(order == len(boxes) - 1)[1:]] = [[np.inf], [-np.inf]]
    for _ in range(depth):
        one, other = levels[0][::2], levels[0][1::2]
        levels.insert(0, np.stack([np.minimum(one, other)[:, 0], np.maximum(one, other)[:, 1]], axis=1))
    pairs = np.zeros((1, 2), dtype=np.intp)
    for level, around in enumerate(levels[1:], start=1):
        pairs = (2 * pairs[:, None] + np.array([[0, 0], [0, 1], [1, 0], [1, 1]], dtype=np.intp)).reshape(-1, 2)
        pairs = pairs[pairs[:, 0] <= pairs[:, 1]]
        if wanted is not None:
            has_one = np.asarray(wanted[order].reshape(2**level, -1).any(axis=1))
            pairs = pairs[has_one[pairs].any(axis=1)]
        pairs = pairs[separation(*around.take(pairs.T, axis=0)) <= reach]
    pairs = np.sort(order[pairs[pairs[:, 0] < pairs[:, 1]]], axis=1)
    return pairs[np.lexsort(pairs.T[::-1])]


def _near_to_few(boxes: Floats, reach: float, wanted: Mask) -> NDArray[np.intp]:
    few, along = np.flatnonzero(wanted), np.ptp(boxes[:, 0], axis=0).argmax()
    low, high = boxes[:, :, along].T.copy()
    first, second = np.nonzero((low - high[few, None] <= reach) & (low[few, None] - high <= reach))
    first = few[first]
    kept = (separation(boxes[first], boxes[second]) <= reach) & ((first < second) | ~wanted[second])
    pairs = np.sort(np.column_stack([first[kept], second[kept]]), axis=1)
    return pairs[np.lexsort(pairs.T[::-1])]


def near_pairs(
    crowd: Crowd, reach: float, boxes: Floats | None = None, wanted: Mask | None = None
) -> dict[tuple[int, int], float]:
    """The pairs that may be within `reach`, the lower index first, each with its boxes' separation.

    `boxes`, each in its solid's own frame, may stand in for the solids' own.
    """
    if len(crowd.kinds) < 2:
        return {}
    boxes, matrices, inverses = crowd.boxes if boxes is None else boxes, crowd.matrices, crowd.inverses
    first, second = near_boxes(moved(boxes, matrices), reach, wanted).T
    apart = np.maximum(
        separation(boxes[first], moved(boxes[second], inverses[first] @ matrices[second])),
        separation(boxes[second], moved(boxes[first], inverses[second] @ matrices[first])),
    )
    return {
        (i, j): gap for i, j, gap in zip(first.tolist(), second.tolist(), apart.tolist(), strict=True) if gap <= reach
    }


def box_separation(a: Solid, b: Solid, b_in_a: Placement) -> float:
    """A lower bound on the gap, from the boxes in each solid's own frame."""
    return max(_separation_in(a, b, b_in_a), _separation_in(b, a, b_in_a.inverse()))


def _separation_in(a: Solid, b: Solid, b_in_a: Placement) -> float:
    """Without numpy, which takes ten times as long over one pair."""
    (x0, y0, z0), (x1, y1, z1) = b.box.tolist()
    centre, gaps = b_in_a.point(((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2)), list[float]()
    for low, high, middle, x, y, z in zip(*a.box.tolist(), centre, b_in_a.x, b_in_a.y, b_in_a.z, strict=True):
        half = (abs(x) * (x1 - x0) + abs(y) * (y1 - y0) + abs(z) * (z1 - z0)) / 2
        gaps += low - middle - half, middle - half - high
    return float(max(gaps))


def near_faces(a: Solid, b: Solid, b_in_a: Placement, reach: float) -> list[tuple[int, int]]:
    """The pairs of faces that may be within `reach`."""
    turn, shift = np.array([b_in_a.x, b_in_a.y, b_in_a.z]), np.array(b_in_a.origin)
    (a_middles, a_halves), (b_middles, b_halves), spread = a.face_reaches, b.face_reaches, np.abs(turn)
    # Each box is seen in both frames: three columns in a's, and three in b's.
    a_middles = np.concatenate([a_middles, (a_middles - shift) @ turn.T], axis=1)
    a_halves = np.concatenate([a_halves, a_halves @ spread.T], axis=1) + reach
    b_middles = np.concatenate([b_middles @ turn + shift, b_middles], axis=1)
    b_halves = np.concatenate([b_halves @ spread, b_halves], axis=1)
    low, high = (b_middles - b_halves).min(axis=0), (b_middles + b_halves).max(axis=0)
    of_a = np.flatnonzero(((a_middles + a_halves >= low) & (a_middles - a_halves <= high)).all(axis=1))
    near = np.abs(a_middles[of_a, None] - b_middles) <= a_halves[of_a, None] + b_halves
    first, second = np.nonzero(near.all(axis=2))
    return list(zip(of_a[first].tolist(), second.tolist(), strict=True))
