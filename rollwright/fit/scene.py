"""One pose of a model as the rules see it: numbered leaves, their joints, and a place to record findings."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from generators.model import Instance, Model, Path, placement_of
from generators.part import Part
from generators.placement import Vector, unit
from generators.tree import Joint, Ref
from rollwright.errors import reason
from rollwright.fit.geometry.alike import alike
from rollwright.fit.geometry.boxes import Crowd, near_pairs
from rollwright.fit.geometry.edges import EXACT, Axis
from rollwright.fit.geometry.pairs import within
from rollwright.fit.geometry.solid import Placed, Solid
from rollwright.fit.report import Fault, Tightest

TOUCHING = 0.5  # mm

J = TypeVar("J", bound=Joint)


@dataclass(frozen=True, eq=False)
class Leaf(Placed):
    index: int
    instance: Instance
    title: str
    body: Path | None

    @cached_property
    def axis(self) -> Axis | None:
        """What its body turns about, in the world."""
        return axis_of(self.body) if self.body else None

    @property
    def centre(self) -> Vector:
        x, y, z = self.solid.box.mean(axis=0).tolist()
        return self.placement.point((x, y, z))

    def __str__(self) -> str:
        return f"{self.title} at {position(self.centre)}"


def axis_of(body: Path) -> Axis | None:
    motion, frame = body[-1].motion, placement_of(body)
    return Axis(frame.origin, unit(frame.direction(motion.axis))) if motion and motion.axis else None


def position(point: Vector) -> str:
    return "({}, {}, {})".format(*(round(value) for value in point))


def title_of(part: Part, pose: Model, main: Model) -> str:
    """A pose numbers its parts by itself, but the user knows only the main model's numbers."""
    if part in main.numbers:
        return main.title(part)
    namesakes = [other for other in main.quantities if other.name == part.name]
    replaced = [other for other in namesakes if other not in pose.quantities]
    return main.title((replaced or namesakes)[0]) if namesakes else part.name


@dataclass
class Findings:
    """Gathered over all poses."""

    faults: dict[tuple[str, str], Fault] = field(default_factory=dict)  # by rule and message
    examined: Counter[str] = field(default_factory=Counter)
    largest_overlap: float = 0.0
    closest: dict[frozenset[str], Tightest] = field(default_factory=dict)  # by the two parts' titles

    def add(self, fault: Fault) -> None:
        self.faults.setdefault((fault.rule, fault.message), fault)


