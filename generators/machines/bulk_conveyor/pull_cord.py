"""The pull-cord stop along each side, on posts that are welded to the frames."""

from generators import colours
from generators.assemblies.bolting import Workshop
from generators.assemblies.stringers import SIDES
from generators.holes import Hole
from generators.machines.bulk_conveyor.unit import CORD, CORD_OUT, CORD_POST, CORD_UP, Unit
from generators.part import Bought, Part
from generators.parts.plate import Plate
from generators.parts.ring import Ring
from generators.placement import X, at
from generators.solids import rectangle
from generators.tree import Node, Seated

SWITCH_DEPTH, SWITCH_BOLTS = 50, (-34, 34)
SHORTEST = 500


def add_posts(unit: Unit, spans: dict[int, tuple[float, float]]) -> dict[int, dict[float, Node]]:
    """On each side, by x: at each return roll within the cord's span there, and at each of its ends in this unit."""
    posts: dict[int, dict[float, Node]] = {side: {} for side in SIDES}
    for side, span in spans.items():
        ends = [x for x in span if unit.frame.start <= x <= unit.frame.end]
        for wanted in (*ends, *(x for x in unit.frame.returns if span[0] < x < span[1])):
            x = unit.free_on_web(wanted, span)
            if x is not None and all(abs(x - other) > SHORTEST for other in posts[side]):
                posts[side][x] = unit.add_cord_post(x, side)
    return posts


def add_cord(shop: Workshop, unit: Unit, side: int, ends: list[tuple[Node, Node, float]]) -> None:
    """`ends` are its first and its last post: the unit's node, the post, and its x there. The switch is on the last."""
    (tail, first, start), (head, last, end) = ends
    y, z = side * (unit.gauge / 2 + CORD_OUT), unit.top + CORD_UP
    behind, face = tail.placement.point((start - 20, y, z)), head.placement @ at((end + CORD_POST / 2, y, z), X)
    length = round(face.inverse().point(behind)[2] * -1, 3)
    order = Bought(f"Pull-cord {CORD}, red, coated, {length / 1000 + 1:.0f} m, with its spring and clamps")
    cord = shop.root.add(
        Part("Pull-cord", Ring(CORD, length), "Steel", 3000, order, colours.RED), face.shifted(z=-length)
    )
    holes = tuple(Hole((0, each, 0), (0, 0, 1), SWITCH_DEPTH, 6.6) for each in SWITCH_BOLTS)
    shape = Plate(rectangle((-25, 25), (-48, 48)), SWITCH_DEPTH, holes=holes)
    order = Bought("Pull-cord switch, latching, to IEC 60947-5-5", 1.5)
    note = "One serves about 50 m of cord: fit more along a longer conveyor"
    switch = shop.root.add(Part("Pull-cord switch", shape, "Switch", 2700, order, colours.GUARD, note), face)
    post = head, unit.stringers.node, last
    for each in SWITCH_BOLTS:
        start_at = face.point((0, each, SWITCH_DEPTH))
        shop.through(
            shop.root, "M6", start_at, head.placement.direction((-1, 0, 0)), [(switch, SWITCH_DEPTH), (post, CORD_POST)]
        )
    shop.root.join(Seated(cord, switch), Seated(cord, (tail, first)))
