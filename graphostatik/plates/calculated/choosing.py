"""Which calculated plate a view gives for each kind of structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework
from graphostatik.plates.composition import Composition
from graphostatik.plates.request import Request, paper_of, view_of


def compose_calculated(model: Model, request: Request, view: str) -> Composition:
    """`view` is one that needs no method."""
    paper = request.paper or model.settings.paper
    match model.structure:
        case Beam() as beam if view == "moments" and not (request.method or request.hand):
            from graphostatik.plates.calculated.beams import compose_beam_forces

            return compose_beam_forces(model, beam, _cases(model, request), paper)
        case Framework(is_frame=True) as frame if view == "moments" and not request.hand:
            composition = _of_frame(model, frame, _cases(model, request), paper)
        case _ if view == "moments":
            raise MethodError("the view moments is calculated, for a frame and without a pencil. Give [sections] an I.")
        case _:
            composition = _of_truss(model, request, view)
    return composition._replace(paper=paper_of(model, request, view))


def _cases(model: Model, request: Request) -> Sequence[str]:
    return model.plate_cases if request.case is None and model.settings.cases else model.select(request.case)


def _of_frame(model: Model, frame: Framework, cases: Sequence[str], paper: str | None) -> Composition:
    from graphostatik.plates.calculated.domes import compose_moments
    from graphostatik.plates.calculated.plane_frames import compose_frame_forces

    is_compared = bool(model.settings.beside or model.printed or model.measured) and frame.has_all_sections
    if frame.dimension == 3 or (is_compared and not any(map(any, frame.frame_loads.values()))):
        return compose_moments(model, cases)
    return compose_frame_forces(model, cases, paper)


def _of_truss(model: Model, request: Request, view: str) -> Composition:
    from graphostatik.plates.calculated.force_method import compose_elasticity
    from graphostatik.plates.calculated.trusses import compose_forces
    from graphostatik.plates.calculated.virtual_work import compose_work

    if request.hand or request.method:
        raise MethodError(f"the view {view} is calculated, without a method or a pencil. Add --view construction.")
    if view != view_of(model, Request()):  # the author's words and printed steps are for another plate
        model = replace(model, settings=model.settings._replace(subtitle=None, note=None, printed=()))
    cases = _cases(model, request)
    if view == "forces" and model.kind not in ("plane truss", "space truss"):
        raise MethodError("the view forces is for a pin-jointed truss. Leave that option out.")
    composers = {"forces": compose_forces, "work": compose_work, "equations": compose_elasticity}
    return composers[view](model, cases)
