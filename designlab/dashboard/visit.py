"""What the server knows of one browser tab, and what its visitor has asked for since the last run.

Streamlit ends a run as soon as the browser sends more, even in the middle of a widget's callback,
and does not call that again. So a callback here only queues its action. The next run that gets far
enough performs the queue, before it shows anything.
"""

from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from secrets import token_hex
from typing import Any, NamedTuple, TypeVar

import streamlit as st

T = TypeVar("T")
ADDRESSES_REMEMBERED = 20  # more changes than a visitor can make before the first is answered


class Action(NamedTuple):
    perform: Callable[[], object]
    widget: str | None = None  # the key of the widget whose value changed


@dataclass
class Visit:
    id: str = field(default_factory=token_hex)
    page: str = ""
    runs: int = 0
    actions: list[Action] = field(default_factory=list)
    heard: Counter[str] = field(default_factory=Counter)  # the number of changes, by widget
    address: dict[str, str] = field(default_factory=dict)  # its settings, as the last run left them
    # The address that the browser sent may be older than the link that the server has.
    address_may_lag: bool = False
    # Addresses that the server has replaced on this page, and that the browser may still send.
    old_addresses: deque[dict[str, str]] = field(
        default_factory=lambda: deque(maxlen=ADDRESSES_REMEMBERED)
    )
    # What the visitor gave and the address does not hold. At the start of each run, the browser
    # gets a copy as JSON.
    kept: dict[str, Any] = field(default_factory=dict)
    # By widget: the value that the server last gave it or took from it.
    shown: dict[str, object] = field(default_factory=dict)
    # By widget: the values that the server has replaced, and that the browser may still send.
    replaced: dict[str, list[object]] = field(default_factory=dict)
    # By widget: its number before the last change. A stepper may well go back to that, so it is an
    # echo only beside a click, which the browser holds back until each change has been heard.
    numbers_before: dict[str, object] = field(default_factory=dict)
    # By widget: why its input is not in force. Each run finds these anew.
    refusals: dict[str, str] = field(default_factory=dict)
    memories: dict[type, Any] = field(default_factory=dict)  # see `remembered`


def visit() -> Visit:
    found: Visit | None = st.session_state.get("visit")
    if found is None:
        found = st.session_state["visit"] = Visit()
    return found


def remembered(kind: type[T]) -> T:
    """Return the visit's one value of this class, which starts with its defaults.

    It lasts from run to run, but not over a reload, as `Visit.kept` does.
    """
    memories = visit().memories
    if kind not in memories:
        memories[kind] = kind()
    found: T = memories[kind]
    return found


def queued(perform: Callable[[], object], widget: str | None = None) -> Callable[[], None]:
    """A callback for Streamlit. It calls nothing of Streamlit's, and so cannot be cut short."""
    current = visit()

    def queue() -> None:
        current.actions.append(Action(perform, widget))
        if widget:
            current.heard[widget] += 1

    return queue


def queued_event(widget: str, perform: Callable[[Any], object]) -> Callable[[], None]:
    """For a widget whose value lasts for one run only, and so must be read at once."""
    actions = visit().actions
    return lambda: actions.append(Action(partial(perform, st.session_state[widget])))


def begin_run(page: str, is_back_or_forward: bool) -> None:
    """Performs the queued actions, each on the page where it was asked for."""
    current = visit()
    current.runs += 1
    if is_back_or_forward:
        current.old_addresses.clear()
        current.address_may_lag = False
    elif page == current.page and st.query_params.to_dict() in current.old_addresses:
        current.address_may_lag = True
    current.actions[:] = [action for action in current.actions if not _is_idle(current, action)]
    _drop_echoes(current, leaving=_is_leaving(current, page))
    while current.actions:
        current.address_may_lag = True
        try:
            current.actions[0].perform()
        except Exception:  # an action that Streamlit cuts short stays, and one that fails goes
            del current.actions[0]
            raise
        del current.actions[0]
    current.refusals.clear()


def _is_idle(current: Visit, action: Action) -> bool:
    """Streamlit forgets a widget that a run left out, and then takes any value for a change."""
    if action.widget is None:
        return False
    shown = current.shown[action.widget]
    return bool(st.session_state.get(action.widget, shown) == shown)


def _is_leaving(current: Visit, page: str) -> bool:
    """Whether a link, Back or Forward has brought this run about."""
    has_moved = st.query_params.to_dict() != current.address and not current.address_may_lag
    return page != current.page or has_moved


def _drop_echoes(current: Visit, leaving: bool) -> None:
    """With each change, the browser sends all values, also any that it has yet to update.

    Such an echo looks like a change back. It never comes alone, as a visitor's own change does.
    """
    has_a_click = any(action.widget is None for action in current.actions)

    def is_echo(action: Action) -> bool:
        if action.widget is None:
            return False
        old_values = current.replaced.get(action.widget, [])
        if has_a_click and action.widget in current.numbers_before:
            old_values = [*old_values, current.numbers_before[action.widget]]
        return st.session_state.get(action.widget) in old_values

    meant = [action for action in current.actions if not is_echo(action)]
    if len(meant) < len(current.actions) and (meant or leaving):
        current.actions[:] = meant
    elif current.actions:  # the browser is up to date
        current.replaced.clear()
        current.numbers_before.clear()
