// The doubts, each of which lights up its place, and the routine notes. Both are folded away.

import { Bullets, Button, Fold, Place } from "../controls.js";
import { html } from "../markup.js";
import { change, onShownPlan } from "../server.js";
import { shown, state } from "../store.js";
import { t } from "../words.js";

/** @param {string | null} checked */
const settle = (checked) => change("plan/settings", onShownPlan({ checked }), t("Noted."));

export function Notes() {
  const { doubts = [], notes = [] } = shown() ?? {};
  const routine = notes.filter((note) => !doubts.some(({ text }) => text === note));
  return html`
    ${
      doubts.length > 0 &&
      html`<${Fold} kind="doubts"
      title=${t("To check ({count})", { count: doubts.length })}><ul class="places paired">
      ${doubts.map(
        (doubt, k) => html`<li><${Place} id="doubt-${k}"
        place=${doubt}><b>?${k + 1}</b> <span>${doubt.text}</span><//>
        ${
          doubt.key &&
          state.own.step === "home" &&
          html`<${Button}
          act=${() => settle(doubt.key)}>${t("Checked")}<//>`
        }</li>`,
      )}</ul><//>`
    }
    ${
      routine.length > 0 &&
      html`<${Fold}
      title=${t("What was assumed ({count})", { count: routine.length })}><${Bullets} items=${routine} /><//>`
    }`;
}
