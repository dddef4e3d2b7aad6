"""Why it loses nothing to ask all pairs of a depth equally often."""

from designlab.charts import diagrams
from designlab.dashboard import figures, link
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain
from designlab.lesson import exercises

INTRODUCTION = """
One gap is left: we asked all pairs of a depth equally often. Could a lopsided design do better?
This one, for the four attributes, favours rooms with breakfast. Its **renaming** swaps "with" and
"without" breakfast in every pair. Mix the two.
"""
IDEA = r"""
## 1. A renaming is just as good

You may swap the two sides of any attribute, or swap attributes with each other. That only changes
some effects' signs, or shuffles the effects, so $\det M$ stays as it is. The curve has the same
height at both ends.

## 2. log det is concave for any information matrices

The proof used the concavity of $\log h$, for a diagonal $M$. Our two matrices are
not diagonal, but we may change the coordinates of $\beta$. Think of their two ellipses: stretch the
space until the first is a ball, and then turn it until the second is upright. Now both matrices are
diagonal, with positive entries $a_j$ and $b_j$, and every $\log\det$ has only gained a constant. So
along the mixture,

$$
\colorbox{blue}{\(\log\det M\)} = c + \sum_j \log\bigl((1 - \alpha)\, a_j + \alpha\, b_j\bigr) .
$$

That is again a sum of logarithms, so it is concave. A concave curve never dips below the straight
line between its ends: **a mixture is at least as good** as the mean of its parts.

## 3. Mix all the renamings

Take any design at all, and mix all its renamings in equal parts. Each is as good as the original,
so by step 2, adding them one at a time, the mixture is no worse.

Renamings keep a pair's depth, and can turn it into any other pair of that depth. So the mixture
asks all pairs of a depth equally often.

Every design is therefore matched by one that only chooses a weight for each depth. The best of
those, which the theorem finds, is the best of all designs. Its highest variance, $p$, is the lowest
of all too, since $x^\top M^{-1} x$ averages $p$ over the pairs of any design.
"""


def chapter() -> None:
    figure, idea = ask("Why is it enough to choose depths?", INTRODUCTION)
    with figure:
        figures.diagram("learn/symmetry", diagrams.symmetry(link.share("renamed", 0.1)))
    with idea:
        explain(IDEA)
        exercise(exercises.determinant_of_average())
