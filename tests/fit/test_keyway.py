"""The proof for a key in its keyway, against closed forms and against the kernel."""

import math
import random

import pytest

from generators.parts.ring import Bore, Ring
from generators.parts.shaft import Key, Pocket, Shaft
from generators.placement import X, Z, at
from rollwright.fit.geometry import kernel
from rollwright.fit.geometry.keyway import proven_in_keyway
from rollwright.fit.geometry.pairs import overlap
from rollwright.fit.geometry.solid import prepared
from sizing.elements.shaft import Step
from tests.fit.shapes import Block, placed, rod

KEY, SEAT = Key(30, 8, 7), at((8.5, 0, 40), X, Z)  # an 8 x 7 key, 4 deep in a shaft of 25
FOOTPRINT = 22 * 8 + math.pi * 4**2


def shaft(length=30, width=8, depth=4):
    return Shaft(0, (Step(80, 25),), (Pocket(40, length, width, depth),))


def hub(length=80, width=8, depth=3.3):
    return Ring(45, length, Bore(25, keyway=(width, depth)))


@pytest.mark.parametrize("other", [shaft(), shaft(36), shaft(36, 9), hub(), hub(45), hub(52)])
@pytest.mark.parametrize("seat", [SEAT, SEAT.turned(math.pi), SEAT.shifted(z=7).flipped()])
def test_a_key_in_its_keyway_needs_no_kernel(other, seat):
    assert proven_in_keyway(prepared(KEY), prepared(other), seat)


@pytest.mark.parametrize(
    ("other", "volume"),
    [
        (shaft(depth=3.99), 0.01 * FOOTPRINT),
        (hub(depth=2.99), 0.01 * FOOTPRINT),
        (hub(width=7.98), 2 * 0.01 * 22 * (15.5 - math.sqrt(12.5**2 - 4**2))),
        (rod(60, 80), 7 * FOOTPRINT),
    ],
)
def test_a_key_that_does_not_fit_is_found(other, volume):
    found = overlap(placed(other), placed(KEY, SEAT))
    assert found.volume == pytest.approx(volume, rel=0.03)


@pytest.mark.parametrize(
    "other",
    [shaft(29.98), shaft(width=7.98), rod(25, 80), rod(45, 80, bore=25), rod(45, 40, bore=25), Block(60, 60, 40)],
)
def test_a_face_without_room_for_the_key_is_not_taken_for_a_keyway(other):
    assert not proven_in_keyway(prepared(KEY), prepared(other), SEAT)
    assert overlap(placed(other), placed(KEY, SEAT)).volume > 0.1


def test_no_key_is_cleared_that_the_kernel_finds_overlapping():
    draw, proven = random.Random(0), 0
    others = [shaft(), shaft(36), shaft(width=9), shaft(depth=5), hub(), hub(45), hub(53), hub(width=10, depth=5)]
    for _ in range(400):
        shift = (draw.choice([0, 0, 0, 0, 0.004, -0.004, 0.4, -0.4, 3, -9]) for _ in range(3))
        seat = SEAT.shifted(*shift).turned(draw.choice([0, 0, 0, math.pi, 0.002, 1]))
        key, other = prepared(draw.choice([KEY, KEY, Key(20, 8, 7), Key(30, 6, 6)])), prepared(draw.choice(others))
        if proven_in_keyway(key, other, seat):
            proven += 1
            assert kernel.common(other, key, seat)[0] < 1e-3
    assert proven > 40
