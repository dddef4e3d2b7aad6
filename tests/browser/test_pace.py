"""Every page with a form, used as people do: with no Enter, no waiting, and changes of mind."""

import csv
import io
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from designlab import read_design
from designlab.files.write.writing import FORMATS
from tests.browser.test_questionnaires import set_role
from tests.browser.test_sharing import shared
from tests.files.read.test_ngene import SYNTAX, TABLE
from tests.files.read.test_reading import PLAIN, text
from tests.publishing.reading import data_in
from tests.questionnaire.test_choices import design

# A hosted app is some way off, which gives the visitor time to act before it has answered.
DISTANCE = """
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (data) {
  setTimeout(() => send.call(this, data), window.delay ?? 250);
};
"""
# Over a slow line, the server's messages come one by one, and the page shows each state between.
TRICKLE = """
const listen = WebSocket.prototype.addEventListener;
let queue = Promise.resolve();
WebSocket.prototype.addEventListener = function (type, listener) {
  const slowly = (event) => {
    const pause = event.data.byteLength < 12 ? 150 : 0; // those that tell whether a run is going
    queue = queue.then(() => listener(event));
    queue = queue.then(() => new Promise((go) => setTimeout(go, pause)));
  };
  listen.call(this, type, type === "message" ? slowly : listener);
};
"""
ATTRIBUTES = "Size: S, M, L\nLid: yes, no"


@pytest.fixture
def visitor(visitor):
    visitor.page.add_init_script(DISTANCE)
    return visitor


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def runs_in(data):
    return Counter(float(row["x"]) for row in rows(data))


def press(visitor, name, role="button"):
    """And go on at once."""
    visitor.page.get_by_role(role, name=name).first.click()


def undo(visitor):
    """The address passes through the state before it, so it says nothing until the page rests."""
    press(visitor, "Undo")
    expect(visitor.page.locator("button[aria-busy=true]")).to_have_count(0)
    visitor.settle_fully()


def assert_no_download(visitor, name):
    started = []
    visitor.page.on("download", lambda download: started.append(download))
    press(visitor, name)
    visitor.page.wait_for_timeout(1500)
    expect(visitor.page.locator("button[aria-busy=true]")).to_have_count(0)
    visitor.page.wait_for_timeout(1000)
    assert started == []


@pytest.mark.tour
def test_curves_gives_the_file_of_what_was_typed(visitor):
    visitor.open("/curves")
    for runs in (60, 35, 80):
        visitor.write("Number of runs", str(runs))
        assert runs_in(visitor.download("The runs as CSV")).total() == runs
    visitor.write("Points, typed", "1,4")
    assert runs_in(visitor.download("The runs as CSV")) == {1: 40, 4: 40}
    visitor.write("Range of x", "0..20")
    visitor.write("Points, typed", "2,20")
    assert runs_in(visitor.download("The runs as CSV")) == {2: 40, 20: 40}


def test_the_answer_to_one_change_does_not_pass_for_that_to_the_next(visitor):
    visitor.open("/curves?points=1,10")
    visitor.page.evaluate("window.delay = 2000")
    visitor.field("Number of runs").fill("30")
    visitor.field("Points, typed").fill("2,10")
    visitor.page.wait_for_timeout(1200)
    assert runs_in(visitor.download("The runs as CSV")) == {2: 15, 10: 15}


def test_there_is_no_file_while_a_field_has_a_fault(visitor):
    visitor.open("/curves")
    visitor.write("Number of runs", "0")
    assert_no_download(visitor, "The runs as CSV")
    expect(visitor.field("Number of runs")).to_be_focused()
    visitor.write("Number of runs", "10")
    visitor.write("Points, typed", "2,50")
    assert_no_download(visitor, "The runs as CSV")
    visitor.sees("lies outside the range")
    visitor.page.reload()
    expect(visitor.field("Points, typed")).to_have_value("2,50")
    visitor.write("Range of x", "0..50")  # the other way to mend it
    assert runs_in(visitor.download("The runs as CSV")) == {2: 5, 50: 5}


