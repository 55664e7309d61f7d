"""The tables of a model file that describe a masonry arch."""

from __future__ import annotations

import math
from collections.abc import Mapping

from graphostatik import limits
from graphostatik.model.loads import Loads
from graphostatik.model.masonry.arch import ROUGH, SHAPES, Arch
from graphostatik.model.units import Units
from graphostatik.reading.field import Field
from graphostatik.reading.structures.span_loads import Places, read_span_loads

KEYS = ("arch",)

_FORM_KEYS = ("shape", "span", "rise", "step", "skew", "thickness", "voussoirs")
_OTHER_KEYS = ("depth", "weight", "fill", "friction", "within", "abutment")
_HIGHEST_RISE = 2  # of the span
_HIGHEST_STEP = 0.9  # of the rise
_USUAL_SKEW = 30  # degrees: the joints aim at the corner of an equilateral triangle on the span
_GREATEST_SKEW = 60
_ROUNDING = 1e-7  # of the span


def unit_weight(field: Field, units: Units) -> float:
    """Given for a cubic metre or a cubic foot."""
    return field.positive() * units.pressure_length**3


def read(fields: Mapping[str, Field], units: Units) -> Arch:
    own = fields["arch"].table(*_FORM_KEYS, *_OTHER_KEYS)
    shape = own["shape"].otherwise("circular").choice(SHAPES)
    span = own["span"].positive()
    depth = own["depth"].otherwise(1 / units.pressure_length).positive()
    rise, step = _no_rise(own) if shape == "flat" else _rise_and_step(own, shape, span)
    fill, pier = own["fill"].table("weight", "height"), own["abutment"].table("width", "height")
    friction = own["friction"].otherwise(30).within(1, 89)
    arch = Arch(
        span=span,
        shape=shape,
        rise=rise,
        step=step,
        skew=own["skew"].otherwise(_USUAL_SKEW).within(0, _GREATEST_SKEW),
        thickness=own["thickness"].within(span / 1000, span / 2),
        voussoirs=own["voussoirs"].otherwise(16).whole(4, limits.DIVISIONS),
        weight=unit_weight(own["weight"], units) * depth,
        depth=depth,
        fill_weight=unit_weight(fill["weight"], units) * depth if own["fill"].given else 0.0,
        fill_height=fill["height"].otherwise(0).within(0),
        friction=friction,
        bed_friction=friction if own["friction"].given else ROUGH,
        core={"ring": 1.0, "middle-third": 1 / 3}[own["within"].otherwise("ring").choice(("ring", "middle-third"))],
        abutment=complex(*(size.within(span / 1000, 100 * span) for size in pier.values()))
        if own["abutment"].given
        else 0j,
        loads={case: _downward_loads(table, span) for case, table in fields["loads"].entries()} or {"dead": Loads()},
    )
    if arch.abutment:
        _refuse_narrow_abutment(arch, pier["width"])
    return arch


def _refuse_narrow_abutment(arch: Arch, width: Field) -> None:
    from graphostatik.problems.masonry.arch_ring import ArchRing  # this module is loaded for every plate

    first, *_, last = ArchRing(arch).joints
    under_ring = max(-first.back.real, last.back.real - arch.span)
    if arch.abutment.real < under_ring - _ROUNDING * arch.span:
        raise width.error(f"is narrower than the ring that stands on it, {under_ring:.8g}. Widen it.")


def _no_rise(own: Mapping[str, Field]) -> tuple[float, float]:
    for key in ("rise", "step"):
        if own[key].otherwise(0).number():
            raise own[key].error("a flat arch has a straight and level soffit. Leave this out, or change `shape`.")
    return 0.0, 0.0


def _rise_and_step(own: Mapping[str, Field], shape: str, span: float) -> tuple[float, float]:
    if own["skew"].given:
        raise own["skew"].error('goes with shape = "flat". In a curved arch the joints are square to the soffit.')
    if own["rise"].number() < span / 100:
        raise own["rise"].wrong(f'at least {span / 100:g}, or write shape = "flat" and no rise')
    rise = own["rise"].number()
    step = own["step"].otherwise(0).within(-_HIGHEST_STEP * rise, _HIGHEST_STEP * rise)
    round_rise = span / 2 + step**2 / (2 * span)  # of a circle that is upright at the lower springing
    if shape in ("circular", "basket") and rise > round_rise and not math.isclose(rise, round_rise):
        raise own["rise"].error(
            f"a {shape} arch of this span rises {round_rise:g} at most, and not {rise:g}. "
            'For a higher one, write shape = "pointed" or "parabolic".'
        )
    if shape == "pointed" and rise < round_rise:
        raise own["rise"].error(
            f"a pointed arch of this span rises {round_rise:g} at least, and not {rise:g}. "
            'For a lower one, write shape = "circular", "basket" or "parabolic".'
        )
    if abs(step) > span:
        raise own["step"].wrong(f"no more than the span, {span:g}")
    return own["rise"].within(span / 100, _HIGHEST_RISE * span), step


def _downward_loads(table: Field, span: float) -> Loads:
    loads = read_span_loads(table.table("point", "uniform"), Places(0.0, span))
    if any(load.force.imag > 0 for load in loads.forces) or any(own.first.imag > 0 for own in loads.spreads):
        raise table.error("a load on an arch counts downward, and cannot be negative. Drop its sign.")
    return loads
