"""What there is to show of a draft: its construction, its calculated diagrams, or why it has neither."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from graphostatik.analysis.frames.kinematics import free_motion
from graphostatik.analysis.solver import solve_model
from graphostatik.board.choices import Choices
from graphostatik.board.construction import GIVEN, Construction, Figure, Rank
from graphostatik.board.marks import Stroke, Tag
from graphostatik.board.measures import Found
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import (
    METHODS,
    Method,
    asks_for_influence,
    is_only_calculated,
    method_for,
    method_for_case,
)
from graphostatik.comparison.recasting import Recast, further_methods, recast
from graphostatik.comparison.routes import Loading
from graphostatik.comparison.soundness import Soundness, examine
from graphostatik.editor.bare import SOUND, bare_figure, frame_of
from graphostatik.editor.drafts import Draft
from graphostatik.editor.views import origin_of, seen, views_of
from graphostatik.errors import DisagreementError, GraphostatikError, MethodError, listing
from graphostatik.model.model import Model
from graphostatik.model.traits import framework_of, free_joints, is_unloaded
from graphostatik.plates.design import design
from graphostatik.plates.request import Request, look_of
from graphostatik.wording import plain

_OPEN = 1e-6  # of the largest force: a polygon that misses by more does not close
_GLANCING = 1e-6  # a sine
_IN_PLACE = 1e-9  # of a bar's length
_MOST_JOINTS_MOVED = 400  # of a frame whose motion is sought, by dense algebra


class Outcome(NamedTuple):
    model: Model
    case: str
    verdict: str  # checked, failing, drawn, calculated, unfinished, mechanism, indeterminate or refused
    message: str
    structure: Figure | None = None
    others: Sequence[Figure] = ()
    method: Method | None = None
    construction: Construction | None = None
    analytic: Mapping[str, float] = MappingProxyType({})

    @property
    def shows_other_shape(self) -> bool:
        """Some methods draw the shape that is wanted, not the one that the model has."""
        return self.method is not None and self.method.loading == Loading.WANTED

    @property
    def shows_its_case(self) -> bool:
        """Some methods combine the load cases, and influence lines have no use for them."""
        return self.method is None or self.method.loading not in (Loading.COMBINED, Loading.MOVING)

    @property
    def shows_its_loads(self) -> bool:
        return self.method is None or self.method.loading != Loading.COMBINED

    @property
    def has_moving_load(self) -> bool:
        return self.method is not None and self.method.loading == Loading.MOVING

    @property
    def choices(self) -> Choices | None:
        return self.construction.choices if self.construction else None


def checked(draft: Draft, case: str, method: str | None, choices: Choices | None = None) -> Outcome:
    """By the `method` of this name, or the model's own. With the `choices` of the drawing before, if they serve."""
    model = draft.model
    if draft.fault or (case not in model.cases and not asks_for_influence(model, method)):
        return _undrawn(draft, case, draft.fault or "Add a load to see its forces.")
    try:
        if other := recast(replace(model, printed={}, measured={}), method, case):
            return _of_recast(model, case, other, choices)
        if is_only_calculated(model, method) and case in model.cases:
            return _calculated(model, case)
        return _by_a_method(model, case, method, choices)
    except GraphostatikError as error:
        return checked(draft, case, method) if choices else _undrawn(draft, case, str(error), error)


def unchecked(model: Model, before: Outcome, watched: Collection[str] | None) -> Outcome | None:
    """For a drag: the construction alone, by the method and with the choices of the one before. None if that fails."""
    method = before.method
    if method is None or method.loading == Loading.COMBINED:
        return None
    if model.kind != before.model.kind or not method.takes(model):
        return None
    try:
        drawn = working.construct(model, method, before.case, inked=True, choices=before.choices, watched=watched)
    except Exception:  # a method counts on its check to refuse what it cannot do. A true fault recurs there
        return None
    return None if _may_move(model, drawn) else _of_construction(model, before.case, method, drawn)


