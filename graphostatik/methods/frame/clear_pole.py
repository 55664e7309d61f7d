"""A funicular that can be read on the frame itself, and whose rays can be told apart.

All poles are tried at once. An array has a row for each, and a column for each corner, side or ray.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.draughting.forces.figure_pair import LoadLine
from graphostatik.draughting.forces.knots import Points, Scores, cross, gaps, lack
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.methods.frame.obstacles import Obstacles
from graphostatik.plane import Box, Line, Point

_RINGS = (0.3, 0.4, 0.52, 0.66, 0.82, 1.05)  # in sizes of the load line
_HEADINGS = np.arange(4, 360, 10)  # degrees, off the usual slopes of loads
_SHORTLIST = 40  # poles that are looked at closely
_SAMPLES = np.array([0.25, 0.5, 0.75])  # along a side
_TINY = 1e-9
_WITHIN = 1e-3  # of a line: nearer to its end, another only touches it
# In sizes of the load line.
_LEAST_RAY = 0.16
_LONG_RAY = 0.4
# Sines.
_LEAST_CUT = 0.06  # of a side with the line that it runs to
_FANNED = 0.16  # between two rays
_OPEN = 0.35  # at a corner where the funicular runs back
# In sizes of the frame.
_CLEAR = 0.07
_DEEP = 0.6  # a lower frame has room under it
_HIDDEN = 0.025
_LONG_ENOUGH = 0.15  # for a side with its numeral
# What counts against a pole, beside a short ray, a sliver or a covered arrow, which count up to 1.
_OUTSIDE = 5.0
_SHORT_SIDE = 2.0
_SLIVER = 3.5
_HIDING = 2.0  # of a side behind a bar
_CROWDING = 1.2
_CROSSING = 0.6  # of a side with a bar or the closing line
_LOOP = 2.6  # of two sides, beside that
_RAY_CROSSING = 0.12  # with a force
_ACTION = 0.7
_STUB = 2.5
_FLATNESS = 0.2
_DISTANCE = 0.5


class Setting(NamedTuple):
    """Where a funicular is to be drawn."""

    start: Point
    finish: Line
    window: Box
    obstacles: Obstacles
    passed: tuple[Point, ...] = ()  # corners of the load line that have no ray, and should not seem to have one
    parting: int | None = None  # a corner of the load line that must keep its ray


class Trial(NamedTuple):
    penalty: float
    pole: Point


def clear_pole(loads: LoadLine, setting: Setting, to_beat: float = np.inf) -> Trial | None:
    """The best of those on some rings round the load line, if any will do."""
    box = plane.box_of(loads.corners)
    size = abs(box.high - box.low)
    poles = box.centre + size * np.outer(_RINGS, np.exp(1j * np.radians(_HEADINGS))).ravel()
    rays = np.array(loads.corners) - poles[:, None]
    targets = [*loads.lines, setting.finish]
    cuts = np.abs(cross(_unit(rays), np.array([line.direction for line in targets]))).min(axis=1)
    shortest = np.abs(rays).min(axis=1) / size
    holds = (cuts > _LEAST_CUT) & (shortest > _LEAST_RAY)
    poles, rays = poles[holds], rays[holds]
    polygons = _polygons(setting.start, rays, targets)

    penalties = _FLATNESS / cuts[holds] + lack(shortest[holds], _LONG_RAY)
    penalties += _DISTANCE * np.abs(poles - box.centre) / size + _misshapen(polygons, setting.window)
    best = np.argsort(penalties.round(SCORE_DECIMALS), kind="stable")[:_SHORTLIST]
    if not best.size or penalties[best[0]] >= to_beat:
        return None
    poles, polygons = poles[best], polygons[best]
    penalties = penalties[best] + _in_the_way(polygons, setting) + _tangled_plan(poles, polygons, loads, setting.finish)
    if setting.passed:
        apart = gaps(np.array(setting.passed), poles[:, None, None], np.array(loads.corners)[:, None])
        penalties += lack(apart, _CLEAR * size).sum(axis=(1, 2))
    penalties += _among_actions(polygons, targets, setting.window.size)
    first = int(penalties.round(SCORE_DECIMALS).argmin())
    trial = Trial(round(float(penalties[first]), SCORE_DECIMALS), complex(poles[first]))
    return trial if trial.penalty < to_beat else None


def _polygons(start: Point, rays: Points, targets: Sequence[Line]) -> Points:
    """Closed: each ends where it began."""
    corners = [np.full(len(rays), start)]
    for ray, line in zip(rays.T, targets, strict=True):
        way = np.array(line.direction)
        corners.append(corners[-1] + ray * cross(line.through - corners[-1], way) / cross(ray, way))
    return np.column_stack([*corners, corners[0]])


def _misshapen(polygons: Points, window: Box) -> Scores:
    """By corners far from the frame, short sides and slivers."""
    window = plane.box_of([*window, window.high - _DEEP * window.size * plane.UP])
    offsets = polygons - window.centre
    beyond = np.hypot(
        np.maximum(np.abs(offsets.real) - window.width / 2, 0), np.maximum(np.abs(offsets.imag) - window.height / 2, 0)
    )
    sides = np.diff(polygons)
    turns = _unit(sides) * _unit(np.roll(sides, 1, axis=1)).conj()
    slivers = np.where(turns.real < 0, _SLIVER * lack(np.abs(turns.imag), _OPEN) ** 2, 0)
    short = _SHORT_SIDE * lack(np.abs(sides), _LONG_ENOUGH * window.size)
    return np.asarray(_OUTSIDE * beyond.max(axis=1) / window.size + (slivers + short).sum(axis=1))


def _in_the_way(polygons: Points, setting: Setting) -> Scores:
    """Of itself, of the bars, and of the bearings and arrows."""
    clear = _CLEAR * setting.window.size
    tails, heads = polygons[:, :-1, None], polygons[:, 1:, None]
    penalties = _CROSSING * _crossings(tails, heads, tails.swapaxes(1, 2), heads.swapaxes(1, 2)) / 2
    sides = (tails[:, :-1], heads[:, :-1])
    penalties += _LOOP * _crossings(*sides, *(ends.swapaxes(1, 2) for ends in sides)) / 2
    if setting.obstacles.lines:
        starts, ends = np.array(setting.obstacles.lines).T
        apart = gaps((tails + _SAMPLES * (heads - tails))[..., None], starts, ends).min(axis=3)
        penalties += _CROWDING * lack(apart, clear).mean(axis=2).sum(axis=1)
        penalties += _HIDING * lack(apart.max(axis=2), _HIDDEN * setting.window.size).sum(axis=1)
        penalties += lack(gaps(polygons[:, 1:-2, None], starts, ends).min(axis=2), clear).sum(axis=1)
        penalties += _CROSSING * _crossings(tails, heads, starts, ends)
    if setting.obstacles.chords:
        starts, ends = np.array(setting.obstacles.chords).T
        penalties += lack(gaps(polygons[:, 1:-2, None], starts, ends).min(axis=2), clear).sum(axis=1)
        apart = gaps((tails + _SAMPLES * (heads - tails))[..., None], starts, ends).min(axis=3)
        penalties += lack(apart.max(axis=2), clear).sum(axis=1)
    if setting.obstacles.spots:
        penalties += lack(gaps(np.array(setting.obstacles.spots), tails, heads).min(axis=1), clear).sum(axis=1)
    return penalties


def _among_actions(polygons: Points, targets: Sequence[Line], size: float) -> Scores:
    """By corners close to a line of action that is not their own, and by such lines that cross."""
    corners = polygons[:, 1:-1]
    feet = np.tile([line.through for line in targets], (len(polygons), 1))
    apart = gaps(corners[:, :, None], feet[:, None], corners[:, None])
    others = ~np.eye(len(targets), dtype=bool)
    crossings = _crossings(feet[:, :, None], corners[:, :, None], feet[:, None], corners[:, None]) / 2
    crowding = (lack(apart, _CLEAR * size) * others).sum(axis=(1, 2))
    stubs = lack(np.abs(corners - feet)[:, :-1], _LONG_ENOUGH * size).sum(axis=1)  # with no room for an arrow
    return np.asarray(_ACTION * (crowding + crossings / 2) + _STUB * stubs)


def _tangled_plan(poles: Points, polygons: Points, loads: LoadLine, finish: Line) -> Scores:
    """By rays that lie close together, and by those that cross the forces."""
    closing, way = polygons[:, -1] - polygons[:, -2], np.array(finish.direction)
    sines = cross(closing, way)
    splits = poles + closing * cross(loads.corners[-1] - poles, way) / np.where(np.abs(sines) > _TINY, sines, _TINY)
    tails = np.column_stack([np.tile(loads.corners, (len(poles), 1)), splits])[:, :, None]
    heads = np.roll(tails, -1, axis=1)
    forces = (tails.swapaxes(1, 2), heads.swapaxes(1, 2))
    rays = _unit(tails - poles[:, None, None])
    between = rays * rays.swapaxes(1, 2).conj()
    narrow = np.triu(np.where(between.real > 0, lack(np.abs(between.imag), _FANNED), 0), 1).sum(axis=(1, 2))
    return np.asarray(narrow + _RAY_CROSSING * _crossings(poles[:, None, None], tails, *forces))


def _crossings(tails: Points, heads: Points, starts: Points, ends: Points) -> Scores:
    """For each pole, how often one of the first lines crosses one of the others."""
    run, other = heads - tails, ends - starts
    sines = cross(run, other)
    is_slanting = np.abs(sines) > _TINY * np.abs(run * other)
    shares = [cross(starts - tails, way) / np.where(is_slanting, sines, 1) for way in (run, other)]
    is_within = np.maximum(np.abs(shares[0] - 0.5), np.abs(shares[1] - 0.5)) < 0.5 - _WITHIN
    return np.asarray((is_slanting & is_within).sum(axis=(1, 2)), dtype=float)


def _unit(vectors: Points) -> Points:
    return np.asarray(vectors / np.where(vectors == 0, 1, np.abs(vectors)))
