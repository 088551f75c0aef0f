"""What the title of a drawing says of it, in the languages that room names are read in."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from plans.importing.words import has_keyword, room_type

_MAX_LENGTH = 60  # characters
_NO_PLAN = (
    "elevation* section* facade* roof_plan site_plan foundation* footing* ceiling framing coupe toiture plan_de_masse "
    "*ansicht* *schnitt lageplan dachaufsicht alzado* fachada* seccion* corte cubierta* cimentacion prospett* sezion* "
    "copertur* *gevel *aanzicht doorsnede alcado* фасад* разрез* кровл* "
    "фундамент* 立面 剖面 断面 屋顶 屋根 伏図 配置図 天花"
)
_FLOOR = (
    "floor storey story level etage niveau geschoss stock stockwerk og planta piso nivel piano livello verdieping "
    "andar pavimento этаж* 层 層 楼 樓 階"
)
_NOT_A_TITLE = (
    "area finish* finished tile* drain* joist* to above below ffl height surface superficie 层高 楼梯 階段 面积 面積"
)
# The first that matches wins. Only the order of the numbers matters, since countries count floors differently.
_NAMED = (
    (-1.0, "basement cellar lower_ground sous_sol kellergeschoss untergeschoss ug kg souterrain sotano semisotano "
     "*interrato kelder subsolo подвал* цокол* 地下 地階 负"),
    (0.0, "ground_floor ground_level ground_plan main_floor main_level rez rdc erdgeschoss eg parterre planta_baja "
     "piano_terra piano_terreno pianterreno piano_rialzato begane_grond gelijkvloers terreo res_do_chao 首层 底层"),
    (0.5, "mezzanine entresol entreplanta ammezzato"),
    (99.0, "attic loft_plan combles dachgeschoss dg atico buhardilla sottotetto "
           "mansard* zolder sotao мансард* 阁楼 小屋裏"),
)  # fmt: skip
_ORDINALS = (
    (-0.5, "lower inferior"),
    (1.0, "first premier erste* primer* primo eerste primeir* перв* 一"),
    (2.0, "second deuxieme zweite* segund* secondo tweede втор* 二"),
    (3.0, "third troisieme dritte* tercer* terzo derde terceir* трет* 三"),
    (4.0, "fourth quatrieme vierte* cuart* quarto vierde четверт* 四"),
    (50.0, "upper top alta superior superiore"),
)
_UPPER = "obergeschoss og etage upstairs verdieping"
_NUMBER = re.compile(r"(?<![\d.,:/])(-?\d{1,2})(?![\d,:/]|\.\d)")
_SCALE = re.compile(r"(?i)\b(scale|scala|escala|echelle|échelle|schaal|m|s)?\W*1\s*[:/]\s*\d+.*")
_SHORT_FORM = re.compile(r"(?i)^(?:(b?)(\d)\s?f|r\s?\+\s?(\d))(?![a-z])")  # 2F, B1F, R+1
_PROPOSED = "propos* new projet* neu* propuest* reformad* progetto nieuw* проект* 改造后 計画"


@dataclass(frozen=True)
class Title:
    """`storey` orders the floors. It is None in the title of an elevation, a section or the like."""

    text: str
    storey: float | None

    @property
    def is_proposal(self) -> bool:
        return has_keyword(self.text, _PROPOSED)


@lru_cache(maxsize=4096)
def title_of(text: str) -> Title | None:
    line = _SCALE.sub("", unicodedata.normalize("NFKC", text.strip().partition("\n")[0])).strip(" -–,(")
    line = " ".join("".join(filter(str.isprintable, line)).split())
    if len(line) > _MAX_LENGTH or has_keyword(line, _NOT_A_TITLE):
        return None
    if has_keyword(line, _NO_PLAN):
        return Title(line, None)
    storey = _storey(line)
    return None if storey is None else Title(line, storey)


def _storey(line: str) -> float | None:
    if short := _SHORT_FORM.match(line):
        return float(short[2] or short[3]) * (-1 if short[1] else 1)
    number = _NUMBER.search(line)
    named = next((storey for storey, words in _NAMED if has_keyword(line, words)), None)
    if named is not None:
        return named * abs(int(number[1])) if number and named < 0 else named
    if room_type(line) or not has_keyword(line, f"{_FLOOR} {_UPPER}"):
        return None
    if number:
        return float(number[1])
    ordinal = next((storey for storey, words in _ORDINALS if has_keyword(line, words)), None)
    return 1.0 if ordinal is None and has_keyword(line, _UPPER) else ordinal
