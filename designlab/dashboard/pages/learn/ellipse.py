"""Why the determinant, for a line: it gives the area of the confidence ellipse."""

from designlab.charts import diagrams
from designlab.dashboard import figures, link
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain
from designlab.lesson import exercises
from designlab.lesson.line import parse_places

INTRODUCTION = """
To rank designs, we need one number for a whole matrix. Go back to the line, whose two unknowns can
be drawn. The ellipse holds the errors of 95% of all studies. Make it as small as you can.
"""
IDEA = r"""
The estimate of $\beta$ has the covariance $M^{-1}/N$. With normal noise, its error $e$ stays in 95%
of studies inside the ellipse

$$
\colorbox{blue}{\(N\, e^\top M e \le 5.99\)} .
$$

This is the **region of likely errors**. (The squares of two standard normal numbers sum to less
than 5.99 in 95% of cases.) Drawn around an estimate, it is a confidence region.

## Its area comes from det M

Suppose that $M$ is diagonal, with the entries $m_1$ and $m_2$. Then the ellipse is upright, and its
axes are in proportion to $1/\sqrt{m_1}$ and $1/\sqrt{m_2}$. Its area goes as their product:

$$
\text{area} \propto \frac{1}{\sqrt{m_1 m_2}} = \frac{1}{\sqrt{\det M}} .
$$

A tilted ellipse is an upright one that has been turned, and turning changes neither the area nor
the determinant.

So a larger $\det M$ means a smaller region. A design with the largest $\det M$ is called
**D-optimal**, with D for determinant. From here on, *optimal* means that.

## A coincidence?

The ellipse is smallest with two measurements at each end. Those are the very places that made the
highest $v(x)$ smallest in the first chapter. Keep that in mind.
"""


def chapter() -> None:
    places = link.read(lambda state: parse_places(state.get("ellipse", "0,0.3,0.6,0.9")), "ellipse")
    figure, idea = ask("Which M is best?", INTRODUCTION)
    with figure:
        figures.diagram("learn/ellipse", diagrams.studies_of_a_line(places))
    with idea:
        explain(IDEA)
        exercise(exercises.ellipse_area())