def test_curves_changes_one_thing_at_a_time(visitor):
    visitor.open("/curves")
    visitor.write("Points, typed", "1,5,10")
    visitor.write("Number of runs", "60")
    undo(visitor)
    assert visitor.link() == {"points": "1,5,10"}
    visitor.write("Range of x", "0..20")
    visitor.write("Guesses", "V=1,K=3")
    visitor.write("Formula", "V*x/(K+x")
    undo(visitor)
    link = visitor.link(range="0..20", guess="V=1,K=3", formula="V*x/(K+x)", points="1,5,10")
    assert "ghost" not in link
    visitor.type("Range of x", "0..6")
    visitor.sees("leaves out what you had at x = 10")
    undo(visitor)
    visitor.link(range="0..20", points="1,5,10")
    visitor.write("Formula", "V*x/(K+x")
    press(visitor, "Start again")
    visitor.link(formula="V*x/(K+x)", range="0..10")
    expect(visitor.status).to_contain_text("Not optimal")


@pytest.mark.parametrize(
    ("path", "label", "typed"),
    [
        ("/", "Weights, typed", "2:1,9:1"),  # which is refused
        ("/across-k", "To K", "12"),
        ("/paper", "Attributes K", "9"),
        ("/learn", "Your answer", "0.25"),
        ("/curves", "Formula", "V*x/(K+x)+c"),
        ("/build", "Attributes, one a line", ATTRIBUTES),
        ("/check", "Interactions, one a line", "Fare*Seat"),
    ],
)
def test_typing_survives_another_page_back_and_a_reload(visitor, path, label, typed):
    page = visitor.page
    visitor.open(path)
    if path == "/check":
        page.get_by_text("Opt-out, interactions").click()
    title = page.title().partition(" ·")[0]
    other = "Learn" if path == "/paper" else "Paper"
    visitor.write(label, typed)
    press(visitor, other, "link")
    visitor.is_on(other)
    page.go_back()
    expect(visitor.field(label)).to_have_value(typed)

    press(visitor, other, "link")
    visitor.is_on(other)
    page.reload()
    visitor.settle_fully()
    press(visitor, title, "link")
    expect(visitor.field(label)).to_have_value(typed)

    visitor.settle_fully()
    visitor.write(label, typed + "0")
    page.reload()
    expect(visitor.field(label)).to_have_value(typed + "0")

    press(visitor, other, "link")
    visitor.is_on(other)
    press(visitor, title, "link")
    visitor.is_on(title)
    visitor.settle_fully()
    visitor.write(label, typed)
    page.go_back()  # with the cursor still in the field
    visitor.is_on(other)
    page.go_forward()
    expect(visitor.field(label)).to_have_value(typed)


def test_explore_shares_and_saves_what_was_typed(visitor):
    visitor.open("/?K=6&w=3:1,6:1&tab=table")
    visitor.write("Weights, typed", "2:1,6:3")
    table = rows(visitor.download("Download as CSV"))
    assert [float(row["weight"]) for row in table] == [0, 0.25, 0, 0, 0, 0.75]
    visitor.write("Weights, typed", "1:1,3:1")
    assert "w=1:1,3:1" in visitor.shared_link()
    visitor.write("Attributes K", "12")
    assert b"K = 12" in visitor.download("Save this chart as SVG")
    visitor.write("Attributes K", "9")
    assert "p = 129" in str(data_in(shared(visitor, "Figure", "one HTML file")))


def test_quick_clicks_on_K_carry_the_weights_along(visitor):
    visitor.open("/?K=8&w=4:1,8:1")
    for pause in (300, 200, 100, 0):
        visitor.page.get_by_test_id("stNumberInputStepDown").first.click()
        visitor.page.wait_for_timeout(pause)
    visitor.link(K="4")
    visitor.settle_fully()
    expect(visitor.field("Attributes K")).to_have_value("4")
    assert visitor.link(K="4")["w"].endswith(",4:0.5")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)


