"""Exact designs: N whole runs, placed freely.

No theorem certifies them, so this is a search. Runs are exchanged among many candidates, shaken and
exchanged again. With several factors, a tabu search follows. The best designs of that are then
moved freely, all runs together.
"""

from dataclasses import replace
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from designlab.core.arrays import BoolArray, FloatArray, IntArray
from designlab.equivalence.columns import Weighted
from designlab.equivalence.goals import Smoothing
from designlab.regression.problem.prior import Quadrature
from designlab.regression.progress import Stage, should_stop
from designlab.regression.runs import minimax, spacing, tabu
from designlab.regression.runs.candidates import after, candidates
from designlab.regression.runs.exchange import Exchange
from designlab.regression.runs.minimax_exchange import MinimaxExchange
from designlab.regression.runs.rounding import best_runs, for_a_search, least_and_rest
from designlab.regression.weights.checked import TOLERANCE, Checked
from designlab.regression.weights.merging import in_order
from designlab.regression.weights.moving import improved
from designlab.regression.weights.problem import Problem
from designlab.regression.weights.rounds import Solution, smoothed_rounds
from designlab.regression.weights.tidying import round_places

SEED = 1  # the same problem always gives the same runs
SHAKES = 24
MOST_SHAKEN = 6  # runs at a time
MOVED_FREELY = 4  # designs. At a kink exchanges are a poorer guide, and twice as many are moved
# A tabu search makes so many moves in all, unless the exchanges that it weighs would pass a limit.
MOVES_PER_TERM = 10  # of the information matrix, which has p² of them
FEWEST_MOVES = 500
MOST_MOVES = 4_000
MOST_WEIGHED = 70_000_000
FEWER_AT_A_KINK = 10  # where each takes longer, and the free moves matter more
PATIENCE = 7  # moves for each parameter
MOST_REPEATS = 3  # of exchanging and moving the best one in turn
MORE_STARTS = 24  # for G and E
FEW_RUNS = 3  # for each parameter. The best of so few may lie far from any candidates
JITTER = 0.15  # the progress by which runs are pushed off a symmetric design, at a kink
AIM = 1e-8
LEAST_GAIN = 1e-9


class Runs(NamedTuple):
    places: FloatArray
    counts: IntArray

    @property
    def design(self) -> Weighted:
        return Weighted(self.places, self.counts / self.counts.sum())


def exact_runs(optimum: Checked, runs: int, apart: float = 0) -> Runs:
    """Return all the new runs. Without a distance, they are never worse than rounding gives."""
    fixed = optimum.problem.curve.fixed
    design = fixed.with_minimum(optimum.design)
    x = design.candidates
    rounded = best_runs(optimum.problem, design, runs)
    least, _ = least_and_rest(optimum.problem, design, runs)
    if least.sum() == runs:
        return Runs(x[least > 0], least[least > 0])

    whole = fixed.in_whole_runs(runs)
    search = _Search(
        optimum.problem.for_runs(whole, optimum.design), np.repeat(x, least, axis=0), apart
    )
    free = search.best(Runs(x, rounded - least), optimum.loss)
    places, weights = whole.with_minimum(in_order(free))
    return Runs(places, np.round(weights * runs).astype(np.int64))


