"""The verdict on a design for a curve, in words."""

from functools import partial

from designlab.core import words
from designlab.core.errors import quoted
from designlab.regression.problem.model import Curve
from designlab.regression.problem.settings import written_place
from designlab.regression.weights.checked import TOLERANCE, Checked

MANY_FACTORS = 4  # whose lattice soon meets its limit, even for a smooth model
ONE_OF_MANY = "This is not the only optimal design."


def sentence(checked: Checked, points: int, inestimable: list[str], is_given: bool) -> str:
    """`points` is the number of the design's places, with those of any minimum shares."""
    curve = checked.problem.curve
    if checked.certificate is None:
        return _singular(curve, points)
    if checked.optimal:
        proof = _optimal(curve, inestimable)
        return f"{proof} {ONE_OF_MANY}" if checked.is_one_of_many else proof
    if is_given and checked.refuted:
        return _refuted(checked)
    so_far = ", unless there is a higher peak" if checked.may_miss_a_peak else ""
    return (
        f"Not optimal, or optimal without proof: the design could not be certified, since "
        f"{_why_uncertified(checked)}. It is at least "
        f"{words.percent(checked.efficiency_bound, at_least=True)} efficient{so_far}."
    )


def sentence_on_runs(runs: int, efficiency: float, apart: float, is_given: bool) -> str:
    """For whole runs that the theorem does not certify."""
    count = words.counted(runs, "whole run")
    which = f"in {count}" if is_given else f"but the best {count} found"
    distance = ", and these must also keep their distance" if apart else ""
    return (
        f"Not optimal among all weights, {which}: {words.percent(efficiency)} efficient. Whole "
        f"runs have weights in steps of 1/{runs}{distance}, so 100% may be out of their reach."
    )


def wanted(curve: Curve) -> str:
    """Name what the design is for."""
    if not curve.targets:
        return words.counted(curve.p, "parameter")
    targets = words.listed((quoted(target.text) for target in curve.targets), most=4)
    return f"the target {targets}" if len(curve.targets) == 1 else f"all of the targets {targets}"


def _line(curve: Curve) -> str:
    return f"p = {curve.p}" if curve.bound_is_p else "its bound"


def _singular(curve: Curve, points: int) -> str:
    earlier = ", even with the earlier runs" if curve.fixed.earlier else ""
    count = words.counted(points, "point")
    where = "this place" if points == 1 else "these places"
    return f"Singular: {count} at {where} cannot estimate {wanted(curve)}{earlier}."


def _optimal(curve: Curve, inestimable: list[str]) -> str:
    proof = (
        f"Optimal: over the whole {curve.region.noun}, the {curve.quantity} is nowhere above "
        f"{_line(curve)}."
    )
    if not inestimable:
        return proof
    return f"{proof} The design cannot estimate {words.listed(inestimable)}, nor check the formula."


def _refuted(checked: Checked) -> str:
    problem = checked.problem
    curve = problem.curve
    assert checked.certificate is not None and checked.proof is not None
    peak = problem.mesh.summit(partial(problem.ratio, checked.proof), checked.certificate.peaks[0])
    values = [
        written_place(x, f.span.width) for x, f in zip(peak, curve.region.factors, strict=True)
    ]
    fault = (
        f"Not optimal: at {curve.region.named(values)} the {curve.quantity} is "
        f"{words.excess(checked.max_ratio)} above {_line(curve)}"
    )
    if checked.gains_at_its_peak:
        return f"{fault}, so measure more there."
    return f"{fault}. More runs there alone would not help: several points must change together."


def _why_uncertified(checked: Checked) -> str:
    if checked.may_miss_a_peak:
        return f"{_why_unsearched(checked)}, and a peak may be missed"
    if checked.highest - 1 > max(TOLERANCE, 10 * checked.doubt):
        return "the search stopped short of the optimum"
    if (rule := checked.problem.mesh.mean_rule) and rule.error > TOLERANCE / 10:
        return f"the mean over this {checked.problem.curve.region.noun} cannot be taken precisely"
    if checked.integration_doubt <= checked.rounding_doubt:
        return "rounding errors are too large"
    if checked.problem.curve.uncertain:
        return "the ranges of the guesses are too wide"
    return "the search stopped short of the optimum"


def _why_unsearched(checked: Checked) -> str:
    if checked.problem.mesh.is_complete:
        return f"the search for the highest {checked.problem.curve.quantity} did not come to an end"
    if len(checked.problem.mesh.axes) >= MANY_FACTORS:
        return "so many factors cannot be searched as finely as this model and region need"
    return "the model or a constraint changes too abruptly to search the whole region"
