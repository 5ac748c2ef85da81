"""Spur gears. Flanks and fillets are circular arcs within a tolerance of the true curves, which keeps them quick."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from catalogs.catalog import Catalog
from generators import colours
from generators.drafting import Drawing, Seat, Span
from generators.drilling import Drillable
from generators.part import Part, ShapeError, Stock
from generators.parts.ring import FACING, Bore, round_bar
from generators.placement import Point
from generators.solids import Arc, arc, circle, joined, polar, prism, wire
from sizing.elements.gear import GearPair
from sizing.elements.gear_body import GearDesign, Web
from sizing.elements.involute import Polar, Teeth

FLANK_TOLERANCE = 0.002  # modules
FILLET_TOLERANCE = 0.01
SHARE_OF_BACKLASH = 1 / 8  # the most that a flank may be out by
THICKEST_BAR = 400  # beyond it, a blank is forged, cast or cut from plate
CUTTING = {"cut": "cut teeth", "hobbed": "hob", "ground": "hob, grind"}
LINED = "Face both sides flat and parallel, Ra 1.6, for the friction linings"
BONDED = "Bond it to its shaft with a retaining compound, and a primer that suits its material"


@dataclass(frozen=True)
class Mating:
    """What a gear's sheet says of its pair."""

    teeth: int
    centres: float
    tolerance: float  # of the centres
    backlash: float
    finish: str
    diametral_pitch: float | None


@dataclass(frozen=True)
class Gear(Drillable):
    """Its teeth are centred on z = 0, one lies toward +x, and the hub runs on toward +z."""

    teeth: Teeth
    face_width: float
    bore: Bore
    hub: tuple[float, float] | None  # its diameter, and the length overall
    web: Web | None
    mating: Mating

    @property
    def span(self) -> Span:
        return -self.face_width / 2, (self.hub[1] if self.hub else self.face_width) - self.face_width / 2

    def web_holes(self) -> list[Point]:
        """None lies in line with the keyway, so the section shows the web whole."""
        holes, radius = (self.web.holes, self.web.hole_circle / 2) if self.web else (0, 0)
        return [polar(radius, (2 * index + 1) * math.pi / holes) for index in range(holes)]

    def outline(self) -> list[Arc]:
        teeth, arcs = self.teeth, list[Arc]()
        if teeth.tip_thickness <= 0 or teeth.form_roll >= teeth.tip_roll:
            raise ShapeError("its teeth come to a point below their tips, or have no flank")
        exact = min(FLANK_TOLERANCE * teeth.module, SHARE_OF_BACKLASH * self.mating.backlash)
        rough = min(FILLET_TOLERANCE * teeth.module, 2 * SHARE_OF_BACKLASH * self.mating.backlash)
        side = [
            *_arcs(teeth.on_fillet, math.pi / 2, teeth.fillet_end, rough),
            *_arcs(teeth.on_involute, teeth.form_roll, teeth.tip_roll, exact),
        ]
        (root, foot), (tip, land), pitch = side[0][0], side[-1][-1], 2 * math.pi / teeth.count
        for middle in (index * pitch for index in range(teeth.count)):
            arcs += [_laid(run, middle, -1) for run in side]
            arcs.append(arc((0, 0), tip, middle - land, middle + land))
            arcs += [_laid(run[::-1], middle, 1) for run in reversed(side)]
            arcs.append(arc((0, 0), root, middle + foot, middle + pitch - foot))
        return arcs

    def blank(self) -> cq.Shape:
        """As it is turned, but only up to the roots."""
        face, bore, web = self.face_width / 2, self.bore.outline(), self.web
        keyway = self.bore.keyway[1] if self.bore.keyway else 0
        if self.bore.diameter + 2 * keyway >= (self.hub[0] if self.hub else self.teeth.root_diameter):
            raise ShapeError("its bore leaves nothing under the teeth")
        rim = prism(circle(self.teeth.root_diameter), (-face, face), [circle(web.diameter) if web else bore])
        if not self.hub:
            return rim
        if not web:
            return joined(rim, prism(circle(self.hub[0]), (face, self.span[1]), [bore]))
        openings = [circle(self.hub[0]), *(circle(web.hole_diameter, centre) for centre in self.web_holes())]
        disc = prism(circle(web.diameter), (-web.thickness / 2, web.thickness / 2), openings)
        return joined(rim, disc, prism(circle(self.hub[0]), self.span, [bore]))

    def build(self) -> cq.Shape:
        """The teeth take the place of the blank's outside: a boolean with so many faces would take seconds."""
        edge = self.teeth.root_diameter / 2 - 1e-3
        faces = super().build().Faces()
        back, _, front = outside = sorted(
            (face for face in faces if face.BoundingBox().xmax > edge), key=lambda face: face.Center().z
        )
        teeth = BRepPrimAPI_MakePrism(wire(self.outline(), -self.face_width / 2).wrapped, gp_Vec(0, 0, self.face_width))
        ends = _bounded(back, teeth.FirstShape().Reversed()), _bounded(front, teeth.LastShape())
        shell, solid, builder = TopoDS_Shell(), TopoDS_Solid(), BRep_Builder()
        builder.MakeShell(shell)
        for face in (
            *cq.Shape(teeth.Shape().Reversed()).Faces(),
            *ends,
            *(face for face in faces if face not in outside),
        ):
            builder.Add(shell, face.wrapped)
        shell.Closed(True)
        builder.MakeSolid(solid)
        builder.Add(solid, shell)
        return cq.Solid(solid)

    def drawing(self, catalog: Catalog) -> Drawing:
        from generators.parts.gear_drawing import declared

        return declared(self, catalog)

    def seats(self) -> tuple[Seat, ...]:
        return (self.bore.seat(self.span),)


