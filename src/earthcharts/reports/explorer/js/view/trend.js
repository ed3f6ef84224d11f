// Plots K and its components against one input, with the others as they are typed.

import { makeCase } from "../core/angles.js";
import { facts } from "../core/facts.js";
import { fixed, formatAngle, significant } from "../core/numbers.js";
import { resolve } from "../core/terms.js";
import { formatInput } from "../result_text.js";
import { OK } from "../theory/status.js";
import { clipped, designPoint, drawAxes, linspace, makeAxes, plotLimit, segments, spanOf } from "./axes.js";
import { mapWithPauses } from "./background.js";
import { html, setValue, show } from "./dom.js";
import { COMPUTING, NO_INPUT, path, showFigure } from "./shapes.js";
import { SLIDERS } from "./sliders.js";

/** @import { Calculation } from "../calculation.js" */
/** @import { Answer } from "../theory/answer.js" */
/** @import { Axes } from "./axes.js" */
/** @import { Size } from "./shapes.js" */
/** @typedef {import("../theory/status.js").Values & {x: number}} Sample */

/** @typedef {{name: string, samples: Sample[]}} Trend The samples against the input `name`. */

const FINE = { samples: 80, bisections: 12 };
const PREVIEW = { samples: 14, bisections: 0 };
/** Beyond this, a typed value does not widen the plot. */
const FURTHEST = 1000;
/** Pixels. A shorter curve is marked as a point. */
const SHORTEST_CURVE = 1;
/** If no value of the chosen input has a solution, the first of these that has one is plotted. */
const FALLBACKS = ["kh", "omega", "phi", "alpha", "delta", "slope_height", "cohesion_ratio"];

/**
 * Return the inputs that can be plotted against, and the chosen one.
 * @param {Calculation} calculation
 */
function choicesOf({ method, typed }) {
  const names = (method?.takes ?? ["phi"]).filter((name) => SLIDERS[name]);
  return { names, chosen: names.includes(typed.against) ? typed.against : names[0] };
}

/**
 * Return the range of an input's slider, widened to hold the typed value.
 * @param {Calculation} calculation
 * @param {string} name
 * @returns {import("./axes.js").Span}
 */
function rangeOf({ numbers }, name) {
  const { min, max } = SLIDERS[name] ?? { min: 0, max: 1 };
  const typed = Math.abs(numbers[name]) <= FURTHEST ? numbers[name] : min;
  return [Math.min(min, typed), Math.max(max, typed)];
}

/**
 * Sample the range of one input. Where the status or the caution changes, two more samples stand close to either side.
 * @param {Calculation} calculation
 * @param {Answer} found
 * @param {string} name
 * @returns {Generator<undefined, Trend, void>}
 */
function* sampleRange(calculation, { solve }, name, resolution = FINE) {
  /** @type {(x: number) => Sample} */
  const at = (x) => ({ ...solve(makeCase(resolve({ ...calculation.terms, [name]: { fixed: x, share: 0 } }))), x });
  /** @type {(a: Sample, b: Sample) => boolean} */
  const alike = (a, b) => a.status === b.status && a.caution === b.caution;
  const even = yield* mapWithPauses(linspace(...rangeOf(calculation, name), resolution.samples), at);
  const samples = [];
  for (const [i, sample] of even.entries()) {
    samples.push(sample);
    let [before, after] = [sample, even[i + 1]];
    if (!after || alike(before, after)) continue;
    for (let k = 0; k < resolution.bisections; k++) {
      const middle = at((before.x + after.x) / 2);
      if (alike(middle, before)) before = middle;
      else after = middle;
      yield;
    }
    samples.push(before, after);
  }
  return { name, samples };
}

/**
 * Return a text that names all on which the curves depend. Moving a solved case along them does not change it.
 * @param {Calculation} calculation
 * @param {Answer} found
 */
export function trendKey(calculation, { method, values }) {
  const { chosen } = choicesOf(calculation);
  const terms = values.status === OK ? { ...calculation.terms, [chosen]: null } : calculation.terms;
  return JSON.stringify([method.state, method.name, chosen, rangeOf(calculation, chosen), terms]);
}

/**
 * Compute the curves against the chosen input, or against another if no value of that one has a solution.
 * @param {Calculation} calculation
 * @param {Answer} found
 * @returns {import("./background.js").Work<Trend>}
 */
export function* makeTrend(calculation, found) {
  const { names, chosen } = choicesOf(calculation);
  const isSolved = found.values.status === OK;
  /** @param {Trend} trend */
  const hasSolution = ({ samples }) => samples.some((sample) => sample.status === OK);
  if (isSolved && found.method.iterates) yield yield* sampleRange(calculation, found, chosen, PREVIEW);
  const trend = yield* sampleRange(calculation, found, chosen);
  if (isSolved || hasSolution(trend)) return trend;
  for (const name of FALLBACKS.filter((other) => other !== chosen && names.includes(other))) {
    const fallback = yield* sampleRange(calculation, found, name);
    if (hasSolution(fallback)) return fallback;
  }
  return trend;
}

/**
 * Shade each zone of samples over the full height of the plot.
 * @param {Axes} axes
 * @param {string} style
 * @param {Sample[][]} zones
 */
