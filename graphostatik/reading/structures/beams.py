"""The tables of a model file that describe a beam."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from graphostatik import limits
from graphostatik.model.loads import Loads, Spread, Strain
from graphostatik.model.names import fold
from graphostatik.model.plane.beam import CALCULATED_BEAM, Beam
from graphostatik.model.plane.spans import level_frame
from graphostatik.model.supports import Support
from graphostatik.model.truss import Section
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, Point
from graphostatik.reading.field import Field
from graphostatik.reading.structures import span_loads
from graphostatik.reading.structures.bar_loads import STRAINS, with_strain
from graphostatik.reading.structures.sections import read_expansion, read_ratio
from graphostatik.reading.structures.span_loads import A_FORCE, FORMS, Places, read_rows, read_span_loads
from graphostatik.reading.structures.supports import read_settlement, support_in_table

KEYS = ("beam", "supports", "sections")
_SECTION_KEYS = ("length", "E", "A", "I", "alpha", "stepped")
_OTHER_WORDS = {
    f"linear = [[{', '.join(FORMS['linear'])}]]": ("triangular", "triangle", "trapezoidal", "trapezoid"),
    f"forces = [{A_FORCE}]": ("oblique", "slanting"),
}


def read(fields: Mapping[str, Field], units: Units) -> Beam:
    own = fields["beam"].table("length", "hinges")
    length = own["length"].positive()
    places = Places(0.0, length)
    supports = {name: _support(field, places) for name, field in fields["supports"].entries()}
    limits.at_most(len(supports) + len(own["hinges"].items()), limits.DIVISIONS, "supports and hinges")
    if not supports or len({support.at for support in supports.values()}) < len(supports):
        raise fields["supports"].error('give each support a place of its own, such as A = { at = 0, type = "pin" }.')
    hinges = sorted({places.read(item) for item in own["hinges"].series(is_ordered=True)})
    beam = Beam(level_frame(supports, hinges, (0.0, length)), {})
    beam = replace(beam, section=_section(fields["sections"], beam, units))
    beam = replace(beam, loads={case: _load_case(table, beam, places) for case, table in fields["loads"].entries()})
    _check_hinges(beam, hinges, own["hinges"])
    if any(map(beam.is_constrained, beam.loads)) and not fields["sections"].peek("A").given:
        raise fields["sections"].error("the supports keep its length, so the beam's force depends on A. Give it.")
    return _with_sections(beam, fields["sections"], units, places)


def _load_case(table: Field, beam: Beam, places: Places) -> Loads:
    moves = {}
    rest = {}
    for name, field in table.entries():
        if name in beam.supports and name not in (*span_loads.KEYS, "own_weight", *STRAINS):
            _refuse_load_by_name(field, beam.supports[name].at)
        if name in beam.supports and isinstance(field.value, Mapping):
            moves[name] = _settlement(field.table("settlement")["settlement"], beam, name)
        else:
            _refuse_other_word(name, field, beam)
            rest[name] = field.value
    fields = Field(rest, table.key).table(*span_loads.KEYS, "own_weight", *STRAINS)
    loads = read_span_loads(fields, places)
    weight = fields["own_weight"].otherwise(0).within(0) * DOWN
    own = (Spread(0.0, beam.length, weight, weight),) if weight else ()
    return loads._replace(spreads=(*own, *loads.spreads), settlements=moves, strains=_strains(fields, beam))


def _refuse_load_by_name(field: Field, x: float) -> None:
    """As one would write it on a frame's joint."""
    keys = field.value if isinstance(field.value, Mapping) else ("force",)
    if "couple" in keys:
        size = field.peek("couple").number()
        raise field.error(f"a beam's loads go by their places. Write couple = [[{x:.10g}, {size:.10g}]].")
    if "force" in keys or "size" in keys:
        raise field.error(f"a beam's loads go by their places. Write point = [[{x:.10g}, P]], or forces = [{A_FORCE}].")


