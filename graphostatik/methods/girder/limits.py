"""Each bar's greatest and least force, and the diagonals in which the two differ in sign."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import Finding
from graphostatik.board.marks import Role
from graphostatik.board.measures import Reckoned, restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Web, is_upright
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.methods.girder.full_load import FullLoad
from graphostatik.methods.girder.loading import Girder
from graphostatik.methods.girder.travelling import Effect
from graphostatik.plane import UP, are_parallel
from graphostatik.wording import Words, listed, say

Parts = Mapping[str, Finding]  # of one bar's force, by the ending of the result's name

_NOISE = 1e-9  # of the largest force
_MOST_NAMED = 12
_MOST_CROSSED = 6  # more counter-diagonals would leave no room for the bars' names, and the note tells of them


def record(girder: Girder, board: Board, full: FullLoad, effects: Mapping[str, Effect]) -> None:
    """A bar of the right half of a symmetric girder shares its row with its image."""
    board.step(say("girder.step_limits"))
    chords = {chord.bar for chord in girder.strip.chords}
    for bar in girder.truss.bar:
        drawn = girder.stands_for(bar)
        if bar in chords:
            parts = _of_chord(full.dead[drawn], full.live[drawn], board.now)
        else:
            parts = _of_web(full.dead[drawn], effects[bar], board.now)
        label = listed(bar_label(girder.model, own) for own in dict.fromkeys((bar, girder.images.get(bar, bar))))
        for part, finding in parts.items():
            is_repeated = finding.repeated or bar != drawn
            board.findings[f"{bar}.{part}"] = Finding(finding.value, finding.step, label=label, repeated=is_repeated)


def _of_chord(dead: Finding, live: Finding, step: int) -> Parts:
    """Every load stresses it in the same sense, so its limits are those with all of them and with none."""
    full = dead.value + live.value
    least, greatest = sorted((dead.value, full))
    return {
        "dead": dead,
        "live": live,
        "full": Finding(full, step),
        "max": Finding(greatest, step, repeated=True),
        "min": Finding(least, step, repeated=True),
    }


def _of_web(dead: Finding, effect: Effect, step: int) -> Parts:
    pull = _together([force for force in effect.forces if force > 0], effect)
    thrust = _together([force for force in effect.forces if force < 0], effect)
    return {
        "dead": dead,
        "live_max": Finding(pull, effect.step),
        "live_min": Finding(thrust, effect.step),
        "max": Finding(dead.value + pull, step),
        "min": Finding(dead.value + thrust, step),
    }


def _together(forces: Sequence[float], effect: Effect) -> float:
    """That no load acts in one sense is seen in the same drawing as the forces in the other."""
    if not forces:
        return restated(effect.forces[0], 0.0) if effect.forces else Reckoned(0.0)
    return forces[0] if len(forces) == 1 else sum(forces, Reckoned(0.0))


def show_reversals(girder: Girder, structure: Sketch) -> None:
    """Between two posts a second diagonal can take over. Without posts the bar itself must serve both ways."""
    board = structure.board
    noise = _NOISE * max(abs(finding.value) for finding in board.findings.values())
    diagonals = [web for web in girder.strip.webs if not is_upright(girder.truss, web)]
    reversing = [
        web
        for web in diagonals
        if board.findings[f"{web.bar}.max"].value > noise and board.findings[f"{web.bar}.min"].value < -noise
    ]
    crossed = [web for web in reversing if _lies_between_posts(girder, web)]
    others = [web for web in reversing if web not in crossed]
    sentences = [_naming(girder, key, own) for key, own in (("counters", crossed), ("both_ways", others)) if own]
    if not diagonals:
        return
    verdict = listed(sentences, " ") if sentences else say("girder.no_counters")
    board.step(verdict)
    board.notices.append(verdict)
    has_room = girder.is_level or girder.model.shows_provenance  # else Culmann's lines cross the girder
    for web in crossed if has_room and len(crossed) <= _MOST_CROSSED else ():
        before, after = web.chords
        structure.line(girder.truss.points[before.start], girder.truss.points[after.end], Role.COUNTER)


def _lies_between_posts(girder: Girder, web: Web) -> bool:
    if len(web.chords) < 2 or web.is_hanger:
        return False
    at = girder.truss.points
    before, after = web.chords
    return are_parallel(at[before.start] - at[web.start], UP) and are_parallel(at[after.end] - at[web.end], UP)


def _naming(girder: Girder, key: str, webs: Sequence[Web]) -> Words:
    labels = [girder.label(web) for web in webs]
    if len(webs) > 2 and len(webs) == sum(not is_upright(girder.truss, web) for web in girder.strip.webs):
        return say(f"girder.{key}", bars=say("girder.all_diagonals"))
    bars: Words = listed(labels[:_MOST_NAMED])
    if len(labels) > _MOST_NAMED:
        bars = say("note.and_more", bars=bars, count=str(len(labels) - _MOST_NAMED))
    return say(f"girder.{key}", bars=bars)
