"""Each rule that holds a sheet to its solid, against a planted fault."""

from dataclasses import dataclass, replace

import cadquery as cq
import pytest

from catalogs.bearings import Bearing, FlangeUnit
from catalogs.catalog import Catalog
from catalogs.dimensions import in_mm
from generators.drafting import Drawing
from generators.holes import Hole
from generators.model import Model
from generators.part import Part, Shape
from generators.parts.bearings import bearing
from generators.parts.folded import Flange, Folded
from generators.parts.plate import Plate
from generators.parts.ring import Bore, Ring
from generators.parts.shaft import Pocket, Shaft
from generators.placement import Z, at
from generators.solids import rectangle
from generators.tree import Assembly, Journal, Seated
from rollwright.drawings.lint.dimensions import lint_dimensions
from rollwright.drawings.lint.fits import lint_fits
from rollwright.drawings.lint.parameters import lint_parameters
from rollwright.drawings.marks import Dimension, Text
from sizing.elements.shaft import Step
from tests.drawings.made_parts import CATALOG, made, sheet_of

SHAFT = Shaft(0, (Step(40, 30, 1, "k6"), Step(1200, 40)), (Pocket(20, 25, 8, 4),))
PLATE = Plate(rectangle((0, 100), (0, 60)), 8, holes=(Hole((20, 15, 0), Z, 8, 9),))
BRACKET = Folded(rectangle((0, 90), (0, 60)), 2, (Flange(0, 30),), holes=(Hole((45, 0, 18), (0, 1, 0), 2, 6.6),))


@pytest.mark.parametrize("shape", [SHAFT, PLATE, BRACKET])
def test_any_misprinted_figure_is_found(shape: Shape) -> None:
    sheet = sheet_of(shape)
    assert lint_dimensions(made(shape), sheet) == []
    for index, mark in enumerate(sheet.marks):
        if isinstance(mark, Dimension):
            marks = *sheet.marks[:index], replace(mark, figure=mark.figure + 0.2), *sheet.marks[index + 1 :]
            assert len(lint_dimensions(made(shape), replace(sheet, marks=marks))) == 1


@pytest.mark.parametrize(
    ("drawn", "built", "fault"),
    [
        (SHAFT, replace(SHAFT, steps=(SHAFT.steps[0], Step(1201, 40))), '"1200" measures 1201'),
        (SHAFT, replace(SHAFT, steps=(SHAFT.steps[0], Step(1200, 41))), '"Ø40" measures 41'),
        (SHAFT, replace(SHAFT, steps=(Step(40, 30, 2, "k6"), SHAFT.steps[1])), '"R1" measures nothing'),
        (SHAFT, replace(SHAFT, keyways=(Pocket(20, 25, 8, 4.5),)), '"26 0/-0.2" measures 25.5'),
        (PLATE, replace(PLATE, holes=(Hole((20, 15, 0), Z, 8, 10),)), '"Ø9 through" measures 10'),
        (BRACKET, replace(BRACKET, holes=(Hole((45, 0, 19), (0, 1, 0), 2, 6.6),)), "has no Ø6.6 at A1"),
    ],
)
def test_solid_that_differs_from_its_drawing_is_found(drawn: Shape, built: Shape, fault: str) -> None:
    assert any(fault in each for each in lint_dimensions(made(built), sheet_of(drawn)))


def test_misprinted_coordinate_in_a_table_is_found() -> None:
    sheet = sheet_of(BRACKET)
    marks = tuple(replace(m, text="46") if isinstance(m, Text) and m.text == "45" else m for m in sheet.marks)
    assert lint_dimensions(made(BRACKET), replace(sheet, marks=marks)) == [
        "P-101: the solid has no Ø6.6 at A1 (46, 12)"
    ]


@dataclass(frozen=True)
class Forgetful(Ring):
    """Has a step and a class that its drawing knows nothing of."""

    spigot: float = 5
    outside_fit: str = ""

    def blank(self) -> cq.Shape:
        return super().blank().fuse(cq.Solid.makeCylinder(4, self.spigot, (0, 0, -self.spigot)))


@dataclass(frozen=True)
class HoleLeftOut(Plate):
    def drawing(self, catalog: Catalog) -> Drawing:
        return Plate(self.outline, self.thickness, holes=tuple(h for h in self.holes if h.start[0] < 50)).drawing(
            catalog
        )


@pytest.mark.parametrize(
    ("shape", "names"),
    [
        (Forgetful(20, 30), ["spigot"]),
        (Forgetful(20, 30, outside_fit="h7"), ["spigot", "outside_fit"]),
        (HoleLeftOut(PLATE.outline, 8, holes=(*PLATE.holes, Hole((80, 15, 0), Z, 8, 9))), ["holes[1]"]),
    ],
)
def test_parameter_that_is_not_printed_is_found(shape: Shape, names: list[str]) -> None:
    faults = lint_parameters(made(shape), sheet_of(shape), CATALOG)
    assert faults == [f"P-101: the parameter {name} is in no dimension, note or table" for name in names]


def test_dimension_that_is_lost_on_the_way_to_the_sheet_is_found() -> None:
    sheet = sheet_of(PLATE)
    marks = tuple(mark for mark in sheet.marks if not (isinstance(mark, Dimension) and mark.figure == 15))
    faults = lint_parameters(made(PLATE), replace(sheet, marks=marks), CATALOG)
    assert faults == ['P-101: "15" is declared, but is not on the sheet']


def mounted(fit: str, mate: Part) -> Model:
    root = Assembly("Root")
    shaft = root.add(made(Shaft(0, (Step(100, 30, fit=fit),), (Pocket(50, 25, 8, 4),)), "Shaft"))
    node = root.add(mate, at((0, 0, 40)))
    root.join(Seated(node, shaft) if mate.made else Journal(shaft, node))
    return Model(root)


def hub(bore: Bore) -> Part:
    return made(Ring(60, 30, bore), "Hub")


BALL, INSERT = bearing(in_mm(CATALOG.get(Bearing, "6206"))), bearing(in_mm(CATALOG.get(FlangeUnit, "UCF206")))


@pytest.mark.parametrize(
    ("fit", "mate", "fault"),
    [
        ("k6", hub(Bore(30, "H7", (8, 3.3))), ""),
        ("h7", hub(Bore(30, under=0.1)), ""),
        ("k6", BALL, ""),
        ("h6", INSERT, ""),
        ("k6", hub(Bore(30, "H11")), "30 H11 does not pair with k6"),
        ("k6", hub(Bore(30, "h7")), "30 h7 does not pair with k6"),
        ("k6", hub(Bore(30)), "30 with no fit does not pair with k6"),
        ("", hub(Bore(30, "H7")), "does not pair with a seat that has no class"),
        ("f7", hub(Bore(30, "H7", (8, 3.3))), "does not pair with f7"),
        ("k6", hub(Bore(30, "H7", (10, 3.3))), "its keyway is 10 wide"),
        ("k6", hub(Bore(32, "H7")), "a bore of 32 lies on a diameter of 30"),
        ("k6", INSERT, "as bought does not pair with k6"),
        ("h11", BALL, "as bought does not pair with h11"),
    ],
)
def test_fits(fit: str, mate: Part, fault: str) -> None:
    faults = lint_fits(mounted(fit, mate))
    assert [fault in each for each in faults] == ([True] if fault else [])
