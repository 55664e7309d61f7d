"""A framework's own lettering must name something that it has. That of other models is held against their plates."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik.errors import ModelError, suggestion, warn
from graphostatik.model.model import Model
from graphostatik.model.truss import Framework


def refuse_stray_labels(model: Model) -> None:
    """For a plate, which would lack the lettering. The forces do not depend on it, so `solve` only warns."""
    for complaint in _complaints(model):
        raise ModelError(complaint)


def warn_of_stray_labels(model: Model) -> None:
    for complaint in _complaints(model):
        warn(complaint)


def _complaints(model: Model) -> Iterator[str]:
    truss = model.structure
    if not isinstance(truss, Framework) or truss.kind == "spire":  # a spire's results have names of their own
        return
    parts = truss.joints.keys() | truss.bar.keys()
    loads = {f"{case}.{joint}" for case, own in truss.loads.items() for joint in own}
    reactions = {f"{case}.{joint}.{part}" for case in truss.loads for joint in truss.supports for part in "xyR"}
    reactions |= {f"{case}.{points}" for case in truss.loads for points in ("meeting", "corners")}
    for name in model.labels:
        is_result = name.rpartition(".")[0] in parts or name in reactions  # such as A.y, A-C.M1 or snow.A.y
        if name not in parts and name not in loads and not is_result:
            what = "bar" if "-" in name else "load" if "." in name else "joint"
            known = {"bar": truss.bar, "load": sorted(loads), "joint": truss.joints}[what]
            yield f'labels: there is no {what} "{name}". {suggestion(name, known)}'
