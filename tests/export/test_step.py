"""STEP files, read back from the file alone."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import cadquery as cq
import pytest
from OCP.Interface import Interface_Static

from generators.model import Model
from generators.part import Bought, Shape
from generators.placement import X, Y, at
from generators.tree import Assembly
from rollwright.export.ascii import ascii_name
from rollwright.export.step import write_assembly, write_part
from tests.export.samples import FOOT, POST, ROLL, STAND_BOXES, STAND_MASSES, Ball, Block, Tube, model_of, stand, steel
from tests.step_reader import Leaf, StepFile, read_step


@dataclass(frozen=True)
class MovedBlock(Shape):
    """Its solid carries a location, as cadquery's `moved` leaves it."""

    def build(self) -> cq.Shape:
        return Block(10, 20, 30).build().moved(cq.Location((5, 0, 0), (0, 0, 1), 90))


@dataclass(frozen=True)
class MirroredShaft(Shape):
    """Its surfaces have left-handed axes, and its cross hole has spline edges."""

    def build(self) -> cq.Shape:
        hole = cq.Solid.makeCylinder(2, 40, (-20, 0, 25), (1, 0, 0))
        return cq.Solid.makeCylinder(10, 50).cut(hole).mirror("XY")


def round_trip(model: Model, folder: Path) -> StepFile:
    write_assembly(model, folder / "assembly.step")
    return read_step(folder / "assembly.step")


def box(leaf: Leaf) -> tuple[float, ...]:
    bounds = leaf.solid.BoundingBox()
    return bounds.xmin, bounds.ymin, bounds.zmin, bounds.xmax, bounds.ymax, bounds.zmax


@pytest.fixture(scope="module")
def read(tmp_path_factory: pytest.TempPathFactory) -> StepFile:
    return round_trip(stand(), tmp_path_factory.mktemp("step"))


def test_each_part_stands_where_it_was_placed(read: StepFile) -> None:
    for leaf, (name, low, high) in zip(read.leaves, STAND_BOXES, strict=True):
        assert leaf.name == name
        assert leaf.solid.isValid()
        assert box(leaf) == pytest.approx((*low, *high), abs=1e-5)


def test_parts_and_sub_assemblies_are_stored_once(read: StepFile) -> None:
    assert sorted(read.products) == sorted(["A-001 Stand", "A-002 Leg", *STAND_MASSES])
    assert read.solids_stored == 4
    assert read.quantities["P-102 Post"] == 2
    assert read.leaves[3].parents == ("A-001 Stand", "A-002 Leg")


def test_colours_materials_and_masses(read: StepFile) -> None:
    leaves = {leaf.name: leaf for leaf in read.leaves}
    assert [leaf.colour for leaf in leaves.values()] == [(200, 40, 10), (30, 90, 160), (240, 240, 230), (0, 120, 60)]
    assert [leaf.material for leaf in leaves.values()] == ["S45C", "S45C", "PE", "S45C (B-501)"]
    assert {name: leaf.mass for name, leaf in leaves.items()} == pytest.approx(STAND_MASSES)


def test_parts_of_one_material_keep_their_own_densities(tmp_path: Path) -> None:
    litre = Block(100, 100, 100)
    light, heavy = (steel("Unit", litre, Bought("U", mass)) for mass in (1, 3))
    made = steel("Block", litre)
    model = model_of(light, heavy, made, replace(made, density=7700), replace(made, material=""))
    assert [leaf.mass for leaf in round_trip(model, tmp_path).leaves] == pytest.approx([1, 3, 7.85, 7.7, 7.85])


def test_equal_shapes_with_different_names_stay_two_products(tmp_path: Path) -> None:
    left, right = steel("Left", Block(1, 2, 3), colour=(255, 0, 0)), steel("Right", Block(1, 2, 3), colour=(0, 0, 9))
    read = round_trip(model_of(left, right, left), tmp_path)
    assert read.quantities == {"P-101 Left": 2, "P-102 Right": 1}
    assert [leaf.colour for leaf in read.leaves] == [(255, 0, 0), (0, 0, 9), (255, 0, 0)]


def test_turns_compose_from_the_inside_out(tmp_path: Path) -> None:
    inner, root = Assembly("Inner"), Assembly("Root")
    inner.add(steel("Block", Block(10, 20, 30)), at((1, 2, 3), z=X))  # spans 1..31, 2..12, 3..23
    root.add(inner, at((100, 0, 0), x=Y))
    (leaf,) = round_trip(Model(root), tmp_path).leaves
    assert box(leaf) == pytest.approx((88, 1, 3, 98, 31, 23), abs=1e-5)


def test_a_solid_with_its_own_location_is_one_product(tmp_path: Path) -> None:
    read = round_trip(model_of(steel("Moved", MovedBlock())), tmp_path)
    assert read.products == ["A-001 Row", "P-101 Moved"]
    assert box(read.leaves[0]) == pytest.approx((-15, 0, 0, 5, 10, 30), abs=1e-5)


