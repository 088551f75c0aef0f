// The choices that a file may need, and the warning before reading it again drops corrections.

import { Bullets, Button, Choice, Form, inSight, Tick } from "../controls.js";
import { openHome } from "../files.js";
import { html } from "../markup.js";
import { state, update } from "../store.js";
import { t } from "../words.js";

const UNITS = { "": t("The file's own unit"), m: "m", cm: "cm", mm: "mm", in: t("inches"), ft: t("feet") };

/**
 * What was chosen and is not yet sent, with the revision that it was chosen on.
 * @type {{revision?: number, choices: object}}
 */
let unsent = { choices: {} };

/** @returns {Reading} */
const wanted = () => ({ ...state.view.reading, ...(unsent.revision === state.view.revision ? unsent.choices : {}) });

/** @param {Partial<Reading>} choices */
function choose(choices) {
  unsent = { revision: state.view.revision, choices: { ...wanted(), ...choices } };
  update();
}

/** @param {object} reading */
export const readAgain = (reading, keepCorrections = true) =>
  openHome("plan/reading", { ...reading, keep_corrections: keepCorrections }, state.view.source);

function takesUnits() {
  const source = state.view.source.toLowerCase();
  return state.catalogue.formats.some((format) => format.takes_units && source.endsWith(format.suffix));
}

export const hasChoices = () =>
  state.view.can_read_again &&
  (takesUnits() || Object.values(state.view.choices).some((each) => Object.keys(each).length > 1));

function Floors() {
  const floors = state.view.choices.floors ?? {};
  const all = Object.keys(floors);
  const ticked = wanted().floors.length ? wanted().floors : all;
  const tick = (/** @type {string} */ name) => (/** @type {boolean} */ on) => {
    const now = all.filter((each) => (each === name ? on : ticked.includes(each)));
    choose({ floors: now.length === all.length ? [] : now });
  };
  return (
    all.length > 1 &&
    html`<fieldset><legend>${t("Floors to keep")}</legend>
    ${all.map(
      (name) => html`<${Tick} label=${floors[name]} value=${ticked.includes(name)}
      set=${tick(name)} />`,
    )}</fieldset>`
  );
}

function Dwellings() {
  const dwellings = Object.entries(state.view.choices.dwelling ?? {});
  return (
    dwellings.length > 1 &&
    html`<fieldset><legend>${t("Dwelling")}</legend>
    ${dwellings.map(
      ([dwelling, words]) => html`<${Tick} group="dwelling" label=${words}
      value=${dwelling === wanted().dwelling} set=${() => choose({ dwelling })} />`,
    )}
  </fieldset>`
  );
}

export function Warning() {
  const { dropping } = state;
  return (
    dropping &&
    html`<div class="notice" role="alert" ref=${inSight("warning")}>
    <p>${t("Read in that way, the file would lose these:")}</p><${Bullets} items=${dropping.dropped} />
    <div class="row"><${Button} act=${() => readAgain(dropping.body, false)}>${t("Drop them, and read again")}<//>
      <${Button} act=${() => update({ dropping: null })}>${t("Keep things as they are")}<//></div></div>`
  );
}

export function Reading() {
  return html`<${Form} submit=${() => readAgain(wanted())}>
    <p>${state.view.question}</p>
    <${Floors} /><${Dwellings} />
    ${
      takesUnits() &&
      html`<${Choice} label=${t("Drawn in")} value=${wanted().units ?? ""} options=${UNITS}
      set=${(/** @type {string} */ units) => choose({ units: units || null })} />`
    }
    ${hasChoices() && html`<button>${t("Read with these choices")}</button>`}
  <//><${Warning} />`;
}
