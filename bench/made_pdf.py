"""Small PDFs to test and fuzz with, written as plain text."""

import zlib
from collections.abc import Sequence

from shapely import box, union_all

POINTS_PER_MM = 72 / 25.4
_QUARTER_CIRCLE = 0.5523  # of the radius: how far the control points of a curve lie from its ends
_FIGURE_WIDTH = 0.556  # of the size of Helvetica


def stream(content: str | bytes, entries: str = "", *, packed: bool = False) -> bytes:
    data = content.encode("cp1252") if isinstance(content, str) else content
    if packed:
        data, entries = zlib.compress(data), f"{entries} /Filter /FlateDecode"
    return f"<< {entries} /Length {len(data)} >>\nstream\n".encode() + data + b"\nendstream"


def pdf_bytes(
    *pages: str | bytes, entries: str = "", resources: str = "", catalogue: str = "", objects: Sequence[bytes] = ()
) -> bytes:
    """A4 pages, each given as its content or as a whole stream. The further `objects` are numbered from 3."""
    first = 3 + len(objects)
    kids = " ".join(f"{first + 2 * index} 0 R" for index in range(len(pages)))
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >>"
    bodies = [
        f"<< /Type /Catalog /Pages 2 0 R {catalogue} >>".encode(),
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 841.89 595.276] >>".encode(),
        *objects,
    ]
    for page in pages:
        about = f"/Contents {len(bodies) + 2} 0 R /Resources << {font} {resources} >> {entries}"
        bodies += [f"<< /Type /Page /Parent 2 0 R {about} >>".encode(), stream(page) if isinstance(page, str) else page]
    data, table = b"%PDF-1.7\n", "0000000000 65535 f \n"
    for number, body in enumerate(bodies, start=1):
        table += f"{len(data):010} 00000 n \n"
        data += f"{number} 0 obj\n".encode() + body + b"\nendobj\n"
    size = len(bodies) + 1
    trailer = f"xref\n0 {size}\n{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(data)}\n%%EOF\n"
    return data + trailer.encode()


def at_scale(scale: float, content: str) -> str:
    """Content in metres, with its origin 50 mm from the left and the bottom of the page."""
    unit, margin = 1000 / scale * POINTS_PER_MM, 50 * POINTS_PER_MM
    return f"q {unit:.5f} 0 0 {unit:.5f} {margin:.4f} {margin:.4f} cm 0.01 w\n{content}\nQ\n"


def text(words: str, x: float, y: float, *, size: float = 0.2) -> str:
    """Centred on a point of its baseline."""
    half = len(words) * size * _FIGURE_WIDTH / 2
    return f"BT /F {size} Tf {x - half:.4f} {y} Td ({words}) Tj ET\n"


def two_rooms(bedroom: str = "", kitchen: str = "", *, style: str = "filled") -> str:
    """A bedroom of 4 by 3 m and a kitchen of 2.5 by 3 m, which are 7 by 3.4 m outside, with remarks under their names.

    The walls are "filled", "outlined", "stroked" with a wide pen, or whole and then "masked" in white at the doors.
    """
    rooms, doorways = [box(0, 0, 4, 3), box(4.1, 0, 6.6, 3)], [box(4, 1, 4.1, 1.8), box(5, -0.2, 5.9, 0)]
    walls = box(-0.2, -0.2, 6.8, 3.2).difference(union_all(rooms if style == "masked" else rooms + doorways))
    rings = [ring for part in getattr(walls, "geoms", [walls]) for ring in (part.exterior, *part.interiors)]
    path = "".join(f"{x} {y} {'l' if k else 'm'}\n" for ring in rings for k, (x, y) in enumerate(ring.coords))
    drawn = {
        "filled": f"{path} f*",
        "outlined": f"{path} S",
        "masked": f"{path} f* q 1 g 3.99 1 0.12 0.8 re 5 -0.21 0.9 0.22 re f Q",
        "stroked": "q 0.2 w 5 -0.1 m -0.1 -0.1 l -0.1 3.1 l 6.7 3.1 l 6.7 -0.1 l 5.9 -0.1 l S\n"
        "0.1 w 4.05 0 m 4.05 1 l 4.05 1.8 m 4.05 3 l S Q",
    }[style]
    swing = f"0 0 m 0 1 l {_QUARTER_CIRCLE} 1 1 {_QUARTER_CIRCLE} 1 0 c S"
    doors = f"q 0.9 0 0 0.9 5 0 cm {swing} Q\nq 0 0.8 -0.8 0 4 1 cm {swing} Q\n"
    names = text("Bedroom", 2, 2) + text(bedroom, 2, 1.6) + text("Kitchen", 5.35, 2.3) + text(kitchen, 5.35, 1.9)
    return f"{drawn}\n{doors}{names}"


def dimensions(width: str, other_width: str, depth: str, *, style: str = "ticks") -> str:
    """Dimensions of the two rooms. Their lines end in "ticks" or "arrows", or are "broken" for the figure."""

    def dimension(start: float, end: float, words: str) -> str:
        middle = (start + end) / 2
        drawn = f"{start} -0.1 m {start} 0.5 l {end} -0.1 m {end} 0.5 l S\n"
        if style == "arrows":
            for tip, base in ((start, start + 0.2), (end, end - 0.2)):
                drawn += f"{tip} 0 m {base} 0.04 l {base} -0.04 l f\n"
            return f"{drawn}{start + 0.2} 0 m {end - 0.2} 0 l S\n{text(words, middle, 0.06)}"
        if style == "broken":
            return f"{drawn}{start} 0 m {middle - 0.5} 0 l {middle + 0.5} 0 m {end} 0 l S\n{text(words, middle, -0.07)}"
        drawn += "".join(f"{x - 0.06} -0.06 m {x + 0.06} 0.06 l S\n" for x in (start, end))
        return f"{drawn}{start - 0.1} 0 m {end + 0.1} 0 l S\n{text(words, middle, 0.06)}"

    below = dimension(0, 4, width) + dimension(4.1, 6.6, other_width)
    return f"q 1 0 0 1 0 -1 cm {below} Q q 0 1 -1 0 7.8 0 cm {dimension(0, 3, depth)} Q\n"
