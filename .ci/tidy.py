"""Runs clang-tidy on every source in a compilation database: tidy.py BUILD_DIR [PATTERN].

clang-tidy spends about ten seconds on the headers of each translation unit, and little on our own code. So
the sources are joined into a few large units. PATTERN is a regular expression that selects sources by path.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# A source joins the first unit whose pattern is in its path.
UNITS = {
    "kernels": r"/target\.avx2\.cpp$",
    "module": r"^modules/epgif/src/",
    "programs": r"^(samples/tools|doc/report|test/integration/fuzz)/",
    "python": r"^python/",
    "tests": r"",
}
# The kernels are one source for all instruction sets, so one set is enough.
SKIPPED = r"/target\.avx512_skx\.cpp$"


def included(source: Path, index: int) -> str:
    """The lines that add a source to a unit. Programs and tests get a namespace, as their names clash."""
    text = source.read_text()
    if not re.search(r"^(int main\(|TEST|BENCHMARK)", text, re.MULTILINE):
        return f'#include "{source}"\n'
    # Its headers must stay outside that namespace. Their guards keep them from being read again inside it.
    headers = re.findall(r"^#(?:include|if|else|endif).*\n", text, re.MULTILINE)
    return "".join(headers) + f'namespace source{index} {{\n#include "{source}"\n}}\n'


def check(unit: Path, commands: dict[Path, str]) -> bool:
    unit.write_text("".join(included(source, index) for index, source in enumerate(commands)))
    words = shlex.split(" ".join(commands.values()).replace("-isystem ", "-isystem"))
    flags = dict.fromkeys(word for word in words if word.startswith(("-I", "-isystem", "-D", "-m")))
    # A main() in a namespace no longer returns 0 by itself.
    warnings = ["-Wall", "-Wextra", "-Wshadow", "-Wno-return-type", "-fno-caret-diagnostics"]
    tidy = ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", str(unit), "--", "-std=c++17"]
    return subprocess.run([*tidy, *flags, *warnings], check=False).returncode == 0


def main() -> None:
    build, wanted = Path(sys.argv[1]), "".join(sys.argv[2:3])
    units: dict[str, dict[Path, str]] = defaultdict(dict)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        path = os.path.relpath(source, ROOT)
        if re.search(wanted, path) and not re.search(SKIPPED, path):
            name = next(name for name, pattern in UNITS.items() if re.search(pattern, path))
            units[name].setdefault(source, entry["command"])
    if not units:
        sys.exit(f"no source matches '{wanted}'")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        checks = [pool.submit(check, build / f"{name}.cpp", units[name]) for name in UNITS if name in units]
    sys.exit(not all(done.result() for done in checks))


if __name__ == "__main__":
    main()
