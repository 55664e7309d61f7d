"""The result of `check`: whether a structure stands, and if not, why."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from graphostatik.analysis.equilibrium import equations, stability
from graphostatik.analysis.solver import solve_model
from graphostatik.errors import MechanismError, MethodError, blaming
from graphostatik.model.model import Model
from graphostatik.model.truss import Truss
from graphostatik.space import Vector
from graphostatik.wording import Number, Words, join, listed, named, plain, say

if TYPE_CHECKING:
    from graphostatik.plates.plate import Plate

_NAMED = 40


@dataclass(frozen=True)
class Diagnosis:
    _model: Model = field(repr=False)
    verdict: str  # determinate, indeterminate, near-mechanism, mechanism, or sound for what is not a truss
    degree: int = 0
    moving: tuple[str, ...] = ()
    redundant: tuple[str, ...] = ()  # bars, or joints for a support's direction
    motion: Mapping[str, Vector] = field(default_factory=dict, repr=False)
    _involved: tuple[str, ...] = field(default=(), repr=False)
    _remark: Words = field(default="", repr=False)

    def __str__(self) -> str:
        return plain(self._remark)

    def plate(self, *, style: str | None = None, paper: str | None = None, lang: str = "en") -> Plate:
        """The motion of a mechanism, or the redundant bars."""
        from graphostatik.plates.motion import diagnosis_plate

        with blaming(self._model.source):
            if not isinstance(self._model.structure, Truss) or self._model.kind == "frame":
                raise MethodError("only a pin-jointed truss has a plate of its check. Leave the output file out.")
            return diagnosis_plate(self, style, paper, lang)


def _names(names: tuple[str, ...]) -> Words:
    return listed([*map(named, names[:_NAMED]), *(["…"] if len(names) > _NAMED else [])])


def diagnose(model: Model) -> Diagnosis:
    truss = model.structure
    if not isinstance(truss, Truss) or truss.kind == "frame":
        try:
            solve_model(model, model.cases)
        except MechanismError as error:
            return Diagnosis(model, "mechanism", _remark=str(error))
        return Diagnosis(model, "sound", _remark=say("check.sound"))
    system = equations(truss)
    state = stability(truss, system)
    counts = {"joints": len(truss.joints), "bars": len(truss.bars), "held": sum(map(len, truss.supports.values()))}
    count = say("check.count", **{key: Number(number) for key, number in counts.items()})
    verdict = "mechanism" if state.is_mechanism else "near-mechanism" if state.is_near_mechanism else ""
    if verdict:
        moving, times = tuple(state.moving), Number(0 if state.is_mechanism else state.magnification, 0)
        remark = join(count, " ", say(f"check.{verdict.replace('-', '_')}", joints=_names(moving), times=times))
        return Diagnosis(
            model, verdict, 0 if state.is_mechanism else state.degree, moving, motion=state.motion, _remark=remark
        )
    if not state.degree:
        return Diagnosis(model, "determinate", _remark=join(count, " ", say("check.determinate")))
    from graphostatik.analysis.redundancy import redundancy

    involved, removable = redundancy(truss, system)
    found = say(
        "check.removable" if removable else "check.involved",
        degree=Number(state.degree),
        names=_names(removable or involved),
    )
    return Diagnosis(
        model, "indeterminate", state.degree, (), removable, _involved=involved, _remark=join(count, " ", found)
    )
