"""Constraints on several factors: inequalities in any formula of them, and one fixed sum."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from designlab.core import words
from designlab.core.arguments import list_of
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.regression.formulas.derivatives import differentiate, is_linear, node_values
from designlab.regression.formulas.formula import Formula, Node, Vocabulary, parse_formula
from designlab.regression.problem.factors import Factor

MAX_CONSTRAINTS = 20
RELATION = re.compile(r"(<=|>=|=<|=>|==|[<>=≤≥])")
# What people put between two constraints. The first spares a comma that may be a decimal one.
OTHER_SEPARATORS = (
    re.compile(r"(?:(?<!\d),|,(?!\d)|&|\band\b)(?:[\s,&]|\band\b)*", re.IGNORECASE),
    re.compile(","),
)
FAR = 1e9  # from an edge. It stands for the infinity of a constraint that is undefined
SAMPLE = 64  # places, at which a constraint's size is taken
ROUNDING = 1e-13  # the share of its terms by which a constraint may be passed


@dataclass(frozen=True)
class Constraint:
    """It holds where the difference of its sides is at most 0, or for a sum where that is 0."""

    text: str
    difference: Formula  # which has the factors as its parameters, and so gives derivatives in them
    is_sum: bool = False
    size: float = 1.0  # of the difference over the factors' ranges
    rounding: float = ROUNDING  # as a share of the size. It is larger for ranges far from 0

    @cached_property
    def is_linear(self) -> bool:
        return is_linear(self.difference)

    def excess(self, x: FloatArray) -> FloatArray:
        """Return the difference at each place, as a share of its size."""
        if self.is_linear:
            constant, slopes = self._at_the_origin
            return np.asarray(constant + x @ slopes[0])
        return self._as_a_share(node_values(self.difference.nodes, np.zeros(1), x)[-1])

    def finite_excess(self, x: FloatArray) -> FloatArray:
        """The same, for taking differences."""
        return np.asarray(self.excess(x).clip(-FAR, FAR))

    def with_gradient(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the excess and its gradient."""
        if not self.is_linear:
            return self._by_the_chain_rule(x)
        _, slopes = self._at_the_origin
        return self.excess(x), np.repeat(slopes, len(x), axis=0)

    @cached_property
    def _at_the_origin(self) -> tuple[FloatArray, FloatArray]:
        return self._by_the_chain_rule(np.zeros((1, len(self.difference.parameters))))

    def _by_the_chain_rule(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        value, gradient = differentiate(self.difference, np.zeros(1), x)
        with np.errstate(all="ignore"):
            gradients = gradient[:, 0] / self.size
        return self._as_a_share(value), np.where(np.isfinite(gradients), gradients, 0)

    def _as_a_share(self, difference: FloatArray) -> FloatArray:
        """Where a side is undefined, the place is not allowed."""
        with np.errstate(all="ignore"):
            return np.where(np.isnan(difference), np.inf, difference / self.size)[:, 0]

    @property
    def factors(self) -> set[int]:
        return {int(node.value) for node in self.difference.nodes if node.kind == "parameter"}

    def among(self, factors: list[int]) -> "Constraint":
        """Return it for places that have only these factors, which include its own."""
        nodes = tuple(
            node._replace(value=factors.index(int(node.value)))
            if node.kind == "parameter"
            else node
            for node in self.difference.nodes
        )
        names = tuple(self.difference.parameters[j] for j in factors)
        return replace(self, difference=replace(self.difference, nodes=nodes, parameters=names))

    @property
    def members(self) -> list[int]:
        """The factors of a sum."""
        _, gradient = self._at_the_origin
        return list(np.flatnonzero(gradient[0]).tolist())


def parse_constraints(given: object, factors: tuple[Factor, ...]) -> tuple[Constraint, ...]:
    lines = list_of(str, () if given is None else given, "where")
    texts = [text.strip() for line in lines for text in re.split(r"[;\n]", line) if text.strip()]
    _refuse_other_separators(texts)
    found = [constraint for text in texts for constraint in _constraints(text, factors)]
    if found and len(factors) == 1:
        raise DesignError(
            "A constraint needs two factors or more. With one, give its windows, as in 0..1,4..6."
        )
    if len(found) > MAX_CONSTRAINTS:
        raise DesignError(
            f"There are {len(found)} constraints, but the limit is {MAX_CONSTRAINTS}."
        )
    if sum(constraint.is_sum for constraint in found) > 1:
        raise DesignError("Only one sum can be fixed. Write the others with <= or >=.")
    return tuple(found)


def _refuse_other_separators(texts: list[str]) -> None:
    """The message has all the constraints, so that it can take the place of what was typed."""
    parted = [part for text in texts for part in _parted(text)]
    if len(parted) > len(texts):
        raise DesignError(f"Separate the constraints with a semicolon:\n  {'; '.join(parted)}")


def _parted(text: str) -> list[str]:
    for separator in OTHER_SEPARATORS:
        parts = [" ".join(part.split()) for part in separator.split(text.strip(", "))]
        if len(parts) > 1 and all(map(_is_a_relation, parts)):
            return parts
    return [text]


def _is_a_relation(text: str) -> bool:
    parts = RELATION.split(text)
    return len(parts) >= 3 and all(map(str.strip, parts))


def _constraints(text: str, factors: tuple[Factor, ...]) -> list[Constraint]:
    """A chain such as 0 <= x + y <= 1 gives two. The edge always belongs to the region."""
    if not _is_a_relation(text):
        raise DesignError(
            f"{quoted(text)} is no constraint. Put <=, >= or = between two formulas, as in x+y<=1."
        )
    parts = RELATION.split(text)
    names = tuple(factor.name for factor in factors)
    vocabulary = Vocabulary((), names, f"A constraint may use the factors {words.listed(names)}.")
    sides = [parse_formula(side, vocabulary) for side in parts[::2]]
    found = []
    for (left, right), relation in zip(pairwise(sides), parts[1::2], strict=True):
        is_sum = not relation.strip("=")
        if set(relation) & set(">≥"):
            left, right = right, left
        found.append(_with_its_size(Constraint(text, _difference(left, right), is_sum), factors))
        if is_sum:
            _refuse_other_equality(found[-1], factors)
    return found


def _difference(left: Formula, right: Formula) -> Formula:
    shift = len(left.nodes)
    shifted = [x._replace(operands=tuple(i + shift for i in x.operands)) for x in right.nodes]
    whole = Node("-", 0, 0, (shift - 1, shift + len(shifted) - 1))
    return replace(left, nodes=(*left.nodes, *shifted, whole))


def _with_its_size(constraint: Constraint, factors: tuple[Factor, ...]) -> Constraint:
    low, high = np.transpose([factor.span for factor in factors])
    x = np.random.default_rng(0).uniform(low, high, (SAMPLE, len(low)))
    values, gradients = constraint.with_gradient(x)
    values = values[np.isfinite(values)]
    if not len(values) or np.ptp(values) == 0:
        raise DesignError(
            f"The constraint {quoted(constraint.text)} is undefined, or does not change with any "
            "factor."
        )
    size = float(np.subtract(*np.percentile(values, [90, 10]))) or float(np.ptp(values))
    terms = float(np.median(np.abs(x * gradients).sum(axis=1)))
    return replace(constraint, size=size, rounding=ROUNDING * max(1, terms / size))


def _refuse_other_equality(constraint: Constraint, factors: tuple[Factor, ...]) -> None:
    _, gradient = constraint.with_gradient(np.zeros((1, len(factors))))
    slopes = gradient[0, constraint.members]
    if not constraint.is_linear or len(slopes) < 2 or np.ptp(slopes) > 0:
        raise DesignError(
            f"The equality {quoted(constraint.text)} is no plain sum of factors, such as x+y+z=1. "
            "Solve it for one factor, and put that into the formula in the factor's place."
        )
    for factor in (factors[j] for j in constraint.members):
        if len(factor.windows) > 1:
            raise DesignError(f"{factor.name} is part of a fixed sum, and so needs a single range.")
