"""Finds room on a sheet for views, tables and notes."""

from collections.abc import Sequence

from generators.placement import Point
from rollwright.drawings.parts.board import overlap
from rollwright.drawings.sheet import WARNING_BAND, Box, frame_of, grown, title_block_of

EDGE = 3.0  # inside the frame
APART = 6.0


def room_on(size: str) -> Box:
    left, bottom, right, top = frame_of(size)
    return left + EDGE, bottom + EDGE, right - EDGE, top - WARNING_BAND - 1


def packed(size: str, views: Sequence[Point], texts: Sequence[Point]) -> list[Box] | None:
    """A box for each width and height, or None. Views fill from the top left, and texts from the title block."""
    room, (left, bottom, right, top) = room_on(size), title_block_of(size)
    title = left + EDGE, bottom, right, top - EDGE
    sizes, count = [*views, *texts], len(views)
    if any(wide > room[2] - room[0] + 1e-6 or high > room[3] - room[1] + 1e-6 for wide, high in sizes):
        return None
    tallest_first = sorted(range(count, len(sizes)), key=lambda index: -sizes[index][1])
    rest = sorted(range(1, len(sizes)), key=lambda index: -sizes[index][0] * sizes[index][1])
    for order in [0, *range(count, len(sizes)), *range(1, count)], [0, *tallest_first, *range(1, count)], [0, *rest]:
        for by_rows in False, True:
            boxes: dict[int, Box] = {}
            for index in order:
                free = _free(room, [title, *boxes.values()], sizes[index])
                if not free:
                    break
                if index < count:
                    boxes[index] = min(free, key=lambda box: (-box[3], box[0]) if by_rows else (box[0], -box[3]))
                else:
                    boxes[index] = min(free, key=lambda box: (box[1], -box[2]) if by_rows else (-box[2], box[1]))
            else:
                return _eased([boxes[index] for index in range(len(sizes))], count, room, title)
    return None


def _with_gap(box: Box) -> Box:
    return grown(box, APART - 1e-6)


def _free(room: Box, taken: Sequence[Box], size: Point) -> list[Box]:
    def starts(k: int) -> set[float]:
        beside = {at for box in taken for at in (box[k + 2] + APART, box[k] - APART - size[k])}
        return {at for at in {room[k], room[k + 2] - size[k], *beside} if room[k] <= at <= room[k + 2] - size[k]}

    boxes = [(x, y, x + size[0], y + size[1]) for x in starts(0) for y in starts(1)]
    for other in map(_with_gap, taken):
        boxes = [box for box in boxes if not overlap(box, other)]
    return boxes


def _eased(boxes: list[Box], count: int, room: Box, title: Box) -> list[Box]:
    """Moves each of the first `count` to the middle of the room that it has."""
    for _ in range(6):
        for index in reversed(range(count)):
            for k in 0, 1:
                box = boxes[index]
                others = [title, *boxes[:index], *boxes[index + 1 :]]
                abreast = [o for o in map(_with_gap, others) if o[1 - k] < box[3 - k] and box[1 - k] < o[3 - k]]
                low = max([room[k], *(o[k + 2] for o in abreast if o[k] < box[k])])
                high = min([room[k + 2], *(o[k] for o in abreast if o[k] >= box[k])])
                shift = (low + high - box[k] - box[k + 2]) / 2
                dx, dy = (0, shift) if k else (shift, 0)
                boxes[index] = box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy
    return boxes
