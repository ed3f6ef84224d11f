// Lists the methods that the page computes. The page does not offer any other method of the package.
//
// To add one, write its twin of the Python, add it to SOLVERS, and add it to tests/reports/explorer/test_agreement.py.

import { facts } from "../core/facts.js";
import * as annexC from "./annex_c.js";
import { jaky, jakyNotes, usace } from "./at_rest.js";
import * as coulomb from "./coulomb.js";
import * as rankine from "./rankine.js";
import * as slipLine from "./slip_line.js";
import { ACTIVE_SIGN, fieldNotes, PASSIVE_SIGN } from "./stress_field.js";
import * as wedge from "./wedge/method.js";
import { heightOfAction } from "./wedge/resultant.js";

/** @import { Case } from "../core/angles.js" */

/**
 * @typedef {object} Solver
 * @property {(given: Case) => import("./status.js").Values} solve
 * @property {(given: Case) => Record<string, number>} [extras]
 * @property {(given: Case) => number | undefined} [safeCohesion] The safe K_c, if that in `extras` is too large.
 * @property {(given: Case) => string[]} [notes] The names of those that apply.
 * @property {(given: Case) => number} [height] Of the thrust as a share of H, if the pressure is not triangular.
 */

/**
 * Return the functions of the trial wedge in one state.
 * @param {boolean} passive
 * @returns {Solver}
 */
function wedgeSolver(passive) {
  return {
    solve: (given) => wedge.solve(given, passive),
    notes: (given) => wedge.notes(given, passive),
    height: (given) => heightOfAction(given, passive),
  };
}

/** @type {Record<string, Solver>} */
const SOLVERS = {
  "active coulomb": { solve: coulomb.active },
  "passive coulomb": { solve: coulomb.passive },
  "active rankine": { solve: rankine.active },
  "passive rankine": { solve: rankine.passive },
  "active wedge": wedgeSolver(false),
  "passive wedge": wedgeSolver(true),
  "active slip-line": { solve: slipLine.active, notes: (given) => fieldNotes(ACTIVE_SIGN, given) },
  "passive slip-line": { solve: slipLine.passive, notes: (given) => fieldNotes(PASSIVE_SIGN, given) },
  "active annex-c": {
    solve: annexC.active,
    extras: (given) => annexC.extras(ACTIVE_SIGN, given),
    safeCohesion: (given) => annexC.safeCohesion(ACTIVE_SIGN, given),
    notes: (given) => fieldNotes(ACTIVE_SIGN, given),
  },
  "passive annex-c": {
    solve: annexC.passive,
    extras: (given) => annexC.extras(PASSIVE_SIGN, given),
    safeCohesion: (given) => annexC.safeCohesion(PASSIVE_SIGN, given),
    notes: (given) => fieldNotes(PASSIVE_SIGN, given),
  },
  "at-rest jaky": { solve: jaky, notes: jakyNotes },
  "at-rest usace": { solve: usace },
};

/**
 * Return the functions that compute a method.
 * @param {import("../core/facts.js").Method} method
 */
export function solverOf(method) {
  return SOLVERS[`${method.state} ${method.name}`];
}

/**
 * Return the methods that the page computes for a state. The first is the state's default.
 * @param {string} state
 */
export function methodsOf(state) {
  return facts.methods.filter((method) => method.state === state && solverOf(method));
}

/**
 * Return the method of this name, if the page computes it for the state.
 * @param {string} state
 * @param {string | null} name
 */
export function findMethod(state, name) {
  return methodsOf(state).find((method) => method.name === name);
}
