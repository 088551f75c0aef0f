// Starts the page. Each module renders its own part of it.

import "./dragging.js";
import "./findings.js";
import "./inspector.js";
import "./paper.js";
import "./profile.js";
import "./reading.js";
import "./search.js";
import { $ } from "./dom.js";
import { listFormats } from "./files.js";
import { ask, change, complain, onRender, remember, state, take } from "./store.js";

const DONE = { undo: "Undone.", redo: "Redone." };

function step(way) {
  if (state.view[`can_${way}`]) change(way, undefined, DONE[way]);
}

// Not `disabled`, which would drop the keyboard's focus at the last step.
onRender(() => Object.keys(DONE).forEach((way) => $(`#${way}`).setAttribute("aria-disabled", !state.view[`can_${way}`])));
for (const way in DONE) $(`#${way}`).addEventListener("click", () => step(way));
document.addEventListener("keydown", (event) => {
  const typing = event.target.matches("input:not([type=checkbox], [type=radio], [type=file])");
  if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  event.preventDefault();
  step(event.shiftKey ? "redo" : "undo");
});

for (const field of document.querySelectorAll("#outputs :is(input, select), #step")) {
  const key = field.id || field.name;
  field.value = state.own.fields[key] ?? field.value;
  field.addEventListener("change", () => {
    state.own.fields[key] = field.value;
    remember();
  });
}

try {
  state.catalogue = await ask("catalogue");
  listFormats(state.catalogue.formats);
  take(await ask("view"));
} catch (error) {
  complain(error.message);
}
