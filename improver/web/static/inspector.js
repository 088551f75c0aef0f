// The chosen part, and all that a pointer can do to it as ordinary controls.

import { $, fill, html, setValue, show, valueOf } from "./dom.js";
import { change, chosenPart, editOf, onRender, render, shownFloor, state } from "./store.js";

const GROUPS = { room: "Rooms", wall: "Partitions", door: "Doors", fixture: "Fixtures" };
const fields = [...document.querySelectorAll("#inspector [name]")];

function options(parts) {
  const groups = Object.entries(GROUPS).map(([kind, label]) => {
    const own = parts.filter((part) => part.kind === kind).sort((a, b) => a.label.localeCompare(b.label));
    return html("optgroup", { label }, ...own.map((part) => html("option", { value: part.id }, part.label)));
  });
  return [html("option", { value: "" }, "Nothing is chosen"), ...groups.filter((group) => group.children.length)];
}

onRender(() => {
  if (!shownFloor() || state.passing) return;
  const part = chosenPart();
  fill($("#part"), options(shownFloor().parts));
  fill($("#inspector [name=type]"), state.catalogue.types.map((type) => html("option", {}, type)));
  $("#part").value = part?.id ?? "";
  for (const each of document.querySelectorAll("[data-for]")) show(each, each.dataset.for.split(" ").includes(part?.kind));
  for (const field of fields) setValue(field, part?.[field.name]);
  show($("#rebases"), part && state.view.result?.alternatives[state.view.result.kept].works.length);
  if (part?.towards) [$("#forwards").textContent, $("#backwards").textContent] = part.towards.map((way) => `Move ${way}`);
});

/** Walls are numbered anew when one moves, so the one that lies nearest to where it went is chosen again. */
function chooseAgain(wall, distance) {
  const middle = ({ lines }) => [0, 1].map((k) => lines.flat().reduce((sum, p) => sum + p[k], 0) / (2 * lines.length));
  const went = middle(wall).map((value, k) => value + distance * wall.axis[k]);
  const away = (part) => Math.hypot(...middle(part).map((value, k) => value - went[k]));
  state.own.chosen = shownFloor().parts.filter((p) => p.kind === "wall").sort((a, b) => away(a) - away(b))[0]?.id ?? "";
  render();
}

async function move(way) {
  const [part, distance] = [chosenPart(), way * $("#step").valueAsNumber];
  if (!$("#step").reportValidity() || !distance) return;
  if ((await change("plan/edit", editOf(part, { distance }), "Moved.")) && part.kind === "wall") chooseAgain(part, distance);
}

$("#part").addEventListener("change", ({ target }) => {
  state.own.chosen = target.value;
  render();
});
for (const field of fields) {
  field.addEventListener("change", () => change("plan/edit", editOf(chosenPart(), { [field.name]: valueOf(field) }), "Changed."));
}
$("#forwards").addEventListener("click", () => move(1));
$("#backwards").addEventListener("click", () => move(-1));
