// A page of a PDF, on which two clicks give a known length or a region. Places are in mm from its top left corner.

import { $, show } from "./dom.js";
import { change, complain, onRender, render, request, say, state } from "./store.js";

const [form, canvas] = [$("#paper-form"), $("#paper canvas")];
const fields = form.elements;
const CORNERS = ["x1", "y1", "x2", "y2"];
const COLOURS = { length: "#b3261e", region: "#0b5cad" };
const MOST_ZOOM = 8;
let picture = null; // { bitmap, width, height }
let [pictureKey, readingKey, zoom] = ["", "", 1];

const inputsOf = (tool) => CORNERS.map((corner) => fields[`${tool}-${corner}`]);
const placesOf = (tool) => inputsOf(tool).map((input) => input.valueAsNumber);
const setPlaces = (tool, places) => inputsOf(tool).forEach((input, k) => (input.value = places[k] ?? ""));
const isComplete = (tool) => placesOf(tool).every(Number.isFinite);

/** Apart from `draw`, so that the page keeps its size between two clicks. */
function resize() {
  if (!picture) return;
  const box = canvas.parentElement;
  canvas.style.width = `${zoom * Math.min(box.clientWidth, (box.offsetHeight * picture.width) / picture.height)}px`;
  draw();
}

function draw() {
  if (!picture) return;
  const { bitmap, width } = picture;
  Object.assign(canvas, { width: bitmap.width, height: bitmap.height });
  const pen = canvas.getContext("2d");
  pen.drawImage(bitmap, 0, 0);
  pen.lineWidth = (2 * bitmap.width) / canvas.clientWidth;
  for (const tool in COLOURS) {
    const [x1, y1, x2, y2] = placesOf(tool).map((mm) => (mm * bitmap.width) / width);
    pen.strokeStyle = COLOURS[tool];
    pen.beginPath();
    if (tool === "region") pen.rect(x1, y1, x2 - x1, y2 - y1);
    else [[x1, y1], [x2, y2]].forEach((point) => pen.lineTo(...point));
    const radius = 3 * pen.lineWidth;
    for (const [x, y] of [[x1, y1], [x2, y2]]) {
      pen.moveTo(x + radius, y);
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
    pen.stroke();
  }
}

async function fetchPicture() {
  const page = fields.page.value || 1;
  const key = `${state.view.paper_key} ${page}`;
  if (key === pictureKey) return resize();
  [pictureKey, picture] = [key, null];
  try {
    const response = await request(`plan/page?page=${page}`);
    const { width, height, pages } = JSON.parse(response.headers.get("X-Page"));
    const bitmap = await createImageBitmap(await response.blob());
    if (key !== pictureKey) return;
    picture = { bitmap, width, height };
    fields.page.max = pages;
    canvas.setAttribute("aria-label", `Page ${page} of ${pages}, ${width.toFixed(0)} mm wide and ${height.toFixed(0)} mm high`);
    $("#paper-pages").textContent = `of ${pages}`;
    resize();
  } catch (error) {
    complain(error.message);
  }
}

onRender(() => {
  const { paper_key: key, reading, floors } = state.view;
  const now = JSON.stringify([key, reading]);
  if (now !== readingKey) {
    readingKey = now;
    const [places, length] = (reading.length ?? "").split("=");
    setPlaces("length", length ? places.split(",") : []);
    setPlaces("region", reading.region?.split(",") ?? []);
    [fields.page.value, fields.scale.value, fields.known.value] = [reading.page ?? "", reading.scale ?? "", length ?? places];
    form.closest("details").open = !floors;
  }
  show(form.closest("details"), key);
  const isShown = key && form.closest("details").open;
  show($("#paper"), isShown);
  $("#sheet").classList.toggle("on-paper", Boolean(isShown));
  if (isShown) fetchPicture();
});

canvas.addEventListener("click", ({ offsetX, offsetY }) => {
  if (!picture) return;
  const point = [offsetX, offsetY].map((pixels) => ((pixels * picture.width) / canvas.clientWidth).toFixed(1));
  const tool = fields.tool.value;
  const first = placesOf(tool).slice(0, 2);
  const isSecond = !isComplete(tool) && first.every(Number.isFinite);
  setPlaces(tool, isSecond ? [...first, ...point] : point);
  fields.page.value ||= 1;
  say(!isSecond ? "Now click the second point." : tool === "length" ? "Now type the true length." : "The region is set.");
  if (isSecond && tool === "length") fields.known.focus();
  draw();
});

for (const [selector, factor] of [["#paper-in", 2], ["#paper-out", 0.5]]) {
  $(selector).addEventListener("click", () => {
    const box = canvas.parentElement;
    const [x, y] = [(box.scrollLeft + box.clientWidth / 2) / box.scrollWidth, (box.scrollTop + box.clientHeight / 2) / box.scrollHeight];
    zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
    resize();
    box.scrollTo(x * box.scrollWidth - box.clientWidth / 2, y * box.scrollHeight - box.clientHeight / 2);
  });
}

form.closest("details").addEventListener("toggle", render);
form.addEventListener("input", draw);
form.addEventListener("reset", () => setTimeout(fetchPicture));
fields.page.addEventListener("change", () => {
  for (const tool in COLOURS) setPlaces(tool, []);
  fetchPicture();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const length = fields.known.value.trim();
  const isBegun = (tool) => placesOf(tool).some(Number.isFinite);
  if (Object.keys(COLOURS).some((tool) => isBegun(tool) && !isComplete(tool))) return complain("Give both points, or clear them.");
  if (isBegun("length") && !length) return complain("Type the true length between the two points.");
  const reading = {
    page: fields.page.valueAsNumber || null,
    region: isComplete("region") ? placesOf("region").join() : null,
    length: length ? (isComplete("length") ? `${placesOf("length")}=${length}` : length) : null,
    scale: (!length && fields.scale.value.trim()) || null,
  };
  Object.assign(state.own, { floor: 0, chosen: "", box: null });
  say("Reading the page…");
  change("plan/reading", () => reading, `Opened ${state.view.source}.`);
});
