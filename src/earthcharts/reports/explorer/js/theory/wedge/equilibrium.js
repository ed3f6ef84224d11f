// Solves the trial wedge in one dry soil, under a slope that may end, as in theory/wedge/equilibrium.py and cracks.py.
//
// For each plane through the foot of the wall, the forces on the soil above it are balanced. The active thrust is the
// largest of the results and the passive thrust the smallest. x runs from the foot into the soil and y upward, and ρ
// is the plane's angle to the horizontal. Lengths are shares of H, the unit weight is 1, and angles are in radians.

import { clamp, RADIAN } from "../../core/angles.js";
import { constants } from "../../core/facts.js";
import { highestPeak } from "../peak.js";
import { NO_WEDGE, OK, SLOPE } from "../status.js";

/** @import { Case } from "../../core/angles.js" */
/** @typedef {[number, number]} Point */

/**
 * @typedef {object} Wedge
 * @property {number} sense +1 when the wedge slides down (active), and −1 when it is pushed up (passive).
 * @property {number} phi
 * @property {number} alpha
 * @property {number} kh
 * @property {number} kv
 * @property {number} cohesion c / γH.
 * @property {number} direction Of the wall's push on the soil, above the horizontal.
 * @property {Point[]} ground The top of the face, and the end of the slope if it has one.
 * @property {number} farSlope The slope of the ground beyond the last of those points.
 *
 * @typedef {{thrust: number, length: number, crack: number}} Trial The plane's length, and the depth of its crack.
 * @typedef {{thrust: number, rho: number, status: string}} Critical
 */

/** How closely the search approaches a jump, or a plane that never meets the ground. */
const EDGE = 1e-8;
/** The number of evenly spaced planes in the first scan. */
const PLANES = 181;
const NO_COSINE = 1e-11;
/** The least share by which a thrust must still grow near the end of the range to count as unbounded. */
const POLE_GROWTH = 1e-3;
/** Where endless ground is taken to end. */
const FAR = 1e10;

/**
 * Return the wedge problem for a case, on the part of the wall down to `depth`.
 * @param {Case} given
 * @param {boolean} passive
 * @returns {Wedge}
 */
export function makeWedge(given, passive, depth = 1) {
  const sense = passive ? -1 : 1;
  const [alpha, omega] = [given.alpha * RADIAN, given.omega * RADIAN];
  const ends = Number.isFinite(given.slope_height);
  /** @type {Point[]} */
  const ground = [[-depth * Math.tan(alpha), depth]];
  if (ends && given.slope_height && Math.abs(given.omega) > constants.tolerance) {
    const rise = Math.sign(omega) * given.slope_height;
    ground.push([ground[0][0] + rise / Math.tan(omega), depth + rise]);
  }
  return {
    sense,
    phi: given.phi * RADIAN,
    alpha,
    kh: given.kh,
    kv: given.kv,
    cohesion: given.cohesion_ratio,
    direction: alpha + sense * given.delta * RADIAN,
    ground,
    farSlope: ends ? 0 : omega,
  };
}

/**
 * Return the lean of the cracks from the vertical, toward the wall. They are parallel to the face. But soil that cannot
 * pull rests on a battered face, so there they are vertical, on planes up to ρ = 45° + (φ + α)/2.
 * @param {Wedge} wedge
 * @param {number} rho
 */
function crackLean(wedge, rho) {
  return wedge.alpha > 0 && rho <= steepestWithVerticalCracks(wedge) ? 0 : wedge.alpha;
}

/**
 * Return the steepest plane whose cracks are vertical behind a battered face.
 * @param {Wedge} wedge
 */
function steepestWithVerticalCracks({ phi, alpha }) {
  return Math.min(Math.PI / 4 + (phi + alpha) / 2, Math.PI / 2 - 1e-3);
}

/**
 * Return whether the soil can crack: only an active wedge with cohesion gains thrust by it.
 * @param {Wedge} wedge
 */
function canCrack({ sense, cohesion }) {
  return sense > 0 && cohesion > 0;
}

/**
 * Balance the wedge above the plane at ρ, with the crack that gives the greatest thrust (Lu and Yuan eq. 16):
 *
 *     P cos(ρ − φ − α − δ) = W [(1 − kv) sin(ρ − φ) + kh cos(ρ − φ)] − c L cos φ
 *
 * In the passive state φ, δ, kh and c change sign. The soil is cut into columns along the cracks. Their height is
 * linear between the corners of the ground, so the right-hand side is a parabola in L there, and its top is exact.
 * @param {Wedge} wedge
 * @param {number} rho
 * @returns {Trial}
 */
