"""Each family against its volume in closed form."""

import cmath
import math
from itertools import pairwise

import pytest

from catalogs.catalog import Catalog
from catalogs.dimensions import in_mm
from catalogs.drives import Chain
from catalogs.materials import Section
from generators.holes import Hole
from generators.part import ShapeError, solid_of
from generators.parts.chain import ChainLoop
from generators.parts.folded import Flange, Folded
from generators.parts.member import Hollow
from generators.parts.plate import Plate
from generators.parts.ring import Bore, Ring
from generators.parts.shaft import Pocket, Recess, Shaft
from generators.parts.sprocket import Sprocket
from generators.solids import polyhedron, rectangle
from sizing.elements.shaft import Step

CHAINS = [in_mm(row) for row in Catalog().rows(Chain)]


def volume(shape):
    assert solid_of(shape).isValid()
    return solid_of(shape).Volume()


def disc(diameter):
    return math.pi * diameter**2 / 4


def test_plate_with_a_hole_and_a_slot():
    blank = Plate(rectangle((0, 100), (0, 60)), 8)
    plate = blank.drilled(Hole((20, 30, 8), (0, 0, -1), 8, 11)).drilled(
        Hole((50, 30, 0), (0, 0, 1), 8, 9, slot=(25, 0, 0))
    )
    assert volume(plate) == pytest.approx(8 * (6000 - disc(11) - disc(9) - 25 * 9))


def test_a_hole_is_the_same_from_either_side():
    blank = Plate(rectangle((0, 100), (0, 60)), 8)
    assert blank.drilled(Hole((20, 30, 8), (0, 0, -1), 8, 11)) == blank.drilled(Hole((20, 30, 0), (0, 0, 1), 8, 11))


@pytest.mark.parametrize("up", [True, False])
def test_hat_section(up):
    hat = Folded(rectangle((0, 200), (0, 80)), 2, (Flange(0, 30, up, lip=20), Flange(2, 30, up, lip=20)))
    # Flats of 72, twice 22 and twice 18, and four bends of radius 3 at mid-thickness.
    assert volume(hat) == pytest.approx(200 * 2 * (72 + 44 + 36 + 4 * math.pi / 2 * 3))
    box = solid_of(hat).BoundingBox()
    assert (box.ylen, box.zmin, box.zmax) == pytest.approx((120, 0, 30) if up else (120, -28, 2), abs=1e-5)
    assert hat.blank_size() == pytest.approx((200, 152 + 4 * math.pi / 2 * 2.8), abs=0.05)


def test_a_flange_is_inset_from_the_start_and_the_end_of_its_edge():
    shape = Folded(rectangle((0, 200), (0, 80)), 2, (Flange(0, 30, insets=(10, 50)),))
    tops = [vertex.X for vertex in solid_of(shape).Vertices() if vertex.Z > 29]
    assert (min(tops), max(tops)) == pytest.approx((10, 150))


def test_every_square_section_has_its_catalog_area():
    for row in (row for row in Catalog().rows(Section) if row.shape == "SHS"):
        size = in_mm(row)
        assert volume(Hollow(size.width, size.wall, size.radius, 100)) == pytest.approx(row.area * 1e8, rel=0.002)


def test_keyed_hub():
    under_keyway = 12.5**2 * math.asin(4 / 12.5) + 4 * math.sqrt(12.5**2 - 16)
    keyway = 8 * (12.5 + 3.3) - under_keyway
    assert volume(Ring(50, 30, Bore(25, "H7", (8, 3.3)))) == pytest.approx(30 * (disc(50) - disc(25) - keyway))


def test_stepped_shaft_by_pappus():
    shaft = Shaft(0, (Step(40, 20, 2), Step(140, 30), Step(180, 20, 2)), grooves=(Recess(60, 1.6, 28.6),))
    spandrel, centroid = 4 * (1 - math.pi / 4), 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    fillets = 2 * spandrel * 2 * math.pi * (10 + centroid)
    chamfers = 2 * 0.5 * 2 * math.pi * (10 - 1 / 3)
    plain = 80 * disc(20) + 100 * disc(30) - 1.6 * (disc(30) - disc(28.6))
    assert volume(shaft) == pytest.approx(plain + fillets - chamfers)


