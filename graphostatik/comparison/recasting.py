"""A method takes a structure however it was written: a beam, a frame and an arch are recast as each other.

The method then works on the recast model, and a plate is that of the recast model, with its signs. Only here are the
names and signs of results carried between the two: printed values one way, and the rows of `compare` the other.
"""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from graphostatik.analysis.solver import solve_model
from graphostatik.board.construction import Finding
from graphostatik.board.measures import Reckoned
from graphostatik.comparison.catalogue import METHODS, Method, method_for_case, method_named
from graphostatik.comparison.working import Worked, calculate_only, cases_for, work_out
from graphostatik.errors import GraphostatikError, MethodError, warn
from graphostatik.model.model import Model, Settings
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.traits import supports_of
from graphostatik.model.truss import Framework
from graphostatik.problems.skeletons import arch_frame, held_by, holder_of, lettered_frame
from graphostatik.problems.straight_frames import Twin, as_beam, is_straight, twins
from graphostatik.reading.structures.three_hinged_frames import as_arch, is_three_hinged

_Plane = Framework | Beam | Body
_ByCase = Mapping[str, Mapping[str, float]]

_OF_ARCHES = "funicular"  # the others that take [points] take no hinges, or take a frame as it is
_OF_ITS_OWN_PLATE = ("view", "figures", "figure_word", "table", "beside", "displacements", "printed", "zoom")


class Recast(NamedTuple):
    model: Model  # as the method takes it
    written: Mapping[str, Worked]  # by load case: what `solve` gives for the model as it was written
    twins: Mapping[str, Mapping[str, Twin]]  # by load case, and by the names in that

    def as_written(
        self, worked: Sequence[Worked], spreads: _ByCase
    ) -> tuple[list[Worked], dict[str, Mapping[str, float]]]:
        """The findings and their spreads with a pencil, beside the calculation of the model as it was written."""
        renamed = []
        own_spreads: dict[str, Mapping[str, float]] = {}
        for one in worked:
            found = one.construction.findings
            sources = _sources(self.twins[one.case], {name: finding.value for name, finding in found.items()})
            findings = {name: _restated(found[source], sign) for name, (source, sign) in sources.items()}
            placed = (name for name in sources if f"{name}.at" in self.written[one.case].analytic)
            findings |= {f"{name}.at": _place(self.twins[one.case][name], found) for name in placed}
            drawn = one.construction._replace(findings=findings)
            renamed.append(self.written[one.case]._replace(construction=drawn, noise=one.noise))
            spread = spreads.get(one.case, {})
            own_spreads[one.case] = {name: spread[source] for name, (source, _) in sources.items() if source in spread}
        return renamed, own_spreads


def _restated(finding: Finding, sign: int) -> Finding:
    """Without what holds only under its other name."""
    return finding._replace(value=finding.value if sign > 0 else -finding.value, label=None, repeated=False)


def _place(twin: Twin, found: Mapping[str, Finding]) -> Finding:
    """Of an extreme. Among equal moments the first counts, and a station before a turn between two."""
    heights = []
    for (source, sign), (start, way) in zip(twin.sources, twin.places, strict=True):
        if not way or f"{source}.at" in found:
            at = start + way * float(found[f"{source}.at"].value) if way else start
            heights.append((abs(way), at, sign * found[source].value))
    place = Peak("", 0, 0, twin.seeks).place_among([(at, moment) for _, at, moment in sorted(heights)])
    return _restated(found[source], 1)._replace(value=Reckoned(place), kind="length")


def _sources(paired: Mapping[str, Twin], values: Mapping[str, float]) -> dict[str, tuple[str, int]]:
    """For each result that these values tell of, the one that gives it, and the sign that it takes."""
    return {
        name: max(twin.sources, key=lambda source: twin.seeks * source[1] * values[source[0]])
        for name, twin in paired.items()
        if all(source in values for source, _ in twin.sources)
    }


def recast(model: Model, name: str | None, case: str | None) -> Recast | None:
    """For the method of this name, or the file's own. None if that takes the model as it is, or in no form."""
    asked = name or model.settings.method or method_for_case(model, case)
    if not asked:
        return None
    method = method_named(asked)
    if not _takes_recast(method, model):
        _refuse_unable(method, model, case)
        return None
    cases = model.select(case)
    is_own = model.settings.method is not None and method == method_named(model.settings.method)
    own = _only(model.structure, cases)
    try:
        written = {one.case: one for one in calculate_only(_held(model, own), cases, strict=is_own)}
        structure = _recast(own, model, method)
    except MethodError as refusal:
        raise MethodError(f"the method {method.name} cannot do this {model.kind}: {refusal}") from None
    settings = model.settings._replace(method=method.name, cases=model.settings.cases if case is None else ())
    if not is_own:
        settings = settings._replace(**{key: Settings._field_defaults[key] for key in _OF_ITS_OWN_PLATE})
    other = Model(model.title, model.units, structure, settings=settings, source=model.source, files=model.files)
    labels = {name: own for name, own in model.labels.items() if name in supports_of(structure)}
    other = replace(other, labels=labels, notation=model.notation)
    paired = {case: _twins(own, structure, one) for case, one in written.items()}
    printed = _carried_over({case: one.printed for case, one in written.items()}, paired, other)
    measured = _carried_over({case: one.measured for case, one in written.items()}, paired, other)
    return Recast(replace(other, printed=printed, measured=measured), written, paired)


