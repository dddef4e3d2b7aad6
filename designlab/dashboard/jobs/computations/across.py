"""What Across K asks of the workers."""

from functools import lru_cache
from typing import NamedTuple

from designlab.charts.live import drawable
from designlab.core.criteria import Criterion
from designlab.core.errors import DesignError
from designlab.core.model import Model
from designlab.core.optimum import optimum
from designlab.core.verdict import Verdict, check
from designlab.dashboard.jobs.worker import Progress, report
from designlab.paper.across import Summary, resized, summarise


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
