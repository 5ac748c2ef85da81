"""What the command saves at its start, and what a caller of the Python API keeps."""

import subprocess
import sys

SCRIPT = """
import sys
from rollwright import own_process
{claim}
import rollwright.building
print("scipy.spatial" in sys.modules)
from scipy.spatial import KDTree
print(KDTree([(3, 4)]).query((0, 0))[0])
"""


def printed(script):
    return subprocess.check_output([sys.executable, "-c", script], text=True).split()


def test_the_command_loads_scipy_only_when_it_is_asked_for():
    assert printed(SCRIPT.format(claim="own_process.claim()")) == ["False", "5.0"]


def test_the_command_loads_the_rest_of_cadquery_only_when_it_is_asked_for():
    uses = """
import cadquery as cq
print("cadquery.assembly" in sys.modules)
print(round(cq.Workplane().box(2, 3, 4).val().Volume()), isinstance(cq.Workplane().box(1, 1, 1).val(), cq.Shape))
print(hasattr(cq, "Assembly"), hasattr(cq, "nothing"))
"""
    claim = "own_process.claim(); own_process.expect_one_model()"
    assert printed(SCRIPT.format(claim=claim) + uses)[2:] == ["False", "24", "True", "True", "False"]


def test_the_commands_shapes_still_select_and_refuse_to_display():
    uses = """
import cadquery as cq
print("pyparsing" in sys.modules, "vtkmodules.vtkFiltersCore" in sys.modules)
block = cq.Solid.makeBox(2, 3, 4)
print(round(block.faces(">Z").Area()))
try:
    block.toVtkPolyData(0.1)
except ImportError:
    print("refused")
"""
    assert printed(SCRIPT.format(claim="own_process.claim()") + uses)[2:] == ["False", "False", "6", "refused"]


def test_a_callers_collector_stays_on():
    assert printed(
        "import gc; from rollwright import own_process as o; o.expect_one_model(); print(gc.isenabled())"
    ) == ["True"]


def test_a_callers_trimesh_and_vtk_are_whole():
    uses = "import trimesh, vtk; print(trimesh.creation.box().body_count, vtk.vtkPoints().GetNumberOfPoints())"
    assert printed(SCRIPT.format(claim="") + uses) == ["True", "5.0", "1", "0"]
