"""The limits of each format, just passed, under a cap on time and memory. Each file must be refused for that reason."""

import io
import json
import math
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

import ezdxf
import tomli_w

from bench.bounded import bounded
from bench.fuzz import STORED, USES, warm_up
from bench.scans import Scanner, box

MB = 2**20
Case = tuple[str, str, Callable[[], bytes]]  # the stored file that it stands for, words of the refusal, and its bytes


def padded(name: str, size: int) -> bytes:
    return (STORED / name).read_bytes().ljust(size)


def plan(**parts: Any) -> bytes:
    contour = {"points": [[0, 0], [900, 0], [900, 900], [0, 900], [0, 0]]}
    floor = {"rooms": [{"name": "a", "type": "living", "at": [0.5, 0.5]}], **parts}
    return json.dumps({"version": 1, "floors": [floor | {"walls": [contour, *parts.get("walls", ())]}]}).encode()


def ring(count: int, radius: float = 50) -> list[list[float]]:
    turns = [2 * math.pi * k / count for k in range(count)]
    return [[100 + radius * math.cos(turn), 100 + radius * math.sin(turn)] for turn in (*turns, 0)]


def square(x: float, y: float = 0, side: float = 3) -> list[list[float]]:
    return [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]


def drawing(kind: str, outlines: Iterable[list[list[float]]]) -> bytes:
    def feature(kind: str, name: str, outline: list[list[float]]) -> dict[str, Any]:
        properties = {"kind": kind, "name": name, "type": "other"}
        return {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [outline]}}

    features = [feature("room", "first", square(-9)), *(feature(kind, str(k), o) for k, o in enumerate(outlines))]
    return json.dumps({"type": "FeatureCollection", "units": "m", "features": features}).encode()


def dxf(draw: Callable[[Any, int], object], count: int) -> bytes:
    document = ezdxf.new(units=6)
    document.modelspace().add_lwpolyline(square(-9), close=True, dxfattribs={"layer": "A-AREA"})
    for k in range(count):
        draw(document.modelspace(), k)
    document.write(text := io.StringIO())
    return text.getvalue().encode()


def lines_on(layer: str, count: int) -> bytes:
    def draw(space: Any, k: int) -> None:
        x, y = divmod(k, 200)
        space.add_line((2 * x, 2 * y), (2 * x + 1, 2 * y), dxfattribs={"layer": layer})

    return dxf(draw, count)


def nested_blocks(depth: int, copies: int) -> bytes:
    def draw(space: Any, k: int) -> None:
        block = space.doc.blocks.new(f"b{k}")
        for copy in range(copies):
            block.add_blockref(f"b{k - 1}", (copy, 0)) if k else block.add_line((copy, 0), (copy, 1))
        if k == depth - 1:
            space.add_blockref(block.name, (0, 0))

    return dxf(draw, depth)


def ifc(entity: Callable[[int], str], count: int) -> bytes:
    more = "".join(f"#{k}={entity(k)};\n" for k in range(100_000, 100_000 + count))
    return (STORED / "plan.ifc").read_bytes().replace(b"DATA;\n", f"DATA;\n{more}".encode(), 1)


def home(inside: str) -> bytes:
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Home.xml", f"<home>{inside}</home>")
    return data.getvalue()


def scans(count: int, corners: list[tuple[float, float]]) -> bytes:
    return json.dumps({"rooms": [Scanner().walls(corners).scan] * count}).encode()


def toml(**keys: Any) -> bytes:
    return tomli_w.dumps({"version": 1, **keys}).encode()


def brief(**keys: Any) -> bytes:
    outline = {"width": 20, "depth": 20, "voids": [[0, 0, 1, 1]]}
    return toml(**{"outline": outline, "room": [{"name": "a"}, {"name": "b"}]} | keys)


