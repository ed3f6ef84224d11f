// Lets the user set α and δ on the chart, with a mouse, a finger or the arrow keys.

import { byId } from "./dom.js";
import { closest } from "./net.js";

/** @import { Chart } from "./chart.js" */

/** Pixels. A finger further than this from the design point scrolls the page instead. */
const TOUCH_RADIUS = 44;
/** Pixels for each degree moved. Where the net folds over itself, this keeps the point on its own fold. */
const MOVE_PENALTY = 0.02;
/** @type {Record<string, [string, number] | undefined>} */
const KEYS = { ArrowUp: ["alpha", 1], ArrowDown: ["alpha", -1], ArrowRight: ["delta", 1], ArrowLeft: ["delta", -1] };

/**
 * Attach the pointer and keyboard handlers to the chart.
 * @param {object} page
 * @param {() => {chart: Chart | null, numbers: Record<string, number>}} page.shown
 * @param {(angles: Record<string, number>) => void} page.move
 * @param {(held: boolean) => void} page.hold Called as a drag begins and ends.
 */
export function listenToChart({ shown, move, hold }) {
  const area = byId("chart");
  let dragging = false;

  /** @param {{clientX: number, clientY: number}} pointer */
  function pixelsOf({ clientX, clientY }) {
    const { left, top } = area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** @param {{clientX: number, clientY: number}} pointer */
  function isOnThePoint(pointer) {
    const [[x, y], point] = [pixelsOf(pointer), shown().chart?.point];
    return Boolean(point && Math.hypot(x - point[0], y - point[1]) <= TOUCH_RADIUS);
  }

  /** @param {MouseEvent} pointer */
  function isInTheFrame(pointer) {
    const [[x, y], axes] = [pixelsOf(pointer), shown().chart?.axes];
    return Boolean(axes && x >= axes.left && x <= axes.right && y >= axes.top && y <= axes.bottom);
  }

  /** @param {MouseEvent} pointer */
  function follow(pointer) {
    const [[x, y], { chart, numbers }] = [pixelsOf(pointer), shown()];
    if (!chart) return;
    const { alpha, delta } = numbers;
    /** @param {import("./net.js").Sample} sample */
    const distance = (sample) => {
      const [u, v] = chart.pixelsOf(sample);
      return Math.hypot(u - x, v - y) + MOVE_PENALTY * Math.hypot(sample.alpha - alpha, sample.delta - delta);
    };
    const nearest = closest(chart.net, distance, { alpha, delta });
    if (nearest) move({ alpha: nearest.alpha, delta: nearest.delta });
  }

  area.addEventListener("pointerdown", (event) => {
    const takesHold = event.pointerType === "touch" ? isOnThePoint(event) : isInTheFrame(event);
    if (event.button || !takesHold) return;
    dragging = true;
    area.setPointerCapture(event.pointerId);
    hold(true);
    follow(event);
  });
  area.addEventListener("pointermove", (event) => {
    if (dragging) follow(event);
  });
  area.addEventListener("lostpointercapture", () => {
    if (!dragging) return;
    dragging = false;
    hold(false);
  });
  area.addEventListener(
    "touchstart",
    (event) => {
      if (dragging) event.preventDefault();
    },
    { passive: false },
  );
  area.addEventListener("keydown", (event) => {
    const [key, { chart, numbers }] = [KEYS[event.key], shown()];
    const isComputing = area.getAttribute("aria-busy") === "true";
    if (!key || !(chart || isComputing) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [name, step] = key;
    move({ [name]: Math.round(numbers[name]) + step });
  });
}
