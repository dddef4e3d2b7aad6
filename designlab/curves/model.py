"""A curve to be fitted, and the information that a measurement gives on its parameters."""

from dataclasses import dataclass, replace

import numpy as np

from designlab.core import words
from designlab.core.arguments import instance_of
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.curves.derivatives import differentiate
from designlab.curves.formula import Formula, parse_formula
from designlab.curves.settings import Span, parse_guesses, parse_range

RESPONSES = ("normal", "binary", "count")
CRITERIA = ("D", "A", "I")
MAX_PARAMETERS = 12
MAX_UNCERTAIN = 5


@dataclass(frozen=True)
class Curve:
    formula: Formula  # the mean, its logit for a binary response, or its logarithm for a count
    guesses: tuple[Span, ...]  # of each parameter
    range: Span
    response: str
    criterion: str

    @property
    def p(self) -> int:
        return len(self.guesses)

    @property
    def uncertain(self) -> list[int]:
        """The parameters whose guess is a range."""
        return [j for j, guess in enumerate(self.guesses) if guess.width > 0]

    @property
    def middle(self) -> FloatArray:
        """The middle of the guesses, as a single draw."""
        return np.array([[guess.middle for guess in self.guesses]])

    @property
    def quantity(self) -> str:
        """The name of what the theorem bounds. Only in the plain case is it a variance."""
        plain = self.criterion == "D" and self.response == "normal" and not self.uncertain
        return "variance" if plain else "sensitivity"

    @property
    def settings(self) -> dict[str, str]:
        """The arguments of `parse_curve` that give this curve."""
        named = zip(self.formula.parameters, self.guesses, strict=True)
        return {
            "formula": self.formula.text,
            "guess": ",".join(f"{name}={guess}" for name, guess in named),
            "range": str(self.range),
            "response": self.response,
            "criterion": self.criterion,
        }

    def at(self, values: FloatArray) -> "Curve":
        """The same curve, with these values known."""
        return replace(self, guesses=tuple(Span(x, x) for x in values.tolist()))

    def rows(self, x: FloatArray, draws: FloatArray) -> FloatArray:
        """g[draw, place], such that a measurement there has the information g gᵀ."""
        value, gradient = differentiate(self.formula, x, draws)
        if self.response == "normal":
            return gradient
        with np.errstate(all="ignore"):
            # The root of the response's variance: π(1 − π), or the mean count.
            root = 0.5 / np.cosh(value / 2) if self.response == "binary" else np.exp(value / 2)
            return np.asarray(gradient * root[:, :, None])


def parse_curve(
    formula: object,
    guess: object,
    range: object,
    response: object = "normal",
    criterion: object = "D",
) -> Curve:
    parsed = parse_formula(instance_of(str, formula, "formula"))
    curve = Curve(
        parsed,
        _guesses_of(parsed, parse_guesses(guess)),
        parse_range(range),
        _one_of(RESPONSES, response, "response"),
        _one_of(CRITERIA, criterion, "criterion"),
    )
    if len(curve.uncertain) > MAX_UNCERTAIN:
        raise DesignError(
            f"{len(curve.uncertain)} guesses are ranges, and {MAX_UNCERTAIN} may be at most."
        )
    return curve


def _guesses_of(formula: Formula, guesses: dict[str, Span]) -> tuple[Span, ...]:
    names = formula.parameters
    if "x" in guesses:
        raise DesignError("x is the place of measurement, and takes a range but no guess.")
    if not any(node.kind == "x" for node in formula.nodes):
        hint = " A product needs its *, as in k*x." if any("x" in name for name in names) else ""
        raise DesignError(
            f"The formula has no x. Call the place of measurement x, in lower case.{hint}"
        )
    if not 1 <= len(names) <= MAX_PARAMETERS:
        raise DesignError(
            f"The formula has {len(names)} parameters, and must have 1 to {MAX_PARAMETERS}. Any "
            "name but x is a parameter, as a and b are in a + b*x."
        )
    if missing := [name for name in names if name not in guesses]:
        hint = " For Euler's number, write exp(…)." if "e" in missing else ""
        raise formula.error(
            f"No guess for {words.listed(map(quoted, missing))}. Any name but x is a parameter, "
            f"and needs a guess such as {missing[0][:40]}=1.{hint}",
            formula.first_use(missing[0]),
        )
    if unknown := [name for name in guesses if name not in names]:
        raise DesignError(
            f"Unknown name {quoted(unknown[0])} among the guesses: the formula's parameters are "
            f"{words.listed(map(quoted, names))}."
        )
    return tuple(guesses[name] for name in names)


def _one_of(options: tuple[str, ...], given: object, name: str) -> str:
    for option in options:
        if str(given).strip().lower() == option.lower():
            return option
    raise DesignError(f"{name} must be one of {', '.join(options)}, not {quoted(given)}.")
