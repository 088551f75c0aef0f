"""What layers and blocks are called. The keywords are written as in `plans/importing/vocabulary.py`."""

FURNITURE, LIFTS, RAILINGS = "furniture", "lifts", "railings"

DOORS = (
    "door doors porte portes tur ture *turen tuer* *tuer *tueren innentur* aussentur* zimmertur* haustur* "
    "eingangstur* balkontur* schiebetur* drehtur* puerta* porta portas portone deur* *deur *deuren двер* 门 門 ドア 扉"
)
WINDOWS = (
    "window* glaz* win fenetre* vitrage* chassis *fenster* ventana* finestr* raam ramen janela* окн* окон* 窗 窓 サッシ"
)
WALLS = (
    "wall* mur murs cloison* voile* maconnerie* gros_oeuvre *wand *wande *waende mauer* partition* muro* muri "
    "muratur* paret* tramezz* pared* tabique* *muur *muren *wanden alvenaria* masonry brick* стен* перегород* 墙 牆 壁 "
    "躯体 間仕切"
)
DEMOLISHED = "demo demol* abbruch* ruckbau derrib* sloop* slopen демонтаж* снос* 拆 撤去 解体"
ROOM_LAYERS = "room rooms space area piece local raum locale stanza habitacion ruimte ambiente помещение 房间 部屋"
# The first that matches wins: the text on a door's layer names no room, and a room's label is no room outline.
ROLE_KEYWORDS = (
    (
        "ignore",
        f"{DEMOLISHED} dim dims dimension* cote cotes cotation* *bemassung* *vermassung* legend* title* ttlb cartouche "
        "plankopf planrand massstab defpoints viewport* roof* clng ceiling* plafond* stem footer footing* fndn "
        "foundation* fondation* fundament* head header* elec* elektr* hvac nplt overhead above projection* quote "
        "quotatur* cota cotas acotacion* maat* maten cartiglio cajetin leyenda soffitt* techo* teto tetto cubierta* "
        "proyeccion* projecao proiezion* fondazion* размер* потол* кровл* "
        "фундамент* 尺寸 寸法 图框 図枠 图例 天花 吊顶 天井 "
        "屋顶 屋根 基础 基礎",
    ),
    (
        "labels",
        "text* *text txt label* iden name* nom noms *stempel* *beschriftung* "
        "etiquette* anno* note* tag tags testo testi "
        "scritte nomi nombre* rotulo* tekst* текст* надпис* 文字 文本 标注 名称 室名",
    ),
    (
        "openings",
        "opening* doorswindows ouverture* menuiserie* baie* *offnung* oeffnung* aperture infiss* serrament* "
        "abertura* carpinteria* esquadria* caixilh* kozijn* проем* 洞口 建具 開口",
    ),
    ("doors", DOORS),
    ("windows", WINDOWS),
    (
        RAILINGS,
        "railing* balustrade* guardrail* parapet* *gelander* *gelaender* brustung* garde_corps rambarde* ringhier* "
        "barandilla* baranda* guarda_corpo* borstwering* перил* огражден* 栏杆 欄杆 护栏 栏板 半高 手摺 手すり 腰壁",
    ),
    (
        "columns",
        "column* cols pillar* poteau* pilier* colonn* stutze* stuetze* saule* pfeiler pilastr* pilar* kolom* coluna* "
        "колонн* 柱",
    ),
    (
        "stairs",
        "stair* strs step steps escalier* *treppe* escalera* escada* trap trappen gradini лестни* 楼梯 樓梯 階段",
    ),
    (LIFTS, "lift* elevator* evtr ascenseur* aufzug* aufzueg* ascensor* elevador* лифт* 电梯 エレベータ"),
    ("walls", WALLS),
    (
        "fixtures",
        "fixt* pfix plumb* sanit* sanr case casework appl* kitchen* kuche* kueche* cuisine* appareil* counter* "
        "toilet* bath* wc cucina cocina cozinha keuken louca* сантех* 洁具 潔具 卫浴 橱柜 厨具 衛生 住設",
    ),
    (
        FURNITURE,
        "furn* mobilier meuble* mobel* moebel* mobli* moebli* einrichtung* equip* eqpm arred* mobili* mueble* "
        "meubel* meubil* moveis мебел* 家具",
    ),
    (
        "ignore",
        "border echelle scale north nord* grid* axe axes axis achse* raster toit* dach decke* footprint beam* poutre* "
        "slab topo* plants planting tree* site gross bgf agf vol abzug* shaft* schacht* gaine* unterzug* unterzueg* "
        "trave travi viga* balk balken assi eje ejes eixo* stramien* griglia "
        "балк* оси ось 梁 轴线 轴网 グリッド 通り芯",
    ),
    ("rooms", "room* piece* raum* raeume stanze locali vani habitaciones ruimte* ambientes помещен* 房间 部屋"),
    ("ignore", "gf"),  # a whole storey's outline in Swiss drawings
    (
        "rooms",
        "space* spce area areas zone* local locaux surface* superfic* *flache* *flaeche* ngf hnf nnf anf vf nf",
    ),
)
