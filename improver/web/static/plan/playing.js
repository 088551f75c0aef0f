// Plays the chair's way from the front door to a task.

import { light, prefer, shown, state, update } from "../store.js";
import { between, degreesOf, distance, heading, plus, times } from "./geometry.js";

const SPEED = 1.6; // metres a second
const LOOK = 0.3; // metres: the chair points from this far behind on its path to this far ahead

/** @param {Point[]} points */
const lengthOf = (points) => points.slice(1).reduce((sum, point, k) => sum + distance(points[k], point), 0);

/** @type {(points: Point[], travelled: number) => Point} */
function pointAlong(points, travelled) {
  let left = Math.max(travelled, 0);
  for (const [k, point] of points.slice(1).entries()) {
    const length = distance(points[k], point);
    if (left < length) return between(points[k], point, left / length);
    left -= length;
  }
  return points[points.length - 1];
}

/** @type {(points: Point[], travelled: number, chair: Point[]) => Point[]} */
function chairAlong(points, travelled, [a, b, c]) {
  const [width, length] = [distance(a, b), distance(b, c)].sort((one, other) => one - other);
  const degrees = degreesOf(pointAlong(points, travelled - LOOK), pointAlong(points, travelled + LOOK));
  const [ahead, aside] = [times(heading(degrees), length / 2), times(heading(degrees + 90), width / 2)];
  const corner = (/** @type {number[]} */ [x, y]) =>
    plus(pointAlong(points, travelled), plus(times(ahead, x), times(aside, y)));
  return [
    [1, 1],
    [1, -1],
    [-1, -1],
    [-1, 1],
  ].map(corner);
}

/**
 * It ends early if anything else is lit.
 * @type {(key: string, finding: Finding) => Promise<void>}
 */
export async function play(key, finding) {
  state.lit = null;
  light(key, finding);
  const [lit, { trip }] = [state.lit, finding];
  const chair = trip?.chair.length ? trip.chair : trip?.stopped;
  if (!trip || !chair?.length) return;
  for (const { floor, points } of trip.legs) {
    prefer({ floor: shown()?.floors.findIndex((each) => each.name === floor) ?? 0 });
    const start = performance.now();
    for (let travelled = 0; travelled < lengthOf(points); travelled = (SPEED * (performance.now() - start)) / 1000) {
      update({ chair: chairAlong(points, travelled, chair) });
      await new Promise(requestAnimationFrame);
      if (state.lit !== lit) return update({ chair: null });
    }
  }
  update({ chair: null });
}
