"""Chapter 2: information, and the determinant."""

import streamlit as st

from designlab.charts import lesson as charts
from designlab.charts.information import information
from designlab.core.model import Model
from designlab.core.weights import parse_weights
from designlab.dashboard import controls, figures, link, show, snippets
from designlab.dashboard.pages.learn.parts import ask, exercise
from designlab.lesson import exercises, geometry

COMPARISONS = 100

IDEA = r"""
**The idea.** No depth is best for everything. Depth 4 is best for the main effects and the
three-factor interactions, but blind to the two-factor ones, which do best at depth 2. So we mix.
A **design** gives each depth $d$ a **weight** $w_d$: its share of the pairs.

Stack the rows $f(A) - f(B)$ of $N$ pairs into a matrix $X$. The **information matrix** is
$M = X^\top X / N$, and least squares has covariance $M^{-1}/N$ if the noise has variance 1. When
all pairs of a depth are used alike, $M$ is diagonal. An effect of $r$ features has the entry

$$h_r = \textstyle\sum_d w_d\,h_r(d),$$

where $h_r(d)$ is the curve on the left. The ellipse is for two effects, and its area goes as
$1/\sqrt{h_1 h_2}$. For all 14 at once, the volume goes as $1/\sqrt{\det M}$. A design with the
largest determinant is called **D-optimal**.
"""


def chapter() -> snippets.Snippet:
    figure, idea = ask(
        "Which depth tells you the most?",
        "The rooms still have 4 features. Each curve shows how much one pair tells about one kind "
        "of effect. Mix two depths, and make the region of likely errors as small as you can.",
    )
    with figure:
        share = link.number("share", 80, 0, 100)
        st.slider(
            "Share of pairs at depth 4. The rest have depth 2.",
            0,
            100,
            step=1,
            format="%d%%",
            **controls.bind("share", share),
        )
        show_mixture(share)
    with idea:
        st.markdown(IDEA)
        exercise(exercises.best_depth(), "information")
    return snippets.for_weights(Model(4), mixture(share))


def mixture(share: int) -> str:
    return f"2:{100 - share},4:{share}"


def show_mixture(share: int) -> None:
    design = parse_weights(Model(4), mixture(share))
    left, right = st.columns(2)
    with left:
        figures.chart(information(design.model, design, 320), "information", "Information by depth")
    if not design.information.all():
        show.answer(
            "With depth 4 alone nothing is known about the two-factor interactions: the ellipse "
            "is endless, and det M = 0. Such a design is called singular.",
            tone="bad",
        )
        return
    covariance, h = geometry.first_two_kinds(design, COMPARISONS), design.information
    with right:
        figures.chart(
            charts.ellipses({charts.MINE: covariance}, 0.6), "ellipse", "The confidence ellipse"
        )
    volume = geometry.relative_volume(design)
    size = "within 0.1% of" if volume < 1.001 else f"{volume:,.3f} times"
    show.answer(
        f"For all 14 effects, the region of likely errors has a volume {size} the smallest "
        "possible.",
        tone="good" if volume < 1.001 else "plain",
        detail=(
            f"The dashed lines are at h₁ = h₃ = {h[0]:.2f} and h₂ = {h[1]:.2f}. The ellipse, of "
            f"area {geometry.ellipse_area(covariance):.3f}, holds 95% of the errors in two of the "
            f"effects after {COMPARISONS} comparisons."
        ),
    )
