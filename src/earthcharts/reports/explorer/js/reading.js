// From what is typed to a case and its answer. Everything on the page is drawn from one reading.

import { makeCase } from "./core/angles.js";
import { deltaDoubts, phiDoubts, weightDoubts } from "./core/doubts.js";
import { facts } from "./core/facts.js";
import { parseTerm, resolve } from "./core/terms.js";
import { answer, forcesOf } from "./theory/answer.js";
import { findMethod } from "./theory/registry.js";
import { OK } from "./theory/status.js";

/** @import { Typed } from "./address.js" */
/** @import { Term } from "./core/terms.js" */

/**
 * @typedef {object} Reading
 * @property {Typed} typed
 * @property {import("./core/facts.js").Method | undefined} method
 * @property {Record<string, string>} refusals By the name of the input or choice.
 * @property {Record<string, string[]>} doubts
 * @property {Record<string, Term>} terms Of the inputs that could be read. One that the method ignores is at its default.
 * @property {Record<string, number>} numbers
 * @property {import("./core/angles.js").Case | null} given Null while any input of the case is refused.
 * @property {import("./theory/answer.js").Answer | null} found Null too if the page has no formula for the method.
 * @property {{height: number, unitWeight: number} | null} size
 * @property {import("./theory/answer.js").Forces | null} forces
 */

export const SIZES = ["height", "unit_weight"];
const LONGEST_QUOTED = 40;

/**
 * A choice can be wrong only if it came from the address.
 * @param {Typed} typed
 */
function refusedChoices({ state, method, units }) {
  /** @type {(what: string, text: string) => string} */
  const unknown = (what, text) =>
    `The address names an unknown ${what}, '${text.slice(0, LONGEST_QUOTED)}'. Choose one.`;
  /** @type {Record<string, string>} */
  const refusals = {};
  if (!facts.states.includes(state)) refusals.state = unknown("state", state);
  else if (!findMethod(state, method)) refusals.method = unknown(`${state} method`, method);
  if (!Object.hasOwn(facts.units, units)) refusals.units = unknown("system of units", units);
  return refusals;
}

/**
 * Both sizes may be left empty, and so may an input whose default is no number.
 * @param {Typed} typed
 * @param {string} name
 */
function isLeftOut(typed, name) {
  if (SIZES.includes(name)) return SIZES.every((size) => !typed[size].trim());
  return facts.inputs[name].isSpecial && facts.inputs[name].usual === null && !typed[name].trim();
}

/**
 * @param {Typed} typed
 * @param {Record<string, Term>} terms
 */
function doubtsOf(typed, { phi, delta, unit_weight: weight }) {
  return {
    phi: phi ? phiDoubts(phi.fixed) : [],
    delta: delta ? deltaDoubts(typed.state, delta) : [],
    unit_weight:
      weight && Object.hasOwn(facts.units, typed.units) ? weightDoubts(weight.fixed, facts.units[typed.units]) : [],
  };
}

/**
 * @param {Typed} typed
 * @returns {Reading}
 */
export function read(typed) {
  const method = findMethod(typed.state, typed.method);
  const refusals = refusedChoices(typed);
  /** @type {Record<string, Term>} */
  const terms = {};
  for (const [name, input] of Object.entries(facts.inputs)) {
    if (method && !method.takes.includes(name) && !SIZES.includes(name)) {
      if (input.usual !== null) terms[name] = { fixed: input.usual, share: 0 };
    } else if (!isLeftOut(typed, name)) {
      const missing = `Give the ${input.words}, ${input.symbol.replace("_", "")}.`;
      const term = typed[name].trim() ? parseTerm(name, typed[name]) : missing;
      if (typeof term === "string") refusals[name] = term;
      else terms[name] = term;
    }
  }
  const numbers = resolve(terms);
  const whole = Object.keys(refusals).every((name) => SIZES.includes(name));
  const given = whole ? makeCase(numbers) : null;
  const found = method && given ? answer(method, given) : null;
  const size = terms.height && terms.unit_weight ? { height: numbers.height, unitWeight: numbers.unit_weight } : null;
  const forces = size && found?.values.status === OK ? forcesOf(found, size.height, size.unitWeight) : null;
  return { typed, method, refusals, doubts: doubtsOf(typed, terms), terms, numbers, given, found, size, forces };
}
