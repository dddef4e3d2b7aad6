import csv
import json
import os
import pty
import signal
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest

OVEN = "curve quadratic --factor time=10..30 --factor heat=60..90"


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_of(name):
    with open(name) as file:
        return list(csv.DictReader(file))


def test_the_sheet_has_the_runs_in_a_seeded_order_and_can_be_checked(run):
    best = run(f"{OVEN} --runs 12 --exact -o runs.csv --json").json
    rows = rows_of("runs.csv")
    places = [(float(row["time"]), float(row["heat"])) for row in rows]
    assert [(row["run"], row["response"]) for row in rows] == [(str(n), "") for n in range(1, 13)]
    assert places != sorted(places)
    assert [count for _, count in sorted(Counter(places).items())] == best["runs"]

    run(f"{OVEN} --runs 12 --exact -o again.csv")
    run(f"{OVEN} --runs 12 --exact -o other.csv --seed 2")
    assert rows_of("again.csv") == rows != rows_of("other.csv")
    checked = run(f"{OVEN} --points other.csv --json")
    assert checked.json["efficiency"] == pytest.approx(best["efficiency"])
    assert "Read 12 rows, each as one run" in checked.err


def test_the_sheet_has_no_needless_digits(run):
    """The best six runs on the square are at ±0.1315 and ±0.3944 (Box and Draper, 1971)."""
    run(f"{OVEN} --runs 6 --exact -o runs.csv")
    times = {row["time"] for row in rows_of("runs.csv")}
    assert times in ({"10", "16.06", "21.31", "30"}, {"10", "18.69", "23.94", "30"})


@pytest.mark.parametrize(
    ("problem", "runs"),
    [
        ("curve V*x/(K+x) --guess V=1,K=2 --range 0..10", "--runs 4"),
        ("curve V*x/(K+x) --guess V=1,K=0.002 --range 0..1000", "--runs 4"),
        ("curve V*x/(K+x) --guess V=1,K=2 --range 0..10 --at-least 3.14159:0.25", "--runs 8"),
        ("curve V*x/(K+x) --guess V=1,K=2 --range 0..10 --runs 5 --exact --apart 0.333333", ""),
        ("curve a*exp(-b*x) --guess a=1,b=0.7 --range 0..10 --criterion E", "--runs 9"),
        ("curve a+b*x --guess a=1,b=0.7 --range -9..9 --response binary --target -a/b", "--runs 3"),
        ("curve quadratic --factor x=-1..1 --factor y=-1..1 --where x^2+y^2<=1", "--runs 6"),
        ("curve quadratic --factor x=-1..1 --factor y=-1..1 --where x+2*y<=1", "--runs 7 --exact"),
    ],
)
def test_a_sheet_that_is_checked_is_as_good_as_its_design(run, problem, runs):
    best = run(f"{problem} {runs} -o runs.csv --json").json
    checked = run(f"{problem} --points runs.csv --json").json
    assert checked["efficiency"] == pytest.approx(best["runs_efficiency"], rel=1e-6)
    assert checked["optimal"] == (best["runs_efficiency"] > 1 - 1e-9)


def test_only_the_runs_on_a_constraint_need_many_digits(run):
    square = "curve quadratic --factor x=1..5 --factor y=1..5"
    run(f"{square} --where 3*x+7*y<=40 --runs 7 --exact -o runs.csv")
    rows = [(row["x"], row["y"]) for row in rows_of("runs.csv")]
    inner = [(x, y) for x, y in rows if 3 * float(x) + 7 * float(y) < 39.9]
    assert len(inner) < len(rows)
    assert 3 < max(len(value) for place in inner for value in place) <= len("1.2345")


