// Puts a calculation into words: its case, its numbers, its cautions and notes, and the text to copy.

import { defaults } from "./address.js";
import { SIZES } from "./calculation.js";
import { facts, fill } from "./core/facts.js";
import { fixed, formatAngle, formatForce, significant } from "./core/numbers.js";
import { normalise } from "./core/terms.js";
import { OK } from "./theory/status.js";

/** @import { Method } from "./core/facts.js" */
/** @import { Calculation } from "./calculation.js" */
/** @import { Answer } from "./theory/answer.js" */
/** @typedef {{kind: "Caution" | "Note", text: string, flipsKv?: boolean}} Remark */

const DECIMALS = 4;
const SAFE_IN_A_SHELL = /^[\w.:/+-]+$/;

/**
 * Return the heading, equation and limits of a method, in their static or seismic form.
 * @param {Method} method
 * @param {import("./core/angles.js").Case | null} given
 */
export function describe(method, given) {
  return given?.kh || given?.kv ? method.seismic : method.static;
}

/**
 * Format one input with its symbol, such as "φ = 35°".
 * @param {string} name
 * @param {number} value
 */
export function formatInput(name, value) {
  const { symbol, isAngle } = facts.inputs[name];
  return `${symbol} = ${isAngle ? formatAngle(value) : significant(value)}`;
}

/**
 * Format every input that is used, on one line.
 * @param {Calculation} calculation
 */
export function formatCase({ method, numbers, size, typed }) {
  /** @param {string} name */
  const isUsed = (name) =>
    name in numbers && (facts.inputs[name].isAngle || numbers[name] !== facts.inputs[name].defaultValue);
  const parts = (method?.takes ?? []).filter(isUsed).map((name) => formatInput(name, numbers[name]));
  if (size) {
    const { length, unitWeight } = facts.units[typed.units];
    parts.push(`H = ${significant(size.height)} ${length}`, `γ = ${significant(size.unitWeight)} ${unitWeight}`);
  }
  return parts.join(", ");
}

/**
 * Return the symbol, value and meaning of K and its components.
 * @param {import("./theory/answer.js").MethodResult} opinion
 */
export function namedValues({ method, values }) {
  return [
    [method.symbol, fixed(values.K, DECIMALS), "whole thrust"],
    ["K_H", fixed(values.K_H, DECIMALS), "horizontal"],
    ["K_V", fixed(values.K_V, DECIMALS), "downward"],
  ];
}

/**
 * Return the symbol, value and meaning of each further coefficient of the method.
 * @param {Answer} found
 */
export function namedExtras({ method, extras }) {
  return Object.entries(extras).map(([name, value]) => [
    name.replace("gamma", "γ"),
    fixed(value, DECIMALS),
    method.extras[name],
  ]);
}

/**
 * Return the symbol, value and meaning of the thrust and its components, or nothing without H and γ.
 * @param {Pick<Calculation, "method" | "forces">} result
 */
export function namedForces({ method, forces }) {
  if (!method || !forces) return [];
  return [
    [method.forceSymbol, formatForce(forces.whole), "whole thrust"],
    ["P_H", formatForce(forces.horizontal), "horizontal"],
    ["P_V", formatForce(forces.vertical), "downward"],
  ];
}

/**
 * Say where the thrust acts, or return "" if that is not known.
 * @param {Calculation} calculation
 */
export function pointOfAction({ forces, typed }) {
  return forces?.whole && Number.isFinite(forces.height)
    ? `acting ${formatForce(forces.height, 3)} ${facts.units[typed.units].length} above the foot`
    : "";
}

/**
 * Return the `lookup` that gives the same result. Typed text is passed on only if no shell could read anything into it.
 * @param {Calculation} calculation
 * @param {Method} method
 */
function command({ typed, terms, numbers, size }, method) {
  const defaultValue = defaults(method.state);
  const words = ["earthcharts lookup"];
  for (const name of [...method.takes, ...(size ? SIZES : [])]) {
    if (!terms[name] || numbers[name] === facts.inputs[name].defaultValue) continue;
    const text = normalise(typed[name])
      .replace("φ", "phi")
      .replace("ω", "omega")
      .replace(/(?<=\d)[hv]/g, (letter) => letter.toUpperCase());
    words.push(facts.inputs[name].flag, SAFE_IN_A_SHELL.test(text) ? text : String(numbers[name]));
  }
  if (size && typed.units !== defaultValue.units) words.push("--units", typed.units);
  if (method.state !== defaultValue.state) words.push("--state", method.state);
  if (method.name !== defaultValue.method) words.push("--method", method.name);
  return words.join(" ");
}

