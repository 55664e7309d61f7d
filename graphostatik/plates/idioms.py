"""What a model's [notation], [labels], names of loads and units mean for the words and colours of its plates."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping

from graphostatik.board.marks import Role
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.model.model import Model
from graphostatik.model.notation import LETTERS
from graphostatik.model.traits import (
    framework_of,
    is_in_space,
    is_straight_beam,
    lettered_quantities,
    letters_in_use,
    load_names_in,
    name_of_only_load,
    point_names,
    section_names,
    supports_of,
)
from graphostatik.sheet.styles import Style
from graphostatik.wording import Symbol, Words, join, listed, named, say
from graphostatik.wording.idiom import Idiom, key_of

_SECOND_CHOICES = {"P": "F", "Q": "V", "S": "N", "F": "K", "w": "v"}  # which books use for the same thing
_AT_SECTIONS = {"F": "W", "V": "V_{0}"}  # of an arch: its strips, and the upright part of its thrust
_SPARE_LETTERS = "ZJKYXU"  # which the methods use least
_PAINTED = {
    "tension": (Role.TENSION, Role.CABLE),
    "compression": (Role.COMPRESSION, Role.THRUST),
    "loads": (Role.LOAD, Role.RESULTANT),
    "reactions": (Role.REACTION,),
    "funicular": (Role.FUNICULAR, Role.RAY),
    "closing": (Role.CLOSING, Role.CULMANN),
    "diagrams": (Role.DIAGRAM,),
    "construction": (Role.CONSTRUCTION, Role.ACTION, Role.PROJECTOR),
}
_HOGGING = {"note.sagging": say("note.hogging"), "habit.moment_sign": say("habit.other_sign")}
_COMPRESSED_SIDE = {"habit.moment_side": say("habit.other_side")}
_MOST_IN_A_HEAD = 3
_TINT = 0.16  # of a colour, in an area that is filled with it


def idiom_of(model: Model, may_turn_signs: bool) -> Idiom:
    notation = model.notation
    reactions = {"R": notation.reaction} if notation.reaction else {}
    if len(notation.components) == 3 or not is_in_space(model.structure):
        reactions |= dict(zip("xyz", notation.components, strict=False))
    letters = _letters(model)
    is_hogging = may_turn_signs and counts_hogging(model)
    names = {} if framework_of(model.structure) else {key_of(name): own for name, own in model.labels.items()}
    return Idiom(
        letters=letters,
        own_names=_own_names(model, letters) if letters or names else frozenset(),
        supports=frozenset(
            (*supports_of(model.structure), *point_names(model.structure)) if reactions or names else ()
        ),
        reactions=reactions,
        names=names,  # a framework's views letter its bars, since a table has both label and name
        joints=_joint_labels(model),
        multiples=model.units.multiples,
        digits=notation.digits,
        hogging_is_positive=is_hogging,
        phrases=(_HOGGING if is_hogging else {})
        | (_COMPRESSED_SIDE if notation.moment_way < 0 else {})
        | _heads(model)
        | _within_outline(model),
    )


def _joint_labels(model: Model) -> dict[str, str]:
    """In space, many joints may share a label, and only their names tell the bars apart."""
    if not framework_of(model.structure) or is_in_space(model.structure):
        return {}
    return {joint: own for joint in point_names(model.structure) if (own := model.labels.get(joint))}


def _within_outline(model: Model) -> dict[str, Words]:
    """The bars then only stand for the flow of forces in a body, which is no truss and does not move."""
    if model.settings.outline is None:
        return {}
    caption = say("shaped.struts_and_ties", unit=model.units.length)
    return {"figure.truss": caption, "shaped.alone": say("shaped.in_outline")}


def _heads(model: Model) -> dict[str, Words]:
    """The table of reactions has the user's symbols over its columns, if there are few supports."""
    supports = supports_of(model.structure)
    heads: dict[str, Words] = {}
    if model.notation.components:
        for key, axis in (("horizontal", "_x"), ("vertical", "_y")):
            heads[f"table.{key}"] = listed(join(named(support), Symbol(axis)) for support in supports)
    if model.notation.reaction:
        heads["table.reaction_size"] = listed(map(reaction_symbol, supports))
    return heads if len(supports) <= _MOST_IN_A_HEAD else {}


def counts_hogging(model: Model) -> bool:
    """A frame's moments are lettered without a sign, and a book's values keep theirs."""
    return model.notation.moment_sign == "hogging" and is_straight_beam(model.structure) and not model.printed


