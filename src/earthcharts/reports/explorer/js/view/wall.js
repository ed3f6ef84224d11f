// The wall with its true angles, the thrust and Coulomb's critical plane.
// The foot of the face is the origin, the soil is to the right, and H is 1. Bearings run anticlockwise from the right.

import { atan2, clamp, cos, sin, tan } from "../core/angles.js";
import { degrees } from "../core/numbers.js";
import { heightOfAction, wallFrictionOf } from "../theory/answer.js";
import { criticalPlane } from "../theory/critical_plane.js";
import { OK } from "../theory/status.js";
import { evenly } from "./axes.js";
import { show } from "./dom.js";
import { emptyPicture, group, lettering, path, picture } from "./marks.js";

/** @import { Case } from "../core/angles.js" */
/** @import { Reading } from "../reading.js" */
/** @import { Answer } from "../theory/answer.js" */
/** @import { Point, Size } from "./marks.js" */

/**
 * The corners of the drawing, in pixels.
 * @typedef {{foot: Point, crest: Point, toe: Point, crestFront: Point, scale: number, size: Size}} Frame
 */

/** Degrees. A face or ground any steeper runs off the drawing. */
const STEEPEST = 80;
const CREST_WIDTH = 0.13;
const FRONT_BATTER = 0.06;
/** Pixels. */
const ROOM = { left: 34, below: 26, planeLabel: 146, beyond: 4000 };
/** Under falling ground the plane may dip, so the wall stands higher: by this share of H, once ω is this many degrees. */
const LIFT = { share: 0.35, fall: 6 };
/** Degrees. A plane that dips by more would cross a label to the right of the foot. */
const SLIGHT_DIP = 2;

/**
 * @param {Point} from
 * @param {number} bearing
 * @param {number} length
 * @returns {Point}
 */
function toward([x, y], bearing, length) {
  return [x + length * cos(bearing), y - length * sin(bearing)];
}

/**
 * @param {Case} given
 * @param {Size} size
 * @returns {Frame}
 */
function frameOf({ alpha, omega }, size) {
  const crestX = -tan(alpha);
  const toeX = Math.min(crestX, 0) - CREST_WIDTH - FRONT_BATTER;
  const scale = Math.min((size.height - ROOM.below) / 1.5, (size.width - ROOM.left) / (Math.max(crestX, 0) - toeX + 1));
  const footX = ROOM.left + scale * Math.max(-toeX, 0.55);
  const lift = LIFT.share * clamp(-omega / LIFT.fall, 0, 1);
  /** @type {(x: number, y: number) => Point} */
  const place = (x, y) => [footX + scale * x, size.height - ROOM.below - scale * (y + lift)];
  const crestFront = place(crestX - CREST_WIDTH, 1);
  const toe = place(alpha < 0 ? -CREST_WIDTH - FRONT_BATTER : toeX, 0);
  return { foot: place(0, 0), crest: place(crestX, 1), toe, crestFront, scale, size };
}

/**
 * @param {Point} centre
 * @param {[number, number]} bearings
 * @param {number} radius
 */
function arc(centre, [from, to], radius) {
  return path("thin", [evenly(from, to, 12).map((bearing) => toward(centre, bearing, radius))]);
}

/**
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
 * The soil, the wall, and H, α and ω.
 * @param {Frame} frame
 * @param {Case} given
 * @param {number} slopeHeight Infinity if the slope has no end.
 */
function section({ foot, crest, toe, crestFront, scale, size }, { alpha, omega }, slopeHeight) {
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
    lettering([gauge - 10, (foot[1] + crest[1]) / 2], "H", "label"),
  ];
  if (omega) {
    const [x, y] = toward(crest, omega / 2, reach + 8);
    outlines.push(
      path("guide", [[crest, toward(crest, 0, reach + 4)]]),
      arc(crest, [0, omega], reach),
      lettering(
        [x, Math.abs(omega) < 12 ? Math.min(y, crest[1] - reach * tan(omega)) - 20 : y],
        `ω = ${degrees(omega, 1)}`,
        "label small",
        "start",
      ),
    );
  }
  if (alpha) {
    outlines.push(
      path("guide", [[foot, toward(foot, 90, 0.26 * scale)]]),
      arc(foot, [90, 90 + alpha], 0.22 * scale),
      lettering(
        [Math.min(foot[0] + 8, size.width - ROOM.planeLabel) - 12, foot[1] + 13],
        `α = ${degrees(alpha, 1)}`,
        "label small",
        "end",
      ),
    );
  }
  return { soil, outlines };
}

/**
 * @param {Frame} frame
 * @param {Case} given
 * @param {number} rho The bearing of Coulomb's plane.
 */
function wedge({ foot, crest, scale, size }, given, rho) {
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
    lettering(label, `Coulomb's plane, ${degrees(rho, 1)}`, "label small blue", "start"),
  ];
}

/**
 * The thrust at its point of action, and its angle to the normal of the face.
 * @param {Frame} frame
 * @param {Answer} found
 */
function thrust({ foot, scale }, found) {
  const { method, given, values } = found;
  if (!values.K) return [];
  const tip = toward(foot, 90 + given.alpha, (scale * heightOfAction(found)) / cos(given.alpha));
  const lean = atan2(values.K_V, values.K_H);
  const length = clamp(0.5 * scale, 50, 110);
  const friction = degrees(wallFrictionOf(found), 1);
  const marks = [
    arrow("thrust", tip, lean, length),
    lettering(toward(tip, lean, length + 13), method.forceSymbol, "label red masking"),
  ];
  if (friction !== "0°") {
    const away = lean > given.alpha ? -1 : 1;
    marks.unshift(
      path("guide", [[tip, toward(tip, given.alpha, length)]]),
      arc(tip, [given.alpha, lean], 0.65 * length),
      lettering(toward(tip, given.alpha + 10 * away, 0.8 * length), `δ = ${friction}`, "label small masking", "start"),
    );
  }
  return marks;
}

/**
 * Gravity, as an earthquake tilts it: toward the wall if active, and away from it if passive.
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
    lettering([size.width - 6, tail[1] + 50], `θ = ${degrees(theta, 1)}`, "label small grey", "end"),
  ];
}

/**
 * @param {Reading} reading
 * @param {{size: Size, absence: string}} setting `absence` says why there is no case.
 */
export function showWall({ given, found, numbers, typed }, { size, absence }) {
  if (
    !given ||
    Math.max(Math.abs(given.alpha), Math.abs(given.omega)) > STEEPEST ||
    Math.abs(given.alpha - given.omega) >= 90
  ) {
    show("wall", emptyPicture(given ? "These angles make no wall that can be drawn." : absence));
    return;
  }
  const frame = frameOf(given, size);
  const { soil, outlines } = section(frame, given, numbers.slope_height ?? Number.POSITIVE_INFINITY);
  const solved = found?.values.status === OK ? found : null;
  const slides = solved && solved.method.state !== "at-rest";
  const rho = slides ? criticalPlane(solved.method.state, { ...given, delta: wallFrictionOf(solved) }) : null;
  const marks = [
    soil,
    group(rho === null ? [] : wedge(frame, given, rho)),
    group(outlines),
    group(tiltedGravity(frame, given, typed.state)),
    ...(solved ? thrust(frame, solved) : []),
  ];
  show("wall", picture(size, "A section through the wall and the soil", marks));
}
