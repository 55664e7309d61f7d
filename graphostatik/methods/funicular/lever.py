"""Where a resultant's lever is dimensioned. It may slide along the resultant, to where the figure is free."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces import knots
from graphostatik.draughting.views.body_scene import Scene, crowding
from graphostatik.plane import Box, Line, Point

# In shares of the figure's size.
_SLIDES = np.array([0.0, *(sign * step for step in np.arange(0.08, 0.9, 0.04) for sign in (1, -1))])
_CLEAR = 0.07

_SLID_WEIGHT = 2.0  # it then needs a witness line
_DISTANCE_WEIGHT = 5.0
_CROSSING_WEIGHT = 1.2
_CRAMPED_WEIGHT = 4.0
_AXIS_WEIGHT = 0.5  # the resultant's line must be drawn as far, and may then run through an arrow
_STRAY_LINE_WEIGHT = 1.0
_SIZE_WEIGHT = 5.0


def slide_of_lever(
    scene: Scene,
    window: Box,
    resultant: Line,
    arrow: Point,
    funicular: Sequence[Point],
    actions: Sequence[tuple[Point, Point]],
) -> Point:
    """From the model's first point to the start of the dimension. The resultant's arrow leaves its point this way.

    `actions` are the lines of action, as far as they are drawn.
    """
    figure = plane.box_of([*window, *funicular, resultant.through, *scene.edges.ravel()])
    starts = _SLIDES * figure.size * resultant.direction
    levers = np.column_stack([starts, starts + resultant.foot(0j)])
    size = np.full(len(starts), figure.size)
    whole = np.column_stack([levers, np.tile(figure, (len(starts), 1))])
    total = _SLID_WEIGHT * (_SLIDES != 0) + _DISTANCE_WEIGHT * np.abs(_SLIDES)
    total += _SIZE_WEIGHT * (np.ptp(whole.real, axis=1) + np.ptp(whole.imag, axis=1)) / figure.size
    shortened = levers + np.outer(_SLIDES == 0, [0.3, 0]) * resultant.foot(0j)  # its own point is no obstacle
    total += scene.hidden_by(shortened, size)
    on_arrow = resultant.through + figure.size * arrow * np.array([0, 0.06, 0.12, 0.18])
    total += crowding(np.tile(on_arrow, (len(starts), 1, 1)), levers, size)
    axes = np.column_stack([np.full(len(starts), resultant.through), levers[:, 1]])
    total += _AXIS_WEIGHT * crowding(scene.taken(size), axes, size)
    if funicular:
        first, last = np.array(plane.sides(funicular)).T
        total += _CROSSING_WEIGHT * knots.cut(levers[:, :1], levers[:, 1:], first, last).sum(axis=1)
        lettered = np.column_stack([levers, levers.mean(axis=1)])[:, :, None]
        apart = knots.gaps(lettered, first, last).min(axis=(1, 2))
        apart = np.minimum(apart, knots.gaps(first, levers[:, :1], levers[:, 1:]).min(axis=1))
        total += _CRAMPED_WEIGHT * knots.lack(apart, _CLEAR * figure.size)
    if actions:
        apart = knots.gaps(levers.mean(axis=1)[:, None], *np.array(actions).T).min(axis=1)
        total += _STRAY_LINE_WEIGHT * knots.lack(apart, _CLEAR / 2 * figure.size)
    return complex(starts[knots.best(total)[0]])
