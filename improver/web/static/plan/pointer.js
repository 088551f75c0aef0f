// A finger or a mouse on the plan. A tap chooses a part or gives the tool a point, and a drag moves the chosen part.

import { editPart } from "../editor/editing.js";
import { givePoint, pointFor } from "../editor/toolbox.js";
import { ask, complain, editOf } from "../server.js";
import { canEdit, chosenPart, prefer, state, update } from "../store.js";
import { summary } from "../summary.js";
import { dot, minus, plus, times, toCentimetres } from "./geometry.js";
import { middle, panByKey, pixelsPerMetre, pointAt } from "./viewport.js";

const TREMOR = 8; // pixels that a hand may stray in a tap
const KEY_STEP = 10; // pixels, or one with Shift
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @typedef {object} Press
 * @property {PointerEvent} event
 * @property {Point} from
 * @property {string} id Of the part that is under it.
 * @property {Part} [dragged]
 * @property {boolean} [moved]
 * @property {boolean} [cancelled]
 * @property {object} [wanted] The edit that the drag asks for.
 * @property {object} [fitted] The last that was not refused.
 * @property {Promise<void>} [following]
 */

/** @type {Press | null} */
let press = null;

/** @param {Event} event */
const idUnder = (event) =>
  /** @type {Element} */ (event.target).closest("[data-part]")?.getAttribute("data-part") ?? "";

/**
 * Only the chosen part is dragged, so that a finger that means to pan moves no wall.
 * @param {Event} event
 */
function draggable(event) {
  const part = chosenPart();
  return canEdit() && !state.tool && part?.id === idUnder(event) && part.kind !== "room" ? part : undefined;
}

/** @param {MouseEvent & TouchEvent} event */
export const mayPan = (event) =>
  event.type === "wheel" || event.touches?.length > 1 || (!event.button && !draggable(event));

/**
 * One trial at a time, always of the latest place.
 * @type {(own: Press, part: Part) => Promise<void>}
 */
async function follow(own, part) {
  for (let tried; tried !== own.wanted && !own.cancelled;) {
    tried = own.wanted ?? {};
    try {
      const trial = await ask("plan/trial", editOf(part, tried)(state.view.revision));
      if (own.cancelled) break;
      own.fitted = tried;
      update({ passing: trial, error: "", status: summary(trial) });
    } catch (error) {
      complain(error);
    }
  }
  own.following = undefined;
}

function cancel() {
  if (press) press.cancelled = true;
  press = null;
  if (state.passing) update({ passing: null });
}

/** @param {PointerEvent} event */
function onPointerDown(event) {
  if (!event.isPrimary) return cancel(); // a second finger makes it a pinch
  if (event.button) return;
  // What is being typed must count before the tap does, and a finger moves the focus only afterwards.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  press = { event, from: pointAt(event), id: idUnder(event), dragged: draggable(event) };
  if (press.dragged) /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
function onPointerMove(event) {
  if (!press) return state.tool && update({ pointer: pointFor(pointAt(event)) });
  press.moved ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > TREMOR;
  if (!press.moved || !press.dragged) return;
  const [shift, { axis }] = [minus(pointAt(event), press.from), press.dragged];
  press.wanted = axis
    ? { distance: toCentimetres(dot(shift, axis)), snap: true }
    : { shift: shift.map(toCentimetres), snap: true };
  press.following ??= follow(press, press.dragged);
}

/** @param {PointerEvent} event */
async function onPointerUp(event) {
  const own = press;
  press = null;
  if (!own) return;
  await own.following;
  if (own.dragged && own.fitted) editPart(own.dragged, own.fitted);
  else if (own.moved || !canEdit()) return;
  else if (state.tool) givePoint(pointFor(pointAt(event)));
  else prefer({ chosen: own.id });
}

/**
 * With a tool in hand, the arrow keys move its point and Enter gives it.
 * @param {KeyboardEvent} event
 */
export function onKeyDown(event) {
  const [{ tool }, way] = [state, ARROWS[event.key]];
  if (!tool || !(way || event.key === "Enter")) return panByKey(event);
  event.preventDefault();
  tool.cursor = plus(tool.cursor ?? middle(), times(way ?? [0, 0], (event.shiftKey ? 1 : KEY_STEP) / pixelsPerMetre()));
  if (way) update({ pointer: pointFor(tool.cursor) });
  else givePoint(pointFor(tool.cursor));
}

export const pointerHandlers = {
  onPointerDown,
  onPointerMove,
  onPointerUp,
  onPointerCancel: cancel,
  onPointerLeave: () => state.pointer && update({ pointer: null }),
};
document.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
