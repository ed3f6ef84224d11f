// Finds the plane on which Coulomb's wedge slides, for the drawing.

import { cos, sin } from "../core/angles.js";
import * as coulomb from "./coulomb.js";
import { OK } from "./status.js";
import { ACTIVE_SIGN, PASSIVE_SIGN } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */

/** Each keeps two thirds of the range, which leaves under 0.0001°. */
const NARROWINGS = 40;

/**
 * Return the angle ρ above the horizontal of the plane through the foot that gives the greatest active thrust, or the
 * least passive one. By the triangle of forces, with s = −1 if active and +1 if passive:
 *
 *     P ∝ cos(ρ − α) / sin(ρ − ω) · sin(ρ + s(φ − θ)) / cos(ρ − α + s(φ + δ))
 *
 * @param {string} state
 * @param {Case} given
 * @returns {number | null} Null where Coulomb has no solution, and without friction, when all planes are alike.
 */
export function criticalPlane(state, given) {
  const { phi, alpha, omega, delta, theta } = given;
  const passive = state === "passive";
  if (!phi || (passive ? coulomb.passive : coulomb.active)(given).status !== OK) return null;
  const sign = passive ? PASSIVE_SIGN : ACTIVE_SIGN;
  /** @param {number} rho */
  const thrust = (rho) =>
    ((cos(rho - alpha) / sin(rho - omega)) * sin(rho + sign * (phi - theta))) / cos(rho - alpha + sign * (phi + delta));
  let low = passive ? omega : phi - theta;
  let high = passive ? 90 + alpha - phi - delta : 90 + alpha;
  for (let i = 0; i < NARROWINGS; i++) {
    const third = (high - low) / 3;
    if (sign * thrust(low + third) < sign * thrust(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}
