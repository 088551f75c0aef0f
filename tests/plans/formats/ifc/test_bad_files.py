"""Files as they really arrive."""

import io
import re
import zipfile

import pytest

from improver import read_plan
from plans.errors import InputError
from plans.formats.ifc import parsing
from tests.plans.formats.ifc.models import Model, cottage, read

CLEAN = cottage("NAME").data().decode()


def refusal(data):
    with pytest.raises(InputError) as caught:
        read(data)
    message = str(caught.value)
    assert message.startswith("home.ifc") and "\n" not in message
    return message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_raw_names_are_read_in_any_encoding(encoding):
    survey = read(CLEAN.replace("NAME'", "Küche d''été'").replace("\n", "\r\n").encode(encoding))
    assert survey.floors[0].rooms[0].name == "Küche d'été"
    assert any("Windows-1252" in note for note in survey.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (r"K\X2\00FC\X0\che", "Küche"),
        (r"K\X\FCche", "Küche"),
        (r"K\S\|che", "Küche"),
        (r"\PE\\S\7\S\P\S\[", "Зал"),
        ("Кухня 🍳 (((", "Кухня 🍳 ((("),
    ],
)
def test_escapes_and_brackets_in_names(written, name):
    assert read(CLEAN.replace("NAME'", f"{written}'").encode()).floors[0].rooms[0].name == name


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, text in entries.items():
            archive.writestr(name, text)
    return packed.getvalue()


def test_a_zipped_model_is_read_like_a_plain_one(tmp_path):
    path = tmp_path / "home.ifcZIP"
    path.write_bytes(zipped({"__MACOSX/._HOME.IFC": "x", "wood.png": "x", "models/HOME.IFC": CLEAN}))
    assert [room.name for room in read_plan(path).floors[0].rooms] == ["NAME"]


def test_an_archive_is_unpacked_no_further_than_the_limit(monkeypatch):
    monkeypatch.setattr(parsing, "MAX_BYTES", 2**20)
    bomb = zipped({"home.ifc": " " * 2**21})
    assert "unpacks to more than 1 MB" in refusal(bomb)
    assert "damaged" in refusal(bomb.replace((2**21).to_bytes(4, "little"), (100).to_bytes(4, "little")))


@pytest.mark.parametrize(
    ("schema", "name"),
    [("IFC2X3", name) for name in ("IFC2X_FINAL", "IFC2X2_PLATFORM", "ifc2x3", "IFC2X3_TC1")]
    + [("IFC4", name) for name in ("IFC2X4_RC4", "IFC4_ADD2", "IFC4X1", "IFC4X3_RC2", "IFC4X3")],
)
def test_other_names_of_a_schema(schema, name):
    (floor,) = read(cottage(schema=schema).data().replace(f"'{schema}'".encode(), f"'{name}'".encode())).floors
    assert (floor.rooms[0].outline.area, floor.doors[0].hinge) == (pytest.approx(24), pytest.approx((1, 0)))


BAD = {
    "no .ifc file": zipped({"home.ifcXML": "<x/>"}),
    "2 models": zipped({"a.ifc": CLEAN, "b.ifc": CLEAN}),
    "packed in a way": zipped({"a.ifc": CLEAN}, zipfile.ZIP_BZIP2),
    "empty": b" \n",
    "ends too soon": CLEAN[: len(CLEAN) // 2].encode(),
    "zip archive": b"PK\x03\x04\x00\x00",
    "ifcXML": b"<?xml version='1.0'?><ifcXML/>",
    "not an IFC file": b"0\nSECTION\n2\nHEADER\n",
    "not a text file": bytes(range(1, 9)) * 50,
    "AUTOMOTIVE_DESIGN": CLEAN.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'").encode(),
    "never closed": CLEAN.replace("NAME'", "NAME").encode(),
    "nested more than 32": CLEAN.replace("'NAME'", "(" * 10**5 + ")" * 10**5).encode(),
    "no project": re.sub(r"#\d+=IFCPROJECT.*", "", CLEAN).encode(),
    "no spaces and no walls": Model().data(),
    "value is missing": re.sub(r"(IFCAXIS2PLACEMENT3D\()#\d+", r"\1$", CLEAN).encode(),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_file_is_refused_with_its_cause(cause):
    assert cause in refusal(BAD[cause])


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ENTITIES", "MAX_ELEMENTS"])
def test_limits_of_size(limit, monkeypatch):
    monkeypatch.setattr(parsing, limit, 3)
    assert "fewer storeys" in refusal(CLEAN.encode())


def test_a_placement_relative_to_itself_is_refused():
    """The mesher would follow the cycle until the stack ran out."""
    model = cottage()
    model.room.ObjectPlacement.PlacementRelTo = model.room.ObjectPlacement
    assert "contains itself" in refusal(model.data())


@pytest.mark.parametrize(("levels", "doubled", "cause"), [(2000, False, "nested"), (40, True, "pieces")])
def test_shapes_that_unfold_without_end_are_refused(levels, doubled, cause):
    model = cottage()
    solid = first = model.prism([(0, 0), (1, 0), (1, 1)])
    for _ in range(levels):
        solid = model.new("IfcBooleanResult", "UNION", solid, solid if doubled else first)
    model.add("IfcWall", solid)
    assert cause in refusal(model.data())


def test_a_lost_entity_is_noted_and_the_rest_is_read():
    model = cottage()
    solid = model.walls[1].Representation.Representations[0].Items[0]
    survey = read(re.sub(rf"#{solid.id()}=.*", "", model.data().decode()).encode())
    assert len(survey.floors[0].walls) == 3
    assert survey.doubts[0].startswith("Skipped 1 wall with no shape that can be read.")


@pytest.mark.parametrize("wrong", ["$", "#1", "'x'"])
def test_a_shape_that_breaks_the_schema_never_reaches_the_mesher(wrong, monkeypatch):
    """The mesher can end the process over a shape that breaks the schema."""
    model = cottage()
    solid = model.block("IfcFurniture", (0, 0, 2, 1), top=0.5, Name="Bed").Representation.Representations[0].Items[0]
    data = model.data().replace(f"SOLID(#{solid.SweptArea.id()},".encode(), f"SOLID({wrong},".encode())
    monkeypatch.setattr("ifcopenshell.geom.create_shape", lambda *_, **__: pytest.fail("meshed"))
    assert read(data).doubts[0].startswith("Skipped 1 fixture with no shape that can be read.")
