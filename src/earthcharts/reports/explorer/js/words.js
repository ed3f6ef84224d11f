// A reading in words: the case, what is said beside its numbers, its command, and all of these as text to copy.

import { defaults } from "./address.js";
import { facts, fill } from "./core/facts.js";
import { brief, degrees, figures, fixed } from "./core/numbers.js";
import { plain } from "./core/terms.js";
import { SIZES } from "./reading.js";
import { OK } from "./theory/status.js";

/** @import { Method } from "./core/facts.js" */
/** @import { Reading } from "./reading.js" */
/** @import { Answer } from "./theory/answer.js" */
/** @typedef {{kind: "Caution" | "Note", text: string, command?: string}} Remark */

const DECIMALS = 4;
const SAFE_IN_A_SHELL = /^[\w.:/+-]+$/;

/**
 * @param {Method} method
 * @param {import("./core/angles.js").Case | null} given
 */
export function describe(method, given) {
  return given?.kh || given?.kv ? method.seismic : method.static;
}

/**
 * @param {string} name
 * @param {number} value
 */
export function inputInWords(name, value) {
  const { symbol, isAngle } = facts.inputs[name];
  return `${symbol} = ${isAngle ? degrees(value) : brief(value)}`;
}

/**
 * Every input that is used.
 * @param {Reading} reading
 */
export function caseInWords({ method, numbers, size, typed }) {
  /** @param {string} name */
  const isUsed = (name) =>
    name in numbers && (facts.inputs[name].isAngle || numbers[name] !== facts.inputs[name].usual);
  const parts = (method?.takes ?? []).filter(isUsed).map((name) => inputInWords(name, numbers[name]));
  if (size) {
    const { length, unitWeight } = facts.units[typed.units];
    parts.push(`H = ${brief(size.height)} ${length}`, `γ = ${brief(size.unitWeight)} ${unitWeight}`);
  }
  return parts.join(", ");
}

/**
 * The symbol, value and meaning of K and its components.
 * @param {import("./theory/answer.js").Opinion} opinion
 */
export function namedValues({ method, values }) {
  return [
    [method.symbol, fixed(values.K, DECIMALS), "whole thrust"],
    ["K_H", fixed(values.K_H, DECIMALS), "horizontal"],
    ["K_V", fixed(values.K_V, DECIMALS), "downward"],
  ];
}

/** @param {Answer} found */
export function namedExtras({ method, extras }) {
  return Object.entries(extras).map(([name, value]) => [
    name.replace("gamma", "γ"),
    fixed(value, DECIMALS),
    method.extras[name],
  ]);
}

/** @param {Reading} reading */
export function namedForces({ method, forces }) {
  if (!method || !forces) return [];
  return [
    [method.forceSymbol, figures(forces.whole), "whole thrust"],
    ["P_H", figures(forces.horizontal), "horizontal"],
    ["P_V", figures(forces.vertical), "downward"],
  ];
}

/** @param {Reading} reading */
export function pointOfAction({ forces, typed }) {
  return forces?.whole ? `acting ${figures(forces.height, 3)} ${facts.units[typed.units].length} above the foot` : "";
}

/**
 * The `lookup` that gives the same result. Typed text is passed on only if no shell could read anything into it.
 * @param {Reading} reading
 * @param {Method} method
 */
export function command({ typed, terms, numbers, size }, method, methodName = method.name) {
  const usual = defaults(method.state);
  const words = ["earthcharts lookup"];
  for (const name of [...method.takes, ...(size ? SIZES : [])]) {
    if (!terms[name] || numbers[name] === facts.inputs[name].usual) continue;
    const text = plain(typed[name])
      .replace("φ", "phi")
      .replace("ω", "omega")
      .replace(/(?<=\d)[hv]/g, (letter) => letter.toUpperCase());
    words.push(facts.inputs[name].flag, SAFE_IN_A_SHELL.test(text) ? text : String(numbers[name]));
  }
  if (size && typed.units !== usual.units) words.push("--units", typed.units);
  if (method.state !== usual.state) words.push("--state", method.state);
  if (methodName !== usual.method) words.push("--method", methodName);
  return words.join(" ");
}

