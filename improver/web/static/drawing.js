// A floor as SVG. Points are taken from an origin nearby, since surveyors' coordinates are too large for SVG.

import { svg } from "./dom.js";

const MARGIN = 0.5;
const LETTERS = 0.24;

export const originOf = (floors) => floors[0].bounds.slice(0, 2).map((value) => 100 * Math.round(value / 100));

export function boxOf(floor, [x, y]) {
  const [west, south, east, north] = floor.bounds;
  return [west - x - MARGIN, y - north - MARGIN, east - west + 2 * MARGIN, north - south + 2 * MARGIN];
}

export function pen([x0, y0]) {
  const spot = ([x, y]) => [+(x - x0).toFixed(4), +(y0 - y).toFixed(4)];
  return {
    path: (lines, kind) => svg("path", { class: kind, d: lines.map((line) => `M${line.map(spot).join("L")}`).join("") }),
    circle: (at, r, kind) => svg("circle", { class: kind, cx: spot(at)[0], cy: spot(at)[1], r }),
    // Scaled, since browsers set letters a fraction of a unit high badly.
    text: (at, size, line, words) =>
      svg("text", { transform: `translate(${spot(at)}) scale(${size / 16})`, "font-size": 16, y: 19 * line }, words),
  };
}

function partOf(part, floor, { path }) {
  const traits = ["locked", "bearing", "open", "entrance"].filter((trait) => part[trait]);
  const kinds = ["part", part.kind, part.type, ...traits, floor.new?.includes(part.id) && "new"];
  const handle = { wall: part.lines, door: part.rings }[part.kind];
  return svg(
    "g",
    { class: kinds.filter(Boolean).join(" "), "data-part": part.id },
    svg("title", {}, part.label),
    path(part.rings, "body"),
    path(part.lines ?? [], "line"),
    path(handle ?? [], "handle"),
  );
}

function labelsOf(part, { text }) {
  if (part.kind === "fixture") return [text(part.at, 0.5 * LETTERS, 0, part.name)];
  if (part.kind !== "room") return [];
  const size = Math.max(0.45 * LETTERS, Math.min(LETTERS, (1.5 * part.span) / Math.max(part.name.length, 6)));
  return [text(part.at, size, -0.5, part.name), text(part.at, 0.8 * size, 0.7, `${part.area.toFixed(1)} m²`)];
}

export function drawFloor(floor, origin, labelled = true) {
  const ink = pen(origin);
  const parts = (...kinds) => floor.parts.filter((p) => kinds.includes(p.kind)).map((p) => partOf(p, floor, ink));
  return svg(
    "g",
    { class: "drawing" },
    ...parts("room", "fixture"),
    ...(floor.removed_fixtures ?? []).map((rings) => ink.path(rings, "gone")),
    ink.path(floor.masonry, "masonry"),
    ...floor.windows.map((rings) => ink.path(rings, "window")),
    ...parts("wall", "door"),
    ink.path(floor.removed ?? [], "removed"),
    ink.path(floor.built ?? [], "built"),
    ...(labelled ? floor.parts.flatMap((part) => labelsOf(part, ink)) : []),
  );
}
