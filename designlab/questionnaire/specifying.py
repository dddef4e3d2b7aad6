"""From what a user says about the model to its utility."""

from collections.abc import Sequence
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np

from designlab.core.arguments import instance_of, list_of
from designlab.core.arrays import FloatArray
from designlab.core.errors import DesignError, quoted
from designlab.core.settings import Settings, parse_lines, parse_switch
from designlab.questionnaire.attributes import Attribute, values_of
from designlab.questionnaire.coding import Coding, contrasts, level_contrasts
from designlab.questionnaire.names import as_number, level_key
from designlab.questionnaire.priors import (
    ORDER_SPAN,
    Factor,
    Prior,
    find,
    parse_interaction,
    parse_priors,
    parse_profile,
)
from designlab.questionnaire.rank import effect_name
from designlab.questionnaire.utility import Fixed, Utility

CODINGS = ("effects", "dummy")
CHOICE_NAMES = ("opt-out", "status-quo", "interaction", "prior", "coding")
MAX_CHOICE_P = 100


class Choice(NamedTuple):
    """The keywords of `assess` that go beyond bare pairs at β = 0."""

    opt_out: bool = False
    status_quo: str = ""
    interactions: tuple[str, ...] = ()
    priors: tuple[str, ...] = ()
    coding: str = "effects"

    def noun(self, alternatives: int) -> str:
        return "set" if alternatives > 2 or self.opt_out or self.status_quo else "pair"

    def given(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        return {k: v for k, v in self._asdict().items() if v != self._field_defaults[k]}


class ChoiceModel(NamedTuple):
    """All that a questionnaire was built for, beside its attributes."""

    degree: int
    choice: Choice = Choice()


def checked_choice(
    opt_out: bool,
    status_quo: str | None,
    interactions: Sequence[str],
    priors: str | Sequence[str],
    coding: str,
) -> Choice:
    return Choice(
        bool(instance_of(int, opt_out, "opt_out")),
        instance_of(str, "" if status_quo is None else status_quo, "status_quo"),
        tuple(list_of(str, interactions, "interactions")),
        tuple(list_of(str, priors, "priors")),
        instance_of(str, coding, "coding"),
    )


def parse_choice(settings: Settings) -> Choice:
    """From the names of links and of a workbook's model, with a line for each of several."""
    return Choice(
        parse_switch(settings, "opt-out"),
        settings.get("status-quo") or "",
        parse_lines(settings, "interaction"),
        parse_lines(settings, "prior"),
        settings.get("coding") or "effects",
    )


def choice_settings(choice: Choice) -> dict[str, str]:
    """The inverse of `parse_choice`, without what is the default."""
    settings = {
        "opt-out": "1" if choice.opt_out else "",
        "status-quo": choice.status_quo,
        "interaction": "\n".join(choice.interactions),
        "prior": "\n".join(choice.priors),
        "coding": "" if choice.coding == "effects" else choice.coding,
    }
    return {name: text for name, text in settings.items() if text}


def make_utility(
    attributes: Sequence[Attribute], alternatives: int, degree: int, choice: Choice
) -> Utility:
    if choice.coding not in CODINGS:
        raise DesignError(f"coding must be effects or dummy, not {quoted(choice.coding)}.")
    priors = parse_priors(choice.priors, attributes)
    references = [_reference(k, attribute, priors) for k, attribute in enumerate(attributes)]
    effects = _effects(attributes, degree, choice.interactions)
    columns: list[list[Factor]] = [
        [(k, None)] if a.values else [(k, x) for x in range(len(a.levels)) if x != references[k]]
        for k, a in enumerate(attributes)
    ]
    if choice != Choice() or alternatives > 2:
        refuse_if_too_many(sum(np.prod([len(columns[k]) for k in x], dtype=float) for x in effects))
    own = [
        _contrasts(attribute, reference, choice.coding, own_units=bool(priors))
        for attribute, reference in zip(attributes, references, strict=True)
    ]
    fixed = [_status_quo(choice.status_quo, attributes, own)] if choice.status_quo else []
    fixed += [Fixed("opt-out")] if choice.opt_out else []
    positions = [*(f"alt{j}" for j in range(1, alternatives + 1)), *(x.name for x in fixed)]
    named = {prior.constant for prior in priors}
    constants = [x for j, x in enumerate(positions) if j >= alternatives or x in named]
    parameters = [factors for x in effects for factors in product(*(columns[k] for k in x))]
    mean, spread = _prior(priors, [*parameters, *constants], attributes, own)
    return Utility(
        Coding(own, degree, effects),
        [*(effect_name(effect, attributes) for effect in effects), *constants],
        [*("*".join(_name(x, attributes) for x in factors) for factors in parameters), *constants],
        tuple(fixed),
        np.eye(len(positions))[:, [positions.index(name) for name in constants]],
        mean,
        spread,
    )


def refuse_if_too_many(parameters: float) -> None:
    if parameters > MAX_CHOICE_P:
        raise DesignError(
            f"This model has {parameters:,.0f} parameters. Beyond bare pairs, the limit is "
            f"{MAX_CHOICE_P}: use a lower degree, and name the interactions that matter."
        )


def _effects(
    attributes: Sequence[Attribute], degree: int, more: Sequence[str]
) -> list[tuple[int, ...]]:
    effects = [x for r in range(1, degree + 1) for x in combinations(range(len(attributes)), r)]
    return list(dict.fromkeys([*effects, *(parse_interaction(x, attributes) for x in more)]))


def _reference(k: int, attribute: Attribute, priors: list[Prior]) -> int:
    """The last level that no prior names."""
    named = {level for prior in priors for other, level in prior.factors if other == k}
    unnamed = [level for level in range(len(attribute.levels)) if level not in named]
    if not unnamed:
        raise DesignError(
            f"The priors name every level of {quoted(attribute.name)}. Leave one out as the "
            "reference, whose worth follows from the others."
        )
    return unnamed[-1]


def _contrasts(attribute: Attribute, reference: int, coding: str, own_units: bool) -> FloatArray:
    if not attribute.values:
        return level_contrasts(len(attribute.levels), reference, coding)
    return np.array(attribute.values)[:, None] if own_units else contrasts(attribute)


def _status_quo(text: str, attributes: Sequence[Attribute], own: list[FloatArray]) -> Fixed:
    """A number may have a value that no set shows, which becomes one more row of its contrasts."""
    levels, texts = [], parse_profile(text, attributes)
    for k, a in enumerate(attributes):
        if a.values and level_key(texts[k]) not in map(level_key, a.levels):
            plain = as_number(texts[k])
            value = values_of(a.name, [*a.levels, texts[k]])[-1] if plain is None else float(plain)
            slope = (own[k][1] - own[k][0]) / (a.values[1] - a.values[0])
            own[k] = np.vstack([own[k], own[k][0] + slope * (value - a.values[0])])
            levels.append(len(a.levels))
        else:
            levels.append(find(texts[k], a.levels, f"level of {quoted(a.name)}"))
            texts[k] = a.levels[levels[-1]]
    return Fixed("status-quo", tuple(levels), tuple(texts))


def _prior(
    priors: list[Prior],
    parameters: list[tuple[Factor, ...] | str],
    attributes: Sequence[Attribute],
    own: list[FloatArray],
) -> tuple[FloatArray, FloatArray]:
    mean, spread = np.zeros((2, len(parameters)))
    for prior in priors:
        if prior.order:
            k = prior.factors[0][0]
            columns = [j for j, x in enumerate(parameters) if len(x) == 1 and x[0][0] == k]
            mean[columns] = _from_order(prior.order, attributes[k], own[k])
        elif (key := prior.constant or prior.factors) in parameters:
            mean[parameters.index(key)], spread[parameters.index(key)] = prior.mean, prior.spread
        else:
            missing = "that alternative" if prior.constant else "that interaction"
            raise DesignError(
                f"There is a prior {quoted(prior.line)}, but the model lacks {missing}. Add it, or "
                "remove the prior."
            )
    return mean, spread


def _from_order(order: tuple[int, ...], attribute: Attribute, own: FloatArray) -> FloatArray:
    """The parameters that give evenly spaced worths, or for a number the same span."""
    if attribute.values:
        return np.array([ORDER_SPAN / (attribute.values[order[-1]] - attribute.values[order[0]])])
    worths = np.argsort(order) * ORDER_SPAN / (len(order) - 1)
    return np.asarray(np.linalg.solve(own[1:] - own[0], worths[1:] - worths[0]).round(12))


def _name(factor: Factor, attributes: Sequence[Attribute]) -> str:
    attribute, level = attributes[factor[0]], factor[1]
    return attribute.name if level is None else f"{attribute.name}={attribute.levels[level]}"
