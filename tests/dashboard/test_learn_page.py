import pytest


@pytest.mark.parametrize(
    "link",
    [
        {"step": 2, "share": 100},
        {"step": 3, "w": "6:1", "hints": 3},
        {"step": 4, "point": "2:1", "tab": "why-so-few-depths"},
        {"step": 5, "start": "6:1", "algorithm": "multiplicative", "steps": 100},
        {"step": 6, "degree": 1, "points": "0:1,0:1"},
        {"step": 6, "degree": 5, "points": "optimal"},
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
    "link", [{"step": 8}, {"a": "12"}, {"step": 3, "K": 50}, {"step": 6, "points": "x"}]
)
def test_bad_links_are_explained(open_page, link):
    assert "wrong in this link" in open_page("learn", **link).warning[0].value
