// Benson's net for one φ and ω, in the units of K: curves of constant α and δ, and the zone that carries a caution.

import { clamp } from "../core/angles.js";
import { OK } from "../theory/status.js";
import { ceilingOf, evenly, multiples, stretches } from "./axes.js";

/** @import { Answer } from "../theory/answer.js" */
/** @import { Span } from "./axes.js" */
/** @typedef {import("../theory/status.js").Values & {alpha: number, delta: number}} Sample */
/** @typedef {{angle: number, stretches: Sample[][], isCut: boolean}} Curve One that is cut passes the ceiling. */

/**
 * @typedef {object} Net
 * @property {Span} alpha
 * @property {Span} delta Both ends are 0 for a method that takes no δ.
 * @property {(alpha: number, delta: number) => Sample} at
 * @property {number} ceiling Greater values of K are off the chart.
 * @property {Curve[]} alphaCurves
 * @property {Curve[]} deltaCurves
 * @property {Sample[]} nodes Those with no solution too.
 * @property {Sample[][]} shaded Small polygons that make up the zone.
 */

const STEP = 5;
const MOST_CURVES = 12;
/** The book's α runs to 2ω, which on level ground leaves no net to drag on. So its end is kept within these. */
const LAST_ALPHA = { least: 20, most: 40 };
const SAMPLES = 24;
/** A step along a curve is halved where the curve ends, or where K changes by more than this share. */
const STEEP = 0.08;
const HALVINGS = 9;
const CELLS = 12;
const BISECTIONS = 6;
/** Degrees between the points that a drag tries: first all over the net, then around the best of those. */
const SEARCH = { coarse: 2.5, fine: 0.5 };

/** @param {Sample} sample */
export function isSolved(sample) {
  return sample.status === OK;
}

/**
 * Round values, and the two ends.
 * @param {Span} span
 */
function curveAngles(span) {
  const step = span[1] - span[0] > MOST_CURVES * STEP ? 2 * STEP : STEP;
  const inner = multiples(span, step).filter((angle) => angle > span[0] + 1 && angle < span[1] - 1);
  return [...new Set([span[0], ...inner, span[1]])];
}

/**
 * @param {Net["at"]} at
 * @param {Sample} one
 * @param {Sample} other
 */
function halfway(at, one, other) {
  return at((one.alpha + other.alpha) / 2, (one.delta + other.delta) / 2);
}

/**
 * A curve, from its even samples. More are added, so that it keeps its shape near a pole, and runs right to the limit of
 * the theory or to the ceiling.
 * @param {Net["at"]} at
 * @param {number} angle
 * @param {Sample[]} even
 * @param {number} ceiling
 * @returns {Curve}
 */
function traced(at, angle, even, ceiling) {
  /** @param {Sample} sample */
  const isShown = (sample) => isSolved(sample) && sample.K <= ceiling;
  /** @type {(from: Sample, to: Sample, halvings: number) => Sample[]} */
  const between = (from, to, halvings) => {
    const ends = isShown(from) !== isShown(to);
    const isSteep = isShown(from) && Math.abs(to.K - from.K) > STEEP * Math.max(from.K, to.K, ceiling / SAMPLES);
    if (!halvings || !(ends || isSteep)) return [];
    const middle = halfway(at, from, to);
    return [...between(from, middle, halvings - 1), middle, ...between(middle, to, halvings - 1)];
  };
  const samples = even.flatMap((sample, i) => (i ? [...between(even[i - 1], sample, HALVINGS), sample] : [sample]));
  return { angle, stretches: stretches(samples, isShown), isCut: samples.some((sample) => sample.K > ceiling) };
}

/**
 * The last cautioned point on the way from one that is to one that is not.
 * @param {Net["at"]} at
 * @param {Sample} inside
 * @param {Sample} outside
 */
function border(at, inside, outside) {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = halfway(at, inside, outside);
    if (middle.caution) inside = middle;
    else outside = middle;
  }
  return inside;
}

