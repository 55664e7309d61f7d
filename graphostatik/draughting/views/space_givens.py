"""What the task of a space truss must state: where its joints are, which way the axes run, and its loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby

from graphostatik import plane, space
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Row, Table
from graphostatik.board.marks import Pointer, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.members import is_vertical, load_label
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import RIGHT, UP
from graphostatik.problems.domes import dome_of
from graphostatik.space import Vector
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, listed, named, say, shortest_decimals

FEW_JOINTS = 14  # that can be lettered in every view
FEW_LOADS = 6  # that can have their sizes at their arrows
_FEW_SLANTING = 2  # loads whose components fit under the figure; more get a table
_MOST_STATIONS = 7  # in a chain of dimensions; with more, a table of the joints is clearer
_AXES_ASIDE = 0.2  # of the truss's size, from its right edge to the arrows of the axes
_AXES_WITHIN = 0.04  # the same, inward
_SIDES_OF_ROUND_PLAN = 6


def loads_of(truss: Framework, case: str) -> dict[str, Vector]:
    """Those that are not zero, with z up."""
    return {joint: truss.upright(load) for joint, load in truss.loads.get(case, {}).items() if any(load)}


def state_places(elevation: Sketch, plan: Sketch, model: Model) -> None:
    """A regular dome by its rings, a small truss by chains of dimensions, and any other by a table."""
    truss = truss_of(model)
    places = list(truss.places.values())
    dome = dome_of(truss)
    if len(places) <= FEW_JOINTS and _most_stations(places) <= _MOST_STATIONS:
        from_the_left = sorted(places)
        draw_dimensions(elevation, map(space.elevation, from_the_left), [UP])
        draw_dimensions(plan, map(space.plan, from_the_left))
    elif dome is not None:
        leftmost = [min(truss.places[joint] for joint in ring) for ring in dome.rings]
        draw_dimensions(elevation, map(space.elevation, leftmost), [UP])
        radii = [0.0, *(ring.real for ring in dome.meridian)]
        draw_dimensions(plan, [dome.centre + radius for radius in radii], [RIGHT])
    else:
        rows = [(named(joint), at) for joint, at in truss.joints.items()]
        _add_tables(plan.board, "joints", say("table.joint_places", unit=model.units.length), rows)
    _draw_axes(plan, truss, is_round=dome is not None and dome.sides >= _SIDES_OF_ROUND_PLAN)


def _most_stations(places: Sequence[Vector]) -> int:
    return max(len({f"{place[axis]:.6g}" for place in places}) for axis in range(3))


def _draw_axes(plan: Sketch, truss: Framework, is_round: bool) -> None:
    """The two level axes as the model names them, beside the plan. The third points up."""
    box = plane.box_of(truss.points.values())
    right = box.high.real + _AXES_ASIDE * box.size
    corner = complex(right, box.low.imag)
    if is_round:  # it leaves the corners of its box empty
        corner = complex(box.high.real - _AXES_WITHIN * box.size, box.low.imag)
    elif any(abs(at - corner) < 1.5 * _AXES_ASIDE * box.size for at in truss.points.values()):
        corner = complex(right, box.centre.imag)  # clear of the arrows and letters of a joint in that corner
    for name, axis in zip("xyz", space.axes(3), strict=True):
        way = truss.upright(axis)
        if not is_vertical(way):
            plan.add(Pointer(corner, space.plan(way), Role.RAY, Symbol(name), pulls=True, short=True), GIVEN)


def state_loads(board: Board, figure: str, model: Model, case: str) -> None:
    """Two arrows do not fix a load in space closely enough, so a slanting one has its components written out."""
    truss = truss_of(model)
    loads = loads_of(truss, case)
    slanting = [joint for joint, load in loads.items() if sum(map(bool, load)) > 1]
    if len(loads) > FEW_LOADS or len(slanting) > _FEW_SLANTING:
        _add_tables(board, "loads", say("table.joint_loads", unit=model.units.force), _load_rows(truss, case, loads))
        return
    for joint in slanting:
        x, y, z = (Number(part) for part in truss.loads[case][joint])
        name = load_label(model, case, joint, loads)
        board.write_under(figure, say("figure.components", load=name, x=x, y=y, z=z, unit=model.units.force), GIVEN)


def _load_rows(truss: Framework, case: str, loads: Mapping[str, Vector]) -> list[tuple[Words, Vector]]:
    """Joints that follow each other and have the same load share a row."""

    def rounded(joint: str) -> tuple[str, ...]:
        load = loads.get(joint, ())
        return tuple(f"{round(part / space.length(load), 6) + 0.0} {space.length(load):.6g}" for part in load)

    rows: list[tuple[Words, Vector]] = []
    for load, alike in groupby(truss.joints, key=rounded):
        joints = list(alike)
        if not load:
            continue
        names = listed(map(named, joints))
        if len(joints) > 3:
            names = join(named(joints[0]), " … ", named(joints[-1]))
        rows.append((names, truss.loads[case][joints[0]]))
    return rows


def _add_tables(board: Board, name: str, title: Words, vectors: Sequence[tuple[Words, Vector]]) -> None:
    parts = [part for _, vector in vectors for part in vector]
    decimals = shortest_decimals(parts, decimals_for(max(map(abs, parts))))
    rows = tuple(Row.of(names, *(Number(part, decimals) for part in vector)) for names, vector in vectors)
    heads: tuple[Words, ...] = (say("table.at_joint"), *map(Symbol, "xyz"))
    board.tables += Table(name, title, heads, "lrrr", rows, given=True).in_parts()
