"""Chapter 7: does it matter?"""

from functools import partial
from typing import NamedTuple

import numpy as np
import streamlit as st

from designlab.charts import lesson as charts
from designlab.core import words
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import check
from designlab.core.weights import parse_weights
from designlab.dashboard import controls, figures, link, models, show, snippets
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.limits import LIMITS
from designlab.dashboard.models import Selection
from designlab.dashboard.pages.learn.parts import GOAL, ask, exercise, read_design
from designlab.lesson import exercises
from designlab.lesson.simulation import (
    Simulation,
    choice_guarantee,
    relative_efficiency,
    simulate,
    true_effects,
)

STUDIES = LIMITS.studies
SIZES = ("200", "500", "1000", "2000")
EFFECTS = ("0", "0.1", "0.25", "0.5", "0.75", "1")

IDEA = r"""
**The idea.** The estimates scatter as $M^{-1}/N$ says they will. So efficiency is a price: at 80%
you need $1/0.8$ times as many comparisons, which is 25% more.

Often people only **choose** A or B. In the Bradley–Terry (logit) model they choose A with chance
$\pi = 1/(1 + e^{-x^\top \beta})$, where $x = f(A) - f(B)$, and the pair's information is
multiplied by $\pi(1 - \pi)$.

At $\beta = 0$ that is $1/4$ for every pair, so the same design is optimal. Raise the effects and
this fades: a pair with an obvious winner tells you little.
(For choices the theory needs a large $N$. With few comparisons the estimates scatter more,
and overshoot.)
"""
SEPARATION = (
    "That is called *separation*: some set of effects never contradicts a single choice, so the "
    "fit improves for ever as they grow. More comparisons or smaller effects cure it."
)


class Study(NamedTuple):
    choices: bool
    comparisons: int
    effect: float
    seed: int


def chapter() -> snippets.Snippet:
    selection = read_design()
    figure, idea = ask(
        "Does it matter?",
        f"We run the same study {STUDIES} times with simulated people, under your design from "
        "chapter 3 and under the optimum. Each dot is one study's error, and the ellipses are the "
        "theory.",
    )
    with figure:
        study = pick_study(selection)
        if check(selection.design).singular:
            show.answer(
                "Your design is singular: no number of comparisons can estimate every effect.",
                tone="bad",
            )
        else:
            show_results(selection, study)
    with idea:
        st.markdown(IDEA)
        exercise(exercises.comparisons_needed(), "simulation")
    return snippets.for_weights(selection.model, selection.text)._replace(
        about="Your design's efficiency"
    )


def pick_study(selection: Selection) -> Study:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        response = controls.choice(
            "People give", "response", {"ratings": "Ratings", "choices": "Choices"}
        )
        models.type_weights(selection)
        seed = link.number("seed", 1, 0, 10**9)
        st.button("New people", on_click=link.update, args=({"seed": (seed + 1) % 10**9},))
    controls.refusal("w")
    if check(selection.design).efficiency >= GOAL:
        st.button(
            "Your design is all but optimal. Try a poor one: one feature at a time",
            on_click=models.set_weights,
            args=("1:1",),
        )
    size, effect = link.choice("n", SIZES, "2000"), link.choice("effect", EFFECTS)
    left, right = st.columns(2, gap="medium")
    left.select_slider("Comparisons N in a study", SIZES, **controls.bind("n", size))
    right.select_slider("Size of the true main effects", EFFECTS, **controls.bind("effect", effect))
    return Study(response == "choices", int(size), float(effect), seed)


def show_results(selection: Selection, study: Study) -> None:
    model = selection.model
    results = {
        charts.MINE: simulated("simulation", model, selection.text, study),
        charts.BEST: simulated("optimal-simulation", model, "optimal", study),
    }
    describe(model, results, study)
    explain_failures(results, study)
    if min(len(result.errors) for result in results.values()) > 1:
        left, right = st.columns(2)
        with left:
            figures.chart(
                charts.estimates(model, results), "estimates", "Errors of the simulated estimates"
            )
        with right:
            figures.chart(
                charts.spreads(model, results), "spreads", "Simulated and predicted errors"
            )


def explain_failures(results: dict[str, Simulation], study: Study) -> None:
    mine, best = (result.failed for result in results.values())
    if mine or best:
        why = SEPARATION if study.choices else "So few comparisons miss some effect altogether."
        st.info(
            f"{mine} studies with your design and {best} with the optimum have no estimate. They "
            f"are left out, which biases the rest. {why}"
        )


def simulated(name: str, model: Model, weights: str, study: Study) -> Simulation:
    call = partial(
        simulate,
        parse_weights(model, weights),
        true_effects(model, study.effect),
        choices=study.choices,
        comparisons=study.comparisons,
        studies=STUDIES,
        rng=np.random.default_rng([study.seed, weights == "optimal"]),
    )
    return waiting.result(name, (model, weights, study), call, costs.SHORT, shared=True)


def describe(model: Model, results: dict[str, Simulation], study: Study) -> None:
    mine, best = results.values()
    efficiency = relative_efficiency(mine.covariance, best.covariance)
    if abs(efficiency - 1) < 1e-6:
        sentence = "Your design is as precise as the optimum."
    elif efficiency < 1:
        sentence = (
            f"For the same precision, your design needs {words.extra_comparisons(efficiency)} "
            "than the optimum."
        )
    else:
        sentence = (
            "At these effects your design wins: the optimum for β = 0 needs "
            f"{words.extra_comparisons(1 / efficiency)}."
        )
    detail = ""
    if min(len(mine.errors), len(best.errors)) > 2 * model.p:
        found = relative_efficiency(np.cov(mine.errors.T), np.cov(best.errors.T))
        detail = (
            f"Efficiency against the optimum: {efficiency:.3f} in theory, {found:.3f} in this "
            "simulation."
        )
    if study.choices and study.effect:
        guarantee = choice_guarantee(optimum(model), true_effects(model, study.effect))
        detail += (
            " The optimum for β = 0 is no longer best at these effects: all we can promise for it "
            f"is {words.percent(guarantee, at_least=True)}."
        )
    show.answer(sentence, detail=detail)
