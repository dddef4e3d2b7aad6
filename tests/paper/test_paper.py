from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from designlab import Model, check, optimum
from designlab.paper import comparison, exact, formulas
from designlab.paper.claims import CLAIMS
from designlab.paper.surd import Surd

small = st.integers(-30, 30)
surds = st.builds(Surd, small, small, st.just(34), st.integers(1, 9))


def symbolic(x):
    return (x.a + x.b * sp.sqrt(x.c)) / sp.Integer(x.q)


@given(surds, surds)
def test_surds_against_sympy(x, y):
    assert sp.expand(symbolic(x * y - x) - symbolic(x) * (symbolic(y) - 1)) == 0
    assert x.sign == sp.sign(symbolic(x))
    assert float(x) == pytest.approx(float(symbolic(x)), rel=1e-14)
    assert not x.sign or x * x.inverse() == Surd(1)


def test_exact_weights():
    found = {K: str(exact.exact_optimum(K).weights[K]) for K in (1, 2, 3, 6, 7, 8, 9, 10)}
    assert list(found.values()) == [
        *("1", "1/3", "1/7", "11/41", "(7√34 − 19)/72", "9/23"),
        *("(9√3593 − 175)/860", "(2√205 − 6)/49"),
    ]


def test_the_solver_and_the_exact_form_agree_for_every_K():
    for K in range(4, 1001):
        weights = exact.best_on_two_depths(K, exact.inner_depth(K))
        expected = {str(d): float(w) for d, w in weights.items()}
        assert optimum(Model(K)).to_dict() == pytest.approx(expected, abs=1e-11)
        offset = exact.third_root_offset(K, exact.inner_depth(K))
        assert (offset * offset - 1).sign == (0 if K == 8 else -1)


@pytest.mark.parametrize("K", [*range(1, 41), 999, 1000])
def test_exact_certificates(K):
    certificate = exact.exact_optimum(K)
    assert certificate.optimal
    assert certificate.touching == ([3, 4, 8] if K == 8 else list(certificate.weights))
    assert optimum(Model(K)).weights[-1] == pytest.approx(float(certificate.weights[K]))


def test_the_exact_check_has_no_tolerance():
    tiny = Fraction(1, 10**40)
    assert exact.certify(8, {4: Fraction(14, 23) - tiny, 8: Fraction(9, 23) + tiny}).violated == [
        3,
        4,
    ]
    assert exact.certify(8, exact.best_on_two_depths(8, 3)).violated == [4]
    assert exact.certify(4, {4: 1}).ratios == [None, None, None, Surd(4, q=7)]


@pytest.mark.parametrize("K", [3, 4, 7, 8, 200])
def test_every_claim_holds(K):
    assert [name for name, claim in CLAIMS.items() if not claim(K).holds] == []


@pytest.mark.parametrize("name", CLAIMS)
def test_every_claim_can_fail(name, monkeypatch):
    for h in ("h1", "h2", "h3"):
        right = getattr(formulas, h)
        monkeypatch.setattr(formulas, h, lambda K, d, right=right: right(K, d) * (99 + d) / 101)
    monkeypatch.setattr(formulas, "_cubic_factor", lambda K, d: 3 * K**2 - 5 * d * K + 4 * d**2)
    assert not CLAIMS[name](5).holds


def test_the_differences_from_the_printed_tables():
    def differences(table):
        return {
            (K, j): e.difference for K in table for j, e in enumerate(table[K], 1) if e.difference
        }

    cut = "cut off, not rounded"
    assert differences(comparison.table_2()) == {(7, 5): cut, (8, 4): "differs", (10, 5): cut}
    assert differences(comparison.table_1()) == {(8, j): "differs" for j in (1, 2, 3)} | {
        (9, 2): "the complement of a cut-off value",
        (9, 3): cut,
    }


def test_the_closed_forms_give_the_optimum_but_for_K_8():
    for K in range(4, 201):
        assert (formulas.closed_form(K) == pytest.approx(comparison.solved(K))) == (K != 8)
        assert check(comparison.papers_design(K)).optimal == (K != 8)
