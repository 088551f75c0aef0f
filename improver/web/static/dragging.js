// The pointer on the plan: a click chooses a part, and a drag moves a partition or a door, or else the sheet.

import { $ } from "./dom.js";
import { pan, pointAt } from "./sheet.js";
import { ask, change, complain, editOf, render, say, shownFloor, state, summary } from "./store.js";

const TREMOR = 6; // pixels that a hand may stray in a click
const sheet = $("#plan");
let drag = null;

/** One trial at a time, always of the latest distance. Where that is refused, the last that fitted stays. */
async function follow(own) {
  while (own.tried !== own.wanted && !own.cancelled) {
    const distance = (own.tried = own.wanted);
    try {
      const trial = await ask("plan/trial", editOf(own.part, { distance })(state.view.revision));
      if (own.cancelled) break;
      [own.fitted, state.passing, state.own.chosen] = [distance, trial, ""];
      complain("");
      say(`Moved by ${Math.abs(distance).toFixed(2)} m. ${summary(trial)}`);
      render();
    } catch (error) {
      complain(error.message);
    }
  }
  own.following = null;
}

function cancel() {
  if (!drag) return;
  [drag.cancelled, drag] = [true, null];
  if (!state.view.searching) state.passing = null;
  render();
}

sheet.addEventListener("pointerdown", (event) => {
  if (event.button || !event.isPrimary) return;
  const id = event.target.closest("[data-part]")?.dataset.part;
  const part = state.view.searching ? undefined : shownFloor().parts.find((each) => each.id === id);
  drag = { part, from: pointAt(event), press: event, tried: 0, wanted: 0, fitted: 0 };
  sheet.setPointerCapture(event.pointerId);
});

sheet.addEventListener("pointermove", (event) => {
  if (!drag || !event.isPrimary) return;
  drag.moved ||= Math.hypot(event.clientX - drag.press.clientX, event.clientY - drag.press.clientY) > TREMOR;
  if (!drag.moved) return;
  const [at, { part, from }] = [pointAt(event), drag];
  if (!part?.axis || part.locked || part.bearing) return pan(from.x - at.x, from.y - at.y);
  drag.wanted = Math.round(100 * ((at.x - from.x) * part.axis[0] - (at.y - from.y) * part.axis[1])) / 100;
  if (drag.wanted !== drag.tried) drag.following ??= follow(drag);
});

sheet.addEventListener("pointerup", async () => {
  const own = drag;
  if (!own) return;
  drag = null;
  await own.following;
  if (own.fitted) return change("plan/edit", editOf(own.part, { distance: own.fitted }), "Moved.");
  if (!own.moved) state.own.chosen = own.part?.id ?? "";
  if (!state.view.searching) state.passing = null;
  render();
});

sheet.addEventListener("pointercancel", cancel);
document.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
