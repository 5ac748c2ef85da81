"""The design loop: size, model, weigh and probe, and size again until the design stands still."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from catalogs.dimensions import in_mm
from generators.model import Model
from generators.part import ShapeError
from generators.placement import X, Y, Z
from rollwright.designing import Sized, resolved, sized
from rollwright.errors import reason
from rollwright.fit import probe
from rollwright.kinds import KINDS
from rollwright.loading import Spec, validated
from rollwright.meshing import make_ready, making_ready, meshed
from rollwright.result import shown_value
from rollwright.weighing import weigh
from sizing.measured import Body, Measured
from sizing.record import Record
from sizing.units import MM

MOST_PASSES = 8


@dataclass(frozen=True)
class Pass:
    sized: Sized
    model: Model
    measured: Measured  # from that model


@dataclass(frozen=True)
class Settled:
    """`record` was worked with the masses of this very `model`."""

    record: Record
    model: Model
    passes: tuple[dict[str, Any], ...]


def settle(
    spec: Spec,
    progress: Callable[[str], None],
    modelled: Callable[[Model, Record], None] = lambda *_: None,
    estimated: Sized | None = None,
) -> Settled:
    """`estimated` is the first pass's sizing, where the caller has it already."""
    passes: list[Pass] = []
    measured = Measured()
    while True:
        progress(f"Pass {len(passes) + 1}: sizing with {'measured' if passes else 'estimated'} masses")
        designs, poses = [each.sized.design for each in passes], passes[-1].model.poses if passes else {}
        # The design most often stands, and then the fit check needs the shapes of its poses.
        with making_ready(part.shape for pose in poses.values() for part in pose.quantities) as finish:
            now = estimated if estimated and not passes else sized(spec, measured)
            if designs and now.design == designs[-1]:
                finish()
                return Settled(now.record, passes[-1].model, _history([*passes, replace(passes[-1], sized=now)]))
        if now.design in designs or len(passes) == MOST_PASSES:
            cycle = passes[designs.index(now.design) :] if now.design in designs else passes[-2:]
            kept = min((_held(spec, each) for each in cycle), key=lambda each: _worst(each.sized.record))
            return Settled(kept.sized.record, kept.model, _history([*passes, kept]))
        progress(f"Pass {len(passes) + 1}: modelling and weighing")
        passes.append(_modelled(spec, now, measured))
        modelled(passes[-1].model, now.record)
        measured = passes[-1].measured


def _modelled(spec: Spec, now: Sized, before: Measured) -> Pass:
    """Raises ShapeError where the design gives no model, as one that fails its checks may not."""
    try:
        model = KINDS[spec.kind].generate(in_mm(now.design), spec.catalog, spec.name)
    except Exception as error:
        raise ShapeError(f"its parts cannot be laid out ({error})") from error
    make_ready(part.shape for part in model.quantities)
    for part in model.quantities:
        try:
            meshed(part.shape)
        except Exception as error:  # the kernel's exceptions share no narrower base
            raise ShapeError(f"{model.title(part)}: {reason(error)}") from error
    return Pass(now, model, measure(model, now.record, before))


def measure(model: Model, record: Record, before: Measured) -> Measured:
    bodies = {}
    for name, refs in model.weighed.items():
        weight = weigh([instance for ref in refs for instance in model.find(ref)])
        x, y, z = (float(each) * MM for each in weight.centre)
        about_x, about_y, about_z = (weight.inertia_about(weight.centre, axis) for axis in (X, Y, Z))
        bodies[name] = Body(weight.mass, (x, y, z), (about_x, about_y, about_z))
    at_least = dict(before.at_least)
    for id, wanted in model.probes.items():
        if move := probe(model, wanted).move:
            at_least[id] = max(at_least.get(id, 0), float(record.values[id].value) + move * MM)
    return Measured(bodies, at_least)


def _held(spec: Spec, one: Pass) -> Pass:
    """A design of a cycle, checked with its own masses while its choices are held."""
    chosen = one.sized.record
    now = sized(replace(spec, fields=validated(resolved(spec, chosen))), one.measured)
    pinned = {id: value for id, value in chosen.values.items() if value.pinned}
    record = replace(now.record, values={**now.record.values, **pinned})
    return _modelled(spec, Sized(record, now.design), one.measured)


def _worst(record: Record) -> list[float]:
    """Sorts the stronger design first."""
    return sorted((check.utilisation for check in record.checks), reverse=True)


def _history(passes: list[Pass]) -> tuple[dict[str, Any], ...]:
    history = []
    for index, each in enumerate(passes):
        record, earlier = each.sized.record, passes[max(index - 1, 0)].sized.record.values
        changed = {
            id: {"from": shown_value(earlier[id]), "to": shown_value(value), "unit": value.unit}
            for id, value in record.choices.items()
            if id in earlier and shown_value(earlier[id]) != shown_value(value)
        }
        used = {name: record.values.get(f"{name}.mass") for name in each.measured.bodies}
        history.append(
            {
                "pass": index + 1,
                "ok": record.ok,
                "sized_with_kg": {name: round(float(value.value), 4) for name, value in used.items() if value},
                "weighed_kg": {name: round(body.mass, 4) for name, body in each.measured.bodies.items()},
                "changed": changed,
            }
        )
    return tuple(history)
