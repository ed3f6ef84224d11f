// Computes the slip-line field of a heavy soil (Caquot, Sokolovski), as in theory/methods/slip_line.py.
//
// About the top of the wall the stresses grow in proportion to the radius r. With u the angle down from the ground
// surface, σ_θθ = γ r n(u), σ_rθ = γ r t(u) and σ_rr = γ r m(u), equilibrium and the failure condition give
//
//     n′ = cos(u − ω) − 3t        t′ = sin(u − ω) − 2m + n
//     m  = [n (1 + sin²φ) − 2s √(n² sin²φ − t² cos²φ)] / cos²φ
//
// where `sign` is s = −1 if active and +1 if passive. On the wall, t = −s n tan δ. We integrate from there toward the
// surface, and shoot on the wall's n until the field joins Rankine's.

import { clamp, cos, makeCase, mohrAngle, RADIAN, root, sin } from "../core/angles.js";
import { constants } from "../core/facts.js";
import * as coulomb from "./coulomb.js";
import * as status from "./status.js";
import { ACTIVE_SIGN, fanAngle, PASSIVE_SIGN } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */

/**
 * A static problem. Angles are in radians.
 * @typedef {object} Field
 * @property {number} sign
 * @property {number} phi
 * @property {number} omega
 * @property {number} tanDelta
 * @property {number} wall u on the wall.
 * @property {number} line u on the last Rankine slip line, or on the wall if that comes first.
 * @property {number} fan ν in degrees.
 * @property {number} rankineMean Rankine's mean stress over γ r sin u.
 * @property {number} rankineTurn s Δ1 − ω. The ray at u lies 2u further round Mohr's circle.
 *
 * @typedef {{u: number, n: number, t: number}} Stress
 * @typedef {{n: number, status: string, steps: number}} WallStress `steps` is 0 if the field is Rankine's throughout.
 */

/** Runge-Kutta steps per zone. They are doubled until two results in a row agree to within ACCURACY. */
const STEPS = [12, 24, 48, 96, 192, 384, 768];
const ACCURACY = 2e-5;
/** The relative change of n at which shooting stops. */
const SHOOTING_TOLERANCE = 1e-8;
/** After SECANT_SHOTS by the secant method, the bracket is halved instead. */
const SECANT_SHOTS = 12;
const MAX_SHOTS = 60;
/** How far the second shot lies from the first: from the rough guess, and from a coarser solution. */
const SPREAD = { first: 0.05, later: 1e-4 };
/** A wall with δ = −φ is tried this far inside Coulomb's value. It has a field if one with this share of δ has. */
const SLIVER = { gap: 5e-4, steps: 384, share: 0.999 };
/** Degrees. A fan angle below this is no fan. */
const LEAST_FAN = 1e-3;
const MAX_EXPONENT = 50;

/**
 * Set up the problem of a static case.
 * @param {number} sign
 * @param {Case} given
 * @returns {Field}
 */
function makeField(sign, given) {
  const { phi, alpha, omega, delta } = given;
  const wall = 90 - alpha + omega;
  const line = Math.max(45 - (sign * (phi + mohrAngle(omega, phi)) - omega) / 2, 0);
  return {
    sign,
    phi: phi * RADIAN,
    omega: omega * RADIAN,
    tanDelta: Math.tan(delta * RADIAN),
    wall: wall * RADIAN,
    line: Math.min(line, wall) * RADIAN,
    fan: fanAngle(sign, given),
    rankineMean: (cos(omega) + sign * root(sin(phi) ** 2 - sin(omega) ** 2)) / (1 - sin(phi) ** 2),
    rankineTurn: (sign * mohrAngle(omega, phi) - omega) * RADIAN,
  };
}

/**
 * Estimate n on the wall from the fan of a weightless soil.
 * @param {Field} field
 * @param {Case} given
 */
function firstGuess({ sign, wall, fan, rankineMean }, { phi, delta }) {
  const growth = Math.exp(Math.min(2 * sign * fan * RADIAN * Math.tan(phi * RADIAN), MAX_EXPONENT));
  return Math.sin(wall) * rankineMean * (1 + sign * sin(phi) * cos(mohrAngle(delta, phi) + sign * delta)) * growth;
}

