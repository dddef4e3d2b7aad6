import os
import subprocess
import sys
from functools import partial
from itertools import product
from tempfile import TemporaryDirectory

from designlab import curve
from tests.benchmarks.measure import in_new_process, report, seconds
from tests.regression.surfaces import EXACT, LOSSES, cube, quadratic_loss

FAULTS = {
    "an empty region": "--where=x+y>=3",
    "a flat region": "--where=x+y>=2",
    "a point outside": "--points=(2,0)",
    "an equality that is no sum": "--where=x*y=1",
    "nine factors": "--factor=" + ";".join(f"z{j}=0..1" for j in range(7)),
}

OWN_UNITS = "t=10..30; T=150..200; p=1..5; q=0..100; r=0.1..0.5"
ELLIPSOID = "0.9*(x1-0.2)^2+0.9*(x2-0.2)^2+0.6*x3^2+0.6*(x4+0.1)^2+1.5*(x5+0.3)^2<=1.45"
CUT_BALL = "x1^2+x2^2+x3^2+x4^2+x5^2<=1.7; 0.4*x1-0.2*x2-0.4*x3+x4+0.7*x5<=0.7"
OTHERS = {
    "five factors, a slanted cut": cube(5, where="x1+2*x2-x3<=1.7"),
    "five factors, two curved constraints": cube(5, where="x1^2+x2^2+x3^2<=2; x4*x1<=0.4"),
    "five factors, two straight cuts": cube(5, where="x1+x2<=1; x2-x3<=1.2"),
    "five factors, a ball": cube(5, where="x1^2+x2^2+x3^2+x4^2+x5^2<=1"),
    "two factors, a curved constraint, I": cube(2, where="x1*x2<=0.5", criterion="I"),
    "the disc, I": cube(2, where="x1^2+x2^2<=1", criterion="I"),
    "the disc, E": cube(2, where="x1^2+x2^2<=1", criterion="E"),
    "an ellipse cut by the square, E": cube(2, where="x1^2+2*x2^2+x1*x2<=1.5", criterion="E"),
    "five factors, E": cube(5, criterion="E"),
    "five factors, a slanted cut, E": cube(5, where="x1+2*x2-x3<=1.7", criterion="E"),
    "five factors, an ellipsoid, A": cube(5, where=ELLIPSOID, criterion="A"),
    "five factors, an ellipsoid, E": cube(5, where=ELLIPSOID, criterion="E"),
    "five factors, a cut ball, A": cube(5, where=CUT_BALL, criterion="A"),
    "five factors, a cut ball, E": cube(5, where=CUT_BALL, criterion="E"),
    "a ring": cube(2, where="0.25<=x1^2+x2^2<=1"),
    "a ring, E": cube(2, where="0.25<=x1^2+x2^2<=1", criterion="E"),
    "five factors in their own units, A": cube(5, factor=OWN_UNITS, criterion="A"),
    "five factors in their own units, E": cube(5, factor=OWN_UNITS, criterion="E"),
}


def main():
    curve(**cube(3))  # imports SciPy
    shortfalls = []
    for name, (settings, reference) in LOSSES.items():
        best = curve(**settings)
        is_flat = best.points.shape[1] == 2 or "mixture" in name
        report(name, seconds(partial(curve, **settings), 5), "s", under=0.2 if is_flat else 1)
        shortfalls.append(1 - reference / best.loss + (not best.optimal))
    report("largest shortfall of weights against a reference", max(shortfalls), "", under=2e-5)

    for name, (settings, reference, tolerance) in EXACT.items():
        solve = partial(curve, **settings, exact=True)
        report(name, seconds(solve, 3), "s", under=1 if len(settings["factor"]) <= 3 else 5)
        best = solve()
        loss = quadratic_loss(best.points, best.weights, settings.get("criterion", "D"))
        report(
            f"  the reference's loss over its own, {reference / loss:.4f}; short by",
            1 - reference / loss,
            "",
            under=tolerance,
        )
    largest, *_ = EXACT["six factors, 40 runs, I"]
    _, peak, _ = in_new_process(f"import designlab; designlab.curve(**{largest}, exact=True)")
    report("six factors, 40 runs, I: the whole process", peak, "MB", under=300)
    for name, settings in OTHERS.items():
        report(name, seconds(partial(curve, **settings), 3), "s")
    for criterion, (k, runs) in product("GE", [(1, 7), (2, 9), (3, 14), (4, 20), (6, 40)]):
        solve = partial(curve, **cube(k), criterion=criterion, runs=runs, exact=True)
        report(f"{k} factors, {runs} runs, {criterion}", seconds(solve), "s")
    for criterion in "DG":
        ball = cube(3, where="x1^2+x2^2+x3^2<=1", criterion=criterion, runs=14, exact=True)
        report(f"a ball in 3 factors, 14 runs, {criterion}", seconds(partial(curve, **ball)), "s")
    report("eight factors, weights", seconds(partial(curve, **cube(8))), "s")

    command = [sys.executable, "-m", "designlab", "curve", "quadratic", "--factor=x=-1..1;y=-1..1"]
    for name, flag in FAULTS.items():
        refuse = partial(subprocess.run, [*command, flag], capture_output=True)
        assert refuse().returncode == 2
        report(f"a whole process until it refuses {name}", seconds(refuse, 3), "s", under=1)
    report("the last of these, with bytecode as after pip install", with_bytecode(refuse), "s")


def with_bytecode(run):
    """With PYTHONDONTWRITEBYTECODE set, a checkout is compiled afresh at each start."""
    with TemporaryDirectory() as cache:
        env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        run(env=env)
        return seconds(partial(run, env=env), 3)
