"""Puts figures on the page.

They all go through one component rather than `st.plotly_chart`: the live figure needs plotly.js in
its own hands, and this way a visitor downloads it once and can save any chart as SVG or PNG.
"""

from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from designlab.charts.live import LIVE_SCRIPTS, View, assets, live_data
from designlab.charts.style import Figure
from designlab.core.criteria import Criterion
from designlab.core.design import Design
from designlab.dashboard import link

SCRIPTS = {"chart": ("plot.js",), "live": LIVE_SCRIPTS}


def chart(
    figure: Figure, name: str, description: str, on_click: Callable[[Any], None] | None = None
) -> None:
    """`name` is unique on the page, and names the saved file. `description` is read aloud."""
    data = {"figure": figure, "name": name, "description": description, "clickable": bool(on_click)}
    _mount("chart", name, data, on_click or (lambda _: None))


def live(design: Design, criterion: Criterion, text: str, height: int = 400) -> None:
    """The live figure for the link's weights `text`. A drag or a switch changes the link."""
    view = View(*(link.number(name, 0, 0, 1) == 1 for name in View._fields))
    data = live_data(design, criterion, view, height)
    _mount(
        "live", "live", data | {"text": text, "echo": st.session_state.pop("echo", None)}, _moved
    )


def _moved(event: dict[str, Any]) -> None:
    st.session_state["echo"] = event["id"]
    switches = {name: 1 if event[name] else None for name in View._fields}
    link.update({"w": event["w"]} | switches, undoable=True)


def _mount(kind: str, name: str, data: dict[str, Any], on_event: Callable[[Any], None]) -> None:
    key = f"figure-{st.session_state['page']}-{name}"

    def hear() -> None:
        if (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    component, plotly = _registered(kind, id(st.runtime.get_instance()))
    component(key=key, data=data | {"plotly": plotly}, on_event_change=hear)


@cache
def _registered(kind: str, runtime: int) -> tuple[Any, str]:
    """The component, and the path of plotly.js: a declared folder is served as it is."""
    package = find_spec("plotly")
    assert package and package.origin
    folder = declare_component("plotly", path=Path(package.origin).parent / "package_data")
    glue = (Path(__file__).with_name(name) for name in ("mount.js", f"mount_{kind}.js"))
    script = "\n".join([assets(*SCRIPTS[kind]), *(path.read_text("utf-8") for path in glue)])
    component = st.components.v2.component(
        f"designlab_{kind}", js=script, css=assets("charts.css"), isolate_styles=False
    )
    return component, f"component/{folder.name}/plotly.min.js?v={version('plotly')}"
