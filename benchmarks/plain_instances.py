"""Settles a design, and saves the instances of each pose for the plain script: `plain_instances.py SPEC FILE`."""

import pickle
import sys
from pathlib import Path

import rollwright
from generators.model import Model
from rollwright.loop import settle
from rollwright.meshing import TOLERANCE, angle_of, density_of


def main(spec: str, file: str) -> None:
    model = settle(rollwright.load(spec), lambda _: None).model
    poses = [instances_of(pose) for pose in (model, *model.poses.values())]
    Path(file).write_bytes(pickle.dumps(poses))


def instances_of(model: Model) -> list[dict[str, object]]:
    return [
        {
            "number": model.numbers[each.part],
            "made": each.part.made,
            "shape": each.part.shape,
            "plane": (each.placement.origin, each.placement.x, each.placement.z),
            "density": density_of(each.part),
            "fineness": (TOLERANCE, angle_of(each.part.shape)),
        }
        for each in model.instances
    ]


if __name__ == "__main__":
    main(*sys.argv[1:])
