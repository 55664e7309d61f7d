"""The options of `draw`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from graphostatik import limits
from graphostatik.comparison.catalogue import asks_for_influence, method_for
from graphostatik.comparison.comparing import Hand, Progress
from graphostatik.comparison.routes import Loading
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework
from graphostatik.plates.idioms import idiom_of, painted
from graphostatik.reading.field import Field
from graphostatik.sheet.styles import STYLES, Look
from graphostatik.wording import LANGUAGES

_CALCULATED = ("forces", "work", "equations")
WITH_A_METHOD = ("construction", "comparison")
VIEWS = (*WITH_A_METHOD, "moments", *_CALCULATED)


class Request(NamedTuple):
    method: str | None = None
    case: str | None = None
    figure: str | None = None
    style: str | None = None
    paper: str | None = None
    lang: str = "en"
    view: str | None = None
    hand: Hand | None = None
    underlay: Path | None = None
    match: Mapping[str, Sequence[float]] | None = None
    steps: bool = False
    worksheet: bool = False
    variants: int | None = None
    seed: int = 0
    editable_text: bool = False
    progress: Progress | None = None


def look_of(model: Model, style: str | None, lang: str, may_turn_signs: bool = False) -> Look:
    """Influence lines and comparisons keep the program's signs, whatever the notation says."""
    name = (style or model.settings.style).casefold().replace("color", "colour")
    name = Field(name, "style").choice(STYLES)
    colours = {} if style and name == "engraved" else model.notation.colours  # asked for, as for a photocopy
    language = idiom_of(model, may_turn_signs).spoken(Field(lang, "lang").choice(LANGUAGES))
    look = Look(painted(STYLES[name], colours), language, model.units, has_border=model.notation.border)
    return look._replace(scale_steps=model.notation.scales or look.scale_steps)


def view_of(model: Model, request: Request) -> str:
    """One of VIEWS: that which is asked for, or else the author's, or else that which suits the model."""
    authors = model.settings.view
    if request.method is not None and authors in _CALCULATED:  # a method asks for a construction
        authors = None
    return Field(request.view or authors or _usual_view(model, request), "view").choice(VIEWS)


def _usual_view(model: Model, request: Request) -> str:
    if request.method is not None:
        return "construction"
    if model.settings.displacements:
        return "work"
    if model.is_calculated and asks_for_influence(model, None):
        return "construction"
    is_task = request.worksheet or request.variants is not None
    wants_method = model.settings.method or model.moving or is_task
    match model.structure:
        case Framework(is_frame=True) as frame if model.is_calculated or len(frame.bars) > limits.FRAME_BARS:
            return "moments"
        case Framework(kind="plane truss", is_constrained=True) if not wants_method:
            return "forces"
        case Beam() if model.is_calculated and not (request.hand or is_task):  # it has no lesson
            return "moments"
    return "construction"


def paper_of(model: Model, request: Request, view: str) -> str | None:
    """Of a plate without a construction. The author's paper is only for the author's plate."""
    is_the_authors = view == view_of(model, Request()) and request.case is None
    return request.paper or (model.settings.paper if is_the_authors else None)


def shows_wanted_shape(model: Model, request: Request) -> bool:
    """Only a method that finds it does. All other plates show the shape that the model has."""
    if model.wanted is None or model.is_calculated or view_of(model, request) not in WITH_A_METHOD:
        return False
    return method_for(model, request.method).loading == Loading.WANTED
