"""How soon a busy worker is gone, once its work is no longer wanted."""

import asyncio
import random
import time

import psutil

from designlab.dashboard.jobs.queues import BACKGROUND_NICENESS
from tests import servers
from tests.benchmarks.measure import report
from tests.benchmarks.sessions import Session, opened

LIMIT = 8  # seconds for a search
LINKS = {
    "build": "K=20",  # whose single steps are the longest
    "across-k": "levels=2,3,4,5,6,7,8&shown=3&criterion=A&to=200",
}


async def seconds_until_gone(server, page, way):
    async with opened(server.url, random) as socket:
        session = Session(socket, page)
        await session.send(LINKS[page])
        await session.stay(4)
        children = psutil.Process(server.pid).children()
        (worker,) = (child for child in children if child.nice() == BACKGROUND_NICENESS)
        since = time.time()
        if way == "Stop":
            await session.send(widget="Stop and keep the best so far", trigger_value=True)
        elif way == "another input":
            await session.send("")
        elif way == "a closed tab":
            await socket.close()
        else:
            since += LIMIT - 4  # counted from the request, before the worker had started
        while worker.is_running():
            await asyncio.sleep(0.02)
        return time.time() - since


def main():
    for page in LINKS:
        ways = ["another input", "a closed tab"]
        if page == "build":
            ways += ["Stop", "the time limit"]
        for way in ways:
            with servers.dashboard(DESIGNLAB_SEARCH_SECONDS=str(LIMIT)) as server:
                taken = asyncio.run(seconds_until_gone(server, page, way))
            report(f"/{page}: worker gone after {way}", taken, "s", under=3)
