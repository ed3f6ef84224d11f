// Computes Rankine's state under an endless slope on an inclined face (Chu, 1991), as in theory/methods/rankine.py.

import { atan2, cos, mohrAngle, root, sin } from "../core/angles.js";
import { constants } from "../core/facts.js";
import * as status from "./status.js";

/** @import { Case } from "../core/angles.js" */

/**
 * Return the obliquity of the active stress on the face (Das eq. 7.15), and η (eq. 8.1), for |ω| ≤ φ:
 *
 *     tan(obliquity) = sin φ sin ψ / (1 − sin φ cos ψ),  with ψ = asin(sin ω / sin φ) − ω + 2α
 *     η = 45° + ω/2 − φ/2 − ½ asin(sin ω / sin φ)
 *
 * @param {number} phi
 * @param {number} alpha
 * @param {number} omega
 */
export function activeFace(phi, alpha, omega) {
  const turn = mohrAngle(omega, phi) - omega;
  const psi = turn + 2 * alpha;
  return { obliquity: atan2(sin(phi) * sin(psi), 1 - sin(phi) * cos(psi)), eta: 45 - (phi + turn) / 2 };
}

/**
 * Compute the thrust of a traction that is given as shares of the mean stress, itself a share of γ × the normal depth.
 * @param {Case} given
 * @param {{normal: number, shear: number, meanStress: number}} stress
 */
function onTheFace({ alpha, omega, theta }, { normal, shear, meanStress }) {
  const traction = cos(omega - alpha) * Math.hypot(normal, shear) * meanStress;
  return status.solved(traction / (cos(alpha) ** 2 * cos(theta)), alpha + atan2(shear, normal));
}

/**
 * Compute the active coefficient by Das eq. 7.17, for |ω| ≤ φ, with ψ = asin(sin ω / sin φ) − ω + 2α. An earthquake
 * adds θ to α and ω.
 *
 *     K_A = cos(ω − α) √(1 + sin²φ − 2 sin φ cos ψ) / [cos²α (cos ω + √(sin²φ − sin²ω))]
 *
 * @param {Case} given
 */
export function active(given) {
  const { phi, alpha, omega, theta } = given;
  const found = status.activeGround(given);
  if (found !== status.OK) return status.unsolved(found);
  const [face, slope] = [alpha + theta, omega + theta];
  const psi = mohrAngle(slope, phi) - (slope - 2 * face);
  return onTheFace(given, {
    normal: 1 - sin(phi) * cos(psi),
    shear: sin(phi) * sin(psi),
    meanStress: 1 / (cos(slope) + root(sin(phi + slope) * sin(phi - slope))),
  });
}

/**
 * Compute the passive coefficient. This is Das eq. 7.67 for a vertical face, with ψ = asin(sin ω / sin φ) + ω − 2α. An
 * earthquake takes θ from α and ω.
 *
 *     K_P = cos(ω − α) √(1 + sin²φ + 2 sin φ cos ψ) (cos ω + √(sin²φ − sin²ω)) / (cos²α cos²φ)
 *
 * @param {Case} given
 */
export function passive(given) {
  const { phi, alpha, omega, theta } = given;
  const found = status.mostSevere(status.ground(given, -theta), status.flag(phi >= constants.right, status.NO_WEDGE));
  if (found !== status.OK) return status.unsolved(found);
  const [face, slope] = [alpha - theta, omega - theta];
  const psi = mohrAngle(slope, phi) + (slope - 2 * face);
  return onTheFace(given, {
    normal: 1 + sin(phi) * cos(psi),
    shear: sin(phi) * sin(psi),
    meanStress: (cos(slope) + root(sin(phi + slope) * sin(phi - slope))) / cos(phi) ** 2,
  });
}
