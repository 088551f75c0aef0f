"""DWG to Survey."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from ezdxf.document import Drawing as Document

from plans.errors import InputError
from plans.formats.dwg import decoding
from plans.formats.dwg.document import SAVE_AS_DXF, document_of
from plans.formats.dxf.loading import MAX_ENTITIES, load, too_many_entities
from plans.formats.dxf.reader import read_document
from plans.formats.registry import FORMATS
from plans.formats.text import quoted, read_bytes
from plans.importing.survey import Hints, Survey
from plans.model.doubts import Doubt

SECONDS, SECONDS_PER_MEGABYTE = 20, 3  # the time that a decoder is given
_MEGABYTE = 2**20
_SIGNATURE = re.compile(rb"AC[12][\d.]\d")
_OLDEST_DECODED = b"AC1012"  # release 13
_OTHER_FORMATS = {rb"%PDF": "a PDF", rb"AutoCAD Binary DXF|(?s:.{0,2000}?)\bSECTION\b": "a DXF"}


class _UndecodableError(Exception):
    """Says why a decoder gave nothing."""


def read_dwg(data: bytes, source: str, hints: Hints) -> Survey:
    if not _SIGNATURE.match(data):
        what = next((name for start, name in _OTHER_FORMATS.items() if re.match(start, data)), None)
        raise InputError(f"{source}: this is {what + ', not' if what else 'not'} a DWG. Check its extension.")
    notes: list[str] = []
    seconds = SECONDS + SECONDS_PER_MEGABYTE * len(data) // _MEGABYTE
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "plan.dwg")  # the user's name for it never reaches a command line
        file.write_bytes(data)
        try:
            document = _decoded(file, seconds, source, notes)
        except _UndecodableError as error:
            cause = "it is from before 1994" if data[: len(_OLDEST_DECODED)] < _OLDEST_DECODED else error
            document = _converted(file, seconds, f"{source}: this DWG cannot be read: {cause}. {SAVE_AS_DXF}", notes)
    return read_document(document, source, hints, notes)


def _decoded(file: Path, seconds: float, source: str, notes: list[str]) -> Document:
    ended = _run([sys.executable, "-P", decoding.__file__, str(file), str(MAX_ENTITIES)], file.parent, seconds)
    if ended.returncode == decoding.TOO_MANY_ENTITIES:
        raise too_many_entities(source)
    if ended.returncode:
        last_words = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2].split(": ", 1)[-1]
        last_words = last_words.removeprefix("format error: ")
        cause = f" ({quoted(last_words)})" if ended.returncode == 1 and last_words else ""
        raise _UndecodableError(f"it is damaged, cut short, or locked with a password{cause}")
    try:
        contents = json.loads(ended.stdout)
        if contents["faults"] and not any(entity["is_decoded"] for entity in contents["model"]):
            raise _UndecodableError("it is damaged")
        return document_of(contents, notes)
    except (ValueError, TypeError, LookupError) as error:
        raise _UndecodableError(f"it is damaged ({quoted(str(error))})") from None


def _converted(file: Path, seconds: float, refusal: str, notes: list[str]) -> Document:
    """Try LibreDWG's converter, if the user has it."""
    program, dxf = shutil.which("dwg2dxf"), file.with_suffix(".dxf")
    if program is None:
        raise InputError(f"{refusal} Or install LibreDWG's dwg2dxf, which is then tried.")
    try:
        if _run([str(Path(program).absolute()), "-o", str(dxf), str(file)], file.parent, seconds).returncode:
            raise _UndecodableError
        document = load(read_bytes(dxf, (FORMATS[".dxf"].megabytes or 0) * _MEGABYTE), "", notes)
    except (_UndecodableError, InputError):
        raise InputError(f"{refusal} LibreDWG's dwg2dxf could not read it either.") from None
    notes.append(Doubt("The DWG is old or damaged, so LibreDWG's dwg2dxf converted it. Check that nothing is missing."))
    return document


def _run(command: list[str], folder: Path, seconds: float) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise _UndecodableError(f"it is damaged or too large, since {seconds:g} s did not decode it") from None
    except OSError as error:
        raise _UndecodableError(f"its decoder did not start ({error.strerror})") from None
