"""The options that ask `score` and `improve` for a report."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

import improver
from improver.cli.option_groups import with_group
from improver.report import PARTS, USUAL_PARTS, check_particulars, check_report, parts_named

Report = Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a report, as .html or .pdf.")]
Language = Annotated[str, typer.Option(metavar="en|fr", help="The report's language.")]
Imperial = Annotated[bool, typer.Option("--imperial", help="Give the report's sizes in feet and inches.")]
_PARTS_HELP = f"The report's parts: {', '.join(PARTS)} or all. Commas join several. By default, the first two."
Parts = Annotated[str | None, typer.Option(metavar="LIST", help=_PARTS_HELP)]
Client = Annotated[str | None, typer.Option(metavar="NAME", help="Whom the report is for.")]
Address = Annotated[str | None, typer.Option(metavar="TEXT", help="The home's address, for the report.")]
Author = Annotated[str | None, typer.Option(metavar="NAME", help="Who made the report.")]
Date = Annotated[str | None, typer.Option(metavar="TEXT", help="The report's date, as it is to be printed.")]


@dataclass(frozen=True)
class ReportOptions:
    report: Report = None
    language: Language = "en"
    imperial: Imperial = False
    parts: Parts = None
    client: Client = None
    address: Address = None
    author: Author = None
    date: Date = None

    def files(self, inputs: list[str], others: list[Path | None], works: bool) -> dict[Path, tuple[str, ...]]:
        """The report and any lists of works beside it, each with its parts. They are checked before any work."""
        if (report := self.report) is None:
            if given := [name for name in ("parts", *self._particulars) if getattr(self, name) is not None]:
                raise improver.InputError(f"--{given[0]} is for a report. Add --report FILE.pdf.")
            return {}
        check_report(report, self.language, works)
        check_particulars(**self._particulars)
        files = {report: parts_named(USUAL_PARTS if self.parts is None else self.parts, works)}
        if works and report.suffix.lower() != ".csv":
            files[report.with_name(f"{report.stem}-works.csv")] = USUAL_PARTS
            if "builder" in files[report]:
                files[report.with_name(f"{report.stem}-schedule.csv")] = ("builder",)
        for file in files:
            if any(other and os.path.realpath(file) == os.path.realpath(other) for other in (*inputs, *others)):
                text = "the report would replace an input or another output. Give it another name."
                raise improver.InputError(f"{file}: {text}")
        return files

    def write(
        self,
        files: dict[Path, tuple[str, ...]],
        home: improver.Plan,
        profile: improver.Profile,
        result: improver.Result | None = None,
    ) -> None:
        for file, parts in files.items():
            improver.write_report(
                home,
                profile,
                file,
                result=result,
                language=self.language,
                imperial=self.imperial,
                parts=parts,
                **self._particulars,
            )

    @property
    def _particulars(self) -> dict[str, str]:
        return {name: getattr(self, name) or "" for name in ("client", "address", "author", "date")}


def with_report_options(command: Callable[..., None]) -> Callable[..., None]:
    return with_group("reporting", command)
