"""A disc or a sleeve whose keyed bore is off its centre: an eccentric, or a counterweight."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.catalog import Catalog
from generators.drafting import Annotation, Callout, Drawing, Group, Radial, Seat, Size, View, crossed, seen_from
from generators.holes import Hole
from generators.part import Shape, ShapeError
from generators.parts.conventions import MACHINED, hole_words, keyway_depth_tolerance
from generators.parts.ring import Bore
from generators.placement import IDENTITY, X
from generators.solids import circle, prism


@dataclass(frozen=True)
class Eccentric(Shape):
    """From z = 0 to its length, with the bore on the axis. Its own centre lies `offset` toward the keyway, at +x."""

    diameter: float
    length: float
    offset: float
    bore: Bore
    fit: str = ""  # of its outside
    set_screw: int = 0  # the thread of one over the key, at mid-length

    def screw_hole(self) -> Hole:
        rim = self.offset + self.diameter / 2
        return Hole((0, 0, self.length / 2), X, rim, self.set_screw, f"M{self.set_screw}")

    def build(self) -> cq.Shape:
        disc = prism(circle(self.diameter, (self.offset, 0)), (0, self.length), [self.bore.outline()])
        return disc.cut(self.screw_hole().tool()) if self.set_screw else disc

    def seats(self) -> tuple[Seat, ...]:
        return (self.bore.seat((0, self.length)),)

    def drawing(self, catalog: Catalog) -> Drawing:
        if not self.bore.keyway:
            raise ShapeError("an eccentric needs a keyway, which sets its phase")
        (width, depth), inner, outer, centre = self.bore.keyway, self.bore.diameter / 2, self.diameter / 2, self.offset
        roof, deeper = inner + depth, keyway_depth_tolerance(width, in_hub=True)
        marked: list[Annotation] = [
            Radial("diameter", (centre, 0), outer, fit=self.fit, toward=135, spread=40),
            Radial("diameter", (0, 0), inner, fit=self.bore.fit, toward=225, spread=40),
            Size((0, inner), (centre, outer), "above", limits=(0.05, -0.05) if self.fit else None),
            Size((roof, -width / 2), (roof, width / 2), "right", fit="JS9"),
            Size((-inner, 0), (roof, -width / 2), "below", limits=(deeper, 0)),
        ]
        if self.set_screw:
            rim, words = (
                (centre + outer * math.cos(0.05), outer * math.sin(0.05)),
                hole_words(self.screw_hole(), catalog),
            )
            marked.append(Callout(rim, rim, (*words.split("; "), "to the keyway, at mid-length"), toward=45))
        axes = *crossed((0, 0), inner), *crossed((centre, 0), outer)
        face = View(IDENTITY, axes, tuple(marked), projected=True, cut=self.length / 2 if self.set_screw else None)
        length = Size((0, -outer), (-self.length, -outer), "below")
        edge = View(seen_from(IDENTITY, "right"), annotations=(length,), projected=True)
        notes = ("Ra 1.6 in the bore" + (" and on the outside" if self.fit else ""), MACHINED)
        return Drawing((Group((face, edge), min(inner / 6, abs(centre) * 0.8)),), notes=notes)
