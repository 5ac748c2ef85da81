"""Plain turned parts: bars, tubes, sleeves and keyed hubs."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.materials import Material
from generators.drafting import Drawing, Seat, Span
from generators.drilling import Drillable
from generators.part import Colour, Part, Stock
from generators.solids import Outline, arc, circle, prism

FACING = 4  # mm on the length, to face both sawn ends


@dataclass(frozen=True)
class Bore:
    """A keyway lies toward +x, and its depth is from the crown of the bore."""

    diameter: float
    fit: str = ""
    keyway: tuple[float, float] | None = None  # width and depth
    under: float = 0  # by which it is bored small, to be pressed on
    as_supplied: bool = False  # that of the tube it is cut from

    def seat(self, span: Span) -> Seat:
        return Seat(True, self.diameter, span, self.fit, keyway=self.keyway[0] if self.keyway else 0, under=self.under)

    def outline(self) -> Outline | cq.Wire:
        if not self.keyway:
            return circle(self.diameter)
        half, roof = self.keyway[0] / 2, self.diameter / 2 + self.keyway[1]
        angle = math.asin(half / (self.diameter / 2))
        return [arc((0, 0), self.diameter / 2, angle, 2 * math.pi - angle), (roof, -half), (roof, half)]

    def __str__(self) -> str:
        keyway = f", keyway {self.keyway[0]:g} JS9 x {self.keyway[1]:.3g} deep" if self.keyway else ""
        under = f" less {self.under:g}, as its limits show" if self.under else ""
        return f"Bore {self.diameter:g} {self.fit}".rstrip() + under + keyway


@dataclass(frozen=True)
class Ring(Drillable):
    """From z = 0 to its length."""

    diameter: float
    length: float
    bore: Bore | None = None
    short: float = 0  # by which its length may fall short, where it must never be over
    to_suit: bool = False  # its outside is turned to the measured bore of its mate

    def blank(self) -> cq.Shape:
        return prism(circle(self.diameter), (0, self.length), [self.bore.outline()] if self.bore else [])

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.ring_drawing import declared

        return declared(self, catalog)

    def seats(self) -> tuple[Seat, ...]:
        return (self.bore.seat((0, self.length)),) if self.bore else ()


def turned(name: str, shape: Ring, material: Material, stock: str, colour: Colour, note: str = "") -> Part:
    process = "saw, turn" + (", broach" if shape.bore and shape.bore.keyway else "")
    notes = ". ".join(filter(None, [str(shape.bore or ""), note]))
    supply = Stock(stock, round(shape.length + FACING, 1), process=process)
    return Part(name, shape, material.designation, material.density, supply, colour, notes)


def round_bar(diameter: float) -> str:
    return f"Round bar {diameter:g}"
