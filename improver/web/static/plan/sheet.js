// The plan on show, with its few controls.

import { Button, Choice, Tick } from "../controls.js";
import { toolHint } from "../editor/toolbox.js";
import { classes, html } from "../markup.js";
import { ask, complain } from "../server.js";
import {
  isOnPaper,
  isOnPicture,
  isTracing,
  kept,
  level,
  onProposal,
  prefer,
  shown,
  shownFloor,
  state,
  update,
} from "../store.js";
import { t } from "../words.js";
import { FloorDrawing } from "./drawing.js";
import { labelOf } from "./labels.js";
import * as marks from "./marks.js";
import { path } from "./pen.js";
import { mayPan, onKeyDown, pointerHandlers } from "./pointer.js";
import { fit, follow, reveal, ZOOM, zoomBy } from "./viewport.js";

/** @type {Placed | null} */
let revealed = null;

/**
 * Fetches a layer that is large and seldom shown, once for each key.
 * @type {(name: "lines" | "graph", route: string, key: string) => Promise<void>}
 */
async function fetchLayer(name, route, key) {
  if (state[name]?.key === key) return;
  state[name] = { key, floors: {} };
  try {
    const floors = await ask(route);
    if (state[name]?.key === key) update({ [name]: { key, floors } });
  } catch (error) {
    complain(error);
  }
}

/** @param {Floor} floor */
function layers(floor) {
  const { view, own } = state;
  const hasLines = own.step === "home" && own.lines && view.lines_key;
  const hasGraph = own.step === "person" && own.graph && view.home?.verdict;
  if (hasLines) fetchLayer("lines", "plan/lines", String(view.lines_key));
  if (hasGraph) fetchLayer("graph", "plan/graph", String(view.revision));
  return [
    html`<${FloorDrawing} floor=${floor} />`,
    hasLines && path(state.lines?.floors[floor.name] ?? [], "source"),
    hasGraph && marks.mobilityGraph(floor),
    ["findings", "works"].includes(own.step) && marks.findings(floor),
    own.step === "home" && marks.doubts(floor),
    marks.lit(floor),
    marks.chosen(),
  ];
}

/** @param {SVGSVGElement | null} element */
function settle(element) {
  if (!element) return;
  const { source, tracing, home } = state.view;
  const bounds = isOnPaper() ? state.paper?.bounds : isTracing() ? tracing?.bounds : home?.floors[level()]?.bounds;
  follow(element, `${source} ${isOnPicture()} ${tracing?.bounds} ${level()}`, bounds ?? [0, 0, 1, 1], mayPan);
  if (state.lit?.place && state.lit !== revealed) reveal(state.lit.place);
  revealed = state.lit;
}

const canShowPicture = () => state.own.step === "home" && state.view.tracing && level() === 0;

function Controls() {
  const floors = isOnPicture() ? [] : (shown()?.floors ?? []);
  const isProposal = onProposal() && (kept() || state.live);
  return html`<div id="sheet-controls" class="row">
    ${
      !isOnPicture() &&
      html`<b
      class=${classes("badge", isProposal && "proposed")}>${isProposal ? t("After the works") : t("As it stands")}</b>`
    }
    ${
      floors.length > 1 &&
      html`<${Choice} label=${t("Floor")} value=${String(level())}
      options=${{ ...floors.map((each) => each.name) }}
      set=${(/** @type {string} */ floor) => prefer({ floor: Number(floor), chosen: "" })} />`
    }
    <span class="spacer" />
    <${Button} label=${t("Zoom in")} act=${() => zoomBy(ZOOM)}>+<//>
    <${Button} label=${t("Zoom out")} act=${() => zoomBy(1 / ZOOM)}>−<//>
    <${Button} act=${fit}>${t("Fit")}<//>
    <${Button} kind="narrow" label=${t("Larger plan")} pressed=${state.own.large}
      act=${() => prefer({ large: !state.own.large })}>↕<//>
  </div>`;
}

function Legend() {
  const { view, own } = state;
  const has = (/** @type {string} */ trait) =>
    shownFloor()?.parts.some((part) => part[trait] && !(trait === "bearing" && part.outer));
  const hasWorks = onProposal() && kept();
  const keys = isTracing()
    ? { "traced-wall": t("Wall"), "traced-door": t("Door"), "traced-window": t("Window") }
    : {
        removed: hasWorks && t("Taken down"),
        built: hasWorks && t("New"),
        locked: has("locked") && t("Must stay"),
        bearing: has("bearing") && t("Bearing"),
        party: has("party") && t("Party wall"),
      };
  return html`<div id="legend" class="row">
    ${Object.entries(keys).map(([kind, words]) => words && html`<span class="key ${kind}">${words}</span>`)}
    ${
      own.step === "home" &&
      !isOnPicture() &&
      view.lines_key &&
      html`<${Tick} label=${t("The file's own lines")}
      value=${own.lines} set=${(/** @type {boolean} */ lines) => prefer({ lines })} />`
    }
    ${
      !isOnPicture() &&
      canShowPicture() &&
      html`<${Tick} label=${t("The picture")} value=${own.picture}
      set=${(/** @type {boolean} */ picture) => prefer({ picture })} />`
    }
  </div>`;
}

export function Sheet() {
  const [floor, { tracing }] = [shownFloor(), state.view];
  const rooms =
    floor?.parts
      .filter((part) => part.kind === "room")
      .map(labelOf)
      .join("; ") ?? "";
  const hasPicture = tracing && (isTracing() || (canShowPicture() && state.own.picture));
  return html`<section id="sheet" aria-label=${t("The plan")}>
    <${Controls} />
    <svg id="plan" role="img" tabindex="0" class=${classes(state.tool && "placing", hasPicture && "over-picture")}
      aria-label=${floor ? t("Floor {name}: {rooms}.", { name: floor.name, rooms }) : t("The picture")} aria-describedby="plan-help"
      ref=${(/** @type {SVGSVGElement | null} */ element) => settle(element)} onKeyDown=${onKeyDown}
        ...${pointerHandlers}>
      <g class="drawing">
        ${hasPicture && marks.picture(`api/picture?key=${tracing.key}`, tracing.bounds)}
        ${state.paper && isOnPaper() && marks.paper(state.paper)}
        ${tracing && isTracing() && marks.tracedLines(tracing)}
        ${floor && layers(floor)}
        ${marks.tool()}
      </g>
    </svg>
    ${toolHint() && html`<p id="tool-hint">${toolHint()}</p>`}
    <${Legend} />
    <p id="plan-help" hidden>${t("Drag or use the arrow keys to pan. Pinch, scroll, or press + and − to zoom.")}</p>
  </section>`;
}
