// Parses one value as an engineer types it. It accepts what core/terms.py accepts, and a decimal comma.

import { RADIAN } from "./angles.js";
import { constants, facts, fill } from "./facts.js";
import { fixed, significant } from "./numbers.js";

/** @typedef {{fixed: number, share: number}} Term `fixed` degrees plus `share` of the parent angle. */
/** @typedef {Record<string, string>} Groups */

const LONGEST = 200;
const LONGEST_QUOTED = 40;

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)`;
const SIGN = String.raw`(?<sign>[+-]?)\s*`;
const DECIMAL = new RegExp(String.raw`^[+-]?${NUMBER}(?:e[+-]?\d+)?$`);
const FRACTION = String.raw`(?<top>${NUMBER})\s*/\s*(?<bottom>${NUMBER})`;
const LETTERED = String.raw`(?<first>${NUMBER})\s*(?<letter>[hv])\s*(?::|to|/)\s*(?<second>${NUMBER})\s*(?!\k<letter>)[hv]`;
const ONE_IN = String.raw`(?<first>${NUMBER})\s*in\s*(?<second>${NUMBER})`;
const PERCENT = String.raw`(?<first>${NUMBER})\s*%`;
const BARE_RATIO = String.raw`(?<first>${NUMBER})\s*(?::|/|to)\s*(?<second>${NUMBER})`;
const FACTOR = String.raw`\(?\s*(?<top>${NUMBER})?\s*(?:/\s*(?<bottom>${NUMBER}))?\s*\)?\s*(?:\*|x|of)?\s*`;
const DEGREE_MARK = /\s*(?:°|deg\.?|degrees?)$/;

/**
 * Return the text in lower case, with ⅔ as 2/3, a plain minus sign, a decimal point, and no primes.
 * @param {string} text
 */
export function normalise(text) {
  return text
    .replace(/[º˚]/g, "°")
    .replace(/['′’´`]/g, "")
    .replace(/(\d)(?=[¼-¾⅐-⅞])/g, "$1?") // 1½ must not run together as 11/2
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/⁄/g, "/")
    .replace(/[ϕø]/g, "φ")
    .replace(/[×·]/g, "*")
    .replace(/,/g, ".")
    .replace(/\s+/g, " ")
    .trim();
}

/**
 * Return the parts of a word that is an optional sign and then this pattern.
 * @param {string} pattern
 * @param {string} word
 * @returns {Groups | undefined}
 */
function match(pattern, word) {
  return new RegExp(`^${SIGN}${pattern}$`).exec(word)?.groups;
}

/**
 * Apply the sign that was matched to a value.
 * @param {Groups} found
 * @param {number} value
 */
function signed(found, value) {
  return (found.sign === "-" ? -value : value) + 0;
}

/**
 * Divide two numbers. The result is NaN, and so unreadable, if the divisor is 0.
 * @param {number} top
 * @param {number} bottom
 */
function quotient(top, bottom) {
  return bottom ? top / bottom : Number.NaN;
}

/**
 * Convert a ratio of sides to degrees. ω is measured from the horizontal, and α from the vertical.
 * @param {string} name
 * @param {{horizontal: number, vertical: number}} sides
 */
function angleOf(name, { horizontal, vertical }) {
  if (!horizontal && !vertical) return Number.NaN;
  return (name === "omega" ? Math.atan2(vertical, horizontal) : Math.atan2(horizontal, vertical)) * (1 / RADIAN);
}

/**
 * Return the error for a ratio without letters, or null. Britain writes the rise first and America the run, so 2:1 is
 * never guessed.
 * @param {string} name
 * @param {string} text
 */
function ambiguousRatioError(name, text) {
  const bare = facts.inputs[name].isGradient && match(BARE_RATIO, normalise(text));
  if (!bare || !Number(bare.first) || !Number(bare.second)) return null;
  const [first, second] = [Number(bare.first), Number(bare.second)];
  return fill(facts.messages.ambiguousRatio, {
    name,
    text: text.trim(),
    first: bare.sign + bare.first,
    second: bare.second,
    runFirst: fixed(signed(bare, angleOf(name, { horizontal: first, vertical: second })), 1),
    riseFirst: fixed(signed(bare, angleOf(name, { horizontal: second, vertical: first })), 1),
  });
}

