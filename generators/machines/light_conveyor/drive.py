"""The drive on the side plate at +y: its case, its geared motor, and the stage between that and the drum."""

from dataclasses import replace

from catalogs.dimensions import mm
from catalogs.light import Gearhead, SmallMotor
from generators import colours
from generators.assemblies.bolting import drill
from generators.assemblies.gear_motor import add_gear_motor
from generators.assemblies.gearing import add_gear, add_slipping_gear, mesh_gears
from generators.assemblies.shaft_line import add_key, add_slipping_sprocket, add_sprocket, along
from generators.assemblies.worm_reducer import add_flange_motor, add_worm_reducer
from generators.machines.light_conveyor.drums import Line
from generators.machines.light_conveyor.walls import Walls
from generators.part import Bought, Part
from generators.parts import drives, gear_units, small_drives
from generators.parts.chain import ChainLoop, chain
from generators.parts.coupling import add_half
from generators.parts.plate import plate
from generators.parts.ring import Bore
from generators.placement import IDENTITY, Placement, Vector, X, Y, Z, at, scaled
from generators.solids import rectangle
from generators.tree import Assembly, Journal, Meshing, Motion, Node, Seated, Weld
from sizing.elements.coupling import CouplingDesign
from sizing.elements.drive import GearedMotor
from sizing.elements.gear import GearPair
from sizing.elements.gear_unit import GearHousing
from sizing.machines.light_conveyor import Conveyor, case, geared_motor
from sizing.machines.light_conveyor.stage import ChainStage

COVER, REDUCER_GAP = mm(case.COVER), mm(geared_motor.REDUCER_GAP)
WELD = 5
INWARD = (0, -1, 0)


def add_drive(walls: Walls, group: Assembly, design: Conveyor, line: Line, axis: Vector, slide: float) -> None:
    """`axis` is the drum's, and the geared motor stands `slide` further from it than with a new chain."""
    drive, way, start = design.machinery.drive, design.plan.toward_motor, line.drum.seat_end
    stage, unit, face = drive.stage, drive.unit, start + drive.stage.depth + drive.case.plate
    motor_plate = _add_case(walls, group, design, (axis, face), slide)
    output = at((axis[0] + way * (stage.centres + slide), face, axis[2]), Z, scaled(X, way * drive.case.way))
    keyway, own = replace(stage.keyways[0], at=start + stage.keyways[0].at), Assembly("Reducer shaft")
    if isinstance(unit.reducer, Gearhead):
        reducer = _add_gearhead(walls, group, design, output, motor_plate)
        shaft = own.add(small_drives.gearhead_shaft(unit.reducer, face, keyway))
    else:
        assert unit.housing
        reducer = _add_reducer(walls, group, design, output, motor_plate)
        middle = reducer.placement.origin[1]
        if isinstance(unit.housing, GearHousing):
            part = gear_units.output_shaft(unit.housing, replace(keyway, at=middle - keyway.at))
            shaft = own.add(part, IDENTITY.shifted(z=middle).flipped())
        else:
            part = drives.output_shaft(
                unit.housing, unit.housing.hub_width / 2 - middle, replace(keyway, at=-keyway.at)
            )
            shaft = own.add(part, IDENTITY.flipped())
    key = add_key(own, shaft, keyway, unit.output.shaft_diameter)
    driver = group.add(own, at((output.origin[0], 0, axis[2]), Y, X), Motion(Z))
    walls.shop.root.join(Journal(shaft, reducer, locked=True))

    parts, on = stage.parts, (shaft, key)
    if isinstance(parts, CouplingDesign):
        add_half(line.assembly, parts, False, line.shaft, start + stage.end, 1)
        add_half(own, parts, True, shaft, start + stage.end + parts.between_shafts, -1)
    elif isinstance(parts, GearPair):
        pinion = add_gear(own, "Pinion", parts, parts.pinion, start + stage.plane, on)
        mesh_gears(walls.shop.root, _add_driven(design, line, parts), pinion)
    else:
        wheels = (
            _add_driven(design, line, parts),
            add_sprocket(own, "Reducer sprocket", parts.driver, parts.chosen, start + stage.plane, on)[0],
        )
        loop = chain(parts.chosen, parts.links, (output.origin[0] - axis[0], 0), solid_spans=True)
        assert isinstance(loop.shape, ChainLoop)
        driver.placement = driver.placement.turned(loop.shape.driver_turn())
        walls.shop.root.join(
            Meshing(group.add(loop, at((axis[0], start + stage.plane, axis[2]), Y, X), Motion()), wheels)
        )


