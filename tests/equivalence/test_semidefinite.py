"""Criterion E's program among given candidates, against a convex solver."""

from unittest.mock import Mock

import cvxpy as cp
import numpy as np
import pytest

from designlab.equivalence.semidefinite import MAX_STEPS, Program
from tests.regression.surfaces import quadratic_rows


def least_largest_eigenvalue(rows, fixed, targets):
    weights = cp.Variable(len(rows), nonneg=True)
    share = cp.Variable()
    M = rows.T @ cp.diag(weights) @ rows + fixed.T @ fixed
    constraints = [cp.sum(weights) == 1, M >> share * (targets.T @ targets)]
    return 1 / cp.Problem(cp.Maximize(share), constraints).solve(cp.CLARABEL)


def test_an_accuracy_beyond_rounding_takes_few_more_steps(monkeypatch):
    """Near places on a line hardly differ. The quadratic's optimum there has the value 5."""
    x = np.concatenate([centre + np.linspace(-1e-4, 1e-4, 21) for centre in (-1, 0, 1)])
    program = Program(np.vander(x.clip(-1, 1), 3), np.zeros((0, 3)), np.eye(3))
    step = Mock(wraps=program._next)
    monkeypatch.setattr(program, "_next", step)
    assert program.solved(0).amounts.sum() == pytest.approx(5)
    assert step.call_count < MAX_STEPS / 2


@pytest.mark.parametrize("k", [2, 3, 4])
def test_both_programs_agree_to_nine_digits_among_crowds_of_near_candidates(k):
    """No design beats the value of a Z that keeps its constraints, so this needs no reference."""
    rng = np.random.default_rng(k)
    ways = np.repeat(rng.normal(size=(40, k)), 8, axis=0) + rng.normal(0, 1e-3, (320, k))
    edge = ways / np.linalg.norm(ways, axis=1, keepdims=True)
    rows = quadratic_rows(0.2 + np.vstack([rng.normal(0, 1e-3, (20, k)), edge]))
    amounts, _, _, Z = Program(rows, rows[:0], np.eye(rows.shape[1])).solved(1e-11)
    M = rows.T * (amounts / amounts.sum()) @ rows
    assert np.linalg.eigvalsh(Z)[0] > -1e-14
    floor = np.trace(Z) / np.diag(rows @ Z @ rows.T).max()
    assert 1 / np.linalg.eigvalsh(M)[0] == pytest.approx(floor, rel=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_both_programs_end_at_a_convex_solver_s_value(seed):
    rng = np.random.default_rng(seed)
    p = rng.integers(2, 7)
    rows = rng.normal(size=(rng.integers(p, 40), p))
    rows = np.vstack([rows, rows[:2]])  # twins make the optimum not unique
    fixed = rng.normal(size=(seed % 3, p))
    targets = rng.normal(size=(p, p))
    amounts, _, _, Z = Program(rows, fixed, targets).solved(1e-9)

    best = least_largest_eigenvalue(rows, fixed, targets)
    M = rows.T * (amounts / amounts.sum()) @ rows + fixed.T @ fixed
    assert np.linalg.eigvalsh(targets @ np.linalg.solve(M, targets.T))[-1] == pytest.approx(best)
    assert np.trace(targets @ Z @ targets.T) == pytest.approx(best)
    assert np.linalg.eigvalsh(Z)[0] > 0
    assert np.diag(rows @ Z @ rows.T).max() + np.trace(fixed @ Z @ fixed.T) <= 1 + 1e-12
