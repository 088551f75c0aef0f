// Step 3: plain questions about the person, and what the answers ask of the home.

import { Amount, Bullets, Fold, Next, Notices, Tick } from "../controls.js";
import { html } from "../markup.js";
import { change } from "../server.js";
import { state } from "../store.js";
import { language, t } from "../words.js";
import { Expert } from "./expert.js";

const CENTIMETRES = 100;

/**
 * The function is given the answer that the server last confirmed.
 * @type {(id: string, answer: (old: any) => unknown) => void}
 */
function give(id, answer) {
  const body = () => {
    const old = state.view.questions.find((each) => each.id === id);
    return { answers: { ...state.view.answers, [id]: answer(old?.answer ?? old?.default) } };
  };
  change("profile/answers", body, t("Noted."));
}

/** @param {{question: Question}} props */
function Options({ question: { id, kind, text, hint, options, answer, default: usual } }) {
  const isChosen = (/** @type {string} */ option) =>
    kind === "one" ? answer === option : (answer ?? usual ?? []).includes(option);
  const set = (/** @type {string} */ option) => (/** @type {boolean} */ on) =>
    give(id, (old) =>
      kind === "one"
        ? option
        : [...(old ?? []).filter((/** @type {string} */ each) => each !== option), ...(on ? [option] : [])],
    );
  const assumed = kind === "one" && answer == null && options.find((each) => each.id === usual);
  return html`<fieldset class="question"><legend>${text[language]}</legend>
    ${hint && html`<p class="hint">${hint[language]}</p>`}
    <div class="options">${options.map(
      (option) => html`<${Tick} key=${option.id}
      group=${kind === "one" ? id : undefined}
      label=${option.text[language]} value=${isChosen(option.id)} set=${set(option.id)} />`,
    )}</div>
    ${
      assumed &&
      state.view.answers &&
      html`<p class="hint">${t("If you do not know, it is taken to be: {answer}", { answer: assumed.text[language] })}</p>`
    }
  </fieldset>`;
}

/** @param {{question: Question}} props */
function Figure({ question: { id, kind, text, hint, answer, default: usual } }) {
  const factor = kind === "length" ? CENTIMETRES : 1;
  const set = (/** @type {number | null} */ value) => give(id, () => (value == null ? null : value / factor));
  return html`<div class="question">
    <${Amount} label=${text[language]} unit=${kind === "length" ? "cm" : state.view.profile.currency} optional
      value=${answer == null ? null : answer * factor} hint=${usual == null ? "" : String(Math.round(usual * factor))}
        set=${set} />
    ${hint && html`<p class="hint">${hint[language]}</p>`}</div>`;
}

function Asked() {
  const asks = state.view.profile.asks[language];
  const lines = (/** @type {string[]} */ ...groups) =>
    groups.flatMap((group) => asks[group]).map(({ text, person }) => (person ? `${person} — ${text}` : text));
  return html`<${Fold} kind="asked" title=${t("What this asks of the home")}>
    <h3>${t("It must")}</h3><${Bullets} items=${lines("person", "needs")} />
    <h3>${t("If it can be had")}</h3><${Bullets} items=${lines("wishes")} />
    <h3>${t("Any works must respect")}</h3><${Bullets} items=${lines("rules", "money")} /><//>`;
}

export function Person() {
  const { questions, answers, profile, home, notice } = state.view;
  return html`
    <${Notices} texts=${notice} />
    ${!answers && html`<p class="notice">${t("Until you answer, the home is judged for the profile “{name}”.", { name: profile.name })}</p>`}
    ${
      profile.adjusted &&
      html`<p class="notice">${t("The criteria were changed by hand. A new answer replaces those changes.")}</p>`
    }
    ${questions.map(
      (question) => html`<${["one", "many"].includes(question.kind) ? Options : Figure} key=${question.id}
      question=${question} />`,
    )}
    <${Asked} />
    <${Expert} />
    <${Next} step=${home ? "findings" : "start"}>${home ? t("Next: the findings") : t("Next: the home")}<//>`;
}
