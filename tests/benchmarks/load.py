"""A class of visitors over real websockets, against servers started here on loopback."""

import asyncio
import random
import time
from contextlib import ExitStack
from statistics import quantiles
from tempfile import TemporaryDirectory
from urllib.request import Request

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from tests import servers
from tests.benchmarks.measure import report

PAUSE = 5  # seconds between one visitor's changes
CHANGES = 5
CLASS = 60
WAVES = 6
LARGER = (90, 120, 180, 240, 300, 400)
PLOTLY = "component/designlab.dashboard.figures.plotly/plotly.min.js"


class Session:
    """Speaks to Streamlit as its own page does."""

    def __init__(self, socket, page):
        self.socket, self.page, self.query, self.widgets = socket, page, "", {}

    async def rerun(self, query=None, widget=None, **value):
        """Seconds until the page is complete. A page that shows a fault raises."""
        message, start = BackMsg(), time.perf_counter()
        self.query = self.query if query is None else query
        message.rerun_script.query_string, message.rerun_script.page_name = self.query, self.page
        if widget:
            message.rerun_script.widget_states.widgets.add(id=self.widgets[widget], **value)
        await self.socket.send(message.SerializeToString())
        answered = False
        while True:
            reply = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 60))
            element = reply.delta.new_element
            kind = element.WhichOneof("type")
            if kind == "exception" or (kind == "alert" and element.alert.format in (1, 2)):
                raise AssertionError(str(element))
            if kind in ("number_input", "text_input"):
                self.widgets[getattr(element, kind).label.split(",")[0]] = getattr(element, kind).id
            answered |= kind == "bidi_component" or "dl-answer" in element.html.body
            if reply.HasField("page_info_changed"):
                self.query = reply.page_info_changed.query_string
            if reply.HasField("script_finished"):
                assert answered
                return time.perf_counter() - start


def change(session, rng):
    if session.page == "learn":
        return session.rerun(f"step={rng.randint(1, 7)}&w=3:{rng.randint(50, 90)},6:30,1:5")
    if session.page == "across-k":
        return session.rerun(widget="To K", double_value=rng.randint(10, 200))
    if session.page == "paper":
        return session.rerun(widget="Attributes K", double_value=rng.randint(3, 30))
    if rng.random() < 0.3:
        return session.rerun(widget="Attributes K", double_value=rng.randint(4, 40))
    return session.rerun(widget="Weights", string_value=f"1:{rng.random():.3f},2:3,4:1")


def opened(url, rng):
    cookie = {"Cookie": f"designlab={rng.random()}"}
    address = url.replace("http", "ws", 1) + "/_stcore/stream"
    return connect(address, additional_headers=cookie, max_size=None, proxy=None, open_timeout=60)


async def visit(url, rng, times):
    await asyncio.sleep(rng.uniform(0, PAUSE))
    page = rng.choices(["", "learn", "across-k", "paper"], [12, 6, 1, 1])[0]
    async with opened(url, rng) as socket:
        session = Session(socket, page)
        times.append(taken := await session.rerun())
        for _ in range(CHANGES):
            await asyncio.sleep(max(PAUSE - taken, 0))
            times.append(taken := await change(session, rng))


async def keep_building(url, rng, until):
    async with opened(url, rng) as socket:
        while time.perf_counter() < until:
            await Session(socket, "build").rerun(f"K=8&pairs=128&seed={rng.randrange(10**6)}")


async def lesson(url, visitors, processes, seed):
    """The 95th percentile in seconds, the number of errors, and the peak memory in megabytes."""
    times, peak, rng = [], 0, random.Random(seed)
    work = asyncio.gather(
        keep_building(url, rng, time.perf_counter() + PAUSE * CHANGES),
        *(visit(url, random.Random(rng.random()), times) for _ in range(visitors)),
        return_exceptions=True,
    )
    while not (await asyncio.wait([work], timeout=0.5))[0]:
        peak = max(peak, *(psutil.Process(p.pid).memory_info().rss / 2**20 for p in processes))
    errors = [error for error in work.result() if error]
    if errors:
        print("first error:", repr(errors[0])[:300])
    return quantiles(times, n=20)[-1], len(errors), peak


def largest_class(url, processes):
    held = 0
    for visitors in (CLASS, *LARGER):
        slow, errors, peak = asyncio.run(lesson(url, visitors, processes, visitors))
        report(f"  {visitors} visitors, {errors} errors, {peak:.0f} MB: 95th percentile", slow, "s")
        if slow >= 1 or errors or peak >= 690:
            break
        held = visitors
    return held


def first_download(url):
    start = time.perf_counter()
    servers.fetch(Request(f"{url}/{PLOTLY}", headers={"Accept-Encoding": "gzip"})).read()
    return time.perf_counter() - start


def main():
    with servers.dashboard() as server:
        for wave in range(1, WAVES + 1):
            slow, errors, peak = asyncio.run(lesson(server.url, CLASS, [server], wave))
            report(
                f"class {wave} of {CLASS} visitors, {errors} errors: 95th percentile",
                slow,
                "s",
                under=1,
            )
            report(f"class {wave}: peak memory", peak, "MB", under=690)
        report("a browser's one download of plotly.js", first_download(server.url), "s")
        report("largest class on one process", largest_class(server.url, [server]), "")
    with ExitStack() as stack:
        both = [stack.enter_context(servers.dashboard("designlab")) for _ in range(2)]
        url = stack.enter_context(servers.nginx(stack.enter_context(TemporaryDirectory()), both))
        report("largest class on two, behind nginx", largest_class(url, both), "")
