"""How good a questionnaire is, against the optimum."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designlab.core import words
from designlab.core.arguments import instance_of
from designlab.core.arrays import FloatArray
from designlab.core.criteria import D_OPTIMALITY
from designlab.core.errors import CorrectableError, Correction, DesignError, quoted
from designlab.core.model import MAX_LEVELS, Model
from designlab.core.optimum import optimum
from designlab.questionnaire.coding import Coding, contrasts
from designlab.questionnaire.pairs import Questionnaire, refuse_if_too_many_parameters
from designlab.questionnaire.rank import aliased_groups, effect_name, null_space
from designlab.questionnaire.sampling import HIDDEN

CHUNK = 2_000  # pairs coded at a time, so that memory does not grow with N × p


@dataclass(frozen=True, eq=False)
class Assessment:
    """How good a questionnaire is under one model, as `assess` returns it.

    `str(assessment)` is one sentence. All figures are in effects coding.

    Attributes
    ----------
    model : Model
    rank : int
        Of the information matrix M = XᵀX / N.
    singular : bool
        Whether the rank is below p.
    efficiency : float
        The D-efficiency against the optimal weights, which N pairs may be unable to reach.
    optimal : bool
        Whether that efficiency is 1.
    log_det : float
        log det M.
    d_error : float
        det(XᵀX / 4)^(−1/p), as choice software has it for the logit model at β = 0.
    inestimable : list of list of str
        The effects that cannot be estimated, in groups that are aliased with each other.

    Examples
    --------
    >>> attributes = [dl.Attribute(name, ["no", "yes"]) for name in ("Milk", "Sugar")]
    >>> assessment = dl.assess(dl.Questionnaire(attributes, [[[0, 0], [1, 1]]], [0]))
    >>> assessment.rank, assessment.inestimable
    (1, [['Milk', 'Sugar']])
    """

    questionnaire: Questionnaire
    model: Model

    def __getstate__(self) -> dict[str, object]:
        """A pickle keeps the figures that are known, but not the matrices behind them."""
        return {k: v for k, v in vars(self).items() if k not in ("coding", "information", "_null")}

    @cached_property
    def coding(self) -> Coding:
        return Coding([contrasts(a) for a in self.questionnaire.attributes], self.model.degree)

    @cached_property
    def information(self) -> FloatArray:
        """M = XᵀX / N."""
        pairs = self.questionnaire.pairs
        chunks = (
            self.coding.differences(pairs[i : i + CHUNK]) for i in range(0, len(pairs), CHUNK)
        )
        return np.asarray(sum(X.T @ X for X in chunks) / len(pairs))

    @cached_property
    def _null(self) -> FloatArray:
        return null_space(self.information)

    @cached_property
    def rank(self) -> int:
        return self.model.p - int(self._null.shape[1])

    @property
    def singular(self) -> bool:
        return self.rank < self.model.p

    @cached_property
    def log_det(self) -> float:
        return -np.inf if self.singular else float(np.linalg.slogdet(self.information)[1])

    @cached_property
    def efficiency(self) -> float:
        """Against the optimal weights, which N pairs may be unable to reach."""
        best = D_OPTIMALITY.log_det(optimum(self.model))
        efficiency = float(np.exp((self.log_det - best) / self.model.p))
        return 1.0 if efficiency > 1 - 1e-12 else efficiency

    @property
    def optimal(self) -> bool:
        return self.efficiency == 1

    @property
    def d_error(self) -> float:
        """det(XᵀX / 4)^(−1/p), as choice software has it for the logit model at β = 0."""
        return 4 / len(self.questionnaire) * float(np.exp(-self.log_det / self.model.p))

    @cached_property
    def inestimable(self) -> list[list[str]]:
        """The effects that cannot be estimated, in groups that cannot be told apart."""
        attributes = self.questionnaire.attributes
        groups = aliased_groups(self.coding, self._null) if self.singular else []
        return [[effect_name(effect, attributes) for effect in group] for group in groups]

    def computed(self) -> "Assessment":
        """Does the work now, which is otherwise left until a figure is asked for."""
        _ = self.efficiency, self.inestimable
        return self

    def __str__(self) -> str:
        pairs = words.counted(len(self.questionnaire), "pair")
        if self.singular:
            lost = words.listed(
                (quoted(name) for group in self.inestimable for name in group), most=5
            )
            return (
                f"Singular: with {pairs} the rank is {self.rank:,} of p = {self.model.p:,}, so "
                f"these effects cannot be estimated in full: {lost}."
            )
        if self.optimal:
            return (
                f"Optimal: the design is 100% D-efficient, and no other choice of {pairs} does "
                "better."
            )
        return (
            f"The design is {words.percent(self.efficiency)} D-efficient: the same precision needs "
            f"{words.extra_comparisons(self.efficiency)} than the best design."
        )


def assess(questionnaire: Questionnaire, *, degree: int | None = None) -> Assessment:
    """Say how good a questionnaire is.

    Parameters
    ----------
    questionnaire : Questionnaire
    degree : int, optional
        The most attributes in one effect. The default is the highest, up to 3, that the pairs can
        estimate, or 1 if there is none.

    Returns
    -------
    Assessment

    Examples
    --------
    >>> assessment = dl.assess(dl.build(dl.Model(4), 56))
    >>> assessment.model.degree, assessment.efficiency
    (3, 1.0)
    """
    instance_of(Questionnaire, questionnaire, "questionnaire")
    if degree is not None:
        return Assessment(questionnaire, _model(questionnaire, degree))
    return with_lower_degrees(questionnaire, None)[-1]


def with_lower_degrees(questionnaire: Questionnaire, degree: int | None) -> list[Assessment]:
    """The assessments from degree 1 up to the one that `assess` gives."""
    if degree is not None:
        highest = assess(questionnaire, degree=degree)  # first, so that a refusal is about this one
        return [*(assess(questionnaire, degree=r) for r in range(1, degree)), highest]
    found = [assess(questionnaire, degree=1)]
    for r in range(2, min(3, found[0].model.shown) + 1):
        try:
            higher = assess(questionnaire, degree=r)
        except DesignError:  # past the limits
            break
        if higher.model.p > len(questionnaire) or higher.singular:
            break
        found.append(higher)
    return found


def _model(questionnaire: Questionnaire, degree: int) -> Model:
    """A number counts as two-level, since the optimum uses its extremes."""
    for attribute in questionnaire.attributes:
        if attribute.values is None and len(attribute.levels) > MAX_LEVELS:
            raise CorrectableError(
                f"{quoted(attribute.name)} has {len(attribute.levels):,} levels, and the limit is "
                f"{MAX_LEVELS}. Take it as a number, or leave it out.",
                (Correction("numeric", attribute.name), Correction("columns")),
            )
    levels = [2 if a.values else len(a.levels) for a in questionnaire.attributes]
    shown = (questionnaire.pairs != HIDDEN).any(axis=1).sum(axis=1).max()
    model = Model(levels=levels, degree=degree, shown=int(shown))
    refuse_if_too_many_parameters(model)
    return model
