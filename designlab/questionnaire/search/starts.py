"""Designs to start from: random ones, one that surely estimates everything, and exact optima."""

from collections import Counter
from itertools import chain

import numpy as np

from designlab.core import words
from designlab.core.arrays import IntArray
from designlab.core.errors import DesignError, quoted
from designlab.questionnaire.feasibility import no_alternatives_left
from designlab.questionnaire.pairs import pair_keys
from designlab.questionnaire.rank import effect_name, null_space, tangles
from designlab.questionnaire.sampling import draw_pairs
from designlab.questionnaire.search.symmetry import Symmetry
from designlab.questionnaire.search.task import Task


def random_pairs(
    task: Task,
    symmetry: Symmetry,
    count: int,
    rng: np.random.Generator,
    first: IntArray | None = None,
) -> IntArray:
    """`count` base pairs, taken from `first` and then at random. None comes too often, unless
    the rules leave no choice."""
    given = [] if first is None else [first]
    draws = chain(
        given,
        (task.like_the_optimum(count, rng) for _ in range(3)),
        (task.any_pairs(count + 50, rng) for _ in range(60 if symmetry.order == 1 else 3)),
    )
    seen: Counter[bytes] = Counter()
    kept, spare = [], []
    for pair in chain.from_iterable(draws):
        keys = Counter(pair_keys(symmetry.images(pair)))
        if any(seen[key] + more > task.copies for key, more in keys.items()):
            spare.append(pair)
            continue
        seen.update(keys)
        kept.append(pair)
        if len(kept) == count:
            return np.array(kept)
    return np.array((kept + spare)[:count] if symmetry.order == 1 else kept)


def regular_start(task: Task, trivial: Symmetry, rng: np.random.Generator) -> IntArray:
    """N pairs that estimate every effect. Where the rules allow none, the error says why."""
    pairs = random_pairs(task, trivial, task.size, rng)
    if len(pairs) == task.size:
        X = task.coding.differences(pairs)
        if not null_space(X.T @ X).size:
            return pairs
    return random_pairs(task, trivial, task.size, rng, first=_basis(task, rng))


def _basis(task: Task, rng: np.random.Generator) -> IntArray:
    """p independent pairs, picked from random ones by a pivoted QR decomposition."""
    from scipy.linalg import qr

    p = task.model.p
    basis = np.empty((0, 2, task.model.K), dtype=np.int64)
    rank = stuck = 0
    while rank < p and stuck < 4:
        pool = np.concatenate([basis, task.any_pairs(2 * p + 200, rng)])
        if not len(pool):
            raise no_alternatives_left()
        X = task.coding.differences(pool) * rng.uniform(1, 1.01, (len(pool), 1))  # no ties
        R, order = qr(X.T, mode="r", pivoting=True)
        found = int((np.abs(np.diag(R)) > 1e-7).sum())
        basis, rank, stuck = pool[order[:found]], found, stuck + 1 if found <= rank else 0
    if rank < p:
        raise _inestimable(task, basis)
    return basis


def _inestimable(task: Task, pairs: IntArray) -> DesignError:
    X = task.coding.differences(pairs)
    lost = [effect for group in tangles(task.coding, null_space(X.T @ X)) for effect in group]
    # A rule empties a cell of the effect of its own attributes. Else several rules act together.
    direct = [rule for rule in task.rules if tuple(sorted(rule.attributes)) in lost]
    rules = sorted(direct, key=lambda rule: len(rule.attributes))[:1]
    effect = tuple(sorted(rules[0].attributes)) if rules else max(lost, key=len)
    rules = rules or [rule for rule in task.rules if set(rule.attributes) & set(effect)]
    other = f"use degree {len(effect) - 1}" if len(effect) > 1 else "remove a level"
    return DesignError(
        f"The effect {effect_name(effect, task.attributes)} cannot be estimated with "
        f"{words.listed((quoted(rule.text) for rule in rules), most=4)} forbidden, since it needs "
        f"combinations that are then never shown. Drop a rule, or {other}."
    )


def constructed(task: Task, rng: np.random.Generator) -> IntArray | None:
    """A design of exactly 100%, where N allows one of two direct constructions."""
    if task.rules:
        return None
    pairs = _whole_orbits(task, rng)
    return _foldover(task, rng) if pairs is None else pairs


def _whole_orbits(task: Task, rng: np.random.Generator) -> IntArray | None:
    """Every pair of the optimum's orbits, each a whole number of times.

    This alone may repeat a pair within a block, since no other design reaches the optimum there.
    """
    parts = []
    for orbit in task.best.support:
        distinct = task.model.pair_counts[orbit] // 2
        times = task.size * task.best.weights[orbit] / min(distinct, 10**9)
        if round(times) < 1 or abs(times - round(times)) > 1e-9:
            return None
        found: dict[bytes, IntArray] = {}
        while len(found) < distinct:
            pairs = draw_pairs(task.model, np.full(4 * distinct, orbit), rng)
            found.update(zip(pair_keys(pairs), pairs, strict=True))
        parts += list(found.values()) * round(times)
    return np.array(parts)


def _foldover(task: Task, rng: np.random.Generator) -> IntArray | None:
    """For two-level main effects: each row of a Hadamard matrix against its opposite."""
    model = task.model
    fits = model.degree == 1 and max(model.levels) == 2 and model.shown == model.K
    H = _hadamard(task.size) if fits and task.size <= 1_024 else None
    for _ in range(0 if H is None else 20):
        assert H is not None
        rows = (H[:, rng.permutation(task.size)[: model.K]] > 0).astype(np.int64)
        pairs = np.stack([rows, 1 - rows], axis=1)
        if max(Counter(pair_keys(pairs)).values()) <= task.copies:
            return pairs
    return None


def _hadamard(order: int) -> IntArray | None:
    """By Paley's construction from the squares modulo a prime, or by doubling a smaller one."""
    q = order - 1
    if order == 1:
        return np.ones((1, 1), dtype=np.int64)
    if order % 4 == 0 and all(q % n for n in range(2, q)):
        H, residues = np.ones((order, order), dtype=np.int64), np.arange(q)
        H[1:, 1:] = 2 * np.isin((residues[:, None] - residues) % q, residues[1:] ** 2 % q) - 1
        return H
    half = _hadamard(order // 2) if order % 2 == 0 else None
    return None if half is None else np.kron([[1, 1], [1, -1]], half)
