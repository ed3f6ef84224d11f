// Draws the design chart for the typed φ and ω, with the design point traced to both axes.

import { clamp } from "../core/angles.js";
import { fixed, formatAngle } from "../core/numbers.js";
import { formatInput } from "../result_text.js";
import { recommendedMethod } from "../theory/answer.js";
import { OK } from "../theory/status.js";
import { clipped, designPoint, drawAxes, makeAxes, spanOf } from "./axes.js";
import { byId, setValue, show } from "./dom.js";
import { drawLabels } from "./labels.js";
import { isSolved } from "./net.js";
import { COMPUTING, group, NO_INPUT, path, showFigure } from "./shapes.js";

/** @import { Calculation } from "../calculation.js" */
/** @import { Answer } from "../theory/answer.js" */
/** @import { Point, Size } from "./shapes.js" */
/** @import { Curve, Net, Sample } from "./net.js" */

/**
 * @typedef {object} Kind
 * @property {(sample: Sample) => Point} plot
 * @property {(symbol: string) => {x: string, y: string}} titles
 * @property {(sample: Sample) => {x: string, y: string}} written
 * @property {boolean} hasDeltaCurves
 *
 * @typedef {object} Chart
 * @property {Net} net
 * @property {Kind} kind
 * @property {import("./axes.js").Axes} axes
 * @property {(sample: Sample) => Point} pixelsOf
 * @property {Point | null} point The design point, in pixels.
 */

/**
 * The book's two kinds.
 * @type {{carpet: Kind, friction: Kind}}
 */
const KINDS = {
  carpet: {
    plot: ({ K_H, K_V }) => [K_H, K_V],
    titles: () => ({ x: "K_H, horizontal component", y: "K_V, vertical component, positive downward" }),
    written: ({ K_H, K_V }) => ({ x: fixed(K_H, 3), y: fixed(K_V, 3) }),
    hasDeltaCurves: true,
  },
  friction: {
    plot: ({ delta, K }) => [delta, K],
    titles: (symbol) => ({ x: "δ, wall friction (degrees)", y: `${symbol}, whole thrust` }),
    written: ({ delta, K }) => ({ x: formatAngle(delta, 1), y: fixed(K, 3) }),
    hasDeltaCurves: false,
  },
};
/** Pixels to each side of the net, for its labels. */
const LABEL_ROOM = 66;
/** Pixels. Near a pole, the shading is cut here. */
const FAR = 1e5;
/** Pixels. Shading that is narrower than this on average is hidden by the curve beside it. */
const NARROWEST_SHADING = 1;

/**
 * Return the kind of chart to draw. A passive carpet folds into a sliver, so unless one is chosen, the passive chart is
 * against δ.
 * @param {Answer} found
 * @param {string} chosen
 */
function kindOf({ method }, chosen) {
  if (!method.takes.includes("delta") || chosen === "carpet") return "carpet";
  return chosen === "friction" || method.state === "passive" ? "friction" : "carpet";
}

/**
 * Return the design point as a sample of the net.
 * @param {Answer} found
 * @returns {Sample}
 */
function designOf({ values, given }) {
  return { ...values, alpha: given.alpha, delta: given.delta };
}

/**
 * Fit the axes to a net.
 * @param {Net} net
 * @param {Answer} found
 * @param {Kind} kind
 * @param {Size} size
 * @returns {Chart | null} Null if nothing on the net has a solution.
 */
function layOut(net, found, kind, size) {
  const samples = [...net.alphaCurves, ...net.deltaCurves].flatMap((curve) => curve.segments.flat());
  const shown = [...samples, designOf(found)].filter(isSolved).map(kind.plot);
  if (!shown.length) return null;
  const room = LABEL_ROOM / Math.max(size.width - 2.5 * LABEL_ROOM, LABEL_ROOM);
  const across = spanOf(
    shown.map(([x]) => x),
    kind.hasDeltaCurves ? room / 2 : 0.02,
    room,
  );
  const axes = makeAxes(
    size,
    across,
    spanOf(
      shown.map(([, y]) => y),
      0.11,
      0.08,
    ),
  );
  /** @type {Chart["pixelsOf"]} */
  const pixelsOf = (sample) => {
    const [x, y] = axes.place(...kind.plot(sample));
    const shrink = Math.max(1, Math.hypot(x, y) / FAR);
    return [x / shrink, y / shrink];
  };
  return { net, kind, axes, pixelsOf, point: null };
}

