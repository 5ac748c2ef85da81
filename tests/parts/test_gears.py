"""Gears as solids: their flanks, their mesh in the fit check, and their sheets."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from catalogs.catalog import Catalog
from catalogs.dimensions import in_mm
from catalogs.drives import TorqueLimiter
from catalogs.materials import Material
from generators.assemblies.gearing import add_gear, add_slipping_gear, mesh_gears
from generators.assemblies.shaft_line import add_shaft
from generators.model import Model
from generators.part import solid_of
from generators.parts.gear import FLANK_TOLERANCE, gear
from generators.parts.ring import Bore, Ring
from generators.placement import IDENTITY, ORIGIN, Z, at
from generators.solids import box, placed, wire
from generators.tree import Assembly, Motion
from rollwright.fit import check_fit
from rollwright.fit.contact import check_solids
from rollwright.fit.mesh import check_mesh
from rollwright.fit.scene import Findings
from sizing.calculation import Calc
from sizing.elements.gear import size_gears
from sizing.elements.gear_spec import GearDuty, GearSeat, GearsSpec
from sizing.elements.shaft import ShaftDesign, Step
from tests.drawings.made_parts import faults_of, row, sheet_of

STEEL = Catalog().get(Material, "S45C")
ALPHA = math.radians(20)


@cache
def sized(counts, shifts, module=3, face=6, bore=0.010):
    wheels = [{"teeth": count, "profile_shift": shift} for count, shift in zip(counts, shifts, strict=True)]
    stated = GearsSpec(module=f"{module} mm", face_width=f"{face} mm", pinion=wheels[0], gear=wheels[1])
    return size_gears(Calc(), stated, GearDuty(1, 10, counts[1] / counts[0], (GearSeat(bore, STEEL),) * 2))


def parts(*given, **more):
    pair = in_mm(sized(*given, **more))
    return gear("Pinion", pair, pair.pinion), gear("Gear", pair, pair.gear)


UNDERCUT, SHIFTED = ((14, 19), (0, 0)), ((12, 24), (0.6, 0.36))


def meshed(both, place=None):
    """The second gear stands on the first one's x, unless it is given a place."""
    root = Assembly("Pair")
    places = IDENTITY, place or at((both[0].shape.mating.centres, 0, 0))
    mesh_gears(root, *(root.add(part, where, Motion(Z)) for part, where in zip(both, places, strict=True)))
    return root


def mesh_faults(root):
    model, findings = Model(root), Findings()
    proven = check_mesh(check_solids(model, None, None, findings))
    assert len(proven) + len(findings.faults) == 1
    return [fault.message for fault in findings.faults.values()]


def points_on(shape, each=9):
    """Of one tooth's outline, as complex numbers."""
    edges = wire(shape.outline()).Edges()
    points = np.array([complex(*p.toTuple()[:2]) for edge in edges for p in edge.positions(np.linspace(0, 1, each))])
    return points[abs(np.angle(points)) <= math.pi / shape.teeth.count]


@pytest.mark.parametrize("design", [((8, 30), (0, 0)), UNDERCUT, SHIFTED, ((60, 60), (-0.4, 0))], ids=str)
def test_the_tooth_is_what_the_rack_of_iso_53_leaves(design):
    """Rolls the rack past the blank: it must come within the tolerance of each point, and cut no deeper."""
    shape = parts(*design)[0].shape
    teeth, m = shape.teeth, shape.teeth.module
    points = points_on(shape)
    points = points[abs(points) < teeth.tip_diameter / 2 - 1e-6]
    turns = np.linspace(-1, 1, 4001)[:, None] * min(1.2, 16 / teeth.count)
    seen = points * np.exp(1j * turns)
    # From the middle of the nearest tooth of the rack, and from its datum line toward the gear.
    aside = abs((seen.imag - turns * m * teeth.count / 2) % (math.pi * m) - math.pi * m / 2)
    depth = m * (teeth.count / 2 + teeth.shift) - seen.real
    rounding = 0.38 * m
    flank = (aside - math.pi * m / 4) * math.cos(ALPHA) + depth * math.sin(ALPHA) - teeth.thinning / 2 + rounding
    tip = depth - 1.25 * m + rounding
    along = (flank - tip * math.sin(ALPHA)) / math.cos(ALPHA)
    at_corner = (along > 0) & (tip > flank * math.sin(ALPHA))
    gaps = (np.where(at_corner, np.hypot(along, tip), np.maximum(flank, tip)) - rounding).min(axis=0)
    on_flank = abs(points) > math.hypot(teeth.base_radius, teeth.form_roll)
    assert on_flank.sum() > 10
    assert abs(gaps[on_flank]).max() < FLANK_TOLERANCE * m
    assert abs(gaps).max() < 0.0101 * m


def test_the_span_on_the_sheet_is_what_a_micrometer_finds_on_the_solid():
    shape = parts(*SHIFTED)[1].shape
    sheet, pitch, tooth = sheet_of(shape), 2 * math.pi / 24, points_on(shape, 41)
    over = int(row(sheet, "Teeth in the span", 1)[0])
    outermost = tooth[abs(tooth) > 36] * np.exp(1j * pitch * (over - 1) / 2)
    assert float(row(sheet, "Span, at most", 1)[0]) == approx(2 * outermost.imag.max(), abs=2 * FLANK_TOLERANCE * 3)


