"""Sheet metal: a flat base with square flanges, bent to an inside radius of one thickness."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.materials import Material
from generators.drafting import Drawing
from generators.drilling import Drillable
from generators.part import Colour, Part, Stock
from generators.placement import Point
from generators.solids import Arc, arc, joined, placed, prism

NEUTRAL_LINE = 0.4  # of the thickness, from the inside of a bend: the K factor
QUARTER = math.pi / 2


@dataclass(frozen=True)
class Flange:
    edge: int  # from this corner of the outline to the next
    height: float  # outside, over the base's thickness
    up: bool = True  # toward +z
    lip: float = 0  # turned outward at its top, from its outer face
    insets: tuple[float, float] = (0, 0)  # from the two ends of the base's flat


@dataclass(frozen=True)
class Folded(Drillable):
    """The base lies from z = 0 to its thickness. The outline is convex and anticlockwise, over the flanges."""

    outline: tuple[Point, ...]
    thickness: float
    flanges: tuple[Flange, ...]

    def flat(self) -> list[Point]:
        """The base's corners, where the bends begin."""
        bent, count, lines = {flange.edge for flange in self.flanges}, len(self.outline), []
        for index in range(count):
            normal = _outward(self.outline[index], self.outline[(index + 1) % count])
            reach = normal[0] * self.outline[index][0] + normal[1] * self.outline[index][1]
            lines.append((normal, reach - (2 * self.thickness if index in bent else 0)))
        return [meeting(lines[index - 1], lines[index]) for index in range(count)]

    def flat_width(self, flange: Flange) -> float:
        """What a flange adds to the blank, from where its bend begins."""
        t = self.thickness
        bend = QUARTER * (1 + NEUTRAL_LINE) * t
        return bend + flange.height - 2 * t + (bend + flange.lip - 3 * t if flange.lip else 0)

    def blank_size(self) -> tuple[float, float]:
        """The smallest rectangle round the flat pattern that lies along one of its edges."""
        flat = self.flat()
        points, sizes = list(flat), []
        for flange in self.flanges:
            ends = flat[flange.edge], flat[(flange.edge + 1) % len(flat)]
            (nx, ny), width = _outward(*ends), self.flat_width(flange)
            points += [(x + nx * width, y + ny * width) for x, y in ends]
        for index in range(len(flat)):
            nx, ny = _outward(flat[index - 1], flat[index])
            spans = [x * nx + y * ny for x, y in points], [y * nx - x * ny for x, y in points]
            sizes.append(sorted(round(max(span) - min(span), 1) for span in spans))
        width, length = min(sizes, key=math.prod)
        return length, width

    def blank(self) -> cq.Shape:
        flat, walls = self.flat(), []
        for flange in self.flanges:
            start, end = flat[flange.edge], flat[(flange.edge + 1) % len(flat)]
            (nx, ny), length = _outward(start, end), math.dist(start, end)
            # Drawn outward and up, the section runs from the edge's end back to its start.
            wall = prism(self._section(flange), (flange.insets[1], length - flange.insets[0]))
            walls.append(placed(wall, (*end, 0), (ny, -nx, 0), (nx, ny, 0)))
        within_their_edges = all(min(flange.insets) >= 0 for flange in self.flanges)
        return joined(prism(flat, (0, self.thickness)), *walls, touching=within_their_edges)

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.folded_drawing import declared

        return declared(self, catalog)

    def _section(self, flange: Flange) -> list[Point | Arc]:
        t, top = self.thickness, flange.height
        section: list[Point | Arc] = [arc((0, 2 * t), 2 * t, -QUARTER, 0)]
        if flange.lip:
            centre, tip = (3 * t, top - 2 * t), 2 * t + flange.lip
            section += [
                arc(centre, t, math.pi, QUARTER),
                (tip, top - t),
                (tip, top),
                arc(centre, 2 * t, QUARTER, math.pi),
            ]
        else:
            section += [(2 * t, top), (t, top)]
        section.append(arc((0, 2 * t), t, 0, -QUARTER))
        if flange.up:
            return section

        def mirrored(point: Point) -> Point:
            return point[0], t - point[1]

        return [(mirrored(c[0]), mirrored(c[1]), mirrored(c[2])) if len(c) == 3 else mirrored(c) for c in section]


def _outward(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[1] - start[1]) / length, (start[0] - end[0]) / length


def meeting(one: tuple[Point, float], other: tuple[Point, float]) -> Point:
    """Of two lines, each given by its normal and its distance from the origin."""
    ((a, b), p), ((c, d), q) = one, other
    return round((p * d - q * b) / (a * d - b * c), 9), round((a * q - c * p) / (a * d - b * c), 9)


def folded(name: str, shape: Folded, material: Material, colour: Colour, note: str = "") -> Part:
    stock = Stock(f"Sheet {shape.thickness:g}", *shape.blank_size(), "profile cut, bend")
    return Part(name, shape, material.designation, material.density, stock, colour, note)
