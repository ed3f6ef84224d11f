// How numbers are written, as in core/units.py.

/**
 * Never "-0.00".
 * @param {number} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
}

/**
 * At most `digits` significant figures, with no trailing zeros.
 * @param {number} value
 */
export function significant(value, digits = 6) {
  return String(Number(value.toPrecision(digits)));
}

/**
 * At least `digits` significant figures, with thousands separators and no exponent.
 * @param {number} value
 */
export function formatForce(value, digits = 4) {
  if (Math.abs(value) < 1e-9) return "0";
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  return value.toFixed(Math.min(decimals, 6)).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** @param {string} number */
export function withMinusSign(number) {
  return number.replace(/^-/, "−");
}

/** @param {number} angle */
export function formatAngle(angle, decimals = 3) {
  return `${withMinusSign(significant(Number(angle.toFixed(decimals))))}°`;
}
