"""The lowest price that any search has found for each benchmark plan, with the `wheelchair` profile."""

import tomllib
from pathlib import Path

import tomli_w

import improver
from bench.subjects import HOMES

PRICES = Path(__file__).parent / "best_known.toml"
PROOFS = Path(__file__).parent / "best_known"
_UNSHIPPED_PROOFS = Path(__file__).parents[1] / "out/best_known"  # the real flats may not be passed on
_HEADING = "# In euros, by the price list for France. `python -m bench.gaps --record` lowers them.\n"


def best_prices() -> dict[str, float]:
    return tomllib.loads(PRICES.read_text("utf-8"))


def record(path: Path, result: improver.Result) -> None:
    """Keep a result's price and plan, if it meets the needs for less than any before it."""
    prices = best_prices()
    if result.needs_met and round(result.price) < prices.get(path.stem, float("inf")):
        folder = PROOFS if path in HOMES else _UNSHIPPED_PROOFS
        folder.mkdir(parents=True, exist_ok=True)
        improver.write_plan(result.plan, folder / f"{path.stem}.json")
        prices[path.stem] = round(result.price)
        PRICES.write_text(_HEADING + tomli_w.dumps(dict(sorted(prices.items()))), "utf-8")
