"""One part as the records of a STEP file, with its name, colour and material, through OCC's XCAF."""

import io
import re
from functools import lru_cache

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from generators.kernel import step_translator
from generators.part import REMEMBERED, Part, solid_of
from rollwright.meshing import density_of

SETTINGS = {
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.surfacecurve.mode": "Off",  # readers rebuild the p-curves, which would double the file
}


@lru_cache(maxsize=REMEMBERED // 2)
def records_of(part: Part, title: str, material: str) -> str:
    """Numbered from 1, in the part's own frame. The names must be ASCII."""
    document, stream = _document(part, title, material), io.BytesIO()
    with step_translator(SETTINGS):
        writer = STEPCAFControl_Writer()
        if not writer.Transfer(document) or writer.WriteStream(stream) != IFSelect_RetDone:
            raise OSError(f"{title} could not be written as STEP")
    records = stream.getvalue().decode("ascii").replace("\r", "").partition("\nDATA;\n")[2].rpartition("ENDSEC;")[0]
    return _with_true_density_unit(records)


def _document(part: Part, title: str, material: str) -> TDocStd_Document:
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(_unplaced_solid(part), False)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(title))
    colour = Quantity_Color(*(channel / 255 for channel in part.colour), Quantity_TOC_sRGB)
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(label, colour, XCAFDoc_ColorSurf)
    name, about, measure, kind = map(TCollection_HAsciiString, (material, "", "density", "POSITIVE_RATIO_MEASURE"))
    density = density_of(part) / 1000  # g/cm^3
    XCAFDoc_DocumentTool.MaterialTool_s(document.Main()).SetMaterial(label, name, about, density, measure, kind)
    return document


def _unplaced_solid(part: Part) -> TopoDS_Shape:
    """XCAF would make an assembly of a solid that has a location."""
    solid = solid_of(part.shape).wrapped
    if solid.Location().IsIdentity():
        return solid
    return BRepBuilderAPI_Transform(solid.Located(TopLoc_Location()), solid.Location().Transformation(), True).Shape()


def _with_true_density_unit(records: str) -> str:
    """OCC gives a density the unit g^3 cm^2, where it means g^1 cm^-3."""
    wrong = (
        r"(DERIVED_UNIT_ELEMENT\(#\d+,)3(\.\);\s+#\d+ = [^;]*\.GRAM\.[^;]*;"
        r"\s+#\d+ = DERIVED_UNIT_ELEMENT\(#\d+,)2(?=\.\))"
    )
    return re.sub(wrong, r"\g<1>1\g<2>-3", records)
