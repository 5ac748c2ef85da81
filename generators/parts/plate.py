"""Flat parts, profile-cut from sheet or plate."""

from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.materials import Material
from generators.drafting import Drawing
from generators.drilling import Drillable
from generators.part import Colour, Part, Stock
from generators.placement import Point
from generators.solids import prism


@dataclass(frozen=True)
class Gap:
    """Between two opposite edges, each named by a corner, where another part slides. It may be only `wider`."""

    a: Point
    b: Point
    wider: float


@dataclass(frozen=True)
class Plate(Drillable):
    """From z = 0 to its thickness."""

    FLAT_SIDED = True

    outline: tuple[Point, ...]
    thickness: float
    gaps: tuple[Gap, ...] = ()

    def blank(self) -> cq.Shape:
        return prism(self.outline, (0, self.thickness))

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.plate_drawing import declared

        return declared(self, catalog)


def plate(
    name: str,
    outline: tuple[Point, ...],
    thickness: float,
    material: Material,
    colour: Colour,
    note: str = "",
    gaps: tuple[Gap, ...] = (),
) -> Part:
    width, length = sorted(round(max(values) - min(values), 1) for values in zip(*outline, strict=True))
    stock = Stock(f"Plate {thickness:g}", length, width, "profile cut")
    return Part(name, Plate(outline, thickness, gaps), material.designation, material.density, stock, colour, note)
