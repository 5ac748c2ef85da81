"""Which instances overlap, touch or stand close, by the same geometry as a build's fit check."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import TypeVar

import numpy as np

from generators.imported import Body, StepInstance
from generators.placement import Vector
from rollwright.errors import reason
from rollwright.fit.contact import ALLOWED_OVERLAP
from rollwright.fit.geometry.alike import alike
from rollwright.fit.geometry.boxes import Crowd, near_pairs
from rollwright.fit.geometry.edges import EXACT
from rollwright.fit.geometry.groups import Groups
from rollwright.fit.geometry.pairs import foreseeing_overlaps, narrowest, overlap, within
from rollwright.fit.geometry.solid import Placed, Solid
from rollwright.fit.scene import TOUCHING
from rollwright.meshing import make_ready

CONTACT = 0.005  # mm: faces this near were drawn to meet, and differ only by the CAD system's own tolerance

T = TypeVar("T")
Pair = tuple[int, int]
Owners = tuple[StepInstance, StepInstance]
Amount = tuple[float, Vector]  # with its place
Measure = Callable[[Placed, Placed], Amount | None]


@dataclass(frozen=True)
class Finding:
    a: StepInstance
    b: StepInstance
    amount: float  # a shared volume, or a gap
    at: Vector


class Contacts:
    """`failures` counts, by name and cause, what the kernel could not measure."""

    def __init__(self, instances: Sequence[StepInstance], clearance: float) -> None:
        self.failures: Counter[tuple[str, str]] = Counter()
        self._clearance = clearance
        self._pieces: list[Placed] = []
        self._owners: list[StepInstance] = []
        make_ready(body for instance in instances for body, _ in instance.bodies)
        prepared = cache(measurable)  # for all of this file's solids, however many
        for instance in instances:
            for body, placement in instance.bodies:
                if found := prepared(body):
                    self._pieces.append(Placed(found[1], placement))
                    self._owners.append(instance)
                else:
                    self.failures[instance.part.name, "it is weighed, but the kernel cannot mesh it"] += 1
        reach = max(clearance, TOUCHING) + EXACT
        crowd = Crowd(self._pieces)
        self._near = near_pairs(crowd, reach)
        self._alike = self._alike_pairs(crowd, reach)
        self._shared = self._shared_volumes()

    def overlaps(self) -> list[Finding]:
        """The largest first. Where `a` is `b`, the solids of one part overlap each other."""
        found = []
        for (a, b), pieces in self._shared.items():
            volumes, centres = zip(*pieces, strict=True)
            if sum(volumes) > ALLOWED_OVERLAP:
                found.append(Finding(a, b, sum(volumes), centres[int(np.argmax(volumes))]))
        return sorted(found, key=lambda each: -round(each.amount, 3))

    def groups(self) -> list[list[StepInstance]]:
        """The instances that hang together, the largest group first."""
        groups = Groups(self._owners)
        for a, b in self._shared:
            groups.join(a, b)
        for pairs in self._alike:
            apart = [(i, j) for i, j in pairs if not groups.together(self._owners[i], self._owners[j])]
            # Parts that could not be measured are named as that, and not as loose too.
            if apart and self._near[pairs[0]] <= TOUCHING + EXACT and self._measured(_touch, pairs) is not False:
                for i, j in apart:
                    groups.join(self._owners[i], self._owners[j])
        return sorted(groups.largest_first(), key=lambda group: (-len(group), -sum(each.volume for each in group)))

    def gaps(self) -> list[Finding]:
        """Between instances that come within the clearance and touch nowhere, the narrowest first."""
        least: dict[Owners, Amount] = {}
        measure = partial(narrowest, reach=self._clearance - CONTACT / 10)  # a gap drawn at the clearance is enough
        for pairs in self._alike if self._clearance else ():
            pairs = [(i, j) for i, j in pairs if self._owners[i] is not self._owners[j]]
            for owners, found in self._each(measure, pairs, CONTACT):
                least[owners] = min(found, least.get(owners, found))
        gaps = [Finding(*pair, *found) for pair, found in least.items() if pair not in self._shared]
        return sorted((gap for gap in gaps if gap.amount > CONTACT), key=lambda gap: round(gap.amount, 4))

    def _alike_pairs(self, crowd: Crowd, reach: float) -> list[list[Pair]]:
        """The near pairs, gathered by their two solids and how one stands to the other. The commonest come first."""
        labels = alike(crowd, np.array(list(self._near)), reach)
        gathered: dict[int, list[Pair]] = defaultdict(list)
        for pair, label in zip(self._near, labels.tolist(), strict=True):
            gathered[label].append(pair)
        return sorted(gathered.values(), key=len, reverse=True)

    def _shared_volumes(self) -> dict[Owners, list[Amount]]:
        shared = defaultdict(list)
        crossing = [pairs for pairs in self._alike if self._near[pairs[0]] < -EXACT]
        with foreseeing_overlaps((self._pieces[i], self._pieces[j]) for (i, j), *_ in crossing):
            pass  # this core has nothing else to do meanwhile
        for pairs in crossing:
            for owners, found in self._each(_overlap, pairs, ALLOWED_OVERLAP / 100):
                shared[owners].append(found)
        return shared

    def _each(self, measure: Measure, pairs: list[Pair], negligible: float) -> Iterator[tuple[Owners, Amount]]:
        """Measures the first of these alike pairs, and carries the amount and its place over to all."""
        if not pairs or not (found := self._measured(measure, pairs)):
            return
        amount, place = found
        in_first, in_second = (self._pieces[index].inverse.point(place) for index in pairs[0])
        for i, j in pairs:
            a, b = self._pieces[i].placement, self._pieces[j].placement
            # One that stands elsewhere along a long part has the same amount, but its place must be found.
            slid = amount > negligible and math.dist(a.point(in_first), b.point(in_second)) > CONTACT
            if found := self._measured(measure, [(i, j)]) if slid else (amount, a.point(in_first)):
                yield (self._owners[i], self._owners[j]), found

    def _measured(self, measure: Callable[[Placed, Placed], T], pairs: list[Pair]) -> T | None:
        i, j = pairs[0]
        try:
            return measure(self._pieces[i], self._pieces[j])
        except Exception as error:  # the kernel's exceptions share no narrower base
            names = f"{self._owners[i].part.name} against {self._owners[j].part.name}"
            self.failures[names, reason(error)] += len(pairs)
            return None


@lru_cache(maxsize=1024)
def measurable(body: Body) -> tuple[Body, Solid] | None:
    """The mesher gives up on some faces that go all the way round, but not on their quarters."""
    for in_patches in False, True:
        with suppress(Exception):  # the kernel's exceptions share no narrower base
            shape = body.in_patches() if in_patches else body
            return shape, Solid(shape)
    return None


def _overlap(a: Placed, b: Placed) -> Amount | None:
    found = overlap(a, b)
    return (found.volume, found.centre) if found else None


def _touch(a: Placed, b: Placed) -> bool:
    return within(a, b, TOUCHING)
