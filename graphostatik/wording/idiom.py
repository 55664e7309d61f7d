"""A user's own way of writing. Like the language, it is applied only when words are set.

Methods always write the program's letters: P for a load, Q for a shear, R_{A} and A_x for a reaction. An idiom
exchanges them one for one. It leaves the user's names alone.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from graphostatik.wording import (
    LONG_RESULT,
    Atom,
    Dialect,
    Joined,
    Number,
    Numeral,
    Result,
    Symbol,
    Words,
    Working,
    atoms,
    decimals_for,
    indexed,
    join,
    lettering,
    named,
    plain,
    shortest_decimals,
    times_ten_to,
)

SUPPORT = "A"  # stands for the support's name in the pattern of a reaction
_NOTHING: Mapping[str, str] = MappingProxyType({})
_PARTED = re.compile(r"([ΣΔ]?)([^\W\d_]+)(.*)")
_REACTION = re.compile(r"R_\{(.+)\}")
_STIFFNESSES = ("EA", "EI")  # all other rows of capitals are points, as in SE
_AXES = ("H", "V")  # after Σ they are directions, and no forces
_RESULT = re.compile(r"(?P<bar>.+\.)?(?P<letter>[PNQMw])(?P<index>\d*)(?P<rest>[(@.].*|max|min)?")  # Q(2), A-C.M1
_JOINT_IN_A_NAME = re.compile(r"(?<![^-@])[^-@.]+")  # A, A-C, A-C.M1, A.y@C
_AT_A_POINT = re.compile(r"_\{(.+)\}")
_BENDING = ("M(", "M.max", "M.min")  # a beam's results
_OTHER_EXTREME = {"M_{max}": "M_{min}", "M_{min}": "M_{max}"}


def is_bending(result: str) -> bool:
    return result.startswith(_BENDING) and not result.endswith(".at")


def key_of(spelling: str) -> str:
    """What a symbol is looked up by, so that M.max, M_max and Mmax are the same."""
    return re.sub(r"[._{}]", "", spelling)


def keys_in(words: Words) -> Iterator[str]:
    """All by which an idiom's `names` could change these words.

    >>> sorted(set(keys_in(join(Symbol("R_{A}"), " = ", named("B"), Symbol("_y")))))
    ['A', 'AR', 'B', 'By', 'R', 'RA', 'y']
    """
    pieces = atoms(words, "en")
    for before, piece in pairwise(("", *pieces)):
        if not isinstance(piece, Symbol):
            continue
        yield key_of(piece.spelling)
        if isinstance(before, Symbol):
            yield key_of(before.spelling + piece.spelling)
        if piece.marked_up and (parted := _PARTED.fullmatch(piece.spelling)):
            yield from parted[2] if parted[2].isupper() else [parted[2]]
            yield key_of(parted[3])
        if reaction := _REACTION.fullmatch(piece.spelling):
            yield key_of(reaction[1] + "R")


class Idiom(NamedTuple):
    """
    >>> idiom = Idiom(letters={"P": "F", "F": "P"}, supports=frozenset("B"), reactions={"y": "A_V"})
    >>> plain(join(Symbol("P1"), " + ", Symbol("F2"), " = ", named("B"), Symbol("_y")), idiom.spoken("en"))
    'F1 + P2 = BV'
    """

    letters: Mapping[str, str] = _NOTHING  # the user's for the program's
    own_names: frozenset[str] = frozenset()  # which stay, though they may look like those of results
    supports: frozenset[str] = frozenset()  # and hinges
    reactions: Mapping[str, str] = _NOTHING  # patterns for the whole, "R", and for the parts "x", "y" and "z"
    names: Mapping[str, str] = _NOTHING  # the user's lettering for single names and symbols, by their keys
    joints: Mapping[str, str] = _NOTHING  # likewise for a framework's, also in the names of bars and reactions
    multiples: Mapping[str, str] = _NOTHING  # the units that are symbols, by the kind of quantity
    digits: int | None = None
    hogging_is_positive: bool = False
    phrases: Mapping[str, Words] = _NOTHING  # what stands in for them, by their keys

    def spoken(self, language: str) -> str:
        """What to hand to `runs` and `plain` as their language."""
        if self == Idiom():
            return language
        dialect = Dialect(language)
        dialect.reworded = self._reworded
        return dialect

    def _reworded(self, words: Words, language: str) -> Words:
        pieces = [piece for atom in atoms(words, language, self.phrases) for piece in self._counted(atom)]
        return Joined(tuple(self._lettered(self._in_multiples(pieces) if self.multiples else pieces)))

    def _counted(self, atom: Atom) -> list[Atom]:
        if self.hogging_is_positive and isinstance(atom, Result) and not atom.is_size and is_bending(atom.name):
            atom = atom._replace(value=-atom.value, factor=-atom.factor)
        if self.digits and isinstance(atom, Numeral) and _is_found(atom) and plain(atom) != "0":
            return _with_digits(atom, self.digits)
        return [atom]

    def _in_multiples(self, pieces: Sequence[Atom]) -> list[Atom]:
        """3 kN has a space, and 3F none. A last number gets the unit that would go without saying."""
        last = pieces[-1] if pieces else None
        if isinstance(last, Number | Result) and last.kind in self.multiples:
            pieces = [*pieces, " ", self.multiples[last.kind]]
        written: list[Atom] = []
        for piece in pieces:
            if not isinstance(piece, str) or piece not in self.multiples.values():
                written.append(piece)
                continue
            match written[-2:]:
                case [Number() | Result() | Working() as number, str() as space] if space.isspace():
                    written[-2:] = _multiple(number, space if piece == self.multiples.get("moment") else "", piece)
                case _:
                    written.append(lettering(piece))
        return written

    def _lettered(self, pieces: Sequence[Atom]) -> Iterator[Words]:
        place = 0
        while place < len(pieces):
            piece = pieces[place]
            if part := self._part_of_reaction(pieces[place : place + 2]):
                yield part
                place += 1
            elif isinstance(piece, Symbol) and not (piece.spelling in _AXES and _ends_in_sum(pieces[:place])):
                yield self._symbol(piece)
            else:
                yield piece
            place += 1

    def _part_of_reaction(self, pair: Sequence[Atom]) -> Words | None:
        match pair:
            case [Symbol(support, False), Symbol("_x" | "_y" | "_z" as index, True)] if support in self.supports:
                return self._reaction(support, index[1], usual=SUPPORT + index)
        return None

    def _reaction(self, support: str, part: str, usual: str) -> Words:
        if own := self.names.get(key_of(support + part)):
            return indexed(own)
        letter, _, index = self.reactions.get(part, usual).partition("_")
        name = self.names.get(key_of(support)) or self.joints.get(support, support)
        words = named(letter.replace(SUPPORT, name))
        return join(words, _low(index.replace(SUPPORT, name))) if index else words

    def _symbol(self, symbol: Symbol) -> Words:
        if symbol.is_typed and symbol.marked_up:
            return symbol
        spelling = symbol.spelling
        if self.hogging_is_positive and symbol.marked_up:
            spelling = _OTHER_EXTREME.get(spelling, spelling)
        if key_of(spelling) in self.names:
            return indexed(self.names[key_of(spelling)])
        if not symbol.marked_up:
            name = symbol if symbol.is_typed else named(self._with_joints_lettered(spelling))
            return name if spelling in self.own_names else self._result_name(name)
        if (reaction := _REACTION.fullmatch(spelling)) and reaction[1] in self.supports:
            return self._reaction(reaction[1], "R", usual=f"R_{SUPPORT}")
        parted = _PARTED.fullmatch(spelling)
        if parted is None or parted[2] in _STIFFNESSES or (parted[1] == "Σ" and parted[2] in _AXES):
            return symbol
        prefix, letters, rest = parted.groups()
        own = "".join(map(self._letter, letters if letters.isupper() else [letters]))
        if not rest and own in self.multiples.values():  # or it would read F = 3F
            rest = "1"
        if letters == "P" and self._is_like_a_reaction(own, rest):
            own += "'"
        return Symbol(prefix + own + self._index(rest))

    def _is_like_a_reaction(self, letter: str, index: str) -> bool:
        """A load at a support A would be F_A, and so may its reaction."""
        point = _AT_A_POINT.fullmatch(index)
        return bool(point and point[1] in self.supports) and f"{letter}_{SUPPORT}" in self.reactions.values()

    def _with_joints_lettered(self, name: str) -> str:
        return _JOINT_IN_A_NAME.sub(lambda joint: self.joints.get(joint[0], joint[0]), name)

    def _result_name(self, name: Symbol) -> Words:
        match = _RESULT.fullmatch(name.spelling)
        if match is None or self._letter(match["letter"]) == match["letter"]:
            return name
        letter = Symbol(self._letter(match["letter"]) + self._index(match["index"]))
        return join(named(match["bar"] or ""), letter, named(match["rest"] or ""))

    def _letter(self, letter: str) -> str:
        return self.names.get(letter) or self.letters.get(letter, letter)

    def _index(self, rest: str) -> str:
        """Digits stay low after a letter that has an index already. A point in an index has its lettering there too."""
        if (point := _AT_A_POINT.fullmatch(rest)) and point[1] in self.joints:
            return _low(self.joints[point[1]]).spelling
        index = key_of(rest)
        if rest.startswith("_") and (index in self.supports or index.isupper()) and self.names.get(index):
            return _low(self.names[index]).spelling
        return "_" + rest if rest[:1].isdigit() else rest


def _with_digits(number: Numeral, digits: int) -> list[Atom]:
    """From where a result would end in zeros, it takes a power of ten."""
    rounded = float(f"{number.value:.{digits}g}")
    power = number.power if isinstance(number, Result) else 0
    if not power and abs(rounded) < max(LONG_RESULT, 10**digits):
        decimals = decimals_for(abs(rounded), digits)
        is_long = abs(rounded) >= LONG_RESULT
        return [Number(rounded, decimals, number.signed) if is_long else number._replace(decimals=decimals)]
    power = power or int(f"{rounded:e}".partition("e")[2]) // 3 * 3
    before = rounded / 10**power
    return [Number(before, decimals_for(abs(before), digits), number.signed), times_ten_to(power)]


def _is_found(number: Numeral) -> bool:
    """A calculated table has plain numbers, with a sign and set decimals. Nothing that is given has both."""
    return not isinstance(number, Number) or (number.signed and number.decimals is not None)


def _low(index: str) -> Symbol:
    return Symbol("_{" + index.replace("}", ")") + "}")


def _ends_in_sum(pieces: Sequence[Atom]) -> bool:
    return bool(pieces) and isinstance(pieces[-1], str) and pieces[-1].endswith("Σ")


def _multiple(number: Numeral, space: str, unit: str) -> list[Atom]:
    """
    >>> [plain(join(*_multiple(Number(size, 2), "", "a"))) for size in (2, 1.5, 1, -1, 0)]
    ['2a', '1.5a', 'a', '−a', '0']
    """
    if number.decimals is not None:
        number = number._replace(decimals=shortest_decimals([number.value], number.decimals))
    match plain(number):
        case "0":
            return [number]
        case "1":
            return [lettering(unit)]
        case "+1" | "-1":
            return ["−" if number.value < 0 else "+", lettering(unit)]
    return [number, space, lettering(unit)]
