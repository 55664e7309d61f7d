"""All that the page shows beside the drawing, as plain data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from graphostatik.editor.editing import Editing
from graphostatik.editor.handling import Handle
from graphostatik.editor.outcomes import Outcome, methods_for
from graphostatik.editor.results import has_unmet_wishes, load_path_of, results
from graphostatik.model.traits import framework_of, is_in_space
from graphostatik.model.truss import Framework
from graphostatik.model.units import FORCES, MILLIMETRES
from graphostatik.plates.teaching.lesson import as_html
from graphostatik.reading.rewriting import value_at
from graphostatik.wording import Term, plain, say

Json = dict[str, Any]


def state_of(editing: Editing, language: str) -> Json:
    """Only the keys that end in Html hold markup, and users' text is escaped there."""
    outcome = editing.outcome
    model = outcome.model
    truss = framework_of(model.structure)
    is_blank = truss is not None and not truss.joints
    methods = [] if is_blank else methods_for(model)
    return {
        "title": plain(model.title, language),
        "language": language,
        "text": editing.manuscript.text,
        "canUndo": bool(editing.done),
        "canRedo": bool(editing.undone),
        "cases": [[case, plain(Term("case", case), language)] for case in model.cases or [outcome.case]],
        "case": outcome.case,
        "methods": [[name, plain(say(f"method.{name}"), language)] for name in methods],
        "method": outcome.method.name if outcome.method else editing.method,
        "tools": editing.controls.tools,
        "units": model.units._asdict(),
        "unitChoices": {
            "length": _choices(MILLIMETRES, model.units.length, "a"),
            "force": _choices(FORCES, model.units.force, "F"),
        },
        "isBlank": is_blank,
        "isInSpace": is_in_space(model.structure),
        "stiff": _is_stiff(editing, truss) if truss and not is_in_space(truss) else None,
        "hasUnmetWishes": has_unmet_wishes(outcome),
        "bars": [bar.name for bar in truss.bars] if truss else [],
        "rows": [row._asdict() for row in results(outcome, language)],
        "loadPath": load_path_of(outcome, language),
        "stepsHtml": _steps(outcome, language),
        "notesHtml": _notes(outcome, language),
        **verdict_of(outcome),
    }


def _choices(units: Iterable[str], present: str, symbol: str) -> list[str]:
    return list(dict.fromkeys((*units, symbol, present)))


def _is_stiff(editing: Editing, truss: Framework) -> bool:
    return truss.is_frame or value_at(editing.manuscript.tables, "stiff") is True


def verdict_of(outcome: Outcome) -> Json:
    return {"verdict": outcome.verdict, "message": outcome.message}


def _steps(outcome: Outcome, language: str) -> list[str]:
    return [as_html(step.caption, language) for step in outcome.construction.steps] if outcome.construction else []


def _notes(outcome: Outcome, language: str) -> list[str]:
    """What a plate has under its figures and at its foot."""
    figures = [outcome.structure, *outcome.others] if outcome.structure else []
    shown = figures[:2] if outcome.has_moving_load else figures[:1]  # influence lines may stand beside it
    notes = [line.words for figure in shown for line in figure.lines]
    if outcome.construction:
        notes += [*outcome.construction.remarks, *outcome.construction.notices]
    return list(dict.fromkeys(as_html(note, language) for note in notes))


def values_of(handle: Handle | None) -> Json | None:
    if handle is None:
        return None
    values = [{"label": own.label, "shown": own.shown, "choices": list(own.choices)} for own in handle.values()]
    return {"name": handle.name, "title": handle.title, "values": values, "canDelete": handle.removal is not None}
