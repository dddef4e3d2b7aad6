"""What the pages ask of the workers. Each result is small, and needs no more work to be shown."""

import pickle
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from designlab.charts.live import drawable
from designlab.core.arrays import FloatArray, IntArray
from designlab.core.criteria import Criterion
from designlab.core.errors import DesignError
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import Verdict, check
from designlab.dashboard.jobs.worker import Progress, report
from designlab.files.read.columns import candidates
from designlab.files.read.reading import Reading, find_layout, interpret
from designlab.paper.across import Summary, resized, summarise
from designlab.questionnaire import balance
from designlab.questionnaire.assessment import Assessment, assess, with_lower_degrees
from designlab.questionnaire.attributes import Attribute
from designlab.questionnaire.pairs import Questionnaire
from designlab.questionnaire.precision import correlations
from designlab.questionnaire.search.budget import Budget
from designlab.questionnaire.search.pairs.running import arranged, find_pairs
from designlab.questionnaire.search.pairs.task import Task
from designlab.questionnaire.sizes import efficiency_at, sizes_near
from designlab.reports import account, findings


def search(task: Task, seed: int) -> IntArray:
    """The pairs, a byte to a level. Each better design is reported, to be kept after a stop."""
    unreported: list[IntArray] = []

    def tell(share: float, efficiency: float) -> None:
        report(Progress(share, efficiency, _compact(unreported.pop()) if unreported else None))

    def keep(pairs: IntArray, efficiency: float) -> None:
        unreported[:] = [pairs]
        if not efficiency:  # the start, after which the first step may take seconds
            tell(0.0, 0.0)

    return _compact(find_pairs(task, Budget(task.work, listener=tell, on_best=keep), seed))


def arrange(task: Task, pairs: IntArray, seed: int) -> tuple[IntArray, IntArray]:
    """The pairs in their final order, and their blocks."""
    questionnaire = arranged(task, pairs.astype(np.int64), seed)
    return _compact(questionnaire.pairs), questionnaire.blocks


def _compact(pairs: IntArray) -> IntArray:
    return pairs.astype(np.int8)


def assess_built(task: Task, pairs: IntArray, blocks: IntArray) -> tuple[Assessment, list[str]]:
    assessment = assess(Questionnaire(task.attributes, pairs, blocks), degree=task.model.degree)
    return assessment.computed(), findings.build_remarks(assessment, bool(task.rules))


def efficiency_by_size(task: Task, limit: int, work: float, seed: int) -> dict[int, float]:
    """Short searches at other sizes, which share `work`."""
    sizes, found = sizes_near(task, limit), {}
    for size in sizes:
        found[size] = efficiency_at(task, size, work / len(sizes), seed)
        report(Progress(len(found) / len(sizes), so_far=found))
    return found


class Balance(NamedTuple):
    sentences: list[str]
    depth_shares: tuple[FloatArray, FloatArray]
    level_counts: dict[Attribute, IntArray]


def balance_of(assessment: Assessment) -> Balance:
    questionnaire = assessment.questionnaire
    return Balance(
        findings.balance_in_words(questionnaire),
        balance.depth_shares(questionnaire, assessment.model),
        balance.level_counts(questionnaire),
    )


def correlations_of(assessment: Assessment, most: int) -> tuple[str, FloatArray]:
    """The strongest of all in words, and the matrix of the first `most` effects."""
    found = correlations(assessment)
    return findings.strongest_correlation(assessment, found), found[:most, :most].copy()


class Columns(NamedTuple):
    """A file's columns, for the visitor to choose from."""

    pickled_layout: bytes  # only workers unpack it, since it may have millions of cells
    names: list[str]
    usual: list[str]


def columns_of(data: bytes) -> Columns:
    layout = find_layout(data)
    offered = candidates(layout._replace(notes=[]))
    names = list(dict.fromkeys(sides.name for sides in [*offered, *layout.columns]))
    return Columns(pickle.dumps(layout), names, [x.name for x in offered if not x.doubt])


class Corrections(NamedTuple):
    columns: tuple[str, ...]
    levels: tuple[int, ...]
    numeric: tuple[str, ...]


class Study(NamedTuple):
    reading: Reading
    lower: list[Assessment]
    assessment: Assessment
    remedies: list[str]


def study(file: Columns, corrections: Corrections, degree: int | None) -> Study:
    columns, levels, numeric = corrections
    reading = interpret(pickle.loads(file.pickled_layout), columns, levels or None, numeric)
    *lower, assessment = (x.computed() for x in with_lower_degrees(reading.questionnaire, degree))
    remedies = account.remedies(assessment) if assessment.singular else []
    return Study(reading, lower, assessment, remedies)


class Summaries(NamedTuple):
    rows: list[Summary]
    refusal: str = ""  # why they stop short of the range


def summaries(model: Model, criterion: Criterion, Ks: range) -> Summaries:
    """For each K whose model has the effects of interest."""
    rows: list[Summary] = []
    for index, K in enumerate(Ks):
        try:
            larger = drawable(resized(model, K))
        except DesignError as error:
            return Summaries(rows, f"The charts stop before K = {K}. {error}")
        if criterion.within(larger) == criterion:
            rows.append(summary(larger, criterion))
            report(Progress((index + 1) / len(Ks), so_far=Summaries(rows)))
    return Summaries(rows)


@lru_cache(maxsize=1_000)
def summary(model: Model, criterion: Criterion) -> Summary:
    # The cache keeps its key, so the table is built on a copy that can go.
    copy = Model(levels=model.levels, degree=model.degree, shown=model.shown)
    return summarise(copy, criterion)


def optimal_verdicts(model: Model, criterion: Criterion, Ks: list[int]) -> list[Verdict]:
    return [check(optimum(resized(model, K), criterion), criterion) for K in Ks]
