import io
import re

from PIL import Image
from playwright.sync_api import expect

from designlab.cli import main
from tests.browser.player import Player
from tests.browser.visitor import Visitor
from tests.files.read.test_reading import PLAIN, text


def test_the_shared_link_reopens_the_page(visitor):
    visitor.open("/paper?K=7&tab=every-k")
    visitor.page.goto(visitor.shared_link())
    visitor.sees("(7√34 − 19)/72")


def test_the_offline_page_is_live(visitor, tmp_path):
    visitor.open("/?K=8&w=paper")
    (tmp_path / "app.html").write_bytes(visitor.download("one HTML file"))
    main(["check", "-K", "8", "--weights", "paper", "-o", str(tmp_path / "shell.html")])
    # The command takes the optimum from its closed form, so the last digits may differ.
    shell, app = (
        re.sub(rb"(0\.\d{9})\d+", rb"\1", (tmp_path / name).read_bytes())
        for name in ("shell.html", "app.html")
    )
    assert hash(shell) == hash(app)  # pytest would take minutes to show a difference
    visitor.page.goto((tmp_path / "app.html").as_uri())
    visitor.sees("At depth 4 the variance")
    visitor.drag(visitor.slider(8), up=300)
    expect(visitor.status).to_contain_text("Singular")
    visitor.page.get_by_role("button", name="Jump to the optimum").click()
    expect(visitor.status).to_have_text(re.compile("^Optimal"))
    visitor.page.get_by_role("button", name="Try K = 9").click()
    assert len(Player(visitor.page).play(11)) > 1
    expect(visitor.status).to_contain_text("settled")
    visitor.page.get_by_role("button", name="Learn why").click()
    visitor.sees("A sum of logarithms is concave")
    visitor.page.get_by_role("button", name="Undo").click()
    expect(visitor.status).to_contain_text("Not optimal")


def test_charts_save_for_slides(visitor):
    visitor.open("/?K=8&w=paper")
    assert b"above the bound" in visitor.download("Save this chart as SVG")
    image = Image.open(io.BytesIO(visitor.download("Save this chart as PNG")))
    assert (image.size, image.getpixel((0, 0))[:3]) == ((1920, 1080), (255, 255, 255))


def test_embedded_in_a_course_page(visitor, url):
    visitor.page.goto(f"{url}/_stcore/health")
    visitor.page.set_content(
        f'<iframe src="{url}/?K=4&embed=true" width="900" height="740"></iframe>'
    )
    frame = visitor.page.frame_locator("iframe")
    handle = frame.get_by_role("slider", name="Weight of depth 2")
    expect(frame.locator(".dl-live .dl-plot")).to_be_in_viewport(ratio=1)
    visitor.drag(handle, up=60)
    expect(frame.get_by_label("Weights, typed")).to_have_value(re.compile("2:0.[67]"))
    expect(frame.get_by_role("link", name="Across K")).to_have_count(0)


def test_an_embedded_check_leads_out_of_its_frame_for_an_upload(visitor, context, url):
    visitor.page.goto(f"{url}/_stcore/health")
    frame = f'<iframe src="{url}/check?tab=pairs&embed=true" width="900" height="740"></iframe>'
    visitor.page.set_content(frame)
    with context.expect_page() as opening:
        visitor.page.frame_locator("iframe").get_by_role("link", name="in its own tab").click()
    outside = Visitor(opening.value, url)
    outside.sees("Showing a made-up example")
    assert outside.page.url == f"{url}/check?tab=pairs"
    outside.upload("coffee.csv", text(PLAIN).encode())
    outside.sees("Showing coffee.csv")
    outside.page.close()
