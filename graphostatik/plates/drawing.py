"""From a model to its plate: construct, check, compose, lay out."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from graphostatik.comparison import working
from graphostatik.comparison.catalogue import method_for
from graphostatik.model.field import Field
from graphostatik.model.model import Model
from graphostatik.plates.composition import compose
from graphostatik.plates.plate import Plate, lay_out, lettered_pages, one_figure
from graphostatik.sheet.styles import STYLES, Look
from graphostatik.wording import LANGUAGES


class Request(NamedTuple):
    method: str | None = None
    case: str | None = None
    figure: str | None = None
    style: str | None = None
    paper: str | None = None
    lang: str = "en"
    editable_text: bool = False


def look_of(model: Model, style: str | None, lang: str) -> Look:
    name = (style or model.settings.style).casefold().replace("color", "colour")
    return Look(STYLES[Field(name, "style").choice(STYLES)], Field(lang, "lang").choice(LANGUAGES), model.units)


def draw_plate(model: Model, request: Request) -> Plate:
    look, method = look_of(model, request.style, request.lang), method_for(model, request.method)
    cases = working.cases_for(model, method, request.case, for_plate=True)
    worked = working.work_out(model, method, cases, inked=True)
    working.verify(worked)
    as_designed = method == method_for(model, None) and cases == working.cases_for(model, method, None, for_plate=True)
    if request.paper is not None:
        model = replace(model, settings=model.settings._replace(paper=None))
    composition = compose(model, method.name, worked, as_designed and bool(model.settings.figures))
    pages = lettered_pages(lay_out(composition, look, request.paper or (model.settings.paper if as_designed else None)))
    if request.figure is not None:
        pages = [one_figure(pages, composition, str(request.figure))]
    return Plate(tuple(pages), request.editable_text)
