"""The theorem, on a map of all designs for three attributes."""

import streamlit as st

from designlab.charts import diagrams, paper
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import check
from designlab.dashboard import controls, figures, link, snippets
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain, read_design
from designlab.lesson import exercises

START = "1:2,2:2,3:6"
FEW_DEPTHS = "why-so-few-depths"
INTRODUCTION = r"""
We have two goals: a large $\det M$, or equally its logarithm, and a low highest variance. With
three attributes ($p = 7$), a design is a point in a triangle: the nearer a corner, the more weight
that depth has. The arrow aims at the depth with the highest variance. Follow it.
"""
STATEMENT = r"""
The two maps rate every design, each by one goal. Their contours have different shapes, and yet they
have the same best point.

## The equivalence theorem

Kiefer and Wolfowitz proved in 1960 that these three statements say the same about a design $\xi$:

1. Its $\det M$ is as large as possible.
2. Its highest variance is as small as possible.
3. No variance $v(d, \xi)$ is above $p$.

Statements 1 and 2 compare $\xi$ with every other design. Statement 3 needs only $\xi$ itself. So
one look at its variances proves that a design is optimal, or shows where it needs more weight.

Until you reach the optimum, the arrow starts uphill on the left map. The next chapter shows why,
and that is the heart of the proof.
"""
CUBIC = r"""
Of $K$ attributes, $d$ differ. The effects that differ then number $\colorbox{main}{\(d\)}$,
$\colorbox{two}{\(d(K-d)\)}$ and $\colorbox{three}{\(d\binom{K-d}{2} + \binom{d}{3}\)}$. So
$v(d, \xi)$ is a cubic in $d$, and not a constant one, since it is 0 at $d = 0$. It meets the line
three times at most. The optimum uses only depths on the line, so it needs **three depths at most**.
Here it is for ten attributes:
"""


def chapter() -> snippets.Snippet:
    selection = read_design("point", START, K=3)
    figure, idea = ask("Do the two goals always agree?", INTRODUCTION)
    with figure:
        figures.diagram("learn/theorem", diagrams.design(selection.design))
    with idea:
        explain(STATEMENT)
        show_cubic()
        exercise(exercises.weight_at_the_summit())
    return snippets.for_weights(selection.model, selection.text)


def show_cubic() -> None:
    def switch(is_open: bool) -> None:
        link.update({"tab": FEW_DEPTHS if is_open else None})

    is_open = link.choice("tab", ["theorem", "proof", FEW_DEPTHS]) == FEW_DEPTHS
    with st.expander("Why do optima use so few depths?", **controls.bind("tab", is_open, switch)):
        if is_open:
            explain(CUBIC)
            figure = paper.variance({"optimum": check(optimum(Model(10)))})
            figures.chart(figure, "cubic", "The optimum's variance for ten attributes")
