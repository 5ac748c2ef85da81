"""Has the CAD kernel cut a solid's faces into triangles, and reads them as arrays."""

import io
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BinTools import BinTools_ShapeSet
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_Plane, GeomAbs_Torus
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from generators.part import ShapeError
from generators.topology import faces_of

Patch = tuple[NDArray[np.float64], NDArray[np.intp]]  # one face's points, and the three of each of its triangles

MANY_HOLES = 8
_HEAD = struct.Struct("<ii?d")  # of a triangulation in version 3 of the kernel's binary format: nodes, triangles, uv


def triangulate(solid: Any, tolerance: float, angle: float, quickly: bool) -> None:
    """The tolerance is in millimetres, where cadquery's own tessellate takes a share of each edge's size.

    The quick mesher, DelaBella, takes half the time, and keeps within the tolerance on a small fillet where the
    default strays by three times as much. The default has been tried on more kinds of face.
    """
    quick = IMeshTools_Parameters()
    quick.Deflection, quick.Angle = tolerance, angle
    quick.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
    BRepTools.Clean_s(solid)
    if quickly:
        BRepMesh_IncrementalMesh(solid, quick)
        return
    # The default keeps what the quick one has done. It would take a second over a flat with a hundred holes.
    for face in faces_of(solid):
        kind = BRepAdaptor_Surface(face, False).GetType()
        if kind == GeomAbs_Torus or (kind == GeomAbs_Plane and face.NbChildren() > MANY_HOLES):
            BRepMesh_IncrementalMesh(face, quick)
    BRepMesh_IncrementalMesh(solid, tolerance, False, angle, True)


def patches_of(faces: list[Any]) -> list[Patch]:
    """Where each face stands, with its triangles anticlockwise from outside."""
    locations = [TopLoc_Location() for _ in faces]
    stored = [BRep_Tool.Triangulation_s(face, location) for face, location in zip(faces, locations, strict=True)]
    if any(each is None for each in stored):
        raise ShapeError("the CAD kernel cannot mesh one of its faces")
    own = dict(zip(dict.fromkeys(stored), _read(faces), strict=True))  # two faces can share one
    patches = []
    for face, location, triangulation in zip(faces, locations, stored, strict=True):
        points, corners = own[triangulation]
        if not location.IsIdentity():
            move = location.Transformation()
            matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
            points = points @ matrix[:, :3].T + matrix[:, 3]
        patches.append((points, corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners))
    return patches


def _read(faces: list[Any]) -> list[Patch]:
    """Through the kernel's binary format, as asking for each node would take as long as the meshing."""
    shapes, stream = BinTools_ShapeSet(), io.BytesIO()
    shapes.SetFormatNb(3)
    shapes.SetWithTriangles(True)
    for face in faces:
        shapes.AddShape(face)
    shapes.WriteTriangulation(stream)
    data, patches = stream.getvalue(), []
    place = data.index(b"\n") + 1
    while place < len(data):
        nodes, triangles, has_uv, _ = _HEAD.unpack_from(data, place)
        points = np.frombuffer(data, "<f8", 3 * nodes, place + _HEAD.size)
        place += _HEAD.size + nodes * (40 if has_uv else 24)
        corners = np.frombuffer(data, "<i4", 3 * triangles, place)
        place += corners.nbytes
        patches.append((points.reshape(-1, 3), corners.reshape(-1, 3).astype(np.intp) - 1))
    return patches
