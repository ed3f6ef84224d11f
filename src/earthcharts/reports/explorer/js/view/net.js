// Computes Benson's net for one φ and ω: curves of constant α and δ, and the zone that carries a caution.

import { clamp } from "../core/angles.js";
import { OK } from "../theory/status.js";
import { linspace, multiples, plotLimit, segments } from "./axes.js";
import { mapWithPauses } from "./background.js";

/** @import { Answer } from "../theory/answer.js" */
/** @import { Span } from "./axes.js" */
/** @typedef {import("../theory/status.js").Values & {alpha: number, delta: number}} Sample */
/** @typedef {{angle: number, segments: Sample[][], isCut: boolean}} Curve One that is cut passes `maxK`. */

/**
 * @typedef {object} Net
 * @property {Span} alpha
 * @property {Span} delta Both ends are 0 for a method that takes no δ.
 * @property {(alpha: number, delta: number) => Sample} at
 * @property {number} maxK Greater values of K are off the chart.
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
/** A drag tries points this many degrees apart, within this reach of the best so far, and moves on this often. */
const SEARCH = { step: 0.5, reach: 1, moves: 6 };

/**
 * Return whether a sample has a solution.
 * @param {Sample} sample
 */
export function isSolved(sample) {
  return sample.status === OK;
}

/**
 * Return the angles at which curves are drawn: round values, and the two ends of the range.
 * @param {Span} span
 */
function curveAngles(span) {
  const step = span[1] - span[0] > MOST_CURVES * STEP ? 2 * STEP : STEP;
  const inner = multiples(span, step).filter((angle) => angle > span[0] + 1 && angle < span[1] - 1);
  return [...new Set([span[0], ...inner, span[1]])];
}

/**
 * Solve the case midway between two samples.
 * @param {Net["at"]} at
 * @param {Sample} one
 * @param {Sample} other
 */
function halfway(at, one, other) {
  return at((one.alpha + other.alpha) / 2, (one.delta + other.delta) / 2);
}

/**
 * Refine a curve from its even samples. More are added, so that it keeps its shape near a pole, and runs right to the
 * limit of the theory or to `maxK`.
 * @param {Net["at"]} at
 * @param {Sample[]} even
 * @param {{angle: number, maxK: number, halvings: number}} options
 * @returns {Generator<undefined, Curve, void>}
 */
function* refineCurve(at, even, { angle, maxK, halvings }) {
  /** @param {Sample} sample */
  const isShown = (sample) => isSolved(sample) && sample.K <= maxK;
  const samples = [even[0]];
  const ahead = even
    .slice(1)
    .reverse()
    .map((sample) => ({ sample, halvings }));
  while (ahead.length) {
    const [from, next] = [samples[samples.length - 1], ahead[ahead.length - 1]];
    const to = next.sample;
    const ends = isShown(from) !== isShown(to);
    const isSteep = isShown(from) && Math.abs(to.K - from.K) > STEEP * Math.max(from.K, to.K, maxK / SAMPLES);
    if (next.halvings && (ends || isSteep)) {
      next.halvings--;
      ahead.push({ sample: halfway(at, from, to), halvings: next.halvings });
      yield;
    } else {
      samples.push(to);
      ahead.pop();
    }
  }
  return { angle, segments: segments(samples, isShown), isCut: samples.some((sample) => sample.K > maxK) };
}

/**
 * Find the last cautioned point on the way from one that is cautioned to one that is not.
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
 * Compute the cautioned part of each cell of a grid.
 * @param {Net["at"]} at
 * @param {Span} alpha
 * @param {Span} delta
 * @returns {Generator<undefined, Sample[][], void>}
 */
function* shadedZone(at, alpha, delta) {
  const grid = [];
  for (const a of linspace(...alpha, CELLS))
    grid.push(yield* mapWithPauses(linspace(...delta, CELLS), (d) => at(a, d)));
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
      yield;
    }
  }
  return polygons;
}

/** The samples of a slow method for the latest φ, ω and the rest. They still hold when only α or δ changes. */
let cache = { key: "", samples: /** @type {Map<string, Sample>} */ (new Map()) };

/**
 * Return a function that solves the case at any α and δ.
 * @param {Answer} found
 * @returns {Net["at"]}
 */
function makeSampler({ method, given, solve }) {
  /** @type {Net["at"]} */
  const at = (alpha, delta) => {
    const { K, K_H, K_V, status, caution } = solve({ ...given, alpha, delta });
    return { K, K_H, K_V, status, caution, alpha, delta };
  };
  if (!method.iterates) return at;
  const key = JSON.stringify([method.state, method.name, { ...given, alpha: 0, delta: 0 }]);
  if (key !== cache.key) cache = { key, samples: new Map() };
  const { samples } = cache;
  return (alpha, delta) => {
    const sample = samples.get(`${alpha} ${delta}`) ?? at(alpha, delta);
    samples.set(`${alpha} ${delta}`, sample);
    return sample;
  };
}

