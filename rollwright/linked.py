"""What is joined to what, with numpy alone: scipy takes longer to import than a whole build spends here."""

import numpy as np
from numpy.typing import NDArray


def groups_of(links: NDArray[np.intp], count: int) -> NDArray[np.intp]:
    """For each of `count` nodes, its group's number. Groups are numbered in the order of their first nodes."""
    lowest = np.arange(count)
    a, b = links.reshape(-1, 2).T
    while len(a):
        np.minimum.at(lowest, np.maximum(a, b), np.minimum(a, b))
        while not np.array_equal(further := lowest[lowest], lowest):
            lowest = further
        a, b = lowest[a], lowest[b]
        apart = a != b
        a, b = a[apart], b[apart]
    return np.cumsum(lowest == np.arange(count), dtype=np.intp)[lowest] - 1


def shared_edges(triangles: NDArray[np.intp]) -> NDArray[np.intp]:
    """For each edge between two triangles, the corner (3 x triangle + 0, 1 or 2) at which it starts in each."""
    start, end = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
    keys = np.minimum(start, end) * triangles.size + np.maximum(start, end)
    order = np.argsort(keys)
    first = np.flatnonzero(np.diff(keys[order]) == 0)
    return np.column_stack([order[first], order[first + 1]])
