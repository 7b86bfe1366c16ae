// Plane geometry in floating point. It only draws: every verdict comes from the prover.
// What does not exist, such as the crossing of parallels, has coordinates that are not finite.

/**
 * @typedef {{x: number, y: number}} XY
 * @typedef {{kind: 'point', x: number, y: number}} Point
 * @typedef {{kind: 'line', x: number, y: number, d: XY, from: number, to: number}} Line The points (x, y) + t·d, from ≤ t ≤ to.
 * @typedef {{kind: 'circle', x: number, y: number, r: number, arc?: XY[]}} Circle An arc runs clockwise between two points.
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

export const ORIGIN = point(0, 0);
export const NOWHERE = point(NaN, NaN);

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

/** @type {(p: XY, q: XY) => Point} From p to q. Points that only rounding keeps apart give no direction. */
const arrow = (p, q) => (distance(p, q) > 1e-13 * length(p) ? minus(q, p) : ORIGIN);
/** @type {(p: XY, q: XY) => Line} */
export const join = (p, q) => line(p, arrow(p, q));
/** @type {(p: XY, q: XY) => Line} */
export const segment = (p, q) => line(p, arrow(p, q), 0, 1);
/** @type {(p: XY, q: XY) => Line} */
export const perpendicularBisector = (p, q) => line(mean([p, q]), turned(arrow(p, q)));
/** @type {(p: XY, l: Line) => number} */
export const positionOn = (p, l) => dot(minus(p, l), l.d) / dot(l.d, l.d);
/** @type {(p: XY, l: Line) => Point} */
export const foot = (p, l) => along(l, l.d, positionOn(p, l));

/** @type {(a: XY, vertex: XY, b: XY, fraction: number) => Line} The line at a fraction of an angle. */
export function divider(a, vertex, b, fraction) {
  const [first, second] = [a, b].map((p) => unit(arrow(vertex, p)));
  return line(vertex, rotated(first, fraction * angle(first, second)));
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

/** @type {(a: XY, vertex: XY, b: XY, around: Circle) => Circle} The larger circle in an angle that touches a circle from the inside. */
export function inscribed(a, vertex, b, around) {
  const { d } = divider(a, vertex, b, 1 / 2);
  const sine = Math.abs(cross(d, unit(minus(a, vertex))));
  const [p, q] = [1 - sine ** 2, dot(d, minus(vertex, around)) + around.r * sine];
  const far = (Math.sqrt(q * q - p * (distance(vertex, around) ** 2 - around.r ** 2)) - q) / p;
  return circle(along(vertex, d, far), far * sine);
}

/** @type {<T>(corners: T[]) => T[][]} */
export const sides = (corners) => corners.map((p, i) => [p, corners[(i + 1) % corners.length]]);

/** @type {(corners: XY[]) => number} Positive if they run anticlockwise. */
export const signedArea = (corners) => sides(corners).reduce((sum, [p, q]) => sum + cross(minus(p, corners[0]), minus(q, corners[0])) / 2, 0);

/** @type {(corners: XY[], p: XY) => boolean} */
export const surrounds = (corners, p) => Math.abs(sides(corners).reduce((sum, [a, b]) => sum + angle(minus(a, p), minus(b, p)), 0)) > Math.PI;

/** @type {(shape: Point | Line | Circle, move: (p: XY) => Point) => Shape} The image under a similarity; of a part, the whole curve. */
export function transformed(shape, move) {
  if (shape.kind === 'point') return move(shape);
  if (shape.kind === 'line') return join(move(shape), move(along(shape, shape.d)));
  return circle(move(shape), distance(move(shape), move(point(shape.x + shape.r, shape.y))));
}

/** @type {(q: Conic, p: XY) => number} */
export const conicAt = ({ k }, { x, y }) => x * (k[0] * x + k[1] * y + k[3]) + y * (k[2] * y + k[4]) + k[5];

/** @type {(q: Conic, p: XY) => Point} */
export const gradient = ({ k }, { x, y }) => point(2 * k[0] * x + k[1] * y + k[3], k[1] * x + 2 * k[2] * y + k[4]);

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
  const size = Math.hypot(b.k[0], b.k[1], b.k[2]);
  const [p, q, r] = [b.k[0] * d.x ** 2 + b.k[1] * d.x * d.y + b.k[2] * d.y ** 2, dot(gradient(b, a), d), conicAt(b, a)];
  // A line along an asymptote, or along the axis of a parabola, has one of the two at infinity.
  if (Math.abs(p) < 1e-11 * size) return [-1, 1].map((sign) => along(a, d, sign * q > 0 ? -r / q : NaN));
  const middle = along(a, d, -q / (2 * p));
  const touches = Math.abs(offset(b, middle)) < 1e-11 * (distance(middle, a) + length(middle));
  const root = touches ? 0 : Math.sqrt(q * q - 4 * p * r);
  return [along(middle, d, -root / (2 * p)), along(middle, d, root / (2 * p))];
}

/** @type {(curve: Curve, p: XY) => number} The signed distance from a whole curve; for a conic, to the first order. */
export function offset(curve, p) {
  if (curve.kind === 'line') return cross(unit(curve.d), minus(p, curve));
  return curve.kind === 'circle' ? distance(p, curve) - curve.r : conicAt(curve, p) / length(gradient(curve, p));
}

/** @type {(shape: Shape, p: XY) => Point} The point of a shape that is nearest to p; for a conic, one that is near. */
export function nearest(shape, p) {
  switch (shape.kind) {
    case 'point': return shape;
    case 'line': return along(shape, shape.d, Math.min(shape.to, Math.max(shape.from, positionOn(p, shape))));
    case 'conic': return nearOnConic(shape, p);
  }
  const q = along(shape, distance(p, shape) > 0 ? unit(minus(p, shape)) : point(1, 0), shape.r);
  const end = shape.arc && offset(join(shape.arc[0], shape.arc[1]), q) < 0 && cheapest(shape.arc, (each) => distance(each, p));
  return end ? point(end.x, end.y) : q;
}

/** @type {(conic: Conic, p: XY) => Point} Newton's steps to the curve, from p and then from its foot on the tangent found. */
function nearOnConic(conic, p) {
  /** @type {(start: XY) => Point} */
  const landed = (start) => {
    let q = point(start.x, start.y);
    for (let step = 0; step < 40; step++) {
      const gap = offset(conic, q);
      if (Math.abs(gap) <= 1e-13 * (length(q) + distance(q, p))) return q;
      q = along(q, unit(gradient(conic, q)), -gap);
    }
    return Math.abs(offset(conic, q)) <= 1e-9 * (length(q) + distance(q, p)) ? q : NOWHERE;
  };
  const first = [p, along(p, point(0.6, 0.8), 1e-3)].map(landed).find(exists) ?? NOWHERE; // the centre has no gradient
  return cheapest([first, landed(foot(p, line(first, turned(gradient(conic, first)))))], (q) => distance(q, p)) ?? NOWHERE;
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
  let [best, least] = [-1, Infinity];
  items.forEach((item, i) => {
    const price = cost(item);
    if (price < least && price > -Infinity) [best, least] = [i, price];
  });
  return items[best];
}

/** @type {(points: XY[]) => number} The diagonal of their bounding box, or 1 if that is empty. */
export function extent(points) {
  const size = Math.hypot(...[points.map((p) => p.x), points.map((p) => p.y)].map((xs) => Math.max(...xs) - Math.min(...xs)));
  return size > 0 && size < Infinity ? size : 1;
}
