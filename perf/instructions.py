"""Prints the instruction counts in callgrind's dumps of epgif_perf as a table. Fewer is better."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from tables import EARLIER, Row, print_table


def counts_in(paths: list[str]) -> dict[str, int]:
    counts = {}
    for path in paths:
        dump = Path(path).read_text()
        name = re.search(r"^desc: Trigger: Client Request: (.*)", dump, re.MULTILINE)
        total = re.search(r"^totals: (\d+)", dump, re.MULTILINE)
        if name and total:
            counts[name[1]] = int(total[1])
    return counts


def table_of(counts: dict[str, int]) -> Iterator[Row]:
    yield ["benchmark", "instructions, millions", "per 8 pixels", "other commit / this one"]
    for name, count in sorted(counts.items()):
        if not name.endswith(EARLIER):
            size = re.search(r"(\d+)x(\d+)", name)
            earlier = counts.get(name + EARLIER)
            yield [
                name,
                f"{count / 1e6:.1f}",
                f"{8 * count / int(size[1]) / int(size[2]):.0f}" if size else "",
                f"{earlier / count:.2f}x" if earlier else "",
            ]


if __name__ == "__main__":
    print_table("Instructions of one call", table_of(counts_in(sys.argv[1:])))
