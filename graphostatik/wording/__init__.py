"""Words on a plate, kept as data until a language is chosen.

Each language's sentences stand in its folder of TOML files. In them `*S_1*` is a symbol and `{bar}` a
slot. A slot that is named as a phrase under [habit] fills itself. A plain `str` is a user's text, and
is never read as markup.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from graphostatik.wording.catalogues import catalogue as catalogue

LANGUAGES = ("en", "de")
_ENDS_WITH_IN = re.compile(r"\bin\s$")


class Phrase(NamedTuple):
    key: str
    slots: Mapping[str, Words]


class Symbol(NamedTuple):
    """A name in italics. Digits after a letter are its subscript, as is `_m` or `_{m−1}` where marked up."""

    spelling: str
    marked_up: bool = True
    is_typed: bool = False  # by the author, just as it is to read, so that no idiom exchanges its letters


class Number(NamedTuple):
    """What is given, chosen or counted. What a drawing has found is a `Result` or a `Working`."""

    value: float
    decimals: int | None = None  # None: as it was typed, or else four significant digits without trailing zeros
    signed: bool = False
    kind: str = ""  # of quantity, where its unit goes without saying unless it is a symbol: 2.00, but 2a


class Result(NamedTuple):
    """A finding as it is lettered. `Board.result` makes it, and the check holds it against the calculation."""

    value: float
    decimals: int | None
    signed: bool
    name: str
    factor: float  # the value over the finding: another unit, or -1 for the size of what is negative
    kind: str = ""  # as of a Number
    is_size: bool = False  # lettered without its sign
    power: int = 0  # of ten, that it shares with the others of its kind. The decimals are then those before it


class Working(NamedTuple):
    """A number on the way to a result, such as a lever or a trial. It says nothing of the structure by itself."""

    value: float
    decimals: int | None = None
    signed: bool = False


class Translated(NamedTuple):
    texts: Mapping[str, Words]


class Joined(NamedTuple):
    pieces: tuple[Words, ...]


class Term(NamedTuple):
    """A name that the model gives, translated if the language has it under this heading, and else left alone."""

    heading: str
    name: str


Numeral: TypeAlias = Number | Result | Working
Atom: TypeAlias = str | Symbol | Numeral
Words: TypeAlias = Atom | Phrase | Translated | Joined | Term


class Dialect(str):
    """A language's code together with a user's idiom, so that the idiom holds wherever the language does."""

    reworded: Callable[[Words, str], Words]


class Run(NamedTuple):
    """A stretch of lettering in one face and size."""

    shown: str
    plain: str
    italic: bool = False
    low: bool = False


def say(key: str, /, **slots: Words) -> Phrase:
    return Phrase(key, slots)


def named(name: str) -> Symbol:
    """A user's name for a joint or a bar."""
    return Symbol(name, marked_up=False)


def lettering(text: str) -> Symbol:
    """A user's label or a load's name. It is not taken for a joint that happens to be called so."""
    return Symbol(text, marked_up=False, is_typed=True)


def indexed(name: str) -> Words:
    """A user's symbol, with what follows an underscore as its index.

    >>> [run.low for run in runs(indexed("G_k"), "en")]
    [False, True]
    """
    if " + " in name:
        return listed(map(indexed, name.split(" + ")), " + ")
    match = re.fullmatch(r"([^_]+)_\{?([^_{}]+)\}?", name)
    return join(lettering(match[1]), Symbol(f"_{{{match[2]}}}")) if match else lettering(name)


def join(*pieces: Words) -> Joined:
    return Joined(pieces)


def listed(pieces: Iterable[Words], between: str = ", ") -> Joined:
    return Joined(tuple(part for piece in pieces for part in (between, piece))[1:])


def numbers_in(words: Words) -> Iterator[Numeral]:
    if isinstance(words, Numeral):
        yield words
    elif isinstance(words, Joined):
        for piece in words.pieces:
            yield from numbers_in(piece)
    elif isinstance(words, Phrase):
        for piece in words.slots.values():
            yield from numbers_in(piece)


def decimals_for(largest: float, digits: int = 4) -> int:
    """The decimals that give the largest of a set of numbers this many digits."""
    return max(0, digits - 1 - math.floor(math.log10(largest) + 1e-6)) if largest > 0 else 2


def shortest_decimals(values: Collection[float], most: int) -> int:
    """Of so many at most, the fewest that lose no digit of any value.

    >>> shortest_decimals([2.5004], 3), shortest_decimals([2, 1 / 3], 3)
    (1, 3)
    """
    return next(count for count in range(most + 1) if all(round(own, count) == round(own, most) for own in values))


def is_as_typed(value: float) -> bool:
    """Whether it has so few digits that someone will have written it so.

    >>> is_as_typed(12.345), is_as_typed(0.1 + 0.2), is_as_typed(10 / 3)
    (True, True, False)
    """
    return math.isclose(float(f"{value:.{_DIGITS_AS_TYPED}g}"), value, rel_tol=1e-11)


def telling_decimals(value: float, usual: int) -> int:
    """The usual ones, or as many as a value needs that they would turn into zero.

    >>> telling_decimals(0.26, 2), telling_decimals(0.00033, 2)
    (2, 4)
    """
    return usual if round(value, usual) or not value else decimals_for(abs(value), 1)


def plain(words: Words, language: str = "en") -> str:
    return "".join(run.plain for run in runs(words, language))


