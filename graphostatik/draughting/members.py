"""What pulls at a joint: its bars, and the directions in which a support holds it. Both are its members."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from graphostatik import space
from graphostatik.draughting.forces.reactions import loads_on, reaction_symbol
from graphostatik.draughting.load_letters import load_letters
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework, hold_name
from graphostatik.space import Vector
from graphostatik.wording import Symbol, Words, indexed, join, named

_SQUARE = 1e-9  # a cosine below which two directions are square to each other


class Hold(NamedTuple):
    """One direction in which a support holds its joint. It is treated like a bar."""

    joint: str
    number: int


Member = str | Hold
Fan = Mapping[Member, Vector]  # the direction in which a positive force in each member pulls a joint


def fans_of(truss: Framework) -> dict[str, Fan]:
    fans: dict[str, dict[Member, Vector]] = {joint: {} for joint in truss.joints}
    for bar in truss.bars:
        way = space.unit(space.subtract(truss.places[bar.end], truss.places[bar.start]))
        fans[bar.start][bar.name] = way
        fans[bar.end][bar.name] = space.times(-1, way)
    for joint, ways in truss.supports.items():
        for number, way in enumerate(ways):
            fans[joint][Hold(joint, number)] = truss.upright(way)
    return dict(fans)


def is_vertical(way: Vector) -> bool:
    """Of a direction in space, of unit length."""
    return abs(space.plan(way)) < _SQUARE


def is_level(way: Vector) -> bool:
    return abs(way[-1]) < _SQUARE


def is_one_joint(truss: Framework) -> bool:
    """Whether it is a tripod: a single joint, on three bars from fixed points."""
    return len(truss.bars) == 3 and len(truss.joints) == 4 and len(truss.supports) == 3


def hold_label(truss: Framework, hold: Hold) -> Words:
    _, _, index = hold_name(truss, *hold).rpartition(".")
    return join(named(hold.joint), Symbol(f"_{index}"))


def load_names(model: Model, case: str) -> dict[str, Words]:
    """Of a plane truss, by joint: the author's own, or else P1, P2 and so on from the left."""
    truss = truss_of(model)
    joints = list(loads_on(truss, case))
    names = [given_name(model, case, joint) for joint in joints]
    letters = load_letters("P", names)
    if not truss.load_names:  # beside a book's letters, the others keep the numbers of their places
        numbered = load_letters("P", [""] * len(joints))
        letters = [named(name) if name else usual for name, usual in zip(names, numbered, strict=True)]
    return dict(zip(joints, letters, strict=True))


def given_name(model: Model, case: str, joint: str) -> str:
    """Of the force on a joint, under [labels] or as its `name`. It is empty if there is none."""
    return model.labels.get(f"{case}.{joint}") or truss_of(model).load_names.get(case, {}).get(joint, "")


def load_label(model: Model, case: str, joint: str, loads: Mapping[str, Vector]) -> Words:
    """The author's name for it; else P, with its joint as an index where there are several loads."""
    if own := given_name(model, case, joint):
        return indexed(own)
    if truss_of(model).dimension == 2:
        return load_names(model, case).get(joint) or reaction_symbol(joint)
    if len(loads) == 1:
        return Symbol("P")
    return reaction_symbol(joint, "P")