def test_a_keyway_is_as_deep_as_stated_from_the_crown():
    shaft = solid_of(Shaft(0, (Step(100, 25),), (Pocket(50, 32, 8, 4),)))
    assert shaft.isInside((8.49, 0, 50)) and not shaft.isInside((8.51, 0, 50))
    assert shaft.isInside((10, 0, 66.01)) and not shaft.isInside((10, 0, 65.99))
    assert shaft.isInside((10, 4.01, 50)) and not shaft.isInside((10, 3.99, 50))


def test_a_fillet_larger_than_its_shoulder_still_gives_a_solid():
    assert volume(Shaft(0, (Step(40, 20, 5), Step(80, 22)))) > 40 * (disc(20) + disc(22)) - 80


def wheel(chain, teeth):
    pitch_diameter = chain.pitch / math.sin(math.pi / teeth)
    tip = pitch_diameter + (2.25 - 1.6 / teeth) / 2 * chain.pitch - chain.roller_diameter
    return Sprocket(teeth, chain.pitch, chain.roller_diameter, tip, 5, 1, 0, Bore(0.2 * tip), 0.4 * tip, 12)


@pytest.mark.parametrize("chain", CHAINS, ids=lambda chain: chain.designation)
def test_a_roller_swings_clear_out_of_every_tooth_gap(chain):
    for teeth in 9, 13, 17, 25, 40, 76, 120, 200:
        sprocket = wheel(chain, teeth)
        root, *flank = sprocket.half_gap()
        assert root[0] == pytest.approx(
            sprocket.pitch_radius - chain.roller_diameter / 2, abs=0.006 * chain.roller_diameter
        )
        assert math.atan2(flank[-1][1], flank[-1][0]) < math.pi / teeth, "the tooth comes to a point"
        # The roller swings out about its neighbour, which sits on the tooth's other side.
        pivot = cmath.rect(sprocket.pitch_radius, 2 * math.pi / teeth)
        path = [pivot + (sprocket.pitch_radius - pivot) * cmath.rect(1, math.radians(angle)) for angle in range(90)]
        assert min(abs(complex(*point) - centre) for point in flank for centre in path) >= chain.roller_diameter / 2


def test_the_study_chain_has_94_rollers_one_pitch_apart():
    """No. 50 on 30 and 15 teeth at 566.26 mm, as recomputed from the die cutter study."""
    loop = ChainLoop(15.875, 10.16, 9.4, 15.09, 20.7, 1, 0, 94, (15, 30), (566.26, 0))
    seated, spans = loop.runs()
    assert len(seated) + sum(map(len, spans)) == 94
    for span in spans:
        assert [math.dist(a, b) for a, b in pairwise(span)] == pytest.approx([15.875] * (len(span) - 1), rel=0.002)


def test_solid_spans_enclose_the_chain_that_they_stand_for():
    sizes = 12.7, 7.92, 7.85, 12, 16.6, 1, 0, 62, (19, 17), (279.4, 0)
    real, simple = solid_of(ChainLoop(*sizes)), solid_of(ChainLoop(*sizes, solid_spans=True))
    assert simple.Volume() > real.Volume()
    assert real.cut(simple).Volume() == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("way", [1, -1])
def test_a_polyhedron_is_solid_whichever_way_its_facets_run_and_must_close(way):
    base, apex = [(x, y, 0) for x, y in rectangle((0, 4), (0, 6))], (1, 2, 5)
    facets = [facet[::way] for facet in (base[::-1], *([a, b, apex] for a, b in pairwise([*base, base[0]])))]
    assert polyhedron(facets).isValid() and polyhedron(facets).Volume() == pytest.approx(4 * 6 * 5 / 3)
    with pytest.raises(ShapeError, match="do not close"):
        polyhedron(facets[1:])
