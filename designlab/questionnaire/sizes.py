"""Efficiency against the number of pairs, to find the sizes that work well."""

from dataclasses import replace
from itertools import count
from math import ceil, lcm

from designlab.questionnaire.assessment import assess
from designlab.questionnaire.search.budget import Budget
from designlab.questionnaire.search.pairs.running import run_task
from designlab.questionnaire.search.pairs.task import Task

MOST_SIZES = 16


def sizes_near(task: Task, limit: int) -> list[int]:
    """From p to twice N, in steps that the numbers of levels divide where they can."""
    low = max(task.model.p, task.blocks)
    high = min(max(2 * task.size, task.model.p + 12), limit)
    smallest_step = (high - low) // (MOST_SIZES - 1) + 1
    period = lcm(4, *task.model.levels)
    step = next(n for n in count(smallest_step) if period % n == 0 or n % 4 == 0)
    multiples = range(step * ceil(low / step), high + 1, step)
    return sorted({low, *multiples} - {task.size})


def efficiency_at(task: Task, size: int, work: float, seed: int) -> float:
    """What a search with this much work reaches with another number of pairs."""
    questionnaire = run_task(replace(task, size=size), Budget(work), seed)
    return assess(questionnaire, degree=task.model.degree).efficiency
