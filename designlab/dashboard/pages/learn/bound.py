"""The variance averages p, so its highest point is never below p."""

from designlab.charts import diagrams
from designlab.dashboard import figures, snippets
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain, read_design
from designlab.lesson import exercises, rooms

INTRODUCTION = r"""
Here is $v(d, \xi)$ for all four depths. The dashed line is at $p = 14$, the number of effects. More
weight on a depth above the line brings it down. Try to bring all four below the line.
"""
IDEA = r"""
It cannot be done: as one bar sinks, another rises. To see why, average the variances with the
design's own weights $w_d$.

Take the main effects' term first. Its numerator averages to its denominator, since
$\sum_d w_d\, h_1(d) = h_1(\xi)$:

$$
\sum_d w_d\, \colorbox{main}{\(\displaystyle p_1 \frac{h_1(d)}{h_1(\xi)}\)}
= p_1 \frac{h_1(\xi)}{h_1(\xi)} = \colorbox{main}{\(p_1\)} .
$$

The other two terms do the same. So for every design that is not singular,

$$
\sum_d w_d\, v(d, \xi) = \colorbox{main}{\(p_1\)} + \colorbox{two}{\(p_2\)}
+ \colorbox{three}{\(p_3\)} = p .
$$

Numbers cannot all be below their own mean. So **the highest variance is at least $p$**, and we call
the line at $p$ the **bound**.

## The best that could happen

If no variance is above $p$, then every depth in use must be exactly *on* the line, or the mean
would be lower. A depth with no weight may lie below it. Can a design reach that? The next chapter
lets you try.
"""


def chapter() -> snippets.Snippet:
    selection = read_design("bound", "1:0.1,2:0.1,3:0.2,4:0.6", rooms.MODEL.K)
    figure, idea = ask("How low can the highest variance go?", INTRODUCTION)
    with figure:
        figures.diagram("learn/bound", diagrams.design(selection.design))
    with idea:
        explain(IDEA)
        exercise(exercises.missing_variance())
    return snippets.for_weights(selection.model, selection.text)
