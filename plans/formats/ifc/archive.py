"""The model inside a zipped IFC file."""

import io
import zipfile
import zlib

from plans.errors import InputError
from plans.formats.text import quoted

ZIP_MARK = b"PK\x03\x04"
_UNZIP = "Unzip it, and give the .ifc file inside."
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # the others unpack more than they are asked for


def unzipped(data: bytes, source: str, max_bytes: int) -> bytes:
    """Unpack the one model of an archive. The size that the archive states is not relied on."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entry = _model_entry(archive, source)
            if entry.file_size > max_bytes:
                limit = f"more than {max_bytes // 2**20} MB, which is the limit"
                raise InputError(f"{source}: it unpacks to {limit}. Export one building or fewer storeys.")
            with archive.open(entry) as packed:
                return packed.read(max_bytes)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise InputError(f"{source}: this zip archive is damaged or encrypted. {_UNZIP}") from None


def _model_entry(archive: zipfile.ZipFile, source: str) -> zipfile.ZipInfo:
    # A Mac adds a hidden twin of each file, whose name begins with "._".
    entries = [each for each in archive.infolist() if not each.filename.rpartition("/")[2].startswith("._")]
    models = [each for each in entries if each.filename.casefold().endswith(".ifc")]
    if not models:
        raise InputError(f"{source}: this zip archive holds no .ifc file. Export the model as plain IFC, not ifcXML.")
    if len(models) > 1:
        names = f"{quoted(models[0].filename)} and {quoted(models[1].filename)}"
        raise InputError(f"{source}: it holds {len(models)} models, such as {names}. Unzip it, and give one of them.")
    if models[0].compress_type not in _BOUNDED_METHODS:
        raise InputError(f"{source}: it is packed in a way that zipped IFC does not allow. {_UNZIP}")
    return models[0]
