"""A shaded picture of the machine, drawn without a graphics card."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from generators.model import Instance, Model
from generators.part import Colour, Shape
from generators.placement import Vector, X, Z, at, cross, matrices_of
from rollwright.export.ascii import ascii_name
from rollwright.export.normals import shaded_mesh_of
from rollwright.export.raster import Floats, Raster, planes, rasterise, visible
from rollwright.meshing import size_of

SAMPLES = 2  # along each side of a pixel
SPECK = 1.5  # pixels
MARGIN = 0.06  # of the picture's shorter side
BACKGROUND: Colour = (247, 248, 250)
INK: Colour = (40, 46, 56)
TONES = 256  # steps of light on one colour
FULL_LIGHT = 170  # the tone at which a part shows its own colour; those above it are highlights
CREASE_LIGHT, OUTLINE_LIGHT = 0.5, 0.24  # how much of the colour under it a line leaves
BATCH = 50_000  # triangles

Indexes = NDArray[np.int32]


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
        scene = _Scene.of(_discernible(shown, max(size)))
        camera = _Camera.fitted(scene.points, view, size, footer=MARGIN * min(size) / 2 if caption else 0)
        if view[2] > 0:
            picture.paste(INK, mask=_floor_shadow(scene, camera, size))
        machine = _machine(scene, camera, size)
        picture.paste(machine, mask=machine)
        for front in filter(None, ([each for each in shown if each.part.colour == colour] for colour in in_front)):
            through = _machine(_Scene.of(front), camera, size)
            picture.paste(through, mask=through.getchannel("A").point(lambda alpha: alpha * 0.75))
        for label, point in marks:
            _mark(picture, label, camera.project(np.array([point], dtype=float).T)[:2, 0])
    if caption:
        _write_caption(picture, ascii_name(caption))  # Pillow's own font has few other characters
    picture.save(path, "PNG", compress_level=2)


def _discernible(instances: list[Instance], pixels: int) -> list[Instance]:
    """Without what would be a speck, as the screws of a long conveyor are."""
    spread = np.ptp([instance.placement.origin for instance in instances], axis=0).max()
    seen = {part for part in {each.part for each in instances} if size_of(part.shape) > SPECK * spread / pixels}
    return [each for each in instances if each.part in seen] or instances


@dataclass(frozen=True)
class _Scene:
    """Every instance as one mesh. Arrays run along their last axis, where numpy is fastest."""

    points: Floats
    normals: NDArray[np.float32]
    triangles: Indexes
    patches: Indexes  # of each triangle; no two instances share one
    owners: Indexes  # the instance of each triangle
    colours: Floats  # a row for each instance

    @staticmethod
    def of(instances: Sequence[Instance]) -> "_Scene":
        by_shape: dict[Shape, list[int]] = {}
        for index, instance in enumerate(instances):
            by_shape.setdefault(instance.part.shape, []).append(index)
        matrices = matrices_of([instance.placement for instance in instances])
        meshes = [(shaded_mesh_of(shape), uses) for shape, uses in by_shape.items()]
        sizes = [(len(mesh.points) * len(uses), len(mesh.triangles) * len(uses)) for mesh, uses in meshes]
        ends = np.cumsum([(0, 0), *sizes], axis=0)
        # Filled in place, and no wider than need be: a long conveyor has millions of each.
        points, normals = np.empty((3, ends[-1, 0])), np.empty((3, ends[-1, 0]), np.float32)
        triangles, (patches, owners) = np.empty((3, ends[-1, 1]), np.int32), np.empty((2, ends[-1, 1]), np.int32)
        for (mesh, uses), (start, end) in zip(meshes, pairwise(ends), strict=True):
            own_points, own_triangles = map(slice, start, end)
            rows = matrices[uses, :3].transpose(1, 0, 2)
            firsts = start[0] + len(mesh.points) * np.arange(len(uses))[:, None]
            points[:, own_points] = (rows[..., :3] @ mesh.points.T + rows[..., 3:]).reshape(3, -1)
            normals[:, own_points] = (rows[..., :3] @ mesh.normals.T).reshape(3, -1)
            triangles[:, own_triangles] = (mesh.triangles.T[:, None] + firsts).reshape(3, -1)
            patches[own_triangles] = (mesh.patches + firsts).ravel()
            owners[own_triangles] = np.repeat(uses, len(mesh.patches))
        colours = np.array([instance.part.colour for instance in instances], dtype=float)
        return _Scene(points, normals, triangles, patches, owners, colours)

    def visible(self, x: Floats, y: Floats) -> NDArray[np.intp]:
        """Which triangles show, with the points at these pixels."""
        batches = np.array_split(self.triangles, self.triangles.shape[1] // BATCH + 1, axis=1)
        return np.flatnonzero(np.concatenate([visible(x.take(each), y.take(each)) for each in batches]))


def _turned(matrix: Floats, vectors: NDArray[np.floating]) -> Floats:
    # A matrix product would wake BLAS's threads, which costs more than these sums on a busy machine.
    return np.asarray(np.einsum("ij,jn->in", matrix, vectors, order="C"))


@dataclass(frozen=True)
class _Camera:
    axes: Floats  # rows: right, down, and away from the eye
    scale: float  # pixels to a millimetre
    shift: Floats

    @staticmethod
    def fitted(points: Floats, view: Vector, size: tuple[int, int], footer: float) -> "_Camera":
        frame = at((0, 0, 0), view, cross(Z, view) if view[0] or view[1] else X)
        axes = np.array([frame.x, frame.y, frame.z]) * [[1], [-1], [-1]]
        seen = _turned(axes, points)
        low, high = seen.min(axis=1), seen.max(axis=1)
        room = np.array([size[0], size[1] - footer, 0])
        scale = float(((room[:2] - 2 * MARGIN * min(size)) / (high - low)[:2]).min())
        return _Camera(axes, scale, room / 2 - scale * (low + high) / 2)

    def project(self, points: Floats, samples: int = 1) -> Floats:
        projected = _turned(self.axes * self.scale * samples, points)
        projected += self.shift[:, None] * samples
        return projected


def _machine(scene: _Scene, camera: _Camera, size: tuple[int, int]) -> Image.Image:
    """The parts alone, on a clear ground."""
    projected = camera.project(scene.points, SAMPLES)
    projected -= 0.5
    x, y, depth = projected
    drawn = scene.visible(x, y)
    corners = scene.triangles.take(drawn, axis=1)
    x, y = x[corners], y[corners]
    raster = rasterise(x, y, depth[corners], (size[0] * SAMPLES, size[1] * SAMPLES))
    tones = planes(x, y, _tones(_turned(camera.axes, scene.normals.take(corners.ravel(), axis=1))).reshape(3, -1))
    samples = _painted(raster, tones, scene.owners[drawn], scene.colours)
    _draw_lines(samples, raster, scene.patches[drawn], scene.owners[drawn])
    picture = Image.frombuffer("RGBa", samples.shape[1::-1], samples, "raw", "RGBa", 0, 1).reduce(SAMPLES)
    return ImageChops.multiply(picture.convert("RGBA"), _ambient_light(raster, size).convert("RGBA"))


def _tones(normals: Floats) -> Floats:
    """The light on each point, from lamps that move with the camera: a key at upper left, a fill at right."""

    def facing(*lamp: float) -> Floats:
        return np.asarray(np.maximum(_turned(np.array([lamp]) / np.linalg.norm(lamp), normals)[0], 0))

    diffuse = 0.3 + 0.62 * facing(-0.4, -0.8, -0.55) + 0.2 * facing(0.7, 0.1, -0.6) + 0.1 * facing(0, 0, -1)
    gloss = 0.3 * facing(-0.22, -0.42, -0.88) ** 24
    return (diffuse + gloss) * FULL_LIGHT


def _painted(raster: Raster, tones: Floats, owners: Indexes, colours: Floats) -> NDArray[np.uint8]:
    """Red, green, blue and opacity at each sample."""
    colours, numbers = np.unique(colours, axis=0, return_inverse=True)
    first_tones = numbers.ravel().take(owners) * TONES
    light = np.arange(TONES)[:, None] / FULL_LIGHT
    lit = colours[:, None] * np.minimum(light, 1) ** 0.75
    palette = np.full((len(colours), TONES, 4), 255, dtype=np.uint8)
    palette[..., :3] = lit + (255 - lit) * np.maximum(light - 1, 0) * 1.2
    packed = palette.view(np.uint32).ravel()

    height, width = raster.triangle.shape
    samples = np.zeros((height, width), dtype=np.uint32)
    for row, (triangles, out) in enumerate(zip(raster.triangle, samples, strict=True)):
        columns = np.flatnonzero(triangles >= 0)
        triangle = triangles[columns].astype(np.intp)
        a, b, c = tones.take(triangle, axis=1)
        tone = (a * columns + b * row + c).astype(np.intp)
        out[columns] = packed.take(first_tones.take(triangle) + tone, mode="clip")
    return samples.view(np.uint8).reshape(height, width, 4)


def _draw_lines(samples: NDArray[np.uint8], raster: Raster, patches: Indexes, owners: Indexes) -> None:
    """Darkens the samples that have a crease, another part, or a step in depth between them and the next."""
    width = raster.triangle.shape[1]
    triangles, pixels = raster.triangle.ravel(), samples.reshape(-1, 4)
    # The background is triangle -1.
    patches, owners = np.append(patches, -1), np.append(owners, -1)
    depth = np.column_stack([raster.depth, np.zeros(3)])
    creases, outlines = [], []
    for step in 1, width:
        here = np.flatnonzero(triangles[:-step] != triangles[step:])
        one, other = triangles[here], triangles[here + step]
        row, column = np.divmod(here, width)
        a, b, c = depth.take(one, axis=1) - depth.take(other, axis=1)
        # Two facets of one surface meet between the samples. Where one hides the other, their planes stay apart.
        gap = a * column + b * row + c
        next_gap = gap + (a if step == 1 else b)
        apart = (gap * next_gap > 0) & (np.minimum(np.abs(gap), np.abs(next_gap)) > 2 * SAMPLES)
        outline = here[apart | (owners[one] != owners[other])]
        crease = here[patches[one] != patches[other]]
        outlines += [outline, outline + step]
        creases += [crease, crease + step]
    lines = [(np.concatenate(creases), CREASE_LIGHT), (np.concatenate(outlines), OUTLINE_LIGHT)]
    inked = [pixels.take(line, axis=0) * np.float32(light) for line, light in lines]
    for (line, light), colour in zip(lines, inked, strict=True):
        colour[:, 3] += 255 * (1 - light)
        pixels.view(np.uint32)[line] = colour.astype(np.uint8).view(np.uint32)


def _ambient_light(raster: Raster, size: tuple[int, int]) -> Image.Image:
    """Dims each place by how far what surrounds it stands out toward the eye."""
    stride = 3 * SAMPLES
    triangle = raster.triangle[stride // 2 :: stride, stride // 2 :: stride]
    if not (triangle >= 0).any():
        return Image.new("L", size, 255)
    rows, columns = np.indices(triangle.shape) * stride + stride // 2
    a, b, c = raster.depth.take(triangle, axis=1) / stride
    depth = np.where(triangle >= 0, a * columns + b * rows + c, 1e6).astype(np.float32)
    across, down = (a * stride).astype(np.float32), (b * stride).astype(np.float32)
    secant = np.sqrt(1 + across**2 + down**2)

    count, reach = 32, max(2, min(depth.shape) // 16)
    around = np.pad(depth, reach, constant_values=1e6)
    hidden = np.zeros_like(depth)
    for index in range(count):
        radius, angle = 1 + (reach - 1) * (index / count) ** 1.5, index * 2.39996  # the golden angle spreads them
        dx, dy = round(radius * np.cos(angle)), round(radius * np.sin(angle))
        rise = depth - around[reach + dy :, reach + dx :][: depth.shape[0], : depth.shape[1]]
        distance = np.sqrt(rise**2 + radius**2)
        elevation = (rise + across * dx + down * dy) / (secant * distance)
        hidden += np.maximum(elevation - 0.1, 0) / (1 + (distance / (2 * reach)) ** 2)
    light = np.where(triangle >= 0, 1 - np.minimum(1.3 * hidden / count, 0.5), 1)
    image = Image.fromarray((255 * light).astype(np.uint8)).filter(ImageFilter.GaussianBlur(1))
    return image.resize(size, Image.Resampling.BILINEAR)


def _floor_shadow(scene: _Scene, camera: _Camera, size: tuple[int, int]) -> Image.Image:
    """The shadow of an overcast sky: dark and sharp under what is near the floor, faint and wide under the rest."""
    cells = 240
    low, high = scene.points.min(axis=1), scene.points.max(axis=1)
    cell = 1.5 * (high - low).max() / cells
    corner = np.append((low + high)[:2] / 2 - cell * cells / 2, low[2])
    # x right and y down is the view from below.
    x, y, z = ((values - start) / cell for values, start in zip(scene.points, corner, strict=True))
    corners = scene.triangles.take(scene.visible(x, y), axis=1)
    raster = rasterise(x[corners], y[corners], z[corners], (cells, cells))
    rows, columns = np.indices((cells, cells))
    a, b, c = np.column_stack([raster.depth, (0, 0, np.inf)]).take(raster.triangle, axis=1)
    height = a * columns + b * rows + c

    shade = np.zeros((cells, cells))
    for below, blur, strength in (3, 1.2, 0.3), (30, 3.5, 0.12), (np.inf, 7, 0.2):
        cover = Image.fromarray(np.where(height < below, 255, 0).astype(np.uint8))
        shade += strength * np.asarray(cover.filter(ImageFilter.GaussianBlur(blur)))

    origin = camera.project(corner[:, None] - [[cell / 2], [cell / 2], [0]])[:2, 0]
    to_floor = np.linalg.inv(camera.axes[:2, :2] * camera.scale * cell)
    mapping = np.column_stack([to_floor, -to_floor @ origin]).ravel()
    floor = Image.fromarray(shade.astype(np.uint8))
    shadow = floor.transform(size, Image.Transform.AFFINE, mapping.tolist(), Image.Resampling.BILINEAR)

    # It fades out in the margin, so that the picture's edge never cuts it off.
    across, down = (np.minimum(np.arange(n), np.arange(n)[::-1]) / (MARGIN * min(size)) for n in size)
    fade = np.outer(down.clip(0, 1).astype(np.float32), across.clip(0, 1).astype(np.float32))
    fade *= np.asarray(shadow)
    return Image.fromarray(fade.astype(np.uint8))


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
