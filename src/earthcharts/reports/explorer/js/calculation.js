// Reads what is typed and solves the case. Everything on the page is drawn from one such calculation.

import { makeCase } from "./core/angles.js";
import { facts } from "./core/facts.js";
import { deltaWarnings, phiWarnings, unitWeightWarnings } from "./core/input_warnings.js";
import { parseTerm, resolve } from "./core/terms.js";
import { answer, forcesOf } from "./theory/answer.js";
import { findMethod } from "./theory/registry.js";
import { OK } from "./theory/status.js";

/** @import { Typed } from "./address.js" */
/** @import { Term } from "./core/terms.js" */

/**
 * @typedef {object} Calculation
 * @property {Typed} typed
 * @property {import("./core/facts.js").Method | undefined} method
 * @property {Record<string, string>} errors By the name of the input or choice.
 * @property {Record<string, string[]>} warnings
 * @property {Record<string, Term>} terms The inputs that could be read. Those not taken are at their defaults.
 * @property {Record<string, number>} numbers
 * @property {Record<string, number>} leftOut The typed inputs that the method does not take. NaN if unreadable.
 * @property {import("./core/angles.js").Case | null} given Null while any input of the case is refused.
 * @property {import("./theory/answer.js").Answer | null} found
 * @property {{height: number, unitWeight: number} | null} size
 * @property {import("./theory/answer.js").Forces | null} forces
 */

export const SIZES = ["height", "unit_weight"];
const LONGEST_QUOTED = 40;

/**
 * Return an error for each unknown state, method or system of units. A choice can be wrong only if it came from the
 * address.
 * @param {Typed} typed
 */
function choiceErrors({ state, method, units }) {
  /** @type {(what: string, text: string) => string} */
  const unknown = (what, text) =>
    `The address names an unknown ${what}, '${text.slice(0, LONGEST_QUOTED)}'. Choose one.`;
  /** @type {Record<string, string>} */
  const errors = {};
  if (!facts.states.includes(state)) errors.state = unknown("state", state);
  else if (!findMethod(state, method)) {
    const isKnown = facts.methods.some((known) => known.state === state && known.name === method);
    errors.method = isKnown
      ? `This page does not compute the ${method} method. Choose another.`
      : unknown(`${state} method`, method);
  }
  if (!Object.hasOwn(facts.units, units)) errors.units = unknown("system of units", units);
  return errors;
}

/**
 * Return whether an input is empty and may be. Both sizes may be left empty, and so may an input whose default is no
 * number.
 * @param {Typed} typed
 * @param {string} name
 */
function isOmitted(typed, name) {
  if (SIZES.includes(name)) return SIZES.every((size) => !typed[size].trim());
  return facts.inputs[name].isSpecial && facts.inputs[name].defaultValue === null && !typed[name].trim();
}

/**
 * Return the warnings about inputs that are valid but unlikely, by the name of the input.
 * @param {Typed} typed
 * @param {Record<string, Term>} terms
 */
function inputWarnings(typed, { phi, delta, unit_weight: weight }) {
  return {
    phi: phi ? phiWarnings(phi.fixed) : [],
    delta: delta ? deltaWarnings(typed.state, delta) : [],
    unit_weight:
      weight && Object.hasOwn(facts.units, typed.units)
        ? unitWeightWarnings(weight.fixed, facts.units[typed.units])
        : [],
  };
}

/**
 * Read the typed inputs that the chosen method takes. `given` is null while any input of the case cannot be read.
 * @param {Typed} typed
 */
export function readCase(typed) {
  const method = findMethod(typed.state, typed.method);
  const errors = choiceErrors(typed);
  /** @type {Record<string, Term>} */
  const terms = {};
  for (const [name, input] of Object.entries(facts.inputs)) {
    if (method && !method.takes.includes(name) && !SIZES.includes(name)) {
      if (input.defaultValue !== null) terms[name] = { fixed: input.defaultValue, share: 0 };
    } else if (!isOmitted(typed, name)) {
      const missing = `Give the ${input.words}, ${input.symbol.replace("_", "")}.`;
      const term = typed[name].trim() ? parseTerm(name, typed[name]) : missing;
      if (typeof term === "string") errors[name] = term;
      else terms[name] = term;
    }
  }
  const numbers = resolve(terms);
  const isComplete = Object.keys(errors).every((name) => SIZES.includes(name));
  return { method, errors, terms, numbers, given: isComplete ? makeCase(numbers) : null };
}

/**
 * Return the value of each input that differs from its default and that the method does not take.
 * @param {Typed} typed
 * @param {import("./core/facts.js").Method} method
 * @param {Record<string, Term>} terms Those that the method takes.
 */
function leftOutInputs(typed, method, terms) {
  /** @type {Record<string, number>} */
  const leftOut = {};
  for (const [name, { defaultValue }] of Object.entries(facts.inputs)) {
    if (method.takes.includes(name) || SIZES.includes(name) || !typed[name].trim()) continue;
    const term = parseTerm(name, typed[name]);
    const value = typeof term === "string" ? Number.NaN : resolve({ ...terms, [name]: term })[name];
    if (value !== defaultValue) leftOut[name] = value;
  }
  return leftOut;
}

/**
 * Read all that is typed, and solve the case.
 * @param {Typed} typed
 * @returns {Calculation}
 */
export function calculate(typed) {
  const { method, errors, terms, numbers, given } = readCase(typed);
  const found = method && given ? answer(method, given) : null;
  const size = terms.height && terms.unit_weight ? { height: numbers.height, unitWeight: numbers.unit_weight } : null;
  const forces = size && found?.values.status === OK ? forcesOf(found, size.height, size.unitWeight) : null;
  const leftOut = method && given ? leftOutInputs(typed, method, terms) : {};
  const warnings = inputWarnings(typed, terms);
  return { typed, method, errors, warnings, terms, numbers, leftOut, given, found, size, forces };
}
