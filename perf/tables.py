"""Prints benchmark results as the Markdown tables of doc/performance.md.

usage: tables.py JSON_FILE...

The files come from epgif_perf and, optionally, pypi_peer.py. Each table is a generator that yields its header
and then its rows, looking benchmarks up by name. A benchmark that was not run leaves an empty cell.
"""

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

UHD = "3840x2160"
HD = "1920x1080"
EARLIER = "/earlier"  # Ends the name of a benchmark that ran on the library of `--against COMMIT`.
INPUTS = {
    "8U": "8U grey, self-guided",
    "16U": "16U grey, self-guided",
    "8U-joint": "8U grey, joint",
    "32F": "32F grey, self-guided",
    "32F-joint": "32F grey, joint",
    "BGR-grey": "BGR guide, grey source",
    "BGR-16U": "BGR guide, 16U source",
    "BGR-32F": "BGR guide, 32F source",
    "BGR-BGR": "BGR guide, BGR source",
    "BGR": "BGR, each channel guiding itself",
    "BGR32F-32F": "32F BGR guide, 32F source",
    "32F-16ch": "32F grey guide, 16 channels",
}
FILTERS = ("gif", "wgif", "ggif", "epgif", "wagif", "iwgif", "drop-in", "boxFilter")

Row = list[str]


@dataclass
class Results:
    """The least time and memory of each benchmark over its repetitions, since noise only adds to both."""

    ms: dict[str, float] = field(default_factory=dict)
    megabytes: dict[str, float] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    pypi_version: str = ""

    def read(self, path: Path) -> None:
        content = json.loads(path.read_text() or '{"benchmarks": []}')
        self.pypi_version = content.get("pypi_version", self.pypi_version)
        for run in content["benchmarks"]:
            name = re.sub(r"/min_time.*|/real_time", "", run["run_name"])
            if run.get("error_occurred"):
                self.errors[name] = run["error_message"]
            elif run["run_type"] == "iteration":
                self.ms[name] = min(run["best_ms"], self.ms.get(name, run["best_ms"]))
                peak = run.get("peak_MB", 0)
                self.megabytes[name] = min(peak, self.megabytes.get(name, peak))

    def time(self, name: str) -> str:
        return (
            f"{self.ms[name]:.{2 if self.ms[name] < 10 else 0 if self.ms[name] > 100 else 1}f}"
            if name in self.ms
            else ""
        )

    def memory(self, name: str) -> str:
        return f"{self.megabytes[name]:.1f}" if name in self.ms else ""

    def ratio(self, top: str, bottom: str, factor: float = 1, digits: int = 1) -> str:
        """The time of benchmark `top` divided by that of `bottom`, times `factor`."""
        if top not in self.ms or bottom not in self.ms:
            return ""
        return f"{factor * self.ms[top] / self.ms[bottom]:.{digits}f}x"


def label(name: str) -> str:
    return {"drop-in": "guidedFilter", "boxFilter": "EPGIF, boxFilter engine"}.get(name, name.upper())


def against_peers(results: Results, size: str) -> Iterator[Row]:
    yield [
        "filter",
        "input",
        "time, ms",
        "speed-up vs ximgproc",
        f"speed-up vs PyPI {results.pypi_version}",
        "ximgproc, ms",
        "copy, ms",
        "memory, MB",
        "ximgproc, MB",
    ]
    for kind, description in INPUTS.items():
        case = f"/{kind}/{size}/r8/t1"
        for name in FILTERS:
            ours, peer = name + case, "ximgproc" + case
            if ours in results.ms:
                speeds = [results.ratio(peer, ours), results.ratio("pypi" + case, ours)]
                times = [results.time(peer), results.time("copy" + case)]
                yield [
                    label(name),
                    description,
                    results.time(ours),
                    *speeds,
                    *times,
                    results.memory(ours),
                    results.memory(peer),
                ]


def scaling(results: Results) -> Iterator[Row]:
    radii = (8, 16, 32, 64)
    yield [
        "filter",
        *(f"r = {radius} / r = 2" for radius in radii),
        "80 MP / 2 MP",
        "speed-up on 2 threads",
    ]
    for name, kind in (("gif", "8U"), ("epgif", "8U"), ("drop-in", "BGR-BGR")):
        stem = f"{name}/{kind}"
        if f"{stem}/{UHD}/r8/t1" in results.ms:
            yield [
                label(name),
                *(
                    results.ratio(f"{stem}/{UHD}/r{radius}/t1", f"{stem}/{UHD}/r2/t1", digits=2)
                    for radius in radii
                ),
                results.ratio(
                    f"{stem}/10944x7296/r8/t1", f"{stem}/1920x1080/r8/t1", 1920 * 1080 / (10944 * 7296), 2
                ),
                results.ratio(f"{stem}/{UHD}/r8/t1", f"{stem}/{UHD}/r8/t2", digits=2),
            ]


def huge_radii(results: Results) -> Iterator[Row]:
    yield ["benchmark", "time, ms", "memory, MB", "other commit, MB"]
    for name in sorted(results.ms):
        if re.search(r"/r\d{4,}/t1$", name):
            yield [name, results.time(name), results.memory(name), results.memory(name + EARLIER)]


def subsampling(results: Results) -> Iterator[Row]:
    cases = [(size, scale) for size in (HD, UHD) for scale in (0.5, 0.25)]
    yield ["filter", *(f"speed-up at scale {scale}, {size}" for size, scale in cases)]
    for name in FILTERS:
        stem = f"{name}/8U/"
        speeds = [
            results.ratio(f"{stem}{size}/r8/t1", f"{stem}{size}/r8/t1/s{scale}") for size, scale in cases
        ]
        if any(speeds):
            yield [label(name), *speeds]


