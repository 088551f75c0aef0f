// Elements are built from text nodes and attributes, never from markup, so users' text stays text.

export const $ = (selector) => document.querySelector(selector);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const show = (element, shown) => element.toggleAttribute("hidden", !shown);

/** Replaces the children unless they are the same. The keyboard's place among them is kept. */
export function fill(element, children) {
  const old = [...element.childNodes];
  if (old.length === children.length && old.every((node, k) => node.isEqualNode(children[k]))) return;
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...children);
  if (focused) document.getElementById(focused)?.focus();
}

export function setValue(input, value) {
  input[["checkbox", "radio"].includes(input.type) ? "checked" : "value"] = value ?? "";
}

export const valueOf = (input) =>
  input.type === "checkbox" ? input.checked : input.type === "number" ? input.valueAsNumber : input.value;

export const money = (price) => Math.round(price).toLocaleString("en");
export const total = ({ price, currency }) => `${money(price)} ${currency}`.trim();
export const spread = ({ price_range: [low, high] }) => (low === high ? "" : ` (from ${money(low)} to ${money(high)})`);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
