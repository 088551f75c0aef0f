// What is drawn over and under a floor: findings, the chair's trips, doubts, the picture and the tool's points.

import { html } from "../markup.js";
import { chosenPart, isOnPicture, shown, state } from "../store.js";
import { metres } from "../words.js";
import { between, distance } from "./geometry.js";
import { circle, path, ring, spot, text } from "./pen.js";
import { pixelsPerMetre } from "./viewport.js";

const MARK = 0.3; // metres, the radius of a finding that has no circle of its own
const BADGE = 0.22;

/** @type {(place: Placed, kind: string) => Markup} */
const mark = ({ place, circle: diameter }, kind) => place && circle(place, diameter ? diameter / 2 : MARK, kind);

/** @type {(trip: Trip, floor: Floor, taskFloor: string | null | undefined) => Markup[]} */
function drawTrip(trip, floor, taskFloor) {
  const inks = trip.legs.filter((leg) => leg.floor === floor.name).map((leg) => path([leg.points], "trip"));
  if (trip.chair.length && taskFloor === floor.name)
    inks.push(ring(trip.chair, trip.arrives ? "chair" : "chair stopped"));
  if (trip.stopped.length && trip.legs.at(-1)?.floor === floor.name) inks.push(ring(trip.stopped, "chair stopped"));
  return inks;
}

/**
 * Where the needs fail, and the furniture that was placed.
 * @param {Floor} floor
 */
export function findings(floor) {
  const { findings = [], placed = [] } = shown()?.verdict ?? {};
  return [
    placed.filter((each) => each.floor === floor.name).map((each) => path([each.outline], "placed")),
    findings.filter((each) => each.floor === floor.name && each.outcome === "fails").map((each) => mark(each, "mark")),
  ];
}

/** @param {Floor} floor */
export function lit(floor) {
  const { lit: place, chair } = state;
  if (!place) return null;
  const isHere = (place.floor ?? floor.name) === floor.name;
  const isWholeHome = !place.room && !place.place;
  const rooms = floor.parts.filter((part) => part.kind === "room" && (isWholeHome || part.name === place.room));
  return [
    isHere && rooms.map((room) => path(room.rings, "lit")),
    isHere && !place.trip && mark(place, "lit"),
    place.trip && drawTrip(place.trip, floor, place.floor),
    chair && ring(chair, "chair moving"),
  ];
}

export function chosen() {
  const part = state.passing ? undefined : chosenPart();
  return part && path(part.rings.length ? part.rings : (part.lines ?? []), "chosen");
}

/** @param {Floor} floor */
export const doubts = (floor) =>
  (shown()?.doubts ?? []).map(
    ({ place, floor: name }, k) =>
      place &&
      (name ?? floor.name) === floor.name && [circle(place, BADGE, "doubt"), text(place, BADGE, 0, `?${k + 1}`)],
  );

/** @param {Floor} floor */
export function mobilityGraph(floor) {
  const graph = state.graph?.floors[floor.name];
  return graph && [path(graph.edges, "edge"), graph.nodes.map((node) => circle(node, 0.05, "node"))];
}

/** @type {(address: string, bounds: number[]) => Markup} */
export function picture(address, [west, south, east, north]) {
  const [x, y] = spot([west, north]);
  return html`<image href=${address} x=${x} y=${y} width=${east - west}
    height=${north - south} preserveAspectRatio="none" />`;
}

/** @param {Tracing} tracing */
export const tracedLines = ({ lines }) =>
  lines.map(
    (
      { kind, start, end },
      k,
    ) => html`<g class="part traced ${kind} ${state.own.chosen === `line-${k}` ? "picked" : ""}" data-part="line-${k}">
    ${path([[start, end]], "line")}${path([[start, end]], "handle")}</g>`,
  );

/** @param {Paper} paper */
export function paper({ image, bounds, ends, region: [a, b] }) {
  return [
    image && bounds && picture(image, bounds),
    path([ends], "sketch"),
    b && ring([a, [a[0], b[1]], b, [b[0], a[1]]], "sketch"),
  ];
}

/** The points that the tool has, and the line that it would draw. */
export function tool() {
  if (!state.tool) return null;
  const pixel = 1 / pixelsPerMetre();
  const points = [...state.tool.points, ...(state.pointer ? [state.pointer] : [])].slice(0, 2);
  const [from, to] = points;
  const hasLength = to && (!isOnPicture() || state.view.tracing?.scaled);
  return [
    to && path([[from, to]], "sketch"),
    points.map((point) => circle(point, 5 * pixel, "point")),
    hasLength && text(between(from, to), 15 * pixel, -1, metres(distance(from, to)), "measure"),
  ];
}
