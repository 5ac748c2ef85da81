"""Small shapes, and shorthand for building models of them."""

import math
from dataclasses import dataclass

import cadquery as cq

from generators.model import Model
from generators.part import Bought, Part, Shape
from generators.placement import IDENTITY, Placement, Point
from generators.tree import Assembly
from rollwright.fit import check_fit
from rollwright.fit.geometry.solid import Placed, prepared


def _cylinder(diameter: float, low: float, high: float, x: float = 0, y: float = 0) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, high - low, (x, y, low))


@dataclass(frozen=True)
class Block(Shape):
    """Centred on z, from z = 0 up."""

    x: float
    y: float
    z: float
    holes: tuple[tuple[float, float, float], ...] = ()  # x, y, diameter
    depth: float | None = None  # of the holes, from z = 0
    slot: Point | None = None  # length along x, width

    def build(self) -> cq.Shape:
        solid: cq.Shape = cq.Solid.makeBox(self.x, self.y, self.z, (-self.x / 2, -self.y / 2, 0))
        tools: list[cq.Shape] = [_cylinder(d, -1, self.depth or self.z + 1, x, y) for x, y, d in self.holes]
        if self.slot:
            tools.append(cq.Workplane().slot2D(*self.slot).extrude(self.z).findSolid())
        return solid.cut(*tools) if tools else solid


@dataclass(frozen=True)
class Turned(Shape):
    """Steps of (diameter, length) along z."""

    steps: tuple[Point, ...]
    bore: float = 0
    start: float = 0

    def build(self) -> cq.Shape:
        z, points = self.start, [(self.bore / 2, 0.0, self.start)]
        for diameter, length in self.steps:
            points += [(diameter / 2, 0, z), (diameter / 2, 0, z + length)]
            z += length
        outline = cq.Wire.makePolygon([*points, (self.bore / 2, 0, z)], close=True)
        return cq.Solid.revolve(cq.Face.makeFromWires(outline), 360, (0, 0, 0), (0, 0, 1))


def rod(diameter: float, length: float, bore: float = 0, start: float = 0) -> Turned:
    return Turned(((diameter, length),), bore, start)


@dataclass(frozen=True)
class Ball(Shape):
    radius: float

    def build(self) -> cq.Shape:
        return cq.Solid.makeSphere(self.radius, angleDegrees1=-90)


@dataclass(frozen=True)
class Taper(Shape):
    lower: float
    upper: float
    length: float

    def build(self) -> cq.Shape:
        return cq.Solid.makeCone(self.lower / 2, self.upper / 2, self.length)


@dataclass(frozen=True)
class Shouldered(Shape):
    """10 mm across up to z = 10, and 20 mm above, with a fillet between."""

    fillet: float
    mirrored: bool = False  # so that its surfaces have left-handed axes

    def build(self) -> cq.Shape:
        solid = Turned(((10, 10), (20, 10))).build().Solids()[0]
        corner = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE" and edge.radius() < 6]
        solid = solid.fillet(self.fillet, [edge for edge in corner if edge.Center().z > 5])
        return solid.mirror("XZ") if self.mirrored else solid


@dataclass(frozen=True)
class Bush(Shape):
    """A bore of 10 mm, with all four edges chamfered."""

    chamfer: float
    mirrored: bool = False

    def build(self) -> cq.Shape:
        solid = cq.Workplane().circle(15).circle(5).extrude(10).edges("%CIRCLE").chamfer(self.chamfer).findSolid()
        return solid.mirror("XZ") if self.mirrored else solid


@dataclass(frozen=True)
class KeyedShaft(Shape):
    """20 mm across, with a round-ended keyway toward x whose rim is a spline."""

    def build(self) -> cq.Shape:
        keyway = cq.Workplane("YZ", origin=(6.5, 0, 10)).slot2D(14, 6, 90).extrude(5).findSolid()
        return _cylinder(20, 0, 20).cut(keyway)


@dataclass(frozen=True)
class KeyedHub(Shape):
    bore: float

    def build(self) -> cq.Shape:
        return _cylinder(40, 2, 18).cut(_cylinder(self.bore, 0, 20), cq.Solid.makeBox(12.8, 6, 20, (0, -3, 0)))


