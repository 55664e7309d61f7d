"""Influence lines by their definition: the solver, with a unit load at one place after another."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from graphostatik.analysis.changing_loads.worst_places import Ordinates, Piece, greatest_section, worst_places
from graphostatik.analysis.frames.beams import BalancedBeam, balanced, refuse_mechanism
from graphostatik.analysis.solution import CaseSolution, Reference, Solution
from graphostatik.analysis.solver import solve_model
from graphostatik.analysis.trusses.equilibrium import equations, mechanism_error, stability
from graphostatik.errors import MethodError, warn
from graphostatik.model.loads import Loads, PointLoad
from graphostatik.model.model import Model, find_case
from graphostatik.model.moving import MOVING, CalculatedLine, Covered, Moving, Placed, axle_groups, edge_names
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Bar
from graphostatik.plane import DOWN
from graphostatik.problems.influence.quantities import GREATEST, Quantity, sagging
from graphostatik.problems.influence.tasks import Task, task_for, task_of
from graphostatik.problems.skeletons import station_name

_UNIT_LOAD = (0.0, -1.0)
_SHARES = np.array([0.1, 0.35, 0.65, 0.9])  # of a bar. Along it the effect of a load is a cubic, which four values fix
_TERMS = np.linalg.inv(np.array([1 - _SHARES, _SHARES, _SHARES * (1 - _SHARES), _SHARES**2 * (1 - _SHARES)]).T)
_CURVE_POINTS = 160  # over the whole deck, for the ink

_Place = str | tuple[Bar, float]  # a joint, or a share of a bar from its first joint
_Effect = Callable[[Quantity, _Place], float]  # of a unit load there


def references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    return dict.fromkeys(cases, _reference(model))


def solve_with_moving(model: Model, case: str | None) -> Solution:
    """The load cases, and the moving load as one more."""
    known = tuple(dict.fromkeys((*model.cases, MOVING)))
    wanted = known if case is None else (find_case(case, known),)
    own = [name for name in wanted if name in model.cases]
    solution = solve_model(model, own) if own else Solution(model.units, {})
    if MOVING not in wanted:
        return solution
    try:
        values = _reference(model).values
    except MethodError as refusal:
        if not own:
            raise
        warn(f"moving: {refusal}")
        return solution
    fixed = solution.cases.get(MOVING, CaseSolution())
    return replace(solution, cases={**solution.cases, MOVING: replace(fixed, values={**fixed.values, **values})})


def _reference(model: Model) -> Reference:
    task = task_of(model)
    lines = _calculated(model, task)
    values: dict[str, float] = {}
    for line, found in lines.items():
        values |= {f"{line.name}@{place}": height for place, height in found.ordinates.items()}
        for ending, sign in task.extremes(line).items():
            values |= _of_extreme(f"{line.name}.{ending}", task.moving, *found.worst[sign])
            if task.permanent and line != GREATEST:
                values[f"{line.name}.permanent"] = found.permanent
                values[f"{line.name}.{ending}.total"] = found.permanent + values[f"{line.name}.{ending}"]
        if found.section is not None:
            values["M.max.at"] = found.section
    return Reference(values, calculated={line.name: lines[line] for line in lines if task.is_calculated(line)})


def calculated_lines(model: Model) -> Mapping[str, CalculatedLine]:
    """Only those that no construction gives."""
    task = task_of(model)
    return _reference(model).calculated if any(map(task.is_calculated, task.lines)) else {}


def _of_extreme(result: str, moving: Moving, placed: Placed | None, covered: Covered | None) -> dict[str, float]:
    shares = {f"{result}.{load}": own.effect for load, own in (("train", placed), ("uniform", covered)) if own}
    values = {result: sum(shares.values(), 0.0)}
    if placed:
        values |= {f"{result}.first": placed.places[0], f"{result}.last": placed.places[len(moving.train) - 1]}
        for name, axles in axle_groups(result, moving.train).items():
            values[name] = sum(placed.ordinates.get(axle, 0.0) for axle in axles)
    if covered:
        for number, stretch in enumerate(covered.stretches, 1):
            values.update(zip(edge_names(result, number), stretch, strict=True))
        values[f"{result}.area"] = covered.area
    return values | shares if moving.train and moving.uniform else values


def _calculated(model: Model, task: Task) -> dict[Quantity, CalculatedLine]:
    effect = _solver_for(model, task)
    permanent = _permanent_cases(model, task)
    found = {}
    for line in task.lines:
        if line == GREATEST:
            found[line] = _greatest(model, task.moving._replace(permanent=()))
        else:
            own = _line(task, line, effect, is_inked=task.is_indeterminate)
            found[line] = own._replace(permanent=sum((case(line) for case in permanent), 0.0))
    return found


def _permanent_cases(model: Model, task: Task) -> list[Callable[[Quantity], float]]:
    """For each, what it does to any quantity."""
    beam = model.structure
    if isinstance(beam, Beam):
        return [partial(_in_beam, task, balanced(beam, case)) for case in task.permanent]
    solved = solve_model(replace(model, structure=task.frame), task.permanent).cases if task.permanent else {}
    return [partial(Quantity.among, results=case.flat(), truss=task.frame) for case in solved.values()]


def _line(task: Task, line: Quantity, effect: _Effect, is_inked: bool) -> CalculatedLine:
    along = _along_deck(task, line, effect)
    xs = {joint: task.x(joint) for joint in task.deck} | dict(task.quarters)
    names = sorted(xs, key=xs.__getitem__)
    left_end = task.left_end
    heights = along.at(np.array([xs[name] for name in names]) - left_end, 0).tolist()
    course = [(xs[name], _or_nil(height, along.nil), name) for name, height in zip(names, heights, strict=True)]
    ordinates = {name: height for _, height, name in course}
    ordinates |= {joint: _or_nil(effect(line, joint), along.nil) for joint in task.places if joint not in xs}
    if jump := task.jump(line):
        ordinates[jump.place] = along.at(np.array(xs[jump.joint] - left_end), jump.side).item()
        course.insert(names.index(jump.joint) + (jump.side > 0), (xs[jump.joint], ordinates[jump.place], jump.place))
    if is_inked and along.bulges.any():
        between = np.linspace(along.places[0], along.places[-1], _CURVE_POINTS)
        between = between[np.abs(np.subtract.outer(between + left_end, list(xs.values()))).min(1) > along.near]
        course += [(x + left_end, height, "") for x, height in np.array([between, along.at(between, 0)]).T.tolist()]
    return CalculatedLine(ordinates, worst_places(along, task.moving), sorted(course, key=lambda point: point[0]))


def _or_nil(height: float, nil: float) -> float:
    return float(height) if abs(height) > nil else 0.0


def _along_deck(task: Task, line: Quantity, effect: _Effect) -> Ordinates:
    nil = task.nil(line)
    on_joints = np.array([_or_nil(effect(line, joint), nil) for joint in task.deck])
    starts = on_joints[:-1].copy()
    ends = on_joints[1:].copy()
    bulges = np.zeros((2, len(starts)))
    for panel, places in _places_on_bars(task, [line]).items():
        first, last, *bulge = (_or_nil(term, nil) for term in _TERMS @ [effect(line, place) for place in places])
        bulges[:, panel] = bulge if task.is_indeterminate else 0.0
        if (jump := task.jump(line)) and places[0][0] == line.bar:
            starts[panel], ends[panel] = (first, ends[panel]) if jump.side > 0 else (starts[panel], last)
    xs = np.array([task.x(joint) for joint in task.deck]) - task.left_end
    return Ordinates(xs, on_joints, starts, ends, bulges, nil)


def _places_on_bars(task: Task, lines: Sequence[Quantity]) -> dict[int, list[tuple[Bar, float]]]:
    """From the left, for each panel in which the joints do not tell all: the line is curved there, or jumps."""
    cut = {line.bar for line in lines if task.jump(line)}
    carriers = task.carriers() if cut or task.is_indeterminate else {}
    return {
        panel: [(bar, share if bar.start == task.deck[panel] else 1 - share) for share in _SHARES.tolist()]
        for panel, bar in carriers.items()
        if task.is_indeterminate or bar in cut
    }


def _greatest(model: Model, moving: Moving) -> CalculatedLine:
    """The line of the section at which the moment is greatest."""
    task = task_for(model.structure, moving._replace(lines=("M.max",)))
    places = {joint: task.x(joint) - task.left_end for joint in task.frame.joints}
    ends = [
        [sagging(task.frame, bar, joint) for joint in sorted((bar.start, bar.end), key=task.x)]
        for bar in task.frame.bars
    ]
    effect = _solver_for(model, task._replace(lines=tuple(line for pair in ends for line in pair)))
    pieces = [
        Piece(places[first.joint], places[last.joint], *(_along_deck(task, own, effect) for own in (first, last)))
        for first, last in ends
    ]
    number, x = greatest_section(pieces, moving, task.is_direct)
    line = next((own for own in ends[number] if places[own.joint] == x), None)
    if line is None:
        if isinstance(model.structure, Beam):
            task = task_for(model.structure, moving._replace(lines=(f"M({station_name(x)})",)))
        else:
            task = task.with_section(task.frame.bars[number], x)
        effect = _solver_for(model, task)
        (line,) = task.lines
    found = _line(task, line, effect, is_inked=True)
    if not any(found.worst[1]):
        raise MethodError('no load makes this beam sag, so it has no "M.max". Ask for the moment at a support.')
    return found._replace(ordinates={}, section=x)


def _solver_for(model: Model, task: Task) -> _Effect:
    if isinstance(model.structure, Beam):
        return _of_beam(model.structure, task)
    if task.frame.stands_by_shape:
        raise MethodError(
            "the structure is a mechanism that stands only under loads which suit its shape, so it cannot carry a "
            "moving load. Add the missing bars."
        )
    return _of_frame(model, task)


def _of_frame(model: Model, task: Task) -> _Effect:
    """Or of a truss."""
    frame = task.frame
    if not frame.is_frame and (state := stability(frame, equations(frame))).is_mechanism:
        raise mechanism_error(frame, state, "Only then can it carry a moving load.")
    on_bars = [place for own in _places_on_bars(task, task.lines).values() for place in own]
    places: list[_Place] = [*task.places, *on_bars]
    cases = {place: str(number) for number, place in enumerate(places)}
    loads = {case: {place: _UNIT_LOAD} if isinstance(place, str) else {} for place, case in cases.items()}
    frame_loads = {cases[bar, at]: Loads((PointLoad(at * frame.length(bar), DOWN, bar.name),)) for bar, at in on_bars}
    loaded = replace(frame, loads=loads, frame_loads=frame_loads, passed_on={}, shaped=False)
    solution = solve_model(replace(model, structure=loaded), list(loads))
    results = {place: solution[case].flat() for place, case in cases.items()}
    return lambda line, place: line.among(results[place], frame)


def _of_beam(beam: Beam, task: Task) -> _Effect:
    refuse_mechanism(beam)

    @cache
    def loaded(place: _Place) -> BalancedBeam:
        x = task.x(place) if isinstance(place, str) else task.x(place[0].start) + place[1] * task.frame.length(place[0])
        return balanced(replace(beam, loads={MOVING: Loads((PointLoad(x, DOWN),))}), MOVING)

    return lambda line, place: _in_beam(task, loaded(place), line)


def _in_beam(task: Task, state: BalancedBeam, line: Quantity) -> float:
    if line.bar is None:
        support = line.name.rpartition(".")[0]
        return state.reactions.forces[support].imag if line.kind == "y" else state.reactions.moments[support]
    side = 1 if line.joint == line.bar.start else -1
    return (state.moment if line.is_moment else state.shear)(task.x(line.joint), side)
