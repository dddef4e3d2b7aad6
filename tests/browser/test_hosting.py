"""docs/nginx.conf in front of two processes."""

import os
from urllib.request import Request

import psutil
import pytest
from playwright.sync_api import expect

from tests import servers
from tests.browser.visitor import Visitor
from tests.files.read.test_reading import PLAIN, text


@pytest.fixture
def site(browser, tmp_path):
    if not servers.NGINX:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx on PATH: install it.")
    with (
        servers.dashboard("designlab") as first,
        servers.dashboard("designlab") as second,
        servers.nginx(tmp_path, [first, second]) as url,
    ):
        yield url, [first, second]


def connections(process):
    return sum(x.status == "ESTABLISHED" for x in psutil.Process(process.pid).net_connections())


def test_everything_works_under_the_sub_path_and_survives_a_crash(browser, site):
    url, processes = site
    visitor = Visitor(browser.new_page(), url)
    visitor.open("/check")
    visitor.upload("mine.csv", text(PLAIN).encode())
    visitor.sees("Showing mine.csv")
    visitor.click("Build", role="link")
    assert visitor.download("CSV, long").count(b"\n") == 49

    visitor.click("Explore", role="link")
    visitor.drag(visitor.slider(3), up=40)
    weights = visitor.link(w=...)["w"]
    visitor.settle()
    verdict, shared = visitor.status.inner_text(), visitor.shared_link()
    assert shared.startswith(url)

    max(processes, key=connections).kill()
    visitor.page.reload()
    expect(visitor.status).to_have_text(verdict)
    assert visitor.link()["w"] == weights
    visitor.page.goto(shared)
    expect(visitor.status).to_have_text(verdict)
    assert servers.fetch(f"{url}/_stcore/health").read() == b"ok"
    assert servers.fetch(Request(f"{url}/?w={'1' * 30_000}")).status == 200
    assert visitor.errors == []
