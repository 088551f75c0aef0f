// Step 2, from a PDF that cannot be read as it is: choose its page, give its scale, or mark the part to read.

import { Amount, Button, Form, Text } from "../controls.js";
import { Toolbox, ToolForm } from "../editor/editor.js";
import { openHome } from "../files.js";
import { html } from "../markup.js";
import { complain, request } from "../server.js";
import { state, update } from "../store.js";
import { t } from "../words.js";
import { readAgain, Warning } from "./reading.js";

const MILLIMETRES = 100; // of the paper, to a unit of the sheet, which has y up from the page's top edge

/** @param {Point[]} points */
const inMillimetres = (points) =>
  points.flatMap(([x, y]) => [x, -y].map((value) => Math.max(0, value * MILLIMETRES).toFixed(1))).join();

/** @param {string | null | undefined} text @returns {Point[]} */
function pointsIn(text) {
  const [x1, y1, x2, y2] = (text ?? "").split(",").map((value) => Number(value) / MILLIMETRES);
  return y2 === undefined
    ? []
    : [
        [x1, -y1],
        [x2, -y2],
      ];
}

/** @param {Partial<Paper>} changes */
const set = (changes) => update({ paper: state.paper && Object.assign(state.paper, changes) });

/**
 * Fetches the page's picture and its size.
 * @param {Paper} paper
 */
async function fetchPage(paper) {
  const { page } = paper;
  try {
    const response = await request(`plan/page?page=${page ?? 1}`);
    const { width, height, pages } = JSON.parse(response.headers.get("X-Page") ?? "");
    const image = URL.createObjectURL(await response.blob());
    if (state.paper !== paper || paper.page !== page) return;
    URL.revokeObjectURL(paper.image ?? "");
    set({ pages, image, bounds: [0, -height / MILLIMETRES, width / MILLIMETRES, 0] });
  } catch (error) {
    complain(error);
  }
}

/** Shows the open PDF's page, with what it was last read with. */
export function showPaper() {
  const { page, region, scale, length } = state.view.reading;
  const [ends, given] = length?.includes("=") ? length.split("=") : ["", length];
  const paper = {
    key: state.view.paper_key,
    page,
    scale: scale ?? "",
    length: given ?? "",
    ends: pointsIn(ends),
    region: pointsIn(region),
  };
  state.paper = paper;
  fetchPage(paper);
}

/** @type {(name: "ends" | "region", points: Point[]) => boolean} */
export function markPaper(name, points) {
  set({ [name]: points, page: state.paper?.page ?? 1 });
  if (name === "ends") /** @type {HTMLElement | null} */ (document.querySelector("#paper-length input"))?.focus();
  return true;
}

/** @param {Paper} paper */
function read({ page, region, ends, length, scale }) {
  if (ends.length && !length.trim()) return complain(t("Now type its true length."));
  readAgain({
    page,
    region: inMillimetres(region) || null,
    length: length.trim() ? [inMillimetres(ends), length].filter(Boolean).join("=") : null,
    scale: (!length.trim() && scale.trim()) || null,
  });
}

/** @param {{paper: Paper}} props */
export function Paper({ paper }) {
  const turnTo = (/** @type {number | null} */ page) => {
    set({ page, ends: [], region: [] });
    fetchPage(paper);
  };
  return html`
    ${state.view.question && html`<p class="notice">${state.view.question}</p>`}
    <${Amount} label=${t("Page, of {count}", { count: paper.pages ?? 1 })} unit="" optional value=${paper.page}
      set=${turnTo} />
    <${Toolbox} names=${["paperLength", "paperRegion"]} /><${ToolForm} />
    <${Form} submit=${() => read(paper)}>
      <div id="paper-length"><${Text} label=${t("True length")} hint="3.75 m" value=${paper.length}
        set=${(/** @type {string} */ length) => set({ length })} /></div>
      <p class="hint">${t("With no length marked, it is the building's longest outside length.")}</p>
      <${Text} label=${t("Or the scale")} hint="1:50" value=${paper.scale}
        set=${(/** @type {string} */ scale) => set({ scale })} />
      <div class="row"><button class="main">${t("Read the page")}</button>
        <${Button} act=${() => set({ ends: [], region: [], length: "", scale: "" })}>${t("Clear")}<//>
        ${state.view.home && html`<${Button} act=${() => update({ paper: null, tool: null })}>${t("Cancel")}<//>`}</div>
    <//><${Warning} />
    <p>${t("If the page is a scan, or is read badly, trace it instead.")}</p>
    <${Button} act=${() => openHome("picture/page", { page: paper.page ?? 1 }, state.view.source)}>${t("Trace this page")}<//>`;
}
