"""The mass, centre of gravity and inertia of placed parts, from one mesh for each unique part."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from generators.model import Instance
from generators.part import Part
from generators.placement import Vector, matrices_of, unit
from rollwright.meshing import mass_of, meshed

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Weight:
    mass: float  # kg
    centre: Vector  # mm, in world axes
    inertia: Floats  # kg m^2: the 3 by 3 tensor about the centre, in world axes; off the diagonal, minus the products

    def inertia_about(self, point: Vector, direction: Vector) -> float:
        """In kg m^2, about the line through `point` (mm) along `direction`."""
        axis = np.array(unit(direction))
        tensor = self.inertia + _point_inertia(np.array([self.mass]), np.subtract([self.centre], point))
        return float(axis @ tensor @ axis)


def weigh(instances: Iterable[Instance]) -> Weight:
    """The instances as one rigid body. A bought part's catalog mass is spread evenly through its solid."""
    placed, numbers = list(instances), dict[Part, int]()
    kinds = [numbers.setdefault(instance.part, len(numbers)) for instance in placed]
    own = [_own_weight(part) for part in numbers]
    masses = np.array([each.mass for each in own])[kinds]
    mass = float(masses.sum())
    if mass <= 0:
        raise ValueError("there is nothing to weigh, so there is no centre of gravity")
    matrices = matrices_of([instance.placement for instance in placed])
    turns = matrices[:, :3, :3]
    centres = (turns @ np.array([each.centre for each in own])[kinds, :, None])[..., 0] + matrices[:, :3, 3]
    centre = np.average(centres, axis=0, weights=masses)
    inertia = (turns @ np.array([each.inertia for each in own])[kinds] @ turns.transpose(0, 2, 1)).sum(axis=0)
    return Weight(mass, _vector(centre), inertia + _point_inertia(masses, centres - centre))


def _own_weight(part: Part) -> Weight:
    """In the part's own frame."""
    mesh, mass = meshed(part.shape), mass_of(part)
    return Weight(mass, _vector(mesh.centre), mesh.inertia * 1e-6 * mass / mesh.volume)


def _point_inertia(masses: Floats, offsets: Floats) -> Floats:
    """The sum of the parallel-axis terms, m (r.r E - r r), in kg m^2 for offsets in mm."""
    outer = 1e-6 * (masses * offsets.T) @ offsets
    return np.asarray(np.trace(outer) * np.eye(3) - outer)


def _vector(values: Floats) -> Vector:
    return float(values[0]), float(values[1]), float(values[2])
