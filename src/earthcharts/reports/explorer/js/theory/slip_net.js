// Traces the two families of slip lines of a solved field, for the drawing.
// The foot of the face is the origin, the soil is to the right, y is upward, and H is 1.

import { clamp, RADIAN, tan } from "../core/angles.js";
import { describeField } from "./slip_line.js";

/** @import { Case } from "../core/angles.js" */
/** @typedef {[number, number]} Point */

/** The length of a step, as a share of the distance from the top of the wall. */
const STEP = 0.03;
const MAX_STEPS = 400;
/** In wall heights from the top of the wall. A line ends when it comes this close, or goes this far. */
const RADIUS = { min: 0.02, max: 40 };
/** The lines that run from the wall to the ground, by the share of H at which each starts. */
const DEPTHS = [0.2, 0.4, 0.6, 0.8];
const CROSS_LINES = 9;

/**
 * Trace the slip lines, which lie at 45° − φ/2 to each side of the major principal stress.
 * @param {number} sign
 * @param {Case} given A case that has a slip-line solution.
 * @returns {{surface: Point[], lines: Point[][], discontinuity: Point[]}} The slip line through the foot, the lines
 *   above it, and the ends of the stress discontinuity if there is one.
 */
export function slipNet(sign, given) {
  const { directionAt, discontinuity } = describeField(sign, given);
  const [crestX, omega] = [-tan(given.alpha), given.omega * RADIAN];
  const wall = (90 - given.alpha + given.omega) * RADIAN;
  const offset = sign * (45 - given.phi / 2) * RADIAN;

  /**
   * Return the angle u of a point: down from the ground, about the top of the wall. It is below 0 above the ground.
   * @param {Point} point
   */
  function angleOf([x, y]) {
    const u = omega - Math.atan2(y - 1, x - crestX);
    return u < wall / 2 - Math.PI ? u + 2 * Math.PI : u;
  }

  /**
   * Follow one line by the midpoint rule until it leaves the soil.
   * @param {Point} start
   * @param {number} family +1 for the lines that run from the wall to the ground, and −1 for those that cross them.
   * @param {number} heading The bearing in which to set out, to within 90°, in radians.
   */
  function trace(start, family, heading) {
    /** @type {(from: Point, at: Point, length: number) => Point} */
    const advance = (from, at, length) => {
      const u = clamp(angleOf(at), 0, wall);
      const bearing = omega - u - directionAt(u) + family * offset;
      heading = Math.cos(bearing - heading) < 0 ? bearing + Math.PI : bearing;
      return [from[0] + length * Math.cos(heading), from[1] + length * Math.sin(heading)];
    };
    const line = [start];
    for (let point = start; line.length < MAX_STEPS; ) {
      const radius = Math.hypot(point[0] - crestX, point[1] - 1);
      if (radius < RADIUS.min || radius > RADIUS.max) break;
      const next = advance(point, advance(point, point, (STEP * radius) / 2), STEP * radius);
      const [from, to] = [angleOf(point), angleOf(next)];
      const inside = clamp(to, 0, wall);
      const share = inside === to ? 1 : (inside - from) / (to - from);
      point = [point[0] + share * (next[0] - point[0]), point[1] + share * (next[1] - point[1])];
      line.push(point);
      if (inside !== to) break;
    }
    return line;
  }

  const surface = trace([0, 0], +1, given.alpha * RADIAN);
  // The field is self-similar about the top of the wall, so the other lines of that family are smaller copies.
  const copies = DEPTHS.map((depth) =>
    surface.map(([x, y]) => /** @type {Point} */ ([crestX + depth * (x - crestX), 1 + depth * (y - 1)])),
  );
  const crossing = evenlyAlong(surface, CROSS_LINES).map((i) => {
    const [[x0, y0], [x1, y1]] = [surface[i - 1], surface[i]];
    return trace(surface[i], -1, Math.atan2(y1 - y0, x1 - x0) + Math.PI / 2);
  });
  const kink = discontinuity === null ? undefined : surface.find((point) => angleOf(point) <= discontinuity);
  return { surface, lines: [...copies, ...crossing], discontinuity: kink ? [[crestX, 1], kink] : [] };
}

/**
 * Return the indices of `count` inner points of a line, about equally far apart.
 * @param {Point[]} line
 * @param {number} count
 */
function evenlyAlong(line, count) {
  const lengths = [0];
  for (let i = 1; i < line.length; i++) {
    lengths.push(lengths[i - 1] + Math.hypot(line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]));
  }
  const spacing = lengths[line.length - 1] / (count + 1);
  const indices = Array.from({ length: count }, (_, k) => lengths.findIndex((length) => length >= (k + 1) * spacing));
  return [...new Set(indices)].filter((i) => i > 0);
}
