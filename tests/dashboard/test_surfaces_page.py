import re

import numpy as np
import pytest

from designlab.dashboard.jobs import waiting
from designlab.dashboard.pages.regression import frame
from designlab.regression.gallery import SURFACES
from tests.dashboard.pages import opened

FOUR = "w=0..1; x=0..1; y=0..1; z=0..1"


def faults(app):
    return [x.value for x in (*app.error, *app.warning)]


@pytest.mark.parametrize("name", SURFACES)
def test_each_example_opens_on_a_design_that_is_not_optimal(open_page, name):
    example = SURFACES[name]
    app = open_page(
        "surfaces", **example.settings, **({"points": example.start} if example.start else {})
    )
    assert faults(app) == []
    assert app.selectbox(key="surfaces-gallery").value == name
    assert not any("efficiency is 100%" in x.value for x in app.markdown)


@pytest.mark.parametrize(
    "link",
    [
        {"factor": FOUR, "points": "grid", "weights": "best", "through": 3},
        {"factor": FOUR, "where": "w+x+y+z=1", "across": "z", "up": "w", "through": "middle"},
        {"factor": FOUR, "where": "w+x=1; y^2+z^2<=1", "formula": "linear", "exact": 1, "runs": 7},
        {"factor": "x=0;1; y=0;1;2", "criterion": "G", "compare": 1},
        {"earlier": "(0,0):3", "at-least": "(1,1):0.25", "exact": 1, "runs": 8, "apart": 0},
        {"target": "b11", "enough": 0.1},
    ],
)
def test_other_problems_open_without_a_fault(open_page, link):
    assert faults(open_page("surfaces", **link)) == []


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ({"where": "x1+x2>=5"}, "The region is empty"),
        ({"factor": "a=0..1; c=0..1", "where": "a+c=1"}, "leave only a line"),
        ({"points": "(3,0)"}, "lies outside the range"),
        ({"points": "(0,0),(1,1)", "weights": "best"}, "No weights at these places"),
        ({"factor": "x=0..1"}, "take this model to Curves"),
    ],
)
def test_a_fault_is_named(open_page, link, cause):
    assert cause in " ".join(faults(open_page("surfaces", **link))).replace("\\", "")


def test_a_section_of_a_large_design_has_a_run_for_each_point():
    page = opened("surfaces", {"factor": FOUR, "points": "optimal"})
    assert page.figures["section"]["answer"]["sentence"].startswith("Optimal")
    assert len(page.downloads["runs.csv"]().splitlines()) == 1 + 49


BLEND = {"factor": "a=0..1; b=0..1; c=0..1; d=0..1", "where": "a+b+c+d=1", "points": "optimal"}
CUBE = "x=-1..1; y=-1..1; z=-1..1"


def cut(page):
    """The factors along the map, the place that it goes through, and whether it is said to move."""
    plane = page.figures["section"]["plane"]
    is_moved = any("cut elsewhere" in x.value for x in page.app.caption)
    return [axis["factor"] for axis in plane["axes"]], plane["held"], is_moved


@pytest.mark.parametrize(
    ("link", "along", "tip"),
    [
        (BLEND | {"points": "(0,0,0,1)"}, [0, 3], [0, 0, 0, 1]),
        (BLEND | {"points": "(0,0,0,1)", "up": "b"}, [3, 1], [0, 0, 0, 1]),
        ({"factor": CUBE, "where": "x^2+y^2+z^2<=1", "points": "(0,0,1)"}, [0, 2], [0, 0, 1]),
        ({"factor": CUBE, "points": "(1,1,1)"}, [0, 1], [1, 1, 1]),
    ],
)
def test_a_cut_runs_along_the_first_factors_that_have_room(link, along, tip):
    assert cut(opened("surfaces", link | {"through": "1"})) == (along, tip, False)


def test_the_map_of_an_optimal_blend_of_four_is_not_empty():
    along, place, is_moved = cut(opened("surfaces", BLEND))
    _, held = (j for j in range(4) if j not in along)
    assert (place[held] <= 0.5, is_moved) == (True, False)