/**
 * Say how far a cautioned plane is from the second opinion, with a space before the sentence; or return "".
 * @param {Answer} found
 */
export function planeError({ method, values, secondOpinion: other }) {
  if (!other || !(other.values.K > 0) || !other.method.takes.includes("delta")) return "";
  const ratio = values.K / other.values.K;
  const gap = Math.abs(ratio - 1);
  const percent = gap < 0.01 ? "within 1% of" : `${fixed(100 * gap, 0)}% ${ratio > 1 ? "above" : "below"}`;
  const times = ratio > 100 ? "over 100 times" : `${fixed(ratio, 1)} times`;
  return ` The plane's ${method.symbol} is ${ratio >= 2 ? times : percent} that.`;
}

/**
 * Return the caution that K_c overstates what cohesion gives, with the safe value and how to use it; or "".
 * @param {Answer} found
 */
export function cohesionCaution({ given, extras, safeCohesion }) {
  if (safeCohesion === undefined) return "";
  const cause = given.omega ? "Under this slope" : "In this earthquake";
  const share = Math.floor((100 * safeCohesion) / extras.K_c) / 100;
  const advice =
    share > 0 ? `To use it, multiply the cohesion by ${fixed(share, 2)}.` : "Do not count on the cohesion.";
  return (
    `${cause} the standard's K_c = ${fixed(extras.K_c, DECIMALS)} overstates what cohesion gives. ` +
    `The safe value is K_c = ${fixed(safeCohesion, DECIMALS)}. ${advice}`
  );
}

/**
 * Give the slip-line value of a simpler case as a safe bound, with a space before the sentence; or return "".
 * @param {Answer} found
 */
export function boundText({ method, given, bound }) {
  if (!bound) return "";
  const { boundWithoutCohesion, boundUnderOtherGround, boundWithBoth } = facts.messages;
  let template = boundWithoutCohesion;
  if (Number.isFinite(given.slope_height)) template = given.cohesion_ratio ? boundWithBoth : boundUnderOtherGround;
  const { omega } = bound.given;
  const ground = omega ? `an endless slope of ${formatAngle(omega, 1)}` : "level ground";
  return ` ${fill(template, { values: `${method.symbol} = ${fixed(bound.values.K, DECIMALS)}`, ground })}`;
}

/**
 * Say which typed inputs the result leaves out, or return "" if the method takes them all.
 * @param {Calculation} calculation
 */
export function leftOutText({ method, leftOut }) {
  const inputs = Object.entries(leftOut).map(([name, value]) =>
    Number.isNaN(value) ? facts.inputs[name].symbol : formatInput(name, value),
  );
  if (!method || !inputs.length) return "";
  return `${inputs.join(", ")} ${inputs.length > 1 ? "are" : "is"} not used by the ${method.title} method.`;
}

/**
 * Return the text of a caution, with the values of the method that it recommends.
 * @param {Answer} found
 * @param {string} caution
 */
function cautionText(found, caution) {
  const { method, secondOpinion } = found;
  const { warning, warningBeforeSize } = method.cautions[caution];
  if (secondOpinion?.values.status !== OK) return warning + boundText(found);
  const values = namedValues(secondOpinion).map(([symbol, value]) => `${symbol} = ${value}`);
  const other = fill(facts.messages.secondOpinion, { title: secondOpinion.method.title, values: values.join(", ") });
  const size = planeError(found);
  return `${size ? warningBeforeSize : warning} ${other}${size}`;
}

/**
 * Return the caution that the other sign of kv is worse.
 * @param {Calculation} calculation
 * @param {Method} method
 * @param {NonNullable<Answer["kvReversed"]>} reversed
 */
function reversedKv({ forces, typed }, method, { kv, values, thrustRatio }) {
  if (values.status !== OK) return fill(facts.messages.reversedKvFails, { kv: significant(kv), status: values.status });
  const change = `${fixed(100 * Math.abs(thrustRatio - 1), 1)}% ${thrustRatio > 1 ? "larger" : "smaller"}`;
  let found = `${method.symbol} = ${fixed(values.K, DECIMALS)}`;
  if (forces)
    found += `, ${method.forceSymbol} = ${formatForce(thrustRatio * forces.whole)} ${facts.units[typed.units].force}`;
  return fill(facts.messages.reversedKv, { kv: significant(kv), change, values: found });
}

