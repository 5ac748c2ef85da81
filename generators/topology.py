"""Quick readings of the kernel's own shapes: their faces and edges, and their true boxes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.GeomAbs import GeomAbs_Torus
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape, TopTools_IndexedMapOfShape

from generators.placement import Vector, scaled


def subshapes(shape: Any, kind: Any) -> list[Any]:
    """In cadquery's order, without the cost of its wrappers."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index) for index in range(1, found.Extent() + 1)]


def faces_of(shape: Any) -> list[Any]:
    return [TopoDS.Face_s(face) for face in subshapes(shape, TopAbs_FACE)]


def edges_of(shape: Any) -> list[Any]:
    """Without those that are only a point, as at a cone's tip."""
    edges = map(TopoDS.Edge_s, subshapes(shape, TopAbs_EDGE))
    return [edge for edge in edges if not BRep_Tool.Degenerated_s(edge)]


def plane_of(face: Any, surface: Any) -> tuple[Vector, Vector]:
    """A point of a flat face's plane, and its normal out of the solid. `surface` is the face's BRepAdaptor_Surface."""
    frame = surface.Plane().Position()
    backwards = frame.Direct() == (face.Orientation() == TopAbs_REVERSED)
    return frame.Location().Coord(), scaled(frame.Direction().Coord(), -1 if backwards else 1)


class EdgeFaces:
    """Gives the faces of a solid that meet at an edge. They are looked up only once an edge is asked for."""

    def __init__(self, solid: Any) -> None:
        self._solid, self._faces = solid, TopTools_IndexedDataMapOfShapeListOfShape()

    def __call__(self, edge: Any) -> list[Any]:
        if self._faces.IsEmpty():
            TopExp.MapShapesAndAncestors_s(self._solid, TopAbs_EDGE, TopAbs_FACE, self._faces)
        found = self._faces.FindFromKey(edge)
        return [TopoDS.Face_s(found.First()), TopoDS.Face_s(found.Last())]


def box_of(solid: Any) -> NDArray[np.float64]:
    """The least and the greatest corner of a TopoDS_Shape.

    The kernel searches a torus for its extremes, slowly. So a fillet that lies well within the box is passed over.
    """
    box, tori = Bnd_Box(), []
    for face in faces_of(solid):
        if BRepAdaptor_Surface(face, False).GetType() == GeomAbs_Torus:
            tori.append(face)
        else:
            BRepBndLib.AddOptimal_s(face, box, False, False)
    for face in tori:
        rough = Bnd_Box()
        BRepBndLib.Add_s(face, rough, True)  # of its mesh and that mesh's error, or else of its whole surface
        if box.IsOut(rough.CornerMin()) or box.IsOut(rough.CornerMax()):
            BRepBndLib.AddOptimal_s(face, box, False, False)
    return np.array(box.Get()).reshape(2, 3)