def test_a_chosen_cut_with_no_room_is_moved_and_the_page_says_so():
    link = BLEND | {"points": "(0,0,0,1)", "across": "a", "up": "b"}
    along, place, is_moved = cut(opened("surfaces", link))
    assert (along, place[3] <= 0.25, is_moved) == ([0, 1], True, True)


def test_a_middle_that_is_the_tip_of_the_region_gives_way():
    link = {"factor": CUBE, "where": "x^2+y^2<=z", "formula": "linear", "through": "middle"}
    _, place, is_moved = cut(opened("surfaces", link | {"across": "x", "up": "y"}))
    assert (place[2] > 0.5, is_moved) == (True, True)


def test_choosing_what_is_up_leaves_what_is_to_the_right():
    page = opened("surfaces", BLEND | {"points": "(0,0,0,1)"})
    page.app.selectbox("surfaces-up").set_value("b")
    assert cut(page.run())[0] == [0, 1]


def press(page, label):
    next(x for x in page.app.button if x.label == label).click()
    page.run()


def test_a_classical_design_keeps_the_number_of_runs_that_was_typed():
    page = opened("surfaces", {"runs": "30"})
    press(page, "Central composite")
    assert page.app.number_input(key="surfaces-runs").value == 30


@pytest.mark.parametrize("old_fields", [["points"], ["gallery"], ["gallery", "points"]])
def test_back_is_not_overruled_by_fields_that_the_browser_has_yet_to_redraw(
    old_fields, monkeypatch
):
    link = {"points": "(-1,-1),(-1,1),(1,-1),(1,1),(0,0),(0,1),(1,0)"}
    page = opened("surfaces", link)
    before = {name: page.app.session_state[f"surfaces-{name}"] for name in old_fields}
    design = page.figures["surface"]["state"]["points"]
    page.app.text_input("surfaces-where").set_value("x1+x2<=1")
    assert len(page.run().figures["surface"]["state"]["points"]) == 6

    page.app.query_params = dict(link)
    monkeypatch.setattr("designlab.dashboard.host.is_back_or_forward", lambda: True)
    for name, value in before.items():
        page.app.get_by_key(f"surfaces-{name}").set_value(value)
    assert page.run().figures["surface"]["state"]["points"] == design
    assert page.app.text_input("surfaces-where").value == ""
    assert set(page.app.query_params) == {"points"}


def test_a_loaded_design_says_which_kind_it_is_and_how_far_it_shrank():
    page = opened("surfaces", {"where": "x1+x2<=1"})

    def captions():
        return " ".join(caption.value for caption in page.app.caption)

    assert "shrunk" not in captions()
    press(page, "Grid of three levels")
    assert ("shrunk to 75% of its width" in captions(), "rotatable" in captions()) == (True, False)
    press(page, "Central composite")
    assert "This is the rotatable kind" in captions()


def test_a_classical_designs_own_number_of_runs_goes_with_it():
    page = opened("surfaces", {})
    press(page, "Central composite")
    assert page.app.number_input(key="surfaces-runs").value == 9
    page.app.text_input(key="surfaces-factor").set_value(FOUR)
    assert faults(page.run().app) == []
    assert page.app.number_input(key="surfaces-runs").value == 25


@pytest.mark.parametrize(
    ("link", "task"),
    [
        ({}, "Drag them until nothing on the map is orange."),
        ({"exact": 1, "runs": 7}, "Drag them to find the best whole runs. Some orange may remain."),
        ({"factor": FOUR}, "Press the buttons until nothing on the map is orange."),
    ],
)
def test_the_introduction_sets_a_task_that_can_be_done(open_page, link, task):
    assert any(x.value.endswith(task) for x in open_page("surfaces", **link).markdown)


def test_the_verdict_on_a_section_names_the_buttons_that_help():
    def detail(points):
        page = opened("surfaces", {"factor": "x=0..1; y=0..1; z=0..1", "points": points})
        return page.figures["section"]["answer"]["detail"]

    assert detail("grid").endswith("press “Step” or “Jump to the optimum”.")
    assert detail("(0,0,0)").endswith("press “Jump to the optimum”.")
    assert "press" not in detail("optimal")


