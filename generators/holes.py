"""A hole or a slot in a part."""

import math
from dataclasses import dataclass

import cadquery as cq

from generators.placement import ORIGIN, Vector, added, at, dot, scaled
from generators.solids import cylinder, placed, prism, stadium


@dataclass(frozen=True, order=True)
class Hole:
    """In the part's own frame. A tapped hole has its screw's nominal diameter, and names its thread."""

    start: Vector
    axis: Vector
    depth: float
    diameter: float
    thread: str = ""
    slot: Vector = ORIGIN  # from the centre at one end of a slot to that at the other

    def tool(self) -> cq.Shape:
        if not any(self.slot):
            return cylinder(self.diameter, self.start, self.axis, self.depth)
        frame = at(added(self.start, scaled(self.slot, 0.5)), self.axis, self.slot)
        outline = stadium(math.hypot(*self.slot) + self.diameter, self.diameter)
        return placed(prism(outline, (0, self.depth)), frame.origin, frame.z, frame.x)

    def takes_in(self, other: "Hole") -> bool:
        """Whether it is a slot along which the plain hole `other` lies."""
        if not any(self.slot) or other.thread or any(other.slot) or other.diameter > self.diameter:
            return False
        offset = added(other.start, scaled(self.start, -1))
        share = min(max(dot(offset, self.slot) / dot(self.slot, self.slot), 0), 1)
        return (other.axis, other.depth) == (self.axis, self.depth) and math.dist(
            offset, scaled(self.slot, share)
        ) < 1e-5

    def usual(self) -> "Hole":
        """The same hole from whichever end it was drilled, so that equal parts compare equal."""
        start, axis = self.start, tidy(self.axis)
        if axis < ORIGIN:
            start, axis = added(start, scaled(self.axis, self.depth)), tidy(scaled(axis, -1))
        return Hole(tidy(start), axis, round(self.depth, 6), self.diameter, self.thread, tidy(self.slot))


def tidy(vector: Vector) -> Vector:
    return round(vector[0], 6) + 0.0, round(vector[1], 6) + 0.0, round(vector[2], 6) + 0.0
