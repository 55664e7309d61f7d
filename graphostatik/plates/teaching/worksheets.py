"""The task without its solution, and variants of it with other round loads."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from graphostatik import limits, space
from graphostatik.board.construction import GIVEN
from graphostatik.errors import ModelError
from graphostatik.model.cross_section import CrossSection, SectionLoad
from graphostatik.model.forms.profiles import stretched
from graphostatik.model.loads import Loads
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.cross_vault import CrossVault
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.masonry.wall import Wall, WallLoads
from graphostatik.model.model import Model, Structure
from graphostatik.model.moving import Moving
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body, SpanSpreads
from graphostatik.model.spire import Spire
from graphostatik.model.truss import Framework, JointLoads
from graphostatik.plates.composition import Composition, in_a_row
from graphostatik.reading.field import Field
from graphostatik.sheet.pages import sets_task
from graphostatik.sheet.primitives import Page
from graphostatik.wording import Number, say

Vary = Callable[[float], float]
_Loads = TypeVar("_Loads")

_LEAST = 0.5  # of the model's own load
_MOST = 1.6
_TRIES = 20  # for each variant, before its loads get another digit
_FINEST = 3  # digits more


def worksheets(pages: Sequence[Page]) -> tuple[Page, ...]:
    """The very same pages before the first step, so that the plate can be laid over them. A blank overleaf goes."""
    kept = (page for page in pages if not page.is_overleaf or sets_task(page.blocks[1:]))
    return tuple(page._replace(step=GIVEN) for page in kept)


def without_summary(composition: Composition) -> Composition:
    """It sets no task."""
    return composition._replace(chapters=tuple(own for own in composition.chapters if own.heading.task is not None))


def variants(model: Model, wanted: object, seed: int) -> list[Model]:
    count = Field(wanted, "variants").whole(1, limits.VARIANTS)
    chance = random.Random(f"variants/{seed}")
    settings = model.settings
    if model.printed or settings.figures:  # a book's plate, whose words speak of the book's own loads
        settings = settings._replace(note=None, subtitle=None)
    found: dict[str, Model] = {}
    for attempt in range(_FINEST * _TRIES * count):
        vary = _round_near(chance, more_digits=attempt // (_TRIES * count))
        structure = _varied(model.structure, vary)
        moving = model.moving and _on_the_move(model.moving, vary)
        title = in_a_row(model.title, say("sheet.variant", number=Number(len(found) + 1)))
        variant = replace(model, title=title, structure=structure, printed={}, measured={}, settings=settings)
        found.setdefault(repr((structure, moving)), replace(variant, moving=moving))
        if len(found) == count:
            return list(found.values())
    raise ModelError(f"the loads give only {len(found)} different variants. Ask for fewer, or add a load.")


def _round_near(chance: random.Random, more_digits: int) -> Vary:
    def vary(size: float) -> float:
        if not size:
            return size
        step = _round_step(abs(size)) / 10**more_digits
        steps = chance.randint(math.ceil(_LEAST * abs(size) / step - 1e-9), math.floor(_MOST * abs(size) / step + 1e-9))
        return math.copysign(float(f"{steps * step:.8g}"), size)

    return vary


def _round_step(size: float) -> float:
    """About a tenth of it.

    >>> _round_step(12), _round_step(25), _round_step(70)
    (1.0, 2.0, 5.0)
    """
    power = 10.0 ** math.floor(math.log10(size) + 1e-9)
    if size < 1.5 * power:
        return 0.1 * power
    return 0.2 * power if size < 3 * power else 0.5 * power


def _varied(structure: Structure, vary: Vary) -> Structure:
    def each(change: Callable[[_Loads, Vary], _Loads], by_case: Mapping[str, _Loads]) -> dict[str, _Loads]:
        return {case: change(own, vary) for case, own in by_case.items()}

    match structure:
        case Spire():
            factor = vary(structure.pressure) / structure.pressure
            loads = {case: _times(factor, own) for case, own in structure.loads.items()}
            return replace(structure, pressure=factor * structure.pressure, cross=factor * structure.cross, loads=loads)
        case Framework(shaped=True):  # its shape suits the loads only while they stay in proportion
            return replace(structure, loads={case: _times(vary(1.0), own) for case, own in structure.loads.items()})
        case Framework():
            along_bars = each(_on_bars, structure.frame_loads)
            loads = each(partial(_on_joints, keep_equal=structure.dimension == 3), structure.loads)
            varied = replace(structure, frame_loads=along_bars, passed_on={}, loads=loads)
            return varied if structure.passed_on or structure.is_frame else _with_parts_varied(varied, vary)
        case Body():
            spreads = each(_over_span, structure.spreads)
            return replace(structure, spreads=spreads, loads=each(_on_joints, structure.loads))
        case Beam():
            return replace(structure, loads=each(_along_span, each(_settled, structure.loads)))
        case Arch():
            return replace(structure, loads=each(_along_span, structure.loads), weight=vary(structure.weight))
        case Wall():
            return replace(structure, loads=each(_on_wall, structure.loads), weight=vary(structure.weight))
        case CrossSection() if structure.is_loaded:
            return replace(structure, loads=each(_on_section, structure.loads))
        case CrossSection():
            return _stretched(structure, vary)
        case CrossVault():
            return replace(structure, loads={case: vary(load) for case, load in structure.loads.items()})
        case MasonryDome():
            return replace(structure, weight=vary(structure.weight), lantern=vary(structure.lantern))


def _with_parts_varied(truss: Framework, vary: Vary) -> Framework:
    """A joint's several loads vary each by itself, and so stay several."""
    loads = {case: dict(own) for case, own in truss.loads.items()}
    parts = {case: dict(own) for case, own in truss.load_parts.items()}
    for case, by_joint in parts.items():
        for joint, typed in by_joint.items():
            by_joint[joint] = tuple(own._replace(force=_resized(own.force, vary)) for own in typed)
            total = sum(own.force for own in by_joint[joint])
            loads[case][joint] = (total.real, total.imag)
    return replace(truss, loads=loads, load_parts=parts)


