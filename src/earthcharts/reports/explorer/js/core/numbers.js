// Formats numbers as core/units.py does.

/**
 * Format a number with a fixed count of decimals, and never as "-0.00".
 * @param {number} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
}

/**
 * Format a number with at most `digits` significant figures, with no trailing zeros.
 * @param {number} value
 */
export function significant(value, digits = 6) {
  return String(Number(value.toPrecision(digits)));
}

/**
 * Format a force or a length with at least `digits` significant figures, with thousands separators and no exponent.
 * @param {number} value
 */
export function formatForce(value, digits = 4) {
  if (Math.abs(value) < 1e-9) return "0";
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  return value.toFixed(Math.min(decimals, 6)).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/**
 * Replace a leading hyphen by a minus sign.
 * @param {string} number
 */
export function withMinusSign(number) {
  return number.replace(/^-/, "−");
}

/**
 * Format an angle with a degree sign and no trailing zeros.
 * @param {number} angle
 */
export function formatAngle(angle, decimals = 3) {
  return `${withMinusSign(significant(Number(angle.toFixed(decimals))))}°`;
}