class _Search:
    def __init__(self, problem: Problem, taken: FloatArray, apart: float) -> None:
        """`taken` has a place for each run that a minimum share needs."""
        self.problem = problem
        self.guide = for_a_search(_on_few_draws(problem))
        self.taken = taken
        self.apart = apart
        self.rng = np.random.default_rng(SEED)

    def best(self, rounded: Runs, least_loss: float) -> Weighted:
        self.count = int(rounded.counts.sum())
        first = in_order(rounded.design)
        if self.apart:
            places = spacing.packed(self.problem, self.taken, self.count, self.apart)
            first = Weighted(places, np.full(self.count, 1 / self.count))
        best = (self.problem.true_loss(first), first)
        if best[0] <= least_loss + TOLERANCE / 10:
            return first

        exchanged = self._exchanged(first, rounded.places, SHAKES)
        if minimax.suits(self.problem) and not self.apart:
            found = self._for_G_or_E([*exchanged, first])
            if len(self.problem.mesh.axes) == 1:
                # Few variances tie here, so Newton's steps can add more digits.
                return min(best, self._moved(first), self._moved(found[1]), found, key=_loss)[1]
            return min(best, found, key=_loss)[1]
        starts = [first, *exchanged]
        for _ in range(MOST_REPEATS + 1):
            found = min(map(self._moved, starts), key=_loss)
            if not found[0] < best[0] - LEAST_GAIN:
                break
            best = found
            if should_stop():
                break
            starts = self._exchanged(best[1], rounded.places, shakes=0)
        return best[1]

    def _for_G_or_E(self, starts: list[Weighted]) -> tuple[float, Weighted]:
        """Return the best design that they lead to, and its true loss first."""
        problem = self.problem
        if not any(factor.ranges for factor in problem.mesh.region.factors):
            return min(((problem.true_loss(x), x) for x in starts), key=_loss)
        if self.count <= FEW_RUNS * problem.curve.p:
            more = [self._at_random() for _ in range(MORE_STARTS)]
        else:
            more = [self._jittered(x) for x in islice(cycle(starts), MORE_STARTS)]
        return minimax.tidied(problem, minimax.moved(problem, starts + more))

    def _exchanged(
        self, start: Weighted, optimal_places: FloatArray, shakes: int
    ) -> list[Weighted]:
        """Return the best different designs that exchanges reach, from the start and its shakes."""
        places = self._candidates(start.candidates, optimal_places)
        too_near = spacing.too_near(places, places, self.apart) if self.apart else None
        exchange = self._exchange(places, too_near)
        counts = np.zeros(len(places), dtype=np.int64)
        counts[: len(start.weights)] = np.round(start.weights * self.count)

        counts, loss = exchange.descended(counts)
        found = {round(loss, 9): counts}
        has_walks = places.shape[1] > 1 and shakes > 0
        for _ in range(0 if has_walks else shakes):
            if should_stop():
                break
            shaken, shaken_loss = exchange.descended(self._shaken(counts, exchange))
            found.setdefault(round(shaken_loss, 9), shaken)
            if shaken_loss <= loss:
                counts = shaken
                loss = shaken_loss
        if has_walks:
            found |= self._walked(counts, exchange)
        best = [found[loss] for loss in sorted(found)[: MOVED_FREELY * (2 if has_walks else 1)]]
        designs = [in_order(Runs(places, counts).design) for counts in best]
        if self.problem.criterion.has_kinks and shakes and not self.apart:
            designs += [self._jittered(designs[n % len(designs)]) for n in range(MOVED_FREELY)]
        return designs

    def _exchange(self, places: FloatArray, too_near: BoolArray | None) -> Exchange:
        goal = self.guide.criterion
        factors = self.guide.factors(places)
        if places.shape[1] == 1 or not minimax.suits(self.problem):
            return Exchange(goal, factors, too_near)
        with_its_kinks = replace(goal, smoothing=Smoothing(ridge=goal.smoothing.ridge))
        return MinimaxExchange(with_its_kinks, factors, too_near)

    def _walked(self, first: IntArray, exchange: Exchange) -> dict[float, IntArray]:
        """Return the best design of each walk, by its loss. Each but the first starts afar."""
        p = self.problem.curve.p
        draws, count, *_ = exchange.factors.shape
        weighed = draws * count * min(self.count, count)
        moves = min(max(MOVES_PER_TERM * p**2, FEWEST_MOVES), MOST_MOVES, MOST_WEIGHED // weighed)
        can_move = all(factor.ranges for factor in self.problem.mesh.region.factors)
        if isinstance(exchange, MinimaxExchange) and can_move:
            moves //= FEWER_AT_A_KINK
        found = {}
        start = first
        made = 0
        while made < moves:
            made += 1
            best = None
            for so_far in islice(tabu.walk(exchange, start, PATIENCE * p, self.rng), moves - made):
                best = so_far
                made += 1
                if should_stop(Stage("whole runs", made / moves)):
                    made = moves
                    break
            if best is not None:
                found[round(best[1], 9)] = best[0]
            start = self._shaken(first, exchange, min(self.count, 2 * p))
        return found

    def _candidates(self, own: FloatArray, optimal_places: FloatArray) -> FloatArray:
        """The design's own places come first."""
        others = candidates(self.problem.mesh, optimal_places, self.rng)
        if self.apart:
            near = np.vstack([own, optimal_places, self.taken])
            for multiple in (1, 2, 3):
                others = np.vstack(
                    [others, spacing.beside(self.problem, near, multiple * self.apart)]
                )
            others = others[~spacing.too_near(others, self.taken, self.apart).any(axis=1)]
        return after(own, np.unique(others, axis=0), self.problem.mesh)

    def _shaken(self, counts: IntArray, exchange: Exchange, runs: int = 0) -> IntArray:
        """Move so many runs, or else a few, to candidates at random."""
        counts = counts.copy()
        for _ in range(runs or self.rng.integers(1, min(self.count, MOST_SHAKEN) + 1)):
            counts[self.rng.choice(len(counts), p=counts / self.count)] -= 1
            takers = np.arange(len(counts))
            if exchange.too_near is not None:
                takers = takers[~exchange.too_near[counts > 0].any(axis=0)]
            counts[self.rng.choice(takers)] += 1
        return counts

    def _at_random(self) -> Weighted:
        places = self.rng.choice(self.problem.mesh.places, self.count)
        return in_order(Runs(places, np.ones(self.count, dtype=np.int64)).design)

    def _jittered(self, design: Weighted) -> Weighted:
        """A symmetric design has no slope in the directions that would break its symmetry."""
        counts = np.round(design.weights * self.count).astype(np.int64)
        x = np.repeat(design.candidates, np.minimum(counts, 2), axis=0)
        halves = [[n] if n < 2 else [n // 2, n - n // 2] for n in counts.tolist()]
        pushes = self.problem.mesh.distances(x, JITTER) * self.rng.normal(size=x.shape)
        return Runs(self.problem.mesh.region.moved(x, x + pushes), np.concatenate(halves)).design

    def _moved(self, design: Weighted) -> tuple[float, Weighted]:
        """Move the runs freely, and return their true loss too."""
        problem = self.problem
        if problem.criterion.reference is None and problem.evaluate(design) is None:
            return np.inf, design
        if problem.criterion.is_smooth:
            design, _ = self._improved(problem, design, AIM)
            proof = problem.proof(design)
            assert proof is not None
            solution = Solution(problem, design, proof, 0.0, 0.0)
        else:
            solutions = list(smoothed_rounds(problem, design, AIM, self._improved))
            if not solutions:
                return np.inf, design
            solution = solutions[-1]
        tidy = round_places(solution.problem, solution, LEAST_GAIN / 10)
        if not spacing.keep_apart(np.vstack([tidy.candidates, self.taken]), self.apart):
            tidy = in_order(solution.design)
        return problem.true_loss(tidy), tidy

    def _improved(self, problem: Problem, design: Weighted, _: float) -> tuple[Weighted, float]:
        if self.apart:
            return spacing.moved_apart(problem, design, self.taken, self.apart), 1.0
        return improved(problem, problem.mesh, design, keep_weights=True), 1.0


def _loss(found: tuple[float, Weighted]) -> float:
    return found[0]


def _on_few_draws(problem: Problem) -> Problem:
    """Exchanges only choose among starts, so a coarse rule for the prior is enough for them."""
    coarse = Quadrature.coarse(problem.curve.guesses)
    if problem.rule is None or problem.rule.size <= coarse.size:
        return problem
    return Problem.of_rule(problem.curve, problem.mesh, coarse)
