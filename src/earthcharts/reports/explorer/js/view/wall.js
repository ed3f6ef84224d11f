// Draws the wall with its true angles, the thrust, and the slip surface of the chosen method.
// The foot of the face is the origin, the soil is to the right, and H is 1. Bearings run anticlockwise from the right.

import { atan2, clamp, cos, sin, tan } from "../core/angles.js";
import { facts } from "../core/facts.js";
import { formatAngle, formatForce } from "../core/numbers.js";
import { wallFrictionOf } from "../theory/answer.js";
import { criticalPlane } from "../theory/critical_plane.js";
import { slipNet } from "../theory/slip_net.js";
import { OK } from "../theory/status.js";
import { ACTIVE_SIGN, PASSIVE_SIGN } from "../theory/stress_field.js";
import { governingWedge } from "../theory/wedge/method.js";
import { linspace } from "./axes.js";
import { group, NO_INPUT, path, textLabel } from "./shapes.js";

/** @import { Case } from "../core/angles.js" */
/** @import { Calculation } from "../calculation.js" */
/** @import { Answer } from "../theory/answer.js" */
/** @import { LegendEntry, Point, Size } from "./shapes.js" */

/**
 * The corners of the drawing, in pixels.
 * @typedef {object} Frame
 * @property {Point} foot
 * @property {Point} crest
 * @property {Point} toe
 * @property {Point} crestFront
 * @property {number} scale Pixels for H.
 * @property {Size} size
 * @property {(x: number, y: number) => Point} place From shares of H to pixels.
 */

/** Degrees. A face or ground any steeper runs off the drawing. */
const STEEPEST = 80;
const CREST_WIDTH = 0.13;
const FRONT_BATTER = 0.06;
/** Pixels. */
const ROOM = { left: 34, below: 26, alphaLabel: 78, planeLabel: 146, beyond: 4000 };
/** Under falling ground the plane may dip, so the wall is raised: by this share of H, once ω is this many degrees. */
const LIFT = { share: 0.35, fall: 6 };
/** In wall heights from the foot. The wall does not shrink further to show a slip surface. */
const REACH = { across: 7, up: 4, down: 1.5 };
/** Degrees. A plane that dips by more would cross a label to the right of the foot. */
const SLIGHT_DIP = 2;

/**
 * Return the point at a bearing and a distance from another.
 * @param {Point} from
 * @param {number} bearing
 * @param {number} length
 * @returns {Point}
 */
function toward([x, y], bearing, length) {
  return [x + length * cos(bearing), y - length * sin(bearing)];
}

/**
 * Choose the scale and the place of the wall, so that a slip surface fits as well unless it is very long.
 * @param {Case} given
 * @param {Size} size
 * @param {Point[]} surface In shares of H.
 * @returns {Frame}
 */
function frameOf({ alpha, omega }, size, surface) {
  const crestX = -tan(alpha);
  const toeX = Math.min(crestX, 0) - CREST_WIDTH - FRONT_BATTER;
  const [xs, ys] = [surface.map(([x]) => x), surface.map(([, y]) => y)];
  const usualLift = LIFT.share * clamp(-omega / LIFT.fall, 0, 1);
  const lift = clamp(-Math.min(0, ...ys), usualLift, REACH.down);
  const up = clamp(Math.max(0, ...ys) + 0.15, 1.5 - usualLift, REACH.up);
  const across = Math.max(Math.max(crestX, 0) + 1, Math.min(Math.max(0, ...xs) + 0.2, REACH.across));
  const front = Math.max(-toeX, surface.length ? 0 : 0.55);
  const scale = Math.min(
    (size.height - ROOM.below) / (up + lift),
    (size.width - ROOM.left) / (across - toeX),
    (size.width - ROOM.alphaLabel) / across,
  );
  const footX = Math.max(ROOM.left + scale * front, ROOM.alphaLabel);
  /** @type {(x: number, y: number) => Point} */
  const place = (x, y) => [footX + scale * x, size.height - ROOM.below - scale * (y + lift)];
  const crestFront = place(crestX - CREST_WIDTH, 1);
  const toe = place(alpha < 0 ? -CREST_WIDTH - FRONT_BATTER : toeX, 0);
  return { foot: place(0, 0), crest: place(crestX, 1), toe, crestFront, scale, size, place };
}