/**
 * Return the stress at u in the Rankine zone under an endless slope.
 * @param {Field} field
 * @param {number} u
 * @returns {Stress}
 */
function rankineStress({ sign, phi, rankineMean, rankineTurn }, u) {
  const mean = Math.sin(u) * rankineMean;
  const radius = sign * mean * Math.sin(phi);
  return { u, n: mean - radius * Math.cos(2 * u + rankineTurn), t: -radius * Math.sin(2 * u + rankineTurn) };
}

/**
 * Return the Runge-Kutta stations and their midpoints. They are closer at both ends, where m varies as a square root.
 * @param {Field} field
 * @param {number} start
 * @param {number} end
 * @param {number} steps
 */
function makePath(field, start, end, steps) {
  const path = [];
  for (let i = 0; i <= 2 * steps; i++) {
    const x = i / (2 * steps);
    const u = start + (end - start) * x * x * (3 - 2 * x);
    const rate = ((end - start) * 6 * x * (1 - x)) / steps;
    path.push({ u, rate, cos: Math.cos(u - field.omega), sin: Math.sin(u - field.omega) });
  }
  return path;
}

/** @typedef {ReturnType<typeof makePath>} Path */

/**
 * Integrate n and t along a path. Outside the failure cone the root is zero, so that every shot arrives.
 * @param {Field} field
 * @param {Path} path
 * @param {{n: number, t: number}} start
 * @returns {Stress[]}
 */
function integrate({ sign, phi }, path, { n, t }) {
  // With m put in, t′ = sin(u − ω) − linear · n + s √((cone · n)² − (shear · t)²).
  const linear = (1 + 3 * Math.sin(phi) ** 2) / Math.cos(phi) ** 2;
  const cone = (4 * Math.sin(phi)) / Math.cos(phi) ** 2;
  const shear = 4 / Math.cos(phi);
  /** @type {(at: Path[number], n: number, t: number) => {n: number, t: number}} */
  const change = (at, n, t) => ({
    n: (at.cos - 3 * t) * at.rate,
    t: (at.sin - linear * n + sign * root(Math.max(cone * n, 0) ** 2 - (shear * t) ** 2)) * at.rate,
  });
  const stresses = [{ u: path[0].u, n, t }];
  for (let i = 0; i < path.length - 1; i += 2) {
    const k1 = change(path[i], n, t);
    const k2 = change(path[i + 1], n + k1.n / 2, t + k1.t / 2);
    const k3 = change(path[i + 1], n + k2.n / 2, t + k2.t / 2);
    const k4 = change(path[i + 2], n + k3.n, t + k3.t);
    n += (k1.n + k4.n + 2 * (k2.n + k3.n)) / 6;
    t += (k1.t + k4.t + 2 * (k2.t + k3.t)) / 6;
    stresses.push({ u: path[i + 2].u, n, t });
  }
  return stresses;
}

/**
 * Find the first maximum of the gap s (n − n_Rankine), whose slope is −3s (t − t_Rankine), by cubic interpolation.
 * Across a stress discontinuity n and t are continuous, so that maximum is zero there.
 * @param {Field} field
 * @param {Stress[]} stresses In order of falling u.
 */
function firstPeak(field, stresses) {
  /** @param {Stress} stress */
  const gapAt = ({ u, n, t }) => {
    const rankine = rankineStress(field, u);
    return { u, gap: field.sign * (n - rankine.n), slope: -3 * field.sign * (t - rankine.t) };
  };
  const past = stresses.findIndex((stress) => gapAt(stress).slope >= 0);
  const last = past < 0 ? stresses.length - 1 : past;
  const [before, after] = [gapAt(stresses[Math.max(last - 1, 0)]), gapAt(stresses[last])];
  // Hermite's cubic g0 + d0 x + b x² + c x³ on 0 ≤ x ≤ 1, and the root of its derivative.
  const [step, rise] = [after.u - before.u, after.gap - before.gap];
  const [d0, d1] = [before.slope * step, after.slope * step];
  const [b, c] = [3 * rise - 2 * d0 - d1, d0 + d1 - 2 * rise];
  const x = d1 < 0 ? clamp(d0 / (root(b * b - 3 * c * d0) - b), 0, 1) : 1;
  return { gap: before.gap + x * (d0 + x * (b + x * c)), u: before.u + x * step, exists: past >= 0 };
}

