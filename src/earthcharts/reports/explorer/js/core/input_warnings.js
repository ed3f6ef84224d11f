// Warns of numbers that are valid, but probably not what was meant, as core/input_warnings.py does.

import { RADIAN } from "./angles.js";
import { constants, facts, fill } from "./facts.js";
import { fixed, significant } from "./numbers.js";

/**
 * Return a warning if φ looks like radians.
 * @param {number} phi
 */
export function phiWarnings(phi) {
  if (!(phi > 0 && phi <= Math.PI / 2)) return [];
  return [fill(facts.messages.radians, { phi: significant(phi), degrees: fixed(phi / RADIAN, 1) })];
}

/**
 * Return a warning if δ looks like a share of φ, and one if a passive δ is negative.
 * @param {string} state
 * @param {import("./terms.js").Term} delta
 */
export function deltaWarnings(state, delta) {
  const warnings = [];
  const size = Math.abs(delta.fixed);
  if (size > 0 && size < 1 && !delta.share)
    warnings.push(fill(facts.messages.deltaAsShare, { delta: significant(size) }));
  if (state === "passive" && delta.fixed + delta.share < 0) warnings.push(facts.messages.negativePassiveDelta);
  return warnings;
}

/**
 * Return a warning if the unit weight is unusual, or looks like a value in other units.
 * @param {number} weight
 * @param {import("./facts.js").Units} units
 */
export function unitWeightWarnings(weight, units) {
  /** @param {[number, number]} range */
  const within = ([low, high]) => weight >= low && weight <= high;
  const values = { value: significant(weight), weight: significant(weight * constants.gravity, 3) };
  if (!within(units.usualWeights)) {
    const usualElsewhere = Object.values(facts.units).some((other) => within(other.usualWeights));
    return [fill(usualElsewhere ? units.warnings.otherUnits : units.warnings.unusual, values)];
  }
  return units.warnings.tonnes && within(constants.tonnes) ? [fill(units.warnings.tonnes, values)] : [];
}
