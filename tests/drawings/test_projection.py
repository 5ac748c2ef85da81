import math
from itertools import pairwise

import cadquery as cq
import numpy as np
import pytest
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from scipy.spatial import KDTree

from generators.holes import Hole
from generators.model import Model
from generators.part import solid_of
from generators.parts.fasteners import HexScrew
from generators.parts.member import Hollow
from generators.parts.plate import Plate
from generators.parts.ring import Bore, Ring
from generators.parts.shaft import Shaft
from generators.placement import IDENTITY, ORIGIN, X, Y, Z, at
from generators.solids import placed, rectangle
from generators.tree import Assembly
from rollwright.drawings.assemblies.subject import Subject
from rollwright.drawings.assemblies.view import View
from rollwright.drawings.marks import Arc, Hatch, Line
from rollwright.drawings.projection import project_part
from rollwright.drawings.sheet import ViewError
from sizing.elements.shaft import Step
from tests.drawings.made_up import block, part

BUSH = Ring(60, 40, Bore(20))
SIDEWAYS = at(ORIGIN, Y, Z)


def length(curves):
    return sum(math.dist(a, b) for curve in curves for a, b in pairwise(curve.points))


def area(loop):
    return abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*loop, loop[0]]))) / 2


def test_a_bush_seen_along_its_axis_is_two_true_circles():
    seen = project_part(BUSH, IDENTITY, hidden=True)
    assert sorted((arc.radius, arc.start, arc.end) for arc in seen.visible) == [(10, 0, 360), (30, 0, 360)]
    assert not seen.hidden


def test_a_bush_seen_from_the_side_has_each_line_once_and_its_bore_hidden():
    seen = project_part(BUSH, SIDEWAYS, hidden=True)
    assert seen.box == pytest.approx((0, -30, 40, 30), abs=0.01)
    assert length(seen.visible) == pytest.approx(2 * (40 + 60), abs=0.05)
    assert length(seen.hidden) == pytest.approx(2 * 40, abs=0.05)


def test_a_cut_gives_the_loops_of_its_face():
    assert [area(loop) for loop in project_part(BUSH, SIDEWAYS, cut=0).cut] == pytest.approx([20 * 40] * 2)


def test_the_frame_sets_the_side_and_the_origin():
    plate = Plate(rectangle((0, 100), (0, 50)), 5).drilled(Hole((20, 10, 0), Z, 5, 8))
    from_below = project_part(plate, at((100, 0, 0), (0, 0, -1), (-1, 0, 0)))
    (hole,) = (curve for curve in from_below.visible if isinstance(curve, Arc))
    assert (*hole.centre, hole.radius) == pytest.approx((80, 10, 4))


@pytest.mark.parametrize("eye", [Z, (0, 0, -1)])
def test_round_corners_are_arcs_that_bulge_outward(eye):
    seen = project_part(Hollow(40, 3, 6, 100), at(ORIGIN, eye))
    corners = [curve for curve in seen.visible if isinstance(curve, Arc) and curve.radius == 6]
    assert len(corners) == 4
    for arc in corners:
        outward = math.degrees(math.atan2(arc.centre[1], arc.centre[0])) % 360
        assert (arc.start, arc.end) == pytest.approx((outward - 45, outward + 45))


def test_a_plane_that_misses_says_so():
    with pytest.raises(ViewError, match="plane at 50 misses the solid"):
        project_part(BUSH, IDENTITY, cut=50)


def bracket():
    """With play in its bores: the exact method wrongly shows the far side of a bore that a pin fills."""
    root = Assembly("Bracket")
    base = Plate(rectangle((0, 120), (0, 80)), 10).drilled(Hole((20, 20, 0), Z, 10, 10.2))
    root.add(part("Base", base.drilled(Hole((100, 15, 0), Z, 10, 14))))
    root.add(block("Wall", 2, 80, 50), at((45, 0, 10)))
    root.add(part("Bush", Ring(40, 30, Bore(16.2))), at((47, 45, 35), X))
    root.add(part("Pin", Ring(16, 60)), at((47, 45, 35), X))
    root.add(part("Screw", HexScrew(10, 25, 16, 6)), at((20, 20, 10), (0, 0, -1)))
    return root