class Scene:
    """It leaves out the parts that have no entry in `solids`.

    Most parts of a pose stand as they do in the `main` scene, which then answers for each pair of them.
    """

    def __init__(
        self,
        model: Model,
        pose: str | None,
        solids: dict[Part, tuple[Solid, str]],
        findings: Findings,
        main: "Scene | None",
    ) -> None:
        self.model, self.pose, self.findings = model, pose, findings
        self.leaves: list[Leaf] = []
        known = main._leaf_of if main else {}
        for instance in model.instances:
            if (leaf := known.get(instance)) and leaf.index == len(self.leaves):
                self.leaves.append(leaf)
            elif found := solids.get(instance.part):
                solid, title = found
                self.leaves.append(Leaf(solid, instance.placement, len(self.leaves), instance, title, instance.body))
        self._leaf_of: dict[Instance, Leaf] = {leaf.instance: leaf for leaf in self.leaves}
        self.crowd = Crowd(self.leaves)
        self._main, self._twins = main, main.twins_of(self.leaves) if main else [None] * len(self.leaves)
        self._touching: dict[int, bool] = {}  # by label
        self._found: dict[tuple[Ref, Path], list[Leaf]] = {}

    @cached_property
    def near(self) -> dict[tuple[int, int], float]:
        """The pairs that may touch, and that the main scene does not hold, with the separation of their boxes."""
        moved = np.array([twin is None for twin in self._twins]) if self._main else None
        return near_pairs(self.crowd, TOUCHING + EXACT, wanted=moved)

    def twins_of(self, leaves: Sequence[Leaf]) -> list[Leaf | None]:
        """For each, its own leaf of the same solid in the same place. None is given twice."""
        both = set(self.leaves) & set(leaves)
        own = {(leaf.solid, leaf.placement): leaf for leaf in self.leaves if leaf not in both}
        return [leaf if leaf in both else own.pop((leaf.solid, leaf.placement), None) for leaf in leaves]

    @cached_property
    def labels(self) -> dict[tuple[int, int], int]:
        """For each near pair, a number that the pairs standing alike share."""
        return dict(zip(self.near, alike(self.crowd, np.array(list(self.near)), TOUCHING).tolist(), strict=True))

    def are_near(self, a: Leaf, b: Leaf) -> bool:
        scene, pair = self._holding(a, b)
        return pair in scene.near

    def touch(self, a: Leaf, b: Leaf) -> bool:
        scene, pair = self._holding(a, b)
        if (label := scene.labels.get(pair)) is None:
            return False
        if label not in scene._touching:
            scene._touching[label] = within(scene.leaves[pair[0]], scene.leaves[pair[1]], TOUCHING)
        return scene._touching[label]

    def _holding(self, a: Leaf, b: Leaf) -> tuple["Scene", tuple[int, int]]:
        """The scene that answers for a pair, and the pair's indexes there."""
        if self._main and (first := self._twins[a.index]) and (second := self._twins[b.index]):
            return self._main._holding(first, second)
        return self, ((a.index, b.index) if a.index < b.index else (b.index, a.index))

    def likeliest_to_touch(self) -> list[tuple[int, int]]:
        """All the pairs that may touch, led by those already known to."""
        own = sorted(self.near, key=lambda pair: not self._touching.get(self.labels[pair]))
        if not self._main:
            return own
        here = {twin.index: index for index, twin in enumerate(self._twins) if twin}
        return [(here[i], here[j]) for i, j in self._main.likeliest_to_touch() if i in here and j in here] + own

    def joints(self, kind: type[J]) -> list[tuple[J, Path]]:
        return [
            (joint, use)
            for assembly, uses in self.model.assemblies.items()
            for joint in assembly.joints
            if isinstance(joint, kind)
            for use in uses
        ]

    def first_joints(self) -> Iterator[tuple[Joint, Path]]:
        """Those of each assembly's first use. What lies within an assembly stands alike in all its uses."""
        return ((joint, uses[0]) for assembly, uses in self.model.assemblies.items() for joint in assembly.joints)

    def find(self, ref: Ref, use: Path) -> list[Leaf]:
        if (ref, use) not in self._found:
            instances = self.model.find(ref, use)
            self._found[ref, use] = [self._leaf_of[instance] for instance in instances if instance in self._leaf_of]
        return self._found[ref, use]

    def fault(self, rule: str, message: str, leaves: Iterable[Leaf]) -> None:
        self.findings.add(Fault(rule, message, self.pose, tuple(dict.fromkeys(leaf.title for leaf in leaves))))

    def examining(self, rule: str, leaves: Sequence[Leaf]) -> AbstractContextManager[None]:
        self.findings.examined[rule] += 1
        return self.guarding(rule, leaves)

    @contextmanager
    def guarding(self, rule: str, leaves: Sequence[Leaf] = ()) -> Iterator[None]:
        """A check that cannot be finished is a fault, never a pass."""
        try:
            yield
        except Exception as error:  # the kernel's exceptions share no narrower base
            self.fault(rule, f"{listed(leaves)} could not be checked: {reason(error)}", leaves)


def listed(leaves: Sequence[Leaf]) -> str:
    """The first few by name and place."""
    names = [str(leaf) for leaf in leaves[:3]] + ([f"{len(leaves) - 3} more"] if len(leaves) > 3 else [])
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "The model"
