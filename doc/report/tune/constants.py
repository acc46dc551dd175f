"""Reads and rewrites a constants.hpp of modules/epgif/src/refine."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

_NUMBER = r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?"
_LINE = re.compile(
    rf"constexpr (?P<type>float|double|int) (?P<name>k\w+) = (?P<value>{_NUMBER})f?; +// (?P<unit>\S.*)"
)


class TuneError(Exception):
    """Bad input. The message is for the user."""


@dataclass(frozen=True)
class Constant:
    type: str
    value: float
    unit: str

    @property
    def is_tunable(self) -> bool:
        """The search multiplies, so it cannot move a 0. Most integers cost time, which it does not see."""
        return self.type != "int" and self.value != 0

    def scaled(self, factor: float) -> float:
        """The value times `factor`, to three digits. A share stays at most 1."""
        value = float(f"{self.value * factor:.3g}")
        return min(value, 1.0) if self.unit == "share" else value


def parse(text: str, path: str) -> dict[str, Constant]:
    """The constants by name. `path` is for messages."""
    constants: dict[str, Constant] = {}
    for number, line in enumerate(text.splitlines(), 1):
        if not line.lstrip().startswith("constexpr"):
            continue
        match = _LINE.fullmatch(line)
        if not match:
            raise TuneError(f"{path}:{number}: expected `constexpr float|double|int kName = NUMBER; // unit`")
        if match["name"] in constants:
            raise TuneError(f"{path}:{number}: {match['name']} is defined twice")
        if match["type"] == "int" and not float(match["value"]).is_integer():
            raise TuneError(f"{path}:{number}: {match['name']} is an int, but its value is {match['value']}")
        constants[match["name"]] = Constant(match["type"], float(match["value"]), match["unit"])
    return constants


def rewrite(text: str, values: Mapping[str, float]) -> str:
    """`text` with new values for some constants. Every other line stays as it is."""

    def rewritten(match: re.Match[str]) -> str:
        value = values.get(match["name"], float(match["value"]))
        if value == float(match["value"]):
            return match[0]
        literal = repr(value).removesuffix(".0").replace("e-0", "e-")
        if match["type"] == "float" and re.search("[.e]", literal):
            literal += "f"
        statement = f"constexpr {match['type']} {match['name']} = {literal};"
        return f"{statement.ljust(match[0].index('//') - 1)} // {match['unit']}"

    return _LINE.sub(rewritten, text)
