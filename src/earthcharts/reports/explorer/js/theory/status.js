// Decides whether a case has a solution, and why not, as theory/status.py does.

import { cos, sin } from "../core/angles.js";
import { constants, facts } from "../core/facts.js";

/** @import { Case } from "../core/angles.js" */

/**
 * The numbers are NaN unless the status is "ok".
 * @typedef {{K: number, K_H: number, K_V: number, status: string, caution: string | null}} Values
 */

export const OK = "ok";
export const SLOPE = "slope_exceeds_friction";
export const NO_WEDGE = "no_wedge";
export const NO_FIELD = "no_field";
const { right, tolerance } = constants;

/**
 * Return `status` if the condition holds, and otherwise "ok".
 * @param {boolean} condition
 * @param {string} status
 */
export function flag(condition, status) {
  return condition ? status : OK;
}

/**
 * Return the status that is reported where several apply.
 * @param {string[]} statuses
 */
export function mostSevere(...statuses) {
  let found = OK;
  for (const status of statuses) {
    if (status !== OK && facts.statuses.indexOf(status) > facts.statuses.indexOf(found)) found = status;
  }
  return found;
}

/**
 * Check what every method needs: a slope that stands, and a wall and ground that enclose soil.
 * @param {Case} given
 * @param {number} tilt The inertia angle, positive toward the wall. The slope must stand without it and with it.
 */
export function ground({ phi, alpha, omega }, tilt) {
  const steep = Math.max(Math.abs(omega), Math.abs(omega + tilt)) > phi + tolerance;
  const impossible = Math.abs(alpha) >= right || Math.abs(alpha - omega) >= right;
  return mostSevere(flag(steep, SLOPE), flag(impossible, NO_WEDGE));
}

/**
 * Check the ground, and that the face is no overhang under which the soil stands alone.
 * @param {Case} given
 */
export function activeGround(given) {
  const { phi, alpha, theta } = given;
  return mostSevere(ground(given, theta), flag(phi - theta - alpha >= right, NO_WEDGE));
}

/**
 * Check that the wall friction does not exceed φ.
 * @param {Case} given
 */
export function wallFriction({ phi, delta }) {
  return flag(Math.abs(delta) > phi + tolerance, "wall_friction_exceeds_soil");
}

/**
 * Return the status of an active method that takes a wall friction.
 * @param {Case} given
 */
export function active(given) {
  const vertical = flag(given.alpha + given.delta >= right - given.theta, "thrust_vertical");
  return mostSevere(activeGround(given), wallFriction(given), vertical);
}

/**
 * Check the limits of a passive stress field. It has no pole, as a plane wedge has.
 * @param {Case} given
 */
export function passiveField(given) {
  const { phi, alpha, delta, theta } = given;
  const locked = phi >= right || alpha - delta - theta >= right;
  return mostSevere(ground(given, -theta), wallFriction(given), flag(locked, NO_WEDGE));
}

/**
 * Return the values of a case that has no solution.
 * @param {string} status
 * @returns {Values}
 */
export function unsolved(status) {
  return { K: Number.NaN, K_H: Number.NaN, K_V: Number.NaN, status, caution: null };
}

/**
 * Return K with its horizontal and vertical components.
 * @param {number} K
 * @param {number} lean The angle of the thrust below the horizontal.
 * @param {string | null} caution
 * @returns {Values}
 */
export function solved(K, lean, caution = null) {
  return { K, K_H: K * cos(lean), K_V: K * sin(lean), status: OK, caution };
}
