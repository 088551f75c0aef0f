// Files in and out, and the choices that a file may need.

import { $, fill, html, show } from "./dom.js";
import { change, complain, onRender, render, request, say, state } from "./store.js";

async function open(path, body, name) {
  say(`Opening ${name}… The very first time, this takes a minute or so.`);
  if (!(await change(path, () => body, `Opened ${name}.`))) return;
  Object.assign(state.own, { floor: 0, chosen: "", box: null });
  render();
}

function upload(file, kind = /\.toml$/i.test(file.name) ? "profile" : "plan") {
  const most = state.catalogue.max_upload;
  if (file.size > most) return complain(`${file.name}: the file is larger than ${most / 2 ** 20} MB. Export one dwelling only.`);
  open(`${kind}/file?name=${encodeURIComponent(file.name)}`, file, file.name);
}

async function download(file) {
  say("Writing the file…");
  try {
    const response = await request(`download/${file}`);
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    const href = URL.createObjectURL(await response.blob());
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    complain("");
    say(`Downloaded ${name}.`);
  } catch (error) {
    complain(error.message);
    say("");
  }
}

function ticks(selector, type, name, choices, isChosen) {
  const tick = ([value, words], k) => {
    const input = html("input", { type, name, value, id: `${name}-${k}`, checked: isChosen(value) ? "" : undefined });
    return html("label", { class: "tick" }, input, words);
  };
  fill($(`${selector} div`), Object.entries(choices).map(tick));
  return !show($(selector), Object.keys(choices).length > 1);
}

export function listFormats(formats) {
  const readable = formats.filter((format) => format.reads);
  $("#readable").textContent = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(readable.map(({ name }) => name));
  $("#file").accept = readable.map(({ suffix }) => suffix).join();
  const option = ({ suffix, name }) => html("option", { value: suffix.slice(1) }, name);
  fill($("#plan-format"), formats.filter((format) => format.writes).map(option));
  $("#plan-format").value = state.own.fields["plan-format"] ?? $("#plan-format").value;
}

const takesUnits = (source) => state.catalogue.formats.some((format) => format.takes_units && source.toLowerCase().endsWith(format.suffix));

onRender(() => {
  const { source, question, choices, reading } = state.view;
  const sample = (name) =>
    html("button", { type: "button", onclick: () => open("plan/sample", { name }, `the sample ${name}`) }, name);
  if (!$("#samples button")) $("#samples").append(...state.catalogue.samples.map(sample));
  $("#source").textContent = source && `Open: ${source}`;
  $("#question").textContent = question;
  const asked = [
    ticks("#floors", "checkbox", "floors", choices.floors ?? {}, (f) => !reading.floors.length || reading.floors.includes(f)),
    ticks("#dwellings", "radio", "dwelling", choices.dwelling ?? {}, (number) => number === reading.dwelling),
    !show($("#units"), takesUnits(source)),
  ];
  $("#units select").value = reading.units ?? "";
  show($("#reading"), asked.includes(true));
});

$("#reading").addEventListener("submit", (event) => {
  event.preventDefault();
  const [form, all] = [new FormData(event.target), Object.keys(state.view.choices.floors ?? {})];
  const floors = form.getAll("floors").length === all.length ? [] : form.getAll("floors");
  open("plan/reading", { ...state.view.reading, floors, dwelling: form.get("dwelling"), units: form.get("units") || null }, state.view.source);
});

for (const [selector, kind] of [["#file", "plan"], ["#profile-file", "profile"]]) {
  $(selector).addEventListener("change", ({ target }) => {
    if (target.files.length) upload(target.files[0], kind);
    target.value = ""; // so that the same file can be opened again
  });
}
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name !== "drop") return;
    if (event.dataTransfer.files.length === 1) upload(event.dataTransfer.files[0]);
    else complain("Drop one file at a time.");
  });
}

$("#get-plan").addEventListener("click", () => download(`plan.${$("#plan-format").value}`));
$("#get-report").addEventListener("click", () => download(`report.${$("#report-format").value}?language=${$("#language").value}`));
$("#get-profile").addEventListener("click", () => download("profile.toml"));
