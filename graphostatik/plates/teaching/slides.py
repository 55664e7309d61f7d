"""A page for each step, with the structure always in view and in the same place."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from graphostatik import limits
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role
from graphostatik.comparison.comparing import Progress
from graphostatik.plane import Box, Point
from graphostatik.plates.composition import Composition, in_a_row
from graphostatik.plates.finishing import warn_of_losses
from graphostatik.plates.teaching.phases import Phase, phases_of
from graphostatik.plates.teaching.stage import Stage, in_least_room
from graphostatik.plates.teaching.step_labels import at_step
from graphostatik.sheet.border import Heading, flush_left, legend_rows
from graphostatik.sheet.pages import enlarged
from graphostatik.sheet.papers import SLIDE, paper_named
from graphostatik.sheet.primitives import (
    FILLS,
    Block,
    Cue,
    Label,
    Page,
    Path,
    Pen,
    Primitive,
    Ring,
    box_around,
    stacked,
)
from graphostatik.sheet.styles import CAPTION, FINE, HAIRLINE, INK, SMALL, VERMILION, Look
from graphostatik.sheet.text.typefaces import Setting
from graphostatik.wording import Number, Words, join, listed, plain

# In millimetres, before the slide is enlarged.
_MARGIN = 5.0
_TITLE = 4.2
_SENTENCE_LINES = 3
_LEGEND_ROW = 3.9
_LEADING = 1.2
_SMALLEST_SENTENCE = 2.2
_RING_IN_HAND = 2.6

# Both lie under the figures.
_IN_HAND = Pen(FINE, VERMILION, layer=FILLS)
_IN_HAND_TINT = "#f8e690"
_NEW = Pen(2.0, "#cfe9f9", layer=FILLS)
_MARKED_KINDS = {role.value for role in Role} - {Role.PROJECTOR, Role.ACTION, Role.OUTLINE}

Advance = Callable[[float], None]  # is told the share that is done


def slides(courses: Sequence[Composition], look: Look, paper_name: str | None, progress: Progress | None) -> list[Page]:
    """`courses` has a composition for each load case. Without a paper, they are 16:9."""
    limits.at_most(sum(len(course.steps) for course in courses), limits.SLIDES, "slides")
    paper = paper_named(paper_name or SLIDE)
    sheet = max(paper.sheets, key=lambda size: size.real)
    pages: list[Page] = []
    for done, course in enumerate(courses):
        pages += _deck(course, sheet, look._replace(zoom=paper.zoom), partial(_report, progress, done, len(courses)))
    return pages


def _report(progress: Progress | None, done: int, count: int, share: float) -> None:
    """So many load cases are done, and this share of the next."""
    if progress:
        progress(round(100 * (done + share)), 100 * count)


def _deck(course: Composition, sheet: Point, look: Look, advance: Advance) -> list[Page]:
    return in_least_room(
        lambda growth: _Deck(course, sheet, look._replace(zoom=look.zoom / growth)).pages(growth, advance)
    )


class _Deck:
    """The slides of one load case."""

    def __init__(self, course: Composition, sheet: Point, look: Look) -> None:
        self._course = course
        self._heading: Heading = course.chapters[0].heading
        self._sheet = sheet
        self._look = look
        inner = Box(0j, sheet / look.zoom).grown(-_MARGIN)
        self._strip = Box(
            inner.low - 1j, complex(inner.high.real, inner.low.imag + _SENTENCE_LINES * _LEADING * CAPTION)
        )
        self._frame, top = self._head(inner)
        self._room = Box(complex(inner.low.real, self._strip.high.imag + 2), complex(inner.high.real, top - 1.5))

    def pages(self, growth: float, advance: Advance) -> list[Page]:
        phases = phases_of(self._course, self._look.medium)
        stages = [Stage(phase, self._course.steps, self._room, self._look, growth) for phase in phases]
        count = sum(1 + len(stage.schedule.scenes) for stage in stages)
        shares = (done / count for done in range(1, count + 1))
        pages = self._task_alone()
        for phase, stage in zip(phases, stages, strict=True):
            pages += self._slides_of(phase, stage, lambda: advance(next(shares)))
        return pages

    def _opening(self) -> Words:
        """The task, unless it is too long to stand under the figures."""
        task = self._course.steps[GIVEN].caption
        lines = self._look.wrap(task, SMALL, self._strip.width)
        return task if len(lines) * _LEADING * SMALL <= self._strip.height else ""

    def _task_alone(self) -> list[Page]:
        """A long task has a slide of its own."""
        task = self._course.steps[GIVEN].caption
        if self._opening() == task:
            return []
        lines, pitch = self._fitted(task, _TITLE, self._room)
        block = Block(tuple(flush_left(lines, self._room.centre + 0.5j * pitch * len(lines), pitch, Cue())), self._room)
        return [self._page(self._large([self._frame, block]), "", [], GIVEN)]

    def _slides_of(self, phase: Phase, stage: Stage, advance: Callable[[], None]) -> list[Page]:
        lettered = []
        for blocks in stage.blocks():
            lettered.append(blocks)
            advance()
        (structure,), *scenes = lettered
        warn_of_losses([structure, *(block for scene in scenes for block in scene)])
        always = self._large([self._frame, structure])
        scenes = scenes or [[]]
        large_scenes = [self._large(scene) for scene in scenes]
        pages = []
        for number in phase.steps:
            step = self._course.steps[number]
            caption = join(Number(number), ". ", step.caption) if number else self._opening()
            for scene in (stage.schedule.scene_of_step[number], *stage.schedule.further.get(number, ())):
                under = [*_new_lines([structure, *scenes[scene]], number), *_joint_in_hand(structure, step.joint)]
                pages.append(self._page([*always, *large_scenes[scene]], caption, under, number))
        if phase.steps.stop < len(self._course.steps):
            return pages
        for table in phase.tables:
            if block := stage.table(table):
                notes = listed([*self._heading.findings, *self._heading.notes], " ")
                beside = always if stage.schedule.scenes else self._large([self._frame])
                pages.append(self._page([*beside, *self._large([block])], notes, [], len(self._course.steps)))
        return pages

    def _large(self, blocks: Sequence[Block]) -> list[Block]:
        return [enlarged(block, self._look.zoom) for block in blocks]

    def _page(self, blocks: Sequence[Block], caption: Words, under: Sequence[Primitive], step: int) -> Page:
        own = Block((*under, *self._sentence(caption)), self._strip)
        title = plain(self._heading.title, self._look.language)
        shown = (at_step(block, step) for block in blocks)
        return Page(self._sheet.real, self._sheet.imag, (*self._large([own]), *shown), title, step)

    def _head(self, inner: Box) -> tuple[Block, float]:
        """The title at the left, the legend beside it if there is room, and the level under them."""
        words = in_a_row(self._heading.title, self._heading.subtitle)
        lines = self._look.wrap(words, _TITLE, inner.width)
        if len(lines) > 1:
            lines = self._look.wrap(words, SMALL, inner.width)[:2]
        drawn: list[Primitive] = []
        at = complex(inner.low.real, inner.high.imag + 1.5)
        for line in lines:
            at -= 1j * _TITLE
            drawn.append(Label(at, line, INK))
        if self._heading.legend:
            drawn += self._legend(inner, at.imag, taken=lines[-1].width if lines else 0.0)
        rule = self._strip.high + 0.8j
        level = box_around(drawn).low.imag if drawn else at.imag
        return Block(stacked([*drawn, Path((rule - inner.width, rule), HAIRLINE)]), inner), level

    def _legend(self, inner: Box, baseline: float, taken: float) -> list[Primitive]:
        def rows_under(top: Point) -> list[Primitive]:
            return legend_rows(self._heading.legend, self._look, top, inner.width, Cue())[0]

        under = rows_under(complex(inner.centre.real, baseline - 0.6))
        box = box_around(under)
        if taken + _MARGIN + box.width > inner.width or box.height > _LEGEND_ROW:
            return under
        return rows_under(complex(inner.high.real - box.width / 2, baseline + _LEGEND_ROW))

    def _fitted(self, words: Words, size: float, room: Box) -> tuple[list[Setting], float]:
        """Its lines and their pitch, in smaller type where it is long."""
        lines = self._look.wrap(words, size, room.width)
        while len(lines) * _LEADING * size > room.height and size > _SMALLEST_SENTENCE:
            size *= 0.9
            lines = self._look.wrap(words, size, room.width)
        return lines, _LEADING * size

    def _sentence(self, words: Words) -> list[Primitive]:
        lines, pitch = self._fitted(words, CAPTION, self._strip)
        first = self._strip.centre + 1j * pitch * (len(lines) / 2 - 0.75)
        return [Label(first - 1j * number * pitch - line.width / 2, line, INK) for number, line in enumerate(lines)]


def _new_lines(blocks: Sequence[Block], step: int) -> list[Primitive]:
    """A band under each line that the step adds, so that the back of the hall finds it."""
    return [
        Path(tuple(point + block.shift for point in shape.points), _NEW)
        for block in blocks
        for shape in block.primitives
        if step != GIVEN and shape.cue.step == step and isinstance(shape, Path) and _is_line(shape)
    ]


def _is_line(path: Path) -> bool:
    return path.pen.kind in _MARKED_KINDS and not path.fill and not path.is_side


def _joint_in_hand(structure: Block, joint: str) -> list[Primitive]:
    rings = (shape for shape in structure.primitives if isinstance(shape, Ring) and shape.pen.kind == "points")
    centres = [ring.centre + structure.shift for ring in rings if joint and ring.cue.subject == joint]
    return [Ring(centre, _RING_IN_HAND, _IN_HAND, fill=_IN_HAND_TINT) for centre in centres]