export function tryPlane(wedge, rho) {
  const { sense, phi, kh, kv, cohesion, direction, ground, farSlope } = wedge;
  const cracks = canCrack(wedge);
  const shear = Math.tan(cracks ? crackLean(wedge, rho) : wedge.alpha);
  const axis = rho - sense * phi;
  const drivePerWeight = (1 - kv) * Math.sin(axis) + sense * kh * Math.cos(axis);
  // A point's column is x + shear · y. Along the plane, that grows by `run` for each unit of length.
  const run = Math.cos(rho) + shear * Math.sin(rho);
  const [slope, holdPerColumn] = [Math.sin(rho) / run, (sense * cohesion * Math.cos(phi)) / run];

  let y = ground[0][1];
  let x = y * (shear - Math.tan(wedge.alpha));
  // Columns with x < 0 rest on the face. Their weight is the area under the ground, less this triangle of wall.
  let weight = (x * y) / 2;
  let best = { force: Number.NEGATIVE_INFINITY, x: 0, cover: 0 };
  for (let i = 1; i <= ground.length; i++) {
    const isLast = i === ground.length;
    const toY = isLast ? y + FAR * Math.sin(farSlope) : ground[i][1];
    const toX = isLast ? x + FAR * (Math.cos(farSlope) + shear * Math.sin(farSlope)) : ground[i][0] + shear * toY;
    const groundSlope = (toY - y) / (toX - x);
    if (x < 0) {
      const width = Math.min(toX, 0) - x;
      weight += width * (y + (groundSlope * width) / 2);
      [x, y] = [x + width, y + groundSlope * width];
    }
    if (toX <= 0) continue;
    const [cover, taper] = [y - slope * x, slope - groundSlope];
    const comesOut = taper > 0 && cover / taper <= toX - x;
    const width = comesOut ? cover / taper : toX - x;
    /** @param {number} part How far into this stretch the plane ends. */
    const endAt = (part) => {
      const force = drivePerWeight * (weight + part * (cover - (taper * part) / 2)) - holdPerColumn * (x + part);
      if (force > best.force) best = { force, x: x + part, cover: cover - taper * part };
    };
    if (cracks) {
      endAt(0);
      endAt(clamp((cover - holdPerColumn / drivePerWeight) / taper || 0, 0, width));
    }
    if (cracks || comesOut || isLast) endAt(width);
    if (comesOut) break;
    weight += width * (cover - (taper * width) / 2);
    [x, y] = [toX, toY];
  }
  return { thrust: best.force / Math.cos(axis - direction), length: best.x / run, crack: cracks ? best.cover : 0 };
}

/**
 * Return the corners of the surface that slides at ρ: the foot, the end of the plane, and the top of any crack.
 * @param {Wedge} wedge
 * @param {number} rho
 * @returns {Point[]}
 */
export function slipSurface(wedge, rho) {
  const { length, crack } = tryPlane(wedge, rho);
  const [x, y] = [length * Math.cos(rho), length * Math.sin(rho)];
  /** @type {Point[]} */
  const corners = [
    [0, 0],
    [x, y],
  ];
  if (crack > 1e-6) corners.push([x - crack * Math.tan(crackLean(wedge, rho)), y + crack]);
  return corners;
}

/**
 * Return the planes of the first scan: evenly spaced, and to both sides of each angle at which the thrust may jump.
 * There are none if no plane lets the wall's push hold a wedge.
 * @param {Wedge} wedge
 * @param {number} count
 */
function planesToScan(wedge, count) {
  const corners = wedge.ground.map(([x, y]) => Math.atan2(y, x));
  const middle = wedge.direction + wedge.sense * wedge.phi;
  const low = Math.max(Math.min(...corners, wedge.farSlope), middle - Math.PI / 2);
  const high = Math.min(corners[0], middle + Math.PI / 2);
  if (high - low < 4 * EDGE) return [];
  const jumps = [...corners, wedge.farSlope];
  if (canCrack(wedge) && wedge.alpha > 0) jumps.push(steepestWithVerticalCracks(wedge));
  const planes = [];
  for (let i = 0; i < count; i++) planes.push(low + EDGE + ((high - low - 2 * EDGE) * i) / (count - 1));
  for (const jump of jumps) {
    if (jump > low + 4 * EDGE && jump < high - 4 * EDGE) planes.push(jump - EDGE, jump + EDGE);
  }
  return planes.sort((a, b) => a - b);
}

/**
 * Find the governing plane through the foot, and its thrust.
 * @param {Wedge} wedge
 * @returns {Critical}
 */
export function criticalWedge(wedge, planeCount = PLANES) {
  const { sense, direction, farSlope } = wedge;
  /** @type {(status: string) => Critical} */
  const unsolved = (status) => ({ thrust: Number.NaN, rho: Number.NaN, status });
  if (direction > 0 && Math.cos(direction + sense * Math.atan2(wedge.kh, 1 - wedge.kv)) < NO_COSINE) {
    return unsolved(sense > 0 ? "thrust_vertical" : NO_WEDGE);
  }
  const planes = planesToScan(wedge, planeCount);
  if (!planes.length) return unsolved(NO_WEDGE);
  /** @param {number} rho */
  const objective = (rho) => sense * tryPlane(wedge, rho).thrust;
  const { x: rho, value } = highestPeak(objective, planes, 3 * EDGE);

  // The thrust can have a pole only where the plane never meets the ground, or where the wall's push is parallel to
  // the soil's reaction. It may have a limit there instead, and a step away tells which.
  const [low, high] = [planes[0] - EDGE, planes[planes.length - 1] + EDGE];
  const end = rho - low < high - rho ? low : high;
  const isEndless = Math.abs(end - farSlope) < EDGE;
  const isParallel = Math.abs(Math.cos(end - sense * wedge.phi - direction)) < EDGE;
  if ((isEndless || isParallel) && Math.abs(rho - end) < 2 * EDGE && value > 0) {
    const [near, far] = [objective(end + 10 * (rho - end)), objective(end + 100 * (rho - end))];
    const isUnbounded = value - near > Math.max(2 * Math.abs(near - far), POLE_GROWTH * value);
    if (isUnbounded) return unsolved(isEndless ? SLOPE : NO_WEDGE);
  }
  return Number.isFinite(value) ? { thrust: sense * value, rho, status: OK } : unsolved(NO_WEDGE);
}
