"""Results in a notebook, their plots, and the lab."""

import html
import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from plotly.graph_objects import Figure

import designlab as dl
from tests.publishing.reading import data_in
from tests.servers import ROOT

SQUARE = {"factor": ["a=-1..1", "b=-1..1"]}
MIXTURE = {"factor": ["a=0..1", "b=0..1", "c=0..1"], "where": "a+b+c=1"}


def figure_in(shown):
    return data_in(html.unescape(re.search('srcdoc="(.*?)"', shown, re.DOTALL)[1]).encode())


def trace(figure, name):
    [found] = figure.select_traces({"name": name})
    return found


def test_a_verdict_shows_its_sentence_its_table_and_its_live_figure():
    verdict = dl.check(dl.Design(dl.Model(4), {1: 3, 2: 1}))
    shown = verdict._repr_html_()
    assert shown.index(str(verdict)) < shown.index("<td>0.75</td>") < shown.index("<iframe")
    assert figure_in(shown)["rounds"][0]["weights"] == [0.75, 0.25, 0, 0]
    verdict = dl.curve("quadratic", range="-1..1", points="-1:2,0.5:1,1:1", runs=8)
    shown = verdict._repr_html_()
    assert shown.index(str(verdict)) < shown.index("<td>4</td>") < shown.index("<iframe")
    assert figure_in(shown)["data"]["state"]["weights"] == [0.5, 0.25, 0.25]


def test_what_cannot_be_dragged_still_shows_its_verdict():
    verdict = dl.curve("linear", range="0..1", points=np.linspace(0, 1, 61))
    shown = verdict._repr_html_()
    assert (str(verdict) in shown, "There is no live figure" in shown) == (True, True)


def test_names_stay_text():
    attributes = [dl.Attribute("<b>Size", ("<i>S", "$5")), dl.Attribute("Lid", ("yes", "no"))]
    sets = dl.build(dl.Model(2, degree=1), 2, attributes=attributes)
    for result in (sets, dl.assess(sets)):
        assert "&lt;b&gt;Size" in result._repr_html_()
        assert "<i>" not in result._repr_html_()
    assert "<td>0.608696</td>" in dl.optimum(dl.Model(8))._repr_html_()


def test_the_plot_of_depths_has_the_papers_variances():
    """With all weight on depth 1 of two attributes, M = diag(2, 2, 4), by hand."""
    figure = dl.check(dl.Design(dl.Model(2, degree=2), {1: 1})).plot()
    assert isinstance(figure, Figure)
    assert trace(figure, "variance").y == pytest.approx([3, 4])
    assert trace(figure, "bound p").y == (3, 3)
    assert trace(figure, "above the bound").x == (2,)
    assert trace(figure, "weight").y == (1, 0)


def test_the_plot_of_a_line_is_its_parabola_and_breaks_between_windows():
    figure = dl.curve("linear", range="-1..-0.5,0.5..1", points="-0.5,0.5").plot()
    x, y = (np.array(trace(figure, "variance")[axis], dtype=float) for axis in "xy")
    assert y == pytest.approx(1 + 4 * x**2, nan_ok=True)
    assert (np.isnan(x).sum(), np.nanmin(np.abs(x))) == (1, 0.5)
    assert trace(figure, "above the bound").y == pytest.approx([5])


def test_a_map_has_the_variance_within_the_region_only():
    """For a plane with its runs at the corners of a square, v = 1 + a²/m₁ + b²/m₂."""
    points = [(a, b) for a in (-0.5, 0.5) for b in (-0.25, 0.25)]
    shades = trace(dl.curve("linear", **SQUARE, where="a+b<=1", points=points).plot(), "variance")
    a, b = np.meshgrid(shades.x, shades.y)
    expected = np.where(a + b <= 1 + 1e-9, 1 + 4 * a**2 + 16 * b**2, np.nan)
    assert np.array(shades.z, dtype=float) == pytest.approx(expected, nan_ok=True)


