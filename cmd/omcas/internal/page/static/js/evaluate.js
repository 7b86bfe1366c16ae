// The value of a term in a figure.
import { om } from '../omcas.js';
import * as g from './shapes.js';
import { args, op, variable } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Circle, Curve, Line, Point, Shape, XY } from './shapes.js' */
/** @typedef {(name: string) => Shape | undefined} Lookup */
/** @typedef {Shape | number} Thing */

/** Thrown for a term that only the server can draw. */
const UNKNOWN = new Error('the page cannot draw this term');

/** @returns {never} */
function giveUp() {
  throw UNKNOWN;
}

/**
 * Every value that a term may have: two for an intersection with a circle, none if the page cannot draw it.
 * @type {(t: OM, lookup: Lookup) => Thing[]}
 */
export function valuesOf(t, lookup) {
  try {
    return [values(t, lookup)].flat();
  } catch (error) {
    if (error !== UNKNOWN) throw error;
    return [];
  }
}

/** @type {(t: OM, lookup: Lookup) => Shape | undefined} The one shape that a term stands for, if it exists now. */
export function shapeOf(t, lookup) {
  const [value, other] = valuesOf(t, lookup);
  return typeof value === 'object' && !other && g.exists(value) ? value : undefined;
}

/** @type {(t: OM, lookup: Lookup) => Thing | Thing[]} */
function values(t, lookup) {
  const name = variable(t);
  if (name !== undefined) return lookup(name) ?? giveUp();
  return om.number(t) ?? OPERATIONS.get(op(t))?.(new Arguments(args(t), lookup)) ?? giveUp();
}

/** The evaluated arguments of a term, each asked for by the kind that it must have. */
class Arguments {
  /**
   * @param {OM[]} terms
   * @param {Lookup} lookup
   */
  constructor(terms, lookup) {
    this.all = terms.flatMap((t) => (op(t) === 'corner' ? args(t) : [t])).map((t) => {
      const [value, other] = [values(t, lookup)].flat();
      return other ? giveUp() : value;
    });
  }

  /** @type {(i: number) => Shape} */
  shape(i) {
    const value = this.all[i];
    return typeof value === 'object' ? value : giveUp();
  }

  /** @type {(i: number) => Point} */
  point(i) {
    const shape = this.shape(i);
    return shape.kind === 'point' ? shape : giveUp();
  }

  /** @type {(i: number) => Curve} */
  curve(i) {
    const shape = this.shape(i);
    return shape.kind === 'point' ? giveUp() : shape;
  }

  /** @type {(i: number) => Line} */
  line(i) {
    const shape = this.shape(i);
    return shape.kind === 'line' ? shape : giveUp();
  }

  /** @type {(i: number) => Circle} */
  circle(i) {
    const shape = this.shape(i);
    return shape.kind === 'circle' ? shape : giveUp();
  }

  /** @type {(i: number) => number} */
  number(i) {
    const value = this.all[i];
    return typeof value === 'number' ? value : giveUp();
  }

  numbers() {
    return this.all.map((_, i) => this.number(i));
  }

  /** @returns {[Point, Point]} Two points, or the ends of a segment. */
  pair() {
    if (this.all.length > 1) return [this.point(0), this.point(1)];
    const l = this.line(0);
    return [g.along(l, l.d, l.from), g.along(l, l.d, l.to)];
  }

  /** @returns {[Point, Point, Point]} */
  triple() {
    return [this.point(0), this.point(1), this.point(2)];
  }
}

/** @type {(shape: Shape, move: (p: XY) => Point) => Shape} The image under a similarity. */
function transformed(shape, move) {
  switch (shape.kind) {
    case 'point': return move(shape);
    case 'line': return g.join(move(shape), move(g.along(shape, shape.d)));
    case 'circle': return g.circle(move(shape), g.distance(move(shape), move(g.point(shape.x + shape.r, shape.y))));
  }
  return giveUp();
}

