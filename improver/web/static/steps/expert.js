// For an expert: the profile itself, each of its criteria, and the mobility graph.

import { Amount, Button, Choice, FilePicker, Fold, Form, Text, Tick } from "../controls.js";
import { upload } from "../files.js";
import { html } from "../markup.js";
import { change, complain } from "../server.js";
import { prefer, state, update } from "../store.js";
import { language, t } from "../words.js";

const ROLES = { need: t("Need"), wish: t("Wish"), rule: t("Rule") };
const SIZES = { passage: t("Passage"), door: t("Clear door width"), turning: t("Turning circle") };

/** @typedef {{index?: number, entry: Requirement} | null} Open It is new if it has no index. */

/**
 * The requirement that is being written.
 * @type {Open}
 */
let open = null;

/** @param {Open} requirement */
function show(requirement) {
  open = requirement;
  update();
}

/** @param {object} changes */
const write = (changes) => show(open && { ...open, entry: { ...open.entry, ...changes } });

/** @param {Requirement | null} entry Null removes it. */
async function send(entry) {
  const index = open?.index;
  if (await change("profile/requirement", (revision) => ({ revision, index, entry }), t("Changed."))) show(null);
}

/**
 * A field for one parameter, by its JSON Schema. What is no number, word or list of words is typed as JSON.
 * @param {{name: string, schema: any, value: any}} props
 */
function Parameter({ name, schema, value }) {
  const forms = [schema, ...(schema.anyOf ?? [])].flatMap((each) => [each, ...(each.anyOf ?? [])]);
  const has = (/** @type {string} */ type) => forms.some((each) => each.type === type);
  const words = forms.find((each) => each.enum)?.enum;
  const props = {
    label: schema.description || name,
    value: value ?? schema.default,
    set: (/** @type {unknown} */ given) => write({ [name]: given }),
  };
  if (words) {
    const options = Object.fromEntries([...(has("null") ? [""] : []), ...words].map((word) => [word, word || "—"]));
    const set = (/** @type {string} */ word) => props.set(word || null);
    return html`<${Choice} label=${props.label} value=${props.value ?? ""} options=${options} set=${set} />`;
  }
  if (has("boolean")) return html`<${Tick} ...${props} />`;
  if (has("number") || has("integer")) return html`<${Amount} ...${props} unit="" optional signed />`;
  if (forms.some((each) => each.items?.type === "string")) {
    const set = (/** @type {string} */ text) =>
      props.set(text.trim() ? text.split(",").map((word) => word.trim()) : null);
    return html`<${Text} ...${props} value=${[props.value ?? []].flat().join(", ")} set=${set} />`;
  }
  if (has("string"))
    return html`<${Text} ...${props} value=${props.value ?? ""}
    set=${(/** @type {string} */ text) => props.set(text || null)} />`;
  const parse = (/** @type {string} */ text) => {
    try {
      props.set(JSON.parse(text || "null"));
    } catch {
      complain(t("This is not valid JSON. Check its commas, quotes and brackets."));
    }
  };
  return html`<${Text} long label="${props.label} (JSON)" value=${JSON.stringify(props.value ?? null)} set=${parse} />`;
}

