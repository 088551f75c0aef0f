// The page's words and numbers in its language. English is the key, and fr.json holds the French.

const STORED = "plan-improver-language";
export const LANGUAGES = { en: "English", fr: "Français" };

const wanted = localStorage.getItem(STORED) ?? navigator.language.slice(0, 2);
export const language = wanted === "fr" ? "fr" : "en";
document.documentElement.lang = language;

/** @type {Record<string, string>} */
const phrases = language === "en" ? {} : await (await fetch(`${language}.json`)).json();

/** @param {string} chosen */
export function speak(chosen) {
  localStorage.setItem(STORED, chosen);
  location.reload();
}

/**
 * @param {string} english A literal, so that the tests can find it. It names its values in braces.
 * @param {Record<string, string | number>} values
 */
export const t = (english, values = {}) =>
  (phrases[english] ?? english).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/**
 * A half goes to the even digit, as it does in the report.
 * @param {number} value
 */
export const figure = (value, places = 2) =>
  value.toLocaleString(language, {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
    roundingMode: "halfEven",
  });

/** @param {number} length */
export const metres = (length) => `${figure(length)}\u00a0m`;

/** @param {number} area */
export const squareMetres = (area) => `${figure(area, 1)}\u00a0m²`;

/** @type {(price: number | null, currency: string) => string} */
export const money = (price, currency) =>
  price === null ? t("no price") : `${figure(price, 0)}\u00a0${currency}`.trim();

/** @type {(words: string[], type?: "conjunction" | "disjunction") => string} */
export const listed = (words, type = "conjunction") =>
  new Intl.ListFormat(language === "en" ? "en-GB" : language, { type }).format(words);

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
