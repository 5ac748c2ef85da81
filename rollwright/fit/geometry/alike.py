"""Which pairs of placed solids stand alike, so that measuring one of them measures all."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from rollwright.fit.geometry.boxes import Crowd, moved
from rollwright.fit.geometry.faces import Surface
from rollwright.fit.geometry.facets import Floats
from rollwright.fit.geometry.solid import Solid

# Rounding makes equal placements differ, by more the farther they are from the origin.
_GRID = 1e-9, 1e-9, 1e-9, 1e-5  # of a turn, and of a shift in mm
_LONG = 1000  # mm: a shorter plain stretch saves nothing
_STRAIGHT = 1e-4  # mm, over the whole stretch


def alike(crowd: Crowd, pairs: NDArray[np.intp], reach: float, swings: Floats | None = None) -> NDArray[np.intp]:
    """A label for each pair. Pairs with one label have the same overlap, and the same gap up to `reach`.

    Beside a long stretch of constant section, such as a belt's, it does not matter how far along a part stands.
    `swings` holds how far each solid reaches beyond its own box as it turns.
    """
    if not len(pairs):
        return np.zeros(0, dtype=np.intp)
    kinds, stretches = crowd.kinds, np.array([_stretch(each) for each in crowd.solids])
    swings = np.zeros(len(kinds)) if swings is None else swings
    lengths = np.where(swings > 0, 0, (stretches[:, 2] - stretches[:, 1])[kinds])
    swapped = lengths[pairs[:, 1]] > lengths[pairs[:, 0]]
    long, other = np.where(swapped[:, None], pairs[:, ::-1], pairs).T

    relative = crowd.inverses[long] @ crowd.matrices[other]
    (axes, starts, ends), rows = stretches[kinds[long]].T, np.arange(len(pairs))
    axes, margin = axes.astype(np.intp), reach + swings[other] + 1
    low, high = moved(crowd.boxes[other], relative)[rows, :, axes].T
    beside = (lengths[long] > 0) & (low - margin > starts) & (high + margin < ends)
    relative[rows[beside], axes[beside], 3] = 0
    places = np.rint(relative[:, :3] / _GRID).astype(np.int64).reshape(-1, 12)
    keys = np.column_stack([kinds[long], kinds[other], swapped, beside, places])
    labels: dict[bytes, int] = {}
    return np.array([labels.setdefault(key, len(labels)) for key in keys.view(f"V{keys[0].nbytes}").ravel().tolist()])


@lru_cache(maxsize=2048)
def _stretch(solid: Solid) -> tuple[float, float, float]:
    """The axis, start and end of its longest stretch of constant section, or zeros."""
    axis = int(np.ptp(solid.box, axis=0).argmax())
    stations = np.sort(solid.vertices[:, axis])
    widest = int(np.diff(stations).argmax())
    start, end = stations[widest : widest + 2].tolist()
    if end - start < _LONG:
        return 0, 0, 0
    along = solid.triangles[..., axis]
    crossing = (along.min(axis=1) <= start) & (along.max(axis=1) >= end)
    a, b, c = solid.triangles[crossing].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    straight = np.abs(normals[:, axis]) * (end - start) <= _STRAIGHT * np.linalg.norm(normals, axis=1)
    surfaces = {solid.face(index).surface for index in set(solid.face_of[crossing].tolist())}
    return (axis, start, end) if straight.all() and surfaces <= {Surface.PLANE, Surface.CYLINDER} else (0, 0, 0)
