"""The tuner's build of the library, and the tasks that judge it."""

import ctypes
import importlib
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from constants import Constant, TuneError


@dataclass(frozen=True)
class Task:
    """`error(scored)` is the positive mean error with the current constants, on scored or fitted images."""

    name: str
    error: Callable[[bool], float]


class Library:
    """libepgif_tune.so, whose constants are variables; see CMakeLists.txt."""

    def __init__(self, path: Path) -> None:
        # Being global, its functions also replace the shared library's for an `epgif` that is imported later.
        try:
            self._library = ctypes.CDLL(str(path.resolve()), ctypes.RTLD_GLOBAL)
        except OSError as error:
            raise TuneError(f"{error}; build the CMake target epgif_tune") from None
        for name in ("loadTasks", "taskName", "measureTask"):
            getattr(self._library, name).restype = ctypes.c_char_p

    def assign(self, constants: Mapping[str, Constant], values: Mapping[str, float]) -> None:
        """Sets each of `constants` to its entry in `values`, or to its own value if it has none."""
        for name, constant in constants.items():
            value = values.get(name, constant.value)
            try:
                variable = getattr(ctypes, f"c_{constant.type}").in_dll(self._library, name)
            except ValueError:
                raise TuneError(f"the library lacks {name}; rebuild the CMake target epgif_tune") from None
            variable.value = int(value) if constant.type == "int" else value

    def simulated_tasks(self, feature: str, data: Path) -> list[Task]:
        """The tasks of doc/report/refinement/tasks.cpp."""
        _check(self._library.loadTasks(feature.encode(), os.fsencode(data)))
        tasks: list[Task] = []
        while name := self._library.taskName(len(tasks)):
            tasks.append(Task(name.decode(), partial(self._measure, len(tasks))))
        return tasks

    def _measure(self, task: int, scored: bool) -> float:
        error = ctypes.c_double()
        _check(self._library.measureTask(task, scored, ctypes.byref(error)))
        return error.value


def _check(failure: bytes | None) -> None:
    if failure:
        raise TuneError(failure.decode(errors="replace").strip())


def tasks_of(feature: str, data: Path, library: Library) -> list[Task]:
    """Every task of "matte" or "depth"."""
    # These modules import epgif, which must come after `library`.
    errors = importlib.import_module(f"{feature}_tasks").errors(data)
    return library.simulated_tasks(feature, data) + [Task(name, error) for name, error in errors.items()]
