// The page. After each change all that is typed is read again and everything is redrawn, so nothing can go stale.
// The numbers and the wall are drawn at once. The curves of a slow method follow from background tasks.

import { fromAddress, toAddress } from "./address.js";
import { compareMethods } from "./alternatives.js";
import { calculate } from "./calculation.js";
import { asText } from "./result_text.js";
import { backgroundTask } from "./view/background.js";
import { drawChart, hasChart, showChart } from "./view/chart.js";
import { showComparison } from "./view/comparison.js";
import { byId, show } from "./view/dom.js";
import { listenToChart } from "./view/drag.js";
import { buildForm, showForm } from "./view/form.js";
import { makeNet } from "./view/net.js";
import { showResult } from "./view/result.js";
import { saveAsSvg } from "./view/save.js";
import { showFigure } from "./view/shapes.js";
import { makeTrend, showTrend, trendKey } from "./view/trend.js";
import { drawWall } from "./view/wall.js";

/** Milliseconds. Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY = 250;
/** Pixels. On paper the pictures are drawn at this size, whatever the screen's. It matches their shapes in page.css. */
const ON_PAPER = {
  chart: { width: 440, height: 440 },
  wall: { width: 420, height: 231 },
  trend: { width: 440, height: 242 },
};
/** Pixels. A saved picture is about as wide as the text of a report. */
const IN_A_FILE = { chart: { width: 600, height: 560 }, wall: { width: 600, height: 360 } };
const SMALLEST = { width: 240, height: 160 };

let { typed, unused } = fromAddress(location.hash);
let calculation = calculate(typed);
/** @type {import("./view/chart.js").Chart | null} */
let chart = null;
let dragging = false;
let printing = false;
let addressTimer = 0;
let screenSizes = measure();
/** @type {ReturnType<typeof backgroundTask<import("./view/net.js").Net>>} */
const netTask = backgroundTask(updateChart);
/** @type {ReturnType<typeof backgroundTask<import("./view/trend.js").Trend>>} */
const trendTask = backgroundTask(updateTrend);

/** Return the size of each picture on the screen, in pixels. */
function measure() {
  /** @param {string} id */
  const sizeOf = (id) => {
    const { width, height } = byId(id).getBoundingClientRect();
    return { width: Math.max(width, SMALLEST.width), height: Math.max(height, SMALLEST.height) };
  };
  return { chart: sizeOf("chart"), wall: sizeOf("wall"), trend: sizeOf("trend") };
}

/** Return the sizes at which to draw now: those of the screen, or of the paper. */
function sizes() {
  return printing ? ON_PAPER : screenSizes;
}

/**
 * Return the chart's net as far as it is computed.
 * @param {boolean} wait Whether to finish it first.
 */
function requestNet(wait) {
  const { found } = calculation;
  if (!found || !hasChart(calculation) || (dragging && chart)) {
    netTask.cancel();
    return { net: undefined, isDone: true };
  }
  const key = JSON.stringify([typed.state, typed.method, found.given]);
  const { value, isDone } = netTask.request(key, () => makeNet(found), wait || !found.method.iterates);
  return { net: value, isDone };
}

/** Show the chart as far as it is computed. */
function updateChart() {
  chart = showChart(calculation, { ...requestNet(printing), size: sizes().chart, held: dragging ? chart : null });
}

/** Show the plot of K against one input as far as it is computed. */
function updateTrend() {
  const { found } = calculation;
  if (!found) trendTask.cancel();
  const { value, isDone } = found
    ? trendTask.request(
        trendKey(calculation, found),
        () => makeTrend(calculation, found),
        printing || !found.method.iterates,
      )
    : { value: undefined, isDone: true };
  showTrend(calculation, { trend: value, isDone, size: sizes().trend });
}

/** Redraw the whole page from the current calculation. */
function draw() {
  const alternatives = calculation.found ? compareMethods(typed, calculation.found) : [];
  showForm(calculation);
  showResult(calculation, alternatives, unused);
  showComparison(calculation, alternatives);
  showFigure("wall", drawWall(calculation, sizes().wall), sizes().wall);
  updateChart();
  updateTrend();
}

/**
 * Apply changes to the typed inputs, redraw, and update the address after a pause.
 * @param {import("./address.js").Typed} changes
 */
function change(changes) {
  typed = { ...typed, ...changes };
  unused = [];
  calculation = calculate(typed);
  draw();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", toAddress(typed)), ADDRESS_DELAY);
}

/**
 * Set α and δ from the chart. If the result above the chart grows, the page scrolls to keep the chart where it is.
 * @param {Record<string, number>} angles
 */
function move(angles) {
  const moved = Object.entries(angles).filter(([name]) => calculation.method?.takes.includes(name));
  const { top } = byId("chart").getBoundingClientRect();
  change(Object.fromEntries(moved.map(([name, angle]) => [name, String(angle)])));
  scrollBy(0, byId("chart").getBoundingClientRect().top - top);
}

/**
 * Begin or end a drag. During one, the cautions keep their height, since on a phone they stand above the chart, and
 * the result does not shrink.
 * @param {boolean} held
 */
function hold(held) {
  const [remarks, result] = [byId("remarks"), byId("result")];
  const isAbove = remarks.getBoundingClientRect().top < byId("chart").getBoundingClientRect().top;
  remarks.style.height = held && isAbove ? `${remarks.getBoundingClientRect().height}px` : "";
  remarks.classList.toggle("held", held);
  result.style.minHeight = held ? `${result.getBoundingClientRect().height}px` : "";
  dragging = held;
  if (!held) draw();
}

/**
 * Follow a button that names the other sign of kv, or a method and perhaps an input for the user to fill in. The state
 * never changes.
 * @param {Event} event
 */
function followButton({ target }) {
  const button = /** @type {Element} */ (target).closest("button");
  const { method, input, kv } = button?.dataset ?? {};
  if (kv) {
    change({ kv });
    byId("kv-slider").focus({ preventScroll: true });
  }
  if (!method) return;
  change(input ? { method, against: input } : { method });
  if (input) {
    byId(input).focus();
    /** @type {HTMLInputElement} */ (byId(input)).select();
  } else if (!button?.isConnected) {
    byId("method").focus({ preventScroll: true });
  }
}

/**
 * Finish a picture, and save it as an SVG file.
 * @param {"chart" | "wall"} name
 */
function save(name) {
  const size = IN_A_FILE[name];
  const figure =
    name === "wall" ? drawWall(calculation, size) : drawChart(calculation, { ...requestNet(true), size }).figure;
  if (typeof figure !== "string") saveAsSvg(figure, size, calculation);
  updateChart();
}

/**
 * Copy text by selecting it, for a browser that gives a page from disk no clipboard. Return whether that worked.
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
  if (!calculation.method) return;
  const text = asText(calculation, calculation.method);
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyBySelection(text);
  }
  show("copied", copied ? "Copied, with its command" : "The browser does not allow copying");
}

buildForm(() => calculation, change);
listenToChart({ shown: () => ({ chart, numbers: calculation.numbers }), move, hold });
byId("copy").addEventListener("click", copyResult);
byId("chart-save").addEventListener("click", () => save("chart"));
byId("wall-save").addEventListener("click", () => save("wall"));
for (const id of ["numbers", "remarks", "comparison"]) byId(id).addEventListener("click", followButton);
byId("print").addEventListener("click", () => print());
addEventListener("hashchange", () => {
  clearTimeout(addressTimer);
  ({ typed, unused } = fromAddress(location.hash));
  calculation = calculate(typed);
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
  screenSizes = measure();
  draw();
}).observe(byId("chart"));
draw();
