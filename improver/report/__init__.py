"""Reports for a family, a grant office and a builder, as HTML or PDF, and lists of works as CSV."""

import datetime
import os
from collections.abc import Iterable
from pathlib import Path

from improver.api.files import check_writable
from improver.api.scoring import ProfileLike, as_profile, score
from improver.language.catalogue import LANGUAGES
from improver.search.result import Result
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.model.plan import Plan

DOCUMENTS = (".html", ".pdf")
REPORTS = (*DOCUMENTS, ".csv")
PARTS = ("family", "grant", "builder", "search")
USUAL_PARTS = PARTS[:2]
_LONGEST_PARTICULAR = 500  # characters


def write_report(
    plan: Plan,
    profile: ProfileLike,
    target: str | os.PathLike[str],
    *,
    result: Result | None = None,
    language: str = "en",
    imperial: bool = False,
    parts: str | Iterable[str] = USUAL_PARTS,
    client: str = "",
    address: str = "",
    author: str = "",
    date: str | datetime.date = "",
) -> None:
    """Write a report on how a plan suits a profile.

    Parameters:
        plan: The plan as it stands.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        target: An .html or .pdf file, or a .csv file for the list of works alone.
        result: The result of improving the plan, which adds the works.
        language: "en" or "fr".
        imperial: Whether to give lengths in feet and inches, and areas in square feet.
        parts: Any of "family", "grant", "builder" and "search" (an appendix of figures), or "all". Commas join
            several in one string. With "builder", a .csv file is the builder's schedule of works to quote on.
        client: Whom the report is for.
        address: Where the home is.
        author: Who made the report.
        date: Its date. Text is printed as it is given. With none, the report has no date.

    Raises:
        InputError: The file cannot be written, the language or a part is unknown, a particular such as the address
            has over 500 characters, or a .csv or the builder's part is asked for with no result.
    """
    from improver.report import builder, contents, html_page, pdf_pages, works_csv
    from improver.report.subject import Subject
    from improver.report.wording import Wording

    check_report(target, language, has_works=result is not None)
    wanted, language = parts_named(parts, has_works=result is not None), language.casefold()
    if isinstance(date, datetime.date):
        date = f"{date:%d/%m/%Y}" if language == "fr" else f"{date:%Y-%m-%d}"
    check_particulars(client=client, address=address, author=author, date=date)
    profile, suffix = as_profile(profile), Path(target).suffix.lower()
    plans = [plan, *(each.plan for each in (result, *result.alternatives))] if result else [plan]
    names = {room.name for each in plans for room in each.rooms} | {f.name for each in plans for f in each.floors}
    currency = result.currency if result else profile.prices.currency
    words = Wording(language, (each.criterion for each in profile.requirements), names, imperial, currency)
    if result and suffix == ".csv":
        is_to_quote = "builder" in wanted
        table = builder.works_schedule_csv(result, words) if is_to_quote else works_csv.works_csv(plan, result, words)
        write_atomically(target, table)
        return
    subject = Subject(plan, profile, result.before if result else score(plan, profile), result, words)
    document = contents.compose(subject, wanted, contents.Particulars(client, address, author, date))
    write_atomically(target, html_page.render(document) if suffix == ".html" else pdf_pages.render(document))


def check_report(target: str | os.PathLike[str], language: str, has_works: bool) -> None:
    check_writable(target, REPORTS if has_works else DOCUMENTS)
    if language.casefold() not in LANGUAGES:
        raise InputError(f'There is no report in "{language}". Choose from: {", ".join(LANGUAGES)}.')


def check_particulars(**texts: str) -> None:
    for name, text in texts.items():
        if len(text) > _LONGEST_PARTICULAR:
            raise InputError(f"The report's {name} has over {_LONGEST_PARTICULAR} characters. Shorten it.")


def parts_named(parts: str | Iterable[str], has_works: bool) -> tuple[str, ...]:
    """Parts as a person types them: in any case and order, with commas between several."""
    typed = ",".join([parts] if isinstance(parts, str) else parts)
    names = set(typed.casefold().replace(",", " ").split())
    for name in sorted(names - {*PARTS, "all"}):
        raise InputError(f'A report has no part "{name}". {suggestion(name, (*PARTS, "all"))}')
    if not names:
        raise InputError(f"The report would be empty. Choose its parts from: {', '.join(PARTS)}.")
    if "builder" in names and not has_works:
        raise InputError("The builder's part needs works to show. Improve the plan first, or leave that part out.")
    if "all" in names:
        return tuple(name for name in PARTS if has_works or name != "builder")
    return tuple(name for name in PARTS if name in names)
