// Shows the result: the coefficients and forces, their cautions and notes, and the method.

import { betterResult, methodsWithASolution, missingWedgeInputs, worseKvResult } from "../alternatives.js";
import { facts } from "../core/facts.js";
import { fixed, withMinusSign } from "../core/numbers.js";
import * as words from "../result_text.js";
import { byId, html, show, typeset } from "./dom.js";

/** @import { Alternative } from "../alternatives.js" */
/** @import { Calculation } from "../calculation.js" */
/** @import { VirtualNode } from "./dom.js" */

/** Characters. A longer number is set in smaller type. */
const LONG = 8;

/** What a button asks the user to enter, by the name of the input. */
const WANTED = /** @type {Record<string, string>} */ ({
  slope_height: "the height of the slope",
  cohesion_ratio: "the cohesion",
});

/**
 * Keep each symbol on one line with its value.
 * @param {string} text
 */
function unbroken(text) {
  return text.replaceAll(" = ", "\u00a0=\u00a0");
}

/**
 * Return a row of numbers. Each has its symbol as its id, after `prefix`.
 * @param {string} style
 * @param {string[][]} named The symbol, value and meaning of each.
 */
function numberList(style, named, unit = "", prefix = "") {
  const isLong = named.some(([, value]) => value.length > LONG);
  const items = named.map(([symbol, value, meaning]) =>
    html(
      "div",
      {},
      html("dt", {}, html("b", {}, ...typeset(symbol)), " ", html("span", {}, meaning)),
      html("dd", {}, html("span", { id: prefix + symbol }, withMinusSign(value)), " ", html("small", {}, unit)),
    ),
  );
  return html("dl", { class: isLong ? `${style} long` : style }, ...items);
}

/**
 * Return the buttons that lead to a solution: another method, or the trial wedge with a further input.
 * @param {Calculation} calculation
 * @param {Alternative[]} alternatives
 */
function offers(calculation, alternatives) {
  const switches = methodsWithASolution(calculation, alternatives).map(({ method, values }) => {
    const text = `Switch to ${method.title}: ${method.symbol} = ${fixed(values?.K ?? Number.NaN, 4)}`;
    return html("button", { type: "button", "data-method": method.name }, ...typeset(text));
  });
  const start = calculation.typed.method === "wedge" ? "Enter" : "Use the trial wedge, and enter";
  const requests = missingWedgeInputs(calculation).map((names) => {
    const text = `${start} ${names.map((name) => WANTED[name]).join(" and ")}`;
    return html("button", { type: "button", "data-method": "wedge", "data-input": names[0] }, text);
  });
  return html("div", { class: "offers screen-only" }, ...switches, ...requests);
}

/**
 * Return the button that gives kv its other sign.
 * @param {number} kv The value that it sets.
 */
function flipKvButton(kv) {
  const text = `Use ${words.formatInput("kv", kv)}`;
  return html("button", { type: "button", class: "screen-only", "data-kv": String(kv) }, ...typeset(text));
}

/**
 * Return the numbers, with the better value beside one that carries a caution, or what stands in their place.
 * @param {Calculation} calculation
 * @param {Alternative[]} alternatives
 */
function numbers(calculation, alternatives) {
  const { found, forces, errors, typed } = calculation;
  if (!found) return [html("p", {}, Object.values(errors)[0])];
  if (found.reason) {
    const reason = html("p", { id: "reason" }, ...typeset(unbroken(found.reason)));
    return [html("div", { class: "unsolved" }, reason, offers(calculation, alternatives))];
  }
  const unit = facts.units[typed.units].force;
  const own = [numberList("coefficients", words.namedValues(found))];
  if (forces) own.push(numberList("forces", words.namedForces(calculation), unit));
  /** @type {(other: NonNullable<ReturnType<typeof betterResult>>, title: string, button: VirtualNode) => VirtualNode[]} */
  const beside = (other, title, button) => {
    const lists = [numberList("coefficients", words.namedValues(other), "", "better-")];
    if (other.forces) lists.push(numberList("forces", words.namedForces(other), unit, "better-"));
    const choice = html("p", {}, html("b", {}, ...typeset(title)), button);
    return [
      html("div", { class: "paired" }, ...own),
      html("div", { id: "better" }, html("div", { class: "paired" }, ...lists), choice),
    ];
  };
  const better = betterResult(calculation);
  if (better) {
    const { name, title } = better.method;
    const button = html(
      "button",
      { type: "button", class: "screen-only", "data-method": name, "aria-label": `Use this value, by ${title}` },
      "Use this value",
    );
    return beside(better, `Better: ${title}`, button);
  }
  if (found.values.caution === "deep_slip")
    return [html("div", { class: "paired" }, ...own), offers(calculation, alternatives)];
  // A value that has a caution of its own is never shown as the one to use.
  const worse = worseKvResult(calculation);
  if (worse && !worse.values.caution) {
    return beside(worse, `Governs: ${words.formatInput("kv", worse.given.kv)}`, flipKvButton(worse.given.kv));
  }
  return forces ? own : [...own, html("p", { class: "hint" }, "Give H and γ for the forces.")];
}

