// Conics and maps, in homogeneous coordinates. A triple is a point (x, y, 1) or a line (a, b, c), up to a factor.
import { added, adjugate, applied, inner, kernel, norm, product, scaled, transposed } from './linear.js';
import * as g from './shapes.js';

/** @import { Circle, Conic, Line, Point, XY } from './shapes.js' */

export const LINE_AT_INFINITY = [0, 0, 1];

/** @type {(triple: number[]) => Point} */
export const finitePoint = ([x, y, w]) => (Math.abs(w) > 1e-13 * Math.hypot(x, y) ? g.point(x / w, y / w) : g.NOWHERE);

/** @type {(curve: Circle | Conic) => number[][]} The matrix that takes a point to its polar. */
export function polarity(curve) {
  const [a, b, c, d, e, f] = curve.kind === 'conic' ? curve.k : [1, 0, 1, -2 * curve.x, -2 * curve.y, g.dot(curve, curve) - curve.r ** 2];
  return [[a, b / 2, d / 2], [b / 2, c, e / 2], [d / 2, e / 2, f]];
}

/** @type {(m: number[][]) => Conic} */
export function conicOf(m) {
  const k = [m[0][0], 2 * m[0][1], m[1][1], 2 * m[0][2], 2 * m[1][2], m[2][2]];
  return { kind: 'conic', k: scaled(k, 1 / norm(k)) };
}

/** @type {(line: number[], curve: Circle | Conic) => Point} */
export const pole = (line, curve) => finitePoint(applied(adjugate(polarity(curve)), line));

/** @type {(focus: XY, directrix: number[]) => Conic} The length of the directrix's normal is the eccentricity. */
export function withDirectrix({ x, y }, directrix) {
  return conicOf([[1, 0, -x], [0, 1, -y], [-x, -y, x * x + y * y]].map((row, i) => added(row, directrix, -directrix[i])));
}

/** @type {(p: XY, q: XY, axis: number) => Conic} With two foci, and the sum or the difference of the distances from them. */
export function withFoci(p, q, axis) {
  const flat = Math.abs(Math.abs(axis) - g.distance(p, q)) < 1e-9 * Math.abs(axis) || Math.abs(axis) < 1e-9 * g.distance(p, q);
  return withDirectrix(p, scaled([q.x - p.x, q.y - p.y, (g.dot(p, p) - g.dot(q, q) + axis ** 2) / 2], flat ? NaN : 1 / axis));
}

/**
 * The polarity of the conic that meets five conditions. A condition is a point of it or, counting as two, a point and
 * its polar. With lines for points, it is that of the dual conic.
 * @type {(conditions: number[][][]) => number[][] | undefined}
 */
export function fitted(conditions) {
  const rows = conditions.flatMap(([[x, y, w], polar]) => {
    const image = [[2 * x, y, 0, w, 0, 0], [0, x, 2 * y, 0, w, 0], [0, 0, 0, x, y, 2 * w]];
    if (!polar) return [applied(transposed(image), [x, y, w])];
    const pivot = g.cheapest([0, 1, 2], (i) => -Math.abs(polar[i])) ?? 0;
    return [1, 2].map((i) => added(image[(pivot + i) % 3], image[pivot], -polar[(pivot + i) % 3] / polar[pivot]));
  });
  return rows.length === 5 ? polarity({ kind: 'conic', k: kernel(rows) }) : undefined;
}

/** @type {(q: Conic) => Line[]} */
export function asymptotes(q) {
  const [a, b, c] = q.k;
  const [axis, spread] = [Math.atan2(b, a - c), Math.acos(-(a + c) / Math.hypot(b, a - c))];
  return [spread, -spread].map((by) => g.line(pole(LINE_AT_INFINITY, q), g.rotated(g.point(1, 0), (axis + by) / 2)));
}

/** @type {(a: Circle | Conic, b: Circle | Conic, chord: Line) => number[]} The line that makes, with a common chord, a member of their pencil. */
export function otherChord(a, b, chord) {
  const [first, second, l] = [polarity(a), polarity(b), g.coordinatesOf(chord)];
  const [far, normal] = [[l[1], -l[0], 0], [l[0], l[1], 0]];
  const [s, t] = [second, first].map((m) => inner(far, applied(m, far)));
  const polar = added(scaled(applied(first, normal), s), applied(second, normal), -t);
  return added(polar, l, -inner(normal, polar) / 2);
}

/** @type {(from: number[][], to: number[][]) => number[][]} The collineation of four points, or the affine map of three. */
export function collineation(from, to) {
  /** @type {(points: number[][]) => number[][]} */
  const frame = (points) => {
    const three = points.slice(0, 3);
    const weights = points[3] ? applied(adjugate(transposed(three)), points[3]) : [1, 1, 1];
    return transposed(three.map((p, i) => scaled(p, weights[i])));
  };
  return product(frame(to), adjugate(frame(from)));
}

/** @type {(u: XY, v: XY) => Point} As complex numbers. */
const times = (u, v) => g.point(u.x * v.x - u.y * v.y, u.x * v.y + u.y * v.x);

/** @type {(p: number[], from: number[][], to: number[][]) => Point} A Möbius map keeps the cross-ratio with three points. */
export function moebiusImage(p, from, to) {
  const [z, a, b, c, u, v, w] = [p, ...from, ...to].map(([x, y, finite]) => (finite ? { at: g.point(x, y), finite } : { at: g.point(1, 0), finite }));
  /** @type {(s: typeof z, t: typeof z) => Point} */
  const gap = (s, t) => g.along(g.along(g.ORIGIN, s.at, t.finite), t.at, -s.finite);
  const first = times(times(gap(z, b), gap(c, a)), gap(w, v));
  const second = times(times(gap(z, a), gap(c, b)), gap(w, u));
  const below = g.along(g.along(g.ORIGIN, first, u.finite), second, -v.finite);
  const above = times(g.minus(times(first, u.at), times(second, v.at)), g.point(below.x, -below.y));
  return g.along(g.ORIGIN, above, 1 / g.dot(below, below));
}
