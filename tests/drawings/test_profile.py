"""Flat patterns, against hand calculation and against the solid that they must fold into."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import rollwright
from catalogs.dimensions import in_mm
from generators import loops
from generators.holes import Hole
from generators.part import ShapeError, solid_of
from generators.parts.folded import Flange, Folded
from generators.parts.plate import Plate
from generators.parts.ring import Ring
from generators.placement import X, Y, Z
from generators.profile import profile_of, tap_drill
from generators.solids import polar, rectangle
from rollwright.designing import sized
from rollwright.kinds import KINDS
from sizing.measured import Measured

EXAMPLE = Path(__file__).parents[2] / "examples" / "die-cutter.toml"
PLATE = Plate(rectangle((0, 100), (0, 60)), 10)
# 2 thick. On the right a flange goes up, with a lip; on the left one goes down.
ZED = Folded(rectangle((0, 100), (0, 60)), 2, (Flange(1, 40, lip=20), Flange(3, 30, up=False, insets=(5, 10))))
ALLOWANCE = math.pi / 2 * (2 + 0.4 * 2)


def drilled(shape, *holes):
    return replace(shape, holes=holes)


def refolded(profile, point):
    """Folds a point of the flat's mid-plane as a press brake would: from the bend lines alone."""
    place, t = np.array([*point, profile.thickness / 2]), profile.thickness
    for bend in reversed(profile.bends):  # a lip before its flange
        start, run = np.array(bend.start), np.subtract(bend.end, bend.start)
        along = run / np.hypot(*run)
        out = np.array([along[1], -along[0]])
        if (point - start) @ out > -bend.allowance / 2 and -0.2 < (point - start) @ along < np.hypot(*run) + 0.2:
            sign, past = 1 if bend.up else -1, (place[:2] - start) @ out + bend.allowance / 2
            turn, straight = math.radians(bend.angle) * min(1, past / bend.allowance), max(0, past - bend.allowance)
            axis = t / 2 + sign * (bend.radius + t / 2)
            radius = sign * (axis - place[2])
            place[:2] += out * (radius * math.sin(turn) + straight * math.cos(turn) - past)
            place[2] = axis + sign * (straight * math.sin(turn) - radius * math.cos(turn))
    return tuple(place)


def prove(shape):
    """Metal lies 0.05 within each cut and air 0.05 beyond it; and at K = 0.5, bending keeps the volume."""
    profile = profile_of(shape)
    left_out = {each.source for each in profile.machined}
    holes = [replace(h, diameter=tap_drill(h.thread)) if h.thread else h for h in shape.holes if h not in left_out]
    solid = solid_of(drilled(shape, *holes))
    assert profile_of(shape, k_factor=0.5).area * shape.thickness == pytest.approx(solid.Volume(), rel=1e-6)
    pairs = []
    for loop, side in (profile.outline, 1), *((loop, -1) for loop in profile.openings):
        for edge in loops.edges(loop):
            dx, dy = np.subtract(edge.end, edge.start) * 0.05 * side / math.dist(edge.start, edge.end)
            pairs.append((np.add(edge.middle, (-dy, dx)), np.add(edge.middle, (dy, -dx))))
    for hole in profile.circles:
        pairs += [
            [np.array(polar(hole.diameter / 2 + d, k * 2.1, hole.centre)) for d in (0.05, -0.05)] for k in range(3)
        ]
    for metal, air in pairs:
        assert solid.isInside(refolded(profile, metal)), metal
        assert not solid.isInside(refolded(profile, air)), air
    return profile


def test_every_plate_and_folded_part_of_the_die_cutter_folds_into_its_solid():
    spec = rollwright.load(EXAMPLE)
    model = KINDS[spec.kind].generate(in_mm(sized(spec, Measured()).design), spec.catalog, spec.name)
    parts = [part for part in model.quantities if part.made and isinstance(part.shape, Plate | Folded)]
    assert len(parts) > 10
    for part in parts:
        profile = prove(part.shape)
        assert profile.faults == (), part.name
        assert {each.source for each in (*profile.holes, *profile.machined)} == set(part.shape.holes), part.name


def test_the_flat_is_seen_from_above_and_holes_unfold_with_their_flanges():
    holes = Hole((98, 20, 25), X, 2, 6), Hole((110, 45, 38), Z, 2, 5), Hole((0, 30, -18), X, 2, 4, slot=(0, 10, 0))
    profile = prove(drilled(ZED, *holes))
    # The base's flat runs from 4 to 96. The walls are 40 - 8 and 30 - 4 high, and the lip is 20 - 2 wide.
    assert profile.bounds == pytest.approx((4 - ALLOWANCE - 26, 0, 96 + 2 * ALLOWANCE + 32 + 18, 60))
    assert {hole.panel: hole.centre for hole in profile.holes} == {
        "flange 1": pytest.approx((96 + ALLOWANCE + 21, 20)),
        "lip 1": pytest.approx((96 + 2 * ALLOWANCE + 32 + 8, 45)),
        "flange 2": pytest.approx((4 - ALLOWANCE - 16, 35)),
    }
    assert [(bend.start[0], bend.up, bend.angle, bend.radius, bend.allowance) for bend in profile.bends] == [
        pytest.approx((96 + ALLOWANCE / 2, True, 90, 2, ALLOWANCE)),
        pytest.approx((96 + 1.5 * ALLOWANCE + 32, False, 90, 2, ALLOWANCE)),
        pytest.approx((4 - ALLOWANCE / 2, False, 90, 2, ALLOWANCE)),
    ]


