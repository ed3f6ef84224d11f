// One case, solved, with all that should be said beside its numbers, as in theory/answer.py.

import { atan2, makeCase, tan } from "../core/angles.js";
import { constants, facts, fill } from "../core/facts.js";
import { brief } from "../core/numbers.js";
import { findMethod, formulasOf, methodsOf } from "./registry.js";
import { OK, SLOPE } from "./status.js";

/** @import { Case } from "../core/angles.js" */
/** @import { Method } from "../core/facts.js" */
/** @import { Values } from "./status.js" */

/**
 * @typedef {{method: Method, values: Values}} Opinion
 *
 * @typedef {object} Answer
 * @property {Method} method
 * @property {Case} given
 * @property {(given: Case) => Values} solve The method's formula.
 * @property {Values} values
 * @property {string} [reason] Why there is no solution, and what may have one.
 * @property {Opinion} [secondOpinion] Beside a caution: the method that it names, or else a safe bound.
 * @property {number} [wallFrictionNeeded] For a method that sets the direction of the thrust itself.
 * @property {{kv: number, values: Values, thrustRatio: number}} [kvReversed] If the other sign is worse.
 * @property {Record<string, number>} extras
 * @property {string[]} notes
 *
 * @typedef {{whole: number, horizontal: number, vertical: number, height: number}} Forces
 */

/**
 * An endless slope slides at kh = (1 − kv) tan(φ − ω) if active, and (1 − kv) tan(φ + ω) if passive.
 * @param {string} state
 * @param {Case} given
 * @param {string} status
 */
function reasonFor(state, { phi, omega, kh, kv }, status) {
  const { sentences, reasons } = facts;
  if (status !== SLOPE) return reasons[status];
  if (state === "at-rest" && !kh && Math.abs(omega) <= phi + constants.tolerance) return sentences.steepAtRest;
  const wedgeAdvice = omega ? sentences.slopeAdvice : sentences.levelAdvice;
  const advice = state === "at-rest" ? "" : wedgeAdvice;
  if (!kh || Math.abs(omega) > phi + constants.tolerance) return reasons[status] + advice;
  const limitingKh = (1 - kv) * tan(state === "passive" ? phi + omega : phi - omega);
  const limit = Math.floor(1000 * Math.max(limitingKh, 0) + constants.tolerance) / 1000;
  return fill(omega ? sentences.shakenSlope : sentences.shakenLevel, { kh: brief(limit) }) + advice;
}

/**
 * The method that the caution names. If the page has no formula for it, the other bound stands in.
 * @param {Method} method
 * @param {Case} given
 * @param {string} caution
 */
function secondOpinion(method, given, caution) {
  const named = findMethod(method.state, method.cautions[caution].secondOpinion);
  const safeBounds = methodsOf(method.state).filter((other) => other.isSafeBound && other !== method);
  for (const other of named ? [named, ...safeBounds] : safeBounds) {
    const formulas = formulasOf(other);
    if (formulas) return { method: other, values: formulas.solve(given) };
  }
  return undefined;
}

/**
 * The δ at which the thrust meets the face: it leans at α + δ (active) or α − δ (passive).
 * @param {Answer} found
 */
export function wallFrictionOf({ method, given, values }) {
  if (method.takes.includes("delta")) return given.delta;
  const offNormal = atan2(values.K_V, values.K_H) - given.alpha;
  return method.state === "passive" ? -offNormal : offNormal;
}

/**
 * The ground shakes both up and down. The other sign is worse if it harms the wall more, or has no solution.
 * @param {Answer} found
 */
function worseWithKvReversed({ method, given, solve, values }) {
  if (!given.kv || values.K === 0) return undefined;
  const other = solve(makeCase({ ...given, kv: -given.kv }));
  const thrustRatio = (other.K * (1 + given.kv)) / (values.K * (1 - given.kv));
  const worse = method.state === "passive" ? thrustRatio < 1 : thrustRatio > 1;
  return worse || other.status !== OK ? { kv: -given.kv, values: other, thrustRatio } : undefined;
}

/**
 * @param {Method} method
 * @param {Case} given
 * @returns {Answer | null} Null if the page has no formula for the method.
 */
export function answer(method, given) {
  const formulas = formulasOf(method);
  if (!formulas) return null;
  const values = formulas.solve(given);
  const found = { method, given, solve: formulas.solve, values, extras: {}, notes: [] };
  if (values.status !== OK) return { ...found, reason: reasonFor(method.state, given, values.status) };
  const friction = method.takes.includes("delta") ? 0 : wallFrictionOf(found);
  return {
    ...found,
    secondOpinion: values.caution ? secondOpinion(method, given, values.caution) : undefined,
    wallFrictionNeeded: friction > constants.leastFriction ? friction : undefined,
    kvReversed: worseWithKvReversed(found),
    extras: formulas.extras?.(given) ?? {},
    notes: formulas.notes?.(given) ?? [],
  };
}

/**
 * As a share of H. The thrust acts at H/3, but what kh adds to a load acts higher (Das eq. 7.49).
 * @param {Answer} found
 */
export function heightOfAction({ method, given, solve, values }) {
  if (method.state === "passive" || !given.kh) return 1 / 3;
  const still = solve(makeCase({ ...given, kh: 0 })).K; // both are lightened by the same 1 − kv
  if (!(still > 0)) return constants.incrementHeight;
  if (values.K <= still) return 1 / 3;
  return (still / 3 + (values.K - still) * constants.incrementHeight) / values.K;
}

/**
 * ½ γ H² (1 − kv) K, per unit length of wall.
 * @param {Answer} found
 * @param {number} height
 * @param {number} unitWeight
 * @returns {Forces}
 */
export function forcesOf(found, height, unitWeight) {
  const { K, K_H, K_V } = found.values;
  const load = 0.5 * unitWeight * height ** 2 * (1 - found.given.kv);
  return { whole: load * K, horizontal: load * K_H, vertical: load * K_V, height: height * heightOfAction(found) };
}
