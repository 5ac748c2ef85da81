"""Holes that are added to a solid, against the kernel's own cut and against closed forms."""

import math
import random

import cadquery as cq
import pytest

from generators import drilling
from generators.holes import Hole
from generators.parts.folded import Flange, Folded
from generators.parts.member import Hollow, Rolled
from generators.parts.plate import Plate
from generators.parts.ring import Bore, Ring
from generators.placement import X, Y, Z, scaled, unit
from generators.solids import box, placed, rectangle

SQUARE = rectangle((-20, 20), (-20, 20))
BLANKS = [
    Plate(SQUARE, 10),
    Plate(((-20, -20), (20, -20), (20, 0), (0, 0), (0, 20), (-20, 10)), 5),
    Rolled(40, 20, 5, 5, 40),
    Rolled(40, 20, 5, None, 40),
    Hollow(40, 5, 7, 40),
    Ring(40, 10, Bore(10)),
    Folded(SQUARE, 2, (Flange(0, 30, lip=15), Flange(2, 20))),
]


@pytest.fixture
def without_cuts(monkeypatch):
    monkeypatch.setattr(cq.Shape, "cut", lambda *_: pytest.fail("the kernel was asked to cut"))


def test_a_hole_and_a_slot_pass_both_walls_of_a_tube(without_cuts):
    holes = Hole((-25, 0, 10), X, 50, 8), Hole((0, 20, 25), scaled(Y, -1), 40, 6, slot=(0, 0, 8))
    blank = Hollow(40, 5, 7, 40).blank()
    solid = drilling.drilled(blank, holes)
    assert solid.isValid()
    assert blank.Volume() - solid.Volume() == pytest.approx(10 * (math.pi * 4**2 + math.pi * 3**2 + 6 * 8))


def test_a_slanted_hole_with_its_axis_rounded_is_true_to_both_faces(without_cuts):
    normal = unit((1, 1, 0))
    blank = placed(box((-300, 300), (-300, 300), (0, 100)), (0, 0, 0), normal, Z)
    solid = drilling.drilled(blank, [Hole((0, 0, 0), normal, 101, 10).usual()])
    assert solid.isValid()
    assert blank.Volume() - solid.Volume() == pytest.approx(math.pi * 5**2 * 100)


@pytest.mark.parametrize(
    ("holes", "removed"),
    [
        ([Hole((0, 0, 0), Z, 6, 10)], math.pi * 25 * 6),  # blind
        ([Hole((20, 0, 0), Z, 10, 10)], math.pi * 25 * 10 / 2),  # half over the edge
        ([Hole((30, 0, 0), Z, 10, 10)], 0),  # beside the plate
        ([Hole((0, 0, 0), Z, 10, 10), Hole((0, 0, 0), Z, 4, 16)], math.pi * (25 * 6 + 64 * 4)),  # counterbored
    ],
)
def test_other_holes_are_cut(holes, removed):
    solid = drilling.drilled(BLANKS[0].blank(), holes)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(16_000 - removed)


def drawn_hole(draw):
    """On the blanks' own grid, where rims meet edges and holes end on faces."""
    axis = draw.randrange(3)
    start = [draw.choice([-12, -10, -5, 0, 8, 10, 12, 15]) + (12 if each == 2 else 0) for each in range(3)]
    start[axis] = draw.choice([-25, -20, -20, 0, 0, 2])
    slot = draw.choice([(0, 0, 0), (0, 0, 0), scaled((X, Y, Z)[axis - 1], 4)])
    return Hole(tuple(start), (X, Y, Z)[axis], draw.choice([5, 10, 40, 60, 60]), draw.choice([3, 5.5, 9]), slot=slot)


@pytest.mark.parametrize("shape", BLANKS, ids=lambda shape: type(shape).__name__)
def test_any_holes_leave_what_the_kernels_cut_does(shape):
    draw = random.Random(1)
    for _ in range(12):
        holes = list({drawn_hole(draw) for _ in range(3)})
        solid, cut = drilling.drilled(shape.blank(), holes), shape.blank().cut(*(hole.tool() for hole in holes))
        assert solid.isValid() == cut.isValid()
        assert solid.Volume() == pytest.approx(cut.Volume(), rel=1e-6)
        assert solid.Area() == pytest.approx(cut.Area(), rel=1e-6)
        assert solid.Center().toTuple() == pytest.approx(cut.Center().toTuple(), abs=1e-4)