def _on_the_move(moving: Moving, vary: Vary) -> Moving:
    """Axles that were equal stay so."""
    sizes = {size: vary(size) for size in dict.fromkeys(moving.train)}
    return moving._replace(train=tuple(sizes[size] for size in moving.train), uniform=vary(moving.uniform))


def _times(factor: float, loads: JointLoads) -> JointLoads:
    return {joint: space.times(factor, load) for joint, load in loads.items()}


def _resized(vector: complex, vary: Vary) -> complex:
    return vector / abs(vector) * vary(abs(vector)) if vector else vector


def _settled(loads: Loads, vary: Vary) -> Loads:
    """With its temperatures and misfits, of which those that were equal stay so."""
    settlements = {name: _resized(move, vary) for name, move in loads.settlements.items()}
    given = dict.fromkeys(size for own in loads.strains for size in (own.temperature, own.misfit))
    sizes = {size: _resized(size, vary).real for size in given}
    strains = (own._replace(temperature=sizes[own.temperature], misfit=sizes[own.misfit]) for own in loads.strains)
    return loads._replace(settlements=settlements, strains=tuple(strains))


def _along_span(loads: Loads, vary: Vary) -> Loads:
    """Places and angles stay, and a triangle stays one. The order of the draws keeps a seed's variants the same."""
    forces = [load._replace(force=_resized(load.force, vary)) for load in loads.forces if not load.force.real]
    uniform = [(own, _resized(own.first, vary)) for own in loads.spreads if own.is_uniform]
    spreads = [own._replace(first=size, last=size) for own, size in uniform]
    couples = tuple(couple._replace(size=vary(couple.size)) for couple in loads.couples)
    for own in (own for own in loads.spreads if not own.is_uniform):
        spreads.append(own._replace(first=_resized(own.first, vary), last=_resized(own.last, vary)))
    forces += [load._replace(force=_resized(load.force, vary)) for load in loads.forces if load.force.real]
    return loads._replace(forces=tuple(forces), spreads=tuple(spreads), couples=couples)


def _on_wall(loads: WallLoads, vary: Vary) -> WallLoads:
    """Earth and water keep their weights."""
    thrusts = tuple(push._replace(force=push.force * vary(abs(push.force)) / abs(push.force)) for push in loads.thrusts)
    earth = tuple(own._replace(surcharge=vary(own.surcharge)) for own in loads.earth)
    return loads._replace(thrusts=thrusts, earth=earth)


def _stretched(section: CrossSection, vary: Vary) -> CrossSection:
    """Without loads, the sizes are the task. They change by tenths, and a round section stays round."""
    across = vary(10) / 10
    up = across if section.round else vary(10) / 10
    return stretched(section, across, up)


def _on_section(load: SectionLoad, vary: Vary) -> SectionLoad:
    """Force and moment keep their ratio, so that the resultant keeps its place."""
    size = load.force or abs(load.moment)
    factor = vary(size) / size
    return load._replace(force=factor * load.force, moment=factor * load.moment)


def _over_span(spreads: SpanSpreads, vary: Vary) -> SpanSpreads:
    """A uniform load stays uniform, and loads that had one size where they meet still have."""
    sizes = {size: _resized(size, vary) for load in spreads.level for size in (load.first, load.last)}
    level = tuple(load._replace(first=sizes[load.first], last=sizes[load.last]) for load in spreads.level)
    return SpanSpreads(level, vary(spreads.own_weight))


def _on_bars(loads: Loads, vary: Vary) -> Loads:
    """Distributed loads that were written with one size keep one, such as the snow on both rafters."""
    forces = tuple(load._replace(force=load.force * vary(abs(load.force)) / abs(load.force)) for load in loads.forces)
    factors: dict[str, float] = {}
    spreads = []
    for spread in loads.spreads:
        size = max(abs(spread.first), abs(spread.last)) / spread.level_share
        factor = factors.setdefault(f"{size:.9g}", vary(size) / size)
        spreads.append(spread._replace(first=factor * spread.first, last=factor * spread.last))
    couples = tuple(couple._replace(size=vary(couple.size)) for couple in loads.couples)
    return _settled(loads, vary)._replace(forces=forces, spreads=tuple(spreads), couples=couples)


def _on_joints(loads: JointLoads, vary: Vary, keep_equal: bool = False) -> JointLoads:
    """Directions stay. On a dome equal loads stay equal, or Schwedler's plan would no longer apply."""
    sizes = {joint: space.length(load) for joint, load in loads.items() if any(load)}
    keys = {joint: f"{size:.9g}" if keep_equal else joint for joint, size in sizes.items()}
    chosen = {keys[joint]: vary(size) for joint, size in sizes.items()}
    return {joint: space.times(chosen[keys[joint]] / size, loads[joint]) for joint, size in sizes.items()}
