"""`draw` from end to end: the plate itself, or one of its views for teaching."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.comparison import working
from graphostatik.comparison.catalogue import asks_for_influence, method_for, method_for_case
from graphostatik.comparison.comparing import compare_model
from graphostatik.comparison.routes import Loading
from graphostatik.errors import ModelError, listing, warn
from graphostatik.model.amendments import FigureChange
from graphostatik.model.model import Model
from graphostatik.model.moving import MOVING
from graphostatik.plates.composition import Composition
from graphostatik.plates.design import design, plate_scales
from graphostatik.plates.finishing import figure_id, finished, lettered_pages
from graphostatik.plates.plate import Plate
from graphostatik.plates.request import Request, look_of, view_of
from graphostatik.plates.teaching.worksheets import variants, without_summary, worksheets
from graphostatik.sheet.pages import lacking_letters
from graphostatik.sheet.primitives import Page
from graphostatik.sheet.styles import Look
from graphostatik.tabular import csv_text


def draw_plate(model: Model, request: Request) -> Plate:
    scans = () if request.underlay is None else (request.underlay,)
    plate = replace(_plate(model, request), _names=partial(_names, model, request))
    return finished(plate, (*model.files, *scans))


def _names(model: Model, request: Request) -> str:
    from graphostatik.plates.amending.listing import names_in

    look = _look(model, request)
    return names_in(design(model, request, look), model, look)


def _look(model: Model, request: Request) -> Look:
    may_turn_signs = view_of(model, request) != "comparison" and not asks_for_influence(model, request.method)
    return look_of(model, request.style or ("colour" if request.underlay else None), request.lang, may_turn_signs)


def _warn_of(complaints: Mapping[str, str]) -> None:
    for complaint in complaints.values():
        warn(complaint)


def _plate(model: Model, request: Request) -> Plate:
    look = _look(model, request)
    if request.paper is not None:  # the author's scales go with the author's paper
        model = replace(model, settings=model.settings._replace(paper=None))
    is_construction = view_of(model, request) == "construction"
    _refuse_clashes(request, is_construction)
    if request.variants is not None:
        return _variants(model, request, look)
    if request.steps:
        from graphostatik.plates.teaching.slides import slides

        if model.settings.changes:
            _warn_of(design(model, request._replace(steps=False), look).complaints)
        courses = _courses(model, request._replace(paper=None), look)  # slides share out their room themselves
        pages = slides(list(courses.values()), look, request.paper, request.progress)
        return Plate(tuple(pages), _editable_text=request.editable_text, _is_series=True)
    composition = design(model, request, look)
    _warn_of(composition.complaints)
    if model.labels and request.figure is None:
        from graphostatik.plates.idle_labels import warn_of_idle_labels

        warn_of_idle_labels(model, composition)
    if request.worksheet:
        composition = without_summary(composition)
        if not composition.chapters:
            raise _calculated_has_no("worksheet")
    pages = lettered_pages(composition, look, request.figure, request.progress)
    plate = Plate(tuple(pages), _editable_text=request.editable_text)
    if request.underlay is not None:
        from graphostatik.plates.scans.underlay import underlaid

        page, notes = underlaid(pages, request.underlay, request.match or {}, look)
        return replace(plate, _pages=(page,), notes=tuple(notes))
    if request.worksheet:
        return replace(plate, _pages=worksheets(pages))

    def lesson() -> str:
        from graphostatik.plates.teaching.lesson import lesson_html

        return lesson_html(_courses(model, request, look), look, warned_of=lacking_letters(pages))

    return replace(plate, _lesson=lesson if is_construction else None)


def _calculated_has_no(option: str) -> ModelError:
    return ModelError(f"this plate is calculated, not constructed, so it has no {option}. Leave that option out.")


def _refuse_clashes(request: Request, is_construction: bool) -> None:
    options = {
        "steps": request.steps,
        "worksheet": request.worksheet or request.variants is not None,
        "underlay": request.underlay,
    }
    asked = [name for name, option in options.items() if option]
    if len(asked) > 1:
        raise ModelError(f"{' and '.join(asked)} cannot go together. Choose one.")
    if (request.steps or request.variants is not None) and not is_construction:
        raise _calculated_has_no(asked[0])
    if request.match and request.underlay is None:
        raise ModelError("matched points need a scan to be matched to. Give the underlay too.")


def _courses(model: Model, request: Request, look: Look) -> dict[str, Composition]:
    """What lessons and slides go through, by load case. Their steps need all figures, and they lay them out anew."""
    from graphostatik.comparison.recasting import recast

    changes = tuple(FigureChange(own.id, own.title, labels=own.labels) for own in model.settings.changes)
    model = replace(model, settings=model.settings._replace(changes=changes))
    courses = {}
    for case in _cases(model, request):
        method = request.method or method_for_case(model, case)
        other = recast(model, method, case)
        composition = design(
            other.model if other else model, request._replace(case=case, method=method, steps=True), look
        )
        if request.figure is not None:
            composition = _only(composition, figure_id(composition, str(request.figure)))
        courses[case or _only_case(model, request)] = composition
    return courses


def _only_case(model: Model, request: Request) -> str:
    if asks_for_influence(model, request.method):
        return MOVING
    return (model.plate_cases or model.cases)[0]


def _only(composition: Composition, figure: str) -> Composition:
    kept = [item for item in composition.figures if item.figure.id == figure]
    return composition._replace(chapters=(composition.chapters[0]._replace(groups=[kept]),))


def _cases(model: Model, request: Request) -> Sequence[str | None]:
    """One load case at a time; but a picked figure stays as it is on its plate."""
    method = method_for(model, request.method)
    cases = working.cases_for(model, method, request.case, for_plate=True)
    is_whole = len(cases) == 1 or method.loading == Loading.COMBINED or request.figure is not None
    if is_whole or (method == method_for(model, None) and _shows_only(model, method.overview)):
        return [request.case]
    return cases


def _shows_only(model: Model, overview: str) -> bool:
    """Whether the author has left the constructions off the plate. Its lesson then does without them too."""
    sources = (source for arrangement in model.settings.figures for source in arrangement.sources)
    return {source.rpartition("/")[2] for source in sources} == {overview}


def _of_fixed_loads(model: Model, look: Look) -> dict[str, str]:
    """The complaint, if the author's task names a load, which no variant would have."""
    if model.settings.task is None:
        return {}
    from graphostatik.plates.amending.typed_numbers import loads_in

    sizes = listing(loads_in(model.settings.task, look.language))
    complaint = f"plate.task: it says {sizes} in every variant, but their loads differ. Leave the sizes to the figure."
    return {"plate.task": complaint} if sizes else {}


def _variants(model: Model, request: Request, look: Look) -> Plate:
    pages: list[Page] = []
    records = []
    complaints = _of_fixed_loads(model, look)
    if asks_for_influence(model, request.method) and not (model.moving and model.moving.has_loads):
        raise ModelError("influence lines are the same for all loads. For variants give [moving] a train or a uniform.")
    models = variants(model, request.variants, request.seed)
    for number, variant in enumerate(models, 1):
        composition = design(variant, request, look)
        complaints |= composition.complaints
        pages += lettered_pages(without_summary(composition), look, request.figure)
        rows = compare_model(variant, request.method, request.case, None, plate_scales).rows
        records += [{"variant": number, "case": row.case, "name": row.name, "value": row.analytic} for row in rows]
        if request.progress:
            request.progress(number, len(models))
    _warn_of(complaints)
    key = Plate(tuple(pages), _editable_text=request.editable_text, _is_series=True)
    return replace(key, _pages=worksheets(pages), key=key, _key_table=csv_text(records))
