// Plane geometry in floating point. It only draws: every verdict comes from the server.
// What does not exist, such as the crossing of parallels, has coordinates that are not finite.

/**
 * @typedef {{x: number, y: number}} XY
 * @typedef {{kind: 'point', x: number, y: number}} Point
 * @typedef {{kind: 'line', x: number, y: number, d: XY, from: number, to: number}} Line The points (x, y) + t·d, from ≤ t ≤ to.
 * @typedef {{kind: 'circle', x: number, y: number, r: number}} Circle
 * @typedef {{kind: 'conic', k: number[]}} Conic The coefficients of x², xy, y², x, y and 1.
 * @typedef {Line | Circle | Conic} Curve
 * @typedef {Point | Curve} Shape
 */

/** @type {(x: number, y: number) => Point} */
export const point = (x, y) => ({ kind: 'point', x, y });
/** @type {(p: XY, d: XY, from?: number, to?: number) => Line} */
export const line = (p, d, from = -Infinity, to = Infinity) => ({ kind: 'line', x: p.x, y: p.y, d, from, to });
/** @type {(centre: XY, r: number) => Circle} */
export const circle = (centre, r) => ({ kind: 'circle', x: centre.x, y: centre.y, r });

/** @type {(p: XY, q: XY) => Point} */
export const minus = (p, q) => point(p.x - q.x, p.y - q.y);
/** @type {(p: XY, d: XY, t?: number) => Point} */
export const along = (p, d, t = 1) => point(p.x + t * d.x, p.y + t * d.y);
/** @type {(u: XY, v: XY) => number} */
export const dot = (u, v) => u.x * v.x + u.y * v.y;
/** @type {(u: XY, v: XY) => number} */
export const cross = (u, v) => u.x * v.y - u.y * v.x;
/** @type {(v: XY) => number} */
export const length = (v) => Math.hypot(v.x, v.y);
/** @type {(p: XY, q: XY) => number} */
export const distance = (p, q) => length(minus(p, q));
/** @type {(v: XY) => Point} */
export const turned = (v) => point(-v.y, v.x);
/** @type {(v: XY) => Point} */
export const unit = (v) => point(v.x / length(v), v.y / length(v));
/** @type {(u: XY, v: XY) => number} The anticlockwise angle from u to v. */
export const angle = (u, v) => Math.atan2(cross(u, v), dot(u, v));
/** @type {(v: XY, by: number) => Point} */
export const rotated = (v, by) => point(v.x * Math.cos(by) - v.y * Math.sin(by), v.x * Math.sin(by) + v.y * Math.cos(by));

/** @type {(points: XY[], weights?: number[]) => Point} */
export function mean(points, weights = points.map(() => 1)) {
  const total = weights.reduce((a, b) => a + b, 0);
  return points.reduce((/** @type {Point} */ sum, p, i) => along(sum, p, weights[i] / total), point(0, 0));
}

/** @type {(p: XY, q: XY) => Line} */
export const join = (p, q) => line(p, minus(q, p));
/** @type {(p: XY, q: XY) => Line} */
export const segment = (p, q) => line(p, minus(q, p), 0, 1);
/** @type {(p: XY, q: XY) => Line} */
export const perpendicularBisector = (p, q) => line(mean([p, q]), turned(minus(q, p)));
/** @type {(p: XY, l: Line) => number} */
export const positionOn = (p, l) => dot(minus(p, l), l.d) / dot(l.d, l.d);
/** @type {(p: XY, l: Line) => Point} */
export const foot = (p, l) => along(l, l.d, positionOn(p, l));

/** @type {(a: XY, vertex: XY, b: XY, fraction: number) => Line} The line at a fraction of an angle. */
export function divider(a, vertex, b, fraction) {
  const arm = minus(a, vertex);
  return line(vertex, rotated(unit(arm), fraction * angle(arm, minus(b, vertex))));
}

/** @type {(l: Line, m: Line) => Point} */
export function crossing(l, m) {
  const sine = cross(l.d, m.d);
  return along(l, l.d, Math.abs(sine) < 1e-12 * length(l.d) * length(m.d) ? NaN : cross(minus(m, l), m.d) / sine);
}

/** @type {(a: XY, b: XY, c: XY) => Circle} */
export function circumcircle(a, b, c) {
  const centre = crossing(perpendicularBisector(a, b), perpendicularBisector(a, c));
  return circle(centre, distance(centre, a));
}

/** @type {(a: Circle, b: Circle) => Line} */
export function radicalAxis(a, b) {
  const d = minus(b, a);
  return line(along(a, d, (1 + (a.r ** 2 - b.r ** 2) / dot(d, d)) / 2), turned(d));
}

/** @type {(a: Circle, b: Circle, sign: number) => Line[]} The outer ones for sign 1, the inner ones for -1. */
export function commonTangents(a, b, sign) {
  const spread = Math.acos((a.r - sign * b.r) / distance(a, b));
  return [spread, -spread].map((by) => rotated(unit(minus(b, a)), by)).map((normal) => line(along(a, normal, a.r), turned(normal)));
}

