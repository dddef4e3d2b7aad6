"""What the command line and the page both say about a design for a curve."""

import re
from collections import Counter
from contextlib import suppress

import numpy as np

from designlab.core import words
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError
from designlab.regression.comparison import letter_of
from designlab.regression.formulas.named import NAMED
from designlab.regression.model_check import ModelCheck
from designlab.regression.precision import values_of_targets
from designlab.regression.problem import places
from designlab.regression.problem.model import Curve
from designlab.regression.problem.parsing import formula_of, settings_of
from designlab.regression.problem.responses import RESPONSES
from designlab.regression.problem.settings import written, written_place
from designlab.regression.sheet import places_to_set
from designlab.regression.verdict import CurveVerdict, Wishes, checked_of
from designlab.regression.weights.worst_case import WorstCase

AT_A_PLACE = re.compile(r"\bat\s*\(")
ROUNDING = 1e-9  # of an entry of M, beside the two on the diagonal that bound it
LONGEST_FORMULA = 120  # characters in a caption
DETAILS = {"where": "where {}", "guess": "with {}", "sd": "sd {}", "target": "to estimate {}"}
SHARED_AFRESH = (
    "The minimum shares are rounded up to whole runs, so the other runs are shared out afresh, and "
    "need not follow the weights."
)


def curve_of(verdict: CurveVerdict) -> Curve:
    return checked_of(verdict).problem.curve


def problem_in_words(curve: Curve, wishes: Wishes) -> str:
    """Say in a line what a figure is of. Its fixed runs are left out, since it draws them."""
    settings = {name: text.replace("\n", "; ") for name, text in settings_of(curve).items()}
    region = settings.get("factor") or f"x={settings['range']}"
    details = [text.format(settings[name]) for name, text in DETAILS.items() if name in settings]
    if curve.response != "normal":
        details.append(f"{curve.response} response")
    details.append(f"{letter_of(curve)}-criterion{' in the worst case' * curve.worst_case}")
    if wishes.exact:
        details.append(f"{wishes.runs} whole runs")
    if wishes.apart:
        details.append(f"at least {written(wishes.apart)} apart")
    return ", ".join([f"{_formula_in_brief(curve)} for {region}", *details])


def _formula_in_brief(curve: Curve) -> str:
    """A polynomial in several factors goes by its name, unless a target needs its parameters'."""
    text = curve.formula.text
    for name in reversed(NAMED) if len(curve.region.factors) > 1 and not curve.targets else ():
        with suppress(DesignError):  # it has too many terms
            if formula_of(name, curve.region).text == text:
                return f"The {name} model"
    return text if len(text) <= LONGEST_FORMULA else f"{text[:LONGEST_FORMULA]}…"


def points_table(verdict: CurveVerdict) -> dict[str, list[str]]:
    names = _headings(verdict, taken=("point", "weight", "runs"))
    table = {
        "point": [str(number) for number in range(1, len(verdict.points) + 1)],
        **{
            name: _told_apart(x.tolist()) for name, x in zip(names, _places(verdict).T, strict=True)
        },
        "weight": [f"{w:.4g}" for w in verdict.weights],
    }
    if verdict.runs is not None:
        table["runs"] = [f"{count:,}" for count in verdict.runs]
    if verdict.better_runs is not None:
        table["better runs"] = [f"{count:,}" for count in verdict.better_runs]
    return table


def efficiency_in_words(verdict: CurveVerdict) -> str:
    efficiency = words.percent(verdict.efficiency, optimal=verdict.optimal)
    bound = words.percent(verdict.efficiency_bound, optimal=verdict.optimal, at_least=True)
    return f"Efficiency {efficiency}; the theorem guarantees {bound}"


def information_table(verdict: CurveVerdict) -> dict[str, list[str]]:
    """What is zero but for rounding is shown as 0."""
    names = curve_of(verdict).formula.parameters
    M = verdict.information
    sizes = np.sqrt(np.diag(M))
    M = np.where(np.abs(M) > ROUNDING * np.outer(sizes, sizes), M, 0)
    return {"": list(names)} | {
        name: [f"{x:.4g}" for x in row] for name, row in zip(names, M, strict=True)
    }


