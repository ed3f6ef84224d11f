// Saves a picture as an SVG file for a report, with its legend, its case and its result written on it.
//
// Word processors read only plain SVG. So every style becomes an attribute, and the file has no style sheet, no nested
// <svg> and no paint-order.

import { facts } from "../core/facts.js";
import { describe, formatCase, resultLines, thrustFormula } from "../result_text.js";
import { clipped } from "./axes.js";
import { byId, create, svg } from "./dom.js";
import { legendSwatch, textLabel } from "./shapes.js";

/** @import { Calculation } from "../calculation.js" */
/** @import { Figure, Size } from "./shapes.js" */

/** Pixels. */
const MARGIN = 14;
const LINE_HEIGHT = 17;
const SWATCH_ROOM = 34;
const FONT = '"DejaVu Sans", Verdana, sans-serif';
const SHAPE_STYLES = [
  "fill",
  "fill-opacity",
  "opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const TEXT_STYLES = ["fill", "font-size", "font-weight"];
/** Text is wrapped to this share of the width, since the reader's font may be wider than ours. */
const FILL = 0.95;

/**
 * Break text into lines no wider than `width` pixels. A symbol stays on one line with its value and unit.
 * @param {string} text
 * @param {number} width
 */
function wrap(text, width) {
  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `12px ${FONT}`;
  const lines = [""];
  for (const word of text.split(/(?<! =|= -?[\d.,]*\d) (?!= )/)) {
    const longer = `${lines[lines.length - 1]} ${word}`.trim();
    if (ruler.measureText(longer).width <= FILL * width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * Lay out the heading and the case, the picture, its legend, and the result with its cautions.
 * @param {Figure} figure
 * @param {Size} size
 * @param {Calculation} calculation
 * @param {import("../core/facts.js").Method} method
 */
function layOut(figure, size, calculation, method) {
  /** @type {import("./dom.js").VirtualNode[]} */
  const marks = [];
  let y = 0;
  /** @type {(text: string, style: string, indent?: number) => void} */
  const write = (text, style, indent = 0) => {
    for (const line of wrap(text, size.width - indent)) {
      marks.push(textLabel([indent, y + LINE_HEIGHT / 2], line, style, "start"));
      y += LINE_HEIGHT;
    }
  };
  const heading = describe(method, calculation.given).heading;
  write(heading, "heading");
  write(formatCase(calculation), "title");
  y += 6;
  const frame = { left: 0, top: 0, right: size.width, bottom: size.height };
  marks.push(svg("g", { class: figure.style, transform: `translate(0 ${y})` }, clipped(frame, figure.marks)));
  y += size.height + 6;
  for (const { style, text } of figure.legend) {
    if (style) marks.push(svg("g", { transform: `translate(0 ${y})` }, legendSwatch(style)));
    write(text, "title", style ? SWATCH_ROOM : 0);
  }
  y += 6;
  for (const line of resultLines(calculation))
    write(line, /^(Caution|Warning|No solution)/.test(line) ? "title alert" : "title");
  write(`${thrustFormula(method, calculation.given)}. Drawn by earthcharts ${facts.version}.`, "grey");
  const [width, height] = [size.width + 2 * MARGIN, y + 2 * MARGIN];
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
    svg("title", {}, `${heading}. ${figure.title}`),
    svg("rect", { width, height, fill: "white" }),
    svg("g", { transform: `translate(${MARGIN} ${MARGIN})` }, ...marks),
  );
}

/**
 * Write the page's styles into the elements of a drawing that is in the document.
 * @param {Element} drawing
 */
function inlineStyles(drawing) {
  /** @type {(element: Element, names: string[]) => void} */
  const copy = (element, names) => {
    const style = getComputedStyle(element);
    for (const name of names) element.setAttribute(name, style.getPropertyValue(name).replaceAll("px", ""));
  };
  for (const shape of drawing.querySelectorAll("path, circle")) copy(shape, SHAPE_STYLES);
  for (const part of drawing.querySelectorAll("tspan")) copy(part, ["font-size"]);
  for (const text of drawing.querySelectorAll("text")) {
    copy(text, TEXT_STYLES);
    if (getComputedStyle(text).stroke === "none") continue;
    const halo = /** @type {Element} */ (text.cloneNode(true));
    text.before(halo);
    copy(halo, ["stroke", "stroke-width", "stroke-linejoin"]);
  }
  for (const element of drawing.querySelectorAll("[class]")) element.removeAttribute("class");
}

/**
 * Anchor each text that has a subscript at its start. LibreOffice would centre each of its parts on its own.
 * @param {Element} drawing It must be in the document.
 */
function anchorAtStart(drawing) {
  for (const text of drawing.querySelectorAll("text")) {
    if (!text.firstElementChild || text.getAttribute("text-anchor") === "start") continue;
    text.setAttribute("x", text.getBBox().x.toFixed(1));
    text.setAttribute("text-anchor", "start");
  }
}

/**
 * Replace each nested <svg> by a clipped group, drop empty paths, and write 1234e-1 as 123.4.
 * @param {Element} drawing
 */
function simplify(drawing) {
  drawing.querySelectorAll("svg").forEach((nested, i) => {
    const box = Object.fromEntries(["x", "y", "width", "height"].map((name) => [name, nested.getAttribute(name) ?? 0]));
    const group = /** @type {Element} */ (create(svg("g", { "clip-path": `url(#clip${i})` })));
    group.append(...nested.childNodes);
    nested.replaceWith(create(svg("clipPath", { id: `clip${i}` }, svg("rect", box))), group);
  });
  for (const path of drawing.querySelectorAll("path")) {
    const data = path.getAttribute("d");
    if (data)
      path.setAttribute(
        "d",
        data.replace(/-?\d+e-1/g, (number) => String(Number(number))),
      );
    else path.remove();
  }
}

/**
 * Let the browser save a figure as an SVG file, such as wall-passive-slip-line.svg.
 * @param {Figure} figure
 * @param {Size} size
 * @param {Calculation} calculation
 */
export function saveAsSvg(figure, size, calculation) {
  const { method } = calculation;
  if (!method) return;
  const drawing = /** @type {Element} */ (create(layOut(figure, size, calculation, method)));
  byId("offscreen").append(drawing);
  anchorAtStart(drawing);
  inlineStyles(drawing);
  drawing.remove();
  simplify(drawing);
  // Without this, LibreOffice drops the space after a subscript.
  drawing.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(drawing)}\n`;
  const link = document.createElement("a");
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  link.download = `${figure.style}-${method.state}-${method.name}.svg`;
  link.click();
}