function bands({ place, y }, style, zones) {
  const corners = zones.map((zone) => {
    const [from, to] = [zone[0].x, zone[zone.length - 1].x];
    return [place(from, y[0]), place(to, y[0]), place(to, y[1]), place(from, y[1])];
  });
  return path(style, corners, true);
}

/**
 * Draw the curves with their design point, or say why there are none.
 * @param {Calculation} calculation
 * @param {Answer} found
 * @param {Trend} trend
 * @param {{size: Size, isDone: boolean}} options
 * @returns {import("./shapes.js").Figure | string}
 */
function drawTrend(calculation, found, { name, samples }, { size, isDone }) {
  const { method, values } = found;
  const { symbol, words, isAngle } = facts.inputs[name];
  const curves = segments(samples, (sample) => sample.status === OK);
  if (!curves.length && values.status !== OK) return `No value of ${symbol} in this range has a solution.`;
  const maxK = plotLimit(
    curves.flat().map((sample) => sample.K),
    values.K,
  );
  const shown = [...curves.flat(), values].filter(({ K }) => K <= maxK).flatMap(({ K, K_V }) => [K, K_V]);
  const axes = makeAxes(size, [samples[0].x, samples[samples.length - 1].x], spanOf([0, ...shown], 0.04, 0.08));
  /** @type {(style: string, part: "K" | "K_H" | "K_V") => import("./dom.js").VirtualNode} */
  const line = (style, part) =>
    path(
      style,
      curves
        .map((curve) => curve.filter(({ K }) => K <= 100 * maxK).map((s) => axes.place(s.x, s[part])))
        .filter((points) => points.length),
    );
  const cautioned = segments(samples, (sample) => sample.caution !== null);
  const unsolved = segments(samples, (sample) => sample.status !== OK);
  /** @param {Sample[]} curve */
  const isPoint = (curve) =>
    axes.place(curve[curve.length - 1].x, 0)[0] - axes.place(curve[0].x, 0)[0] < SHORTEST_CURVE;
  const points = isDone ? curves.filter(isPoint).flatMap(([first]) => (first.K <= maxK ? [first] : [])) : [];
  const marks = [
    bands(axes, "shade", cautioned),
    bands(axes, "void", unsolved),
    ...drawAxes(axes, { x: `${symbol}, ${words}${isAngle ? " (degrees)" : ""}`, y: "coefficient" }),
    clipped(axes, [line("dotted", "K_V"), line("dashed", "K_H"), line("solid", "K")]),
    path(
      "lone",
      points.map((point) => [axes.place(point.x, point.K)]),
    ),
  ];
  const x = calculation.numbers[name];
  if (values.status === OK && Math.abs(x) <= FURTHEST) {
    const labels = { x: isAngle ? formatAngle(x, 1) : significant(x, 3), y: fixed(values.K, 3) };
    marks.push(...designPoint(axes, axes.place(x, values.K), labels).marks);
  }
  /** @type {import("./shapes.js").LegendEntry[]} */
  const legend = [
    { style: "solid", text: method.symbol },
    { style: "dashed", text: "K_H" },
    { style: "dotted", text: "K_V" },
  ];
  if (cautioned.length) legend.push({ style: "shade", text: "caution" });
  if (unsolved.length) legend.push({ style: "void", text: "no solution" });
  if (points.length && points.length === curves.length) {
    const solved = points.map(
      ({ x, K }) => `${formatInput(name, Number(x.toFixed(3)))}, with ${method.symbol} = ${fixed(K, 4)}`,
    );
    legend.push({ text: `There is no curve. The only solution is at ${solved.join(", and at ")}.` });
  }
  if (name === "kv") legend.push({ text: "The thrust goes as (1 − k_v) K, not as K." });
  const { chosen } = choicesOf(calculation);
  if (name !== chosen) {
    legend.push({
      text: `No value of ${facts.inputs[chosen].symbol} has a solution, so K is plotted against ${symbol}.`,
    });
  }
  return { title: `The coefficients against the ${words}`, style: "trend", marks, legend };
}

/**
 * Show the plot of K against one input, with the choice of that input.
 * @param {Calculation} calculation
 * @param {{trend: Trend | undefined, isDone: boolean, size: Size}} options
 */
export function showTrend(calculation, { trend, isDone, size }) {
  const { found, terms } = calculation;
  const { names, chosen } = choicesOf(calculation);
  const name = trend?.name ?? chosen;
  const choices = names.map((key) => {
    const { symbol, words } = facts.inputs[key];
    return html("option", { value: key }, `${symbol.replace("_", "")}, ${words}`);
  });
  show("against", ...choices);
  setValue("against", name);
  const followers = Object.keys(terms).filter((key) => terms[key].share && facts.inputs[key].parent === name);
  /** @param {string} key */
  const shareOf = (key) =>
    `with ${facts.inputs[key].symbol} = ${significant(terms[key].share, 3)} ${facts.inputs[name].symbol}`;
  show("trend-held", followers.map(shareOf).join(", "));
  const placeholder = found ? COMPUTING : NO_INPUT;
  showFigure(
    "trend",
    found && trend ? drawTrend(calculation, found, trend, { size, isDone }) : placeholder,
    size,
    isDone,
  );
}
