"""Motors, worm reducers and torque limiters, as simplified solids with their true mounting dimensions."""

import math
from dataclasses import dataclass

import cadquery as cq

from catalogs.drives import Motor, MotorFrame, Reducer, TorqueLimiter, WormHousing
from generators import colours
from generators.drafting import Seat
from generators.part import Bought, Part, Shape
from generators.parts.ring import Bore
from generators.parts.shaft import Shaft, pocket
from generators.placement import Point, X, Y, Z
from generators.solids import box, circle, cylinder, joined, placed, polar, prism, revolved
from sizing.elements.shaft import Keyway, Step

FLANGE = 8  # the thickness of the reducer's motor flange
MOTOR_FLANGE = 16  # the depth of the motor's tapped flange
FINS = 20
COLLAR = 6  # on the diameter of a reducer's output shaft
INPUT_BOSS = 1.7  # shaft diameters across
LONG_KEYWAY = "Its keyway may be longer than the key"


def flange_screws(frame: MotorFrame) -> list[Point]:
    return [polar((frame.b14_bolt_circle or 0) / 2, math.pi / 4 + k * math.pi / 2) for k in range(4)]


def flange_thread(frame: MotorFrame) -> float:
    return float((frame.b14_thread or "M0")[1:])


@dataclass(frozen=True)
class FlangeMotor(Shape):
    """Its B14 face is at z = 0 and its body toward +z, with the terminal box toward +x."""

    frame: MotorFrame

    def build(self) -> cq.Shape:
        f, flange = self.frame, (self.frame.b14_diameter or 0) / 2
        length, cowl, core = f.length - f.shaft_length, f.body_diameter / 2, 0.43 * f.body_diameter
        start, end, shaft = MOTOR_FLANGE + 14, 0.68 * length, f.shaft_diameter / 2
        front = [
            (0, -f.shaft_length),
            (shaft, -f.shaft_length),
            (shaft, 0),
            (flange, 0),
            (flange, MOTOR_FLANGE + 4),
            (core, start),
            (0, start),
        ]
        holes = [cylinder(flange_thread(f), (*point, 0), Z, MOTOR_FLANGE) for point in flange_screws(f)]
        step = 2 * math.pi / FINS
        ribs = [(core, 0.15), (cowl - 1, 0.35), (cowl - 1, 0.65), (core, 0.85)]
        fins = [polar(radius, (k + share) * step) for k in range(1, FINS - 1) for radius, share in ribs]
        half = 0.9 * core * math.sin(step)
        body = prism(fins, (start, end))
        terminal_box = box(
            (0.7 * core, f.terminal_height),
            (-1.9 * half, 1.9 * half),
            (start + 6, start + 6 + min(4.4 * half, end - start - 12)),
        )
        back = revolved([(0, end), (cowl, end), (cowl, length - 14), (cowl - 14, length), (0, length)])
        # Both ends only touch the body, on flat faces.
        return joined(body, terminal_box).fuse(revolved(front).cut(*holes), back, glue=True)


@dataclass(frozen=True)
class WormReducer(Shape):
    """Its output axis is y, its base is toward -z, and its input faces +x."""

    housing: WormHousing
    frame: MotorFrame | None  # of the motor on its flange. Without one it has a free input shaft
    head_radius: float  # of the washers on its feet
    head_height: float

    def build(self) -> cq.Shape:
        h = self.housing
        floor, top, long, wide = -h.axis_height, h.height - h.axis_height, h.length / 2, h.body_width / 2
        feet = [(x * h.foot_spacing_along / 2, y * h.foot_spacing_across / 2) for x in (-1, 1) for y in (-1, 1)]
        corners = [(-long, -wide), (long, -wide), (long, wide), (-long, wide)]
        base = prism(corners, (floor, floor + h.foot_thickness), [circle(h.foot_hole, foot) for foot in feet])
        core, above_heads = (
            h.foot_spacing_across / 2 - self.head_radius - 0.5,
            floor + h.foot_thickness + self.head_height + 4,
        )
        boss = min(0.7 * h.axis_height, math.hypot(h.foot_spacing_along / 2 - self.head_radius, above_heads))
        bevel = 0.12 * h.length
        cheek = [
            (-long, above_heads),
            (long, above_heads),
            (long, top - bevel),
            (long - bevel, top),
            (bevel - long, top),
            (-long, top - bevel),
        ]
        neck, socket = self._input(long - bevel, 1.9 * min(wide, top - h.centre_distance - 1))
        body = joined(
            base,
            box((-long, long), (-core, core), (floor + h.foot_thickness, above_heads)),
            placed(prism(cheek, (-wide, wide)), (0, 0, 0), (0, -1, 0), X),
            cylinder(2 * boss, (0, -wide, 0), Y, 2 * wide),
            cylinder(1.7 * h.shaft_diameter, (0, -h.hub_width / 2, 0), Y, h.hub_width),
            *neck,
        )
        return body.cut(cylinder(h.shaft_diameter, (0, -h.hub_width / 2, 0), Y, h.hub_width), socket)

    def _input(self, start: float, widest: float) -> tuple[list[cq.Shape], cq.Shape]:
        """What stands out from x = `start`, and the hole in it for a shaft."""
        h, frame, worm = self.housing, self.frame, self.housing.centre_distance
        if not frame:
            end, shaft = h.input_shoulder or 0, h.input_diameter or 0
            boss = cylinder(min(INPUT_BOSS * shaft, widest), (start, 0, worm), X, end - start)
            return [boss], cylinder(shaft, (end, 0, worm), (-1, 0, 0), 2 * shaft)
        across = min((frame.b14_bolt_circle or 0) - 2.3 * flange_thread(frame), widest)
        holes = [circle(flange_thread(frame) + 1, point) for point in flange_screws(frame)]
        flange = placed(prism(circle(frame.b14_diameter or 0), (-FLANGE, 0), holes), (h.input_reach, 0, worm), X, Y)
        neck = cylinder(across, (start, 0, worm), X, h.input_reach - FLANGE - start)
        return [neck, flange], cylinder(
            frame.shaft_diameter, (h.input_reach, 0, worm), (-1, 0, 0), frame.shaft_length + 1
        )


