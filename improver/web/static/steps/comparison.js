// The alternatives side by side.

import { Bullets, Button } from "../controls.js";
import { classes, html } from "../markup.js";
import { FloorDrawing } from "../plan/drawing.js";
import { boxOf } from "../plan/pen.js";
import { change } from "../server.js";
import { prefer, state } from "../store.js";
import { outcome } from "../summary.js";
import { capitalised, figure, money, t } from "../words.js";

/** @type {Record<string, string>} */
const STRATEGIES = { stairlift: t("Stairlift"), lift: t("Lift"), one_floor: t("One floor") };

/** @type {(proposal: Proposal, index: number) => string} */
export const titleOf = (proposal, index) =>
  [t("Plan {number}", { number: index + 1 }), STRATEGIES[proposal.strategy]].filter(Boolean).join(", ");

/** @param {number} index */
export function keep(index) {
  prefer({ chosen: "", comparing: false });
  change("keep", (revision) => ({ revision, index }), t("Plan {number} is chosen.", { number: index + 1 }));
}

/** @type {(proposal: Proposal, index: number) => Markup} */
function column(proposal, index) {
  const { floors, price, currency, needs_met: needsMet, failing, score, works } = proposal;
  const isKept = index === state.view.result?.kept;
  return html`<article class=${classes("card", isKept && "asking")}>
    <h3>${titleOf(proposal, index)} · ${money(price, currency)}</h3>
    ${floors.map(
      (floor) => html`<svg
      viewBox=${boxOf(floor.bounds).join(" ")} aria-hidden="true"><g class="drawing"><${FloorDrawing}
      floor=${floor} /></g></svg>`,
    )}
    <p><b>${outcome(needsMet, failing)}</b> ${needsMet && t("Wishes met: {share} %", { share: figure(100 * score, 0) })}</p>
    <${Button} kind=${isKept ? "" : "main"}
      act=${() => keep(index)}>${t("Choose plan {number}", { number: index + 1 })}<//>
    <${Bullets} items=${works.map((work) => `${capitalised(work.text)} (${money(work.price, currency)})`)} />
  </article>`;
}

export const Comparison = () =>
  html`<section id="comparison"
    aria-label=${t("Alternatives")}>${state.view.result?.alternatives.map(column)}</section>`;
