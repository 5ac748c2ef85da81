"""A troughed belt conveyor. The world's x is level, toward the head, and z is up from the ground."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from catalogs.catalog import Catalog
from generators import colours
from generators.assemblies.bolting import Workshop
from generators.assemblies.stringers import SIDES, bolt_web
from generators.machines.bulk_conveyor import chute, counterweight, drive, feed, head, pull_cord, sheets, tail, take_up
from generators.machines.bulk_conveyor.trestle import TrestleBuilder
from generators.machines.bulk_conveyor.unit import FISHPLATE, IdlerSets, Unit, pattern_of
from generators.model import Branches, Model
from generators.part import Bought, Part
from generators.parts.conveyor_belt import UPRIGHT, TroughedBelt
from generators.placement import Placement, Vector, at
from generators.tree import Assembly, Meshing, Motion, Node, Ref, Rubbing, Sliding
from sizing.machines.bulk_conveyor import BulkConveyor
from sizing.machines.bulk_conveyor.layout import Frame
from sizing.machines.bulk_conveyor.stringers import brace_nodes


@dataclass(frozen=True)
class Stand:
    """A unit where it stands. `origin` is the x along the belt from which its own x counts."""

    unit: Unit
    node: Node
    origin: float


def generate(design: BulkConveyor, catalog: Catalog, name: str) -> Model:
    root, beta, machinery = Assembly(name), design.line.incline, design.machinery
    shop = Workshop(catalog, root)
    slope = at(
        (0, 0, -design.steelwork.ground), (-math.sin(beta), 0, math.cos(beta)), (math.cos(beta), 0, math.sin(beta))
    )
    stands = _add_units(shop, design, slope)
    rear, front = stands[0], stands[-1]

    x = design.line.length - front.origin
    pulleys = {"head_pulley": head.add_head_pulley(front.unit, x)}
    if design.snub:
        pulleys["snub_pulley"] = head.add_snub(front.unit, design.snub, machinery.wheels[1].x - front.origin)
    drive.add_drive(front.unit, x)
    discharge, cleaners = chute.add_chute(front.unit, x)

    hopper, seals = feed.add_hopper(rear.unit)
    wipers = [*cleaners, *seals, feed.add_plough(rear.unit)]
    tie, guard = tail.add_end_tie(rear.unit), tail.add_guard(rear.unit)
    anchors = tail.add_screw_anchors(rear.unit) if design.take_up.screws else {}
    reeving = counterweight.add_reeving(shop, rear.unit, rear.node, tie) if design.take_up.weight else None
    carriage = take_up.carriage_of(rear.unit)

    _join_units(shop, design, stands)
    trestles, feet = _add_trestles(shop, design, stands, slope)
    _add_pull_cords(shop, design, stands)
    rolls = list(dict.fromkeys(roll for stand in stands for roll in stand.unit.rolls))

    def posed(moved: float) -> tuple[Assembly, dict[str, Node]]:
        """All that the take-up moves, on a copy of all that it does not."""
        whole = Assembly(name, list(root.nodes), list(root.joints))
        slid = whole.add(carriage.assembly, slope.shifted(x=moved))
        whole.join(*(Sliding(carriage.soles[side], rear.unit.stringers.beams[side]) for side in SIDES))
        nodes = {"take_up": slid, "belt": whole.add(_belt(design, moved), slope @ UPRIGHT, Motion())}
        faces = [*(each.node for each in pulleys.values()), carriage.pulley.node]
        whole.join(Meshing(nodes["belt"], tuple(faces)), *(Rubbing(nodes["belt"], each) for each in (*rolls, *wipers)))
        if screws := design.take_up.screws:
            for side, post in anchors.items():
                rod, axis = carriage.rods[side], machinery.wheels[-1].z
                face = slope @ at((rear.unit.frame.start, side * machinery.tail.support, axis), (-1, 0, 0))
                length = take_up.rod_length(rod)
                take_up.add_nuts(
                    Workshop(catalog, whole), whole, (rod, length), post, face, True, screws.rod.designation
                )
        if reeving and carriage.eye:
            nodes["weight"] = counterweight.add_rope_and_weight(whole, rear.unit, reeving, (slid, carriage.eye), moved)
        return whole, nodes

    whole, moving = posed(0)
    whole.arrangement = sheets.general_arrangement(
        design, (pulleys["head_pulley"], carriage.pulley), (*feet, *(reeving.feet if reeving else ()))
    )
    weighed: dict[str, tuple[Ref, ...]] = {name: (each.node,) for name, each in pulleys.items()} | trestles
    weighed |= _idler_groups(stands) | {
        "tail_pulley": (carriage.pulley.node,),
        "take_up.slides": tuple(node for node in carriage.assembly.nodes if node is not carriage.pulley.node),
        "head_frame": (front.unit.stringers.node,),
        "chute": (discharge, *cleaners),
        "hopper": (hopper, *seals),
        "tail_guard": (guard,),
        "belt": (moving["belt"],),
        "machine": tuple(whole.nodes),
    }
    weighed |= {"tail_frame": (rear.unit.stringers.node,)} if rear is not front else {}
    weighed |= {"take_up.counterweight": (moving["weight"],)} if reeving else {}
    weighed |= {"tower": (reeving.tower,)} if reeving and reeving.tower else {}
    ends = {"take-up in": design.take_up.inward, "take-up out": -design.take_up.outward}
    shared = Branches()
    poses = {pose: Model(posed(moved)[0], shared=shared) for pose, moved in ends.items()}
    return Model(whole, poses, weighed, view=(0.45, 1.3, 0.45), shared=shared)


def _add_units(shop: Workshop, design: BulkConveyor, slope: Placement) -> list[Stand]:
    """From the tail on."""
    steelwork, layout, sets = design.steelwork, design.steelwork.layout, IdlerSets(design)
    stands: list[Stand] = []

    def place(unit: Unit, origin: float) -> None:
        stands.append(Stand(unit, shop.root.add(unit.assembly, slope.shifted(x=origin)), origin))

    if not layout.tail:
        place(Unit(("Frame and fittings", "Frame"), design, shop.catalog, layout.head, steelwork.head_frame, sets), 0)
        return stands
    place(Unit(("Tail end", "Tail frame"), design, shop.catalog, layout.tail, steelwork.tail_frame, sets), 0)
    modules: dict[Frame, Unit] = {}
    for start, frame in layout.modules():
        if frame not in modules:
            name = "Module" if frame == layout.module else "Make-up module"
            unit = modules[frame] = Unit(
                (name, f"{name} frame"), design, shop.catalog, frame, steelwork.stringing.section, sets
            )
            unit.stringers.add_bracing(steelwork.stringing.brace, brace_nodes(frame, steelwork.stringing.bays))
        place(modules[frame], start)
    frame = layout.head.shifted(-design.line.length)
    place(Unit(("Head end", "Head frame"), design, shop.catalog, frame, steelwork.head_frame, sets), design.line.length)
    return stands


def _join_units(shop: Workshop, design: BulkConveyor, stands: list[Stand]) -> None:
    pattern = pattern_of(design.steelwork.joint)
    for behind, ahead in pairwise(stands):
        frame = behind.unit.stringers
        if not frame.fishplates:
            frame.add_fishplates(pattern, FISHPLATE)
        plates: dict[int, tuple[Node, ...]] = {
            side: (behind.node, frame.node, frame.fishplates[side]) for side in SIDES
        }
        bolt_web(
            shop, shop.root, pattern, (ahead.node, ahead.unit.stringers), ahead.unit.frame.start, (plates, FISHPLATE)
        )


def _add_trestles(
    shop: Workshop, design: BulkConveyor, stands: list[Stand], slope: Placement
) -> tuple[dict[str, tuple[Ref, ...]], list[Vector]]:
    """Returns the tallest of each class, and every foot."""
    steelwork, feet = design.steelwork, []
    tallest: dict[str, tuple[float, Node]] = {}
    known: dict[object, TrestleBuilder] = {}
    places = [(stand, x) for stand in stands for x in stand.unit.frame.legs]
    for (stand, x), trestle in zip(places, steelwork.trestles, strict=True):
        bolts = (
            steelwork.on_head
            if stand is stands[-1]
            else steelwork.on_tail
            if stand is stands[0]
            else steelwork.on_module
        )
        pattern = pattern_of(bolts)
        if (key := (trestle.bent.name, trestle.height, pattern)) not in known:
            known[key] = TrestleBuilder(design, shop.catalog, trestle.bent, trestle.height, pattern)
        level, _, up = slope.point((stand.origin + x, 0, design.machinery.top))
        built, node = known[key], shop.root.add(known[key].assembly, at((level, 0, up - trestle.height)))
        gussets = {side: (node, built.gussets[side]) for side in SIDES}
        bolt_web(shop, shop.root, pattern, (stand.node, stand.unit.stringers), x, ({**gussets}, trestle.bent.gusset))
        feet += [(level, y, up - trestle.height) for y in built.feet]
        tallest[trestle.bent.name] = max(
            tallest.get(trestle.bent.name, (0, node)), (trestle.height, node), key=lambda each: each[0]
        )
    return {name: (node,) for name, (_, node) in tallest.items()}, feet


def _add_pull_cords(shop: Workshop, design: BulkConveyor, stands: list[Stand]) -> None:
    """From the tail guard to the head. On the drive's side it stops short of the motor."""
    driven, end = design.machinery.drive, design.line.length + design.steelwork.head_end.beams[0] - 250
    motor = (
        design.line.length
        - driven.housing.input_reach
        - driven.geared.frame.length
        - driven.geared.frame.body_diameter / 2
    )
    start = tail.hood_end(stands[0].unit) + 100
    spans = {-1: (start, end), 1: (start, min(end, motor - 200))}
    made: dict[Unit, dict[int, dict[float, Node]]] = {}
    for stand in stands:
        if stand.unit not in made:
            own = {side: (a - stand.origin, b - stand.origin) for side, (a, b) in spans.items()}
            terminal = stand is stands[0] or stand is stands[-1]
            made[stand.unit] = pull_cord.add_posts(
                stand.unit, own if terminal else dict.fromkeys(SIDES, (-1.0, math.inf))
            )
    for side in SIDES:
        posts = [(stand, x, post) for stand in stands for x, post in sorted(made[stand.unit][side].items())]
        if len(posts) > 1:
            ends = [(stand.node, post, x) for stand, x, post in (posts[0], posts[-1])]
            pull_cord.add_cord(shop, posts[-1][0].unit, side, ends)


