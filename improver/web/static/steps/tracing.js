// Step 2, from a picture: give it its scale, trace its walls, and make the plan.

import { Amount, Bullets, Button, Choice, Fold } from "../controls.js";
import { Toolbox, ToolForm } from "../editor/editor.js";
import { openHome } from "../files.js";
import { html } from "../markup.js";
import { degreesOf, distance, heading, plus, times } from "../plan/geometry.js";
import { change } from "../server.js";
import { prefer, state, update } from "../store.js";
import { figure, metres, t } from "../words.js";

const KINDS = { wall: t("Wall"), door: t("Door"), window: t("Window") };

/** @param {{line: TracedLine, index: number}} props */
function Line({ line, index }) {
  const { start, end, thickness } = line;
  const set = (/** @type {Partial<TracedLine>} */ changes) =>
    change("picture/line", (revision) => ({ revision, index, line: { ...line, ...changes } }), t("Changed."));
  const moveTo = (/** @type {Point} */ to) =>
    set({ start: to, end: [end[0] + to[0] - start[0], end[1] + to[1] - start[1]] });
  const remove = async () =>
    (await change("picture/line", (revision) => ({ revision, index }), t("Deleted."))) && prefer({ chosen: "" });
  return html`<div class="box">
    <${Choice} label=${t("It is a")} value=${line.kind} options=${KINDS}
      set=${(/** @type {keyof KINDS} */ kind) => set({ kind })} />
    <${Amount} label=${t("Length")} value=${Number(distance(start, end).toFixed(2))}
      set=${(/** @type {number} */ length) => set({ end: plus(start, times(heading(degreesOf(start, end)), length)) })} />
    ${
      line.kind === "wall" &&
      html`<${Amount} label=${t("Thickness")} value=${Number(thickness.toFixed(2))}
      set=${(/** @type {number} */ value) => set({ thickness: value })} />`
    }
    <${Amount} label=${t("From the left")} signed value=${Number(start[0].toFixed(2))}
      set=${(/** @type {number} */ x) => moveTo([x, start[1]])} />
    <${Amount} label=${t("From the bottom")} signed value=${Number(start[1].toFixed(2))}
      set=${(/** @type {number} */ y) => moveTo([start[0], y])} />
    <${Button} kind="danger" act=${remove}>${t("Delete")}<//></div>`;
}

/** @param {{lines: TracedLine[]}} props */
function Lines({ lines }) {
  const label = (/** @type {TracedLine} */ { kind, start, end }) =>
    `${KINDS[kind]}, ${metres(distance(start, end))} (${start.map((value) => figure(value, 1)).join(" ; ")})`;
  const options = {
    "": t("Nothing is chosen"),
    ...Object.fromEntries(lines.map((line, k) => [`line-${k}`, label(line)])),
  };
  const index = lines.findIndex((_, k) => state.own.chosen === `line-${k}`);
  return (
    lines.length > 0 &&
    !state.tool &&
    html`
    <${Choice} label=${t("Tap a line, or choose it")} value=${index < 0 ? "" : state.own.chosen} options=${options}
      set=${(/** @type {string} */ chosen) => prefer({ chosen })} />
    ${index >= 0 && html`<${Line} line=${lines[index]} index=${index} />`}`
  );
}

/** @type {(route: string, doing: string, done: string) => () => void} */
const slowly = (route, doing, done) => () => {
  update({ tool: null, status: doing });
  prefer({ chosen: "" });
  change(route, undefined, done);
};

export function Tracing() {
  const { tool, view } = state;
  const { scaled, lines, notes } = /** @type {Tracing} */ (view.tracing);
  return html`
    ${
      view.paper_key &&
      !lines.length &&
      html`<${Amount} label=${t("Page of the PDF")} unit=""
      value=${view.reading.page}
      set=${(/** @type {number} */ page) => openHome("picture/page", { page }, view.source)} />`
    }
    <h3>${t("a. Give one known length")}${scaled && " ✓"}</h3>
    ${!scaled && html`<p class="hint">${t("The longer it is, the truer the plan. Use a length that is written on the picture, or measure one.")}</p>`}
    <${Toolbox} names=${["scale"]} />
    ${tool?.name === "scale" && html`<${ToolForm} />`}
    ${
      scaled &&
      html`
      <h3>${t("b. Trace the walls")}</h3>
      <${Button} kind=${lines.length ? "" : "main"}
        act=${slowly("picture/find", t("Looking for walls…"), t("Check the lines against the picture."))}>
        ${lines.length ? t("Find the walls again") : t("Find the walls for me")}<//>
      <p class="hint">${t("Draw each missing wall along its middle, right through its doors and windows.")}</p>
      <${Toolbox} names=${["tracedWall", "tracedDoor", "tracedWindow"]} sign=${"+\u00a0"} />
      ${tool && tool.name !== "scale" && html`<${ToolForm} />`}
      <${Lines} lines=${lines} />
      ${
        notes.length > 0 &&
        html`<${Fold} kind="doubts"
        title=${t("To check ({count})", { count: notes.length })}><${Bullets} items=${notes} /><//>`
      }
      <h3>${t("c. Make the plan")}</h3>
      <${Button} kind="main next" off=${!lines.length}
        act=${slowly("picture/finish", t("Making the plan…"), t("Now name the rooms, and add the fixtures."))}>
        ${t("Accept these walls")}<//>`
    }`;
}
