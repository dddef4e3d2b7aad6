"""Explicit matrices over all pairs. It shares no code with designlab, and knows no formula."""

from collections import defaultdict
from functools import reduce
from itertools import combinations, product

import numpy as np


def effects_coding(v):
    return np.vstack([np.eye(v - 1), -np.ones(v - 1)])


def orthonormal_coding(v):
    return np.linalg.qr(effects_coding(v))[0] * np.sqrt(v)


def regressors(profile, levels, degree, coding=effects_coding):
    """f(profile), where a level of -1 is hidden and codes as 0."""
    codes = [coding(v)[x] * (x >= 0) for x, v in zip(profile, levels, strict=True)]
    terms = (t for r in range(1, degree + 1) for t in combinations(codes, r))
    return np.concatenate([reduce(np.kron, term) for term in terms])


def column_degrees(levels, degree):
    terms = (t for r in range(1, degree + 1) for t in combinations(levels, r))
    return np.concatenate([[len(t)] * int(np.prod(np.subtract(t, 1))) for t in terms])


def design_matrix(pairs, levels, degree, coding=effects_coding):
    f = [[regressors(side, levels, degree, coding) for side in pair] for pair in pairs]
    return np.array([a - b for a, b in f])


def label(a, b, levels):
    """The orbit of a pair, as a user would type it."""
    kinds, parts = sorted(set(levels)), []
    for kind in kinds:
        members = [k for k, v in enumerate(levels) if v == kind]
        depth, shown = sum(a[k] != b[k] for k in members), sum(a[k] >= 0 for k in members)
        parts.append(f"{depth}of{shown}" if len(kinds) > 1 and min(a) < 0 else f"{depth}")
    return "-".join(parts)


def all_pairs(levels, degree, shown=None, coding=effects_coding):
    """{orbit: the rows f(a) − f(b) of all its ordered pairs}."""
    rows = defaultdict(list)
    for visible in combinations(range(len(levels)), shown or len(levels)):
        ranges = (range(v) if k in visible else [-1] for k, v in enumerate(levels))
        f = {x: regressors(x, levels, degree, coding) for x in product(*ranges)}
        for a, b in product(f, repeat=2):
            if a != b:
                rows[label(a, b, levels)].append(f[a] - f[b])
    return {orbit: np.array(found) for orbit, found in rows.items()}


def information(rows, weights):
    return sum(w * rows[orbit].T @ rows[orbit] / len(rows[orbit]) for orbit, w in weights.items())


def quadratic(X, A):
    return np.einsum("ij,ij->i", X @ A, X)


def logit_information(X, beta):
    """Of one set, whose alternatives have the regressors X."""
    chances = np.exp(X @ beta) / np.exp(X @ beta).sum()
    return X.T @ (np.diag(chances) - np.outer(chances, chances)) @ X


def lowest_d_error(sets, beta, steps=3000):
    """The multiplicative algorithm. Returns a lower and an upper bound for one set's D-error."""
    matrices = np.array([logit_information(X, beta) for X in sets])
    weights, p = np.full(len(sets), 1 / len(sets)), len(beta)
    for _ in range(steps):
        M = np.tensordot(weights, matrices, 1)
        ratios = matrices.reshape(len(sets), -1) @ np.linalg.inv(M).ravel() / p
        weights = weights * ratios
    error = np.linalg.det(M) ** (-1 / p)
    return error / ratios.max(), error
