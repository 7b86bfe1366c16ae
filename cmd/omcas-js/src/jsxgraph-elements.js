// What the elements of JSXGraph mean.
import { om } from './omcas.js';

/** @import { OM, Value } from '../types/index.js' */
/**
 * @typedef {any} Element
 * @typedef {(symbol: string, ...args: (Element | Value)[]) => OM} Term Like `om.apply`, but it takes elements too, and declares them.
 * @typedef {{element: Element, points: Element[], curves: Element[], term: Term}} Parts The points and curves are its parents.
 */

/** @type {(element: Element) => 'point' | 'line' | 'circle' | undefined} By JSXGraph's numbers for its classes. */
export function sortOf(element) {
  return /** @type {const} */ ([undefined, 'point', 'line', 'circle'])[element.elementClass];
}

/** @type {(element: Element, why: string) => never} */
function refuse(element, why) {
  throw new Error(`omcas cannot take the ${element.elType} ${element.name || element.id}: ${why}`);
}

/** @type {(parts: Parts) => OM} */
const throughEnds = ({ element, term }) => term('euclid1.line_through', element.point1, element.point2);
/** @type {(parts: Parts) => OM} */
const perpendicular = ({ points, curves, term }) => term('plangeo3.perpline', points[0], curves[0]);
/** @type {(parts: Parts) => OM} That of a point on the circle is the tangent. */
const polar = ({ points: [point], curves: [circle = point.slideObject], term }) => term('plangeo3.polarline', point, circle);

/** @type {Record<string, (parts: Parts) => OM>} The term that an element is, by its type. */
const TERMS = {
  midpoint: ({ points, term }) => term('plangeo3.midpoint', ...points),
  circumcenter: ({ points, term }) => term('plangeo3.center_of', term('euclid1.circle_through', ...points)),
  incenter: ({ points, term }) => term('euclid1.incenter', ...points),
  parallelpoint: ({ points: [from, to, point], term }) => term('euclid1.translation', point, from, to),
  // Its list of parents lacks the line.
  orthogonalprojection: ({ element, points, term }) => term('euclid1.foot', points[0], lineAbove(element)),
  perpendicularpoint({ element, points: [point], curves: [line], term }) {
    const distance = line.stdform[0] + line.stdform[1] * point.X() + line.stdform[2] * point.Y();
    if (Math.abs(distance) < 1e-6) refuse(element, 'its point is on its line, so it is not the foot');
    return term('euclid1.foot', point, line);
  },
  polepoint: ({ curves, term }) => term('euclid1.pole', ...['line', 'circle'].map((sort) => curves.find((curve) => sortOf(curve) === sort))),
  otherintersection({ element, points, curves, term }) {
    if (points.length !== 1) refuse(element, 'it avoids several points');
    return term('euclid1.other_intersection', ...curves, points[0]);
  },
  reflection: image,
  mirrorpoint: image,
  mirrorelement: image,

  line: throughEnds,
  segment: throughEnds,
  arrow: throughEnds,
  parallel({ points, curves, term }) {
    return term('euclid1.parallel_line', points.at(-1), curves[0] ?? term('euclid1.line_through', points[0], points[1]));
  },
  perpendicular,
  perpendicularsegment: perpendicular,
  normal({ points: [point], curves: [curve = point.slideObject], term }) {
    return sortOf(curve) === 'circle' ? term('euclid1.line_through', term('plangeo3.center_of', curve), point) : term('plangeo3.perpline', point, curve);
  },
  bisector: ({ points, term }) => term('euclid1.bisector', ...points),
  tangent: polar,
  tangentto: polar,
  polarline: polar,
  radicalaxis: ({ curves, term }) => term('euclid1.radical_axis', ...curves),

  circle: (parts) => (parts.points.length === 3 ? TERMS.circumcircle(parts) : parts.term('euclid1.circle_around', parts.element.center, sizeOf(parts))),
  circumcircle: ({ points, term }) => term('euclid1.circle_through', ...points),
  incircle({ element: { center }, points: [a, b], term }) {
    return term('euclid1.circle_around', center, term('euclid1.foot', center, term('euclid1.line_through', a, b)));
  },
};

/** @param {Element} element */
function lineAbove(element) {
  return Object.values(element.board.objects).find((other) => sortOf(other) === 'line' && other.childElements[element.id]);
}