/**
 * Draw the arc that marks an angle.
 * @param {Point} centre
 * @param {[number, number]} bearings
 * @param {number} radius
 */
function arc(centre, [from, to], radius) {
  return path("thin", [linspace(from, to, 12).map((bearing) => toward(centre, bearing, radius))]);
}

/**
 * Draw an arrow that ends at `tip`.
 * @param {string} style
 * @param {Point} tip
 * @param {number} bearing From the tip to the tail.
 * @param {number} length
 */
function arrow(style, tip, bearing, length) {
  const point = toward(tip, bearing, 3);
  const head = [point, toward(point, bearing + 17, 10), toward(point, bearing - 17, 10)];
  return path(style, [[point, toward(tip, bearing, length)], head], true);
}

/**
 * Draw the soil, the wall, and H, α and ω.
 * @param {Frame} frame
 * @param {Case} given
 */
function section({ foot, crest, toe, crestFront, scale, size }, { alpha, omega, slope_height: slopeHeight }) {
  const brow = toward(crest, omega, omega ? Math.min((scale * slopeHeight) / Math.abs(sin(omega)), ROOM.beyond) : 0);
  const far = toward(brow, 0, ROOM.beyond);
  const gauge = Math.min(toe[0], crestFront[0]) - 14;
  const reach = 0.5 * scale;
  const soil = path("soil", [[foot, crest, brow, far, [far[0], size.height], [0, size.height], [0, foot[1]]]], true);
  const outlines = [
    path("solid", [
      [crest, brow, far],
      [[0, foot[1]], toe],
    ]),
    path("concrete", [[foot, crest, crestFront, toe]], true),
    path("thin", [
      [
        [gauge, foot[1]],
        [gauge, crest[1]],
      ],
      [
        [gauge - 4, crest[1]],
        [gauge + 8, crest[1]],
      ],
    ]),
    textLabel([gauge - 10, (foot[1] + crest[1]) / 2], "H", "label"),
  ];
  if (omega) {
    const [x, y] = toward(crest, omega / 2, reach + 8);
    outlines.push(
      path("guide", [[crest, toward(crest, 0, reach + 4)]]),
      arc(crest, [0, omega], reach),
      textLabel(
        [x, Math.abs(omega) < 12 ? Math.min(y, crest[1] - reach * tan(omega)) - 20 : y],
        `ω = ${formatAngle(omega, 1)}`,
        "label small",
        "start",
      ),
    );
  }
  if (alpha) {
    outlines.push(
      path("guide", [[foot, toward(foot, 90, 0.26 * scale)]]),
      arc(foot, [90, 90 + alpha], 0.22 * scale),
      textLabel(
        [Math.min(foot[0] + 8, size.width - ROOM.planeLabel) - 12, foot[1] + 13],
        `α = ${formatAngle(alpha, 1)}`,
        "label small",
        "end",
      ),
    );
  }
  return { soil, outlines };
}

/**
 * Draw Coulomb's critical plane and the wedge above it.
 * @param {Frame} frame
 * @param {Case} given
 * @param {number} rho The bearing of Coulomb's plane.
 */
