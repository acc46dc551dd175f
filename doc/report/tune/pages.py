"""What the pages of results share."""

import time
from collections.abc import Callable, Iterable, Sequence

from portraits import Image

Row = Sequence[str]


def table(rows: Iterable[Row]) -> str:
    head, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body))


def timed(call: Callable[[], Image]) -> tuple[Image, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start
