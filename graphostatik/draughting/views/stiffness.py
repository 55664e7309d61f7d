"""The stiffness of a structure in words, for the plates whose results depend on it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping

from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework, Section
from graphostatik.model.units import Units
from graphostatik.wording import Number, Symbol, Words, join, listed, named, plain, say

_MOST_NAMED = 4  # bars of a group; a larger one goes by its own name


def bar_stiffnesses(truss: Framework, units: Units) -> Words:
    """Of each group of bars, unless all are alike."""
    return _by_group(truss, {group: _of_group(truss, group, units) for group in truss.sections}, named)


def bar_sections(truss: Framework, units: Units, label: Callable[[str], Words] = named) -> Words:
    """E and A of a truss's bars as they were typed. `label` is what the plate calls a bar."""
    sizes = {group: _as_typed(section, units) for group, section in truss.sections.items()}
    moduli = {plain(modulus): modulus for modulus, _ in sizes.values()}
    if len(moduli) > 1:
        return _by_group(truss, {group: listed(own) for group, own in sizes.items()}, label)
    return join(*moduli.values(), ";  ", _by_group(truss, {group: area for group, (_, area) in sizes.items()}, label))


def _as_typed(section: Section, units: Units) -> tuple[Words, Words]:
    typed = units._replace(length=section.typed_in or units.length)
    square = (typed.millimetres / units.millimetres) ** 2 if section.typed_in else 1.0
    return (
        join(Symbol("E"), " = ", Number(section.modulus * square), " ", typed.of("stress")),
        join(Symbol("A"), " = ", Number(section.area / square), " ", typed.of("area")),
    )


def _by_group(truss: Framework, sizes: Mapping[str, Words], label: Callable[[str], Words]) -> Words:
    if len(set(map(plain, sizes.values()))) == 1:
        return next(iter(sizes.values()))
    return listed((join(_name(truss, group, label), ": ", own) for group, own in sizes.items()), ";  ")


def _of_group(truss: Framework, group: str, units: Units) -> Words:
    section = truss.sections[group]
    bends = any(bar.group == group and bar.name in truss.bending for bar in truss.bars)
    return listed(stiffnesses(section, units, bends=bends, stretches=math.isfinite(section.area)))


def _name(truss: Framework, group: str, label: Callable[[str], Words]) -> Words:
    bars = [label(bar.name) for bar in truss.bars if bar.group == group]
    return listed(bars) if 0 < len(bars) <= _MOST_NAMED else group


def beam_stiffnesses(beam: Beam, units: Units) -> Words:
    """Under upright loads, which stretch it only on a slanting roller."""
    assert beam.section is not None
    usual = listed(stiffnesses(beam.section, units, bends=True, stretches=beam.has_slanting_roller))
    return listed([usual, *stepped_stiffnesses(beam, units)], "; ")


def stepped_stiffnesses(beam: Beam, units: Units) -> Iterator[Words]:
    """Of each stretch that departs from the beam's usual section."""
    for start, end, inertia in beam.inertias:
        assert beam.section is not None
        stretch = say("figure.elastic_stretch", start=Number(start), end=Number(end), unit=units.length)
        yield join(stretch, " ", bending_stiffness(beam.section.modulus * inertia, units))


def stiffnesses(section: Section, units: Units, *, bends: bool, stretches: bool) -> Iterator[Words]:
    """EI and EA, each where it counts."""
    if bends:
        yield bending_stiffness(section.modulus * section.inertia, units)
    if stretches:
        yield say("figure.beam_stretching", size=Number(section.modulus * section.area), unit=units.force)


def bending_stiffness(size: float, units: Units) -> Words:
    return say("figure.beam_bending", size=Number(size), unit=units.of("moment"))
