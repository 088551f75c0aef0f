"""The words for the work on a fixture."""

import math

from plans.kernel.geometry import TOUCH
from plans.kernel.jit import Record
from plans.kernel.tables import COUNTER
from plans.model.fixture_types import FIXTURE_TRAITS, FIXTURE_TYPES

_SAME_WALL = 0.9  # the cosine above which a fixture has not turned


def length_cut(row: Record, original: Record) -> float:
    """How much shorter a counter has become."""
    if row["type"] != COUNTER:
        return 0.0
    if not row["alive"]:
        return 2 * float(max(original["half_width"], original["half_depth"]))
    return 2 * float(original["half_width"] + original["half_depth"] - row["half_width"] - row["half_depth"])


def fixture_work(row: Record, original: Record) -> tuple[str, str]:
    """The kind and the description of the work on a fixture."""
    noun, size = _noun(row), f"{2 * row['half_width']:.2f} by {2 * row['half_depth']:.2f} m"
    new = f"level {noun}" if row["level"] else noun
    if not original["alive"]:
        return "shower_added" if row["level"] else "fixture_added", f"fit a new {new} of {size}"
    shift, cut = math.hypot(row["x"] - original["x"], row["y"] - original["y"]), length_cut(row, original)
    if cut > TOUCH and (not row["alive"] or shift <= cut / 2 + TOUCH):
        return "counter_shortened", f"take out {cut:.2f} m of the counter"
    if not row["alive"]:
        return "fixture_removed", f"take out the {_noun(original)}"
    is_resized = any(abs(row[size] - original[size]) > TOUCH for size in ("half_width", "half_depth"))
    if row["level"] and (is_resized or row["type"] != original["type"] or not original["level"]):
        return "fixture_replaced", f"replace the {_noun(original)} by a {new} of {size}"
    moved = f"by {shift:.2f} m"
    if row["ux"] * original["ux"] + row["uy"] * original["uy"] < _SAME_WALL:
        moved += ", to another wall"
    if cut > TOUCH:
        return "counter_refitted", f"take out {cut:.2f} m of the counter, and move the rest {moved}"
    if is_resized or row["type"] != original["type"]:
        return "fixture_renewed", f"replace the {_noun(original)} by a new {new} of {size}, moved {moved}"
    return "fixture_moved", f"move the {noun} {moved}"


def _noun(row: Record) -> str:
    return FIXTURE_TRAITS[FIXTURE_TYPES[row["type"]]].nouns["en"]
