"""The page's requests, each with its answer. Every value in a request is checked, as a model file's are."""

from __future__ import annotations

import base64
import json
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from graphostatik import plane
from graphostatik.comparison.catalogue import Method
from graphostatik.editor import downloads
from graphostatik.editor.building import Builder, free_name
from graphostatik.editor.editing import Drag, Editing
from graphostatik.editor.handles.tools import Click
from graphostatik.editor.handling import Handle, Move, round_step
from graphostatik.editor.linking import news_of_copies
from graphostatik.editor.model_file import ModelFile
from graphostatik.editor.outcomes import methods_for
from graphostatik.editor.results import Result, drawn_values, figure, load_path_of, results
from graphostatik.editor.screen import Screen
from graphostatik.editor.state import Json, state_of, values_of, verdict_of
from graphostatik.editor.views import seen, views_of
from graphostatik.errors import GraphostatikError, GraphostatikWarning, ModelError, blaming, warn
from graphostatik.model.model import truss_of
from graphostatik.plane import Point
from graphostatik.plates.request import look_of
from graphostatik.reading.decoding import parse
from graphostatik.reading.field import Field
from graphostatik.reading.manuscripts import Copy, Manuscript
from graphostatik.reading.rewriting import Change, value_at
from graphostatik.reading.starters import starter
from graphostatik.sheet.primitives import FINISHED
from graphostatik.sheet.styles import Look, Medium
from graphostatik.wording import LANGUAGES

_FIRST_SIZE = 240 + 140j  # millimetres, until the page has told its own
_SIDES = (40, 4000)
_NUDGE = 2.0  # millimetres for an arrow key, where the grid does not apply
_FINE_NUDGE = 0.6
_FINEST_CLICK = 0.2


