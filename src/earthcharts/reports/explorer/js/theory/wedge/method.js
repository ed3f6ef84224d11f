// Computes the trial wedge's K = 2P / (1 − kv) on a wall of unit height, as in theory/wedge/method.py.

import { atan2, clamp, mohrAngle, RADIAN, tan } from "../../core/angles.js";
import { constants } from "../../core/facts.js";
import * as coulomb from "../coulomb.js";
import * as status from "../status.js";
import { criticalWedge, makeWedge, slipSurface } from "./equilibrium.js";

/** @import { Case } from "../../core/angles.js" */
/** @import { Point, Wedge } from "./equilibrium.js" */

const { right, tolerance } = constants;
/** A passive slip surface that turns further than this, in degrees times tan φ, is cautioned. */
const LARGEST_TURN = 8;
/** Where the ground falls at more than this share of φ, any turn is cautioned. */
const STEEP_SHARE = 0.9;

/**
 * Return the status of a failure that no plane through the foot can show, or "ok".
 * @param {Case} given
 * @param {Wedge} wedge
 */
function otherFailure({ phi, alpha, omega, delta }, { sense, farSlope }) {
  if (Math.abs(omega) >= right || Math.abs(alpha - omega) >= right) return status.NO_WEDGE;
  if ((-sense * farSlope) / RADIAN > phi + tolerance) return status.SLOPE;
  if (Math.abs(delta) > phi + tolerance) return "wall_friction_exceeds_soil";
  return status.flag(Math.abs(alpha) >= right, status.NO_WEDGE);
}

/**
 * Return whether the ground is an endless slope, driven downhill and steeper than φ − θ. Below some depth no cohesion
 * holds it.
 * @param {Case} given
 * @param {Wedge} wedge
 */
function slidesAtDepth({ phi, theta }, { sense, farSlope }) {
  const slope = (sense * farSlope) / RADIAN;
  return slope > tolerance && slope + theta > phi + tolerance;
}

/**
 * Return the height of the ground at x.
 * @param {Wedge} wedge
 * @param {number} x
 */
function groundAt({ ground, farSlope }, x) {
  const [[crestX, crestY], [lastX, lastY]] = [ground[0], ground[ground.length - 1]];
  if (x >= lastX) return lastY + (x - lastX) * Math.tan(farSlope);
  return x <= crestX ? crestY : crestY + ((lastY - crestY) * (x - crestX)) / (lastX - crestX);
}

/**
 * Return whether the real passive slip surface must turn far between the wall and the critical plane, under a slope
 * that ends. It leaves the foot at 45° − φ/2 + α − (Δ + δ)/2, with sin Δ = sin δ / sin φ.
 * @param {Case} given
 * @param {Wedge} wedge
 * @param {number} endX Where the critical plane comes out.
 */
function curvesNearTheWall({ phi, alpha, omega, delta }, wedge, endX) {
  const atWall = 45 - phi / 2 + alpha - (mohrAngle(delta, phi) + delta) / 2;
  const plane = atan2(groundAt(wedge, endX), endX);
  const barelyStands = wedge.ground[0][0] < endX && -omega > STEEP_SHARE * phi;
  return (plane - atWall) * tan(phi) > (barelyStands ? tolerance : LARGEST_TURN);
}

/**
 * Return Coulomb's caution. Under a slope that ends, or where Coulomb has no value, it is judged on the mean slope from
 * the top of the face to the end of the critical plane, limited to ±φ.
 * @param {Case} given
 * @param {Wedge} wedge
 * @param {number} rho
 */
function planeCaution(given, wedge, rho) {
  const passive = wedge.sense < 0;
  const solve = passive ? coulomb.passive : coulomb.active;
  const endless = solve({ ...given, omega: wedge.farSlope ? given.omega : 0 });
  if (wedge.ground.length === 1 && endless.status === status.OK) return endless.caution;
  const endX = slipSurface(wedge, rho)[1][0];
  if (passive && wedge.ground.length > 1 && curvesNearTheWall(given, wedge, endX)) return "plane_surface_passive";
  const [reach, rise] = [endX - wedge.ground[0][0], groundAt(wedge, endX) - 1];
  const mean = solve({ ...given, omega: clamp(reach > 0 ? atan2(rise, reach) : 0, -given.phi, given.phi) });
  return passive && mean.status === status.NO_WEDGE ? "plane_surface_passive" : mean.caution;
}

/**
 * Compute the coefficient of the governing wedge. An active K of 0 means that the soil stands unsupported.
 * @param {Case} given
 * @param {boolean} passive
 */
export function solve(given, passive) {
  const wedge = makeWedge(given, passive);
  const failure = otherFailure(given, wedge);
  if (failure !== status.OK) return status.unsolved(failure);
  const { thrust, rho, status: found } = criticalWedge(wedge);
  if (found !== status.OK) return status.unsolved(found);
  if (thrust <= 0 && passive) return status.unsolved(status.SLOPE);
  if (thrust <= 0 && !given.cohesion_ratio) return status.unsolved(status.NO_WEDGE);
  let caution = null;
  if (slidesAtDepth(given, wedge)) caution = "deep_slip";
  else if (thrust > 0) caution = planeCaution(given, wedge, rho);
  return status.solved((2 * Math.max(thrust, 0)) / (1 - given.kv), given.alpha + wedge.sense * given.delta, caution);
}

/**
 * Return the names of the notes that apply: whether friction alone fails to hold the slope, or the level ground
 * beyond a slope that ends.
 * @param {Case} given
 * @param {boolean} passive
 */
export function notes({ phi, omega, theta, slope_height }, passive) {
  const onSlope = Math.max(Math.abs(omega), Math.abs(omega + (passive ? -theta : theta)));
  const beyond = Number.isFinite(slope_height) ? Math.abs(theta) : 0;
  return Math.max(onSlope, beyond) > phi + tolerance ? ["slope_needs_check"] : [];
}

/**
 * Return the governing wedge of a solved case, for the drawing.
 * @param {Case} given
 * @param {boolean} passive
 * @returns {{rho: number, surface: Point[]}} ρ in degrees, and the corners of the slip surface from the foot.
 */
export function governingWedge(given, passive) {
  const wedge = makeWedge(given, passive);
  const { rho } = criticalWedge(wedge);
  return { rho: rho / RADIAN, surface: slipSurface(wedge, rho) };
}
