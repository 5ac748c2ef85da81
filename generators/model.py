"""The model: one tree, from which solids, BOM, mass and fit all come."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from generators.part import Part
from generators.placement import IDENTITY, Placement, Vector
from generators.tree import Assembly, Joint, Node, Ref

Path = tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Instance:
    """A leaf part where it stands in the machine."""

    part: Part
    placement: Placement
    path: Path

    @property
    def body(self) -> Path | None:
        """The path to the innermost node that moves this part, or None where it stands still."""
        for depth in range(len(self.path), 0, -1):
            if self.path[depth - 1].motion:
                return self.path[:depth]
        return None


def placement_of(path: Path) -> Placement:
    placement = IDENTITY
    for node in path:
        placement @= node.placement
    return placement


Step = tuple[Part | Assembly, Path]


class Branches:
    """What lies under each node of a root. Poses that have nodes in common can share it, and so their instances.

    Equal parts come as one object, which a table finds without comparing their shapes.
    """

    def __init__(self) -> None:
        self._equal: dict[Part | Assembly, Part | Assembly] = {}
        self._items: dict[Node, Part | Assembly] = {}
        self._known: dict[Node, tuple[list[Step], list[Instance]]] = {}

    def under(self, top: Node) -> tuple[list[Step], list[Instance]]:
        """Each part and assembly, depth first, and the parts where they stand."""
        if top not in self._known:
            steps, instances = self._known[top] = list[Step](), list[Instance]()

            def walk(node: Node, around: Placement, path: Path) -> None:
                if node not in self._items:
                    self._items[node] = self._equal.setdefault(node.item, node.item)
                item, placement = self._items[node], around @ node.placement
                steps.append((item, path))
                if isinstance(item, Assembly):
                    for inner in item.nodes:
                        walk(inner, placement, (*path, inner))
                else:
                    instances.append(Instance(item, placement, path))

            walk(top, IDENTITY, (top,))
        return self._known[top]


@dataclass(frozen=True)
class Probe:
    """A clearance that sizing wants measured: how far `movers` must go along `direction` to clear `others`."""

    movers: tuple[Ref, ...]
    others: tuple[Ref, ...]
    direction: Vector
    needed: float


@dataclass(frozen=True)
class Model:
    root: Assembly
    poses: Mapping[str, "Model"] = field(default_factory=dict)  # the machine at each end of each adjustment
    weighed: Mapping[str, tuple[Ref, ...]] = field(default_factory=dict)  # groups whose mass goes back to sizing
    probes: Mapping[str, Probe] = field(default_factory=dict)
    running_clearance: float = 2.0
    view: Vector = (1, -1.3, 0.8)  # from the machine toward the eye, for its picture
    shared: Branches | None = None  # with its poses

    @cached_property
    def instances(self) -> list[Instance]:
        return [instance for _, instances in self._branches for instance in instances]

    @cached_property
    def quantities(self) -> dict[Part, int]:
        """Each unique part, in the order of its first use."""
        parts = [instance.part for instance in self.instances]
        counts = Counter(map(id, parts))  # equal parts are one object here
        return {part: counts[key] for key, part in dict(zip(map(id, parts), parts, strict=True)).items()}

    @cached_property
    def numbers(self) -> dict[Part | Assembly, str]:
        """A-001 and on for assemblies, P-101 for made parts, B-501 for bought ones."""
        numbers: dict[Part | Assembly, str] = {}
        last = {"A": 0, "P": 100, "B": 500}
        for item, _ in self._walk:
            if item not in numbers:
                letter = "A" if isinstance(item, Assembly) else "P" if item.made else "B"
                last[letter] += 1
                numbers[item] = f"{letter}-{last[letter]:03}"
        return numbers

    def title(self, item: Part | Assembly) -> str:
        return f"{self.numbers[item]} {item.name}"

    @cached_property
    def assemblies(self) -> dict[Assembly, list[Path]]:
        """Each with the path to each place where it stands."""
        found: dict[Assembly, list[Path]] = {}
        for item, path in self._walk:
            if isinstance(item, Assembly):
                found.setdefault(item, []).append(path)
        return found

    @cached_property
    def starts(self) -> dict[Path, int]:
        """For each path, the index in `instances` of the first under it. The rest follow that one."""
        found, count = {}, 0
        for item, path in self._walk:
            found[path] = count
            count += isinstance(item, Part)
        return found

    def uses(self, assembly: Assembly) -> list[Path]:
        return self.assemblies.get(assembly, [])

    def joints(self) -> Iterator[tuple[Joint, Path]]:
        """Each joint of each use of each assembly, with the path to that use."""
        for item, path in self._walk:
            if isinstance(item, Assembly):
                yield from ((joint, path) for joint in item.joints)

    def find(self, ref: Ref, within: Path = ()) -> list[Instance]:
        """The leaf parts that `ref` names, under the use of an assembly that `within` leads to."""
        *through, last = ref if isinstance(ref, tuple) else (ref,)
        found = self._under(within).get(last, [])
        for node in through:
            found = [each for each in found if node in each.path]
        return list(found)

    def _under(self, within: Path) -> dict[Node, list[Instance]]:
        if within not in self._indexes:
            index = self._indexes[within] = {}
            for number in range(self.starts.get(within, len(self.instances)), len(self.instances)):
                if (instance := self.instances[number]).path[: len(within)] != within:
                    break
                for node in instance.path[len(within) :]:
                    index.setdefault(node, []).append(instance)
        return self._indexes[within]

    @cached_property
    def _indexes(self) -> dict[Path, dict[Node, list[Instance]]]:
        return {}

    @cached_property
    def _walk(self) -> list[Step]:
        return [(self.root, ()), *(step for steps, _ in self._branches for step in steps)]

    @cached_property
    def _branches(self) -> list[tuple[list[Step], list[Instance]]]:
        return list(map((self.shared or Branches()).under, self.root.nodes))
