"""What every diagram must do, and that the browser's arithmetic is Python's."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from designlab import Design, Model, check
from designlab.charts import diagrams, style
from designlab.charts.live import problem_data
from designlab.dashboard.pages.learn.algorithms import STEPS
from designlab.dashboard.pages.learn.contents import CHAPTERS
from designlab.lesson import algorithms, geometry, line
from tests import brute
from tests.browser.player import FingerPlayer

# A handle of each diagram, and a direction in which it has room.
HANDLES = {
    "line": ("Measurement 1", -1, 0),
    "ellipse": ("Measurement 1", -1, 0),
    "determinant": ("Share of pairs at depth 4", -1, 0),
    "bound": ("Weight of depth 1", 0, 1),
    "theorem": ("Your design, on the map of log det M", 0, -1),
    "proof": ("α, the share that is moved", 1, 0),
    "symmetry": ("α, the share of the renamed design", 1, 0),
    "algorithms": ("Weight of depth 1", 0, 1),
    "regression": ("point 1", 1, 0),
}


def shown(visitor):
    pictures = visitor.page.locator(".dl-picture").all()
    return visitor.status.inner_text(), pictures[0].inner_html() + pictures[1].inner_html()


@pytest.mark.parametrize("step", HANDLES)
def test_it_follows_the_pointer_and_its_link_opens_the_same(visitor, step):
    name, right, up = HANDLES[step]
    visitor.open(f"/learn?step={step}")
    before = shown(visitor)
    visitor.drag(visitor.slider(name), 40 * right, 40 * up, release=False)
    during = shown(visitor)
    assert during[0] != before[0]
    assert during[1] != before[1]
    visitor.page.mouse.up()
    visitor.page.wait_for_url(lambda address: "&" in address)
    visitor.open(visitor.page.url.removeprefix(visitor.url))
    expect(visitor.status).to_have_text(during[0])


@pytest.mark.parametrize(
    ("step", "link"),
    [
        ("line", {"line": "-0.1,-0.2,0.1,0.3"}),
        ("proof", {"alpha": "0.45"}),
        ("regression", {"points": "-0.3:0.3333333333,0:0.3333333333,0.9:0.3333333333"}),
    ],
)
def test_no_key_press_is_lost(visitor, step, link):
    visitor.open(f"/learn?step={step}")
    visitor.slider(HANDLES[step][0]).focus()
    for press in range(30):
        visitor.page.keyboard.press("ArrowRight")
        visitor.page.wait_for_timeout(press % 5 * 25)  # so that the server's answers come between
    visitor.link(**link)


@pytest.mark.parametrize("step", CHAPTERS)
def test_on_a_phone_nothing_is_too_wide_and_a_handle_is_in_view(visitor, step):
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 844})
    visitor.open(f"/learn?step={step}")
    expect(
        page.locator(".dl-knob, .dl-handle, [data-testid=stCheckbox], .dl-plot").first
    ).to_be_in_viewport()
    too_wide = page.locator("[data-testid=stMain], .katex-display, table").evaluate_all(
        "nodes => nodes.filter((x) => x.scrollWidth > x.clientWidth + 2).map((x) => x.innerText)"
    )
    assert too_wide == []
    page.get_by_text("Hint", exact=True).scroll_into_view_if_needed()
    following, menu = page.get_by_role("button", name="Next →"), page.get_by_test_id("stMainMenu")
    box = following.bounding_box()
    assert box["x"] + box["width"] <= menu.bounding_box()["x"]


def test_a_finger_drags_without_scrolling(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.open("/learn?step=bound")
    box, finger = visitor.slider(4).bounding_box(), FingerPlayer(visitor.page)
    finger.press(box["x"], box["y"])
    for down in range(10, 120, 10):
        finger.move(box["x"], box["y"] + down)
    finger.lift()
    expect(visitor.slider(4)).to_have_attribute("aria-valuenow", "0")
    expect(visitor.page.get_by_role("heading", level=1)).to_be_in_viewport()


def test_a_diagram_saves_as_a_picture(visitor):
    visitor.open("/learn?step=proof")
    svg = ElementTree.fromstring(visitor.download("Save this chart as SVG"))
    assert {"tangent", "The change in log det M"} <= set(svg.itertext())
    image = Image.open(io.BytesIO(visitor.download("Save this chart as PNG")))
    assert image.width == 1920
    assert (47, 127, 212) in {colour for _, colour in image.convert("RGB").getcolors(10**6)}


def test_the_colours_are_those_of_the_formulas(compute):
    found = compute("diagram/marks.js", "[m.YOURS, m.OPTIMUM, m.VIOLATION, m.NEUTRAL, m.DEGREES]")
    assert found == [
        style.YOURS,
        style.OPTIMUM,
        style.VIOLATION,
        style.NEUTRAL,
        list(style.DEGREES),
    ]


@pytest.mark.parametrize("algorithm", STEPS)
def test_the_runs_are_pythons(compute, algorithm):
    rng = np.random.default_rng(3)
    for K in range(3, 13):
        for weights in (np.ones(K), rng.dirichlet(np.ones(K)), np.eye(K)[-1]):
            start = Design(Model(K), weights)
            expected = [x.design.weights for x in algorithms.run(STEPS[algorithm], start, 20)]
            found = compute(
                "learn/steps.js",
                "m.run(problem, algorithm, start, 20).map((x) => x.weights)",
                problem=problem_data(start.model),
                algorithm=algorithm,
                start=start.weights.tolist(),
            )
            assert np.array(found) == pytest.approx(np.array(expected), abs=1e-9)


def test_the_proofs_curve_and_slope_are_those_of_explicit_matrices(compute):
    rows, rng = brute.all_pairs([2] * 3, 3), np.random.default_rng(4)
    for depth in (1, 2, 3) * 4:
        design, alpha = Design(Model(3), rng.dirichlet(np.ones(3))), rng.random()
        M, other = (brute.information(rows, w) for w in (design.to_dict(), {str(depth): 1}))

        def gain(alpha, M=M, other=other):
            return np.log(np.linalg.det((1 - alpha) * M + alpha * other) / np.linalg.det(M))

        found, slope, summit = compute(
            "learn/proof.js",
            "((x) => [x.gain(alpha), x.slope, x.summit])(new m.Path(data, weights, depth))",
            data=diagrams.design(design),
            weights=design.weights.tolist(),
            depth=depth,
            alpha=alpha,
        )
        assert found == pytest.approx(gain(alpha))
        assert slope == pytest.approx((gain(1e-6) - gain(-1e-6)) / 2e-6, abs=1e-5)
        assert gain(summit) >= max(map(gain, np.linspace(0, 0.99, 100))) - 1e-12


def test_a_contour_is_level(compute):
    data = problem_data(Model(3))
    for goal, shortfall in {
        "determinant": lambda verdict: 7 * np.log(16 / 7) - verdict.log_det,
        "variance": lambda verdict: verdict.variance.max() - 7,
    }.items():
        contour = compute("learn/triangle.js", "m.contour(data, goal, 0.05)", data=data, goal=goal)
        found = [shortfall(check(Design(Model(3), weights))) for weights in contour]
        assert found == pytest.approx([0.05] * 72, abs=0.003)


def test_the_gain_of_a_renaming_is_that_of_the_drawn_matrices(compute):
    data = diagrams.symmetry(0)
    first, second = np.array(data["matrices"])
    ratio = np.linalg.det(0.7 * first + 0.3 * second) / np.linalg.det(first)
    assert compute("learn/symmetry.js", "m.gain(data, 0.3)", data=data) == pytest.approx(
        np.log(ratio)
    )


def test_the_fits_and_their_ellipse_are_pythons(compute):
    places = [-0.8, 0.1, 0.1, 0.55]
    data = diagrams.studies_of_a_line(places)
    studies = "new m.Studies(data.state, data)"
    fits, R = compute("learn/studies.js", f"[{studies}.fits, {studies}.design.R]", data=data)
    measured = np.polyval(data["truth"][::-1], places) + data["noise"]
    assert np.array(fits) == pytest.approx(np.polyfit(places, measured.T, 1)[::-1].T)
    outline = compute("learn/ellipse.js", "m.outline({ R, points })", R=R, points=places)
    radii = brute.quadratic(np.array(outline), 4 * line.information(places))
    assert radii == pytest.approx(geometry.RADIUS_95**2)


@pytest.mark.parametrize(
    "address", ["/paper", "/paper?tab=theorems-4-6", "/paper?tab=tables", "/?K=8&tab=formulas"]
)
def test_on_a_phone_no_formula_is_cut_off(visitor, address):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.open(address)
    visitor.page.wait_for_selector(".katex-display")
    visitor.page.evaluate("document.fonts.ready")
    formulas = visitor.page.locator(".katex-display")
    assert max(formulas.evaluate_all("all => all.map(x => x.scrollWidth - x.clientWidth)")) <= 2
