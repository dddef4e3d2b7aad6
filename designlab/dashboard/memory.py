"""Keeps the server's memory from growing with its number of threads."""

import ctypes
import platform
from functools import cache

M_ARENA_MAX = -8  # from glibc's <malloc.h>


@cache
def use_one_heap() -> None:
    """Streamlit runs each page in a thread, and glibc gives threads heaps that never shrink.

    Python runs one thread at a time anyway, so one heap costs no speed.
    """
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