def _belt(design: BulkConveyor, moved: float) -> Part:
    belt, line, layout = design.belt, design.line, design.steelwork.layout
    sets = [each for frame in layout.frames() for each in frame.sets]
    # Only where the trough changes: between two idlers of one angle the belt is straight.
    neighbours = zip([None, *sets], sets, [*sets[1:], None], strict=False)
    stations = tuple(
        (each.x, each.angle) for a, each, b in neighbours if not (a and b and a.angle == each.angle == b.angle)
    )
    *others, last = design.machinery.wheels
    shape = TroughedBelt((*others, replace(last, x=moved)), line.width, belt.thickness, line.centre, 0, stations)
    covers = f"covers {belt.covers[0]:g}+{belt.covers[1]:g}"
    order = f"Belt {belt.row.designation}, {line.width:g} wide, {covers}, {design.belt_length / 1000:.2f} m endless"
    supply = Bought(order, round(belt.line_mass * design.belt_length / 1000, 3))
    return Part("Belt", shape, "Rubber", 1150, supply, colours.BLACK, "Add the splice's length when it is ordered open")


def _idler_groups(stands: list[Stand]) -> dict[str, tuple[Ref, ...]]:
    """One of each, where there is one."""
    groups: dict[str, tuple[Ref, ...]] = {}
    for stand in stands:
        for node in stand.unit.sets:
            if isinstance(node.item, Assembly) and node.item.name.startswith("Carrying"):
                groups["idlers.carry_set"] = ((stand.node, node),)
                groups["idlers.carry_rolls"] = tuple((stand.node, node, each) for each in node.item.nodes[1:])
        if stand.unit.returns and (stand.unit.assembly.name == "Module" or "module" not in groups):
            groups["idlers.return_rolls"] = ((stand.node, stand.unit.returns[0]),)
        if stand.unit.assembly.name == "Module":
            groups["module"] = (stand.node,)
    return groups
