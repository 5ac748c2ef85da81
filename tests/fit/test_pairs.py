"""Overlap and gap against closed forms, and the cheap proofs against the kernel."""

import math
import random
from itertools import combinations

import numpy as np
import pytest

from generators.holes import Hole
from generators.part import Shape
from generators.parts.ring import Bore, Ring
from generators.placement import Placement, X, Y, Z, at, scaled
from rollwright.fit.geometry import kernel
from rollwright.fit.geometry.boxes import box_separation, near_boxes
from rollwright.fit.geometry.crossing import proven_apart
from rollwright.fit.geometry.edges import EXACT, Axis
from rollwright.fit.geometry.pairs import gap, narrowest, overlap, within
from rollwright.fit.geometry.solid import prepared
from tests.fit.shapes import (
    Ball,
    Band,
    Block,
    Bush,
    Chain,
    KeyedHub,
    KeyedShaft,
    Nut,
    Screw,
    Section,
    Shouldered,
    Taper,
    Turned,
    Wheel,
    placed,
    rod,
)

SHAPES: list[Shape] = [
    Block(20, 20, 10),
    Block(40, 40, 10, ((0, 0, 10), (10, 10, 4))),
    Block(40, 20, 10, slot=(20, 10)),
    Block(40, 40, 20, ((0, 0, 10),), depth=10),
    Section(20, 2, 40, ((0, 10),)),
    rod(10, 20),
    rod(4, 10),
    rod(20, 10, bore=10),
    rod(40, 10, bore=20),
    Turned(((20, 10), (10, 10))),
    Screw(10, 20),
    Nut(10, 10),
    Taper(20, 10, 10),
    Ball(5),
    Band(60, 30, 5, 10),
    Shouldered(1),
    Shouldered(2, mirrored=True),
    Bush(1),
    Bush(1.5, mirrored=True),
    KeyedShaft(),
    KeyedHub(20),
    Ring(30, 10, Bore(10), holes=(Hole((0, 0, 5), X, 20, 4),)),
]


def lens(radius: float, distance: float) -> float:
    return 2 * radius**2 * math.acos(distance / (2 * radius)) - distance / 2 * math.sqrt(4 * radius**2 - distance**2)


@pytest.mark.parametrize("angle", [0, 0.07, 0.4, 1.3, 2.2])
def test_a_shallow_overlap_of_long_rolls_is_found_however_their_facets_lie(angle: float) -> None:
    found = overlap(placed(rod(100, 500), at((0, 0, 0)).turned(angle)), placed(rod(100, 500), at((99.95, 0, 0))))
    assert found
    assert found.volume == pytest.approx(500 * lens(50, 99.95), rel=1e-3)
    assert found.centre == pytest.approx((49.975, 0, 250), abs=0.01)


@pytest.mark.parametrize("outer", [Block(40, 40, 40), rod(40, 40)])
def test_a_buried_part_is_found_from_either_side(outer: Shape) -> None:
    large, small = placed(outer), placed(rod(4, 10), at((3, 0, 10)))
    for found in (overlap(large, small), overlap(small, large)):
        assert found
        assert found.volume == pytest.approx(math.pi * 4 * 10)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_part_placed_twice_overlaps_itself(shape: Shape) -> None:
    found = overlap(placed(shape), placed(shape))
    assert found
    assert found.volume == pytest.approx(prepared(shape).exact.Volume(), rel=0.02)


def test_a_head_sunk_behind_a_filled_hole_is_found_though_no_faces_cross() -> None:
    block, screw = placed(Block(40, 40, 20, ((0, 0, 10),), depth=10)), placed(Screw(10, 20), at((0, 0, 10)).flipped())
    for found in (overlap(block, screw), overlap(screw, block)):
        assert found
        assert found.volume == pytest.approx(math.sqrt(3) / 2 * 16.25**2 * 6.5)


@pytest.mark.parametrize(("shape", "patches"), [(Nut(10, 10), 1), (Screw(10, 20), 2), (Section(20, 2, 40), 1)])
def test_patches_part_at_concave_edges(shape: Shape, patches: int) -> None:
    assert len(set(prepared(shape).patches.tolist())) == patches


def test_a_press_fit_of_ten_microns_is_found() -> None:
    found = overlap(placed(rod(25.01, 100)), placed(rod(50, 30, bore=25), at((0, 0, 20)).turned(0.1)))
    assert found
    assert found.volume == pytest.approx(math.pi / 4 * (25.01**2 - 25**2) * 30, rel=1e-3)


