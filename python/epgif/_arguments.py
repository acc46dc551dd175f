"""Type checks for the arguments that are not images. The C++ library checks their allowed ranges."""

import numbers
import operator
from collections.abc import Sequence
from typing import Any

import numpy as np


def number(value: object, name: str) -> float:
    if not isinstance(value, float | int | numbers.Real | np.bool_):  # float and int are the fastest to test.
        raise TypeError(f"{name} is {value!r}; it must be a number")
    return float(value)


def whole_number(value: Any, name: str) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}; it must be an integer") from None
    if abs(whole) >= 2**31:
        raise ValueError(f"{name} is {whole}; it must fit in 32 bits")
    return whole


def choice(value: object, name: str, choices: Sequence[str]) -> int:
    """The index of `value` in `choices`, ignoring case. The order of `choices` is that of a C++ enum."""
    if not isinstance(value, str) or value.lower() not in choices:
        error = ValueError if isinstance(value, str) else TypeError
        raise error(f"{name} is {value!r}; it must be one of {', '.join(map(repr, choices))}")
    return choices.index(value.lower())
