"""The panes of the drawing: which figure each shows, through which camera, and the SVG of it all."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from graphostatik.board.construction import GIVEN, Figure, Rank
from graphostatik.board.marks import Link
from graphostatik.editor import cameras
from graphostatik.editor.cameras import Camera
from graphostatik.editor.handling import Handle, usual_grid
from graphostatik.editor.lettering import Lettered, lettered, shifts
from graphostatik.editor.outcomes import Outcome
from graphostatik.editor.quick_ink import QuickInk
from graphostatik.editor.views import views_of
from graphostatik.model.traits import framework_of
from graphostatik.plane import Box, Point, box_of
from graphostatik.plates.teaching.lesson import as_html
from graphostatik.sheet.primitives import Frame, Page, Primitive
from graphostatik.sheet.scales import Measure, ScaleBar
from graphostatik.sheet.styles import Look
from graphostatik.sheet.writers.svg import SvgWriter, element
from graphostatik.wording import plain, say

STRUCTURE = ""  # stands for the ID of the structure's figure, which changes with the method
_MOST_BESIDE = 2
_LOW = 125.0  # millimetres
_DENSE = 250  # marks of a structure that needs half the screen
_MEASURED = ("length", "force", "moment", "line load", "displacement", "slope")
_BAR_MARGIN = 5 + 2j  # millimetres, from a pane's corner to its first scale bar


class _Shown(NamedTuple):
    """A pane as it was last drawn."""

    name: str
    figure: Figure | None
    frames: Sequence[Frame]
    lettered: Lettered


class Screen:
    """Lengths are millimetres with y up. The page says how many pixels a millimetre has."""

    def __init__(self, size: Point, look: Look) -> None:
        self.room = size  # that the page has
        self.size = size  # larger where the figures need that. The page then shows all smaller
        self.look = look
        self.beside: list[str] = []  # the IDs of the figures that were asked for
        self._panes: tuple[Box, ...] = ()
        self._cameras: dict[tuple[int, str], Camera] = {}
        self._shown: list[_Shown] = []
        self._inks: list[QuickInk] = []

    def arrange_anew(self) -> None:
        self._panes = ()
        self._cameras = {}
        self._shown = []

    def move_camera(self, pane: int, factor: float, shift: Point) -> None:
        key = (pane, self._shown[pane].name)
        if key in self._cameras:
            self._cameras[key] = self._cameras[key].moved(factor, shift)

    @property
    def pane_count(self) -> int:
        return len(self._shown)

    def watched(self) -> set[str] | None:
        """The figures that a drag must ink. None stands for all: a side figure may be cut from any other."""
        figures = [shown.figure for shown in self._shown if shown.figure]
        return {figure.id for figure in figures} if all(own.rank == Rank.MAIN for own in figures) else None

    def own_frames(self) -> Sequence[Frame]:
        """Of the model's own coordinates, for each view of the structure."""
        return self._cameras[0, STRUCTURE].frames

    def frame_of(self, handle: Handle) -> Frame | None:
        """None if its figure is not shown."""
        shown = next((own for own in self._shown if own.name == handle.figure), None)
        return shown.frames[handle.part] if shown and handle.part < len(shown.frames) else None

    def usual_grid(self) -> float:
        return usual_grid(self.own_frames()[0].across)

    # Settling

    def _as_shown(self, outcome: Outcome) -> Outcome:
        return _with_diagrams_apart(outcome) if self.room.imag < _LOW else outcome

    def settle(self, outcome: Outcome, step: float) -> None:
        outcome = self._as_shown(outcome)
        figures = [outcome.structure, *self._figures_beside(outcome, step)]
        if len(self._panes) != len(figures):
            self.arrange_anew()
            self._panes = cameras.panes_for(figures, self.room, self.look)
            self.size = box_of(corner for pane in self._panes for corner in pane).high
        self._shown = [self._settled(number, figure, outcome) for number, figure in enumerate(figures)]
        self._inks = [QuickInk(self.size.imag, self.look) for _ in figures]

    def _figures_beside(self, outcome: Outcome, step: float) -> list[Figure | None]:
        others = {figure.id: figure for figure in outcome.others}
        count = len(self._panes) - 1
        if not self._panes:
            mains = sum(figure.rank == Rank.MAIN for figure in others.values())
            is_complete = outcome.verdict == "calculated" and not framework_of(outcome.model.structure)
            can_get_one = bool(others) or not (is_complete or outcome.construction)
            count = max(min(mains, 1 if _is_dense(outcome.structure) else _MOST_BESIDE), can_get_one)
        elif others and not count:
            count = 1
        first = [name for name, figure in others.items() if figure.is_force_plan and count == 1]
        names = list(dict.fromkeys(name for name in (*self.beside, *first, *others) if name in others))[:count]
        work = {name: _marks_of_step(figure, step) for name, figure in others.items()}
        if any(work.values()) and not any(work[name] for name in names):
            names[0] = max(work, key=lambda name: work[name])
        return [*(others[name] for name in names), *[None] * (count - len(names))]

    def _settled(self, number: int, figure: Figure | None, outcome: Outcome) -> _Shown:
        pane = self._panes[number]
        name = STRUCTURE if number == 0 else figure.id if figure else "none"
        camera = self._cameras.get((number, name))
        structure = outcome.model.structure
        if figure is None:
            self._cameras[number, name] = camera or cameras.blank_camera(pane, self.look)
            return _Shown(name, None, (), Lettered((), ()))
        if camera is None or not cameras.still_serves(camera, figure, structure, pane, self.look, number == 0):
            camera = self._cameras[number, name] = cameras.fitted(figure, structure, pane, self.look)
        frames = camera.frames_for(structure, figure.parts)
        for shown in self._shown[number : number + 1]:
            if shown.figure is figure and shown.frames == frames:  # as when only the step has changed
                return shown
        return _Shown(name, figure, frames, lettered(figure, frames, pane, self.look))

    def asked_for(self, pane: int, figure: str) -> None:
        names = [shown.name for shown in self._shown[1:]]
        if figure in names:
            names[names.index(figure)] = names[pane - 1]
        names[pane - 1] = figure
        self.beside = names

    # What the page is sent

    def picture(self, outcome: Outcome, handles: Sequence[Handle], step: float) -> dict[str, Any]:
        writer = SvgWriter(Page(self.size.real, self.size.imag, (), "", None), prefix="_")
        panes = [self._pane(number, writer, handles, step) for number in range(len(self._shown))]
        views = zip(views_of(outcome.model.structure), self.own_frames(), strict=False)
        return {
            "letters": writer.letters(),
            "panes": panes,
            "views": [{"zero": self._on_page(frame.origin), "scale": frame.across} for _, frame in views],
            "figures": [
                [figure.id, plain(figure.title, self.look.language)] for figure in self._as_shown(outcome).others
            ],
        }

    def _on_page(self, point: Point) -> list[float]:
        return [round(point.real, 3), round(self.size.imag - point.imag, 3)]

    def _pane(self, number: int, writer: SvgWriter, handles: Sequence[Handle], step: float) -> dict[str, Any]:
        box = self._panes[number]
        shown = self._shown[number]

        def shapes(primitives: Sequence[Primitive]) -> str:
            return writer.shapes(primitive for primitive in primitives if primitive.cue.shows_at(step))

        lines = element("g", {"class": "lines"}, shapes(shown.lettered.lines))
        labels = [element("g", {}, shapes(follower.primitives)) for follower in shown.lettered.followers]
        own = [handle for handle in handles if handle.figure == shown.name and self.frame_of(handle)]
        return {
            "box": [*self._on_page(complex(box.low.real, box.high.imag)), box.width, box.height],
            "figure": shown.figure.id if shown.figure else "",
            "title": as_html(shown.figure.title, self.look.language) if shown.figure else "",
            "svg": element("g", _figure_marks(shown), lines, element("g", {"class": "letters"}, *labels)),
            "scales": writer.shapes(self._scale_bars(shown, box)),
            "handles": [self._handle(handle, shown.frames[handle.part]) for handle in own if handle.at is not None],
        }

    def _handle(self, handle: Handle, frame: Frame) -> dict[str, Any]:
        anchor = frame.place(handle.at or 0j)
        return {
            "name": handle.name,
            "title": handle.title,
            "view": handle.view,
            "anchor": self._on_page(anchor),
            "at": self._on_page(anchor + handle.offset),
        }

    def _scale_bars(self, shown: _Shown, box: Box) -> Iterator[Primitive]:
        measures = []
        for part, frame in zip(shown.figure.parts if shown.figure else (), shown.frames, strict=True):
            measures.append(Measure(part.scale.kind, frame.across))
            if part.height_scale:
                measures.append(Measure(part.height_scale.kind, frame.upward))
        left = box.low + _BAR_MARGIN
        for measure in dict.fromkeys(measure for measure in measures if measure.kind in _MEASURED):
            bar = ScaleBar(measure, self.look)
            if left.real + bar.bar_width < box.high.real:
                yield from bar.bar(left)
            left += bar.bar_width + 2 * _BAR_MARGIN.real

    def during_drag(self, outcome: Outcome, step: float) -> list[dict[str, Any]]:
        """For each pane its new lines, and how far each label has moved. All cameras hold still."""
        outcome = self._as_shown(outcome)
        others = {figure.id: figure for figure in outcome.others}
        panes = []
        for number, shown in enumerate(self._shown):
            figure = others.get(shown.name) if number else outcome.structure
            moves: Iterable[Point | None] = [None] * len(shown.lettered.followers)
            lines = self._inks[number]
            if figure is None or shown.figure is None:
                changes = lines.changes(None, (), step)
            else:
                frames = self._cameras[number, shown.name].frames_for(outcome.model.structure, figure.parts)
                moves = shifts(shown.lettered.followers, figure, frames)
                changes = lines.changes(figure, frames, step)
            panes.append({**changes, "shifts": list(map(_translation, moves))})
        return panes


