// Points in metres, with y up.

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @type {(a: Point, factor: number) => Point} */
export const times = (a, factor) => [a[0] * factor, a[1] * factor];

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(...minus(a, b));

/** @type {(a: Point, b: Point, share?: number) => Point} */
export const between = (a, b, share = 0.5) => plus(a, times(minus(b, a), share));

/** @type {(degrees: number) => Point} */
export const heading = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];

/** @type {(from: Point, to: Point) => number} */
export const degreesOf = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;

/** @type {(point: Point, line: Point[]) => Point} */
export function nearestOn(point, [start, end]) {
  const along = minus(end, start);
  return between(start, end, Math.max(0, Math.min(1, dot(minus(point, start), along) / (dot(along, along) || 1))));
}

/** @template T @param {T[]} items @param {(item: T) => number} measure @returns {T | undefined} */
export const least = (items, measure) =>
  items.map((item) => ({ item, size: measure(item) })).sort((a, b) => a.size - b.size)[0]?.item;

/** @type {(value: number) => number} */
export const toCentimetres = (value) => Math.round(100 * value) / 100;
