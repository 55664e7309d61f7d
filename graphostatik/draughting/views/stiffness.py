"""The stiffness of a structure in words, for the plates whose results depend on it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework, Section
from graphostatik.model.units import Units
from graphostatik.wording import Number, Words, join, listed, named, plain, say

_MOST_NAMED = 4  # bars of a group; a larger one goes by its own name


def bar_stiffnesses(truss: Framework, units: Units) -> Words:
    """Of each group of bars, unless all are alike."""
    sizes = {group: _of_group(truss, group, units) for group in truss.sections}
    if len(set(map(plain, sizes.values()))) == 1:
        return next(iter(sizes.values()))
    return listed((join(_name(truss, group), ": ", own) for group, own in sizes.items()), ";  ")


def _of_group(truss: Framework, group: str, units: Units) -> Words:
    section = truss.sections[group]
    bends = any(bar.group == group and bar.name in truss.bending for bar in truss.bars)
    return listed(stiffnesses(section, units, bends=bends, stretches=math.isfinite(section.area)))


def _name(truss: Framework, group: str) -> Words:
    bars = [named(bar.name) for bar in truss.bars if bar.group == group]
    return listed(bars) if 0 < len(bars) <= _MOST_NAMED else group


def beam_stiffnesses(beam: Beam, units: Units) -> Words:
    """Under upright loads, which stretch it only on a slanting roller."""
    assert beam.section is not None
    return listed(stiffnesses(beam.section, units, bends=True, stretches=beam.has_slanting_roller))


def stiffnesses(section: Section, units: Units, *, bends: bool, stretches: bool) -> Iterator[Words]:
    """EI and EA, each where it counts."""
    if bends:
        yield bending_stiffness(section.modulus * section.inertia, units)
    if stretches:
        yield say("figure.beam_stretching", size=Number(section.modulus * section.area), unit=units.force)


def bending_stiffness(size: float, units: Units) -> Words:
    return say("figure.beam_bending", size=Number(size), unit=units.of("moment"))
