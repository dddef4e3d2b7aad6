"""Efficiency against the number of pairs, to find the sizes that work well."""

from dataclasses import replace
from math import lcm

from designlab.questionnaire.assessment import assess
from designlab.questionnaire.building import run_task
from designlab.questionnaire.search.budget import Budget, Listener
from designlab.questionnaire.search.task import Task

MOST_SIZES = 16


def sizes_near(task: Task, limit: int) -> list[int]:
    """From p to twice N, in steps that the numbers of levels divide where they can."""
    low, high = max(task.model.p, task.blocks), min(max(2 * task.size, task.model.p + 12), limit)
    steps = (n for n in range(1, high + 1) if (high - low) / n < MOST_SIZES - 1)
    smallest = next(steps)
    period = lcm(4, *task.model.levels)
    step = next(n for n in range(smallest, 2 * smallest + 4) if period % n == 0 or n % 4 == 0)
    return sorted({low, *range(step * -(-low // step), high + 1, step)} - {task.size})


def efficiency_by_size(
    task: Task, limit: int, work: float, seed: int, listener: Listener
) -> dict[int, float]:
    """Short searches that share `work`. If the listener stops them, those that were finished."""
    sizes, found = sizes_near(task, limit), dict[int, float]()
    for size in sizes:
        if listener(len(found) / len(sizes), 0.0):
            break
        questionnaire = run_task(replace(task, size=size), Budget(work / len(sizes)), seed)
        found[size] = assess(questionnaire, degree=task.model.degree).efficiency
    return found
