// What each symbol of geometry gives in floating point. A list is a choice; undefined means that only the prover can tell.
import { adjugate, applied, product, transposed } from './linear.js';
import * as h from './projective.js';
import * as g from './shapes.js';
import { args, op, term } from './terms.js';

/** @import { Arguments, Thing } from './evaluate.js' */
/** @import { Point, Shape, XY } from './shapes.js' */
/** @typedef {(a: Arguments) => Thing | Shape[] | undefined} Operation */

/** @type {(a: Arguments, move: (p: XY) => Point) => Shape | undefined} */
function moved(a, move) {
  const shape = a.shape(0);
  return shape.kind === 'conic' ? undefined : g.transformed(shape, move);
}

/** @type {Operation} */
function reflection(a) {
  const mirror = a.shape(1);
  if (mirror.kind === 'circle') return g.inverted(a.point(0), mirror);
  return moved(a, (p) => g.along(p, g.minus(mirror.kind === 'line' ? g.foot(p, mirror) : a.point(1), p), 2));
}

/** @type {(triangle: Point[], sign: number) => Point} */
function tritangentCentre([a, b, c], sign) {
  return g.exists(g.circumcircle(a, b, c)) ? g.mean([a, b, c], [sign * g.distance(b, c), g.distance(c, a), g.distance(a, b)]) : g.NOWHERE;
}

/** @type {Operation} */
function otherIntersection(a) {
  const points = g.meet(a.curve(0), a.curve(1));
  const known = points && g.cheapest(points, (p) => g.distance(p, a.point(2)));
  return points && (points.find((p) => p !== known) ?? g.NOWHERE);
}

/** @type {Operation} */
function distance(a) {
  const [from, to] = a.shape(0).kind === 'point' ? [a.point(0), a.shape(1)] : [a.shape(1), a.shape(0)];
  if (to.kind === 'point' && from.kind === 'point') return g.distance(from, to);
  if (to.kind === 'line' && from.kind === 'line') return g.exists(g.crossing(from, to)) ? 0 : Math.abs(g.offset(to, from));
  return from.kind === 'point' && (to.kind === 'line' || to.kind === 'circle') ? Math.abs(g.offset(to, from)) : undefined;
}

/** @type {(x: number, period: number) => number} From 0 up to the period. Rounding must not make a whole turn of 0. */
const modulo = (x, period) => x - period * Math.floor(x / period + 1e-12);

/** @type {(a: Arguments) => number} */
const turn = (a) => g.angle(g.unit(g.minus(a.point(0), a.point(1))), g.unit(g.minus(a.point(2), a.point(1))));

/** @type {(corners: XY[]) => number} */
const perimeter = (corners) => g.sides(corners).reduce((sum, [p, q]) => sum + g.distance(p, q), 0);

/** @type {(a: Arguments) => number[][]} */
const triples = (a) => a.terms.map((_, i) => a.homogeneous(i));

/** @type {(dual: boolean) => Operation} The conic through points, or on tangents. */
const fit = (dual) => (a) => {
  const m = h.fitted(a.terms.map((t, i) => {
    if (op(t) !== 'pole_and_polar') return [a.homogeneous(i)];
    return dual ? triples(a.like(args(t))).toReversed() : triples(a.like(args(t)));
  }));
  return m && h.conicOf(dual ? adjugate(m) : m);
};

/** @type {(sign: number) => Operation} */
const focalThrough = (sign) => (a) => h.withFoci(a.point(0), a.point(1), g.distance(a.point(0), a.point(2)) + sign * g.distance(a.point(1), a.point(2)));

/** @type {Operation} */
function parabola(a) {
  const flat = Math.abs(g.offset(a.line(1), a.point(0))) <= 1e-12 * g.distance(a.point(0), a.line(1));
  return h.withDirectrix(flat ? g.NOWHERE : a.point(0), g.coordinatesOf(a.line(1)));
}

/** @type {Operation} */
function otherAsymptote(a) {
  const [q, first] = [a.conic(0), a.like([term('asymptote', ...a.terms)]).line(0)];
  return q.kind === 'conic' ? g.cheapest(h.asymptotes(q), (l) => -Math.abs(g.cross(l.d, first.d))) ?? first : undefined;
}

/** @type {Operation} */
function image(a) {
  const [original, map] = a.terms;
  const points = triples(a.like(args(map)));
  if (points.length !== 6 && points.length !== 8) return undefined;
  const [from, to] = [points.slice(0, points.length / 2), points.slice(points.length / 2)];
  const kind = /^(point|line)_at_infinity$/.exec(op(original))?.[1] ?? a.shape(0).kind;
  if (op(map) === 'moebius_map') return kind === 'point' ? h.moebiusImage(a.homogeneous(0), from, to) : moebiusCircle(a.curve(0), from, to);
  const matrix = h.collineation(from, to);
  if (kind === 'point') return h.finitePoint(applied(matrix, a.homogeneous(0)));
  const back = adjugate(matrix);
  if (kind === 'line') return g.shapeAt('line', applied(transposed(back), a.homogeneous(0)));
  return h.conicOf(product(transposed(back), product(h.polarity(a.conic(0)), back)));
}

/** @type {(curve: g.Curve, from: number[][], to: number[][]) => Shape | undefined} */
function moebiusCircle(curve, from, to) {
  if (curve.kind === 'conic') return undefined;
  const [p, q, r] = [-1.7, 0.3, 2.3]
    .map((t) => (curve.kind === 'line' ? g.along(curve, curve.d, t) : g.along(curve, g.rotated(g.point(curve.r, 0), t))))
    .map(({ x, y }) => h.moebiusImage([x, y, 1], from, to));
  return g.circumcircle(p, q, r);
}

