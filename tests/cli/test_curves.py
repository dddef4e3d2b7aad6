import pytest

import designlab as dl

MICHAELIS = "curve V*x/(K+x) --guess V=1,K=2 --range 0..10"


def test_the_optimum_and_its_runs(run):
    found = run(f"{MICHAELIS} --runs 7 --json").json
    assert (found["points"], found["weights"]) == (
        pytest.approx([10 / 7, 10]),
        [pytest.approx(0.5)] * 2,
    )
    assert (found["p"], found["optimal"], sorted(found["runs"])) == (2, True, [3, 4])
    assert found["runs_efficiency"] == pytest.approx((3 * 4 / 3.5**2) ** 0.5)
    assert "With 7 whole runs, the efficiency is 98.97%." in run(f"{MICHAELIS} --runs 7").out


def test_the_library_gives_the_same(run):
    line = (
        "curve -a*exp(-h*x) --guess a=1 --guess h=1..2 --range -1..3 --criterion i --points -1,2:3"
    )
    found = run(f"{line} --json").json
    same = dl.curve(
        "-a*exp(-h*x)",
        guess={"a": 1, "h": (1, 2)},
        range=(-1, 3),
        criterion="I",
        points={-1: 1, 2: 3},
    )
    for key in ("max_ratio", "efficiency", "efficiency_bound", "optimal"):
        assert found[key] == getattr(same, key)
    assert (found["weights"], found["verdict"]) == ([0.25, 0.75], str(same))


def test_a_singular_design_is_an_answer(run):
    result = run(f"{MICHAELIS} --points 5 --json")
    assert (result.status, result.json["singular"], result.json["max_ratio"]) == (0, True, None)


def test_a_refusal_points_at_the_text(run):
    result = run("curve a/x+b --guess a=1,b=1 --range -1..1 --json")
    assert (result.status, result.out) == (2, "")
    assert result.err.endswith("\n  a/x+b\n  ^^^\n")
