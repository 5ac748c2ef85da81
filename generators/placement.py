"""Where a part stands: a rotation and a shift, in millimetres."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Vector = tuple[float, float, float]

ORIGIN: Vector = (0, 0, 0)
X: Vector = (1, 0, 0)
Y: Vector = (0, 1, 0)
Z: Vector = (0, 0, 1)


def scaled(vector: Vector, factor: float) -> Vector:
    return vector[0] * factor, vector[1] * factor, vector[2] * factor


def added(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(vector: Vector) -> Vector:
    return scaled(vector, 1 / math.hypot(*vector))


class Placement(NamedTuple):
    """A right-handed frame: its origin, and where its own x and z point. A tuple is quick to make and to hash."""

    origin: Vector = ORIGIN
    x: Vector = X
    z: Vector = Z

    @property
    def y(self) -> Vector:
        return cross(self.z, self.x)

    def direction(self, local: Vector) -> Vector:
        (x0, x1, x2), (z0, z1, z2), (a, b, c) = self.x, self.z, local
        return (
            x0 * a + (z1 * x2 - z2 * x1) * b + z0 * c,
            x1 * a + (z2 * x0 - z0 * x2) * b + z1 * c,
            x2 * a + (z0 * x1 - z1 * x0) * b + z2 * c,
        )

    def point(self, local: Vector) -> Vector:
        (x, y, z), (a, b, c) = self.origin, self.direction(local)
        return x + a, y + b, z + c

    def __matmul__(self, inner: "Placement") -> "Placement":
        """Written out, since a long conveyor takes hundreds of thousands of these."""
        (o0, o1, o2), (x0, x1, x2), (z0, z1, z2) = self.origin, self.x, self.z
        y0, y1, y2 = z1 * x2 - z2 * x1, z2 * x0 - z0 * x2, z0 * x1 - z1 * x0
        (a, b, c), (d, e, f), (g, h, i) = inner.origin, inner.x, inner.z
        return Placement(
            (o0 + (x0 * a + y0 * b + z0 * c), o1 + (x1 * a + y1 * b + z1 * c), o2 + (x2 * a + y2 * b + z2 * c)),
            (x0 * d + y0 * e + z0 * f, x1 * d + y1 * e + z1 * f, x2 * d + y2 * e + z2 * f),
            (x0 * g + y0 * h + z0 * i, x1 * g + y1 * h + z1 * i, x2 * g + y2 * h + z2 * i),
        )

    def inverse(self) -> "Placement":
        (a, b, c), (x0, x1, x2), (z0, z1, z2) = self
        y0, y1, y2 = z1 * x2 - z2 * x1, z2 * x0 - z0 * x2, z0 * x1 - z1 * x0
        back = -a * x0 - b * x1 - c * x2, -a * y0 - b * y1 - c * y2, -a * z0 - b * z1 - c * z2
        return Placement(back, (x0, y0, z0), (x2, y2, z2))

    def shifted(self, x: float = 0, y: float = 0, z: float = 0) -> "Placement":
        """Moved along its own axes."""
        return Placement(self.point((x, y, z)), self.x, self.z)

    def turned(self, angle: float) -> "Placement":
        """Turned about its own z, in radians."""
        return Placement(self.origin, self.direction((math.cos(angle), math.sin(angle), 0)), self.z)

    def flipped(self) -> "Placement":
        """Turned half a turn about its own x."""
        return Placement(self.origin, self.x, scaled(self.z, -1))

    def matrix(self) -> NDArray[np.float64]:
        return np.array([*zip(self.x, self.y, self.z, self.origin, strict=True), (0, 0, 0, 1)], dtype=np.float64)


IDENTITY = Placement()


def matrices_of(placements: Sequence[Placement]) -> NDArray[np.float64]:
    """Far quicker than one at a time."""
    numbers = chain.from_iterable(chain.from_iterable(placements))
    origin, x, z = np.fromiter(numbers, np.float64, 9 * len(placements)).reshape(-1, 3, 3).transpose(1, 0, 2)
    matrices = np.zeros((len(placements), 4, 4))
    matrices[:, :3], matrices[:, 3, 3] = np.stack([x, np.cross(z, x), z, origin], axis=2), 1
    return matrices


def inverses_of(matrices: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of placements' matrices."""
    inverses = np.zeros_like(matrices)
    inverses[:, :3, :3], inverses[:, 3, 3] = matrices[:, :3, :3].transpose(0, 2, 1), 1
    inverses[:, :3, 3] = -np.einsum("nij,ni->nj", matrices[:, :3, :3], matrices[:, :3, 3])
    return inverses


def at(origin: Vector, z: Vector = Z, x: Vector | None = None) -> Placement:
    """A frame at `origin` with its z along `z`. Its x, if not given, lies as near to the world's x as it can."""
    z = unit(z)
    hint = x or (X if abs(z[0]) < 0.9 else Y)
    return Placement(origin, unit(added(hint, scaled(z, -dot(hint, z)))), z)
