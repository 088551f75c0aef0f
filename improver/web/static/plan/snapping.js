// Draws a point to the corners, the walls and the right angles that are near it.

import { degreesOf, distance, dot, heading, least, minus, nearestOn, plus, times, toCentimetres } from "./geometry.js";

const SQUARE_WITHIN = 8; // degrees

/**
 * The point straight ahead of `from`, along the walls' grain or across it, if `point` is nearly so.
 * @type {(point: Point, from: Point, lines: Point[][]) => Point | undefined}
 */
function squared(point, from, lines) {
  const wall = least(lines, (line) => distance(from, nearestOn(from, line)));
  const drawn = degreesOf(from, point);
  for (const grain of [wall ? degreesOf(wall[0], wall[1]) : 0, 0]) {
    const degrees = grain + 90 * Math.round((drawn - grain) / 90);
    if (Math.abs(degrees - drawn) > SQUARE_WITHIN) continue;
    return plus(from, times(heading(degrees), toCentimetres(dot(minus(point, from), heading(degrees)))));
  }
  return undefined;
}

/**
 * Where the line through `from` and `point` meets a wall's.
 * @type {(from: Point, point: Point, wall: Point[]) => Point | undefined}
 */
function crossing(from, point, [start, end]) {
  /** @type {Point} */
  const normal = [start[1] - end[1], end[0] - start[0]];
  const closing = dot(minus(point, from), normal);
  return Math.abs(closing) < 1e-6
    ? undefined
    : plus(from, times(minus(point, from), dot(minus(start, from), normal) / closing));
}

/**
 * @param {Point} point
 * @param {Point[][]} lines The walls.
 * @param {number} reach In metres.
 * @param {Point} [from] The other end of the line that is being drawn.
 * @returns {Point}
 */
export function snapped(point, lines, reach, from) {
  const isNear = (/** @type {Point | undefined} */ other) => other && distance(point, other) <= reach;
  const corner = least(lines.flat(), (each) => distance(point, each));
  if (corner && isNear(corner)) return corner;
  const square = from && squared(point, from, lines);
  const wall = least(lines, (line) => distance(point, nearestOn(point, line)));
  if (wall && isNear(nearestOn(point, wall)))
    return nearestOn((from && square && crossing(from, square, wall)) ?? point, wall);
  return square ?? [toCentimetres(point[0]), toCentimetres(point[1])];
}
