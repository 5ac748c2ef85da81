"""The few ways in which every shape is made: extruded, revolved, faceted and joined."""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, pairwise

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeVertex
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.ShapeFix import ShapeFix_Face
from OCP.TopoDS import TopoDS_Shape, TopoDS_Shell, TopoDS_Wire

from generators.part import ShapeError
from generators.placement import ORIGIN, Point, Vector, Z, added, cross, scaled

# An outline is its corners in order. A corner of three points is an arc: its start, a point on it, and its end.
Arc = tuple[Point, Point, Point]
Outline = Sequence[Point | Arc]


def polar(radius: float, angle: float, centre: Point = (0, 0)) -> Point:
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def arc(centre: Point, radius: float, start: float, end: float) -> Arc:
    return polar(radius, start, centre), polar(radius, (start + end) / 2, centre), polar(radius, end, centre)


def rectangle(x: tuple[float, float], y: tuple[float, float]) -> tuple[Point, ...]:
    """Anticlockwise: its edges 0 to 3 lie at the least y, the most x, the most y and the least x."""
    (left, right), (low, high) = (sorted(round(each, 6) for each in span) for span in (x, y))
    return (left, low), (right, low), (right, high), (left, high)


def rounded(length: float, width: float, radius: float) -> list[Arc]:
    """A rectangle about the origin, with round corners."""
    x, y = length / 2 - radius, width / 2 - radius
    centres = (x, y), (-x, y), (-x, -y), (x, -y)
    return [arc(centre, radius, k * math.pi / 2, (k + 1) * math.pi / 2) for k, centre in enumerate(centres)]


def stadium(length: float, width: float) -> list[Arc]:
    """About the origin, `length` overall along x."""
    reach, quarter = (length - width) / 2, math.pi / 2
    return [arc((reach, 0), width / 2, -quarter, quarter), arc((-reach, 0), width / 2, quarter, 3 * quarter)]


def hexagon(across_flats: float) -> list[Point]:
    """With its flats toward x."""
    return [polar(across_flats / math.sqrt(3), math.pi / 6 + k * math.pi / 3) for k in range(6)]


def convex_hull(points: Iterable[Point]) -> tuple[Point, ...]:
    """Anticlockwise, by Andrew's monotone chain. scipy's takes a third of a second to import."""
    ordered = sorted(set(points))
    hull = [*_left_turns(ordered)[:-1], *_left_turns(ordered[::-1])[:-1]]
    # Only now, for rounding can put the points of an upright side out of order.
    for index in reversed(range(len(hull))):
        before, after = hull[index - 1], hull[(index + 1) % len(hull)]
        if _turn(before, hull[index], after) <= 1e-9 * math.dist(before, after):
            del hull[index]
    if len(hull) < 3:
        raise ShapeError("the points of an outline all lie on one line")
    return tuple(hull)


def _left_turns(points: Sequence[Point]) -> list[Point]:
    chain: list[Point] = []
    for point in points:
        while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
    return chain


def _turn(a: Point, b: Point, c: Point) -> float:
    """Twice the triangle's area, positive if it runs anticlockwise."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def wire(outline: Outline, z: float = 0) -> cq.Wire:
    runs: list[Sequence[Point]] = [corner if len(corner) == 3 else [corner] for corner in outline]
    if all(len(run) == 1 for run in runs):
        return cq.Wire.makePolygon([(*run[0], z) for run in runs], close=True)
    edges = []
    for run, following in zip(runs, [*runs[1:], runs[0]], strict=True):
        if len(run) == 3:
            edges.append(cq.Edge.makeThreePointArc(*(cq.Vector(*point, z) for point in run)))
        if math.dist(run[-1], following[0]) > 1e-7:
            edges.append(cq.Edge.makeLine((*run[-1], z), (*following[0], z)))
    return cq.Wire.assembleEdges(edges)


def circle(diameter: float, centre: Point = (0, 0)) -> cq.Wire:
    return cq.Wire.makeCircle(diameter / 2, (*centre, 0), Z)


def flat_face(outer: cq.Wire, inner: Sequence[cq.Wire] = ()) -> cq.Face:
    """Without the healing that takes most of cadquery's time. A bad outline shows when the solid is examined."""
    builder = BRepBuilderAPI_MakeFace(outer.wrapped, True)
    if not builder.IsDone():
        raise ShapeError("an outline encloses no flat face")
    if not inner:
        return cq.Face(builder.Face())
    for opening in inner:
        builder.Add(opening.wrapped)
    turned = ShapeFix_Face(builder.Face())
    turned.FixOrientation()
    return cq.Face(turned.Face())


def prism(outside: Outline | cq.Wire, z: tuple[float, float], openings: Sequence[Outline | cq.Wire] = ()) -> cq.Shape:
    """The openings must lie clear within the outline."""
    outer, *inner = (each if isinstance(each, cq.Wire) else wire(each) for each in (outside, *openings))
    solid = cq.Solid.extrudeLinear(flat_face(outer, inner), cq.Vector(0, 0, z[1] - z[0]))
    return solid.translate(cq.Vector(0, 0, z[0])) if z[0] else solid


def revolved(section: Outline) -> cq.Shape:
    """About z, from a section drawn as radius and z."""
    face = flat_face(wire(section)).rotate(ORIGIN, (1, 0, 0), 90)
    return cq.Solid.revolve(face, 360, cq.Vector(ORIGIN), cq.Vector(Z))


def polyhedron(facets: Sequence[Sequence[Vector]]) -> cq.Solid:
    """All must run the same way round, and share their corners exactly. That spares the kernel sewing them together."""
    vertices = {point: BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex() for point in set(chain(*facets))}
    edges: dict[tuple[Vector, Vector], TopoDS_Shape] = {}
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for facet in facets:
        outline = TopoDS_Wire()
        builder.MakeWire(outline)
        for a, b in pairwise([*facet, facet[0]]):
            edges[a, b] = (
                edges[b, a].Reversed() if (b, a) in edges else BRepBuilderAPI_MakeEdge(vertices[a], vertices[b]).Edge()
            )
            builder.Add(outline, edges[a, b])
        outline.Closed(True)
        normal = reduce(added, (cross(a, b) for a, b in pairwise(added(each, scaled(facet[0], -1)) for each in facet)))
        builder.Add(shell, BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(*facet[0]), gp_Dir(*normal)), outline, False).Face())
    if any((b, a) not in edges for a, b in edges):
        raise ShapeError("its facets do not close")
    shell.Closed(True)
    return cq.Solid.makeSolid(cq.Shell(shell))


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> cq.Shape:
    low, size = [min(span) for span in (x, y, z)], [abs(span[1] - span[0]) for span in (x, y, z)]
    return cq.Solid.makeBox(size[0], size[1], size[2], cq.Vector(*low))


def cylinder(diameter: float, start: Vector, axis: Vector, length: float) -> cq.Shape:
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(start), cq.Vector(axis))


def placed(shape: cq.Shape, origin: Vector, z: Vector, x: Vector) -> cq.Shape:
    return shape.transformShape(cq.Plane(origin, x, z).rG)


def joined(first: cq.Shape, *others: cq.Shape, touching: bool = False) -> cq.Shape:
    """It is quicker where they are known to be only `touching`, on flat faces."""
    return first.fuse(*others, glue=touching).clean() if others else first
