"""A model: one structure with its loads, and what its author says about the plate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from graphostatik.errors import ModelError, suggestion
from graphostatik.model.amendments import FigureChange, Outline
from graphostatik.model.combinations import Combinations
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.moving import Moving
from graphostatik.model.names import clean_name, fold
from graphostatik.model.notation import Notation
from graphostatik.model.plane.beam import CALCULATED_BEAM, Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.scale_model import ScaleModel
from graphostatik.model.truss import Framework
from graphostatik.model.units import Units
from graphostatik.model.wanted import Wanted
from graphostatik.plane import Point
from graphostatik.wording import Words

Structure = Framework | Body | Beam | Arch | MasonryDome | Wall | CrossVault | CrossSection
_Kind = TypeVar("_Kind")


class Arrangement(NamedTuple):
    """One figure of a plate that is composed by hand from the figures of a method."""

    id: str
    sources: tuple[str, ...]
    title: Words | None
    partner: str = ""  # the figure that it stays with
    length_scale: float = 0.0  # 100 for 1 : 100
    force_scale: float = 0.0  # force to a centimetre
    spare: bool = False  # left off the plate, unless it is asked for


class Settings(NamedTuple):
    """The [plate] table. Options of the command override it."""

    method: str | None = None
    view: str | None = None
    cases: tuple[str, ...] = ()
    style: str = "engraved"
    paper: str | None = None
    zoom: float = 1.0  # of lines and lettering, on the plate's own paper
    subtitle: Words | None = None
    note: Words | None = None
    task: Words | None = None  # in place of a worksheet's own wording
    outline: Outline | None = None
    changes: tuple[FigureChange, ...] = ()  # to single figures, tables and labels
    figure_word: str = "Fig."
    figures: tuple[Arrangement, ...] = ()
    table: bool = True  # a plate composed by hand may do without the table of results
    provenance: bool = False  # whether the plate says how its values were found and checked
    beside: tuple[tuple[Words, tuple[str, ...]], ...] = ()  # variants of a frame, each with the groups that stay stiff
    displacements: tuple[tuple[str, str], ...] = ()  # for virtual work, each a joint and a way
    printed: tuple[
        tuple[str, Mapping[str, float]], ...
    ] = ()  # by load case, a book's steps of that plate's calculation
    bars: tuple[str, ...] = ()  # whose sections are shown
    joints: tuple[str, ...] = ()  # whose constructions are shown
    letters: tuple[tuple[str, tuple[str, ...]], ...] = ()  # for the points of a figure, in the order of their finding
    names: str | None = None  # how a Cremona plate tells the bars apart: numbers, bow or both
    a: float | None = None  # Mayor's constant
    true_sizes: str = "drawn"  # by Mayor's method: from right triangles, or "divided" by cos φ
    pole: Point | None = None  # from the start of the load line

    @property
    def given(self) -> set[str]:
        """The keys that do not have their usual value."""
        return {key for key, usual in self._field_defaults.items() if getattr(self, key) != usual}

    def letters_of(self, case: str, figure: str) -> tuple[str, ...]:
        letters = dict(self.letters)
        return letters.get(f"{case}/{figure}", letters.get(figure, ()))


@dataclass(frozen=True)
class Model:
    title: Words
    units: Units
    structure: Structure
    labels: Mapping[str, str] = field(default_factory=dict)  # a book's own letters for bars and joints
    printed: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    measured: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # at the structure's own scale
    scale_model: ScaleModel | None = None
    settings: Settings = field(default_factory=Settings)
    combinations: Combinations = field(default_factory=Combinations)
    source: str = ""  # as the user named it
    files: tuple[Path, ...] = ()  # all that were read
    wanted: Wanted | None = None
    tables: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)  # as read, if it has [wanted]
    moving: Moving | None = None
    notation: Notation = field(default_factory=Notation)

    @property
    def kind(self) -> str:
        return self.structure.kind

    def structure_as(self, kind: type[_Kind]) -> _Kind:
        """For code that is reached only with this kind."""
        assert isinstance(self.structure, kind)
        return self.structure

    @property
    def is_calculated(self) -> bool:
        """Whether it is of a kind that no method can construct."""
        return self.kind in ("frame", CALCULATED_BEAM)

    @property
    def shows_provenance(self) -> bool:
        """A handout does not. Beside a book's values, it matters how the plate's own were found."""
        return self.settings.provenance or bool(self.printed)

    def with_provenance(self) -> Model:
        return replace(self, settings=self.settings._replace(provenance=True))

    @property
    def cases(self) -> tuple[str, ...]:
        return tuple(self.structure.loads)

    @property
    def plate_cases(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(find_case(name, self.cases) for name in self.settings.cases))

    def select(self, case: str | None) -> tuple[str, ...]:
        """The one load case asked for, or all of them."""
        if not self.cases:
            raise ModelError("there are no loads. Add a load case, such as [loads.dead] with C = [0, -10].")
        return self.cases if case is None else (find_case(case, self.cases),)


def find_case(case: str, known: tuple[str, ...]) -> str:
    alike = [name for name in known if name == clean_name(case)] or [n for n in known if fold(n) == fold(case)]
    if len(alike) != 1:
        raise ModelError(f'there is no load case "{case}". {suggestion(case, known)}')
    return alike[0]


def truss_of(model: Model) -> Framework:
    return model.structure_as(Framework)
