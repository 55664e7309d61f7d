"""What can be asked of any structure, so that plates and the editor need not know its kind."""

from __future__ import annotations

from graphostatik.model.cross_section import SectionLoad
from graphostatik.model.loads import Loads
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.masonry.wall import Wall, WallLoads
from graphostatik.model.model import Structure
from graphostatik.model.notation import LETTERS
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
        return Framework(joints, (), structure.bearings, structure.loads, up="y", load_names=structure.load_names)
    return None if isinstance(structure, Spire) else framework_of(structure)


def supports_of(structure: Structure) -> tuple[str, ...]:
    if isinstance(structure, Body):
        return (*structure.supports, *structure.through[:1], *structure.through[-1:])
    if isinstance(structure, Arch):
        return ("A", "B")
    return tuple(structure.supports) if isinstance(structure, Framework | Beam) else ()


def point_names(structure: Structure) -> tuple[str, ...]:
    """Those that the user has chosen."""
    truss = framework_of(structure) or free_joints(structure)
    return tuple(truss.joints) if truss else supports_of(structure)


def is_straight_beam(structure: Structure) -> bool:
    return isinstance(structure, Beam)


def is_beam_without_normal_force(structure: Structure) -> bool:
    """In any of its load cases."""
    return isinstance(structure, Beam) and not any(map(structure.has_normal_force, structure.loads))


def results_at_sections(structure: Structure) -> set[str]:
    """The names that they may have, if the model asks for any."""
    return {f"{force}({name}{side})" for name in section_names(structure) for force in "MNQ" for side in ("", "-", "+")}


def letters_in_use(structure: Structure) -> set[str]:
    """Those that give way to no second choice: a wall's ratio of earth pressure and its upright force.

    Nor does the upright part of an arch's thrust take the shear's usual letter.
    """
    if section_names(structure):
        return {"Q"}
    return {"K", "V"} if isinstance(structure, Wall) else set()


def section_names(structure: Structure) -> tuple[str, ...]:
    return tuple(structure.sections) if isinstance(structure, Body) else ()


def lettered_quantities(structure: Structure) -> set[str]:
    """Which letters of a notation its plates have. Elsewhere they mean other things, as S does a centroid."""
    if isinstance(structure, Spire | CrossVault):  # their plates have a point P
        return {"line_load"}
    if pin_jointed(structure):
        return {"load", "line_load", "bar", "moment"}
    if isinstance(structure, Framework | Beam | Body):
        return set(LETTERS)
    return {"load", "line_load"}


def load_names_in(structure: Structure) -> set[str]:
    """All that the user has given."""
    cases: list[object] = [*structure.loads.values()]
    names: list[str] = []
    if isinstance(structure, Framework | Body):
        names += [name for own in structure.load_names.values() for name in own.values()]
    if isinstance(structure, Framework):
        cases = [*structure.frame_loads.values(), *structure.passed_on.values()]
    if isinstance(structure, Body):
        cases = [Loads(spreads=own.level) for own in structure.spreads.values()]
    for own in cases:
        if isinstance(own, Loads):
            names += [load.name for loads in (own.forces, own.spreads, own.couples) for load in loads]
        elif isinstance(own, WallLoads):
            names += [*own.names, *(backing.name for backing in (*own.earth, *own.water))]
        elif isinstance(own, SectionLoad):
            names.append(own.name)
    return {part for name in names if name for part in name.split(" + ")}


def name_of_only_load(structure: Structure) -> str:
    """A cross-section has one force, of which all its notes speak. Its load cases share that name."""
    return next((own.name for own in structure.loads.values() if isinstance(own, SectionLoad) and own.name), "")


def is_unloaded(structure: Structure, case: str) -> bool:
    """Whether this load case is empty, and it has no weight of its own."""
    if isinstance(structure, Framework):
        return not any(map(any, structure.loads[case].values())) and not any(structure.frame_loads_of(case))
    return isinstance(structure, Beam) and not any(structure.loads[case])
