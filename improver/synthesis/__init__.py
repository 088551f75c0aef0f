"""Starting plans from a brief."""

import os
import threading
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from criteria.context import Occupant
from criteria.profile import Profile
from criteria.profile_reader import load_beside
from improver.api import improving
from improver.api.files import check_writable, make_folder
from improver.api.scoring import ProfileLike, as_profile, score
from improver.synthesis.outputs import write_synthesis
from improver.synthesis.result import Scheme, Synthesis
from plans.config.extras import needing
from plans.config.parameters import checked, suggestion
from plans.errors import InputError
from plans.formats.registry import WRITABLE
from plans.formats.text import fold_keys

MAX_PLANS = 1000
_IMPROVED = 3  # plans, unless told


def synthesize(
    brief: str | os.PathLike[str],
    folder: str | os.PathLike[str] | None = None,
    *,
    method: str | None = None,
    model: str | None = None,
    minimise: Mapping[str, float] | None = None,
    where: Sequence[str] = (),
    sort: str | None = None,
    alternatives: int | None = None,
    profile: ProfileLike | None = None,
    improve: bool = False,
    format: str = "json",
    seconds: float = 30,
    seed: int = 0,
    stop: threading.Event | None = None,
) -> Synthesis:
    """Plans for a brief, which is a TOML file or `sample:NAME`. With a `folder`, they are written there.

    `method`, `model`, `minimise` and `profile` override the brief's. `where` adds conditions such as "corridors<=12".
    `sort` is a measure, with a minus sign for the largest first. Setting `stop` ends it with the best so far.
    """
    with needing("solver", "Synthesis"):
        from improver.cp_sat import Clock
        from improver.synthesis.brief import read_brief
        from improver.synthesis.methods import run
        from improver.synthesis.programme import Programme

    clock = Clock.of(seconds, seed, stop)
    if alternatives is not None and not 1 <= alternatives <= MAX_PLANS:
        raise InputError(f"There cannot be {alternatives} alternatives. Ask for 1 to {MAX_PLANS}.")
    given, notes = read_brief(brief, method=method, model=model, minimise=minimise and dict(minimise))
    format, source = format.lower().removeprefix("."), os.fspath(brief)
    if model and given.method != "placement":
        notes += (f"The model is for placement, and {given.method} has none.",)
    if folder is not None:
        if f".{format}" not in WRITABLE:
            raise InputError(f'There is no format "{format}". {suggestion(format, [each[1:] for each in WRITABLE])}')
        check_writable(make_folder(folder) / f"plan-1.{format}")
    try:
        judge = (
            as_profile(profile)
            if profile
            else load_beside(given.profile, Path(source).parent)
            if given.profile
            else None
        )
        judge = judge or (as_profile("existing-home") if improve else None)
        sizes = (judge.occupant if judge else Occupant()).model_dump() | fold_keys(given.occupant)
        occupant = checked(Occupant, sizes, "occupant")
        count = alternatives or (_IMPROVED if improve else None)
        synthesis = run(
            Programme(given, occupant, given.method), [where] if isinstance(where, str) else where, sort, count, clock
        )
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    synthesis = replace(synthesis, notes=(*notes, *synthesis.notes))
    if judge:
        judge, each = replace(judge, occupant=occupant), min(seconds, improving.DEFAULT_SECONDS) * improve
        schemes = (_judged(scheme, judge, each, seed, clock.stop) for scheme in synthesis.schemes)
        synthesis = replace(synthesis, schemes=tuple(schemes))
    title = given.name or Path(source).stem
    return synthesis if folder is None else write_synthesis(synthesis, title, Path(folder), format)


def _judged(scheme: Scheme, profile: Profile, seconds: float, seed: int, stop: threading.Event) -> Scheme:
    if not any(door.entrance for door in scheme.plan.floors[0].doors):
        return scheme
    scheme = replace(scheme, verdict=score(scheme.plan, profile))
    if not seconds or stop.is_set():
        return scheme
    return replace(scheme, improved=improving.improve(scheme.plan, profile, seconds=seconds, seed=seed, stop=stop))