def test_a_click_on_a_stepper_counts_though_an_answer_has_put_an_old_number_back(visitor):
    visitor.open("/?K=8&w=4:1,8:1")
    visitor.settle_fully()
    down = visitor.page.get_by_test_id("stNumberInputStepDown").first
    for delay in (3000, 6000):
        visitor.page.evaluate(f"window.delay = {delay}")
        down.click()
        visitor.page.wait_for_timeout(500)  # in which Streamlit sends it
    expect(visitor.field("Attributes K")).to_have_value("6")
    expect(visitor.field("Attributes K")).to_have_value("7")
    visitor.page.evaluate("window.delay = 250")
    down.click()
    visitor.link(K="5")


def test_build_downloads_and_shares_the_form_as_it_stands(visitor):
    visitor.open("/build")
    visitor.write("Attributes, one a line", ATTRIBUTES)
    visitor.write("Sets (questions)", "6")
    built = read_design(visitor.download("CSV, long")).questionnaire
    assert ([a.name for a in built.attributes], len(built)) == (["Size", "Lid"], 6)
    visitor.write("Sets (questions)", "12")
    assert "pairs=12" in visitor.shared_link()
    visitor.write("Sets (questions)", "2")
    assert_no_download(visitor, "Excel")
    visitor.sees("at least 3 pairs")
    visitor.sees("from before your changes")
    press(visitor, "Drop my changes")
    expect(visitor.field("Sets (questions)")).to_have_value("12")
    expect(visitor.page.get_by_role("alert")).to_have_count(0)
    visitor.write("Sets (questions)", "9")
    visitor.page.keyboard.press("Enter")
    visitor.link(pairs="9", design=...)


def test_a_download_waits_through_the_pause_between_two_runs(visitor):
    visitor.page.add_init_script(TRICKLE)
    visitor.open("/build?K=3&degree=1&pairs=4")
    visitor.write("Sets (questions)", "8")
    assert len(read_design(visitor.download("CSV, long")).questionnaire) == 8


def test_a_bare_address_opens_the_pages_start_and_other_pages_keep_their_places(visitor):
    visitor.open("/?K=9&w=equal")
    visitor.click("Curves", role="link")
    visitor.is_on("Curves")
    visitor.type("Range of x", "0..20")
    visitor.link(range="0..20")
    visitor.settle_fully()
    visitor.open("/curves")
    visitor.settle_fully()
    assert visitor.link() == {}
    expect(visitor.field("Range of x")).to_have_value("0..10")
    visitor.click("Explore pairs", role="link")
    visitor.link(K="9")


def test_builds_ticks_survive_a_reload_but_stay_off_another_link(visitor):
    opt_out = visitor.page.get_by_role("checkbox", name="none of these")
    visitor.open("/build")
    visitor.page.get_by_text("Every set also offers").click()
    visitor.sees("from before your changes")
    visitor.page.reload()
    expect(opt_out).to_be_checked()
    visitor.open("/build?K=3&degree=1&pairs=4")
    visitor.settle_fully()
    expect(opt_out).not_to_be_checked()


def opt_out_and_priors(page):
    opt_out = page.get_by_role("checkbox", name="none of these")
    return opt_out, page.get_by_role("textbox", name="Priors: the")


def test_checks_settings_survive_a_second_upload_and_a_reload(visitor):
    page = visitor.page
    opt_out, priors = opt_out_and_priors(page)
    first = FORMATS["long"].write(design(3))
    revised = b"\n".join(first.splitlines()[:-3])

    def shows(sets):
        visitor.sees(f"{sets} sets of 3 alternatives and an opt-out; known priors")
        expect(opt_out).to_be_checked()
        expect(priors).to_have_value("Lid=no: -0.4")
        visitor.sees("2 attributes")

    visitor.open("/check")
    visitor.upload("first.csv", first)
    visitor.sees("12 sets of 3 alternatives")
    page.get_by_text("Correct how it is read").click()
    visitor.settle_fully()
    set_role(visitor, "View", "left out")
    page.get_by_text("Opt-out, interactions").click()
    page.get_by_text("Every set also offers").click()
    priors.fill("Lid=no: -0.4")
    visitor.upload("again.csv", first)
    visitor.sees("Showing again.csv")
    priors.blur()
    shows(12)
    visitor.upload("revised.csv", revised)
    shows(11)
    page.reload()
    shows(11)
    visitor.upload("coffee.csv", text(PLAIN).encode())
    visitor.sees("so its layout is detected anew")
    visitor.upload("first.csv", first)
    shows(12)


