// K and its components against any one input, with the others as they are typed.

import { makeCase } from "../core/angles.js";
import { facts } from "../core/facts.js";
import { brief, degrees, fixed } from "../core/numbers.js";
import { resolve } from "../core/terms.js";
import { OK } from "../theory/status.js";
import { ceilingOf, clipped, designPoint, drawAxes, evenly, makeAxes, spanOf, stretches } from "./axes.js";
import { html, setValue, show, typeset } from "./dom.js";
import { emptyPicture, keyEntry, path, picture } from "./marks.js";
import { SLIDERS } from "./sliders.js";

/** @import { Reading } from "../reading.js" */
/** @import { Answer } from "../theory/answer.js" */
/** @import { Axes } from "./axes.js" */
/** @import { Size } from "./marks.js" */
/** @typedef {import("../theory/status.js").Values & {x: number}} Sample */

const SAMPLES = 80;
const BISECTIONS = 12;
/** Beyond this, a typed value does not widen the plot. */
const FURTHEST = 1000;

/**
 * Samples along the slider's range. Where the status or the caution changes, two more stand close to either side.
 * @param {Reading} reading
 * @param {Answer} found
 * @param {string} name
 */
function sampled({ terms, numbers }, { solve }, name) {
  /** @type {(x: number) => Sample} */
  const at = (x) => ({ ...solve(makeCase(resolve({ ...terms, [name]: { fixed: x, share: 0 } }))), x });
  /** @type {(a: Sample, b: Sample) => boolean} */
  const alike = (a, b) => a.status === b.status && a.caution === b.caution;
  const { min, max } = SLIDERS[name] ?? { min: 0, max: 1 };
  const typed = Math.abs(numbers[name]) <= FURTHEST ? numbers[name] : min;
  const even = evenly(Math.min(min, typed), Math.max(max, typed), SAMPLES).map(at);
  return even.flatMap((sample, i) => {
    let [before, after] = [sample, even[i + 1]];
    if (!after || alike(before, after)) return [sample];
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = at((before.x + after.x) / 2);
      if (alike(middle, before)) before = middle;
      else after = middle;
    }
    return [sample, before, after];
  });
}

/**
 * @param {Axes} axes
 * @param {string} style
 * @param {Sample[][]} zones
 */
function bands({ place, y }, style, zones) {
  const corners = zones.map((zone) => {
    const [from, to] = [zone[0].x, zone[zone.length - 1].x];
    return [place(from, y[0]), place(to, y[0]), place(to, y[1]), place(from, y[1])];
  });
  return path(style, corners, true);
}

/**
 * @param {Reading} reading
 * @param {Answer} found
 * @param {{name: string, size: Size}} plot
 */
function draw(reading, found, { name, size }) {
  const { method, values } = found;
  const { symbol, words, isAngle } = facts.inputs[name];
  const samples = sampled(reading, found, name);
  const curves = stretches(samples, (sample) => sample.status === OK);
  if (!curves.length) return { drawn: emptyPicture(`No value of ${symbol} in this range has a solution.`), key: [] };
  const ceiling = ceilingOf(
    curves.flat().map((sample) => sample.K),
    values.K,
  );
  const shown = [...curves.flat(), values].filter(({ K }) => K <= ceiling).flatMap(({ K, K_V }) => [K, K_V]);
  const axes = makeAxes(size, [samples[0].x, samples[samples.length - 1].x], spanOf([0, ...shown], 0.04, 0.08));
  /** @type {(style: string, part: "K" | "K_H" | "K_V") => import("./dom.js").Mark} */
  const line = (style, part) =>
    path(
      style,
      curves
        .map((curve) => curve.filter(({ K }) => K <= 100 * ceiling).map((s) => axes.place(s.x, s[part])))
        .filter((points) => points.length),
    );
  const cautioned = stretches(samples, (sample) => sample.caution !== null);
  const unsolved = stretches(samples, (sample) => sample.status !== OK);
  const marks = [
    bands(axes, "shade", cautioned),
    bands(axes, "void", unsolved),
    ...drawAxes(axes, { x: `${symbol}, ${words}${isAngle ? " (degrees)" : ""}`, y: "coefficient" }),
    clipped(axes, [line("dotted", "K_V"), line("dashed", "K_H"), line("solid", "K")]),
  ];
  const x = reading.numbers[name];
  if (values.status === OK && Math.abs(x) <= FURTHEST) {
    const labels = { x: isAngle ? degrees(x, 1) : brief(x, 3), y: fixed(values.K, 3) };
    marks.push(...designPoint(axes, axes.place(x, values.K), labels).marks);
  }
  const key = [keyEntry("solid", method.symbol), keyEntry("dashed", "K_H"), keyEntry("dotted", "K_V")];
  if (cautioned.length) key.push(keyEntry("shade", "caution"));
  if (unsolved.length) key.push(keyEntry("void", "no solution"));
  if (name === "kv")
    key.push(html("li", {}, html("span", {}, ...typeset("The thrust goes as (1 − k_v) K, not as K."))));
  return { drawn: picture(size, `The coefficients against the ${words}`, marks), key };
}

/**
 * @param {Reading} reading
 * @param {{size: Size, absence: string}} setting `absence` says why there is no answer.
 */
export function showTrend(reading, { size, absence }) {
  const { found, method, typed, terms } = reading;
  const names = (method?.takes ?? ["phi"]).filter((name) => SLIDERS[name]);
  const name = names.includes(typed.against) ? typed.against : names[0];
  const choices = names.map((key) => {
    const { symbol, words } = facts.inputs[key];
    return html("option", { value: key }, `${symbol.replace("_", "")}, ${words}`);
  });
  show("against", ...choices);
  setValue("against", name);
  const followers = Object.keys(terms).filter((key) => terms[key].share && facts.inputs[key].parent === name);
  show(
    "trend-held",
    followers
      .map((key) => `with ${facts.inputs[key].symbol} = ${brief(terms[key].share, 3)} ${facts.inputs[name].symbol}`)
      .join(", "),
  );
  const { drawn, key } = found ? draw(reading, found, { name, size }) : { drawn: emptyPicture(absence), key: [] };
  show("trend", drawn);
  show("trend-key", ...key);
}
