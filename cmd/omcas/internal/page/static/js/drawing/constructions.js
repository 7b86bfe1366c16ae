// The constructions that make several objects, or need to look at the figure. Tools and commands share them.
// Each throws a sentence for the user if it cannot be done.
import { om } from '../../omcas.js';
import { add, addIntersection, endsOf, find, lookupIn, shaken } from './drawing.js';
import { shapeOf } from '../geometry/evaluate.js';
import * as g from '../geometry/shapes.js';
import { args, keyOf, op, term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from './drawing.js' */
/** @import { Curve, Shape } from '../geometry/shapes.js' */
/** @typedef {OM | string} Part An object, by its name or by a term. */
/** @typedef {[Drawing, string[]]} Made The drawing, and the names of the results. */

/** @type {(drawing: Drawing, part: Part) => Shape} */
function shapeIn(drawing, part) {
  const shape = shapeOf(om.from(part), lookupIn(drawing));
  if (!shape) throw new Error('That does not exist in this position.');
  return shape;
}

/** @type {(drawing: Drawing, part: Part) => Curve} */
function curveIn(drawing, part) {
  const shape = shapeIn(drawing, part);
  if (shape.kind === 'point') throw new Error('That needs a line, a circle or a conic.');
  return shape;
}

/** @type {<T>(drawing: Drawing, list: T[], make: (drawing: Drawing, each: T) => [Drawing, string]) => Made} */
export function addEach(drawing, list, make) {
  return list.reduce((/** @type {Made} */ [sofar, names], each) => {
    const [next, name] = make(sofar, each);
    return [next, [...names, name]];
  }, [drawing, []]);
}

/** @type {(drawing: Drawing, kind: Shape['kind'], definition: OM, letter?: string) => Made} The letter is its name, if that is free. */
export function addDefined(drawing, kind, definition, letter) {
  const [next, name] = add(drawing, kind, [definition], undefined, letter && !find(drawing, letter) ? letter : undefined);
  return [next, [name]];
}

/** @type {(drawing: Drawing, corners: string[]) => Made} Its results are the sides. */
export function addPolygon(drawing, corners) {
  const [next, sides] = addEach(drawing, g.sides(corners), (each, ends) => add(each, 'line', [term('segment', ...ends)]));
  const known = corners.length < 3 || drawing.polygons.some((old) => old.toSorted().join() === corners.toSorted().join());
  return [known ? next : { ...next, polygons: [...next.polygons, corners] }, sides];
}

/** @type {(drawing: Drawing, a: Part, b: Part) => Made} */
export function addIntersections(drawing, a, b) {
  const points = g.meet(curveIn(drawing, a), curveIn(drawing, b))?.filter(g.exists);
  if (!points) throw new Error('A conic can be intersected only with a line.');
  if (points.length === 0) throw new Error('Those two do not meet.');
  const [next, names] = addEach(drawing, points, (each, p) => addIntersection(each, a, b, p));
  return [next, [...new Set(names)]];
}

/** @type {(drawing: Drawing, from: Part, to: Part) => Made} The tangent at a point of a curve, or the two from outside with their points of contact. */
export function addTangents(drawing, from, to) {
  const polar = term('polarline', from, to);
  const [p, curve] = [shapeIn(drawing, from), curveIn(drawing, to)];
  if (curve.kind === 'line') throw new Error('A tangent needs a circle or a conic.');
  const isOn = (/** @type {Drawing} */ figure) => {
    const [q, c] = [shapeIn(figure, from), curveIn(figure, to)];
    return q.kind === 'point' && Math.abs(g.offset(c, q)) < 1e-8 * (1 + g.length(q));
  };
  if (p.kind !== 'point') return addCommonTangents(drawing, from, to);
  if (isOn(drawing) && isOn(shaken(drawing))) return addDefined(drawing, 'line', polar);
  if (isOn(drawing)) throw new Error(`The point is on the ${curve.kind} only by chance. Move it off, or make a point on the ${curve.kind}.`);
  if (!g.meet(g.polar(p, curve), curve)?.some(g.exists)) throw new Error(`No tangent passes through a point inside the ${curve.kind}.`);
  const [withContacts, contacts] = addIntersections(drawing, polar, to);
  return addEach(withContacts, contacts, (each, contact) => add(each, 'line', [term('line_through', from, contact)]));
}

/** @type {(drawing: Drawing, a: Part, b: Part) => Made} The second of each pair is the mirror image of the first, so that it is another. */
function addCommonTangents(drawing, a, b) {
  const [first, second] = [curveIn(drawing, a), curveIn(drawing, b)];
  if (first.kind !== 'circle' || second.kind !== 'circle') throw new Error('Tangents go from a point to a circle or a conic, or touch two circles.');
  const axis = term('line_through', term('center_of', a), term('center_of', b));
  const pairs = Object.entries({ outer_tangent: 1, inner_tangent: -1 }).filter(([, sign]) => g.commonTangents(first, second, sign).every(g.exists));
  if (pairs.length === 0) throw new Error('One circle is inside the other, so no line touches both.');
  const [withFirsts, firsts] = addEach(drawing, pairs, (each, [symbol]) => add(each, 'line', [term(symbol, a, b)]));
  const [withAll, seconds] = addEach(withFirsts, firsts, (each, name) => add(each, 'line', [term('reflection', name, axis)]));
  return [withAll, [...firsts, ...seconds]];
}

/** @type {(drawing: Drawing, part: Part) => OM[] | undefined} The ends of a segment. */
export function endsIn(drawing, part) {
  const item = find(drawing, variable(om.from(part)));
  return item ? endsOf(item) : op(om.from(part)) === 'segment' ? args(om.from(part)) : undefined;
}

/**
 * The images of some objects under a map, such as `reflection`. A segment has those of its ends, and a polygon's sides give a polygon.
 * @type {(drawing: Drawing, originals: Part[], symbol: string, parameters: Part[]) => Made}
 */
export function addImages(drawing, originals, symbol, parameters) {
  const inverting = symbol === 'reflection' && shapeIn(drawing, parameters[0]).kind !== 'point' && shapeIn(drawing, parameters[0]).kind !== 'line';
  /** @type {Map<string, string>} */
  const images = new Map();
  /** @type {(figure: Drawing, original: Part) => [Drawing, string]} */
  const mapped = (figure, original) => {
    const { kind } = shapeIn(figure, original);
    if (kind === 'conic' || (inverting && (kind !== 'point' || shapeIn(figure, parameters[0]).kind === 'conic'))) {
      throw new Error(inverting ? 'Only a point can be inverted, and only in a circle.' : 'A conic cannot be mapped: map its points, and make a new one.');
    }
    const ends = endsIn(figure, original);
    const [withEnds, names] = addEach(figure, ends ?? [], mapped);
    const image = ends ? term('segment', ...names) : term(symbol, original, ...parameters);
    const name = variable(om.from(original));
    /** @type {[Drawing, string]} */
    const result = kind === 'point' && name && staysPut(figure, name, image) ? [figure, name] : add(withEnds, kind, [image]);
    images.set(keyOf(om.from(original)), result[1]);
    return result;
  };
  const [next, names] = addEach(drawing, originals, mapped);
  const polygons = originals.length > 2 ? drawing.polygons.filter((corners) => corners.length === originals.length && corners.every((name) => images.has(name))) : [];
  return [polygons.reduce((each, corners) => addPolygon(each, corners.map((name) => images.get(name) ?? name))[0], next), names];
}

/** @type {(drawing: Drawing, name: string, image: OM) => boolean} Whether a point is its own image, like the centre of a rotation. */
function staysPut(drawing, name, image) {
  return [drawing, shaken(drawing)].map(lookupIn).every((lookup) => {
    const [p, q] = [lookup(name), shapeOf(image, lookup)];
    return p?.kind === 'point' && q && g.distanceTo(q, p) < 1e-9 * (1 + g.length(p));
  });
}

/** @type {(before: Drawing, after: Drawing) => void} */
export function checkExistence(before, after) {
  if (after.items.slice(before.items.length).some((item) => !item.shape || !g.exists(item.shape))) {
    throw new Error('That does not exist in this position: some points are collinear or coincide, some lines are parallel, or a radius is not positive.');
  }
}
