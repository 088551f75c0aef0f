"""The plain shapes that stand for furniture in the 3D view. Sweet Home 3D stretches each to its piece's size."""

import struct
import zlib
from itertools import product

Block = tuple[tuple[float, float], tuple[float, float]]  # its extent across and upwards
# The six faces of a block, each as four indices among the block's eight corners.
_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
_JAMBS_AND_HEAD: list[Block] = [((0, 0.03), (0, 1)), ((0.97, 1), (0, 1)), ((0, 1), (0.98, 1))]


def _obj_model(blocks: list[Block]) -> bytes:
    lines = [f"v {x} {y} {z}" for across, up in blocks for x, y, z in product(across, up, (0, 1))]
    lines += ["f " + " ".join(str(8 * k + c + 1) for c in side) for k in range(len(blocks)) for side in _SIDES]
    return "\n".join([*lines, ""]).encode()


def _grey_png() -> bytes:
    def chunk(kind: bytes, body: bytes) -> bytes:
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    head = struct.pack(">IIBBBBB", 8, 8, 8, 0, 0, 0, 0)  # 8 by 8 pixels of 8-bit grey
    rows = zlib.compress((b"\0" + b"\xd0" * 8) * 8)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


ENTRIES = {
    "box.obj": _obj_model([((0, 1), (0, 1))]),
    "door.obj": _obj_model(_JAMBS_AND_HEAD),
    "window.obj": _obj_model([*_JAMBS_AND_HEAD, ((0, 1), (0, 0.03))]),
    "icon.png": _grey_png(),
}
