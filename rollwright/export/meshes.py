"""Mesh files: an STL of one part, to print or machine, and a GLB of the whole machine, to look at."""

import json
import math
import struct
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from generators.model import Model
from generators.part import Part, Shape
from generators.placement import IDENTITY, Placement, scaled
from generators.tree import Assembly, Node
from rollwright.export.ascii import ascii_name
from rollwright.export.normals import normalised, shaded_mesh_of
from rollwright.meshing import meshed

Json = dict[str, Any]

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
Y_UP = Placement(z=(0, 1, 0))  # the model's z is up; glTF's y is
METRES = 0.001

# glTF's codes.
COMPONENT_TYPES = {"<u2": 5123, "<u4": 5125, "<f4": 5126}
VERTEX_BUFFER, INDEX_BUFFER = 34962, 34963

_json = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


def write_stl(part: Part, path: Path) -> None:
    """Binary, in millimetres, in the part's own frame."""
    mesh = meshed(part.shape)
    facets, corners = np.zeros(len(mesh.corners), STL_FACET), mesh.points[mesh.corners]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets["normal"], facets["corners"] = normalised(normals), corners
    # The name cannot come first: a header that starts with "solid" marks a text STL.
    header = f"Rollwright, mm: {ascii_name(part.name)}".encode()
    path.write_bytes(struct.pack("<80sI", header, len(facets)) + facets.tobytes())


def write_glb(model: Model, path: Path) -> None:
    """The model's tree in metres with y up. Each unique shape is stored once; each node has a name of its own."""
    if not model.instances:
        raise ValueError(f"{model.root.name} holds no parts")
    gltf = _Gltf(model)
    root = gltf.add_node(Node(model.root, Y_UP))
    document = {
        "asset": {"version": "2.0", "generator": "Rollwright"},
        "scene": 0,
        "scenes": [{"name": model.root.name, "nodes": [root]}],
        "buffers": [{"byteLength": len(gltf.buffer)}],
        **gltf.tables,
    }
    text = f'{_json(document)[:-1]},"nodes":[{",".join(gltf.nodes)}]}}'.encode()
    chunks = _chunk(b"JSON", _padded(text, b" ")) + _chunk(b"BIN\0", bytes(gltf.buffer))
    path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


class _Gltf:
    """The tables of a glTF document, whose entries refer to each other by index, and the bytes that they describe."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.tables: dict[str, list[Json]] = {}
        self.buffer = bytearray()
        self.meshes: dict[Part, int] = {}
        self.primitives: dict[Shape, Json] = {}
        self.nodes: list[str] = []  # as JSON
        self.written: dict[Node, tuple[str, str]] = {}
        self.uses: Counter[str] = Counter()

    def add_node(self, node: Node) -> int:
        """A node of the model has one here for each use of its assembly, and all but their names are written once."""
        if node not in self.written:
            self.written[node] = self._name_and_fields(node)
        name, fields = self.written[node]
        self.uses[name] += 1
        if isinstance(node.item, Assembly) and node.item.nodes:
            fields += f',"children":[{",".join([str(self.add_node(child)) for child in node.item.nodes])}]'
        count = f" #{self.uses[name]}" if self.uses[name] > 1 else ""
        self.nodes.append(f'{{"name":"{name}{count}"{fields}}}')
        return len(self.nodes) - 1

    def _name_and_fields(self, node: Node) -> tuple[str, str]:
        """As JSON: the name without its quotation marks, and a comma before each field."""
        place, fields = node.placement, ""
        if place != IDENTITY:
            matrix = *place.x, 0, *place.y, 0, *place.z, 0, *scaled(place.origin, METRES), 1
            fields += f',"matrix":{_json(matrix)}'
        if isinstance(node.item, Part):
            fields += f',"mesh":{self._mesh(node.item)}'
        return _json(self.model.title(node.item))[1:-1], fields

    def _mesh(self, part: Part) -> int:
        if part not in self.meshes:
            colour = [*map(_linear, part.colour), 1]
            # Mostly matt, since a metal looks black in a viewer that gives it no surroundings to reflect.
            finish = {"baseColorFactor": colour, "metallicFactor": 0.1, "roughnessFactor": 0.55}
            material = self._add("materials", {"name": part.material, "pbrMetallicRoughness": finish})
            primitive = self._primitive(part.shape) | {"material": material}
            self.meshes[part] = self._add("meshes", {"name": self.model.title(part), "primitives": [primitive]})
        return self.meshes[part]

    def _primitive(self, shape: Shape) -> Json:
        if shape not in self.primitives:
            mesh = shaded_mesh_of(shape)
            points = (mesh.points * METRES).astype("<f4")
            bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
            indices = mesh.triangles.ravel().astype("<u2" if len(points) < 0xFFFF else "<u4")
            self.primitives[shape] = {
                "attributes": {
                    "POSITION": self._accessor(points, VERTEX_BUFFER, {"type": "VEC3", **bounds}),
                    "NORMAL": self._accessor(mesh.normals.astype("<f4"), VERTEX_BUFFER, {"type": "VEC3"}),
                },
                "indices": self._accessor(indices, INDEX_BUFFER, {"type": "SCALAR"}),
            }
        return self.primitives[shape]

    def _accessor(self, values: NDArray[Any], target: int, fields: Json) -> int:
        span = {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": values.nbytes, "target": target}
        self.buffer += _padded(values.tobytes(), b"\0")
        contents = {"componentType": COMPONENT_TYPES[values.dtype.str], "count": len(values)}
        return self._add("accessors", {"bufferView": self._add("bufferViews", span), **contents, **fields})

    def _add(self, table: str, entry: Json) -> int:
        self.tables.setdefault(table, []).append(entry)
        return len(self.tables[table]) - 1


def _linear(srgb: int) -> float:
    """glTF's colours are amounts of light; sRGB's are not (IEC 61966-2-1)."""
    value = srgb / 255
    return value / 12.92 if value <= 0.04045 else math.pow((value + 0.055) / 1.055, 2.4)


def _padded(data: bytes, filler: bytes) -> bytes:
    return data + filler * (-len(data) % 4)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack("<I4s", len(data), kind) + data
