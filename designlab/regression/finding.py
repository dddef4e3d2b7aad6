"""`curve`, the public function for regression designs."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from designlab.regression.problem.classical import classical_name, note_on_size
from designlab.regression.problem.parsing import notes_on, parse_curve
from designlab.regression.problem.places import parse_points
from designlab.regression.verdict import CurveVerdict, judge, parse_wishes
from designlab.regression.weights.optimum import find_optimum

Places = str | Mapping[Any, float] | Iterable[Any]


def curve(
    formula: str,
    *,
    guess: str | Mapping[str, float | str | Sequence[float]] | None = None,
    range: str | Sequence[float] | None = None,
    response: str = "normal",
    criterion: str = "D",
    points: Places | None = None,
    runs: int | None = None,
    factor: str | Sequence[str] | Mapping[str, Any] | None = None,
    where: str | Sequence[str] = (),
    target: str | Sequence[str] = (),
    worst_case: bool = False,
    sd: str | float | None = None,
    earlier: Places | None = None,
    at_least: Places | None = None,
    exact: bool = False,
    apart: float | None = None,
    enough: str | float | Sequence[float] | None = None,
) -> CurveVerdict:
    """Find where to measure to fit a curve, or check places of your own.

    Parameters
    ----------
    formula : str
        In x, such as ``V*x/(K+x)``. Every other name is a parameter. It is never executed.
        ``linear`` and ``quadratic`` stand for those polynomials.
    guess : str or mapping, optional
        A value for each parameter, as in ``V=1,K=2``. A range, such as ``K=1..3`` or a pair of
        numbers, is a uniform prior. A linear model needs none.
    range : str or pair of numbers, optional
        The values that x may take: ``0..10``, a list such as ``0,5,10``, or ``0..1,4..6``.
    response : {"normal", "binary", "probit", "cloglog", "count"}
        For a yes or no, the formula is the chance's logit, probit or complementary log-log. For a
        count it is the logarithm of the mean.
    criterion : {"D", "A", "I", "G", "E"}
        What is made small: the volume of the estimates' errors, the sum of their variances, the
        mean variance of a prediction, its highest variance, or the variance in the worst direction.
    points : str, mapping or numbers, optional
        A design to check, as in ``1:2,5:1``. A place with no weight has weight 1.
    runs : int, optional
        Also share out this many runs among the points.
    factor : str, sequence of str, or mapping, optional
        In place of `range`, up to 8 factors with their own names, as in ``dose=0..10``. A place
        then has a value for each, as in ``(0.5,-1)``.
    where : str or sequence of str, optional
        Constraints on the factors, such as ``x^2+y^2<=1``, or ``x+y+z=1`` for a mixture.
    target : str or sequence of str, optional
        What is wanted, if not all the parameters: formulas in them, such as ``-a/b``. ``at(2)`` is
        the formula's value at 2.
    worst_case : bool
        Make the lowest efficiency over the ranges of the guesses high, and not their mean.
    sd : str or float, optional
        The noise's standard deviation, as a formula in x and ``mean``.
    earlier : str or mapping, optional
        Runs that were made already, as in ``0:10,75:10``. `runs` then says how many are added.
    at_least : str or mapping, optional
        Minimum shares of the new runs, as in ``0:0.5``.
    exact : bool
        Place the `runs` freely, and not just at the points of the optimal weights.
    apart : float, optional
        The least distance between two runs of an exact design.
    enough : float, str or sequence of float, optional
        A standard error for all targets, or one for each. The result has the runs that it needs.

    Returns
    -------
    CurveVerdict

    Warns
    -----
    UserWarning
        If a name such as ``Vx`` may be a product, or the formula looks like a chance or a mean
        count where its logit or logarithm is expected. Also if a classical design had to be shrunk.

    Examples
    --------
    >>> best = dl.curve("V*x/(K+x)", guess={"V": 1, "K": 2}, range=(0, 10), runs=12)
    >>> best.points.round(4).tolist(), best.runs.tolist(), best.optimal
    ([1.4286, 10.0], [6, 6], True)
    >>> round(dl.curve("quadratic", range="-1..1", target="at(2)").loss, 6)
    49.0
    """
    model = parse_curve(
        formula,
        guess,
        range,
        response,
        criterion,
        factor=factor,
        where=where,
        target=target,
        worst_case=worst_case,
        sd=sd,
        earlier=earlier,
        at_least=at_least,
        runs=runs,
    )
    design = None if points is None else parse_points(points, model.region)
    wishes = parse_wishes(model, runs, exact, apart, enough)
    name = classical_name(points, model.region)
    for note in filter(None, [*notes_on(model), name and note_on_size(name, model.region)]):
        warnings.warn(note, stacklevel=2)
    return judge(find_optimum(model), design, wishes)
