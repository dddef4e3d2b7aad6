"""The live figure as one file that needs no server and no network."""

from base64 import b64encode

from jinja2 import Environment, PackageLoader
from plotly.offline import get_plotlyjs

from designlab.charts.assets import asset, modules
from designlab.charts.live import View, drawable, live_data
from designlab.core import words
from designlab.core.criteria import Criterion
from designlab.core.design import Design


def offline_page(design: Design, criterion: Criterion, view: View | None = None) -> bytes:
    model = drawable(design.model)
    templates = Environment(loader=PackageLoader(__package__), autoescape=True)
    page = templates.get_template("offline.html").render(
        model=words.model_in_words(model),
        quantity=criterion.quantity,
        data=live_data(design, criterion, view or View(), height=460),
        plotly=get_plotlyjs(),
        imports={f"designlab/{name}": _data_url(text) for name, text in modules().items()},
        css=asset("charts.css"),
    )
    return page.encode()


def _data_url(module: str) -> str:
    """A data URL has no folder, so the module's relative imports become names in the import map."""
    text = module.replace('from "./', 'from "designlab/')
    return f"data:text/javascript;base64,{b64encode(text.encode()).decode()}"