def _with_diagrams_apart(outcome: Outcome) -> Outcome:
    """Under a beam and its funicular, they would leave it a narrow strip of a low screen."""
    beam = outcome.structure
    form = outcome.construction.result_table if outcome.construction else None
    # Diagrams, but no bars to list: the inner forces are those along one span.
    is_on_a_span = form is not None and form.has_diagrams and not form.bars and not outcome.model.is_calculated
    if beam is None or not is_on_a_span or not any(part.height_scale for part in beam.parts):
        return outcome
    own = tuple(part for part in beam.parts if not part.height_scale)
    diagrams = tuple(
        part._replace(place="flow", entries=tuple(entry for entry in part.entries if not isinstance(entry.mark, Link)))
        for part in beam.parts
        if part.height_scale
    )
    others = [*outcome.others, Figure("diagrams", say("figure.inner_forces"), diagrams, rank=Rank.SIDE)]
    return outcome._replace(structure=beam._replace(parts=own), others=others)


def _is_dense(figure: Figure | None) -> bool:
    return figure is not None and sum(len(part.entries) for part in figure.parts) > _DENSE


def _translation(move: Point | None) -> str | None:
    if move is None:
        return None
    return f"translate({move.real:.2f} {-move.imag:.2f})" if move else "translate(0)"


def _marks_of_step(figure: Figure, step: float) -> int:
    if step == GIVEN or figure.parts[0].scale.kind == "picture":
        return 0
    return sum(entry.step == step for part in figure.parts for entry in part.entries)


def _figure_marks(shown: _Shown) -> dict[str, str]:
    marks = {"fill": "none", "stroke-linejoin": "round"}
    if shown.figure is None:
        return marks
    pairs = zip(shown.figure.parts, shown.frames, strict=True)
    lengths = [f"{frame.across:.12g}" for part, frame in pairs if part.scale.kind == "length"]
    return marks | {"data-figure": shown.figure.id, "data-length-scale": next(iter(lengths), "")}
