"""True boxes against closed forms."""

import cadquery as cq
import pytest

from generators.topology import box_of


@pytest.mark.parametrize("meshed", [False, True])
def test_a_torus_counts_where_it_reaches_beyond_the_other_faces(meshed):
    wheel = cq.Solid.makeCylinder(20, 30, (0, 0, -15)).fuse(cq.Solid.makeTorus(20, 5))
    if meshed:
        wheel.mesh(0.1, 0.8)
    assert box_of(wheel.wrapped).ravel() == pytest.approx([-25, -25, -15, 25, 25, 15], abs=1e-4)


def test_a_lone_torus_has_a_box():
    assert box_of(cq.Solid.makeTorus(20, 5).wrapped).ravel() == pytest.approx([-25, -25, -5, 25, 25, 5], abs=1e-4)
