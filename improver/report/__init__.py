"""A report to hand to a client, as HTML or PDF, and the list of works as CSV."""

import os
from pathlib import Path

from improver.api.files import check_writable
from improver.api.scoring import ProfileLike, as_profile, score
from improver.language.catalogue import LANGUAGES
from improver.search.result import Result
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.model.plan import Plan

DOCUMENTS = (".html", ".pdf")
REPORTS = (*DOCUMENTS, ".csv")


def write_report(
    plan: Plan,
    profile: ProfileLike,
    target: str | os.PathLike[str],
    *,
    result: Result | None = None,
    language: str = "en",
    imperial: bool = False,
) -> None:
    """Write a report on how a plan suits a profile.

    Parameters:
        plan: The plan as it stands.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        target: An .html or .pdf file, or a .csv file for the list of works alone.
        result: The result of improving the plan, which adds the works.
        language: "en" or "fr".
        imperial: Whether to give lengths in feet and inches, and areas in square feet.

    Raises:
        InputError: The file cannot be written, the language is unknown, or a .csv is asked for with no result.
    """
    from improver.report import contents, html_page, pdf_pages, works_csv
    from improver.report.wording import Wording

    check_report(target, language, has_works=result is not None)
    profile, suffix = as_profile(profile), Path(target).suffix.lower()
    names = [part.name for each in ([plan, result.plan] if result else [plan]) for part in (*each.rooms, *each.floors)]
    words = Wording(language.casefold(), (each.criterion for each in profile.requirements), names, imperial)
    if result and suffix == ".csv":
        write_atomically(target, works_csv.works_csv(result.works, words, result.currency))
        return
    document = contents.compose(plan, profile, result.before if result else score(plan, profile), result, words)
    write_atomically(target, html_page.render(document) if suffix == ".html" else pdf_pages.render(document))


def check_report(target: str | os.PathLike[str], language: str, has_works: bool) -> None:
    check_writable(target, REPORTS if has_works else DOCUMENTS)
    if language.casefold() not in LANGUAGES:
        raise InputError(f'There is no report in "{language}". Choose from: {", ".join(LANGUAGES)}.')
