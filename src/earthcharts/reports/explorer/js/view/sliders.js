// Gives the range of each slider. A typed value may lie beyond it.

/** @type {Record<string, {min: number, max: number, step: number} | undefined>} */
export const SLIDERS = {
  phi: { min: 0, max: 55, step: 1 },
  alpha: { min: -30, max: 55, step: 1 },
  omega: { min: -45, max: 45, step: 1 },
  delta: { min: -15, max: 55, step: 1 },
  kh: { min: 0, max: 0.6, step: 0.01 },
  kv: { min: -0.3, max: 0.3, step: 0.01 },
  ocr: { min: 1, max: 10, step: 0.1 },
  cohesion_ratio: { min: 0, max: 0.3, step: 0.005 },
  slope_height: { min: 0, max: 5, step: 0.05 },
};
