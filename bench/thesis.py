"""The experiments of Bouzoubaa 2017, IV.6.1.4, on a like four-room flat: ten seeds for each method, on one core."""

import statistics
from dataclasses import replace

import improver
from criteria.catalogue import CRITERIA
from improver import Profile, Requirement

SEEDS = range(10)
MOVES = 100_000
METHODS = ("random", "fihc", "bihc", "anneal", "fihc,bihc,anneal")


def asked(role: str, name: str, **parameters: object) -> Requirement:
    return Requirement(CRITERIA[name](**parameters), role)  # type: ignore[arg-type]


RULES = (
    asked("rule", "walkable"),
    asked("rule", "entrance_not_private"),
    asked("rule", "main_room"),
    asked("rule", "daylight"),
    asked("rule", "room_exists", rooms="bathroom"),
    asked("rule", "least_angle", degrees=10),
)
AREA = asked("wish", "area_between", rooms="main room", least=18, most=23)
DOORS = [asked("wish", "shared_door", rooms="hall", to=room) for room in ("kitchen", "main room")]
SHAPES = [asked("wish", "reasonable_shape", rooms=room) for room in ("main room", "kitchen", "bedroom", "bathroom")]
SHAPES.append(asked("wish", "reasonable_shape", rooms="corridor"))
ORDER = [asked("wish", "enfilade"), asked("wish", "angles")]
THRESHOLDS = [*(replace(wish, threshold=0.8) for wish in SHAPES), *(replace(wish, threshold=0.9) for wish in ORDER)]
EXPERIMENTS = {
    "Main room 18 to 23 m²": Profile(requirements=(*RULES, AREA)),
    "The fuller set": Profile(requirements=(*RULES, AREA, *DOORS, *SHAPES, *ORDER)),
    "The fuller set, with thresholds": Profile(requirements=(*RULES, AREA, *DOORS, *THRESHOLDS)),
}


def main() -> None:
    plan = improver.read_plan("sample:thesis")
    for title, profile in EXPERIMENTS.items():
        print(f"\n{title}: the input scores {improver.score(plan, profile).score:.3f}\n")
        print("| Method | Mean score | Least | Most | Median moves | Median seconds |\n" + "| --- " * 6 + "|")
        for method in METHODS:
            runs = [improver.improve(plan, profile, method=method, moves=MOVES, seed=s, workers=1) for s in SEEDS]
            scores = [run.score for run in runs]
            moves = statistics.median(run.scored_moves for run in runs)
            seconds = statistics.median(run.search_seconds for run in runs)
            figures = f"{statistics.mean(scores):.4f} | {min(scores):.4f} | {max(scores):.4f}"
            print(f"| {method} | {figures} | {moves:,.0f} | {seconds:.2f} |", flush=True)


if __name__ == "__main__":
    main()
