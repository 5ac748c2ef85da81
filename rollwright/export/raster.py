"""A z-buffer in numpy. It fills triangles row by row, so a long thin one costs only the pixels that it covers."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# A pixel is one integer, with the depth above the triangle's index, so one minimum finds both.
INDEX_BITS = 26
DEPTH_STEPS = 2**34
BATCH = 100_000  # rows of triangles, or pixels, worked at once: few enough to stay in the processor's cache
BAND = 400_000  # pixels of the picture that are filled at once


@dataclass(frozen=True)
class Raster:
    triangle: NDArray[np.int32]  # the nearest at each pixel, or -1
    depth: Floats  # the triangles' planes, as `planes` gives them


def planes(x: Floats, y: Floats, values: Floats) -> Floats:
    """Rows a, b and c, so that a x + b y + c takes the values given at each triangle's corners."""
    dx, dy, rise = x[1:] - x[0], y[1:] - y[0], values[1:] - values[0]
    area = dx[0] * dy[1] - dx[1] * dy[0]
    a = (rise[0] * dy[1] - rise[1] * dy[0]) / area
    b = (rise[1] * dx[0] - rise[0] * dx[1]) / area
    return np.array([a, b, values[0] - a * x[0] - b * y[0]])


def visible(x: Floats, y: Floats) -> NDArray[np.bool_]:
    """Which triangles face the eye, with y running down, and reach across a pixel's centre both ways."""
    area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])
    wide, high = (np.ceil(values.max(axis=0)) > np.ceil(values.min(axis=0)) for values in (x, y))
    return np.asarray((area < -1e-4) & wide & high)


def rasterise(x: Floats, y: Floats, depth: Floats, size: tuple[int, int]) -> Raster:
    """The whole picture at once."""
    (width, height), bands = size, Bands(x, y, depth)
    nearest, rows = np.full((height, width), -1, np.int32), BAND // width + 1
    for top in range(0, height, rows):
        left, band = bands.between(top, min(top + rows, height), width)
        nearest[top : top + rows, left : left + band.shape[1]] = band
    return Raster(nearest, bands.depth)


class Bands:
    """Each array is 3 corners by n `visible` triangles, in pixels. Pixel centres are at whole numbers."""

    def __init__(self, x: Floats, y: Floats, depth: Floats) -> None:
        self.depth = planes(x, y, depth)
        self._scale = DEPTH_STEPS / float(np.abs(depth).max(initial=1))
        order = np.argsort(y, axis=0)
        self._x, self._y = np.take_along_axis(x, order, axis=0), np.take_along_axis(y, order, axis=0)

    def between(self, top: int, bottom: int, width: int, grid: int = 1) -> tuple[int, NDArray[np.int32]]:
        """The nearest triangle at each pixel of these rows, or -1, and the column at which that array starts.

        It leaves out the empty columns at each side, in steps of `grid`, but for at least one.
        """
        x, y, runs = self._x, self._y, []
        within = np.flatnonzero((y[0] < bottom) & (y[2] > top))
        for batch in _batches(np.minimum(y[2, within] - y[0, within], bottom - top).astype(np.int64) + 1):
            some = within[batch]
            triangle, row, first, count = _spans(x.take(some, axis=1), y.take(some, axis=1), width, (top, bottom))
            if len(row):
                runs.append((some[triangle], row, first, count))
        if not runs:
            return 0, np.empty((bottom - top, 0), np.int32)
        left = max(min(int(first.min()) for *_, first, _ in runs) - 1, 0) // grid * grid
        right = min((max(int((first + count).max()) for *_, first, count in runs) // grid + 1) * grid, width)
        pixels = np.full((bottom - top) * (right - left), np.iinfo(np.int64).max)
        for triangle, row, first, count in runs:
            a, b, c = self.depth.take(triangle, axis=1)
            first_key = (((a * first + b * row + c) * self._scale).astype(np.int64) << INDEX_BITS) + triangle
            key_step = (np.where(count > 1, a, 0) * self._scale).astype(np.int64) << INDEX_BITS
            _fill(pixels, (row - top) * (right - left) + (first - left), count, first_key, key_step)
        band = pixels.astype(np.int32).reshape(bottom - top, -1)
        band <<= 32 - INDEX_BITS
        band >>= 32 - INDEX_BITS  # keeps the sign, so an empty pixel becomes -1
        return left, band


def _fill(pixels: Integers, first: Integers, count: Integers, first_key: Integers, key_step: Integers) -> None:
    """Along each run of pixels, keeps the lesser key."""
    for batch in _batches(count):
        counts = count[batch]
        along = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        keys = np.repeat(key_step[batch], counts) * along + np.repeat(first_key[batch], counts)
        np.minimum.at(pixels, np.repeat(first[batch], counts) + along, keys)


def _batches(counts: Integers) -> list[slice]:
    """Runs of `counts` that each add up to about one batch."""
    cuts = np.searchsorted(np.cumsum(counts) - counts, np.arange(0, counts.sum() + BATCH, BATCH))
    return [slice(start, stop) for start, stop in pairwise(cuts) if stop > start]


def _spans(x: Floats, y: Floats, width: int, band: tuple[int, int]) -> tuple[Integers, ...]:
    """The triangle, row, first column and length of each run of pixels. The corners come from the top down."""
    first_row = np.clip(np.ceil(y), *band).astype(np.int64)

    def crossings(top: int, bottom: int, rows: Integers, counts: Integers) -> Floats:
        # Both triangles of an edge do this same arithmetic, so no pixel falls between them.
        slope = (x[bottom] - x[top]) / np.maximum(y[bottom] - y[top], 1e-12)
        return np.asarray(np.repeat(x[top], counts) + np.repeat(slope, counts) * (rows - np.repeat(y[top], counts)))

    halves = []
    for top, bottom in (0, 1), (1, 2):
        counts = first_row[bottom] - first_row[top]
        rows = np.arange(counts.sum()) + np.repeat(first_row[top] - (np.cumsum(counts) - counts), counts)
        one, other = (np.ceil(crossings(*edge, rows, counts)).clip(0, width) for edge in ((top, bottom), (0, 2)))
        filled = np.flatnonzero(one != other)
        one, other = one[filled].astype(np.int64), other[filled].astype(np.int64)
        triangles = np.repeat(np.arange(len(counts)), counts)[filled]
        halves.append((triangles, rows[filled], np.minimum(one, other), np.abs(one - other)))
    return tuple(np.concatenate(column) for column in zip(*halves, strict=True))
