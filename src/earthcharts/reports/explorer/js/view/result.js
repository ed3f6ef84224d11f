// The result in words and numbers: the coefficients and forces, what is said beside them, and the method.

import { facts } from "../core/facts.js";
import { trueMinus } from "../core/numbers.js";
import * as words from "../words.js";
import { byId, html, show, typeset } from "./dom.js";

/** @import { Reading } from "../reading.js" */

/** Characters. A longer number is set in smaller type. */
const LONG = 8;

/**
 * A command whose lines break only between one option and the next.
 * @param {string} command
 */
function commandParts(command) {
  return command.split(/( )(?=--)/).map((part) => (part === " " ? part : html("span", {}, part)));
}

/**
 * @param {string} style
 * @param {string[][]} named The symbol, value and meaning of each.
 */
function numberList(style, named, unit = "") {
  const isLong = named.some(([, value]) => value.length > LONG);
  const items = named.map(([symbol, value, meaning]) =>
    html(
      "div",
      {},
      html("dt", {}, html("b", {}, ...typeset(symbol)), " ", html("span", {}, meaning)),
      html("dd", {}, html("span", { id: symbol }, trueMinus(value)), " ", html("small", {}, unit)),
    ),
  );
  return html("dl", { class: isLong ? `${style} long` : style }, ...items);
}

/**
 * The numbers, or what stands in their place.
 * @param {Reading} reading
 */
function numbers(reading) {
  const { method, given, found, forces, refusals, typed } = reading;
  if (!method || !given) return [html("p", {}, Object.values(refusals)[0])];
  if (!found) {
    const why = `The ${method.name} method has no formula that this page can work out. With earthcharts installed, run:`;
    return [html("p", {}, why, html("code", {}, ...commandParts(words.command(reading, method))))];
  }
  if (found.reason) return [html("p", { id: "reason" }, ...typeset(found.reason))];
  return [
    numberList("coefficients", words.namedValues(found)),
    forces
      ? numberList("forces", words.namedForces(reading), facts.units[typed.units].force)
      : html("p", { class: "hint" }, "Give H and γ for the forces."),
  ];
}

/**
 * One line under the numbers, which on a phone stays in view with them.
 * @param {Reading} reading
 * @param {words.Remark[]} remarks
 * @param {string[]} unused
 * @returns {[string, string]} Its style and its text.
 */
function verdict(reading, remarks, unused) {
  const { given, found, doubts } = reading;
  if (!given) return ["refusal", "No result until the input is mended"];
  if (found?.reason) return ["refusal", `No solution (${found.values.status})`];
  if (found?.values.caution) return ["caution", "Caution: this value can be unsafe. See below."];
  if (remarks.some((remark) => remark.kind === "Caution")) return ["caution", "Caution: see below."];
  if (unused.length) return ["caution", "Part of the address was not used. See below."];
  if (Object.values(doubts).flat().length) return ["caution", "An input may not be what was meant. See its warning."];
  const acting = words.pointOfAction(reading);
  return ["", [acting && `Thrust ${acting}.`, remarks.length ? "See the note below." : ""].join(" ").trim()];
}

/**
 * @param {Reading} reading
 * @param {words.Remark[]} remarks
 * @param {string[]} unused What the address held that the page does not know.
 */
function remarkList(reading, remarks, unused) {
  const said = remarks.map(({ kind, text, command }) => {
    const paragraph = html(
      "p",
      { class: kind.toLowerCase() },
      html("b", {}, `${kind}: `),
      ...typeset(text.replaceAll(" = ", "\u00a0=\u00a0")),
    );
    if (command) paragraph.children.push(html("code", {}, ...commandParts(command)));
    return paragraph;
  });
  for (const doubt of Object.values(reading.doubts).flat()) {
    said.push(html("p", { class: "caution print-only" }, html("b", {}, "Warning: "), doubt));
  }
  if (unused.length) {
    said.push(
      html("p", { class: "caution" }, `This part of the address was not used: ${unused.join("&").slice(0, 200)}`),
    );
  }
  return said;
}

/** @param {string} id That of one of the drawings that equations.py made. */
function showEquation(id) {
  if (byId("equation").firstElementChild?.id === id) return;
  const drawings = /** @type {HTMLTemplateElement} */ (byId("equations")).content;
  byId("equation").replaceChildren(drawings.getElementById(id)?.cloneNode(true) ?? "");
}

/** @param {Reading} reading */
function theory(reading) {
  const { method, given, found } = reading;
  if (!method) return { formulas: [], assumptions: [] };
  const { source, limits } = words.describe(method, given);

  const symbols = `${method.forceSymbol} = ½ γ H² ${given?.kv ? "(1 − k_v) " : ""}${method.symbol}`;
  const acting = words.pointOfAction(reading);
  const extras = found ? words.namedExtras(found) : [];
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
 * @param {Reading} reading
 * @param {string[]} unused
 */
export function showResult(reading, unused) {
  const { method, given } = reading;
  const remarks = words.remarks(reading);
  const [style, text] = verdict(reading, remarks, unused);
  show("heading", method ? words.describe(method, given).heading : "Earth pressure");
  show("case", ...typeset(given ? words.caseInWords(reading) : ""));
  show("numbers", ...numbers(reading));
  byId("verdict").className = style;
  show("verdict", text);
  show("remarks", ...remarkList(reading, remarks, unused));
  const { formulas, assumptions } = theory(reading);
  showEquation(method ? words.describe(method, given).equation : "");
  show("formulas", ...formulas);
  show("assumptions", ...assumptions);
  show("command", ...commandParts(method && given ? words.command(reading, method) : ""));
  byId("copy").toggleAttribute("disabled", !given);
  show("copied", "");
}