def runs(words: Words, language: str) -> list[Run]:
    if isinstance(language, Dialect):
        words = language.reworded(words, language)
    return [run for atom in atoms(words, language) for run in _atom(atom, language)]


def atoms(words: Words, language: str, stand_ins: Mapping[str, Words] | None = None) -> list[Atom]:
    """Its texts, symbols and numbers in a row. `stand_ins` replace the phrases of their keys."""
    match words:
        case Joined():
            return [atom for piece in words.pieces for atom in atoms(piece, language, stand_ins)]
        case Translated():
            return atoms(words.texts.get(language) or next(iter(words.texts.values())), language)
        case Term():
            return atoms(catalogue(language).get(f"{words.heading}.{words.name}", words.name), language)
        case Phrase() if stand_ins and words.key in stand_ins:
            return atoms(stand_ins[words.key], language)
        case Phrase():
            return _phrase(words, language, stand_ins or {})
    return [words] if words else []


def _phrase(phrase: Phrase, language: str, stand_ins: Mapping[str, Words]) -> list[Atom]:
    found: list[Atom] = []
    sentence = catalogue(language)[phrase.key]
    for symbol, slot, text in re.findall(r"\*([^*]+)\*|\{(\w+)\}|([^*{]+)", sentence):
        words = Symbol(symbol) if symbol else phrase.slots.get(slot, say(f"habit.{slot}")) if slot else text
        if slot and words == "in" and found and _ENDS_WITH_IN.search(plain(found[-1])):  # or it would read "in in"
            words = say("unit.inches")
        found += atoms(words, language, stand_ins)
    return found


def _atom(atom: Atom, language: str) -> list[Run]:
    if isinstance(atom, str):
        return [Run(atom, atom)]
    return _symbol(atom) if isinstance(atom, Symbol) else _number(atom, language)


_NAME = r"(?P<index>(?<=[^\W\d_])\d+)|(?P<primes>'+)|(?P<letters>[^\W\d_]+)|(?P<rest>\d+|.)"
_MARKED = r"_\{(?P<long>[^}]*)\}|_(?P<short>\d+|[^\W_])|" + _NAME


def _symbol(symbol: Symbol) -> list[Run]:
    found = []
    for match in re.finditer(_MARKED if symbol.marked_up else _NAME, symbol.spelling):
        kind = match.lastgroup or "rest"
        text = match[kind]
        if kind == "primes":
            found.append(Run({2: "″", 3: "‴"}.get(len(text), "′" * len(text)), text))
        elif kind in ("letters", "rest"):
            found.append(Run(text, text, italic=kind == "letters"))
        else:
            found += [Run(part, part, part.isalpha(), low=True) for part in re.findall(r"[^\W\d_]+|[\W\d_]+", text)]
    return found


_LARGE = 1e9  # from which even a given number is written with a power of ten
_DIGITS_OF_LARGE = 5
_DIGITS_AS_TYPED = 6  # a given number with no more than these keeps them all
LONG_RESULT = 1e4  # from which a result's last places are zeros
LARGE_RESULT = 1e5
_DIGITS_OF_LARGE_RESULT = 3
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _in_powers(number: Numeral, count: int, language: str) -> list[Run]:
    """Moments of inertia in millimetres have more digits than anyone would count.

    >>> plain(Number(70639265000000.0, 0)), plain(Number(2.5e10))
    ('70.639·10¹²', '25·10⁹')
    >>> [plain(Working(value, 0)) for value in (30340461, 999999, 12346)]
    ['30.3·10⁶', '1.00·10⁶', '12350']
    """
    digits, exponent = f"{number.value:.{count - 1}e}".split("e")
    shift = int(exponent) % 3
    decimals = None if number.decimals is None else count - 1 - shift
    before = number._replace(value=float(digits) * 10**shift, decimals=decimals)
    return [*_number(before, language), *_atom(times_ten_to(int(exponent) - shift), language)]


def times_ten_to(power: int) -> str:
    return "·10" + str(power).translate(_RAISED)


def _number(number: Numeral, language: str) -> list[Run]:
    if isinstance(number, Result) and number.power:
        before = _number(Number(number.value / 10**number.power, number.decimals, number.signed), language)
        return before if before[0].plain == "0" else [*before, *_atom(times_ten_to(number.power), language)]
    is_given = isinstance(number, Number)
    large, count = (_LARGE, _DIGITS_OF_LARGE) if is_given else (LARGE_RESULT, _DIGITS_OF_LARGE_RESULT)
    if large <= abs(number.value) < math.inf:
        return _in_powers(number, count, language)
    if not is_given and abs(number.value) >= LONG_RESULT:
        number = number._replace(value=round(float(f"{number.value:.8g}") * (1 + 1e-12), -1), decimals=0)
    decimals = decimals_for(abs(number.value)) if number.decimals is None else number.decimals
    if is_given and number.decimals is None and is_as_typed(number.value):
        decimals = decimals_for(abs(number.value), _DIGITS_AS_TYPED)
    # Rounded twice, so that 322.5 found by two routes is not printed once as 322 and once as 323.
    digits = f"{float(f'{abs(number.value):.8g}') * (1 + 1e-12):.{decimals}f}"
    if number.decimals is None and "." in digits:
        digits = digits.rstrip("0").rstrip(".")
    if not digits.strip("0."):
        return [Run("0", "0")]
    sign = "-" if number.value < 0 else "+" if number.signed else ""
    text = sign + digits.replace(".", catalogue(language)["sheet.decimal_mark"])
    return [Run(text.replace("-", "−"), text)]
