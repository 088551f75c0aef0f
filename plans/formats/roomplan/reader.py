"""Scans to a Survey."""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from plans.errors import InputError
from plans.formats.folders import files_in_folder, files_in_zip
from plans.formats.roomplan.capture import Capture
from plans.formats.roomplan.fitting import OUTER_WALL, SHARED_WALL
from plans.formats.roomplan.projection import captures_of
from plans.formats.roomplan.schema import MAX_ELEMENTS, scans_in
from plans.formats.roomplan.squaring import Adjustments, main_direction
from plans.formats.roomplan.stairs import read_stairs
from plans.formats.roomplan.storeys import LOWEST_STEP, read_floor, sort_into_storeys
from plans.formats.signatures import is_scan
from plans.formats.text import parse_json
from plans.importing.survey import Hints, Survey
from plans.importing.words import room_type
from plans.model.doubts import Doubt

MAX_SCANS = 100  # in one home
_ACCURACY = 0.05  # m that a phone's measures may be out by


def read_scan(data: bytes, source: str, hints: Hints) -> Survey:
    """Read one file, which holds a room, a scan of several rooms or a structure."""
    notes: list[str] = []
    return _survey(_captures(data, source, "", notes), notes)


def read_scan_folder(folder: str, hints: Hints) -> Survey:
    return _of_files(files_in_folder(folder, ".json"), folder, "this is a folder, and it")


def read_zipped_scans(data: bytes, source: str, hints: Hints) -> Survey:
    return _of_files(files_in_zip(data, ".json"), source, "this archive")


def _of_files(files: Mapping[str, bytes], source: str, what: str) -> Survey:
    scans = {path: data for path, data in files.items() if is_scan(data)}
    if not scans:
        raise InputError(f"{what} holds no RoomPlan scan as .json. Name a plan's own file, or export the scans again.")
    notes: list[str] = []
    if others := [path for path in files if path not in scans]:
        notes.append(f"Skipped as no RoomPlan scans: {', '.join(others)}.")
    captures: list[Capture] = []
    for path, name in zip(scans, _room_names(list(scans)), strict=True):
        captures += _captures(scans[path], f"{source}/{path}", name, notes)
        _check_size(captures)
    return _survey(captures, notes)


def _room_names(paths: Sequence[str]) -> list[str]:
    """Name each scan after its file, less the words that all the names start with and that name no room."""
    names = [re.split(r"[\s_/-]+", str(PurePosixPath(path).with_suffix(""))) for path in paths]
    if len({PurePosixPath(path).name for path in paths}) == 1 < len(paths):  # then their folders tell them apart
        names = [re.split(r"[\s_/-]+", str(PurePosixPath(path).parent)) for path in paths]
    while min(map(len, names)) > 1 and len({words[0] for words in names}) == 1 and not room_type(names[0][0]):
        names = [words[1:] for words in names]
    return [" ".join(words) for words in names]


def _captures(data: bytes, source: str, name: str, notes: list[str]) -> list[Capture]:
    document, decoding_notes = parse_json(data, source)
    notes += decoding_notes
    captures: list[Capture] = []
    for scan in scans_in(document, source):
        for capture in captures_of(scan, name):
            captures += [capture] if capture.walls else []
            _check_size(captures)
    if not captures:
        raise InputError(f"{source}: this holds no scanned walls. Export a finished RoomPlan scan as JSON.")
    return captures


def _check_size(captures: Sequence[Capture]) -> None:
    if len(captures) > MAX_SCANS:
        raise InputError(f"it holds over {MAX_SCANS} scans, which is the limit. Keep those of one home.")
    for what, members in (("walls", "walls"), ("openings", "openings"), ("objects", "things"), ("floors", "floors")):
        if sum(len(getattr(each, members)) for each in captures) > MAX_ELEMENTS:
            raise InputError(f"it holds over {MAX_ELEMENTS:,} {what}, which is the limit. Keep the scans of one home.")


def _survey(captures: Sequence[Capture], notes: list[str]) -> Survey:
    adjustments = Adjustments()
    direction = main_direction([wall for capture in captures for wall in capture.walls])
    seen = [read_floor(storey, direction, adjustments, notes) for storey in sort_into_storeys(captures)]
    floors, stairs = read_stairs(seen, notes)
    if not any(floor.rooms for floor in floors):
        raise InputError("its walls enclose no room. Scan again, and go right round the room.")
    if any(door.leaf == "swing" for floor in floors for door in floor.doors):
        notes.append(
            Doubt(
                "A scan does not say how a door hangs. Each swings into the smaller of its rooms if it can, and a wide "
                "one opens by half. Correct those that matter in a GeoJSON copy."
            )
        )
    accuracy = round(max(_ACCURACY, adjustments.shift), 2)
    notes += [
        _adjustments_note(adjustments),
        f"A scan is good to about {accuracy:.2f} m. It gives walls no thickness, so those between two rooms of one "
        f"scan were made {SHARED_WALL:.2f} m thick, and outer ones {OUTER_WALL:.2f} m.",
        f"A scan misses most thresholds, and steps under {LOWEST_STEP:.2f} m. Give any with --threshold, --level "
        "and --entrance-step.",
    ]
    return Survey(floors=tuple(floors), stairs=tuple(stairs), accuracy=accuracy, notes=tuple(notes))


def _adjustments_note(adjustments: Adjustments) -> str:
    degrees = math.degrees(adjustments.turn)
    turned = f", after turning whole rooms by up to {degrees:.1f}°" if round(degrees, 1) else ""
    return (
        f"Squared the walls by up to {adjustments.shift:.2f} m{turned}, "
        f"and closed gaps between them of up to {adjustments.crack:.2f} m."
    )
