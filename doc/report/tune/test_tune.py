"""The parts of the tuner that need no data, no build and no package."""

import re
import unittest

from constants import Constant, TuneError, parse, rewrite
from tune import FEATURES, REFINE, without_idle_changes

TEXT = """// A constexpr in a comment.
constexpr float kLambda = 4e-6f; // colour^2
constexpr double kShare = 0.9;   // share
constexpr int kRadius = 2;       // cells
"""


class Constants(unittest.TestCase):
    def test_are_read_with_type_value_and_unit(self) -> None:
        constants = parse(TEXT, "file")
        self.assertEqual(constants["kLambda"], Constant("float", 4e-6, "colour^2"))
        self.assertEqual([name for name, c in constants.items() if c.is_tunable], ["kLambda", "kShare"])
        self.assertEqual((constants["kLambda"].scaled(1 / 3), constants["kShare"].scaled(2)), (1.33e-6, 1))

    def test_are_rewritten_as_valid_literals(self) -> None:
        for value, literal in ((1.25e-5, "1.25e-5f;"), (0.5, "0.5f; "), (3.0, "3;    "), (1230.0, "1230; ")):
            self.assertEqual(rewrite(TEXT, {"kLambda": value}), TEXT.replace("4e-6f;", literal))
        self.assertEqual(rewrite(TEXT, {"kShare": 0.25}), TEXT.replace("0.9; ", "0.25;"))

    def test_in_another_form_are_refused_by_line(self) -> None:
        for line in (
            "constexpr float kA = 1;",
            "constexpr float kA = 1, kB = 2; // factor",
            "constexpr float kA = 2 * kShare; // factor",
            "constexpr int kA = 1.5; // count",
            "constexpr int kRadius = 3; // cells",
        ):
            with self.subTest(line), self.assertRaisesRegex(TuneError, "^file:5: "):
                parse(TEXT + line, "file")

    def test_of_the_library_are_all_used_and_survive_a_rewrite(self) -> None:
        code = "".join(path.read_text() for path in REFINE.rglob("*.?pp") if path.name != "constants.hpp")
        for feature in FEATURES:
            text = (REFINE / feature / "constants.hpp").read_text()
            constants = parse(text, feature)
            self.assertGreater(len(constants), 50)
            self.assertEqual(set(constants) - set(re.findall(r"\w+", code)), set())
            self.assertEqual(rewrite(text, {name: c.value for name, c in constants.items()}), text)
            values = {name: c.scaled(0.7) for name, c in constants.items() if c.is_tunable}
            again = parse(rewrite(text, values), feature)
            self.assertEqual({name: again[name].value for name in values}, values)

    def test_that_do_not_help_are_left_as_they_were(self) -> None:
        kept = without_idle_changes(lambda values: 0.5 if "kA" in values else 1, {"kA": 2, "kB": 3}, 0.5)
        self.assertEqual(kept, {"kA": 2})
