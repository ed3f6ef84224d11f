// Builds and updates the form: a field for each input, a slider for most, and the state, method and units.

import { defaults } from "../address.js";
import { SIZES } from "../calculation.js";
import { facts } from "../core/facts.js";
import { formatAngle, significant } from "../core/numbers.js";
import { findMethod, methodsOf } from "../theory/registry.js";
import { byId, create, html, setValue, show, typeset } from "./dom.js";
import { SLIDERS } from "./sliders.js";

/** @import { Typed } from "../address.js" */
/** @import { Calculation } from "../calculation.js" */
/** @typedef {(changes: Typed) => void} Change */

/**
 * What one unit of each size is in SI: a foot, and a pound-force per cubic foot.
 * @type {Record<string, Record<string, number>>}
 */
const IN_SI = { SI: { height: 1, unit_weight: 1 }, US: { height: 0.3048, unit_weight: 0.004448221615 / 0.3048 ** 3 } };
/** A converted size is rounded within this relative error, so that converting back gives what was typed. */
const CONVERSION_ERROR = 5e-5;

/**
 * Return the form control with this id.
 * @param {string} id
 */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * Build the label, slider, text field and message of one input.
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
    placeholder: name === "slope_height" ? "no end" : "",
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
 * Build a row of radio buttons.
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
 * Return the changes that give the same wall in other units. If the unit weight has a warning, the numbers were meant
 * in those units already.
 * @param {Calculation} calculation
 * @param {string} units
 * @returns {Typed}
 */
function converted({ typed, terms, numbers, warnings, errors }, units) {
  if (errors.units || warnings.unit_weight.length) return { units };
  const sizes = SIZES.filter((name) => terms[name]).map((name) => {
    const exact = (numbers[name] * IN_SI[typed.units][name]) / IN_SI[units][name];
    const written = [1, 2, 3, 4, 5].map((digits) => significant(exact, digits));
    return [name, written.find((text) => Math.abs(Number(text) / exact - 1) <= CONVERSION_ERROR) ?? significant(exact)];
  });
  return { ...Object.fromEntries(sizes), units };
}

/**
 * Return the name of the method to select when the user switches to a state. Coulomb's passive value can be several
 * times too high, so the passive state opens with slip lines, unless the case needs the trial wedge.
 * @param {string} state
 * @param {Calculation} calculation
 * @param {string | undefined} lastUsed In that state.
 */
function methodOnEntering(state, { given }, lastUsed) {
  const needsWedge = given && (given.cohesion_ratio || Number.isFinite(given.slope_height));
  if (needsWedge && findMethod(state, "wedge")) return "wedge";
  if (state === "passive") return "slip-line";
  return (findMethod(state, lastUsed ?? null) ?? methodsOf(state)[0]).name;
}

/**
 * Build the form once, and report each edit to `change`.
 * @param {() => Calculation} current
 * @param {Change} change
 */
export function buildForm(current, change) {
  for (const name of Object.keys(facts.inputs)) {
    byId(SIZES.includes(name) ? "size-fields" : "case-fields").append(field(name, change));
  }
  /** @type {Record<string, string | undefined>} */
  const lastMethods = {};
  buildChoice("state", facts.states, (state) => {
    const { typed } = current();
    lastMethods[typed.state] = typed.method;
    change({ state, method: methodOnEntering(state, current(), lastMethods[state]) });
  });
  buildChoice("units", Object.keys(facts.units), (units) => change(converted(current(), units)));
  for (const name of ["method", "against", "kind"]) {
    byId(name).addEventListener("change", () => change({ [name]: inputById(name).value }));
  }
  byId("inputs").addEventListener("submit", (event) => event.preventDefault());
}

/**
 * Show the selected state, method and units.
 * @param {Typed} typed
 */
function showChoices(typed) {
  for (const button of document.querySelectorAll("input")) {
    if (button.type === "radio") button.checked = typed[button.name] === button.value;
  }
  show("method", ...methodsOf(typed.state).map(({ name, title }) => html("option", { value: name }, title)));
  setValue("method", typed.method);
}

/**
 * Show one input, with the number that was read and any error or warning.
 * @param {string} name
 * @param {Calculation} calculation
 */
function showField(name, { typed, method, numbers, errors, warnings }) {
  const { isAngle, isSpecial } = facts.inputs[name];
  const isUsed = SIZES.includes(name) || (method?.takes.includes(name) ?? !isSpecial);
  const value = isUsed ? numbers[name] : Number.NaN;
  byId(`${name}-field`).hidden = isSpecial && !isUsed && typed[name] === defaults()[name];

  const text = inputById(name);
  setValue(name, typed[name]);
  text.disabled = !isUsed;
  text.setAttribute("aria-invalid", String(name in errors));
  if (SLIDERS[name]) {
    const slider = inputById(`${name}-slider`);
    slider.disabled = !isUsed;
    if (!(name in errors)) setValue(slider.id, Number.isFinite(value) ? String(value) : typed[name] || slider.max);
  }

  let echo = isUsed ? "" : "not used";
  if (Number.isFinite(value) && Number(typed[name]) !== value)
    echo = `= ${isAngle ? formatAngle(value, 2) : significant(value)}`;
  show(`${name}-echo`, echo);
  const said = byId(`${name}-said`);
  const remark = errors[name] ?? warnings[name]?.join(". ") ?? "";
  show(said.id, remark);
  said.className = name in errors ? "error" : remark && "warning";
}

/**
 * Update the whole form from a calculation.
 * @param {Calculation} calculation
 */
export function showForm(calculation) {
  showChoices(calculation.typed);
  for (const name of Object.keys(facts.inputs)) showField(name, calculation);
  const units = calculation.errors.units ? null : facts.units[calculation.typed.units];
  show("height-unit", units ? `, ${units.length}` : "");
  show("unit_weight-unit", units ? `, ${units.unitWeight}` : "");
}
