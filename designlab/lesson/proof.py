"""The exercise of putting the proof together. Any order in which each line follows is right."""

from collections.abc import Sequence
from typing import NamedTuple

from designlab.core.design import Design
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import check


class Line(NamedTuple):
    text: str
    needs: tuple[str, ...] = ()  # the lines from which it follows
    about: str = ""  # what it supplies, for telling the reader what is missing
    counterexample: str = ""  # of a line that is false


def _all_points_on_the_line() -> str:
    verdict = check(optimum(Model(4)))
    return (
        f"For four attributes the optimum has v(1, ξ) = {verdict.variance[0]:.2f}, below "
        f"p = {verdict.bound:g}. Only the depths in use must be on the line."
    )


def _every_step_helps() -> str:
    before, after = (check(Design(Model(3), w)) for w in ([2, 2, 6], [0.2, 9.2, 0.6]))
    return (
        f"The weights 0.2, 0.2 and 0.6 have v(2, ξ) = {before.variance[1]:.0f}, above p = 7. Yet "
        f"α = 0.9 takes log det M from {before.log_det:.2f} down to {after.log_det:.2f}. Only a "
        "small step is sure to help."
    )


# In the order in which they are offered, which is not that of a proof.
LINES = {
    "sufficient": Line(
        "So if no v(d, ξ) is above p, no design has a larger log det M, and ξ is optimal.",
        ("tangent",),
        "that ξ is optimal if no point is above p",
    ),
    "slope": Line(
        "Differentiating gives log det M the slope v(d, ξ) − p at α = 0.",
        ("mixture", "sum"),
        "the slope of log det M",
    ),
    "level": Line(
        "So an optimal ξ has v(d, ξ) = p at every depth.",
        counterexample=_all_points_on_the_line(),
    ),
    "tangent": Line(
        "As log t ≤ t − 1, any other design gains at most its own mean of v(d, ξ) − p.",
        ("sum",),
        "a limit on what any other design can gain",
    ),
    "mixture": Line(
        "Moving a share α to depth d turns hᵣ(ξ) into (1 − α) hᵣ(ξ) + α hᵣ(d).",
        about="how a move changes each hᵣ",
    ),
    "always": Line(
        "So if v(d, ξ) is above p, every α raises log det M.",
        counterexample=_every_step_helps(),
    ),
    "necessary": Line(
        "So if some v(d, ξ) is above p, a small α raises log det M, and ξ is not optimal.",
        ("slope",),
        "that a point above p rules out that ξ is optimal",
    ),
    "sum": Line("M is diagonal, so log det M = Σ pᵣ log hᵣ(ξ).", about="a formula for log det M"),
}
CONCLUSIONS = ("necessary", "sufficient")
QUESTION = (
    "Prove that ξ is optimal exactly when no v(d, ξ) is above p. Choose the lines in an order in "
    "which each follows from those before it. Two of them are false."
)
HINT = (
    "Start with the two lines that only state a formula. One direction of the theorem then needs "
    "the slope, and the other needs the limit that concavity sets."
)
WORKED_ANSWER = ("sum", "mixture", "slope", "necessary", "tangent", "sufficient")


def mark(chosen: Sequence[str]) -> tuple[bool, str]:
    for position, name in enumerate(chosen):
        line = LINES[name]
        if line.counterexample:
            return False, f"Line {position + 1} is false. {line.counterexample}"
        for needed in line.needs:
            if needed not in chosen[:position]:
                return False, f"Line {position + 1} comes too soon: it needs {LINES[needed].about}."
    for name in CONCLUSIONS:
        if name not in chosen:
            return False, f"Nothing is wrong so far, but you have yet to show {LINES[name].about}."
    return True, "Each line follows from earlier ones, and both directions are proved."
