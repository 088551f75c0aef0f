// How a search goes: the miss while the needs fail, and the score once they are met.

import { html } from "../markup.js";
import { figure, t } from "../words.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [4, 316, 18, 94];

/** @type {(points: CurvePoint[], key: "miss" | "score", low: number, high: number, end: number) => Markup} */
function steps(points, key, low, high, end) {
  const spots = points.map((each) => [
    LEFT + ((RIGHT - LEFT) * each.seconds) / end,
    BOTTOM - (BOTTOM - TOP) * (high > low ? (each[key] - low) / (high - low) : 0.5),
  ]);
  return html`<path class=${key} d=${spots.map(([x, y], k) => (k ? `H${x}V${y}` : `M${x},${y}`)).join("")} />`;
}

/** @param {{points: CurvePoint[]}} props */
export function Curve({ points }) {
  if (!points.length) return null;
  const [first, last, met] = [points[0], points[points.length - 1], points.filter((each) => each.needs_met)];
  const [end, missed] = [last.seconds || 1, points.slice(0, points.length - met.length + 1)];
  const miss = t("Miss {first} to {last} (dashed)", { first: figure(first.miss), last: figure(last.miss) });
  const score = met.length
    ? t("Score {first} to {last}", { first: figure(met[0].score, 3), last: figure(last.score, 3) })
    : "";
  return html`<svg id="curve" role="img" aria-label="${miss}. ${score}" viewBox="0 0 320 110">
    <path d="M${LEFT},${TOP}V${BOTTOM}H${RIGHT}" />
    ${steps(missed, "miss", 0, first.miss, end)}${steps(met, "score", met[0]?.score, last.score, end)}
    <text x=${LEFT} y="10">${miss}</text><text x=${RIGHT} y="10" text-anchor="end">${score}</text>
    <text x=${RIGHT} y="107" text-anchor="end">${figure(end, 1)} s</text></svg>`;
}
