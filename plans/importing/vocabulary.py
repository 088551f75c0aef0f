"""The keywords by which names are understood. A fixture type's own words are in its table.

A star stands for any letters, and an underscore for a space. Case and accents do not count.
"""

from plans.model.parts import RoomType

# The first kind that matches wins, so that a "master bedroom closet" is storage and a "Badezimmer" no plain "Zimmer".
ROOMS: dict[RoomType, str] = {
    "storage": "util clo clos cl stor lndry storage storeroom store closet* wardrobe pantry cupboard wic linen "
    "utility laundry cellar dressing basement sous_sol sotano rangement* placard* cellier debarras buanderie cave "
    "reduit penderie abstell* *keller* vorrat* speisekammer lager* ankleide* hwr hauswirtschaft* waschkuche waschraum "
    "trastero despensa armario vestidor lavadero almacen ripostiglio dispensa cantina guardaroba lavanderia berging "
    "bergruimte *kast kelder bijkeuken wasruimte кладов* гардероб* чулан* постироч* подвал* 储藏 储物 衣帽 杂物 洗衣 "
    "納戸 収納 押入 物入 物置 クローゼット arrumo* arrecadacao lavandaria area_de_servico",
    "bathroom": "bath bathroom* bthrm shower* ensuite en_suite wet_room bain bains sdb sde salle_d_eau douche* bad "
    "bader badezimmer* *sbad *ebad *nbad duschbad dusch* du nasszelle bano banos ducha bagno bagni doccia badkamer* "
    "ванн* душ душев* санузел* с_у 浴室 卫生间 衛生間 卫浴 主卫 次卫 客卫 公卫 風呂 洗面 脱衣 バス シャワー banheiro* "
    "banho",
    "wc": "toil pwdr wc w_c toilet* lavatory restroom powder* cloakroom klo gastetoilette aseo retrete servizio "
    "туалет* уборн* 厕所 廁所 洗手间 便所 トイレ",
    "stair": "stair* escalier* *treppe* stiege* escalera* scala scale trap trappenhuis лестни* 楼梯 樓梯 階段 escada*",
    "balcony": "balcon* balkon* terrac* terras* terraz* dachterrasse loggia patio porch deck veranda* sitzplatz "
    "porche балкон* лоджи* террас* веранд* крыльц* 阳台 陽台 露台 バルコニー ベランダ テラス ポーチ varanda sacada",
    "living": "living* lounge sitting* family* dining* great_room parlour salon sejour manger wohn* essen esszimmer "
    "essplatz stube sala estar comedor soggiorno salotto salone pranzo woon* eetkamer huiskamer zitkamer гостин* "
    "столов* зал 客厅 客廳 餐厅 餐廳 起居 居間 食堂 リビング ダイニング ldk dk jantar",
    "kitchen": "kit kitchen* cuisine* *kuche *kueche kochen kochnische cocina cucin* cottura *keuken кухн* 厨房 廚房 "
    "台所 キッチン cozinha",
    "office": "office study den library bureau buro* buero* arbeit* despacho estudio oficina studio ufficio kantoor "
    "werkkamer studeerkamer кабинет* 书房 書房 書斎 escritorio",
    "bedroom": "br mbr bed bedroom* bdrm nursery guest* master chambre* *schlaf* kind kinder* eltern* gast gaste* "
    "dormitorio* habitacion* recamara alcoba camera camere cameretta letto slaap* logeerkamer спальн* детск* гостев* "
    "卧 臥 儿童房 客房 寝室 子供 quarto*",
    "corridor": "corridor* hall hallway entry entrance entryway foyer lobby vestibul* passage* landing gallery "
    "mudroom couloir* entree degagement* palier *flur gang korridor diele eingang entre windfang vorraum vorplatz "
    "galerie pasillo recibidor entrada distribuidor corridoio ingresso disimpegno atrio hal overloop коридор* прихож* "
    "холл* тамбур* 玄关 玄關 玄関 门厅 走廊 过道 廊下 ホール エントランス corredor circulacao",
    "other": "gar garage garaje carport boiler* plant mechanical workshop attic chaufferie atelier grenier *technik* "
    "heiz* dachboden werkstatt taller soffitta zolder гараж* котельн* бойлер* чердак* 车库 車庫 garagem",
    "room": "room piece *zimmer zi raum cuarto pieza stanza vano *kamer комнат* помещен* 房间 和室 洋室 部屋",
}
COMPOUND_ROOMS = "*flur *gang *diele *treppe *bad wc"
NOT_FLOOR = (
    "roof void shaft duct open_to_below lift elevator toit toiture vide gaine ascenseur dach luftraum *schacht aufzug "
    "tejado cubierta hueco ascensor tetto cavedio ascensore dak крыша кровля шахта лифт 电梯 管井 吹抜"
)
SLIDING = (
    "slid* pocket bypass by_pass barn_door coulissant* galandage *schiebe* corredera* corrediza* scorrevol* scomparsa "
    "*schuif* correr skjut* skyde* skyve* liuku* przesuwn* posuvn* раздвиж* откатн* купе 推拉 移门 移門 滑门 引戸 "
    "引き戸 引違 引き違 片引 引込 スライド 미닫이 슬라이딩"
)
LEVEL_ACCESS = (
    "level_access level_entry level_deck flush curbless kerbless zero_entry zero_threshold roll_in barrier_free "
    "step_free wet_room wetroom italienne plain_pied sans_ressaut sans_seuil bodengleich* bodeneben* ebenerdig* "
    "barrierefrei* schwellenlos* a_ras enrasad* filo_pavimento raso_pavimento drempelloo* drempelloz* gelijkvloers* "
    "nivelad* без_поддона вровень 无障碍 無障礙 バリアフリー 段差なし"
)