@pytest.mark.parametrize("shape", [Ball(8), Tube(60, 58, 200, 90), MirroredShaft()])
def test_curved_solids_survive_without_p_curves(shape: Shape, tmp_path: Path) -> None:
    (leaf,) = round_trip(model_of(steel("Curved", shape)), tmp_path).leaves
    assert "PCURVE" not in (tmp_path / "assembly.step").read_text()
    assert leaf.solid.isValid()
    assert leaf.solid.Volume() == pytest.approx(shape.build().Volume(), rel=1e-4)


def test_a_part_file_holds_one_product_in_its_own_frame(tmp_path: Path) -> None:
    write_part(stand(), ROLL, tmp_path / "roll.step")
    read = read_step(tmp_path / "roll.step")
    (leaf,) = read.leaves
    assert read.products == ["P-103 Roll"]
    assert box(leaf) == pytest.approx((-50, -50, 0, 50, 50, 300), abs=1e-5)
    assert leaf.colour == (240, 240, 230)
    assert leaf.mass == pytest.approx(STAND_MASSES["P-103 Roll"])


def test_an_empty_sub_assembly_is_left_out(tmp_path: Path) -> None:
    root = Assembly("Root")
    root.add(Assembly("Nothing"))
    with pytest.raises(ValueError, match="no parts"):
        write_assembly(Model(root), tmp_path / "empty.step")
    root.add(FOOT)
    assert round_trip(Model(root), tmp_path).products == ["A-001 Root", "P-101 Foot"]


@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ("Führung Ø25 \N{MULTIPLICATION SIGN} 40", "Fuhrung dia 25 x 40"),
        ("Größe\n45°", "Grosse 45 deg"),
        ("Øre \N{EN DASH} 1½″", 'Ore - 1 1/2"'),
        ("10³ µm", "10^3 um"),
        ("Шкив β", "Shkiv beta"),
        ("軸 2", "? 2"),
    ],
)
def test_transliteration(name: str, plain: str) -> None:
    assert ascii_name(name) == plain


def test_awkward_names_come_back(tmp_path: Path) -> None:
    long = "Operator's guard; #1 \\ " + " ".join(["left"] * 30)
    read = round_trip(model_of(replace(FOOT, name="Fuß"), replace(POST, name=long)), tmp_path)
    assert [leaf.name for leaf in read.leaves] == ["P-101 Fuss", f"P-102 {long}"] == read.products[1:]


def test_a_part_is_the_same_in_its_own_file_and_in_the_assembly(read: StepFile, tmp_path: Path) -> None:
    model = stand()
    for part in model.quantities:
        write_part(model, part, tmp_path / "part.step")
        (alone,) = read_step(tmp_path / "part.step").leaves
        placed = next(leaf for leaf in read.leaves if leaf.name == alone.name)
        assert (alone.colour, alone.material, alone.mass) == (
            placed.colour,
            placed.material,
            pytest.approx(placed.mass),
        )


def test_each_record_has_one_number_and_each_reference_a_record(tmp_path: Path) -> None:
    root = Assembly("Rack #12; 'B'")
    root.add(replace(FOOT, name="Chain #40;#7"), at((1e-7, 4e5, -1e16), z=(1, 2, 3)))
    root.add(stand().root)
    assert round_trip(Model(root), tmp_path).products[:2] == ["A-001 Rack #12; 'B'", "P-101 Chain #40;#7"]
    text = re.sub(r"'[^']*'", "", (tmp_path / "assembly.step").read_text())
    numbers = re.findall(r"#(\d+) =", text)
    assert len(set(numbers)) == len(numbers)
    assert set(re.findall(r"#(\d+)", text)) == set(numbers)
    assert "(1.E-07,400000.,-1.E+16)" in text  # ISO 10303-21 wants a point in each real


def test_millimetres_whatever_the_process_has_set(tmp_path: Path) -> None:
    write_assembly(stand(), tmp_path / "first.step")  # OCC makes its settings at their first use
    keys = "write.step.unit", "xstep.cascade.unit"
    try:
        assert all(Interface_Static.SetCVal_s(key, unit) for key, unit in zip(keys, ("INCH", "M"), strict=True))
        write_part(stand(), POST, tmp_path / "post.step")
        assert [Interface_Static.CVal_s(key) for key in keys] == ["INCH", "M"]
    finally:
        for key in keys:
            Interface_Static.SetCVal_s(key, "MM")
    text = (tmp_path / "post.step").read_text()
    assert "SI_UNIT(.MILLI.,.METRE.)" in text and "INCH" not in text
    assert box(read_step(tmp_path / "post.step").leaves[0]) == pytest.approx((0, 0, 0, 20, 30, 400), abs=1e-5)


def test_it_prints_nothing_and_names_no_folder(tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    path = tmp_path / "größe.step"
    write_assembly(stand(), path)
    assert capfd.readouterr() == ("", "")
    assert tmp_path.name not in path.read_text(encoding="ascii").replace("\n", "")


def test_a_failed_write_raises(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        write_assembly(stand(), tmp_path / "missing" / "assembly.step")
    with pytest.raises(OSError):
        write_part(stand(), POST, tmp_path)
