"""What the headings and titles of a spreadsheet mean."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import NamedTuple

from graphostatik.reading.tables import units
from graphostatik.reading.tables.cells import Cell

_NODE = "(joint|node|point|pt|knoten|punkt|vertex)"
_MEMBER = "(bar|member|element|elem|ele|rod|link|stab)"
_NUMBER = "(id|no|nr|num|number|nummer|name|label|index|tag|bezeichnung)"
_PLACE = "(co?ords?|coordinates?|koord|koordinaten?|pos|position|location|loc)"
_FORCE = "((nodal|joint|point|applied|external|ext|knoten)?(forces?|loads?|kraft|kräfte|last|lasten)|f|p)"
_HELD = (
    "((is)?(fix|fixed|fixity|held|hold|rest|restr|restraints?|restrained|constraints?|constrained|supports?|supported)"
    "|res|sup|fest|gehalten|lager|auflager|lagerung)"
)
_WAY = "(dir|direction|richtung|component|axis)?"


def _end(words: str, letters: str) -> str:
    named = f"({_NODE}|{_MEMBER})?({words}){_NODE}?{_NUMBER}?"
    return f"{named} ({_NODE}s?|end){_NUMBER}?[{letters}]{_NUMBER}?|[{letters}]({_NODE}|end) [nj][{letters}]"


def _along(axis: str, word: str) -> str:
    return f"{word}(in)?{axis}{_WAY}|{axis}{_WAY}{word}"


_JOINT = f"joint node point knoten punkt (at|load|loaded|support)?{_NODE}{_NUMBER}? name id {_NUMBER} {_NODE}s"
_BAR = f"bar member name stab {_MEMBER}{_NUMBER}?"
_CASE = f"case loadcase lc lastfall lf (case|loadcase|lc|lastfall|lf){_NUMBER}|loadpattern"
_VALUES = {"case": _CASE, "name": f"{_BAR} result", "value": "printed measured value force gedruckt kraft"}
_KINDS_OF_BAR = {
    "group": "group layer gruppe",
    "section": f"(section|sec|crosssection|profile|profil|querschnitt|qs|property|prop){_NUMBER}?",
    "material": f"(material|mat|werkstoff|baustoff){_NUMBER}?",
}
_STIFFNESS = {
    "E": "e e?((youngs?|elastic|elasticity|elastizitäts)?(modulus|module?|mod)(ofelasticity)?|youngs?|elasticity)e?",
    "A": "a a?((cross)?(section|sectional|sec)?area|(querschnitts)?(fläche|flaeche))a?",
    "EA": "ea|ae|axial(stiffness|rigidity)(ea)?|dehnsteifigkeit(ea)?",
    "I": "i iz iy (momentof)?inertiai?|(flächen)?trägheitsmomenti?",
}
_RESTRAINTS = {
    f"r{axis}": f"{_along(axis, _HELD)} [utd]{axis}{_HELD}?|{_HELD}[utd]{axis}|{_along(axis, '(bc|dof)')} r{axis}"
    for axis in "xyz"
}

# For each kind of table, its columns with patterns for their headings. The best fit comes first.
SPELLINGS: Mapping[str, Mapping[str, str]] = {
    "joints": {
        "joint": f"joint node point name id {_JOINT}",
        **{axis: f"{axis} {_NODE}?({_along(axis, _PLACE)}|{axis})" for axis in "xyz"},
        "down": "",
    },
    "bars": {
        "from": f"from start von {_end('from|start|starting|begin|first|near|von|anfangs?', 'i1a')} i",
        "to": f"to end nach bis {_end('to|end|ending|second|far|nach|bis|ende', 'jk2be')} j k",
        "bar": f"{_BAR} {_NUMBER}",
        **_KINDS_OF_BAR,
        **_STIFFNESS,
    },
    "sections": {**_KINDS_OF_BAR, "bar": f"{_MEMBER}{_NUMBER}?", "name": f"{_NUMBER} type|typ", **_STIFFNESS},
    "supports": {
        "joint": f"{_JOINT} support|auflager|lager",
        "type": f"({_HELD}|bc)(type|typ|art|kind|condition) type|typ|art|kind {_HELD}|bc|boundary(condition)?",
        **_RESTRAINTS,
        "turn": f"{_HELD}?(rz|(rot|phi|theta)z?|rotation|einspannung){_HELD}? {_HELD}mz?|mz?{_HELD} mz",
        "holds": "",
        "track": "",
    },
    "loads": {
        "case": _CASE,
        "joint": _JOINT,
        **{f"f{axis}": f"f{axis} p{axis} force{axis} load{axis} {_along(axis, _FORCE)}" for axis in "xyz"},
        "down": "",
        "size": f"size magnitude force load f p betrag kraft {_FORCE}(value|magnitude)?|value|wert",
        "angle": "angle winkel",
        "direction": "direction|dir|richtung|axis|dof",
        "couple": "couple mz m moment|momentz",
    },
    "printed": _VALUES,
    "measured": _VALUES,
}
# Any one of these sets of columns makes a table of that kind. A refusal asks for the first.
ENOUGH = {
    "joints": ["joint x y", "joint x down"],
    "bars": ["from to", "bar"],
    "sections": [
        f"{key} {value}" for key in ("section", "material", "group", "bar", "name") for value in ("A", "E", "EA")
    ],
    "supports": ["joint rx ry", "joint type", "joint holds", "joint rx", "joint ry", "joint rz"],
    "loads": [
        "joint fy",
        "joint fx",
        "joint fz",
        "joint down",
        "joint size angle",
        "joint size direction",
    ],
    "printed": ["name value"],
    "measured": ["name value"],
}
QUANTITIES = {
    **dict.fromkeys("xyz", units.LENGTH),
    **dict.fromkeys(("fx", "fy", "fz", "down", "size", "value", "EA"), units.FORCE),
    **dict.fromkeys(("angle", "track"), units.ANGLE),
    "couple": units.MOMENT,
    "E": units.STRESS,
    "A": units.AREA,
    "I": units.INERTIA,
}
# A title may have words of several kinds, as "Joint loads" has. The first kind here counts.
_TITLES = {
    "results": (
        r"rea[ck]tion|result|ergebnis|output|displacement|verschiebung|(lager|stab)kr|(member|bar|support) forces"
    ),
    "loads": r"load|\bforces?\b|\blast|lasten|kräfte|belastung",
    "supports": r"support|restraint|constraint|boundary|fixit|\bbcs?\b|lager",
    "bars": r"\bbars?\b|member|element|connectivity|stäbe|staebe",
    "sections": r"section|material|propert|querschnitt|profil|werkstoff",
    "joints": r"joint|node|coordinate|point|knoten|koordinaten",
    "printed": "printed",
    "measured": "measured",
}
_PATTERNS = {
    kind: {column: [re.compile(pattern) for pattern in patterns.split()] for column, patterns in columns.items()}
    for kind, columns in SPELLINGS.items()
}
_ANY = re.compile("|".join(dict.fromkeys(" ".join(" ".join(own.values()) for own in SPELLINGS.values()).split())))
# What a heading may add on the sense of its numbers, as in `Fy [kN] (+ down)`.
_SENSE = re.compile(
    r"[,;]? ?(([+-](ve)?|(posi|nega)tive?)[ =]*)?(\b(down|up)(wards?)?\b|nach (unten|oben)|[↓↑])"
    r"( ?(\+|(posi|nega)tive?))?",
    re.IGNORECASE,
)
_KEY = re.compile(f"({_NODE}|{_MEMBER}){_NUMBER}?")


class Heading(NamedTuple):
    word: str
    unit: str = ""  # or whatever else stands in brackets


@lru_cache(maxsize=4096)
def heading(cell: Cell) -> Heading:
    """`F_x [kN]`, `Fx (kN)`, `fx in kN`, `fx, kN` and `fx_kN` all come to the same.

    >>> heading("F_x [kN]"), heading("Joint No."), heading("E N/mm²")
    (Heading(word='fx', unit='kN'), Heading(word='jointno', unit=''), Heading(word='e', unit='N/mm2'))
    """
    if not isinstance(cell, str):
        return Heading("")
    text = " ".join(unicodedata.normalize("NFKC", cell[:80]).split())
    text = re.sub(r"[(\[]([xyzijea12])[)\]]", r" \1", "no" if text == "#" else text, flags=re.IGNORECASE)
    if re.search(r"x\b", text, re.IGNORECASE):
        text = text.replace("→", "").strip()
    elif re.search(r"[yz]\b|.[(\[]", text, re.IGNORECASE):
        text = re.sub(r"\(\s*\)|\[\s*\]", "", _SENSE.sub("", text)).strip()
    if bracketed := re.fullmatch(r"(.+?)[(\[](.*)[)\]](.*)", text):
        return Heading(_word(bracketed[1] + bracketed[3]), bracketed[2].strip())
    for gap in re.finditer(r"(?<=[^ _,/:])[ _,/:]+(in[ _])?", text):
        if units.is_unit(unit := text[gap.end() :]):
            return Heading(_word(text[: gap.start()]), unit)
    return Heading(_word(text))


def _word(text: str) -> str:
    """A leading minus sign stays, so that `-Fy` is not taken for `Fy`."""
    return "-" * text.startswith(("-", "−")) + re.sub(r"[^\w↓↑←→]|_", "", text.casefold())


def is_heading(cell: Cell, named: Collection[str] = ()) -> bool:
    """`named` are the words of the headings that the model names."""
    if named and heading(cell).word in named:
        return True
    return isinstance(cell, str) and not cell.lstrip("-.")[:1].isdigit() and bool(_ANY.fullmatch(heading(cell).word))


def says_held(head: str) -> bool:
    """Whether a 1 under this heading can only mean that the joint is held."""
    word = heading(head).word
    return bool(re.fullmatch(f"[utd]?[xyz]{_WAY}{_HELD}|{_HELD}(in|[utd])?[xyz]{_WAY}", word))


def is_key(cell: Cell) -> bool:
    """Whether it heads the names of joints or bars, with which a table begins."""
    return bool(_KEY.fullmatch(heading(cell).word))


def kind_titled(title: str) -> str:
    """
    >>> kind_titled("2. Joint loads"), kind_titled("Auflagerkräfte"), kind_titled("Sheet1")
    ('loads', 'results', '')
    """
    return next((kind for kind in _TITLES if has_word_for(kind, title)), "")


def has_word_for(kind: str, text: str) -> bool:
    return bool(re.search(_TITLES[kind], text[:200].casefold().replace("_", " ")))


def find_columns(heads: Mapping[int, str], kind: str) -> dict[str, list[int]]:
    """For each column of that kind of table, the places of the headings that fit it best."""
    words = {place: heading(head).word for place, head in heads.items()}
    found = {}
    for column, patterns in _PATTERNS[kind].items():
        fits = ([place for place, word in words.items() if pattern.fullmatch(word)] for pattern in patterns)
        if places := next(filter(None, fits), None):
            places = places[:1] if (column, words[places[0]]) == ("from", "i") else places  # the other is the inertia
            found[column] = places
            if column not in ("rz", "turn"):  # Rz is the one in space, and the other in the plane
                words = {place: word for place, word in words.items() if place not in places}
    return found


def columns_as(heads: Mapping[int, str], kind: str) -> dict[str, list[int]]:
    """The same, but none unless they make a table of that kind."""
    found = find_columns(heads, kind)
    return found if are_enough(found, kind) else {}


def is_of_a_known_kind(heads: Mapping[int, str]) -> bool:
    return any(columns_as(heads, kind) for kind in SPELLINGS)


def are_enough(columns: Collection[str], kind: str) -> bool:
    return any(set(enough.split()).issubset(columns) for enough in ENOUGH[kind])
