"""The DXF entity for each decoded entity of a DWG."""

from collections.abc import Callable
from typing import Any

from ezdxf.lldxf import const

from plans.formats.dwg.decoding import Row

_TEXT_ATTRIBUTES = "insert align_point height rotation width halign valign text_generation_flag"
_INSERT_ATTRIBUTES = "xscale yscale zscale rotation column_count row_count column_spacing row_spacing"
_LINEAR_DIMENSIONS = {"LINEAR": const.DIM_LINEAR, "ALIGNED": const.DIM_ALIGNED}


def picked(row: Row, names: str) -> Row:
    """The attributes that have the same names in both libraries, where the file gives them."""
    return {name: row[name] for name in names.split() if row.get(name) is not None}


def text_attributes(row: Row) -> Row:
    return picked(row, _TEXT_ATTRIBUTES) | ({"flags": row["attribute_flags"]} if "attribute_flags" in row else {})


def _plain(kind: str, names: str) -> Callable[[Any, Row, Row], Any]:
    return lambda layout, row, common: layout.new_entity(kind, common | picked(row, names))


def _ellipse(layout: Any, row: Row, common: Row) -> Any:
    ends = row["start_angle"], row["end_angle"]
    return layout.add_ellipse(row["center"], row["major_axis"], row["axis_ratio"], *ends, dxfattribs=common)


def _spline(layout: Any, row: Row, common: Row) -> Any:
    spline = layout.add_spline(degree=row["degree"], dxfattribs=common)
    if row["control_points"]:
        spline.control_points, spline.knots, spline.weights = row["control_points"], row["knots"], row["weights"]
    else:
        spline.fit_points = row["points"]
    return spline


def _polyline(layout: Any, row: Row, common: Row) -> Any:
    """Both kinds of flat polyline become the light kind. The frame that shapes a fitted one is not drawn."""
    default_widths = row.get("width_start", 0), row.get("width_end", 0)
    flags = row.get("vertex_flags") or [0] * len(row["points"])
    vertices = [
        (x, y, *(widths if any(widths) else default_widths), bulge)
        for (x, y, _), widths, bulge, flag in zip(row["points"], row["widths"], row["bulges"], flags, strict=True)
        if not flag & const.VTX_SPLINE_FRAME_CONTROL_POINT
    ]
    if not vertices:
        raise ValueError("its vertices were not decoded")
    return layout.add_lwpolyline(vertices, close=row["closed"], dxfattribs=common | picked(row, "const_width"))


def _polyline_3d(layout: Any, row: Row, common: Row) -> Any:
    return layout.add_polyline3d(row["points"], close=row["closed"], dxfattribs=common)


def _multiline(layout: Any, row: Row, common: Row) -> Any:
    """The library does not decode the offsets of a multiline's style, so this takes the standard pair of lines."""
    attributes = common | {"scale_factor": row["scale"], "justification": row["justification"]}
    return layout.add_mline(row["points"], close=row["closed"], dxfattribs=attributes)


def _solid(layout: Any, row: Row, common: Row) -> Any:
    return layout.add_solid(row["points"], dxfattribs=common)


def _hatch(layout: Any, row: Row, common: Row) -> Any:
    if not row["paths"]:
        raise ValueError("its boundary was not decoded")
    hatch = layout.new_entity("HATCH", common | {"hatch_style": const.HATCH_STYLE_NESTED})
    for path in row["paths"]:
        hatch.paths.add_polyline_path([point[:2] for point in path["points"]])
    return hatch


def _text(layout: Any, row: Row, common: Row) -> Any:
    return layout.new_entity(row["kind"], common | text_attributes(row) | picked(row, "text tag"))


def _mtext(layout: Any, row: Row, common: Row) -> Any:
    attributes = picked(row, "insert text_direction char_height attachment_point") | {"width": row["rect_width"]}
    return layout.add_mtext(row["raw_text"], common | attributes)


def _insert(layout: Any, row: Row, common: Row) -> Any:
    return layout.add_blockref(row["name"], row["insert"], common | picked(row, _INSERT_ATTRIBUTES))


def _dimension(layout: Any, row: Row, common: Row) -> Any:
    attributes = picked(row, "defpoint2 defpoint3 angle text")
    attributes["dimtype"] = _LINEAR_DIMENSIONS.get(row["dimtype"], const.DIM_ANGULAR)
    if not row["text"] and (row["actual_measurement"] or 0) > 0:
        attributes["text"] = f"{row['actual_measurement']:f}"
    return layout.new_entity("DIMENSION", common | attributes)


def _leader(layout: Any, row: Row, common: Row) -> Any:
    leader = layout.new_entity("LEADER", common)
    leader.set_vertices(row["points"])
    return leader


# Each takes a layout, a decoded entity, and the attributes that all kinds have.
ADDERS: dict[str, Callable[[Any, Row, Row], Any]] = {
    "LINE": _plain("LINE", "start end"),
    "ARC": _plain("ARC", "center radius start_angle end_angle"),
    "CIRCLE": _plain("CIRCLE", "center radius"),
    "ELLIPSE": _ellipse,
    "SPLINE": _spline,
    "LWPOLYLINE": _polyline,
    "POLYLINE_2D": _polyline,
    "POLYLINE_3D": _polyline_3d,
    "MLINE": _multiline,
    "SOLID": _solid,
    "TRACE": _solid,
    "HATCH": _hatch,
    "TEXT": _text,
    "ATTDEF": _text,
    "MTEXT": _mtext,
    "INSERT": _insert,
    "MINSERT": _insert,
    "DIMENSION": _dimension,
    "LEADER": _leader,
}
