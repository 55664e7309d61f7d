"""What can be asked of any structure, so that plates and the editor need not know its kind."""

from __future__ import annotations

from graphostatik.model.model import Structure
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.spire import Spire
from graphostatik.model.truss import Framework


def framework_of(structure: Structure) -> Framework | None:
    """Its joints and bars, if it has any to show."""
    return structure if isinstance(structure, Framework) else None


def pin_jointed(structure: Structure) -> Framework | None:
    """The same, if none of them bends."""
    truss = framework_of(structure)
    return None if truss is None or truss.is_frame else truss


def is_in_space(structure: Structure) -> bool:
    truss = framework_of(structure)
    return truss is not None and bool(truss.joints) and truss.dimension == 3


def free_joints(structure: Structure) -> Framework | None:
    """If it is given joint by joint. A system of forces is a truss without bars, and a spire follows from its sizes."""
    if isinstance(structure, Body):
        joints = {name: (at.real, at.imag) for name, at in structure.places.items()}
        return Framework(joints, (), structure.bearings, structure.loads, up="y")
    return None if isinstance(structure, Spire) else framework_of(structure)


def is_unloaded(structure: Structure, case: str) -> bool:
    """Whether this load case is empty, and it has no weight of its own."""
    if isinstance(structure, Framework):
        return not any(map(any, structure.loads[case].values())) and not any(structure.frame_loads_of(case))
    return isinstance(structure, Beam) and not any(structure.loads[case])
