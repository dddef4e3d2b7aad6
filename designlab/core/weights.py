"""Weights as text, for the command line, links and typing: `4:14,8:9` or a preset's name."""

import re
from fractions import Fraction

import numpy as np

from designlab.core import words
from designlab.core.arguments import instance_of
from designlab.core.criteria import D_OPTIMALITY, Criterion
from designlab.core.design import Design
from designlab.core.errors import DesignError, quoted
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.table_1 import TABLE_1

PRESETS = ("optimal", "equal", "all-pairs", "paper")
# Lengths are bounded: Fraction("1e999999999") would never return.
NUMBER = re.compile(
    r"[+-]?(([0-9]{1,40}\.?[0-9]{0,40}|\.[0-9]{1,40})(e[+-]?[0-9]{1,3})?|[0-9]{1,40}/[0-9]{1,40})"
)


def parse_weights(model: Model, text: str, criterion: Criterion | str = D_OPTIMALITY) -> Design:
    """Read weights as the command line and links write them.

    Parameters
    ----------
    model : Model
    text : str
        Items `depth:weight`, as in `3:0.644,8:0.356`, `4:14/23,8:9/23` or `4:14,8:9`. Or a preset:
        `optimal`, `equal` (over the depths), `all-pairs` (every pair alike) or `paper` (Table 1 of
        Nyarko and Schwabe).
    criterion : Criterion or str, default "D"
        What `optimal` is optimal for.

    Returns
    -------
    Design

    Examples
    --------
    >>> dl.parse_weights(dl.Model(4), "2:3/4,4:1/4").to_dict()
    {'2': 0.75, '4': 0.25}
    """
    fractions = rational_weights(instance_of(Model, model, "model"), instance_of(str, text, "text"))
    if fractions is None:
        return optimum(model, criterion)
    return Design(model, [float(w) for w in fractions])


def rational_weights(model: Model, text: str) -> list[Fraction] | None:
    """Every orbit's weight, exactly. None for `optimal`, which need not be rational."""
    text = text.strip().lower()
    if text == "optimal":
        return None
    if text == "equal":
        weights = [Fraction(1)] * model.orbit_count
    elif text == "all-pairs":
        weights = [Fraction(count) for count in model.pair_counts]
    else:
        weights = _listed_weights(model, _table_1(model) if text == "paper" else text)
    total = sum(weights)
    if not total:
        raise DesignError("All weights are zero: give at least one depth a positive weight.")
    return [w / total for w in weights]


def format_weights(design: Design, digits: int = 12) -> str:
    return ",".join(f"{label}:{w:.{digits}g}" for label, w in design.to_dict().items())


def has_paper_design(model: Model) -> bool:
    return model.is_papers and model.K in TABLE_1


def carried_over(old: Model, text: str, new: Model) -> str:
    """Weights for another model: a preset stays, and each weight keeps its relative depth."""
    if text in PRESETS:
        return text if text != "paper" or has_paper_design(new) else "optimal"
    if old.labels == new.labels:
        return text
    design, weights = parse_weights(old, text), np.zeros(new.orbit_count)
    for orbit in design.support:
        depth = old.depths[orbit]
        last = new.shown if depth == old.shown else max(new.shown - 1, 1)
        there = new.depths == np.clip(round(depth * new.shown / old.shown), 1, last)
        weights[there] += design.weights[orbit] / there.sum()
    return format_weights(Design(new, weights), digits=6)


def _table_1(model: Model) -> str:
    if not has_paper_design(model):
        raise DesignError(
            "The paper's Table 1 covers two-level attributes, all shown, at degree 3, for "
            f"K = {min(TABLE_1)} to {max(TABLE_1)}. For this model use 'optimal'."
        )
    depth, inner, full = TABLE_1[model.K]
    return f"{depth}:{inner},{model.K}:{full}"


def _listed_weights(model: Model, text: str) -> list[Fraction]:
    position = {label: orbit for orbit, label in enumerate(model.labels)}
    found: dict[int, Fraction] = {}
    for item in text.rstrip(", ").split(","):
        label, colon, number = (part.strip() for part in item.partition(":"))
        if not colon:
            raise DesignError(
                f"Cannot read {quoted(item)} as depth:weight. Write weights like "
                f"{model.labels[0]}:0.6,{model.labels[-1]}:0.4 (with decimal points), "
                f"or use a preset: {', '.join(PRESETS)}."
            )
        if label not in position:
            raise _no_such_orbit(model, label)
        name = f"{words.orbit_noun(model)} {label}"
        if position[label] in found:
            raise DesignError(f"The weight of {name} is given twice: keep one of the two.")
        found[position[label]] = _weight(number, name)
    return [found.get(orbit, Fraction(0)) for orbit in range(len(position))]


def _weight(text: str, name: str) -> Fraction:
    start = f"The weight of {name} is {quoted(text)}"
    if text.lstrip("+-") in ("nan", "inf", "infinity"):
        raise DesignError(f"{start}: NaN and infinity are no weights. Give a finite number.")
    if not NUMBER.fullmatch(text):
        raise DesignError(f"{start}, which is not a number. Write it like 0.25, 1/4 or 3.")
    if re.search(r"/0+$", text):
        raise DesignError(f"{start}, which divides by zero. Write it like 1/4.")
    if (weight := Fraction(text)) < 0:
        raise DesignError(f"{start}, which is negative. A weight is a share: 0 or more.")
    return weight


def _no_such_orbit(model: Model, label: str) -> DesignError:
    if model.mixed:
        return DesignError(
            f"Orbit {quoted(label)} does not exist. With mixed levels, give a depth for each "
            f"number of levels, fewest first: {model.labels[-1]} "
            f"{words.orbit_in_words(model, -1)}."
        )
    where = f"K = {model.K}" if model.shown == model.K else f"{model.shown} attributes shown"
    depth = label if re.fullmatch(r"-?[0-9]{1,9}", label) else quoted(label)
    return DesignError(
        f"Depth {depth} does not exist with {where}: depths run from 1 to {model.shown}."
    )