def _may_move(model: Model, drawn: Construction) -> bool:
    """Whether it looks like a mechanism, of which a method would draw nonsense."""
    if frame := frame_of(model.structure):
        return bool(free_motion(frame))
    largest = max((abs(finding.value) for finding in drawn.findings.values()), default=0.0)
    return drawn.closing_error > _OPEN * largest or min(drawn.crossing_sines.values(), default=1.0) < _GLANCING


def _by_a_method(model: Model, case: str, asked: str | None, choices: Choices | None) -> Outcome:
    """The file's own method may need a regular shape. Unless it was chosen here, the general one then takes over."""
    name = asked or (method_for_case(model, case) if case in model.cases else None)
    method = method_for(replace(model, wanted=None), name)  # the shape in hand is what is edited, not the wanted one
    try:
        return _constructed(model, case, method, choices)
    except MethodError:
        general = METHODS[methods_for(model)[0]]
        if asked or general == method or case not in model.cases:
            raise
        return _constructed(model, case, general, None)


def methods_for(model: Model) -> list[str]:
    if is_only_calculated(model, None):
        return []
    return [name for name, method in METHODS.items() if method.takes(model)] + further_methods(model)


def _constructed(model: Model, case: str, method: Method, choices: Choices | None) -> Outcome:
    cases = model.cases if method.loading == Loading.COMBINED else [case]
    (worked,) = working.work_out(replace(model, printed={}, measured={}), method, cases, inked=True, choices=choices)
    working.verify([worked])
    drawn = _of_construction(model, case, method, worked.construction)
    if judged := worked.judgement:
        message = f"{plain(judged.words)} The calculation gives the same."
        verdict = "failing" if judged.verdict.fails else "checked"
        return drawn._replace(verdict=verdict, message=message, analytic=worked.analytic)
    if drawn.verdict == "calculated":
        return drawn._replace(analytic=worked.analytic)
    message = "The calculation gives the same."
    if drawn.shows_other_shape:
        message += " This is the wanted shape; choose another method to change the model."
    return drawn._replace(verdict="checked", message=message, analytic=worked.analytic)


def _of_recast(model: Model, case: str, other: Recast, choices: Choices | None) -> Outcome:
    """The construction stands beside the structure as it is written, which is the one that can be changed."""
    method = method_for(other.model, None)
    worked = working.work_out(other.model, method, [case], inked=True, choices=choices)
    working.verify(worked)
    (own,), _ = other.as_written(worked, {})
    figures = sorted(own.construction.figures, key=lambda figure: figure.rank)
    beside = [figure._replace(id=f"{method.name}-{figure.id}") for figure in figures]
    message = "The calculation gives the same."
    return Outcome(
        model, case, "checked", message, bare_figure(model, case), beside, method, own.construction, own.analytic
    )


def _of_construction(model: Model, case: str, method: Method, construction: Construction) -> Outcome:
    forces = {name: finding.value for name, finding in construction.findings.items()}
    drawn = Outcome(model, case, "drawn", "It is checked when you pause.", method=method, construction=construction)
    if any(finding.found == Found.CALCULATED for finding in construction.findings.values()):
        drawn = drawn._replace(verdict="calculated", message="Lines that no construction gives are calculated.")
    if drawn.shows_other_shape:
        return drawn._replace(structure=construction.figures[0], others=construction.figures[1:])
    if drawn.has_moving_load and case in model.cases:  # its figures leave the loads out
        return drawn._replace(structure=bare_figure(model, case), others=construction.figures)
    structure, others = _parted(model, case, construction.figures, forces)
    return drawn._replace(structure=structure, others=others)


def _calculated(model: Model, case: str) -> Outcome:
    solution = solve_model(model, [case])
    settings = model.settings._replace(figures=(), beside=(), changes=())
    plain_model = replace(model, printed={}, measured={}, settings=settings)
    composition = design(plain_model, Request(case=case, view="moments"), look_of(model, None, "en"))
    figures = [item.figure for item in composition.figures]
    structure, others = _parted(model, case, figures, {})
    message = "No construction finds these forces. They are calculated."
    if solution.indeterminacy:
        message = f"It is indeterminate to degree {solution.indeterminacy}, so its forces are calculated."
    values = solution[case].flat()
    listed = {row.subject for table in composition.tables for row in table.rows}  # the diagrams have the rest
    analytic = {name: value for name, value in values.items() if name in listed} or values
    return Outcome(model, case, "calculated", message, structure, others, analytic=analytic)


