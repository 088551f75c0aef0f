"""The table of fixture types. All code that treats types differently asks this table."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

# The State stores a type as its position here, and plug-ins may read that, so a new type goes at the end.
FixtureType = Literal[
    "toilet", "basin", "shower", "bathtub", "counter", "bed", "other", "ramp", "landing", "step_lift", "lift"
]
UseSpace = Literal["front", "along_front", "any_side"]


@dataclass(frozen=True, kw_only=True)
class FixtureTraits:
    """What all fixtures of one type have in common.

    Attributes:
        plumbed: Moving the fixture means moving pipes.
        needs_wall: The fixture may not stand free.
        use_space: Where its user stands.
        backs_on_short_side: In a corner, the short side is taken to be the back.
        rectangular: The search treats any outline as one rectangle. Otherwise an L or a U keeps its shape.
        bridges_a_step: It is part of a way past a step, is passed along and not across, and may stand outdoors.
        room_type: The type that the fixture suggests for an unnamed room.
        areas: The least and the most floor that a real one covers, in m². A reading doubts any other.
        height: Metres to the top, for formats that need a height.
        symbol: The name of its symbol in `plans/pictures/fixtures.py`.
        nouns: What a list of works calls it, by language.
        words: What CAD files call it, written as `plans/importing/vocabulary.py` explains. A compound is
            named by its last part, so a star seldom ends a word.
        word_priority: Where a name holds the words of several types, the lowest number wins.
        geojson_aliases: Other values of a GeoJSON `type` that mean it.
        ifc_class: The IFC class that it is written as.
        ifc_type: The IFC predefined type that it is written as.
        ifc_types_read: The IFC predefined types that are read as it.
    """

    plumbed: bool = False
    needs_wall: bool = False
    use_space: UseSpace = "any_side"
    backs_on_short_side: bool = False
    rectangular: bool = True
    bridges_a_step: bool = False
    room_type: str | None = None
    areas: tuple[float, float] = (0.0, math.inf)
    height: float
    symbol: str = "plain"
    nouns: Mapping[str, str]
    words: str
    word_priority: int
    geojson_aliases: tuple[str, ...] = ()
    ifc_class: str = "IfcFurniture"
    ifc_type: str = "USERDEFINED"
    ifc_types_read: tuple[str, ...] = ()


FIXTURE_TRAITS: Mapping[FixtureType, FixtureTraits] = {
    "toilet": FixtureTraits(
        plumbed=True,
        needs_wall=True,
        use_space="front",
        backs_on_short_side=True,
        room_type="wc",
        areas=(0.08, 0.9),
        height=0.45,
        symbol="toilet",
        nouns={"en": "toilet", "fr": "les WC"},
        words="toilets toiletten toilettes toiletpot toiletbowl toiletunit toilettenbecken toilettenschussel *toilet "
        "*toilette wc wcs wandwc standwc hangewc water_closet cuvette *klosett inodoro* retrete vater gabinetto "
        "sanita vaso_sanitario bacia_sanitaria унитаз* 马桶 馬桶 坐便 蹲便 便器 トイレ",
        word_priority=3,
        geojson_aliases=("wc",),
        ifc_class="IfcSanitaryTerminal",
        ifc_type="TOILETPAN",
        ifc_types_read=("TOILETPAN", "WCSEAT"),
    ),
    "basin": FixtureTraits(
        plumbed=True,
        needs_wall=True,
        use_space="front",
        areas=(0.03, 2.0),
        height=0.85,
        symbol="basin",
        nouns={"en": "basin", "fr": "le lavabo"},
        words="*basin *basins sink sinks lavatory vanity lavabo* vasque lave_mains *waschbecken *waschtisch "
        "waschtischunterschrank lavamanos lavandino lavatorio pia *wastafel wastafelmeubel раковин* умывальник* "
        "洗手盆 洗脸盆 洗臉盆 洗面盆 面盆 台盆 洗手台 洗手池 浴室柜 洗面台 洗面器 洗面化粧台 手洗器",
        word_priority=5,
        geojson_aliases=("sink", "washbasin"),
        ifc_class="IfcSanitaryTerminal",
        ifc_type="WASHHANDBASIN",
        ifc_types_read=("WASHHANDBASIN",),
    ),
    "shower": FixtureTraits(
        plumbed=True,
        needs_wall=True,
        room_type="bathroom",
        areas=(0.3, 5.0),
        height=0.1,
        symbol="shower",
        nouns={"en": "shower", "fr": "la douche"},
        words="shower showers showertray douches douchecabine douchehoek *douche *dusche duschen duschkabine "
        "duschtasse duschbecken duschplatz ducha doccia duche chuveiro poliba* душ душев* 淋浴 シャワー",
        word_priority=2,
        ifc_class="IfcSanitaryTerminal",
        ifc_type="SHOWER",
        ifc_types_read=("SHOWER",),
    ),
    "bathtub": FixtureTraits(
        plumbed=True,
        needs_wall=True,
        room_type="bathroom",
        areas=(0.5, 4.5),
        height=0.55,
        symbol="bathtub",
        nouns={"en": "bathtub", "fr": "la baignoire"},
        words="bath bathtub* tub baignoire* *wanne banera vasca banheira ligbad badkuip bad ванна 浴缸 浴盆 浴槽 "
        "バスタブ 湯船",
        word_priority=1,
        geojson_aliases=("bath",),
        ifc_class="IfcSanitaryTerminal",
        ifc_type="BATH",
        ifc_types_read=("BATH",),
    ),
    "counter": FixtureTraits(
        use_space="along_front",
        rectangular=False,
        room_type="kitchen",
        height=0.9,
        symbol="counter",
        nouns={"en": "counter", "fr": "le meuble de cuisine"},
        words="kitchen kitchens kitchenette* counter counters countertop* worktop* cooktop cooker stove range hob "
        "oven fridge* refrigerator dishwasher evier cuisine cuisiniere lower_cabinet base_cabinet* island "
        "*unterschrank meuble_bas mueble_bajo onderkast* frigo* plan_de_travail *kuche *kueche kuchenzeile "
        "kuchenblock kucheninsel kuchenschrank kuchenmobel kuchenelement kuechenzeile kuechenblock kuechenschrank "
        "*arbeitsplatte *spule herd elektroherd gasherd kochfeld kochinsel kuhlschrank fregadero cocina encimera "
        "lavello cucina fornell* cozinha bancada fogao geladeira lava_loica lava_louca* *keuken keukenblok "
        "keukenkast* keukeneiland aanrecht* gootsteen fornuis кухня кухни кухонн* столешниц* мойка плита холодильник "
        "橱柜 櫥櫃 厨柜 灶 水槽 冰箱 操作台 流理台 キッチン 流し台 調理台 シンク コンロ 冷蔵庫 "
        "kuchen kuechen kuchenelemente kuechenelement*",
        word_priority=4,
        ifc_types_read=("DISHWASHER", "ELECTRICCOOKER", "FRIDGE_FREEZER", "REFRIGERATOR"),
    ),
    "bed": FixtureTraits(
        backs_on_short_side=True,
        room_type="bedroom",
        areas=(0.6, 7.0),
        height=0.5,
        symbol="bed",
        nouns={"en": "bed", "fr": "le lit"},
        words="bed beds lit *bett tweepersoonsbed eenpersoonsbed stapelbed cama letto кровать 人床 大床 儿童床 兒童床 "
        "护理床 床铺 ベッド",
        word_priority=6,
        ifc_type="BED",
        ifc_types_read=("BED",),
    ),
    "other": FixtureTraits(
        rectangular=False,
        height=0.9,
        nouns={"en": "fixture", "fr": "l’équipement"},
        words="bidet bide urinal* биде wood_burning wood_stove fireplace kamin* poele lareira 小便器 小便斗 壁炉 暖炉",
        word_priority=0,
        ifc_type="NOTDEFINED",
        ifc_types_read=("BIDET", "URINAL"),
    ),
    "ramp": FixtureTraits(
        bridges_a_step=True,
        height=0.1,
        symbol="ramp",
        nouns={"en": "ramp", "fr": "la rampe"},
        words="",
        word_priority=0,
    ),
    "landing": FixtureTraits(
        bridges_a_step=True, height=0.1, nouns={"en": "landing", "fr": "le palier"}, words="", word_priority=0
    ),
    "step_lift": FixtureTraits(
        bridges_a_step=True,
        height=1.1,
        symbol="lift",
        nouns={"en": "step lift", "fr": "l’élévateur"},
        words="",
        word_priority=0,
    ),
    "lift": FixtureTraits(
        height=2.0, symbol="lift", nouns={"en": "lift", "fr": "l’ascenseur"}, words="", word_priority=0
    ),
}
FIXTURE_TYPES: tuple[FixtureType, ...] = tuple(FIXTURE_TRAITS)
