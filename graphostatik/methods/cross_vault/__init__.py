"""A cross vault: its strips' arches, the groin's line of thrust and the force on a pier (Landsberg, Art. 285-286)."""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.draughting.masonry import verdicts
from graphostatik.methods.cross_vault import edge_arches, groin, pier, plan_view, rib_stones, strip, weights
from graphostatik.model.masonry.cross_vault import Courses, CrossVault
from graphostatik.model.model import Model
from graphostatik.problems.masonry.verdict import Verdict
from graphostatik.wording import Words, listed, say


def construct(model: Model, case: str, board: Board) -> None:
    vault = model.structure_as(CrossVault)
    load = vault.loads[case]
    tasks = [say(f"task.cross_vault_{vault.courses}"), *([say("task.cross_vault_rib")] if vault.rib else [])]
    board.set_task(listed(tasks, " "))
    strips = weights.strips(vault, load)
    sample = weights.sample(vault, load)
    plan = plan_view.draw(board, vault, load, sample, model.units)

    thrust = strip.construct(board, vault, sample, plan, model.units)
    figure = groin.begin(board, vault, strips, model.units)
    board.focus_on(figure.space.figure)
    if vault.courses == Courses.PARALLEL:
        line = groin.under_slanting_forces(figure, vault, strips, thrust)
        ground = rib_stones.judge(line, vault, load)
        board.focus_on(plan.figure)
        force = pier.resolve(board, vault, line.force)
    else:
        line = groin.under_weights(figure, strips)
        ground = rib_stones.judge(line, vault, load)
        board.focus_on(plan.figure)
        edges = edge_arches.construct(plan, figure.plan, vault, load, -line.force.imag, model.units)
        force = pier.combine(board, vault, line.force.real, edges.pulls, edges.weight)
    plan_view.show_pier_force(plan, vault, force)
    board.remarks[:0] = _assumptions(board, vault)
    verdicts.pronounce(board, Verdict.on(ground))
    verdicts.run_notes_together(board)


def _assumptions(board: Board, vault: CrossVault) -> list[Words]:
    if vault.courses == Courses.PARALLEL:
        return [say("note.vault_parallel", share=board.result("Δc", factor=100 / vault.rise))]
    return [say("note.vault_diagonal"), *([] if pier.is_symmetrical(vault) else [say("note.vault_across")])]
