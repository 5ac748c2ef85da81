"""The PDF, the DXF and the cutting file, read back by other programs."""

import math
import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import ezdxf
import numpy as np
import pypdfium2
import pytest
from ezdxf import bbox
from PIL import Image

from generators.holes import Hole
from generators.parts.folded import Flange, Folded
from generators.parts.plate import Plate
from generators.placement import X, Z
from generators.profile import profile_of
from generators.solids import rectangle
from rollwright.drawings.cutting import write_cutting
from rollwright.drawings.dxf import write_dxf
from rollwright.drawings.marks import Arc, Dimension, Hatch, Layer, Line, Text
from rollwright.drawings.pdf import write_pdf
from rollwright.drawings.sheet import Settings
from tests.drawings.pictures import picture
from tests.drawings.specimen import SETTINGS, SHEET


def audited(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert document.units == ezdxf.units.MM
    return document


def as_dxf(folder, *marks):
    write_dxf(replace(SHEET, marks=marks or SHEET.marks), SETTINGS, 1, 1, folder / "sheet.dxf")
    return audited(folder / "sheet.dxf")


def ink(folder, *marks):
    """Of the paper from 30 to 130 across and from 60 to 160 up, by tenths of a millimetre: x, then y."""
    picture(replace(SHEET, marks=marks), folder / "sheet.png", dpi=254)
    return 1 - np.asarray(Image.open(folder / "sheet.png").convert("L"))[::-1].T[300:1300, 600:1600] / 255


def test_the_pdf_has_true_sizes_bookmarks_searchable_text_and_no_pictures(tmp_path):
    write_pdf([SHEET, replace(SHEET, number="A-001", name="Größe", size="A1")], SETTINGS, tmp_path / "set.pdf")
    document = pypdfium2.PdfDocument(tmp_path / "set.pdf")
    assert [[round(side * 25.4 / 72) for side in page.get_size()] for page in document] == [[297, 210], [841, 594]]
    assert [mark.get_title() for mark in document.get_toc()] == ["P-101 Specimen plate", "A-001 Größe"]
    for index, page in enumerate(document, 1):
        text = page.get_textpage().get_text_range()
        for words in "Ø100 k6", "+0.025", "±0.2", "45°", "Łukasz Иванов", "山田", f"{index} of 2", SETTINGS.warning:
            assert words in text
        assert not list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))


def test_lines_have_their_weights_and_a_capital_its_height(tmp_path):
    def weight(layer):
        return ink(tmp_path, Line(((30, 100), (130, 100)), layer)).sum() / 100 / 100

    assert weight(Layer.OUTLINE) == pytest.approx(0.5, abs=0.02)
    assert weight(Layer.THIN) == pytest.approx(0.25, abs=0.02)
    assert weight(Layer.HIDDEN) == pytest.approx(0.25 * 12 / 15, abs=0.02)
    rows = np.flatnonzero(ink(tmp_path, Text((50, 100), "H", 10)).max(axis=0) > 0.5)
    assert (rows[0], rows[-1] + 1) == pytest.approx((400, 500), abs=1)


def test_arcs_run_anticlockwise_and_a_hatch_spares_its_island(tmp_path):
    x, y = np.nonzero(ink(tmp_path, Arc((80, 110), 40, Layer.THIN, 270, 0)) > 0.5)
    assert (x.min(), y.max()) == pytest.approx((500, 500), abs=3)
    assert np.hypot(x - 500, y - 500) == pytest.approx(400, abs=3)
    hatch = ink(tmp_path, Hatch((rectangle((40, 120), (70, 150)), rectangle((60, 100), (90, 130)))))
    assert hatch[310:690, 310:690].max() == hatch[:90].max() == 0
    assert hatch[110:290, 110:890].mean() == pytest.approx(0.18 / 2, rel=0.15)


def test_the_same_sheet_gives_the_same_bytes_in_another_process(tmp_path):
    script = (
        "import sys, pathlib; from tests.drawings.specimen import *; from rollwright.drawings import dxf, pdf;"
        "to = pathlib.Path(sys.argv[1]); pdf.write_pdf([SHEET], SETTINGS, to / 'b.pdf');"
        "dxf.write_dxf(SHEET, SETTINGS, 1, 1, to / 'b.dxf')"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True, cwd=Path(__file__).parents[2], env=environment)
    write_pdf([SHEET], SETTINGS, tmp_path / "a.pdf")
    write_dxf(SHEET, SETTINGS, 1, 1, tmp_path / "a.dxf")
    for kind in "pdf", "dxf":
        assert (tmp_path / f"a.{kind}").read_bytes() == (tmp_path / f"b.{kind}").read_bytes()


def test_dimensions_are_real_and_measure_what_they_say(tmp_path):
    found = []
    for dimension in as_dxf(tmp_path).modelspace().query("DIMENSION"):
        measure = dimension.get_measurement()
        if dimension.dimtype == 6:
            measure = measure.x if dimension.dxf.dimtype & 64 else measure.y
        shown = " ".join(text.dxf.text for text in dimension.get_geometry_block().query("TEXT"))
        found.append(
            (dimension.dimtype, round(measure * dimension.override()["dimlfac"], 4), dimension.dxf.text, shown)
        )
    assert found == [
        (0, 200, "<> ±0.2", "200 ±0.2"),
        (0, 100, "Ø<> k6\\P+0.025/+0.003", "Ø100 k6 +0.003 +0.025"),
        (0, 4, "<> N9\\P0/-0.03", "4 N9 -0.03 0"),
        (0, 120, "1500", "1500"),  # across a break
        (0, 100, "<>", "100"),
        (6, 60, "<>", "60"),
        (6, 140, "<>", "140"),
        (6, 60, "<>", "60"),
        (3, 24, "Ø24 H7\\P+0.021/0", "Ø24 H7 0 +0.021"),
        (3, 8, "2 x M8", "2 x M8"),
        (4, 20, "R20", "R20"),
    ]


