"""What the task shows and states: the section, its centroid and moments of inertia, and the load."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.draughting.views.section_view import decimals_of, draw_section, origin_words
from graphostatik.methods.kern.directions import read_slope
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.setting import Setting
from graphostatik.model.cross_section import SectionLoad
from graphostatik.model.units import Units
from graphostatik.plane import Line, Point
from graphostatik.wording import Number, Symbol, Words, join, listed, say

_TIE = "\N{NO-BREAK SPACE}"
_OVERSHOOT = 0.08  # of the section's size


def draw_given(sketch: Sketch, setting: Setting) -> None:
    section = setting.section
    board = sketch.board
    draw_section(sketch, section)
    draw_sizes(sketch, section, setting.units)
    draw_centroid(sketch, setting)
    x, y = (board.result(own, decimals_of(section, board.findings[own].value)) for own in ("centroid.x", "centroid.y"))
    centroid = say("figure.kern_centroid", place=say("figure.kern_place", x=x, y=y, unit=setting.units.length))
    sketch.write_under(join(origin_words(section, setting.units), "; ", centroid), GIVEN)


def draw_centroid(sketch: Sketch, setting: Setting) -> None:
    sketch.add(Spot(setting.centroid, Symbol("S")), GIVEN)


def _place(setting: Setting, point: Point) -> Words:
    x, y = (Number(part, decimals_of(setting.section, part)) for part in (point.real, point.imag))
    return say("figure.kern_place", x=x, y=y, unit=setting.units.length)


def _equation(symbol: str, value: Words, unit: str) -> Words:
    return join(Symbol(symbol), _TIE, "=", _TIE, value, _TIE, unit)


def inertia_words(board: Board, units: Units, base: float) -> Words:
    moments = {"I_x": "I.x", "I_y": "I.y", "I_{xy}": "I.xy"}
    equations = [_equation(symbol, board.result(name), units.of("inertia")) for symbol, name in moments.items()]
    equations += [_equation("A", board.result("area"), units.of("area")), _equation("a", Number(base), units.length)]
    return listed(equations, "; ")


def kind_of_load(load: SectionLoad) -> str:
    if not load.moment:
        return "force"
    return "both" if load.force else "moment"


def draw_load(sketch: Sketch, setting: Setting, resultant: Resultant | None) -> None:
    """Its point is E, unless a moment has yet to move it there."""
    load = setting.load
    units = setting.units
    letter = Symbol("E_0" if load.moment else "E")
    if load.force:
        force = _equation("P", Number(load.force), units.force)
        if load.at is None:
            sketch.write_under(say("figure.force_at_centroid", force=force), GIVEN)
        else:
            sketch.write_under(say("figure.force_at", force=force, point=letter, place=_place(setting, load.at)), GIVEN)
    if load.at is not None and setting.is_near(abs(load.at - setting.centroid)):
        sketch.add(Spot(load.at, letter, role=Role.LOAD, toward=resultant.way * 1j if resultant else 0j), GIVEN)
    if load.moment:
        parts = {"M_x": load.moment.real, "M_y": load.moment.imag}
        moments = (_equation(name, Number(part), units.of("moment")) for name, part in parts.items() if part)
        sketch.write_under(listed(moments, "; "), GIVEN)
        if load.force:
            sketch.write_under(say("figure.force_moved"), GIVEN)
        sketch.board.remarks.append(say("note.moment_signs"))
        sketch.board.directions.append(say("note.moment_signs"))


def draw_force_line(sketch: Sketch, setting: Setting, resultant: Resultant) -> None:
    """With the load's point and its distance from the centroid."""
    board = sketch.board
    line = Line(setting.centroid, resultant.way)
    board.repeat("force_angle", read_slope(sketch, "force line", resultant.way), "angle")
    is_near = resultant.at is not None and setting.is_near(resultant.eccentricity)
    reach = max(setting.reach(resultant.way) / 2, resultant.eccentricity) if is_near else setting.reach(resultant.way)
    end = line.at(reach + _OVERSHOOT * setting.size)
    sketch.line(line.at(-setting.reach(-resultant.way) * 0.6), end, Role.RAY)
    if resultant.at is None:
        sketch.add(Spot(end, say("figure.force_line"), bare=True, toward=resultant.way))
        return
    ruler = sketch if is_near else board.scrap(LENGTH)
    board.record("eccentricity", ruler.distance(setting.centroid, resultant.at), "length")
    if not is_near:
        sketch.add(Spot(end, say("figure.toward", point=Symbol("E")), bare=True, toward=resultant.way))
    elif setting.load.moment:
        sketch.add(Spot(resultant.at, Symbol("E"), role=Role.LOAD, toward=resultant.way * 1j))


def draw_neutral_axis(sketch: Sketch, ends: tuple[Point, Point]) -> None:
    sketch.line(*ends, Role.NEUTRAL_AXIS)
    for end in ends:
        sketch.add(Spot(end, Symbol("n"), bare=True, toward=end - plane.middle(ends)))