/** @param {Arguments} a */
function reflection(a) {
  const mirror = a.shape(1);
  if (mirror.kind === 'circle') return g.inverted(a.point(0), mirror);
  return transformed(a.shape(0), (p) => g.along(p, g.minus(mirror.kind === 'line' ? g.foot(p, mirror) : a.point(1), p), 2));
}

/** @type {(triangle: Point[], sign: number) => Point} */
const tritangentCentre = ([a, b, c], sign) => g.mean([a, b, c], [sign * g.distance(b, c), g.distance(c, a), g.distance(a, b)]);

/** @param {Arguments} a */
function otherIntersection(a) {
  const points = g.meet(a.curve(0), a.curve(1)) ?? giveUp();
  return g.cheapest(points, (p) => -g.distance(p, a.point(2))) ?? points[0];
}

/** @param {Arguments} a */
function distance(a) {
  const to = a.shape(1);
  return g.distanceTo(to.kind === 'line' ? g.line(to, to.d) : to, a.point(0));
}

/** @param {Arguments} a */
function polar(a) {
  const curve = a.curve(1);
  return curve.kind === 'line' ? giveUp() : g.polar(a.point(0), curve);
}

/** @type {Record<string, (a: Arguments) => Thing | Thing[]>} */
const TABLE = {
  midpoint: (a) => g.mean(a.pair()),
  center_of_gravity: (a) => g.mean(a.all.map((_, i) => a.point(i))),
  center_of: (a) => g.point(a.circle(0).x, a.circle(0).y),
  foot: (a) => g.foot(a.point(0), a.line(1)),
  orthocenter: (a) => g.mean([...a.triple(), g.circumcircle(...a.triple())], [1, 1, 1, -2]),
  incenter: (a) => tritangentCentre(a.triple(), 1),
  excenter: (a) => tritangentCentre(a.triple(), -1),
  intersection: (a) => g.meet(a.curve(0), a.curve(1)) ?? giveUp(),
  other_intersection: otherIntersection,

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
  polarline: polar,
  radical_axis: (a) => g.radicalAxis(a.circle(0), a.circle(1)),
  outer_tangent: (a) => g.commonTangents(a.circle(0), a.circle(1), 1),
  inner_tangent: (a) => g.commonTangents(a.circle(0), a.circle(1), -1),

  circle_through: (a) => g.circumcircle(...a.triple()),
  circle_around: (a) => g.circle(a.point(0), typeof a.all[1] === 'number' ? a.all[1] : g.distance(...a.pair())),
  circle_on_diameter: (a) => g.circle(g.mean(a.pair()), g.distance(...a.pair()) / 2),
  conic_through: (a) => g.conicThrough([...a.triple(), a.point(3), a.point(4)]),

  reflection,
  translation: (a) => transformed(a.shape(0), (p) => g.along(p, g.minus(a.point(2), a.point(1)))),
  rotation: (a) => transformed(a.shape(0), (p) => g.along(a.point(1), g.rotated(g.minus(p, a.point(1)), a.number(2)))),
  dilation: (a) => transformed(a.shape(0), (p) => g.along(a.point(1), g.minus(p, a.point(1)), a.number(2))),

  distance,
  radius_of: (a) => a.circle(0).r,
  angle: (a) => g.angle(g.minus(a.point(0), a.point(1)), g.minus(a.point(2), a.point(1))),
  pi: () => Math.PI,
  plus: (a) => a.numbers().reduce((x, y) => x + y, 0),
  times: (a) => a.numbers().reduce((x, y) => x * y, 1),
  minus: (a) => a.number(0) - a.number(1),
  unary_minus: (a) => -a.number(0),
  divide: (a) => a.number(0) / a.number(1),
  power: (a) => a.number(0) ** a.number(1),
  root: (a) => a.number(0) ** (1 / a.number(1)),
  abs: (a) => Math.abs(a.number(0)),
};

const OPERATIONS = new Map(Object.entries(TABLE));
