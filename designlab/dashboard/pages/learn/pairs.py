"""From two rooms to one row of differences."""

import numpy as np

from designlab.dashboard import show, snippets
from designlab.dashboard.pages.learn import tables
from designlab.dashboard.pages.learn.exercises import exercise
from designlab.dashboard.pages.learn.parts import ask, explain
from designlab.lesson import exercises, rooms

INTRODUCTION = """
A hotel asks guests how much better room A is than room B. A room has or lacks each of four
**attributes**, and the number in which the two rooms differ is the pair's **depth**. Flip the
switches, and watch the table's last row.
"""
IDEA = r"""
## A room is a row of ±1

Write $+1$ for an attribute that the room has, and $-1$ for one that it lacks. Breakfast may be
worth more on a balcony, so the row also has every product of two or three of these numbers. (We
assume that products of four do not matter.) The dots show which attributes a column multiplies.

Each column is an **effect**, and its **order** $r$ is its number of dots. There are $p_r$ effects
of order $r$:

- $\colorbox{main}{\(p_1 = 4\)}$ **main effects**, one for each attribute;
- $\colorbox{two}{\(p_2 = 6\)}$ **two-factor interactions**, one for each choice of two attributes;
- $\colorbox{three}{\(p_3 = 4\)}$ **three-factor interactions**, one for each choice of three.

Together that makes

$$
p = \colorbox{main}{\(4\)} + \colorbox{two}{\(6\)} + \colorbox{three}{\(4\)} = 14 .
$$

Call the row $f(\text{room})$. A room's appeal is $f(\text{room})^\top \beta$, where $\beta$ holds
the $p$ unknown sizes of the effects.

## A pair is a row of 0 and ±2

The guest's answer is the difference in appeal, plus noise:

$$
y = x^\top \beta + \text{noise}, \quad x = f(A) - f(B) .
$$

This is least squares again. From here on $x$ is this whole row, and takes the role of the line's
$f(x)$. Where $x$ is 0, the answer says nothing about that effect.

An effect **differs** in a pair, and has $\pm 2$, when an *odd* number of its attributes differ. So
Breakfast × Balcony differs when only Balcony does, but not when both do: two changes of sign undo
each other.
"""


def chapter() -> snippets.Snippet:
    figure, idea = ask("What does one comparison tell you?", INTRODUCTION)
    with figure:
        pair = tables.pick_pair()
        show.answer(
            f"This pair has depth {pair.depth}. It says something about "
            f"{np.count_nonzero(pair.row)} of the {rooms.MODEL.p} effects, and nothing about the "
            "rest."
        )
        rows = {"f(A)": rooms.regressors(pair.a), "f(B)": rooms.regressors(pair.b), "x": pair.row}
        tables.show_rows({name: tables.signed(row) for name, row in rows.items()}, pair)
    with idea:
        explain(IDEA)
        exercise(exercises.count_informed())
    return snippets.for_optima([rooms.MODEL])
