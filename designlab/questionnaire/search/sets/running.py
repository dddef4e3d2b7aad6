"""The course of a search: runs of growing length, each from many hot designs to one cold one."""

from math import ceil, log
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import IntArray
from designlab.questionnaire.plan import Plan
from designlab.questionnaire.search.budget import Budget, Finished
from designlab.questionnaire.search.sets.annealing import Annealing, Heat, Score
from designlab.questionnaire.search.sets.conflicts import checked_pool
from designlab.questionnaire.search.sets.work import Work

FIRST_RUN = 0.2  # nominal seconds, so that a good design is there early
GROWTH = 6  # from one run to the next
KNOWN, UNCERTAIN = 0.2, 0.08  # the first temperature. Fresh draws add noise of their own


class Stage(NamedTuple):
    share: float  # of a run's work
    designs: float  # the share of them that goes on to it
    draws: int  # as a multiple of the first stage's
    first: Heat  # with the temperature as a multiple of the run's first
    last: Heat


STAGES = (
    Stage(0.6, 1, 1, Heat(1, 0.02), Heat(0.4, 2)),
    Stage(0.25, 1 / 3, 4, Heat(0.3, 2), Heat(0.05, 100)),
    Stage(0.15, 1 / 16, 16, Heat(1e-3, 100), Heat(1e-4, 100)),
)


def search(
    plan: Plan,
    budget: Budget,
    rng: np.random.Generator,
    start: IntArray | None = None,
    floor: float = 0.0,
) -> IntArray:
    """The best sets found, also if the budget's listener or Ctrl-C stops the search.

    With the `floor` of one set's D-error, the budget hears of efficiencies, and otherwise of 0.
    """
    runs = Runs(Annealing(plan, checked_pool(plan, rng), rng), budget, start, floor)
    try:
        runs.run()
    except Finished:
        pass
    except KeyboardInterrupt:
        budget.interrupted = True
    runs.keep_if_better(runs.leader)
    return runs.best.astype(np.int64)


class Runs:
    def __init__(
        self, annealing: Annealing, budget: Budget, start: IntArray | None, floor: float
    ) -> None:
        self.annealing, self.plan, self.budget = annealing, annealing.plan, budget
        self.work, self.floor, self.width = Work(self.plan), floor, annealing.draws.width
        self.best = annealing.start() if start is None else start.astype(annealing.pool.dtype)
        self.leader = self.best  # the design that is changing, should the search be stopped
        self.score = self._score(self.best)
        self.limit = np.inf if start is None else self.score.d_error

    @property
    def efficiency(self) -> float:
        return self.floor / self.plan.size / self.score.d_error

    def run(self) -> None:
        self.budget.on_best(self.best, 0.0)
        first = max(FIRST_RUN, 5 * self.plan.size * self.work.of_step(1, self._draws(1)))
        lengths = GROWTH ** np.arange(max(1, 1 + int(log(self.budget.amount / first, GROWTH))))
        for share in lengths / lengths.sum():
            self._run_once(share)

    def _run_once(self, share: float) -> None:
        work = share * self.budget.amount
        # Few sets settle soon, in one of many optima. Then more designs pay, and not sweeps.
        sweeps = np.clip(3 * self.plan.size - 6, 12, 50)
        step = STAGES[0].share * work / sweeps / self.plan.size
        count = self.work.designs_within(step, self._draws(1))
        designs = np.array([self.best, *(self.annealing.start() for _ in range(count - 1))])
        for stage in STAGES:
            designs = designs[: ceil(count * stage.designs)]
            self.leader = designs[0]
            self._cool(designs, stage, share * stage.share)
            if len(designs) > 1:
                scores = self._scores(designs, 0.05 * work)
                designs = designs[sorted(range(len(designs)), key=scores.__getitem__)]
            self.keep_if_better(designs[0])

    def _draws(self, multiple: int) -> int:
        """The wider the prior, the more it takes."""
        first = np.clip(10 * self.width, 16, 64) * min(1, 40 / self.plan.utility.p) ** 2
        return self.work.draws_within(first * multiple) if self.width else 1

    def _cool(self, designs: IntArray, stage: Stage, share: float) -> None:
        (begin, end), draws = self.budget.next_part(share), self._draws(stage.draws)
        while (used := self.budget.used()) < end:
            done = max(used - begin, 0) / share
            temperature, stiffness = np.power(stage.first, 1 - done) * np.power(stage.last, done)
            heat = Heat(temperature * (UNCERTAIN if self.width else KNOWN), stiffness)
            for _ in self.annealing.sweep(designs, draws, heat):
                self.budget.spend(self.work.of_step(len(designs), draws), self.efficiency)
                if self.budget.used() >= end:
                    break

    def _scores(self, designs: IntArray, work: float) -> list[Score]:
        draws = self.work.draws_within(work / len(designs) / self.work.per_score)
        self.budget.spend(
            len(designs) * self.work.per_score * (draws if self.width else 1), self.efficiency
        )
        return self.annealing.scores(designs, draws)

    def _score(self, design: IntArray) -> Score:
        draws = self.work.draws_within(0.01 * self.work.default / self.work.per_score)
        return self.annealing.scores(design[None], draws)[0]

    def keep_if_better(self, design: IntArray) -> None:
        if (score := self._score(design)) < self.score and score.d_error <= self.limit:
            self.best, self.score = design.copy(), score
            self.budget.on_best(self.best, self.efficiency)