def typical(results: Results) -> Iterator[Row]:
    yield ["filter", "time, ms", "speed-up vs measured statistics"]
    for name in FILTERS:
        measured = f"{name}/8U/{HD}/r8/t1"
        if measured + "/typical" in results.ms:
            yield [
                label(name),
                results.time(measured + "/typical"),
                results.ratio(measured, measured + "/typical"),
            ]


def holes(results: Results) -> Iterator[Row]:
    yield [
        "filter",
        "input",
        "no holes, ms",
        "one hole / none",
        "30% holes / none",
        "memory at 100 MP with 30% holes, MB",
    ]
    for name in FILTERS:
        for kind, description in INPUTS.items():
            stem = f"{name}/{kind}/{HD}/r8/t1/"
            if stem + "no-holes" in results.ms:
                yield [
                    label(name),
                    description,
                    results.time(stem + "no-holes"),
                    *(
                        results.ratio(stem + case, stem + "no-holes", digits=2)
                        for case in ("one-hole", "many-holes")
                    ),
                    results.memory(f"{name}/{kind}/12000x8400/r8/t1/many-holes"),
                ]


def color_guide(results: Results) -> Iterator[Row]:
    yield [
        "input",
        "GIF, ms",
        "EPGIF / GIF",
        "EPGIF with typical statistics / GIF",
        "GIF, lambda 1e-5 / 0.01",
        "EPGIF, lambda 1e-5 / 0.01",
    ]
    for kind, description in INPUTS.items():
        gif, epgif = (f"{name}/{kind}/{HD}/r8/t1/color" for name in ("gif", "epgif"))
        if gif + "0.01" in results.ms:
            yield [
                description,
                results.time(gif + "0.01"),
                *(results.ratio(epgif + case, gif + "0.01", digits=2) for case in ("0.01", "0.01-typical")),
                *(results.ratio(stem + "1e-05", stem + "0.01", digits=2) for stem in (gif, epgif)),
            ]


def refinement(results: Results) -> Iterator[Row]:
    sizes = ("640x480", HD, "4000x3000")
    yield [
        "call",
        *(f"time / ximgproc, {size}" for size in sizes),
        "time at 12 MP, ms",
        "memory at 12 MP, MB",
    ]
    for name in sorted(results.ms):
        if name.startswith("refine/") and name.endswith(HD):
            _, job, case, _ = name.split("/")
            ours, peer = f"refine/{job}/{case}/", f"refine/{job}/ximgproc/"
            yield [
                f"{job}, {case}",
                *(results.ratio(ours + size, peer + size, digits=2) for size in sizes),
                results.time(ours + sizes[-1]),
                results.memory(ours + sizes[-1]),
            ]


def small_radius(results: Results) -> Iterator[Row]:
    yield ["input", "time, ms", "speed-up vs ximgproc"]
    for kind, description in INPUTS.items():
        ours, peer = (f"{name}/{kind}/{HD}/r2/t1" for name in ("drop-in", "ximgproc"))
        if ours in results.ms:
            yield [description, results.time(ours), results.ratio(peer, ours)]


def against_earlier(results: Results) -> Iterator[Row]:
    """The other commit is not run with typical statistics, so those rows compare with its measured ones."""
    yield ["benchmark", "time, ms", "other commit, ms", "speed-up vs other commit"]
    for name in sorted(results.ms):
        earlier = re.sub("[/-]typical", "", name) + EARLIER
        if earlier in results.ms:
            yield [name, results.time(name), results.time(earlier), results.ratio(earlier, name, digits=2)]


def listing(results: Results, prefix: str) -> Iterator[Row]:
    yield ["benchmark", "time, ms", "memory, MB"]
    for name in sorted(results.ms):
        if name.startswith(prefix) and not name.endswith(EARLIER):
            yield [name, results.time(name), results.memory(name)]


def print_table(title: str, table: Iterator[Row]) -> None:
    """Leaves out the columns, and the tables, for which nothing was measured."""
    columns = [column for column in zip(*table, strict=True) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    rows = [
        [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
        for row in zip(*columns, strict=True)
    ]
    if rows:
        rows.insert(1, ["-" * width for width in widths])
        print(f"### {title}\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows))


def main() -> None:
    results = Results()
    for path in sys.argv[1:]:
        results.read(Path(path))
    print("A speed-up is the baseline's time divided by the call's. A / B is a ratio of times.\n")
    for size in (UHD, HD, "640x480"):
        print_table(f"{size}, radius 8, one thread", against_peers(results, size))
    print_table("Radius, image size and threads", scaling(results))
    print_table("A radius beyond the image", huge_radii(results))
    print_table(f"guidedFilter at radius 2, {HD}", small_radius(results))
    print_table("Subsampling: 8U grey", subsampling(results))
    print_table(f"Typical statistics: 8U grey at {HD}", typical(results))
    print_table(f"Holes at {HD}", holes(results))
    print_table(f"GUIDE_COLOR at {HD}", color_guide(results))
    print_table("Mattes and depth, one thread", refinement(results))
    print_table("A frame of a 720p stream, one thread", listing(results, "stream/"))
    print_table("Defaults on a one-megapixel colour photo, one thread", listing(results, "defaults/"))
    print_table("GSF with a larger radius, one thread", listing(results, "gsf/"))
    print_table(f"Enhancement of a colour photo at {HD}, one thread", listing(results, "enhance/"))
    print_table("Fusion of 3 or 9 frames of 12 megapixels, one thread", listing(results, "fusion/"))
    print_table("Alignment of frames of 12 megapixels, one thread", listing(results, "align/"))
    print_table("Against another commit", against_earlier(results))
    for name, message in sorted(results.errors.items()):
        print(f"{name} was skipped: {message}", file=sys.stderr)


if __name__ == "__main__":
    main()
