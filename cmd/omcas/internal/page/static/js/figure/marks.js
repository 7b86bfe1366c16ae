// What is drawn over a figure to show a statement, a formula or an object.
import { pointsOf, shapeOf } from '../geometry/evaluate.js';
import * as g from '../geometry/shapes.js';
import { reaching } from './strokes.js';
import { args, isJoin, namesIn, op, term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Lookup } from '../geometry/evaluate.js' */
/** @import { Line, Point, Shape, XY } from '../geometry/shapes.js' */
/** @import { Mark } from './strokes.js' */
/** @import { Viewport } from './view.js' */
/** @typedef {{vertex: XY, start: XY, sweep: number}} Sector An angle, anticlockwise from a direction. */

/** The radius of an angle's arc, in font sizes. */
export const ARC = 1.35;

/** @type {(statement: OM, lookup: Lookup, port: Viewport) => Mark[]} */
export function marks(statement, lookup, port) {
  const halos = [...new Set(namesIn(statement))].map(lookup).flatMap((shape) => (shape?.kind === 'point' ? [{ shape, className: 'halo', radius: 12 }] : []));
  return [...figureOf(statement, lookup, port, []), ...halos];
}

/** @type {(shape: Shape | undefined) => Mark[]} */
const bold = (shape) => (shape ? [{ shape, className: 'bold' }] : []);
/** @type {(path: XY[]) => Mark[]} */
const area = (path) => (path.length > 2 ? [{ path, className: 'area', closed: true }] : []);

/** @type {(t: OM, lookup: Lookup, port: Viewport, lengths: number[]) => Mark[]} The lengths are those that have ticks so far. */
function figureOf(t, lookup, port, lengths) {
  const shapes = args(t).map((arg) => shapeOf(arg, lookup));
  const points = shapes.filter((shape) => shape?.kind === 'point');
  const inside = () => args(t).flatMap((arg) => figureOf(arg, lookup, port, lengths));
  switch (op(t)) {
    case 'not': return args(t).flatMap((denied) => (op(denied) === 'are_on_line' ? area(pointsOf(args(denied), lookup)) : figureOf(denied, lookup, port, lengths)));
    case 'are_on_line': case 'are_on_circle': case 'are_on_conic': return bold(curveClaimed(t, lookup));
    case 'similar': case 'congruent': return [...area(points.slice(0, 3)), ...area(points.slice(3))];
    case 'area': case 'perimeter': case 'circumradius': case 'inradius': case 'is_acute': case 'is_convex': return area(points);
    case 'is_inside': return area(points.slice(1));
    case 'corner': return points.length === 3 ? [{ path: points, className: 'bold' }] : [];
    case 'unsigned_angle': return [{ path: points, className: 'bold' }, ...angleMarks(t, lookup, port)];
    case 'angle': case 'line_angle': return [...inside(), ...angleMarks(t, lookup, port)];
    case 'distance': case 'radius_of': return [...inside(), ...bold(spanOf(t, lookup))];
    case 'is_midpoint': return ticked(points.slice(1).map((end) => g.segment(points[0], end)), port, lengths);
    case 'perpendicular': return [...inside(), ...rightAngle(shapes[0], shapes[1], port)];
    case 'eq': {
      const spans = args(t).flatMap((side) => (op(side) === 'distance' && spanOf(side, lookup)) || []);
      return spans.length === args(t).length ? ticked(spans, port, lengths) : inside();
    }
  }
  const shape = shapeOf(t, lookup);
  if (!shape) return inside();
  if (shape.kind === 'line' && isJoin(t)) return [{ shape: g.line(shape, shape.d), className: 'faint' }, ...bold({ ...shape, from: 0, to: 1 })];
  return shape.kind === 'point' ? [] : bold(shape);
}

/** @type {(t: OM, lookup: Lookup) => Line | undefined} A segment that is as long as a distance or a radius. */
export function spanOf(t, lookup) {
  const [a, b] = args(t).map((arg) => shapeOf(arg, lookup));
  if (op(t) === 'radius_of') return a?.kind === 'circle' ? g.segment(a, g.along(a, g.point(0.8, 0.6), a.r)) : undefined;
  const [from, to] = a?.kind === 'point' ? [a, b] : [b, a];
  if (op(t) !== 'distance' || !to || (from?.kind !== 'point' && from?.kind !== 'line')) return undefined;
  return g.segment(from, to.kind === 'line' ? g.foot(from, to) : g.nearest(to, from));
}

