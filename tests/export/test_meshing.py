"""Meshes against the true surfaces."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Surface

from generators.imported import Body
from generators.part import Shape, solid_of
from generators.parts.shaft import Shaft, Step
from generators.topology import faces_of
from rollwright import meshing
from rollwright.meshing import TOLERANCE, mesh_of, meshed
from rollwright.triangulating import patches_of, triangulate
from tests.export.samples import Tube


def farthest_from_the_surface(shape):
    meshed(shape)
    faces, gaps = faces_of(solid_of(shape).wrapped), []
    for face, (points, corners) in zip(faces, patches_of(faces), strict=True):
        surface, triangles = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face)), points[corners]
        for point in np.vstack([triangles.mean(axis=1), triangles[:, :2].mean(axis=1), triangles[:, 1:].mean(axis=1)]):
            surface.ValueOfUV(gp_Pnt(*point), 1e-6)
            gaps.append(surface.Gap())
    return max(gaps)


@pytest.mark.parametrize("imported", [False, True])
def test_a_shafts_fillets_are_meshed_within_the_tolerance(imported):
    shaft = Shaft(0, (Step(60, 40, 2.5), Step(170, 63, 1), Step(220, 40, 1)))
    assert farthest_from_the_surface(Body(shaft.build().Solids()[0]) if imported else shaft) <= TOLERANCE


@dataclass(frozen=True)
class Twins(Shape):
    """A prism whose two ends are one face of the kernel's, in two places."""

    def build(self):
        face = cq.Face.makeFromWires(cq.Wire.makeCircle(10, (5, 0, 0), (0, 0, 1)))
        return cq.Solid(BRepPrimAPI_MakePrism(face.wrapped, cq.Vector(0, 0, 30).wrapped, False).Shape())


def test_faces_that_share_their_triangles_each_stand_in_their_own_place():
    mesh = mesh_of(Twins())
    assert mesh.is_watertight and mesh.is_winding_consistent
    assert mesh.center_mass == pytest.approx((5, 0, 15), abs=0.01)
    assert meshed(Twins()).volume == pytest.approx(np.pi * 100 * 30, rel=0.005)


def test_the_default_mesher_does_what_the_quick_one_leaves_undone(monkeypatch):
    def never_quickly(solid, tolerance, angle, quickly):
        if not quickly:
            triangulate(solid, tolerance, angle, quickly)

    monkeypatch.setattr(meshing, "triangulate", never_quickly)
    assert meshed(Tube(31, 17, 13)).volume == pytest.approx(np.pi / 4 * (31**2 - 17**2) * 13, rel=0.005)
