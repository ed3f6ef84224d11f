// Solves the case by the other methods: for the comparison, beside a caution, and where there is no solution.

import { readCase } from "./calculation.js";
import { makeCase } from "./core/angles.js";
import { constants } from "./core/facts.js";
import { answer, forcesOf, ignoredInputs, wallFrictionOf } from "./theory/answer.js";
import { SECOND_SLIP_PLANE } from "./theory/coulomb.js";
import { findMethod, methodsOf, solverOf } from "./theory/registry.js";
import { NO_FIELD, OK, SLOPE } from "./theory/status.js";

/** @import { Typed } from "./address.js" */
/** @import { Calculation } from "./calculation.js" */
/** @import { Case } from "./core/angles.js" */
/** @import { Method } from "./core/facts.js" */

/**
 * What the page would show if the user chose this method and changed nothing else.
 * @typedef {object} Alternative
 * @property {Method} method
 * @property {Case | null} given Null if an input that only this method takes cannot be read.
 * @property {import("./theory/status.js").Values | null} values
 * @property {string[]} ignored The typed inputs that this method does not take, and another does.
 * @property {number | null} otherDelta The wall friction that the method sets itself, if that is not the typed one.
 */

/** Values within this share of each other count as equal, and the method registered first is named. */
const SAME = 4e-5;
/** A short slope and a strong soil, to find out whether the trial wedge can have a solution. They are never shown. */
const PROBES = { slope_height: 0.1, cohesion_ratio: 1 };

/**
 * Solve the typed case by every method of its state.
 * @param {Typed} typed
 * @param {NonNullable<Calculation["found"]>} found The answer of the chosen method, which need not be solved again.
 * @returns {Alternative[]}
 */
export function compareMethods(typed, found) {
  const cases = methodsOf(typed.state).map((method) => ({
    method,
    given: readCase({ ...typed, method: method.name }).given,
  }));
  const typedDelta = cases.find(({ method, given }) => given && method.takes.includes("delta"))?.given?.delta;
  return cases.map(({ method, given }) => {
    const values = given && (method === found.method ? found.values : solverOf(method).solve(given));
    const ignored = [...new Set(cases.flatMap((other) => (other.given ? ignoredInputs(method, other.given) : [])))];
    if (!given || values?.status !== OK || typed.state === "at-rest") {
      return { method, given, values, ignored, otherDelta: null };
    }
    const delta = wallFrictionOf({ method, given, values });
    const isSameWall = typedDelta !== undefined && Math.abs(delta - typedDelta) <= constants.leastFriction;
    const otherDelta = isSameWall ? null : delta;
    return { method, given, values, ignored: ignored.filter((name) => name !== "delta"), otherDelta };
  });
}

/**
 * Return whether a method's value is for a wall other than the typed one, so that it cannot be called safe or unsafe.
 * @param {Alternative} alternative
 */
export function describesAnotherWall({ ignored, otherDelta }) {
  return ignored.length > 0 || otherDelta !== null;
}

/**
 * Return the stress field that lies closest to the true value, as in theory/comparison.py. A stress field gives too
 * much active thrust and too little passive resistance, so all values beyond it are safe.
 * @param {Alternative[]} alternatives
 */
export function safeBound(alternatives) {
  /** @type {{method: Method, values: import("./theory/status.js").Values, isExact: boolean} | null} */
  let best = null;
  for (const alternative of alternatives) {
    const { method, given, values } = alternative;
    if (method.bound !== "field" || !given || values?.status !== OK || describesAnotherWall(alternative)) continue;
    if (values.caution === SECOND_SLIP_PLANE) continue; // the soil does not slide on the wall, so this bounds nothing
    const gain = best ? (method.state === "passive" ? 1 : -1) * (values.K / best.values.K - 1) : 1;
    const isExact = method.name === "slip-line" && !solverOf(method).notes?.(given).length;
    if (gain > SAME) best = { method, values, isExact };
  }
  return best;
}

/**
 * Return the result of the method that the caution recommends, with its forces, or null if there is none.
 * @param {Calculation} calculation
 */
export function betterResult({ found, size }) {
  if (found?.secondOpinion?.values.status !== OK) return null;
  const better = answer(found.secondOpinion.method, found.given);
  return { ...better, forces: size && forcesOf(better, size.height, size.unitWeight) };
}

/**
 * Return the result with the other sign of kv, with its forces, if that sign is worse and has a solution; or else null.
 * @param {Calculation} calculation
 */
export function worseKvResult({ found, size }) {
  if (found?.kvReversed?.values.status !== OK) return null;
  const worse = answer(found.method, makeCase({ ...found.given, kv: found.kvReversed.kv }));
  return { ...worse, forces: size && forcesOf(worse, size.height, size.unitWeight) };
}

/**
 * Return the methods that solve a case for which the chosen one has no solution. A method is not offered if it gets
 * its solution by leaving out an input. The exception is δ on a face so flat that the soil does not slide on it.
 * @param {Calculation} calculation
 * @param {Alternative[]} alternatives
 */
export function methodsWithASolution({ found }, alternatives) {
  if (!found || found.values.status === OK) return [];
  const isFlatFace = [NO_FIELD, "thrust_vertical"].includes(found.values.status);
  const solved = alternatives.filter(({ method, values }) => {
    const dropped = ignoredInputs(method, found.given).filter((name) => !(name === "delta" && isFlatFace));
    return values?.status === OK && !dropped.length;
  });
  const withoutCaution = solved.filter(({ values }) => !values?.caution);
  return withoutCaution.length ? withoutCaution : solved;
}

/**
 * Return the inputs with which the trial wedge could solve ground that does not stand: the height of the slope, the
 * cohesion, or both. The user must give them. A value that the page assumed would be a favourable guess.
 * @param {Calculation} calculation
 * @returns {string[][]} Each entry names inputs that are enough together.
 */
export function missingWedgeInputs({ found, typed }) {
  const wedge = findMethod(typed.state, "wedge");
  const given = wedge && readCase({ ...typed, method: wedge.name }).given;
  if (!wedge || !given || !found) return [];
  if (found.values.caution === "deep_slip") return [["slope_height"]];
  if (found.values.status !== SLOPE) return [];
  /** @type {(keyof typeof PROBES)[]} */
  const missing = [];
  if (given.omega && !Number.isFinite(given.slope_height)) missing.push("slope_height");
  if (!given.cohesion_ratio) missing.push("cohesion_ratio");
  /** @param {(keyof typeof PROBES)[]} names */
  const solves = (names) =>
    solverOf(wedge).solve({ ...given, ...Object.fromEntries(names.map((name) => [name, PROBES[name]])) }).status === OK;
  if (solves([])) return [];
  const alone = missing.map((name) => [name]).filter(solves);
  return alone.length ? alone : [missing].filter(solves);
}
