// Computes Coulomb's plane wedge, and in an earthquake Mononobe and Okabe's, as in theory/methods/coulomb.py.

import { cos, root, sin } from "../core/angles.js";
import { constants } from "../core/facts.js";
import { activeFace } from "./rankine.js";
import * as status from "./status.js";
import { ACTIVE_SIGN, coefficient, fanAngle, PASSIVE_SIGN, passiveFloor } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */

export const SECOND_SLIP_PLANE = "second_slip_plane";
const { activeLimit, passiveLimit, right, tolerance } = constants;

/**
 * Evaluate Benson's equation (Das eq. 7.26), and Das eq. 7.43 when θ > 0. `status.active` gives its range.
 *
 *     K_A = cos²(φ − θ − α) / (cos θ cos²α cos(α + δ + θ) [1 + √R]²)
 *     R   = sin(φ + δ) sin(φ − θ − ω) / (cos(α + δ + θ) cos(α − ω))
 *
 * @param {Case} given
 */
function activeFormula({ phi, alpha, omega, delta, theta }) {
  const ratio = (sin(phi + delta) * sin(phi - (omega + theta))) / (cos(alpha + delta + theta) * cos(alpha - omega));
  const divisor = cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root(ratio)) ** 2;
  return cos(phi - theta - alpha) ** 2 / divisor;
}

/**
 * Return the caution on an active value, or null. A curved surface is cautioned where the stress field is a fan and
 * gives much more. A second slip plane forms where the face is both flatter than Rankine's outer slip plane and rougher
 * than his obliquity.
 * @param {Case} given
 * @param {number} K
 */
function activeCaution(given, K) {
  if (fanAngle(ACTIVE_SIGN, given) > 0 && coefficient(ACTIVE_SIGN, given) / K > activeLimit) {
    return "plane_surface_active";
  }
  const { phi, alpha, omega, delta, theta } = given;
  const { obliquity, eta } = activeFace(phi, alpha + theta, omega + theta);
  return Math.min(alpha + theta - eta, delta - obliquity) > tolerance ? SECOND_SLIP_PLANE : null;
}

/**
 * Compute the active coefficient. The soil slides down the wall, so the thrust acts at α + δ below the horizontal.
 * @param {Case} given
 */
export function active(given) {
  const found = status.active(given);
  if (found !== status.OK) return status.unsolved(found);
  const K = activeFormula(given);
  return status.solved(K, given.alpha + given.delta, activeCaution(given, K));
}

/**
 * Evaluate Das eq. 7.71 with the root moved to the numerator, which removes its 0/0 at φ + α − θ = 90°. It holds for
 * |ω| ≤ φ, θ − ω ≤ φ, |δ| ≤ φ, φ + δ + ω − α < 90° and α − δ − θ < 90°.
 *
 *     K_P = cos²(ω − α) [√cos(δ − α + θ) + √(sin(φ + δ) sin(φ + ω − θ) / cos(ω − α))]²
 *           / (cos θ cos²α cos²(φ + δ + ω − α))
 *
 * @param {Case} given
 */
function passiveFormula({ phi, alpha, omega, delta, theta }) {
  const opening = cos(omega - alpha);
  const top = root(cos(delta - alpha + theta)) + root(sin(phi + delta)) * root(sin(phi + omega - theta) / opening);
  return ((top * (opening / cos(alpha))) / cos(phi + delta + omega - alpha)) ** 2 / cos(theta);
}

/**
 * Compute the passive coefficient. The soil rises along the wall, so the thrust acts at α − δ below the horizontal.
 * @param {Case} given
 */
export function passive(given) {
  const { phi, alpha, omega, delta, theta } = given;
  const lean = alpha - delta;
  const locked = status.flag(phi + omega - lean >= right || lean - theta >= right, status.NO_WEDGE);
  const found = status.mostSevere(status.ground(given, -theta), status.wallFriction(given), locked);
  if (found !== status.OK) return status.unsolved(found);
  const K = passiveFormula(given);
  const tooHigh = K > passiveLimit * coefficient(PASSIVE_SIGN, given) && K > passiveLimit * passiveFloor(given);
  return status.solved(K, lean, tooHigh ? "plane_surface_passive" : null);
}
