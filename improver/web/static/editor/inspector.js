// The chosen part, and all that a pointer can do to it as ordinary controls.

import { Amount, Button, Choice, inSight, Text, Tick } from "../controls.js";
import { html } from "../markup.js";
import { times } from "../plan/geometry.js";
import { labelOf, LEAVES, ROOM_TYPES, sideName } from "../plan/labels.js";
import { change, editOf } from "../server.js";
import { chosenPart, onProposal, prefer, shownFloor, state } from "../store.js";
import { t } from "../words.js";
import { editPart } from "./editing.js";
import { spareName } from "./tools.js";

const GROUPS = {
  room: t("Rooms"),
  door: t("Doors"),
  fixture: t("Fixtures"),
  wall: t("Walls"),
  window: t("Windows"),
  stair: t("Stairs"),
  zone: t("Zones"),
};
const UNKNOWN = { optional: true, hint: t("not known") };
const USUAL_STEP = 0.1; // metres
const UNNAMED = /^room \d+$/;

/** @type {(part: Part, changes: object, words: string, kind?: string) => Markup} */
const action = (part, changes, words, kind) => html`<${Button} kind=${kind}
  act=${() => editPart(part, changes)}>${words}<//>`;

/**
 * A room that was never named takes its type's name.
 * @type {(room: Part, type: string) => Promise<void>}
 */
async function retype(room, type) {
  const name = spareName(type);
  if ((await change("plan/edit", editOf(room, { type }), t("Changed."))) && UNNAMED.test(room.name))
    editPart(room, { name });
}

/** @type {(field: Field) => Markup} */
const sizes = (field) => html`<${Amount} label=${t("Width")} ...${field("width")} /><${Amount} label=${t("Depth")}
  ...${field("depth")} />`;

/**
 * The fields of each kind of part. Those about the home as it stands are not offered on a proposal.
 * @type {Record<string, (field: Field, part: Part, isHome: boolean) => Markup>}
 */
const FIELDS = {
  room: (field, part, isHome) => html`
    <${Choice} label=${t("Type")} options=${ROOM_TYPES} value=${part.type}
      set=${(/** @type {string} */ type) => retype(part, type)} />
    <${Text} label=${t("Name")} ...${field("name")} />
    ${
      isHome &&
      html`${sizes(field)}<${Amount} label=${t("Floor level")} signed ...${UNKNOWN}
      ...${field("level")} />`
    }`,
  wall: (field, part, isHome) =>
    isHome &&
    html`
    <${Amount} label=${t("Length")} ...${field("length")} /><${Amount} label=${t("Thickness")}
      ...${field("thickness")} />
    <${Tick} label=${t("Bearing")} ...${field("bearing")} />
    ${part.outer && html`<${Tick} label=${t("Shared with a neighbour")} ...${field("party")} />`}`,
  door: (field, part, isHome) => html`
    <${Amount} label=${t("Width of the opening")} ...${field("width")} />
    <${Choice} label=${t("Leaf")} options=${LEAVES} ...${field("leaf")} />
    ${
      part.leaf !== "none" &&
      html`<div class="row">${action(part, { hinge: "other" }, t("Other hinge"))}${action(part, { into: "other" }, t("Opens the other way"))}</div>`
    }
    ${
      isHome &&
      html`<${Tick} label=${t("It is the front door")} ...${field("entrance")} />
      <${Amount} label=${t("Clear width, door open")} optional ...${field("clear_width")} />
      <${Amount} label=${t("Threshold")} ...${UNKNOWN} ...${field("threshold")} />
      ${
        part.entrance &&
        html`<${Amount} label=${t("Step up from the ground")} signed ...${UNKNOWN}
        ...${field("step")} />`
      }`
    }`,
  window: (field) => html`<${Amount} label=${t("Width")} ...${field("width")} />`,
  fixture: (field, part) =>
    html`${sizes(field)}${
      part.type === "shower" &&
      html`<${Tick}
    label=${t("Level with the floor")} ...${field("level_access")} />`
    }`,
  zone: (field) => html`<${Text} label=${t("Name")} ...${field("name")} />${sizes(field)}`,
  stair: (field, part) => html`<${Amount} label=${t("Width")} hint=${UNKNOWN.hint} ...${field("width")} />
    ${part.length && html`<${Amount} label=${t("Length")} ...${field("length")} />`}
    ${
      part.type === "stair" &&
      html`<${Amount} label=${t("Number of steps")} unit="" ...${UNKNOWN}
      ...${field("steps")} />
      <${Tick} label=${t("It has a stairlift")} ...${field("stairlift")} />`
    }`,
};

