"""The functions that the package exports. The command does nothing that these cannot."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from graphostatik.analysis.solution import Solution
from graphostatik.analysis.solver import solve_model
from graphostatik.comparison.catalogue import SHAPE, Method, method_for_case, warn_of_unheeded
from graphostatik.comparison.comparing import RUNS, SEED, Hand, Progress, compare_model
from graphostatik.comparison.rows import Comparison
from graphostatik.comparison.soundness import examine
from graphostatik.comparison.unmet_wishes import notes_on_wishes
from graphostatik.diagnosis import Diagnosis
from graphostatik.errors import blaming, warn_of_idle
from graphostatik.model.model import Model
from graphostatik.reading.labels import refuse_stray_labels, warn_of_stray_labels
from graphostatik.reading.settings import with_choices, with_displacements
from graphostatik.reading.sources import Source, load

if TYPE_CHECKING:
    from graphostatik.analysis.domes.force_method import ElasticityEquations
    from graphostatik.comparison.recasting import Recast
    from graphostatik.plates.plate import Plate
    from graphostatik.reading.cad.importing import Imported
    from graphostatik.shaping.shaped_model import ShapedModel


def solve(model: Source, *, case: str | None = None) -> Solution:
    """The forces by algebra alone, for one load case or all."""
    loaded = load(model)
    with blaming(loaded.source):
        warn_of_stray_labels(loaded)
        if loaded.moving:
            from graphostatik.analysis.changing_loads.influence import solve_with_moving

            solution = solve_with_moving(loaded, case)
        else:
            solution = solve_model(loaded, loaded.select(case))
        return replace(solution, notes=(*solution.notes, *notes_on_wishes(loaded)))


def elasticity_equations(model: Source, *, case: str | None = None) -> list[ElasticityEquations]:
    """The force method for a dome with stiff rafters, checked against the stiffness method. Each prints itself."""
    from graphostatik.analysis.domes import force_method

    loaded = load(model)
    with blaming(loaded.source):
        return [force_method.elasticity_equations(loaded, name) for name in loaded.select(case)]


def compare(
    model: Source,
    *,
    method: str | None = None,
    case: str | None = None,
    pencil: float | None = None,
    runs: int = RUNS,
    seed: int = SEED,
    bars: Sequence[str] | None = None,
    joints: Sequence[str] | None = None,
    a: float | None = None,
    pole: Sequence[float] | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Graphic beside analytic results, and beside printed ones where the model has them."""
    loaded = load(model)
    with blaming(loaded.source):
        warn_of_stray_labels(loaded)
        method = method or method_for_case(loaded, case)
        recast = _recast(loaded, method, case)
        taken = recast.model if recast else loaded
        choices = {"bars": bars, "joints": joints, "a": a, "pole": pole, "names": None}
        chosen = with_choices(taken, **choices)
        warn_of_unheeded(taken, method, _given(choices))
        hand = None if pencil is None else Hand.checked(pencil, runs, seed)
        for option, is_given in (("runs", runs != RUNS), ("seed", seed != SEED)):
            if is_given and hand is None:
                warn_of_idle("this comparison", option, "It is for a pencil.")
        comparison = compare_model(chosen, method, case, hand, _plate_scales, progress, recast)
        notes = () if comparison.method == SHAPE else notes_on_wishes(loaded)
        return replace(comparison, notes=(*comparison.notes, *notes))


def _recast(model: Model, method: str | None, case: str | None) -> Recast | None:
    """The usual method takes a model as it is written, and so needs no import."""
    if not (method or model.settings.method) or model.kind.endswith("truss"):
        return None
    from graphostatik.comparison.recasting import recast

    return recast(model, method, case)


def _given(choices: Mapping[str, object]) -> list[str]:
    return [key for key, value in choices.items() if value is not None]


def _plate_scales(model: Model, method: Method, cases: Sequence[str]) -> Mapping[str, Mapping[str, float]]:
    from graphostatik.plates.design import plate_scales  # the sheet is needed only with a pencil

    return plate_scales(model, method, cases)


