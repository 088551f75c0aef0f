// Markup as templates. Preact sets every value as a text node or an attribute, so users' text stays text.

import htm from "./vendor/htm.js";
import { h } from "./vendor/preact.js";

/** @type {(strings: TemplateStringsArray, ...values: unknown[]) => Markup} */
export const html = htm.bind(h);

/** @param {...unknown} names Those that are falsy are left out. */
export const classes = (...names) => names.filter(Boolean).join(" ");
