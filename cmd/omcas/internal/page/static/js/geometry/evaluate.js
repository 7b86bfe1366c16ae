// The value of a term in a figure.
import { om } from '../../omcas.js';
import { OPERATIONS } from './operations.js';
import { LINE_AT_INFINITY } from './projective.js';
import * as g from './shapes.js';
import { args, keyOf, op, variable } from './terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Circle, Conic, Curve, Line, Point, Shape } from './shapes.js' */
/** @typedef {(name: string) => Shape | undefined} Lookup It may also know, by its key, which of two values a term has. */
/** @typedef {Shape | number} Thing */

/** Thrown for a term that only the prover can draw. */
const UNKNOWN = new Error('the page cannot draw this term');

/** Thrown for an argument with several values. The whole term is then evaluated with each, since equal terms are the same. */
class Fork {
  /**
   * @param {string} key
   * @param {Shape[]} shapes
   */
  constructor(key, shapes) {
    this.key = key;
    this.shapes = shapes;
  }
}

const MOST_FORKS = 4;

/**
 * Every value that a term may have: two for an intersection with a circle, none if the page cannot draw it.
 * @type {(t: OM, lookup: Lookup, forks?: number) => Thing[]}
 */
export function valuesOf(t, lookup, forks = 0) {
  try {
    return [values(t, lookup)].flat();
  } catch (thrown) {
    if (!(thrown instanceof Fork) && thrown !== UNKNOWN) throw thrown;
    if (!(thrown instanceof Fork) || forks === MOST_FORKS) return [];
    return thrown.shapes.flatMap((shape) => valuesOf(t, (name) => (name === thrown.key ? shape : lookup(name)), forks + 1));
  }
}

/** @type {(t: OM, lookup: Lookup) => Shape | undefined} The one shape that a term stands for, if it exists now. */
export function shapeOf(t, lookup) {
  const [value, other] = valuesOf(t, lookup);
  return typeof value === 'object' && !other && g.exists(value) ? value : undefined;
}

/** @type {(terms: OM[], lookup: Lookup) => Point[]} Those that are points. */
export const pointsOf = (terms, lookup) => terms.map((t) => shapeOf(t, lookup)).filter((shape) => shape?.kind === 'point');

/** @type {(t: OM, lookup: Lookup) => Thing | Shape[]} */
function values(t, lookup) {
  const value = variable(t) === undefined ? om.number(t) ?? OPERATIONS.get(op(t))?.(new Arguments(args(t), lookup)) : lookup(variable(t) ?? '');
  return value ?? giveUp();
}

/** @returns {never} */
function giveUp() {
  throw UNKNOWN;
}

/** The arguments of a term, each asked for by the kind that it must have. A corner counts as its three points. */
export class Arguments {
  #lookup;
  /** @type {Thing[]} */
  #values = [];

  /**
   * @param {OM[]} terms
   * @param {Lookup} lookup
   */
  constructor(terms, lookup) {
    this.terms = terms.flatMap((t) => (op(t) === 'corner' ? args(t) : [t]));
    this.#lookup = lookup;
  }

  /** @type {(terms: OM[]) => Arguments} Others in the same figure. */
  like(terms) {
    return new Arguments(terms, this.#lookup);
  }

  /** @type {(i: number) => Thing} */
  value(i) {
    if (i in this.#values) return this.#values[i];
    const t = this.terms[i] ?? giveUp();
    const found = values(t, this.#lookup);
    const value = !Array.isArray(found) ? found : found.length === 1 ? found[0] : this.#lookup(keyOf(t));
    if (value === undefined) throw new Fork(keyOf(t), [found].flat().filter((each) => typeof each === 'object'));
    this.#values[i] = value;
    return value;
  }

  /** @type {(i: number) => Shape} */
  shape(i) {
    const value = this.value(i);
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

  /** @type {(i: number) => Circle | Conic} */
  conic(i) {
    const shape = this.curve(i);
    return shape.kind === 'line' ? giveUp() : shape;
  }

  /** @type {(i: number) => number} */
  number(i) {
    const value = this.value(i);
    return typeof value === 'number' ? value : giveUp();
  }

  /** @type {(i: number) => number[]} The homogeneous coordinates of a point or a line, which may be at infinity. */
  homogeneous(i) {
    const t = this.terms[i] ?? giveUp();
    if (op(t) === 'line_at_infinity') return LINE_AT_INFINITY;
    if (op(t) !== 'point_at_infinity') return this.shape(i).kind === 'point' ? [...g.coordinatesOf(this.point(i)), 1] : g.coordinatesOf(this.line(i));
    const { d } = this.like(args(t)).line(0);
    return [d.x, d.y, 0];
  }

  numbers() {
    return this.terms.map((_, i) => this.number(i));
  }

  points() {
    return this.terms.map((_, i) => this.point(i));
  }

  /** @returns {[Point, Point]} Two points, or the ends of a segment. */
  pair() {
    if (this.terms.length > 1) return [this.point(0), this.point(1)];
    const l = this.line(0);
    return [g.along(l, l.d, l.from), g.along(l, l.d, l.to)];
  }

  /** @returns {[Point, Point, Point]} */
  triple() {
    return [this.point(0), this.point(1), this.point(2)];
  }
}
