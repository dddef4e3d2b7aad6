"""Chapter 4: the theorem and its proof."""

from typing import Any

import streamlit as st

from designlab.charts import lesson as charts
from designlab.charts import paper
from designlab.core import words
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import Verdict, check
from designlab.core.weights import format_weights, parse_weights
from designlab.dashboard import controls, figures, link, show, snippets
from designlab.dashboard.pages.learn.parts import ask, exercise
from designlab.lesson import exercises, geometry

STATEMENT = r"""
**Kiefer and Wolfowitz, 1960.** For a design, these three say the same:

1. Its $\det M$ is as large as possible.
2. Its highest variance, $\max_d v(d)$, is as small as possible.
3. That highest variance equals $p$, the number of effects.

Statements 1 and 2 compare the design with all others. Statement 3 needs only the design itself,
so you can *see* that it is optimal. Every depth that it uses then has $v(d) = p$.

It is enough to use all pairs of a depth alike. Renaming features or their levels leaves $\det M$
as it is, and by concavity the average of all renamings is at least as good.
"""
PROOF = r"""
With $p_r$ effects of $r$ features, $\log\det M = \sum_r p_r \log h_r$ and
$v(d) = \sum_r p_r\,h_r(d)/h_r$.

**$v$ averages to $p$.** Since $\sum_d w_d\,h_r(d) = h_r$, we get $\sum_d w_d\,v(d) = p$.
So $\max v \ge p$ for every design.

**$v(d) - p$ is a slope.** Move a small share of all weight to depth $d$. Each $h_r$ changes at the
rate $h_r(d) - h_r$, so $\log\det M$ changes at the rate $v(d) - p$. At the top no slope is
positive, so statement 1 implies 3.

**$\log\det M$ is concave,** as a sum of logarithms, so it has no false summits. If no slope is
positive, this is the top: statement 3 implies 1.

So $p$ is the least that $\max v$ can be, and it is reached: statements 2 and 3 say the same.
"""
CUBIC = r"""
Interactions of three features make $v(d)$ a cubic, and a cubic meets a level line three times at
most. The optimum uses only depths on the line, so it uses **three depths at most**, however many
features there are. Here is the optimum for ten features:
"""


def chapter() -> snippets.Snippet:
    design = link.read(
        lambda state: parse_weights(Model(3), state.get("point", "1:2,2:2,3:6")), "point"
    )
    figure, idea = ask(
        "Why does feeding the highest point work?",
        "With three features, a design is a point in a triangle: depth 3 gets the weight that "
        "depths 1 and 2 leave. Drag the blue point to the lightest spot of either map.",
    )
    with figure:
        titles = {
            "log det M: lighter is larger": False,
            "Highest variance: lighter is smaller": True,
        }
        for column, (title, by_variance) in zip(st.columns(2), titles.items(), strict=True):
            with column:
                st.markdown(f"**{title}**")
                name = "max-variance" if by_variance else "log-det"
                figures.chart(charts.triangle(design, by_variance), name, title, move)
        describe(check(design))
        st.button("Jump to the optimum", on_click=link.update, args=({"point": "optimal"},))
    with idea:
        controls.tabs(
            {
                "Theorem": lambda: st.markdown(STATEMENT),
                "Proof": lambda: st.markdown(PROOF),
                "Why so few depths": show_cubic,
            }
        )
        exercise(exercises.missing_variance(), "theorem")
    return snippets.for_weights(design.model, format_weights(design, 15))


def move(knob: dict[str, Any]) -> None:
    link.update({"point": format_weights(geometry.design_at(knob["x"], knob["y"]))})


def describe(verdict: Verdict) -> None:
    weights = f"Weights {words.listed(f'{w:.2f}' for w in verdict.design.weights)}."
    best = check(optimum(verdict.design.model))
    if verdict.singular:
        sentence = "Singular: one kind of effect cannot be estimated here. Move into the triangle."
    elif verdict.optimal:
        sentence = (
            f"Optimal on both maps at once: log det M = {best.log_det:.3f} and max v = p = 7."
        )
    else:
        sentence = (
            f"Not optimal: log det M = {verdict.log_det:.3f} could be {best.log_det:.3f}, and "
            f"max v = {verdict.variance.max():.3f} could be 7. One point is best on both maps."
        )
    show.answer(sentence, tone="good" if verdict.optimal else "bad", detail=weights)


def show_cubic() -> None:
    st.markdown(CUBIC)
    figure = paper.variance({"optimum": check(optimum(Model(10)))})
    figures.chart(figure, "cubic", "The optimum's variance for ten features")
