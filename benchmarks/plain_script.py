"""A plain cadquery script that builds, meshes, pairs and exports every instance by itself.

It is given every advantage but the sharing of work between equal parts and equal pairs. It has the finished
dimensions, Rollwright's own code for each shape, though with cadquery's cut for its holes, and the same fineness of
mesh. It makes one pass, looks for overlaps alone, intersects only solids whose boxes overlap, and writes a made part's
own files once. It checks one pose, or all that a build checks: `plain_script.py INSTANCES FOLDER one|all SECONDS`.
"""

import pickle
import signal
import sys
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh

from generators import drilling
from generators.part import solid_of

TOUCHING = 1e-4  # mm. Boxes that overlap by no more hold no overlap
LEAST_OVERLAP = 1.0  # mm^3, as in the fit check

Instance = dict[str, Any]


def main(file: Path, folder: Path, all_poses: bool) -> None:
    instances, *others = pickle.loads(file.read_bytes())
    assembly, solids, written, mass = cq.Assembly(name="machine"), [], set(), 0.0
    for index, instance in enumerate(instances):
        solid, (tolerance, angle) = built(instance), instance["fineness"]
        BRepMesh_IncrementalMesh(solid.wrapped, tolerance, False, angle, True)
        mass += solid.Volume() * 1e-9 * instance["density"]
        if instance["made"] and instance["number"] not in written:
            written.add(instance["number"])
            solid.exportStep(str(folder / f"{instance['number']}.step"))
            solid.exportStl(str(folder / f"{instance['number']}.stl"), tolerance, angle, relative=False)
        assembly.add(solid, loc=place_of(instance), name=f"{instance['number']} {index}")
        solids.append(solid.moved(place_of(instance)))
        print(f"built {index + 1} of {len(instances)} instances", flush=True)

    found = [overlaps_among(solids)]
    for pose in others if all_poses else ():
        found.append(overlaps_among([built(instance).moved(place_of(instance)) for instance in pose]))

    assembly.export(str(folder / "assembly.step"))
    assembly.export(str(folder / "assembly.glb"), tolerance=1, angularTolerance=1)  # so the finer meshes above stay
    pairs, overlaps = map(sum, zip(*found, strict=True))
    print(f"{len(instances)} instances, {mass:.1f} kg, {len(found)} poses, {pairs} pairs, {overlaps} overlaps")


def built(instance: Instance) -> cq.Solid:
    solid_of.forget()
    return solid_of(instance["shape"])


def place_of(instance: Instance) -> cq.Location:
    return cq.Location(cq.Plane(*instance["plane"]))


def overlaps_among(solids: list[cq.Solid]) -> tuple[int, int]:
    """How many pairs were intersected, and how many of them overlap."""
    boxes = [solid.BoundingBox() for solid in solids]
    low = np.array([(box.xmin, box.ymin, box.zmin) for box in boxes])
    high = np.array([(box.xmax, box.ymax, box.zmax) for box in boxes])
    pairs = [
        (a, b)
        for a in range(len(solids))
        for b in np.flatnonzero((np.minimum(high[a], high[:a]) - np.maximum(low[a], low[:a]) > TOUCHING).all(axis=1))
    ]
    overlaps = 0
    for index, (a, b) in enumerate(pairs):
        overlaps += sum(each.Volume() for each in solids[a].intersect(solids[b]).Solids()) > LEAST_OVERLAP
        print(f"intersected {index + 1} of {len(pairs)} pairs", flush=True)
    return len(pairs), overlaps


if __name__ == "__main__":
    drilling.drilled = lambda blank, holes: blank.cut(*(hole.tool() for hole in holes)) if holes else blank
    signal.alarm(int(sys.argv[4]))
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3] == "all")