def test_a_detail_at_another_scale_is_not_left_to_a_reader_that_knows_only_the_sheets(tmp_path):
    document = as_dxf(tmp_path, Dimension("linear", (50, 100), (90, 100), (70, 110), 8, 5))
    (dimension,) = document.modelspace().query("DIMENSION")
    assert (document.header["$DIMLFAC"], dimension.override()["dimlfac"], dimension.dxf.text) == (2, 0.2, "8")


def test_layers_hatch_and_handles(tmp_path):
    document = as_dxf(tmp_path)
    pens = {layer.dxf.name: (layer.dxf.linetype, layer.dxf.lineweight) for layer in document.layers}
    assert [pens[name] for name in ("OUTLINE", "HIDDEN", "CENTRE")] == [
        ("CONTINUOUS", 50),
        ("DASHED2", 25),
        ("CENTER2", 25),
    ]
    assert {entity.dxf.layer for entity in document.modelspace()} <= set(pens)
    (hatch,) = document.modelspace().query("HATCH")
    (line,) = hatch.pattern.lines
    assert (len(hatch.paths), line.angle, line.offset.magnitude) == pytest.approx((2, 45, 2))
    lines = (tmp_path / "sheet.dxf").read_text(encoding="utf-8").splitlines()
    seed, *handles = (int(value, 16) for code, value in zip(lines[::2], lines[1::2], strict=True) if int(code) == 5)
    assert len(set(handles)) == len(handles) and max(handles) < seed


@pytest.mark.parametrize("words", ["100%%c %%d %%u", "{\\fArial;a\\Pb} \\U+0041", "2^J %<x>%", "Größe 山田", "y" * 600])
def test_a_users_text_stays_as_written(tmp_path, words):
    texts = as_dxf(tmp_path, Text((30, 100), words, layer=Layer.THIN)).modelspace().query("TEXT[layer=='THIN']")
    assert "".join(ezdxf.decode_dxf_unicode(text.plain_text()) for text in texts) == words


def test_a_newline_in_a_name_does_not_break_the_files(tmp_path):
    settings = Settings(company="A\n0\nEOF\r\x00 \ud800")
    write_dxf(SHEET, settings, 1, 1, tmp_path / "sheet.dxf")
    write_pdf([SHEET], settings, tmp_path / "sheet.pdf")
    assert len(audited(tmp_path / "sheet.dxf").modelspace().query("DIMENSION")) == 11


def test_a_cutting_file_is_closed_loops_at_full_size_with_marks_apart(tmp_path):
    holes = (
        Hole((-30, 0, 0), Z, 10, 8, "M8"),
        Hole((0, 0, 0), Z, 10, 10, slot=(20, 0, 0)),
        Hole((0, 30, 0), Z, 10, 20),
        Hole((-50, -20, 5), X, 12, 6, "M6"),
    )
    write_cutting("P-107", profile_of(Plate(rectangle((-50, 50), (-30, 30)), 10, holes=holes)), tmp_path / "cut.dxf")
    space = audited(tmp_path / "cut.dxf").modelspace()
    circle, slot, outline = space.query("*[layer=='CUT']")
    assert (circle.dxftype(), circle.dxf.center, circle.dxf.radius) == ("CIRCLE", (20, 30, 0), 3.4)
    assert slot.closed and outline.closed
    assert Counter(edge.dxftype() for edge in outline.virtual_entities()) == {"LINE": 5, "ARC": 1}
    (notch,) = (edge for edge in outline.virtual_entities() if edge.dxftype() == "ARC")
    for entity, box in (outline, (0, 0, 100, 60)), (slot, (45, 25, 75, 35)), (notch, (40, 50, 60, 60)):
        extents = bbox.extents([entity])
        assert (*extents.extmin.vec2, *extents.extmax.vec2) == pytest.approx(box, abs=0.01)
    notes = "\n".join(text.dxf.text for text in space.query("TEXT[layer=='MARKS']"))
    assert "P-107, 10 mm" in notes and "M8: shown at its tap drill, 6.8" in notes and "not shown here: 1" in notes


def test_bend_lines_are_marks_and_a_fault_is_written_on_the_file(tmp_path):
    angle = Folded(rectangle((0, 100), (0, 60)), 2, (Flange(1, 40, up=False),), holes=(Hole((95, 30, 0), Z, 2, 6),))
    write_cutting("P-108", profile_of(angle), tmp_path / "cut.dxf", "DO NOT BUILD")
    space = audited(tmp_path / "cut.dxf").modelspace()
    (line,) = space.query("LINE")
    assert (line.dxf.layer, line.dxf.start.x) == ("MARKS", pytest.approx(96 + math.pi / 4 * 2.8))
    notes = [ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query("TEXT")]
    assert {"DOWN 90° R2", "DO NOT BUILD"} <= set(notes) and notes[-1].startswith("DO NOT CUT")
