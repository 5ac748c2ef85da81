"""What each family's sheet says. The figures are worked out by hand from the shape, or are those of ISO 286."""

import math

import pytest

from generators.holes import Hole
from generators.part import Shape
from generators.parts.folded import Flange, Folded
from generators.parts.member import Hollow, Rolled
from generators.parts.plate import Gap, Plate
from generators.parts.ring import Bore, Ring
from generators.parts.shaft import Pocket, Recess, Shaft
from generators.parts.sprocket import Sprocket
from generators.placement import X, Y, Z
from generators.solids import rectangle
from rollwright.drawings.marks import Hatch
from rollwright.drawings.sheet import ViewError
from sizing.elements.shaft import Step
from tests.drawings.made_parts import THIRD, faults_of, labels, row, sheet_of, texts

STEPS = Step(40, 30, 1, "k6"), Step(340, 40), Step(380, 30, 1.5, "k6"), Step(430, 25, 1, "h6")
SHAFT = Shaft(0, STEPS, (Pocket(405, 32, 8, 4),), (Recess(60, 1.85, 37.5),), bearings=(20, 360))
SET_SCREWS = Hole((0, 10, 14), Y, 14, 6, "M6"), Hole((10, 0, 14), X, 14, 6, "M6")
SPROCKET = Sprocket(20, 12.7, 8.51, 88, 7.2, 1, 13.92, Bore(25, "H7", (8, 3.3)), 48, 28, holes=SET_SCREWS)
CHANNEL = Folded(rectangle((0, 200), (0, 100)), 2, (Flange(0, 30), Flange(2, 40, up=False)))
FORK = (0, 0), (100, 0), (100, 60), (60, 60), (60, 30), (40, 30), (40, 60), (0, 60)
GRID = tuple(Hole((20 + 25 * i, 20 + 25 * j, 0), Z, 10, 6.6) for i in range(10) for j in range(6))

