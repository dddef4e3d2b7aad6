from contextlib import suppress
from threading import Event, Thread

import pytest

from designlab.dashboard import page_lock
from designlab.dashboard.page_lock import letting_others_run, one_page_at_a_time


@pytest.fixture(autouse=True)
def endless_patience(monkeypatch):
    monkeypatch.setattr(page_lock, "PATIENCE", 600)


def another_page():
    ran = Event()
    Thread(target=one_page_at_a_time()(ran.set), daemon=True).start()
    return ran


def test_a_page_waits_for_the_one_before_unless_that_waits_for_a_job():
    with one_page_at_a_time():
        second = another_page()
        assert not second.wait(0.1)
        with letting_others_run():
            assert second.wait(30)
        third = another_page()
        assert not third.wait(0.1)
    assert third.wait(30)


def test_a_page_that_is_ended_holds_nobody_up():
    with suppress(KeyError), one_page_at_a_time():
        raise KeyError
    with suppress(KeyError), one_page_at_a_time(), letting_others_run():
        raise KeyError
    with letting_others_run():
        pass
    assert another_page().wait(30)


def test_a_page_that_hangs_holds_nobody_up_for_long(monkeypatch):
    monkeypatch.setattr(page_lock, "PATIENCE", 0.01)
    with one_page_at_a_time():
        assert another_page().wait(30)
