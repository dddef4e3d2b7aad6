"""What Build and Check share: running a search, and showing a questionnaire."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple, TypeVar

import streamlit as st

from designlab.charts import questionnaire as charts
from designlab.core.errors import DesignError
from designlab.dashboard import figures, show
from designlab.dashboard.jobs import costs, waiting
from designlab.dashboard.jobs.computations.build import arrange, assess_built, search
from designlab.dashboard.jobs.computations.check import balance_of
from designlab.dashboard.jobs.queues import Ending
from designlab.dashboard.limits import LIMITS
from designlab.files.write.rows import shown_rows
from designlab.files.write.writing import FORMATS
from designlab.questionnaire.assessment import Assessment
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.search.pairs.task import Task
from designlab.reports import assessments

T = TypeVar("T")
DOWNLOADS = {
    "long": ("CSV, long", "pairs.csv"),
    "wide": ("CSV, wide", "pairs-wide.csv"),
    "xlsx": ("Excel", "pairs.xlsx"),
    "html": ("Page to print", "questionnaire.html"),
}
PAGE = 6  # pairs on screen
BLOCK_COLUMNS = 12
LARGE_FILE = 20_000  # levels, past which a worker writes it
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


def computed_from(assessment: Assessment, name: str, compute: Callable[[Assessment], T]) -> T:
    cost = costs.of_assessing(assessment.model, len(assessment.questionnaire))
    return waiting.result(name, assessment, partial(compute, assessment), cost)


def show_if_cut_short(ending: Ending) -> None:
    if ending in CUT_SHORT:
        st.info(CUT_SHORT[ending])


def show_answer(assessment: Assessment, *remarks: str) -> None:
    tone = "bad" if assessment.singular else "good" if assessment.optimal else "plain"
    show.answer(
        str(assessment), tone=tone, detail=" ".join([assessments.key_figures(assessment), *remarks])
    )


def show_downloads(questionnaire: Questionnaire) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for kind, (label, name) in DOWNLOADS.items():
            write: Callable[[], bytes] = partial(FORMATS[kind], questionnaire)
            if questionnaire.pairs.size > LARGE_FILE:
                write = waiting.in_worker(write)
            st.download_button(f"↓ {label}", write, name, on_click="ignore")


def show_pairs(questionnaire: Questionnaire) -> None:
    count = len(questionnaire)
    first = int(
        st.number_input(
            f"From pair (of {count:,})", 1, count, step=PAGE, width=190, key=f"first-{count}"
        )
    )
    indices = range(first - 1, min(first - 1 + PAGE, count))
    blocks = questionnaire.block_count > 1
    pairs = [
        (
            f"Pair {i + 1}" + f", block {questionnaire.blocks[i] + 1}" * blocks,
            shown_rows(questionnaire, questionnaire.pairs[i]),
        )
        for i in indices
    ]
    show.pairs(pairs)


def show_balance(assessment: Assessment) -> None:
    questionnaire = assessment.questionnaire
    found = computed_from(assessment, "balance", balance_of)
    show.lines(found.sentences)
    figure = charts.depths(assessment.model, *found.depth_shares)
    figures.chart(figure, "depths", "Depths used beside the optimal weights")
    rows = [
        (attribute.name, level, counts[:, i].tolist())
        for attribute, counts in found.level_counts.items()
        for i, level in enumerate(attribute.levels)
    ]
    columns: dict[str, list[object]] = {
        "attribute": [name for name, _, _ in rows],
        "level": [level for _, level, _ in rows],
        "times shown": [sum(counts) for _, _, counts in rows],
    }
    if 1 < (blocks := questionnaire.block_count) <= BLOCK_COLUMNS:
        columns |= {f"block {b + 1}": [counts[b] for _, _, counts in rows] for b in range(blocks)}
    show.table(columns, "How often each level is shown")
