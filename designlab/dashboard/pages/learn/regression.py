"""Chapter 6: the same theorem for polynomial regression."""

from typing import Any

import streamlit as st

from designlab.charts import lesson as charts
from designlab.core import words
from designlab.dashboard import controls, figures, link, show
from designlab.dashboard.pages.learn.parts import GOAL, ask, exercise
from designlab.lesson import exercises
from designlab.lesson.regression import MAX_DEGREE, Regression, parse_regression

IDEA = r"""
**The idea.** The same three steps prove the theorem for any linear model, with matrices in
place of the $h_r$. Fit a polynomial of degree $m$, so that
$f(x) = (1, x, \dots, x^m)$ and there are $p = m + 1$ coefficients. A design puts weight $w_i$ at
the point $x_i$, and

$$M = \textstyle\sum_i w_i\,f(x_i) f(x_i)^\top, \quad v(x) = f(x)^\top M^{-1} f(x).$$

Again the design is D-optimal exactly when $v(x) \le p$, but now *every* $x$ from $-1$ to $1$
counts, not only whole numbers.

The optimum has equal weights on both ends and on the turning points of the Legendre polynomial of
degree $m$. From degree 3 on, these lie nearer to the ends than even spacing would put them.
"""


def chapter() -> None:
    degree = link.number("degree", 2, 1, MAX_DEGREE)
    design = link.read(lambda state: parse_regression(degree, state.get("points")), "points")

    def move(knob: dict[str, Any]) -> None:
        link.update({"points": design.moved(knob["index"], knob["x"], knob["y"])})

    figure, idea = ask(
        "Where should you measure to fit a curve?",
        "Drag a blue point sideways to choose where to measure, and up or down for its share of "
        "the measurements. Bring the whole curve down to the line.",
    )
    with figure:
        describe(design)
        figures.chart(
            charts.prediction_variance(design), "regression", "The variance of the prediction", move
        )
    with idea:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            change = controls.bind(
                "degree", degree, lambda new: link.update({"degree": new, "points": None})
            )
            st.number_input("Degree m", 1, MAX_DEGREE, width=130, **change)
            st.button("Jump to the optimum", on_click=link.update, args=({"points": "optimal"},))
        st.markdown(IDEA)
        exercise(exercises.inner_points(), "regression")


def describe(design: Regression) -> None:
    if design.singular:
        sentence = f"Singular: {design.p} coefficients need weight at {design.p} different points."
    elif design.optimal:
        sentence = f"Optimal: the variance is nowhere above p = {design.p}."
    elif design.efficiency >= GOAL:
        sentence = (
            "Not optimal, but as near as a hand can get: the variance peaks at "
            f"{design.peak()[1]:.3f}, against p = {design.p}."
        )
    else:
        where, height = design.peak()
        above = words.excess(height / design.p)
        sentence = (
            f"Not optimal: at x = {where:z.2f} the variance is {above} above p = {design.p}, so "
            "measure more there."
        )
    points = words.listed(f"{x:z.3g}" for x in design.points)
    detail = (
        f"Points at {points}. Efficiency "
        f"{words.percent(design.efficiency, optimal=design.optimal)}."
    )
    show.answer(sentence, tone="good" if design.efficiency >= GOAL else "bad", detail=detail)