@pytest.mark.parametrize(
    ("factors", "where", "runs"),
    [
        ("x=-1..1;y=-1..1", "x^2+y^2<=1", "--runs 9 --exact"),
        ("x=-1..1;y=-1..1", "x^2+y^2<=1", "--runs 6"),
        ("x=423..473;y=100000..500000", "x*y<=190000000", "--runs 14 --exact"),
        ("x=0..1;y=0..1;z=0..1", "x+y+z==1;10*x<=17*y", "--runs 9 --exact"),
        ("x=0..1;y=0..1;z=0..1", "x+y+z==1", "--runs 14 --criterion A"),
    ],
)
def test_the_sheet_keeps_its_constraints_in_exact_arithmetic(run, factors, where, runs):
    problem = f"curve quadratic --factor {factors} --where {where}"
    run(f"{problem} {runs} -o runs.csv")
    for row in rows_of("runs.csv"):
        place = {name: Fraction(value) for name, value in row.items() if name in "xyz"}
        assert all(eval(rule, {}, place) for rule in where.replace("^", "**").split(";"))
    assert "no new run may go" not in run(f"{problem} --earlier runs.csv --runs 3").err


def test_an_earlier_run_that_only_its_last_digits_put_outside_gets_no_remark(run):
    disc = "curve quadratic --factor x=-1..1;y=-1..1 --where x^2+y^2<=1 --runs 9"
    assert "no new run may go" not in run(f"{disc} --earlier (0.7072,0.7072)").err
    assert "no new run may go" in run(f"{disc} --earlier (0.72,0.72)").err


def test_the_sheet_keeps_the_places_that_were_typed(run):
    run("curve V*x/(K+x) --guess V=1,K=2 --range 0..10 --points 1.4285714,10 --runs 2 -o runs.csv")
    assert {row["x"] for row in rows_of("runs.csv")} == {"1.4285714", "10"}


def test_runs_are_added_to_those_of_a_file(run):
    with open("pilot.csv", "w") as file:
        file.write("Heat (°C);time;yield\n60;10;3,1\n90;10;4\n60;30;2\n90;30;5\n90;30;5,5\n")
    typed = "(10,60),(10,90),(30,60),(30,90):2"
    from_file = run(f"{OVEN} --earlier pilot.csv --runs 5 --exact --json").json
    assert from_file == run(f"{OVEN} --earlier {typed} --runs 5 --exact --json").json


def test_the_report_says_how_the_region_was_searched(run):
    assert "sought on a lattice of 625 places" in run(OVEN).out
    assert "at all 9 places" in run("curve quadratic --factor x=0,1,2 --factor y=0,1,2").out


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-o runs.csv", "Say how many with --runs N"),
        ("--runs 9 -o runs.pdf", "must end in .csv"),
        ("--points none.csv", "Cannot read none.csv"),
        ("--earlier made.csv --runs 9 -o made.csv", "holds the runs of --earlier"),
        ("--points made.csv", "(5,60) lies outside the range 10..30 of time"),
    ],
)
def test_a_fault_names_its_cause_and_writes_nothing(run, flags, cause):
    with open("made.csv", "w") as file:
        file.write("time,heat\n5,60\n")
    result = run(f"{OVEN} {flags}")
    assert (result.status, cause in result.err) == (2, True)
    assert (os.listdir(), rows_of("made.csv")) == (["made.csv"], [{"time": "5", "heat": "60"}])


def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_runs():
    screen, terminal = pty.openpty()
    factors = [f"--factor=x{j}=-1..1" for j in range(6)]
    arguments = ["curve", "quadratic", *factors, "--runs=40", "--exact", "-o", "runs.csv", "--json"]
    process = subprocess.Popen(
        [sys.executable, "-m", "designlab", *arguments],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    os.close(terminal)
    shown = b""
    while b"Searching for whole runs" not in shown:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    while b"Ctrl-C ended the search early" not in shown:
        shown += os.read(screen, 4096)
    result = json.loads(process.communicate()[0])
    os.close(screen)
    assert (process.returncode, len(rows_of("runs.csv"))) == (0, 40)
    assert 0.5 < result["efficiency"] < 1
