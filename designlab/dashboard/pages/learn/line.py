"""Why design matters: the spread of a fitted line."""

from designlab.charts import diagrams
from designlab.dashboard import figures, link
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain
from designlab.lesson import exercises
from designlab.lesson.line import parse_places

INTRODUCTION = """
You may take four noisy measurements, and fit a line to them by least squares. Each repeat of that
study gives another line. Drag the places of measurement until the lines agree as well as they can.
"""
IDEA = r"""
The choice of where to measure is a **design**. It is made before there are any data, and yet it
decides how far the fits will spread.

## The spread has a formula

Write the line as $\beta_1 + \beta_2 x = f(x)^\top \beta$, with $f(x) = (1, x)$. Let the noise have
variance 1. Stack the rows $f(x_i)^\top$ of the $N$ measurements into a matrix $X$. From least
squares you know that the estimate of $\beta$ has the covariance $(X^\top X)^{-1}$.

To compare studies of any size, divide by $N$. That gives the **information matrix**

$$
M = \frac{X^\top X}{N} = \frac{1}{N} \sum_i f(x_i)\, f(x_i)^\top .
$$

So the covariance is $M^{-1}/N$, and the fit's height at $x$ has the variance $v(x)/N$, where

$$
\colorbox{blue}{\(v(x) = f(x)^\top M^{-1} f(x)\)} .
$$

This is the blue curve at the bottom. We call $v$ the **variance of the prediction**, and leave the
$1/N$ understood. No measured value appears in it: only the places do. A design whose $M$ has no
inverse is **singular**, and gives no fit at all.

## Where this leads

At the best places, the highest $v$ is exactly 2, and a line has 2 unknowns. That is no accident. By
chapter 10 you will have proved it, for a problem in which the best design is hard to guess:
which pairs should a survey ask people to compare?
"""


def chapter() -> None:
    places = link.read(lambda state: parse_places(state.get("line", "-0.4,-0.2,0.1,0.3")), "line")
    figure, idea = ask("Why does it matter where you measure?", INTRODUCTION)
    with figure:
        figures.diagram("learn/line", diagrams.studies_of_a_line(places))
    with idea:
        explain(IDEA)
        exercise(exercises.line_variance())