/** @param {{part: Part}} props */
function Moves({ part }) {
  const step = () => state.own.fields.step ?? USUAL_STEP;
  /** @type {Record<string, string>} */
  const words = {
    [sideName([1, 0])]: t("Move right"),
    [sideName([-1, 0])]: t("Move left"),
    [sideName([0, 1])]: t("Move up"),
    [sideName([0, -1])]: t("Move down"),
  };
  const button = (/** @type {Point} */ way, /** @type {() => object} */ changes) =>
    html`<${Button} key=${sideName(way)} act=${() => editPart(part, changes())}>${words[sideName(way)]}<//>`;
  const { axis } = part;
  const ways = /** @type {Point[]} */ ([
    [-1, 0],
    [1, 0],
    [0, 1],
    [0, -1],
  ]);
  const buttons = axis
    ? [-1, 1].map((sign) => button(times(axis, sign), () => ({ distance: sign * step() })))
    : ways.map((way) => button(way, () => ({ shift: times(way, step()) })));
  return html`<${Amount} label=${t("Drag it, or move it by")} value=${step()}
    set=${(/** @type {number} */ value) => prefer({ fields: { ...state.own.fields, step: value } })} />
    <div class="row">${buttons}${!axis && action(part, { turn: 90 }, t("Turn"))}</div>`;
}

/** @param {{part: Part}} props */
function PartForm({ part }) {
  /** @type {Field} */
  const field = (name) => ({ value: part[name], set: (value) => editPart(part, { [name]: value }) });
  const joins = part.kind === "wall" && part.rooms.length === 2;
  const canGo = !part.outer && !(onProposal() && part.kind === "room");
  return html`<div id="inspector" class="box" ref=${inSight(part.id)}>
    ${FIELDS[part.kind](field, part, !onProposal())}
    ${"locked" in part && html`<${Tick} label=${t("Locked: the works must leave it")} ...${field("locked")} />`}
    ${part.kind !== "room" && html`<${Moves} part=${part} />`}
    ${canGo && action(part, { remove: true }, joins ? t("Delete, and join the rooms") : t("Delete"), "danger")}
  </div>`;
}

export function Inspector() {
  const [parts, part] = [shownFloor()?.parts ?? [], chosenPart()];
  const group = (/** @type {string[]} */ [kind, label]) => {
    const own = parts
      .filter((each) => each.kind === kind)
      .map((each) => [each.id, labelOf(each)])
      .sort((a, b) => a[1].localeCompare(b[1]));
    return (
      own.length > 0 &&
      html`<optgroup label=${label}>${own.map(
        ([id, words]) => html`<option
      value=${id}>${words}</option>`,
      )}</optgroup>`
    );
  };
  const onChange = (/** @type {Event} */ event) =>
    prefer({ chosen: /** @type {HTMLSelectElement} */ (event.currentTarget).value });
  return (
    parts.length > 0 &&
    html`
    <label class="stacked">${t("Tap a part of the plan, or choose it")}
      <select id="part" value=${part?.id ?? ""}
        onChange=${onChange}><option value="">${t("Nothing is chosen")}</option>${Object.entries(GROUPS).map(group)}</select></label>
    ${part && html`<${PartForm} key=${part.kind} part=${part} />`}`
  );
}
