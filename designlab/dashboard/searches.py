"""Running a search for Build or for Check's comparison."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

import streamlit as st

from designlab.core.errors import DesignError
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.build import arrange, assess_built, search
from designlab.dashboard.jobs.queues import Ending
from designlab.dashboard.limits import LIMITS
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.search.pairs.task import Task

CUT_SHORT = {
    Ending.STOPPED: "The search ended early, since you stopped it. Download these pairs to keep "
    "them: the same search, started again, will go further and give others.",
    Ending.TIME_LIMIT: f"The search ended early, at this server's limit of "
    f"{LIMITS.search_seconds} s. Download these pairs to keep them: another day, the server may "
    "get more or less far. On your own machine, `designlab build` runs the whole search.",
}


class Built(NamedTuple):
    assessment: Assessment
    remarks: list[str]
    ending: Ending


def refuse_past_the_hosts_limits(task: Task) -> Task:
    if task.model.p > LIMITS.max_p or task.size > LIMITS.max_pairs:
        raise DesignError(
            f"This server builds up to {LIMITS.max_pairs:,} pairs and p = {LIMITS.max_p:,}, "
            f"and this asks for {task.size:,} and p = {task.model.p:,}. "
            "Use `designlab build` on your machine."
        )
    return task


def key_of(task: Task, seed: int) -> Hashable:
    rules = tuple(rule.text for rule in task.rules)
    return task.model, task.attributes, task.size, task.blocks, rules, seed


def built(name: str, task: Task, seed: int, cost: costs.Cost, shared: bool) -> Built:
    """With `shared`, a class that opens one link has one search, kept as level numbers alone."""
    key, searching = key_of(task, seed), partial(search, task, seed)
    ending, found = waiting.outcome(name, key, searching, cost, shared, stoppable=True)
    key = key, hash(found.tobytes())
    arranging = partial(arrange, task, found, seed)
    pairs, blocks = waiting.result(f"{name}-order", key, arranging, costs.SHORT, shared)
    assessment, remarks = waiting.result(
        f"{name}-assessment",
        key,
        partial(assess_built, task, pairs, blocks),
        costs.of_assessing(task.model, task.size),
    )
    return Built(assessment, remarks, ending)


def show_if_cut_short(ending: Ending) -> None:
    if ending in CUT_SHORT:
        st.info(CUT_SHORT[ending])