/**
 * Return the cautions, then the notes.
 * @param {Calculation} calculation
 */
export function remarks(calculation) {
  const { found } = calculation;
  /** @type {Remark[]} */
  const said = [];
  if (!found) return said;
  const leftOut = leftOutText(calculation);
  if (leftOut) said.push({ kind: "Caution", text: leftOut });
  if (found.values.caution) said.push({ kind: "Caution", text: cautionText(found, found.values.caution) });
  if (cohesionCaution(found)) said.push({ kind: "Caution", text: cohesionCaution(found) });
  if (found.values.K === 0) said.push({ kind: "Caution", text: facts.messages.unsupported });
  if (found.kvReversed) {
    said.push({ kind: "Caution", text: reversedKv(calculation, found.method, found.kvReversed), flipsKv: true });
  }
  for (const name of found.notes) said.push({ kind: "Note", text: found.method.notes[name] });
  if (found.linearPressure) {
    const [K, K_H] = [found.linearPressure.K, found.linearPressure.K_H].map((value) => fixed(value, DECIMALS));
    said.push({ kind: "Note", text: `${facts.messages.twoWalls}: K_A = ${K}, K_H = ${K_H}.` });
  }
  if (found.wallFrictionNeeded !== undefined) {
    const delta = formatAngle(found.wallFrictionNeeded, 1);
    const template = facts.messages[found.method.state === "at-rest" ? "frictionNeededAtRest" : "frictionNeeded"];
    said.push({ kind: "Note", text: fill(template, { delta }) });
  }
  return said;
}

/**
 * Return the formula of the thrust, such as P_A = ½ γ H² K_A.
 * @param {Method} method
 * @param {import("./core/angles.js").Case | null} given
 */
export function thrustFormula(method, given) {
  return `${method.forceSymbol} = ½ γ H² ${given?.kv ? "(1 − k_v) " : ""}${method.symbol}`;
}

/**
 * Return the cautions, notes and input warnings, one a line.
 * @param {Calculation} calculation
 */
function remarkLines(calculation) {
  return [
    ...remarks(calculation).map(({ kind, text }) => `${kind}: ${text}`),
    ...Object.values(calculation.warnings)
      .flat()
      .map((warning) => `Warning: ${warning}`),
  ];
}

/**
 * Return the result in a few lines, to stand under a saved picture.
 * @param {Calculation} calculation
 */
export function resultLines(calculation) {
  const { found, forces, typed } = calculation;
  if (!found) return [];
  if (found.reason) return [`No solution: ${found.reason}`, ...remarkLines(calculation)];
  const lines = [
    namedValues(found)
      .map(([symbol, value]) => `${symbol} = ${value}`)
      .join(", "),
  ];
  if (forces) {
    const parts = namedForces(calculation).map(
      ([symbol, value]) => `${symbol} = ${value} ${facts.units[typed.units].force}`,
    );
    lines.push([...parts, pointOfAction(calculation)].filter(Boolean).join(", "));
  }
  return [...lines, ...remarkLines(calculation)];
}

/**
 * Return the text to copy: the result, its cautions and notes, and the command with which a checker can repeat it.
 * @param {Calculation} calculation
 * @param {Method} method
 */
export function asText(calculation, method) {
  const { found, given, typed } = calculation;
  const lines = [`${describe(method, given).heading}: ${formatCase(calculation)}`];
  if (found?.reason) {
    lines.push(`No solution: ${found.reason} (${found.values.status})`);
  } else if (found) {
    for (const [symbol, value, meaning] of [...namedValues(found), ...namedExtras(found)]) {
      lines.push(`  ${symbol} = ${value}  ${meaning}`);
    }
    for (const [symbol, value] of namedForces(calculation)) {
      lines.push(`  ${symbol} = ${value} ${facts.units[typed.units].force}`);
    }
    if (pointOfAction(calculation)) lines.push(`  ${pointOfAction(calculation)}`);
  }
  return `${[...lines, ...remarkLines(calculation), command(calculation, method)].join("\n")}\n`;
}
