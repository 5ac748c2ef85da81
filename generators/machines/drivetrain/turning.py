"""The units on their pedestals, and the wheels, belts and chains between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generators.assemblies.belt_drive import add_belts, add_pulley
from generators.assemblies.bolting import Layer, Workshop
from generators.assemblies.gear_motor import add_gear_motor
from generators.assemblies.gearing import add_gear, mesh_gears
from generators.assemblies.motor_slide import add_foot_motor
from generators.assemblies.shaft_line import add_key, add_shaft, add_sprocket, along
from generators.assemblies.worm_reducer import add_worm_reducer
from generators.machines.drivetrain.sites import DOWN, Stand
from generators.parts import drives, gear_units
from generators.parts.bearings import bearing
from generators.parts.chain import ChainLoop, chain
from generators.parts.coupling import add_half
from generators.placement import Z, at, cross, scaled
from generators.tree import Assembly, Journal, Meshing, Motion, Node
from sizing.elements.coupling import CouplingDesign
from sizing.elements.drive import GearedMotor
from sizing.elements.gear import GearPair
from sizing.elements.gear_unit import GearHousing
from sizing.elements.shaft import Keyway
from sizing.elements.v_belt import VBeltDesign
from sizing.machines.drivetrain.shafts import Line
from sizing.machines.drivetrain.stages import ChainStage, Stage
from sizing.machines.drivetrain.units import Bearings, FootMotor, Gearbox, Unit


@dataclass(frozen=True)
class Spindle:
    """A shaft's end with its key, in a line whose z runs forward. The wheel's plane is at z = `plane`."""

    line: Assembly
    node: Node  # that places the line
    shaft: Node
    key: Node
    plane: float


@dataclass(frozen=True)
class Placed:
    input: Spindle | None
    output: Spindle | None
    bodies: tuple[Node, ...]  # that stand still


def title_of(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _way(stage: Stage, driven: bool, shoulder: float = 0) -> tuple[float, Keyway]:
    """The stage's plane on one of its shafts, whose shoulder is at this z, and the keyway there."""
    plane = shoulder - stage.axial.shoulders[1] if driven else stage.axial.shoulders[0]
    way = stage.wheels[driven].keyway
    return plane, replace(way, at=round(plane + way.at, 6))


def add_motor(
    shop: Workshop, group: Assembly, unit: Unit, stand: Stand, axis: float, stage: Stage, seat: Layer
) -> Placed:
    item = unit.item
    assert isinstance(item, FootMotor)
    plane, way = _way(stage, False)
    base = at(stand.point(0, 0, axis - unit.footing.axis_height), Z, cross(scaled(stand.back, -1), Z))
    motor = add_foot_motor(shop, group, (item.motor, item.frame), way, base)
    line = next(node for node in group.nodes if node.item is motor.line)
    for foot in motor.feet:
        shop.tapped(group, unit.footing.screw.designation, foot, DOWN, [(motor.body, motor.foot_thickness), seat])
    return Placed(None, Spindle(motor.line, line, motor.shaft, motor.key, plane), (motor.body,))


def add_reducer(
    shop: Workshop, group: Assembly, unit: Unit, stand: Stand, axis: float, stages: Sequence[Stage], seat: Layer
) -> Placed:
    """`stages` are the one that drives it, unless its motor is on its flange, and the one that it drives."""
    box = unit.item
    assert isinstance(box, Gearbox)
    housing, motor = box.housing, (box.on_flange.motor, box.on_flange.frame) if box.on_flange else None
    middle = at(stand.point(0, box.middle, axis), Z, stand.out)
    bodies: Sequence[Node]
    if isinstance(housing, GearHousing):
        assert motor
        bodies = add_gear_motor(shop, group, GearedMotor(*motor, box.reducer), housing, middle, seat, tapped=True)
    else:
        bodies = add_worm_reducer(shop, group, (box.reducer, housing), motor, middle, seat)

    def spindle(driven: bool) -> Spindle:
        plane, way = _way(stages[0 if driven else -1], driven)
        line = Assembly(f"Reducer {'input' if driven else 'output'}")
        diameter, place = housing.shaft_diameter, stand.shaft(axis)
        if isinstance(housing, GearHousing):  # whose shaft is drawn from the reducer's middle
            shaft = line.add(gear_units.output_shaft(housing, replace(way, at=way.at + box.middle)), along(-box.middle))
        elif driven:
            shaft, diameter = line.add(drives.input_shaft(housing, way)), housing.input_diameter or 0
            place = at(stand.point(*unit.input_at, axis + unit.rise), scaled(stand.out, -1), Z)
        else:
            shaft = line.add(drives.output_shaft(housing, -housing.shaft_collar, way))
        shop.root.join(Journal(shaft, bodies[0], locked=True))
        return Spindle(line, group.add(line, place, Motion(Z)), shaft, add_key(line, shaft, way, diameter), plane)

    return Placed(None if motor else spindle(True), spindle(False), tuple(bodies))


