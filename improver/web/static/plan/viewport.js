// Pan and zoom, by mouse, wheel, touch and pinch. d3-zoom follows the gestures.

import { boxOf, pointOf, spot } from "./pen.js";

const [FARTHEST, NEAREST] = [0.2, 3000]; // pixels to a metre
const KEY_PAN = 60; // pixels
export const ZOOM = 1.3;
/** @type {Record<string, Point>} */
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @type {SVGSVGElement | null} */
let sheet = null;
let bounds = [0, 0, 1, 1];
let subject = "";
let isFitted = true; // until the user pans or zooms, the view follows the plan and the window

const zoom = d3
  .zoom()
  .scaleExtent([FARTHEST, NEAREST])
  .on("zoom", (/** @type {any} */ { transform, sourceEvent }) => {
    if (sourceEvent) isFitted = false;
    sheet?.querySelector(".drawing")?.setAttribute("transform", transform);
  });
const resizing = new ResizeObserver(() => isFitted && fit());

export function fit() {
  if (!sheet?.clientWidth || !sheet.clientHeight) return;
  const [x, y, width, height] = boxOf(bounds);
  const scale = Math.min(sheet.clientWidth / width, sheet.clientHeight / height);
  const centred = d3.zoomIdentity.translate(sheet.clientWidth / 2, sheet.clientHeight / 2).scale(scale);
  d3.select(sheet).call(zoom.transform, centred.translate(-x - width / 2, -y - height / 2));
  isFitted = true;
}

/**
 * Called after each render.
 * @param {SVGSVGElement} element
 * @param {string} shown Names what is drawn. When it changes, the view is fitted again.
 * @param {number[]} extent
 * @param {(event: any) => boolean} mayPan
 */
export function follow(element, shown, extent, mayPan) {
  const isNew = element !== sheet || shown !== subject;
  if (element !== sheet) {
    d3.select(element).call(zoom.filter(mayPan)).on("dblclick.zoom", null);
    resizing.disconnect();
    resizing.observe(element);
  }
  const hasGrown = String(extent) !== String(bounds);
  [sheet, subject, bounds] = [element, shown, extent];
  if (isNew || (isFitted && hasGrown)) fit();
}

/** @param {number} factor */
export function zoomBy(factor) {
  d3.select(sheet).call(zoom.scaleBy, factor);
  isFitted = false;
}

/** @returns {number} */
export const pixelsPerMetre = () => d3.zoomTransform(sheet).k;

/** @param {PointerEvent} event */
export const pointAt = (event) => pointOf(d3.zoomTransform(sheet).invert(d3.pointer(event, sheet)));

/**
 * Fits the plan if a point of it is out of sight.
 * @param {Point} point
 */
export function reveal(point) {
  const [x, y] = d3.zoomTransform(sheet).apply(spot(point));
  if (sheet && (x < 0 || y < 0 || x > sheet.clientWidth || y > sheet.clientHeight)) fit();
}

/** @returns {Point} The middle of what is in sight. */
export const middle = () =>
  pointOf(d3.zoomTransform(sheet).invert([(sheet?.clientWidth ?? 0) / 2, (sheet?.clientHeight ?? 0) / 2]));

/** @param {KeyboardEvent} event */
export function panByKey(event) {
  const factor = { "+": ZOOM, "=": ZOOM, "-": 1 / ZOOM }[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || !(factor || event.key in PANS)) return;
  event.preventDefault();
  if (factor) return zoomBy(factor);
  d3.select(sheet).call(zoom.translateBy, ...PANS[event.key].map((way) => (way * KEY_PAN) / pixelsPerMetre()));
  isFitted = false;
}
