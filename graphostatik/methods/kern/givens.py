"""What the task shows and states: the section, its centroid and principal axes, and the load."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik import plane
from graphostatik.board.construction import GIVEN, LENGTH
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.section_sizes import draw_sizes
from graphostatik.draughting.views.section_view import beside_web, decimals_of, draw_section
from graphostatik.methods.kern.directions import read_slope
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.setting import Setting
from graphostatik.model.cross_section import SectionLoad
from graphostatik.plane import Line, Point
from graphostatik.problems.cross_sections.hull import crossings
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, say

_TIE = "\N{NO-BREAK SPACE}"
_OVERSHOOT = 0.08  # of the section's size
_PAST_SECTION = 0.06  # likewise, for an axis
_CENTRAL = 1e-6  # likewise


def draw_given(sketch: Sketch, setting: Setting) -> None:
    section = setting.section
    draw_section(sketch, section)
    draw_sizes(sketch, section, setting.units)
    draw_centroid(sketch, setting)
    place = _place(setting, setting.centroid)
    sketch.write_under(say("figure.section_centroid", place=place), GIVEN)


def draw_centroid(sketch: Sketch, setting: Setting) -> None:
    sketch.add(Spot(setting.centroid, Symbol("S")), GIVEN)


def ring(sketch: Sketch, setting: Setting, spot: Spot) -> None:
    for mark in beside_web(setting.section, spot):
        sketch.add(mark)


def draw_axes(sketch: Sketch, setting: Setting, reached: Sequence[Point]) -> list[Point]:
    """Through the section, and as far as their radii and these points. Returns their ends."""
    ends: list[Point] = []
    for axis in setting.axes:
        points = (*crossings(setting.hull, axis.line), axis.line.at(axis.radius), axis.line.at(-axis.radius), *reached)
        start, end = plane.span(axis.line, points, _PAST_SECTION * setting.size)
        sketch.add(Stroke((start, end), Role.AXIS), GIVEN)
        sketch.add(Spot(end, Symbol(axis.letter), bare=True, toward=axis.line.direction), GIVEN)
        ends += [start, end]
    return ends


def state_properties(sketch: Sketch, setting: Setting) -> None:
    """The radii of gyration, the axes' angle if they slant, and the area if a stress needs it."""
    board = sketch.board
    units = setting.units
    radii = [_equation(f"i_{axis.letter}", board.result(axis.radius_name), units.length) for axis in setting.axes]
    words: list[Words] = [say("figure.gyration_radii", radii=listed(radii, ", "))]
    if setting.section.is_loaded:
        words.append(_equation("A", board.result("area"), units.of("area")))
    if setting.inertia.xy:
        sketch.write_under(say("figure.principal_slant", angle=join(board.result("angle", 1), "°")), GIVEN)
    sketch.write_under(listed(words, "; "), GIVEN)


def _place(setting: Setting, point: Point) -> Words:
    """From the edges, since x and y are drawn through the centroid."""
    section = setting.section
    if section.round and abs(point) < _CENTRAL * setting.size:
        return say("figure.in_the_centre")
    away = point if section.round else point - section.box.low
    x, y = (Working(part, decimals_of(section, part)) for part in (away.real, away.imag))
    return say("figure.from_centre" if section.round else "figure.from_edges", x=x, y=y, unit=setting.units.length)


def _equation(symbol: str, value: Words, unit: str) -> Words:
    return join(Symbol(symbol), _TIE, "=", _TIE, value, _TIE, unit)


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
        draw_moved_load(sketch, resultant)


def draw_moved_load(sketch: Sketch, resultant: Resultant) -> None:
    assert resultant.at is not None
    sketch.add(Spot(resultant.at, Symbol("E"), role=Role.LOAD, toward=resultant.way * 1j))


def draw_neutral_axis(sketch: Sketch, ends: tuple[Point, Point]) -> None:
    sketch.line(*ends, Role.NEUTRAL_AXIS)
    for end in ends:
        sketch.add(Spot(end, Symbol("n"), bare=True, toward=end - plane.middle(ends)))
