"""The lesson: one HTML file that holds every step of a construction, laid out for several screens."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path as File
from string import Template
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Part, Table
from graphostatik.board.marks import Chain, Pointer, Role, Spot
from graphostatik.plane import Box, Point
from graphostatik.plates.composition import Composition
from graphostatik.plates.teaching.phases import as_one_phase, phases_of, suits_a_screen
from graphostatik.plates.teaching.scenes import Scene
from graphostatik.plates.teaching.stage import Stage, in_least_room
from graphostatik.sheet.figures.panel import Captioned
from graphostatik.sheet.layout.stacks import is_stack
from graphostatik.sheet.pages import lacking_letters
from graphostatik.sheet.primitives import Block, Cue, Page
from graphostatik.sheet.styles import Look, Medium
from graphostatik.sheet.symbols import stroke
from graphostatik.sheet.text.letters import warn_of_boxes
from graphostatik.sheet.writers.svg import svg_text
from graphostatik.wording import Term, Words, catalogue, plain, runs, say

_FOLDER = File(__file__).parent
_LETTERS = re.compile("<defs>(.*?)</defs>")
_EDGE = 1.5  # millimetres, into which a label may reach
_LONGEST_ON_A_PHONE = 26  # letters in the caption of a part
_SAMPLE = 8 + 2j  # of a line in the legend


class _Screen(NamedTuple):
    size: Point  # in millimetres of drawing
    medium: Medium


# A digit is 1.9 mm high, so at 5.8 pixels to the millimetre it has 11. The sizes are what lesson.css leaves.
_SCREENS = (
    _Screen(193 + 91j, Medium.SCREEN),  # a browser on a screen of 1366 × 768
    _Screen(66 + 110j, Medium.PHONE),  # 390 × 844
    _Screen(63 + 84j, Medium.PHONE),  # the same under a browser's bars
    _Screen(144 + 51j, Medium.PHONE),  # 844 × 390
)


class _Layout(NamedTuple):
    page: Page  # with all steps and scenes at once
    scenes: Sequence[Scene] = ()
    scene_of_step: Sequence[int] = ()
    growth: float = 1.0  # by which it is larger than the screen that it is still meant for


def as_html(words: Words, language: str) -> str:
    pieces = []
    for run in runs(words, language):
        text = f"<i>{escape(run.shown)}</i>" if run.italic else escape(run.shown)
        pieces.append(f"<sub>{text}</sub>" if run.low else text)
    return "".join(pieces).replace("\n", "<br>")


def lesson_html(courses: Mapping[str, Composition], look: Look, warned_of: set[str]) -> str:
    """`courses` has a composition for each load case. The plate has `warned_of` some letters that no font has."""
    language = look.language
    sections = []
    lacking = set()
    for case, course in courses.items():
        layouts = [_layout(course, screen, look) for screen in _SCREENS]
        plate = _whole_plate(course, look)
        lacking |= lacking_letters([plate])
        sections.append("\n".join(_section(case, course, layouts, plate, look)))
    warn_of_boxes(lacking - warned_of)
    phrases = {key.removeprefix("lesson."): text for key, text in catalogue(language).items() if "lesson." in key}
    return Template(_read("lesson.html")).substitute(
        {key: escape(text) for key, text in phrases.items()},
        language=language,
        title=escape(plain(next(iter(courses.values())).chapters[0].heading.title, language)),
        options="".join(f"<option>{escape(plain(Term('case', case), language))}</option>" for case in courses),
        one_case="hidden" if len(courses) == 1 else "",
        sections=_LETTERS.sub("", "\n".join(sections)),
        letters=_letters(sections),
        style=_read("lesson.css"),
        script=_read("lesson.js"),
    )


def _letters(sections: Sequence[str]) -> str:
    """The outlines that all drawings share, each once."""
    lists = (found for section in sections for found in _LETTERS.findall(section))
    return "".join(dict.fromkeys(outline for found in lists for outline in re.findall("<path [^>]*>", found)))


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


def _layout(course: Composition, screen: _Screen, look: Look) -> _Layout:
    if screen.medium == Medium.PHONE:
        course = course.with_parts(lambda part: _for_phone(part, look.language))
    phases = phases_of(course, screen.medium)

    def lay_out(growth: float) -> _Layout:
        size = screen.size * growth
        blocks: list[Block] = []
        names: list[Scene] = []
        scene_of_step: list[int] = []
        for phase in phases:
            stage = Stage(phase, course.steps, Box(0j, size).grown(-_EDGE), look._replace(medium=screen.medium), growth)
            structure, *scenes = stage.blocks()
            if len(phases) == 1:
                blocks += structure
            else:  # it changes with the scenes
                scenes = [[*structure, *scene] for scene in scenes or [[]]]
            for number, scene in enumerate(scenes, len(names)):
                blocks += [block._replace(marks={**block.marks, "data-scene": str(number)}) for block in scene]
            scene_of_step += [len(names) + stage.schedule.scene_of_step[step] for step in phase.steps]
            if len(phases) == 1 or (phase.names_scenes and phase.others):
                names += stage.schedule.scenes
            elif phase.names_scenes:
                names.append([phase.structure])
            else:
                names += [[_newest_part(phase.structure)]] * len(scenes)
        page = Page(round(size.real, 1), round(size.imag, 1), tuple(blocks), "", None)
        return _Layout(page, names, scene_of_step, growth if screen.medium == Medium.SCREEN else 1.0)

    return in_least_room(lay_out)


def _newest_part(structure: Captioned) -> Captioned:
    """An influence line has no caption, but its name stands at its base."""
    part = structure.figure.parts[-1]
    names = (entry.mark.label for entry in part.entries if isinstance(entry.mark, Spot) and entry.mark.apart)
    name = next(names, None) if is_stack(structure.figure) else None
    caption = name or ("" if part.caption else structure.caption)
    return structure._replace(figure=structure.figure._replace(parts=(part,)), caption=caption)


def _for_phone(part: Part, language: str) -> Part:
    entries = [entry for entry in part.entries if not isinstance(entry.mark, Chain)]
    for number, entry in enumerate(entries):
        if isinstance(entry.mark, Pointer):
            entries[number] = entry._replace(mark=entry.mark._replace(short=True))
    return part._replace(entries=tuple(entries), caption=part.caption and _short(part.caption, language))


def _short(caption: Words, language: str) -> Words | None:
    """The step's sentence says the rest."""
    text = plain(caption, language)
    if len(text) <= _LONGEST_ON_A_PHONE:
        return caption
    opening = text.partition(":")[0]
    return opening if len(opening) <= _LONGEST_ON_A_PHONE else None