/**
 * Compute the net over the book's ranges, widened to hold the design point. A slow method first yields a preview, with
 * straight lines between the nodes.
 * @param {Answer} found
 * @returns {import("./background.js").Work<Net>}
 */
export function* makeNet(found) {
  const { method, given, values } = found;
  const at = makeSampler(found);
  /** @param {number} angle */
  const roundUp = (angle) => STEP * Math.ceil(clamp(angle, 0, 90) / STEP);
  const lastAlpha = clamp(2 * given.omega, LAST_ALPHA.least, LAST_ALPHA.most);
  /** @type {Span} */
  const alpha = [0 - roundUp(-given.alpha), roundUp(Math.max(lastAlpha, given.alpha))];
  /** @type {Span} */
  const delta = method.takes.includes("delta") ? [0 - Math.min(roundUp(-given.delta), given.phi), given.phi] : [0, 0];
  const [alphas, deltas] = [curveAngles(alpha), curveAngles(delta)];
  const nodes = yield* mapWithPauses(
    alphas.flatMap((a) => deltas.map((d) => [a, d])),
    ([a, d]) => at(a, d),
  );

  /**
   * @param {number[]} alphaSamples
   * @param {number[]} deltaSamples
   * @param {number} halvings
   * @returns {Generator<undefined, Net, void>}
   */
  function* withCurves(alphaSamples, deltaSamples, halvings) {
    const even = [];
    for (const a of alphas) even.push(yield* mapWithPauses(deltaSamples, (d) => at(a, d)));
    for (const d of deltas) even.push(yield* mapWithPauses(alphaSamples, (a) => at(a, d)));
    const maxK = plotLimit(
      even
        .flat()
        .filter(isSolved)
        .map((sample) => sample.K),
      values.K,
    );
    const curves = [];
    for (const [i, angle] of [...alphas, ...deltas].entries()) {
      curves.push(yield* refineCurve(at, even[i], { angle, maxK, halvings }));
    }
    const [alphaCurves, deltaCurves] = [curves.slice(0, alphas.length), curves.slice(alphas.length)];
    return { alpha, delta, at, maxK, alphaCurves, deltaCurves, nodes, shaded: [] };
  }

  if (method.iterates) yield yield* withCurves(alphas, deltas, 0);
  const isNet = deltas.length > 1;
  const net = yield* withCurves(linspace(...alpha, SAMPLES), isNet ? linspace(...delta, SAMPLES) : deltas, HALVINGS);
  if (isNet && Object.keys(method.cautions).length) net.shaded = yield* shadedZone(at, alpha, delta);
  return net;
}

/**
 * Find the α and δ within the net, to half a degree, at which `distance` is least. The search walks downhill from the
 * nearest sample of the curves and from `start`, since a net may fold over itself.
 * @param {Net} net
 * @param {(sample: Sample) => number} distance
 * @param {{alpha: number, delta: number}} start
 */
export function closest(net, distance, start) {
  /** @type {(samples: Sample[]) => Sample | undefined} */
  const nearestOf = (samples) => {
    const solved = samples.filter(isSolved);
    const distances = solved.map(distance);
    return solved[distances.indexOf(Math.min(...distances))];
  };
  /** @type {(angle: number, span: Span) => number[]} */
  const around = (angle, span) => {
    const near = multiples([angle - SEARCH.reach, angle + SEARCH.reach], SEARCH.step);
    return [...new Set(near.map((value) => clamp(value, ...span)))];
  };
  /** @type {(from: {alpha: number, delta: number}) => Sample | undefined} */
  const bestAround = ({ alpha, delta }) =>
    nearestOf(around(alpha, net.alpha).flatMap((a) => around(delta, net.delta).map((d) => net.at(a, d))));
  /** @type {(from: {alpha: number, delta: number} | undefined) => Sample[]} */
  const walk = (from) => {
    let best = from && bestAround(from);
    for (let moves = 0; best && moves < SEARCH.moves; moves++) {
      const next = bestAround(best);
      if (!next || distance(next) >= distance(best)) break;
      best = next;
    }
    return best ? [best] : [];
  };
  const onCurves = [...net.alphaCurves, ...net.deltaCurves].flatMap((curve) => curve.segments.flat());
  return nearestOf([...walk(nearestOf(onCurves)), ...walk(start)]);
}
