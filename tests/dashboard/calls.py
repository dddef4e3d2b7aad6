"""Functions for the tests to run in workers."""

import os
import time

from designlab import DesignError
from designlab.dashboard.jobs.worker import Progress, report


def never_returns():
    """Reports its process, and then stays in one call that no Python code can interrupt."""
    report(Progress(0.5, so_far=os.getpid()))
    return 7**7**20


def sleeps(seconds):
    time.sleep(seconds)
    return os.getpid()


def sleeps_for_ever():
    report(Progress(0.5, so_far=os.getpid()))
    time.sleep(600)


def refuses():
    raise DesignError("No.")


def prints():
    print("noise", flush=True)
    return "answer"


def dies(*arguments):
    os._exit(9)
