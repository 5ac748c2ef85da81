"""V-pulleys."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from catalogs.v_belts import BeltSection
from generators import colours
from generators.drafting import Drawing, Seat
from generators.drilling import Drillable
from generators.part import Part, Stock
from generators.parts.ring import FACING, Bore, round_bar
from generators.placement import Point
from generators.solids import circle, polar, prism, revolved
from sizing.elements.v_pulley import PulleyDesign, Web, face_width


@dataclass(frozen=True)
class Grooves:
    count: int
    datum_width: float
    crest: float  # over the datum line
    depth: float
    pitch: float
    edge: float  # from the face to the middle of the first
    angle: float  # degrees

    @property
    def face(self) -> float:
        return face_width(self.count, self.pitch, self.edge)

    @property
    def middles(self) -> list[float]:
        return [(k - (self.count - 1) / 2) * self.pitch for k in range(self.count)]

    def half_width(self, over_datum: float) -> float:
        return self.datum_width / 2 + over_datum * math.tan(math.radians(self.angle / 2))


@dataclass(frozen=True)
class VPulley(Drillable):
    """Its rim is centred on z = 0, its keyway lies toward +x, and the hub runs on toward +z."""

    diameter: float  # datum
    grooves: Grooves
    bore: Bore
    hub_diameter: float
    hub_length: float  # overall
    web: Web | None = None

    @property
    def radius(self) -> float:
        return self.diameter / 2 + self.grooves.crest

    def rim(self) -> list[Point]:
        """Its outside as radius and z, from face to face."""
        form, top = self.grooves, self.radius
        lip, floor, root = form.half_width(form.crest), form.half_width(form.crest - form.depth), top - form.depth
        corners = (top, -lip), (root, -floor), (root, floor), (top, lip)
        return [(top, -form.face / 2), *((r, z + dz) for z in form.middles for r, dz in corners), (top, form.face / 2)]

    def section(self) -> list[Point]:
        """As radius and z, from the bore round to the bore."""
        half, hub, bore = self.grooves.face / 2, self.hub_diameter / 2, self.bore.diameter / 2
        back, front = list[Point](), [(hub, half)]
        if self.web:
            inside, web = self.web.diameter / 2, self.web.thickness / 2
            back = [(hub, -half), (hub, -web), (inside, -web), (inside, -half)]
            front = [(inside, half), (inside, web), (hub, web)]
        end = self.hub_length - half
        return [(bore, -half), *back, *self.rim(), *front, (hub, end), (bore, end)]

    def web_holes(self) -> list[Point]:
        """None lies in line with the keyway, where the hub is weakest."""
        count, radius = (self.web.holes, self.web.hole_circle / 2) if self.web else (0, 0)
        return [polar(radius, (k + 0.5) * math.tau / count) for k in range(count)]

    def blank(self) -> cq.Shape:
        span = -self.grooves.face, self.hub_length
        width, depth = self.bore.keyway or (0, 0)
        roof = self.bore.diameter / 2 + depth
        tools = [prism([(0, -width / 2), (roof, -width / 2), (roof, width / 2), (0, width / 2)], span)] if width else []
        tools += [prism(circle(self.web.hole_diameter, centre), span) for centre in self.web_holes() if self.web]
        body = revolved(self.section())
        return body.cut(*tools) if tools else body

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.v_pulley_drawing import declared

        return declared(self, catalog)

    def seats(self) -> tuple[Seat, ...]:
        return (self.bore.seat((-self.grooves.face / 2, self.hub_length - self.grooves.face / 2)),)


def grooves(row: BeltSection, count: int, angle: float) -> Grooves:
    """`angle` is in radians."""
    sizes = row.datum_width, row.groove_crest, row.groove_depth, row.groove_pitch, row.groove_edge
    return Grooves(count, *sizes, round(math.degrees(angle), 6))


def pulley(name: str, design: PulleyDesign) -> Part:
    hub, metal = design.hub, design.material
    bore = Bore(hub.bore, "H7", (hub.key.width, hub.key.hub_depth))
    form = grooves(design.section, design.grooves, design.groove_angle)
    shape = VPulley(design.diameter, form, bore, hub.diameter, hub.length, design.web)
    if design.web and metal.family == "cast-iron":
        stock = Stock(f"Casting, {design.blank:g} across", hub.length + FACING, process="cast, turn, broach")
    else:
        process = "saw, turn, broach" + (", drill" if shape.web_holes() else "")
        stock = Stock(round_bar(design.blank), hub.length + FACING, process=process)
    note = (
        f"Datum diameter {design.diameter:g}, {design.grooves} x {design.section.designation}. {bore}. "
        f"{design.balancing}. A stock pulley, bored to suit, will do"
    )
    return Part(name, shape, metal.designation, metal.density, stock, colours.CAST, note)
