"""Heavy work takes turns, so that one visitor cannot spoil the app for the rest."""

import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from threading import BoundedSemaphore
from typing import Generic, TypeVar

import streamlit as st

from designlab.core import words
from designlab.dashboard.limits import LIMITS
from designlab.questionnaire.search.budget import Listener

T = TypeVar("T")
WAITING = "Waiting for a turn: the server is busy with other visitors' work."
ABANDONED = 5.0  # seconds without a look from its page, after which a search gives up its turn
POLL = 0.2

_simulations = BoundedSemaphore(LIMITS.simulations)
_searches = ThreadPoolExecutor(LIMITS.searches, thread_name_prefix="search")


@contextmanager
def turn() -> Iterator[None]:
    """For work of a second or so, done in the page's own thread."""
    message = st.empty()
    while not _simulations.acquire(timeout=POLL):
        message.info(WAITING)  # also where Streamlit cancels a run that is no longer wanted
    try:
        message.empty()
        yield
    finally:
        _simulations.release()


def remembered(name: str, key: Hashable, compute: Callable[[], T]) -> T:
    """The last result of each name, computed in a turn. It is kept in the session alone."""
    place = st.empty()  # on every run, or the widgets after it would shift and lose their state
    if st.session_state.get(f"kept-{name}-for") != key:
        with place, turn():
            st.session_state[f"kept-{name}-value"] = compute()
        st.session_state[f"kept-{name}-for"] = key
    value: T = st.session_state[f"kept-{name}-value"]
    return value


class Job(Generic[T]):
    """A search in the background, which a rerun of the page does not disturb."""

    def __init__(self, key: Hashable, search: Callable[[Listener], T]) -> None:
        self.key, self.seen = key, time.monotonic()
        self.share = self.best = self.deadline = 0.0
        self.stop_wanted = self.abandoned = self.cut_short = False
        self.future: Future[T] = _searches.submit(self._run, search)

    def stop(self) -> None:
        self.stop_wanted = True

    def _run(self, search: Callable[[Listener], T]) -> T:
        self.deadline = time.monotonic() + LIMITS.search_seconds
        if self._listen(0.0, 0.0) and self.abandoned:
            raise TimeoutError
        return search(self._listen)

    def _listen(self, share: float, best: float) -> bool:
        now = time.monotonic()
        self.share, self.best = share, best
        self.abandoned |= now > self.seen + ABANDONED
        self.cut_short = self.stop_wanted or self.abandoned or now > self.deadline
        return self.cut_short


def searched(name: str, key: Hashable, search: Callable[[Listener], T]) -> tuple[T, bool]:
    """The result for `key`, and whether it was cut short. Shows progress and a Stop button.

    A visitor has one job of each name, and a new key replaces it.
    """
    job: Job[T] | None = st.session_state.get(f"job-{name}")
    if job is None or job.key != key or job.abandoned:
        forget(name)
        job = st.session_state[f"job-{name}"] = Job(key, search)
    place = st.empty()
    if not wait([job.future], POLL).done:
        with place.container(horizontal=True, vertical_alignment="bottom"):
            bar = st.progress(0.0)
            st.button("Stop and keep the best so far", key=f"stop-{name}", on_click=job.stop)
        while not wait([job.future], POLL).done:
            job.seen = time.monotonic()
            best = f" The best so far is {words.percent(job.best)} efficient." * (job.best > 0)
            bar.progress(job.share, f"Searching.{best}" if job.deadline else WAITING)
        place.empty()
    if job.abandoned:
        st.rerun()
    return job.future.result(), job.cut_short


def forget(name: str) -> None:
    if (job := st.session_state.pop(f"job-{name}", None)) is not None:
        job.abandoned = True
        job.future.cancel()
