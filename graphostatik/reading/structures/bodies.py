"""The tables of a model file that describe forces on a body, a cable or a three-hinged arch."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count, pairwise

from graphostatik import limits, plane
from graphostatik.errors import warn
from graphostatik.model.loads import name_of_sum
from graphostatik.model.plane.arch_axis import CURVES
from graphostatik.model.plane.body import Body, TwoLines
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.halves import Halves
from graphostatik.reading.field import Field
from graphostatik.reading.structures.arch_sections import with_sections
from graphostatik.reading.structures.bar_loads import joint_force, one_or_many, without_name
from graphostatik.reading.structures.span_spreads import is_spread, read_spreads
from graphostatik.reading.structures.supports import read_body_support
from graphostatik.space import Vector

_Written = tuple[Field, str]  # a load and its name
_ByPoint = dict[str, list[_Written]]

KEYS = ("points", "supports", "funicular")

_OPTIONS = ("through", "thrust", "outline", "second_pole", "sections", "along")
_LEAST_SINE = 1e-6  # between two lines that share a force
_ON_THE_CURVE = 0.005  # of the span: a height that was rounded to a decimal or two still lies on it


def read(fields: Mapping[str, Field], units: Units) -> Body:
    body = _body(fields)
    spreads = {}
    for case, table in fields["loads"].entries():
        own = read_spreads(table, body, case)
        if own is not None:
            spreads[case] = own
        elif not body.forces(case):
            raise table.error("holds no force. Give one, such as P1 = [0, -10].")
    return with_sections(replace(body, spreads=spreads), fields["funicular"].table(*_OPTIONS)["sections"])


def _body(fields: Mapping[str, Field]) -> Body:
    places = {name: field.point() for name, field in fields["points"].entries()}
    if not places:
        raise fields["points"].wrong("the points where the forces act, such as P1 = [2, 3]")
    limits.at_most(len(places), limits.DIVISIONS, "points")
    written = {case: _loads(table, places) for case, table in fields["loads"].entries()}
    supports = {}
    options = fields["funicular"].table(*_OPTIONS)
    pairs = [(options["along"], False)] if options["along"].given else []
    for name, field in fields["supports"].entries():
        point = _known(name, fields["supports"], places)
        if isinstance(field.value, Mapping) and isinstance(field.value.get("link"), list | tuple):
            pairs.append((field.table("link")["link"], True))
        else:
            supports[point] = read_body_support(field)
    if not options["through"].given:  # on a cable or an arch, the loads of one place are one corner
        places, written = _taken_apart(places, written)
    loads = {case: {at: _sum_of(parts) for at, parts in own.items()} for case, own in written.items()}
    names = {
        case: {at: name_of_sum([name for _, name in parts]) for at, parts in own.items()}
        for case, own in written.items()
    }
    is_curved = isinstance(options["outline"].value, str)
    body = Body(
        places,
        loads,
        supports,
        through=_points(options["through"], places),
        outline=() if is_curved else _points(options["outline"], places),
        second_pole=options["second_pole"].otherwise(False).flag(),
        load_names={case: {at: name for at, name in own.items() if name} for case, own in names.items()},
    )
    if pairs:
        if len(pairs) > 1 or supports or body.through:
            raise pairs[0][0].error("two lines take all the load. Leave out other supports, `along` and `through`.")
        body = replace(body, two_lines=_two_lines(body, *pairs[0]))
    if is_curved:
        body = _with_curve(body, options["outline"])
    if options["thrust"].given and len(body.through) != 2:
        raise options["thrust"].error("goes with `through` and two points; three points fix the thrust themselves.")
    if body.second_pole and (supports or body.through or pairs):
        warn("funicular.second_pole: it is shown only for free forces, so it has no effect here.")
    if not options["through"].given:
        return body
    if len(body.through) not in (2, 3):
        raise options["through"].wrong("two or three points: the first and the last carry the load")
    pins = dict.fromkeys((body.through[0], body.through[-1]), 2)
    if supports and {name: len(ways) for name, ways in body.supports.items()} != pins:
        raise fields["supports"].error(
            f"with funicular.through, the ends {' and '.join(pins)} carry the load. "
            'Make both a "pin" and hold nothing else, or leave [supports] out.'
        )
    body = replace(body, bearings={})
    if len(body.through) == 3:
        return _through_three_points(body, options["through"])
    return _through_two_points(body, options)


def _two_lines(body: Body, field: Field, are_links: bool) -> TwoLines:
    ways = [plane.heading(item.number()) for item in field.items("two angles, such as [150, 45]")]
    if len(ways) != 2:
        raise field.wrong("two angles, such as [150, 45]")
    if abs(plane.cross(*ways)) < _LEAST_SINE:
        raise field.error("the two lines are parallel, so they cannot share a force. Turn one of them.")
    if any(body.points.values()):
        raise field.error("two lines can share only forces at one point. Give one point, with a list of its loads.")
    return TwoLines((ways[0], ways[1]), are_links)


def _known(name: str, table: Field, places: Mapping[str, Point]) -> str:
    return Field(name, table.key).among(places, "point")


def _points(field: Field, places: Mapping[str, Point]) -> tuple[str, ...]:
    return tuple(item.among(places, "point") for item in field.items())


def _loads(table: Field, places: Mapping[str, Point]) -> _ByPoint:
    at_points = [(name, load) for name, load in table.entries() if not is_spread(name, places)]
    return {_known(name, table, places): list(map(without_name, one_or_many(load))) for name, load in at_points}


def _taken_apart(
    places: Mapping[str, Point], written: Mapping[str, _ByPoint]
) -> tuple[dict[str, Point], dict[str, _ByPoint]]:
    """Each load of a list gets a point of its own in that place: P1, P2 and so on."""
    all_places = dict(places)
    free_names = (name for number in count(1) if (name := f"P{number}") not in places and f"F{number}" not in places)
    apart: dict[str, _ByPoint] = {case: {} for case in written}
    for case, by_point in written.items():
        for point, parts in by_point.items():
            for part in parts:
                name = next(free_names) if len(parts) > 1 else point
                all_places[name] = places[point]
                apart[case][name] = [part]
    limits.at_most(len(all_places), limits.DIVISIONS, "points")
    return all_places, apart


def _sum_of(parts: Sequence[_Written]) -> Vector:
    return tuple(map(math.fsum, zip(*(joint_force(load, 2) for load, _ in parts), strict=True)))


def _with_curve(body: Body, field: Field) -> Body:
    curve = field.choice(CURVES)
    hinges = [body.points[name] for name in body.through]
    if len(hinges) != 3 or (hinges[1] - hinges[0]).real * (hinges[2] - hinges[1]).real <= 0:
        raise field.error(f"a {curve} needs `through` with three hinges, the middle one between the other two.")
    if plane.are_parallel(hinges[1] - hinges[0], hinges[2] - hinges[0]):
        return body  # which is refused for its endless thrust
    body = replace(body, curve=curve)
    pieces = list(pairwise(body.shape))
    near = _ON_THE_CURVE * plane.box_of(hinges).size
    stations = {}
    for name, at in body.points.items():
        gaps = [plane.distance_to_segment(at, *piece) for piece in pieces]
        if min(gaps) <= near:
            nearest = gaps.index(min(gaps))
            stations[name] = (nearest, abs(at - pieces[nearest][0]))
    return replace(body, outline=tuple(sorted(stations, key=stations.__getitem__)))


def _through_three_points(body: Body, field: Field) -> Body:
    start, middle, end = (body.points[name] for name in body.through)
    if plane.are_parallel(middle - start, end - start):
        raise field.error(
            "the three points lie in a row, so the thrust would be infinite. Raise or lower the middle one."
        )
    if not body.outline and not min(start.real, end.real) <= middle.real <= max(start.real, end.real):
        raise field.error(
            "the middle point lies beyond the other two. List them from one end over the hinge to the other, "
            "or give the outline of a frame that leans out."
        )
    is_stiff = Halves(body).is_outlined
    return replace(body, is_shaped_by_loads=body.hangs and not is_stiff)


def _through_two_points(body: Body, options: Mapping[str, Field]) -> Body:
    start, end = (body.points[name] for name in body.through)
    if plane.are_parallel(end - start, plane.UP):
        raise options["through"].error("the two ends stand above each other, so there is no span. Move one aside.")
    thrust = options["thrust"].number()
    if not thrust:
        raise options["thrust"].wrong("the level thrust: positive for an arch, negative for a cable")
    return replace(body, thrust=thrust, is_shaped_by_loads=thrust < 0 or not body.outline)
