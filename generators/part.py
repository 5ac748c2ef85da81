"""A part: a shape, a material, and the stock that it is cut from or the designation that it is bought by."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq
from OCP.TopAbs import TopAbs_SOLID

from catalogs.catalog import Catalog
from generators.drafting import Drawing, Seat
from generators.remembered import remembered
from generators.topology import subshapes

Colour = tuple[int, int, int]  # sRGB
REMEMBERED = 1024  # shapes: several machines


class Shape(ABC):
    """A family of shapes. Each is a frozen dataclass of dimensions, so equal shapes are built once."""

    WIRY: ClassVar[bool] = False  # long, thin and doubly curved: meshed coarsely, and weighed as the solid
    FLAT_SIDED: ClassVar[bool] = False  # round only in its holes, whose facets hardly change its mass
    FOREIGN: ClassVar[bool] = False  # from another CAD system, so its faces may be of any kind

    @abstractmethod
    def build(self) -> cq.Shape:
        """The geometry, in the part's own frame. Call `solid_of`, which remembers it."""

    def drawing(self, catalog: Catalog) -> Drawing:
        """What its sheet shows. Every family of made parts declares it."""
        raise ShapeError(f"the family {type(self).__name__} declares no drawing")

    def seats(self) -> tuple[Seat, ...]:
        return ()


class ShapeError(RuntimeError):
    """The dimensions do not give one solid."""


@remembered(REMEMBERED)
def solid_of(shape: Shape) -> cq.Solid:
    solids = subshapes(shape.build().wrapped, TopAbs_SOLID)
    if len(solids) != 1:
        raise ShapeError(f"its dimensions give {len(solids)} solids, not one")
    return cq.Solid(solids[0])


@dataclass(frozen=True)
class Stock:
    """What a made part is cut from."""

    designation: str  # "SHS 40x40x3", "Round bar 50", "Plate 10"
    length: float  # mm, with any allowance for machining
    width: float | None = None  # of a blank from sheet or plate
    process: str = ""  # "saw, turn, mill"


@dataclass(frozen=True)
class Bought:
    designation: str
    mass: float | None = None  # kg, from the catalog; without it, volume times density


@dataclass(frozen=True)
class Part:
    name: str
    shape: Shape
    material: str
    density: float  # kg/m^3
    supply: Stock | Bought
    colour: Colour
    note: str = ""  # for the BOM: a fit, a setting, how it is put in

    def __hash__(self) -> int:
        return hash((self.name, self.supply))  # a shape with its holes takes long to hash

    @property
    def made(self) -> bool:
        return isinstance(self.supply, Stock)
