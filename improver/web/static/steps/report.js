// Step 6: the report, the case, and the other files.

import { Button, Choice, Fold, Text, Tick } from "../controls.js";
import { download } from "../files.js";
import { classes, html } from "../markup.js";
import { kept, prefer, shown, state } from "../store.js";
import { summary } from "../summary.js";
import { LANGUAGES, language, money, t } from "../words.js";

const REPORTS = { pdf: "PDF", html: "HTML", csv: t("CSV, the works alone") };

export function Report() {
  const chosen = { report: "pdf", language, plan: "dxf", ...state.own.fields.files };
  const choice = (/** @type {string} */ name) => ({
    value: chosen[name],
    set: (/** @type {string | boolean} */ value) =>
      prefer({ fields: { ...state.own.fields, files: { ...state.own.fields.files, [name]: value } } }),
  });
  const formats = state.catalogue.formats
    .filter((format) => format.writes)
    .map(({ suffix, name }) => [suffix.slice(1), name]);
  const proposal = kept();
  const { client = "", address = "", author = "", imperial = false, builder, language: spoken } = chosen;
  const parts = builder && proposal?.works.length ? "family,grant,builder" : "family,grant";
  const options = () => new URLSearchParams({ language: spoken, parts, imperial, client, address, author });
  return html`
    <p id="verdict" class=${classes(shown()?.verdict?.needs_met && "met")}>
      ${proposal?.works.length ? t("After works of {price}:", { price: money(proposal.price, proposal.currency) }) : t("With no works:")} ${summary(shown())}</p>
    <div class="card"><h3>${t("The report")}</h3>
      <p>${t("For the family, a grant office or a builder: the findings, the drawings and the priced works.")}</p>
      <${Choice} label=${t("Format")} options=${REPORTS} ...${choice("report")} />
      <${Choice} label=${t("Language")} options=${LANGUAGES} ...${choice("language")} />
      ${Boolean(proposal?.works.length) && html`<${Tick}
        label=${t("Add the builder's drawings and schedules")} ...${choice("builder")} />`}
      <${Fold} title=${t("Names and units")}>
        <${Text} label=${t("For whom")} ...${choice("client")} />
        <${Text} label=${t("Address")} ...${choice("address")} />
        <${Text} label=${t("Made by")} ...${choice("author")} />
        <${Tick} label=${t("Feet and inches")} ...${choice("imperial")} /><//>
      <${Button} kind="main"
        act=${() => download(`report.${chosen.report}?${options()}`)}>${t("Download the report")}<//></div>
    <div class="card"><h3>${t("The whole case")}</h3>
      <p>${t("One file with the home, the person, the locks, the refusals and the proposals. Open it again in step 1.")}</p>
      <${Button} act=${() => download("case.case")}>${t("Save the case")}<//></div>
    <${Fold} title=${t("For an architect: the plan and the profile")}>
      <${Choice} label=${t("The plan's format")} options=${Object.fromEntries(formats)} ...${choice("plan")} />
      <div class="row"><${Button} act=${() => download(`plan.${chosen.plan}`)}>${t("Download the plan")}<//>
        <${Button} act=${() => download("profile.toml")}>${t("Download the profile")}<//></div><//>`;
}
