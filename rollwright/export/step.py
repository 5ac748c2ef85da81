"""STEP AP214: one product for each unique part or assembly, however often it is placed.

The CAD kernel translates each part once, for its own file and for the assembly's. The tree is added here, in the
records that the kernel itself would write for it.
"""

import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from generators.model import Model
from generators.part import Part
from generators.placement import IDENTITY, Placement, Vector
from generators.tree import Assembly
from rollwright.export.ascii import ascii_name
from rollwright.export.step_part import records_of
from rollwright.meshing import density_of

_FILE = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME({name},'{time}',(''),(''),'Open CASCADE STEP processor','Rollwright','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
{records}ENDSEC;
END-ISO-10303-21;
"""
# How the kernel starts each part, up to its shape, whose first item is its own frame.
_PART = re.compile(
    r"(?P<protocol>#1 = APPLICATION_PROTOCOL_DEFINITION\(.*?#2 = APPLICATION_CONTEXT\(.*?;\n)"
    r".*?#(?P<definition>\d+) = PRODUCT_DEFINITION\("
    r".*?#(?P<shape>\d+) = \w*SHAPE_REPRESENTATION\('',\s*\(\s*#(?P<frame>\d+)",
    re.DOTALL,
)
_APPLICATION = "#2"


def write_assembly(model: Model, path: Path) -> None:
    """The whole machine, with its tree, names, colours and materials."""
    if not model.instances:
        raise ValueError(f"{model.root.name} holds no parts")
    tree = _Tree(model)
    tree.product_of(model.root)
    _write(path, model.title(model.root), tree.protocol + "".join(tree.records))


def write_part(model: Model, part: Part, path: Path) -> None:
    """One part of `model`, in its own frame."""
    _write(path, model.title(part), _records(model, part))


def _write(path: Path, title: str, records: str) -> None:
    time = datetime.now().isoformat(timespec="seconds")
    path.write_bytes(_FILE.format(name=_text(title), time=time, records=records).encode("ascii"))


def _records(model: Model, part: Part) -> str:
    """A reader may keep one density for each material, so a part with a density of its own has a name of its own."""
    material, density = ascii_name(part.material), density_of(part)
    usual = next(each.density for each in model.quantities if each.material == part.material)
    if not (material and density == part.density == usual):
        material = f"{material} ({model.numbers[part]})".lstrip()
    return records_of(part, ascii_name(model.title(part)), material)


@dataclass(frozen=True)
class _Product:
    """Its name as a STEP text, and the labels of its records."""

    name: str
    definition: str
    shape: str
    frame: str


class _Tree:
    """The records of a file, which gains a product the first time that each part or assembly is asked for."""

    def __init__(self, model: Model) -> None:
        self.protocol = ""  # the first two records, which all products share
        self.records: list[str] = []
        self._model, self._count = model, 2
        self._products: dict[Part | Assembly, _Product] = {}
        self._directions: dict[Vector, str] = {}

    def product_of(self, item: Part | Assembly) -> _Product:
        if item not in self._products:
            name = _text(self._model.title(item))
            self._products[item] = self._part(item, name) if isinstance(item, Part) else self._assembly(item, name)
        return self._products[item]

    def _part(self, part: Part, name: str) -> _Product:
        records = _records(self._model, part)
        if not (start := _PART.match(records)):
            raise OSError(f"the CAD kernel wrote {name} as STEP in a form that is not known here")
        self.protocol = start["protocol"]
        shift = self._count - 2
        renumbered, self._count = _renumbered(records[len(self.protocol) :], shift)
        self.records.append(renumbered)
        return _Product(name, *(f"#{int(start[key]) + shift}" for key in ("definition", "shape", "frame")))

    def _assembly(self, assembly: Assembly, name: str) -> _Product:
        nodes = [node for node in assembly.nodes if _holds_parts(node.item)]
        add, origin = self._add, self._frame(IDENTITY)
        field = add(f"PRODUCT_CONTEXT('',{_APPLICATION},'mechanical')")
        product = add(f"PRODUCT({name},{name},'',({field}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{_APPLICATION},'design')")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{stage})")
        frames = [self._frame(node.placement) for node in nodes]
        items = ",\n  ".join([origin, *frames])
        shape = add(f"SHAPE_REPRESENTATION('',({items}),{self._context()})")
        shaped = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shaped},{shape})")
        whole = _Product(name, definition, shape, origin)
        for node, frame in zip(nodes, frames, strict=True):
            self._place(self.product_of(node.item), frame, whole)
        return whole

    def _place(self, inner: _Product, frame: str, outer: _Product) -> None:
        add = self._add
        use = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._count}',{inner.name},'',{outer.definition},{inner.definition},$)"
        )
        shaped = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{use})")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{inner.frame},{frame})")
        relation = add(
            f"( REPRESENTATION_RELATIONSHIP('','',{inner.shape},{outer.shape})\n"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
        )
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shaped})")

    def _context(self) -> str:
        length = self._add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = self._add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = self._add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        accuracy = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),{length},\n"
            "  'distance_accuracy_value','confusion accuracy')"
        )
        return self._add(
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\n"
            "REPRESENTATION_CONTEXT('Context #1','3D Context with UNIT and UNCERTAINTY') )"
        )

    def _frame(self, placement: Placement) -> str:
        for direction in placement.z, placement.x:
            if direction not in self._directions:
                self._directions[direction] = self._add(f"DIRECTION('',{_reals(direction)})")
        origin = self._add(f"CARTESIAN_POINT('',{_reals(placement.origin)})")
        z, x = self._directions[placement.z], self._directions[placement.x]
        return self._add(f"AXIS2_PLACEMENT_3D('',{origin},{z},{x})")

    def _add(self, record: str) -> str:
        self._count += 1
        self.records.append(f"#{self._count} = {record};\n")
        return f"#{self._count}"


def _holds_parts(item: Part | Assembly) -> bool:
    return isinstance(item, Part) or any(_holds_parts(node.item) for node in item.nodes)


def _renumbered(records: str, shift: int) -> tuple[str, int]:
    """With the highest of the new numbers. A # within a text is no label."""
    pieces = records.split("'")
    words = re.split(r"#(\d+)", "'".join(pieces[::2]))
    count = records.count(";")  # no fewer than there are records
    labels = ["", "", _APPLICATION, *map("#{}".format, range(3 + shift, count + 3 + shift))]
    words[1::2] = map(labels.__getitem__, map(int, words[1::2]))
    pieces[::2] = "".join(words).split("'")
    return "'".join(pieces), count + 2 + shift


def _text(name: str) -> str:
    return "'" + ascii_name(name).replace("\\", "\\\\").replace("'", "''") + "'"


def _reals(vector: Vector) -> str:
    """Each has a decimal point, as the format demands."""
    written = (f"{value:.14G}".partition("E") for value in vector)
    return "(" + ",".join(f"{digits}{'' if '.' in digits else '.'}{e}{power}" for digits, e, power in written) + ")"
