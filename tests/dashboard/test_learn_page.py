import pytest

from designlab.dashboard.pages.learn.contents import CHAPTERS
from tests.dashboard.pages import opened


@pytest.mark.parametrize("step", CHAPTERS)
def test_every_chapter_has_an_exercise_with_a_hint_and_a_worked_answer(open_page, step):
    app = open_page("learn", step=step)
    assert not app.warning
    assert sum(text.value.startswith("**Exercise.**") for text in app.markdown) == 1
    assert [box.label for box in app.expander if box.markdown][-2:] == ["Hint", "Worked answer"]


@pytest.mark.parametrize(
    "link",
    [
        {"step": "line", "line": "0,0,0,0"},
        {"step": "pairs", "a": "1111", "b": "1111"},
        {"step": "matrix", "added": "none"},
        {"step": "matrix", "added": "1111-1111"},
        {"step": "determinant", "share": 100},
        {"step": "determinant", "share": "optimal"},
        {"step": "variance", "a": "0000", "b": "0000"},
        {"step": "bound", "bound": "4:1"},
        {"step": "by-hand", "w": "6:1", "hints": 3},
        {"step": "by-hand", "K": 12, "advice": 0},
        {"step": "theorem", "point": "2:1", "tab": "why-so-few-depths"},
        {"step": "proof", "design": "3:1", "alpha": 1},
        {"step": "algorithms", "start": "6:1", "algorithm": "multiplicative", "steps": 100},
        {"step": "regression", "degree": 1, "points": "0:1,0:1"},
        {"step": "regression", "degree": 5, "points": "optimal"},
        {"step": "simulation", "compare": "yours", "K": 12},
        {"step": 7, "w": "6:1"},
        {"step": 7, "K": 3, "w": "3:1,1:1e-9"},
        {"step": 7, "K": 3, "w": "3:1,1:1e-30", "response": "choices", "effect": 1},
        {"step": 7, "K": 3, "w": "optimal"},
    ],
)
def test_edge_states_open_without_complaint(open_page, link):
    assert not open_page("learn", **link).warning


def test_separation_is_explained(open_page):
    app = open_page("learn", step=7, K=4, response="choices", effect=1, n=200)
    assert "separation" in app.info[0].value


@pytest.mark.parametrize(
    "link",
    [
        {"step": 8},
        {"step": "Proof"},
        {"a": "12"},
        {"line": "0,1"},
        {"step": "matrix", "added": "depth0"},
        {"step": "by-hand", "K": 13},
        {"step": "proof", "alpha": 2},
        {"step": "proof", "towards": 4},
        {"step": "symmetry", "renamed": "nan"},
        {"step": "regression", "points": "x"},
    ],
)
def test_bad_links_are_explained(open_page, link):
    assert "wrong in this link" in open_page("learn", **link).warning[0].value


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"a": "0110"}, {"step": "pairs"}),
        ({"step": "1"}, {"step": "pairs"}),
        ({"step": "2", "share": "30"}, {"step": "determinant"}),
        ({"step": "3", "K": "5"}, {"step": "by-hand"}),
        ({"step": "4", "point": "1:1,2:3"}, {"step": "theorem"}),
        ({"step": "4", "point": "1:1,2:3", "tab": "proof"}, {"step": "proof", "design": "1:1,2:3"}),
        ({"step": "5", "steps": "2"}, {"step": "algorithms"}),
        ({"step": "6", "degree": "4"}, {"step": "regression"}),
        ({"step": "7", "K": "3"}, {"step": "simulation", "compare": "yours", "n": "2000"}),
    ],
)
def test_a_numbered_chapter_is_its_named_one(old, new):
    assert opened("learn", old).content() == opened("learn", old | new).content()


@pytest.mark.parametrize(("K", "charts"), [(7, 3), (8, 0)])
def test_your_own_design_is_never_swapped_for_another(K, charts):
    page = opened("learn", {"step": "simulation", "compare": "yours", "K": str(K), "w": "optimal"})
    assert any("as precise as the optimum" in x.proto.body for x in page.app.get("html"))
    assert len(page.figures) == charts


def answered(text):
    page = opened("learn", {"step": "matrix"})
    page.app.text_input[0].set_value(text)
    next(button for button in page.app.button if button.label == "Check").click()
    return page.run().app


@pytest.mark.parametrize("text", ["2.4", "2,4", "12/5", " 24 / 10 "])
def test_an_answer_counts_however_it_is_written(text):
    assert answered(text).success[0].value.startswith("**Right.**")


@pytest.mark.parametrize("text", ["2,400", "12/0", "1/2/3", "two", "nan"])
def test_an_unclear_answer_is_not_marked(text):
    app = answered(text)
    assert "not plainly one number" in app.error[0].value
    assert (len(app.success), len(app.warning), app.text_input[0].value) == (0, 0, text)
