// The profile: which one, the people's sizes, the wishes' weights and the budget.

import { $, fill, html, setValue, valueOf } from "./dom.js";
import { change, onRender, state } from "./store.js";

const SIZES = { passage: "Passage, m", door: "Clear door width, m", turning: "Turning circle, m" };
let lastView = null;

const number = (id, words, limits) =>
  html("label", { class: "inline" }, words, html("input", { id, type: "number", step: "any", required: "", ...limits }));

function personFields(person, k, people) {
  const sizes = Object.entries(SIZES).map(([size, words]) => number(`${size}-${k}`, words, { min: 0.11, max: 3 }));
  const stairs = html("label", { class: "tick" }, html("input", { id: `stairs-${k}`, type: "checkbox" }), "Can take stairs");
  return html("fieldset", {}, html("legend", {}, people.length > 1 ? person.name : "Sizes"), ...sizes, stairs);
}

onRender(() => {
  if (lastView === state.view) return; // a search's progress must not wipe what is being typed
  const { profile, budget } = (lastView = state.view);
  const names = new Set([...Object.keys(state.catalogue.profiles), profile.name]);
  fill($("#profile"), [...names].map((name) => html("option", { value: name }, name)));
  $("#profile").value = profile.name;
  $("#description").textContent = profile.description;
  fill($("#people"), profile.people.map(personFields));
  const words = ({ label, about }) => (about ? `${label} (${about})` : label);
  fill($("#wishes"), profile.wishes.map((wish, k) => number(`weight-${k}`, words(wish), { min: 0 })));
  const values = [
    ...profile.people.flatMap((person, k) => [...Object.keys(SIZES), "stairs"].map((key) => [`${key}-${k}`, person[key]])),
    ...profile.wishes.map((wish, k) => [`weight-${k}`, wish.weight]),
    ["budget", budget],
  ];
  for (const [id, value] of values) if (!$(`#${id}`).dataset.typing) setValue($(`#${id}`), value);
});

$("#profile").addEventListener("change", ({ target: { value: name } }) => change("profile/built-in", () => ({ name })));
$("#adjust").addEventListener("submit", (event) => event.preventDefault());
$("#adjust").addEventListener("input", ({ target }) => (target.dataset.typing = "yes"));
$("#adjust").addEventListener("change", ({ target }) => {
  delete target.dataset.typing;
  if (!$("#adjust").reportValidity()) return;
  const [{ profile }, keys] = [state.view, [...Object.keys(SIZES), "stairs"]];
  const people = profile.people.map((_, k) => Object.fromEntries(keys.map((key) => [key, valueOf($(`#${key}-${k}`))])));
  const weights = profile.wishes.map((_, k) => valueOf($(`#weight-${k}`)));
  const budget = $("#budget").value === "" ? null : valueOf($("#budget"));
  change("profile/adjust", (revision) => ({ revision, people, weights, budget }), "Changed.");
});