/** @type {Record<string, Operation>} */
const POINTS = {
  midpoint: (a) => g.mean(a.pair()),
  endpoint: (a) => g.along(a.line(0), a.line(0).d, a.line(0).from),
  center_of_gravity: (a) => g.mean(a.points()),
  center_of: (a) => (a.conic(0).kind === 'circle' ? g.point(a.circle(0).x, a.circle(0).y) : h.pole(h.LINE_AT_INFINITY, a.conic(0))),
  foot: (a) => g.foot(a.point(0), a.line(1)),
  orthocenter: (a) => g.mean([...a.triple(), g.circumcircle(...a.triple())], [1, 1, 1, -2]),
  incenter: (a) => tritangentCentre(a.triple(), 1),
  excenter: (a) => tritangentCentre(a.triple(), -1),
  intersection: (a) => g.meet(a.curve(0), a.curve(1)),
  other_intersection: otherIntersection,
  pole: (a) => h.pole(a.homogeneous(0), a.conic(1)),
};

/** @type {Record<string, Operation>} */
const LINES = {
  line_through: (a) => g.join(...a.pair()),
  segment: (a) => g.segment(...a.pair()),
  halfline: (a) => ({ ...g.join(...a.pair()), from: 0 }),
  altitude: (a) => g.segment(a.point(0), g.foot(a.point(0), a.line(1))),
  perpbisector: (a) => g.perpendicularBisector(...a.pair()),
  perpline: (a) => g.line(a.point(0), g.turned(a.line(1).d)),
  parallel_line: (a) => g.line(a.point(0), a.line(1).d),
  bisector: (a) => g.divider(...a.triple(), 1 / 2),
  external_bisector: (a) => g.line(a.point(1), g.turned(g.divider(...a.triple(), 1 / 2).d)),
  trisector: (a) => g.divider(...a.triple(), 1 / 3),
  polarline: (a) => (a.homogeneous(0)[2] === 0 ? g.shapeAt('line', applied(h.polarity(a.conic(1)), a.homogeneous(0))) : g.polar(a.point(0), a.conic(1))),
  radical_axis: (a) => g.radicalAxis(a.circle(0), a.circle(1)),
  outer_tangent: (a) => g.commonTangents(a.circle(0), a.circle(1), 1),
  inner_tangent: (a) => g.commonTangents(a.circle(0), a.circle(1), -1),
  asymptote: (a) => h.asymptotes(h.conicOf(h.polarity(a.conic(0)))),
  other_asymptote: otherAsymptote,
  common_chord: (a) => g.shapeAt('line', h.otherChord(a.conic(0), a.conic(1), g.join(a.point(2), a.point(3)))),
};

/** @type {Record<string, Operation>} */
const CONICS = {
  circle_through: (a) => g.circumcircle(...a.triple()),
  circle_around: (a) => g.circle(a.point(0), typeof a.value(1) === 'number' ? a.number(1) : g.distance(...a.pair())),
  circle_on_diameter: (a) => g.circle(g.mean(a.pair()), g.distance(...a.pair()) / 2),
  inscribed_circle: (a) => g.inscribed(...a.triple(), a.circle(3)),
  arc: (a) => ({ ...a.circle(0), arc: [a.point(1), a.point(2)] }),
  conic_through: fit(false),
  conic_touching: fit(true),
  ellipse: focalThrough(1),
  hyperbola: focalThrough(-1),
  conic_with_foci: (a) => h.withFoci(a.point(0), a.point(1), 2 * a.number(2)),
  parabola,
};

/** @type {Record<string, Operation>} */
const IMAGES = {
  reflection,
  translation: (a) => moved(a, (p) => g.along(p, g.minus(a.point(2), a.point(1)))),
  rotation: (a) => moved(a, (p) => g.along(a.point(1), g.rotated(g.minus(p, a.point(1)), a.number(2)))),
  dilation: (a) => moved(a, (p) => g.along(a.point(1), g.minus(p, a.point(1)), a.number(2))),
  image,
};

/** @type {Record<string, Operation>} */
const MEASURES = {
  distance,
  radius_of: (a) => a.circle(0).r,
  circumradius: (a) => g.circumcircle(...a.triple()).r,
  inradius: (a) => (2 * Math.abs(g.signedArea(a.triple()))) / perimeter(a.triple()),
  area: (a) => Math.abs(g.signedArea(a.points())),
  perimeter: (a) => perimeter(a.points()),
  angle: (a) => modulo(turn(a), 2 * Math.PI),
  unsigned_angle: (a) => Math.abs(turn(a)),
  line_angle: (a) => modulo(g.angle(g.unit(a.line(0).d), g.unit(a.line(1).d)), Math.PI),
  pi: () => Math.PI,
  plus: (a) => a.numbers().reduce((x, y) => x + y, 0),
  times: (a) => a.numbers().reduce((x, y) => x * y, 1),
  minus: (a) => a.number(0) - a.number(1),
  unary_minus: (a) => -a.number(0),
  divide: (a) => a.number(0) / a.number(1),
  power: (a) => a.number(0) ** a.number(1),
  root: (a) => a.number(0) ** (1 / a.number(1)),
  abs: (a) => Math.abs(a.number(0)),
  sin: (a) => Math.sin(a.number(0)),
  cos: (a) => Math.cos(a.number(0)),
  tan: (a) => Math.tan(a.number(0)),
  cot: (a) => 1 / Math.tan(a.number(0)),
};

export const OPERATIONS = new Map(Object.entries({ ...POINTS, ...LINES, ...CONICS, ...IMAGES, ...MEASURES }));