def test_a_map_through_the_tip_of_a_mixture_is_not_empty():
    factor = [f"{name}=0..1" for name in "abcd"]
    points = "(1,0,0,0):4,(0,1,0,0):4,(0,0,1,0):4,(0,0,0,1)"
    verdict = dl.curve("linear", factor=factor, where="a+b+c+d=1", points=points)
    assert "d = 1" in str(verdict)
    shades = np.array(trace(verdict.plot(), "variance").z, dtype=float)
    assert np.isfinite(shades).mean() > 0.4


def test_a_mixtures_map_is_its_triangle():
    """With a third of the runs at each pure ingredient, v = 3 (a² + b² + c²)."""
    shades = trace(dl.curve("linear", **MIXTURE).plot(), "variance")
    b, c = np.meshgrid(shades.x, shades.y)
    expected = np.where(b + c <= 1 + 1e-9, 3 * ((1 - b - c) ** 2 + b**2 + c**2), np.nan)
    assert np.array(shades.z, dtype=float) == pytest.approx(expected, nan_ok=True, rel=1e-6)


@pytest.mark.parametrize(
    "make",
    [
        lambda: dl.check(dl.Design(dl.Model(4), {4: 1}), "A"),
        lambda: dl.check(dl.optimum(dl.Model(levels=[2, 3, 3]))),
        lambda: dl.curve("quadratic", range="0,1,2,4", criterion="E", at_least="2:0.3"),
        lambda: dl.curve("quadratic", range="0..1", points="0,1"),
        lambda: dl.curve("a*exp(-b*x)", guess="a=1,b=1..2", range="0..5", worst_case=True),
        lambda: dl.curve("quadratic", range="0..1", runs=4, exact=True, earlier="0.5:2"),
        lambda: dl.curve("linear", **SQUARE, points=[(0, 0)]),
        lambda: dl.curve("linear", factor=["a=0,1", "b=0..1", "c=0..1"], target="b1"),
        lambda: dl.curve("linear", factor=["a=0..1", "b=0..1", "t=1..2"], where="a+b=1"),
    ],
)
def test_each_kind_of_result_plots_and_shows(make):
    verdict = make()
    assert "NaN" not in verdict.plot().to_json()
    assert html.escape(str(verdict)) in verdict._repr_html_()


def test_two_ingredients_are_plotted_as_the_message_advises():
    verdict = dl.curve("p*a+q*b+r*a*b", factor=["a=0..1", "b=0..1"], where="a+b=1")
    with pytest.raises(dl.DesignError, match=r"write \(1-a\) for b"):
        verdict.plot()
    figure = dl.curve("p*a+q*(1-a)+r*a*(1-a)", factor="a=0..1").plot()
    assert trace(figure, "points").x == pytest.approx(sorted(verdict.points[:, 0]))


def test_a_result_needs_no_plotly_until_it_is_plotted():
    shown = "dl.check(dl.optimum(dl.Model(4)))._repr_html_()"
    code = f"import sys, designlab as dl; {shown}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"streamlit", "plotly", "pandas"} & set(loaded)


def test_the_lab_is_stored_without_outputs_and_runs(tmp_path):
    lab = nbformat.read(ROOT / "docs/lab.ipynb", 4)
    cells = [cell for cell in lab.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    NotebookClient(lab, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    printed = "".join(output.get("text", "") for output in outputs)
    assert printed.splitlines() == [
        "highest v: 4.429",  # 31/7
        "mean v over the design: 3.000",
        "places in use: [-1.  0.  1.] with the weights [0.33 0.33 0.33]",
        "highest v: 3.000",
        "efficiency of your design: 0.839",  # the cube root of 0.0875 / (4/27)
    ]
    kinds = [kind for output in outputs for kind in output.get("data", ())]
    assert (kinds.count("text/html") >= 2, "application/vnd.plotly.v1+json" in kinds) == (
        True,
        True,
    )