# What follows one of these words comes with the thing that is named, or is what it serves.
WITH = "with without incl including avec sans mit ohne inkl con sin senza com sem met zonder с со без"
FOR = "for pour fur fuer para per voor для"
# A cabinet for a basin or an oven takes its type.
CABINETS = "cabinet* unit meuble *schrank mueble mobile mobiletto movel *kast *meubel тумба шкаф"
# Things that are named after the fixture that they go with, or after the room that they are in.
ACCESSORIES = (
    "paper roll brush* holder* towel* mirror* curtain* screen* mat mats bathmat rug* carpet* tap taps faucet* mixer* "
    "head rail rails handrail* lamp* light lights lighting table* chair* armchair* stool* upper wall_cabinet* "
    "wall_unit* wall_cupboard* hood extractor fan shelf shelves rack* hook* hanger* basket* bin bins trash waste "
    "bucket dispenser soap sponge plunger caddy toy* duck robe scale scales clock radio tv timer knife utensil* "
    "kettle toaster microwave micro_wave blender rice_cooker pressure_cooker slow_cooker trolley cart pillow* "
    "cushion* blanket* duvet sheet* linen cover lid headboard nightstand bedside side_cabinet radiator heater "
    "grab_bar* hose valve drain sign switch socket outlet tile* splashback backsplash magnet plant flower* dog cat "
    "pet bird doll* shower_door* shower_panel* shower_glass shower_wall shower_partition shower_seat shower_bar "
    "shower_column shower_arm shower_niche shower_gel bath_panel bath_seat bath_board bath_lift bath_step "
    "bath_cabinet bath_cupboard toilet_seat wc_seat toilet_frame toilet_door wc_door toilet_partition toilet_cabinet "
    "kitchen_door kitchen_window papier brosse balai porte rideau* miroir robinet* mitigeur chevet tapis serviette* "
    "paroi pare pommeau barre siege abattant chaise* tabouret* fauteuil banc lampe* applique lustre suspension "
    "etagere* poubelle panier horloge balance hotte meuble_haut element_haut tete_de_lit coussin oreiller couette "
    "drap* savon derouleur micro_onde* colonne_de_douche *burste *buerste *halter *halterung *spiegel spiegelschrank "
    "*vorhang *armatur *matte *teppich *vorleger *lampe *leuchte *stuhl *hocker *sitz *regal *stange *griff *haken "
    "*eimer *korb *uhr *waage *kissen *decke *tuch *papier *haube *trennwand *abtrennung *deckel *brause tisch "
    "esstisch nachttisch oberschrank hangeschrank mikrowelle papel escobill* portarrollo* toall* espejo cortina "
    "mampara alfombr* grif* lampara mesa mesita mesilla silla* taburete asiento estante* campana cabecero cojin "
    "almohada jabon* cubo reloj mueble_alto microondas carta scopino portarotolo portasciugaman* asciugaman* specchi* "
    "tenda parete tappet* rubinett* miscelatore soffione lampada lampadario tavol* sedia sedie sedile sgabello "
    "mensola pensile cappa comodino testiera cuscino maniglione porta microonde escova piacaba toalh* espelho tapete "
    "torneira resguardo candeeiro luminaria abajur cadeira banco banqueta assento prateleira exaustor coifa cabeceira "
    "criado_mudo almofada lixeira *borstel *houder *gordijn *kraan *scherm *stoel *kruk *rek *kleed *kap *kussen "
    "*handdoek tafel eettafel nachtkast* bovenkast* magnetron бумаг* ерш* щетк* держател* полотенц* зеркал* штор* "
    "ширм* экран коврик* ковер смесител* кран лейка ламп* светильник* люстра бра стол столик стул* табурет* сиденье "
    "полк* вытяжк* навесно* поручень поручни подушк* микроволн* 灯 燈 椅 凳 垫 墊 毯 刷 帘 簾 镜 鏡 纸 紙 架 桌 枕 巾 "
    "龙头 龍頭 扶手 屏 隔断 淋浴门 喷头 吊柜 烟机 床头 床頭 马桶盖 微波 マット ラグ カーペット ブラシ ペーパー "
    "ホルダー タオル カーテン スクリーン ミラー ランプ ライト 照明 チェア スツール テーブル ラック ヘッド 水栓 蛇口 "
    "手すり 手摺 吊戸 フード 便座 電子レンジ ドア "
    "shower_bench bath_bench bed_bench"
)
# These only look like accessories or rooms, as in a "table top basin" or a "wet room shower".
QUALIFIERS = (
    "table_top light_blue light_grey light_gray light_green light_brown light_oak light_wood seat_height tap_hole* "
    "faucet_hole* mat_white mat_black blanc_mat noir_mat "
    "space_saving wet_room shower_room bath_room rest_room powder_room salle_de_bain* cuarto_de_bano"
)
# With one of these, a word such as "kitchen" or "WC" names a room and no fixture.
PLACES = (
    "room* space* zone* area* raum raume piece local locale stanza vano cuarto sala salle ruimte комнат* помещен* "
    "房间 部屋"
)
# These are showers, though they hold the word for a bathtub, a basin or a place.
SHOWER_TRAYS = "duschwanne* brausewanne* dusch_wanne shower_tray shower_basin shower_area douchebak 淋浴盆"
