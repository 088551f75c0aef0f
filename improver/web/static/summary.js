// A verdict in a sentence or two.

import { t } from "./words.js";

/** @param {Verdict} verdict */
export const failures = (verdict) => verdict.findings.filter((each) => each.outcome === "fails");

/** @type {(needsMet: boolean, failing: number) => string} */
export function outcome(needsMet, failing) {
  if (needsMet) return t("The needs are met.");
  if (!failing) return t("Cannot tell whether the needs are met.");
  return failing === 1 ? t("It fails on 1 point.") : t("It fails on {count} points.", { count: failing });
}

/** @param {Shown | undefined} shown */
export function summary(shown) {
  if (!shown?.verdict) return shown?.problem ?? "";
  const { verdict, doubts = [] } = shown;
  const words = outcome(verdict.needs_met, failures(verdict).length);
  return verdict.needs_met && doubts.length ? `${words} ${t("Check the doubts before relying on this.")}` : words;
}