@dataclass(frozen=True)
class Screw(Shape):
    diameter: float
    length: float

    def build(self) -> cq.Shape:
        head = cq.Workplane().polygon(6, 1.625 * self.diameter, circumscribed=True).extrude(-0.65 * self.diameter)
        return head.findSolid().fuse(_cylinder(self.diameter, 0, self.length))


@dataclass(frozen=True)
class Nut(Shape):
    diameter: float
    height: float

    def build(self) -> cq.Shape:
        outline = cq.Workplane().polygon(6, 1.625 * self.diameter, circumscribed=True).circle(self.diameter / 2)
        return outline.extrude(self.height).findSolid()


@dataclass(frozen=True)
class Section(Shape):
    """A square hollow section along x, from z = 0 up, drilled along z."""

    side: float
    wall: float
    length: float
    holes: tuple[Point, ...] = ()  # x, diameter
    depth: float | None = None

    def build(self) -> cq.Shape:
        def bar(side: float, corner: float) -> cq.Shape:
            return cq.Workplane().box(self.length, side, side).edges("|X").fillet(corner).findSolid()

        tube = bar(self.side, 2 * self.wall).cut(bar(self.side - 2 * self.wall, self.wall))
        tube = tube.translate((0, 0, self.side / 2))
        return (
            tube.cut(*(_cylinder(d, -1, self.depth or self.side + 1, x) for x, d in self.holes)) if self.holes else tube
        )


@dataclass(frozen=True)
class Band(Shape):
    """An endless belt from z = 0 up, round two wheels that lie on x."""

    length: float
    across: float
    thickness: float
    width: float

    def build(self) -> cq.Shape:
        outside = cq.Workplane().slot2D(self.length, self.across)
        inset = 2 * self.thickness
        return outside.slot2D(self.length - inset, self.across - inset).extrude(self.width).findSolid()


@dataclass(frozen=True)
class Wheel(Shape):
    """A disc about z = 0, with round seats for rollers on its rim."""

    radius: float
    gaps: int
    roller: float
    bore: float

    def build(self) -> cq.Shape:
        angles = [2 * math.pi * seat / self.gaps for seat in range(self.gaps)]
        seats = [_cylinder(self.roller, -4, 4, self.radius * math.cos(a), self.radius * math.sin(a)) for a in angles]
        return _cylinder(2 * self.radius, -3, 3).cut(*seats, _cylinder(self.bore, -4, 4))


@dataclass(frozen=True)
class Chain(Shape):
    """Rollers between two side bands, around wheels at x = 0 and x = `centres`."""

    radius: float
    gaps: int
    roller: float
    centres: float

    def build(self) -> cq.Shape:
        angles = [2 * math.pi * seat / self.gaps for seat in range(self.gaps)]
        points = [
            (self.radius * math.cos(a) + (self.centres if math.cos(a) > 0 else 0), self.radius * math.sin(a))
            for a in angles
        ]
        straight = int((self.centres - 50) / 12.7)
        points += [(25 + 12.7 * link, side * self.radius) for link in range(straight) for side in (-1, 1)]
        band = cq.Workplane().center(self.centres / 2, 0)
        for across in (2 * self.radius + 12, 2 * self.radius - 12):
            band = band.slot2D(self.centres + across, across)
        side = band.extrude(1.5).findSolid()
        rollers = [_cylinder(self.roller, -4, 4, x, y) for x, y in points]
        return side.translate((0, 0, 4)).fuse(side.translate((0, 0, -5.5)), *rollers)


def part(name: str, shape: Shape) -> Part:
    return Part(name, shape, "steel", 7850, Bought(name), (128, 128, 128))


def placed(shape: Shape, placement: Placement = IDENTITY) -> Placed:
    return Placed(prepared(shape), placement)


def messages(machine: Assembly | Model, rule: str | None = None) -> list[str]:
    report = check_fit(machine if isinstance(machine, Model) else Model(machine))
    assert not [fault for fault in report.faults if "could not be checked" in fault.message]
    return [fault.message for fault in report.faults if rule in (None, fault.rule)]


def only(machine: Assembly | Model, rule: str) -> str:
    """The message of the rule's one fault."""
    found = messages(machine, rule)
    assert len(found) == 1, found
    return found[0]
