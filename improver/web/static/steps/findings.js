// Step 4: where the home fails the person. Each finding lights up its place, and a task can be played.

import { Bullets, Button, Fold, Next, Place } from "../controls.js";
import { classes, html } from "../markup.js";
import { play } from "../plan/playing.js";
import { shown } from "../store.js";
import { summary } from "../summary.js";
import { capitalised, t } from "../words.js";
import { Notes } from "./notes.js";

const OUTCOMES = { fails: t("Fails"), defect: t("Defect"), wish: t("Wish"), met: t("Met"), unseen: t("Cannot tell") };

/** @param {{keep: (finding: Finding) => unknown}} props */
function List({ keep }) {
  const item = (/** @type {Finding} */ finding, /** @type {number} */ k) =>
    keep(finding) &&
    html`<li>
    <${Place} id="finding-${k}" place=${finding}
      kind=${finding.outcome}><span><b>${OUTCOMES[finding.outcome]}</b> ${capitalised(finding.text)}</span><//>
    ${
      Boolean(finding.trip?.legs.length) &&
      html`<${Button} label=${t("Play the way: {task}", { task: finding.text })}
      act=${() => play(`finding-${k}`, finding)}>▶<//>`
    }</li>`;
  return html`<ul class="places paired">${shown()?.verdict?.findings.map(item)}</ul>`;
}

/** @param {Finding} finding */
const isGrave = (finding) => ["fails", "unseen"].includes(finding.outcome);

export function Verdict() {
  const verdict = shown()?.verdict;
  return html`<p id="verdict" class=${classes(verdict?.needs_met && "met")}>${summary(shown())}</p>
    <${Bullets} items=${verdict?.cannot_tell ?? []} /><${List} keep=${isGrave} />`;
}

export function LesserFindings() {
  const lesser = shown()?.verdict?.findings.filter((each) => !isGrave(each)) ?? [];
  const [trips, others] = [lesser.filter((each) => each.trip), lesser.filter((each) => !each.trip)];
  return html`
    ${
      trips.length > 0 &&
      html`<${Fold} title=${t("Play the way to each task ({count})", { count: trips.length })}>
      <${List} keep=${(/** @type {Finding} */ each) => trips.includes(each)} /><//>`
    }
    ${
      others.length > 0 &&
      html`<${Fold} title=${t("Other findings ({count})", { count: others.length })}>
      <${List} keep=${(/** @type {Finding} */ each) => others.includes(each)} /><//>`
    }
    <${Notes} />`;
}

export const Findings = () => html`<${Verdict} /><${LesserFindings} />
  ${shown()?.verdict ? html`<${Next} step="works">${t("Next: the works")}<//>` : html`<${Next} step="home">${t("Correct the home")}<//>`}`;
