// The plan on show: its marks, its floor, and pan and zoom.

import { $, counted, fill, html, show } from "./dom.js";
import { boxOf, drawFloor, originOf, pen } from "./drawing.js";
import { chosenPart, level, onRender, remember, render, shown, shownFloor, state } from "./store.js";

const ZOOM = 1.3;
const [NARROWEST, WIDEST] = [0.5, 2000];
const PANS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const sheet = $("#plan");

const origin = () => originOf(state.view.floors);
const box = () => state.own.box ?? boxOf(state.view.floors[level()], origin());

function look(at) {
  state.own.box = at;
  sheet.setAttribute("viewBox", box().join(" "));
  remember();
}

export const pointAt = (event) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(sheet.getScreenCTM().inverse());

export function pan(dx, dy) {
  const [x, y, width, height] = box();
  look([x + dx, y + dy, width, height]);
}

function zoom(factor, about) {
  const [x, y, width, height] = box();
  const { x: px, y: py } = about ?? { x: x + width / 2, y: y + height / 2 };
  const scale = Math.min(Math.max(1 / factor, NARROWEST / width), WIDEST / width);
  look([px + (x - px) * scale, py + (y - py) * scale, width * scale, height * scale]);
}

/** Marks the place of a finding or a work, on whichever floor it is. The same again puts it out. */
export function light(key, { floor, room, place, circle }) {
  state.lit = state.lit?.key === key ? null : { key, floor, room, place, circle };
  const found = shown().floors.findIndex((each) => each.name === floor);
  if (found >= 0) state.own.floor = found;
  const [x, y, width, height] = box();
  const [px, py] = place ? [place[0] - origin()[0], origin()[1] - place[1]] : [x, y];
  if (px < x || px > x + width || py < y || py > y + height) state.own.box = null;
  render();
}

/** The bed that was placed, and the chair at each task with its path there. */
function trips(floor) {
  const { path } = pen(origin());
  const { findings = [], placed = [] } = shown().verdict ?? {};
  const ring = (corners, kind) => path([[...corners, corners[0]]], kind);
  const inks = placed.filter((each) => each.floor === floor.name).map((each) => path([each.outline], "placed"));
  for (const { trip, floor: name } of findings.filter((each) => each.trip)) {
    const legs = trip.legs.filter((leg) => leg.floor === floor.name);
    inks.push(...legs.map((leg) => path([leg.points], "trip")));
    if (trip.chair.length && name === floor.name) inks.push(ring(trip.chair, trip.arrives ? "chair" : "chair stopped"));
    if (trip.stopped.length && trip.legs.at(-1).floor === floor.name) inks.push(ring(trip.stopped, "chair stopped"));
  }
  return inks;
}

/** The file's own lines, if they are asked for, and the numbered doubts. */
function reading(floor) {
  const { path, circle, text } = pen(origin());
  const lines = state.own.lines && state.lines?.key === state.view.lines_key && state.lines.floors[floor.name];
  const badges = (shown().doubts ?? state.view.doubts).flatMap(({ place, floor: name }, k) =>
    place && (name ?? floor.name) === floor.name ? [circle(place, 0.22, "doubt"), text(place, 0.22, 0, `?${k + 1}`)] : []);
  return [...(lines ? [path(lines, "source")] : []), ...badges];
}

function marks(floor) {
  const { path, circle } = pen(origin());
  const ring = (each, kind) => circle(each.place, each.circle ? each.circle / 2 : 0.3, kind);
  const placed = (shown().verdict?.findings ?? []).filter((each) => each.floor === floor.name && each.place);
  const inks = placed.filter((each) => each.outcome === "fails" || (each.outcome === "met" && each.circle)).map((f) => ring(f, `mark ${f.outcome}`));
  const [lit, chosen] = [state.lit, chosenPart()];
  if (lit && (lit.floor ?? floor.name) === floor.name) {
    const wholeHome = !lit.room && !lit.place;
    const rooms = floor.parts.filter((part) => part.kind === "room" && (wholeHome || part.name === lit.room));
    inks.push(...rooms.map((room) => path(room.rings, "lit")), ...(lit.place ? [ring(lit, "lit")] : []));
  }
  if (chosen) inks.push(path(chosen.rings.length ? chosen.rings : chosen.lines, "chosen"));
  return inks;
}

onRender(() => {
  const floor = shownFloor();
  for (const element of document.querySelectorAll("[data-needs-plan]")) show(element, floor);
  show($("#welcome"), !floor);
  if (!floor) return;
  const drawing = drawFloor(floor, origin());
  drawing.append(...reading(floor), ...trips(floor), ...marks(floor));
  sheet.replaceChildren(drawing);
  const rooms = floor.parts.filter((part) => part.kind === "room").map((room) => room.label);
  sheet.setAttribute("aria-label", `Floor ${floor.name}, with ${counted(rooms.length, "room")}: ${rooms.join("; ")}.`);
  fill($("#floor"), shown().floors.map((each, k) => html("option", { value: k }, each.name)));
  $("#floor").value = level();
  show($("#floor-choice"), shown().floors.length > 1);
  look(state.own.box);
});

$("#floor").addEventListener("change", ({ target }) => {
  Object.assign(state.own, { floor: Number(target.value), chosen: "", box: null });
  render();
});
$("#zoom-in").addEventListener("click", () => zoom(ZOOM));
$("#zoom-out").addEventListener("click", () => zoom(1 / ZOOM));
$("#fit").addEventListener("click", () => look(null));
sheet.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500)), pointAt(event));
});
sheet.addEventListener("keydown", (event) => {
  const [step, factor] = [box()[2] / 10, { "+": ZOOM, "=": ZOOM, "-": 1 / ZOOM }[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !(factor || event.key in PANS)) return;
  event.preventDefault();
  if (factor) zoom(factor);
  else pan(...PANS[event.key].map((way) => way * step));
});
