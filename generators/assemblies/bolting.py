"""Puts in screws, washers and nuts, and drills the made parts for them, so that holes and screws cannot disagree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from catalogs.catalog import Catalog
from catalogs.dimensions import in_mm, mm
from catalogs.fasteners import Bolt, BoltLength, Nut, Washer
from catalogs.materials import Material
from generators.drilling import Drillable
from generators.holes import Hole
from generators.model import placement_of
from generators.part import Part, Stock
from generators.parts import fasteners
from generators.placement import ORIGIN, Placement, Vector, at
from generators.tree import Assembly, Bolted, Node, Ref
from sizing.elements.bolts import SCREW_SHORTFALL, largest_through
from sizing.units import MM

# A part that a screw passes, and its thickness there. One in an assembly that is placed is named by its whole path.
Layer = tuple[Ref, float]


def drill(
    ref: Ref, start: Vector, axis: Vector, depth: float, diameter: float, thread: str = "", slot: Vector = ORIGIN
) -> None:
    """In the frame of the first node's assembly. A bought part has its own holes, which the fit check proves."""
    path = ref if isinstance(ref, tuple) else (ref,)
    node, into = path[-1], placement_of(path).inverse()
    part = node.item
    if isinstance(part, Part) and isinstance(part.shape, Drillable) and isinstance(part.supply, Stock):
        hole = Hole(into.point(start), into.direction(axis), depth, diameter, thread, into.direction(slot))
        if (shape := part.shape.drilled(hole)) is part.shape:
            return
        steps = [step for step in part.supply.process.split(", ") if step not in ("drill", "tap")]
        if any(each.thread for each in shape.holes):
            steps += ["drill", "tap"]
        elif "profile cut" not in steps:
            steps.append("drill")
        process = ", ".join(steps)
        supply = part.supply if process == part.supply.process else replace(part.supply, process=process)
        node.item = replace(part, shape=shape, supply=supply)


@dataclass(frozen=True)
class Workshop:
    """Joins parts whose assemblies all stand in the frame of `root`."""

    catalog: Catalog
    root: Assembly

    def group(self, name: str) -> tuple[Assembly, Node]:
        assembly = Assembly(name)
        return assembly, self.root.add(assembly)

    def material(self, designation: str) -> Material:
        return self.catalog.get(Material, designation)

    def bolt_of(self, size: str) -> Bolt:
        return self._sizes(size)[0]

    def washer_of(self, size: str) -> Washer:
        return self._sizes(size)[1]

    def nut_of(self, size: str) -> Nut:
        return self._sizes(size)[2]

    def size_for(self, hole: float) -> str:
        return largest_through(self.catalog, hole * MM).designation

    def length_over(self, size: str, least: float) -> float:
        least = max(least, self.bolt_of(size).shortest)
        return next((length for length in self._lengths if length >= least - 1e-6), round(least + 5, -1))

    def through(
        self, group: Assembly, size: str, start: Vector, axis: Vector, layers: Sequence[Layer], slotted: bool = False
    ) -> None:
        """A screw with a nut. `start` is on the face under its head's washer. `slotted` layers are not drilled."""
        (bolt, washer, nut), frame = self._sizes(size), at(start, axis)
        grip = sum(thickness for _, thickness in layers) if slotted else self._clear(bolt, frame, layers)
        length = self.length_over(size, grip + 2 * washer.thickness + nut.height + 1.5 * bolt.pitch)
        screw, under_head = self._headed(group, size, frame, length)
        under_nut = group.add(fasteners.washer(washer), frame.shifted(z=grip))
        on = group.add(fasteners.nut(bolt, nut), frame.shifted(z=grip + washer.thickness))
        self.root.join(Bolted(screw, bolt.diameter, length, (under_head, *(n for n, _ in layers), under_nut), on))

    def tapped(
        self,
        group: Assembly,
        size: str,
        start: Vector,
        axis: Vector,
        layers: Sequence[Layer],
        torque: float = 0,
        slotted: bool = False,
    ) -> None:
        """A screw into the last layer, ending within it. One with a `torque` carries load, and fills its thread.

        `slotted` layers have their slots already, and are not drilled.
        """
        (bolt, washer, _), frame, (*passed, (into, depth)) = self._sizes(size), at(start, axis), layers
        grip = sum(thickness for _, thickness in passed) if slotted else self._clear(bolt, frame, passed)
        drill(into, frame.point((0, 0, grip)), frame.z, depth, bolt.diameter, size)
        free = grip + washer.thickness
        within = [n for n in self._lengths if bolt.shortest <= n <= free + min(depth, 2 * bolt.diameter) + 1e-6]
        filled = max(depth - mm(SCREW_SHORTFALL), min(depth, 0.8 * bolt.diameter))  # all of a thin plate
        length = self.length_over(size, free + filled) if torque or not within else within[-1]
        screw, under_head = self._headed(group, size, frame, length, f"Tighten to {torque:g} N m" if torque else "")
        self.root.join(Bolted(screw, bolt.diameter, length, (under_head, *(n for n, _ in passed)), into))

    def _clear(self, bolt: Bolt, frame: Placement, layers: Sequence[Layer]) -> float:
        grip = 0.0
        for node, thickness in layers:
            drill(node, frame.point((0, 0, grip)), frame.z, thickness, bolt.clearance_hole)
            grip += thickness
        return grip

    def _headed(self, group: Assembly, size: str, frame: Placement, length: float, note: str = "") -> tuple[Node, Node]:
        bolt, washer, _ = self._sizes(size)
        under_head = frame.shifted(z=-washer.thickness)
        return group.add(fasteners.screw(bolt, length, note), under_head), group.add(
            fasteners.washer(washer), under_head
        )

    def _sizes(self, size: str) -> tuple[Bolt, Washer, Nut]:
        if size not in self._known:
            get = self.catalog.get
            self._known[size] = in_mm(get(Bolt, size)), in_mm(get(Washer, size)), in_mm(get(Nut, size))
        return self._known[size]

    @cached_property
    def _known(self) -> dict[str, tuple[Bolt, Washer, Nut]]:
        return {}

    @cached_property
    def _lengths(self) -> list[float]:
        return sorted(in_mm(row).length for row in self.catalog.rows(BoltLength))
