"""Lengths of square hollow section, channel and angle, and the plugs that close a hollow section's ends."""

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.materials import Material, Section
from generators import colours
from generators.drafting import Drawing
from generators.drilling import Drillable
from generators.part import Bought, Part, Shape, Stock
from generators.placement import Point
from generators.solids import joined, prism, rectangle, rounded


class Member(Drillable):
    """From z = 0 to its length."""

    length: float

    def outline(self) -> Sequence[Point]:
        """The corners of its section, as if they were sharp."""
        raise NotImplementedError

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.member_drawing import declared

        return declared(self, catalog)


@dataclass(frozen=True)
class Hollow(Member):
    side: float
    wall: float
    radius: float
    length: float

    def outline(self) -> Sequence[Point]:
        return rectangle((-self.side / 2, self.side / 2), (-self.side / 2, self.side / 2))

    def blank(self) -> cq.Shape:
        inside = self.side - 2 * self.wall
        opening = rounded(inside, inside, max(self.radius - self.wall, 0.5))
        return prism(rounded(self.side, self.side, self.radius), (0, self.length), [opening])


@dataclass(frozen=True)
class Rolled(Member):
    """Its back lies on x = 0, evenly about y = 0, and it opens toward +x. An angle's heel is toward -y.

    A channel's flanges are parallel, of their mean thickness, and neither section has its fillets.
    """

    FLAT_SIDED = True

    height: float
    width: float
    wall: float
    flange: float | None  # none for an angle
    length: float

    def outline(self) -> Sequence[Point]:
        half, flange = self.height / 2, self.flange or self.wall
        side = [(0, -half), (self.width, -half), (self.width, flange - half), (self.wall, flange - half)]
        return [*side, *([(x, -y) for x, y in reversed(side)] if self.flange else [(self.wall, half), (0, half)])]

    def blank(self) -> cq.Shape:
        return prism(self.outline(), (0, self.length))


@dataclass(frozen=True)
class Plug(Shape):
    """Its head lies under z = 0, and its spigot above."""

    side: float
    wall: float
    radius: float

    def build(self) -> cq.Shape:
        inside, radius = self.side - 2 * self.wall, max(self.radius - self.wall, 0.5)
        spigot = prism(rounded(inside, inside, radius), (0, 8), [rounded(inside - 4, inside - 4, radius)])
        return joined(prism(rounded(self.side, self.side, self.radius), (-2, 0)), spigot)


def member(name: str, section: Section, length: float, material: Material, welded: bool = True) -> Part:
    shape: Member = Hollow(section.width, section.wall, section.radius, round(length, 6))
    if section.shape in ("channel", "angle"):
        shape = Rolled(section.height, section.width, section.wall, section.flange, round(length, 6))
    stock = Stock(section.designation, round(length, 1), process="saw, weld" if welded else "saw")
    return Part(name, shape, material.designation, material.density, stock, colours.FRAME)


def plug(section: Section) -> Part:
    shape = Plug(section.width, section.wall, section.radius)
    return Part("End plug", shape, "PE-HD", 950, Bought(f"Tube plug for {section.designation}"), colours.BLACK)
