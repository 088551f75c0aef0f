"""Feed damaged files to each reader, and use whatever it accepts. Anything but a result or an InputError is a fault."""

import argparse
import json
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from random import Random

import improver
from bench import made_pdf
from bench.bounded import bounded
from bench.made_dwg import dwg_bytes, two_rooms
from bench.mutations import mutated
from bench.scans import flat
from improver.sweep.definition import read_definition
from improver.sweep.strategies import strategy

STORED = Path(__file__).parents[1] / "tests/promises/stored/version-1"


def _plan(file: Path) -> None:
    improver.as_geojson(plan := improver.read_plan(file))
    improver.improve(plan, "wheelchair", moves=30, workers=1, settings={"last_pass": 0, "calibration": 10})


def _searched(profile: Path | str = "standard", settings_file: Path | None = None) -> None:
    plan = improver.read_plan(STORED / "plan.json")
    improver.improve(plan, profile, seconds=0.02, workers=1, settings_file=settings_file)


USES: dict[str, Callable[[Path], object]] = {
    **dict.fromkeys(("plan.json", "plan.geojson", "plan.dxf", "plan.dwg", "plan.ifc", "plan.sh3d"), _plan),
    "scan.json": _plan,
    "plan.pdf": _plan,
    "visit.case": improver.read_case,
    "profile.toml": _searched,
    "settings.toml": lambda file: _searched(settings_file=file),
    "brief.toml": lambda file: improver.synthesize(file, seconds=0.5, alternatives=2, method=_method_for(file)),
    "facade.toml": lambda file: improver.panel_facades(file, seconds=0.5, alternatives=2),
    "sweep.toml": lambda file: strategy(read_definition(file)),
    "results/sweep.json": lambda file: improver.read_sweep(file.parent, report_to=file.parent),
    "results/runs.jsonl": lambda file: improver.read_sweep(file.parent, report_to=file.parent),
}


def _method_for(file: Path) -> str | None:
    return None if b"voids" in (data := file.read_bytes()) else Random(data).choice(["topologies", "placement", "dual"])


def undamaged(name: str) -> bytes:
    """A format that the program cannot write and read back has no stored file."""
    if name == "scan.json":
        return json.dumps({"rooms": [each.scan for each in flat(degrees=20, noise=0.02).values()]}).encode()
    if name == "plan.pdf":
        return made_pdf.pdf_bytes(
            made_pdf.at_scale(50, made_pdf.two_rooms() + made_pdf.dimensions("4.0", "2.5", "3.0"))
        )
    return dwg_bytes(two_rooms()) if name == "plan.dwg" else (STORED / name).read_bytes()


def damaged(name: str, seed: int, folder: Path, sample: Path | None = None) -> Path:
    """In a folder that has the other stored files, since some name each other."""
    shutil.copytree(STORED, folder, dirs_exist_ok=True)
    file = folder / name
    file.write_bytes(mutated(sample.read_bytes() if sample else undamaged(name), file.suffix, Random(seed)))
    return file


def fuzz(name: str, seconds: float, first_seed: int, sample: Path | None) -> int:
    """The number of faults. The first of each kind is printed, with its seed."""
    endings, seen, deadline = Counter[str](), set[str](), time.monotonic() + seconds
    for seed in count(first_seed):
        if time.monotonic() > deadline:
            break
        with tempfile.TemporaryDirectory() as folder:
            ending = bounded(partial(USES[name], damaged(name, seed, Path(folder), sample)))
        endings[ending.kind] += 1
        if ending.kind in ("crashed", "hung") and (kind := ending.message.split("\n")[0]) not in seen:
            seen.add(kind)
            print(f"  {name}, seed {seed}: {ending.kind}: {ending.message}", flush=True)
    print(name, dict(endings), flush=True)
    return endings["crashed"] + endings["hung"]


def warm_up() -> None:
    """Load what every fork would otherwise load anew."""
    for name, use in USES.items():
        with tempfile.TemporaryDirectory() as folder:
            file = Path(shutil.copytree(STORED, folder, dirs_exist_ok=True), name)
            file.write_bytes(undamaged(name))
            use(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(USES)}")
    parser.add_argument("--seconds", type=float, default=60, help="for each")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--sample", type=Path, help="another file of that format to start from")
    given = parser.parse_args()
    warm_up()
    raise SystemExit(bool(sum(fuzz(name, given.seconds, given.seed, given.sample) for name in given.names or USES)))


if __name__ == "__main__":
    main()