def _add_driven(design: Conveyor, line: Line, parts: ChainStage | GearPair) -> Node:
    """It is put on with its hub outward, and then turned round about its own plane."""
    drive, own = design.machinery.drive, line.assembly
    plane, first, key = line.drum.seat_end + drive.stage.plane, len(own.nodes), drive.stage.keyways[1].key
    on = line.shaft, own.named("Key")[-1]
    if isinstance(parts, ChainStage) and drive.limiter:
        wheel = add_slipping_sprocket(
            own, "Drum sprocket", parts.driven, (drive.limiter, drive.setting), plane, line.shaft
        )[0]
    elif isinstance(parts, ChainStage):
        wheel = add_sprocket(own, "Drum sprocket", parts.driven, parts.chosen, plane, on)[0]
    elif drive.limiter:
        limiter = drive.limiter, Bore(drive.extension, "H7", (key.width, key.hub_depth)), drive.setting
        wheel = add_slipping_gear(own, "Drum gear", parts, parts.gear, limiter, plane, line.shaft)[0]
    else:
        wheel = add_gear(own, "Drum gear", parts, parts.gear, plane, on)
    for node in own.nodes[first:]:
        node.placement = along(2 * plane).flipped() @ node.placement
    return wheel


def _add_case(walls: Walls, group: Assembly, design: Conveyor, place: tuple[Vector, float], slide: float) -> Node:
    """`place` is the drum's axis, and the y of the motor plate's outer face. Returns that plate."""
    (axis, face), drive, way, shop = place, design.machinery.drive, design.plan.toward_motor, walls.shop
    box, (back, forth), outside, unit = drive.case, drive.stage.travel, design.frame.outside, drive.unit
    (low, high), depth = box.inside, round(face - box.plate - outside, 6)
    left, right = sorted(axis[0] + way * u for u in box.ends)
    blank = plate("Drive case wall", rectangle((0, right - left), (0, depth)), box.wall, walls.steel, colours.PLATE)
    levels = axis[2] + low - box.wall, axis[2] + high
    sides = [walls.group.add(blank, at((left, outside, z))) for z in levels]
    shop.root.join(*(Weld(side, walls.nodes[1], WELD) for side in sides))
    height = high - low + 2 * box.wall
    cover = plate("Drive case cover", rectangle((0, depth - 1), (0, height)), COVER, walls.steel, colours.GUARD)
    for x, out in (left, -1), (right, 1):
        node = group.add(cover, at((x - COVER * (out < 0), outside + 0.5, levels[0]), X, Y))
        for side, z in zip(sides, levels, strict=True):
            start = x + out * COVER, outside + depth / 2, z + box.wall / 2
            shop.tapped(group, "M5", start, (-out, 0, 0), [(node, COVER), (side, 10)])

    shelf = unit.housing.length / 2 if unit.housing else 0
    reach = min(box.ends[0] - forth, drive.stage.centres - shelf), max(box.ends[1] + back, drive.stage.centres + shelf)
    first, last = sorted(axis[0] + way * (u + slide) for u in reach)
    blank = plate("Motor plate", rectangle((0, last - first), (0, height)), box.plate, walls.steel, colours.PLATE)
    node, size = group.add(blank, at((first, face, levels[0]), INWARD, X)), box.screw.designation
    hole = (1.7 * unit.output.shaft_diameter if unit.housing else unit.output.shaft_diameter) + 6
    drill(node, (axis[0] + way * (drive.stage.centres + slide), face, axis[2]), INWARD, box.plate, round(hole))
    for x in (axis[0] + way * u for u in box.screws_at):
        for side, z in zip(sides, (level + box.wall / 2 for level in levels), strict=True):
            slot = x + way * (slide - forth) if way > 0 else x - slide - back
            drill(node, (slot, face, z), INWARD, box.plate, box.screw.clearance_hole, slot=(back + forth, 0, 0))
            layers = [(node, box.plate), (side, 2 * box.screw.diameter + 1)]
            shop.tapped(group, size, (x, face, z), INWARD, layers, slotted=True)
    return node


