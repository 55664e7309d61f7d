"""The figure of one redundant moment of a dome: the bars that it bends, and the forces that they pass on."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from graphostatik import plane, space
from graphostatik.analysis.domes.unit_moments import EndMoments, joint_loads, pair_of
from graphostatik.board.board import Board
from graphostatik.board.construction import Scale
from graphostatik.board.marks import Pointer, Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.draughting.views.space_view import View
from graphostatik.model.dome import Dome
from graphostatik.wording import Number, Words, named, say

_DOME = Scale("dome", "picture")
_RING_BARS = Scale("ring bars", "picture")
_ORDINATE = 0.3  # of the bar's length


def draw_unit_moment(board: Board, figure: str, title: Words, dome: Dome, moments: EndMoments) -> None:
    """On the first meridian. Rafters are seen in its plane, and the lantern ring from outside or from above."""
    outward = dome.outward(0)
    rafters = [dome.rafter(storey, 0) for storey in dome.storeys]
    ring = dome.ring_bars(0)
    in_rafters = {end: moment for end, moment in moments.items() if end.bar in rafters}
    in_ring = {end: moment for end, moment in moments.items() if end.bar in ring}
    in_meridian = partial(space.upright_view, outward)
    from_outside = partial(space.upright_view, outward * plane.UP)

    if in_rafters:
        _draw_bent(board.sketch(figure, title, _DOME), dome, in_meridian, rafters, in_rafters)
    if any(end.in_plan for end in in_ring):
        _draw_bent(board.sketch(figure, title, _DOME), dome, space.plan, ring, in_ring)
    elif in_ring:
        sketch = board.sketch(figure, title, _RING_BARS, caption=say("elasticity.from_outside"))
        _draw_bent(sketch, dome, from_outside, [end.bar for end in in_ring], in_ring)


def _draw_bent(sketch: Sketch, dome: Dome, view: View, bars: Sequence[str], moments: EndMoments) -> None:
    """The moments stand on the side that they stretch."""
    truss = dome.truss
    at = {joint: view(place) for joint, place in truss.places.items()}
    bent = {end.bar for end in moments}
    for name in bars:
        bar = truss.bar[name]
        sketch.line(at[bar.start], at[bar.end], Role.BAR if name in bent else Role.OUTLINE, subject=name)
    for number, (end, moment) in enumerate(moments.items()):
        bar = truss.bar[end.bar]
        stretched = plane.unit(view(tuple(pair_of(truss, end, moment).tolist())))
        tip = at[end.joint] + _ORDINATE * truss.length(bar) * stretched
        paint_diagram(sketch, (at[end.joint], at[bar.other(end.joint)]), [tip], Role.RAY, end.bar)
        if number == 0:
            sketch.add(Spot(tip, say("elasticity.ordinate", size=Number(abs(moment))), bare=True, toward=stretched))
    for joint, load in joint_loads(truss, moments).items():
        seen = view(truss.upright(load))
        # Where the diagram peaks, the arrow comes through it and leaves the free side to the name.
        is_at_peak = any(end.joint == joint for end in moments)
        sketch.spot(at[joint], named(joint), joint, toward=plane.unit(seen) * (1 if is_at_peak else -1))
        sketch.add(Pointer(at[joint], seen, Role.LOAD, pulls=not is_at_peak, short=True))