def test_a_best_design_that_lacks_only_its_proof_gets_a_floor_and_no_advice():
    link = {"factor": "x=0..1; y=0..1; z=0..1", "where": "x*y*z<=0.3", "criterion": "I"}
    figure = opened("surfaces", link | {"points": "optimal"}).figures["section"]
    assert "could not be certified" in figure["answer"]["sentence"]
    assert re.fullmatch(r"The efficiency is at least .* points\.", figure["answer"]["detail"])
    assert not any(button["link"] for button in figure["buttons"])


@pytest.mark.parametrize("criterion", "GE")
def test_a_section_has_no_step_for_a_goal_on_which_it_would_stall(criterion):
    link = {"factor": "x=-1..1; y=-1..1; z=-1..1", "points": "grid", "criterion": criterion}
    figure = opened("surfaces", link).figures["section"]
    assert [x["label"] for x in figure["buttons"]] == ["Best weights", "Jump to the optimum"]
    assert figure["answer"]["detail"].endswith("press “Jump to the optimum”.")


def test_the_example_of_a_minimum_share_lies_in_the_region(open_page):
    app = open_page("surfaces", factor="time=10..30; temp=60..90")
    assert app.text_input(key="surfaces-at-least").placeholder == "(20,75):0.5"


@pytest.mark.parametrize(
    ("factor", "criterion", "is_said"),
    [("t=10..30; u=60..90", "A", True), ("t=10..30; u=60..90", "D", False), (None, "A", False)],
)
def test_the_units_are_mentioned_where_they_rule_the_goal(open_page, factor, criterion, is_said):
    app = open_page("surfaces", criterion=criterion, **({"factor": factor} if factor else {}))
    assert any("own units" in x.value for x in app.caption) == is_said


def test_whole_runs_get_round_settings_from_the_levels_that_are_advised():
    link = {"exact": "1", "runs": "7", "points": "optimal"}
    page = opened("surfaces", link | {"factor": "time=10..30; temp=60..90"})
    assert any("as in time=10,20,30" in x.value for x in page.app.caption)
    page = opened("surfaces", link | {"factor": "time=10,20,30; temp=60,75,90"})
    assert not any("round settings" in x.value for x in page.app.caption)
    assert b"." not in page.downloads["runs.csv"]()


def test_weights_get_round_settings_from_the_same_advice():
    link = {"criterion": "A", "points": "optimal", "runs": "40"}
    page = opened("surfaces", link | {"factor": "time=10..30; temp=60..90"})
    assert any("as in time=10,20,30" in x.value for x in page.app.caption)
    page.app.text_input("surfaces-factor").set_value("time=10,20,30; temp=60,75,90")
    assert not any("round settings" in x.value for x in page.run().app.caption)
    assert b"." not in page.downloads["runs.csv"]()


def test_a_polynomial_has_no_guess_that_could_be_wrong(open_page):
    assert not any("guess" in x.value for x in open_page("surfaces").header)


def test_the_gallerys_surfaces_are_solved_before_anyone_asks(open_page):
    frame.solve_the_surfaces()
    ahead = dict(waiting._shared["curve"])
    for example in SURFACES.values():
        assert not open_page("surfaces", **example.settings).error
    assert dict(waiting._shared["curve"]) == ahead


def design_on_show(page):
    (figure,) = (page.figures[x] for x in ("curve", "surface", "section") if x in page.figures)
    design = figure.get("design") or figure["state"]
    return np.column_stack([design["points"], design["weights"]])


