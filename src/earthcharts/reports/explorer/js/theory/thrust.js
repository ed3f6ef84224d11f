// Places the thrust in an earthquake, as theory/thrust.py does.

import { constants } from "../core/facts.js";

/**
 * Return the height of a seismic thrust as a share of H: z = [P_A z_A + (P_AE − P_A) · 0.6 H] / P_AE (Das eq. 7.49).
 * If the earthquake adds nothing, z stays z_A.
 * @param {number} total
 * @param {number} still The thrust with kh = 0.
 * @param {number} stillHeight
 */
export function seismicHeight(total, still, stillHeight) {
  if (!(still > 0)) return constants.incrementHeight;
  if (total <= still) return stillHeight;
  return (still * stillHeight + (total - still) * constants.incrementHeight) / total;
}
