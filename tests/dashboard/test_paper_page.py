import pytest

from designlab.paper import formulas

TABS = {"lemmas": 3, "theorems-1-3": 3, "theorems-4-6": 4, "tables": 0, "k-8": 0, "every-k": 1}


@pytest.mark.parametrize("K", [3, 9])
@pytest.mark.parametrize("tab", TABS)
def test_every_check_is_green(open_page, tab, K):
    app = open_page("paper", tab=tab, K=K)
    assert (len(app.success), len(app.error), len(app.warning)) == (TABS[tab], 0, 0)


@pytest.mark.parametrize("tab", [tab for tab in TABS if TABS[tab]])
def test_a_wrong_coefficient_of_h3_turns_checks_red(open_page, monkeypatch, tab):
    def wrong(K, d):
        return 4 * d * (3 * K**2 - 6 * d * K + 4 * d**2 - 3 * K + 3) / (K * (K - 1) * (K - 2))

    monkeypatch.setattr(formulas, "h3", wrong)
    assert "Check fails" in open_page("paper", tab=tab).error[0].value


def test_K_8_is_told_with_computed_figures(open_page):
    text = " ".join(block.value for block in open_page("paper", tab="k-8").markdown)
    assert all(figure in text for figure in ("0.39%", "99.89%", "9/23"))
