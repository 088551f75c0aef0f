// How a search goes: the miss while the needs fail, and the score once they are met.

import { show, svg } from "./dom.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [4, 316, 18, 94];

function steps(points, key, low, high, end) {
  const spots = points.map((each) => [
    LEFT + ((RIGHT - LEFT) * each.seconds) / end,
    BOTTOM - (BOTTOM - TOP) * (high > low ? (each[key] - low) / (high - low) : 0.5),
  ]);
  return svg("path", { class: key, d: spots.map(([x, y], k) => (k ? `H${x}V${y}` : `M${x},${y}`)).join("") });
}

export function drawCurve(element, curve) {
  if (show(element, curve?.length)) return;
  const [first, last, met] = [curve[0], curve.at(-1), curve.filter((each) => each.needs_met)];
  const [end, missed] = [last.seconds || 1, curve.slice(0, curve.length - met.length + 1)];
  const words = [`Miss ${first.miss.toFixed(2)} to ${last.miss.toFixed(2)}`];
  if (met.length) words.push(`Score ${met[0].score.toFixed(3)} to ${last.score.toFixed(3)}`);
  element.setAttribute("aria-label", `${words.join(". ")}, in ${end.toFixed(0)} seconds.`);
  element.replaceChildren(
    svg("path", { d: `M${LEFT},${TOP}V${BOTTOM}H${RIGHT}` }),
    steps(missed, "miss", 0, first.miss, end),
    steps(met, "score", met[0]?.score, last.score, end),
    svg("text", { x: LEFT, y: 10 }, `${words[0]} (dashed)`),
    svg("text", { x: RIGHT, y: 10, "text-anchor": "end" }, words[1] ?? ""),
    svg("text", { x: RIGHT, y: 107, "text-anchor": "end" }, `${end.toFixed(1)} s`),
  );
}
