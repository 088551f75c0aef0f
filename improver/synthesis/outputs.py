"""The files of a synthesis."""

from dataclasses import replace
from pathlib import Path

from improver.api.files import write_plan
from improver.synthesis.result import Synthesis
from plans.formats.atomic import write_atomically
from plans.formats.spreadsheet import csv_bytes

SHEET, TABLE = "contact-sheet.svg", "plans.csv"


def write_synthesis(synthesis: Synthesis, title: str, folder: Path, format: str) -> Synthesis:
    """With the file of each scheme."""
    from improver.synthesis.sheet import contact_sheet

    schemes = [replace(each, file=folder / f"plan-{k}.{format}") for k, each in enumerate(synthesis.schemes, 1)]
    written = set()
    for scheme, file in ((each, each.file) for each in schemes if each.file):
        written.add(file)
        write_plan(scheme.plan, file)
        if scheme.improved:
            written.add(improved := improved_file(file))
            write_plan(scheme.improved.plan, improved, before=scheme.plan)
    if schemes:
        write_atomically(folder / TABLE, _table(replace(synthesis, schemes=tuple(schemes))))
        write_atomically(folder / SHEET, contact_sheet(synthesis, title, "svg"))
    stale = sorted(file.name for file in set(folder.glob("plan-[0-9]*.*")) - written)
    notes = [
        f"{folder} still holds {len(stale)} plans that this run did not write, such as {name}." for name in stale[:1]
    ]
    return replace(synthesis, schemes=tuple(schemes), notes=(*synthesis.notes, *notes))


def improved_file(file: Path) -> Path:
    return file.with_stem(f"{file.stem}-improved")


def _table(synthesis: Synthesis) -> bytes:
    first = synthesis.schemes[0]
    areas = [name for name in first.rooms if all(name in scheme.rooms for scheme in synthesis.schemes)]
    header = [
        "file",
        "proven",
        "score",
        *first.figures,
        "pairs unlike the first",
        *(f"{n}.area" for n in areas),
        "unmet",
    ]
    rows = (
        [each.file and each.file.name, synthesis.proven, round(each.score, 4), *each.figures.values()]
        + [len(each.differences(first)), *(round(each.rooms[name][2] * each.rooms[name][3], 2) for name in areas)]
        + ["; ".join(each.unmet)]
        for each in synthesis.schemes
    )
    return csv_bytes([header, *rows])
