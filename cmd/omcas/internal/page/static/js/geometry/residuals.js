// How far a figure is from meeting a statement.
import { om } from '../../omcas.js';
import { valuesOf } from './evaluate.js';
import { norm } from './linear.js';
import { polarity } from './projective.js';
import * as g from './shapes.js';
import { args, isAngle, op, subterms, term } from './terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Lookup, Thing } from './evaluate.js' */
/** @import { Curve, Point, Shape, XY } from './shapes.js' */

/** @type {(t: OM) => number} The power of length that a measure is. */
function dimension(t) {
  const inside = args(t).map(dimension);
  switch (op(t)) {
    case 'distance': case 'radius_of': case 'circumradius': case 'inradius': case 'perimeter': return 1;
    case 'area': return 2;
    case 'times': return inside.reduce((a, b) => a + b, 0);
    case 'divide': return inside[0] - inside[1];
    case 'power': return inside[0] * (om.number(args(t)[1]) ?? 1);
    case 'root': return inside[0] / (om.number(args(t)[1]) ?? 1);
  }
  return /^(plus|minus|unary_minus|abs)$/.test(op(t)) ? inside.find((power) => power !== 0) ?? 0 : 0;
}

/** @type {(t: OM, gap: number, size: number) => number} That of an equation between measures, whose sides differ by a gap. */
function difference(t, gap, size) {
  if (!args(t).some(isAngle)) return gap / size ** (args(t).map(dimension).find((power) => power !== 0) ?? 0);
  const sorts = new Set(subterms(t).map(op));
  const period = sorts.has('line_angle') ? Math.PI : sorts.has('angle') ? 2 * Math.PI : 0;
  return period ? gap - period * Math.round(gap / period) : gap;
}

/** @type {(a: Shape, b: Shape) => number[] | undefined} As lengths, like the next two. */
function apart(a, b) {
  if (a.kind === 'line' && b.kind === 'line') return [g.offset(a, b), g.offset(a, g.along(b, b.d))];
  return a.kind === b.kind && a.kind !== 'conic' ? g.coordinatesOf(a).map((x, i) => x - g.coordinatesOf(b)[i]) : undefined;
}

/** @type {(a: Curve, b: Curve) => number[] | undefined} */
function fromTouching(a, b) {
  if (b.kind === 'line') return a.kind === 'line' ? undefined : fromTouching(b, a);
  if (a.kind === 'circle' && b.kind === 'circle') {
    const misses = [a.r + b.r, Math.abs(a.r - b.r)].map((touching) => g.distance(a, b) - touching);
    return [g.cheapest(misses, Math.abs) ?? NaN];
  }
  if (a.kind !== 'line') return undefined;
  if (b.kind === 'circle') return [Math.abs(g.offset(a, b)) - b.r];
  const [p, q, r] = polarity(b).map((row) => row[0] * a.d.x + row[1] * a.d.y); // the diameter through the point of contact
  const diameter = g.shapeAt('line', [p, q, r]);
  return diameter.kind === 'line' ? [g.offset(b, g.crossing(a, diameter))] : undefined;
}

/** @type {(points: Point[]) => number[]} */
const sideLengths = (points) => g.sides(points).map(([p, q]) => g.distance(p, q));

