// Earth pressure at rest, as in theory/methods/jaky.py and theory/methods/usace.py.

import { atan2, cos, makeCase, sin } from "../core/angles.js";
import { constants } from "../core/facts.js";
import * as coulomb from "./coulomb.js";
import { solved } from "./status.js";

/** @import { Case } from "../core/angles.js" */

/**
 * K_0 = (1 − sin φ) OCR^sin φ (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4). It is empirical, for a
 * vertical wall, level ground and OCR ≥ 1.
 * @param {Case} given
 */
export function jaky({ phi, ocr }) {
  return solved((1 - sin(phi)) * ocr ** sin(phi), 0);
}

/**
 * No soil can hold more than K_P = (1 + sin φ) / (1 − sin φ).
 * @param {Case} given
 */
export function jakyNotes(given) {
  const exceeds = jaky(given).K * (1 - sin(given.phi)) > 1 + sin(given.phi) + constants.tolerance;
  return exceeds ? ["exceeds_passive"] : [];
}

/**
 * Coulomb's K_A for a smooth wall and φ_d = atan(SMF · tan φ), for |ω| ≤ φ_d (EM 1110-2-2502, paragraph 3-11).
 * @param {Case} given
 */
export function usace({ phi, alpha, omega }) {
  const developed = atan2(constants.mobilised * sin(phi), cos(phi));
  return { ...coulomb.active(makeCase({ phi: developed, alpha, omega })), caution: null };
}