def runs_in_words(verdict: CurveVerdict) -> str:
    assert verdict.runs is not None and verdict.runs_efficiency is not None
    total = int(verdict.runs.sum())
    optimal = verdict.optimal and np.allclose(verdict.runs / total, verdict.weights, 1e-6, 0)
    percent = words.percent(verdict.runs_efficiency, optimal=optimal)
    sentence = f"With {words.counted(total, 'whole run')}, the efficiency is {percent}."
    if verdict.better_runs is not None:
        return f"{sentence} {_better_sharing(verdict)}"
    follows_weights = np.abs(verdict.runs - total * verdict.weights).max() <= 1
    if curve_of(verdict).fixed.at_least and not follows_weights:
        return f"{sentence} {SHARED_AFRESH}"
    return sentence


def _better_sharing(verdict: CurveVerdict) -> str:
    assert verdict.better_runs is not None and verdict.better_runs_efficiency is not None
    region = curve_of(verdict).region
    rows = np.transpose([_told_apart(x.tolist()) for x in _places(verdict).T])
    slight = rows[(verdict.better_runs == 0) & (verdict.weights > 0)]
    if len(region.factors) == 1:
        where = region.named([words.listed(slight[:, 0])])
    else:
        where = words.listed(f"({','.join(row)})" for row in slight)
    spent = "A run goes to" if len(slight) == 1 else "A run goes to each of"
    return (
        f"{spent} {where}, whose weight is worth less than half a run. With "
        f"none there, as in the table's better runs, the efficiency is "
        f"{words.percent(verdict.better_runs_efficiency)}."
    )


def precision_table(verdict: CurveVerdict) -> dict[str, list[str]]:
    assert verdict.standard_errors is not None
    curve = curve_of(verdict)
    table = {"target" if curve.targets else "parameter": list(verdict.standard_errors)}
    if curve.is_guessed:
        table["value"] = [f"{value + 0.0:.4g}" for value in values_of_targets(curve)]
    errors = verdict.standard_errors.values()
    return table | {
        "standard error": [f"{x:.3g}" if x < np.inf else "not estimable" for x in errors]
    }


def errors_in_a_line(verdict: CurveVerdict) -> str:
    names, *_, errors = precision_table(verdict).values()
    each = (f"{name}: {error}" for name, error in zip(names, errors, strict=True))
    return f"Standard errors of {words.listed(each)}."


def precision_in_words(verdict: CurveVerdict) -> str:
    """Say for how many runs, and under what noise, the standard errors hold."""
    assert verdict.runs is not None
    curve = curve_of(verdict)
    runs = words.counted(int(verdict.runs.sum()), "run")
    if curve.fixed.earlier:
        runs += f" and the {curve.fixed.earlier_runs:,} earlier ones"
    where = ", at the middle of the guesses" if curve.uncertain else ""
    sentence = f"The standard errors are for {runs}{where}, if {_noise(curve)}."
    if curve.response == "normal" and curve.sd is None:
        return f"{sentence} For other noise, multiply them by its sd."
    if curve.response != "normal" and any(AT_A_PLACE.search(x.text) for x in curve.targets):
        mean = "mean count" if curve.response == "count" else "chance"
        return f"{sentence} at() is the formula's own value, and not the {mean} that it stands for."
    return sentence


def runs_needed_in_words(verdict: CurveVerdict, enough: tuple[float, ...]) -> str:
    curve = curve_of(verdict)
    errors = words.listed(map(written, enough))
    wish = f"a standard error of {errors}" if len(enough) == 1 else f"standard errors of {errors}"
    if verdict.runs_needed is None:
        return f"No number of runs at these points gives {wish}."
    if verdict.runs_needed == 0:
        return f"The earlier runs already give {wish} or less."
    runs = words.counted(verdict.runs_needed, "new run" if curve.fixed.earlier else "run")
    return f"For {wish} or less, these weights need {runs}, if {_noise(curve)}."


