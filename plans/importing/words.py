"""What a room or a fixture is, from its name in English, French, German, Spanish, Italian, Dutch, Russian,
Chinese or Japanese.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import TypeVar

from plans.model.fixture_types import FIXTURE_TRAITS, FixtureType
from plans.model.parts import RoomType

Kind = TypeVar("Kind")

# A star stands for any letters, and an underscore for a space. The first kind that matches wins, so that a
# "master bedroom closet" is storage and a "Badezimmer" is no plain "Zimmer".
_ROOMS: dict[RoomType, str] = {
    "storage": "util clo clos cl stor lndry storage storeroom store closet* wardrobe pantry cupboard wic linen utility "
    "laundry cellar dressing basement sous_sol sotano rangement* placard* cellier debarras buanderie cave reduit "
    "penderie abstell* *keller* vorrat* speisekammer lager* ankleide* hwr hauswirtschaft* waschkuche waschraum "
    "trastero despensa armario vestidor lavadero almacen ripostiglio dispensa cantina guardaroba lavanderia berging "
    "bergruimte *kast kelder bijkeuken wasruimte кладов* гардероб* чулан* постироч* подвал* 储藏 储物 衣帽 杂物 "
    "洗衣 納戸 収納 押入 物入 物置 クローゼット",
    "bathroom": "bath bathroom* bthrm shower* ensuite en_suite wet_room bain bains sdb sde salle_d_eau douche* bad "
    "bader badezimmer* *sbad *ebad *nbad duschbad dusch* du nasszelle bano banos ducha bagno bagni doccia badkamer* "
    "ванн* душ душев* санузел* с_у 浴室 卫生间 衛生間 卫浴 主卫 次卫 客卫 公卫 風呂 洗面 脱衣 バス シャワー",
    "wc": "toil pwdr wc w_c toilet* lavatory restroom powder* cloakroom klo gastetoilette aseo retrete servizio "
    "туалет* уборн* 厕所 廁所 洗手间 便所 トイレ",
    "stair": "stair* escalier* *treppe* stiege* escalera* scala scale trap trappenhuis лестни* 楼梯 樓梯 階段",
    "balcony": "balcon* balkon* terrac* terras* terraz* dachterrasse loggia patio porch deck veranda* sitzplatz porche "
    "балкон* лоджи* террас* веранд* крыльц* 阳台 陽台 露台 バルコニー ベランダ テラス ポーチ",
    "living": "living* lounge sitting* family* dining* great_room parlour salon sejour manger wohn* essen esszimmer "
    "essplatz stube sala estar comedor soggiorno salotto salone pranzo woon* eetkamer huiskamer zitkamer гостин* "
    "столов* зал 客厅 客廳 餐厅 餐廳 起居 居間 食堂 リビング ダイニング ldk dk",
    "kitchen": "kit kitchen* cuisine* *kuche *kueche kochen kochnische cocina cucin* cottura *keuken кухн* 厨房 廚房 "
    "台所 キッチン",
    "office": "office study den library bureau buro* buero* arbeit* despacho estudio oficina studio ufficio kantoor "
    "werkkamer studeerkamer кабинет* 书房 書房 書斎",
    "bedroom": "br mbr bed bedroom* bdrm nursery guest* master chambre* *schlaf* kind kinder* eltern* gast gaste* "
    "dormitorio* habitacion* recamara alcoba camera camere cameretta letto slaap* logeerkamer спальн* детск* гостев* "
    "卧 臥 儿童房 客房 寝室 子供",
    "corridor": "corridor* hall hallway entry entrance entryway foyer lobby vestibul* passage* landing gallery mudroom "
    "couloir* entree degagement* palier *flur gang korridor diele eingang entre windfang vorraum vorplatz galerie "
    "pasillo recibidor entrada distribuidor corridoio ingresso disimpegno atrio hal overloop коридор* прихож* холл* "
    "тамбур* 玄关 玄關 玄関 门厅 走廊 过道 廊下 ホール エントランス",
    "other": "gar garage garaje carport boiler* plant mechanical workshop attic chaufferie atelier grenier *technik* "
    "heiz* dachboden werkstatt taller soffitta zolder гараж* котельн* бойлер* чердак* 车库 車庫",
    "room": "room piece *zimmer zi raum cuarto pieza stanza vano *kamer комнат* помещен* 房间 和室 洋室 部屋",
}
_COMPOUND_ROOMS = "*flur *gang *diele *treppe *bad wc"
_NOT_FLOOR = (
    "roof void shaft duct open_to_below lift elevator toit toiture vide gaine ascenseur dach luftraum *schacht aufzug "
    "tejado cubierta hueco ascensor tetto cavedio ascensore dak крыша кровля шахта лифт 电梯 管井 吹抜"
)
_FIXTURES: dict[FixtureType, str] = {
    kind: traits.words
    for kind, traits in sorted(FIXTURE_TRAITS.items(), key=lambda item: item[1].word_priority)
    if traits.words
}
# Small things that are named after the fixture that they go with.
_ACCESSORIES = (
    "paper roll brush holder towel mirror curtain screen mat tap faucet mixer head rail lamp light table chair stool "
    "shower_door upper wall_cabinet hood pensile cappa hotte oberschrank comodino papier porte rideau miroir robinet "
    "chevet spiegel vorhang armatur specchio"
)
_SLIDING = (
    "slid* pocket bypass by_pass barn_door coulissant* galandage *schiebe* corredera* corrediza* scorrevol* scomparsa "
    "*schuif* correr skjut* skyde* skyve* liuku* przesuwn* posuvn* раздвиж* откатн* купе 推拉 移门 移門 "
    "滑门 引戸 引き戸 引違 引き違 片引 引込 スライド 미닫이 슬라이딩"
)
_MAX_TEXT_LENGTH = 500  # characters
# Chinese, Japanese and Korean put no spaces between words, so their keywords match anywhere.
_UNSPACED_LETTERS = "\u1100-\u11ff\u3005\u3041-\u30fa\u30fc\u3400-\u9fff"
_UNSPACED = re.compile(f"[{_UNSPACED_LETTERS}]")


def normalised(text: str) -> str:
    """Reduce a text to lower case words with no accents, parted by single spaces. Digits part words too."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:_MAX_TEXT_LENGTH])
    unaccented = "".join(c for c in unicodedata.normalize("NFKD", spaced.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(rf"[{_UNSPACED_LETTERS}]+|[^\W\d_{_UNSPACED_LETTERS}]+", unaccented))


@cache
def _pattern(keywords: str) -> re.Pattern[str]:
    choices = [r"\w*".join(normalised(part) for part in word.split("*")) for word in keywords.split()]
    return re.compile("|".join(each if _UNSPACED.search(each) else rf"\b{each}\b" for each in choices))


def has_keyword(text: str, keywords: str) -> bool:
    """Tell whether a text holds one of the keywords, which are written as in the lists above."""
    return bool(_pattern(keywords).search(normalised(text)))


def _first_match(name: str, kinds: Mapping[Kind, str]) -> Kind | None:
    return next((kind for kind, keywords in kinds.items() if has_keyword(name, keywords)), None)


def room_type(name: str) -> RoomType | None:
    if has_keyword(name, "water_closet"):
        return "wc"
    # "Keller" also only says where a room is, as in "Kellerflur".
    return _first_match(re.sub("(?i)keller", " ", name) if has_keyword(name, _COMPOUND_ROOMS) else name, _ROOMS)


def is_not_floor(name: str) -> bool:
    """Tell whether a name is that of a roof, a void, a shaft or a lift, which CAD files often hold as spaces."""
    return has_keyword(name, _NOT_FLOOR) and room_type(name) in (None, "room")


def fixture_type(name: str) -> FixtureType | None:
    """Return the type that a name gives, or None for loose furniture and accessories."""
    if has_keyword(name, "duschwanne brausewanne shower_tray"):
        return "shower"
    if normalised(name) in ("water", "vaso"):  # a toilet in Italian, but only on their own
        return "toilet"
    return None if has_keyword(name, _ACCESSORIES) else _first_match(name, _FIXTURES)


def is_sliding(name: str) -> bool:
    """Tell whether the name of a door, of its type or of its layer says that it slides."""
    return has_keyword(name, _SLIDING)


def is_unspaced(text: str) -> bool:
    """Tell whether a text is in a script, such as Chinese, in which two letters make a whole name."""
    return bool(_UNSPACED.search(normalised(text)))
