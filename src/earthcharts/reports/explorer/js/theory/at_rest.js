// Computes earth pressure at rest, as in theory/methods/jaky.py and theory/methods/usace.py.

import { atan2, cos, makeCase, sin } from "../core/angles.js";
import { constants } from "../core/facts.js";
import * as coulomb from "./coulomb.js";
import { flag, ground, mostSevere, OK, solved, unsolved } from "./status.js";

/** @import { Case } from "../core/angles.js" */

/**
 * Compute K_0 = (1 − sin φ) OCR^sin φ (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4). It is empirical, for
 * a vertical wall and OCR ≥ 1. Rising ground multiplies K_H by 1 + sin ω (EN 1997-1, 9.5.2), and an earthquake under
 * level ground adds Wood's 2 kh.
 * @param {Case} given
 */
export function jaky(given) {
  const { phi, omega, kh, ocr, theta } = given;
  const sloping = Math.abs(omega) > constants.tolerance;
  const outside = sloping && (omega < 0 || kh > 0);
  const status = mostSevere(ground(given, sloping ? 0 : theta), flag(outside, "out_of_range"));
  if (status !== OK) return unsolved(status);
  return solved(((1 - sin(phi)) * ocr ** sin(phi) * (1 + sin(omega)) + 2 * kh) / cos(omega), omega);
}

/**
 * Return the names of the notes that apply to Jaky's value. No soil can hold more than K_P = (1 + sin φ) / (1 − sin φ).
 * @param {Case} given
 */
export function jakyNotes(given) {
  const level = jaky(makeCase({ phi: given.phi, ocr: given.ocr })).K;
  const exceeds = level * (1 - sin(given.phi)) > 1 + sin(given.phi) + constants.tolerance;
  return [...(exceeds ? ["exceeds_passive"] : []), ...(given.kh > 0 ? ["upper_estimate"] : [])];
}

/**
 * Compute K_0 as Coulomb's K_A for a smooth wall and φ_d = atan(SMF · tan φ), for |ω| ≤ φ_d (EM 1110-2-2502, paragraph
 * 3-11).
 * @param {Case} given
 */
export function usace({ phi, alpha, omega }) {
  const developed = atan2(constants.mobilised * sin(phi), cos(phi));
  return { ...coulomb.active(makeCase({ phi: developed, alpha, omega })), caution: null };
}