/** @type {(parts: Parts) => OM} */
function image({ element, points, curves, term }) {
  if (sortOf(element) !== 'point') refuse(element, 'only the image of a point is known');
  return term('euclid1.reflection', ...points, ...curves);
}

/** @type {(parts: Parts) => Element | Value} A point of a circle, or its radius. */
function sizeOf({ element, term }) {
  switch (element.method) {
    case 'twoPoints': return element.point2;
    case 'pointLine': return term('plangeo3.distance', element.line.point1, element.line.point2);
    case 'pointCircle': return term('plangeo3.radius_of', element.circle);
  }
  const radius = element.updateRadius.origin;
  if (typeof radius !== 'number') refuse(element, 'its radius is computed by a function');
  const [digits, exponent] = Math.abs(radius).toExponential().replace('.', '').split('e');
  return om.apply('arith1.times', BigInt(digits), om.apply('arith1.power', 10, Number(exponent) - digits.length + 1));
}

/** @type {(line: Element, term: Term) => Element | OM} What a glider can reach: a line is declared whole, however it is drawn. */
function reachOf(line, term) {
  if (sortOf(line) !== 'line') return line;
  const [first, last] = ['straightfirst', 'straightlast'].map((side) => line.evalVisProp?.(side) ?? line.visProp[side]);
  if (first && last) return line;
  if (!first && !last) return term('plangeo2.segment', line.point1, line.point2);
  return last ? term('plangeo2.halfline', line.point1, line.point2) : term('plangeo2.halfline', line.point2, line.point1);
}

/** @type {(parts: Parts, name: string) => OM[]} */
function crossing({ element, curves, term }, name) {
  if (curves.length !== 2) refuse(element, 'it is not that of two curves');
  /** @type {Element[]} */
  const all = element.board.objectsList;
  const coincides = (/** @type {Element} */ other) => other !== element && sortOf(other) === 'point' && other.Dist(element) < 1e-9;
  const sibling = all.slice(0, all.indexOf(element))
    .find((other) => other.elType === 'intersection' && curves.every((curve) => other.parents.includes(curve.id)) && !coincides(other));
  if (sibling) return [term('euclid1.other_intersection', ...curves, sibling)];
  // omcas takes a point on two curves for a new one, so one that lies on another point needs the term.
  return all.some(coincides) ? [term('euclid1.intersection', ...curves)] : curves.map((curve) => term('plangeo1.incident', name, curve));
}

/** @type {(parts: Parts, name: string) => OM[]} */
function definitionOf(parts, name) {
  const { element, term } = parts;
  const type = element.elType;
  if (element.transformations.length > (TERMS[type] === image ? 1 : 0)) refuse(element, 'it is transformed');
  if (Object.values(element.childElements).some((child) => child.hasFixedLength)) refuse(element, 'it is an end of a segment of fixed length');
  if (type === 'point') return element.isConstrained ? refuse(element, 'it is computed by functions') : [];
  if (type === 'glider') return [term('plangeo1.incident', name, reachOf(element.slideObject, term))];
  if (type === 'intersection') return crossing(parts, name);
  return Object.hasOwn(TERMS, type) && sortOf(element) ? [TERMS[type](parts)] : refuse(element, 'that type of element is not known');
}

/**
 * Returns the arguments of an element's declaration. Those of a point include its position, which selects the branch.
 * @type {(element: Element, name: string, declare: (element: Element) => string) => OM[]}
 */
export function constraintsOf(element, name, declare) {
  /** @type {Term} */
  const term = (symbol, ...args) => om.apply(symbol, ...args.map((arg) => (arg?.board ? declare(arg) : arg ?? refuse(element, 'its parents are not known'))));
  /** @type {Element[]} */
  const parents = element.parents.map((/** @type {string} */ id) => element.board.objects[id]).filter((/** @type {Element} */ parent) => parent && parent !== element);
  const [points, curves] = [true, false].map((wanted) => parents.filter((parent) => (sortOf(parent) === 'point') === wanted));
  const constraints = definitionOf({ element, points, curves, term }, name);
  if (sortOf(element) !== 'point') return constraints;
  if (!Number.isFinite(element.X() + element.Y())) refuse(element, 'it does not exist in this position');
  return [...constraints, om.apply('plangeo4.set_affine_coordinates', name, om.apply('linalg2.vector', element.X(), element.Y()))];
}
