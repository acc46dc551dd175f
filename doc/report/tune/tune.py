"""Fits the constants of mattes or depth by CMA-ES, and writes a proposed constants.hpp. See doc/tuning.md."""

import argparse
import math
import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from statistics import fmean

from constants import Constant, TuneError, parse, rewrite
from tasks import Library, Task, tasks_of

REFINE = Path(__file__).resolve().parents[3] / "modules/epgif/src/refine"
FEATURES = ("matte", "depth")
LARGEST_FACTOR = 1000  # By which one run may raise or lower a constant.
LEAST_GAIN = 1e-4  # Of the loss. A change that gains less is dropped.

Values = dict[str, float]


def search(
    loss: Callable[[Values], float], constants: Mapping[str, Constant], budget: int, step: float, seed: int
) -> Values:
    """The values with the least loss in `budget` evaluations. The starting values have a loss of 1.

    The search is over the logarithms of factors on the starting values, as these span many powers of ten.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # cma warns that it cannot plot without Matplotlib.
        import cma

    limit = math.log(LARGEST_FACTOR)
    # cma needs two dimensions or more, and takes a seed of 0 to mean the time.
    options = {"seed": seed + 1, "bounds": [-limit, limit], "verbose": -9}
    strategy = cma.CMAEvolutionStrategy([0.0] * max(len(constants), 2), step, options)
    best: Values = {}
    least, done = 1.0, 0
    while done < budget and not strategy.stop():
        points, losses = strategy.ask()[: budget - done], []
        for point in points:
            values = {
                name: constants[name].scaled(math.exp(x)) for name, x in zip(constants, point, strict=False)
            }
            losses.append(loss(values))
            if losses[-1] < least:
                best, least = values, losses[-1]
        done += len(points)
        print(f"{done} evaluations: {least:.4f} of the starting error", file=sys.stderr)
        if done < budget:
            strategy.tell(points, losses)
    return without_idle_changes(loss, best, least)


def without_idle_changes(loss: Callable[[Values], float], values: Values, least: float) -> Values:
    """Drops each change that does not help: a constant that no task depends on drifts during the search."""
    for name in list(values):
        others = {other: value for other, value in values.items() if other != name}
        if (without := loss(others)) < least + LEAST_GAIN:
            values, least = others, without
    return values


def matching(names: Sequence[str], pattern: str, what: str) -> list[str]:
    try:
        found = [name for name in names if re.search(pattern, name)]
    except re.error as error:
        raise TuneError(f"'{pattern}' is not a regular expression: {error}") from None
    if not found:
        raise TuneError(f"'{pattern}' matches no {what}. They are:\n  " + "\n  ".join(names))
    return found


def read_start(feature: str, start: Path | None) -> tuple[str, dict[str, Constant]]:
    """The text of the file to start from, and its constants."""
    source = REFINE / feature / "constants.hpp"
    text = (start or source).read_text(errors="replace")
    constants, known = parse(text, str(start or source)), parse(source.read_text(), str(source))
    odd = {(name, c.type) for name, c in constants.items()} ^ {(name, c.type) for name, c in known.items()}
    if odd:
        raise TuneError(f"{start} must have the constants of {source}, but they differ in {min(odd)[0]}")
    return text, constants


def print_errors(tasks: Sequence[Task], before: list[list[float]], after: list[list[float]]) -> None:
    """`before` and `after` each hold the tasks' errors on the fitted images, and then on the scored ones."""
    width = max(len(task.name) for task in tasks) + 2
    print(f"\n{'':{width}}{'fitted images':>20}{'scored images':>20}")
    print(f"{'task':{width}}" + f"{'before':>12}{'after':>8}" * 2)
    for i, task in enumerate(tasks):
        print(f"{task.name:{width}}" + "".join(f"{before[s][i]:12.3f}{after[s][i]:8.3f}" for s in (0, 1)))
    print(f"{'mean ratio':{width}}" + "".join(f"{mean_ratio(after[s], before[s]):20.4f}" for s in (0, 1)))


def mean_ratio(errors: Sequence[float], starting: Sequence[float]) -> float:
    """Each task counts alike, whatever the size of its error."""
    return fmean(error / start for error, start in zip(errors, starting, strict=True))


def tune(feature: str, arguments: argparse.Namespace) -> None:
    text, constants = read_start(feature, arguments.start)
    tunable = [name for name, constant in constants.items() if constant.is_tunable]
    chosen = {name: constants[name] for name in matching(tunable, arguments.constants, "tunable constant")}
    library = Library(arguments.build / "tune/libepgif_tune.so")
    tasks = tasks_of(feature, arguments.data, library)
    names = matching([task.name for task in tasks], arguments.tasks, "task")
    tasks = [task for task in tasks if task.name in names]
    print(f"{feature}: {len(chosen)} constants, {len(tasks)} tasks", flush=True)

    def errors(values: Values, scored: bool) -> list[float]:
        library.assign(constants, values)
        return [task.error(scored) for task in tasks]

    def loss(values: Values) -> float:
        ratio = mean_ratio(errors(values, scored=False), before[0])
        return ratio if math.isfinite(ratio) else math.inf

    before = [errors({}, scored) for scored in (False, True)]
    for task, error in zip(tasks * 2, before[0] + before[1], strict=True):
        if not 0 < error < math.inf:
            raise TuneError(f"the starting error of '{task.name}' is {error}; it must be positive and finite")
    best = search(loss, chosen, arguments.budget, arguments.step, arguments.seed)
    print_errors(tasks, before, [errors(best, scored) for scored in (False, True)])

    print("" if best else "\nNo change lowered the error.")
    for name, value in best.items():
        print(f"{name}: {constants[name].value:g} -> {value:g} ({constants[name].unit})")
    output = arguments.build / "tune" / feature / "constants.hpp"
    output.parent.mkdir(exist_ok=True)
    output.write_text(rewrite(text, best))
    print(f"Wrote {output}\nTo adopt it, copy it to {REFINE / feature}/\n")


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run tune", description=__doc__)
    add = parser.add_argument
    add("data", type=Path, metavar="DATA_DIR", help="the evaluation data, as in doc/paper.md")
    add("--feature", choices=FEATURES, help="default: one after the other")
    add("--constants", default="", metavar="REGEX", help="the constants to search; default: all")
    add("--tasks", default="", metavar="REGEX", help="the tasks to fit and score; default: all")
    add("--budget", type=int, default=200, help="evaluations for each feature; default: %(default)s")
    add("--seed", type=int, default=0, help="default: %(default)s")
    add("--step", type=float, default=0.2, help="the first deviation of log(constant); default: %(default)s")
    add("--start", type=Path, metavar="FILE", help="a constants.hpp to start from; default: the source's")
    add("--build", type=Path, default=Path("build"), metavar="DIR", help="the build folder; ./run sets it")
    arguments = parser.parse_args()
    if arguments.budget < 0 or not 0 <= arguments.seed < 2**31:
        parser.error("--budget must be 0 or more, and --seed from 0 to 2^31 - 1")
    if not 0 < arguments.step <= 2:
        parser.error("--step must be above 0, and at most 2")
    if not arguments.feature and (arguments.start or arguments.constants or arguments.tasks):
        parser.error("--start, --constants and --tasks need --feature")
    try:
        for feature in [arguments.feature] if arguments.feature else FEATURES:
            tune(feature, arguments)
    except (TuneError, OSError) as error:
        sys.exit(f"tune: {error}")


if __name__ == "__main__":
    main()
