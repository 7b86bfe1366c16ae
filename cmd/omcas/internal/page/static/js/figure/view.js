// The window on the plane: y grows upwards in the plane and downwards on the screen.
import { lookupIn, visible } from '../drawing/drawing.js';
import { curveClaimed } from './marks.js';
import { LINE_AT_INFINITY, pole } from '../geometry/projective.js';
import { conicAt, point } from '../geometry/shapes.js';

/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Point, Shape, XY } from '../geometry/shapes.js' */
/** @typedef {{x: number, y: number, span: number}} View The middle of the picture, and the length of its shorter side. */

/** @type {View} */
export const FIRST_VIEW = { x: 0, y: 0, span: 12 };

/** A view in a box of pixels. */
export class Viewport {
  /**
   * @param {View} view
   * @param {number} width
   * @param {number} height
   */
  constructor(view, width, height) {
    this.view = view;
    this.width = Math.max(width, 1);
    this.height = Math.max(height, 1);
    /** Pixels to the unit. */
    this.scale = Math.min(this.width, this.height) / view.span;
  }

  /** @type {(p: XY) => Point} */
  toScreen(p) {
    return point(this.width / 2 + (p.x - this.view.x) * this.scale, this.height / 2 - (p.y - this.view.y) * this.scale);
  }

  /** @type {(p: XY) => Point} */
  toPlane(p) {
    return point(this.view.x + (p.x - this.width / 2) / this.scale, this.view.y - (p.y - this.height / 2) / this.scale);
  }

  /** The height of a point's name, in pixels. */
  get fontSize() {
    const shorter = Math.min(this.width, this.height);
    return shorter < 260 ? 16 : Math.min(32, Math.max(19, Math.round(shorter / 30)));
  }

  /** @type {(pixel: XY, margin?: number) => boolean} */
  shows({ x, y }, margin = 0) {
    return x >= margin && y >= margin && x <= this.width - margin && y <= this.height - margin;
  }

  /** The distance between the dots of the grid: 1, 2 or 5 times a power of ten. */
  gridStep() {
    const least = 28 / this.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    return power * ([1, 2, 5].find((k) => k * power >= least) ?? 10);
  }

  /** @type {(p: XY) => Point} A dot of the grid if one is near, or else p with no more decimals than show. Equations stay short. */
  snapped(p) {
    const dot = this.onGrid(p, this.gridStep());
    return Math.hypot(dot.x - p.x, dot.y - p.y) * this.scale < 5 ? dot : this.onGrid(p, 10 ** Math.floor(Math.log10(2 / this.scale)));
  }

  /** @type {(p: XY, step: number) => Point} */
  onGrid(p, step) {
    const [x, y] = [p.x, p.y].map((coordinate) => Number((Math.round(coordinate / step) * step).toPrecision(12)));
    return point(x, y);
  }

  /** @type {(anchor: XY, pixel: XY, zoom: number) => View} The view, magnified, that has a point of the plane at a pixel. */
  pinned(anchor, pixel, zoom) {
    const span = Math.min(1e9, Math.max(1e-4, this.view.span / zoom));
    const scale = Math.min(this.width, this.height) / span;
    return { x: anchor.x - (pixel.x - this.width / 2) / scale, y: anchor.y + (pixel.y - this.height / 2) / scale, span };
  }

  /** @type {(drawing: Drawing) => View} The view that shows every point, and every circle or ellipse that is not much larger. */
  fitted(drawing) {
    const shapes = visible(drawing).map((item) => item.shape);
    const points = shapes.filter((shape) => shape.kind === 'point');
    if (points.length < 2) return { ...FIRST_VIEW, x: points[0]?.x ?? 0, y: points[0]?.y ?? 0 };
    const size = Math.max(...bounds(points).map(([low, high]) => high - low));
    const claimed = drawing.claims.slice(0, 1).flatMap((claim) => curveClaimed(claim, lookupIn(drawing)) ?? []);
    const corners = [...shapes, ...claimed].flatMap(boxAround).filter(({ w, h }) => Math.max(w, h) < 1.2 * size).flatMap(({ x, y, w, h }) => [point(x - w, y - h), point(x + w, y + h)]);
    const [[left, right], [bottom, top]] = bounds([...points, ...corners]);
    const shorter = Math.min(this.width, this.height);
    const margin = drawing.traces.length > 0 ? 1.9 : 1.32; // a curve tends to reach beyond the points
    const span = margin * shorter * Math.max((right - left) / this.width, (top - bottom) / this.height);
    return { x: (left + right) / 2, y: (bottom + top) / 2, span: span || FIRST_VIEW.span };
  }
}

/** @type {(points: XY[]) => number[][]} */
const bounds = (points) => [points.map((p) => p.x), points.map((p) => p.y)].map((xs) => [Math.min(...xs), Math.max(...xs)]);

/** @type {(shape: Shape) => {x: number, y: number, w: number, h: number}[]} The middle and half the size of a closed curve. */
function boxAround(shape) {
  if (shape.kind !== 'conic') return shape.kind === 'circle' ? [{ ...shape, w: shape.r, h: shape.r }] : [];
  const [[a, b, c], centre] = [shape.k, pole(LINE_AT_INFINITY, shape)];
  const factor = (-4 * conicAt(shape, centre)) / (4 * a * c - b * b);
  return 4 * a * c > b * b ? [{ ...centre, w: Math.sqrt(c * factor), h: Math.sqrt(a * factor) }] : [];
}
