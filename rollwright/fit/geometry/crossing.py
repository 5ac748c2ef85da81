"""A proof, from true surfaces, that two solids share no volume even though they touch.

Where a face of each solid bounds the shared volume at a convex edge, each runs on behind the other's surface: they
cross. Suppose that no two faces cross. Then a face that bounds the shared volume anywhere does so all over, and so
does each face that it meets at a convex edge: its whole patch is sunk in the other solid, as the head of a screw
can be whose shank fills a blind hole. So if no patch of one solid is sunk, the shared volume is bounded by the other
solid alone, which is then buried whole. Rule that out too, and nothing is shared.
"""

import math

import numpy as np

from generators.placement import Placement, Vector, added, cross, dot, scaled, unit
from rollwright.fit.geometry.boxes import near_faces
from rollwright.fit.geometry.edges import EXACT, Axis, Range, parallel
from rollwright.fit.geometry.faces import Face, Surface, carried
from rollwright.fit.geometry.facets import Floats, Mask, seen_from, winding
from rollwright.fit.geometry.solid import Solid, surroundings

_CLEARLY = 0.01  # mm, outside a box
_FEW_PATCHES = 6  # more would take as long to clear as the kernel does


def proven_apart(a: Solid, b: Solid, b_in_a: Placement) -> bool:
    """False means only that this proof does not settle it."""
    a_in_b = b_in_a.inverse()
    for i, j in near_faces(a, b, b_in_a, 0):
        trials = [(a.face(i), b.face(j), a_in_b), (b.face(j), a.face(i), b_in_a)]
        if trials[1][0].surface is Surface.PLANE:  # the cheaper trial first
            trials.reverse()
        if not (_never_enters(*trials[0]) or _never_enters(*trials[1]) or _miss_each_other(*trials[0])):
            return False
    orders = [(a, b, b_in_a, a_in_b), (b, a, a_in_b, b_in_a)]
    if b.diagonal > a.diagonal:  # the larger one's patches mostly reach out of the other's box
        orders.reverse()
    doubts = []
    for inner, outer, outer_in_inner, inner_in_outer in orders:
        doubts.append(_patches_within_box(inner, outer, outer_in_inner))
        if not doubts[-1] and not _may_be_buried(outer, inner, inner_in_outer):
            return True
    return any(
        0 < len(patches) <= _FEW_PATCHES
        and all(_stands_off(inner.patch_extremes[patch], outer, inner_in_outer) for patch in patches)
        and not _may_be_buried(outer, inner, inner_in_outer)
        for (inner, outer, _, inner_in_outer), patches in zip(orders, doubts, strict=True)
    )


def _never_enters(face: Face, other: Face, face_in_other: Placement) -> bool:
    """Whether `other` keeps to the open side of the face's whole surface, or never reaches that surface."""
    if face.surface is Surface.PLANE:
        low, high = other.span_along(carried(face.axis, face_in_other))
    elif face.surface is Surface.CYLINDER:
        near, far = other.radii(carried(face.axis, face_in_other))
        low, high = (face.radius - far, face.radius - near) if face.hollow else (near - face.radius, far - face.radius)
    elif face.slope or face.fillet:
        return _keeps_off_ring(face, other, carried(face.axis, face_in_other))
    else:
        return False
    return low >= -EXACT or high < -EXACT


def _keeps_off_ring(face: Face, other: Face, axis: Axis) -> bool:
    """The same for a cone or a torus on that axis. Nor does it matter what lies wholly within or around the face."""
    (inner, outer), (near, far) = face.radii(face.axis), other.radii(axis)
    if far < inner - EXACT or near > outer + EXACT:
        return True
    if (
        near > outer - EXACT
        and other.surface is Surface.PLANE
        and not parallel(other.axis.direction, axis.direction, 0.1)
    ):
        return True  # it meets only the rim, and cannot run along that
    if not face.slope:
        return False
    low, high = other.span_about(axis, face.slope.normal)
    return low >= face.slope.level - EXACT or high < face.slope.level - EXACT


def _miss_each_other(face: Face, other: Face, face_in_other: Placement) -> bool:
    """Whether the surfaces meet in straight lines, along which the two faces keep to stretches of their own."""
    direction = _meeting_direction(face, face_in_other.direction(face.axis.direction), other)
    if direction is None:
        return False
    line, other_in_face = Axis(other.axis.origin, direction), face_in_other.inverse()
    own_line = carried(line, other_in_face)
    (low, high), (start, end) = face.span_along(own_line), other.span_along(line)
    if min(high, end) - max(low, start) <= EXACT:
        return True
    if other.surface is not Surface.PLANE:
        return face.surface is Surface.PLANE and _passes_by(face, own_line, other, (start, end))
    their_plane, our_plane = carried(other.axis, other_in_face), carried(face.axis, face_in_other)
    (low, high), (start, end) = face.passing_within(their_plane, own_line), other.passing_within(our_plane, line)
    if min(high, end) - max(low, start) <= EXACT:
        return True
    ours, theirs = face.passing(their_plane, own_line)[:, None], other.passing(our_plane, line)
    return not (np.minimum(ours[..., 1], theirs[:, 1]) - np.maximum(ours[..., 0], theirs[:, 0]) > EXACT).any()


