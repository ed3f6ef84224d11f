// Reads the methods, limits, tolerances and messages that facts.py wrote into the page.

/**
 * @typedef {object} Input
 * @property {string} symbol
 * @property {string} words
 * @property {string} flag
 * @property {boolean} isAngle
 * @property {boolean} isSpecial Only some methods know it.
 * @property {boolean} isGradient It may be typed as 2H:1V.
 * @property {string | null} parent The angle of which it may be a share.
 * @property {number | null} defaultValue
 * @property {number} min
 * @property {number} max
 * @property {{unreadable: string, infinite: string, outside: string}} errors
 */

/**
 * @typedef {{heading: string, equation: string, source: string, limits: string[]}} Description
 *
 * @typedef {object} Method
 * @property {string} name
 * @property {string} state
 * @property {string} title
 * @property {string} symbol
 * @property {string} forceSymbol
 * @property {string[]} takes
 * @property {"field" | "mechanism" | null} bound A stress field errs on the safe side, and a mechanism on the other.
 * @property {boolean} iterates Each value takes a search, so its curves are computed in the background.
 * @property {string} mechanism
 * @property {string[]} remarks
 * @property {Description} static
 * @property {Description} seismic
 * @property {Record<string, {warning: string, warningBeforeSize: string, legend: string, advice: string,
 *   secondOpinion: string | null}>} cautions
 * @property {Record<string, string>} notes
 * @property {Record<string, string>} extras
 */

/**
 * @typedef {object} Units
 * @property {string} length
 * @property {string} unitWeight
 * @property {string} force
 * @property {[number, number]} usualWeights
 * @property {{otherUnits: string, unusual: string, tonnes?: string}} warnings
 */

/**
 * @typedef {object} Constants
 * @property {number} tolerance Degrees of slack in every limit.
 * @property {number} right 90° less that slack.
 * @property {number} decimals
 * @property {number} activeLimit
 * @property {number} passiveLimit
 * @property {number} fieldRounding
 * @property {number} leastPhi
 * @property {number} leastJump
 * @property {number} mobilised
 * @property {number} leastFriction
 * @property {number} incrementHeight
 * @property {number} linearPressureLimit
 * @property {[number, number]} tonnes
 * @property {number} gravity
 */

/**
 * @typedef {object} Facts
 * @property {string} version
 * @property {string[]} states
 * @property {Method[]} methods The first of each state is its default.
 * @property {Record<string, Input>} inputs
 * @property {string[]} statuses Where several apply, the last wins.
 * @property {Record<string, string>} reasons
 * @property {Record<string, string>} messages
 * @property {Record<string, Units>} units
 * @property {Constants} constants
 */

/** @type {Facts} */
export const facts = JSON.parse(document.getElementById("facts")?.textContent ?? "");

export const constants = facts.constants;

/**
 * Return a message template with a value in place of each {name}.
 * @param {string} template
 * @param {Record<string, string>} values
 */
export function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}