def _whole_plate(course: Composition, look: Look) -> Page:
    """As it is printed, with its sheets side by side."""
    pages = course.sheets(look).pages
    blocks: list[Block] = []
    left = 0.0
    for page in pages:
        blocks += [block._replace(shift=block.shift + left) for block in page.blocks]
        left += page.width
    return Page(left, max(page.height for page in pages), tuple(blocks), "", None)


def _section(case: str, course: Composition, layouts: Sequence[_Layout], plate: Page, look: Look) -> Iterator[str]:
    language = look.language
    heading = course.chapters[0].heading
    yield f'<section data-case="{escape(case)}" hidden>'
    for layout in layouts:
        yield from _template(layout, "screen", language)
    yield from _template(_Layout(plate), "plate", language)
    yield '<div class="drawing"></div>\n<aside>'
    for table in as_one_phase(course).tables:
        yield from _table(table, language)
    yield f'<ul class="legend">{"".join(_legend_row(role, look) for role in heading.legend)}</ul>'
    givens = (line.words for item in course.figures for line in item.figure.lines if line.step == GIVEN)
    notes = dict.fromkeys(as_html(note, language) for note in (*givens, *heading.findings, *heading.notes))
    yield from (f"<p>{note}</p>" for note in notes)
    yield '</aside>\n<ol class="steps" hidden>'
    for step, lines in zip(course.steps, _lines_by_step(course), strict=True):
        under = "".join(f' <span class="line">{as_html(words, language)}</span>' for words in lines)
        yield f'<li data-joint="{escape(step.joint)}">{as_html(step.caption, language)}{under}</li>'
    yield "</ol>\n</section>"


def _template(layout: _Layout, kind: str, language: str) -> Iterator[str]:
    growth = f' data-growth="{layout.growth}"' if layout.growth > 1 else ""
    yield f'<template class="{kind}" data-shows="{" ".join(map(str, layout.scene_of_step))}"{growth}>'
    drawing = svg_text(layout.page, prefix="_")
    yield drawing.replace(' xlink:href="', ' href="').replace('" />', '"/>')  # shorter, in HTML
    yield from (f"<option>{escape(_name_of(scene, language))}</option>" for scene in layout.scenes)
    yield "</template>"


def _name_of(scene: Scene, language: str) -> str:
    names = []
    for item in scene:
        parts = item.figure.parts
        captions = [item.caption, parts[0].caption or ""] if len(parts) == 1 or not item.caption else [item.caption]
        names.append(": ".join(filter(None, (plain(words, language) for words in captions))))
    return " · ".join(names)


def _legend_row(role: Role, look: Look) -> str:
    start = 0.5j * _SAMPLE.imag
    sample = Block(tuple(stroke((start, start + _SAMPLE.real), look.style.pens[role], Cue())), Box(0j, _SAMPLE))
    line = svg_text(Page(_SAMPLE.real, _SAMPLE.imag, (sample,), ""))
    source = base64.b64encode(line.encode()).decode()
    name = as_html(say(f"legend.{role.value}"), look.language)
    return f'<li><img alt="" src="data:image/svg+xml;base64,{source}"> {name}'


def _lines_by_step(course: Composition) -> Sequence[list[Words]]:
    """What a plate has under a figure, such as an equation, follows the caption of its step."""
    lines: list[list[Words]] = [[] for _ in course.steps]
    for item in course.figures:
        for line in filter(suits_a_screen, item.figure.lines):
            lines[line.step].append(line.words)
    return lines


def _table(table: Table, language: str) -> Iterator[str]:
    yield f'<table data-table="{escape(table.id)}"><caption>{as_html(table.title, language)}</caption>'
    if table.bands:
        yield "<tr>" + "".join(f'<th colspan="{span}">{as_html(words, language)}' for words, span in table.bands)
    kinds = [
        "working" if column in table.working_columns and not table.bands else "" for column in range(len(table.heads))
    ]
    heads = (f'<th class="{kind}">{as_html(head, language)}' for head, kind in zip(table.heads, kinds, strict=True))
    yield "<tr>" + "".join(heads)
    for row in table.rows:
        cells = []
        for cell, align, kind in zip(row.cells, table.aligns, kinds, strict=True):
            classes = f"{align} {kind}".strip()
            timing = "" if cell.step == GIVEN else f' data-step="{cell.step}"'
            cells.append(f'<td class="{classes}"><span{timing}>{as_html(cell.words, language)}</span>')
        yield f'<tr data-subject="{escape(row.subject)}">{"".join(cells)}'
    yield "</table>"
