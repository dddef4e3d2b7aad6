"""The question "What do you want to know?", whose answer is a criterion and any targets."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import streamlit as st

from designlab.core.errors import DesignError
from designlab.dashboard import controls, link, show
from designlab.dashboard.pages.regression import settings
from designlab.dashboard.visit import remembered
from designlab.regression.formulas.formula import Formula
from designlab.regression.formulas.named import NAMED
from designlab.regression.problem.parsing import formula_of, split_targets


class Goal(NamedTuple):
    label: str
    criterion: str
    targets: int = 0  # the fewest that it has


@dataclass
class SetAside:
    """The targets that the present goal has no use for. They come back with a goal that has."""

    by_formula: dict[str, list[str]] = field(default_factory=dict)


GOALS = {
    "D": Goal("All parameters together (D)", "D"),
    "A": Goal("Each parameter, on average (A)", "A"),
    "E": Goal("Their worst combination (E)", "E"),
    "I": Goal("The curve, on average (I)", "I"),
    "G": Goal("The curve at its worst place (G)", "G"),
    "c": Goal("One quantity (c)", "D", 1),
    "Ds": Goal("Some quantities together (Ds)", "D", 2),
    "L": Goal("Some quantities, on average (L)", "A", 2),
    "Es": Goal("Their worst combination (Es)", "E", 2),
}
HELP = (
    "The best places depend on what you want from the data. The letter is the textbooks' name for "
    "the criterion."
)
TARGET_HELP = (
    "Any formula in the parameters{example}. at({place}) is the formula's value at that place, "
    "which may also lie outside the range. Put a semicolon between two quantities."
)


def label_of(letter: str) -> str:
    label = GOALS[letter].label
    return label if settings.has_one_factor() else label.replace("curve", "surface")


def pick_goal() -> None:
    targets = _targets()
    criterion = settings.read_model()["criterion"]
    count = min(len(targets), 2)
    fitting = (
        x for x, goal in GOALS.items() if (goal.criterion, goal.targets) == (criterion, count)
    )
    current = "c" if count == 1 and criterion in "DAE" else next(fitting, criterion)
    labels = {letter: label_of(letter) for letter in GOALS}
    st.selectbox(
        "What do you want to know?",
        list(GOALS),
        format_func=labels.__getitem__,
        help=HELP,
        **controls.bind("goal", current, _take_goal),
    )
    place = st.empty()
    if targets:
        label = "The quantity" if count == 1 else "The quantities"
        bound = controls.bind("target", "; ".join(targets), _take_targets)
        with place.container(gap="xsmall"):
            st.text_input(label, help=show.escaped(_help_on_targets()), **bound)
            show_named_formula()


def show_named_formula() -> None:
    """Its parameters have names that the visitor never typed."""
    typed = settings.read_model()["formula"].strip().lower()
    formula = _formula()
    if typed in NAMED and formula:
        st.caption(show.escaped(f"Here {typed} is {formula.text}."))


def _help_on_targets() -> str:
    """A difference needs no guesses, as a ratio would."""
    last_two = _parameters()[-2:]
    example = f", such as {'-'.join(last_two)}" if last_two else ""
    return TARGET_HELP.format(example=example, place=settings.read_example_place().strip("()"))


def _targets() -> list[str]:
    return split_targets(link.state().get("target", ""))


def _take_targets(text: str) -> None:
    settings.change({"target": text.strip() or None, "enough": None})


def _take_goal(letter: str) -> None:
    """A goal that needs more targets than were typed starts with the last parameters."""
    goal = GOALS[letter]
    set_aside = remembered(SetAside).by_formula
    formula = settings.read_model()["formula"]
    typed = [*_targets(), *set_aside.get(formula, [])]
    targets = typed[: goal.targets] if goal.targets < 2 else list(dict.fromkeys(typed))
    set_aside[formula] = [x for x in typed if x not in targets]
    for name in reversed(_parameters()):
        if len(targets) < goal.targets and name not in targets:
            targets.append(name)
    changes = {"criterion": goal.criterion, "target": "; ".join(targets) or None}
    settings.change({**changes, "enough": None})


def _parameters() -> tuple[str, ...]:
    formula = _formula()
    return formula.parameters if formula else ()


def _formula() -> Formula | None:
    model = settings.read_model()
    with suppress(DesignError):  # the page reports a faulty formula
        return formula_of(model["formula"], settings.read_region())
    return None
