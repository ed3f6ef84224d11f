// Computes the closed form of theory/methods/stress_field.py. `sign` is s = −1 if active, and +1 if passive.

import { cos, mohrAngle, RADIAN, root, sin, tan } from "../core/angles.js";
import { constants } from "../core/facts.js";

/** @import { Case } from "../core/angles.js" */

export const ACTIVE_SIGN = -1;
export const PASSIVE_SIGN = +1;

/**
 * Return the part of 2ν that does not depend on δ: s Δ1 + ω − 2α + sθ, with sin Δ1 = sin(ω − sθ) / sin φ.
 * @param {number} sign
 * @param {Case} given
 */
function turnAtGround(sign, { phi, alpha, omega, theta }) {
  return sign * mohrAngle(omega - sign * theta, phi) + omega - 2 * alpha + sign * theta;
}

/**
 * Return the rest of 2ν: Δ2 + sδ, with sin Δ2 = sin δ / sin φ.
 * @param {number} sign
 * @param {Case} given
 */
function turnAtWall(sign, { phi, delta }) {
  return mohrAngle(delta, phi) + sign * delta;
}

/**
 * Return ν, by which the principal stresses turn between the ground and the wall. Below 0 the field has a
 * discontinuity.
 * @param {number} sign
 * @param {Case} given
 */
export function fanAngle(sign, given) {
  return (turnAtGround(sign, given) + turnAtWall(sign, given)) / 2;
}

/**
 * Return the names of the notes that apply to a stress field. With ν < 0 it is only a safe bound.
 * @param {number} sign
 * @param {Case} given
 */
export function fieldNotes(sign, given) {
  return fanAngle(sign, given) < -constants.leastJump ? ["discontinuity"] : [];
}

/**
 * Compute K by Mylonakis, Kloukinas and Papantonopoulos (2007), with i = ω − sθ, for |i| ≤ φ and |δ| ≤ φ:
 *
 *     K = cos(α − ω) cos i / (cos θ cos δ cos²α) · [1 + s sin φ cos(Δ2 + sδ)] / [1 − s sin φ cos(Δ1 − s i)]
 *         · exp(2 s ν tan φ)
 *
 * @param {number} sign
 * @param {Case} given
 */
export function coefficient(sign, given) {
  const { phi, alpha, omega, delta, theta } = given;
  const slope = omega - sign * theta;
  const growth = sign * RADIAN * tan(phi);
  const geometry = (cos(alpha - omega) * cos(slope)) / (cos(theta) * cos(alpha) ** 2);
  const underGround = 1 - sign * sin(phi) * cos(mohrAngle(slope, phi) - sign * slope);
  const ground = (geometry / underGround) * Math.exp(growth * turnAtGround(sign, given));
  const atWall = turnAtWall(sign, given);
  const wall = ((1 + sign * sin(phi) * cos(atWall)) / cos(delta)) * Math.exp(growth * atWall);
  return ground * wall;
}

/**
 * Return the best closed-form value that the slip-line field's K_P never falls below. For ν < 0, the fan's factor gives
 * way to the ratio of the mean stresses across one discontinuity:
 *
 *     [√(1 − sin²φ cos²ν) − sin φ sin|ν|] / [√(1 − sin²φ cos²ν) + sin φ sin|ν|],  for |ν| up to 90°
 *
 * @param {Case} given
 */
export function passiveFloor(given) {
  const { phi } = given;
  const turnBack = Math.max(-fanAngle(PASSIVE_SIGN, given), 0);
  const fanRatio = Math.exp(-2 * turnBack * RADIAN * tan(phi));
  const jump = Math.min(turnBack, 90);
  const normal = root(1 - (sin(phi) * cos(jump)) ** 2);
  const shear = sin(phi) * sin(jump);
  const jumpRatio = (normal - shear) / (normal + shear);
  return (coefficient(PASSIVE_SIGN, given) * jumpRatio) / fanRatio;
}
