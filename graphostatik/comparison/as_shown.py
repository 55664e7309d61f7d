"""A plate composed by hand may leave figures out. What was measured in those counts as found aside."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from graphostatik.board.measures import Found
from graphostatik.comparison.catalogue import Method, method_for
from graphostatik.comparison.routes import Loading
from graphostatik.comparison.working import Worked, cases_for
from graphostatik.model.combinations import ENVELOPE
from graphostatik.model.model import Model


def as_on_plate(model: Model, method: Method, worked: Sequence[Worked]) -> list[Worked]:
    """The author's choice of figures holds only for the plate's own method, and for all its load cases together."""
    settings = model.settings
    worked = [without_hidden(model, one) for one in worked]
    if not settings.figures or settings.view not in (None, "construction") or method != method_for(model, None):
        return list(worked)
    on_plate = cases_for(model, method, None, for_plate=True)
    if method.loading == Loading.COMBINED:
        on_plate = (ENVELOPE,)
    by_case = {one.case: one for one in worked}
    if by_case.keys() >= set(on_plate):
        for case in on_plate:
            by_case[case] = as_shown(by_case[case], shown_figures(model, case, is_first=case == on_plate[0]))
    return list(by_case.values())


def without_hidden(model: Model, one: Worked) -> Worked:
    hidden = {change.id.removesuffix(f"-{one.case}") for change in model.settings.changes if change.hide}
    return as_shown(one, {own.figure for own in one.construction.findings.values()} - hidden) if hidden else one


def shown_figures(model: Model, case: str, is_first: bool) -> set[str]:
    """The IDs of the method's figures that stand on the plate for a load case."""
    on_plate = (arrangement for arrangement in model.settings.figures if not arrangement.spare)
    sources = (source.rpartition("/") for arrangement in on_plate for source in arrangement.sources)
    return {name for own_case, _, name in sources if own_case == case or (is_first and not own_case)}


def as_shown(one: Worked, shown: Collection[str]) -> Worked:
    findings = dict(one.construction.findings)
    for name, finding in findings.items():
        if finding.found == Found.DRAWN and finding.figure not in shown:
            findings[name] = finding._replace(found=Found.ASIDE)
    return one._replace(construction=one.construction._replace(findings=findings))
