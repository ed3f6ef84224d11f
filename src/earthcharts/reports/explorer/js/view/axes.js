// Draws a pair of linear axes with the book's grid: numbered lines on round values, and fine lines between them.

import { fixed, significant, withMinusSign } from "../core/numbers.js";
import { svg } from "./dom.js";
import { group, path, textLabel } from "./shapes.js";

/** @import { Point, Size } from "./shapes.js" */
/** @typedef {[number, number]} Span The least and the greatest. */

/**
 * @typedef {object} Axes
 * @property {number} left
 * @property {number} right
 * @property {number} top
 * @property {number} bottom
 * @property {Span} x
 * @property {Span} y
 * @property {(x: number, y: number) => Point} place From values to pixels.
 */

const MARGINS = { left: 58, right: 12, top: 8, bottom: 40 };
const PIXELS_PER_NUMBER = { x: 52, y: 34 };
const NARROWEST_SPAN = 0.02;
/** Pixels. The radius of the ring around the design point. */
const RING = 8;

/**
 * Return `parts` + 1 evenly spaced numbers, with both ends.
 * @param {number} from
 * @param {number} to
 * @param {number} parts
 */
export function linspace(from, to, parts) {
  return Array.from({ length: parts + 1 }, (_, i) => (i === parts ? to : from + ((to - from) * i) / parts));
}

/**
 * Return the multiples of `step` within a range.
 * @param {Span} span
 * @param {number} step
 */
export function multiples([least, most], step) {
  const [first, last] = [Math.ceil(least / step - 1e-9), Math.floor(most / step + 1e-9)];
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, i) => (first + i) * step + 0);
}

/**
 * Return the range of an axis that holds these values, with room at each end.
 * @param {number[]} values
 * @param {number} before The room below the least, as a share of their spread.
 * @param {number} after
 * @returns {Span}
 */
export function spanOf(values, before, after) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const spread = Math.max(most - least, NARROWEST_SPAN * Math.max(1, Math.abs(most)));
  const middle = (least + most) / 2;
  return [middle - spread * (0.5 + before), middle + spread * (0.5 + after)];
}

/**
 * Return the greatest K that is worth plotting. Near Coulomb's passive pole a few values would flatten all the others.
 * @param {number[]} values
 * @param {number} design It is always on the plot, if it is a number.
 */
export function plotLimit(values, design) {
  const median = [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;
  return Math.max(5 * median, 1.25 * design || 0);
}

/**
 * Return the frame of a plot of this size, and the mapping from values to pixels.
 * @param {Size} size
 * @param {Span} x
 * @param {Span} y
 * @returns {Axes}
 */
export function makeAxes({ width, height }, x, y) {
  const [left, right, top, bottom] = [MARGINS.left, width - MARGINS.right, MARGINS.top, height - MARGINS.bottom];
  /** @type {Axes["place"]} */
  const place = (across, up) => [
    left + ((across - x[0]) / (x[1] - x[0])) * (right - left),
    bottom - ((up - y[0]) / (y[1] - y[0])) * (bottom - top),
  ];
  return { left, right, top, bottom, x, y, place };
}

/**
 * Return the numbered and the fine grid values of an axis, and the function that formats its numbers.
 * @param {Span} span
 * @param {number} most How many numbers there is room for.
 */
function ticks(span, most) {
  const finest = (span[1] - span[0]) / Math.max(most, 2);
  const power = 10 ** Math.floor(Math.log10(finest));
  const leading = [1, 2, 5].find((digit) => digit * power >= finest) ?? 10;
  const step = leading * power;
  const decimals = Math.min(Math.max(0, -Math.floor(Math.log10(step) + 1e-9)), 12);
  /** @param {number} value */
  const write = (value) =>
    withMinusSign(Math.abs(value) < 1e5 ? fixed(value, decimals) : Number(significant(value, 3)).toExponential());
  return { major: multiples(span, step), fine: multiples(span, step / (leading === 2 ? 4 : 5)), write };
}

/**
 * Draw the grid, frame, numbers and titles.
 * @param {Axes} axes
 * @param {{x: string, y: string}} titles
 */
export function drawAxes({ left, right, top, bottom, x, y, place }, titles) {
  const across = ticks(x, (right - left) / PIXELS_PER_NUMBER.x);
  const up = ticks(y, (bottom - top) / PIXELS_PER_NUMBER.y);
  /** @type {(xs: number[], ys: number[]) => Point[][]} */
  const lines = (xs, ys) => [
    ...xs.map((value) => [place(value, y[0]), place(value, y[1])]),
    ...ys.map((value) => [place(x[0], value), place(x[1], value)]),
  ];
  return [
    path("fine", lines(across.fine, up.fine)),
    path("major", lines(across.major, up.major)),
    path("frame", lines(x, y)),
    group(across.major.map((value) => textLabel([place(value, 0)[0], bottom + 11], across.write(value)))),
    group(up.major.map((value) => textLabel([left - 5, place(0, value)[1]], up.write(value), "", "end"))),
    textLabel([(left + right) / 2, bottom + 29], titles.x, "title"),
    svg("g", { transform: "rotate(-90)" }, textLabel([-(top + bottom) / 2, 7], titles.y, "title")),
  ];
}

/**
 * Clip shapes to a frame.
 * @param {Pick<Axes, "left" | "right" | "top" | "bottom">} frame
 * @param {import("./dom.js").VirtualNode[]} marks
 */
export function clipped({ left, right, top, bottom }, marks) {
  const [width, height] = [right - left, bottom - top];
  return svg("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` }, ...marks);
}

/**
 * Split a sampled curve into the unbroken runs of samples that pass a test.
 * @template T
 * @param {T[]} samples
 * @param {(sample: T) => boolean} belongs
 */
export function segments(samples, belongs) {
  /** @type {T[][]} */
  const found = [[]];
  for (const sample of samples) {
    if (belongs(sample)) found[found.length - 1].push(sample);
    else found.push([]);
  }
  return found.filter((segment) => segment.length);
}

/**
 * Draw the design point, traced to both axes, with its values. `boxes` holds the room that these take.
 * @param {Axes} axes
 * @param {Point} at In pixels.
 * @param {{x: string, y: string}} values
 */
export function designPoint({ left, right, top, bottom }, [x, y], values) {
  const half = { x: 4 + 4.2 * values.x.length, y: 4 + 4.2 * values.y.length };
  // Each value stands beside its trace, and further from it where the ring is in the way.
  const aside = half.x + (y + RING > bottom - 20 ? RING + 2 : 2);
  const above = x - RING < left + 2 * half.y ? RING + 10 : 10;
  /** @type {Point[]} */
  const taken = [
    [x + aside + half.x + 6 < right ? x + aside : x - aside, bottom - 10],
    [left + half.y, y - above - 10 > top ? y - above : y + above],
  ];
  const marks = [
    svg("path", { class: "trace", d: `M${left} ${y}H${x}V${bottom}` }),
    svg("circle", { class: "ring", cx: x, cy: y, r: RING }),
    svg("circle", { cx: x, cy: y, r: 3 }),
    textLabel(taken[0], withMinusSign(values.x), "label red"),
    textLabel(taken[1], withMinusSign(values.y), "label red"),
  ];
  /** @type {import("./labels.js").Box[]} */
  const boxes = [
    { at: taken[0], halfWidth: half.x },
    { at: taken[1], halfWidth: half.y },
    { at: [x, y], halfWidth: 5 },
  ];
  return { marks, boxes };
}