@pytest.mark.parametrize(
    ("name", "link", "goal"),
    [
        ("surfaces", {}, "A"),
        ("surfaces", {}, "c"),
        ("surfaces", {"exact": "1", "runs": "12"}, "A"),
        ("surfaces", {"at-least": "(1,1):0.2"}, "A"),
        ("surfaces", {"factor": CUBE}, "A"),
        ("curves", {"guess": "V=1,K=0.3"}, "A"),
    ],
)
def test_the_opening_design_stays_when_only_the_goal_changes(name, link, goal):
    page = opened(name, link)
    before = design_on_show(page)
    page.app.selectbox(f"{name}-goal").set_value(goal)
    assert design_on_show(page.run()) == pytest.approx(before)
    assert faults(page.app) == []
    press(page, "Undo")
    assert "points" not in page.app.query_params


@pytest.mark.parametrize(
    ("name", "text"),
    [("factor", "x1=0..1; x2=0..1"), ("formula", "linear"), ("at-least", "(1,1):0.2")],
)
def test_an_opening_design_that_a_goal_kept_gives_way_to_a_new_problem(name, text):
    page = opened("surfaces", {})
    page.app.selectbox("surfaces-goal").set_value("A")
    page.run().app.text_input(f"surfaces-{name}").set_value(text)
    fresh = opened("surfaces", {"criterion": "A", name: text})
    assert design_on_show(page.run()) == pytest.approx(design_on_show(fresh))
    assert (faults(page.app), len(page.app.info)) == ([], 0)


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("surfaces", {"runs": "8", "points": "grid"}),
        ("surfaces", {"runs": "6"}),
        ("surfaces", {"runs": "10", "factor": CUBE}),
        ("curves", {"runs": "3"}),
    ],
)
def test_fewer_runs_than_points_are_led_to_whole_runs(name, link):
    page = opened(name, link)
    fold, label = re.findall("“(.*?)”", page.app.error[0].value)
    (expander,) = (x for x in page.app.expander if x.label == fold)
    next(x for x in expander.checkbox if x.label == label).check()
    assert faults(page.run().app) == []
    assert len(page.downloads["runs.csv"]().splitlines()) == 1 + int(link["runs"])


def test_whole_runs_are_not_advised_where_they_would_be_too_few_as_well():
    (fault,) = faults(opened("surfaces", {"runs": "5"}).app)
    assert ("need at least 6 runs" in fault, "whole runs" in fault) == (True, False)


def plain(text):
    return text.replace("\\", "").replace("\u2060", "")


def test_a_named_formula_is_written_out_where_its_parameters_are_used():
    def count(part):
        whole = "b0 + b1*x1 + b2*x2 + b12*x1*x2 + b11*x1^2 + b22*x2^2"
        return sum(whole in plain(x.value) for x in part.caption)

    page = opened("surfaces", {})
    (errors,) = (x for x in page.app.expander if x.label == "How many runs are enough?")
    assert (count(errors), count(page.app)) == (1, 1)
    page.app.selectbox("surfaces-goal").set_value("c")
    assert count(page.run().app) == 2


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("surfaces", {"target": "b22"}),
        ("surfaces", {"target": "b1", "formula": "linear", "factor": CUBE}),
        ("curves", {"target": "K"}),
    ],
)
def test_the_examples_of_a_quantity_can_be_typed(name, link):
    page = opened(name, link)
    said = plain(page.app.text_input(f"{name}-target").help)
    for example in re.search(r"such as (\S+)\. (at\(.*?\))", said).groups():
        page.app.text_input(f"{name}-target").set_value(example)
        assert not page.run().app.error


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("surfaces", {"factor": "time=10..30; temp=60..90"}),
        ("surfaces", SURFACES["A mixture"].settings),
        ("curves", {"range": "60..90"}),
        ("curves", {"range": "1; 2; 7"}),
    ],
)
def test_the_examples_of_points_lie_in_the_region(name, link):
    page = opened(name, link)
    label = page.app.text_input(f"{name}-points").label
    for example in re.search("like (.*), or .* like (.*)", label).groups():
        page.app.text_input(f"{name}-points").set_value(example)
        assert page.run().app.query_params["points"] in (example, [example])


@pytest.mark.parametrize("link", [{}, {"factor": CUBE}])
def test_the_orange_rim_is_explained(open_page, link):
    assert any("orange rim" in x.value for x in open_page("surfaces", **link).caption)
