// Computes Eurocode 7's numerical procedure (EN 1997-1:2004, Annex C.2), as in theory/methods/annex_c.py.

import { cos, tan } from "../core/angles.js";
import { constants } from "../core/facts.js";
import * as coulomb from "./coulomb.js";
import * as status from "./status.js";
import { ACTIVE_SIGN, coefficient, PASSIVE_SIGN } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */

/** K_c is cautioned when it exceeds the safe value by more than this share. */
const COHESION_EXCESS = 0.02;

/**
 * Compute K and its status. No field within the soil's strength can outdo Coulomb's plane. Where the formula does, it
 * has no field.
 * @param {number} sign
 * @param {Case} given
 * @param {{limits: string, plane: number, caution: string | null}} known
 */
function solve(sign, given, { limits, plane, caution }) {
  const K = coefficient(sign, given);
  const noField = sign * (K / plane - 1) > constants.fieldRounding || !Number.isFinite(K);
  const found = status.mostSevere(limits, status.flag(noField, status.NO_FIELD));
  if (found !== status.OK) return status.unsolved(found);
  return status.solved(K, given.alpha - sign * given.delta, caution);
}

/**
 * Compute the active coefficient. A second slip plane forms where it does in Coulomb's wedge.
 * @param {Case} given
 */
export function active(given) {
  const plane = coulomb.active(given);
  const caution = plane.caution === coulomb.SECOND_SLIP_PLANE ? plane.caution : null;
  return solve(ACTIVE_SIGN, given, { limits: plane.status, plane: plane.K, caution });
}

/**
 * Compute the passive coefficient.
 * @param {Case} given
 */
export function passive(given) {
  const plane = coulomb.passive(given).K;
  return solve(PASSIVE_SIGN, given, { limits: status.passiveField(given), plane, caution: null });
}

/**
 * Return K_γ = K cos²α cos δ, the normal stress on the face over γd.
 * @param {number} sign
 * @param {Case} given
 */
function weightCoefficient(sign, given) {
  return coefficient(sign, given) * cos(given.alpha) ** 2 * cos(given.delta);
}

/**
 * Return K_n = K_γ cos θ / (cos(ω − sθ) cos(ω − α)), the normal stress on the wall for a unit normal stress on the
 * ground.
 * @param {number} sign
 * @param {Case} given
 */
function normalCoefficient(sign, given) {
  const { alpha, omega, theta } = given;
  return (weightCoefficient(sign, given) * cos(theta)) / (cos(omega - sign * theta) * cos(omega - alpha));
}

/**
 * Return K_c = s (K_n − 1) cot φ, which is 0/0 at φ = 0 and is taken close to it.
 * @param {number} sign
 * @param {Case} given
 */
function cohesionCoefficient(sign, given) {
  const phi = Math.max(given.phi, constants.leastPhi);
  return (sign * (normalCoefficient(sign, { ...given, phi }) - 1)) / tan(phi);
}

/**
 * Return the safe K_c if the standard's is materially above it. The safe one is that of a load normal to the ground,
 * which has the K_n of level ground behind a face at α − ω.
 * @param {number} sign
 * @param {Case} given
 */
export function safeCohesion(sign, given) {
  const standard = cohesionCoefficient(sign, given);
  const safe = cohesionCoefficient(sign, { ...given, alpha: given.alpha - given.omega, omega: 0, kh: 0, theta: 0 });
  return standard > 0 && standard > (1 + COHESION_EXCESS) * safe ? safe : undefined;
}

/**
 * Return K_γ, K_q = K_γ cos ω / cos(ω − α), K_c and K_n.
 * @param {number} sign
 * @param {Case} given
 */
export function extras(sign, given) {
  return {
    K_gamma: weightCoefficient(sign, given),
    K_q: (weightCoefficient(sign, given) * cos(given.omega)) / cos(given.omega - given.alpha),
    K_c: cohesionCoefficient(sign, given),
    K_n: normalCoefficient(sign, given),
  };
}