/**
 * Parse a gradient to degrees, or return null. "1 in 3" and "18%" are a slope's rise over its run, and a batter's run
 * over its rise.
 * @param {string} name
 * @param {string} word
 */
function gradient(name, word) {
  const lettered = match(LETTERED, word);
  if (lettered) {
    const [first, second] = [Number(lettered.first), Number(lettered.second)];
    const [horizontal, vertical] = lettered.letter === "h" ? [first, second] : [second, first];
    return signed(lettered, angleOf(name, { horizontal, vertical }));
  }
  const ratio = match(ONE_IN, word) ?? match(PERCENT, word);
  if (!ratio) return null;
  return signed(ratio, Math.atan(quotient(Number(ratio.first), Number(ratio.second ?? 100))) * (1 / RADIAN));
}

/**
 * Parse a share of another angle, as in 2/3phi, (2/3) φ, 0.5*phi, 2phi/3 or 2/3 of phi, or return null.
 * @param {string} parent
 * @param {string} word
 */
function shareOf(parent, word) {
  const names = `(?:${parent}|${facts.inputs[parent].symbol})`;
  const found = match(String.raw`${FACTOR}${names}\s*(?:/\s*(?<after>${NUMBER}))?`, word);
  if (!found) return null;
  return signed(found, quotient(Number(found.top ?? 1), Number(found.bottom ?? 1) * Number(found.after ?? 1)));
}

/**
 * Parse normalised text as a share, a gradient, a fraction or a number.
 * @param {string} name
 * @param {string} word
 * @returns {Term} With a NaN if the word has no one meaning.
 */
function read(name, word) {
  const { parent, isGradient, isAngle } = facts.inputs[name];
  const share = parent ? shareOf(parent, word) : null;
  if (share !== null) return { fixed: 0, share };
  const angle = isGradient ? gradient(name, word) : null;
  if (angle !== null) return { fixed: angle, share: 0 };
  const found = match(FRACTION, word);
  if (found) {
    const fraction = signed(found, quotient(Number(found.top), Number(found.bottom)));
    if (name === "delta") return { fixed: 0, share: Math.abs(fraction) > 1 ? Number.NaN : fraction };
    if (!isAngle) return { fixed: fraction, share: 0 };
  }
  const number = word.replace(DEGREE_MARK, "");
  return { fixed: DECIMAL.test(number) ? Number(number) + 0 : Number.NaN, share: 0 };
}

/**
 * Parse one value of the input `name`, or return the error message.
 * @param {string} name
 * @param {string} text
 * @returns {Term | string}
 */
export function parseTerm(name, text) {
  const { min, max, errors } = facts.inputs[name];
  const unreadable = fill(errors.unreadable, { text: text.slice(0, LONGEST_QUOTED) });
  if (text.length > LONGEST) return unreadable;
  const ambiguous = ambiguousRatioError(name, text);
  if (ambiguous) return ambiguous;
  const term = read(name, normalise(text));
  const value = term.fixed + term.share;
  if (Number.isNaN(value)) return unreadable;
  if (!Number.isFinite(value)) return fill(errors.infinite, { value: value > 0 ? "inf" : "-inf" });
  if (value < min || value > max) return fill(errors.outside, { value: significant(value, 12) });
  return term;
}

/**
 * Return the number for each term. A share is rounded, so that 3 × 0.1 is 0.3.
 * @param {Record<string, Term>} terms
 * @returns {Record<string, number>} NaN for a share whose parent is missing.
 */
export function resolve(terms) {
  const scale = 10 ** constants.decimals;
  /** @type {(name: string) => number} */
  const numberFor = (name) => {
    const [term, parent] = [terms[name], facts.inputs[name].parent];
    if (!term) return Number.NaN;
    if (!term.share || !parent) return term.fixed;
    return roundHalfEven((term.fixed + term.share * numberFor(parent)) * scale) / scale + 0;
  };
  return Object.fromEntries(Object.keys(terms).map((name) => [name, numberFor(name)]));
}

/**
 * Round to a whole number, with halves going to the even one, as NumPy does.
 * @param {number} value
 */
function roundHalfEven(value) {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