def _parted(
    model: Model, case: str, figures: Sequence[Figure], forces: Mapping[str, float]
) -> tuple[Figure | None, list[Figure]]:
    """The figure in which the structure can be changed, and the others with the main ones first."""
    own = next((figure for figure in figures if _shows_structure(model, figure)), None)
    others = (figure for figure in figures if figure is not own and not _only_pictures_givens(figure))
    return own or bare_figure(model, case, forces=forces), sorted(others, key=lambda figure: figure.rank)


def _only_pictures_givens(figure: Figure) -> bool:
    """As the sketch of a train does. It is worth no pane."""
    is_minor = figure.rank in (Rank.PICTURE, Rank.SPARE)
    return is_minor and all(own.step == GIVEN for part in figure.parts for own in part.entries)


def _shows_structure(model: Model, figure: Figure) -> bool:
    truss = free_joints(model.structure)
    if figure.parts[0].scale.kind != "length":
        return False
    if truss is None or not truss.bars:
        return True
    views = views_of(truss)
    bar = truss.bars[-1]
    for view, part in zip(views, figure.parts, strict=False):
        start = seen(truss, view, truss.joints[bar.start]) - origin_of(truss, view)
        strokes = (entry.mark for entry in part.entries if isinstance(entry.mark, Stroke))
        own = (stroke for stroke in strokes if stroke.tag == Tag("bar", view) and stroke.subject == bar.name)
        if not any(abs(stroke.points[0] - start) <= _IN_PLACE * truss.length(bar) for stroke in own):
            return False
    return len(figure.parts) >= len(views)


def _undrawn(draft: Draft, case: str, reason: str, error: GraphostatikError | None = None) -> Outcome:
    model = draft.model
    if lack := _lack(model):
        return Outcome(model, case, "unfinished", lack, bare_figure(model, case))
    soundness = _soundness(draft)
    figure = bare_figure(model, case, soundness)
    if soundness.verdict in ("mechanism", "near-mechanism"):
        return Outcome(model, case, "mechanism", plain(soundness.remark), figure)
    if soundness.verdict == "indeterminate" and not isinstance(error, DisagreementError):
        return Outcome(model, case, "indeterminate", plain(soundness.remark), figure)
    has_no_load = error is None or (case in model.cases and is_unloaded(model.structure, case))
    if has_no_load and not draft.fault:
        return Outcome(model, case, "unfinished", "It stands. Add a load to see its forces.", figure)
    return Outcome(model, case, "refused", reason[0].upper() + reason[1:] if " " in reason[:9] else reason, figure)


def _lack(model: Model) -> str:
    truss = framework_of(model.structure)
    if truss is None:
        return ""
    if not truss.joints:
        return "Choose Bar, and click from joint to joint. Or start from a form, or trace a scan."
    loose = [joint for joint, bars in truss.bars_at.items() if not bars]
    if loose:
        return f"No bar reaches {listing(loose)} yet."
    return "" if truss.supports else "It has no support yet. Choose Support, and click a joint."


def _soundness(draft: Draft) -> Soundness:
    if frame := frame_of(draft.model.structure):
        motion = free_motion(frame) if frame.dimension == 2 and len(frame.joints) <= _MOST_JOINTS_MOVED else {}
        remark = "It is a mechanism, and can move as the dashed lines show."
        return Soundness("mechanism", remark, motion=motion) if motion else SOUND
    truss = framework_of(draft.model.structure)
    if truss is None or not all(map(truss.length, truss.bars)):
        return SOUND
    is_slip = bool(draft.fault) and not truss.shaped  # such as a joint on a bar, which says more
    return SOUND if is_slip else examine(draft.model)
