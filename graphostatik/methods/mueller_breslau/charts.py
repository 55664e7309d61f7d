"""The bars' own forces, plotted to scale once they have been reckoned: tension upward, compression downward."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.board import Board
from graphostatik.board.construction import Finding, Rank, Scale, force_noise
from graphostatik.board.marks import Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.model.dome import Dome
from graphostatik.plane import RIGHT, UP
from graphostatik.wording import Number, say

_BARS_IN_A_CHART = 32  # more would not go across a sheet
_PITCH = 0.22  # of the greatest force: from one bar to the next, with room for a name


def draw_forces(dome: Dome, board: Board) -> None:
    """One chart for each storey, and one for the foot ring."""
    noise = force_noise(board.findings)
    for ring in range(len(dome.rings)):
        names = [name for name in _bars_from(dome, ring) if abs(board.findings[name].value) > noise]
        if not names:
            continue
        title = say("figure.foot_ring_forces")
        if ring in dome.storeys:
            title = say("figure.storey_forces", storey=Number(ring + 1))
        pitch = _PITCH * max(abs(board.findings[name].value) for name in names)
        for number, first in enumerate(range(0, len(names), _BARS_IN_A_CHART), 1):
            scale = Scale(f"forces{ring}", "force")
            sketch = board.sketch(f"forces{ring + 1}-{number}", title, scale, rank=Rank.SIDE)
            _chart(sketch, {name: board.findings[name] for name in names[first : first + _BARS_IN_A_CHART]}, pitch)


def _bars_from(dome: Dome, ring: int) -> list[str]:
    """The ring, and the rafters and diagonals under it."""
    if ring not in dome.storeys:
        return dome.ring_bars(ring)
    panels = [dome.panel(ring, side) for side in range(dome.sides)]
    diagonals = [name for panel in panels for name in (panel.onward, panel.backward) if name]
    return [*dome.ring_bars(ring), *dome.rafters(ring), *diagonals]


def _chart(sketch: Sketch, findings: Mapping[str, Finding], pitch: float) -> None:
    first_step = min(finding.step for finding in findings.values())
    sketch.add(Stroke((-pitch / 2 * RIGHT, pitch * (len(findings) - 0.5) * RIGHT), Role.RAY), first_step)
    for place, (name, finding) in enumerate(findings.items()):
        foot = place * pitch * RIGHT
        top = foot + finding.value * UP
        sketch.add(Stroke((foot, top), sense(finding.value), None, name, Tag("force", "true")), finding.step)
        sketch.add(Spot(top, finding.label, name, bare=True, toward=finding.value * UP), finding.step)
