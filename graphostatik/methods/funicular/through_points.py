"""The funicular through given points: a cable, or a three-hinged arch or frame (Landsberg, Art. 210-212 and 273).

Its pole is the corner between the two reactions. So each ray is a real force: the one that its side hands on.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain, pairwise

from graphostatik.board.marks import Dimension, Role, sense
from graphostatik.draughting.forces.figure_pair import Diagrams, Force, LoadLine
from graphostatik.draughting.forces.reactions import reaction_symbol, read_pair, show_reactions
from graphostatik.draughting.forces.resolving import next_side
from graphostatik.draughting.views.body_view import give_lines_of_action, move_loads
from graphostatik.methods.funicular import true_pole
from graphostatik.methods.funicular.arch_sections import Sections, Thrust
from graphostatik.methods.funicular.through_view import (
    draw_chord,
    hang_loads,
    lift_loads,
    pale_outline,
    size_figures,
    start_lines_at,
    state_task,
)
from graphostatik.methods.funicular.trial_pole import Setting
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.body import Body, Stretches
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, UP, Line, Point, are_parallel, box_of, cross, dot, unit
from graphostatik.problems.halves import assumed_halves
from graphostatik.wording import Symbol, listed, named, say

_ROUNDING = 1e-9  # of the largest force, or of the span
_FAR = 1.5  # times the structure's size: a corner further off would shrink the figure too much
_FAR_FOR_A_CABLE = 6  # whose shape is what is sought
_SHORT_WAY = 0.1  # of that size: so far any arrow may move along its line
_MOST_NAMED = 13  # sides; of more, only the outer ones bear their names

Corners = Sequence[Point | None]  # None where a side never meets its load


def construct(diagrams: Diagrams, body: Body, case: str, forces: Mapping[str, Force], units: Units) -> None:
    board = diagrams.board
    state_task(board, body, case, units, "task.cable" if body.hangs else "task.arch", is_cable=body.hangs)
    if len(forces) == 1 and len(body.through) == 3:
        board.means = say("sheet.three_forces")
    stretches = true_pole.choose_order(diagrams, body, case, forces)
    hangs_free = False
    if body.is_shaped_by_loads:
        foreseen = true_pole.rough_corners(diagrams, body, true_pole.in_order(stretches, forces))
        course = [corner for corner in foreseen if diagrams.is_near(corner, _FAR)]
        hangs_free = body.hangs and len(course) == len(forces) and true_pole.suits_a_trial(body, forces.values())
        course += [body.points[name] for name in body.through]
        diagrams = diagrams._replace(outline=course if hangs_free else (*diagrams.outline, *course))
        if hangs_free:
            diagrams = diagrams._replace(window=box_of(course))
            forces = _hung_under(course, body, forces)
        if body.hangs and forces:
            hang_loads(diagrams.space, {name: force.at for name, force in forces.items()})
    setting = Setting(units, _height_name(body, stretches), is_above=hangs_free)
    loads, pole = true_pole.find_pole(diagrams, body, true_pole.in_order(stretches, forces), setting)

    first = body.through[0]
    last = body.through[-1]
    board.step(say("step.true_funicular", first=named(first), others=listed(map(named, body.through[1:]))))
    funicular = _Funicular(diagrams, body, loads, pole)
    before_middle = len(stretches[0])
    corners = funicular.corners(before_middle)
    sizes = funicular.side_forces(corners)
    takes_shape = body.is_shaped_by_loads and funicular.is_true_to_kind(corners, before_middle, sizes)
    pale_outline(diagrams.space)
    if hangs_free and takes_shape:
        start_lines_at(
            diagrams.space,
            {line.through: at for line, at in zip(loads.lines, corners[1:], strict=False) if at is not None},
        )
    funicular.draw(corners, sizes, [name for names in stretches for name in names] if takes_shape else [])
    if not body.is_shaped_by_loads and len(body.through) == 3:
        reach = (_FAR if _is_arched(body) else _SHORT_WAY) * diagrams.window.size
        on_lines = zip(chain(*stretches), corners[1:], strict=False)
        lift_loads(diagrams.space, {name: at for name, at in on_lines if at and abs(at - forces[name].at) < reach})
        if all(force.at != body.points[body.through[1]] for force in forces.values()):
            side = Symbol(f"N{before_middle + 1}")
            diagrams.plan.write_under(say("note.side_in_hinge", side=side, hinge=named(body.through[1])))
    if body.is_shaped_by_loads and not takes_shape:
        board.notices.append(say("note.no_cable" if body.hangs else "note.no_arch"))
    elif min(sizes) < 0 < max(sizes):
        board.notices.append(say("note.mixed_sides"))
    if assumption := assumed_halves(body, case):
        board.remarks.append(assumption)

    board.step(say("step.outer_rays"))
    reactions = read_pair(diagrams.plan, loads.corners, pole, first, last)
    pulled = [name for name, size in ((first, sizes[0]), (last, sizes[-1])) if size > 0]
    show_reactions(diagrams, body, reactions, pulled)
    if takes_shape and forces:
        _read_ordinates(diagrams, body, [corner for corner in corners if corner is not None])
    rays = [_side_name(index, len(sizes)) if size else None for index, size in enumerate(sizes)]
    Sections(diagrams, body, case, Thrust(loads, pole, corners, rays), units).read()
    give_lines_of_action(diagrams.space, forces.values())
    size_figures(diagrams, body, pole)


def _hung_under(course: Sequence[Point], body: Body, forces: Mapping[str, Force]) -> dict[str, Force]:
    """Upright loads slide to the lowest level of the cable to come, unless they hang at a given point."""
    low = min(point.imag for point in course)
    return {
        name: own if name in body.through else own._replace(at=complex(own.at.real, low))
        for name, own in forces.items()
    }


def _height_name(body: Body, stretches: Stretches) -> Symbol:
    """Of the middle point. Where a cable has a corner there, that corner's."""
    middle = body.through[1]
    loads = list(chain(*stretches))
    if not body.is_shaped_by_loads:
        return Symbol("f")
    return Symbol(f"f{loads.index(middle) + 1}") if middle in loads else reaction_symbol(middle, "f")