/** @type {(points: XY[]) => Conic} The member through the fifth point of the pencil through the first four. */
export function conicThrough([a, b, c, d, e]) {
  /** @type {(l: Line, m: Line) => Conic} */
  const pair = (l, m) => {
    const [[p, q, r], [u, v, w]] = [coordinatesOf(l), coordinatesOf(m)];
    return { kind: 'conic', k: [p * u, p * v + q * u, q * v, p * w + r * u, q * w + r * v, r * w] };
  };
  const [first, second] = [pair(join(a, b), join(c, d)), pair(join(a, c), join(b, d))];
  return { kind: 'conic', k: first.k.map((k, i) => k * conicAt(second, e) - second.k[i] * conicAt(first, e)) };
}

/** @type {(q: Conic, p: XY) => number} */
export const conicAt = ({ k }, { x, y }) => x * (k[0] * x + k[1] * y + k[3]) + y * (k[2] * y + k[4]) + k[5];

/** @type {(q: Conic, p: XY) => Point} */
const gradient = ({ k }, { x, y }) => point(2 * k[0] * x + k[1] * y + k[3], k[1] * x + 2 * k[2] * y + k[4]);

/** @type {(p: XY, of: Circle | Conic) => Line} */
export function polar(p, of) {
  if (of.kind === 'circle') return line(inverted(p, of), turned(minus(p, of)));
  const normal = gradient(of, p);
  return line(along(p, normal, (-2 * conicAt(of, p)) / dot(normal, normal)), turned(normal));
}

/** @type {(p: XY, c: Circle) => Point} */
export const inverted = (p, c) => along(c, minus(p, c), (c.r / distance(p, c)) ** 2);

/**
 * The common points of two curves, in an order that is kept as they move.
 * @type {(a: Curve, b: Curve) => Point[] | undefined} Undefined for curves that can have more than two.
 */
export function meet(a, b) {
  if (a.kind === 'circle' && b.kind === 'circle') return meet(radicalAxis(a, b), a);
  if (a.kind !== 'line') return b.kind === 'line' ? meet(b, a) : undefined;
  if (b.kind === 'line') return [crossing(a, b)];
  const d = unit(a.d);
  if (b.kind === 'circle') {
    const middle = foot(b, a);
    const square = b.r ** 2 - distance(middle, b) ** 2;
    const half = Math.abs(square) < 1e-10 * b.r ** 2 ? 0 : Math.sqrt(square); // rounding must not lose a point of contact
    return [along(middle, d, -half), along(middle, d, half)];
  }
  const [p, q] = [b.k[0] * d.x ** 2 + b.k[1] * d.x * d.y + b.k[2] * d.y ** 2, dot(gradient(b, a), d)];
  const root = Math.sqrt(q * q - 4 * p * conicAt(b, a));
  return [along(a, d, (-q - root) / (2 * p)), along(a, d, (-q + root) / (2 * p))];
}

/** @type {(shape: Shape, p: XY) => Point} The point of a shape that is nearest to p; for a conic, one that is near. */
export function nearest(shape, p) {
  switch (shape.kind) {
    case 'point': return shape;
    case 'line': return along(shape, shape.d, Math.min(shape.to, Math.max(shape.from, positionOn(p, shape))));
    case 'circle': return along(shape, distance(p, shape) > 0 ? unit(minus(p, shape)) : point(1, 0), shape.r);
  }
  let q = point(p.x, p.y);
  for (let step = 0; step < 20; step++) {
    const g = gradient(shape, q);
    q = along(q, g, -conicAt(shape, q) / dot(g, g));
  }
  return q;
}

/** @type {(shape: Shape, p: XY) => number} */
export const distanceTo = (shape, p) => distance(nearest(shape, p), p);

/** @type {(shape: Shape) => number[]} In the form that euclid1.draw gives. */
export function coordinatesOf(shape) {
  switch (shape.kind) {
    case 'point': return [shape.x, shape.y];
    case 'circle': return [shape.x, shape.y, shape.r];
    case 'conic': return shape.k;
  }
  const normal = unit(turned(shape.d));
  return [normal.x, normal.y, -dot(normal, shape)];
}

/** @type {(kind: Shape['kind'], at: number[]) => Shape} */
export function shapeAt(kind, at) {
  const v = point(at[0], at[1]);
  switch (kind) {
    case 'point': return v;
    case 'circle': return circle(v, at[2]);
    case 'conic': return { kind, k: at };
  }
  return line(along(point(0, 0), v, -at[2] / dot(v, v)), unit(point(v.y, -v.x)));
}

/** @type {(shape: Shape) => boolean} */
export function exists(shape) {
  const at = coordinatesOf(shape);
  return at.length > 0 && at.every(Number.isFinite) && (shape.kind !== 'circle' || shape.r > 0);
}

/** @type {<T>(items: T[], cost: (item: T) => number) => T | undefined} The first item of least finite cost. */
export function cheapest(items, cost) {
  const costs = items.map((item) => cost(item));
  return items[costs.indexOf(Math.min(...costs.filter(Number.isFinite)))];
}
