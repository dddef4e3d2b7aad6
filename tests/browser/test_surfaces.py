import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from designlab.regression.gallery import SURFACES
from tests.browser.player import FingerPlayer, Player
from tests.browser.test_curves import pick
from tests.servers import eventually

# The centre of the ring that marks where the advised handle should go.
RING = """(panel) => {
  const rings = document.querySelectorAll(".dl-picture")[panel].querySelectorAll("path[fill=none]");
  const box = [...rings].at(-1).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}"""
ARROWS = {
    "right": "→",
    "right and up": "↗",
    "up": "↑",
    "left and up": "↖",
    "left": "←",
    "left and down": "↙",
    "down": "↓",
    "right and down": "↘",
}
NO_WEBGL = """{
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...more) {
    return kind.includes("webgl") ? null : getContext.call(this, kind, ...more);
  };
}"""

# Whether anything on the page does so in each of ten frames.
ASKS_FOR_FRAMES = """async () => {
  const ask = window.requestAnimationFrame;
  let count = 0;
  window.requestAnimationFrame = (callback) => {
    count += 1;
    return ask(callback);
  };
  for (let frame = 0; frame < 12; frame++) await new Promise((resolve) => ask(resolve));
  window.requestAnimationFrame = ask;
  return count >= 10;
}"""


@pytest.fixture
def visitor(visitor, request):
    """With no graphics card, WebGL takes seconds, so only the test of the solid has it."""
    if "solid" not in request.node.name:
        visitor.page.add_init_script(NO_WEBGL)
    return visitor


