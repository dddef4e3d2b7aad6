import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from designlab import Design, Model, check, parse_weights
from designlab.core import words
from designlab.lesson.algorithms import improve
from tests import strategies

any_design = strategies.designs(strategies.papers_models | strategies.models(max_K=7))


def verdict_of(K, text):
    return check(parse_weights(Model(K), text))


@given(st.data(), any_design)
def test_the_variance_averages_to_the_bound_and_the_guarantee_holds(data, design):
    verdict = check(design, data.draw(strategies.criteria(design.model)))
    assert not np.isnan(verdict.variance_ratio).any()
    if verdict.singular:
        assert (verdict.efficiency, verdict.efficiency_bound, verdict.log_det) == (0, 0, -np.inf)
    else:
        assert design.weights @ verdict.variance == pytest.approx(verdict.bound)
        assert 0 < 1 / verdict.variance_ratio.max() <= verdict.efficiency + 1e-12
        assert verdict.efficiency <= 1


@given(st.data(), any_design)
def test_improving_gains_unless_there_is_nothing_to_gain(data, design):
    criterion = data.draw(strategies.criteria(design.model))
    before, after = check(design, criterion), check(improve(design, criterion), criterion)
    assert after.efficiency >= before.efficiency - 1e-13
    if 0 < before.efficiency < 0.999:
        assert after.efficiency > before.efficiency


def test_a_singular_design_is_an_answer():
    verdict = verdict_of(5, "5:1")
    assert list(verdict.variance) == [np.inf] * 4 + [15]
    assert verdict.inestimable == ["two-factor interactions"]
    assert str(verdict) == (
        "Singular: these pairs say nothing about the two-factor interactions, "
        "so give some weight to depth 2."
    )
    assert not check(improve(verdict.design)).singular


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("4:14,8:9", "Optimal: "),
        ("paper", "Not optimal: at depth 4 the variance is 0.40% above p = 92"),
        ("4:0.609,8:0.391", "Not optimal, but only by rounding: at depth 8"),
    ],
)
def test_sentences(text, start):
    assert str(verdict_of(8, text)).startswith(start)


def test_extreme_weights_stay_finite():
    for weights in ([1e308] * 4, [1e-320] * 4, [1e-90, 0, 0, 1]):
        assert np.isfinite(check(Design(Model(4), weights)).variance).all()


def test_only_the_optimum_shows_as_100_percent():
    assert words.percent(1.0) == words.percent(0.999999) == "99.99%"
    assert words.percent(1.0, optimal=True) == "100%"
    assert words.percent(0.98768, at_least=True) == "98.76%"
    assert words.large(99_996 * 10**400) == "1.000e+405"
