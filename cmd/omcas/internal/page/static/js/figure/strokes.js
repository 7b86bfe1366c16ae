// Shapes as SVG elements, in pixels.
import { svg } from '../dom.js';
import * as g from '../geometry/shapes.js';

/** @import { Conic, Line, Shape, XY } from '../geometry/shapes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Mark Something to draw, in the plane: a shape, or a path through some points.
 * @property {string} className
 * @property {Shape} [shape]
 * @property {number} [radius] That of a point, in pixels.
 * @property {XY[]} [path]
 * @property {boolean} [closed]
 */

/** @type {(x: number) => string} */
export const px = (x) => x.toFixed(1);

/** @type {(pixels: XY[]) => string} */
const pathData = (pixels) => `M${pixels.map((p) => `${px(p.x)} ${px(p.y)}`).join('L')}`;

/** @type {(pixels: XY[], className: string, closed?: boolean) => Element} */
const polyline = (pixels, className, closed = false) => svg('path', { class: className, d: pathData(pixels) + (closed ? 'Z' : '') });

const SAMPLES = 48;

/**
 * The parts of a conic near the picture. Along its axes it is u = u0 ± √q(v) with q quadratic. Each stretch between the roots
 * and the extreme of q is sampled more densely at its ends, where the curve bends.
 * @type {(conic: Conic, port: Viewport) => XY[][]}
 */
function arcsOf(conic, port) {
  const [[a, b, c], middle, reach] = [conic.k, port.view, Math.hypot(port.width, port.height) / 2 / port.scale];
  const sign = a + c < 0 ? -1 : 1;
  const across = g.rotated(g.point(1, 0), Math.atan2(sign * b, sign * (a - c)) / 2);
  const [[uu, u1], [vv, v1]] = [across, g.turned(across)].map((d) => [a * d.x ** 2 + b * d.x * d.y + c * d.y ** 2, g.dot(g.gradient(conic, middle), d)]);
  const u0 = -u1 / (2 * uu);
  const v0 = g.conicAt(conic, middle) - uu * u0 ** 2;
  const q = (/** @type {number} */ v) => -(v * (vv * v + v1) + v0) / uu;
  const stable = -(v1 + (v1 < 0 ? -1 : 1) * Math.sqrt(v1 ** 2 - 4 * vv * v0)) / 2;
  const stops = [-reach, reach, ...[stable / vv, v0 / stable, -v1 / (2 * vv)].filter((v) => Math.abs(v) < reach)].toSorted((x, y) => x - y);
  return stops.slice(1).flatMap((to, i) => (q((stops[i] + to) / 2) >= 0 ? [1, -1] : []).map((side) => Array.from({ length: SAMPLES + 1 }, (_, j) => {
    const v = stops[i] + ((to - stops[i]) * (1 - Math.cos((Math.PI * j) / SAMPLES))) / 2;
    const u = Math.max(-9 * reach, Math.min(9 * reach, u0 + side * Math.sqrt(Math.max(0, q(v)))));
    return g.along(g.along(middle, across, u), g.turned(across), v);
  })));
}

/** @type {(l: Line, port: Viewport, margin: number) => XY[]} The pixels at which a line ends or leaves the picture; none if it misses it. */
export function clipped(l, port, margin) {
  const [p, d] = [port.toScreen(l), g.point(l.d.x * port.scale, -l.d.y * port.scale)];
  let { from, to } = l;
  for (const [start, step, size] of [[p.x, d.x, port.width], [p.y, d.y, port.height]]) {
    const ends = [(margin - start) / step, (size - margin - start) / step];
    [from, to] = [Math.max(from, Math.min(...ends)), Math.min(to, Math.max(...ends))];
  }
  return from < to ? [g.along(p, d, from), g.along(p, d, to)] : [];
}

/** @type {(shape: Shape | undefined, port: Viewport, className: string, radius?: number) => Element | undefined} The radius is a point's. */
export function stroke(shape, port, className, radius = 6) {
  if (!shape || !g.exists(shape)) return undefined;
  if (shape.kind === 'conic') return svg('path', { class: className, d: arcsOf(shape, port).map((arc) => pathData(arc.map((p) => port.toScreen(p)))).join('') });
  if (shape.kind === 'line') {
    const ends = clipped(shape, port, -20);
    return ends.length > 0 ? polyline(ends, className) : undefined;
  }
  const centre = port.toScreen(shape);
  if (shape.kind === 'circle' && shape.r * port.scale > 2e5) {
    // Browsers draw huge circles badly, and the part that shows is straight.
    const near = g.nearest(shape, port.view);
    return stroke(g.line(near, g.turned(g.minus(near, shape))), port, className);
  }
  return svg('circle', { class: className, cx: px(centre.x), cy: px(centre.y), r: px(shape.kind === 'point' ? radius : shape.r * port.scale) });
}

/** @type {(l: Line, points: XY[]) => Line} The least part of a line that has its ends, and reaches the feet of some points. */
export function reaching(l, points) {
  const positions = [l.from, l.to, ...points.map((p) => g.positionOn(p, l))].filter(Number.isFinite);
  return { ...l, from: Math.min(...positions), to: Math.max(...positions) };
}

/** @type {(mark: Mark, port: Viewport) => Element | undefined} */
export function drawn({ className, shape, radius, path, closed }, port) {
  if (!path) return stroke(shape, port, className, radius);
  return path.length > 1 && path.every((p) => Number.isFinite(p.x + p.y)) ? polyline(path.map((p) => port.toScreen(p)), className, closed) : undefined;
}

/** @type {(mark: Mark) => Shape[]} What a label should keep off. */
export const outlineOf = ({ shape, path = [] }) => (shape ? [shape] : path.slice(1).map((p, i) => g.segment(path[i], p))).filter(g.exists);
