// The inputs: a typed field for each, a slider for most, and the choices of state, method and units.

import { defaults } from "../address.js";
import { facts } from "../core/facts.js";
import { brief, degrees } from "../core/numbers.js";
import { SIZES } from "../reading.js";
import { findMethod, formulasOf, methodsOf } from "../theory/registry.js";
import { byId, create, html, setValue, show, typeset } from "./dom.js";
import { SLIDERS } from "./sliders.js";

/** @import { Typed } from "../address.js" */
/** @import { Reading } from "../reading.js" */
/** @typedef {(changes: Typed) => void} Change */

/**
 * What one unit of each size is in SI: a foot, and a pound-force per cubic foot.
 * @type {Record<string, Record<string, number>>}
 */
const IN_SI = { SI: { height: 1, unit_weight: 1 }, US: { height: 0.3048, unit_weight: 0.004448221615 / 0.3048 ** 3 } };
/** A converted size is written as briefly as this relative error allows, so that converting back gives what was typed. */
const CONVERSION_ERROR = 5e-5;

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @param {string} name
 * @param {Change} change
 */
function field(name, change) {
  const { symbol, words } = facts.inputs[name];
  const caption = [html("b", {}, ...typeset(symbol)), ` ${words}`, html("span", { id: `${name}-unit` })];
  const label = html("label", { for: name }, html("span", { id: `${name}-echo`, class: "echo" }), ...caption);
  const text = html("input", {
    type: "text",
    id: name,
    "aria-describedby": `${name}-said`,
    spellcheck: "false",
    autocapitalize: "off",
  });
  const row = html("div", { class: "field", id: `${name}-field` }, label);
  const range = SLIDERS[name];
  if (range)
    row.children.push(
      html("input", { type: "range", id: `${name}-slider`, "aria-label": `${words}, slider`, ...range, value: 0 }),
    );
  row.children.push(text, html("p", { id: `${name}-said` }));
  const element = create(row);
  element.addEventListener("input", ({ target }) => change({ [name]: /** @type {HTMLInputElement} */ (target).value }));
  return element;
}

/**
 * @param {string} name
 * @param {string[]} values
 * @param {(value: string) => void} choose
 */
function buildChoice(name, values, choose) {
  for (const value of values) {
    const label = create(html("label", {}, html("input", { type: "radio", name, value }), value.replace("-", " ")));
    label.addEventListener("change", () => choose(value));
    byId(name).append(label);
  }
}

/**
 * The same wall in other units. If the unit weight is in doubt, the numbers were meant in those units already.
 * @param {Reading} reading
 * @param {string} units
 * @returns {Typed}
 */
function converted({ typed, terms, numbers, doubts, refusals }, units) {
  if (refusals.units || doubts.unit_weight.length) return { units };
  const sizes = SIZES.filter((name) => terms[name]).map((name) => {
    const exact = (numbers[name] * IN_SI[typed.units][name]) / IN_SI[units][name];
    const written = [1, 2, 3, 4, 5].map((digits) => brief(exact, digits));
    return [name, written.find((text) => Math.abs(Number(text) / exact - 1) <= CONVERSION_ERROR) ?? brief(exact)];
  });
  return { ...Object.fromEntries(sizes), units };
}

/**
 * @param {() => Reading} current
 * @param {Change} change
 */
export function buildForm(current, change) {
  for (const name of Object.keys(facts.inputs)) {
    byId(SIZES.includes(name) ? "size-fields" : "case-fields").append(field(name, change));
  }
  buildChoice("state", facts.states, (state) => {
    change({ state, method: (findMethod(state, current().typed.method) ?? methodsOf(state)[0]).name });
  });
  buildChoice("units", Object.keys(facts.units), (units) => change(converted(current(), units)));
  for (const name of ["method", "against", "kind"]) {
    byId(name).addEventListener("change", () => change({ [name]: inputById(name).value }));
  }
  byId("inputs").addEventListener("submit", (event) => event.preventDefault());
}

/** @param {Typed} typed */
function showChoices(typed) {
  for (const button of document.querySelectorAll("input")) {
    if (button.type === "radio") button.checked = typed[button.name] === button.value;
  }
  const methods = methodsOf(typed.state);
  /** @param {import("../core/facts.js").Method} method */
  const option = ({ name, title }) => html("option", { value: name }, title);
  const others = methods.filter((method) => !formulasOf(method)).map(option);
  show(
    "method",
    ...methods.filter(formulasOf).map(option),
    others.length ? html("optgroup", { label: "By command" }, ...others) : "",
  );
  setValue("method", typed.method);
}

/**
 * @param {string} name
 * @param {Reading} reading
 */
function showField(name, { typed, method, numbers, refusals, doubts }) {
  const { isAngle, isSpecial } = facts.inputs[name];
  const isUsed = SIZES.includes(name) || (method?.takes.includes(name) ?? !isSpecial);
  const value = isUsed ? numbers[name] : Number.NaN;
  byId(`${name}-field`).hidden = isSpecial && !isUsed && typed[name] === defaults()[name];

  const text = inputById(name);
  setValue(name, typed[name]);
  text.disabled = !isUsed;
  text.setAttribute("aria-invalid", String(name in refusals));
  if (SLIDERS[name]) {
    const slider = inputById(`${name}-slider`);
    slider.disabled = !isUsed;
    if (!(name in refusals)) setValue(slider.id, Number.isFinite(value) ? String(value) : typed[name]);
  }

  let echo = isUsed ? "" : "not used";
  if (Number.isFinite(value) && Number(typed[name]) !== value) echo = `= ${isAngle ? degrees(value, 2) : brief(value)}`;
  show(`${name}-echo`, echo);
  const said = byId(`${name}-said`);
  const remark = refusals[name] ?? doubts[name]?.join(". ") ?? "";
  show(said.id, remark);
  said.className = name in refusals ? "refusal" : remark && "doubt";
}

/** @param {Reading} reading */
export function showForm(reading) {
  showChoices(reading.typed);
  for (const name of Object.keys(facts.inputs)) showField(name, reading);
  const units = reading.refusals.units ? null : facts.units[reading.typed.units];
  show("height-unit", units ? `, ${units.length}` : "");
  show("unit_weight-unit", units ? `, ${units.unitWeight}` : "");
}
