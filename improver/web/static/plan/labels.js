// What the parts of a plan are called.

import { capitalised, language, listed, metres, squareMetres, t } from "../words.js";

export const ROOM_TYPES = {
  living: t("Living room"),
  bedroom: t("Bedroom"),
  kitchen: t("Kitchen"),
  bathroom: t("Bathroom"),
  wc: t("Toilet room"),
  corridor: t("Hall or corridor"),
  room: t("Spare room"),
  office: t("Office"),
  storage: t("Store"),
  balcony: t("Balcony"),
  stair: t("Stairwell"),
  other: t("Other"),
};
const ARTICLE = /^(les? |la |l['’])/; // which the French nouns of fixtures come with
export const LEAVES = { swing: t("Swinging"), sliding: t("Sliding"), none: t("No leaf") };
export const LINKS = { stair: t("Stair"), ramp: t("Ramp"), lift: t("Lift") };

/** @param {Part} part */
export function nounOf(part) {
  if (part.kind === "wall") return part.open ? t("Open boundary") : part.outer ? t("Outer wall") : t("Wall");
  if (part.kind === "door") return part.entrance ? t("Front door") : t("Door");
  if (part.kind === "window") return t("Window");
  if (part.kind === "fixture") return capitalised(part.nouns[language].replace(ARTICLE, ""));
  if (part.kind === "stair") return LINKS[/** @type {keyof LINKS} */ (part.type)];
  return part.name;
}

/** @param {Part} part */
export function labelOf(part) {
  if (part.kind === "room") return `${part.name}, ${squareMetres(part.area)}`;
  const size = part.kind === "wall" ? part.length : ["door", "window"].includes(part.kind) ? part.width : null;
  return [nounOf(part), listed(part.rooms), part.side && sideName(part.side), size && metres(size)]
    .filter(Boolean)
    .join(", ");
}

/** @param {Point} axis A direction on the screen. */
export function sideName([x, y]) {
  if (Math.abs(x) > Math.abs(y)) return x > 0 ? t("right") : t("left");
  return y > 0 ? t("top") : t("bottom");
}