def test_check_shows_an_ngene_model_and_changes_one_part_of_it(visitor):
    opt_out, priors = opt_out_and_priors(visitor.page)
    visitor.open("/check")
    visitor.upload("forest.ngd", f"{TABLE}||||||||||\n{SYNTAX}".encode())
    expect(opt_out).to_be_checked()
    expect(priors).to_have_value(re.compile("p: -0.05"))
    declared = priors.input_value()
    visitor.page.get_by_text("Every set also offers").click()
    visitor.sees("2 alternatives; known priors")
    visitor.sees("declares, with your changes")
    expect(priors).to_have_value(declared)
    press(visitor, "Drop my changes")
    expect(opt_out).to_be_checked()


def test_a_click_counts_though_the_page_moves_its_button(visitor):
    page = visitor.page
    visitor.open("/curves")
    visitor.write("Points, typed", "1,10")
    page.get_by_role("button", name="The runs as CSV").hover()
    with page.expect_download() as started:
        page.mouse.down()
        table = page.get_by_role("region", name="The points and their runs")
        expect(table.locator("tbody tr")).to_have_count(2)
        page.mouse.up()
    assert runs_in(started.value.path().read_bytes()) == {1: 12, 10: 12}


def test_one_back_returns_from_a_click_on_across_k(visitor):
    page = visitor.page
    visitor.open("/across-k?to=9")
    visitor.settle_fully()
    point = page.locator(".dl-chart .scatterlayer .point").last
    point.scroll_into_view_if_needed()
    visitor.settle()
    point.hover(force=True)
    expect(page.locator(".hoverlayer .hovertext").first).to_be_visible()  # plotly clicks on that
    point.click(force=True)
    visitor.link(w="optimal")
    expect(visitor.status).to_contain_text("Optimal")
    page.go_back()
    expect(page).to_have_url(re.compile(r"/across-k\?to=9$"))
    expect(visitor.status).to_contain_text("With K = 9")


def test_a_phone_is_taken_to_builds_answer(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.open("/build")
    expect(visitor.status).to_be_in_viewport(ratio=1)
    for count in ("16", "20"):
        visitor.write("Sets (questions)", count)
        visitor.page.get_by_role("button", name="Build", exact=True).click()
        visitor.link(pairs=count, design=...)
        visitor.settle_fully()
        expect(visitor.status).to_be_in_viewport(ratio=1)
    visitor.write("Sets (questions)", "1")
    visitor.page.get_by_role("button", name="Build", exact=True).click()
    expect(visitor.page.get_by_role("alert")).to_be_in_viewport(ratio=1)


def test_a_longer_search_goes_on_from_the_form_as_it_stands(visitor):
    visitor.open("/build?levels=3,2&sets=4&opt-out=1")
    visitor.write("Sets (questions)", "5")
    press(visitor, "Search longer")
    outcome = visitor.page.get_by_text(re.compile("The D-error fell|found nothing better"))
    expect(outcome).to_be_visible(timeout=120_000)  # two searches, in workers of low priority
    visitor.link(pairs="5", design=...)


def test_the_menu_scrolls_away_and_so_covers_nothing(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    visitor.open("/curves")
    menu = visitor.page.get_by_test_id("stMainMenu")
    expect(menu).to_be_in_viewport()
    visitor.page.mouse.move(200, 60)
    visitor.page.mouse.wheel(0, 150)
    expect(menu).not_to_be_in_viewport()
