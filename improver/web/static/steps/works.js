// Step 5: the proposal. Refuse a work, make one's own change, or compare the alternatives.

import { Bullets, Button, Fold, inSight, Next, Notices, Place } from "../controls.js";
import { Editor } from "../editor/editor.js";
import { html } from "../markup.js";
import { change } from "../server.js";
import { kept, prefer, shown, state } from "../store.js";
import { capitalised, money, t } from "../words.js";
import { keep, titleOf } from "./comparison.js";
import { Findings, LesserFindings, Verdict } from "./findings.js";
import { search, SearchButton, SearchSettings } from "./search.js";

/** @param {number} index */
async function refuse(index) {
  if (await change("refusals", (revision) => ({ revision, refuse: index }))) search();
}

/** @param {{proposal: Proposal}} props */
function WorkList({
  proposal: {
    works,
    price,
    price_range: [low, high],
    currency,
  },
}) {
  if (!works.length) return html`<h3>${t("No work is proposed")}</h3>`;
  const item = (/** @type {Work} */ work, /** @type {number} */ k) => html`<li>
    <${Place} id="work-${k}" place=${work}><span>${capitalised(work.text)}<small>${work.purpose}</small></span><//>
    <div><b>${money(work.price, currency)}</b>
      <${Button} label=${t("Not this: {work}", { work: work.text })}
        act=${() => refuse(k)}>${t("Not this")}<//></div></li>`;
  return html`<h3 id="total">${t("Works: {price} in all", { price: money(price, currency) })}</h3>
    ${
      works.some((work) => work.price === null) &&
      html`<p class="notice">${t("That leaves out the works that have no price.")}</p>`
    }
    ${low !== high && html`<p class="hint">${t("Likely from {low} to {high}. Ask builders for quotes.", { low: money(low, currency), high: money(high, currency) })}</p>`}
    <ol id="works" class="places paired">${works.map(item)}</ol>`;
}

function Refusals() {
  const { refused, searching } = state.view;
  const allow = (/** @type {number} */ index) =>
    change("refusals", (revision) => ({ revision, allow: index }), t("Allowed again."));
  return (
    refused.length > 0 &&
    html`<h3>${t("You refused")}</h3><ul id="refused" class="places paired">
    ${refused.map(
      (work, k) => html`<li><${Place} id="refused-${k}" place=${work}>${capitalised(work.text)}<//>
      <${Button} off=${searching} act=${() => allow(k)}>${t("Allow")}<//></li>`,
    )}</ul>`
  );
}

function Alternatives() {
  const { result } = state.view;
  if (!result || result.alternatives.length < 2) return null;
  return html`<div id="alternatives" class="row" role="group" aria-label=${t("Alternatives")}>
    ${result.alternatives.map(
      (each, k) => html`<${Button} pressed=${k === result.kept} act=${() => keep(k)}>
      ${titleOf(each, k)}<small>${money(each.price, each.currency)}</small><//>`,
    )}
    <${Button} pressed=${state.own.comparing}
      act=${() => prefer({ comparing: !state.own.comparing })}>${t("Compare")}<//></div>`;
}

/** What the user's last change to the proposal cost, mended and broke. */
function Effect() {
  const effect = shown()?.effect;
  if (!effect) return null;
  const { price, currency, unpriced, mended, broken } = effect;
  const amount = money(Math.abs(price), currency);
  return html`<div id="effect" class="box" ref=${inSight(String(state.view.revision))}>
    <b>${price < 0 ? t("Your change saves {amount}.", { amount }) : t("Your change adds {amount}.", { amount })}</b>
    ${unpriced && html`<p>${t("That leaves out the works that have no price.")}</p>`}
    ${mended.length > 0 && html`<p>${t("It mends:")}</p><${Bullets} items=${mended} />`}
    ${broken.length > 0 && html`<p>${t("It breaks:")}</p><${Bullets} items=${broken} />`}
    ${mended.length + broken.length === 0 && html`<p>${t("It mends no need, and breaks none.")}</p>`}</div>`;
}

function OwnChange() {
  const isInUse = Boolean(state.own.chosen || state.tool);
  return html`<details
    ref=${(/** @type {HTMLDetailsElement | null} */ fold) => {
      if (fold && isInUse) fold.open = true;
    }}>
    <summary>${t("Make your own change")}</summary>
    <p class="hint">${t("A change here is a work, with a price. Naming or locking changes no work.")}</p>
    <${Editor} /><${Effect} /></details>`;
}

export function Works() {
  const { home, notice, result, searching } = state.view;
  if (!home?.verdict) return html`<${Findings} />`;
  const proposal = searching ? undefined : kept();
  return html`
    <${Notices} texts=${notice} />
    ${!result && html`<p>${t("The search tries many small changes to walls, doors and fixtures, and keeps the cheapest that meet the needs. It takes about ten seconds.")}</p>`}
    ${
      proposal &&
      result &&
      html`<${Alternatives} /><${Verdict} />
      ${result.obstacles.length > 0 && html`<h3>${t("In the way")}</h3><${Bullets} items=${result.obstacles} />`}
      <${WorkList} proposal=${proposal} />`
    }
    <${Refusals} />
    <${SearchButton} />
    ${!searching && html`<${OwnChange} />`}
    ${proposal && html`<${LesserFindings} />`}
    ${
      proposal &&
      Boolean(result?.impossible.length) &&
      html`<${Fold} title=${t("What is not possible")}><${Bullets}
      items=${result?.impossible} /><//>`
    }
    <${SearchSettings} />
    ${proposal && html`<${Next} step="report">${t("Next: the report")}<//>`}`;
}
