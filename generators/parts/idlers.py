"""Idler rolls, and the frame of a troughed set. In the frame's axes the trough's floor is z = 0, and y is across."""

import math
from dataclasses import dataclass

import cadquery as cq

from generators.drilling import drilled
from generators.holes import Hole
from generators.part import Shape
from generators.placement import ORIGIN, Placement, Point, X, Y, at
from generators.solids import box, circle, joined, placed, prism, rectangle, revolved

STUB = 8  # of the axle, past each end of a carrying roll
ROLL_GAP = 20  # between two rolls of a set, at the belt
BRACKET = 6
FOOT_THICKNESS, FOOT_LENGTH, FOOT_BOLTS = 8, 120, 80
FOOT_SPAN, BOLT_LINE = (8, 55), 32  # in from the back of the stringer's web
FOOT_BOLT, FOOT_HOLE = "M12", 13.5


@dataclass(frozen=True)
class Roll(Shape):
    """Along z, about its middle. The axle's flats are drawn round."""

    diameter: float
    length: float
    axle: float
    stub: float

    def build(self) -> cq.Shape:
        half, end = self.length / 2, self.length / 2 + self.stub
        side = [(0, end), (self.axle / 2, end), (self.axle / 2, half), (self.diameter / 2, half)]
        return revolved([*side, *((radius, -z) for radius, z in reversed(side))])


@dataclass(frozen=True)
class IdlerFrame(Shape):
    centre: Roll
    wing: Roll
    angle: float
    beam: float  # the side of its square tube
    beam_top: float
    gauge: float  # over the stringers' webs
    level: float  # of its feet

    def rolls(self) -> list[tuple[Roll, Placement]]:
        radius, (c, s) = self.wing.diameter / 2, (math.cos(self.angle), math.sin(self.angle))
        along = (self.wing.length + ROLL_GAP) / 2
        y, z = (self.centre.length + ROLL_GAP) / 2 + along * c + radius * s, along * s - radius * c
        wings = [(self.wing, at((0, side * y, z), (0, side * c, s))) for side in (-1, 1)]
        return [(self.centre, at((0, 0, -radius), Y)), *wings]

    def bolts(self) -> list[Point]:
        return foot_bolts(self.gauge)

    def build(self) -> cq.Shape:
        reach, half, low = self.gauge / 2 - FOOT_SPAN[0], self.beam / 2, self.beam_top - self.beam
        bore = rectangle((3 - half, half - 3), (low + 3, self.beam_top - 3))
        tube = prism(rectangle((-half, half), (low, self.beam_top)), (-reach, reach), [bore])
        pieces = [placed(tube, ORIGIN, (0, -1, 0), X)]
        for side in -1, 1:
            across = side * reach, side * (self.gauge / 2 - FOOT_SPAN[1])
            holes = [circle(FOOT_HOLE, hole) for hole in self.bolts() if hole[1] * side > 0]
            outline = rectangle((-FOOT_LENGTH / 2, FOOT_LENGTH / 2), across)
            pieces.append(prism(outline, (self.level, self.level + FOOT_THICKNESS), holes))
            pieces.append(box((-8, 8), across, (self.level + FOOT_THICKNESS, low)))
        for roll, place in self.rolls():
            end = roll.length / 2 + roll.stub
            seat = Hole(place.point((0, 0, -end - 1)), place.z, 2 * end + 2, roll.axle)
            pieces += [drilled(self._bracket(roll, place, way * end, way), [seat]) for way in (-1, 1)]
        return joined(*pieces)

    def _bracket(self, roll: Roll, place: Placement, end: float, way: int) -> cq.Shape:
        """Square to the roll until it is past the shell, and then straight down to the beam."""
        _, c, s = place.z
        up, radius = (-s * math.copysign(1, c), abs(c)), roll.diameter / 2

        def point(along: float, over: float) -> Point:
            _, y, z = place.point((0, 0, along))
            return y + over * up[0], z + over * up[1]

        outer, inner = (
            [point(each, roll.axle / 2 + 6), point(each, -radius - 8)] for each in (end, end - way * BRACKET)
        )
        outline = [*outer, (outer[1][0], self.beam_top), (inner[1][0], self.beam_top), *reversed(inner)]
        width = max(self.beam / 2 - 4, roll.axle / 2 + 6)
        return placed(prism(outline, (-width, width)), ORIGIN, X, Y)


def foot_bolts(gauge: float) -> list[Point]:
    return [(x * FOOT_BOLTS / 2, y * (gauge / 2 - BOLT_LINE)) for x in (-1, 1) for y in (-1, 1)]
