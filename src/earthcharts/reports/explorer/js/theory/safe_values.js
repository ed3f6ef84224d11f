// Finds the slip-line value to show beside a plane wedge's, as theory/safe_values.py does.

import { constants } from "../core/facts.js";
import * as coulomb from "./coulomb.js";
import * as slipLine from "./slip_line.js";
import { OK } from "./status.js";
import { ACTIVE_SIGN, fieldNotes } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */
/** @import { Values } from "./status.js" */
/** @typedef {{given: Case, values: Values}} Bound A simpler case that is nowhere more favourable, with its values. */

/**
 * Solve by slip lines the closest case without cohesion whose endless slope is nowhere more favourable than the ground.
 * The soil between the two only helps the wall if it stands by friction. If it does not, there is no such bound.
 * @param {Case} given
 * @param {boolean} passive
 * @returns {Bound | undefined}
 */
export function slipLineBound(given, passive) {
  const { phi, omega, theta, slope_height } = given;
  const slopes = slope_height > 0 ? [omega] : [];
  if (Number.isFinite(slope_height)) slopes.push(0);
  const tilt = passive ? -theta : theta;
  const isTooSteep = slopes.some(
    (slope) => Math.max(Math.abs(slope), Math.abs(slope + tilt)) > phi + constants.tolerance,
  );
  if (isTooSteep) return undefined;
  const worstSlope = passive ? Math.min(...slopes) : Math.max(...slopes);
  const simpler = { ...given, omega: worstSlope, cohesion_ratio: 0, slope_height: Number.POSITIVE_INFINITY };
  const values = passive ? slipLine.passive(simpler) : slipLine.active(simpler);
  return values.status === OK ? { given: simpler, values } : undefined;
}

/**
 * Return the active slip-line values where their field has a discontinuity and they are far above Coulomb's. Any method
 * but Coulomb's wedge gets nothing.
 * @param {import("../core/facts.js").Method} method
 * @param {Case} given
 */
export function linearPressure({ state, name }, given) {
  const isPlainWedge = name === "wedge" && !given.cohesion_ratio && !Number.isFinite(given.slope_height);
  if (state !== "active" || !(name === "coulomb" || isPlainWedge)) return undefined;
  if (!fieldNotes(ACTIVE_SIGN, given).includes("discontinuity")) return undefined;
  const field = slipLine.active(given);
  return field.K_H > constants.linearPressureLimit * coulomb.active(given).K_H ? field : undefined;
}