def _add_gearhead(walls: Walls, group: Assembly, design: Conveyor, output: Placement, motor_plate: Node) -> Node:
    drive = design.machinery.drive
    row, motor = drive.unit.reducer, drive.unit.motor
    assert isinstance(row, Gearhead) and isinstance(motor, SmallMotor)
    face = at(output.point((0, 0, -row.shaft_offset)), Y, Z)
    head = group.add(small_drives.gearhead(row), face)
    walls.shop.root.join(Seated(group.add(small_drives.small_motor(motor, row), face.shifted(z=row.length)), head))
    for hole in small_drives.screw_places(row):
        layers = [(head, float(small_drives.FLANGE)), (motor_plate, drive.case.plate)]
        walls.shop.tapped(
            group, walls.shop.size_for(row.hole), face.point((*hole, small_drives.FLANGE)), INWARD, layers
        )
    return head


def _add_reducer(walls: Walls, group: Assembly, design: Conveyor, output: Placement, motor_plate: Node) -> Node:
    """On a shelf of the motor plate. `output` is where its axis leaves that plate."""
    unit, box, shop = design.machinery.drive.unit, design.machinery.drive.case, walls.shop
    housing, (x, y, z) = unit.housing, output.origin
    assert housing and unit.frame
    half, wide, under = housing.length / 2, housing.body_width + REDUCER_GAP, z - housing.axis_height - box.shelf
    blank = plate("Reducer shelf", rectangle((-half, half), (0, wide)), box.shelf, walls.steel, colours.PLATE)
    shelf = group.add(blank, at((x, y, under)))
    blank = plate(
        "Shelf gusset",
        ((0, 0), (0, -box.gusset), (wide - 10, -8), (wide - 10, 0)),
        box.shelf,
        walls.steel,
        colours.PLATE,
    )
    gusset = group.add(blank, at((x - box.shelf / 2, y, under), X, Y))
    shop.root.join(Weld(shelf, motor_plate, WELD), Weld(gusset, motor_plate, WELD), Weld(gusset, shelf, WELD))

    middle, motor = output._replace(origin=(x, y + REDUCER_GAP + housing.body_width / 2, z)), (unit.motor, unit.frame)
    row, base, outward = unit.reducer, (shelf, box.shelf), middle.inverse().direction(Y)
    if isinstance(housing, GearHousing):
        return add_gear_motor(shop, group, GearedMotor(*motor, row), housing, middle, base, tapped=True)[0]
    if not unit.first:
        return add_worm_reducer(shop, group, (row, housing), motor, middle, base, box.foot_torque, outward)[0]
    second = add_worm_reducer(shop, group, (row, housing), None, middle, base, box.foot_torque)[0]
    assert isinstance(second.item, Part)
    order = f"{row.designation}: a double worm reducer, with an input flange IEC {unit.frame.designation} B14"
    second.item = replace(second.item, supply=Bought(order, housing.mass))
    supply, shape = (
        Bought(f"Comes on {row.designation}", unit.first.mass),
        drives.WormReducer(unit.first, unit.frame, 0, 0),
    )
    place = middle.point(((housing.input_shoulder or 0) + unit.first.hub_width / 2, 0, housing.centre_distance))
    first = group.add(Part("Reducer's first stage", shape, "Reducer", 2700, supply, colours.MOTOR), at(place, Z, Y))
    shop.root.join(Seated(first, second))
    add_flange_motor(shop, group, first, unit.first, motor, Z)
    return second
