// The methods for which the page has a formula. For any other, it shows the command to run.

import { facts } from "../core/facts.js";
import * as annexC from "./annex_c.js";
import { jaky, jakyNotes, usace } from "./at_rest.js";
import * as coulomb from "./coulomb.js";
import * as rankine from "./rankine.js";
import { ACTIVE_SIGN, PASSIVE_SIGN } from "./stress_field.js";

/** @import { Case } from "../core/angles.js" */

/**
 * @typedef {object} Formulas
 * @property {(given: Case) => import("./status.js").Values} solve
 * @property {(given: Case) => Record<string, number>} [extras]
 * @property {(given: Case) => string[]} [notes] The names of those that apply.
 */

/** @type {Record<string, Formulas | undefined>} */
const FORMULAS = {
  "active coulomb": { solve: coulomb.active },
  "passive coulomb": { solve: coulomb.passive },
  "active rankine": { solve: rankine.active },
  "passive rankine": { solve: rankine.passive },
  "active annex-c": {
    solve: annexC.active,
    extras: (given) => annexC.extras(ACTIVE_SIGN, given),
    notes: (given) => annexC.notes(ACTIVE_SIGN, given),
  },
  "passive annex-c": {
    solve: annexC.passive,
    extras: (given) => annexC.extras(PASSIVE_SIGN, given),
    notes: (given) => annexC.notes(PASSIVE_SIGN, given),
  },
  "at-rest jaky": { solve: jaky, notes: jakyNotes },
  "at-rest usace": { solve: usace },
};

/** @param {import("../core/facts.js").Method} method */
export function formulasOf(method) {
  return FORMULAS[`${method.state} ${method.name}`];
}

/**
 * The first is the state's default.
 * @param {string} state
 */
export function methodsOf(state) {
  return facts.methods.filter((method) => method.state === state);
}

/**
 * @param {string} state
 * @param {string} name
 */
export function findMethod(state, name) {
  return methodsOf(state).find((method) => method.name === name);
}
