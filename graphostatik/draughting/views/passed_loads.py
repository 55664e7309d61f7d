"""The loads that a plane structure's pinned bars have passed to their joints, stated as they were given."""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.construction import GIVEN
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import load_words, stated
from graphostatik.model.loads import Spread
from graphostatik.model.model import Model, truss_of
from graphostatik.wording import Number, Words, join, listed, named, say

_MOST_STATED = 6


def state_passed_loads(sketch: Sketch, model: Model, case: str) -> None:
    truss = truss_of(model)
    if case not in truss.passed_on:
        return
    passed = truss.passed_on[case]
    loads: list[Words] = []
    for force in passed.forces:
        size = stated(force.name, load_words(None, force.force, model.units.force))
        place = join(Number(force.at), " ", model.units.length)
        start = named(truss.bar[force.bar].start)
        loads.append(say("figure.load_place", load=size, at=place, joint=start, bar=named(force.bar)))
    loads += [_spread_words(spread, model) for spread in passed.spreads if not spread.is_own_weight]
    if len(loads) > _MOST_STATED:
        loads = [say("figure.loads_on_bars")]
    if loads:
        sketch.write_under(say("figure.passed_on", loads=listed(loads, "; ")), GIVEN)
    _state_own_weight(sketch, model, [spread for spread in passed.spreads if spread.is_own_weight])


def _state_own_weight(sketch: Sketch, model: Model, weights: Sequence[Spread]) -> None:
    truss = truss_of(model)
    groups: dict[float, dict[str, None]] = {}
    for spread in weights:
        groups.setdefault(abs(spread.first), {})[truss.bar[spread.bar].group] = None
    is_of_all = len(groups) == 1 and len(weights) == len(truss.bars)
    sizes = []
    for weight, names in groups.items():
        size = join(Number(weight), " ", model.units.of("line load"))
        sizes.append(size if is_of_all else join(size, " (", ", ".join(names), ")"))
    if sizes:
        sketch.write_under(say("figure.weight_in_loads", sizes=listed(sizes, "; ")), GIVEN)


def _spread_words(spread: Spread, model: Model) -> Words:
    ends = dict.fromkeys(end / spread.level_share for end in (spread.first, spread.last))
    sizes = listed((load_words(None, end, model.units.of("line load")) for end in ends), " … ")
    return say("figure.spread_on", size=stated(spread.name, sizes), bar=named(spread.bar))
