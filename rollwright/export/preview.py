"""A shaded picture of the machine, drawn without a graphics card."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from generators.model import Instance, Model
from generators.part import Colour
from generators.placement import Vector
from rollwright.export.ascii import ascii_name
from rollwright.export.raster import Floats, rasterise
from rollwright.export.shading import painted
from rollwright.export.staging import MARGIN, Camera, Scene
from rollwright.meshing import size_of

SPECK = 1.5  # pixels
BACKGROUND: Colour = (247, 248, 250)
INK: Colour = (40, 46, 56)
SOFT = 4  # pixels: the shadow has no finer detail


def write_preview(
    model: Model,
    path: Path,
    *,
    caption: str = "",
    view: Vector = (1, -1.3, 0.8),
    size: tuple[int, int] = (1600, 1200),
    hide: Callable[[Instance], bool] | None = None,
    in_front: Sequence[Colour] = (),
    marks: Sequence[tuple[str, Vector]] = (),
) -> None:
    """An orthographic PNG. `view` points from the machine toward the eye, and z is up.

    Parts of the colours `in_front` show through all others, the last colour foremost.
    Each of the `marks` is a label, and a point to ring.
    """
    if not any(view) or min(size) < 1:
        raise ValueError(f"a preview needs a direction and a size, not {view} and {size}")
    shown = [instance for instance in model.instances if not (hide and hide(instance))]
    picture = Image.new("RGB", size, BACKGROUND)
    if shown:
        scene = Scene(_discernible(shown, max(size)))
        camera = Camera.fitted(scene, view, size, footer=MARGIN * min(size) / 2 if caption else 0)
        if view[2] > 0:
            picture = _floor(_shadow(scene, camera, size))
        machine, corner = painted(scene, camera, size)
        picture.paste(machine, corner, machine)
        for front in filter(None, ([each for each in shown if each.part.colour == colour] for colour in in_front)):
            through, corner = painted(Scene(front), camera, size)
            picture.paste(through, corner, through.getchannel("A").point(lambda alpha: alpha * 0.75))
        for label, point in marks:
            _mark(picture, label, camera.project(point))
    if caption:
        _write_caption(picture, ascii_name(caption))  # Pillow's own font has few other characters
    picture.save(path, "PNG", compress_level=1)


def _discernible(instances: list[Instance], pixels: int) -> list[Instance]:
    """Without what would be a speck, as the screws of a long conveyor are."""
    spread = np.ptp([instance.placement.origin for instance in instances], axis=0).max()
    seen = {part for part in {each.part for each in instances} if size_of(part.shape) > SPECK * spread / pixels}
    return [each for each in instances if each.part in seen] or instances


def _floor(shadow: Image.Image) -> Image.Image:
    shadow.putpalette(np.linspace(BACKGROUND, INK, 256).round().astype(np.uint8).tobytes())
    return shadow.convert("RGB")


def _shadow(scene: Scene, camera: Camera, size: tuple[int, int]) -> Image.Image:
    """The shadow of an overcast sky: dark and sharp under what is near the floor, faint and wide under the rest."""
    cells = 240
    low, high = scene.extent(np.eye(3))
    cell = 1.5 * (high - low).max() / cells
    corner = np.append((low + high)[:2] / 2 - cell * cells / 2, low[2])
    # x right and y down is the view from below.
    x, y, z = scene.facets(np.column_stack([np.eye(3), -corner]) / cell).corners
    raster = rasterise(x, y, z, (cells, cells))
    rows, columns = np.indices((cells, cells))
    a, b, c = np.column_stack([raster.depth, (0, 0, np.inf)]).take(raster.triangle, axis=1)
    height = a * columns + b * rows + c

    shade = np.zeros((cells, cells))
    for below, blur, strength in (3, 1.2, 0.3), (30, 3.5, 0.12), (np.inf, 7, 0.2):
        cover = Image.fromarray(np.where(height < below, 255, 0).astype(np.uint8))
        shade += strength * np.asarray(cover.filter(ImageFilter.GaussianBlur(blur)))

    origin = camera.project(corner - [cell / 2, cell / 2, 0])
    to_floor = np.linalg.inv(camera.axes[:2, :2] * camera.scale * cell)
    small = -(-size[0] // SOFT), -(-size[1] // SOFT)
    mapping = np.column_stack([to_floor * np.divide(size, small), -to_floor @ origin]).ravel()
    floor = Image.fromarray(shade.astype(np.uint8))
    shadow = floor.transform(small, Image.Transform.AFFINE, mapping.tolist(), Image.Resampling.BILINEAR)

    # It fades out in the margin, so that the picture's edge never cuts it off.
    across, down = (np.minimum(np.arange(n), np.arange(n)[::-1]) / (MARGIN * min(small)) for n in small)
    faded = np.outer(down.clip(0, 1), across.clip(0, 1)) * np.asarray(shadow)
    return Image.fromarray(faded.astype(np.uint8)).resize(size, Image.Resampling.BILINEAR)


def _mark(picture: Image.Image, label: str, place: Floats) -> None:
    radius, (x, y), draw = min(picture.size) / 60, place.tolist(), ImageDraw.Draw(picture)
    draw.circle((x, y), radius + 2, outline=BACKGROUND, width=7)
    draw.circle((x, y), radius, outline=INK, width=3)
    font = ImageFont.load_default(1.5 * radius)
    draw.text((x + radius, y - radius), label, INK, font, anchor="lb", stroke_width=3, stroke_fill=BACKGROUND)


def _write_caption(picture: Image.Image, caption: str) -> None:
    margin = MARGIN * min(picture.size) / 2
    draw = ImageDraw.Draw(picture)
    length = draw.textbbox((0, 0), caption, ImageFont.load_default(100))[2] / 100
    font = ImageFont.load_default(max(1, min(0.75 * margin, (picture.width - 2 * margin) / max(length, 1))))
    draw.text((margin, picture.height - margin), caption, INK, font, anchor="ld")
