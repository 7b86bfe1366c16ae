// What is drawn over a figure to show a statement.
import { shapeOf } from './evaluate.js';
import * as g from './shapes.js';
import { polyline, reaching, stroke } from './strokes.js';
import { args, isJoin, namesIn, op, term } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Child } from './dom.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Point, Shape, XY } from './shapes.js' */
/** @import { Viewport } from './view.js' */

/** @type {(statement: OM, lookup: Lookup, port: Viewport) => Child} */
export function marks(statement, lookup, port) {
  const halos = [...new Set(namesIn(statement))].map(lookup).map((shape) => shape?.kind === 'point' && stroke(shape, port, 'halo', 12));
  return [figureOf(statement, lookup, port), halos];
}

/** @type {(t: OM, lookup: Lookup, port: Viewport) => Child} */
function figureOf(t, lookup, port) {
  const shapes = args(t).map((arg) => shapeOf(arg, lookup));
  const points = shapes.flatMap((shape) => (shape?.kind === 'point' ? [shape] : []));
  const bold = (/** @type {Shape | undefined} */ shape) => stroke(shape, port, 'bold');
  const area = (/** @type {Point[]} */ corners) => corners.length === 3 && polyline(corners.map((p) => port.toScreen(p)), 'area', true);
  const inside = () => args(t).map((arg) => figureOf(arg, lookup, port));
  switch (op(t)) {
    case 'not': return args(t).map((denied) => (op(denied) === 'are_on_line' ? area(pointsOf(denied, lookup)) : figureOf(denied, lookup, port)));
    case 'are_on_line': case 'are_on_circle': case 'are_on_conic': return bold(curveClaimed(t, lookup));
    case 'similar': case 'congruent': return [area(points.slice(0, 3)), area(points.slice(3))];
    case 'corner': case 'unsigned_angle': return points.length === 3 && polyline(points.map((p) => port.toScreen(p)), 'bold');
    case 'distance': return points.length === 2 ? bold(g.segment(points[0], points[1])) : inside();
    case 'is_midpoint': return points.length === 3 && points.slice(1).map((end) => ticked(points[0], end, port));
    case 'perpendicular': return [inside(), rightAngle(shapes[0], shapes[1], port)];
    case 'eq': {
      const pairs = args(t).map((side) => (op(side) === 'distance' ? pointsOf(side, lookup) : []));
      return pairs.every((pair) => pair.length === 2) ? pairs.map(([p, q]) => ticked(p, q, port)) : inside();
    }
  }
  const shape = shapeOf(t, lookup);
  if (!shape) return inside();
  if (shape.kind === 'line' && isJoin(t)) return [stroke(g.line(shape, shape.d), port, 'faint'), bold({ ...shape, from: 0, to: 1 })];
  return shape.kind !== 'point' && bold(shape);
}

/** @type {(t: OM, lookup: Lookup) => Point[]} */
const pointsOf = (t, lookup) => args(t).map((arg) => shapeOf(arg, lookup)).flatMap((shape) => (shape?.kind === 'point' ? [shape] : []));

/** @type {(t: OM, lookup: Lookup) => Shape | undefined} The curve that a statement says some points are on. */
export function curveClaimed(t, lookup) {
  const points = pointsOf(t, lookup);
  if (op(t) === 'are_on_line') return points.length > 1 ? overhanging(points) : undefined;
  if (op(t) === 'are_on_circle') return shapeOf(term('circle_through', ...args(t).slice(0, 3)), lookup);
  return op(t) === 'are_on_conic' ? shapeOf(term('conic_through', ...args(t).slice(0, 5)), lookup) : undefined;
}

/** @type {(points: Point[]) => Shape} The segment between the points that are farthest apart, and a little more. */
function overhanging(points) {
  const joins = points.flatMap((p) => points.map((q) => g.segment(p, q)));
  return { ...(g.cheapest(joins, (l) => -g.length(l.d)) ?? joins[0]), from: -0.15, to: 1.15 };
}

/** @type {(p: XY, q: XY, port: Viewport) => Child} */
function ticked(p, q, port) {
  const [middle, across] = [port.toScreen(g.mean([p, q])), g.turned(g.unit(g.minus(port.toScreen(q), port.toScreen(p))))];
  return g.exists(across) && [stroke(g.segment(p, q), port, 'bold'), polyline([g.along(middle, across, -8), g.along(middle, across, 8)], 'sign')];
}

/** @type {(l: Shape | undefined, m: Shape | undefined, port: Viewport) => Child} */
function rightAngle(l, m, port) {
  if (l?.kind !== 'line' || m?.kind !== 'line') return undefined;
  const corner = g.crossing(l, m);
  if (!g.exists(corner)) return undefined;
  const [u, v] = [l, m].map((arm) => g.along(g.point(0, 0), g.unit(arm.d), (g.positionOn(corner, arm) > 0.5 ? -15 : 15) / port.scale));
  const square = [g.along(corner, u), g.along(g.along(corner, u), v), g.along(corner, v)];
  return [[l, m].map((arm) => stroke(reaching(arm, [corner]), port, 'faint')), polyline(square.map((p) => port.toScreen(p)), 'sign')];
}