/**
 * @param {Reading} reading
 * @param {Answer} found
 * @param {string} caution
 * @returns {Remark}
 */
function cautionRemark(reading, { method, secondOpinion }, caution) {
  const { warning, secondOpinion: named } = method.cautions[caution];
  const standsIn = secondOpinion?.method.name !== named;
  let text = warning;
  if (secondOpinion?.values.status === OK) {
    const values = namedValues(secondOpinion).map(([symbol, value]) => `${symbol} = ${value}`);
    const sentence = standsIn ? facts.sentences.otherBound : facts.sentences.secondOpinion;
    text += ` ${fill(sentence, { title: secondOpinion.method.title, values: values.join(", ") })}`;
  }
  if (!standsIn) return { kind: "Caution", text };
  return { kind: "Caution", text: `${text} For the ${named} value, run:`, command: command(reading, method, named) };
}

/**
 * @param {Reading} reading
 * @param {Method} method
 * @param {NonNullable<Answer["kvReversed"]>} reversed
 */
function reversedKv({ forces, typed }, method, { kv, values, thrustRatio }) {
  if (values.status !== OK) return fill(facts.sentences.reversedKvFails, { kv: brief(kv), status: values.status });
  const change = `${fixed(100 * Math.abs(thrustRatio - 1), 1)}% ${thrustRatio > 1 ? "larger" : "smaller"}`;
  let found = `${method.symbol} = ${fixed(values.K, DECIMALS)}`;
  if (forces)
    found += `, ${method.forceSymbol} = ${figures(thrustRatio * forces.whole)} ${facts.units[typed.units].force}`;
  return fill(facts.sentences.reversedKv, { kv: brief(kv), change, values: found });
}

/**
 * The cautions, then the notes.
 * @param {Reading} reading
 */
export function remarks(reading) {
  const { found } = reading;
  /** @type {Remark[]} */
  const said = [];
  if (!found) return said;
  if (found.values.caution) said.push(cautionRemark(reading, found, found.values.caution));
  if (found.values.K === 0) said.push({ kind: "Caution", text: facts.sentences.unsupported });
  if (found.kvReversed) said.push({ kind: "Caution", text: reversedKv(reading, found.method, found.kvReversed) });
  for (const name of found.notes) said.push({ kind: "Note", text: found.method.notes[name] });
  if (found.wallFrictionNeeded !== undefined) {
    const delta = degrees(found.wallFrictionNeeded, 1);
    const sentence = facts.sentences[found.method.state === "at-rest" ? "frictionNeededAtRest" : "frictionNeeded"];
    said.push({ kind: "Note", text: fill(sentence, { delta }) });
  }
  return said;
}

/**
 * The result with all that is said beside it, and the command that gives it again.
 * @param {Reading} reading
 * @param {Method} method
 */
export function asText(reading, method) {
  const { found, given, typed, doubts } = reading;
  const lines = [`${describe(method, given).heading}: ${caseInWords(reading)}`];
  if (found?.reason) {
    lines.push(`No solution: ${found.reason} (${found.values.status})`);
  } else if (found) {
    for (const [symbol, value, meaning] of [...namedValues(found), ...namedExtras(found)]) {
      lines.push(`  ${symbol} = ${value}  ${meaning}`);
    }
    for (const [symbol, value] of namedForces(reading)) {
      lines.push(`  ${symbol} = ${value} ${facts.units[typed.units].force}`);
    }
    if (pointOfAction(reading)) lines.push(`  ${pointOfAction(reading)}`);
  }
  for (const remark of remarks(reading)) lines.push(`${remark.kind}: ${remark.text} ${remark.command ?? ""}`.trim());
  for (const doubt of Object.values(doubts).flat()) lines.push(`Warning: ${doubt}`);
  return `${[...lines, command(reading, method)].join("\n")}\n`;
}
