"""Which methods there are, what each can do, and which one suits a model."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from graphostatik.analysis.frames.beams import refuse_mechanism
from graphostatik.analysis.solution import Reference
from graphostatik.analysis.solver import solve_model
from graphostatik.board.board import Board
from graphostatik.comparison import routes
from graphostatik.comparison.routes import Loading, Routes
from graphostatik.errors import MethodError, warn, warn_of_idle
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model, Structure
from graphostatik.model.names import fold
from graphostatik.model.plane.beam import CALCULATED_BEAM, Beam
from graphostatik.model.truss import Framework
from graphostatik.problems.domes import dome_of, zone_loads
from graphostatik.reading.field import Field
from graphostatik.wording import say


class Method(NamedTuple):
    name: str
    find_routes: Callable[[], Routes]
    loading: Loading = Loading.EACH_CASE
    overview: str = ""  # the ID of a figure that shows the structure and its results, but no construction

    @property
    def routes(self) -> Routes:
        return self.find_routes()

    def takes(self, model: Model) -> bool:
        """Whether it can do the model as that is written."""
        return model.kind in self.routes

    def construct(self, model: Model, case: str, board: Board) -> None:
        self.routes[model.kind].construct(model, case, board)
        structure = model.structure
        if isinstance(structure, Framework) and structure.stands_by_shape and self.name != "cremona":  # which says more
            board.remarks.append(say("shaped.alone"))

    def check(self, model: Model, cases: Sequence[str]) -> Mapping[str, Reference]:
        return self.routes[model.kind].check(model, cases)


SHAPE = "shape"  # the method that finds a structure's shape from its [wanted] forces
_ELASTIC_LINE = "elastic-line"
INFLUENCE = "influence"  # the method for a [moving] load, which has no use for load cases

# The first that can do a kind of model is its default.
_IN_ORDER = (
    Method("cremona", routes.cremona),
    Method("mayor", routes.mayor, overview="views"),
    Method("funicular", routes.funicular),
    Method("frame", routes.frame),
    Method("culmann", routes.culmann, overview="views"),
    Method("ritter", routes.ritter),
    Method("envelope", routes.envelope, Loading.COMBINED),
    Method("girder", routes.girder, Loading.COMBINED),
    Method("zimmermann", routes.zimmermann),
    Method("williot", routes.williot),
    Method(_ELASTIC_LINE, routes.elastic_line),
    Method(INFLUENCE, routes.influence, Loading.MOVING),
    Method("thrust-line", routes.thrust_line),
    Method("landsberg", routes.landsberg, overview="views"),
    Method("schwedler", routes.schwedler, overview="views"),
    Method("mueller-breslau", routes.mueller_breslau, overview="views"),
    Method("spire", routes.spire),
    Method("inertia", routes.inertia, Loading.NONE),
    Method("inertia-circle", routes.inertia_circle, Loading.NONE),
    Method("kern", routes.kern),
    Method(SHAPE, routes.shape, Loading.WANTED),
)
METHODS = {method.name: method for method in _IN_ORDER}

METHOD_SETTINGS = {"bars", "joints", "letters", "names", "a", "pole", "true_sizes"}  # that only some methods heed


def _able(model: Model) -> Iterator[Method]:
    candidates = (method for method in METHODS.values() if method.loading != Loading.WANTED or model.wanted)
    return (method for method in candidates if method.takes(model))


def method_named(name: str) -> Method:
    return METHODS[Field(name.replace("ü", "ue"), "method").choice(METHODS)]


def method_for(model: Model, name: str | None) -> Method:
    if model.moving and not model.settings.method:
        name = name or INFLUENCE
    usual = None if is_only_calculated(model, name) else next(_able(model), None)
    if usual is None and isinstance(model.structure, Beam):
        raise MethodError(_why_calculated(model.structure))
    if usual is None:
        solve_model(model, model.cases[:1])  # this refuses a mechanism, for which `solve` is no cure
        raise MethodError("only a determinate plane frame can be constructed. Use `solve`, or draw without a method.")
    method = method_named(name or model.settings.method or _better_method(model) or usual.name)
    if not method.takes(model):
        others = " or ".join(other.name for other in _able(model))
        raise MethodError(f"the method {method.name} cannot do a {model.kind}. Use {others}.")
    return method


def asks_for_influence(model: Model, name: str | None) -> bool:
    """Unlike `method_for`, this can be asked of a model that no method can do."""
    asked = name or model.settings.method
    if not asked:
        return model.moving is not None
    return any(fold(own.name) == fold(asked) and own.loading == Loading.MOVING for own in METHODS.values())


def is_only_calculated(model: Model, name: str | None) -> bool:
    """Whether no method has a part in its results. Influence lines are inked even where they are calculated."""
    return model.is_calculated and not asks_for_influence(model, name)


def is_calculated_beam(model: Model) -> bool:
    """Unlike a frame that is only calculated, it has rows in `compare`, worksheets and variants."""
    return model.kind == CALCULATED_BEAM


def _why_calculated(beam: Beam) -> str:
    refuse_mechanism(beam)
    cause = f"is statically indeterminate to degree {beam.degree}" if beam.degree else "stands on rollers alone"
    return (
        f"the beam {cause}, so no funicular finds its forces, and it has no method, steps or pencil. "
        "`solve` calculates them, and `draw` without those gives their diagrams."
    )


def _better_method(model: Model) -> str | None:
    """Than the first that can do its kind."""
    if model.wanted is not None:
        from graphostatik.problems.shapes import is_classical

        if is_classical(model):
            return SHAPE
    match model.structure:
        case Framework(kind="space truss") as truss:
            return _dome_method(truss)
        case CrossSection(is_loaded=True):
            return "kern"
    return _motion_method(model.structure, model.cases)


def _motion_method(structure: Structure, cases: Sequence[str]) -> str | None:
    """Settlements and strains alone give a determinate structure no forces to draw."""
    match structure:
        case Framework(kind="plane truss") as truss if cases:
            only_moves = (truss.frame_loads_of(case).imposes and not truss.loads[case] for case in cases)
            return "williot" if all(only_moves) else None
        case Beam(kind="beam") as beam if beam.section and beam.settlements.keys() & cases:
            return _ELASTIC_LINE if all(beam.loads[case].only_imposes for case in cases) else None
    return None


def method_for_case(model: Model, case: str | None) -> str | None:
    """The name of one that suits this load case better than the usual one, if the file asks for no plate of its own."""
    settings = model.settings
    is_set = settings.method or settings.view or settings.figures or settings.displacements
    if is_set or settings.beside or model.moving or model.wanted:
        return None
    match model.structure:
        case Framework(kind="plane truss", is_constrained=False) | Beam(kind="beam") if case is not None:
            return _motion_method(model.structure, model.select(case))
        case Framework(is_frame=True, dimension=2) as frame if any(
            own.settlements for own in frame.frame_loads.values()
        ):
            from graphostatik.problems.straight_frames import as_beam, is_straight

            with suppress(MethodError):  # it is no beam
                return _motion_method(as_beam(frame), model.select(case)) if is_straight(frame) else None
    return None


def _dome_method(truss: Framework) -> str | None:
    """Loads on whole zones suit Schwedler's plan, and crossed diagonals need Müller-Breslau's method."""
    regular = dome_of(truss)
    if regular is None or (regular.has_apex and regular.sides == 3):  # a tripod is no dome
        return None
    if all(zone_loads(regular, case) is not None for case in truss.loads):
        return "schwedler"
    if any(panel.onward and panel.backward for panel in regular.panels()):
        return "mueller-breslau"
    return None


def heed_structure(model: Model, name: str | None) -> None:
    """Warn of a beam's stiffness that changes nothing."""
    beam = model.structure
    if not isinstance(beam, Beam):
        return
    method = name or model.settings.method or _motion_method(beam, model.cases)
    if method == _ELASTIC_LINE and model.is_calculated:
        raise MethodError(f"the elastic line is drawn from a funicular's moments, but {_why_calculated(beam)}")
    if method != _ELASTIC_LINE and not model.is_calculated and beam.section:
        warn(
            "sections: the beam is statically determinate, so its forces depend on its loads alone. "
            f"The method {_ELASTIC_LINE} draws its deflections."
        )


def warn_of_unheeded(model: Model, name: str | None, asked: Collection[str]) -> None:
    """The settings asked for should count. Those in the model file are meant for its own method."""
    heed_structure(model, name)
    given = set(asked)
    in_file = METHOD_SETTINGS & model.settings.given
    if is_only_calculated(model, name):
        doer = f"a {model.kind}"
        given |= in_file
    else:
        method = method_for(model, name)
        doer = f"the method {method.name}"
        if in_file and method == method_for(model, None):
            given |= in_file
        given -= set(method.routes[model.kind].heeds)
    for setting in sorted(given):
        others = [other.name for other in _able(model) if setting in other.routes[model.kind].heeds]
        cure = f"It is for the method {' or '.join(others)}." if others else "Leave it out."
        warn_of_idle(doer, setting, cure)