def _refuse_unable(method: Method, model: Model, case: str | None) -> None:
    """One kind holds cables, arches and bodies, so only a trial tells which methods can do this one."""
    if method.takes(model) or model.is_calculated or model.kind not in (Body.kind, "plane frame", "beam"):
        return
    bare = replace(model, printed={}, measured={})
    if able := [name for name, other in METHODS.items() if _can_do(other, bare, case)]:
        raise MethodError(f"the method {method.name} cannot do a {model.kind}. Use {' or '.join(able)}.")


def _can_do(method: Method, model: Model, case: str | None) -> bool:
    with suppress(GraphostatikError), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        other = recast(model, method.name, case) if _takes_recast(method, model) else None
        taken = other.model if other else model
        if method.takes(taken):
            return bool(work_out(taken, method, cases_for(taken, method, case, for_plate=False), inked=False))
    return False


def _held(model: Model, own: _Plane) -> Model:
    """Bars on rollers alone are a beam as long as nothing pushes them along, but the frames' solver needs a pin."""
    if isinstance(own, Framework) and is_straight(own) and not any(one.holds_along for one in own.bearings.values()):
        beam = as_beam(own)
        if beam.bearers and not any(map(beam.has_normal_force, beam.loads)):
            return replace(model, structure=replace(own, bearings=held_by(beam).skeleton.bearings))
    return model


def further_methods(model: Model) -> list[str]:
    """The names of those that take the model only when it is recast."""
    match model.structure:
        case Framework(is_frame=True, dimension=2) as frame if not is_straight(frame) and not is_three_hinged(frame):
            return []
        case Body() as body if len(body.through) != 3 or not body.outline:
            return []
    return [name for name, method in METHODS.items() if _takes_recast(method, model)]


def _takes_recast(method: Method, model: Model) -> bool:
    """Whether the method cannot do the model as it is written, but can do the kind that it is recast as."""
    match model.structure:
        case Framework(is_frame=True, dimension=2) as frame if is_straight(frame):
            holders = sum(support.holds_along for support in frame.bearings.values())
            kind = "plane frame" if holders != 1 and "beam" not in method.routes else "beam"
        case Framework(is_frame=True, dimension=2) if method.name == _OF_ARCHES:
            kind = Body.kind
        case Beam(kind="beam") | Body():
            kind = "plane frame"
        case _:
            return False
    return model.kind not in method.routes and kind in method.routes


def _only(structure: object, cases: Sequence[str]) -> _Plane:
    """Another load case may hold what the method cannot take."""
    assert isinstance(structure, _Plane)
    tables = {key: getattr(structure, key) for key in ("loads", "frame_loads", "spreads") if hasattr(structure, key)}
    kept = {key: {case: table[case] for case in cases if case in table} for key, table in tables.items()}
    return replace(structure, **kept)  # type: ignore[arg-type]


def _recast(structure: _Plane, model: Model, method: Method) -> _Plane:
    if isinstance(structure, Body):
        return arch_frame(structure)
    if isinstance(structure, Beam):
        return lettered_frame(_held_once(structure))
    if not is_straight(structure):
        return as_arch(structure, model.units)
    beam = as_beam(structure)
    if "beam" in method.routes:
        return beam
    if beam.degree:
        raise MethodError(f"it is statically indeterminate to degree {beam.degree}. Use `solve`, or no method.")
    return replace(structure, bearings=_held_once(beam).skeleton.bearings)


def _held_once(beam: Beam) -> Beam:
    """A beam that nothing pushes along may have any number of pins, but a determinate frame has one."""
    if len(beam.holders) == 1 or not beam.bearers:
        return beam
    if len(beam.restraints) - len(beam.bearers) > 1:
        raise MethodError("its guides all hold it along its axis, so as a frame it is indeterminate. Use funicular.")
    holder = holder_of(beam)
    warn(f"nothing acts along the beam, so as a frame it is held that way at {holder} alone. That changes no force.")
    return held_by(beam, holder)


def _twins(own: _Plane, other: _Plane, written: Worked) -> dict[str, Twin]:
    """Reactions have the same names however a structure is written."""
    supports = own.through[::2] if isinstance(own, Body) else own.supports
    reactions = (f"{support}.{part}" for support in supports for part in ("x", "y", "size", "moment"))
    paired = {name: Twin(((name, 1),)) for name in reactions}
    if isinstance(own, Framework) and isinstance(other, Beam):
        paired |= twins(own, other, written.case, of_frame=True)
    if isinstance(own, Framework) and isinstance(other, Framework):
        paired = {name: Twin(((name, 1),)) for name in written.analytic}
    if isinstance(own, Beam) and isinstance(other, Framework):
        paired |= twins(other, own, written.case, of_frame=False)
    return {name: twin for name, twin in paired.items() if name in written.analytic}


def _carried_over(tables: _ByCase, paired: Mapping[str, Mapping[str, Twin]], other: Model) -> _ByCase:
    """Printed or measured values, under the names and with the signs of the recast model."""
    carried = {}
    for case in (case for case in tables if tables[case]):
        sources = _sources(paired[case], solve_model(other, [case])[case].flat())
        carried[case] = {
            source: sign * tables[case][name] for name, (source, sign) in sources.items() if name in tables[case]
        }
    return carried
