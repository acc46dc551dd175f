"""What `MatteRefiner` and `DepthRefiner` share."""

import threading
from functools import partial
from typing import Any, Generic, TypeVar

from . import _native

Handle = TypeVar("Handle", _native.MatteRefiner, _native.DepthRefiner)


class Refiner(Generic[Handle]):
    """A native object that may remember a stream's frames, and the keyword arguments that made it."""

    def __init__(self, handle: Handle, **settings: Any) -> None:
        self._handle: Handle = handle
        self._settings = settings
        self._lock = threading.Lock()  # The native object is for one thread at a time.

    def reset(self) -> None:
        """Forget the earlier frames, and free their memory."""
        with self._lock:
            self._handle.reset()

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self._settings), ()

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value!r}" for name, value in self._settings.items())
        return f"{type(self).__name__}({settings})"
