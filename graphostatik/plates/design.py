"""What stands on a plate: a checked construction, one by an uncertain hand, a comparison or a frame's moments."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.board.construction import Figure, Scale
from graphostatik.comparison import working
from graphostatik.comparison.as_shown import without_hidden
from graphostatik.comparison.catalogue import (
    Method,
    asks_for_influence,
    is_calculated_beam,
    method_for,
)
from graphostatik.comparison.comparing import Hand, compare_model
from graphostatik.comparison.spread import attempt, pencil_for
from graphostatik.comparison.working import Worked
from graphostatik.errors import DisagreementError
from graphostatik.model.combinations import ENVELOPE
from graphostatik.model.model import Model
from graphostatik.plates.composition import Composition
from graphostatik.plates.constructions import compose
from graphostatik.plates.finishing import BY_PENCIL
from graphostatik.plates.low_sheets import for_handout
from graphostatik.plates.request import Request, look_of, paper_of, view_of
from graphostatik.plates.scale_groups import fixed_at, rescaled
from graphostatik.sheet.styles import Look
from graphostatik.wording import Number, Words, say

# For a comparison plate, unless another is asked for. benchmarks/pencil_fit.py fits its width to Tafel Ia's case P1.
_BAND_HAND = Hand(uncertainty=0.09, runs=50, seed=0)
_ROOMY_PAPER = "A0"  # on which figures keep the scales that their author gave them

_ScalesByCase = dict[str, dict[str, float]]


def design(model: Model, request: Request, look: Look) -> Composition:
    view = view_of(model, request)
    if view == "comparison":
        composition = _differences(model, request)._replace(paper=paper_of(model, request, view))
        return _amended(composition, model, request.case, look)
    is_asked_for = request.method or request.hand or request.view
    if view == "construction" and (is_asked_for or not is_calculated_beam(model) or asks_for_influence(model, None)):
        return _construction(model, request, look).bringing_out(str(request.figure))
    from graphostatik.plates.calculated.choosing import compose_calculated

    composition = compose_calculated(model, request, "moments" if view == "construction" else view)
    return _amended(composition, model, request.case, look).bringing_out(str(request.figure))


def _amended(composition: Composition, model: Model, case: str | None, look: Look) -> Composition:
    if not model.settings.given & {"task", "outline", "changes"}:
        return composition
    from graphostatik.plates.amending.applying import amended

    return amended(composition, model, case, look)


def _construction(model: Model, request: Request, look: Look) -> Composition:
    method = method_for(model, request.method)
    cases = working.cases_for(model, method, request.case, for_plate=True)
    worked = working.work_out(model, method, cases, inked=True)
    working.verify(worked)
    if request.hand is not None:
        return _by_hand(model, method, worked, request.hand, request.paper, look)
    is_picked = any(str(request.figure).startswith(own.id) for own in worked[0].construction.figures[:1])
    if not (request.steps or is_picked or model.settings.figures):  # these need the first figure whole
        worked = for_handout(worked, request.paper or model.settings.paper)
    return _composed(model, method, worked, request.paper, look)


def _composed(model: Model, method: Method, worked: Sequence[Worked], paper: str | None, look: Look) -> Composition:
    composition = _arranged(model, method, [without_hidden(model, one) for one in worked], paper, look.language)
    return _amended(composition, model, worked[0].case if len(worked) == 1 else None, look)


def _arranged(model: Model, method: Method, worked: Sequence[Worked], paper: str | None, language: str) -> Composition:
    """The author's arrangement, and the paper that goes with it, hold only for its own method and cases."""
    settings = model.settings
    usual_cases = working.cases_for(model, method, None, for_plate=True)
    is_own_view = settings.view in (None, "construction")
    is_arranged = bool(settings.figures) and is_own_view and method == method_for(model, None)
    is_arranged &= tuple(one.case for one in worked) in (usual_cases, (ENVELOPE,))
    if paper is None and is_own_view and (is_arranged or not settings.figures):
        return compose(model, method.name, worked, settings.paper, is_arranged, language)._replace(zoom=settings.zoom)
    return compose(model, method.name, worked, paper, is_arranged, language)


def _scales(worked: Sequence[Worked], composition: Composition, look: Look) -> _ScalesByCase:
    """For each case, the scale on the plate of each of its method's groups, and of each kind for scrap paper."""
    on_sheet = composition.sheets(look).scales
    found: _ScalesByCase = {one.case: {} for one in worked}
    for scale in _scales_in(item.figure for item in composition.figures):
        for own in found.values():
            own.setdefault(f"any {scale.kind}", on_sheet[scale.group])
        if scale.source:
            case, group = scale.source
            found[case].setdefault(group, on_sheet[scale.group])
    for one in worked:
        own = found[one.case]
        own |= {group: own[twin] for group, twin in one.construction.twins.items() if twin in own}
    return found


def plate_scales(model: Model, method: Method, cases: Sequence[str]) -> _ScalesByCase:
    """The scales at which `draw` would print these cases: together if its plate shows them together, else singly.

    A plate that is composed for one load case lends its sheet to the others.
    """
    usual_cases = working.cases_for(model, method, None, for_plate=True)
    is_composed = bool(model.settings.figures) and method == method_for(model, None)
    if is_composed and len(usual_cases) == 1 and ENVELOPE not in cases:
        return _on_the_same_sheet(model, method, usual_cases[0], cases)
    are_together = model.settings.view is None and tuple(cases) == usual_cases
    found: _ScalesByCase = {}
    for batch in [cases] if are_together else [[case] for case in cases]:
        found |= _as_printed(model, method, working.work_out(model, method, batch, inked=True))
    return found