/** @type {(t: OM, things: Thing[], lookup: Lookup) => number[] | undefined} Lengths that vanish if a statement of incidence holds. */
function gaps(t, things, lookup) {
  const shapes = things.filter((thing) => typeof thing === 'object');
  const [points, curves] = [shapes.filter((shape) => shape.kind === 'point'), shapes.filter((shape) => shape.kind !== 'point')];
  const [a, b] = curves;
  /** @type {(symbol: string, count: number) => number[] | undefined} */
  const fromCurve = (symbol, count) => {
    const [curve] = valuesOf(term(symbol, ...args(t).slice(0, count)), lookup);
    return typeof curve === 'object' && curve.kind !== 'point' ? points.slice(count).map((p) => g.offset(curve, p)) : undefined;
  };
  switch (op(t)) {
    case 'eq': return shapes.length === 2 ? apart(shapes[0], shapes[1]) : undefined;
    case 'incident': case 'in': return a && points[0] && [g.offset(a, points[0])];
    case 'are_on_line': return fromCurve('line_through', 2);
    case 'are_on_circle': return fromCurve('circle_through', 3);
    case 'are_on_conic': return fromCurve('conic_through', 5);
    case 'are_concurrent': return a?.kind === 'line' && b?.kind === 'line' ? curves.slice(2).map((l) => g.offset(l, g.crossing(a, b))) : undefined;
    case 'is_midpoint': return points.length === 3 ? apart(points[0], g.mean(points.slice(1))) : undefined;
    case 'center': return a?.kind === 'circle' && points[0] ? apart(points[0], g.point(a.x, a.y)) : undefined;
    case 'radius': return a?.kind === 'circle' && typeof things[1] === 'number' ? [a.r - things[1]] : undefined;
    case 'tangent': return b && fromTouching(a, b);
    case 'similar': case 'congruent': {
      if (points.length !== 6) return undefined;
      const [first, second] = [sideLengths(points.slice(0, 3)), sideLengths(points.slice(3))];
      return first.map((side, i) => side - second[i] * (op(t) === 'similar' ? first[0] / second[0] : 1));
    }
  }
  return undefined;
}

/**
 * Numbers without a unit that all vanish if an equation holds. Undefined if it is none, or the page cannot tell.
 * @type {(t: OM, lookup: Lookup, size: number) => number[] | undefined} The size is that of the figure.
 */
export function residualsOf(t, lookup, size) {
  const things = args(t).map((arg) => valuesOf(arg, lookup)).flatMap((values) => (values.length === 1 ? values : []));
  if (things.length === 0 || things.length < args(t).length) return undefined;
  const [a, b] = things;
  if (op(t) === 'eq' && typeof a === 'number' && typeof b === 'number') return [difference(t, a - b, size)];
  if (/^(parallel|perpendicular)$/.test(op(t)) && typeof a === 'object' && typeof b === 'object' && a.kind === 'line' && b.kind === 'line') {
    return [(op(t) === 'parallel' ? g.cross : g.dot)(g.unit(a.d), g.unit(b.d))];
  }
  const lengths = op(t) === 'is_between' ? gaps(term('are_on_line', ...args(t).toReversed()), things.toReversed(), lookup) : gaps(t, things, lookup);
  return lengths?.map((x) => x / size);
}

/** @type {(corners: XY[], p: XY, i: number) => number} The side of the ith side on which a point is. */
const sideOf = (corners, p, i) => Math.sign(g.signedArea([corners[i], corners[(i + 1) % corners.length], p]));

/** @type {(corners: XY[], inside: XY[]) => boolean} Whether a polygon is convex, and has some points in it. */
function encloses(corners, inside) {
  const sides = corners.flatMap((_, i) => [...inside, ...corners.filter((__, j) => j !== i && j !== (i + 1) % corners.length)].map((p) => sideOf(corners, p, i)));
  return sides.every((side) => side === sides[0] && side !== 0);
}

/** @type {(t: OM, lookup: Lookup, size: number) => boolean} Whether an inequality, a statement of order or a disjunction fails. */
export function isBroken(t, lookup, size) {
  const things = args(t).map((arg) => valuesOf(arg, lookup)[0]);
  const points = things.filter((thing) => typeof thing === 'object' && thing.kind === 'point');
  const [a, b] = things.map((thing) => (typeof thing === 'number' ? thing : NaN));
  const acute = (/** @type {number} */ i) => g.dot(g.minus(points[(i + 1) % 3], points[i]), g.minus(points[(i + 2) % 3], points[i])) > 0;
  switch (op(t)) {
    case 'lt': case 'leq': return a > b;
    case 'gt': case 'geq': return a < b;
    case 'is_between': return points.length === 3 && acute(0);
    case 'is_acute': return points.length === 3 && ![0, 1, 2].every(acute);
    case 'is_convex': return !encloses(points, []);
    case 'is_inside': return !encloses(points.slice(1), points.slice(0, 1));
    case 'and': return args(t).some((part) => isBroken(part, lookup, size) || norm(residualsOf(part, lookup, size) ?? []) > 1e-7);
    case 'or': return args(t).every((part) => isBroken(term('and', part), lookup, size));
  }
  return false;
}
