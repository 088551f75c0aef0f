import pytest

from improver import Doubt, InputError, can_translate, translate
from improver.language import parsing


def french(text, **options):
    """The French, with ordinary spaces."""
    return translate(text, "fr", **options).replace("\u00a0", " ").replace("\u202f", " ")


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("area 8.25 m², should be at least 9.00 m²", "surface de 8,25 m², il faut au moins 9,00 m²"),
        (
            "WC: cannot use the basin: the floor at the basin lacks 0.20 m; stopped at the door between Hall and WC, "
            "where about 0.05 m is lacking; the step of 0.10 m at the entrance is in the way [own judgement]",
            "WC : ne peut pas utiliser le lavabo : il manque 0,20 m à l’espace d’usage du lavabo ; passage bloqué à "
            "la porte entre Hall et WC, où il manque environ 0,05 m ; la marche de 0,10 m à l’entrée fait obstacle "
            "[appréciation propre]",
        ),
        (
            "replace the bathtub by a level shower of 0.90 by 1.20 m",
            "remplacer la baignoire par une douche de plain-pied de 0,90 × 1,20 m",
        ),
        ("Take out the step lift", "Déposer l’élévateur"),
        ("the works cost 12,500 EUR, the budget is 9,000", "les travaux coûtent 12 500 EUR, pour un budget de 9 000"),
        ("the locked door, at (1.25, -3.50)", "la porte verrouillée, en (1,25 ; -3,50)"),
        ("2010 ADA Standards, 809.2.2 and 304.3", "2010 ADA Standards, 809.2.2 et 304.3"),
        (
            "v1.2.dxf: it has more than 5,000 points. Export the plan alone.",
            "v1.2.dxf : il compte plus de 5 000 points. Exportez le plan seul.",
        ),
        (
            "Typed by their fixtures: bathroom, R2 (kitchen).",
            "Type déduit des équipements : bathroom, R2 (cuisine).",
        ),
        ("bedroom", "chambre"),
        ("", ""),
    ],
)
def test_a_message_is_translated_through_its_parts(english, expected):
    assert french(english) == expected and can_translate(english)
    assert translate(english, "en") == english


def test_french_has_its_own_spaces():
    assert translate("Hall: needs 50%; there is none", "fr") == "Hall\u00a0: il faut 50\u202f%\u202f; il n’y en a pas"


@pytest.mark.parametrize(
    "name", ["kitchen", "toilet", "there is none", "{n} {0} {name}", "Mr. Li's room", "1.50 m", "--room", "客厅"]
)
def test_a_name_is_left_as_it_is(name):
    for names in ((), (name,)):
        assert translate(f"{name}: wall up the door", "fr", imperial=True, names=names).startswith(f"{name}\u00a0: mur")
        purpose = translate(f"so that {name} is large enough", "fr", imperial=True, names=names)
        assert purpose == f"pour que la pièce «\u00a0{name}\u00a0» soit assez grande"


def test_known_names_settle_where_a_name_ends():
    text = "the door between Bed and Bath and Living and dining"
    assert french(text, names=["Bed and Bath", "Living and dining"]).endswith("entre Bed and Bath et Living and dining")
    assert french("the door between Hall and Living and dining").endswith("entre Hall et Living and dining")
    assert french("a: b: wall up the door", names=["a: b"]) == "a: b : murer la porte"
    assert french("a stairlift: wall up the door", names=["a stairlift"]) == "a stairlift : murer la porte"


def test_a_remedy_is_reworded_for_the_page():
    text = "plan.pdf: there is no page 7. Give a --page from 1 to 3."
    assert translate(text, "en") == "plan.pdf: there is no page 7. Choose a page from 1 to 3."
    assert french(text) == "plan.pdf : il n’y a pas de page 7. Choisissez une page de 1 à 3."


@pytest.mark.parametrize(
    "unknown", ["The glare is 1.5 times too strong.", "in the sun all day", "has a view and a cat"]
)
def test_a_plugins_sentence_stays_english_and_the_caller_can_tell(unknown):
    assert french(unknown) == unknown and not can_translate(unknown)
    assert french(f"Read at 1:50. {unknown}") == f"Lu à l’échelle 1:50. {unknown}"
    assert not can_translate(f"Read at 1:50. {unknown}")


def test_a_doubt_stays_a_doubt():
    doubt = translate(Doubt("The plan shows no toilet.", (1, 2), "Ground"), "fr")
    assert (doubt, doubt.place, doubt.floor) == ("Le plan ne montre pas de WC.", (1, 2), "Ground")
    assert type(translate("The plan shows no toilet.", "fr")) is str


@pytest.mark.parametrize(
    ("metric", "imperial"),
    [
        ("door 0.76 m clear, needs 0.77 m", "door 2 ft 6 in clear, needs 2 ft 6¼ in"),
        ("has a free 0.305 by 1.825 m", "has a free 1 ft by 5 ft 11¾ in"),
        ("area 9.29 m², should be 10.00 to 12.00 m²", "area 100 sq ft, should be 107.6 sq ft to 129.2 sq ft"),
        ("build 1.829 m of partition 100 mm thick", "build 6 ft of partition 4 in thick"),
        ("the turning circle lacks 0.001 m", "the turning circle lacks < ¼ in"),
        ("1 in 12, 1.20 m wide, landings of 1.50 m", "1 in 12, 3 ft 11¼ in wide, landings of 4 ft 11 in"),
        ("the locked door, at (1.25, 3.50)", "the locked door, at (1.25, 3.50)"),
    ],
)
def test_feet_and_inches(metric, imperial):
    assert translate(metric, "en", imperial=True) == imperial


def test_feet_and_inches_in_french():
    assert french("has a free 0.80 by 1.30 m", imperial=True) == "il y a un espace libre de 2 pi 7½ po × 4 pi 3¼ po"


def test_a_long_list_is_translated_whole():
    doors = "; ".join(f"the door between Hall and Room {k}, which passes by 0.02 m" for k in range(60))
    text = f"The plan gives no clear width for {doors}. It was taken to be the opening less 0.07 m. Measure from the "
    assert french(f"{text}open leaf to the frame, and give that as `clear_width`.").count("qui convient") == 60


@pytest.mark.parametrize("piece", ["there is none; ", "a: ", "it is too small, and ", " in x", "1. "])
def test_the_work_is_bounded_whatever_the_text(piece, monkeypatch):
    monkeypatch.setattr(parsing, "_STEPS_PER_CHARACTER", 5)
    text = piece * 600 + "what no template has"
    assert translate(text, "en") == text


def test_an_unknown_language_is_refused():
    with pytest.raises(InputError, match="en, fr"):
        translate("wall up the door", "de")
