"""One part seen from one side, by exact hidden-line removal."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Edge, TopoDS_Shape

from generators.part import Shape, solid_of
from generators.placement import Placement, Point
from generators.topology import edges_of
from rollwright.drawings.marks import Arc, Hatch, Layer, Line, Mark
from rollwright.drawings.projection_lines import chained, merged, straightened, united
from rollwright.drawings.sheet import Box, ViewError
from rollwright.errors import reason

SAG = 0.01  # mm: the farthest that a polyline lies from its curve
Loop = tuple[Point, ...]


@dataclass(frozen=True)
class Projection:
    """In millimetres of the model, along the frame's x and y. No line is drawn twice."""

    visible: tuple[Line | Arc, ...]  # on Layer.OUTLINE
    hidden: tuple[Line | Arc, ...] = ()  # on Layer.HIDDEN
    cut: tuple[Loop, ...] = ()  # the cut faces are what lies inside an odd number of these

    @cached_property
    def box(self) -> Box:
        points = np.array([point for curve in self.visible for point in _extremes(curve)])
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return left, bottom, right, top

    def marks(self, origin: Point, scale: float, hatch_angle: float = 45, hatch_spacing: float = 2) -> list[Mark]:
        """On paper, with the frame's origin at `origin`."""

        def put(point: Point) -> Point:
            return origin[0] + point[0] * scale, origin[1] + point[1] * scale

        marks: list[Mark] = [
            replace(curve, points=tuple(map(put, curve.points)))
            if isinstance(curve, Line)
            else replace(curve, centre=put(curve.centre), radius=curve.radius * scale)
            for curve in (*self.visible, *self.hidden)
        ]
        if self.cut:
            marks.append(Hatch(tuple(tuple(map(put, loop)) for loop in self.cut), hatch_angle, hatch_spacing))
        return marks


@lru_cache(maxsize=512)
def project_part(shape: Shape, frame: Placement, cut: float | None = None, hidden: bool = False) -> Projection:
    """The solid seen from the +z of `frame`, which is given in the part's own frame.

    With `cut`, what lies above that z is removed. Edges where two faces meet smoothly are not drawn.
    """
    try:
        into_frame = gp_Trsf()
        into_frame.SetTransformation(gp_Ax3(gp_Pnt(*frame.origin), gp_Dir(*frame.z), gp_Dir(*frame.x)))
        solid: cq.Shape = solid_of(shape).moved(cq.Location(into_frame))
        loops: tuple[Loop, ...] = ()
        if cut is not None:
            solid, loops = _below(solid, cut)
        seen, unseen = _edges(solid, hidden)
    except ViewError:
        raise
    except Exception as error:  # the kernel's errors have no other base in common
        raise ViewError(f"its solid cannot be projected: {reason(error)}") from error
    if not seen:
        raise ViewError("hidden-line removal left no visible edge")
    lines, arcs = _curves(seen)
    hidden_lines, hidden_arcs = _curves(unseen)
    return Projection(
        (*(Line(points, Layer.OUTLINE) for points in chained(merged(lines))), *_joined(arcs, [], Layer.OUTLINE)),
        (
            *(Line(points, Layer.HIDDEN) for points in chained(merged(hidden_lines, without=lines))),
            *_joined(hidden_arcs, arcs, Layer.HIDDEN),
        ),
        loops,
    )


def _below(solid: cq.Shape, level: float) -> tuple[cq.Shape, tuple[Loop, ...]]:
    box = solid.BoundingBox()
    if not box.zmin < level < box.zmax:
        raise ViewError(f"the cutting plane at {level:g} misses the solid, which spans {box.zmin:g} to {box.zmax:g}")
    rest = solid.cut(cq.Solid.makeBox(box.xlen + 2, box.ylen + 2, box.zlen + 1, (box.xmin - 1, box.ymin - 1, level)))
    loops = []
    for face in rest.Faces():
        if face.geomType() == "PLANE" and face.normalAt().z > 1 - 1e-9 and abs(face.Center().z - level) < 1e-5:
            for wire in face.Wires():
                points: list[Point] = []
                walk = BRepTools_WireExplorer(wire.wrapped, face.wrapped)
                while walk.More():
                    along = _sampled(walk.Current())
                    points += (along[::-1] if walk.Current().Orientation() == TopAbs_REVERSED else along)[:-1]
                    walk.Next()
                loops.append(tuple(points))
    if not loops:
        raise ViewError(f"the cutting plane at {level:g} leaves no cut face")
    return rest, tuple(loops)


