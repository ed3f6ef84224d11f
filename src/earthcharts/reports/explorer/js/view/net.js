// Benson's net for one φ and ω, in the units of K: curves of constant α and δ, and the zone that carries a caution.

import { clamp } from "../core/angles.js";
import { OK } from "../theory/status.js";
import { evenly, multiples, stretches } from "./axes.js";

/** @import { Answer } from "../theory/answer.js" */
/** @import { Span } from "./axes.js" */
/** @typedef {import("../theory/status.js").Values & {alpha: number, delta: number}} Sample */
/** @typedef {{angle: number, stretches: Sample[][]}} Curve */

/**
 * @typedef {object} Net
 * @property {Span} alpha
 * @property {Span} delta Both ends are 0 for a method that takes no δ.
 * @property {(alpha: number, delta: number) => Sample} at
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
 * The last cautioned point on the way from one that is to one that is not.
 * @param {Net["at"]} at
 * @param {Sample} inside
 * @param {Sample} outside
 */
function border(at, inside, outside) {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = at((inside.alpha + outside.alpha) / 2, (inside.delta + outside.delta) / 2);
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
export function makeNet({ method, given, solve }) {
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
  /** @type {(angle: number, samples: Sample[]) => Curve} */
  const curve = (angle, samples) => ({ angle, stretches: stretches(samples, isSolved) });
  const deltaSamples = deltas.length > 1 ? evenly(...delta, SAMPLES) : deltas;
  return {
    alpha,
    delta,
    at,
    alphaCurves: alphas.map((a) =>
      curve(
        a,
        deltaSamples.map((d) => at(a, d)),
      ),
    ),
    deltaCurves: deltas.map((d) =>
      curve(
        d,
        evenly(...alpha, SAMPLES).map((a) => at(a, d)),
      ),
    ),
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
