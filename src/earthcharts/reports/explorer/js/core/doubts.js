// Numbers that are legal, but probably not what was meant, as in core/input_warnings.py. Each gives a list of sentences.

import { RADIAN } from "./angles.js";
import { constants, facts, fill } from "./facts.js";
import { brief, fixed } from "./numbers.js";

/** @param {number} phi */
export function phiDoubts(phi) {
  if (!(phi > 0 && phi <= Math.PI / 2)) return [];
  return [fill(facts.sentences.radians, { phi: brief(phi), degrees: fixed(phi / RADIAN, 1) })];
}

/**
 * @param {string} state
 * @param {import("./terms.js").Term} delta
 */
export function deltaDoubts(state, delta) {
  const doubts = [];
  const size = Math.abs(delta.fixed);
  if (size > 0 && size < 1 && !delta.share) doubts.push(fill(facts.sentences.deltaAsShare, { delta: brief(size) }));
  if (state === "passive" && delta.fixed + delta.share < 0) doubts.push(facts.sentences.negativePassiveDelta);
  return doubts;
}

/**
 * @param {number} weight
 * @param {import("./facts.js").Units} units
 */
export function weightDoubts(weight, units) {
  /** @param {[number, number]} range */
  const within = ([low, high]) => weight >= low && weight <= high;
  const values = { value: brief(weight), weight: brief(weight * constants.gravity, 3) };
  if (!within(units.usualWeights)) {
    const usualElsewhere = Object.values(facts.units).some((other) => within(other.usualWeights));
    return [fill(usualElsewhere ? units.doubts.otherUnits : units.doubts.unusual, values)];
  }
  return units.doubts.tonnes && within(constants.tonnes) ? [fill(units.doubts.tonnes, values)] : [];
}