def test_a_pair_turned_through_one_pitch_never_overlaps():
    """By the CAD kernel's exact intersection, which the fit check's own proof does not use."""
    both = parts(*UNDERCUT)
    places = [node.placement for node in meshed(both).nodes]
    # Only the teeth that come near the mesh.
    near = box((10, 40), (-21, 21), (-3, 3))
    first, second = (
        placed(solid_of(part.shape), place.origin, place.z, place.x).intersect(near)
        for part, place in zip(both, places, strict=True)
    )

    def shared(rolled, ahead=0):
        pinion = first.rotate(ORIGIN, Z, 360 * rolled / 14)
        return pinion.intersect(second.rotate((49.5, 0, 0), (49.5, 0, 1), -360 * (rolled + ahead) / 19)).Volume()

    assert [shared(step / 9) for step in range(-4, 5)] == [0] * 9
    assert shared(0.4, ahead=0.02) > 0  # the backlash is 0.011 of a pitch each way


@pytest.mark.parametrize(("bearing", "flipped"), [(1, False), (4, False), (1, True), (2.2, True)])
def test_gears_are_phased_in_any_direction_and_either_way_up(bearing, flipped):
    place = IDENTITY.turned(bearing).shifted(x=56.4999).turned(0.3)
    assert mesh_faults(meshed(parts(*SHIFTED), place.flipped() if flipped else place)) == []


@pytest.mark.parametrize(
    ("move", "words"),
    [
        (lambda place: place.turned(0.01), "out of phase"),
        (lambda place: place.shifted(z=0.5), "0.50 mm out of one plane"),
        (lambda place: place._replace(origin=(50, 0, 0)), "50.00 mm apart, and were cut for 49.50 mm"),
        (lambda place: at(place.origin, (0, 0.01, 1), place.x), "not parallel"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_misplaced_gear_is_found(move, words):
    root = meshed(parts(*UNDERCUT))
    root.nodes[1].placement = move(root.nodes[1].placement)
    assert words in mesh_faults(root)[0]


def test_declaring_the_wrong_centres_does_not_excuse_them():
    root = meshed(parts(*UNDERCUT), at((54, 0, 0)))
    root.joints = [replace(root.joints[0], centres=54)]
    assert "of a pitch of play" in mesh_faults(root)[0]


@pytest.mark.parametrize(("tip", "words"), [(56, "lose contact"), (64.4, "not turn evenly"), (64.8, "collide after")])
def test_teeth_that_are_clear_as_they_stand_may_still_not_run(tip, words):
    """The true tip diameter is 63."""
    pinion, wheel = parts(*UNDERCUT)
    wrong = replace(wheel, shape=replace(wheel.shape, teeth=replace(wheel.shape.teeth, tip_diameter=tip)))
    assert words in mesh_faults(meshed((pinion, wrong)))[0]


def test_what_is_no_gear_or_does_not_turn_is_not_excused():
    root = meshed(parts(*UNDERCUT))
    root.nodes[1].item = replace(root.nodes[1].item, shape=Ring(50, 6))
    assert "has no teeth" in mesh_faults(root)[0]
    root.nodes[1].motion = None
    assert "do not each turn" in mesh_faults(root)[0]


def test_only_a_proven_mesh_is_spared_the_running_clearance():
    root = meshed(parts(*UNDERCUT))
    root.nodes[1].placement = root.nodes[1].placement.shifted(z=0.5)
    assert {"mesh", "running_clearance"} <= {fault.rule for fault in check_fit(Model(root)).faults}


def test_a_gear_in_a_torque_limiter_meshes_with_a_pinion_whose_hub_points_away():
    limiter = Catalog().get(TorqueLimiter, "TL200-1")
    clamped = GearSeat(limiter.bush_diameter, STEEL, bush=True, least_root=limiter.outside_diameter + 0.005)
    duty = GearDuty(1, 10, 1.25, (GearSeat(0.01, STEEL), clamped), widest=0.006)
    pair, root, wheels = in_mm(size_gears(Calc(), GearsSpec(module="3 mm"), duty)), Assembly("Pair"), []
    for design, place in (pair.pinion, IDENTITY), (pair.gear, at((0, pair.centres, 0))):
        line, stub = Assembly("Line"), ShaftDesign(-30, (Step(30, 10),), STEEL, design.bar, design.keyways(0, -1))
        shaft, keys = add_shaft(line, "Shaft", stub)
        if design.hub:
            wheels.append(add_gear(line, "Pinion", pair, design, 0, (shaft, *keys), hub_side=-1))
        else:
            wheels.append(add_slipping_gear(line, "Gear", pair, design, (in_mm(limiter), Bore(10), 5), 0, shaft)[0])
        root.add(line, place, Motion(Z))
    mesh_gears(root, *wheels)
    report = check_fit(Model(root))
    assert [fault.rule for fault in report.faults] == ["fastened"]  # there is no frame
    assert (report.examined["mesh"], report.examined["bolts"]) == (1, 2)


def test_sizing_knows_the_mass_and_inertia_of_a_webbed_gear():
    given = {"counts": (17, 26), "shifts": (0, 0), "module": 8, "face": 50, "bore": 0.03}
    design, solid = sized(**given).gear, solid_of(parts(**given)[1].shape)
    assert design.web
    assert design.mass == approx(solid.Volume() * 7850e-9, rel=0.02)
    assert design.inertia == approx(solid.matrixOfInertia(solid)[2][2] * 7850e-15, rel=0.04)


def test_the_sheet_of_a_gear_without_a_hub_is_clean():
    """The starter's sheets, with hubs and a web, are linted with those of every kind."""
    shape = parts((12, 24), (0.3, -0.3), module=0.5, face=3, bore=0.002)[0].shape
    assert shape.hub is None
    assert faults_of(shape, sheet_of(shape)) == []
