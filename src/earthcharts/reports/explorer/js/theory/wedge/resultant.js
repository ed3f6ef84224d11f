// Finds where the thrust of a trial wedge acts, as in theory/wedge/resultant.py. Lengths are shares of H.

import { makeCase, tan } from "../../core/angles.js";
import { goldenSection } from "../peak.js";
import { seismicHeight } from "../thrust.js";
import { criticalWedge, makeWedge } from "./equilibrium.js";

/** @import { Case } from "../../core/angles.js" */

/** The face is cut into this many equal spans, and again at the depth of Rankine's crack. */
const SPANS = 12;
/** Gauss's three-point rule on a span of length 1. */
const GAUSS = [
  { at: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { at: 0.5, weight: 8 / 18 },
  { at: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
];
/** The planes that are scanned for each upper part of the wall. */
const PLANES = 61;
/** Relative. Depths or thrusts closer than this are the same. */
const CLOSE = 1e-6;

/**
 * Return the depths and weights of the integral down the face, from the top.
 * @param {Case} given
 * @param {boolean} passive
 */
function integrationPoints({ phi, cohesion_ratio }, passive) {
  const cuts = Array.from({ length: SPANS + 1 }, (_, i) => i / SPANS);
  const crackDepth = 2 * cohesion_ratio * tan(45 + phi / 2); // Das eq. 7.9
  if (!passive && crackDepth > CLOSE && crackDepth < 1) cuts.push(crackDepth);
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).flatMap((bottom, i) => {
    const span = bottom - cuts[i];
    return span > CLOSE ? GAUSS.map(({ at, weight }) => ({ depth: cuts[i] + at * span, weight: weight * span })) : [];
  });
}

/**
 * Place the thrust at z = ∫ P(d) dd / P, where P(d) is the thrust on the top d of the wall. That is the centroid of the
 * pressure. Active soil cannot pull, so there P(d) never falls, and an upper wedge may govern.
 * @param {Case} given
 * @param {boolean} passive
 */
function centroid(given, passive) {
  /** @param {number} depth */
  const thrustTo = (depth) => {
    const { thrust } = criticalWedge(makeWedge(given, passive, depth), depth < 1 ? PLANES : undefined);
    return passive ? thrust : Math.max(thrust || 0, 0);
  };
  const points = integrationPoints(given, passive);
  const upper = points.map(({ depth }) => thrustTo(depth));
  let thrust = thrustTo(1);
  if (!passive) {
    const hardest = upper.indexOf(Math.max(...upper));
    if (upper[hardest] > thrust * (1 + CLOSE)) {
      const peak = goldenSection(thrustTo, points[hardest - 1]?.depth ?? CLOSE, points[hardest + 1]?.depth ?? 1, 1e-4);
      thrust = Math.max(peak.value, upper[hardest]);
      for (let i = 0; i < upper.length; i++) if (points[i].depth > peak.x) upper[i] = thrust;
    }
    for (let i = 1; i < upper.length; i++) upper[i] = Math.max(upper[i], upper[i - 1]);
  }
  return { thrust, height: points.reduce((sum, { weight }, i) => sum + weight * upper[i], 0) / thrust };
}

/**
 * Return the height of the thrust above the foot, for a solved case. It is NaN if there is no thrust, or if an upper
 * part of the wall has no critical wedge.
 * @param {Case} given
 * @param {boolean} passive
 */
export function heightOfAction(given, passive) {
  if (passive || !given.kh) return centroid(given, passive).height;
  // A surface from the foot can crack along the face and then follow any upper one that does not dip.
  let { thrust } = criticalWedge(makeWedge(given, passive));
  if (!(thrust > 0) || given.theta > given.phi) thrust = centroid(given, passive).thrust;
  if (!thrust) return Number.NaN;
  const still = centroid(makeCase({ ...given, kh: 0 }), passive);
  return seismicHeight(thrust, still.thrust, still.height);
}
