// The findings and the works, each a button that lights up its place.

import { $, fill, html, money, show, spread, total } from "./dom.js";
import { light } from "./sheet.js";
import { onRender, shown, state, summary } from "./store.js";

const OUTCOMES = { fails: "✗ Fails", defect: "Defect", wish: "Wish", met: "✓ Met", unseen: "? Cannot tell" };

const findings = () => shown().verdict?.findings ?? [];
const kept = () => !state.passing && state.view.result?.alternatives[state.view.result.kept];

const item = (id, kind, ...children) =>
  html("li", { class: kind }, html("button", { id, type: "button", "aria-pressed": state.lit?.key === id }, ...children));

onRender(() => {
  $("#verdict").textContent = state.view.searching ? "Searching…" : summary(shown());
  $("#verdict").classList.toggle("met", Boolean(state.view.searching || shown().verdict?.needs_met));
  const items = findings().map((each, k) =>
    item(`finding-${k}`, each.outcome, html("b", {}, OUTCOMES[each.outcome]), " ", html("span", {}, each.text)));
  const grave = items.filter((each) => ["fails", "unseen"].includes(each.className));
  const lesser = items.filter((each) => !grave.includes(each));
  fill($("#findings"), grave);
  fill($("#lesser ul"), lesser);
  $("#lesser summary").textContent = `Other findings (${lesser.length})`;
  show($("#lesser"), lesser.length);

  const works = kept()?.works ?? [];
  const price = (work) => html("span", { class: "price" }, money(work.price));
  fill($("#works"), works.map((work, k) => item(`work-${k}`, "work", html("span", {}, work.text, html("small", {}, work.purpose)), " ", price(work))));
  show($("#works-title"), kept());
  const title = works.length ? `Works, ${total(kept())} in all${spread(kept())}` : "No work is proposed";
  if (kept()) $("#works-title").textContent = title;
});

$("#outputs").addEventListener("click", ({ target }) => {
  const id = target.closest(".places button")?.id;
  const [kind, number] = id?.split("-") ?? [];
  if (id) light(id, (kind === "work" ? kept().works : findings())[number]);
});