AWKWARD: dict[str, Shape] = {
    "shaft": SHAFT,
    "pin": Shaft(0, (Step(4, 3, 0.2, "h6"), Step(20, 4), Step(24, 3, 0.2, "h6")), chamfer=0.2, bearings=(2, 22)),
    "line shaft": Shaft(0, (Step(6000, 40, fit="h6"),), tuple(Pocket(z, 50, 12, 5) for z in (60, 2000, 2100, 5940))),
    "mill roll": Shaft(0, (Step(400, 300, 5, "m6"), Step(3400, 900), Step(3800, 300, 5, "m6")), bearings=(9, 3700)),
    "collars": Shaft(
        0, tuple(Step(z, d, 0.5) for z, d in ((30, 20), (32, 26), (34, 30), (36, 26), (60, 22), (90, 20)))
    ),
    "inch key": Shaft(0, (Step(60, 19.05, fit="k6"),), (Pocket(30, 25.4, 4.7625, 2.38125),)),
    "sprocket": SPROCKET,
    "triplex": Sprocket(15, 12.7, 8.51, 67, 7, 3, 13.92, Bore(25, "H7", (8, 3.3)), 44, 55),
    "duplex plate": Sprocket(38, 12.7, 8.51, 160, 7, 2, 13.92, Bore(74, "H8"), 86, 20.92),
    "spacer": Ring(8, 2, Bore(4.5)),
    "drum": Ring(800, 2400, Bore(776, as_supplied=True)),
    "flange": Ring(120, 15, Bore(40, "H7"), holes=(Hole((45, 0, 0), Z, 15, 9), Hole((0, 45, 5), Z, 10, 8, "M8"))),
    "cross pin": Ring(20, 80, holes=(Hole((-10, 0, 15), X, 20, 5),)),
    "mast": Hollow(100, 5, 10, 6000, holes=(Hole((-50, 20, 80), X, 100, 13), Hole((0, 45, 5900), Y, 5, 8, "M8"))),
    "slotted rail": Hollow(40, 3, 6, 300, holes=(Hole((-20, 0, 80), X, 40, 9, slot=(0, 0, 30)),)),
    "shim": Plate(rectangle((0, 12), (0, 8)), 0.5, holes=(Hole((6, 4, 0), Z, 0.5, 3.4),)),
    "deck": Plate(rectangle((0, 6000), (0, 2500)), 20, holes=(Hole((50, 50, 0), Z, 20, 6.6),)),
    "grid": Plate(rectangle((0, 265), (0, 165)), 10, holes=GRID),
    "block": Plate(FORK, 30, holes=(Hole((20, 20, 18), Z, 12, 8, "M8"), Hole((80, 15, 15), X, 20, 10, "M10"))),
    "fork": Plate(FORK, 10, (Gap((40, 60), (60, 60), 0.2),)),
    "channel": CHANNEL,
    "lipped": Folded(rectangle((0, 80), (0, 2400)), 3, (Flange(1, 60, lip=25), Flange(3, 60, lip=25))),
    "long tray": Folded(rectangle((0, 70), (0, 1500)), 2, tuple(Flange(edge, 30) for edge in range(4))),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_sheet_is_clean(name: str) -> None:
    assert faults_of(AWKWARD[name], sheet_of(AWKWARD[name], THIRD)) == []


def test_shaft() -> None:
    sheet = sheet_of(SHAFT)
    diameters = ["Ø30 k6 +0.015/+0.002"] * 2 + ["Ø40", "Ø25 h6 0/-0.013", "Ø37.5 h11 0/-0.16", "(Ø25)"]
    lengths = ["430", "40", "90", "50", "(300)", "61.85"]
    keyway, corners = ["32", "9", "8 N9 0/-0.036", "21 0/-0.2"], ["R1", "R1.5", "R1", "1.85 H13 +0.14/0"]
    assert sorted(labels(sheet)) == sorted(diameters + lengths + keyway + corners)
    said = texts(sheet)
    assert [said.count(each) for each in ("A", "B", "A-B", "Ra 0.8", "Ra 1.6", "1 x 45°")] == [1, 1, 3, 2, 1, 2]
    assert "ISO 6411-A2.5/5.3" in said


def test_fillet_is_given_as_it_is_cut_where_the_shoulder_has_no_room_for_more() -> None:
    assert "R1" in labels(sheet_of(Shaft(0, (Step(40, 20, 5), Step(80, 22)))))


def test_sprocket() -> None:
    sheet = sheet_of(SPROCKET)
    wanted = {"Ø88", "Ø48", "7.2", "28", "10.4", "Ø25 H7 +0.021/0", "8 JS9 ±0.018", "28.3 +0.1/0"}
    assert set(labels(sheet)) == wanted
    assert row(sheet, "Pitch diameter", 1) == ["81.18"]  # as makers list it for 20 teeth of 08B
    assert {"2x M6 to the bore", "tap drill Ø5", "at 0° and 90° anticlockwise"} <= set(texts(sheet))
    assert any(isinstance(mark, Hatch) for mark in sheet.marks)


def test_pressed_sleeve_is_bored_under_and_never_too_long() -> None:
    sleeve = Ring(110, 260, Bore(55, under=0.2), short=0.2)
    assert set(labels(sheet_of(sleeve))) == {"Ø110", "Ø55 -0.15/-0.25", "260 0/-0.2"}


def test_blind_thread_is_drilled_deeper_than_it_is_tapped() -> None:
    said = texts(sheet_of(Ring(25, 300, holes=(Hole((0, 0, 275), Z, 25, 10, "M10"),))))
    assert {"M10, 25 deep", "tap drill Ø8.5, 30 deep"} <= set(said)


def test_member_says_which_wall_is_drilled() -> None:
    said = set(labels(sheet_of(AWKWARD["mast"])))
    assert {"6000", "80", "5900", "Ø13 through both walls"} <= said
    assert any(each.startswith("M8 in the ") and each.endswith("wall only; tap drill Ø6.8") for each in said)


def test_plate_gives_few_holes_by_ordinates_and_many_by_table() -> None:
    few = Plate(rectangle((-50, 50), (10, 70)), 8, holes=(Hole((-30, 25, 0), Z, 8, 8, "M8"),))
    assert sorted(labels(sheet_of(few))) == sorted(
        ["0", "20", "100", "0", "15", "60", "8", "M8 through; tap drill Ø6.8"]
    )
    assert row(sheet_of(AWKWARD["grid"]), "A1", 3) == ["20", "20", "Ø6.6"]


def test_plate_gives_a_sliding_gap_and_an_edge_hole() -> None:
    forked = sheet_of(Plate(FORK, 10, (Gap((40, 60), (60, 60), 0.2),)))
    assert sorted(labels(forked)) == sorted(["0", "40", "20 +0.2/0", "100", "0", "30", "60", "10"])
    assert "M10, 20 deep; tap drill Ø8.5, 25 deep" in labels(sheet_of(AWKWARD["block"]))


def test_flat_pattern() -> None:
    sheet, allowance = sheet_of(CHANNEL), math.pi / 2 * (2 + 0.4 * 2)
    blank, first = 26 + 92 + 36 + 2 * allowance, 26 + allowance / 2
    assert {f"{blank:.1f}", "200", "100", "30", "40"} <= set(labels(sheet))
    assert row(sheet, "BL1", 7) == ["UP", "90°", "2", f"Y {first:.1f}", "200", f"{first:.1f}", "30"]
    assert row(sheet, "BL2", 1) == ["DOWN"]
    assert "Bend allowance 4.4" in " ".join(texts(sheet))


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        (Plate(FORK, 30, holes=(Hole((10, 10, -5), (0.6, 0, 0.8), 50, 6),)), "square to neither"),
        (Shaft(0, (Step(50, 20, fit="H66"),)), "'H66' is not in the catalog"),
        (Folded(rectangle((0, 90), (0, 60)), 2, (Flange(0, 30),), holes=(Hole((45, 5, 0), Z, 2, 6),)), "the bend"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(shape: Shape, cause: str) -> None:
    with pytest.raises(ViewError, match=cause):
        sheet_of(shape)


def test_a_channel_with_dozens_of_holes_has_each_from_one_end() -> None:
    places = [225 + 450 * bay + step for bay in range(15) for step in (-35, 35)]
    shape = Rolled(140, 60, 7, 10, 6750, holes=tuple(Hole((30, 60, z), (0, 1, 0), 10, 13.5) for z in places))
    sheet = sheet_of(shape)
    assert faults_of(shape, sheet) == []
    assert {str(place) for place in places} <= {*labels(sheet), *texts(sheet)}
