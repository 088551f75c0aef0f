// Improve: start and stop a search, watch it, and keep one of its plans.

import { drawCurve } from "./curve.js";
import { $, counted, fill, html, total, show, svg, valueOf } from "./dom.js";
import { boxOf, drawFloor, originOf } from "./drawing.js";
import { ask, change, complain, level, onRender, render, say, state, summary, take } from "./store.js";

const GLANCE = 300; // milliseconds
const STRATEGIES = { stairlift: "Stairlift", lift: "Lift", one_floor: "One floor" };
let watching = false;

async function watch() {
  watching = true;
  try {
    while ((state.passing = await ask("search"))) {
      render();
      await new Promise((resolve) => setTimeout(resolve, GLANCE));
    }
    const view = await ask("view");
    watching = false;
    take(view);
    complain(view.failure);
    if (view.failure || !view.result) return say("");
    const { alternatives } = view.result;
    say(`Found ${counted(alternatives.length, "plan")}. The best costs ${total(alternatives[0])}. ${summary(view)}`);
  } catch (error) {
    complain(error.message);
  }
}

function card(proposal, k) {
  const [floor, origin] = [proposal.floors[level()], originOf(proposal.floors)];
  return html(
    "button",
    { id: `alternative-${k}`, type: "button", "aria-pressed": k === state.view.result.kept, "data-index": k },
    svg("svg", { viewBox: boxOf(floor, origin).join(" "), "aria-hidden": true }, drawFloor(floor, origin, false)),
    html("b", {}, `${STRATEGIES[proposal.strategy] ?? `Plan ${k + 1}`}: ${total(proposal)}`),
    html("br"),
    proposal.needs_met ? ` Score ${proposal.score.toFixed(3)}` : " Needs unmet",
  );
}

onRender(() => {
  const { searching, result } = state.view;
  const live = searching ? state.passing : null;
  if (searching && !watching) watch();
  $("#improve").textContent = searching ? "Stop, and keep the best so far" : result ? "Go on from this plan" : "Improve";
  show($("#live"), searching);
  if (live?.share == null) $("#live progress").removeAttribute("value");
  else $("#live progress").value = live.share;
  $("#live p").textContent = live?.share == null ? "Getting ready…" : `${live.moves.toLocaleString("en")} moves scored`;
  drawCurve($("#curve"), searching ? live?.curve : result?.curve);
  const found = searching ? null : result;
  const listed = (heading, lines = []) => lines.map((words) => html("li", {}, `${heading}: ${words}`));
  fill($("#obstacles"), [...listed("In the way", found?.obstacles), ...listed("Not possible", found?.impossible)]);
  fill($("#alternatives"), found?.alternatives.length > 1 ? found.alternatives.map(card) : []);
});

$("#search").addEventListener("submit", (event) => {
  event.preventDefault();
  if (state.view.searching) return change("search/stop", undefined, "Stopping…");
  const wanted = Object.fromEntries([...event.target.querySelectorAll("[name]")].map((f) => [f.name, valueOf(f)]));
  wanted.without = [...event.target.querySelectorAll("#without :checked")].map((box) => box.value);
  state.own.chosen = "";
  change("search", () => wanted, "Searching…");
});

$("#alternatives").addEventListener("click", ({ target }) => {
  const index = Number(target.closest("button")?.dataset.index);
  if (index >= 0) change("keep", (revision) => ({ revision, index }), `Plan ${index + 1} is kept.`);
});
