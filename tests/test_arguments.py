"""Any argument of any public name is either understood or refused with a DesignError."""

import inspect
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import designlab as dl
from tests.test_docs import RECEIVED

MODEL = dl.Model(2, degree=1)
ATTRIBUTES = (dl.Attribute("a", ("x", "y")), dl.Attribute("b", ("1", "2")))
PAIRS = dl.build(MODEL, 2, attributes=ATTRIBUTES)
TABLE = b"set,alt,size,price\n1,1,x,1\n1,2,y,2\n2,1,y,1\n2,2,x,2\n"
GOOD = {
    "Attribute": {"name": "a", "levels": ("x", "y")},
    "Criterion": {},
    "Design": {"model": MODEL, "weights": [1, 1]},
    "Model": {"K": 3},
    "Questionnaire": {"attributes": ATTRIBUTES, "pairs": PAIRS.pairs, "blocks": PAIRS.blocks},
    "assess": {"questionnaire": PAIRS},
    "build": {"model": MODEL, "pairs": 2, "seconds": 0.01},
    "check": {"design": dl.optimum(MODEL)},
    "curve": {"formula": "a*x", "guess": "a=1", "range": "0..2", "points": [1, 2], "runs": 2},
    "optimum": {"model": MODEL},
    "parse_weights": {"model": MODEL, "text": "optimal"},
    "read_design": {"source": TABLE},
    "write_design": {"questionnaire": PAIRS, "path": "pairs.csv"},
}
JUNK = [
    *(None, True, 0, -1, 2, 2.5, 10**400, float("nan"), float("inf"), 1j, object(), len),
    *("", "x", "2", "1,2", "a\0.csv", "x" * 300 + ".csv", b"x", Path(), MODEL, PAIRS),
    *([], [None], [1, 2], ["x", 2], [[1], [1, 2]], [float("nan"), 1], {}, {"1": "x"}, {2}),
    *(np.array(2), np.array([1, 2]), np.zeros((2, 2)), np.array(["size", "price"]), range(2)),
]


def test_every_name_that_takes_input_is_tried():
    assert set(dl.__all__) - set(GOOD) == set(RECEIVED)


@pytest.mark.parametrize(
    ("name", "argument"),
    [(name, x) for name in GOOD for x in inspect.signature(getattr(dl, name)).parameters],
)
@pytest.mark.filterwarnings("ignore:The levels are not")
def test_junk_raises_nothing_but_design_errors(name, argument, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function = getattr(dl, name)
    function(**GOOD[name])
    for junk in JUNK:
        with suppress(dl.DesignError):
            function(**GOOD[name] | {argument: junk})


def test_what_has_a_plain_meaning_is_accepted():
    assert dl.Criterion(effects=2) == dl.Criterion(effects="2") == dl.Criterion(effects=[2])
    assert dl.Model(levels="2,3") == dl.Model(levels=np.array([2, 3])) == dl.Model(levels=[2, 3])
    assert list(dl.optimum(dl.Model(10), "A").to_dict()) == ["4", "5", "10"]
    assert dl.check(dl.parse_weights(dl.Model(10), "optimal", "a"), "A").optimal
    assert dl.read_design(TABLE, levels=3).questionnaire.levels == [3, 3]
    (price,) = dl.read_design(TABLE, columns="price", numeric="price").questionnaire.attributes
    assert price.values == (1, 2)
    assert len(dl.build(MODEL, 3, seconds="0.01")) == 3


@pytest.mark.parametrize("model", [dl.Model(8), dl.Model(levels=[2, 2, 3], shown=2)])
def test_a_design_takes_its_own_dictionary(model):
    design = dl.optimum(model)
    assert dl.Design(model, design.to_dict()).weights == pytest.approx(design.weights)


def test_a_dictionary_of_weights_has_depths_as_keys():
    assert dl.check(dl.Design(dl.Model(8), {4: 14, 8: 9})).optimal
    with pytest.raises(dl.DesignError, match="no depth '9'"):
        dl.Design(dl.Model(8), {9: 1})


@pytest.mark.parametrize(
    "values", [(1, float("nan")), (1, float("inf")), (1, 1), (1, 2, 2), (1, "x"), (-1e308, 1e308)]
)
def test_bad_values_are_refused(values):
    with pytest.raises(dl.DesignError, match="value"):
        dl.Attribute("Price", ("low", "high"), values)