def _as_printed(model: Model, method: Method, worked: Sequence[Worked]) -> _ScalesByCase:
    look = look_of(model, None, "en")
    return _scales(worked, _composed(model, method, worked, None, look), look)


def _on_the_same_sheet(model: Model, method: Method, shown: str, cases: Sequence[str]) -> _ScalesByCase:
    """Lengths keep their scales. Those of forces change so that each case's largest force is as long on paper."""
    if model.settings.view == "comparison":  # its figures are those of the drawing that it judges
        model = replace(model, settings=model.settings._replace(view=None, paper=_ROOMY_PAPER))
    worked = {one.case: one for one in working.work_out(model, method, sorted({shown, *cases}), inked=True)}
    pattern = worked[shown]
    printed = _as_printed(model, method, [pattern])[shown]
    of_forces = {"any force"} | {own.group for own in _scales_in(pattern.construction.figures) if own.kind == "force"}
    found = {}
    for case in cases:
        ratio = _largest_force(worked[case]) / _largest_force(pattern)
        own = {group: scale for group, scale in printed.items() if group not in pattern.construction.twins}
        own |= {group: scale * ratio for group, scale in own.items() if group in of_forces}
        found[case] = own | {group: own[twin] for group, twin in worked[case].construction.twins.items() if twin in own}
    return found


def _scales_in(figures: Iterable[Figure]) -> list[Scale]:
    return [scale for figure in figures for part in figure.parts for scale in (part.scale, part.height_scale) if scale]


def _largest_force(one: Worked) -> float:
    listed = (finding for finding in one.construction.findings.values() if not finding.repeated)
    return max((abs(finding.value) for finding in listed if finding.kind == "force"), default=0.0) or 1.0


def _by_hand(
    model: Model, method: Method, worked: Sequence[Worked], hand: Hand, paper: str | None, look: Look
) -> Composition:
    """One attempt with the pencil, whose main figures have the scales of the exact plate.

    Where its note and its errors leave no room for those, it is drawn again at scales that fit: the pencil's width
    holds on the paper that is printed.
    """
    exact = _scales(worked, _composed(model, method, worked, paper, look), look)
    composition = _attempted(model, method, worked, hand, paper, exact, look)
    if composition.paper is None:  # it grows until all fits
        return composition
    fitting = _scales(worked, composition, look)
    pairs = ((scale, fitting[case].get(group, scale)) for case, own in exact.items() for group, scale in own.items())
    are_kept = all(math.isclose(*pair) for pair in pairs)
    return composition if are_kept else _attempted(model, method, worked, hand, paper, fitting, look)


def _attempted(
    model: Model,
    method: Method,
    worked: Sequence[Worked],
    hand: Hand,
    paper: str | None,
    scales: _ScalesByCase,
    look: Look,
) -> Composition:
    attempts = []
    for one in worked:
        pencil = pencil_for(hand.uncertainty, scales[one.case], hand.seed, one.case)
        drawn = attempt(model, method, one, pencil, inked=True)
        if one.judgement:  # whether and where masonry fails is not left to a hand
            drawn = drawn._replace(remarks=(say("note.verdict_exact"), *one.construction.remarks))
        attempts.append(one._replace(construction=drawn._replace(notices=one.construction.notices)))

    def as_drawn(scale: Scale) -> Scale:
        if scale.source is None or scale.group.endswith("/side"):
            return scale
        case, group = scale.source
        if group not in scales[case]:
            return scale
        fixed = fixed_at(scale, scales[case][group])
        return fixed._replace(group=fixed.group + BY_PENCIL)

    composition = _composed(model.with_provenance(), method, attempts, paper, look)
    composition = composition.with_parts(partial(rescaled, as_drawn))
    note = _errors_note(model, attempts, hand)
    chapters = (
        chapter._replace(heading=chapter.heading._replace(findings=(note, *chapter.heading.findings)))
        for chapter in composition.chapters
    )
    return composition._replace(chapters=tuple(chapters))


def _errors_note(model: Model, attempts: Sequence[Worked], hand: Hand) -> Words:
    closing = max(one.construction.closing_error for one in attempts)
    misses = [
        abs(finding.value - one.analytic[name])
        for one in attempts
        for name, finding in one.construction.findings.items()
        if finding.kind in ("force", "ordinate")  # which is the force under a unit load
    ]
    if not misses and not closing:
        return say("note.by_hand_no_force", pencil=Number(hand.uncertainty))
    return say(
        "note.by_hand" if closing else "note.by_hand_open",
        pencil=Number(hand.uncertainty),
        unit=model.units.force,
        closing=Number(float(f"{closing:.2g}")),
        worst=Number(float(f"{max(misses, default=0.0):.2g}")),
    )


def _differences(model: Model, request: Request) -> Composition:
    from graphostatik.plates.differences import compose_differences

    hand = request.hand or (None if model.is_calculated else _BAND_HAND)
    comparison = compare_model(model, request.method, request.case, hand, plate_scales, request.progress)
    if not comparison.agrees:
        raise DisagreementError("the drawing and the calculation disagree. `graphostatik compare` shows where.")
    return compose_differences(model, comparison, hand and hand.uncertainty, is_fitted=hand is _BAND_HAND)