/**
 * The cautioned part of each cell of a grid.
 * @param {Net["at"]} at
 * @param {Span} alpha
 * @param {Span} delta
 */
function shadedZone(at, alpha, delta) {
  const grid = evenly(...alpha, CELLS).map((a) => evenly(...delta, CELLS).map((d) => at(a, d)));
  const polygons = [];
  for (let i = 0; i < CELLS; i++) {
    for (let j = 0; j < CELLS; j++) {
      const corners = [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]];
      const polygon = corners.flatMap((corner, k) => {
        const next = corners[(k + 1) % corners.length];
        if (corner.caution) return next.caution ? [corner] : [corner, border(at, corner, next)];
        return next.caution ? [border(at, next, corner)] : [];
      });
      if (polygon.length) polygons.push(polygon);
    }
  }
  return polygons;
}

/**
 * The book's ranges, widened to hold the design point.
 * @param {Answer} found
 * @returns {Net}
 */
export function makeNet({ method, given, solve, values }) {
  /** @type {Net["at"]} */
  const at = (alpha, delta) => {
    const { K, K_H, K_V, status, caution } = solve({ ...given, alpha, delta });
    return { K, K_H, K_V, status, caution, alpha, delta };
  };
  /** @param {number} angle */
  const roundUp = (angle) => STEP * Math.ceil(clamp(angle, 0, 90) / STEP);
  const lastAlpha = clamp(2 * given.omega, LAST_ALPHA.least, LAST_ALPHA.most);
  /** @type {Span} */
  const alpha = [0 - roundUp(-given.alpha), roundUp(Math.max(lastAlpha, given.alpha))];
  /** @type {Span} */
  const delta = method.takes.includes("delta") ? [0 - Math.min(roundUp(-given.delta), given.phi), given.phi] : [0, 0];
  const [alphas, deltas] = [curveAngles(alpha), curveAngles(delta)];
  const deltaSamples = deltas.length > 1 ? evenly(...delta, SAMPLES) : deltas;
  const alongAlphaCurves = alphas.map((a) => deltaSamples.map((d) => at(a, d)));
  const alongDeltaCurves = deltas.map((d) => evenly(...alpha, SAMPLES).map((a) => at(a, d)));
  const solved = [...alongAlphaCurves, ...alongDeltaCurves].flat().filter(isSolved);
  const ceiling = ceilingOf(
    solved.map((sample) => sample.K),
    values.K,
  );
  return {
    alpha,
    delta,
    at,
    ceiling,
    alphaCurves: alphas.map((angle, i) => traced(at, angle, alongAlphaCurves[i], ceiling)),
    deltaCurves: deltas.map((angle, i) => traced(at, angle, alongDeltaCurves[i], ceiling)),
    nodes: alphas.flatMap((a) => deltas.map((d) => at(a, d))),
    shaded: deltas.length > 1 && Object.keys(method.cautions).length ? shadedZone(at, alpha, delta) : [],
  };
}

/**
 * The round α and δ within the net that come closest to something.
 * @param {Net} net
 * @param {(sample: Sample) => number} distance
 */
export function closest(net, distance) {
  /** @type {(alphas: number[], deltas: number[]) => Sample | undefined} */
  const best = (alphas, deltas) => {
    const solved = alphas.flatMap((a) => deltas.map((d) => net.at(a, d))).filter(isSolved);
    const distances = solved.map(distance);
    return solved[distances.indexOf(Math.min(...distances))];
  };
  /** @type {(angle: number, span: Span) => number[]} */
  const around = (angle, span) => {
    const near = multiples([angle - 2 * SEARCH.coarse, angle + 2 * SEARCH.coarse], SEARCH.fine);
    return [...new Set(near.map((value) => clamp(value, ...span)))];
  };
  const rough = best(multiples(net.alpha, SEARCH.coarse), multiples(net.delta, SEARCH.coarse));
  return rough && best(around(rough.alpha, net.alpha), around(rough.delta, net.delta));
}
