"""All that the server relies on of Streamlit beyond its documented interface.

web/host/ is the same for the browser. A minor release of Streamlit may change any of this, so
tests/dashboard/test_host.py and tests/browser/test_host.py hold each reliance.
"""

import inspect
import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeAlias
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.delta_generator import DeltaGenerator
from streamlit.navigation.page import StreamlitPage
from streamlit.runtime.scriptrunner import get_script_run_ctx

from designlab.dashboard.visit import remembered

Page: TypeAlias = StreamlitPage  # what `st.Page` returns
Place: TypeAlias = DeltaGenerator  # what `st.container` and `st.empty` return

# Streamlit does not say when the browser has run a script, and drops one that the next run lacks.
SCRIPT_SECONDS = 4


@dataclass
class _FirstSent:
    time: float = field(default_factory=time.monotonic)


def serve(entry: Path, address: str, port: int | None) -> None:
    """Do what `streamlit run` does, in this process, which keeps all that it has prepared."""
    from streamlit.web.cli import main

    ports = ["--server.port", str(port)] if port else []
    main(["run", str(entry), "--server.address", address, *ports])


def warm_up() -> None:
    """Do now what Streamlit would do during the first visit."""
    import_module("pandas")  # it loads this when a component is first mounted
    import_module("streamlit.emojis")  # for the first label that is not ASCII
    import_module("PIL.Image")  # for the page's icon
    inspect.getmodule(inspect.currentframe())  # indexes all modules, for `declare_component`


def embed_setting() -> str:
    """Return the link's `embed`, which `st.query_params` keeps to itself."""
    context = get_script_run_ctx()
    assert context is not None
    return dict(parse_qsl(context.query_string)).get("embed", "").lower()


def is_back_or_forward() -> bool:
    """Whether the browser's Back or Forward has brought this run about."""
    context = get_script_run_ctx()
    assert context is not None
    return context.is_history_navigation


def connection_check() -> Callable[[], bool]:
    """Return a function that says, from any thread, whether this run's visitor is still there."""
    context = get_script_run_ctx()
    assert context is not None
    session = context.session_id
    return lambda: st.runtime.get_instance().is_active_session(session)


@lru_cache(maxsize=32)
def script_tag(code: str) -> str:
    """Streamlit drops a script that seems to hold tags. In ours, they stand only in strings."""
    return '<script type="module">' + re.sub(r"<(?=[/\w!])", r"\\x3c", code) + "</script>"


def run_script(code: str) -> None:
    """The browser runs it when it first appears, and again whenever its text changes."""
    st.html(script_tag(code), unsafe_allow_javascript=True)


def run_large_script(code: str) -> None:
    """Keep it on the page only until the browser has surely run it.

    That time is counted once for each visit, so this serves one script only.
    """
    place = st.empty()
    if time.monotonic() < remembered(_FirstSent).time + SCRIPT_SECONDS:
        place.html(script_tag(code), unsafe_allow_javascript=True)


def component(name: str, code: str) -> Any:
    """Return the function that mounts a component, which is registered once for each server."""
    return _component(_server(), name, code)


def served_folder(name: str, folder: Path) -> str:
    """Have Streamlit serve a folder as it is, and return its path from the app's address."""
    return _served_folder(_server(), name, folder)


def _server() -> int:
    return id(st.runtime.get_instance())


@cache
def _component(server: int, name: str, code: str) -> Any:
    return st.components.v2.component(name, js=code, isolate_styles=False)


@cache
def _served_folder(server: int, name: str, folder: Path) -> str:
    """The folder is declared as an older kind of component, which is never mounted."""
    declared = declare_component(name, path=folder)
    return f"component/{declared.name}/"