@pytest.mark.parametrize(
    ("a", "b", "b_in_a"),
    [
        (rod(25, 100), rod(50, 30, bore=25), at((0, 0, 20)).turned(0.1)),
        (Screw(8, 30), Block(60, 60, 10, ((0, 0, 8), (20, 0, 8))), at((0, 0, 0)).turned(1)),
        (Screw(8, 60), Section(40, 3, 200, ((0, 8),)), at((0, 0, 2))),
        (Screw(8, 30), Block(60, 30, 10, slot=(30, 8)), at((4, 0, 0))),
        (Block(40, 40, 20, ((0, 0, 10),), depth=10), rod(10, 15), at((0, 0, -5))),
        (Chain(30, 12, 8, 120), Wheel(30, 12, 8, 20), at((120, 0, 0))),
        (Band(200, 40, 2, 50), Block(100, 6, 80), at((0, 15, -15))),
        (Shouldered(1), Bush(1.5), at((0, 0, 0)).turned(0.3)),
        (Shouldered(1, mirrored=True), Bush(1.5, mirrored=True), at((0, 0, 10)).flipped()),
        (KeyedShaft(), KeyedHub(20), at((0, 0, 0))),
        (rod(10, 30), Ring(30, 10, Bore(10), holes=(Hole((0, 0, 5), X, 20, 4),)), at((0, 0, 10))),
    ],
)
def test_nominal_contacts_need_no_kernel(a: Shape, b: Shape, b_in_a: Placement) -> None:
    assert proven_apart(prepared(a), prepared(b), b_in_a)
    assert proven_apart(prepared(b), prepared(a), b_in_a.inverse())


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_fillet_that_is_larger_than_the_chamfer_over_it_is_found(mirrored: bool) -> None:
    """By Pappus: the fillet's corner less the chamfer's triangle, which lies within it, each about the axis."""
    fillet, chamfer = 2, 1
    corner = fillet**2 * (1 - math.pi / 4) * (5 + fillet * (10 - 3 * math.pi) / (12 - 3 * math.pi))
    found = overlap(placed(Shouldered(fillet, mirrored)), placed(Bush(chamfer, mirrored)))
    assert found
    assert found.volume == pytest.approx(math.tau * (corner - chamfer**2 / 2 * (5 + chamfer / 3)), rel=1e-3)


def test_a_part_in_a_pocket_is_told_from_one_that_is_sunk_in_the_pockets_floor() -> None:
    pocketed = prepared(Block(40, 40, 20, ((0, 0, 30),), depth=10))
    assert proven_apart(pocketed, prepared(rod(10, 5)), at((0, 0, 5)))
    assert not proven_apart(pocketed, prepared(rod(10, 5)), at((0, 0, 10)))


def test_a_keyed_shaft_four_microns_too_large_for_its_hub_is_found() -> None:
    found = overlap(placed(KeyedShaft()), placed(KeyedHub(19.996)))
    assert found
    assert found.volume == pytest.approx(0.002 * 16 * 20 * (math.pi - math.asin(0.3)), rel=0.01)


def test_a_bed_that_is_five_microns_into_its_belt_is_found() -> None:
    found = overlap(placed(Band(200, 40, 2, 50)), placed(Block(100, 6, 80), at((0, 15.005, -15))))
    assert found
    assert found.volume == pytest.approx(100 * 50 * 0.005)


@pytest.mark.parametrize("angle", [0, 0.03, 0.4, 1.3])
def test_a_flat_face_is_not_taken_for_its_facets(angle: float) -> None:
    """The block reaches only into what the disc's mesh may leave out."""
    disc, block = prepared(rod(200, 10)), prepared(Block(10, 40, 30))
    block_in_disc = Placement().turned(angle).shifted(x=104.98, z=-10)
    flat = next(face for face in disc.faces if face.axis.direction[2] == -1 and not face.radius)
    side = Axis(block_in_disc.point((-5, 0, 0)), scaled(block_in_disc.x, -1))
    stretches = flat.passing(side, Axis(side.origin, block_in_disc.y))
    half_chord = math.sqrt(100**2 - 99.98**2)
    for along in np.linspace(-half_chord, half_chord, 21):
        assert ((stretches[:, 0] <= along) & (along <= stretches[:, 1])).any()
    assert not proven_apart(disc, block, block_in_disc)


