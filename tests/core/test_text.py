import pytest
from hypothesis import given
from hypothesis import strategies as st

from designlab import Design, DesignError, Model, parse_weights
from designlab.core.settings import criterion_settings, model_settings, parse_criterion, parse_model
from designlab.core.weights import carried_over, format_weights
from tests import strategies


@given(st.data(), strategies.designs(strategies.papers_models | strategies.models(max_K=7)))
def test_links_round_trip(data, design):
    criterion = data.draw(strategies.criteria(design.model))
    link = model_settings(design.model) | criterion_settings(criterion)
    model = parse_model(link)
    assert (model, parse_criterion(link, model)) == (design.model, criterion)
    again = parse_weights(model, format_weights(design))
    assert again.weights == pytest.approx(design.weights, rel=1e-10, abs=0)


@given(st.text("0123456789:,./-+e naif", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_design_or_a_clear_error(text):
    try:
        assert parse_weights(Model(4), text).weights.sum() == pytest.approx(1)
    except DesignError as error:
        assert str(error).endswith(".")


@pytest.mark.parametrize("text", ["4:14,8:9", "8:9/23, 4:14/23", " 4:1.4e1,8:9.,3:0, "])
def test_spellings_of_one_design(text):
    assert parse_weights(Model(8), text).to_dict() == pytest.approx({"4": 14 / 23, "8": 9 / 23})


def test_presets():
    assert parse_weights(Model(4), "equal").weights == pytest.approx([0.25] * 4)
    assert parse_weights(Model(4), "all-pairs").weights * 15 == pytest.approx([4, 6, 4, 1])
    assert parse_weights(Model(1000), "all-pairs").weights.argmax() == 499


@pytest.mark.parametrize(
    ("K", "text", "new_K", "expected"),
    [
        (8, "4:0.6,8:0.4", 100, "50:0.6,100:0.4"),
        (100, "99:0.5,100:0.5", 4, "3:0.5,4:0.5"),
        (8, "4:0.6,8:0.4", 1, "1:1"),
        (8, "optimal", 9, "optimal"),
        (10, "paper", 11, "optimal"),
    ],
)
def test_weights_follow_a_change_of_K(K, text, new_K, expected):
    assert carried_over(Model(K), text, Model(new_K)) == expected


@pytest.mark.parametrize("weights", [[1, 2], [1, -1, 1], [0, 0, 0], [1, float("nan"), 1], "abc"])
def test_bad_arrays_are_refused(weights):
    with pytest.raises(DesignError):
        Design(Model(3), weights)