def _bounded(face: cq.Face, outline: Any) -> cq.Face:
    """The same flat face, with its openings, within another outline."""
    wider, builder = face.wrapped.EmptyCopied(), BRep_Builder()
    for loop in outline, *(inner.wrapped for inner in face.innerWires()):
        builder.Add(wider, loop)
    return cq.Face(wider)


def _arcs(curve: Callable[[float], Polar], start: float, end: float, tolerance: float) -> list[tuple[Polar, ...]]:
    """The fewest that follow the curve within the tolerance, each as three of its points."""

    def error(low: float, high: float) -> float:
        points = np.array([complex(*polar(*curve(t))) for t in np.linspace(low, high, 17).tolist()])
        a, b, c = points[::8]
        ratio = (c - a) / (b - a)
        centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
        return float(abs(abs(points - centre) - abs(a - centre)).max())

    splits = (list(pairwise(np.linspace(start, end, pieces + 1).tolist())) for pieces in count(1))
    spans = next(spans for spans in splits if all(error(*span) <= 0.98 * tolerance for span in spans))
    return [(curve(low), curve((low + high) / 2), curve(high)) for low, high in spans]


def _laid(run: tuple[Polar, ...], middle: float, side: int) -> Arc:
    a, b, c = (polar(radius, middle + side * angle) for radius, angle in run)
    return a, b, c


def gear(name: str, pair: GearPair, design: GearDesign) -> Part:
    """`design` is the pair's pinion or its gear."""
    mate, hub, mesh = pair.gear if design is pair.pinion else pair.pinion, design.hub, pair.mesh
    bore = Bore(design.bore, "H8" if design.on_bush else "H7", (hub.key.width, hub.key.hub_depth) if hub else None)
    mating = Mating(
        mate.teeth.count, mesh.centres, mesh.centre_tolerance, mesh.backlash, pair.finish, pair.diametral_pitch
    )
    shape = Gear(design.teeth, design.face_width, bore, (hub.diameter, hub.length) if hub else None, design.web, mating)
    process = f"saw, turn, {CUTTING[pair.finish]}" + (", broach" if hub else "")
    blank = round_bar(design.bar.diameter) if design.bar.diameter <= THICKEST_BAR else f"Disc {design.bar.diameter:g}"
    stock = Stock(blank, round(shape.span[1] - shape.span[0] + FACING, 1), process=process)
    notes = [f"Spur gear, {design.teeth.count} teeth of module {design.teeth.module:.5g}", str(bore), design.treatment]
    notes += [] if hub else [LINED if design.on_bush else BONDED]
    material = design.material
    colour = colours.PLASTIC if material.family == "plastic" else colours.BRIGHT
    return Part(name, shape, material.designation, material.density, stock, colour, ". ".join(filter(None, notes)))
