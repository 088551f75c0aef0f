// How the file was read: the doubts, each a button that lights up its place, and the file's own lines.

import { $, fill, html, show } from "./dom.js";
import { light } from "./sheet.js";
import { ask, complain, onRender, render, shown, state } from "./store.js";

const doubts = () => shown().doubts ?? state.view.doubts ?? [];

/** The lines are many and never change, so they are fetched once for each reading. */
async function fetchLines(key) {
  state.lines = { key, floors: {} };
  try {
    const floors = await ask("plan/lines");
    if (state.lines.key === key) state.lines.floors = floors;
  } catch (error) {
    complain(error.message);
  }
  render();
}

onRender(() => {
  const item = ({ text }, k) =>
    html("li", {}, html("button", { id: `doubt-${k}`, type: "button", "aria-pressed": state.lit?.key === `doubt-${k}` }, html("b", {}, `? ${k + 1}`), " ", html("span", {}, text)));
  fill($("#doubts ul"), doubts().map(item));
  $("#doubts summary").textContent = `To check (${doubts().length})`;
  show($("#doubts"), doubts().length);
  const routine = (state.view.notes ?? []).filter((note) => !state.view.doubts.some(({ text }) => text === note));
  fill($("#notes ul"), routine.map((note) => html("li", {}, note)));
  show($("#notes"), routine.length);

  const key = state.view.lines_key;
  show($("#lines-choice"), key);
  $("#lines").checked = state.own.lines;
  if (key && state.own.lines && state.lines?.key !== key) fetchLines(key);
});

$("#doubts").addEventListener("click", ({ target }) => {
  const id = target.closest("button")?.id;
  if (id) light(id, doubts()[id.split("-")[1]]);
});
$("#lines").addEventListener("change", ({ target }) => {
  state.own.lines = target.checked;
  render();
});
