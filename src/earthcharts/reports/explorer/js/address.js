// Converts between the typed inputs and the page's address, such as #phi=35&omega=2H:1V&state=passive.

import { facts } from "./core/facts.js";
import { methodsOf } from "./theory/registry.js";

/**
 * Text, by the name of an input or of a choice: state, method, units, against and kind.
 * @typedef {Record<string, string>} Typed
 */

/** What the page opens with: the angles of Benson's example, on a rough wall. */
const EXAMPLE = "phi=35&alpha=15&omega=15&delta=10&height=6&unit_weight=18";

/**
 * Return the text that each name has when an address leaves it out. These are the defaults of `lookup`.
 * @returns {Typed}
 */
export function defaults(state = facts.states[0]) {
  const inputs = Object.entries(facts.inputs).map(([name, input]) => [name, String(input.defaultValue ?? "")]);
  const method = methodsOf(state)[0]?.name ?? "";
  return { ...Object.fromEntries(inputs), state: facts.states[0], method, units: "SI", against: "delta", kind: "" };
}

/**
 * Return a state, method or system of units in its usual spelling. A choice may be in capitals or not, as on the
 * command line. Any other text is kept as it came.
 * @param {string} name
 * @param {string} text
 */
function normaliseChoice(name, text) {
  if (name === "state" || name === "method") return text.toLowerCase();
  return name === "units" && Object.hasOwn(facts.units, text.toUpperCase()) ? text.toUpperCase() : text;
}

/**
 * Read the typed inputs from the fragment of an address. An empty one gives the example.
 * @param {string} hash
 * @returns {{typed: Typed, unused: string[]}} `unused` holds each name=value that is unknown, or repeats a name.
 */
export function fromAddress(hash) {
  const given = new URLSearchParams(hash.replace(/^#/, "") || EXAMPLE);
  const typed = defaults(given.get("state")?.toLowerCase());
  const open = new Set(Object.keys(typed));
  const unused = [];
  for (const [name, text] of given) {
    if (open.delete(name)) typed[name] = normaliseChoice(name, text);
    else unused.push(`${name}=${text}`);
  }
  return { typed, unused };
}

/**
 * Write the inputs that differ from their defaults as the fragment of an address.
 * @param {Typed} typed
 */
export function toAddress(typed) {
  const defaultValue = defaults(typed.state);
  const changed = Object.entries(typed).filter(([name, text]) => name === "phi" || text !== defaultValue[name]);
  return `#${new URLSearchParams(changed).toString().replace(/%3A|%2F/g, decodeURIComponent)}`;
}