def _passes_by(flat: Face, axis: Axis, cylinder: Face, stretch: Range) -> bool:
    """Whether the flat face meets the surface of a cylinder on that axis only beyond this stretch of it."""
    normal = flat.axis.direction
    down = dot(flat.axis.origin, normal) - dot(axis.origin, normal)
    if abs(down) > 0.99 * cylinder.radius:
        return False  # they meet too flatly to say where
    sideways, half = cross(normal, axis.direction), math.sqrt(cylinder.radius**2 - down**2)
    for way in -1, 1:
        meeting = added(axis.origin, scaled(sideways, way * half))
        low, high = flat.passing_within(Axis(meeting, scaled(sideways, -way if cylinder.hollow else way)), axis)
        if min(high, stretch[1]) - max(low, stretch[0]) > EXACT:
            return False
    return True


def _meeting_direction(face: Face, its_axis: Vector, other: Face) -> Vector | None:
    ours, theirs = its_axis, other.axis.direction
    match face.surface, other.surface:
        case Surface.PLANE, Surface.PLANE if math.hypot(*cross(ours, theirs)) > 1e-3:
            return unit(cross(ours, theirs))
        case Surface.PLANE, Surface.CYLINDER if abs(dot(ours, theirs)) < 1e-9:
            return theirs
        case Surface.CYLINDER, Surface.CYLINDER if parallel(ours, theirs):
            return theirs
    return None


def _patches_within_box(inner: Solid, outer: Solid, outer_in_inner: Placement) -> list[int]:
    """Only these can be sunk."""
    inner_in_outer = outer_in_inner.inverse()
    if all(_reaches_out(points, outer, inner_in_outer) for points in inner.patch_extremes):
        return []
    outside = _outside(inner.triangles, outer, outer_in_inner).any(axis=1)
    shown = np.bincount(inner.patches[inner.face_of[outside]], minlength=inner.patches.max() + 1)
    return list(np.flatnonzero(shown == 0).tolist())


def _stands_off(points: list[Vector], solid: Solid, points_in_solid: Placement) -> bool:
    """Whether one of the points lies outside the solid's mesh by more than any mesh's error."""
    return any((surroundings(point) ^ solid.manifold).is_empty() for point in map(points_in_solid.point, points))


def _may_be_buried(inner: Solid, outer: Solid, outer_in_inner: Placement) -> bool:
    inner_in_outer = outer_in_inner.inverse()
    if _reaches_out(inner.extremes, outer, inner_in_outer):
        return False
    hollow = inner.has_cavity or outer.has_cavity
    if not hollow and inner.deep_point and _lies_outside(inner_in_outer.point(inner.deep_point), outer):
        return False
    if _outside(inner.vertices, outer, outer_in_inner).any():
        return False
    if hollow:
        return True
    shared = inner.manifold ^ outer.manifold.transform(outer_in_inner.matrix()[:3])
    skin = (inner.mesh_error + outer.mesh_error + EXACT) * inner.manifold.surface_area()
    return bool(shared.volume() >= inner.manifold.volume() - skin)


def _lies_outside(point: Vector, solid: Solid) -> bool:
    """It does if a ray along an axis passes all the faces' boxes, and else if the mesh does not wrap it."""
    behind, ahead = solid.face_boxes[:, 0] <= point, solid.face_boxes[:, 1] >= point
    level = behind & ahead
    in_line = level[:, [1, 2, 0]] & level[:, [2, 0, 1]]
    if not ((in_line & behind).any(axis=0).all() and (in_line & ahead).any(axis=0).all()):
        return True
    return abs(winding(solid.triangles - point)) < 0.01


def _reaches_out(points: list[Vector], solid: Solid, points_in_solid: Placement) -> bool:
    """As `_outside`, for a few points."""
    (x0, y0, z0), (x1, y1, z1) = solid.box.tolist()
    for x, y, z in map(points_in_solid.point, points):
        if max(x0 - x, y0 - y, z0 - z, x - x1, y - y1, z - z1) > _CLEARLY:
            return True
    return False


def _outside(points: Floats, solid: Solid, placement: Placement) -> Mask:
    """Which points are clearly outside the solid's box."""
    seen = seen_from(placement, points)
    outside: Mask = ((seen < solid.box[0] - _CLEARLY) | (seen > solid.box[1] + _CLEARLY)).any(axis=-1)
    return outside
