// The tool in hand, and the points that it is given.

import { snapped } from "../plan/snapping.js";
import { pixelsPerMetre } from "../plan/viewport.js";
import { chosenPart, isTracing, prefer, shownFloor, state, update } from "../store.js";
import { TOOLS } from "./tools.js";

const REACH = 12; // pixels within which a point is drawn to a wall

/**
 * The same tool again puts it down. A part that was chosen gives the first place to try.
 * @param {string} name
 */
export function takeTool(name) {
  const isSame = state.tool?.name === name;
  const tool = { name, points: [], values: TOOLS[name].values?.() ?? {}, cursor: chosenPart()?.at };
  Object.assign(state, { tool: isSame ? null : tool, pointer: null, error: "" });
  prefer({ chosen: "" });
}

/**
 * The point that the tool would take, when it is given one near there.
 * @param {Point} point
 * @returns {Point}
 */
export function pointFor(point) {
  if (!state.tool || !TOOLS[state.tool.name].snaps) return point;
  const walls = isTracing()
    ? state.view.tracing?.lines.filter((line) => line.kind === "wall").map(({ start, end }) => [start, end])
    : shownFloor()
        ?.parts.filter((part) => part.kind === "wall")
        .flatMap((wall) => wall.lines ?? []);
  return snapped(point, walls ?? [], REACH / pixelsPerMetre(), state.tool.points[0]);
}

/**
 * Uses the tool. It stays in hand for the next part, unless it is one that is used once.
 * @param {Point[]} points
 */
export async function useTool(points) {
  const { tool } = state;
  if (!tool) return;
  const { use, once, values, asks } = TOOLS[tool.name];
  const isFilledIn =
    /** @type {HTMLFormElement | null} */ (document.querySelector("#tool form"))?.reportValidity() ?? true;
  const isDone = isFilledIn && (await use(points, tool.values));
  if (state.tool !== tool) return;
  if (isDone && once) return update({ tool: null, pointer: null });
  if (isDone && tool.name === "room") tool.values = values?.() ?? {};
  if (isDone || !asks) tool.points = [];
  update({ pointer: null });
}

/** @param {Point} point */
export function givePoint(point) {
  const { tool } = state;
  if (!tool) return;
  const { hints, asks } = TOOLS[tool.name];
  tool.points = tool.points.length < hints.length ? [...tool.points, point] : [point];
  update({ pointer: null });
  if (tool.points.length < hints.length) return;
  if (asks) /** @type {HTMLElement | null} */ (document.querySelector("#tool input"))?.focus();
  else useTool(tool.points);
}

export function toolHint() {
  if (!state.tool) return "";
  const { hints, asks } = TOOLS[state.tool.name];
  return hints[state.tool.points.length] ?? asks ?? "";
}
