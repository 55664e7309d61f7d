"""A beam with its supports, hinges, loads and dimensions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphostatik import plane
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Bearing, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.views.couples import draw_fixing_moment
from graphostatik.draughting.views.givens import (
    degree_words,
    draw_dimensions,
    spring_label,
    track_mark,
    track_phrase,
)
from graphostatik.draughting.views.imposed import draw_settlements, expansion_words, strain_words
from graphostatik.draughting.views.span_loads import draw_loads
from graphostatik.model.loads import Loads
from graphostatik.model.plane.beam import Beam
from graphostatik.model.supports import Support
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, join, named, say

_HINGE_LETTERS = "GJZ"
_LETTERS_APART = 0.12  # of the beam's length: what a hinge's and a support's letter need between them
_ROUNDING = 1e-9
_FLAT_REACTION = 0.35  # the sine up to which one at an end stands out beyond it


def draw_beam(sketch: Sketch, figure: str, beam: Beam, case: str, units: Units, strips: Sequence[float] = ()) -> None:
    """All that is given.

    `strips` are the places of arrows that are still to come, and of which the lettering keeps clear.
    """
    loads = beam.loads[case]
    marks: list[Mark] = [Stroke((0j, complex(beam.length)), Role.BEAM)]
    places = [support.at for support in beam.supports.values()]
    hinges = {x: Symbol(name) for x, name in hinge_names(beam).items()}
    marks += [Spot(complex(x), hinges.get(x), toward=DOWN + _away(x, places, RIGHT, beam.length)) for x in beam.hinges]
    for name, support in beam.supports.items():
        marks += _support_marks(name, support, beam, loads, units)
    marks += [Area((complex(end), complex(start)), Role.BAND) for start, end, _ in beam.inertias]  # another section
    sketch.give(*marks)
    draw_loads(sketch, figure, loads, beam.length, units, strips)
    _draw_imposed(sketch, beam, loads, units)
    draw_dimensions(sketch, map(complex, (*beam.stations(case), *beam.steps)), (RIGHT,))
    for name, support in beam.supports.items():
        if support.is_slanting and support.kind != "roller":
            sketch.write_under(
                say(track_phrase(support), joint=named(name), angle=degree_words(abs(support.track))), GIVEN
            )
    for x in beam.couples_at_hinges(case):
        phrase = "figure.couple_left_of_hinge" if beam.freed_side(x) > 0 else "figure.couple_right_of_hinge"
        sketch.write_under(say(phrase, x=Number(x), unit=units.length), GIVEN)


def hinge_names(beam: Beam) -> dict[float, str]:
    """By place, with a letter that no support or load has. A hinge over a support goes by that one's name."""
    names = list(beam.supports)
    for loads in beam.loads.values():
        names += [force.name for force in loads.forces] + [spread.name for spread in loads.spreads]
    taken = {name[:1] for name in names}
    letter = next((own for own in _HINGE_LETTERS if own not in taken), _HINGE_LETTERS[0])
    places = [x for x in beam.hinges if all(x != support.at for support in beam.supports.values())]
    return {x: f"{letter}{number}" if len(places) > 1 else letter for number, x in enumerate(places, 1)}


def _draw_imposed(sketch: Sketch, beam: Beam, loads: Loads, units: Units) -> None:
    places = {name: complex(support.at) for name, support in beam.supports.items()}
    draw_settlements(sketch, loads.settlements, places, units)
    for strain in loads.strains:
        words = strain_words(strain, units)
        if strain.bar:  # of the frame that this beam was written as
            sketch.write_under(join(named(strain.bar), ": ", words), GIVEN)
            continue
        sketch.give(Stroke((0j, complex(beam.length)), Role.LABEL, words))
        if strain.temperature and beam.section:
            sketch.write_under(expansion_words(beam.section.expansion), GIVEN)
    if any(strain.misfit for strain in loads.strains):
        sketch.write_under(say("figure.misfit"), GIVEN)


def _away(x: float, neighbours: Iterable[float], usual: Point, length: float) -> Point:
    """The side for the letter of a place: the usual one, unless a neighbour's letter needs it."""
    return -usual if any(0 < (other - x) * usual.real < _LETTERS_APART * length for other in neighbours) else usual


def _letter_side(support: Support, beam: Beam, loads: Loads) -> Point:
    end = LEFT if support.at < beam.length / 2 else RIGHT
    if support.is_slanting:  # its track and its angle take the room under it
        is_at_end = support.at in (0, beam.length)
        return end + UP / 4 if is_at_end else DOWN + 2 * (LEFT if support.track > 0 else RIGHT)
    if support.kind == "fixed" and any(support.at in (own.start, own.end) for own in loads.spreads):
        return DOWN - 2 * end  # its moment then stands behind the wall
    if support.at in (0, beam.length):
        return DOWN + 2 * end
    return DOWN + 2 * _away(support.at, beam.hinges, LEFT, beam.length)


def _support_marks(name: str, support: Support, beam: Beam, loads: Loads, units: Units) -> list[Mark]:
    at = complex(support.at)
    ground = DOWN * plane.heading(support.track)
    end = LEFT if support.at < beam.length / 2 else RIGHT
    if support.kind == "fixed" or support.track == 90:
        ground = end
    letter = Spot(at, named(name), name, bare=True, toward=_letter_side(support, beam, loads), apart=True)
    marks: list[Mark] = [Bearing(at, support.kind, ground, name), letter]
    if support.is_slanting and support.kind == "roller":
        marks.append(track_mark(at, support, ground))
    if support.spring:
        marks.append(spring_label(at, support, ground, units))
        marks += [Bearing(at, "roller", end, name)] if support.holds_along else []
    return marks


def part_name(support: str, axis: str) -> Words:
    """Of a reaction's component, as in the table of results."""
    return join(named(support), Symbol(f"_{axis}"))


def draw_reactions(sketch: Sketch, beam: Beam) -> None:
    """Call it when the reactions are known; the marks are dated back to their steps."""
    findings = sketch.board.findings
    largest = max(abs(found.value) / (beam.length if found.kind == "moment" else 1) for found in findings.values())
    noise = _ROUNDING * largest
    for name, support in beam.supports.items():
        at = complex(support.at)
        level = findings[f"{name}.x"]
        upright = findings[f"{name}.y"]
        force = complex(level.value, upright.value)
        if abs(force) > noise:
            pulls = force.imag < 0
            is_at_end = support.at in (0, beam.length)
            is_flat = abs(force.imag) <= (_FLAT_REACTION * abs(force) if is_at_end else noise)
            if is_flat:  # the arrow keeps to the side of the nearer end
                pulls = (force.real > 0) == (support.at > beam.length / 2)
            arrow = Pointer(at, force, Role.REACTION, reaction_symbol(name), pulls, clear_of_bearing=True, joint=name)
            sketch.add(arrow, max(level.step, upright.step))
        draw_fixing_moment(sketch, name, at, noise * beam.length)
