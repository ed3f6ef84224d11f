// Draws the shapes and text of a picture, in pixels, and shows the picture on the page.

import { byId, html, show, splitSubscripts, svg, typeset } from "./dom.js";

/** @import { VirtualNode } from "./dom.js" */
/** @typedef {[number, number]} Point */
/** @typedef {{width: number, height: number}} Size */

/** @typedef {{style?: string, text: string}} LegendEntry `style` is that of a line or an area. */
/** @typedef {{title: string, style: string, marks: VirtualNode[], legend: LegendEntry[]}} Figure */

export const COMPUTING = "Computing the curves…";
export const NO_INPUT = "Waiting for the input.";

/** A path is written in whole tenths of a pixel, as 1234e-1, which is quicker than writing decimals. */
const TENTHS = 10;

/**
 * Draw text in a picture, with its subscripts.
 * @param {Point} at The middle of its height, and its start, middle or end.
 * @param {string} text
 */
export function textLabel([x, y], text, style = "", anchor = "middle") {
  const parts = splitSubscripts(text).map((part, i) => {
    if (i === 0) return part;
    return svg("tspan", i % 2 ? { dy: 3, "font-size": "75%" } : { dy: -3 }, part);
  });
  return svg("text", { x: Math.round(x), y: Math.round(y + 4), class: style, "text-anchor": anchor }, ...parts);
}

/**
 * Draw several lines in one style. A line of one point is a dot, if the style has round ends.
 * @param {string} style
 * @param {Point[][]} lines
 */
export function path(style, lines, closed = false) {
  let d = "";
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      d += `${i ? "L" : "M"}${Math.round(line[i][0] * TENTHS)}e-1 ${Math.round(line[i][1] * TENTHS)}e-1`;
    }
    if (line.length === 1) d += "h.1"; // a line of no length is not printed
    if (closed && line.length) d += "Z";
  }
  return svg("path", { class: style, d });
}

/**
 * Group shapes whose number varies, so that those that follow keep their places and need no update.
 * @param {VirtualNode[]} marks
 */
export function group(marks) {
  return svg("g", {}, ...marks);
}

/**
 * Return the sample of a line or an area for a legend, 28 by 16 pixels.
 * @param {string} style
 */
export function legendSwatch(style) {
  return svg("path", { class: style, d: ["shade", "void", "wedge"].includes(style) ? "M0 2H28V14H0Z" : "M0 8H28" });
}

/**
 * Show a figure and its legend, or a sentence in its place.
 * @param {string} id That of the picture. Its legend is `id`-key, and its button to save it is `id`-save.
 * @param {Figure | string} figure
 * @param {Size} size
 */
export function showFigure(id, figure, { width, height }, isDone = true) {
  byId(id).setAttribute("aria-busy", String(!isDone));
  document.getElementById(`${id}-save`)?.toggleAttribute("disabled", typeof figure === "string");
  if (typeof figure === "string") {
    show(id, html("div", { class: "empty" }, html("p", {}, ...typeset(figure))));
    show(`${id}-key`);
    return;
  }
  const attributes = {
    class: figure.style,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": figure.title,
  };
  show(id, svg("svg", attributes, ...figure.marks));
  const entries = figure.legend.map(({ style, text }) =>
    html(
      "li",
      {},
      style ? svg("svg", { "aria-hidden": "true" }, legendSwatch(style)) : "",
      html("span", {}, ...typeset(text)),
    ),
  );
  show(`${id}-key`, ...entries);
}
