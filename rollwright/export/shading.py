"""Paints the parts of a scene: light, lines and the dimming in corners."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from rollwright.export.raster import Bands, Floats, planes
from rollwright.export.staging import Camera, Facets, Scene

SAMPLES = 2  # along each side of a pixel
CELL = 3 * SAMPLES  # samples, along each side of a square that is dimmed as one
BAND = 24 * CELL  # rows of samples that are painted at once
TONES = 256  # steps of light on one colour
FULL_LIGHT = 170  # the tone at which a part shows its own colour; those above it are highlights
CREASE_LIGHT, OUTLINE_LIGHT = 0.5, 0.24  # how much of the colour under it a line leaves

Shown = NDArray[np.int32]  # the facet at each sample, or -1


def painted(scene: Scene, camera: Camera, size: tuple[int, int]) -> tuple[Image.Image, tuple[int, int]]:
    """The parts alone, on a clear ground that is cut down to them, and where its corner lies in the picture."""
    facets = scene.facets(camera.projection(SAMPLES))
    x, y, depth = facets.corners
    bands = Bands(x, y, depth)
    tones = planes(x, y, _tones(camera.axes @ facets.normals.reshape(3, -1)).reshape(3, -1))
    brush = _Brush(bands.depth, tones, facets, scene.colours)

    picture, (width, height) = Image.new("RGBa", size), (side * SAMPLES for side in size)
    cells = np.full((-(-height // CELL), -(-width // CELL)), -1, np.int32)
    for top in range(0, height, BAND):
        # With a pixel more above and below, for the lines that lie between two bands.
        left, triangles = bands.between(top - SAMPLES, top + BAND + SAMPLES, width, CELL)
        if triangles.size:
            samples = brush.painted(triangles, top - SAMPLES, left)[SAMPLES:-SAMPLES]
            band = Image.frombuffer("RGBa", samples.shape[1::-1], samples, "raw", "RGBa", 0, 1)
            picture.paste(band.reduce(SAMPLES), (left // SAMPLES, top // SAMPLES))
            middles = triangles[SAMPLES + CELL // 2 : -SAMPLES : CELL, CELL // 2 :: CELL]
            room = cells[top // CELL :, left // CELL :][: middles.shape[0], : middles.shape[1]]
            room[:] = middles[: len(room)]

    step = CELL // SAMPLES
    left, top, right, bottom = picture.getbbox() or (0, 0, 1, 1)
    rows, columns = slice(top // step, -(-bottom // step)), slice(left // step, -(-right // step))
    light = _ambient_light(cells, (rows, columns), bands.depth)
    light = light.resize((light.width * step, light.height * step), Image.Resampling.BILINEAR)
    picture = picture.crop((columns.start * step, rows.start * step, columns.stop * step, rows.stop * step))
    return ImageChops.multiply(picture.convert("RGBA"), light.convert("RGBA")), (
        columns.start * step,
        rows.start * step,
    )


def _tones(normals: Floats) -> Floats:
    """The light on each point, from lamps that move with the camera: a key at upper left, a fill at right."""
    lamps = np.array([(-0.4, -0.8, -0.55), (0.7, 0.1, -0.6), (0, 0, -1), (-0.22, -0.42, -0.88)])
    key, fill, front, glint = np.maximum(lamps / np.linalg.norm(lamps, axis=1)[:, None] @ normals, 0)
    gloss = np.square(np.square(np.square(glint * glint * glint)))  # far quicker than its 24th power
    return np.asarray((0.3 + 0.62 * key + 0.2 * fill + 0.1 * front + 0.3 * gloss) * FULL_LIGHT)


class _Brush:
    """`depth` and `tones` hold a plane for each facet, and `colours` a row for each of their owners."""

    def __init__(self, depth: Floats, tones: Floats, facets: Facets, colours: Floats) -> None:
        colours, numbers = np.unique(colours, axis=0, return_inverse=True)
        self._tones, self._first_tones = tones, numbers.ravel().take(facets.owners) * TONES
        light = np.arange(TONES)[:, None] / FULL_LIGHT
        lit = colours[:, None] * np.minimum(light, 1) ** 0.75
        palette = np.full((len(colours), TONES, 4), 255, dtype=np.uint8)
        palette[..., :3] = lit + (255 - lit) * np.maximum(light - 1, 0) * 1.2
        self._palette = palette.view(np.uint32).ravel()
        # The background is triangle -1.
        self._patches, self._owners = np.append(facets.patches, -1), np.append(facets.owners, -1)
        self._depth = np.column_stack([depth, np.zeros(3)])

    def painted(self, triangles: Shown, top: int, left: int) -> NDArray[np.uint8]:
        """Red, green, blue and opacity at each sample of a band."""
        covered = triangles >= 0
        places, rows = np.flatnonzero(covered), np.repeat(np.arange(len(covered)), np.count_nonzero(covered, axis=1))
        shown = triangles.take(places).astype(np.intp)
        a, b, c = self._tones.take(shown, axis=1)
        tone = (a * (places - rows * covered.shape[1] + left) + b * (rows + top) + c).astype(np.intp)
        samples = np.zeros(triangles.size, dtype=np.uint32)
        samples[places] = self._palette.take(self._first_tones.take(shown) + tone, mode="clip")
        self._draw_lines(samples, triangles, top, left)
        return samples.view(np.uint8).reshape(*triangles.shape, 4)

    def _draw_lines(self, samples: NDArray[np.uint32], band: Shown, top: int, left: int) -> None:
        """Darkens the samples that have a crease, another part, or a step in depth between them and the next."""
        triangles, width, creases, outlines = band.ravel(), band.shape[1], [], []
        for step in 1, width:
            here = np.flatnonzero(triangles[:-step] != triangles[step:])
            one, other = triangles.take(here).astype(np.intp), triangles.take(here + step).astype(np.intp)
            row, column = np.divmod(here, width)
            a, b, c = self._depth.take(one, axis=1) - self._depth.take(other, axis=1)
            # Two facets of one surface meet between the samples. Where one hides the other, their planes stay apart.
            gap = a * (column + left) + b * (row + top) + c
            next_gap = gap + (a if step == 1 else b)
            apart = (gap * next_gap > 0) & (np.minimum(np.abs(gap), np.abs(next_gap)) > 2 * SAMPLES)
            outline = here[apart | (self._owners[one] != self._owners[other])]
            crease = here[self._patches[one] != self._patches[other]]
            outlines += [outline, outline + step]
            creases += [crease, crease + step]
        lines = [(np.concatenate(creases), CREASE_LIGHT), (np.concatenate(outlines), OUTLINE_LIGHT)]
        inked = [samples.take(line).view(np.uint8).reshape(-1, 4) * np.float32(light) for line, light in lines]
        for (line, light), colour in zip(lines, inked, strict=True):
            colour[:, 3] += 255 * (1 - light)
            samples[line] = colour.astype(np.uint8).view(np.uint32).ravel()


def _ambient_light(cells: Shown, window: tuple[slice, slice], depth_planes: Floats) -> Image.Image:
    """Dims each cell of the window by how far what surrounds it stands out toward the eye."""
    triangle = cells[window]
    rows, columns = np.mgrid[window] * CELL + CELL // 2
    a, b, c = np.column_stack([depth_planes, (0, 0, 1e6 * CELL)]).take(triangle, axis=1) / CELL
    depth = (a * columns + b * rows + c).astype(np.float32)
    across, down = (a * CELL).astype(np.float32), (b * CELL).astype(np.float32)
    secant = np.sqrt(1 + across**2 + down**2)

    count, reach = 32, max(2, min(cells.shape) // 16)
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
    return Image.fromarray((255 * light).astype(np.uint8)).filter(ImageFilter.GaussianBlur(1))