def _side_name(index: int, count: int) -> Symbol | None:
    return Symbol(f"N{index + 1}") if count <= _MOST_NAMED or index in (0, count - 1) else None


def _is_arched(body: Body) -> bool:
    """Without posts or brackets, where an arrow that is moved along its line would seem to act on another part."""
    runs = [(end - start).real for start, end in pairwise(body.shape)]
    return all(run > 0 for run in runs) or all(run < 0 for run in runs)


def _read_ordinates(diagrams: Diagrams, body: Body, corners: Sequence[Point]) -> None:
    """From the chord to each corner. The greatest is the sag of a cable, or the rise of an arch."""
    space = diagrams.space
    board = diagrams.board
    start, *loaded, end = corners
    board.step(say("step.read_heights", first=named(body.through[0]), last=named(body.through[-1])))
    chord = space.join(start, end)
    draw_chord(space, start, end)
    dimensioned = [own.mark.label for own in space.entries if isinstance(own.mark, Dimension)]
    name, way = ("sag", DOWN) if body.hangs else ("rise", UP)
    is_named = len(loaded) < _MOST_NAMED
    enter = board.record if is_named else board.repeat
    heights = []
    for number, corner in enumerate(loaded, 1):
        foot = space.intersect(chord, Line(corner, UP))
        heights.append(space.measure(foot, corner, way))
        enter(f"f{number}", heights[-1], "length")
        symbol = Symbol(f"f{number}")
        if is_named and symbol not in dimensioned and diagrams.is_near(corner, _FAR_FOR_A_CABLE):
            space.add(Dimension(foot, corner, symbol))
    numbered = list(enumerate(heights))
    deepest = board.judge("deepest corner", lambda: int(Peak(name, 0, 0, 1).place_among(numbered)))
    (board.repeat if is_named else board.record)(name, heights[deepest], "length")
    board.repeat(f"{name}_at", space.measure(start, loaded[deepest], (end - start).real), "length")