/** @type {(t: OM, lookup: Lookup) => Sector | undefined} */
export function sectorOf(t, lookup) {
  if (op(t) === 'line_angle') {
    const [l, m] = args(t).map((arg) => shapeOf(arg, lookup));
    if (l?.kind !== 'line' || m?.kind !== 'line') return undefined;
    const vertex = g.crossing(l, m);
    // Of the two opposite angles, take the one that the defining points of the lines suggest.
    const [u, v] = [l, m].map((arm) => g.along(g.ORIGIN, g.unit(arm.d), g.positionOn(vertex, arm) > 0.5 ? -1 : 1));
    const sweep = (g.angle(u, v) + 2 * Math.PI) % Math.PI;
    return g.exists(vertex) ? { vertex, start: u, sweep } : undefined;
  }
  const [a, vertex, b] = pointsOf(op(t) === 'angle' ? args(t).flatMap(args) : args(t), lookup);
  if (!b || !/^(unsigned_)?angle$/.test(op(t))) return undefined;
  const [u, v] = [a, b].map((p) => g.unit(g.minus(p, vertex)));
  const sweep = g.angle(u, v);
  if (op(t) === 'angle') return { vertex, start: u, sweep: sweep < -1e-12 ? sweep + 2 * Math.PI : sweep };
  return { vertex, start: sweep < 0 ? v : u, sweep: Math.abs(sweep) };
}

/** @type {(t: OM, lookup: Lookup, port: Viewport) => Mark[]} An arc, or the square of a right angle. */
export function angleMarks(t, lookup, port) {
  const sector = sectorOf(t, lookup);
  if (!sector) return [];
  const { vertex, start, sweep } = sector;
  const radius = (ARC * port.fontSize) / port.scale;
  const at = (/** @type {number} */ part, /** @type {number} */ far) => g.along(vertex, g.rotated(start, part * sweep), far * radius);
  const right = Math.abs(sweep - Math.PI / 2) < 1e-8;
  const arc = right ? [at(0, 0.55), at(0.5, 0.55 * Math.SQRT2), at(1, 0.55)] : Array.from({ length: 25 }, (_, i) => at(i / 24, 1));
  return [{ path: [vertex, ...arc], className: 'sector', closed: true }, { path: arc, className: 'sign' }];
}

/** @type {(t: OM, lookup: Lookup) => Shape | undefined} The curve that a statement says some points are on. */
export function curveClaimed(t, lookup) {
  const points = pointsOf(args(t), lookup);
  if (op(t) === 'are_on_line') return points.length > 1 ? overhanging(points) : undefined;
  if (op(t) === 'are_on_circle') return shapeOf(term('circle_through', ...args(t).slice(0, 3)), lookup);
  return op(t) === 'are_on_conic' ? shapeOf(term('conic_through', ...args(t).slice(0, 5)), lookup) : undefined;
}

/**
 * The line of the first two points, as far as all of them reach and a little more. It is those two in every figure, so
 * that a counterexample marks the same line as the drawing.
 * @type {(points: Point[]) => Shape}
 */
function overhanging(points) {
  const second = points.find((p) => g.distance(p, points[0]) > 1e-7 * g.extent(points)) ?? points[1];
  const line = reaching(g.join(points[0], second), points);
  const more = 0.15 * (line.to - line.from);
  return { ...line, from: line.from - more, to: line.to + more };
}

/** @type {(spans: Line[], port: Viewport, lengths: number[]) => Mark[]} Each new length gets one tick more, since like ticks say that all are equal. */
function ticked(spans, port, lengths) {
  if (spans.length === 0) return [];
  const length = g.length(spans[0].d);
  const count = lengths.findIndex((other) => Math.abs(other - length) < 1e-9 * length) + 1 || lengths.push(length);
  return spans.flatMap((span) => [...bold(span), ...Array.from({ length: count }, (_, i) => {
    const middle = g.along(g.along(span, span.d, 0.5), g.unit(span.d), (5 * (i - (count - 1) / 2)) / port.scale);
    return { path: [-8, 8].map((pixels) => g.along(middle, g.turned(g.unit(span.d)), pixels / port.scale)), className: 'sign' };
  })]);
}

/** @type {(l: Shape | undefined, m: Shape | undefined, port: Viewport) => Mark[]} The square is left out where the angle is not right. */
function rightAngle(l, m, port) {
  if (l?.kind !== 'line' || m?.kind !== 'line') return [];
  const corner = g.crossing(l, m);
  const [u, v] = [l, m].map((arm) => g.along(g.ORIGIN, g.unit(arm.d), (g.positionOn(corner, arm) > 0.5 ? -15 : 15) / port.scale));
  const square = Math.abs(Math.cos(g.angle(u, v))) < 1e-6 ? [g.along(corner, u), g.along(g.along(corner, u), v), g.along(corner, v)] : [];
  return g.exists(corner) ? [...[l, m].map((arm) => ({ shape: reaching(arm, [corner]), className: 'faint' })), { path: square, className: 'sign' }] : [];
}