/**
 * Return the area of a polygon, which is negative if its corners run anticlockwise on the screen.
 * @param {Point[]} polygon
 */
function signedArea(polygon) {
  return polygon.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = polygon[(i + 1) % polygon.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);
}

/**
 * Return a polygon with its corners in clockwise order. Where a net folds, polygons that ran opposite ways would
 * cancel.
 * @param {Point[]} polygon
 */
function clockwise(polygon) {
  return signedArea(polygon) < 0 ? polygon.reverse() : polygon;
}

/**
 * Return whether the shading of a caution can be seen. It may lie off the chart, or be no wider than a line.
 * @param {Chart} chart
 * @param {string} caution
 */
function isShadingVisible({ net, axes, pixelsOf }, caution) {
  /** @type {(point: Point) => Point} */
  const inFrame = ([x, y]) => [clamp(x, axes.left, axes.right), clamp(y, axes.top, axes.bottom)];
  /** @param {Point[][]} patch */
  const isWide = (patch) => {
    const area = patch.reduce((sum, polygon) => sum + Math.abs(signedArea(polygon)), 0);
    const [xs, ys] = [0, 1].map((axis) => patch.flat().map((point) => point[axis]));
    const length = Math.hypot(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
    return area > NARROWEST_SHADING * length;
  };
  const polygons = net.shaded
    .filter((polygon) => polygon.some((sample) => sample.caution === caution))
    .map((polygon) => polygon.map((sample) => inFrame(pixelsOf(sample))));
  return isWide(polygons) || polygons.some((polygon) => isWide([polygon]));
}

/**
 * Return the label of each curve. On a carpet, α is labelled at the smooth end of its curve, which leaves the other
 * side to δ.
 * @param {Chart} chart
 */
function labelsOf({ net, kind, pixelsOf }) {
  /** @type {(name: string, curve: Curve) => import("./labels.js").Label} */
  const label = (name, curve) => {
    const line = curve.segments.flat().map(pixelsOf);
    const text = formatInput(name, Number(curve.angle.toFixed(1)));
    if (name === "delta") return { text, style: "label blue", line };
    return { text, style: "label", line: kind.hasDeltaCurves ? line.reverse() : line };
  };
  const deltaCurves = kind.hasDeltaCurves && net.deltaCurves.length > 1 ? net.deltaCurves : [];
  return [
    ...net.alphaCurves.map((curve) => label("alpha", curve)),
    ...deltaCurves.map((curve) => label("delta", curve)),
  ];
}

/**
 * Draw the shading, axes, curves, design point and labels.
 * @param {Chart} chart
 * @param {Answer} found
 */
function marksOf(chart, found) {
  const { net, kind, axes, pixelsOf, point } = chart;
  /** @param {Curve[]} curves */
  const linesOf = (curves) => curves.flatMap((curve) => curve.segments.map((segment) => segment.map(pixelsOf)));
  const [alphaLines, deltaLines] = [linesOf(net.alphaCurves), linesOf(kind.hasDeltaCurves ? net.deltaCurves : [])];
  const design = point && designPoint(axes, point, kind.written(designOf(found)));
  return [
    clipped(axes, [
      path(
        "shade",
        net.shaded.map((polygon) => clockwise(polygon.map(pixelsOf))),
        true,
      ),
    ]),
    ...drawAxes(axes, kind.titles(found.method.symbol)),
    clipped(axes, [
      path(net.deltaCurves.length > 1 ? "dashed" : "solid", deltaLines),
      path("solid", alphaLines),
      path(
        "nodes",
        net.nodes.filter((node) => node.K <= net.maxK).map((node) => [pixelsOf(node)]),
      ),
    ]),
    group(design?.marks ?? []),
    ...drawLabels(labelsOf(chart), { axes, lines: [...alphaLines, ...deltaLines], boxes: design?.boxes ?? [] }),
  ];
}

/**
 * Return the entries of the chart's legend.
 * @param {Chart} chart
 * @param {Answer} found
 */
function legendOf(chart, { method, given }) {
  const { net, kind } = chart;
  const isNet = net.deltaCurves.length > 1;
  /** @type {import("./shapes.js").LegendEntry[]} */
  const entries = [{ style: "solid", text: isNet ? "constant α" : "the thrust as α changes" }];
  if (isNet && kind.hasDeltaCurves) entries.push({ style: "dashed", text: "constant δ" });
  for (const caution of new Set(net.shaded.flat().map((sample) => sample.caution))) {
    if (!caution || !isShadingVisible(chart, caution)) continue;
    const { legend, advice } = method.cautions[caution];
    entries.push({ style: "shade", text: recommendedMethod(method, given, caution) ? `${legend} ${advice}` : legend });
  }
  if (!net.nodes.every(isSolved)) entries.push({ text: "Curves stop where there is no solution." });
  if (net.alphaCurves.some((curve) => curve.isCut)) entries.push({ text: "The greatest values are off the chart." });
  return entries;
}

/**
 * Return whether the method of a calculation has a chart.
 * @param {Calculation} calculation
 */
export function hasChart({ found }) {
  return Boolean(found?.method.takes.includes("alpha"));
}

/**
 * Return the title, which gives the two angles that the chart holds fixed.
 * @param {Answer} found
 */
function titleOf({ given }) {
  return `Chart for φ = ${formatAngle(given.phi, 2)}, ω = ${formatAngle(given.omega, 2)}`;
}

/**
 * Draw the chart of a net, or say why there is none.
 * @param {Calculation} calculation
 * @param {{net: Net | undefined, isDone: boolean, size: Size, held?: Chart | null}} options During a drag the chart is
 *   `held`, so that it does not move under the pointer.
 * @returns {{chart: Chart | null, figure: import("./shapes.js").Figure | string}}
 */
export function drawChart(calculation, { net, isDone, size, held }) {
  const { found, typed } = calculation;
  if (!found) return { chart: null, figure: NO_INPUT };
  if (!hasChart(calculation)) {
    return { chart: null, figure: `This ${found.method.symbol} depends on neither α nor δ, so it has no chart.` };
  }
  const chart = held ?? (net && layOut(net, found, KINDS[kindOf(found, typed.kind)], size));
  if (!chart) return { chart: null, figure: isDone ? "No α or δ on the chart has a solution." : COMPUTING };
  chart.point = found.values.status === OK ? chart.pixelsOf(designOf(found)) : null;
  return {
    chart,
    figure: { title: titleOf(found), style: "chart", marks: marksOf(chart, found), legend: legendOf(chart, found) },
  };
}

/**
 * Show the chart with its title and controls, and return its geometry for dragging.
 * @param {Calculation} calculation
 * @param {Parameters<typeof drawChart>[1]} options
 */
export function showChart(calculation, options) {
  const { found, typed } = calculation;
  const { chart, figure } = drawChart(calculation, options);
  const takesDelta = Boolean(found?.method.takes.includes("delta"));
  showFigure("chart", figure, options.size, options.isDone);
  show("chart-title", found && hasChart(calculation) ? titleOf(found) : "Chart");
  show("chart-help", `Drag the point. The keys ↑ ↓ set α${takesDelta ? ", and ← → set δ" : ""}.`);
  byId("chart").classList.toggle("movable", Boolean(chart));
  // An empty frame is kept low, so that "K against" comes into view.
  byId("chart").classList.toggle("low", Boolean(found && !chart && (found.reason || !hasChart(calculation))));
  byId("kind").hidden = !takesDelta;
  if (found) setValue("kind", kindOf(found, typed.kind));
  return chart;
}
