// Shapes as SVG elements, in pixels.
import { svg } from './dom.js';
import { contour } from './plot.js';
import * as g from './shapes.js';

/** @import { Line, Shape, XY } from './shapes.js' */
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

/** @type {(points: XY[], className: string, closed?: boolean) => Element} A path through some pixels. */
const polyline = (points, className, closed = false) => svg('path', { class: className, d: `M${points.map((p) => `${px(p.x)} ${px(p.y)}`).join('L')}${closed ? 'Z' : ''}` });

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
  if (shape.kind === 'conic') return svg('path', { class: className, d: contour((x, y) => g.conicAt(shape, { x, y }), port) });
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
