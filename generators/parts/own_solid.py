"""A user's own solid on a shaft: measured about its axis, and bored to suit."""

import io
import math
from dataclasses import dataclass, field
from functools import lru_cache

import cadquery as cq
import numpy as np

from generators.imported import Body, StepAssembly, StepError
from generators.part import Shape
from generators.parts.ring import Bore
from generators.placement import Placement, Z
from generators.solids import circle, cylinder, placed, prism
from sizing.solid import TurningSolid
from sizing.units import MM

Span = tuple[float, float]

FACETS = 0.02  # mm from the true surface, where the swept radius is measured
SKIN = 0.2  # mm round the bore, within which the solid counts as touching it


def measure_turning(assembly: StepAssembly, axis: Placement) -> TurningSolid:
    """About the z of `axis`. Solids that overlap count once."""
    frames = [(body, axis.inverse() @ place) for each in assembly.instances for body, place in each.bodies]
    first, *others = (placed(body.solid, frame.origin, frame.z, frame.x) for body, frame in frames)
    whole = first.fuse(*others).clean() if others else first
    if not whole.isValid():
        raise StepError("its solids cannot be joined into a valid whole. Unite them in your CAD system")
    box = whole.BoundingBox()
    if not (box.xmin < 0 < box.xmax and box.ymin < 0 < box.ymax):
        middle = ", ".join(f'"{round(each, 2) + 0:g} mm"' for each in axis.point(whole.Center().toTuple()))
        raise StepError(
            f"the axis misses it. Check the axis, or give a point on it: through = [{middle}] is its centre"
        )
    whole, length = whole.translate(cq.Vector(0, 0, -box.zmin)), round(box.zlen, 4)
    stream = io.BytesIO()
    whole.exportBrep(stream)

    bodies = [Body(solid) for solid in whole.Solids()]
    volume = sum(body.volume for body in bodies)
    centre = np.average([body.centre for body in bodies], axis=0, weights=[body.volume for body in bodies])
    # The integrals of x^2, y^2 and z^2 over its volume.
    squares = sum(
        np.trace(body.inertia) / 2 - np.diag(body.inertia) + body.volume * np.square(body.centre) for body in bodies
    )
    x2, y2, z2 = np.asarray(squares).tolist()
    bore, (start, end) = _bore(whole, length)
    return TurningSolid(
        volume=volume * MM**3,
        polar_moment=(x2 + y2) * MM**5,
        centre=round(float(centre[2]), 4) * MM,
        eccentricity=round(math.hypot(*centre[:2]), 4) * MM,
        spread=round(math.sqrt(12 * (z2 / volume - centre[2] ** 2)), 4) * MM,
        length=length * MM,
        diameter=_swept(whole, box.DiagonalLength) * MM,
        bore=bore * MM,
        bore_span=(start * MM, end * MM),
        geometry=stream.getvalue(),
    )


def _swept(whole: cq.Shape, size: float) -> float:
    points, _ = whole.tessellate(max(FACETS / size, 1e-3), 0.2)
    return math.ceil(20 * max(math.hypot(point.x, point.y) for point in points) - 1e-3) / 10


def _bore(whole: cq.Shape, length: float) -> tuple[float, tuple[float, float]]:
    axis = cq.Edge.makeLine((0, 0, -1), (0, 0, length + 1))
    bore = math.floor(200 * whole.distance(axis) + 1e-3) / 100
    touching = whole.intersect(cylinder(bore + 2 * SKIN, (0, 0, -1), Z, length + 2))
    if not touching.Solids():
        return bore, (0, length)
    box = touching.BoundingBox()
    return bore, (max(round(box.zmin, 2), 0), min(round(box.zmax, 2), length))


@lru_cache(maxsize=8)
def bored(geometry: bytes, bore: Bore | None, keys: tuple[Span, ...]) -> list[cq.Solid]:
    """The pieces that are left. Only those that lie over a key get the keyway, which would cut a thin arm loose."""
    whole = cq.Shape.importBrep(io.BytesIO(geometry))
    if not bore:
        return whole.Solids()
    box, pieces = whole.BoundingBox(), []
    through = box.zmin - 1, box.zmax + 1
    for piece in whole.cut(prism(circle(bore.diameter), through)).Solids():
        own = piece.BoundingBox()
        keyed = any(own.zmin < end and start < own.zmax for start, end in keys)
        pieces += piece.cut(prism(bore.outline(), through)).Solids() if keyed else [piece]
    return pieces


@dataclass(frozen=True)
class OwnSolid(Shape):
    """One piece of a `TurningSolid`."""

    FOREIGN = True

    geometry: bytes = field(repr=False)
    bore: Bore | None
    keys: tuple[Span, ...]  # along its axis
    piece: int

    def build(self) -> cq.Shape:
        return bored(self.geometry, self.bore, self.keys)[self.piece]
