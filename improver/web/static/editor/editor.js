// The editor: the tools, the form of the tool in hand, and the chosen part.

import { Amount, Button, Choice, Fold, Form, inSight } from "../controls.js";
import { html } from "../markup.js";
import { heading, minus, plus, times, toCentimetres } from "../plan/geometry.js";
import { origin } from "../plan/pen.js";
import { complain } from "../server.js";
import { onProposal, state, update } from "../store.js";
import { t } from "../words.js";
import { Inspector } from "./inspector.js";
import { givePoint, takeTool, toolHint, useTool } from "./toolbox.js";
import { TOOLS } from "./tools.js";

const DIRECTIONS = { 0: t("To the right"), 90: t("Up"), 180: t("To the left"), 270: t("Down") };

/** @param {{names: string[], sign?: string}} props */
export const Toolbox = ({ names, sign = "" }) => html`<div class="row toolbox" role="group" aria-label=${t("Tools")}>
  ${names.map(
    (name) => html`<${Button} pressed=${state.tool?.name === name}
    act=${() => takeTool(name)}>${sign}${TOOLS[name].label}<//>`,
  )}</div>`;

/**
 * Typed figures that stand in for a tap.
 * @param {{tool: ToolInHand}} props
 */
function TypedPoint({ tool }) {
  const [x, y] = minus(tool.cursor ?? origin(), origin()).map(toCentimetres);
  const moveTo = (/** @type {Point} */ point) => update({ pointer: (tool.cursor = plus(point, origin())) });
  return html`<${Fold} title=${t("Type the place instead")}><${Form} submit=${() => givePoint(tool.cursor ?? origin())}>
    <p class="hint">${t("Or, on the plan, move the point with the arrow keys and press Enter.")}</p>
    <${Amount} label=${t("From the left")} signed value=${x}
      set=${(/** @type {number} */ value) => moveTo([value, y])} />
    <${Amount} label=${t("From the bottom")} signed value=${y}
      set=${(/** @type {number} */ value) => moveTo([x, value])} />
    <button>${t("Use this point")}</button><//><//>`;
}

/** @param {{tool: ToolInHand}} props */
function TypedLength({ tool }) {
  const { length, degrees = 0 } = (tool.run ??= {});
  const set = (/** @type {object} */ run) => update({ tool: Object.assign(tool, { run: { ...tool.run, ...run } }) });
  const finish = () => givePoint(plus(tool.points[0], times(heading(tool.run?.degrees ?? 0), tool.run?.length ?? 0)));
  return html`<${Form} submit=${finish}>
    <${Amount} label=${t("Length")} value=${length} set=${(/** @type {number} */ value) => set({ length: value })} />
    <${Choice} label=${t("Direction")} value=${String(degrees)} options=${DIRECTIONS}
      set=${(/** @type {string} */ value) => set({ degrees: Number(value) })} />
    <button>${t("Draw it")}</button><//>`;
}

export function ToolForm() {
  const { tool } = state;
  if (!tool) return null;
  const { fields, submit, asks, hints, snaps } = TOOLS[tool.name];
  /** @type {Field} */
  const field = (name) => ({
    value: tool.values[name],
    set: (value) => {
      tool.values[name] = value;
      update();
    },
  });
  const send = () => {
    if (asks && tool.points.length < hints.length) complain(toolHint());
    else if (submit) useTool(tool.points);
  };
  return html`<div id="tool" class="box" key=${tool.name} ref=${inSight(tool.name)}>
    <div class="title"><b aria-live="polite">${toolHint()}</b><${Button}
      act=${() => update({ tool: null })}>${t("Done")}<//></div>
    <${Form} submit=${send}>${fields?.(field)}${submit && html`<button class="main">${submit}</button>`}<//>
    ${snaps && tool.points.length === 1 && html`<${TypedLength} tool=${tool} />`}
    ${hints.length > 0 && html`<${TypedPoint} key="typed" tool=${tool} />`}
  </div>`;
}

export function Editor() {
  const names = onProposal()
    ? ["wall", "door", "fixture"]
    : ["room", "door", "window", "fixture", "wall", "stair", "floor", "zone"];
  return html`<${Toolbox} names=${names}
    sign=${"+\u00a0"} />${state.tool ? html`<${ToolForm} />` : html`<${Inspector} />`}`;
}