/**
 * Return the one line under the numbers, which on a phone stays in view with them.
 * @param {Calculation} calculation
 * @param {words.Remark[]} remarks
 * @param {string[]} unused
 * @returns {[string, string]} Its style and its text.
 */
function verdict(calculation, remarks, unused) {
  const { given, found, warnings } = calculation;
  if (!given) return ["error", "No result until the input is corrected"];
  if (found?.reason) return ["error", "No solution by this method"];
  const leftOut = words.leftOutText(calculation);
  if (found?.values.caution) return ["caution", `Caution: this value can be unsafe. See below. ${leftOut}`.trim()];
  if (leftOut) return ["caution", `Caution: ${leftOut}${remarks.length > 1 ? " See also below." : ""}`];
  if (remarks.some((remark) => remark.kind === "Caution")) return ["caution", "Caution: see below."];
  if (unused.length) return ["caution", "Part of the address was not used. See below."];
  if (Object.values(warnings).flat().length) return ["caution", "An input may not be what was meant. See its warning."];
  const acting = words.pointOfAction(calculation);
  return ["", [acting && `Thrust ${acting}.`, remarks.length ? "See the note below." : ""].join(" ").trim()];
}

/**
 * Return a paragraph for each caution, note and warning.
 * @param {Calculation} calculation
 * @param {words.Remark[]} remarks
 * @param {string[]} unused What the address held that the page does not know.
 */
function remarkList(calculation, remarks, unused) {
  const said = remarks.map(({ kind, text, flipsKv }) => {
    const paragraph = html("p", { class: kind.toLowerCase() }, html("b", {}, `${kind}: `), ...typeset(unbroken(text)));
    if (flipsKv) paragraph.children.push(flipKvButton(-calculation.numbers.kv));
    return paragraph;
  });
  for (const warning of Object.values(calculation.warnings).flat()) {
    said.push(html("p", { class: "caution print-only" }, html("b", {}, "Warning: "), warning));
  }
  if (unused.length) {
    said.push(
      html("p", { class: "caution" }, `This part of the address was not used: ${unused.join("&").slice(0, 200)}`),
    );
  }
  return said;
}

/**
 * Show the method's equation.
 * @param {string} id That of one of the drawings that equations.py made.
 */
function showEquation(id) {
  if (byId("equation").firstElementChild?.id === id) return;
  const drawings = /** @type {HTMLTemplateElement} */ (byId("equations")).content;
  byId("equation").replaceChildren(drawings.getElementById(id)?.cloneNode(true) ?? "");
}

/**
 * Return the paragraphs that give the method's source, formulas and assumptions.
 * @param {Calculation} calculation
 */
function theory(calculation) {
  const { method, given, found } = calculation;
  if (!method) return { formulas: [], assumptions: [] };
  const { source, limits } = words.describe(method, given);

  const symbols = words.thrustFormula(method, given);
  const acting = words.pointOfAction(calculation);
  const extras = found ? words.namedExtras(found) : [];
  if (found?.safeCohesion !== undefined) {
    const after = extras.findIndex(([symbol]) => symbol === "K_c") + 1;
    extras.splice(after, 0, ["safe K_c", fixed(found.safeCohesion, 4), "in its place: see the caution"]);
  }
  const formulas = [
    html("p", { class: "source" }, ...typeset(`${source}.`)),
    html("p", {}, ...typeset(acting ? `${symbols}, ${acting}.` : `${symbols}.`)),
    ...extras.map(([symbol, value, meaning]) =>
      html("p", {}, html("b", {}, ...typeset(`${symbol} = ${value}`)), ` ${meaning}`),
    ),
  ];
  const assumptions = [
    html("p", {}, ...typeset([method.mechanism, ...method.remarks].join(" "))),
    html("ul", {}, ...limits.map((limit) => html("li", {}, ...typeset(limit)))),
  ];
  return { formulas, assumptions };
}

/**
 * Show all the text of a result.
 * @param {Calculation} calculation
 * @param {Alternative[]} alternatives
 * @param {string[]} unused
 */
export function showResult(calculation, alternatives, unused) {
  const { method, given } = calculation;
  const remarks = words.remarks(calculation);
  const [style, text] = verdict(calculation, remarks, unused);
  show("heading", method ? words.describe(method, given).heading : "Earth pressure");
  show("case", ...typeset(given ? words.formatCase(calculation) : ""));
  show("numbers", ...numbers(calculation, alternatives));
  byId("verdict").className = style;
  show("verdict", ...typeset(unbroken(text)));
  show("remarks", ...remarkList(calculation, remarks, unused));
  const { formulas, assumptions } = theory(calculation);
  showEquation(method ? words.describe(method, given).equation : "");
  show("formulas", ...formulas);
  show("assumptions", ...assumptions);
  byId("copy").toggleAttribute("disabled", !given);
  show("copied", "");
}