/** @param {{entry: Requirement, isNew: boolean}} props */
function RequirementForm({ entry, isNew }) {
  const criteria = state.catalogue.criteria[language];
  const schema = criteria[entry.criterion];
  const titles = Object.entries(criteria)
    .map(([name, { title }]) => [name, title])
    .sort((a, b) => a[1].localeCompare(b[1]));
  const setRole = (/** @type {string} */ role) => write({ role, weight: null, threshold: null, or_no_worse: null });
  return html`<div class="box"><${Form} submit=${() => send(open?.entry ?? entry)}>
    ${
      isNew &&
      html`<${Choice} label=${t("Criterion")} value=${entry.criterion} options=${Object.fromEntries(titles)}
      set=${(/** @type {string} */ criterion) => show({ entry: { role: entry.role, criterion } })} />`
    }
    <p class="hint">${schema.description}</p>
    <${Choice} label=${t("Role")} value=${entry.role} options=${ROLES} set=${setRole} />
    ${
      entry.role === "wish"
        ? html`<${Amount} label=${t("Weight")} unit="" value=${entry.weight ?? 1}
        set=${(/** @type {number} */ weight) => write({ weight })} />
        <${Amount} label=${t("Counts 0 below this grade")} unit="" value=${entry.threshold ?? 0}
          set=${(/** @type {number} */ threshold) => write({ threshold })} />`
        : html`<${Tick} label=${t("Enough if no worse than today")} value=${entry.or_no_worse}
        set=${(/** @type {boolean} */ on) => write({ or_no_worse: on })} />`
    }
    ${Object.entries(schema.properties ?? {}).map(
      ([name, own]) => html`<${Parameter} key=${entry.criterion + name}
      name=${name} schema=${own} value=${entry[name]} />`,
    )}
    <div class="row"><button class="main">${t("Apply")}</button><${Button} act=${() => show(null)}>${t("Cancel")}<//>
      ${!isNew && html`<${Button} kind="danger" act=${() => send(null)}>${t("Remove this criterion")}<//>`}</div>
  <//></div>`;
}

function Requirements() {
  const item = (/** @type {Requirement} */ entry, /** @type {number} */ index) => html`<li>
    <${Button} kind="place" pressed=${open?.index === index}
      act=${() => show(open?.index === index ? null : { index, entry })}>
      <b>${ROLES[entry.role]}</b> <span>${state.catalogue.criteria[language][entry.criterion].title}<small>${[entry.person, entry.id].filter(Boolean).join(", ")}</small></span><//>
    ${open?.index === index && html`<${RequirementForm} entry=${open.entry} />`}</li>`;
  return html`<ul class="places">${state.view.profile.requirements.map(item)}</ul>
    <${Button} act=${() => show({ entry: { role: "need", criterion: "area_at_least" } })}>${t("Add a criterion")}<//>
    ${open && open.index === undefined && html`<${RequirementForm} entry=${open.entry} isNew />`}`;
}

/** @type {(person: number, changes: object) => void} */
function resize(person, changes) {
  change(
    "profile/adjust",
    (revision) => {
      const { profile, budget } = state.view;
      const people = profile.people.map(({ name, ...sizes }, k) => (k === person ? { ...sizes, ...changes } : sizes));
      return { revision, people, weights: profile.wishes.map(({ weight }) => weight), budget };
    },
    t("Changed."),
  );
}

export function Expert() {
  const { profile } = state.view;
  const names = [...new Set([profile.name, ...Object.keys(state.catalogue.profiles)])];
  const sizes = (
    /** @type {any} */ person,
    /** @type {number} */ k,
  ) => html`<fieldset><legend>${profile.people.length > 1 ? person.name : t("Sizes")}</legend>
    ${Object.entries(SIZES).map(
      ([size, label]) => html`<${Amount} label=${label} value=${person[size]}
      set=${(/** @type {number} */ value) => resize(k, { [size]: value })} />`,
    )}
    <${Tick} label=${t("Can take stairs")} value=${person.stairs}
      set=${(/** @type {boolean} */ stairs) => resize(k, { stairs })} /></fieldset>`;
  return html`<${Fold} title=${t("For an expert: criteria and profiles")}>
    <${Tick} label=${t("Show the mobility graph")} value=${state.own.graph}
      set=${(/** @type {boolean} */ graph) => prefer({ graph })} />
    <${Choice} label=${t("Ready-made profile")} value=${profile.name}
      options=${Object.fromEntries(names.map((name) => [name, name]))}
      set=${(/** @type {string} */ name) => change("profile/built-in", () => ({ name }), t("Changed."))} />
    <${FilePicker} label=${t("Open a saved profile")} accept=".toml"
      open=${(/** @type {File} */ file) => upload(file, "profile")} />
    ${profile.people.map(sizes)}
    <h3>${t("Criteria")}</h3><${Requirements} /><//>`;
}
