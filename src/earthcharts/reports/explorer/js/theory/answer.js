// Solves one case, with its cautions, notes and forces, as theory/answer.py does.

import { atan2, makeCase, tan } from "../core/angles.js";
import { constants, facts, fill } from "../core/facts.js";
import { significant } from "../core/numbers.js";
import { findMethod, solverOf } from "./registry.js";
import { linearPressure, slipLineBound } from "./safe_values.js";
import { OK, SLOPE } from "./status.js";
import { seismicHeight } from "./thrust.js";

/** @import { Case } from "../core/angles.js" */
/** @import { Method } from "../core/facts.js" */
/** @import { Values } from "./status.js" */

/**
 * @typedef {{method: Method, values: Values}} MethodResult
 *
 * @typedef {object} Answer
 * @property {Method} method
 * @property {Case} given
 * @property {(given: Case) => Values} solve The method's formula.
 * @property {Values} values
 * @property {string} [reason] Why there is no solution.
 * @property {MethodResult} [secondOpinion] Beside a caution: the result of the method that it recommends.
 * @property {import("./safe_values.js").Bound} [bound] Beside a cautioned plane, if slip lines cannot take the case.
 * @property {Values} [linearPressure] The slip-line values, where they lie far above those of an active plane wedge.
 * @property {number} [wallFrictionNeeded] For a method that sets the direction of the thrust itself.
 * @property {{kv: number, values: Values, thrustRatio: number}} [kvReversed] If the other sign is worse.
 * @property {Record<string, number>} extras
 * @property {number} [safeCohesion] The safe K_c, if that in `extras` is too large.
 * @property {string[]} notes
 * @property {number} height Of the thrust above the foot, as a share of H. NaN if it has none.
 *
 * @typedef {{whole: number, horizontal: number, vertical: number, height: number}} Forces
 */

/**
 * Say why a case has no solution. An endless slope slides at kh = (1 − kv) tan(φ − ω) if active, and at
 * (1 − kv) tan(φ + ω) if passive.
 * @param {string} state
 * @param {Case} given
 * @param {string} status
 */
function reasonFor(state, { phi, omega, kh, kv, cohesion_ratio, slope_height }, status) {
  const { messages, reasons } = facts;
  if (status !== SLOPE) return reasons[status];
  if (state === "at-rest" && !kh && Math.abs(omega) <= phi + constants.tolerance) return messages.steepAtRest;
  const passive = state === "passive";
  const downhill = passive ? -omega : omega;
  const ends = Number.isFinite(slope_height);
  if (cohesion_ratio && !ends && downhill > 0) return passive ? messages.cohesivePassive : messages.cohesiveActive;
  if (cohesion_ratio || ends) return messages.weakGround;
  if (!kh || Math.abs(omega) > phi + constants.tolerance) return reasons[status];
  const limitingKh = (1 - kv) * tan(phi - downhill);
  const limit = Math.floor(1000 * Math.max(limitingKh, 0) + constants.tolerance) / 1000;
  return fill(omega ? messages.shakenSlope : messages.shakenLevel, { kh: significant(limit) });
}

/**
 * Return the names of the inputs that differ from their defaults, and that a method does not take.
 * @param {Method} method
 * @param {Case} given
 */
export function ignoredInputs(method, given) {
  const defaults = makeCase({});
  const names = /** @type {(keyof Case)[]} */ (Object.keys(given));
  return names.filter((name) => name !== "theta" && !method.takes.includes(name) && given[name] !== defaults[name]);
}

/**
 * Return the method that a caution recommends, if that method takes the case. It may set δ itself.
 * @param {Method} method
 * @param {Case} given
 * @param {string} caution
 */
export function recommendedMethod(method, given, caution) {
  const other = findMethod(method.state, method.cautions[caution].secondOpinion);
  return other && !ignoredInputs(other, { ...given, delta: 0 }).length ? other : undefined;
}

/**
 * Return what stands beside a caution: the result of the method that it recommends or, failing that, a safe bound.
 * @param {Method} method
 * @param {Case} given
 * @param {string} caution
 */
function besideCaution(method, given, caution) {
  const other = recommendedMethod(method, given, caution);
  if (other) return { secondOpinion: { method: other, values: solverOf(other).solve(given) } };
  const wantsSlipLines = method.cautions[caution].secondOpinion === "slip-line";
  return wantsSlipLines ? { bound: slipLineBound(given, method.state === "passive") } : {};
}

/**
 * Return the δ at which the thrust meets the face: it leans at α + δ (active) or α − δ (passive).
 * @param {Pick<Answer, "method" | "given" | "values">} found
 */
export function wallFrictionOf({ method, given, values }) {
  if (method.takes.includes("delta")) return given.delta;
  const offNormal = atan2(values.K_V, values.K_H) - given.alpha;
  return method.state === "passive" ? -offNormal : offNormal;
}

/**
 * Return the result with the other sign of kv, if it is worse. The ground shakes both up and down. The other sign is
 * worse if it harms the wall more, or has no solution.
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
 * Solve a case, and collect its cautions, notes and further coefficients.
 * @param {Method} method
 * @param {Case} given
 * @returns {Answer}
 */
export function answer(method, given) {
  const solver = solverOf(method);
  const values = solver.solve(given);
  const found = { method, given, solve: solver.solve, values, extras: {}, notes: [], height: Number.NaN };
  if (values.status !== OK) return { ...found, reason: reasonFor(method.state, given, values.status) };
  const friction = method.takes.includes("delta") ? 0 : wallFrictionOf(found);
  return {
    ...found,
    ...(values.caution ? besideCaution(method, given, values.caution) : {}),
    linearPressure: linearPressure(method, given),
    wallFrictionNeeded: friction > constants.leastFriction ? friction : undefined,
    kvReversed: worseWithKvReversed(found),
    extras: solver.extras?.(given) ?? {},
    safeCohesion: solver.safeCohesion?.(given),
    notes: solver.notes?.(given) ?? [],
    height: heightOfAction(found),
  };
}

/**
 * Return the height of the thrust as a share of H, or NaN if it has none. A triangular pressure acts at H/3, but what
 * kh adds to a load acts higher.
 * @param {Answer} found
 */
function heightOfAction({ method, given, solve, values }) {
  const { height } = solverOf(method);
  if (height) return height(given);
  if (method.state === "passive" || !given.kh) return 1 / 3;
  const still = solve(makeCase({ ...given, kh: 0 })).K; // both are lightened by the same 1 − kv
  return seismicHeight(values.K, still, 1 / 3);
}

/**
 * Compute the thrust ½ γ H² (1 − kv) K, per unit length of wall.
 * @param {Answer} found
 * @param {number} height
 * @param {number} unitWeight
 * @returns {Forces}
 */
export function forcesOf(found, height, unitWeight) {
  const { K, K_H, K_V } = found.values;
  const load = 0.5 * unitWeight * height ** 2 * (1 - found.given.kv);
  return { whole: load * K, horizontal: load * K_H, vertical: load * K_V, height: height * found.height };
}