@dataclass(frozen=True)
class Limiter(Shape):
    """From z = 0, with a groove down to its bush where the sprocket is clamped."""

    row: TorqueLimiter
    bore: Bore
    sprocket_width: float

    def build(self) -> cq.Shape:
        row, near = self.row, self.row.sprocket_offset
        far = near + self.sprocket_width
        plate = far + 0.35 * (row.length - far)
        hub = max(row.bush_diameter, 0.65 * row.outside_diameter)
        steps = [
            (row.outside_diameter, 0, near),
            (row.bush_diameter, near, far),
            (row.outside_diameter, far, plate),
            (hub, plate, row.length),
        ]
        return joined(*(prism(circle(diameter), (start, end), [self.bore.outline()]) for diameter, start, end in steps))

    def seats(self) -> tuple[Seat, ...]:
        near, running = self.row.sprocket_offset, ("H7", "H8", "G7", "F8")
        bush = Seat(False, self.row.bush_diameter, (near, near + self.sprocket_width), takes=running)
        return self.bore.seat((0, self.row.length)), bush


def motor(row: Motor, frame: MotorFrame) -> Part:
    phases = "single-phase" if row.phases == 1 else "three-phase"
    designation = (
        f"{row.power / 1000:g} kW, {row.poles} poles, {row.frequency:g} Hz, {phases}, IEC {frame.designation} B14"
    )
    return Part(
        f"Motor {row.designation}", FlangeMotor(frame), "Motor", 7850, Bought(designation, row.mass), colours.MOTOR
    )


def reducer(row: Reducer, shape: WormReducer) -> Part:
    inlet = f"input flange IEC {shape.frame.designation} B14" if shape.frame else "with a solid input shaft"
    designation = f"{row.size}, ratio {row.ratio:g}, {inlet}"
    return Part(
        f"Reducer {row.designation}", shape, "Reducer", 2700, Bought(designation, shape.housing.mass), colours.MOTOR
    )


def output_shaft(housing: WormHousing, face: float, way: Keyway) -> Part:
    """A worm reducer's plug-in shaft, which leaves the hollow shaft at z = `face` toward +z."""
    diameter, seat = housing.shaft_diameter, face + housing.shaft_collar
    steps = Step(face, diameter, 0), Step(seat, diameter + COLLAR, 0), Step(seat + housing.shaft_length, diameter, 0)
    supply = Bought(f"Single output shaft for {housing.designation}, with its inner key and retainer")
    shape = Shaft(face - housing.hub_width, steps, (pocket(way),))
    return Part("Reducer output shaft", shape, "Steel", 7850, supply, colours.BRIGHT, LONG_KEYWAY)


def input_shaft(housing: WormHousing, way: Keyway) -> Part:
    """The end of a worm reducer's worm, which stands out from its shoulder at z = 0 toward -z."""
    diameter = housing.input_diameter or 0
    shape = Shaft(-(housing.input_length or 0), (Step(1.5 * diameter, diameter, 0),), (pocket(way),), chamfer=0.5)
    return Part(
        "Reducer input shaft", shape, "Steel", 7850, Bought("Comes with the reducer"), colours.BRIGHT, LONG_KEYWAY
    )


def limiter(row: TorqueLimiter, bore: Bore, sprocket_width: float, setting: float) -> Part:
    shape, note = Limiter(row, bore, sprocket_width), f"Set it to slip at {setting:.0f} N m. {bore}"
    return Part(
        f"Torque limiter {row.designation}", shape, "Steel", 7850, Bought(row.designation, row.mass), colours.DARK, note
    )
