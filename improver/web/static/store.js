// What the page knows, and the requests that change it.

import { $ } from "./dom.js";

const STORED = "plan-improver";
const renderers = [];
let queue = Promise.resolve();

export const state = {
  catalogue: null,
  view: null, // the server's
  passing: null, // the plan of a drag or a search, shown in place of the view's
  lit: null, // the finding or the work whose place is marked
  lines: null, // the file's own, by floor
  // What is this window's own outlives a reload here.
  own: { floor: 0, chosen: "", box: null, lines: false, fields: {}, ...JSON.parse(sessionStorage.getItem(STORED)) },
};

export const remember = () => sessionStorage.setItem(STORED, JSON.stringify(state.own));
export const onRender = (renderer) => renderers.push(renderer);
export const shown = () => state.passing ?? state.view;
export const level = () => Math.min(state.own.floor, (shown().floors?.length ?? 1) - 1);
export const shownFloor = () => shown().floors?.[level()];
export const chosenPart = () => shownFloor()?.parts.find((part) => part.id === state.own.chosen);
export const say = (text) => ($("#status").textContent = text);
export const complain = (text) => ($("#error").textContent = text);

export function render() {
  remember();
  for (const renderer of renderers) renderer();
}

export function take(view) {
  Object.assign(state, { view, passing: view.searching ? state.passing : null, lit: null });
  render();
}

/** A GET, or with a body a POST. It throws the server's own words. */
export async function request(path, body) {
  const asJson = { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const options = body === undefined ? {} : { method: "POST", ...(body instanceof Blob ? { body } : asJson) };
  const response = await fetch(`api/${path}`, options).catch(() => {
    throw new Error("The server does not answer. Start it again with: improver serve");
  });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: "The server failed. Its terminal says why." }));
  throw new Error(error);
}

export const ask = async (path, body) => (await request(path, body)).json();

export function summary({ verdict, problem, question, doubts }) {
  if (!verdict) return problem ?? question;
  const reservation = doubts?.length ? ` Check the ${doubts.length === 1 ? "doubt" : `${doubts.length} doubts`} before relying on this.` : "";
  if (verdict.needs_met) return `The needs are met. Score ${verdict.score.toFixed(3)}.${reservation}`;
  const count = verdict.findings.filter((each) => each.outcome === "fails").length;
  const unseen = verdict.cannot_tell.join(" ");
  if (!count) return `Cannot tell whether the needs are met. ${unseen}`;
  return `It fails on ${count} point${count === 1 ? "" : "s"}, by ${verdict.miss.toFixed(2)} in all. Score 0. ${unseen}`.trim();
}

/**
 * Changes go one at a time, and `body` is a function so that each has the revision that the last one left.
 * Resolves to whether it was made.
 */
export function change(path, body = () => ({}), done = "") {
  return (queue = queue.then(async () => {
    try {
      const view = await ask(path, body(state.view.revision));
      complain("");
      take(view);
      say(`${done} ${view.searching ? "" : summary(view)}`.trim());
      return true;
    } catch (error) {
      take(await ask("view").catch(() => state.view));
      complain(error.message);
      say("");
      return false;
    }
  }));
}

export const editOf = (part, changes, floor = level()) => (revision) =>
  ({ revision, floor, kind: part.kind, index: part.index, ...changes });
