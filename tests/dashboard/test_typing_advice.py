"""A slip in the factors or the constraints gets advice that works when it is followed."""

import re

import pytest

from designlab.core.errors import DesignError
from designlab.regression.problem.constraints import parse_constraints
from designlab.regression.problem.factors import parse_factors
from tests.dashboard.pages import opened


@pytest.mark.parametrize(
    ("typed", "mended"),
    [
        ("x1+x2<=1, x1-x2<=1", "x1+x2<=1; x1-x2<=1"),
        ("x1+x2<=1,x1-x2<=1,", "x1+x2<=1; x1-x2<=1"),
        ("x1+x2<=1,2*x1<=1", "x1+x2<=1; 2*x1<=1"),
        ("x1+x2<=1 and x1>=0", "x1+x2<=1; x1>=0"),
        ("x1+x2<=1 && x1>=0", "x1+x2<=1; x1>=0"),
        ("x2>=-0.5; x1+x2<=1, AND 0<=x1<=0.9", "x2>=-0.5; x1+x2<=1; 0<=x1<=0.9"),
    ],
)
def test_constraints_are_to_be_parted_by_semicolons(typed, mended):
    page = opened("surfaces", {"where": typed})
    assert "with a semicolon" in page.app.error[0].value
    assert page.app.code[0].value.strip() == mended
    page.app.text_input("surfaces-where").set_value(mended)
    assert (len(page.run().app.error), "surface" in page.figures) == (0, True)


@pytest.mark.parametrize("typed", ["x+y<=0,5", "0,5<=x+y<=1", "max(x,y)<=1", "x<=0 or y<=0"])
def test_no_semicolon_is_advised_where_it_would_not_help(typed):
    with pytest.raises(DesignError) as refusal:
        parse_constraints(typed, parse_factors("x=0..1; y=0..1", None))
    assert "semicolon" not in str(refusal.value)


def test_a_factor_may_still_be_called_and():
    assert len(parse_constraints("0<=and<=x", parse_factors("x=0..1; and=0..1", None))) == 2


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("flow rate=1..5; pH=5..8", ["flow_rate", "pH"]),
        ("pH=5..8; flow rate = 1..5", ["pH", "flow_rate"]),
        ("factor 1=0..1, air flow rate=1..5", ["factor_1", "air_flow_rate"]),
    ],
)
def test_a_name_with_a_space_is_to_get_an_underscore(typed, names):
    page = opened("surfaces", {"factor": typed})
    message = page.app.error[0].value.replace("\\", "")
    assert "has no spaces" in message
    for new, old in re.findall(r"(\w+) for '(.*?)'", message):
        typed = typed.replace(old, new)
    page.app.text_input("surfaces-factor").set_value(typed)
    assert page.run().figures["surface"]["factors"] == tuple(names)


def test_a_mapping_gets_the_same_advice():
    with pytest.raises(DesignError, match="Write flow_rate for 'flow rate'"):
        parse_factors({"pH": (5, 8), "flow rate": (1, 5)}, None)


@pytest.mark.parametrize("typed", ["x=0..1 y=0..1", "x=0; 1; 2 y=0..1", "x=0, 1, 2 y = 0..1"])
def test_a_space_still_parts_two_factors(typed):
    assert [factor.name for factor in parse_factors(typed, None)] == ["x", "y"]
