"""The table of plan formats. The commands, the page and their messages all take their lists from it."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from plans.config.extras import needing


@dataclass(frozen=True, kw_only=True)
class FileFormat:
    """A kind of file that a plan can be read from or written to.

    Attributes:
        suffix: The extension, in lower case and with its dot.
        name: What people call the format.
        reader: The function that reads it, as `module:function`, or None if it cannot be read.
        writer: The function that writes it, or None if it cannot be written.
        model: What the reader returns. A "plan" is read as `reader(data, name)` and written as `writer(plan)`. A
            "drawing" is read in the same way, and a "survey" as `reader(data, name, hints)`. Both are written as
            `writer(drawing)`.
        shows_works: The writer also takes the drawing as it was before the works.
        sets_out: It then also takes the works' numbers, and whether to dimension in feet and inches.
        takes_hints: The reader heeds the user's units and layers.
        elevations_reader: The function that reads the building's heights, if the format holds them.
        extra: The package's extra that installs the libraries that it needs.
        megabytes: The largest file that is read, or None for the limit on text files.
        signature: The function that tells the format by a file's content, if another format has the same extension.
        folder_reader: The function that reads a folder of such files as one survey, as `reader(path, hints)`.
        has_pages: The reader heeds the user's page, region, scale and known length.
    """

    suffix: str
    name: str
    reader: str | None = None
    writer: str | None = None
    model: Literal["plan", "drawing", "survey"] = "drawing"
    shows_works: bool = False
    sets_out: bool = False
    takes_hints: bool = False
    elevations_reader: str | None = None
    extra: str | None = None
    megabytes: int | None = None
    signature: str | None = None
    folder_reader: str | None = None
    has_pages: bool = False


_FORMATS = (
    FileFormat(
        suffix=".dxf",
        name="DXF",
        reader="plans.formats.dxf:read_dxf",
        writer="plans.formats.dxf:write_dxf",
        model="survey",
        shows_works=True,
        sets_out=True,
        takes_hints=True,
        megabytes=100,
    ),
    FileFormat(
        suffix=".dwg",
        name="DWG",
        reader="plans.formats.dwg:read_dwg",
        model="survey",
        takes_hints=True,
        extra="dwg",
        megabytes=30,
    ),
    FileFormat(
        suffix=".ifc",
        name="IFC",
        reader="plans.formats.ifc:read_ifc",
        writer="plans.formats.ifc:write_ifc",
        model="survey",
        elevations_reader="plans.formats.ifc:read_elevations",
        extra="ifc",
        megabytes=200,
    ),
    FileFormat(
        suffix=".ifczip",
        name="zipped IFC",
        reader="plans.formats.ifc:read_ifc",
        model="survey",
        elevations_reader="plans.formats.ifc:read_elevations",
        extra="ifc",
        megabytes=200,
    ),
    FileFormat(
        suffix=".sh3d",
        name="Sweet Home 3D",
        reader="plans.formats.sh3d:read_sh3d",
        writer="plans.formats.sh3d:write_sh3d",
        model="survey",
        megabytes=200,
    ),
    FileFormat(
        suffix=".geojson",
        name="GeoJSON",
        reader="plans.formats.geojson:read_geojson",
        writer="plans.formats.geojson:write_geojson",
    ),
    FileFormat(
        suffix=".json",
        name="JSON",
        reader="plans.formats.plan_json:read_plan_json",
        writer="plans.formats.plan_json:write_plan_json",
        model="plan",
    ),
    FileFormat(
        suffix=".json",
        name="RoomPlan scan",
        reader="plans.formats.roomplan:read_scan",
        model="survey",
        signature="plans.formats.signatures:is_scan",
        folder_reader="plans.formats.roomplan:read_scan_folder",
    ),
    FileFormat(
        suffix=".zip",
        name="zipped scans",
        reader="plans.formats.roomplan:read_zipped_scans",
        model="survey",
        megabytes=200,
    ),
    FileFormat(
        suffix=".pdf",
        name="PDF",
        reader="plans.formats.pdf.reader:read_pdf",
        writer="plans.pictures:scaled_pdf",
        model="survey",
        shows_works=True,
        takes_hints=True,
        extra="pdf",
        megabytes=100,
        has_pages=True,
    ),
    FileFormat(suffix=".svg", name="SVG", writer="plans.pictures:svg_picture"),
    FileFormat(suffix=".png", name="PNG", writer="plans.pictures:png_picture"),
)
FORMATS = {each.suffix: each for each in _FORMATS if not each.signature}  # what an extension alone stands for
FOLDER_FORMAT = next(each for each in _FORMATS if each.folder_reader)
READABLE = tuple(each.suffix for each in FORMATS.values() if each.reader)
WRITABLE = tuple(each.suffix for each in _FORMATS if each.writer)
# Formats that cannot be read, and what their programs can export instead.
EXPORT_INSTEAD = {".rvt": "IFC", ".pln": "IFC", ".skp": "IFC or DXF"}


def file_formats() -> tuple[FileFormat, ...]:
    """List the formats that `read_plan` and `write_plan` know.

    Returns:
        Each format. One with no `reader` can only be written.
    """
    return _FORMATS


def format_of(suffix: str, data: bytes) -> FileFormat:
    """Return the format of a file that has this extension and this content."""
    rivals = (each for each in _FORMATS if each.suffix == suffix and each.signature)
    return next((each for each in rivals if load(each, each.signature)(data)), FORMATS[suffix])


def load(file_format: FileFormat, function: str | None) -> Callable[..., Any]:
    """Import one of a format's functions. This waits until it is needed, since the libraries are slow to load."""
    assert function is not None
    with needing(file_format.extra, f"A {file_format.suffix} file"):
        return pkgutil.resolve_name(function)