class Editor:
    def __init__(self, name: str) -> None:
        with blaming(name):
            self._file = ModelFile(name)
            self._editing = Editing(Manuscript.of(self._file.text, self._file.path), self._file.is_gallery_plate)
        self._screen = Screen(_FIRST_SIZE, self._look("en"))
        self._step = FINISHED
        self._chosen = ""
        self._grid: float | None = None  # none leaves it to the scale
        self._drag: Drag | None = None
        self._rows: list[Result] = []
        self._opened = self._file.text

    def _look(self, language: str) -> Look:
        outcome = self._editing.outcome
        return look_of(outcome.model, "colour", language, not outcome.has_moving_load)._replace(medium=Medium.SCREEN)

    def answer(self, message: object) -> Json:
        """A refusal changes nothing, and comes with the picture as it was."""
        request = Field(message, "request")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", GraphostatikWarning)
            refusal = ""
            is_read_again = False
            try:
                actions = self._actions()
                action = request.peek("do").choice(actions)
                is_read_again = action not in ("move", "pause") and self._follow_files()
                answer = actions[action](request)
            except GraphostatikError as error:
                answer = None
                refusal = str(error)
            if answer is None:
                self._drag = None
                answer = self.picture()
            elif is_read_again:
                answer["picture"] = self.picture()
        notices = (str(own.message) for own in caught if own.category is GraphostatikWarning)
        return answer | {"refusal": refusal, "notices": list(dict.fromkeys(notices))}

    def _follow_files(self) -> bool:
        """A drag that began before the change would write old values."""
        if not self._editing.follow_files():
            return False
        if self._drag is not None and self._drag.moved.changes:
            warn("The drag is cancelled.")
        self._drag = None
        return True

    def _actions(self) -> Mapping[str, Callable[[Field], Json | None]]:
        """One that returns nothing is answered with the whole picture."""
        return {
            "move": self._move,
            "take": self._take,
            "pause": self._pause,
            "release": self._release,
            "cancel": lambda _: None,
            "nudge": self._nudge,
            "size": self._resize,
            "fit": lambda _: self._screen.arrange_anew(),
            "camera": self._camera,
            "figure": self._figure,
            "view": self._view,
            "step": self._go_to_step,
            "grid": self._set_grid,
            "choose": self._choose,
            "type": self._type,
            "delete": self._delete,
            "click": self._click,
            "joint": self._add_joint,
            "setting": self._setting,
            "case": self._add_case,
            "text": self._set_text,
            "start": self._start,
            "shape": self._find_shape,
            "undo": lambda _: self._editing.undo(),
            "redo": lambda _: self._editing.redo(),
            "save": self._save,
            "reload": self._reload,
            "look": self._look_at_files,
            "merge": lambda _: self._editing.catch_up(takes_changes=True),
            "download": self._download,
        }

    def picture(self) -> Json:
        editing = self._editing
        screen = self._screen
        outcome = editing.outcome
        if outcome.construction is None or self._step >= len(outcome.construction.steps):
            self._step = FINISHED
        screen.look = self._look(screen.look.language)
        screen.settle(outcome, self._step)
        self._rows = results(outcome, screen.look.language)
        text = editing.manuscript.text
        return {
            "kind": "picture",
            **state_of(editing, screen.look.language),
            **screen.picture(outcome, editing.handles, self._step),
            "file": self._file.path.name,
            "isSaved": self._file.holds(text),
            "isChanged": not self._file.holds(text) and text != self._opened,
            "step": None if self._step == FINISHED else self._step,
            "grid": self._grid_step(),
            "chosen": values_of(editing.handle(self._chosen)),
        }

    # Looking

    def _resize(self, request: Field) -> None:
        size = complex(*(request.peek(key).within(*_SIDES) for key in ("width", "height")))
        if size != self._screen.room:
            self._screen.room = size
            self._screen.arrange_anew()

    def _pane(self, request: Field, first: int = 0) -> int:
        return request.peek("pane").whole(first, self._screen.pane_count - 1)

    def _camera(self, request: Field) -> None:
        """The page's y runs down."""
        factor = request.peek("factor").within(1e-3, 1e3)
        shift = request.peek("shift").point().conjugate() + (1 - factor) * self._screen.size.imag * plane.UP
        self._screen.move_camera(self._pane(request), factor, shift)

    def _figure(self, request: Field) -> None:
        self._screen.asked_for(self._pane(request, first=1), request.peek("figure").text())

    def _view(self, request: Field) -> None:
        before = self._editing.outcome
        model = before.model
        case, method = request.peek("case"), request.peek("method")
        language = request.peek("language").otherwise(self._screen.look.language).choice(LANGUAGES)
        if case.given or method.given:
            self._editing.look_at(
                case.among(model.cases, "load case") if case.given else None,
                method.among(methods_for(model), "method") if method.given else None,
            )
        self._screen.look = self._look(language)
        if method.given:
            self._screen.beside = []
        if not case.given or _differ(before.method, self._editing.outcome.method):
            self._screen.arrange_anew()
        self._step = FINISHED

    def _go_to_step(self, request: Field) -> None:
        self._step = request.peek("step").whole(0, 10**6) if request.peek("step").given else FINISHED

    def _set_grid(self, request: Field) -> None:
        self._grid = request.peek("grid").within(0) if request.peek("grid").given else None

    def _grid_step(self) -> float:
        return self._screen.usual_grid() if self._grid is None else self._grid

    # Handles

    def _handle(self, request: Field) -> Handle:
        view = request.peek("view")
        handle = self._editing.handle(request.peek("handle").text(), view.text() if view.given else None)
        if handle is None:
            raise ModelError("That is no longer there.")
        return handle

    def _choose(self, request: Field) -> Json:
        self._chosen = request.peek("handle").otherwise("").text()
        return {"kind": "chosen", "chosen": values_of(self._editing.handle(self._chosen))}

    def _move_of(self, handle: Handle, shift: Point) -> Move:
        frame = self._screen.frame_of(handle)
        if frame is None or handle.moved is None:
            raise ModelError("That cannot be dragged.")
        return Move(shift.conjugate(), frame.across, 0.0 if handle.figure else self._grid_step())

    def _take(self, request: Field) -> Json:
        self._drag = Drag(self._handle(request), self._editing.outcome)
        return self._choose(request)

    def _move(self, request: Field) -> Json | None:
        if self._drag is None:
            return None
        move = self._move_of(self._drag.handle, request.peek("shift").point())
        return self._during(self._editing.dragged(self._drag, move, self._screen.watched()))

    def _pause(self, _: Field) -> Json | None:
        return None if self._drag is None else self._during(self._editing.paused(self._drag))

    def _during(self, drag: Drag) -> Json:
        self._drag = drag
        values = drawn_values(drag.outcome)
        return {
            "kind": "drag",
            "panes": self._screen.during_drag(drag.outcome, self._step),
            "words": drag.refusal or drag.moved.words,
            "values": [figure(values.get(row.name), row.decimals, row.factor) for row in self._rows],
            "loadPath": load_path_of(drag.outcome, self._screen.look.language),
            **verdict_of(drag.outcome),
        }

    def _release(self, _: Field) -> None:
        if self._drag is not None:
            self._editing.release(self._drag)

    def _nudge(self, request: Field) -> None:
        handle = self._handle(request)
        move = self._move_of(handle, request.peek("way").point())
        stride = move.grid / move.scale if move.grid and handle.kind not in ("load", "thickness") else _NUDGE
        if request.peek("fine").otherwise(False).flag():
            stride = _FINE_NUDGE
            move = move._replace(grid=0.0)
        self._chosen = handle.name
        self._editing.release(
            self._editing.dragged(Drag(handle, self._editing.outcome), move._replace(shift=stride * move.shift))
        )

    def _type(self, request: Field) -> None:
        values = self._handle(request).values()
        value = values[request.peek("number").whole(0, len(values) - 1)]
        self._editing.change(value.changes(Field(request.peek("value").value, value.label)))

    def _delete(self, request: Field) -> None:
        handle = self._handle(request)
        if handle.removal is None:
            raise ModelError(f"{handle.title}: this cannot be deleted.")
        self._editing.change(handle.removal())

    # Building

    def _builder(self) -> Builder:
        outcome = self._editing.outcome
        if "joint" not in self._editing.controls.tools:
            raise ModelError(f"A {outcome.model.kind} has no joints to add.")
        return Builder(self._editing.manuscript, outcome.model, outcome.case)

    def _click_of(self, request: Field) -> Click:
        """In the view whose drawing is nearest."""
        outcome = self._editing.outcome
        on_page = request.peek("at").point().conjugate() + self._screen.size.imag * plane.UP
        views = list(zip(views_of(outcome.model.structure), self._screen.own_frames(), strict=False))
        if len(views) > 1:
            truss = truss_of(outcome.model)
            joints = truss.joints.values()
            views.sort(key=lambda own: min(abs(own[1].place(seen(truss, own[0], at)) - on_page) for at in joints))
        view, frame = views[0]
        hit = self._editing.handle(request.peek("handle").otherwise("").text())
        return Click(
            at=frame.in_model(on_page),
            step=self._grid_step() or round_step(_FINEST_CLICK * frame.across),
            view=view,
            joint=hit.subject if hit and hit.kind in ("joint", "support", "load") else "",
            bar=hit.subject if hit and hit.kind == "bar" else "",
        )

    def _click(self, request: Field) -> None:
        editing = self._editing
        tool = request.peek("tool").choice(set(editing.controls.tools) - {"delete"})
        start = editing.handle(self._chosen) if request.peek("joins").otherwise(False).flag() else None
        in_hand = "joint" if tool == "bar" else tool
        assert editing.controls.use is not None
        built = editing.controls.use(in_hand, self._click_of(request))
        editing.change(built.changes)
        self._chosen = built.chosen
        end = built.chosen.partition(":")[2]
        if tool == "bar" and start and start.kind == "joint" and start.subject != end:
            editing.change(self._builder().with_bar(start.subject, end), joined=bool(built.changes))

    def _add_joint(self, request: Field) -> None:
        builder = self._builder()
        name = request.peek("name").otherwise("").name() or free_name(builder.joints)
        typed = request.peek("at").items()
        dimensions = {len(at) for at in builder.joints.values()} or {2, 3}
        if len(typed) not in dimensions:
            raise request.peek("at").wrong(f"{' or '.join(map(str, sorted(dimensions)))} coordinates")
        place = tuple(Field(own.value, axis).number() for axis, own in zip("xyz", typed, strict=False))
        is_first = not builder.joints
        self._editing.change(builder.with_joint(name, place))
        self._chosen = f"joint:{name}"
        if is_first and len(place) == 3:
            self._screen.arrange_anew()

    def _setting(self, request: Field) -> None:
        key = request.peek("key").choice(("title", "length", "force", "stiff"))
        value = request.peek("value")
        if key == "stiff":
            hinges = [] if value.flag() else [Change(("hinges",), None)]
            self._editing.change([Change(("stiff",), value.flag()), *hinges])
        elif key == "title":
            is_translated = isinstance(value_at(self._editing.manuscript.tables, key), Mapping)
            self._editing.change([Change((key, self._screen.look.language) if is_translated else (key,), value.text())])
        else:
            self._editing.change([Change(("units", key), value.text())])
            self._screen.arrange_anew()

    def _add_case(self, request: Field) -> None:
        case = Field(request.peek("name").value, "The load case").name()
        if case not in self._editing.outcome.model.cases:
            self._editing.change([Change(("loads", case), {})])
        self._editing.look_at(case=case)

    def _replace(self, text: str, copies: Iterable[Copy] = ()) -> None:
        before = self._editing.outcome.model
        self._editing.replace(Manuscript.of(text, self._file.path, copies))
        if type(self._editing.outcome.model.structure) is not type(before.structure):
            self._screen.arrange_anew()

    def _set_text(self, request: Field) -> None:
        text = request.peek("text")
        if not isinstance(text.value, str):
            raise text.wrong("the model's text")
        self._replace(text.value.encode(errors="replace").decode(), self._editing.manuscript.copies)

    def _start(self, request: Field) -> None:
        text = starter(request.peek("form").text())
        self._replace(json.dumps(parse(text), indent=2) if self._file.path.suffix.lower() == ".json" else text)
        self._screen.arrange_anew()

    def _find_shape(self, _: Field) -> None:
        from graphostatik.shaping.finding import shape_model

        builder = self._builder()
        if not builder.joints:
            raise ModelError("There is no structure to find a shape for. Add its joints and bars first.")
        shaped = shape_model(replace(builder.model, tables=builder.tables), builder.case)
        moved = {joint: at for joint, at in shaped.joints.items() if at != builder.joints[joint]}
        self._editing.change(builder.with_joints_at(moved))
        warn(" ".join(line for line in shaped.report if " moves by " not in line))

    # Files

    def _save(self, request: Field) -> Json | None:
        keeps_copies = request.peek("keep").otherwise(False).flag()
        overwrites = request.peek("anyway").otherwise(False).flag()
        if request.peek("text").given:
            self._set_text(request)
        if keeps_copies:
            self._editing.catch_up(takes_changes=False)
        elif news := news_of_copies(self._editing.manuscript):
            return {"kind": "conflict", "news": news}
        if self._file.is_changed_elsewhere and not overwrites:
            return {"kind": "conflict", "file": self._file.path.name}
        manuscript = self._editing.manuscript
        self._file.write(manuscript.text, manuscript.files)
        self._opened = manuscript.text
        warn(f"Saved as {self._file.path}.")
        return None

    def _look_at_files(self, _: Field) -> Json:
        """When the user comes back from another window. Files that are still linked are followed at any request."""
        if news := news_of_copies(self._editing.manuscript):
            warn(f"{news} Save offers to take its changes.")
        return {"kind": "looked"}

    def _reload(self, _: Field) -> None:
        self._replace(self._file.read())

    def _download(self, request: Field) -> Json:
        kind = request.peek("kind").choice(downloads.KINDS)
        self._editing.refuse_if_outdated()
        made = downloads.download(kind, self._file.path.stem, self._editing.outcome, self._screen.look.language)
        return {"kind": "download", "name": made.name, "content": base64.b64encode(made.content).decode()}


def _differ(first: Method | None, second: Method | None) -> bool:
    """A load case may bring its own method, and with it other figures."""
    return first is not None and second is not None and first != second
