"""Insulation panels on façades (A. F. Barco, J.-G. Fages, É. Vareilles, M. Aldanondo and P. Gaborit, 2015)."""

import os
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from improver.api.files import make_folder
from improver.facade.result import Panelling
from plans.config.extras import needing
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.formats.text import fold_keys
from plans.model.plan import Plan

MAX_LAYOUTS = 10_000


def panel_facades(
    source: str | os.PathLike[str] | Plan,
    folder: str | os.PathLike[str] | None = None,
    *,
    minimise: str = "panels",
    alternatives: int | None = None,
    all_optimal: bool = False,
    panel: Mapping[str, Any] | None = None,
    floor_height: float | None = None,
    reading: Mapping[str, Any] | None = None,
    seconds: float = 30,
    seed: int = 0,
    stop: threading.Event | None = None,
) -> Panelling:
    """Panels for a façade's TOML file, or for each outer wall of a plan. With a `folder`, they are drawn there.

    `minimise` is panels, cost or joints. `panel` overrides the keys of [panel]. `floor_height` is that of a plan's top
    floor, and `reading` has arguments for `read_plan`. Setting `stop` ends it with the best so far.
    """
    with needing("solver", "Panelling"):
        from improver.cp_sat import Clock
        from improver.facade.laying import lay_out
        from improver.facade.objective import MEASURES
        from improver.facade.outputs import MOST_DRAWN, write_facade
        from improver.facade.sources import is_described, walls_of
        from improver.facade.wall import wall_bytes

    clock, name = Clock.of(seconds, seed, stop), source.name if isinstance(source, Plan) else os.fspath(source)
    wanted = (MAX_LAYOUTS if all_optimal else 1) if alternatives is None else alternatives
    if (measure := minimise.strip().lower()) not in MEASURES:
        raise InputError(f'"{minimise}" cannot be minimised. {suggestion(measure, MEASURES)}')
    if not 1 <= wanted <= MAX_LAYOUTS:
        raise InputError(f"There cannot be {wanted} alternatives. Ask for 1 to {MAX_LAYOUTS:,}.")
    if floor_height is not None and not 0.1 <= floor_height <= 50:
        raise InputError(f"A floor cannot be {floor_height} m high. Give 0.1 to 50 m.")
    walls, notes = walls_of(source, fold_keys(panel or {}), floor_height, reading or {})
    derived = isinstance(source, Plan) or not is_described(name)
    stems = [f"facade-{wall.name.replace(' ', '-')}" if derived else "facade" for wall in walls]
    target = None if folder is None else make_folder(folder)
    if target and derived and Path(name).resolve().parent == target.resolve() and Path(name).stem.startswith("facade-"):
        raise InputError(f"{name}: the drawings could replace it. Choose another folder.")
    clock, facades = clock.lasting(seconds), []
    for done, (wall, stem) in enumerate(zip(walls, stems, strict=True)):
        try:
            facade = lay_out(wall, measure, wanted, all_optimal, clock.share(1 / (len(walls) - done)))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if target and derived:
            write_atomically(target / f"{stem}.toml", wall_bytes(wall))
        if target and len(facade.layouts) > MOST_DRAWN:
            notes.append(f"{wall.name}: only the first {MOST_DRAWN} layouts are drawn. --json lists them all.")
        facades.append(write_facade(wall, facade, target, stem) if target else facade)
    return Panelling(facades=tuple(facades), notes=tuple(notes))
