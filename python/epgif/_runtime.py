"""The number of threads, and the name of the engine."""

import os
import threading

from . import _native
from ._arguments import whole_number

_native.set_main_thread(threading.main_thread().ident or 0)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.after_fork)


def get_num_threads() -> int:
    """How many threads a call may use. The default is one for each core. In a forked child it is always 1."""
    return _native.get_num_threads()


def set_num_threads(count: int) -> None:
    """Set the number of threads for the whole process, while no call is running. It changes no result.

    >>> before = get_num_threads()
    >>> set_num_threads(1)
    >>> get_num_threads()
    1
    >>> set_num_threads(before)
    """
    if not 1 <= whole_number(count, "count") <= 1024:
        raise ValueError(f"count is {count}; it must be from 1 to 1024")
    _native.set_num_threads(int(count))


def engine() -> str:
    """The engine, its instruction set and OpenCV's version, such as "streaming, AVX2, OpenCV 4.14.0"."""
    return _native.engine()
