"""The two sides of a module or a station, and the folded trays and guides that are screwed between them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from catalogs.dimensions import mm
from catalogs.materials import Material
from generators import colours, loops
from generators.assemblies.bolting import Layer, Workshop
from generators.assemblies.stringers import SIDES, moved, upright
from generators.drilling import Drillable
from generators.part import Colour, Part
from generators.parts.folded import Flange, Folded, folded
from generators.parts.plate import plate
from generators.placement import Placement, Point, Vector, X, Z, added, at, scaled
from generators.solids import rectangle
from generators.tree import Assembly, Node
from sizing.machines.light_conveyor import bed, frame
from sizing.machines.light_conveyor.frame import Frame
from sizing.machines.light_conveyor.zones import Block

LAP, TRAY_DEPTH = mm(bed.LAP), mm(bed.TRAY_DEPTH)
GUIDE_SHEET, GUIDE_FLANGE, GUIDE_OVERLAP = 1.5, 28, 5
GUIDE_SCREW_PITCH, LONGEST_GUIDE = 1000, 3000
GRID = 5  # to which a side plate's corners are rounded


@dataclass(frozen=True)
class Walls:
    shop: Workshop
    group: Assembly
    steel: Material
    nodes: dict[int, Node]
    inside: float  # from the middle to each
    thickness: float
    tapped: bool  # plates are, and stringers take nuts

    def screw_from_inside(self, side: int, x: float, z: float, part: Layer) -> None:
        """In a plate it ends within the thickness, and so leaves the outer face free."""
        start, layers = (x, side * (self.inside - part[1]), z), [part, (self.nodes[side], self.thickness)]
        if self.tapped:
            self.shop.tapped(self.group, "M6" if self.thickness >= 10 else "M5", start, (0, side, 0), layers)
        else:
            self.shop.through(self.group, "M6", start, (0, side, 0), layers)

    def clear_of_holes(self, point: Vector, along: Vector) -> Vector:
        """The nearest point that way at which a screw meets no other hole in either side."""
        holes = []
        for node in self.nodes.values():
            assert isinstance(node.item, Part) and isinstance(node.item.shape, Drillable)
            for hole in node.item.shape.holes:
                a, b = (node.placement.point(end) for end in (hole.start, added(hole.start, hole.slot)))
                holes.append((((a[0], a[2]), (b[0], b[2])), hole.diameter / 2 + 8))
        tried = (added(point, scaled(along, step)) for step in range(0, 200, 4))
        return next(
            (p for p in tried if all(loops.distance(((p[0], p[2]),) * 2, line) > room for line, room in holes)), point
        )

    def add_tray(self, name: str, face: Placement, length: float, sheet: float, colour: Colour, note: str = "") -> Node:
        """`face` is at the middle of one end of its smooth face, with x along it and z away from its flanges."""
        flanges = tuple(Flange(edge, TRAY_DEPTH, up=False) for edge in range(4))
        shape = Folded(rectangle((0, length), (-self.inside, self.inside)), sheet, flanges)
        node = self.group.add(folded(name, shape, self.steel, colour, note), face.shifted(z=-sheet))
        inset = LAP + 15 if length > 3 * LAP + 30 else 18
        for x, way in (inset, 1), (length - inset, -1):
            point = self.clear_of_holes(face.point((x, 0, -19)), scaled(face.x, way))
            for side in SIDES:
                self.screw_from_inside(side, point[0], point[2], (node, sheet))
        return node

    def add_guides(self, span: Point, belt: tuple[float, float], height: float) -> None:
        """Channels over the belt's edges, which also cover the gaps beside it. `belt` is its width and thickness."""
        count, level = math.ceil((span[1] - span[0]) / LONGEST_GUIDE), belt[1] + mm(frame.GUIDE_LIFT)
        length, edge = math.floor((span[1] - span[0]) / count) - 2, belt[0] / 2 - GUIDE_OVERLAP
        outline = rectangle((-length / 2, length / 2), (0, self.inside - edge))
        shape = Folded(outline, GUIDE_SHEET, (Flange(0, height), Flange(2, GUIDE_FLANGE)))
        guide = folded("Side guide", shape, self.steel, colours.GUARD)
        reach = length / 2 - (LAP + 15 if length > 4 * LAP else 15)
        gaps = math.ceil(2 * reach / GUIDE_SCREW_PITCH)
        for middle in (span[0] + (span[1] - span[0]) * (k + 0.5) / count for k in range(count)):
            offsets = [round(reach * (2 * k / gaps - 1)) for k in range(gaps + 1)]
            points = [self.clear_of_holes((middle + x, 0, level + 16), scaled(X, -1 if x > 0 else 1)) for x in offsets]
            for side in SIDES:
                node = self.group.add(guide, at((middle, side * edge, level), Z, scaled(X, side)))
                for x, _, z in points:
                    self.screw_from_inside(side, x, z, (node, GUIDE_SHEET))


def add_stringers(shop: Workshop, design: Frame, length: float) -> Walls:
    """Their flanges turn outward, and stop short of the laps."""
    flanges = tuple(Flange(edge, mm(frame.FLANGE), insets=(LAP + 1, LAP + 1)) for edge in (0, 2))
    shape = Folded(rectangle((1 - length / 2, length / 2 - 1), (-design.depth, design.top)), design.sheet, flanges)
    stringer = folded("Stringer", shape, design.steel, colours.FRAME)
    nodes = {
        side: shop.root.add(stringer, at((length / 2, side * design.inside, 0), (0, side, 0), (-side, 0, 0)))
        for side in SIDES
    }
    return Walls(shop, shop.root, design.steel, nodes, design.inside, design.sheet, tapped=False)


def add_plates(
    shop: Workshop, group: Assembly, name: str, design: Frame, span: Point, blocks: Sequence[Block]
) -> Walls:
    """As deep as the stringers over `span`, and grown to cover the blocks."""
    nodes, inside = {}, design.inside + design.sheet
    band = Block(span, (-design.depth, design.top))
    for side in SIDES:
        outline = _skyline([band, *(_on_grid(block) for block in blocks if side > 0 or not block.drive_side)])
        x, z = (min(values) for values in zip(*outline, strict=True))
        part = plate(name, moved(outline, -x, -z), design.plate, design.steel, colours.PLATE)
        nodes[side] = group.add(part, upright(side, inside, design.plate).shifted(x, z))
    return Walls(shop, group, design.steel, nodes, inside, design.plate, tapped=True)


def _on_grid(block: Block) -> Block:
    along, up = ((GRID * math.floor(a / GRID), GRID * math.ceil(b / GRID)) for a, b in (block.along, block.up))
    return Block(along, up)


def _skyline(blocks: Sequence[Block]) -> tuple[Point, ...]:
    """Anticlockwise: at each x, from the lowest of the blocks there to the highest."""
    lower: list[Point] = []
    upper: list[Point] = []
    for a, b in pairwise(sorted({x for block in blocks for x in block.along})):
        heights = [z for block in blocks if block.along[0] < (a + b) / 2 < block.along[1] for z in block.up]
        lower += [(a, min(heights)), (b, min(heights))]
        upper += [(a, max(heights)), (b, max(heights))]
    return tuple((x, y) for x, y, _ in loops.polygon([*lower, *reversed(upper)]))
