"""The moving loads: as they are given, and the greatest and least values that they call up."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from graphostatik.board.measures import Reckoned, by_inspection, restated
from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.ordinates import Station, course_of, ink_line
from graphostatik.methods.influence.train_view import axle_name, is_pictured, lacks_room
from graphostatik.methods.influence.trains import Train
from graphostatik.methods.influence.uniform import cover
from graphostatik.model.moving import (
    MOST_SUMS,
    SAME_PLACE,
    TO_THE_RIGHT,
    Covered,
    Moving,
    Placed,
    axle_groups,
    edge_names,
)
from graphostatik.model.units import Units
from graphostatik.problems.influence.decks import width_of
from graphostatik.problems.influence.tasks import Task
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, say

_NONE = "–"
_FINER_AREAS = 10  # than places, since a web bar's are small


def finish_line(diagram: Diagram, stations: Sequence[Station]) -> None:
    """Ink a line that has been constructed, and set the loads in their worst places."""
    ink_line(diagram, stations)
    train = Train(diagram, stations)

    def loads(sign: int) -> Iterator[Placed | Covered | None]:
        if diagram.task.moving.train:
            yield train.place(sign)
        if diagram.task.moving.uniform:
            yield cover(diagram, stations, sign)

    enter_extremes(diagram, stations, loads)


def enter_extremes(
    diagram: Diagram, stations: Sequence[Station], loads: Callable[[int], Iterator[Placed | Covered | None]]
) -> None:
    """`loads` sets one load after the other in its worst place for a sign, each in a step of its own."""
    board = diagram.board
    least = 0.0 if diagram.line.is_moment else 1.0  # so that the ordinates of all forces have the same decimals
    decimals = decimals_for(max(least, *(abs(own.value) for own in course_of(stations))))
    for ending, sign in diagram.task.extremes(diagram.line).items():
        result = f"{diagram.line.name}.{ending}"
        with board.about(ending):
            steps = [(own, board.now) for own in loads(sign) if own]
        is_listed = bool(steps) or not diagram.setting.model.shows_provenance  # a worksheet asks for a zero too
        enter = board.record if is_listed else board.repeat
        enter(result, sum((own.effect for own, _ in steps), Reckoned(0.0)), diagram.line.effect_kind)
        columns: list[tuple[Words, Words]] = []
        for own, step in steps:
            if isinstance(own, Placed):
                columns += _of_train(diagram, result, own, step, decimals)
            else:
                columns += _of_uniform(diagram, result, own, step)
        if is_listed and not steps:
            columns = [(head, _NONE) for head in _heads(diagram.task.moving, result)]
        board.show_working(result, *columns)


def _heads(moving: Moving, result: str) -> Iterator[Words]:
    """Of all columns. A worksheet strikes out a cell that has no entry, which would tell that the limit is zero."""
    train = moving.train
    if train:
        yield from (say("influence.axle_at", axle=axle_name(axle)) for axle in sorted({0, len(train) - 1}))
        groups = axle_groups(result, train)
        yield from [_head_of(train, axles[0]) for axles in groups.values()] or [say("influence.products")]
    if moving.uniform:
        yield from (say("influence.uniform_on"), say("influence.area"))


def _enter_share(diagram: Diagram, result: str, load: str, effect: float) -> str:
    """The name of what one of the two loads does. With only one, that is the result itself."""
    if not (diagram.task.moving.train and diagram.task.moving.uniform):
        return result
    diagram.board.repeat(f"{result}.{load}", effect, diagram.line.effect_kind)
    return f"{result}.{load}"


def _conclude(diagram: Diagram, step: int, working: Words, share: str) -> None:
    unit = diagram.setting.model.units.of(diagram.line.effect_kind)
    diagram.board.add_to_step(step, join(working, " = ", diagram.board.result(share, signed=True), " ", unit, "."))


def _of_train(diagram: Diagram, result: str, placed: Placed, step: int, decimals: int) -> list[tuple[Words, Words]]:
    train = diagram.task.moving.train
    first = enter_place(diagram, f"{result}.first", placed.places[0])
    last = enter_place(diagram, f"{result}.last", placed.places[len(train) - 1])
    share = _enter_share(diagram, result, "train", placed.effect)
    _conclude(diagram, step, _products(train, placed.ordinates), share)
    columns: list[tuple[Words, Words]] = []
    for axle, place in {0: first, len(train) - 1: last}.items():
        side = {-1: "−", 0: "", 1: "+"}[placed.sides.get(axle, 0)]
        columns.append((say("influence.axle_at", axle=axle_name(axle)), join(place, side)))
    groups = axle_groups(result, train)
    if not groups:
        products = diagram.board.result(share, decimals_for(abs(placed.effect)), signed=True)
        return [*columns, (say("influence.products"), products)]
    for name, axles in groups.items():
        ordinates = [placed.ordinates[axle] for axle in axles if axle in placed.ordinates]
        total = sum(ordinates[1:], ordinates[0]) if ordinates else by_inspection()
        diagram.board.repeat(name, total, diagram.ordinate_kind)
        words = diagram.board.result(name, decimals, signed=True) if ordinates else _NONE
        columns.append((_head_of(train, axles[0]), words))
    return columns


def _products(train: Sequence[float], ordinates: Mapping[int, float]) -> Words:
    decimals = decimals_for(max(map(abs, ordinates.values())))
    terms = []
    for axle, ordinate in ordinates.items():
        height = Working(ordinate, decimals)
        terms.append(join(Number(train[axle]), "·", join("(", height, ")") if ordinate < 0 else height))
    return listed(terms, " + ")


def _head_of(train: Sequence[float], axle: int) -> Words:
    if len(train) <= MOST_SUMS:
        return Symbol(f"η_{axle + 1}")
    return say("influence.sum_under", load=Number(train[axle]))


def _of_uniform(diagram: Diagram, result: str, covered: Covered, step: int) -> list[tuple[Words, Words]]:
    board = diagram.board
    stretches = []
    for number, places in enumerate(covered.stretches, 1):
        ends = (enter_place(diagram, *own) for own in zip(edge_names(result, number), places, strict=True))
        stretches.append(listed(ends, "–"))
    name = f"{result}.area"
    board.repeat(name, covered.area, "area" if diagram.line.is_moment else "length")
    product = join(Number(diagram.task.moving.uniform), "·(", board.result(name, signed=True), ")")
    _conclude(diagram, step, product, _enter_share(diagram, result, "uniform", covered.effect))
    area = board.result(name, decimals_for(width_of(diagram.task.frame) / _FINER_AREAS), signed=True)
    return [(say("influence.uniform_on"), listed(stretches, "; ")), (say("influence.area"), area)]


def enter_place(diagram: Diagram, name: str, place: float) -> Words:
    width = width_of(diagram.task.frame)
    if abs(place) <= SAME_PLACE * width:
        place = restated(place, 0.0)
    diagram.board.repeat(name, place, "length")
    return diagram.board.result(name, decimals_for(width))


def _axles_in_words(train: Sequence[float], units: Units) -> Words:
    if len(train) > MOST_SUMS:
        return say("influence.axles", loads=listed(map(Number, train), "; "), unit=units.force)
    sizes = (join(axle_name(axle), " = ", Number(load), " ", units.force) for axle, load in enumerate(train))
    return say("influence.axle" if len(train) == 1 else "influence.few_axles", loads=listed(sizes, "; "))


def loads_in_words(task: Task, units: Units) -> list[Words]:
    moving = task.moving
    sentences: list[Words] = []
    if moving.train and (not is_pictured(moving) or lacks_room(task)):
        sentences.append(_axles_in_words(moving.train, units))
        if moving.spacings:
            spacings = listed(map(Number, moving.spacings), "; ")
            key = "influence.spacings" if len(moving.spacings) > 1 else "influence.spacing"
            sentences.append(say(key, spacings=spacings, unit=units.length))
    if moving.spacings:
        one_way = "influence.runs_right" if moving.headings[0] == TO_THE_RIGHT else "influence.runs_left"
        sentences.append(say("influence.runs_both" if len(moving.headings) > 1 else one_way))
    if moving.uniform:
        load = join(Symbol("q"), " = ", Number(moving.uniform), " ", units.of("line load"))
        sentences.append(say("influence.uniform_too" if moving.train else "influence.uniform", load=load))
    return sentences
