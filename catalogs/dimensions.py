"""Names for the SI floats that catalogs and sizing pass around, and the one step from metres to millimetres."""

from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Annotated, Any, TypeVar, get_args, get_type_hints

Length = Annotated[float, "length"]  # m
Area = Annotated[float, "area"]  # m^2
SecondMoment = Annotated[float, "second moment"]  # m^4
Force = Annotated[float, "force"]  # N
Torque = Annotated[float, "torque"]  # N m
Stress = Annotated[float, "stress"]  # Pa
Mass = Annotated[float, "mass"]  # kg
LineMass = Annotated[float, "line mass"]  # kg/m
Density = Annotated[float, "density"]  # kg/m^3
Inertia = Annotated[float, "inertia"]  # kg m^2
Power = Annotated[float, "power"]  # W
Speed = Annotated[float, "speed"]  # rad/s
Frequency = Annotated[float, "frequency"]  # Hz
Velocity = Annotated[float, "velocity"]  # m/s
LineLoad = Annotated[float, "line load"]  # N/m
SectionModulus = Annotated[float, "section modulus"]  # m^3
Angle = Annotated[float, "angle"]  # rad
Time = Annotated[float, "time"]  # s
Life = Annotated[float, "life"]  # s
Rate = Annotated[float, "rate"]  # 1/s
Share = Annotated[float, "share"]  # a fraction, shown in %
LargeArea = Annotated[float, "large area"]  # m^2, and shown so
AreaMass = Annotated[float, "area mass"]  # kg/m^2
Acceleration = Annotated[float, "acceleration"]  # m/s^2
MassFlow = Annotated[float, "mass flow"]  # kg/s
MassFlux = Annotated[float, "mass flux"]  # kg/s/m^2
VolumeFlow = Annotated[float, "volume flow"]  # m^3/s
Energy = Annotated[float, "energy"]  # J
SpecificEnergy = Annotated[float, "specific energy"]  # J/kg

T = TypeVar("T")
_HINTS: dict[type, dict[str, Any]] = {}


def mm(length: float) -> float:
    """Metres to millimetres, without the float noise that would make equal parts differ.

    >>> mm(0.1 + 0.2)
    300.0
    """
    return round(length * 1000, 6)


def dimension_of(hint: Any) -> str | None:
    """The dimension named in a type hint, looking through `| None` and tuples."""
    if tags := getattr(hint, "__metadata__", None):
        return str(tags[0])
    return next((found for arg in get_args(hint) if (found := dimension_of(arg))), None)


def hints_of(cls: type) -> dict[str, Any]:
    """The type hint of each field of a dataclass."""
    if cls not in _HINTS:
        hints = get_type_hints(cls, include_extras=True)
        _HINTS[cls] = {field.name: hints[field.name] for field in fields(cls)}
    return _HINTS[cls]


def in_mm(record: T) -> T:
    """A copy of a dataclass with every `Length` in it, however deep, in millimetres: what a generator works from."""
    converted: T = _scaled(record, is_length=False)
    return converted


@cache
def _lengths_of(cls: type) -> dict[str, bool]:
    return {name: dimension_of(hint) == "length" for name, hint in hints_of(cls).items()}


def _scaled(value: Any, is_length: bool) -> Any:
    if is_dataclass(value) and not isinstance(value, type):
        lengths = _lengths_of(value.__class__).items()
        return replace(value, **{name: _scaled(getattr(value, name), is_one) for name, is_one in lengths})
    if isinstance(value, tuple):
        return tuple(_scaled(item, is_length) for item in value)
    return mm(value) if is_length and value is not None else value
