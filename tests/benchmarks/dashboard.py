from statistics import median

from tests import servers
from tests.benchmarks.measure import report
from tests.browser.visitor import Visitor

# From a pointer move until the frame that shows it has been rendered.
WATCH_DRAG = """() => {
  window.times = [];
  document.addEventListener("pointermove", (event) => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => times.push(performance.now() - event.timeStamp);
    channel.port2.postMessage(0);
  }));
}"""
# From the key that commits an input until the verdict has changed and been drawn.
WATCH_INPUT = """() => {
  window.answered = new Promise((resolve) => document.addEventListener("keydown", (event) => {
    const text = () => document.querySelector(".dl-verdict, .dl-answer")?.textContent;
    const before = text();
    const look = () => (!text() || text() === before ? requestAnimationFrame(look)
      : resolve(performance.now() - event.timeStamp));
    look();
  }, { once: true, capture: true }));
}"""
# When the title, and then the figure, are first there in a frame.
WATCH_LOAD = """window.appeared = Promise.all(["h1", ".dl-live:has(.dl-handle):has(svg)"].map(
  (selector) => new Promise((resolve) => {
    const look = () => (document.querySelector(selector) ? resolve(performance.now())
      : requestAnimationFrame(look));
    look();
  })
));"""


def drag(visitor, K):
    visitor.open(f"/?K={K}&w=equal")
    visitor.page.wait_for_selector(".dl-live .main-svg")
    visitor.drag(visitor.slider(K // 2), up=5, release=False)
    box = visitor.slider(K // 2).bounding_box()
    visitor.page.evaluate(WATCH_DRAG)
    for step in range(80):
        visitor.page.mouse.move(box["x"], box["y"] - step)
        visitor.page.wait_for_timeout(30)
    visitor.page.mouse.up()
    return median(visitor.page.evaluate("times"))


def first_visit(browser, url):
    """Seconds until the title, and from then until the handles and their picture are there."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    page = context.new_page()
    network = context.new_cdp_session(page)
    network.send("Network.enable")
    line = {"latency": 20, "downloadThroughput": 10e6 / 8, "uploadThroughput": 10e6 / 8}
    network.send("Network.emulateNetworkConditions", {"offline": False, **line})
    page.add_init_script(WATCH_LOAD)
    page.goto(url)
    title, figure = page.evaluate("appeared")
    context.close()
    return title / 1e3, (figure - title) / 1e3


def answer(visitor, control, key):
    control.focus()
    visitor.page.evaluate(WATCH_INPUT)
    visitor.page.keyboard.press(key)
    milliseconds = visitor.page.evaluate("answered")
    visitor.settle()
    return milliseconds


def change_K(visitor, Ks):
    visitor.open(f"/?K={Ks[0] - 1}")
    box, times = visitor.page.get_by_label("Attributes K"), []
    for K in Ks:
        box.fill(str(K))
        times.append(answer(visitor, box, "Enter"))
    return median(times)


def learn(visitor):
    page = visitor.page
    inputs = [
        ("1", lambda: page.get_by_label("Pool in A"), "Space", 500),
        ("2", lambda: page.get_by_role("slider").first, "ArrowLeft", 500),
        ("3", lambda: visitor.slider(1), "PageUp", 500),
        ("4", lambda: page.get_by_role("slider").first, "ArrowRight", 500),
        ("5", lambda: page.get_by_role("button", name="Step"), "Enter", 500),
        ("6", lambda: visitor.slider("Point 1"), "ArrowLeft", 500),
        (
            "7&response=choices&effect=0.5",
            lambda: page.get_by_role("button", name="New people"),
            "Enter",
            2000,
        ),
    ]
    for step, control, key, target in inputs:
        visitor.open(f"/learn?step={step}")
        times = [answer(visitor, control(), key) for _ in range(5)]
        report(f"Learn, an input in chapter {step[0]}", median(times), "ms", under=target)


def main():
    with servers.dashboard() as server, servers.chromium() as browser:
        titles, waits = zip(*(first_visit(browser, server.url) for _ in range(5)), strict=True)
        report("first visit at 10 Mbit/s, until the title", median(titles), "s")
        report("from the title until the figure can be dragged", median(waits), "s", under=0.5)
        visitor = Visitor(browser.new_page(viewport={"width": 1366, "height": 768}), server.url)
        for K in (8, 100):
            report(f"drag to redraw, K = {K}", drag(visitor, K), "ms", under=17)
            report(f"change of K, near {K}", change_K(visitor, range(K, K + 11)), "ms", under=400)
        learn(visitor)
