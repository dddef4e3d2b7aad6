"""From what a user types to a curve, and back. The command, links and Python share these names."""

import re
from dataclasses import replace

import numpy as np

from designlab.core import words
from designlab.core.arguments import instance_of, list_of, whole_number
from designlab.core.errors import DesignError, quoted
from designlab.regression.formulas.derivatives import is_linear
from designlab.regression.formulas.formula import Formula, Vocabulary, parse_formula
from designlab.regression.formulas.named import NAMED, written_out
from designlab.regression.formulas.scales import scale_notes
from designlab.regression.formulas.slips import find_slips
from designlab.regression.problem.constraints import parse_constraints
from designlab.regression.problem.factors import parse_factors
from designlab.regression.problem.fixed import as_design, parse_fixed
from designlab.regression.problem.guesses import guesses_of
from designlab.regression.problem.model import CRITERIA, Curve
from designlab.regression.problem.places import TYPED, format_points, written_place
from designlab.regression.problem.region import Region
from designlab.regression.problem.responses import RESPONSES
from designlab.regression.problem.settings import parse_guesses

MAX_RUNS = 100_000
MAX_TARGETS = 45
MAX_UNCERTAIN = 5
PLACES_FOR_NOTES = 201
# A comma parts two targets unless it stands in brackets, or between two digits.
TARGET_SEPARATOR = re.compile(r"[;\n]|(?<!\d),|,(?!\d)")


def parse_curve(
    formula: object,
    guess: object = None,
    range: object = None,
    response: object = "normal",
    criterion: object = "D",
    *,
    factor: object = None,
    where: object = (),
    target: object = (),
    worst_case: object = False,
    sd: object = None,
    earlier: object = None,
    at_least: object = None,
    runs: object = None,
) -> Curve:
    factors = parse_factors(factor, range)
    region = Region(factors, parse_constraints(where, factors))
    region.refuse_if_empty_or_flat()
    parsed = formula_of(instance_of(str, formula, "formula"), region)
    kind = _one_of(tuple(RESPONSES), response, "response")
    noise = _noise(sd, region, kind)
    targets = _targets(target, parsed)
    given = parse_guesses("" if guess is None else guess)
    needs_guesses = (
        kind != "normal"
        or (noise is not None and noise.uses("mean"))
        or not all(map(is_linear, [parsed, *targets]))
    )
    curve = Curve(
        parsed,
        guesses_of(parsed, given, needs_guesses, _used_elsewhere(region, noise)),
        region,
        kind,
        noise,
        _one_of(CRITERIA, criterion, "criterion"),
        targets,
        bool(instance_of(int, worst_case, "worst_case")),
        parse_fixed(earlier, at_least, region, None if runs is None else parse_runs(runs)),
        is_guessed=len(given) == len(parsed.parameters),
    )
    _refuse_impossible_goal(curve)
    # Without a range among the guesses, the worst case is the only case.
    return curve if curve.uncertain else replace(curve, worst_case=False)


def parse_runs(given: object) -> int:
    return whole_number(given, "runs", 1, MAX_RUNS)


def settings_of(curve: Curve) -> dict[str, str]:
    """Return the settings that give this curve, as a link has them, and without the empty ones."""
    guesses = zip(curve.formula.parameters, curve.guesses, strict=True)
    factors = curve.region.factors
    has_range = curve.region.names == ("x",)
    fixed = curve.fixed
    settings = {
        "formula": curve.formula.text,
        "guess": ",".join(f"{name}={guess}" for name, guess in guesses) * curve.is_guessed,
        "range": str(factors[0]) if has_range else "",
        "factor": "" if has_range else "\n".join(f"{x.name}={x}" for x in factors),
        "where": "\n".join(dict.fromkeys(x.text for x in curve.region.constraints)),
        "response": curve.response,
        "sd": curve.sd.text if curve.sd else "",
        "criterion": curve.criterion,
        "target": "\n".join(target.text for target in curve.targets),
        "worst-case": "1" * curve.worst_case,
        "earlier": format_points(as_design(fixed.earlier)),
        "at-least": format_points(as_design(fixed.at_least), digits=15),
        "runs": str(fixed.new_runs) if fixed.earlier else "",
    }
    return {name: text for name, text in settings.items() if text}


