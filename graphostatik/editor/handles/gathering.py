"""What each kind of structure offers in the editor."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from graphostatik.editor.building import Builder
from graphostatik.editor.handles.bars import bar_handles
from graphostatik.editor.handles.beams import beam_handles
from graphostatik.editor.handles.cross_sections import section_handles
from graphostatik.editor.handles.cross_vaults import vault_handles
from graphostatik.editor.handles.force_plans import free_pole, plan_point_handles, pole_of_thrust
from graphostatik.editor.handles.joints import joint_handles
from graphostatik.editor.handles.masonry import arch_handles, wall_handles
from graphostatik.editor.handles.spans import LoadedLength
from graphostatik.editor.handles.tools import Use, on_beam, on_joints, on_span
from graphostatik.editor.handling import Handle
from graphostatik.editor.outcomes import Outcome
from graphostatik.editor.views import PLANE, origin_of
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.traits import free_joints
from graphostatik.model.truss import Framework
from graphostatik.plane import UP
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.reading.manuscripts import Manuscript


class Controls(NamedTuple):
    tools: tuple[str, ...] = ()  # that a click can use
    handles: Iterable[Handle] = ()  # later ones lie on top
    use: Use | None = None  # what a click does with one of the tools


def controls_of(manuscript: Manuscript, outcome: Outcome) -> Controls:
    if outcome.shows_other_shape:
        return Controls()
    structure = outcome.model.structure
    units = outcome.model.units
    span = LoadedLength(manuscript.tables, outcome.case, units, (0.0, 0.0), 0j)
    match structure:
        case Framework() if free_joints(structure):
            return _of_truss(structure, Builder(manuscript, outcome.model, outcome.case), outcome)
        case Body():
            return _of_body(structure, Builder(manuscript, outcome.model, outcome.case), outcome, span)
        case Beam():
            span = span._replace(ends=(0.0, structure.length), can_slant=True)
            handles = [*free_pole(outcome), *beam_handles(structure, span)]
            return Controls(("support", "load", "hinge", "delete"), handles, partial(on_beam, structure, span))
        case Arch():
            span = span._replace(ends=(0.0, structure.span), zero=ArchRing(structure).top * UP)
            return Controls(("load", "delete"), arch_handles(structure, span), partial(on_span, span))
        case CrossSection():
            return Controls(handles=section_handles(structure, manuscript.tables, outcome.case, units))
        case CrossVault():
            return Controls(handles=vault_handles(structure, units))
        case Wall():
            return Controls(handles=wall_handles(manuscript.tables, outcome.case, units))
    return Controls()


def _of_truss(truss: Framework, builder: Builder, outcome: Outcome) -> Controls:
    tools = ("joint", "bar", "support", "load", *(["hinge"] if truss.is_frame else []), "delete")
    handles = [*free_pole(outcome), *plan_point_handles(builder, outcome)]
    if truss.joints:
        handles += [*bar_handles(builder, truss), *joint_handles(builder, outcome)]
    return Controls(tools, handles, partial(on_joints, builder))


def _of_body(body: Body, builder: Builder, outcome: Outcome, span: LoadedLength) -> Controls:
    handles = list(pole_of_thrust(outcome, body) if body.through else free_pole(outcome))
    if outcome.case in body.spreads:
        left, right = sorted(body.places[name].real for name in (body.through[0], body.through[-1]))
        top = max(point.imag for point in body.points.values())
        span = span._replace(ends=(left, right), zero=complex(-origin_of(body, PLANE).real, top))
        handles += span.handles(("uniform", "linear"))
    handles += joint_handles(builder, outcome)
    return Controls(("joint", "support", "load", "delete"), handles, partial(on_joints, builder))
