"""A bracket's diagrams would cover those of its post, so it is drawn a little way off. So is a canopy's post."""

from __future__ import annotations

from dataclasses import replace

from graphostatik import plane
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import Point, unit

# In sizes of the frame.
_GAP = 0.28
_GAP_OVER_POST = 0.2
_CLEAR = 0.15  # between its tip and other bars


def with_brackets_apart(model: Model) -> Model:
    """Each has a joint of its own, with the letter of the one that it has left."""
    truss = truss_of(model)
    joints, labels, bars = dict(truss.joints), dict(model.labels), list(truss.bars)
    for index, bar in enumerate(truss.bars):
        for root, tip in ((bar.start, bar.end), (bar.end, bar.start)):
            if shift := _shift_of(truss, bar, root):
                own = f"{root} on {bar.name}"
                for joint, at in ((own, truss.points[root] + shift), (tip, truss.points[tip] + shift)):
                    joints[joint] = (at.real, at.imag)
                labels[own] = labels.get(root, root)
                bars[index] = bar._replace(start=own) if root == bar.start else bar._replace(end=own)
    return replace(model, structure=replace(truss, joints=joints, bars=tuple(bars)), labels=labels)


def _shift_of(truss: Framework, bar: Bar, root: str) -> Point:
    """None unless it is a bar with a free end or the only post, branches off a straight line, and has room."""
    points = truss.points
    tip = bar.other(root)
    through = [points[own.other(root)] - points[root] for own in truss.rigid_ends[root] if own != bar]
    if len(truss.bars_at[tip]) > 1 or len(through) != 2 or not plane.are_parallel(*through):
        return 0j
    size = plane.box_of(points.values()).size
    if tip in truss.supports:
        return _GAP_OVER_POST * size * unit(points[tip] - points[root]) if len(truss.supports) == 1 else 0j
    shift = _GAP * size * unit(points[tip] - points[root])
    others = ((points[own.start], points[own.end]) for own in truss.bars if own != bar)
    room = min(plane.distance_to_segment(points[tip] + shift, *ends) for ends in others)
    return shift if room > _CLEAR * size else 0j
