// Does trigonometry in degrees, by the same steps as core/angles.py, so that both round alike.

export const RADIAN = Math.PI / 180;

/**
 * One case, as in core/case.py, with its inertia angle θ. Angles are in degrees.
 * @typedef {object} Case
 * @property {number} phi
 * @property {number} alpha
 * @property {number} omega
 * @property {number} delta
 * @property {number} kh
 * @property {number} kv
 * @property {number} ocr
 * @property {number} cohesion_ratio c / γH.
 * @property {number} slope_height As a share of H. It is infinite if the slope has no end.
 * @property {number} theta
 */

/**
 * Return the sine of an angle in degrees.
 * @param {number} angle
 */
export function sin(angle) {
  const t = Math.tan(angle * (RADIAN / 2));
  return t * (2 / (t * t + 1));
}

/**
 * Return the cosine of an angle in degrees.
 * @param {number} angle
 */
export function cos(angle) {
  const t = Math.tan(angle * (RADIAN / 2));
  return 2 / (t * t + 1) - 1;
}

/**
 * Return the tangent of an angle in degrees.
 * @param {number} angle
 */
export function tan(angle) {
  return Math.tan(angle * RADIAN);
}

/**
 * Return the direction of the point (x, y) in degrees.
 * @param {number} y
 * @param {number} x
 */
export function atan2(y, x) {
  return Math.atan2(y, x) * (1 / RADIAN);
}

/**
 * Return the square root of a quantity that only rounding can make negative in a valid case.
 * @param {number} value
 */
export function root(value) {
  return Math.sqrt(Math.max(value, 0));
}

/**
 * Return the number nearest to `value` from `least` to `most`.
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/**
 * Return asin(sin obliquity / sin φ), the angle that places a plane on a Mohr circle at failure.
 * @param {number} obliquity
 * @param {number} phi
 */
export function mohrAngle(obliquity, phi) {
  return Math.asin(clamp(sin(obliquity) / (sin(phi) + 1e-300), -1, 1)) * (1 / RADIAN);
}

/**
 * Return a case with θ = atan(kh / (1 − kv)), the tilt of gravity in an earthquake (Das eq. 7.44).
 * @param {Partial<Case>} given
 * @returns {Case}
 */
export function makeCase({
  phi = Number.NaN,
  alpha = 0,
  omega = 0,
  delta = 0,
  kh = 0,
  kv = 0,
  ocr = 1,
  cohesion_ratio = 0,
  slope_height = Number.POSITIVE_INFINITY,
}) {
  return { phi, alpha, omega, delta, kh, kv, ocr, cohesion_ratio, slope_height, theta: atan2(kh, 1 - kv) };
}