def test_a_lip_on_a_flange_that_goes_down():
    shape = Folded(rectangle((0, 100), (0, 60)), 2, (Flange(0, 40, up=False, lip=20),))
    profile = prove(drilled(shape, Hole((30, -10, -38), Z, 2, 5)))
    assert [bend.up for bend in profile.bends] == [False, True]


def test_one_drilling_through_two_flanges_is_two_holes():
    channel = Folded(rectangle((0, 100), (0, 60)), 2, (Flange(1, 40), Flange(3, 40)))
    assert len(prove(drilled(channel, Hole((0, 20, 25), X, 100, 6))).circles) == 2


def test_a_tapped_hole_is_cut_at_its_tap_drill():
    (hole,) = prove(drilled(PLATE, Hole((20, 20, 0), Z, 10, 8, "M8"))).circles
    assert (hole.diameter, hole.thread) == (6.8, "M8")
    assert tap_drill("M10x1") == 9
    with pytest.raises(ShapeError, match="G1/4"):
        tap_drill("G1/4")


def test_a_hole_on_the_edge_is_a_notch():
    profile = prove(drilled(PLATE, Hole((50, 60, 0), Z, 10, 20), Hole((0, 30, 0), Z, 10, 10, slot=(20, 0, 0))))
    assert (profile.circles, profile.openings) == ((), ())
    assert profile.area == pytest.approx(6000 - math.pi * 10**2 / 2 - 200 - math.pi * 5**2 / 2)


def test_a_notch_spares_the_next_flange():
    octagon = tuple(polar(90, k * math.pi / 4 + 3 * math.pi / 8) for k in range(8))
    tray = Folded(octagon, 2, (Flange(0, 80), Flange(1, 80)))
    # Half of it is in the first flange. In the flat, its other half reaches 2.5 mm into the second.
    notched = profile_of(drilled(tray, Hole((tray.flat()[1][0], octagon[1][1] - 2, 30), Y, 2, 48)))
    assert profile_of(tray).area - notched.area == pytest.approx(math.pi * 24**2 / 2)


def test_holes_that_run_together_are_one_opening_and_a_hole_within_another_is_not_cut():
    holes = Hole((40, 30, 0), Z, 10, 20), Hole((50, 30, 0), Z, 10, 20), Hole((80, 30, 0), Z, 10, 8)
    profile = prove(drilled(PLATE, *holes, Hole((80, 30, 0), Z, 10, 6), Hole((80, 30, -1), Z, 12, 8)))
    assert (len(profile.openings), [hole.diameter for hole in profile.circles]) == (1, [8])


def test_edge_and_blind_holes_are_listed_and_not_cut():
    holes = Hole((0, 30, 5), X, 16, 6, "M6"), Hole((50, 30, 4), Z, 6, 12), Hole((80, 30, -2), (0.6, 0, 0.8), 20, 4)
    profile = prove(drilled(PLATE, *holes))
    assert profile.area == 6000
    assert [(each.kind, each.diameter) for each in profile.machined] == [("edge", 5), ("blind", 12), ("oblique", 4)]


@pytest.mark.parametrize(
    ("shape", "fault"),
    [
        (drilled(ZED, Hole((95, 30, 0), Z, 2, 6)), "runs into the bend of flange 1"),
        (drilled(ZED, Hole((98, 30, 35), X, 2, 6)), "runs into the bend of lip 1"),
        (drilled(ZED, Hole((97.5, 30, 0), Z, 2, 1)), "runs into the bend of flange 1"),
        (drilled(PLATE, Hole((2, 30, 0), Z, 10, 8, "M8")), "M8 hole at (2, 30, 0) breaks an edge"),
    ],
)
def test_a_blank_that_would_not_give_the_part_says_why(shape, fault):
    assert fault in "; ".join(profile_of(shape).faults)


def test_what_a_press_brake_does_badly_is_a_caution():
    assert profile_of(ZED).cautions == ()
    assert "1.0 mm from the bend" in profile_of(drilled(ZED, Hole((92, 30, 0), Z, 2, 6))).cautions[0]
    assert "too short" in profile_of(replace(ZED, flanges=(Flange(1, 6),))).cautions[0]


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        (
            Folded(((0, 0), (90, 0), (90, 40), (40, 40), (40, 90), (0, 90)), 2, (Flange(2, 30), Flange(3, 30))),
            "overlap",
        ),
        (replace(ZED, flanges=(Flange(1, 3),)), "too small"),
        (Folded(rectangle((0, 7), (0, 60)), 2, (Flange(1, 30), Flange(3, 30))), "leave nothing"),
        (drilled(PLATE, Hole((50, 30, 0), Z, 10, 70)), "2 pieces"),
    ],
)
def test_no_flat_is_given_where_there_is_none(shape, cause):
    with pytest.raises(ShapeError, match=cause):
        profile_of(shape)


def test_a_turned_part_has_no_profile():
    assert profile_of(Ring(14, 20)) is None
