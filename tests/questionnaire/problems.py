"""Seven choice problems of growing size, for the benchmarks."""

from typing import NamedTuple

import numpy as np

from designlab import Attribute, Questionnaire, assess
from designlab.questionnaire.priors import format_priors


class Problem(NamedTuple):
    levels: list  # a count, or a number's values
    sets: int
    alternatives: int
    mean: list  # of each parameter, in effects coding
    spread: list
    opt_out: bool
    interactions: list
    floor: float | None  # the lowest D-error, as it was computed apart from designlab


PROBLEMS = {
    "A": Problem([3, 3, 2], 12, 2, [-1, 0, -1, 0, -1], [1.0, 1.0, 1.0, 1.0, 1.0], False, [], 0.642),
    "B": Problem([3, 3, 2], 6, 4, [-1, 0, -1, 0, -1], [1.0, 1.0, 1.0, 1.0, 1.0], False, [], 0.783),
    "C": Problem(
        [4, 3, 3, 3, 2],
        12,
        3,
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        False,
        [],
        0.160261,
    ),
    "D": Problem(
        [3, 3, 3, 3],
        15,
        2,
        [-1, 0, -1, 0, -1, 0, -1, 0],
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        False,
        [],
        0.22154,
    ),
    "E": Problem(
        [3, 3, 2, 2, [10, 20, 30, 40]],
        16,
        2,
        [-0.5, 0, -0.4, 0.1, -0.3, -0.2, -0.04, -1.0],
        [0.25, 0.25, 0.2, 0.2, 0.15, 0.15, 0.015, 0.5],
        True,
        [],
        0.1025,
    ),
    "F": Problem(
        [3, 2, 3, 4],
        18,
        3,
        [-0.6, 0, -0.4, -0.5, 0, -0.6, -0.2, 0.2, 0.15, 0],
        [0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.2, 0.2],
        False,
        ["A1*A2"],
        None,
    ),
    "G": Problem(
        [5, 4, 4, 4, 3, 3, 3, 2],
        48,
        3,
        [
            -0.8,
            -0.4,
            0.0,
            0.4,
            -0.6,
            -0.2,
            0.2,
            -0.6,
            -0.2,
            0.2,
            -0.45,
            -0.15,
            0.15,
            -0.5,
            0.0,
            -0.4,
            0.0,
            -0.3,
            0.0,
            -0.3,
            0.0,
        ],
        [
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.3,
            0.5,
        ],
        True,
        [],
        None,
    ),
}


def attributes(name):
    return [
        Attribute(f"A{k}", v, v) if isinstance(v, list) else Attribute(f"A{k}", range(1, v + 1))
        for k, v in enumerate(PROBLEMS[name].levels, 1)
    ]


def random_design(name):
    problem, levels = PROBLEMS[name], [len(x.levels) for x in attributes(name)]
    shape = (problem.sets, problem.alternatives, len(levels))
    sets = np.random.default_rng(1).integers(levels, size=shape)
    return Questionnaire(attributes(name), sets, [0] * problem.sets)


def priors(name):
    problem = PROBLEMS[name]
    model = assess(
        random_design(name), degree=1, opt_out=problem.opt_out, interactions=problem.interactions
    )
    return format_priors(
        model.utility.parameter_names, np.array(problem.mean), np.array(problem.spread)
    )


def flags(name):
    problem = PROBLEMS[name]
    return [
        "--degree=1",
        *(["--opt-out"] if problem.opt_out else []),
        *(f"--numeric={x.name}" for x in attributes(name) if x.values),
        *(f"--interaction={text}" for text in problem.interactions),
        *(f"--prior={line}" for line in priors(name)),
    ]
