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
from generators.tree import Assembly
from rollwright.export.ascii import ascii_name
from rollwright.export.normals import shaded_mesh_of
from rollwright.meshing import mesh_of

Json = dict[str, Any]

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
Y_UP = Placement(z=(0, 1, 0))  # the model's z is up; glTF's y is
METRES = 0.001

# glTF's codes.
COMPONENT_TYPES = {"<u2": 5123, "<u4": 5125, "<f4": 5126}
VERTEX_BUFFER, INDEX_BUFFER = 34962, 34963


def write_stl(part: Part, path: Path) -> None:
    """Binary, in millimetres, in the part's own frame."""
    mesh = mesh_of(part.shape)
    facets = np.zeros(len(mesh.faces), STL_FACET)
    facets["normal"], facets["corners"] = mesh.face_normals, mesh.triangles
    # The name cannot come first: a header that starts with "solid" marks a text STL.
    header = f"Rollwright, mm: {ascii_name(part.name)}".encode()
    path.write_bytes(struct.pack("<80sI", header, len(facets)) + facets.tobytes())


def write_glb(model: Model, path: Path) -> None:
    """The model's tree in metres with y up. Each unique shape is stored once; each node has a name of its own."""
    if not model.instances:
        raise ValueError(f"{model.root.name} holds no parts")
    gltf = _Gltf(model)
    root = gltf.add_node(model.root, Y_UP)
    document = {
        "asset": {"version": "2.0", "generator": "Rollwright"},
        "scene": 0,
        "scenes": [{"name": model.root.name, "nodes": [root]}],
        "buffers": [{"byteLength": len(gltf.buffer)}],
        **gltf.tables,
    }
    text = json.dumps(document, separators=(",", ":"), allow_nan=False).encode()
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
        self.uses: Counter[Part | Assembly] = Counter()

    def add_node(self, item: Part | Assembly, placement: Placement) -> int:
        self.uses[item] += 1
        node: Json = {"name": self.model.title(item) + (f" #{self.uses[item]}" if self.uses[item] > 1 else "")}
        if placement != IDENTITY:
            node["matrix"] = *placement.x, 0, *placement.y, 0, *placement.z, 0, *scaled(placement.origin, METRES), 1
        if isinstance(item, Part):
            node["mesh"] = self._mesh(item)
        elif item.nodes:
            node["children"] = [self.add_node(child.item, child.placement) for child in item.nodes]
        return self._add("nodes", node)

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
