"""Sprockets, with the tooth gap of ISO 606."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from generators import colours
from generators.drafting import Drawing, Seat
from generators.drilling import Drillable
from generators.part import Part, Stock
from generators.parts.ring import FACING, Bore, round_bar
from generators.placement import Point
from generators.solids import Arc, arc, circle, joined, polar, prism
from sizing.elements.chain import pitch_diameter
from sizing.elements.sprocket import SprocketDesign


@dataclass(frozen=True)
class Sprocket(Drillable):
    """Its rows of teeth are centred on z = 0, a gap lies toward +x, and the hub runs on toward +z."""

    teeth: int
    pitch: float
    roller: float
    tip_diameter: float
    tooth_width: float
    strands: int
    strand_pitch: float
    bore: Bore
    hub_diameter: float
    hub_length: float  # overall

    @property
    def pitch_radius(self) -> float:
        return pitch_diameter(self.pitch, self.teeth) / 2

    @property
    def rim_width(self) -> float:
        return self.tooth_width + (self.strands - 1) * self.strand_pitch

    @property
    def gap_form(self) -> tuple[float, float, float]:
        """The least seat radius; the seat's angle in degrees and the flank's radius, midway between their limits."""
        z = self.teeth
        return 0.505 * self.roller, 130 - 90 / z, self.roller * (0.12 * (z + 2) + 0.008 * (z**2 + 180)) / 2

    def half_gap(self) -> tuple[Point, Point, Point, Point]:
        """From the root of the gap at +x: the root, the end of the roller's seat, a point on the flank, and the tip."""
        (seat, seat_angle, flank), centre = self.gap_form, (self.pitch_radius, 0)
        angle = math.pi - math.radians(seat_angle) / 2
        about, tip = polar(seat + flank, angle, centre), self.tip_diameter / 2
        distance, toward = math.hypot(*about), math.atan2(about[1], about[0])
        turn = toward - math.acos((tip**2 + distance**2 - flank**2) / (2 * tip * distance))
        start, end = polar(seat, angle, centre), polar(tip, turn)
        middle = math.atan2((start[1] + end[1]) / 2 - about[1], (start[0] + end[0]) / 2 - about[0])
        return (self.pitch_radius - seat, 0), start, polar(flank, middle, about), end

    def outline(self) -> list[Arc]:
        root, start, middle, end = self.half_gap()
        step, land, arcs = 2 * math.pi / self.teeth, math.atan2(end[1], end[0]), []

        def turned(point: Point, angle: float, side: int = 1) -> Point:
            return polar(math.hypot(*point), angle + side * math.atan2(point[1], point[0]))

        for angle in (index * step for index in range(self.teeth)):
            arcs.append((turned(end, angle, -1), turned(middle, angle, -1), turned(start, angle, -1)))
            arcs.append((turned(start, angle, -1), turned(root, angle), turned(start, angle)))
            arcs.append((turned(start, angle), turned(middle, angle), turned(end, angle)))
            arcs.append(arc((0, 0), self.tip_diameter / 2, angle + land, angle + step - land))
        return arcs

    def blank(self) -> cq.Shape:
        back, outline = -self.rim_width / 2, self.outline()
        starts = [back + index * self.strand_pitch for index in range(self.strands)]
        rows = [prism(outline, (start, start + self.tooth_width), [self.bore.outline()]) for start in starts]
        spans = [
            (start + self.tooth_width, end)
            for start, end in zip(starts, [*starts[1:], back + self.hub_length], strict=True)
        ]
        hubs = [
            prism(circle(self.hub_diameter), span, [self.bore.outline()]) for span in spans if span[1] - span[0] > 1e-6
        ]
        return joined(*rows, *hubs)

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.sprocket_drawing import declared

        return declared(self, catalog)

    def seats(self) -> tuple[Seat, ...]:
        return (self.bore.seat((-self.rim_width / 2, self.hub_length - self.rim_width / 2)),)


def sprocket(name: str, design: SprocketDesign, on_bush: float = 0) -> Part:
    """With `on_bush` it has no hub, and runs on a torque limiter's bush of that diameter."""
    chain, hub, steel = design.chain, design.hub, design.material
    pitch = chain.strand_pitch or 0
    bore, diameter, length = Bore(hub.bore, "H7", (hub.key.width, hub.key.hub_depth)), hub.diameter, hub.length
    if on_bush:
        bore, diameter, length = Bore(on_bush, "H8"), on_bush + 12, design.rim_width
    teeth = design.teeth, chain.pitch, chain.roller_diameter, design.tip_diameter, design.tooth_width
    shape = Sprocket(*teeth, design.strands, pitch, bore, diameter, length)
    process = "saw, turn, cut teeth" + ("" if on_bush else ", broach")
    stock = Stock(round_bar(design.bar.diameter), round(length + FACING, 1), process=process)
    note = (
        f"{design.teeth} teeth to ISO 606 for chain {chain.designation}, their sides chamfered. {bore}. "
        "A stock sprocket, bored to suit, will do"
    )
    note += ". Face both sides flat and parallel, Ra 1.6, for the friction linings" if on_bush else ""
    return Part(name, shape, steel.designation, steel.density, stock, colours.BRIGHT, note)
