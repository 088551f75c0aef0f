"""How a DXF's bytes and codes become its tags and texts."""

import io
import re

import ezdxf
import pytest

from plans.formats.dxf.texts import mtext_as_shown, text_as_shown
from tests.plans.formats.dxf.primitives import read, saved, texts


def old_file(names, codec, declared=None):
    tags = [
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        "AC1009",
        *([9, "$DWGCODEPAGE", 3, declared] if declared else []),
    ]
    tags += [0, "ENDSEC", 0, "SECTION", 2, "ENTITIES"]
    for name in names:
        tags += [0, "TEXT", 8, name, 10, 0, 20, 0, 40, 1, 1, name]
    return "\r\n".join(map(str, [*tags, 0, "ENDSEC", 0, "EOF"])).encode(codec)


@pytest.mark.parametrize(
    ("declared", "codec", "name"),
    [
        ("DOS850", "cp850", "Séjour"),
        ("dos437", "cp437", "Küche"),
        ("DOS852", "cp852", "Łazienka"),
        ("DOS866", "cp866", "Кухня"),
        ("DOS932", "cp932", "浴室"),
        ("ISO8859-2", "iso8859_2", "Kuchyň"),
        ("iso8859_7", "iso8859_7", "Κουζίνα"),
        ("MACINTOSH", "mac_roman", "Entrée"),
        ("BIG5", "big5", "客廳"),
        ("KSC5601", "euc_kr", "거실"),
        ("JOHAB", "johab", "거실"),
        ("GB2312", "gbk", "厨房"),
        ("ANSI_1252", "cp1252", "Küche"),
    ],
)
def test_a_declared_code_page_is_obeyed(declared, codec, name):
    (text,), notes = read(old_file([name], codec, declared))
    assert (text.text, text.layer, notes) == (name, name, [])


@pytest.mark.parametrize("declared", [None, "ANSI_1252"])
@pytest.mark.parametrize(
    ("codec", "names"),
    [
        ("cp932", ["壁", "リビング", "洗面所"]),
        ("gbk", ["墙体", "客厅", "卫生间"]),
        ("big5", ["牆", "客廳", "廚房", "臥室"]),
        ("euc_kr", ["거실", "욕실", "주방"]),
        ("cp1251", ["Кухня", "Спальня", "СТЕНЫ"]),
        ("cp850", ["Séjour", "Entrée", "Küche"]),
    ],
)
def test_another_code_page_is_guessed_and_said(codec, names, declared):
    primitives, notes = read(old_file(names, codec, declared))
    assert [each.text for each in primitives] == names
    assert "not UTF-8" in notes[0]


def test_western_names_need_no_declaration():
    names = ["Küche", "SÉJOUR", "BÄDER", "Baño", "12 m²", "Salle à manger"]
    assert list(texts(old_file(names, "cp1252"))) == names


def test_an_old_binary_file_in_a_dos_code_page():
    document, stream = ezdxf.new("R2000"), io.BytesIO()
    document.modelspace().add_text("S#jour")
    document.write(stream, "bin")
    assert list(texts(stream.getvalue().replace(b"ANSI_1252", b"DOS850").replace(b"S#", b"S\x82"))) == ["Séjour"]


@pytest.mark.parametrize("version", ["R12", "R2010"])
@pytest.mark.parametrize("shared_with", ["each other", "model space", "a block"])
def test_repeated_handles_lose_nothing(shared_with, version):
    document = ezdxf.new(version)
    block, space = document.blocks.new("part"), document.modelspace()
    block.add_line((0, 0), (1, 0))
    entities = [space.add_line((0, y), (1, y)) for y in (1, 2)] + [space.add_blockref("part", (0, 3))]
    handle = {"model space": space.block_record_handle, "a block": block.block_record_handle}.get(shared_with, "FFF")
    own = "|".join(each.dxf.handle for each in entities).encode()
    data = re.sub(rb"\n  5\n(%s)\n" % own, b"\n  5\n%s\n" % handle.encode(), saved(document))
    assert [each.points[0, 1] for each in read(data)[0]] == [1, 2, 3]


@pytest.mark.parametrize(
    ("raw", "shown"),
    [
        (r"\M+19781\M+18EBA", "浴室"),
        (r"\M+2ABC8\M+2C655", "客廳"),
        (r"\M+3B0C5\M+3BDC7", "거실"),
        (r"\M+48861", "가"),
        (r"\m+5b3f8\M+5B7BF", "厨房"),
        (r"K\U+00FCche \U+D842\U+DFB7", "Küche 𠮷"),
        ("%%uHall%%U 6 m%%178 %%p0 90%%d 5%%%", "Hall 6 m² ±0 90° 5%"),
        ("6 m^2 or m^ 2", "6 m^2 or m^2"),
        (r"Hall%<\AcObjProp Object(%<\_ObjId 21>%).Area>%", "Hall"),
    ],
)
def test_codes_in_any_text(raw, shown):
    assert text_as_shown(raw) == mtext_as_shown(raw) == shown


@pytest.mark.parametrize(
    ("raw", "shown"),
    [
        (r"Hall\P6 m\S2^;", "Hall\n6 m²"),
        (r"6 m{\H0.7x;\S2^ ;}", "6 m²"),
        (r"1\Ser^; WC\S^ 2;", "1er WC2"),
        (r"6\S1/2; 6\S3#4;", "6 1/2 6 3/4"),
        (r"\A1;\pxqc;{\fArial|b1;\C1;\W0.8;\Q10;\T1.1;\LBed\l\~room}^J2\Nb", "Bed room\n2\nb"),
        (r"a\\Sb; \{c\}", r"a\Sb; {c}"),
    ],
)
def test_codes_in_mtext(raw, shown):
    assert mtext_as_shown(raw) == shown
