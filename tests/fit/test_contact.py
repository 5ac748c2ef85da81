"""Solids, overlap, loose and fastened, and how poses are reported."""

import math
from dataclasses import dataclass

import cadquery as cq
import pytest

from generators.model import Branches, Model
from generators.part import Shape
from generators.placement import Placement, at
from generators.tree import Assembly, Seated, Sliding, Weld
from rollwright.fit import RULES, check_fit, contact
from tests.fit.shapes import Block, messages, only, part

CUBE = part("Cube", Block(10, 10, 10))
BASE = part("Base", Block(100, 100, 10))


def cube_on_base(lift: float, cube: Shape = CUBE.shape) -> Assembly:
    machine = Assembly("Machine")
    machine.join(Weld(machine.add(BASE), machine.add(part("Cube", cube), at((20, 0, 10 + lift))), 3))
    return machine


@dataclass(frozen=True)
class BowTie(Shape):
    def build(self) -> cq.Shape:
        return cq.Workplane().polyline([(0, 0), (10, 10), (10, 0), (0, 12)]).close().extrude(5).findSolid()


def test_a_sound_model_has_no_faults() -> None:
    report = check_fit(Model(cube_on_base(0)))
    assert (report.faults, report.largest_overlap, report.tightest) == ((), 0, None)
    assert tuple(report.examined) == RULES
    assert (report.examined["solids"], report.examined["overlap"], report.examined["bolts"]) == (2, 1, 0)


@pytest.mark.parametrize(
    ("shape", "cause"),
    [(Block(10, 10, 10, slot=(30, 4)), "2 solids"), (Block(0, 10, 10), "cannot be built"), (BowTie(), "invalid")],
)
def test_a_part_that_does_not_build_is_the_only_fault(shape: Shape, cause: str) -> None:
    (fault,) = check_fit(Model(cube_on_base(0, shape))).faults
    assert (fault.rule, fault.parts) == ("solids", ("B-502 Cube",))
    assert cause in fault.message


@pytest.mark.parametrize("placement", [Placement(z=(0, 0, 2)), Placement((math.nan, 0, 0))])
def test_a_placement_must_be_rigid(placement: Placement) -> None:
    machine = Assembly("Machine")
    machine.add(CUBE, placement)
    assert "not placed by a rotation" in only(machine, "solids")


def test_overlap_is_allowed_up_to_one_cubic_millimetre() -> None:
    report = check_fit(Model(cube_on_base(-0.009)))
    assert report.ok
    assert report.largest_overlap == pytest.approx(0.9)
    assert only(cube_on_base(-0.02), "overlap") == "B-501 Base and B-502 Cube overlap by 2.0 mm3 at (20, 0, 10)"


def test_a_pair_that_cannot_be_measured_is_a_fault(monkeypatch: pytest.MonkeyPatch) -> None:
    def fail(*_: object) -> None:
        raise RuntimeError("no answer")

    monkeypatch.setattr(contact, "overlap", fail)
    (fault,) = check_fit(Model(cube_on_base(-1))).faults
    assert fault.rule == "overlap"
    assert "could not be checked: no answer" in fault.message


def test_a_part_is_loose_beyond_half_a_millimetre() -> None:
    assert not messages(cube_on_base(0.45))
    assert "B-502 Cube at (20, 0, 16) is more than 0.5 mm" in only(cube_on_base(0.55), "loose")
    assert "more than 0.5 mm apart" in messages(cube_on_base(0.55), "fastened")[0]


def test_a_group_that_touches_only_itself_is_loose() -> None:
    machine = cube_on_base(0)
    machine.add(cube_on_base(0), at((0, 0, 50)))
    assert "are more than 0.5 mm" in only(machine, "loose")


def test_touching_is_not_fastening() -> None:
    machine = cube_on_base(0)
    resting = machine.add(CUBE, at((-20, 0, 10)))
    assert messages(machine) == ["B-502 Cube at (-20, 0, 15) is not tied to the rest of the machine by any joint"]
    machine.join(Sliding(resting, machine.nodes[0]))
    assert not messages(machine)


def test_a_joint_to_an_assembly_ties_only_the_leaves_that_it_touches() -> None:
    pile, machine = Assembly("Pile"), Assembly("Machine")
    lower, upper = pile.add(CUBE), pile.add(CUBE, at((0, 0, 10)))
    machine.join(Weld(machine.add(BASE), machine.add(pile, at((0, 0, 10))), 3))
    assert "Cube at (0, 0, 25) is not tied" in only(machine, "fastened")
    pile.join(Seated(upper, lower))
    assert not messages(machine)


def test_a_joint_that_names_a_stranger_is_a_fault() -> None:
    machine = cube_on_base(0)
    machine.join(Weld(machine.nodes[0], Assembly("Other").add(CUBE), 3))
    assert "names a part that is not in it" in only(machine, "fastened")


def test_a_fault_in_one_pose_is_titled_by_the_main_model() -> None:
    pose = Assembly("Machine")
    pose.join(Weld(pose.add(part("Cube", Block(10, 10, 12)), at((20, 0, 8))), pose.add(BASE), 3))
    (fault,) = check_fit(Model(cube_on_base(0), {"raised": Model(cube_on_base(0)), "lowered": Model(pose)})).faults
    assert (fault.pose, fault.parts) == ("lowered", ("B-502 Cube", "B-501 Base"))
    assert "200.0 mm3" in fault.message


@pytest.mark.parametrize("branches", [None, Branches()])
def test_a_pose_is_checked_where_it_differs_though_it_shares_its_nodes_and_joints(branches: Branches | None) -> None:
    def with_rider(shared: Assembly, lift: float) -> Model:
        machine = Assembly("Machine", list(shared.nodes), list(shared.joints))
        machine.join(Sliding(machine.add(part("Rider", Block(10, 10, 5)), at((20, 0, 20 + lift))), shared.nodes[1]))
        return Model(machine, shared=branches)

    shared = cube_on_base(0)
    poses = {"same": with_rider(shared, 0), "sunk": with_rider(shared, -1), "lifted": with_rider(shared, 2)}
    faults = check_fit(Model(with_rider(shared, 0).root, poses, shared=branches)).faults
    assert {(fault.rule, fault.pose) for fault in faults} == {
        ("overlap", "sunk"),
        ("loose", "lifted"),
        ("fastened", "lifted"),
    }
    assert "100.0 mm3" in faults[0].message


def test_a_part_that_a_pose_places_twice_overlaps_itself() -> None:
    doubled = cube_on_base(0)
    doubled.join(Weld(doubled.nodes[0], doubled.add(CUBE, doubled.nodes[1].placement), 3))
    (fault,) = check_fit(Model(cube_on_base(0), {"doubled": Model(doubled)})).faults
    assert (fault.rule, fault.pose) == ("overlap", "doubled")


def test_a_pose_without_a_joint_of_the_main_model_is_not_fastened_by_it() -> None:
    main = cube_on_base(0)
    (fault,) = check_fit(Model(main, {"unwelded": Model(Assembly("Machine", list(main.nodes)))})).faults
    assert (fault.rule, fault.pose) == ("fastened", "unwelded")


def test_a_fault_in_every_pose_is_listed_once() -> None:
    (fault,) = check_fit(Model(cube_on_base(-1), {"raised": Model(cube_on_base(-1))})).faults
    assert fault.pose is None