def _strains(fields: Mapping[str, Field], beam: Beam) -> tuple[Strain, ...]:
    strain = Strain()
    for kind in (kind for kind in STRAINS if fields[kind].given):
        if beam.section is None:
            raise fields[kind].error("needs [sections] with E, A and I, and for a temperature alpha.")
        if beam.has_slanting_roller and beam.kind != CALCULATED_BEAM:
            raise fields[kind].error("it would lift the beam on its slanting roller. Write it as a frame.")
        strain = with_strain(strain, kind, fields[kind], beam.section, beam.length)
    return (strain,) if any(strain) else ()


def _refuse_other_word(name: str, field: Field, beam: Beam) -> None:
    if fold(name) in ("settlement", "settlements"):
        raise field.error(f"write it by its support, as in {list(beam.supports)[-1]} = {{ settlement = 0.01 }}.")
    for spelling, words in _OTHER_WORDS.items():
        if fold(name) in words:
            raise field.error(f"is written {spelling}.")


def _settlement(field: Field, beam: Beam, support: str) -> Point:
    if beam.section is None:
        raise field.error("its forces depend on how stiff the beam is. Give [sections] with E and I.")
    move = read_settlement(field, support, beam.supports[support])
    if move.real and beam.has_slanting_roller and beam.kind != CALCULATED_BEAM:
        raise field.error("a shift sideways would lift the beam on its slanting roller. Write it as a frame.")
    return move


def _section(table: Field, beam: Beam, units: Units) -> Section | None:
    """One for the whole beam. Its area counts only where the supports keep an indeterminate beam from stretching."""
    if not table.given:
        return None
    fields = table.table(*_SECTION_KEYS)
    ratio = read_ratio(fields["length"], units)
    modulus = fields["E"].positive() / ratio**2
    inertia = fields["I"].positive() * ratio**4
    expansion = read_expansion(fields["alpha"])
    if fields["A"].given or (beam.has_slanting_roller and beam.kind == CALCULATED_BEAM):
        return Section(modulus, fields["A"].positive() * ratio**2, inertia, expansion=expansion)
    return Section(modulus, math.sqrt(inertia), inertia, expansion=expansion)


def _with_sections(beam: Beam, table: Field, units: Units, places: Places) -> Beam:
    """On its bars. Each stretch that has an I of its own is a group of them."""
    if beam.section is None:
        return beam
    fields = table.table(*_SECTION_KEYS)
    stretches = _stepped(fields["stepped"], places)
    steps = (x for start, end, _ in stretches for x in (start, end))
    frame = level_frame(beam.supports, beam.hinges, (0.0, beam.length, *steps), beam.section)
    bars = frame.bars
    sections = dict(frame.sections)
    for start, end, inertia in stretches:
        group = f"from {start}"
        sections[group] = beam.section._replace(inertia=inertia * read_ratio(fields["length"], units) ** 4)
        bars = tuple(bar._replace(group=group) if start <= frame.xs(bar)[0] < end else bar for bar in bars)
    return replace(beam, skeleton=replace(frame, bars=bars, sections=sections))


def _stepped(field: Field, places: Places) -> list[tuple[float, ...]]:
    stretches = sorted(read_rows(field, ("from", "to", "I"), places))
    if any(inertia <= 0 for *_, inertia in stretches) or any(a[1] > b[0] for a, b in pairwise(stretches)):
        raise field.wrong("stretches [from, to, I] that do not overlap, each with an I above 0")
    return stretches


def _support(field: Field, places: Places) -> Support:
    if field.peek("angle").given:
        raise field.error("a slanting roller is written { at = 9, roller = 45 }, with the rise of its track.")
    support = support_in_table(field, others=("at",))
    if support.spring and support.track:
        raise field.error("a beam's springs stand upright. For another direction, write it as a frame with [joints].")
    return support._replace(at=places.read(field.peek("at")))


def _check_hinges(beam: Beam, hinges: Sequence[float], field: Field) -> None:
    """At a hinge it would be open which of the two parts takes a moment."""
    taken = {0.0, beam.length}
    taken.update(support.at for support in beam.supports.values() if support.holds_turn)
    for loads in beam.loads.values():
        taken.update(couple.at for couple in loads.couples)
    clashes = taken.intersection(hinges)
    if clashes:
        raise field.error(f"the hinge at {min(clashes):g} is at an end, a couple or a fixed support. Move it aside.")
