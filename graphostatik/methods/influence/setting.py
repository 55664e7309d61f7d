"""The structure at the head of a figure: what is given there, and what the lines under it refer to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Rank, Scale
from graphostatik.board.marks import Link, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import roman
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.views import beam_view, frame_view, truss_view
from graphostatik.draughting.views.stiffness import bar_stiffnesses, beam_stiffnesses
from graphostatik.model.loads import Loads, PointLoad
from graphostatik.model.model import Model
from graphostatik.model.moving import MOVING
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.problems.influence.decks import usual_deck
from graphostatik.problems.influence.quantities import GREATEST, Quantity
from graphostatik.problems.influence.tasks import Task
from graphostatik.problems.skeletons import station_name
from graphostatik.wording import Number, Symbol, Words, join, listed, named, plain, say

_REACH = 0.2  # of the structure's size: how far outside it a point of the construction is still drawn
_SAME_POINT = 1e-7  # likewise
_OVERSHOOT = 0.03  # likewise: how far a section reaches past the bars
_NAMES_APART = 0.07  # likewise, for those of two sections
_LOAD_PLACE = 0.72  # of the deck: where the unit load is shown, clear of the usual sections
_MOST_NAMED = 12  # joints of a deck
_MOST_ROWS = 3  # of a truss's derivations; more, and a frame's short ones, stand in pairs to save height
_SHORT_ROW = 95  # letters, within which any two do
_LONG_DECK = 60  # joints, from which only those are lettered that the plate speaks of, and
_COUNTED_BY = 10  # one in so many, to count by
_STEEPEST_CHORD = 0.7  # a slope
_LEVEL = 0.1  # likewise
_BESIDE_CULMANN = 2  # the line of the greatest moment gets the height of one among so many
_UNDER_TRAIN = LENGTH._replace(wanted_size=145.0)  # a shorter beam crowds the names of its axles
_ON_OWN_PAGE = LENGTH._replace(least_size=125.0, is_carried=True)
_MOST_ON_PAGE = 3  # lines of a truss under a train, whose axles take much of the height
_STRINGERS = 0.018  # of a beam's length: the height of a deck on cross-girders


def line_label(line: Quantity, model: Model) -> Words:
    if line.bar and line.name == line.bar.name and model.labels.get(line.name):
        return truss_view.bar_label(model, line.name)
    if line.kind in ("x", "y"):
        return join(named(line.name.rpartition(".")[0]), Symbol(f"_{line.kind}"))
    if line.kind == "moment":
        return reaction_symbol(line.name.rpartition(".")[0], "M")
    return named("M(x)" if line == GREATEST else line.name)


def takes_two_pages(model: Model, task: Task) -> bool:
    """Each has the truss and half of the lines, which on one page would be too flat to measure."""
    is_handout_of_truss = not task.frame.is_frame and not model.shows_provenance
    return is_handout_of_truss and bool(task.moving.train) and _MOST_ON_PAGE < len(task.lines) <= 2 * _MOST_ON_PAGE


def _lengths(model: Model, task: Task) -> Scale:
    if takes_two_pages(model, task):
        return _ON_OWN_PAGE
    return _UNDER_TRAIN if isinstance(model.structure, Beam) and len(task.moving.train) > 1 else LENGTH


def _unlettered(task: Task, lines: Sequence[Quantity]) -> set[str]:
    """All names on a long truss would take dozens of enlarged details, which show nothing of the lines."""
    frame = task.frame
    if frame.is_frame or len(task.deck) < _LONG_DECK:
        return set()
    ends = (joint for line in lines if line.bar for joint in (line.bar.start, line.bar.end))
    return frame.joints.keys() - {*frame.supports, *task.deck[::_COUNTED_BY], task.deck[-1], *ends}


def _is_of_chord(frame: Framework, line: Quantity) -> bool:
    """Or of an end post: a bar of the outline, which has a triangle on one side only."""
    if frame.is_frame or line.bar is None:
        return False
    first, second = ({bar.other(end) for bar in frame.bars_at[end]} for end in (line.bar.start, line.bar.end))
    return len(first & second) == 1


def _parts_chords(frame: Framework, lines: Sequence[Quantity]) -> bool:
    """Whether there are chords and others, and no bar of which a reader could doubt which it is."""
    chords = [line.bar for line in lines if line.bar and _is_of_chord(frame, line)]
    for bar in chords:
        run = frame.points[bar.end] - frame.points[bar.start]
        is_at_support = bar.start in frame.supports or bar.end in frame.supports
        if abs(run.imag) > (_LEVEL if is_at_support else _STEEPEST_CHORD) * abs(run.real):
            return False
    return 0 < len(chords) < len(lines)


def _stiffness_in_words(model: Model, task: Task) -> Words | None:
    """None where the lines do not depend on it."""
    beam = model.structure
    if not task.is_indeterminate or (isinstance(beam, Beam) and not beam.degree):
        return None
    if isinstance(beam, Beam) and beam.section:
        return beam_stiffnesses(beam, model.units)
    if task.frame.has_all_sections:
        return bar_stiffnesses(task.frame, model.units)
    return say("influence.equal_bending" if task.frame.is_frame else "influence.equal_stretching")


class Names(NamedTuple):
    """Those given out so far. All figures of a plate share them, so that no two things get one name."""

    letters: Counter[str]
    sections: dict[frozenset[object], str]  # by the bars that they cut


class Setting:
    def __init__(
        self, model: Model, task: Task, board: Board, figure: str, lines: Sequence[Quantity], names: Names
    ) -> None:
        self.model = model
        self.task = task
        self.forces = Scale(
            "influence on forces", "force", stacked=_BESIDE_CULMANN if tuple(lines) == (GREATEST,) else len(lines)
        )
        is_roomy = takes_two_pages(model, task) and len(lines) < _MOST_ON_PAGE
        self._parts_chords = _parts_chords(task.frame, lines) and not model.shows_provenance and not is_roomy
        title = say("influence.figure" if len(lines) > 1 else "influence.figure_of_one", unit=model.units.length)
        self.is_overleaf = takes_two_pages(model, task) and lines[0] != task.lines[0]
        rank = Rank.SIDE if self.is_overleaf else Rank.MAIN
        self.view = board.sketch(figure, title, _lengths(model, task), rank=rank)
        self._box = plane.box_of(task.frame.points.values())
        self.size = self._box.size
        self.near = _SAME_POINT * self.size
        self.overshoot = _OVERSHOOT * self.size
        self._parts: list[Sketch] = [self.view]
        self._verticals: dict[float, tuple[int, Point]] = {}  # how far down each has been drawn
        self._lines = lines
        self._letters, self._sections = names
        self._drawn: set[frozenset[object]] = set()  # sections, by the bars or the place that they cut
        self._section_of: dict[Quantity, str] = {}
        self._pivots: dict[Point, Words] = {}
        self._named_ends: list[Point] = []
        self._statements: dict[Quantity, list[Words]] = {}
        self._has_one_bar = sum(line.bar is not None for line in task.lines) == 1
        self._unlettered = _unlettered(task, lines)
        if self.view.inked:
            self._draw_structure()
            self._draw_deck()
            if stiffness := _stiffness_in_words(model, task):
                self.view.write_under(stiffness, GIVEN)

    def reaches(self, point: Point) -> bool:
        return self._box.grown(_REACH * self.size).holds(point)

    def name_of(self, joint: str) -> Words:
        """For words that speak of the joint. It is lettered, if it has not been yet."""
        if joint in self._unlettered:
            self._unlettered.remove(joint)
            self.view.add(Spot(self.task.frame.points[joint], truss_view.joint_label(self.model, joint), bare=True))
        return self._name(joint)

    def name_at(self, x: float) -> Words:
        """Of the deck's joint there. The section of the greatest moment is none."""
        return next((self.name_of(joint) for joint in self.task.deck if self.task.x(joint) == x), Symbol("x"))

    def _name(self, joint: str) -> Words:
        """A beam's points go by their supports, or else by their places."""
        beam = self.model.structure
        if not isinstance(beam, Beam):
            return truss_view.joint_label(self.model, joint) or named(joint)
        supports = {station_name(support.at): named(name) for name, support in beam.supports.items()}
        return supports.get(joint, join(Symbol("x"), " = ", Number(self.task.x(joint))))

    def new_letter(self, letter: str) -> Words:
        """With an index that no joint has."""
        self._letters[letter] += 1
        name = f"{letter}{self._letters[letter]}"
        return self.new_letter(letter) if name in self.task.frame.joints else Symbol(name)

    def lever_name(self) -> Words:
        return Symbol("r") if self._has_one_bar else self.new_letter("r")

    def pivot_name(self, point: Point) -> Words:
        """Sections through the same two chords share their point, and so its name."""
        known = next((own for own in self._pivots if abs(own - point) <= self.near), point)
        if known not in self._pivots:
            self._pivots[known] = self.new_letter("R")
        return self._pivots[known]

    def across(self, at: Point, along: Point) -> tuple[Point, Point]:
        """The ends of a section through a stiff bar that runs `along`."""
        reach = self.overshoot * UP * plane.unit(along)
        return at - reach, at + reach

    def draw_section(self, line: Quantity, course: tuple[Point, ...], bars: tuple[str, ...]) -> None:
        """Several lines may come from one. Through a truss it gets a numeral; elsewhere the line's name says where."""
        key: frozenset[object] = frozenset(bars or course)
        if key not in self._drawn:
            self._drawn.add(key)
            self.view.add(Stroke(course, Role.SECTION), None if bars or line == GREATEST else GIVEN)
            if bars:
                self._name_section(course, self._sections.setdefault(key, roman(1 + len(self._sections))))
        if bars:
            self._statements.setdefault(line, [])
            self._section_of[line] = self._sections[key]

    def _name_section(self, course: tuple[Point, ...], name: str) -> None:
        """At its upper end, unless another section's name is there."""
        ends = sorted((course[0], course[-1]), key=lambda end: -end.imag)
        free = (end for end in ends if all(abs(end - other) > _NAMES_APART * self.size for other in self._named_ends))
        at = next(free, ends[0])
        self._named_ends.append(at)
        beside = RIGHT + (UP if at == ends[0] else DOWN) / 2  # in line with the section, a I would be one more dash
        self.view.add(Spot(at, name, bare=True, toward=beside))

    def state(self, line: Quantity, words: Words) -> None:
        """How a line was found, for the words under the figure."""
        if words not in self._statements.setdefault(line, []):
            self._statements[line].append(words)

    def finish(self) -> None:
        """A section is named only if there is another, or nothing else to say."""
        moving = self.task.moving
        if moving.has_loads and self.task.lines != (GREATEST,):
            self.view.write_under(say("influence.bands" if moving.uniform else "influence.axles_stand"))
        elif moving.uniform:
            self.view.write_under(say("influence.band"))
        has_several = len(set(self._section_of.values())) > 1
        statements = []
        for line, own in self._statements.items():
            is_named = line in self._section_of and (has_several or not own)
            section = [say("influence.section", name=self._section_of[line])] if is_named else []
            statements.append(join(line_label(line, self.model), ": ", listed([*section, *own], "; "), "."))
        is_crowded = len(statements) > _MOST_ROWS or self.task.frame.is_frame
        while statements:
            are_short = len(plain(join(*statements[:2]))) <= _SHORT_ROW
            abreast = 2 if is_crowded or are_short else 1
            self.view.write_under(listed(statements[:abreast], "    "))
            del statements[:abreast]

    # The parts under it

    def new_part(self, line: Quantity) -> Sketch:
        heights = self._heights(line)
        self._parts.append(self.view.board.sketch(self.view.figure, "", LENGTH, place="below", height_scale=heights))
        return self._parts[-1]

    def _heights(self, line: Quantity) -> Scale:
        """The chords' ordinates are several times the others, which would be flat at the same scale."""
        if line.is_moment:
            return self.forces._replace(group="influence on moments", kind="moment")
        if not self._parts_chords:
            return self.forces
        if _is_of_chord(self.task.frame, line):
            return self.forces._replace(group="influence on chords", letter="influence.chords")
        return self.forces._replace(letter="influence.others")

    def free_side(self, line: Quantity) -> int:
        """The sign of the ordinate to lay off: only under the last line does it hang. A lone line has no choice, 0."""
        if len(self._lines) == 1:
            return 0
        return 1 if line == self._lines[-1] else -1

    def project(self, point: Point, to: Point, step: int | None = None) -> None:
        """From a point of the structure down to the last part, as far as that vertical is not drawn yet."""
        key = round(point.real / self.near)
        last = len(self._parts) - 1
        part, start = self._verticals.get(key, (0, point))
        if part < last:
            self._parts[last].add(Link(to, last - part, start), step)
            self._verticals[key] = (last, to)

    # What is given

    def _draw_structure(self) -> None:
        structure = self.model.structure
        frame = self.task.frame
        if isinstance(structure, Beam):
            marked = Loads(tuple(PointLoad(self.task.x(joint), 0j) for joint in frame.joints))  # to be dimensioned
            bare = replace(structure, loads={MOVING: marked})
            beam_view.draw_beam(self.view, self.view.figure, bare, MOVING, self.model.units)
        elif frame.is_frame:
            model = replace(self.model, structure=frame)
            frame_view.draw_bare_frame(self.view, model)
            truss_view.state_shape(self.view, model)
            truss_view.state_supports(self.view, model)
        else:
            labels = {**self.model.labels, **dict.fromkeys(self._unlettered, "")}
            truss_view.draw_truss(self.view, replace(self.model, labels=labels), lettered=False)
            for bar in (line.bar for line in self.task.lines if line.bar and labels.get(line.bar.name)):
                ends = (frame.points[bar.start], frame.points[bar.end])
                self.view.add(Stroke(ends, Role.LABEL, truss_view.bar_label(self.model, bar.name), bar.name), GIVEN)

    def _draw_deck(self) -> None:
        task = self.task
        points = [task.frame.points[joint] for joint in task.deck]
        if not task.is_direct:
            rise = _STRINGERS * self.size * UP
            for point in points:
                self.view.add(Stroke((point, point + rise), Role.BAR), GIVEN)
            points = [point + rise for point in points]
            self.view.add(Stroke(tuple(points), Role.BAR), GIVEN)
            for point in points[1:-1]:
                self.view.add(Spot(point), GIVEN)
        self._show_unit_load(points)

    def _show_unit_load(self, points: list[Point]) -> None:
        frame = self.task.frame
        wanted = points[0].real + _LOAD_PLACE * (points[-1] - points[0]).real
        joints = zip(self.task.deck, points, strict=True)
        joint, at = min(joints, key=lambda own: (own[0] in frame.supports, abs(own[1].real - wanted)))
        hangs = not frame.is_frame and truss_view.open_side(frame, joint, DOWN) == DOWN
        if frame.is_frame or joint in frame.supports:  # on a panel, where no support or letter is in its way
            after = next(number for number, point in enumerate(points) if point.real > wanted)
            at = (points[after - 1] + points[after]) / 2
            if len(points) == 2:  # the greatest moment's section is near the middle
                at = points[0] + _LOAD_PLACE * (points[1] - points[0])
            hangs = False
            joint = "deck"
        label = join(Number(1), " ", self.model.units.force)
        self.view.add(Pointer(at, DOWN, Role.LOAD, label, hangs, short=hangs, joint=joint), GIVEN)

    def deck_in_words(self) -> list[Words]:
        task = self.task
        if isinstance(self.model.structure, Beam):
            return [] if task.is_direct else [say("influence.on_cross_girders")]
        names = [self._name(joint) for joint in task.deck]
        is_long_chord = len(names) >= _LONG_DECK and task.deck == usual_deck(task.frame)
        if is_long_chord or (len(names) > _MOST_NAMED and not task.moving.deck):
            names = [*names[:3], "…", *names[-2:]]
        return [say("influence.deck", joints=listed(names))]
