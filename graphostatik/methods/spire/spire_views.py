"""What is given of a spire: its elevation and plan, with the dimensions and the wind. The apex is the origin."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik import space
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Cell, Rank, Row, Table
from graphostatik.board.marks import Arc, Dimension, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.draughting.views.space_view import VIEWS, dome_bars
from graphostatik.methods.spire import plane_trusses
from graphostatik.model.spire import Spire
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.problems.spires import as_dome
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, say

_CROSS_ARM = 0.22  # of its height above the apex
_WIND_ARROWS = (0.2, 0.35, 0.5, 0.8, 0.93)  # down the face; they show a pressure, and stand for no single force
_LETTERED_ARROW = 0.35
_CENTROID = 2 / 3  # of the face
_PAST_THE_SLANT = 1.1  # of a dimension's usual offset
_AXIS_REACH = 1.2  # of half the width


def feet(spire: Spire) -> tuple[Point, Point]:
    """In elevation, the windward and the leeward one."""
    return complex(-spire.width / 2, -spire.height), complex(spire.width / 2, -spire.height)


def draw_cross(sketch: Sketch, spire: Spire) -> None:
    if not spire.cross:
        return
    middle = spire.cross_height * UP
    arm = _CROSS_ARM * spire.cross_height
    sketch.give(Stroke((0j, middle + arm * UP), Role.TRACE))
    sketch.give(Stroke((middle - arm, middle + arm), Role.TRACE))
    sketch.give(Pointer(middle - arm, RIGHT, Role.LOAD, Symbol("W")))


def draw_views(spire: Spire, units: Units, board: Board) -> None:
    if not board.inked:
        return
    front = board.sketch("elevation", say("figure.spire_elevation"), VIEWS)
    plan = board.sketch("plan", say("figure.spire_plan"), VIEWS, rank=Rank.SIDE)
    board.retitle("elevation", say("figure.spire_elevation"), "views")
    board.retitle("plan", say("figure.spire_plan"), "views")
    dome = as_dome(spire)
    in_front = [bar for bar in spire.bars if (spire.points[bar.start] + spire.points[bar.end]).imag < 0]
    front.give(Stroke(feet(spire), Role.BAR), *dome_bars(dome, in_front, space.elevation, "elevation", Role.BAR))
    front.give(*_front_lettering(spire, units))
    draw_cross(front, spire)
    levels = (spire.cross_height, 0.0, *(-depth for depth in spire.depths))
    draw_dimensions(front, [complex(-spire.width / 2, level) for level in levels], (UP,))
    if spire.sides == 4:
        board.write_under("elevation", _face_load(spire, units), GIVEN)
    if spire.weight:
        board.write_under("elevation", say("figure.spire_weight", weight=Number(spire.weight), unit=units.force), GIVEN)
    corners = [spire.points[joint] for joint in dome.rings[-1]]
    plan.give(*dome_bars(dome, spire.bars, space.plan, "plan", Role.TRACE))
    plan.give(Stroke((*corners, corners[0]), Role.BAR), *_plan_lettering(spire, units))


def _length(letter: str, size: float, units: Units) -> Words:
    return join(Symbol(letter), " = ", Number(size), " ", units.length)


def _pressure(spire: Spire, units: Units) -> Words:
    return join(Number(spire.pressure / units.pressure_length**2), f" {units.force}/{units.customary}²")


def _face_load(spire: Spire, units: Units) -> Words:
    area = spire.base * spire.slant / 2
    force = join(Number(area * spire.pressure), " ", units.force)
    return say("figure.face_load", area=join(Number(area), f" {units.length}²"), force=force)


def _front_lettering(spire: Spire, units: Units) -> list[Mark]:
    left, right = feet(spire)
    wind = RIGHT  # eight faces are taken as upright
    pressure = Symbol("p")
    marks: list[Mark] = [
        Arc(left, RIGHT, spire.slope, Symbol("α")),
        Dimension(right, complex(right.real), _length("h", spire.height, units), _PAST_THE_SLANT * RIGHT),
        Spot(0j, Symbol("C"), toward=LEFT),
    ]
    if spire.sides == 4:
        wind = plane_trusses.into_the_face(spire)
        pressure = Symbol("v")
        marks.append(Pointer(left * _CENTROID, wind, Role.LOAD, Symbol("N")))
        marks.append(Dimension(0j, right, Symbol("λ"), wind.conjugate() / 2))
    for share in _WIND_ARROWS:
        label = join(pressure, " = ", _pressure(spire, units)) if share == _LETTERED_ARROW else None
        marks.append(Pointer(left * share, wind, Role.RESULTANT, label, short=True))
    return marks


def _plan_lettering(spire: Spire, units: Units) -> list[Mark]:
    """The plane of symmetry of four sides is the book's I-I."""
    half = spire.width / 2
    front = half * DOWN
    reach = _AXIS_REACH * half
    letters = [Spot(reach * side, Symbol("I"), bare=True, toward=side) for side in (LEFT, RIGHT)]
    return [
        Pointer(complex(-half, spire.base / 4), RIGHT, Role.LOAD, say("case.wind")),
        Stroke((reach * LEFT, reach * RIGHT), Role.AXIS),
        *(letters if spire.sides == 4 else ()),
        Dimension(front - spire.base / 2, front + spire.base / 2, _length("a", spire.base, units), DOWN),
    ]


def wind_table(spire: Spire, forces: Mapping[str, float], units: Units) -> Table:
    """The wind on the cross, and these parts of the wind on the faces."""
    sizes = {"W": spire.cross, **forces} if spire.cross else forces
    decimals = decimals_for(max(sizes.values()))
    rows = tuple(Row((Cell(Symbol(name)), Cell(Number(size, decimals)))) for name, size in sizes.items())
    return Table("wind", say("table.wind"), (say("table.wind_load"), units.force), "lr", rows, given=True)
