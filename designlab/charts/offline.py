"""The live figure as one file that needs no server and no network."""

from jinja2 import Environment, PackageLoader
from plotly.offline import get_plotlyjs

from designlab.charts.live import LIVE_SCRIPTS, View, assets, drawable, live_data
from designlab.core import words
from designlab.core.criteria import Criterion
from designlab.core.design import Design


def offline_page(design: Design, criterion: Criterion, view: View | None = None) -> bytes:
    model = drawable(design.model)
    template = Environment(loader=PackageLoader(__package__), autoescape=True).get_template(
        "offline.html"
    )
    return template.render(
        model=words.model_in_words(model),
        quantity=criterion.quantity,
        data=live_data(design, criterion, view or View(), height=460),
        plotly=get_plotlyjs(),
        script=assets(*LIVE_SCRIPTS),
        css=assets("charts.css"),
    ).encode()