def draw(
    model: Source,
    *,
    method: str | None = None,
    case: str | None = None,
    figure: str | None = None,
    style: str | None = None,
    paper: str | None = None,
    lang: str = "en",
    view: str | None = None,
    pencil: float | None = None,
    runs: int = RUNS,
    seed: int = SEED,
    underlay: str | os.PathLike[str] | None = None,
    match: Mapping[str, Sequence[float]] | None = None,
    steps: bool = False,
    worksheet: bool = False,
    variants: int | None = None,
    editable_text: bool = False,
    provenance: bool = False,
    names: str | None = None,
    displacements: Sequence[str] | None = None,
    bars: Sequence[str] | None = None,
    joints: Sequence[str] | None = None,
    a: float | None = None,
    pole: Sequence[float] | None = None,
    progress: Progress | None = None,
) -> Plate:
    """Construct the forces, check them against the calculation, and set the plate."""
    from graphostatik.plates.drawing import draw_plate
    from graphostatik.plates.idle_options import warn_of_idle_options
    from graphostatik.plates.request import WITH_A_METHOD, Request, shows_wanted_shape

    loaded = load(model)
    with blaming(loaded.source):
        refuse_stray_labels(loaded)
        if (view or "construction") in WITH_A_METHOD and not displacements:
            method = method or method_for_case(loaded, case)
            recast = _recast(loaded, method, case)
            loaded = recast.model if recast else loaded
        choices = {"bars": bars, "joints": joints, "a": a, "pole": pole, "names": names}
        chosen = with_displacements(with_choices(loaded, **choices), displacements, view, method)
        request = Request(
            method=method,
            case=case,
            figure=figure,
            style=style,
            paper=paper,
            lang=lang,
            view=view,
            hand=None if pencil is None else Hand.checked(pencil, runs, seed),
            underlay=None if underlay is None else Path(underlay),
            match=match,
            steps=steps,
            worksheet=worksheet,
            variants=variants,
            seed=seed,
            editable_text=editable_text,
            progress=progress,
        )
        warn_of_idle_options(chosen if displacements else loaded, request, _given(choices), runs)
        plate = draw_plate(chosen.with_provenance() if provenance else chosen, request)
        notes = () if shows_wanted_shape(chosen, request) else notes_on_wishes(loaded)
        return replace(plate, notes=(*plate.notes, *notes))


def check(model: Source) -> Diagnosis:
    """Whether the structure is determinate, indeterminate or a mechanism. It needs no loads."""
    loaded = load(model)
    with blaming(loaded.source):
        return Diagnosis.of(loaded, examine(loaded))


def shape(model: Source, *, case: str | None = None) -> ShapedModel:
    """The model with its free joints moved, as little as gives it the forces under [wanted]."""
    from graphostatik.shaping.finding import shape_model

    loaded = load(model)
    with blaming(loaded.source):
        return shape_model(loaded, case)


def import_drawing(
    path: str | os.PathLike[str],
    *,
    tolerance: float | None = None,
    length: str | None = None,
    up: str | None = None,
    layers: Sequence[str] | None = None,
    blocks: Sequence[str] | None = None,
) -> Imported:
    """A model's text from the lines of a DXF or OBJ drawing, with a report of what was joined or left out."""
    from graphostatik.reading.cad.importing import import_file

    with blaming(os.fspath(path)):
        return import_file(Path(path), tolerance, length, up, _names(layers), _names(blocks))


def _names(names: Iterable[str] | None) -> list[str] | None:
    """One name may stand for a list of it."""
    if names is None:
        return None
    return [names] if isinstance(names, str) else list(names)


def new(form: str) -> str:
    """The text of a commented model file to start from."""
    from graphostatik.reading.starters import starter

    return starter(form)


def gallery(
    folder: str | os.PathLike[str],
    names: Iterable[str] = (),
    *,
    style: str | None = None,
    lang: str = "en",
    lean: bool = False,
    workers: int = 1,
    progress: Progress | None = None,
) -> list[Path]:
    """Draw the gallery, or the plates named. With several workers, a script must guard its main part."""
    from graphostatik.exhibition.gallery import Hanging, draw_gallery

    return draw_gallery(Path(folder), _names(names) or [], Hanging(style, lang, lean), workers, progress)
