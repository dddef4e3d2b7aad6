"""The proof, as one move: mix the design with a single depth."""

from designlab.charts import diagrams
from designlab.core.verdict import check
from designlab.dashboard import figures, link, snippets
from designlab.dashboard.pages.learn.exercises import proof_exercise
from designlab.dashboard.pages.learn.parts import ask, explain, read_design

START = "1:3,2:1,3:6"  # from here, too long a step towards the highest point does harm
INTRODUCTION = r"""
Move a share $\alpha$ of all the weight to one depth $d$. That gives the design
$(1 - \alpha)\,\xi + \alpha \cdot (\text{depth } d)$. Drag $\alpha$, and watch $\log\det M$ and its
tangent. Then try the other depths, and compare the two arrows.
"""
PROOF = r"""
## 1. The goal is a sum

Take any design $\xi$ that is not singular. Its $M$ is diagonal, and has the entry $h_r(\xi)$ for
$p_r$ effects. So

$$
\log\det M = \sum_r p_r \log h_r(\xi) .
$$

## 2. The move changes each entry

An entry is a weighted mean, so after the move it is

$$
(1 - \alpha)\, h_r(\xi) + \alpha\, h_r(d) .
$$

Put that into step 1, and you have the $\colorbox{blue}{blue curve}$.

## 3. Its slope is v − p

The entry changes at the rate $h_r(d) - h_r(\xi)$, and $\log h$ has the slope $1/h$. So at
$\alpha = 0$ the curve has the slope

$$
\sum_r p_r\, \frac{h_r(d) - h_r(\xi)}{h_r(\xi)} = v(d, \xi) - p .
$$

That is why the two arrows are equally long. The tangent rises by just as much as the depth's point
stands above the line.

## 4. If a point is above p, ξ is not optimal

If $v(d, \xi) > p$, the slope is positive. A small $\alpha$ then raises $\log\det M$, so $\xi$ is
not optimal. That is one direction of the theorem.

## 5. The curve stays under its tangent

The logarithm is **concave**: it bends downwards, and so lies under its tangents. At $t = 1$ that
says $\log t \le t - 1$. Take *any* other design $\xi'$, with weights $w'_d$, and put
$t_r = h_r(\xi')/h_r(\xi)$. By step 1, it gains on $\xi$ by

$$
\sum_r p_r \log t_r \le \sum_r p_r\, t_r - p .
$$

Now write out $h_r(\xi') = \sum_d w'_d\, h_r(d)$, and the variances appear:

$$
\sum_r p_r\, t_r = \sum_d w'_d\, v(d, \xi) .
$$

Together,

$$
\text{gain} \le \sum_d w'_d\, \bigl(v(d, \xi) - p\bigr) .
$$

For the move in the figure, the part of $\xi'$ that is still $\xi$ adds nothing, since $v$ averages
$p$ there (chapter 7). What is left is $\alpha\,(v(d, \xi) - p)$, which is the tangent.

## 6. If no point is above p, ξ is optimal

If no $v(d, \xi)$ is above $p$, the right side is at most 0. So no design gains on $\xi$. That is
the other direction. Press *Jump to the optimum*, and try every depth: no tangent rises. (Here all
three points end on the line. With more attributes, the unused depths may lie below it.)

An optimum exists, since $\det M$ is continuous and the weights form a closed, bounded set. By step
4 its highest variance is at most $p$, and by chapter 7 no design has less. So "as small as
possible" means "equal to $p$", and all three statements agree. ∎

## 7. A bonus: the guarantee

Let $\xi'$ be the optimum. The shares $p_r/p$ sum to 1, and by concavity a mean of logarithms is at
most the logarithm of the mean:

$$
\sum_r \frac{p_r}{p} \log t_r \le \log \sum_r \frac{p_r}{p}\, t_r \le \log \frac{\max v}{p} .
$$

The last step uses the sum from step 5. The left side is $\log(1/\text{efficiency})$, so

$$
\text{efficiency} \ge \frac{p}{\max v} .
$$

You can read this **guarantee** off your own design, without knowing the optimum.
"""


def chapter() -> snippets.Snippet:
    selection = read_design("design", START, K=3)
    depth = link.number("towards", check(selection.design).worst + 1, 1, selection.model.K)
    data = diagrams.design(selection.design, depth=depth, alpha=link.share("alpha", 0.15))
    figure, idea = ask("Why does the highest point show the way up?", INTRODUCTION)
    with figure:
        figures.diagram("learn/proof", data)
    with idea:
        explain(PROOF)
        proof_exercise()
    return snippets.for_weights(selection.model, selection.text)