def view_of(root, frame, section=False):
    return View(Subject(Model(root), root), "front", frame, 1, section=section)


@pytest.mark.parametrize("eye", [(1, -1, 1), (-1, -1, 1), (1, 1, -1), (0, -1, 0), X, Z])
def test_the_lines_of_an_assembly_are_those_of_exact_hidden_line_removal(eye):
    root, frame = bracket(), at(ORIGIN, eye)
    removal = HLRBRep_Algo()
    for node in root.nodes:
        place = node.placement
        removal.Add(placed(solid_of(node.item.shape), place.origin, place.z, place.x).wrapped)
    removal.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*frame.z), gp_Dir(*frame.x))))
    removal.Update()
    removal.Hide()
    found, exact = HLRBRep_HLRToShape(removal), []
    for group in found.VCompound(), found.OutLineVCompound():
        if not group.IsNull():
            BRepLib.BuildCurves3d_s(group)
            for edge in cq.Shape.cast(group).Edges():
                exact += [
                    point.toTuple()[:2] for point in edge.positions(np.linspace(0, 1, int(edge.Length() * 4) + 2))
                ]

    view = view_of(root, frame)
    ours = np.concatenate([np.linspace(a, b, int(math.dist(a, b) * 4) + 2) for a, b in view.segments])
    theirs = view.flat(np.array(exact))
    # Nothing is missing, and nothing strays, by more than the width of an outline.
    assert KDTree(ours).query(theirs)[0].max() < 0.6
    assert KDTree(theirs).query(ours)[0].max() < 0.6


def test_a_box_is_a_few_whole_lines():
    root = Assembly("Box")
    root.add(block("Box", 100, 60, 30))
    (outline,) = view_of(root, IDENTITY).picture
    assert len(outline.points) == 5
    assert length([outline]) == pytest.approx(320)


@pytest.mark.parametrize(("diameter", "fillet"), [(45, 1), (70, 1.5), (30, 0.6), (35, 2.5)])
def test_a_shoulders_fillet_leaves_no_specks(diameter, fillet):
    root = Assembly("Shaft")
    steps = Step(50, diameter, fillet), Step(100, diameter + 10, fillet), Step(150, diameter, fillet)
    root.add(part("Shaft", Shaft(0, steps)))
    view = view_of(root, SIDEWAYS)
    x, y = view.segments.reshape(-1, 2).T
    within = (np.abs(y - view.height / 2) < diameter / 2 - 2) & (np.abs(x - 75) < 40)
    assert np.abs(np.abs(x[within] - 75) - 25).max(initial=0) < 0.25  # all lies on the two shoulders' lines


def test_a_section_hatches_neighbours_differently_and_leaves_a_pin_uncut():
    root = Assembly("Roller")
    root.add(part("Pin", Ring(20, 100)), at((0, 0, -30)))
    root.add(part("Bush", BUSH))
    root.add(part("Tyre", Ring(80, 40, Bore(60))))
    marks = view_of(root, SIDEWAYS, section=True).picture
    bush, tyre = (mark for mark in marks if isinstance(mark, Hatch))
    assert sum(map(area, bush.loops)) == pytest.approx(2 * 20 * 40, rel=0.01)
    assert sum(map(area, tyre.loops)) == pytest.approx(2 * 10 * 40, rel=0.01)
    assert abs(bush.angle - tyre.angle) == 90
    # Six lines along, and across: both ends of the pin, and both faces of the others but for the pin's width.
    assert length(each for each in marks if isinstance(each, Line)) == pytest.approx(360 + 40 + 120, rel=0.01)


def test_a_pin_is_hatched_where_it_is_cut_across():
    root = Assembly("Pin")
    root.add(part("Pin", Ring(20, 100)))
    (hatch,) = (mark for mark in view_of(root, at((0, 0, 50)), section=True).picture if isinstance(mark, Hatch))
    assert area(hatch.loops[0]) == pytest.approx(math.pi * 100, rel=0.01)
