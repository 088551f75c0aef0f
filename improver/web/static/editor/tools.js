// What each tool asks for, and what it sends.

import { Amount, Choice, Text, Tick } from "../controls.js";
import { html } from "../markup.js";
import { LEAVES, LINKS, ROOM_TYPES } from "../plan/labels.js";
import { change, onShownPlan } from "../server.js";
import { markPaper } from "../steps/paper.js";
import { prefer, shown, shownFloor } from "../store.js";
import { t } from "../words.js";
import { FixtureFields, paletteItem } from "./palette.js";

const SIDES = { right: t("To its right"), left: t("To its left"), top: t("Above it"), bottom: t("Below it") };

/** @param {object} part */
const add = (part) => change("plan/add", onShownPlan(part), t("Added."));
const roomNames = () =>
  shownFloor()
    ?.parts.filter((part) => part.kind === "room")
    .map((room) => room.name) ?? [];
const otherFloors = () =>
  shown()
    ?.floors.filter((floor) => floor !== shownFloor())
    .map((floor) => floor.name) ?? [];

/** @param {string[]} names */
const optionsOf = (names) => Object.fromEntries(names.map((name) => [name, name]));

/**
 * A name that no room has yet.
 * @param {string} type
 */
export function spareName(type) {
  const rooms = shown()?.floors.flatMap((floor) => floor.parts.filter((part) => part.kind === "room")) ?? [];
  const isTaken = (/** @type {string} */ name) => rooms.some((room) => room.name.toLowerCase() === name.toLowerCase());
  const word = type === "corridor" ? t("Hall") : ROOM_TYPES[/** @type {keyof ROOM_TYPES} */ (type)];
  let name = word;
  for (let number = 2; isTaken(name); number++) name = `${word} ${number}`;
  return name;
}

/** @type {(kind: TracedLine["kind"], label: string, hints: string[]) => Tool} */
const traced = (kind, label, hints) => ({
  label,
  hints,
  snaps: true,
  values: () => ({ thickness: 0.1 }),
  fields: (field) => kind === "wall" && html`<${Amount} label=${t("Thickness")} ...${field("thickness")} />`,
  use: ([start, end], { thickness }) =>
    change("picture/line", (revision) => ({ revision, line: { kind, start, end, thickness } }), t("Added.")),
});

const WALL_HINTS = [t("Tap where the wall starts."), t("Tap where it ends, or type its length.")];
const JAMB_HINTS = [t("Tap one side of the opening."), t("Tap its other side.")];
const CORNER_HINTS = [t("Tap one corner."), t("Tap the opposite corner.")];
const LENGTH_HINTS = [t("Tap one end of a length that you know."), t("Tap its other end.")];

