"""The equilibrium equations of a truss, and what their rank says about it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from graphostatik.analysis.numerics.matrices import Entries, Factors, Floats, factorise, least_left_mode, strongest_mode
from graphostatik.analysis.numerics.noise import Blur
from graphostatik.errors import MechanismError, ModelError, listing
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.problems.domes import dome_of, slides_radially
from graphostatik.space import Vector

# A load that calls up forces this many times its own size marks a near-mechanism.
# A long girder does so by its span alone, so the bound grows with the number of joints.
_NEAR_MECHANISM = 500


class Equations(NamedTuple):
    """A·s + loads = 0, where s holds the bar forces and then the reactions along the directions held."""

    matrix: Entries
    lengths: Floats
    factors: Factors | None  # of A itself, where it is square and regular
    noise: float  # how far the rounding of the coordinates alone can change an entry
    blur: Blur  # the same for each entry


class Stability(NamedTuple):
    is_mechanism: bool
    is_near_mechanism: bool
    degree: int  # of static indeterminacy, if it is no mechanism
    magnification: float  # the largest force under the worst load of total size one
    motion: Mapping[str, Vector]  # the joints' softest motion, the largest being of unit length

    @property
    def moving(self) -> list[str]:
        least = 1e-6 if self.is_mechanism else 0.05
        return [joint for joint, move in self.motion.items() if max(map(abs, move)) > least]


def equations(truss: Framework) -> Equations:
    d, index = truss.dimension, {name: i for i, name in enumerate(truss.joints)}
    at = np.array(list(truss.joints.values()))
    ends = np.array([(index[bar.start], index[bar.end]) for bar in truss.bars])
    runs = at[ends[:, 1]] - at[ends[:, 0]]
    lengths = np.linalg.norm(runs, axis=1)
    pulls = runs / lengths[:, None]
    held = np.array([index[joint] for joint, directions in truss.supports.items() for _ in directions])
    directions = np.array([direction for directions in truss.supports.values() for direction in directions])
    bars = np.arange(len(ends))
    joints = np.concatenate([ends[:, 0], ends[:, 1], held])
    members = np.concatenate([bars, bars, len(ends) + np.arange(len(held))])
    values = np.concatenate([pulls, -pulls, directions]).ravel()
    rows, shape = (d * joints[:, None] + np.arange(d)).ravel(), (at.size, len(ends) + len(held))
    columns = np.repeat(members, d)
    matrix = Entries(rows[values != 0], columns[values != 0], values[values != 0], shape)
    turns = np.abs(at).max(axis=0) / lengths[:, None]
    changes = np.concatenate([turns, -turns, np.ones_like(directions)]).ravel()
    blur = Blur(Entries(rows, columns, changes, shape), d * columns + rows % d)
    typical = np.sort(lengths)[len(lengths) // 2]  # np.median would import numpy.ma, at 20 ms
    noise = 8 * float(np.finfo(float).eps * max(1.0, np.abs(at).max() / typical))
    return Equations(matrix, lengths, factorise(matrix) if shape[0] == shape[1] else None, noise, blur)


def flexibilities(truss: Framework, system: Equations) -> Floats:
    """Of each unknown: l/EA of a bar, or its length where no sections are given, and 1/k of a spring."""
    if system.factors is None:
        refuse_springs_without_sections(truss)
    flexibility = np.append(system.lengths, [own for held in truss.bearings.values() for own in held.flexibilities])
    if truss.sections:
        sections = [truss.sections[bar.group] for bar in truss.bars]
        flexibility[: len(truss.bars)] /= [section.modulus * section.area for section in sections]
    return flexibility


def refuse_springs_without_sections(truss: Framework) -> None:
    """Of an indeterminate structure. That all its bars are alike says nothing of how they compare with a spring."""
    if truss.springs and not truss.has_all_sections:
        raise ModelError(
            "the structure is statically indeterminate, so its forces depend on how stiff it is beside the spring at "
            f"{listing(list(truss.springs))}. Give [sections] with E, and with I or A."
        )


def load_vector(truss: Framework, loads: JointLoads) -> Floats:
    nothing = (0.0,) * truss.dimension
    return np.array([loads.get(joint, nothing) for joint in truss.joints], dtype=np.float64).ravel()


def stability(truss: Framework, system: Equations) -> Stability:
    """Find the motion of the joints that strains the bars least. If it strains none, the rank is short."""
    rows, columns = system.matrix.shape
    factors, transposed = system.factors, system.matrix.transposed
    mode = strongest_mode(lambda u: factors.solve_transposed(factors.solve(u)), rows) if factors else None
    if mode is None or np.linalg.norm(transposed.times(mode)) <= system.noise:
        mode = least_left_mode(system.matrix, max(system.noise, 1e-12))
    strains = transposed.times(mode)
    strain = float(np.linalg.norm(strains))
    moves = mode.reshape(-1, truss.dimension)
    sizes = np.linalg.norm(moves, axis=1)
    is_mechanism = rows > columns or strain <= system.noise or (rows == columns and factors is None)
    magnification = np.inf if is_mechanism else float(np.abs(strains).max() / strain**2 / sizes.sum())
    moves = moves / sizes.max() * np.sign(mode[np.argmax(np.abs(mode).round(9))])
    motion = dict(zip(truss.joints, map(tuple, moves.tolist()), strict=True))
    is_near = not is_mechanism and magnification > max(_NEAR_MECHANISM, len(truss.joints))
    return Stability(is_mechanism, is_near, columns - rows, magnification, motion)


def mechanism_error(truss: Framework, state: Stability, of_loads: str) -> MechanismError:
    if state.degree < 0:
        cause = f"It lacks at least {-state.degree} bar(s) or support direction(s); add them"
        if truss.dimension == 2:
            cause += ", or write stiff = true if the bars are joined rigidly"
    elif (dome := dome_of(truss)) and dome.sides % 2 == 0 and slides_radially(dome, truss):
        cause = "On supports that slide radially, a dome with an even number of sides is one; hold them along the ring"
    else:
        cause = "The count of bars is enough, but they or the supports are badly placed; move or add one"
    return MechanismError(
        f"the structure is a mechanism, so it has no forces. These joints can move: {listing(state.moving, 40)}. "
        f"{cause}. {of_loads} `graphostatik check MODEL -o FILE` draws the motion."
    )