def test_a_silent_failure_of_the_kernel_is_no_pass(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(kernel, "common", lambda *_: (0.0, (0, 0, 0)))
    found = overlap(placed(Block(11, 10, 10)), placed(Block(11, 10, 10), at((6, 0, 0))))
    assert found
    assert found.volume == pytest.approx(500)


def contrived_placement(draw: random.Random) -> Placement:
    """Mostly on the shapes' own grid, where faces coincide and proofs are at risk; sometimes just off it."""
    x, y = (draw.choice([0, 0, 0, 0, 3, 5, -5, 10, 15]) for _ in range(2))
    origin = [float(x), float(y), draw.choice([-20, -10, -10, 0, 0, 5, 10, 10, 20])]
    origin[draw.randrange(3)] += draw.choice([0, 0, 0, 0.02, -0.02])
    z = draw.choice([Z, Z, Z, Z, scaled(Z, -1), X, Y, (0.002, 0, 1), (1, 2, 3)])
    return at((origin[0], origin[1], origin[2]), z).turned(draw.choice([0, 0, math.pi / 2, 0.3]))


@pytest.mark.parametrize("seed", range(3))
def test_no_proof_clears_a_pair_that_the_kernel_finds_overlapping(seed: int) -> None:
    draw, proven = random.Random(seed), 0
    for _ in range(400):
        a, b, b_in_a = prepared(draw.choice(SHAPES)), prepared(draw.choice(SHAPES)), contrived_placement(draw)
        by_faces = box_separation(a, b, b_in_a) < -EXACT
        if not by_faces or proven_apart(a, b, b_in_a):
            proven += by_faces
            assert kernel.common(a, b, b_in_a)[0] < 1e-3
    assert proven > 5


@pytest.mark.parametrize("shape", SHAPES)
def test_the_bounds_of_a_face_hold_its_points(shape: Shape) -> None:
    draw = random.Random(1)
    for face in prepared(shape).faces:
        points = face.triangles.reshape(-1, 3)
        for _ in range(10):
            frame = contrived_placement(draw)
            axis = Axis(frame.origin, frame.z)
            heights = (points - frame.origin) @ frame.z
            radii = np.linalg.norm(np.cross(points - frame.origin, frame.z), axis=1)
            for (low, high), values in ((face.span_along(axis), heights), (face.radii(axis), radii)):
                assert low - EXACT <= values.min()
                assert values.max() <= high + EXACT <= values.max() + 0.21


@pytest.mark.parametrize(("apart", "expected"), [(0, True), (0.49, True), (0.51, False), (3, False)])
def test_touching_is_decided_finer_than_the_mesh(apart: float, expected: bool) -> None:
    assert within(placed(rod(200, 50)), placed(rod(200, 50), at((0, 200 + apart, 0)).turned(0.04)), 0.5) is expected


def test_a_gap_is_never_overstated_and_is_exact_near_its_limit() -> None:
    bore, shaft = placed(rod(120, 20, bore=104)), placed(rod(100, 50), at((0, 0, -10)).turned(0.05))
    assert 1.6 <= gap(bore, shaft, 10) <= 2
    assert gap(bore, shaft, 10, limit=2) == pytest.approx(2)


@pytest.mark.parametrize("turn", [X, Y, scaled(X, -1), scaled(Y, -1)])
def test_an_even_gap_is_placed_at_its_first_corner_however_the_faces_run(turn: tuple[float, float, float]) -> None:
    above = placed(Block(10, 10, 10), at((0, 0, 12), Z, turn))
    found = narrowest(placed(Block(20, 20, 10)), above, 3)
    assert found == (pytest.approx(2), pytest.approx((-5, -5, 11)))


@pytest.mark.parametrize("count", [None, 0, 20, 280])
def test_near_boxes_are_those_that_trying_every_pair_finds(count: int | None) -> None:
    draw = np.random.default_rng(0)
    lows = draw.integers(0, (200, 30, 30), (300, 3))
    boxes = np.stack([lows, lows + draw.integers(1, 12, (300, 3))], axis=1).astype(float)
    wanted = None if count is None else draw.permutation(300) < count
    expected = [
        [i, j]
        for (i, a), (j, b) in combinations(enumerate(boxes.tolist()), 2)
        if all(a[0][k] - b[1][k] <= 2 and b[0][k] - a[1][k] <= 2 for k in range(3))
        and (wanted is None or wanted[i] or wanted[j])
    ]
    assert near_boxes(boxes, 2, wanted).tolist() == expected