def stubs(count: int) -> list[dict[str, Any]]:
    return [{"points": [[2 + k // 60, 2 + k % 60], [2.5 + k // 60, 2 + k % 60]]} for k in range(count)]


def openings(count: int) -> list[dict[str, Any]]:
    return [{"at": [2 + 2 * k, 0], "width": 0.9} for k in range(count)]


def rooms(count: int) -> bytes:
    named = [{"name": str(k), "type": "other", "at": [4 * k + 6, 6]} for k in range(count)]
    return plan(walls=[{"points": square(4 * k + 5, 5)} for k in range(count)], rooms=named)


def links(count: int) -> bytes:
    stored = json.loads((STORED / "plan.json").read_bytes())
    return json.dumps(stored | {"links": stored["links"] * count}).encode()


def label(space: Any, k: int) -> None:
    space.add_text(f"bedroom {k}", height=0.05, dxfattribs={"insert": (-8, 1 + k / 5000), "layer": "A-AREA-IDEN"})


def outline(space: Any, k: int) -> None:
    space.add_lwpolyline(square(4 * (k // 60), 4 * (k % 60)), close=True, dxfattribs={"layer": "A-AREA"})


_SWEPT = {"plans": "sample:flat", "moves": 1}
CASES: list[Case] = [
    ("plan.json", "32 MB", partial(padded, "plan.json", 32 * MB + 1)),
    ("plan.json", "64", lambda: b"[" * 65 + b"]" * 65),
    ("plan.json", "too large", lambda: b'{"version": ' + b"1" * 21 + b"}"),
    ("plan.json", "160", partial(rooms, 161)),
    ("plan.json", "3072", lambda: plan(walls=stubs(3073 - 4))),
    ("plan.json", "256", lambda: plan(doors=openings(257))),
    ("plan.json", "384", lambda: plan(windows=openings(385))),
    ("plan.json", "384", lambda: plan(fixtures=[{"type": "bed", "box": [k, 2, k + 1, 3]} for k in range(1, 386)])),
    ("plan.json", "64", lambda: plan(windows=openings(65), doors=[{"at": [0, 5], "width": 1, "entrance": True}])),
    ("plan.json", "192", lambda: plan(walls=[{"points": ring(193 - 4)}])),
    ("plan.json", "limit is 8", lambda: plan(walls=[{"points": [[100, 100], end]} for end in ring(9)[:-1]])),
    ("plan.json", "2000", lambda: plan(walls=[{"points": square(1998)}])),
    ("plan.json", "32", partial(links, 33)),
    ("plan.geojson", "32 MB", partial(padded, "plan.geojson", 32 * MB + 1)),
    ("plan.geojson", "160", lambda: drawing("room", (square(4 * k) for k in range(160)))),
    ("plan.geojson", "3072", lambda: drawing("wall", (square(k / 2, 9, 0.2) for k in range(3073)))),
    ("plan.geojson", "192", lambda: drawing("room", [ring(193)])),
    ("plan.geojson", "49152", lambda: drawing("wall", [ring(49_152 - 5)])),
    ("plan.geojson", "160", lambda: drawing("zone", [square(-8, 1, 1)] * 161)),
    ("plan.geojson", "3072", lambda: drawing("column", (square(k / 2, 9, 0.2) for k in range(3073)))),
    ("plan.dxf", "100 MB", partial(padded, "plan.dxf", 100 * MB + 1)),
    ("plan.dxf", "20 deep", partial(nested_blocks, 21, 1)),
    ("plan.dxf", "300,000", partial(nested_blocks, 2, 548)),
    ("plan.dxf", "20,000", partial(lines_on, "A-WALL", 20_001)),
    ("plan.dxf", "20,000", partial(lines_on, "A-GLAZ", 20_001)),
    ("plan.dxf", "30,000", partial(lines_on, "A-FLOR-FIXT", 30_001)),
    ("plan.dxf", "3,000", partial(dxf, outline, 3000)),
    ("plan.dxf", "5,000", partial(dxf, label, 5001)),
    ("plan.ifc", "200 MB", partial(padded, "plan.ifc", 200 * MB + 1)),
    ("plan.ifc", "3000000", partial(ifc, lambda _: "IFCDIRECTION((1.,0.))", 3_000_000)),
    ("plan.ifc", "20000", partial(ifc, lambda k: f"IFCWALL('{k:022}',$,$,$,$,$,$,$,$)", 20_000)),
    ("plan.ifc", "32 deep", partial(ifc, lambda _: "IFCDIRECTION" + "(" * 33 + "1." + ")" * 33, 1)),
    ("plan.ifc", "200 deep", partial(ifc, lambda k: f"IFCLOCALPLACEMENT(#{k + 1},$)", 202)),
    ("plan.sh3d", "200 MB", partial(padded, "plan.sh3d", 200 * MB + 1)),
    ("plan.sh3d", "16 MB", lambda: home(" " * 16 * MB)),
    ("plan.sh3d", "100,000", lambda: home("<a/>" * 100_000)),
    ("plan.sh3d", "64", lambda: home("<a>" * 64 + "</a>" * 64)),
    ("plan.sh3d", "100", lambda: home("".join(f"<level id='{k}' elevation='{300 * k}'/>" for k in range(101)))),
    ("scan.json", "100 scans", partial(scans, 101, box(0, 0, 4, 3))),
    ("scan.json", "1,000 walls", partial(scans, 11, [(k, k % 2) for k in range(92)])),
    ("scan.json", "20 others", partial(scans, 1, box(0, 0, 4, 3) * 200)),
    ("profile.toml", "1 MB", partial(padded, "profile.toml", MB + 1)),
    ("profile.toml", "64", lambda: b"a = " + b"[" * 64 + b"]" * 64),
    ("profile.toml", "128", lambda: toml(wish=[{"criterion": "area_at_least", "area": 1 + k} for k in range(129)])),
    ("brief.toml", "60", lambda: brief(room=[{"name": str(k)} for k in range(61)])),
    ("brief.toml", "400", lambda: brief(adjacent=[{"rooms": "a", "to": "b"}] * 401)),
    ("brief.toml", "200", lambda: brief(outline={"width": 201, "depth": 9, "voids": []})),
    ("brief.toml", "1000", lambda: brief(grid=0.01, outline={"width": 10.01, "depth": 9, "voids": []})),
    ("facade.toml", "5,000 steps", lambda: toml(width=250.05, height=3)),
    ("facade.toml", "4,000,000", lambda: toml(width=100.05, height=100)),
    ("facade.toml", "5,000 panels", lambda: toml(width=71, height=71, panel={"width": [0.5, 1], "height": [0.5, 1]})),
    ("facade.toml", "1000", lambda: toml(width=99, height=99, opening=[[1, 1, 1, 1]] * 1001)),
    ("facade.toml", "1000", lambda: toml(width=99, height=99, support=[[1, 1, 1, 1]] * 1001)),
    ("sweep.toml", "10000", lambda: toml(strategy="random", trials=10_001, **_SWEPT)),
    ("sweep.toml", "1000", lambda: toml(search={"levels": {"from": 1, "to": 5000, "steps": 1001}}, **_SWEPT)),
    ("sweep.toml", "10,000", lambda: toml(seeds=10_001, **_SWEPT)),
    ("sweep.toml", "1,000,000", lambda: toml(seeds=10_000, search={"levels": list(range(1, 102))}, **_SWEPT)),
]


def main() -> None:
    warm_up()
    faults = 0
    for name, words, make in CASES:
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, name)).write_bytes(make())
            ending = bounded(partial(USES[name], file))
        message = ending.message.replace(str(file), "")
        faults += (is_fault := ending.kind != "refused" or words not in message)
        figures = f"{ending.kind} in {ending.seconds:.1f} s and {ending.megabytes} MB"
        print("FAULT " * is_fault + f"{name}, {words}: {figures}{message:.170}", flush=True)
    raise SystemExit(bool(faults))


if __name__ == "__main__":
    main()
