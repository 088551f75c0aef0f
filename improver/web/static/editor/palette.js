// The fixtures that can be added, at their usual sizes.

import { Amount, Button } from "../controls.js";
import { html } from "../markup.js";
import { state, update } from "../store.js";
import { figure, t } from "../words.js";

/** @type {Record<string, string>} */
const NAMES = {
  toilet: t("Toilet"),
  basin: t("Basin"),
  "hand basin": t("Hand basin"),
  shower: t("Shower tray"),
  "level shower": t("Level shower"),
  bathtub: t("Bath"),
  counter: t("Worktop"),
  "single bed": t("Single bed"),
  "double bed": t("Double bed"),
  wardrobe: t("Wardrobe"),
  "washing machine": t("Washer"),
  table: t("Table"),
  sofa: t("Sofa"),
};

/** @param {string} type */
export function paletteItem(type) {
  const { width, depth } = state.catalogue.palette.find((item) => item.name === type) ?? {};
  return { type, width, depth };
}

/** @param {{field: Field}} props */
export function FixtureFields({ field }) {
  const choose = (/** @type {string} */ name) => {
    Object.assign(state.tool?.values ?? {}, paletteItem(name));
    update();
  };
  return html`<div class="palette" role="group" aria-label=${t("Fixtures")}>
    ${state.catalogue.palette.map(
      ({ name, width, depth }) => html`<${Button} pressed=${field("type").value === name}
      act=${() => choose(name)}>
      ${NAMES[name] ?? name} <small>${figure(width)} × ${figure(depth)}</small><//>`,
    )}</div>
    <${Amount} label=${t("Width")} ...${field("width")} /><${Amount} label=${t("Depth")} ...${field("depth")} />`;
}
