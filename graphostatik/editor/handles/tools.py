"""What a click does with each tool."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from graphostatik import plane, space
from graphostatik.editor.building import Builder, free_name
from graphostatik.editor.handles import beams
from graphostatik.editor.handles.spans import LoadedLength
from graphostatik.editor.handling import Changes, round_step, to_step
from graphostatik.editor.views import PLANE, unseen
from graphostatik.errors import ModelError
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import Point
from graphostatik.reading.rewriting import Change, tidy
from graphostatik.space import Vector

_FIRST_LOAD = 10.0  # in the model's unit of force


class Click(NamedTuple):
    at: Point  # in the model's own coordinates, as the view shows them
    step: float  # to which it is rounded
    view: str = PLANE
    joint: str = ""  # that was hit
    bar: str = ""


class Built(NamedTuple):
    changes: Changes
    chosen: str = ""  # the handle to choose afterwards


Use = Callable[[str, Click], Built]  # of any tool but those for bars and for deleting


def on_beam(beam: Beam, span: LoadedLength, tool: str, click: Click) -> Built:
    x = span.within(to_step(click.at.real, click.step))
    if tool == "hinge":
        return Built(beams.with_hinges(*beam.hinges, x))
    if tool == "support":
        name = free_name(beam.supports)
        return Built([Change(("supports", name), {"at": tidy(x), "type": "roller"})], f"support:{name}")
    return on_span(span, tool, click)


def on_span(span: LoadedLength, _tool: str, click: Click) -> Built:
    """It takes only loads."""
    x = span.within(to_step(click.at.real, click.step))
    rows = span.rows("point")
    size = rows[-1][1] if rows else _FIRST_LOAD
    return Built(span.with_row("point", (x, size)), f"load:point{len(rows) + 1}")


def on_joints(builder: Builder, tool: str, click: Click) -> Built:
    if tool == "joint":
        return Built([], f"joint:{click.joint}") if click.joint else _new_joint(click, builder)
    if tool == "load" and click.bar and not click.joint and click.view == PLANE:
        return _load_on_bar(click, builder)
    joint = click.joint
    if not joint:
        raise ModelError(f"Click a joint to give it a {tool}.")
    if tool == "support":
        return _support(joint, builder)
    if tool == "hinge":
        return Built(builder.with_hinge(joint, len(builder.structure.rigid_ends[joint]) > 1), f"joint:{joint}")
    return _load(joint, builder)


def _new_joint(click: Click, builder: Builder) -> Built:
    place = _place(click, builder)
    if present := builder.joint_at(place):
        return Built([], f"joint:{present}")
    name = free_name(builder.joints)
    return Built(builder.with_joint(name, place), f"joint:{name}")


def _place(click: Click, builder: Builder) -> Vector:
    """On the grid, or on the bar that was hit. In space, the third coordinate is that of the last joint."""
    structure = builder.structure
    if click.bar and click.view == PLANE:
        bar = structure.bar[click.bar]
        start = complex(*structure.joints[bar.start])
        at = start + _share(click, structure, bar) * (complex(*structure.joints[bar.end]) - start)
        return at.real, at.imag
    rounded = complex(to_step(click.at.real, click.step), to_step(click.at.imag, click.step))
    return unseen(structure, click.view, rounded, [*builder.joints.values()][-1] if builder.joints else ())


def _share(click: Click, truss: Framework, bar: Bar) -> float:
    """Of the way along the bar: where it crosses the grid line that is nearest to the click."""
    start = complex(*truss.joints[bar.start])
    run = complex(*truss.joints[bar.end]) - start
    foot = plane.line_through(start, start + run).foot(click.at)
    if abs(run.real) >= abs(run.imag):
        share = (to_step(foot.real, click.step) - start.real) / run.real
    else:
        share = (to_step(foot.imag, click.step) - start.imag) / run.imag
    return share if 0 < share < 1 else 0.5


def _support(joint: str, builder: Builder) -> Built:
    """A pin first, and in the plane rollers after it. A click on a support gives it the next kind."""
    structure = builder.structure
    dimension = len(builder.joints[joint])
    kinds = builder.support_kinds
    kind = "roller" if structure.supports and dimension == 2 else "pin"
    if joint in structure.supports:
        kind = dict(pairwise(kinds)).get(structure.bearings[joint].kind, kinds[0])
    return Built(builder.with_support(joint, kind), f"support:{joint}")


def _usual_size(loads: Mapping[str, Vector]) -> float:
    sizes = [space.length(load) for load in loads.values() if any(load)]
    return float(f"{median(sizes):.2g}") if sizes else _FIRST_LOAD


def _load(joint: str, builder: Builder) -> Built:
    if any(builder.loads.get(joint, ())):
        return Built([], f"load:{joint}")
    structure = builder.structure
    up = "xyz".index(structure.up)
    load = space.times(-_usual_size(builder.loads), space.axes(len(builder.joints[joint]))[up])
    passed_on = structure.loads.get(builder.case, {}).get(joint)
    return Built(builder.with_load(joint, space.add(load, passed_on) if passed_on else load), f"load:{joint}")


def _load_on_bar(click: Click, builder: Builder) -> Built:
    truss = builder.structure
    bar = truss.bar[click.bar]
    distance = to_step(_share(click, truss, bar) * truss.length(bar), round_step(click.step / 100))
    load = {"at": tidy(distance), "force": [0, tidy(-_usual_size(builder.loads))]}
    return Built(builder.with_bar_load(bar, load), f"load:{bar.name}")
