"""How soon a large façade has a first layout, and how far that is from the lower bound."""

import random
import time

from improver.cp_sat import Deadline
from improver.facade.bottom_left import bottom_left
from improver.facade.grid import Grid
from improver.facade.objective import Objective
from improver.facade.search import LayoutSearch
from improver.facade.wall import Wall

WIDTH, HEIGHT, STOREY = 2300, 575, 115
SEEDS = 5


def large_wall(seed: int, aligned: bool, slabs: bool) -> Wall:
    """Five rows of windows, which lie over one another if `aligned`."""
    chance, openings = random.Random(seed), []
    for floor in range(HEIGHT // STOREY):
        chance = random.Random(seed) if aligned else chance
        x = chance.randint(25, 60)
        while x + (width := chance.randint(30, 70)) < WIDTH - 25:
            openings.append([x, floor * STOREY + chance.randint(30, 40), width, chance.randint(40, 50)])
            x += width + chance.randint(30, 100)
    supports = [[0, max(y - 10, 0), WIDTH, 10] for y in range(0, HEIGHT, STOREY)] * slabs
    panel = {"width": [20, 150], "height": [20, 150], "margin": 5, "step": 1}
    given = {"version": 1, "width": WIDTH, "height": HEIGHT, "opening": openings, "support": supports, "panel": panel}
    return Wall.model_validate(given)


def main() -> None:
    print(
        "| Windows | Supports | Slowest, s | Largest-first alone | First layout | Lower bound |\n" + "| --- " * 6 + "|"
    )
    for aligned, slabs in ((True, True), (False, True), (True, False), (False, False)):
        slowest, rows = 0.0, []
        for seed in range(SEEDS):
            wall, started = large_wall(seed, aligned, slabs), time.perf_counter()
            search = LayoutSearch(Objective(grid := Grid(wall), "panels"), Deadline.after(10))
            search.find_first()
            slowest = max(slowest, time.perf_counter() - started)
            alone = bottom_left(grid, lambda dead: dead < 200)[0]
            rows.append((len(alone) if alone else "none", search.first_count, int(search.bound)))
        columns = " | ".join(", ".join(map(str, column)) for column in zip(*rows, strict=True))
        kinds = "aligned" if aligned else "staggered", "slab edges" if slabs else "whole wall"
        print(f"| {' | '.join(kinds)} | {slowest:.2f} | {columns} |")


if __name__ == "__main__":
    main()