/**
 * Return a function that integrates from a trial n on the wall. Its `residual` is the amount by which n exceeds Rankine's
 * where the two should join: on the last Rankine slip line for a fan (ν ≥ 0), and otherwise above it.
 * @param {Field} field
 * @param {number} steps
 */
function makeShooter(field, steps) {
  const toLine = makePath(field, field.wall, field.line, steps);
  const isFan = field.fan >= 0 && field.line < field.wall;
  const toGround = isFan ? null : makePath(field, field.line, 0, steps);
  /** @param {number} n */
  return (n) => {
    const stresses = integrate(field, toLine, { n, t: -field.sign * n * field.tanDelta });
    const onLine = stresses[steps];
    if (!toGround) return { residual: onLine.n - rankineStress(field, onLine.u).n, joins: true, u: onLine.u, stresses };
    const beyond = integrate(field, toGround, onLine);
    const peak = firstPeak(field, beyond);
    return { residual: field.sign * peak.gap, joins: peak.exists, u: peak.u, stresses: stresses.concat(beyond) };
  };
}

/**
 * Find n on the wall by the secant method within a bracket. It is NaN if it does not settle on a pressure. Zero is
 * none: the secant lands there when the shots are so large that Rankine's stress is lost in rounding.
 * @param {Field} field
 * @param {number} guess
 * @param {number} steps
 * @param {number} spread
 */
function shoot(field, guess, steps, spread) {
  const tryShot = makeShooter(field, steps);
  let [low, high] = [0, Number.POSITIVE_INFINITY];
  let previous = { n: guess, residual: tryShot(guess).residual };
  let n = guess * (previous.residual > 0 ? 1 - spread : 1 + spread);
  let joins = false;
  for (let count = 0; count < MAX_SHOTS; count++) {
    const shot = tryShot(n);
    joins = shot.joins;
    if (shot.residual <= 0) low = n;
    if (shot.residual > 0) high = n;
    const secant = n - (shot.residual * (n - previous.n)) / (shot.residual - previous.residual);
    const isBracketed = low > 0 && Number.isFinite(high);
    previous = { n, residual: shot.residual };
    if (secant >= low && secant <= high && !(isBracketed && count >= SECANT_SHOTS)) n = secant;
    else n = Number.isFinite(high) ? (low + high) / 2 : 2 * n;
    if (Math.abs(n - previous.n) <= SHOOTING_TOLERANCE * n) return { n: n > 0 ? n : Number.NaN, joins };
  }
  return { n: Number.NaN, joins };
}

/**
 * Shoot with ever more steps, until two results in a row agree.
 * @param {Field} field
 * @param {number} guess
 * @returns {WallStress}
 */
function converge(field, guess) {
  let coarse = shoot(field, guess, STEPS[0], SPREAD.first).n;
  for (const steps of STEPS.slice(1)) {
    const { n, joins } = shoot(field, coarse > 0 ? coarse : guess, steps, SPREAD.later);
    if (!joins) return { n: Number.NaN, status: status.NO_FIELD, steps };
    if (Math.abs(n - coarse) <= ACCURACY * n) return { n, status: status.OK, steps };
    if (!Number.isFinite(n) && !Number.isFinite(coarse)) break;
    coarse = n;
  }
  return { n: Number.NaN, status: "not_converged", steps: 0 };
}

/**
 * Compute n on the wall for a static case.
 * @param {number} sign
 * @param {Case} given
 * @param {number} planeStress Coulomb's n, or NaN.
 * @returns {WallStress}
 */
function wallStress(sign, given, planeStress) {
  const field = makeField(sign, given);
  const { n, t } = rankineStress(field, field.wall);
  // With Rankine's own shear on the wall, his field is the whole answer. A face inside his zone can carry no more.
  const excessFriction = field.tanDelta + (sign * t) / n;
  const isInsideRankine = field.line === field.wall;
  const isUnturned = isInsideRankine || Math.abs(field.fan) < LEAST_FAN || given.phi === 0;
  if (isUnturned && Math.abs(excessFriction) <= constants.tolerance) return { n, status: status.OK, steps: 0 };
  if (isInsideRankine && excessFriction > 0) return { n, status: status.NO_FIELD, steps: 0 };

  // A wall with δ = −φ is itself a slip line, and Coulomb's wedge shrinks to a sliver along it. The wall cannot take
  // more than that sliver's stress (less, if active). One shot just inside tells whether the sliver governs.
  if (given.delta <= constants.tolerance - given.phi && Number.isFinite(planeStress)) {
    const { residual } = makeShooter(field, SLIVER.steps)(planeStress * (1 - sign * SLIVER.gap));
    if (sign * residual < 0) {
      return { ...wallStress(sign, { ...given, delta: -SLIVER.share * given.phi }, Number.NaN), n: planeStress };
    }
  }
  return converge(field, firstGuess(field, given));
}

