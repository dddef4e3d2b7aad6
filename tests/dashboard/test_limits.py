import pytest

from designlab.dashboard import searches


@pytest.mark.parametrize(
    ("name", "link", "message"),
    [
        ("explore", {"levels": "2,3,4,5,6,7,8,9,10,11,12"}, "2,047 orbits"),
        ("build", {"K": 200}, "limit for actual pairs"),
        ("build", {"K": 4, "pairs": 10**9}, "out of range"),
        ("build", {"attributes": "x" * 7000}, "6,000 characters"),
        ("across", {"to": 10**6}, "out of range"),
        ("check", {"degree": 99}, "must be one of"),
    ],
)
def test_a_link_cannot_start_unbounded_work(open_page, name, link, message):
    assert message in open_page(name, **link).warning[0].value.replace("\\", "")


def test_the_host_can_lower_builds_limits(open_page, monkeypatch):
    monkeypatch.setattr(searches, "LIMITS", searches.LIMITS._replace(max_pairs=50))
    assert "up to 50 pairs" in open_page("build", K=4, pairs=56).warning[0].value


@pytest.mark.parametrize("tab", ["variance", "balance", "correlations", "respondents", "pairs"])
@pytest.mark.parametrize("degree", ["auto", 3])
def test_checks_tabs_also_for_a_singular_design(open_page, tab, degree):
    app = open_page("check", tab=tab, degree=degree)
    assert len(app.info) == (degree == 3 and tab not in ("balance", "pairs"))