def play(visitor, hand, weighs_by_hand=False):
    """Does what the page says, a little inexactly, until it says Optimal."""
    for moves in range(25):
        advice = visitor.status.inner_text()
        if advice.startswith("Optimal") or "but the best" in advice:
            return moves
        if "add a point" in advice or ("Best weights" in advice and not weighs_by_hand):
            visitor.click("Add a point" if "add a point" in advice else "Best weights")
            continue
        if "Jump to the" in advice:
            assert "at 99." in advice  # only for the last bit
            visitor.click("Jump to the")
            continue
        is_a_bar = "the bar of" in advice
        name = re.search(r"(point|run) \d+", advice)[0]
        if not is_a_bar:
            way = re.search(rf"{name} (.*) to the ring", advice)[1]
            expect(visitor.page.locator(".dl-tag:visible")).to_have_text(f"{ARROWS[way]} {name}")
        handle = visitor.slider(f"weight of {name}" if is_a_bar else name)
        handle.scroll_into_view_if_needed()
        box = handle.bounding_box()
        x, y = visitor.page.evaluate(RING, int(is_a_bar))
        hand.press(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        hand.move(x - 20, y - 20)
        hand.move(x + 1, y - 1)
        expect(visitor.status).to_have_text(re.compile("let go|^Optimal|but the best"))
        hand.lift()
        visitor.settle()
    raise AssertionError(advice)


@pytest.mark.tour
def test_the_first_visit_is_won_with_the_mouse(visitor):
    visitor.open("/surfaces")
    expect(visitor.slider("point 4")).to_be_in_viewport(ratio=1)
    visitor.sees("A slice through the highest place, at x2 = −1")
    assert play(visitor, Player(visitor.page)) == 5
    visitor.link(points="optimal")
    visitor.sees("0.1458")
    rows = visitor.download("The runs as CSV").decode().split()
    assert (rows[0], len(rows)) == ("run,x1,x2,response", 25)
    visitor.click("Undo")
    expect(visitor.status).to_contain_text("Not optimal")


def test_it_is_won_by_hand_with_symmetric_points_together(visitor):
    visitor.open("/surfaces")
    visitor.click("Move symmetric points together")
    visitor.link(together="1")
    assert play(visitor, Player(visitor.page), weighs_by_hand=True) == 3


@pytest.mark.parametrize("name", list(SURFACES)[1:-1])
def test_the_gallery_is_won(visitor, name):
    visitor.open("/surfaces")
    first = visitor.status.inner_text()
    pick(visitor, "Gallery", name)
    visitor.sees(SURFACES[name].use)
    expect(visitor.status).not_to_have_text(first)
    assert play(visitor, Player(visitor.page)) > 2


def test_it_is_won_with_a_finger_on_a_phone(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.open("/surfaces")
    expect(visitor.slider("point 5")).to_be_in_viewport(ratio=1)
    assert play(visitor, FingerPlayer(visitor.page)) == 5


def test_it_is_won_with_keys(visitor):
    visitor.open("/surfaces?together=1")
    visitor.slider("point 2").focus()
    for key in ("ArrowLeft", "ArrowDown"):
        for _ in range(7):
            visitor.page.keyboard.press(key)
    expect(visitor.status).to_contain_text("Best weights")
    visitor.page.get_by_role("button", name="Best weights").press("Enter")
    expect(visitor.status).to_contain_text("Optimal")


def test_the_map_follows_the_pointer_and_a_point_comes_and_goes(visitor):
    visitor.open("/surfaces?where=x1%5E2%2Bx2%5E2<=1&points=grid")
    shades = visitor.page.locator(".dl-picture").first
    before = shades.inner_html()
    visitor.drag(visitor.slider("point 9"), right=150, up=150, release=False)
    assert shades.inner_html() != before
    visitor.page.mouse.up()
    visitor.click("Add a point")
    expect(visitor.slider("point 10")).to_be_visible()
    visitor.drag(visitor.slider("weight of point 10"), up=-100)
    expect(visitor.slider("point 10")).to_have_count(0)
    places = re.findall(r"\((.*?),(.*?)\)", visitor.link(points=...)["points"])
    assert max(float(x) ** 2 + float(y) ** 2 for x, y in places) == pytest.approx(1)


def test_step_runs_the_algorithm_to_its_end(visitor):
    visitor.open("/surfaces")
    for _ in range(4):
        expect(visitor.status).to_contain_text("Not optimal")
        visitor.click("Step")
    expect(visitor.status).to_contain_text("Optimal:")


def test_the_server_finds_the_best_weights_for_a_goal_with_kinks(visitor):
    visitor.open("/surfaces?criterion=E&points=central-composite")
    before = visitor.status.inner_text()
    visitor.click("Best weights")
    visitor.link(weights="best")
    expect(visitor.status).not_to_have_text(before)
    assert play(visitor, Player(visitor.page)) > 0
    visitor.link(points="optimal", weights=None)


def test_whole_runs_are_dragged_to_the_best_ones(visitor):
    visitor.open("/surfaces?exact=1&runs=7")
    assert play(visitor, Player(visitor.page)) <= 7
    expect(visitor.status).to_contain_text("the best 7 whole runs found")


def test_the_solid_can_be_turned(visitor):
    visitor.open("/surfaces")
    visitor.sees("as a surface under the plane p = 6")
    plot = visitor.page.locator(".dl-solid .dl-plot")
    eye = "(node) => node._fullLayout.scene._scene.getCamera().eye.x"
    before = plot.evaluate(eye)
    visitor.drag(plot, right=30)  # a longer one may turn it so far that it has the same x again
    visitor.page.wait_for_function(
        f"Math.abs(({eye})(document.querySelector('.dl-solid .dl-plot')) - {before}) > 0.2"
    )


@pytest.mark.parametrize(
    ("path", "turn"),
    [
        ("/surfaces", 80),
        ("/surfaces", 330),  # which ends outside the figure
        ("/surfaces?factor=x=0..1;y=0..1;z=0..1", 80),
    ],
)
def test_the_solid_keeps_its_angle_when_the_design_changes(visitor, path, turn):
    visitor.open(path)
    visitor.sees("as a surface under the plane")
    plot = visitor.page.locator(".dl-solid .dl-plot")
    eye = "(node) => node._fullLayout.scene._scene.getCamera().eye"
    heights = "(node) => String(node.data[0].z)"
    first = plot.evaluate(eye)
    visitor.drag(plot, right=turn, up=-15)  # with a tilt, even a full turn ends elsewhere
    visitor.settle_fully()
    turned = plot.evaluate(eye)
    assert turned != pytest.approx(first, abs=0.2)
    before = plot.evaluate(heights)
    if "factor" in path:
        visitor.click("Step")
    else:
        visitor.drag(visitor.slider("point 1"), right=20, up=20)
    eventually(lambda: plot.evaluate(heights) != before)
    visitor.settle_fully()
    assert plot.evaluate(eye) == pytest.approx(turned, abs=0.01)


def test_the_solid_asks_for_no_more_frames_once_its_page_is_left(visitor):
    visitor.open("/surfaces")
    for _ in range(2):
        visitor.sees("as a surface under the plane p = 6")
        assert visitor.page.evaluate(ASKS_FOR_FRAMES)
        visitor.click("Curves", role="link")
        visitor.is_on("Curves")
        visitor.settle_fully()
        assert not visitor.page.evaluate(ASKS_FOR_FRAMES)
        visitor.page.go_back()


def test_with_more_factors_the_classical_designs_are_loaded_and_improved(visitor):
    visitor.open("/surfaces")
    pick(visitor, "Gallery", "The cube")
    visitor.click("Box–Behnken")
    visitor.sees("The efficiency is 77.23%, with 13 points.")
    pick(visitor, "Up", "x3")
    pick(visitor, "Through", "The middle")
    visitor.sees("above p = 10, at x2 = 0")
    visitor.click("Step")
    visitor.sees("with 14 points")
    visitor.click("Grid of three levels")
    visitor.sees("with 27 points")
    visitor.click("Best weights")
    expect(visitor.status).to_contain_text("Optimal:")


def test_a_table_from_another_tool_is_checked(visitor):
    visitor.open("/surfaces?" + urlencode({"factor": "time=10..30; heat=60..90"}))
    visitor.click("From a file")
    visitor.upload("runs.csv", b"time;temp\n10;60")
    visitor.sees("no column for heat")
    rows = (f"{time};{heat}" for time in (10, 20, 30) for heat in (60, 75, 90))
    visitor.upload("runs.csv", "\n".join(["Time (min);heat", *rows]).encode())
    visitor.sees("Read 9 rows, each as one run.")
    expect(visitor.status).to_contain_text("97.40% efficiency")
    visitor.link(runs="9")


def test_a_refused_table_is_explained_in_sight_and_the_advice_works(visitor):
    visitor.open("/surfaces?" + urlencode({"factor": "time=10..30; temp=60..90"}))
    corners = b"time;temp\n10;60\n30;60\n10;90\n30;90\n"
    table = corners + b"20;75\n5,86;75\n34,14;75\n20;53,8\n20;96,2"
    wider = "time=5.86..34.14; temp=53.8..96.2"
    visitor.click("From a file")
    visitor.upload("runs.csv", table)
    expect(visitor.page.get_by_text(f"Widen the factors to {wider}")).to_be_in_viewport(ratio=1)
    visitor.page.keyboard.press("Escape")
    visitor.type("Factors", wider)
    visitor.click("From a file")
    expect(visitor.page.get_by_text("Widen the factors")).to_have_count(0)
    visitor.upload("runs.csv", table)
    expect(visitor.page.get_by_text("Read 9 rows")).to_be_in_viewport(ratio=1)
    visitor.sees("The number of runs is now 9.")


def test_a_constraint_typed_without_enter_cuts_the_points_and_back_brings_them(visitor):
    visitor.open("/surfaces?points=(-1,-1),(-1,1),(1,-1),(1,1),(0,0),(0,1),(1,0)")
    visitor.write("Constraints", "x1+x2<=1")
    visitor.page.get_by_role("heading").first.click()
    visitor.sees("The new region leaves out what you had at (1,1).")
    visitor.page.go_back()
    expect(visitor.slider("point 7")).to_be_visible()


def test_a_constraint_that_a_drag_sends_cuts_the_dragged_design(visitor):
    visitor.open("/surfaces?points=(-1,-1),(-1,1),(1,-1),(1,1),(0,0),(0,1),(1,0)")
    visitor.write("Constraints", "x1+x2<=1")
    visitor.drag(visitor.slider("point 1"), right=30, up=30, release=False)
    visitor.link(where="x1+x2<=1")
    visitor.settle()
    visitor.page.mouse.move(250, 520)
    visitor.page.mouse.up()
    visitor.settle_fully()
    visitor.sees("The new region leaves out what you had at (1,1).")
    expect(visitor.page.get_by_text("Something is wrong")).to_have_count(0)
    expect(visitor.slider("point 7")).to_have_count(0)
    points = visitor.link(points=...)["points"]
    assert (points.count("("), "(-1,-1)" in points) == (6, False)
    visitor.click("Undo")
    expect(visitor.slider("point 7")).to_be_visible()


def test_one_factor_is_taken_to_curves(visitor):
    visitor.open("/surfaces")
    visitor.type("Factors", "dose=0..10")
    visitor.click("Open it in Curves")
    visitor.is_on("Curves")
    expect(visitor.status).to_contain_text("Not optimal")


@pytest.mark.parametrize(("count", "goes_on"), [(14, False), (15, True)])
def test_a_table_says_so_just_when_it_goes_on(visitor, count, goes_on):
    places = [f"({x},{y})" for x in (-1, -0.5, 0.5, 1) for y in (-1, -0.5, 0.5, 1)]
    visitor.open(f"/surfaces?points={','.join(places[:count])}")
    table = visitor.page.get_by_role("region", name="The points and their runs")
    expect(table.locator("tbody tr")).to_have_count(count)
    hidden = table.evaluate("(node) => node.scrollHeight - node.clientHeight")
    assert (hidden > table.locator("tr").last.bounding_box()["height"] / 2) == goes_on
    expect(visitor.page.get_by_text(f"to see all {count} rows")).to_have_count(int(goes_on))


def test_the_keys_are_named_only_where_there_are_handles(visitor):
    visitor.open("/surfaces")
    keys = visitor.page.locator(".dl-keys")
    # This browser has touch, where the keys are never named.
    visitor.page.add_style_tag(content=".dl-foot .dl-keys { display: block; }")
    expect(keys).to_be_visible()
    pick(visitor, "Gallery", "The cube")
    visitor.sees("above p = 10")
    expect(keys).to_be_hidden()
    expect(visitor.page.get_by_role("button", name="Save this chart as SVG")).to_be_visible()
