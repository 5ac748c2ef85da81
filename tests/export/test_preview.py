"""The picture, its z-buffer and its normals, against what geometry says they must be."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.typing import NDArray
from PIL import Image

from generators.model import Model
from generators.placement import at
from generators.tree import Assembly
from rollwright.export.normals import shaded_mesh_of
from rollwright.export.preview import BACKGROUND, write_preview
from rollwright.export.raster import rasterise, visible
from tests.export.samples import Block, Tube, model_of, steel

RED = steel("Red", Block(50, 50, 50), colour=(220, 0, 0))
BLUE = steel("Blue", Block(50, 50, 50), colour=(0, 0, 220))
FRONT, BACK = (0, -1, 0), (0, 1, 0)


def picture_of(model: Model, folder: Path, **options: Any) -> NDArray[np.int_]:
    write_preview(model, folder / "preview.png", size=(240, 180), **options)
    with Image.open(folder / "preview.png") as picture:
        assert picture.size == (240, 180)
        return np.asarray(picture.convert("RGB"), dtype=int)


def showing(picture: NDArray[np.int_], channel: int) -> NDArray[np.intp]:
    """The row and column of each pixel where this channel outweighs the other two."""
    return np.argwhere(2 * picture[..., channel] > picture.sum(axis=2))


def test_x_runs_right_and_z_up_at_one_scale(tmp_path: Path) -> None:
    root = Assembly("Steps")
    root.add(RED)
    root.add(BLUE, at((100, 0, 50)))
    picture = picture_of(Model(root), tmp_path, view=FRONT)
    red, blue = showing(picture, 0), showing(picture, 2)
    height, width = np.ptp(red, axis=0) + 1
    assert width > 60 and height == pytest.approx(width, abs=2)
    assert blue.mean(axis=0) - red.mean(axis=0) == pytest.approx((-width, 2 * width), abs=4)


def test_the_nearer_part_hides_the_farther_unless_it_is_hidden(tmp_path: Path) -> None:
    root = Assembly("Queue")
    root.add(RED)
    root.add(BLUE, at((0, 100, 0)))
    for view, hide, seen in (FRONT, None, 0), (BACK, None, 2), (FRONT, lambda instance: instance.part == RED, 2):
        picture = picture_of(Model(root), tmp_path, view=view, hide=hide)
        assert len(showing(picture, seen)) > 140**2 and not len(showing(picture, 2 - seen))


def test_a_bore_is_seen_through(tmp_path: Path) -> None:
    picture = picture_of(model_of(steel("Ring", Tube(100, 60, 10), colour=(220, 0, 0))), tmp_path, view=(0, 0, -1))
    ring = showing(picture, 0)
    assert tuple(picture[90, 120]) == BACKGROUND
    assert len(ring) == pytest.approx(np.pi / 4 * (np.ptp(ring[:, 0]) + 1) ** 2 * (1 - 0.6**2), rel=0.05)


def test_a_caption_stands_at_the_foot(tmp_path: Path) -> None:
    picture = picture_of(Model(Assembly("Nothing")), tmp_path, caption="Die cutter")
    rows = np.flatnonzero((picture != BACKGROUND).any(axis=(1, 2)))
    assert rows.size and rows.min() > 160


def test_a_view_needs_a_direction(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match="direction"):
        picture_of(model_of(RED), tmp_path, view=(0, 0, 0))


@pytest.mark.parametrize("batch", [50, 100_000])
def test_the_z_buffer_agrees_with_a_test_of_every_pixel(batch: int, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("rollwright.export.raster.BATCH", batch)
    x, y, depth = np.random.default_rng(1).uniform(-10, 50, (3, 3, 60))
    facing = visible(x, y)
    x, y, depth = x[:, facing], y[:, facing], depth[:, facing]
    rows, columns = np.indices((30, 40)).reshape(2, -1)
    corners = np.stack([x.T, y.T, np.ones_like(x.T)], axis=1)
    shares = np.linalg.inv(corners) @ np.array([columns, rows, np.ones_like(rows)])  # barycentric coordinates
    depths = np.where((shares > 0).all(axis=1), np.einsum("ct,tcp->tp", depth, shares), np.inf)
    nearest = np.where(np.isfinite(depths).any(axis=0), depths.argmin(axis=0), -1)
    assert len(set(nearest)) > 10
    assert (rasterise(x, y, depth, (40, 30)).triangle.ravel() == nearest).all()


def test_no_pixel_falls_between_two_triangles() -> None:
    x, y = np.array([[-1, -1, 9], [-1, 9, 9]], dtype=float).T, np.array([[-1, 9, 9], [-1, 9, -1]], dtype=float).T
    assert (rasterise(x, y, np.ones((3, 2)), (8, 8)).triangle >= 0).all()


def test_a_block_has_six_flat_patches() -> None:
    mesh = shaded_mesh_of(Block(2, 4, 6))
    assert (len(mesh.points), len(set(mesh.patches))) == (24, 6)
    assert np.abs(mesh.normals).max(axis=1) == pytest.approx(1)
    assert (mesh.normals * (mesh.points - (1, 2, 3)) >= 0).all()


def test_a_tube_has_no_crease_at_its_seam() -> None:
    assert len(set(shaded_mesh_of(Tube(40, 30, 10)).patches)) == 4


def test_no_seam_shows_between_the_bands_that_it_is_painted_in(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    root, pictures = Assembly("Steps"), []
    root.add(RED)
    root.add(BLUE, at((30, 70, 50), (1, 1, 2)))
    for rows in 6, 600:
        monkeypatch.setattr("rollwright.export.shading.BAND", rows)
        pictures.append(picture_of(Model(root), tmp_path))
    assert np.abs(pictures[0] - pictures[1]).max() <= 1
