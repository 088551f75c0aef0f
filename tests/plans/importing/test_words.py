"""Types from names."""

import pytest

from plans.importing.words import fixture_type, is_level_access, is_not_floor, is_sliding, room_type

ROOMS = {
    "living": "Living Room;Séjour;Wohnen/Essen;Salón;soggiorno;Woonkamer;Гостиная;Wohnküche;salle à manger",
    "bedroom": "Bedroom #2;Chambre 1;Schlafzimmer;Dormitorio;camera da letto;Slaapkamer;Спальня;MasterBedroom;Kind 1",
    "kitchen": "Kitchen;Cuisine;Küche;Kueche;Cocina;Cucina;Keuken;Кухня",
    "bathroom": "Master Bath;Salle de bains;Badezimmer;Bad/WC;Cuarto de baño;Bagno;Badkamer;Ванная;С/У;salle d'eau",
    "wc": "W.C.;Toilettes;Gäste-WC;Aseo;Туалет;Water closet",
    "corridor": "Hallway;Dégagement;Kellerflur;Diele-Keller;Flur;Pasillo;Ingresso;Overloop;Прихожая",
    "storage": "Bedroom closet;Cellier;Abstellraum;Trastero;Ripostiglio;Berging;Кладовая",
    "office": "Study;Bureau;Arbeitszimmer;Despacho;Ufficio;Werkkamer;Кабинет",
    "stair": "Stairs;Escalier;Treppenhaus;Escalera;Scala;Trap;Лестница",
    "balcony": "Terrace;Balcon;Balkon;Terraza;Balcone;Лоджия",
    "room": "Room;Zimmer 2;Pièce;Stanza;Комната",
}


@pytest.mark.parametrize("kind", ROOMS)
@pytest.mark.parametrize("case", [str, str.upper, str.lower])
def test_a_room_is_known_in_each_language_and_case(kind, case):
    names = [case(name) for name in ROOMS[kind].split(";") if case is str or name != "MasterBedroom"]
    assert {name: room_type(name) for name in names} == dict.fromkeys(names, kind)


@pytest.mark.parametrize("name", ["", "008", "Badminton", "Halloween", "Golden"])
def test_part_of_a_word_is_no_name(name):
    assert room_type(name) is None


def test_a_roof_is_no_floor_but_a_roof_terrace_is():
    assert [is_not_floor(name) for name in ("Roof", "Luftraum", "Roof terrace", "Kitchen")] == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("toiletUnit", "toilet"),
        ("Duschwanne", "shower"),
        ("Badewanne", "bathtub"),
        ("Water", "toilet"),
        ("hotWaterRadiator", None),
        ("Toilet paper holder", None),
        ("Bedside table", None),
        ("Kitchen upper cabinet", None),
        ("Vanity Cabinet-Double Door Sink Unit", "basin"),
        ("Shower door", None),
        ("Lavabo", "basin"),
    ],
)
def test_fixtures_are_told_from_their_accessories(name, kind):
    assert fixture_type(name) == kind


NO_FIXTURES = (
    "Bath rug;Toilet brush;Shower screen;Kitchen chair;Bed lamp;Rug, bath;Toilet seat;Dog bed;Microwave oven;"
    "Gadget for the bath;Room - Kitchen;Room - WC;Shower room;Tapis de douche;Brosse WC;Paroi de douche;Tête de lit;"
    "Duschvorhang;Duschwand;WC-Bürste;Toilettenpapierhalter;Küchenstuhl;Küchenradio;Bettlampe;Badewannenablage;"
    "Mampara de ducha;Silla de cocina;Tappeto doccia;Scopino WC;Tapete de banheira;Cadeira de cozinha;Douchegordijn;"
    "Keukentafel;Toiletborstel;Ёршик для унитаза;Кухонный стул;马桶刷;浴缸垫;淋浴屏;床头柜;トイレマット;シャワーヘッド;"
    "ベッドサイドランプ;キッチンチェア;ペット;床"
)
FIXTURES = {
    "toilet": 'W.C.;Toilet with grab rails;Toilet-Wall:19" Seat Height;Dusch-WC;Bad WC;Sanita;坐便器;手すり付きトイレ',
    "basin": "Basin with mirror;Cabinet with basin;WC Waschbecken;Bath sink;Table top basin;Lavatório;洗手盆;洗面台",
    "shower": "Shower with screen;Douche avec siège;Dusche mit Vorhang;Wet room shower;Chuveiro;淋浴房;シャワー",
    "bathtub": "Bath with shower;Light blue bathtub;Shower bath;Eckbadewanne;Banheira;浴缸;浴槽",
    "counter": "Kitchen sink;Sink Kitchen-Single;Küchenzeile;Einbauküche;Cooker with hood;Fogão;橱柜;システムキッチン",
    "bed": "Sofa bed;Bed with bedside tables;Doppelbett;Cama de casal;双人床;シングルベッド",
}


@pytest.mark.parametrize("case", [str, str.upper])
def test_a_word_in_a_name_is_not_its_type(case):
    assert [name for name in NO_FIXTURES.split(";") if fixture_type(case(name))] == []


@pytest.mark.parametrize("kind", FIXTURES)
def test_a_fixture_is_known_whatever_comes_with_it(kind):
    names = FIXTURES[kind].split(";")
    assert {name: fixture_type(name) for name in names} == dict.fromkeys(names, kind)


def test_a_shower_is_level_only_if_its_name_promises_it():
    names = ("Roll-in shower", "Douche à l'italienne", "Bodengleiche Dusche", "Walk-in shower")
    assert [is_level_access(name) for name in names] == [True, True, True, False]


def test_words_are_found_in_scripts_that_have_no_spaces():
    names = ("主卧室", "1F客厅", "玄関ホール", "ﾄｲﾚ", "バスルーム", "WC便所")
    assert [room_type(name) for name in names] == ["bedroom", "living", "corridor", "wc", "bathroom", "wc"]


@pytest.mark.parametrize("name", ["Pocket sliding", "Porte coulissante", "Hebeschiebetür", "推拉门", "片引き戸"])
def test_a_sliding_door_is_known_in_many_languages(name):
    assert is_sliding(name) and not is_sliding("Porte battante")