def worst_case_in_words(verdict: CurveVerdict) -> str:
    """Say how efficient the design is at its worst. It is empty for any other goal."""
    problem, design, *_ = checked_of(verdict)
    if not isinstance(problem, WorstCase) or verdict.singular:
        return ""
    values, _ = problem.worst(design)
    names = problem.curve.formula.parameters
    where = words.listed(f"{names[j]} = {values[j]:.4g}" for j in problem.curve.uncertain)
    lowest = words.percent(1 / verdict.loss, optimal=verdict.loss <= 1 + 1e-6, at_least=True)
    return (
        f"Whatever the true values are within their ranges, the design is at least {lowest} as "
        f"efficient as the best one for them. It is that low at {where}."
    )


def model_check_in_words(check: ModelCheck | None, before_the_shares: str = "") -> str:
    risk = "If the formula or the guesses are wrong, these runs will not show it."
    if check is None:
        return f"{risk} The region has too few places for any design to check the formula."
    return (
        f"{risk} Keeping about a fifth of the runs for that check leaves an efficiency of "
        f"{words.percent(check.efficiency)}, with the minimum shares "
        f"{before_the_shares}{places.format_points(check.at_least)}"
    )


def search_in_words(verdict: CurveVerdict) -> str:
    """Say how a region was searched. It is empty for one factor."""
    problem = checked_of(verdict).problem
    if len(problem.mesh.axes) == 1 or verdict.singular:
        return ""
    places = f"{problem.mesh.size:,} places"
    if not any(factor.ranges for factor in problem.curve.region.factors):
        return f"The {problem.curve.quantity} was computed at all {places} of the region."
    return (
        f"The highest {problem.curve.quantity} was sought on a lattice of {places}, finer where "
        "the model bends, and by climbing from each high one."
    )


def round_settings_in_words(verdict: CurveVerdict) -> str:
    """For several factors. It is empty if the settings are round already."""
    region = curve_of(verdict).region
    if len(region.factors) == 1 or region.fixed_sum:
        return ""
    for factor, values in zip(region.factors, region.rounded(_places(verdict)).T, strict=True):
        if len(factor.ranges) == len(factor.windows) == 1 and not all(map(_is_round, values)):
            low, high = factor.span
            levels = ",".join(f"{x:.12g}" for x in (low, factor.span.middle, high))
            return f"For round settings, list a factor's levels, as in {factor.name}={levels}."
    return ""


def _is_round(value: float) -> bool:
    return float(f"{value:.4g}") == value


def run_sheet(verdict: CurveVerdict, seed: int = 1) -> list[tuple[object, ...]]:
    """A row for each run, with a column to fill in.

    The order is random, so that a drift in time is not taken for a factor's effect.
    """
    assert verdict.runs is not None
    places = places_to_set(verdict)
    runs = np.random.default_rng(seed).permutation(np.repeat(places, verdict.runs, axis=0))
    header = ("run", *_headings(verdict, taken=("run", "response")), "response")
    rows = ((number, *map(written, place), "") for number, place in enumerate(runs, 1))
    return [header, *rows]


def _noise(curve: Curve) -> str:
    if curve.sd is not None:
        return f"the noise has a standard deviation of {curve.sd.text}"
    return RESPONSES[curve.response].noise


def _places(verdict: CurveVerdict) -> FloatArray:
    return verdict.points.reshape(len(verdict.weights), -1)


def _headings(verdict: CurveVerdict, taken: tuple[str, ...]) -> list[str]:
    """A factor may well be called weight, and must not take that column's place."""
    names = curve_of(verdict).region.names
    return [f"{name} (factor)" if name in taken else name for name in names]


def _told_apart(values: list[float]) -> list[str]:
    """Six digits, and more where places lie close together for their size."""
    spread = max(values) - min(values)
    texts = {x: written_place(x, spread) for x in values}
    counts = Counter(texts.values())
    return [texts[x] if counts[texts[x]] == 1 else written(x) for x in values]
