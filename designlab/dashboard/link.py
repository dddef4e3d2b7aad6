"""The address bar is the whole state. Controls are views of it, and change it through `update`."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar
from urllib.parse import urlencode

import streamlit as st

from designlab.core.arguments import whole_number
from designlab.core.errors import DesignError, quoted
from designlab.dashboard import host, show
from designlab.dashboard.routes import REPEATABLE, ROUTES
from designlab.dashboard.visit import remembered, visit

T = TypeVar("T")
State = dict[str, str]
Step = dict[str, str | None]  # the values that some names had before a change
UNDO_STEPS = 50
TRACKERS = ("utm_", "fbclid", "gclid")  # added by mailers, and no fault of the link's author


@dataclass
class _Memory:
    histories: dict[str, list[Step]] = field(default_factory=dict)  # for Undo, by page
    problems: host.Place | None = None  # where this run shows the link's faults


def open_page(name: str) -> None:
    """Takes the page's state from the address, or after a change puts it there."""
    current = visit()
    route = ROUTES[name]
    opened = {key: value for key, value in st.query_params.items() if key in route.keys}
    opened |= {key: "\n".join(st.query_params.get_all(key)) for key in REPEATABLE if key in opened}
    opened = opened or dict(route.start)
    is_changed_here = current.address_may_lag and name == current.page
    current.page = name
    if opened != state() and is_changed_here:
        current.old_addresses.append(current.address)
        st.query_params.from_dict(state())
    elif opened != state():  # the browser's Back, or a link: Undo must not lead forward
        _history().clear()
        current.old_addresses.clear()
        replace(opened)
    current.address = st.query_params.to_dict()
    current.address_may_lag = False


def reserve_problems() -> None:
    """Faults of the link appear at the top of the page, wherever they are found."""
    remembered(_Memory).problems = st.container()
    keys = ROUTES[visit().page].keys
    for key in list(st.query_params)[:20]:
        if key not in keys and not key.startswith(TRACKERS):
            _report(f"This page has no setting {quoted(key)}. It knows {', '.join(keys)}.")
        elif key not in REPEATABLE and len(set(st.query_params.get_all(key))) > 1:
            _report(f"{key} is given more than once, and the last value counts.")


def state() -> State:
    return last(visit().page)


def address(settings: Mapping[str, str]) -> str:
    """The whole link to this page with these settings."""
    page = (st.context.url or "").rstrip("/")
    if not ROUTES[visit().page].path:
        page += "/"
    return f"{page}?{query(settings)}" if settings else page


def is_local() -> bool:
    """Whether the app's address works only on the computer that runs it."""
    return any(name in (st.context.url or "") for name in ("//localhost", "//127."))


def query(settings: Mapping[str, str]) -> str:
    return urlencode(settings, safe=":,/")


def last(name: str) -> State:
    """A page's state when it was last seen, so that the way back leads there."""
    found: State = visit().kept.setdefault(kept_as(name), {})
    return found


def kept_as(name: str) -> str:
    """The key of a page's state in `Visit.kept`."""
    return f"link {_owner(name)}"


def update(changes: Mapping[str, object], *, undoable: bool = False) -> None:
    """Set names in the link. None removes one. Undo gives these names their values back."""
    old = state()
    history = _history()
    new = {key: str(value) for key, value in {**old, **changes}.items() if value is not None}
    if not new and ROUTES[visit().page].start:
        new = {"w": "equal"}  # spells out the default, since an empty link would open the start
    step = {key: old.get(key) for key in changes}
    is_a_step = undoable and new != old
    replace(new)
    if is_a_step:
        history.append(step)
        del history[:-UNDO_STEPS]


def can_undo() -> bool:
    return bool(_history())


def undo() -> None:
    if history := _history():
        update(history[-1])
        history.pop()


def read(parse: Callable[[State], T], *keys: str) -> T:
    """Parse the link. If it is bad, say why, and go on as if it did not have these keys."""
    try:
        return parse(state())
    except DesignError as error:
        _report(f"{error} Showing a default in its place.")
        for key in keys:
            state().pop(key, None)
        return parse(state())


def number(key: str, default: int, low: int, high: int) -> int:
    return read(lambda link: whole_number(link.get(key, default), key, low, high), key)


def share(key: str, default: float) -> float:
    """A number from 0 to 1."""

    def parse(link: State) -> float:
        text = link.get(key, str(default))
        if not re.fullmatch(r"0|0?\.[0-9]+|1(\.0+)?", text):
            raise DesignError(f"{key} must be a number from 0 to 1, not {quoted(text)}.")
        return float(text)

    return read(parse, key)


def choice(key: str, options: Sequence[str], default: str | None = None) -> str:
    def parse(link: State) -> str:
        if (value := link.get(key, default or options[0])) not in options:
            raise DesignError(
                f"{key} must be one of {', '.join(options[:16])}, not {quoted(value)}."
            )
        return value

    return read(parse, key)


def _owner(name: str) -> str:
    """Pages with the same names in their links share the state of the first of them."""
    return next(other for other, route in ROUTES.items() if route.keys == ROUTES[name].keys)


def _history() -> list[Step]:
    return remembered(_Memory).histories.setdefault(_owner(visit().page), [])


def replace(new: State) -> None:
    """The next run to begin puts it into the address bar."""
    current = visit()
    old = state()
    old.clear()
    old.update(new)
    current.address_may_lag = True


def _report(message: str) -> None:
    place = remembered(_Memory).problems
    assert place is not None
    place.warning(show.escaped(f"Something is wrong in this link. {message}"))
