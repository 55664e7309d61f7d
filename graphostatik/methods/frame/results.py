"""Entering a frame's results on the board, under the solver's names and with its signs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.measures import Measured, Reckoned, restated
from graphostatik.draughting.forces.reactions import enter_size
from graphostatik.methods.frame.bodies import Kind, Restraint, RigidBody
from graphostatik.methods.frame.loading import Loading
from graphostatik.methods.frame.walking import Walk
from graphostatik.model.peaks import Peak
from graphostatik.model.truss import Bar, reaction_names
from graphostatik.plane import Point

_NOISE = 1e-10  # of the largest load


class Results:
    def __init__(self, loading: Loading, board: Board) -> None:
        self._loading = loading
        self._truss = loading.truss
        self._board = board

    def _clean(self, value: float, kind: str = "force") -> float:
        """Rounding noise is nil."""
        lever = self._loading.extent if kind == "moment" else 1.0
        return value if abs(value) > _NOISE * self._loading.largest * lever else restated(value, 0.0)

    def enter_restraints(self, restraints: Sequence[Restraint], measured: Mapping[str, Point]) -> None:
        """`measured` has the reactions that were read whole from a polygon."""
        for restraint in restraints:
            size = self._loading.sizes[restraint]
            if restraint.kind == Kind.CLAMP:
                self._board.record(f"{restraint.name}.moment", self._clean(size, "moment"), "moment")
            elif restraint.kind == Kind.BAR and restraint.name not in self._loading.beams:
                self._board.record(restraint.name, self._clean(size))
        for joint in dict.fromkeys(restraint.name for restraint in restraints if restraint.kind == Kind.SUPPORT):
            self._enter_reaction(joint, measured.get(joint))

    def _enter_reaction(self, joint: str, measured: Point | None) -> None:
        """Once all of its directions are known."""
        sizes = self._loading.sizes
        restraints = self._loading.bodies.named(Kind.SUPPORT, joint)
        if measured is not None:
            parts = (measured.real, measured.imag)
        elif all(restraint in sizes for restraint in restraints):
            total = sum(float(sizes[restraint]) * restraint.direction for restraint in restraints)
            parts = (Reckoned(total.real), Reckoned(total.imag))
        else:
            return
        for name, part in zip(reaction_names(joint, 2), parts, strict=True):
            self._board.record(name, self._clean(part))

    def enter_closing_side(self, joint: str, reaction: Point) -> None:
        """A reaction that was first found from a polygon aside is read again where a figure has that polygon."""
        for name, part in zip(reaction_names(joint, 2), (reaction.real, reaction.imag), strict=True):
            finding = self._board.findings[name]
            if isinstance(finding.value, Measured) and not getattr(finding.value.sketch, "figure", ""):
                self._board.findings[name] = finding._replace(value=self._clean(part))

    def enter_bar(self, bar: Bar, walk: Walk, measured: Mapping[tuple[str, str], Point]) -> None:
        """The diagrams show its inner forces, so the table has only the forces of its hinges: some are `measured`."""
        stations = walk.stations[bar.name]
        own = self._loading.own.on(bar.name)
        length = self._truss.length(bar)
        upper = self._truss.upper_side(bar)
        is_beam = bar.name in self._loading.beams
        if is_beam or bar.name not in self._board.findings:
            self._repeat(bar.name, stations[0].normal, "force")
        for name, letter, at, side in own.inner_forces(length):
            beside = [station for station in stations if station.at == at][0 if side < 0 else -1]
            if letter == "M":
                self._repeat(bar.name + name, upper * beside.moment, "moment")
            elif name:
                self._repeat(bar.name + name, beside.normal if letter == "N" else beside.shear, "force")
        peaks = [Peak(".Mmax", 0, length, 1), Peak(".Mmin", 0, length, -1)] if any(own) else []
        for peak in (*peaks, *own.moment_peaks(length, self._truss.upward(bar))):
            within = (station for station in stations if peak.start <= station.at <= peak.end)
            self._enter_peak(bar, peak, [(station.at, upper * station.moment) for station in within])
        for number, joint in enumerate((bar.start, bar.end), 1):
            if (bar.name, joint) in self._truss.hinges:
                push = measured.get((bar.name, joint), walk.pushes[bar.name, joint])
                enter = self._board.record if is_beam else self._board.repeat
                enter(f"{bar.name}.x{number}", self._clean(push.real))
                enter(f"{bar.name}.y{number}", self._clean(push.imag))
                self._repeat(f"{bar.name}.F{number}", abs(push), "force")

    def _enter_peak(self, bar: Bar, peak: Peak, moments: Sequence[tuple[float, float]]) -> None:
        """With its place, unless it is nil or lies at an end of its stretch."""
        name = bar.name + peak.name
        moment = self._clean(peak.among(own for _, own in moments), "moment")
        self._board.repeat(name, moment, "moment")
        at = peak.place_among(moments)
        if self._board.judge(name, lambda: bool(moment) and peak.start < at < peak.end):
            is_given = at in self._loading.own.on(bar.name).stations(self._truss.length(bar))
            self._board.repeat(bar.name + peak.place_name, at if is_given else Reckoned(at), "length")

    def size_of(self, restraint: Restraint) -> str | None:
        """The result that is as large as a restraint's whole force."""
        if restraint.kind == Kind.CLAMP:
            return f"{restraint.name}.moment"
        if restraint.kind == Kind.SUPPORT:
            return enter_size(self._board, restraint.name)
        if restraint.kind == Kind.HINGE:
            return self._at_hinge(self._truss.bar[restraint.name], restraint.joints[0])
        strut = self._loading.bodies.struts.get(restraint.name)
        return restraint.name if strut is None or len(strut.bars) == 1 else self._at_an_end(strut)

    def _at_hinge(self, bar: Bar, joint: str) -> str:
        return f"{bar.name}.F{1 if joint == bar.start else 2}"

    def _at_an_end(self, strut: RigidBody) -> str | None:
        """A bent strut has the same force at both, which is a result at a hinge or at a support of its own."""
        for joint in strut.joints:
            for bar in strut.bars:
                if (bar.name, joint) in self._truss.hinges:
                    return self._at_hinge(bar, joint)
        own = (joint for joint in strut.joints if self._loading.bears_alone(strut, joint))
        return next((enter_size(self._board, joint) for joint in own), None)

    def _repeat(self, name: str, value: float, kind: str) -> None:
        self._board.repeat(name, self._clean(value, kind), kind)