/** @type {Record<string, Tool>} */
export const TOOLS = {
  room: {
    label: t("Room"),
    hints: [t("Give its sizes. Then add it beside a room, or tap its bottom left corner.")],
    submit: t("Add the room"),
    values: () => ({
      type: roomNames().length ? "living" : "corridor",
      name: "",
      beside: roomNames().at(-1),
      side: "right",
      offset: 0,
    }),
    fields: (field) => html`
      <${Choice} label=${t("Type")} options=${ROOM_TYPES} ...${field("type")} />
      <${Text} label=${t("Name")} hint=${spareName(field("type").value)} ...${field("name")} />
      <${Amount} label=${t("Width, left to right")} ...${field("width")} />
      <${Amount} label=${t("Depth, bottom to top")} ...${field("depth")} />
      ${
        roomNames().length > 0 &&
        html`
        <${Choice} label=${t("Next to")} options=${optionsOf(roomNames())} ...${field("beside")} />
        <${Choice} label=${t("Side")} options=${SIDES} ...${field("side")} />
        <${Amount} label=${t("Shifted up or right by")} signed ...${field("offset")} />`
      }`,
    use: ([at], { beside, side, offset, name, ...room }) =>
      add({ kind: "room", ...room, name: name || spareName(room.type), ...(at ? { at } : { beside, side, offset }) }),
  },
  wall: {
    label: t("Wall"),
    hints: WALL_HINTS,
    snaps: true,
    values: () => ({ thickness: 0.1, open: false }),
    fields: (field) => html`<p class="hint">${t("A wall right across a room splits it in two.")}</p>
      <${Amount} label=${t("Thickness")} ...${field("thickness")} />
      <${Tick} label=${t("Only a boundary, with no wall")} ...${field("open")} />`,
    use: ([at, to], values) => add({ kind: "wall", at, to, ...values }),
  },
  door: {
    label: t("Door"),
    hints: [t("Tap the wall where the door is.")],
    values: () => ({ width: 0.83, leaf: "swing", entrance: false }),
    fields: (field) => html`<${Amount} label=${t("Width of the opening")} ...${field("width")} />
      <${Choice} label=${t("Leaf")} options=${LEAVES} ...${field("leaf")} />
      <${Tick} label=${t("It is the front door")} ...${field("entrance")} />`,
    use: async ([at], values) => {
      const isAdded = await add({ kind: "door", at, ...values });
      if (isAdded) values.entrance = false;
      return isAdded;
    },
  },
  window: {
    label: t("Window"),
    hints: [t("Tap the wall where the window is.")],
    values: () => ({ width: 1.2 }),
    fields: (field) => html`<${Amount} label=${t("Width")} ...${field("width")} />`,
    use: ([at], values) => add({ kind: "window", at, ...values }),
  },
  fixture: {
    label: t("Fixture"),
    hints: [t("Tap where it stands. It turns its back to the nearest wall.")],
    values: () => paletteItem("toilet"),
    fields: (field) => html`<${FixtureFields} field=${field} />`,
    use: ([at], values) => add({ kind: "fixture", at, ...values }),
  },
  stair: {
    label: t("Stair"),
    hints: [t("Tap its first step, on this floor."), t("Tap its last step.")],
    snaps: true,
    once: true,
    values: () => ({ type: "stair", to_floor: otherFloors()[0] ?? "", width: 0.9, flight: true }),
    fields: (field) =>
      otherFloors().length === 0
        ? html`<p class="notice">${t("A stair joins two floors. Add the other floor first.")}</p>`
        : html`
      <${Choice} label=${t("Type")} options=${LINKS} ...${field("type")} />
      <${Choice} label=${t("It leads to")} options=${optionsOf(otherFloors())} ...${field("to_floor")} />
      <${Amount} label=${t("Width")} ...${field("width")} />
      <${Tick} label=${t("It is one straight flight")} ...${field("flight")} />`,
    use: ([at, to], values) => add({ kind: "stair", at, to, ...values }),
  },
  zone: {
    label: t("Zone"),
    hints: CORNER_HINTS,
    once: true,
    values: () => ({ name: t("Drains") }),
    fields: (
      field,
    ) => html`<p class="hint">${t("A zone is a patch of floor, such as the drains, that must stay in its room.")}</p>
      <${Text} label=${t("Name")} ...${field("name")} />`,
    use: ([at, to], values) => add({ kind: "zone", at, to, ...values }),
  },
  floor: {
    label: t("Floor"),
    hints: [],
    submit: t("Add the floor"),
    once: true,
    values: () => ({ name: t("Floor {number}", { number: shown()?.floors.length ?? 1 }), alike: true }),
    fields: (field) => html`<${Text} label=${t("Name")} ...${field("name")} />
      <${Tick} label=${t("With the same outer walls as this floor")} ...${field("alike")} />`,
    use: async (_, { name, alike }) => {
      const isAdded = await add({ kind: "floor", name, like: alike && roomNames().length ? shownFloor()?.name : null });
      if (isAdded) prefer({ floor: (shown()?.floors.length ?? 1) - 1 });
      return isAdded;
    },
  },
  scale: {
    label: t("Mark a known length"),
    hints: LENGTH_HINTS,
    asks: t("Now type its true length."),
    submit: t("Set the scale"),
    once: true,
    fields: (field) => html`<${Amount} label=${t("True length")} ...${field("length")} />`,
    use: ([start, end], { length }) =>
      change("picture/scale", (revision) => ({ revision, start, end, length }), t("The scale is set.")),
  },
  tracedWall: traced("wall", t("Wall"), WALL_HINTS),
  tracedDoor: traced("door", t("Door"), JAMB_HINTS),
  tracedWindow: traced("window", t("Window"), JAMB_HINTS),
  paperLength: {
    label: t("Mark a known length"),
    hints: LENGTH_HINTS,
    once: true,
    use: async (points) => markPaper("ends", points),
  },
  paperRegion: {
    label: t("Mark the part to read"),
    hints: CORNER_HINTS,
    once: true,
    use: async (points) => markPaper("region", points),
  },
};
