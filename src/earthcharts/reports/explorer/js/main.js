// The page. Each change is read afresh and everything is drawn again from that reading, so nothing can go stale.

import { fromAddress, toAddress } from "./address.js";
import { read } from "./reading.js";
import { showChart } from "./view/chart.js";
import { byId, show } from "./view/dom.js";
import { listenToChart } from "./view/drag.js";
import { buildForm, showForm } from "./view/form.js";
import { showResult } from "./view/result.js";
import { showTrend } from "./view/trend.js";
import { showWall } from "./view/wall.js";
import { asText } from "./words.js";

/** Milliseconds. Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY = 250;
const PICTURES = ["chart", "wall", "trend"];
/** Pixels. On paper the pictures are drawn at this size, whatever the screen's. It matches their shapes in page.css. */
const ON_PAPER = [
  { width: 440, height: 440 },
  { width: 400, height: 240 },
  { width: 440, height: 242 },
];
const SMALLEST = { width: 240, height: 160 };

let { typed, unused } = fromAddress(location.hash);
let reading = read(typed);
/** @type {import("./view/chart.js").Chart | null} */
let chart = null;
let dragging = false;
let printing = false;
let addressTimer = 0;
let sizes = measure();

function measure() {
  return PICTURES.map((id) => {
    const { width, height } = byId(id).getBoundingClientRect();
    return { width: Math.max(width, SMALLEST.width), height: Math.max(height, SMALLEST.height) };
  });
}

function draw() {
  const [chartSize, wallSize, trendSize] = printing ? ON_PAPER : sizes;
  const absence = reading.given ? "This method is not drawn here. Run its command." : "Waiting for the input.";
  showForm(reading);
  showResult(reading, unused);
  chart = showChart(reading, { size: chartSize, absence, held: dragging ? chart : null });
  showWall(reading, { size: wallSize, absence });
  showTrend(reading, { size: trendSize, absence });
}

/** @param {import("./address.js").Typed} changes */
function change(changes) {
  typed = { ...typed, ...changes };
  unused = [];
  reading = read(typed);
  draw();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", toAddress(typed)), ADDRESS_DELAY);
}

/** @param {Record<string, number>} angles */
function move(angles) {
  const moved = Object.entries(angles).filter(([name]) => reading.method?.takes.includes(name));
  change(Object.fromEntries(moved.map(([name, angle]) => [name, String(angle)])));
}

/**
 * During a drag the cautions keep their height, since on a phone they stand above the chart.
 * @param {boolean} held
 */
function hold(held) {
  const remarks = byId("remarks");
  const isAbove = remarks.getBoundingClientRect().top < byId("chart").getBoundingClientRect().top;
  remarks.style.height = held && isAbove ? `${remarks.getBoundingClientRect().height}px` : "";
  remarks.classList.toggle("held", held);
  dragging = held;
  if (!held) draw();
}

/**
 * The older way, for a browser that gives a page from disk no clipboard.
 * @param {string} text
 */
function copyBySelection(text) {
  const area = document.createElement("textarea");
  area.value = text;
  byId("copy").after(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  byId("copy").focus();
  return copied;
}

async function copyResult() {
  if (!reading.method) return;
  const text = asText(reading, reading.method);
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyBySelection(text);
  }
  show("copied", copied ? "Copied, with its command" : "The browser does not allow copying");
}

buildForm(() => reading, change);
listenToChart({ shown: () => ({ chart, numbers: reading.numbers }), move, hold });
byId("copy").addEventListener("click", copyResult);
byId("print").addEventListener("click", () => print());
addEventListener("hashchange", () => {
  clearTimeout(addressTimer);
  ({ typed, unused } = fromAddress(location.hash));
  reading = read(typed);
  draw();
});
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing = event === "beforeprint";
    draw();
  });
}
new ResizeObserver(() => {
  if (printing) return;
  sizes = measure();
  draw();
}).observe(byId("chart"));
draw();
