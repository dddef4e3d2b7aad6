"""What a page does with changes, also when they cross on the way."""

import logging

import pytest
from streamlit.testing.v1 import AppTest

from designlab.dashboard.faults import APOLOGY
from tests.dashboard.pages import opened
from tests.servers import ROOT


def field(page, label):
    widgets = [*page.app.text_input, *page.app.number_input, *page.app.text_area, *page.app.radio]
    return next(widget for widget in widgets if widget.label.startswith(label))


def enter(page, label, value):
    field(page, label).set_value(value)
    return page.run()


def press(page, label):
    next(button for button in page.app.button if button.label == label).click()
    return page.run()


def link_of(page):
    return dict(page.app.query_params)


def test_a_value_that_the_browser_has_yet_to_update_is_no_change():
    page = enter(opened("explore", {"K": "8", "w": "4:1,8:1"}), "Attributes K", 7)
    field(page, "Weights").set_value("4:1,8:1")
    assert link_of(enter(page, "Attributes K", 6)) == {"K": "6", "w": "3:0.5,6:0.5"}
    assert not page.app.error


def test_nor_is_a_value_that_reaches_the_browser_late():
    page = enter(opened("explore", {"K": "4", "w": "4:1"}), "Attributes K", 5)
    late = field(page, "Weights").value
    for K, sent in ((6, "4:1"), (7, late)):
        field(page, "Weights").set_value(sent)
        enter(page, "Attributes K", K)
    assert link_of(page) == {"K": "7", "w": "7:1"}
    assert not page.app.error


def test_the_visitor_may_type_an_earlier_value_again():
    page = enter(opened("explore", {"K": "6", "w": "3:1,6:1"}), "Attributes K", 7)
    assert link_of(enter(page, "Weights", "3:1,6:1")) == {"K": "7", "w": "3:1,6:1"}


def test_a_change_is_not_lost_to_an_address_that_lags():
    page = enter(opened("curves", {"runs": "10"}), "Range of x", "0..20")
    page.app.query_params = {"runs": "10"}
    assert link_of(enter(page, "Number of runs", 30))["range"] == "0..20"


def test_an_address_that_lags_is_not_taken_for_back_when_no_change_comes_with_it():
    page = enter(opened("explore", {"K": "7", "w": "7:1"}), "Attributes K", 6)
    lagging = link_of(page)
    enter(page, "Attributes K", 5)
    page.app.query_params = lagging
    assert link_of(enter(page, "Attributes K", 5)) == {"K": "5", "w": "5:1"}
    assert field(page, "Attributes K").value == 5


def test_back_returns_to_an_address_that_the_server_has_replaced(monkeypatch):
    page = enter(opened("explore", {"K": "7", "w": "7:1"}), "Attributes K", 6)
    page.app.query_params = {"K": "7", "w": "7:1"}
    monkeypatch.setattr("designlab.dashboard.host.is_back_or_forward", lambda: True)
    assert field(page.run(), "Attributes K").value == 7


def test_undo_takes_back_one_change_and_leaves_later_choices():
    page = enter(opened("curves", {"points": "1,10"}), "Points", "2,5,10")
    enter(page, "Number of runs", 60)
    assert link_of(press(page, "Undo")) == {"points": "2,5,10"}
    assert link_of(press(page, "Undo")) == {"points": "1,10"}

    page = enter(
        opened("explore", {"K": "6", "w": "equal", "tab": "example-pair"}), "Weights", "2:1"
    )
    next(box for box in page.app.selectbox if box.label == "Depth").set_value("5")
    page.run()
    assert link_of(press(page, "Undo")) == {
        "K": "6",
        "w": "equal",
        "tab": "example-pair",
        "pair": "5",
    }


def test_refused_text_stays_until_it_fits_or_is_dropped():
    page = enter(opened("curves", {"points": "1,10"}), "Points", "2,50")
    enter(page, "Range of x", "0..20")
    assert (field(page, "Points").value, link_of(page)["points"]) == ("2,50", "1,10")
    assert link_of(enter(page, "Range of x", "0..50"))["points"] == "2,50"
    assert "outside the range" in enter(page, "Points", "2,60").app.error[0].value
    assert field(press(page, "Drop what I typed"), "Points").value == "2:0.5,50:0.5"
    assert not page.app.error


@pytest.mark.parametrize(
    ("new_range", "points"), [("0..20", "1,5:2,10"), ("0..6", "1:0.25,5:0.5"), ("20..30", None)]
)
def test_points_stay_while_they_fit_the_range(new_range, points):
    page = enter(opened("curves", {"points": "1,5:2,10"}), "Range of x", new_range)
    assert link_of(page).get("points") == points
    assert bool(page.app.info) == (new_range != "0..20")
    assert not page.app.warning


@pytest.mark.parametrize("fault", [{"formula": "V*x/(K+"}, {"formula": "a*log(x)", "guess": "a=1"}])
def test_starting_again_from_a_fault_gives_a_working_example(fault):
    page = opened("curves", fault)
    assert page.app.error
    assert not press(page, "Start again").app.error
    assert "curve" in page.figures


def test_a_wrong_guess_is_priced_for_the_visitors_design_too():
    page = opened("curves", {"points": "2,10"})
    sentence = next(x.value for x in page.app.markdown if "Your design then" in x.value)

    def determinant(x, K):  # of the gradients at x and at 10, but for a factor
        return x * (10 - x) / (K + x) ** 2

    for K in (1, 4):
        efficiency = determinant(2, K) / determinant(10 * K / (2 * K + 10), K)
        assert f"{efficiency:.2%}" in sentence.replace("\\", "").partition("Your design")[2]


@pytest.mark.parametrize(
    ("prior", "numeric"), [("Price: -0.08", "Price"), ("Price=$10: 0.1", ""), ("price: rising", "")]
)
def test_a_marked_level_that_meets_a_typed_prior_is_named_as_the_mark(prior, numeric):
    link = {"attributes": "Price: $5, $10\nLid: yes, no", "degree": "1", "pairs": "4"}
    page = enter(opened("build", link), "Price", "$5")
    enter(page, "Attributes that are numbers", numeric)
    message = press(enter(page, "Effects that you expect", prior), "Build").app.error[0].value
    assert "You marked '$5'" in message.replace("\\", "")
    assert "falling" not in message
    assert link_of(press(enter(page, "Price", ""), "Build"))["prior"] == prior


def test_builds_advice_on_a_number_works_when_followed():
    link = {"attributes": "Price: $5, $10\nLid: yes, no", "degree": "1", "pairs": "4"}
    page = press(enter(opened("build", link), "Effects that you expect", "Price: -0.08"), "Build")
    assert "write 'Price' under “Attributes that are numbers”" in page.app.error[0].value
    assert not press(enter(page, "Attributes that are numbers", "Price"), "Build").app.error


def test_a_traceback_goes_to_the_log_and_not_to_the_page(monkeypatch, caplog):
    def fail():
        raise RuntimeError("a secret")

    monkeypatch.setattr("designlab.dashboard.main.main", fail)
    with caplog.at_level(logging.ERROR):
        app = AppTest.from_file(ROOT / "app.py", default_timeout=60).run()
    assert ([x.value for x in app.error], len(app.exception)) == ([APOLOGY], 0)
    assert "a secret" in caplog.text


@pytest.mark.parametrize("typed", ["2 2 3", "2; 2; 3", "2, 2, 3,"])
def test_levels_may_be_parted_in_any_way(typed):
    assert link_of(enter(opened("explore", {"K": "3"}), "Levels", typed))["levels"] == "2,2,3"