def _edges(solid: cq.Shape, hidden: bool) -> tuple[list[TopoDS_Edge], list[TopoDS_Edge]]:
    def among(*groups: TopoDS_Shape) -> list[TopoDS_Edge]:
        return [edge for group in groups if not group.IsNull() for edge in edges_of(group)]

    removal = HLRBRep_Algo()
    removal.Add(solid.wrapped)
    removal.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0))))
    removal.Update()
    removal.Hide()
    found = HLRBRep_HLRToShape(removal)
    return (
        among(found.VCompound(), found.OutLineVCompound()),
        among(found.HCompound(), found.OutLineHCompound()) if hidden else [],
    )


def _sampled(edge: TopoDS_Edge) -> list[Point]:
    points = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge), 0.2, SAG)
    return [points.Value(i).Coord()[:2] for i in range(1, points.NbPoints() + 1)]


def _curves(edges: Iterable[TopoDS_Edge]) -> tuple[np.ndarray, list[Arc]]:
    """Segments, n by 2 by 2, and arcs."""
    segments: list[tuple[Point, Point]] = []
    arcs = []
    for edge in edges:
        curve = BRepAdaptor_Curve(edge)
        if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
            circle, sweep = curve.Circle(), math.degrees(curve.LastParameter() - curve.FirstParameter())
            first = curve.Value(curve.FirstParameter() if circle.Axis().Direction().Z() > 0 else curve.LastParameter())
            x, y = circle.Location().X(), circle.Location().Y()
            start = math.degrees(math.atan2(first.Y() - y, first.X() - x)) % 360
            arcs.append(Arc((x, y), circle.Radius(), Layer.OUTLINE, start, start + sweep))
        elif curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
            one, other = (curve.Value(end).Coord()[:2] for end in (curve.LastParameter(), curve.FirstParameter()))
            segments.append((one, other))
        else:
            segments += straightened(_sampled(edge))
    return np.array(segments).reshape(-1, 2, 2), arcs


def _joined(arcs: list[Arc], without: list[Arc], layer: Layer) -> list[Arc]:
    """The pieces of each circle, as few as can be."""

    def circles(some: list[Arc]) -> dict[tuple[float, ...], list[tuple[float, float]]]:
        spans: dict[tuple[float, ...], list[tuple[float, float]]] = {}
        for arc in some:
            key = tuple(round(figure, 5) for figure in (*arc.centre, arc.radius))
            spans.setdefault(key, []).extend([(arc.start, min(arc.end, 360)), (0, max(arc.end - 360, 0))])
        return spans

    taken, joined = circles(without), []
    for (x, y, radius), pieces in circles(arcs).items():
        spans = united(pieces, taken.get((x, y, radius), []), 0.01, 0.01)
        if spans and spans[0][0] < 0.01 and spans[-1][1] > 359.99:
            spans = [*spans[1:-1], (spans[-1][0], spans[0][1])] if len(spans) > 1 else [(0, 360)]
        joined += [Arc((x, y), radius, layer, start, end) for start, end in spans]
    return joined


def _extremes(curve: Line | Arc) -> Iterable[Point]:
    if isinstance(curve, Line):
        return curve.points
    sweep = (curve.end - curve.start) % 360 or 360
    angles = [curve.start, curve.end, *(each for each in (0, 90, 180, 270) if (each - curve.start) % 360 <= sweep)]
    x, y = curve.centre
    return [
        (x + curve.radius * math.cos(turn), y + curve.radius * math.sin(turn)) for turn in map(math.radians, angles)
    ]