function coulombWedge({ foot, crest, scale, size }, given, rho) {
  // The sine rule, in the triangle of the face, the ground and the plane.
  const length = (scale * cos(given.alpha - given.omega)) / (cos(given.alpha) * sin(rho - given.omega));
  const end = toward(foot, rho, length > 0 ? Math.min(length, ROOM.beyond) : ROOM.beyond);
  const surface = length > 0 && length < ROOM.beyond ? end : toward(crest, given.omega, ROOM.beyond);
  /** @type {Point} */
  const label =
    rho < -SLIGHT_DIP
      ? [Math.max(foot[0] - ROOM.planeLabel - 8, 2), foot[1] + 31]
      : [Math.min(foot[0] + 8, size.width - ROOM.planeLabel), foot[1] + 13];
  return [
    path("wedge", [[foot, crest, surface, end]], true),
    path("dashed", [[foot, end]]),
    path("guide", [[foot, toward(foot, 0, 0.26 * scale)]]),
    arc(foot, [0, rho], 0.18 * scale),
    textLabel(label, `Coulomb's plane, ${formatAngle(rho, 1)}`, "label small blue", "start"),
  ];
}

/**
 * Draw the thrust at its point of action, and its angle to the normal of the face.
 * @param {Frame} frame
 * @param {Answer} found
 */
function thrust({ foot, scale }, found) {
  const { method, given, values } = found;
  if (!values.K || Number.isNaN(found.height)) return [];
  const tip = toward(foot, 90 + given.alpha, (scale * found.height) / cos(given.alpha));
  const lean = atan2(values.K_V, values.K_H);
  const length = clamp(0.5 * scale, 50, 110);
  const friction = formatAngle(wallFrictionOf(found), 1);
  const marks = [
    arrow("thrust", tip, lean, length),
    textLabel(toward(tip, lean, length + 13), method.forceSymbol, "label red masking"),
  ];
  if (friction !== "0°") {
    const away = lean > given.alpha ? -1 : 1;
    marks.unshift(
      path("guide", [[tip, toward(tip, given.alpha, length)]]),
      arc(tip, [given.alpha, lean], 0.65 * length),
      textLabel(toward(tip, given.alpha + 10 * away, 0.8 * length), `δ = ${friction}`, "label small masking", "start"),
    );
  }
  return marks;
}

/**
 * Draw gravity, as an earthquake tilts it: toward the wall if active, and away from it if passive.
 * @param {Frame} frame
 * @param {Case} given
 * @param {string} state
 */
function tiltedGravity({ size }, { theta }, state) {
  if (!theta) return [];
  /** @type {Point} */
  const tail = [size.width - 40, size.height - 90];
  const bearing = state === "passive" ? theta - 90 : -theta - 90;
  return [
    path("guide", [[tail, toward(tail, -90, 40)]]),
    arrow("inertia", toward(tail, bearing, 40), bearing + 180, 40),
    textLabel([size.width - 6, tail[1] + 50], `θ = ${formatAngle(theta, 1)}`, "label small grey", "end"),
  ];
}

/**
 * The slip surface of a method, before the scale of the drawing is known.
 * @typedef {object} Failure
 * @property {Point[]} surface In shares of H: what the drawing should have room for.
 * @property {(frame: Frame) => import("./dom.js").VirtualNode[]} draw
 * @property {LegendEntry[]} legend
 */

/**
 * Return the slip lines of the solved field.
 * @param {Answer} found
 * @returns {Failure}
 */
function slipLineFailure({ method, given }) {
  const { surface, lines, discontinuity } = slipNet(method.state === "passive" ? PASSIVE_SIGN : ACTIVE_SIGN, given);
  // Under a slope as steep as φ the surface never comes out, so the shading ends at the ground above its last point.
  const [crestX, [endX]] = [-tan(given.alpha), surface[surface.length - 1]];
  /** @type {Point} */
  const aboveEnd = [endX, 1 + (endX - crestX) * tan(given.omega)];
  /** @type {Failure["draw"]} */
  const draw = ({ crest, place }) => {
    /** @param {Point[]} line */
    const inPixels = (line) => line.map((point) => place(...point));
    return [
      path("wedge", [[crest, ...inPixels([...surface, aboveEnd])]], true),
      path("slip-lines", lines.map(inPixels)),
      path("slip-surface", [inPixels(surface)]),
      path("discontinuity", [inPixels(discontinuity)]),
    ];
  };
  const legend = [
    { style: "slip-surface", text: "slip line through the foot" },
    { style: "slip-lines", text: "other slip lines" },
  ];
  if (discontinuity.length) legend.push({ style: "discontinuity", text: "stress discontinuity" });
  return { surface, draw, legend };
}