def _own_names(model: Model, letters: Mapping[str, str]) -> frozenset[str]:
    """A force among [points] goes by its point's name. So P1 there is a load's letter, unless F1 is taken too."""
    points = point_names(model.structure)
    if not framework_of(model.structure) and letters.get("P", "P") not in map(_initial, points):
        points = tuple(name for name in points if _initial(name) != "P" or name in supports_of(model.structure))
    parts = (part for name in load_names_in(model.structure) for part in (name, name.partition("_")[0]))
    return frozenset((*points, *model.labels.values(), *parts, *model.units.multiples.values()))


def _letters(model: Model) -> dict[str, str]:
    """The user's for the program's. One that the user has taken for something else gives way."""
    quantities = lettered_quantities(model.structure)
    chosen = {LETTERS[key]: own for key, own in model.notation.letters.items() if key in quantities}
    if "load" in quantities and _has_joints_like_loads(model):
        chosen.setdefault("P", "F")
    if name := name_of_only_load(model.structure):
        letter, _, index = name.partition("_")
        chosen["P"] = f"{letter}_{{{index.strip('{}')}}}" if index else letter
    shared = {chosen.get(letter, letter) for letter in "PqM"}  # a load may bear the letter of its own kind
    taken = set(chosen.values())
    taken |= {_initial(name) for name in load_names_in(model.structure)} - shared
    taken |= {model.units.length, model.units.force}.intersection(model.units.multiples.values()) - shared
    taken |= _letters_in_labels(model)
    if chosen.get("S") == "N" and "normal" in quantities:  # a bar's force is a normal force
        chosen.setdefault("N", "N")
    sections = section_names(model.structure)
    kept = {_initial(name) for name in (*point_names(model.structure), *sections)}
    kept.update(letters_in_use(model.structure))
    free = [letter for letter in chosen if letter not in taken]
    displaced = sorted(letter for letter in taken if len(letter) == 1 and letter not in chosen)
    for letter in displaced:  # the list grows where a second choice displaces another
        chosen[letter] = next(_other_letters(letter, free, taken | kept, bool(sections)), f"{letter}_{{0}}")
        taken.add(chosen[letter])
        if chosen[letter] in _SECOND_CHOICES.values() and chosen[letter] not in chosen:
            displaced.append(chosen[letter])
    return {letter: own for letter, own in chosen.items() if own != letter}


def _has_joints_like_loads(model: Model) -> bool:
    """A dome's feet may run through the alphabet. Nobody takes the P among them for a load."""
    truss = framework_of(model.structure)
    joints = set(truss.joints if truss else ())
    if is_in_space(model.structure) and set("MNP") <= set(supports_of(model.structure)):
        joints.discard("P")
    return any(joint.startswith("P") for joint in joints)


def _letters_in_labels(model: Model) -> set[str]:
    """Those that [labels] take from the program, as C for a centroid takes that of a point of the construction."""
    if framework_of(model.structure):
        return set()
    letters = {own for name, own in model.labels.items() if own == _initial(own) != name[:1]}
    return letters - {"", *point_names(model.structure)}


def _other_letters(letter: str, free: Collection[str], taken: Collection[str], has_sections: bool) -> Iterator[str]:
    """The best first. A small letter has no spare ones, and may get an index instead."""
    spare = [other for other in (*free, *_SPARE_LETTERS) if letter.isupper() and other.isupper()]
    usual = (_SECOND_CHOICES.get(letter), _AT_SECTIONS.get(letter) if has_sections else None)
    return (other for other in (*usual, *spare) if other and other not in taken)


def _initial(name: str) -> str:
    """The letter of G, G1 or G_k; of a word, none."""
    match = re.match(r"[^\W\d_](?![^\W\d_])", name)
    return match[0] if match else ""


def painted(style: Style, colours: Mapping[str, str]) -> Style:
    own = {role: colour for key, colour in colours.items() for role in _PAINTED[key]}
    pens = {role: style.pens[role]._replace(colour=colour) for role, colour in own.items()}
    tints = {role: _tint(colour) for role, colour in own.items() if role in style.tints}
    return Style({**style.pens, **pens}, {**style.tints, **tints})


def _tint(colour: str) -> str:
    return "#" + bytes(round(255 - _TINT * (255 - part)) for part in bytes.fromhex(colour[1:])).hex()