def notes_on(curve: Curve) -> list[str]:
    """Warn where the settings may not say what was meant. The curve is solved as it is."""
    notes = [
        f"{quoted(slip.name)} is taken as one parameter, since it has a guess. Did you mean "
        f"{slip.meant}? Then write that, and give guesses for its parameters alone."
        for slip in find_slips(curve.formula, curve.formula.parameters)
    ]
    notes += [factor.note for factor in curve.region.factors if factor.note]
    if curve.response != "normal":
        places = curve.region.sample(PLACES_FOR_NOTES)
        notes += scale_notes(curve.formula, curve.response, places, curve.middle)
    if curve.fixed.earlier:
        earlier = as_design(curve.fixed.earlier).candidates
        if outside := [written_place(x) for x in earlier[~curve.region.allows(earlier, TYPED)]]:
            notes.append(
                f"The earlier runs at {words.listed(outside, most=5)} lie where no new run may go. "
                "They count all the same."
            )
    return notes


def formula_of(text: str, region: Region) -> Formula:
    name = text.strip().lower()
    if name in NAMED and name not in region.names:
        ingredients = region.fixed_sum.members if region.fixed_sum else []
        several = region.factors if len(region.factors) > 1 else ()
        two_valued = [j for j, x in enumerate(several) if len(x.values) == len(x.windows) == 2]
        text = written_out(name, region.names, ingredients, two_valued)
    return parse_formula(text, Vocabulary(region.names))


def _used_elsewhere(region: Region, noise: Formula | None) -> set[str]:
    """Return the factors that matter even if the formula lacks them, as a mixture's filler does."""
    names = {name for name in region.names if noise and noise.uses(name)}
    members = region.fixed_sum.members if region.fixed_sum else []
    return names | {region.names[j] for j in members}


def _noise(given: object, region: Region, response: str) -> Formula | None:
    if given is None or not str(given).strip():
        return None
    if response != "normal":
        raise DesignError(
            f"Only a normal response takes an sd. That of a {response} response follows from its "
            "mean."
        )
    names = (*region.names, "mean")
    allowed = f"The sd may use {words.listed(names)}, as in 0.02+0.1*mean."
    return parse_formula(str(given), Vocabulary(names, (), allowed))


def _targets(given: object, formula: Formula) -> tuple[Formula, ...]:
    lines = list_of(str, () if given is None else given, "target")
    texts = [text for line in lines for text in split_targets(line)]
    if len(texts) > MAX_TARGETS:
        raise DesignError(f"There are {len(texts)} targets, but the limit is {MAX_TARGETS}.")
    example = ",".join("2" for _ in formula.factors)
    allowed = (
        f"A target may use the parameters {words.listed(formula.parameters)}. For the formula's "
        f"value at a place, write at({example})."
    )
    vocabulary = Vocabulary((), formula.parameters, allowed, formula)
    return tuple(parse_formula(text, vocabulary) for text in dict.fromkeys(texts))


def split_targets(line: str) -> list[str]:
    depths = np.cumsum([(x == "(") - (x == ")") for x in line])
    cuts = [
        x.start() for x in TARGET_SEPARATOR.finditer(line) if x[0] != "," or not depths[x.start()]
    ]
    texts = [line[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, None], strict=True)]
    return [text.strip() for text in texts if text.strip()]


def _refuse_impossible_goal(curve: Curve) -> None:
    if len(curve.uncertain) > MAX_UNCERTAIN:
        raise DesignError(
            f"{len(curve.uncertain)} guesses are ranges, but the limit is {MAX_UNCERTAIN}."
        )
    if curve.targets and curve.criterion in ("I", "G"):
        raise DesignError(
            f"The criterion {curve.criterion} is about predictions over the whole "
            f"{curve.region.noun}, and so takes no target. With targets, use D, A or E."
        )
    if curve.criterion == "G" and curve.uncertain:
        raise DesignError(
            "The criterion G needs one value for each guess, since the worst place for a "
            "prediction moves with them. With ranges, use D or I."
        )


def _one_of(options: tuple[str, ...], given: object, name: str) -> str:
    for option in options:
        if str(given).strip().lower() == option.lower():
            return option
    raise DesignError(f"{name} must be one of {', '.join(options)}, not {quoted(given)}.")