/**
 * Return the governing trial wedge, with its crack.
 * @param {Answer} found
 * @param {Calculation} calculation
 * @returns {Failure}
 */
function trialWedgeFailure({ method, given }, { size, typed }) {
  const { rho, surface: corners } = governingWedge(given, method.state === "passive");
  // A plane that runs beside an endless slope is cut off far outside the picture.
  const shrink = Math.min(1, (5 * REACH.across) / Math.hypot(...corners[1]));
  const [crestX, cutY] = [-tan(given.alpha), corners[1][1] * shrink];
  /** @type {Point[]} */
  const surface = shrink < 1 ? [corners[0], [corners[1][0] * shrink, cutY]] : corners;
  const exit = surface[surface.length - 1];
  const slopeRun = given.omega ? given.slope_height / Math.abs(tan(given.omega)) : 0;
  const run = Math.min(slopeRun, Math.max(exit[0] - crestX, 0));
  /** @type {Failure["draw"]} */
  const draw = ({ foot, crest, scale, place }) => {
    const points = surface.map((point) => place(...point));
    return [
      path("wedge", [[crest, ...points, place(crestX + run, 1 + run * tan(given.omega))]], true),
      path("slip-surface", [points.slice(0, 2)]),
      path("crack", points.length > 2 ? [points.slice(1)] : []),
      path("guide", [[foot, toward(foot, 0, 0.26 * scale)]]),
      arc(foot, [0, rho], 0.18 * scale),
    ];
  };
  const legend = [{ style: "slip-surface", text: `governing plane, at ${formatAngle(rho, 1)}` }];
  if (surface.length > 2) {
    const depth = surface[2][1] - surface[1][1];
    const length = size
      ? `${formatForce(depth * size.height, 3)} ${facts.units[typed.units].length}`
      : `${formatForce(depth, 3)} H`;
    legend.push({ style: "crack", text: `dry crack, ${length} deep` });
  }
  return { surface, draw, legend };
}

/**
 * Return the slip surface of the chosen method, or null if nothing slides. A closed form shows Coulomb's plane.
 * @param {Calculation} calculation
 * @returns {Failure | null}
 */
function failureOf(calculation) {
  const { found } = calculation;
  if (found?.values.status !== OK || !found.values.K || found.method.state === "at-rest") return null;
  if (found.method.name === "slip-line") return slipLineFailure(found);
  if (found.method.name === "wedge") return trialWedgeFailure(found, calculation);
  const rho = criticalPlane(found.method.state, { ...found.given, delta: wallFrictionOf(found) });
  return rho === null ? null : { surface: [], draw: (frame) => coulombWedge(frame, found.given, rho), legend: [] };
}

/**
 * Draw the section through the wall, or say why there is none.
 * @param {Calculation} calculation
 * @param {Size} size
 * @returns {import("./shapes.js").Figure | string}
 */
export function drawWall(calculation, size) {
  const { found } = calculation;
  if (!found) return NO_INPUT;
  const { method, given, values } = found;
  if (Math.max(Math.abs(given.alpha), Math.abs(given.omega)) > STEEPEST || Math.abs(given.alpha - given.omega) >= 90) {
    return "These angles make no wall that can be drawn.";
  }
  const failure = failureOf(calculation);
  const frame = frameOf(given, size, failure?.surface ?? []);
  const { soil, outlines } = section(frame, given);
  const marks = [
    soil,
    group(failure?.draw(frame) ?? []),
    group(outlines),
    group(tiltedGravity(frame, given, method.state)),
    ...(values.status === OK ? thrust(frame, found) : []),
  ];
  return { title: "A section through the wall and the soil", style: "wall", marks, legend: failure?.legend ?? [] };
}