def add_line(
    shop: Workshop,
    group: Assembly,
    unit: Unit,
    design: Line,
    stand: Stand,
    axis: float,
    stages: Sequence[Stage],
    seats: Sequence[Layer],
) -> Placed:
    """A made shaft in its pillow blocks. `stages` are the one that drives it, and any that it drives."""
    item = unit.item
    assert isinstance(item, Bearings)
    name, row = title_of(unit.name), item.row
    line, blocks = Assembly(f"{name} line"), []
    shaft, keys = add_shaft(line, name, design.shaft, design.shaft.bearings)
    for place, other, seat in zip(item.places, item.places[::-1], (seats[0], seats[-1]), strict=True):
        inward = scaled(stand.back, 1 if other > place else -1)
        blocks.append(group.add(bearing(row), at(stand.point(0, place, axis), inward, cross(Z, inward))))
        shop.root.join(Journal(shaft, blocks[-1], locked=True))
        for a in -row.bolt_spacing / 2, row.bolt_spacing / 2:
            start = stand.point(a, place, axis - row.centre_height + row.base_thickness)
            shop.tapped(group, row.bolt, start, DOWN, [(blocks[-1], row.base_thickness), seat])
    node = group.add(line, stand.shaft(axis), Motion(Z))
    inlet = Spindle(line, node, shaft, keys[0], _way(stages[0], True, -unit.input_at[1])[0])
    outlet = None if design.seat else Spindle(line, node, shaft, keys[1], _way(stages[1], False)[0])
    return Placed(inlet, outlet, tuple(blocks))


def add_stage(shop: Workshop, group: Assembly, stage: Stage, ends: tuple[Spindle, Spindle]) -> tuple[Node, Node]:
    """Returns its two wheels. The driven shaft must stand as it will stay, since the driver is turned to meet it."""
    design, title, (driver, driven) = stage.design, title_of(stage.slot.name), ends
    first, second = (_add_wheel(stage, title, end, side) for side, end in enumerate(ends))
    plane, centre = driven.node.placement.shifted(z=driven.plane), driver.node.placement.point((0, 0, driver.plane))
    if isinstance(design, VBeltDesign):
        add_belts(shop.root, group, design, (centre, plane.origin), plane.z, (first, second))
    elif isinstance(design, GearPair):
        mesh_gears(shop.root, second, first)
    elif isinstance(design, ChainStage):
        loop = chain(design.chosen, design.links, plane.inverse().point(centre)[:2], solid_spans=True)
        assert isinstance(loop.shape, ChainLoop)
        driver.node.placement = driver.node.placement._replace(x=plane.turned(loop.shape.driver_turn()).x)
        shop.root.join(Meshing(group.add(replace(loop, name=f"{title} chain"), plane, Motion()), (second, first)))
    return first, second


def _add_wheel(stage: Stage, title: str, end: Spindle, side: int) -> Node:
    design, role, on, wheel = stage.design, ("driver", "driven")[side], (end.shaft, end.key), stage.wheels[side]
    if isinstance(design, CouplingDesign):
        tip = end.plane - wheel.back if side else end.plane + wheel.front
        return add_half(end.line, design, not side, end.shaft, tip, -1 if side else 1)
    if isinstance(design, VBeltDesign):
        pulley = design.driven if side else design.driver
        return add_pulley(end.line, f"{title} {role} pulley", pulley, end.plane, on, 1 if side else -1)
    if isinstance(design, GearPair):
        name, gear = ("gear", design.gear) if side else ("pinion", design.pinion)
        return add_gear(end.line, f"{title} {name}", design, gear, end.plane, on)
    return add_sprocket(end.line, f"{title} {role} sprocket", design.sprockets[side], design.chosen, end.plane, on)[0]
