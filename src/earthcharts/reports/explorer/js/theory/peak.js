// Finds the maximum of a function of one variable.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** @typedef {{x: number, value: number}} Peak */

/**
 * Find the maximum of a function with one peak between `low` and `high`, by golden-section search.
 * @param {(x: number) => number} objective
 * @param {number} low
 * @param {number} high
 * @param {number} tolerance The width of the interval at which the search stops.
 * @returns {Peak}
 */
export function goldenSection(objective, low, high, tolerance) {
  /** @type {(x: number) => Peak} */
  const at = (x) => ({ x, value: objective(x) });
  let [left, right] = [at(high - GOLDEN * (high - low)), at(low + GOLDEN * (high - low))];
  while (high - low > tolerance) {
    if (left.value >= right.value) {
      high = right.x;
      right = left;
      left = at(high - GOLDEN * (high - low));
    } else {
      low = left.x;
      left = right;
      right = at(low + GOLDEN * (high - low));
    }
  }
  return left.value >= right.value ? left : right;
}

/**
 * Find the maximum of a function that may have several peaks: scan it, and refine each peak of the scan.
 * @param {(x: number) => number} objective
 * @param {number[]} scan In rising order. The function may jump only between points less than `tolerance` apart.
 * @param {number} tolerance
 * @returns {Peak} The value is −∞ if the function is NaN everywhere.
 */
export function highestPeak(objective, scan, tolerance) {
  const values = scan.map(objective);
  let best = { x: scan[0], value: Number.NEGATIVE_INFINITY };
  for (let i = 0; i < scan.length; i++) {
    if (values[i] > best.value) best = { x: scan[i], value: values[i] };
    // Each side is refined on its own, since the peak may be at the edge of a jump.
    for (const side of [-1, 1]) {
      const [near, far] = [i + side, i - side];
      if (near < 0 || near >= scan.length || Math.abs(scan[near] - scan[i]) < tolerance) continue;
      const isEdge = far < 0 || far >= scan.length || Math.abs(scan[far] - scan[i]) < tolerance;
      const isPeak = isEdge
        ? values[i] > values[near]
        : values[i] >= Math.max(values[near], values[far]) && values[i] > Math.min(values[near], values[far]);
      if (!isPeak) continue;
      const peak = goldenSection(objective, Math.min(scan[i], scan[near]), Math.max(scan[i], scan[near]), tolerance);
      if (peak.value > best.value) best = peak;
    }
  }
  return best;
}