/**
 * Return the static case that an earthquake amounts to: the wall and the ground turned through θ (Das section 7.14).
 * @param {number} sign
 * @param {Case} given
 */
function tilted(sign, { phi, alpha, omega, delta, theta }) {
  return makeCase({ phi, alpha: alpha - sign * theta, omega: omega - sign * theta, delta });
}

/**
 * Compute K = n / (cos δ cos²α cos θ).
 * @param {number} sign
 * @param {Case} given
 * @param {{limits: string, plane: number}} known The status of the limits that need no field, and Coulomb's K.
 */
function solve(sign, given, { limits, plane }) {
  if (limits !== status.OK) return status.unsolved(limits);
  const divisor = cos(given.delta) * cos(given.alpha) ** 2 * cos(given.theta);
  const onWall = wallStress(sign, tilted(sign, given), plane * divisor);
  const K = onWall.n / divisor;
  // No field within the soil's strength can outdo a plane wedge. A hair past is integration error; more is no field.
  const pastPlane = sign * (K / plane - 1);
  const found = status.mostSevere(onWall.status, status.flag(pastPlane > ACCURACY, status.NO_FIELD));
  if (found !== status.OK) return status.unsolved(found);
  return status.solved(pastPlane > 0 ? plane : K, given.alpha - sign * given.delta);
}

/**
 * Compute the active coefficient. The thrust acts at α + δ below the horizontal.
 * @param {Case} given
 */
export function active(given) {
  const plane = coulomb.active(given);
  return solve(ACTIVE_SIGN, given, { limits: plane.status, plane: plane.K });
}

/**
 * Compute the passive coefficient. The thrust acts at α − δ below the horizontal.
 * @param {Case} given
 */
export function passive(given) {
  return solve(PASSIVE_SIGN, given, { limits: status.passiveField(given), plane: coulomb.passive(given).K });
}

/**
 * Describe the solved field of a case, for the drawing. Angles are in radians.
 * @param {number} sign
 * @param {Case} given
 * @returns {{directionAt: (u: number) => number, discontinuity: number | null}} The angle of the major principal stress
 *   clockwise from the ray at u, which is ½ atan(2t / (m − n)); and u on the stress discontinuity, if there is one.
 */
export function describeField(sign, given) {
  const still = tilted(sign, { ...given, delta: Math.max(given.delta, -SLIVER.share * given.phi) });
  const field = makeField(sign, still);
  const onWall = wallStress(sign, still, Number.NaN);
  const shot = onWall.status === status.OK && onWall.steps ? makeShooter(field, onWall.steps)(onWall.n) : null;
  const [sinPhi, cosPhi] = [Math.sin(field.phi), Math.cos(field.phi)];
  /** @param {number} u */
  const directionAt = (u) => {
    if (!shot || u <= shot.u) {
      const turn = 2 * u + field.rankineTurn;
      return Math.atan2(-sign * Math.sin(turn), sign * Math.cos(turn)) / 2;
    }
    const next = Math.max(
      shot.stresses.findIndex((stress) => stress.u < u),
      1,
    );
    const [before, after] = [shot.stresses[next - 1], shot.stresses[next]];
    const share = clamp((before.u - u) / (before.u - after.u) || 0, 0, 1);
    const [n, t] = [before.n + share * (after.n - before.n), before.t + share * (after.t - before.t)];
    const m = (n * (1 + sinPhi ** 2) - 2 * sign * root((n * sinPhi) ** 2 - (t * cosPhi) ** 2)) / cosPhi ** 2;
    return Math.atan2(2 * t, m - n) / 2;
  };
  return { directionAt, discontinuity: shot && field.fan < -constants.leastJump ? shot.u : null };
}
