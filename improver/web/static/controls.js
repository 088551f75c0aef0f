// Labelled controls, and the other small pieces that every step uses.

import { classes, html } from "./markup.js";
import { goTo, light, state } from "./store.js";
import { language, t } from "./words.js";

/** @param {Event} event */
const inputOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget);

/**
 * Attributes that show a value, except while the user is typing another: the page renders often during a search.
 * @param {string} value
 * @param {(input: HTMLInputElement) => void} commit
 */
function typed(value, commit) {
  return {
    ref: (/** @type {HTMLInputElement | null} */ input) => {
      if (input && !input.dataset.typing && !state.waiting) input.value = value;
    },
    onInput: (/** @type {Event} */ event) => {
      inputOf(event).dataset.typing = "yes";
      inputOf(event).setCustomValidity("");
    },
    onChange: (/** @type {Event} */ event) => {
      delete inputOf(event).dataset.typing;
      commit(inputOf(event));
    },
  };
}

/** @param {{label: string, value?: string, set: (value: string) => void, long?: boolean, hint?: string}} props */
export function Text({ label, value = "", set, long, hint }) {
  const attributes = typed(value, (input) => set(input.value));
  return long
    ? html`<label class="stacked">${label}<textarea rows="3" ...${attributes} /></label>`
    : html`<label class="field">${label}<input maxlength="200" placeholder=${hint} ...${attributes} /></label>`;
}

/**
 * A number, with a decimal point or a comma: a browser's own number field takes only that of its locale.
 * @param {{label: string, value?: number | null, set: (value: any) => void, unit?: string, optional?: boolean,
 *   signed?: boolean, hint?: string}} props
 */
export function Amount({ label, value, set, unit = "m", optional, signed, hint }) {
  const text = value == null ? "" : String(Number(value.toFixed(4))).replace(".", language === "fr" ? "," : ".");
  const attributes = typed(text, (input) => {
    const words = input.value.replace(/\s/g, "");
    if (!words && optional) return set(null);
    // In English, a comma before three digits separates thousands.
    const isGrouped = language === "en" && /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(words);
    const number = Number(isGrouped ? words.replaceAll(",", "") : words.replace(",", "."));
    if (words && Number.isFinite(number)) return set(number);
    input.dataset.typing = "yes";
    input.setCustomValidity(t("Type a number."));
    input.reportValidity();
  });
  return html`<label class="field">${unit ? `${label} (${unit})` : label}
    <input class="amount" inputmode=${signed ? "text" : "decimal"} placeholder=${hint} required=${!optional}
      ...${attributes} />
  </label>`;
}

/** @param {{label: string, value: string, options: Record<string, string>, set: (value: string) => void}} props */
export function Choice({ label, value, options, set }) {
  return html`<label class="field">${label}
    <select value=${value} onChange=${(/** @type {Event} */ event) => set(inputOf(event).value)}>
      ${Object.entries(options).map(([key, words]) => html`<option value=${key}>${words}</option>`)}
    </select></label>`;
}

/**
 * @param {{label: string, value?: boolean, set: (value: boolean) => void, group?: string}} props A group has radios.
 */
export function Tick({ label, value, set, group }) {
  const ref = (/** @type {HTMLInputElement | null} */ input) => {
    if (input && !state.waiting) input.checked = Boolean(value);
  };
  return html`<label class="tick"><input type=${group ? "radio" : "checkbox"} name=${group} ref=${ref}
    onChange=${(/** @type {Event} */ event) => set(inputOf(event).checked)} />${label}</label>`;
}

/**
 * One that is `off` is not `disabled`, which would drop the keyboard's focus.
 * @param {{act: () => void, off?: boolean, pressed?: boolean, kind?: string, label?: string, children: unknown}} props
 */
export function Button({ act, off, pressed, kind, label, children }) {
  return html`<button type="button" class=${kind} aria-disabled=${off} aria-pressed=${pressed} aria-label=${label}
    title=${label} onClick=${() => off || act()}>${children}</button>`;
}

/** @param {{label: string, accept: string, open: (file: File) => void}} props */
export function FilePicker({ label, accept, open }) {
  const onChange = (/** @type {Event} */ event) => {
    const input = inputOf(event);
    if (input.files?.length) open(input.files[0]);
    input.value = ""; // so that the same file can be opened again
  };
  return html`<label class="button">${label}<input class="unseen" type="file" accept=${accept}
    onChange=${onChange} /></label>`;
}

/** @param {{submit: () => void, label?: string, children: unknown}} props */
export function Form({ submit, label, children }) {
  const onSubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    submit();
  };
  return html`<form aria-label=${label} onSubmit=${onSubmit}>${children}</form>`;
}

/** @param {{title: string, kind?: string, children: unknown}} props */
export const Fold = ({ title, kind, children }) => html`<details
  class=${kind}><summary>${title}</summary>${children}</details>`;

/** @type {WeakMap<Element, string>} */
const scrolledFor = new WeakMap();

/**
 * A ref that brings its element into sight, once for each subject: a tap on the plan may open a form far down.
 * @param {string} subject
 */
export const inSight = (subject) => (/** @type {Element | null} */ element) => {
  if (!element || scrolledFor.get(element) === subject) return;
  scrolledFor.set(element, subject);
  queueMicrotask(() => element.scrollIntoView({ block: "nearest" }));
};

/** @param {{texts: (string | false | undefined)[]}} props */
export const Notices = ({ texts }) => texts.map((text) => text && html`<p class="notice">${text}</p>`);

/** @param {{items: string[]}} props */
export const Bullets = ({ items }) => items.length > 0 && html`<ul>${items.map((text) => html`<li>${text}</li>`)}</ul>`;

/**
 * A line that lights up its place on the plan.
 * @param {{id: string, place: Placed, kind?: string, children: unknown}} props
 */
export const Place = ({ id, place, kind, children }) =>
  html`<${Button} kind=${classes("place", kind)} pressed=${state.lit?.key === id}
    act=${() => light(id, place)}>${children}<//>`;

/** @param {{step: Step, children: unknown}} props */
export const Next = ({ step, children }) => html`<${Button} kind="main next" act=${() => goTo(step)}>${children}<//>`;
