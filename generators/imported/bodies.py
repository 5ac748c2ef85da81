"""One solid of a STEP file, as the CAD kernel reads it."""

import io
import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideAngle
from OCP.STEPControl import STEPControl_Reader

from generators.imported.records import Records
from generators.kernel import step_translator
from generators.part import Shape
from generators.placement import Vector

_FACE = re.compile(r"=(?:ADVANCED_FACE|FACE_SURFACE|FACE)\s*\(")
_FILE = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#{id}=SHAPE_REPRESENTATION('',(#{item}),#{context});
{records}ENDSEC;
END-ISO-10303-21;
"""


@dataclass(frozen=True, eq=False)
class Body(Shape):
    """A valid solid. Its figures are of the true surfaces, in its own frame."""

    FOREIGN = True

    solid: cq.Solid

    def build(self) -> cq.Shape:
        return self.solid

    @cached_property
    def volume(self) -> float:
        return float(self._properties.Mass())

    @cached_property
    def centre(self) -> Vector:
        x, y, z = self._properties.CentreOfMass().Coord()
        return x, y, z

    @property
    def inertia(self) -> NDArray[np.float64]:
        """In mm^5: the tensor about its centre, for a density of one."""
        tensor = self._properties.MatrixOfInertia()
        return np.array([[tensor.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])

    def scaled(self, factor: float) -> "Body":
        """About its origin. A negative factor gives its mirror image."""
        change = gp_Trsf()
        change.SetScale(gp_Pnt(), factor)
        return Body(cq.Solid(BRepBuilderAPI_Transform(self.solid.wrapped, change, True).Shape()))

    def in_patches(self) -> "Body":
        """The same solid, with each round face split into quarters."""
        division = ShapeUpgrade_ShapeDivideAngle(math.pi / 2 + 0.01, self.solid.copy().wrapped)
        division.Perform()
        (solid,) = cq.Shape.cast(division.Result()).fix().Solids()
        return Body(solid)

    @cached_property
    def _properties(self) -> Any:
        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(self.solid.wrapped, properties)
        return properties


def read_solids(records: Records, item: int, context: int) -> list[cq.Solid]:
    """Of one boundary representation: as a rule one, and none where it is not valid.

    The kernel is given a file of that item alone, so that a fault in one solid cannot spoil another.
    """
    text = _FILE.format(id=records.unused, item=item, context=context, records=records.excerpt([item, context]))
    with step_translator({}):
        reader = STEPControl_Reader()
        try:
            read = reader.ReadStream("solid", io.BytesIO(text.encode("latin-1"))) == IFSelect_RetDone
            if not (read and reader.TransferOne(1)):
                return []
        except Exception:  # the kernel's exceptions share no narrower base
            return []
        shape = cq.Shape.cast(reader.Shape(1))
    solids = shape.Solids()
    # The kernel mends what it reads, and can make a solid that cuts through itself look valid by splitting it.
    split = len(solids) > 1 or len(shape.Faces()) != len(_FACE.findall(text))
    if split and not BRepAlgoAPI_Check(shape.wrapped, False, True).IsValid():
        return []
    return solids if all(solid.isValid() and Body(solid).volume > 0 for solid in solids) else []
