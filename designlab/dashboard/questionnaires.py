"""What Build and Check share: running a search, and showing a questionnaire."""

from collections.abc import Hashable
from functools import partial
from threading import Lock

import streamlit as st

from designlab.charts import questionnaire as charts
from designlab.core.arrays import IntArray
from designlab.core.errors import DesignError
from designlab.dashboard import figures, show, work
from designlab.dashboard.limits import LIMITS
from designlab.files.writing import FORMATS, shown_rows
from designlab.questionnaire import balance, findings
from designlab.questionnaire.assessment import Assessment, assess
from designlab.questionnaire.building import run_task
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.search.budget import Budget, Listener
from designlab.questionnaire.search.task import Task

DOWNLOADS = {
    "long": ("CSV, long", "pairs.csv"),
    "wide": ("CSV, wide", "pairs-wide.csv"),
    "xlsx": ("Excel", "pairs.xlsx"),
    "html": ("Page to print", "questionnaire.html"),
}
PAGE = 6  # pairs on screen
BLOCK_COLUMNS = 12
KEPT, KEPT_BYTES = 32, 2**20

# A class that opens one link shares one search. Only numbers are kept, and nobody's names.
_finished: dict[Hashable, tuple[IntArray, IntArray]] = {}
_lock = Lock()


def refuse_past_the_hosts_limits(task: Task) -> Task:
    if task.model.p > LIMITS.max_p or task.size > LIMITS.max_pairs:
        raise DesignError(
            f"This server builds up to {LIMITS.max_pairs:,} pairs and p = {LIMITS.max_p:,}, "
            f"and this asks for {task.size:,} and p = {task.model.p:,}. "
            "Use `designlab build` on your machine."
        )
    return task


def key_of(task: Task, seed: int) -> Hashable:
    model, rules = task.model, tuple((*rule.attributes, *rule.levels) for rule in task.rules)
    return model.levels, model.degree, model.shown, task.size, task.blocks, rules, seed


def built(name: str, task: Task, seed: int) -> tuple[Questionnaire, bool]:
    """The questionnaire, and whether its search was cut short."""
    key = key_of(task, seed)

    def search(listener: Listener) -> tuple[IntArray, IntArray]:
        if known := _finished.get(key):  # by someone ahead in the queue
            return known
        budget = Budget(task.work, listener=listener)
        result = run_task(task, budget, seed)
        if not budget.stopped and result.pairs.nbytes <= KEPT_BYTES:
            with _lock:
                _finished[key] = result.pairs, result.blocks
                if len(_finished) > KEPT:
                    del _finished[next(iter(_finished))]
        return result.pairs, result.blocks

    known = _finished.get(key)
    (pairs, blocks), cut_short = (known, False) if known else work.searched(name, key, search)
    return Questionnaire(task.attributes, pairs, blocks), cut_short


def assessed(name: str, questionnaire: Questionnaire, task: Task) -> Assessment:
    key = (
        task.attributes,
        task.model.degree,
        hash(questionnaire.pairs.tobytes() + questionnaire.blocks.tobytes()),
    )
    return work.remembered(
        name, key, lambda: assess(questionnaire, degree=task.model.degree).computed()
    )


def show_answer(assessment: Assessment, *remarks: str) -> None:
    tone = "bad" if assessment.singular else "good" if assessment.optimal else "plain"
    show.answer(
        str(assessment), tone=tone, detail=" ".join([findings.figures(assessment), *remarks])
    )


def show_downloads(questionnaire: Questionnaire) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for kind, (label, name) in DOWNLOADS.items():
            st.download_button(
                f"↓ {label}", partial(FORMATS[kind], questionnaire), name, on_click="ignore"
            )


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
    show.lines(findings.balance_in_words(questionnaire))
    figures.chart(charts.depths(assessment), "depths", "Depths used beside the optimal weights")
    rows = [
        (attribute.name, level, counts[:, i].tolist())
        for attribute, counts in balance.level_counts(questionnaire).items()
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