class _Funicular:
    def __init__(self, diagrams: Diagrams, body: Body, loads: LoadLine, pole: Point) -> None:
        self._diagrams = diagrams
        self._body = body
        self._loads = loads
        self._pole = pole
        self._points = [body.points[name] for name in body.through]
        self._rays = [corner - pole for corner in loads.corners]
        largest = max(abs(force) for force in (*self._rays, *(b - a for a, b in pairwise(loads.corners))))
        self._no_force = max(_ROUNDING * largest, diagrams.plan.blur)
        self._no_length = max(_ROUNDING * abs(self._points[-1] - self._points[0]), diagrams.space.blur)

    def corners(self, before_middle: int) -> Corners:
        """The two ends, and between them a corner on each line of action.

        One run from the first point finds them all, unless a ray lies along its force or has no length. The rest
        then follow from the other given points.
        """
        count = len(self._loads.lines)
        corners: list[Point | None] = [None] * count
        passes = {before_middle: self._points[1], 0: self._points[0], count: self._points[-1]}
        for side, point in sorted(passes.items()):
            self._follow(corners, point, range(side, count), self._rays[side:])
            self._follow(corners, point, range(side)[::-1], self._rays[side::-1])
        return [self._points[0], *corners, self._points[-1]]

    def _follow(self, corners: list[Point | None], start: Point, loads: range, rays: Sequence[Point]) -> None:
        """Fills in the corners on the loads of these numbers. Each load lies between two of the rays."""
        side = Line(start, unit(rays[0]))
        for load, (ray, following) in zip(loads, pairwise(rays), strict=True):
            line = self._loads.lines[load]
            if corners[load] is not None:
                return
            if abs(cross(ray, line.direction)) > self._no_force:
                side = next_side(self._diagrams.space, side, line, following)
                corners[load] = side.through
                continue
            # The next side is still known if this one lies in the load's line, or is the first and carries nothing.
            lies_in_line = abs(line.offset(side.through)) <= _ROUNDING * self._diagrams.window.size
            is_known = lies_in_line if abs(ray) > self._no_force else load == loads[0]
            if not is_known:
                return
            side = Line(line.through, unit(following))

    def side_forces(self, corners: Corners) -> list[float]:
        """Records them. A ray that points along its side presses it. One without a side counts along the chord."""
        plan = self._diagrams.plan
        sizes = []
        for index, (start, end) in enumerate(pairwise(corners)):
            ray = self._rays[index]
            run = self._points[-1] - self._points[0]
            if start is not None and end is not None and abs(end - start) > self._no_length:
                run = end - start
                if index == len(self._loads.lines):  # the last side must hit the last point
                    plan.board.closes_within(cross(ray, unit(run)))
            size = plan.distance(self._pole, self._loads.corners[index])
            if dot(ray, unit(run)) >= -self._no_force:
                size = -size
            plan.board.record(f"N{index + 1}", size)
            sizes.append(size if abs(size) > self._no_force else 0.0)
        return sizes

    def is_true_to_kind(self, corners: Corners, before_middle: int, sizes: Sequence[float]) -> bool:
        """Whether a cable is pulled throughout, or an arch pressed, and it passes its points without turning back."""
        path = [corner for corner in corners if corner is not None]
        if len(path) < len(corners):
            return False
        if len(self._points) == 3:
            path.insert(before_middle + 1, self._points[1])
        onward = unit((path[-1] - path[0]).real)
        if any(dot(end - start, onward) < -self._no_length for start, end in pairwise(path)):
            return False
        if self._body.hangs:
            return min(sizes) >= 0
        return max(sizes) <= 0

    def draw(self, corners: Corners, sizes: Sequence[float], carried: Sequence[str]) -> None:
        """Each side and its ray bear the name of their force. Loads that it carries itself move to its corners."""
        space = self._diagrams.space
        plan = self._diagrams.plan
        reach = _FAR_FOR_A_CABLE if self._body.is_shaped_by_loads else _FAR
        shown = [corner if self._diagrams.is_near(corner, reach) else None for corner in corners]
        places = {name: corner for name, corner in zip(carried, shown[1:], strict=False) if corner is not None}
        loads_move = len(places) == len(self._loads.lines) and all(sizes)
        if loads_move:
            move_loads(space, places, pulls=self._body.hangs)
        for index, line in enumerate(self._loads.lines):
            corner = shown[index + 1]
            # The dimensions fix an upright line, but a slanting one only by its given point.
            if corner is not None and not (loads_move and are_parallel(line.direction, UP)):
                space.line(line.through, corner, Role.ACTION)
            if not sizes[index] or not sizes[index + 1]:  # the other side then runs along the load's own line
                shown[index + 1] = line.through
        is_whole = True
        for index, (start, end) in enumerate(pairwise(shown)):
            if not sizes[index]:
                continue
            role = self._role(sizes[index], sizes)
            name = f"N{index + 1}"
            label = _side_name(index, len(sizes))
            is_reaction = index in (0, len(sizes) - 1)
            plan.line(self._pole, self._loads.corners[index], role if is_reaction else Role.RAY, label, name)
            if start is None or end is None:
                is_whole = False
            elif abs(end - start) > self._no_length:
                space.line(start, end, role, label, name)
        plan.spot(self._pole, Symbol("O"))
        if not is_whole:
            plan.board.remarks.append(say("note.sides_left_out"))

    def _role(self, size: float, sizes: Sequence[float]) -> Role:
        if max(sizes) <= 0:
            return Role.THRUST
        if min(sizes) >= 0 and self._body.hangs:
            return Role.CABLE
        return sense(size)
