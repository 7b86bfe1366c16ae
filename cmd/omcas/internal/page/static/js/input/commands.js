// The commands of the input line. Their names and the order of their arguments are those that GeoGebra's users know.
import { om } from '../../omcas.js';
import { addEach, addImages, addIntersections, addPolygon, addTangents, endsIn } from '../drawing/constructions.js';
import { add, addIntersection, addPointOn, lookupIn } from '../drawing/drawing.js';
import { shapeOf } from '../geometry/evaluate.js';
import { clearPlaceOn } from '../drawing/pick.js';
import { shapesOf } from '../geometry/place.js';
import { exists } from '../geometry/shapes.js';
import { constantValue, radians, turnBy } from './syntax.js';
import { term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Made } from '../drawing/constructions.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Shape } from '../geometry/shapes.js' */
/** @import { Viewport } from '../figure/view.js' */
/**
 * @typedef {Shape['kind'] | 'number' | 'statement' | 'polygon'} Sort A polygon's term is the list of its corners.
 * @typedef {{sort: Sort, term: OM}} Value
 * @typedef {(drawing: Drawing, terms: OM[], port: Viewport) => Made} Make
 *
 * @typedef {object} Form One list of arguments that a command takes. It gives a term of some sort, or it makes objects.
 * @property {string} takes A regular expression over their sorts: Point, Segment, other Line, Circle, Q for a conic, Angle, other Number,
 *   G for a polygon, Boolean.
 * @property {Sort} [sort]
 * @property {(...terms: OM[]) => OM} [gives]
 * @property {Make} [makes]
 *
 * @typedef {{name: string, aliases: string[], usage: string, forms: Form[]}} Command
 */

/** @type {(names: string, usage: string, ...forms: Form[]) => Command} */
function command(names, usage, ...forms) {
  const [name, ...aliases] = names.split(' ');
  return { name, aliases, usage: usage.split(' | ').map((list) => `${name}(${list})`).join(' or '), forms };
}

/** @type {(sort: Sort) => (takes: string, gives: string | ((...terms: OM[]) => OM)) => Form} A string is the symbol to apply. */
const giving = (sort) => (takes, gives) => ({ takes, sort, gives: typeof gives === 'string' ? (...terms) => term(gives, ...terms) : gives });
const [point, line, circle, conic, number, claim] = /** @type {Sort[]} */ (['point', 'line', 'circle', 'conic', 'number', 'statement']).map(giving);

/** @type {(...corners: OM[]) => OM} */
const circumcentre = (...corners) => term('center_of', term('circle_through', ...corners));
/** @type {(a: OM, b: OM, c: OM) => OM} */
const incircle = (a, b, c) => term('circle_around', term('incenter', a, b, c), term('foot', term('incenter', a, b, c), term('line_through', a, b)));

/** @type {(drawing: Drawing, points: OM[]) => Made} */
const named = (drawing, points) => addEach(drawing, points, (each, t) => (variable(t) ? [each, variable(t) ?? ''] : add(each, 'point', [t])));

/** @type {Make} */
function polygon(drawing, terms) {
  const [next, corners] = named(drawing, terms);
  if (new Set(corners).size < corners.length) throw new Error('The corners must be different points.');
  return [addPolygon(next, corners)[0], corners];
}

/** @type {Make} Each corner is the one before last, turned about the last. */
function regularPolygon(drawing, [a, b, count], port) {
  const n = constantValue(count);
  if (!(Number.isInteger(n) && n >= 3 && n <= 24 && 720 % n === 0)) throw new Error('A regular polygon can have 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20 or 24 sides.');
  let [next, corners] = named(drawing, [a, b]);
  while (corners.length < n) {
    const [grown, name] = add(next, 'point', [term('rotation', ...corners.slice(-2), turnBy(radians(om.from(360 / n - 180))))]);
    [next, corners] = [grown, [...corners, name]];
  }
  return polygon(next, corners.map(om.from), port);
}

/** @type {Make} */
function pointOn(drawing, [curve], port) {
  const [next, name] = addPointOn(drawing, curve, clearPlaceOn(drawing, shapeOf(curve, lookupIn(drawing)), port));
  return [next, [name]];
}

/** @type {Make} */
function oneIntersection(drawing, [a, b, index]) {
  const p = shapesOf(term('intersection', a, b), 'point', lookupIn(drawing)).filter(exists)[constantValue(index) - 1];
  if (p?.kind !== 'point') throw new Error('Those two have no common point with that number.');
  const [next, name] = addIntersection(drawing, a, b, p);
  return [next, [name]];
}

/** @type {(takes: string, symbol: string, parameters: (terms: OM[], drawing: Drawing) => OM[]) => Form} Of an object, or of a polygon's sides. */
const image = (takes, symbol, parameters) => ({
  takes: `[PSLCQG]${takes}`,
  makes(drawing, [original, ...rest]) {
    const [next, originals] = om.head(original) === 'list1.list' ? addPolygon(drawing, om.args(original).map((t) => variable(t) ?? '')) : [drawing, [original]];
    return addImages(next, originals, symbol, parameters(rest, drawing));
  },
});

export const COMMANDS = [
  command('Point', 'curve | x, y', { takes: '[SLCQ]', makes: pointOn }),
  command('Midpoint', 'A, B | segment', point('PP', 'midpoint'), point('[CQ]', 'center_of')),
  command('Intersect Intersection', 'curve, curve | curve, curve, 1 or 2',
    { takes: '[SLCQ]{2}', makes: (drawing, [a, b]) => addIntersections(drawing, a, b) }, { takes: '[SLCQ]{2}N', makes: oneIntersection }),
  command('Foot ClosestPoint', 'A, line', point('P[SL]', 'foot'), point('[SL]P', (l, p) => term('foot', p, l))),
  command('Centre Center', 'circle | conic', point('[CQ]', 'center_of')),
  command('Centroid', 'A, B, C', point('PPP', 'center_of_gravity')),
  command('Circumcentre Circumcenter', 'A, B, C', point('PPP', circumcentre)),
  command('Incentre Incenter', 'A, B, C', point('PPP', 'incenter')),
  command('Excentre Excenter', 'A, B, C', point('PPP', 'excenter')),
  command('Orthocentre Orthocenter', 'A, B, C', point('PPP', 'orthocenter')),
  command('Pole', 'line, conic', point('[SL][CQ]', 'pole')),
  command('Segment', 'A, B', line('PP', 'segment')),
  command('Line', 'A, B | A, parallel', line('PP', 'line_through'), line('P[SL]', 'parallel_line')),
  command('Ray', 'A, B', line('PP', 'halfline')),
  command('Triangle', 'A, B, C', { takes: 'PPP', sort: 'polygon', makes: polygon }),
  command('Polygon', 'A, B, C, … | A, B, sides', { takes: 'PPP+', sort: 'polygon', makes: polygon }, { takes: 'PPN', sort: 'polygon', makes: regularPolygon }),
  command('PerpendicularLine Perpendicular OrthogonalLine', 'A, line', line('P[SL]', 'perpline')),
  command('ParallelLine Parallel', 'A, line', line('P[SL]', 'parallel_line')),
  command('PerpendicularBisector LineBisector', 'A, B | segment', line('PP', 'perpbisector')),
  command('AngleBisector AngularBisector Bisector', 'A, vertex, B', line('PPP', 'bisector')),
  command('Tangent', 'A, circle | A, conic | circle, circle', { takes: 'P[CQ]|CC', makes: (drawing, [a, b]) => addTangents(drawing, a, b) }),
  command('Polar', 'A, conic', line('P[CQ]', 'polarline')),
  command('RadicalAxis', 'circle, circle', line('CC', 'radical_axis')),
  command('Circle', 'centre, A | centre, radius | A, B, C', circle('P[PN]', 'circle_around'), circle('PPP', 'circle_through')),
  command('Circumcircle', 'A, B, C', circle('PPP', 'circle_through')),
  command('Incircle', 'A, B, C', circle('PPP', incircle)),
  command('Ellipse', 'focus, focus, A', conic('PPP', 'ellipse')),
  command('Hyperbola', 'focus, focus, A', conic('PPP', 'hyperbola')),
  command('Parabola', 'focus, directrix', conic('P[SL]', 'parabola')),
  command('Conic', 'A, B, C, D, E', conic('P{5}', 'conic_through'), conic('[SL]{5}', 'euclid1.conic_touching')),
  command('Reflect Mirror', 'object, line | object, A | A, circle', image('[PSLC]', 'reflection', (terms) => terms)),
  command('Rotate', 'object, angle, centre', image('[AN]P', 'rotation', ([angle, centre]) => [centre, turnBy(angle)]), image('P[AN]', 'rotation', ([centre, angle]) => [centre, turnBy(angle)])),
  command('Translate', 'object, from, to', image('PP', 'translation', (terms) => terms), image('S', 'translation', ([arrow], drawing) => endsIn(drawing, arrow) ?? [])),
  command('Vector', 'from, to', line('PP', 'segment')),
  command('Dilate', 'object, ratio, centre', image('NP', 'dilation', (terms) => terms.toReversed()), image('PN', 'dilation', (terms) => terms)),
  command('Distance Length', 'A, B | A, line', number('P[PL]|LP', 'distance')),
  command('Radius', 'circle', number('C', 'radius_of')),
  command('Angle', 'A, vertex, B | line, line', number('PPP', 'unsigned_angle'), number('LL', 'line_angle')),
  command('Area', 'A, B, C, …', number('PPP+', 'area')),
  command('Perimeter', 'A, B, C, …', number('PPP+', 'perimeter')),
  command('Prove', 'claim', claim('B', (t) => t)),
  command('AreCollinear', 'A, B, C', claim('PPP+', 'are_on_line')),
  command('AreConcyclic', 'A, B, C, D', claim('PPPP+', 'are_on_circle')),
  command('AreConcurrent', 'line, line, line', claim('LLL+', 'are_concurrent')),
  command('AreParallel', 'line, line', claim('LL', 'parallel')),
  command('ArePerpendicular', 'line, line', claim('LL', 'perpendicular')),
  command('AreEqual AreCongruent', 'A, B | segment, segment', claim('PP|NN|AA', 'eq')),
  command('IsTangent', 'line, conic', claim('L[CQ]|CC', 'tangent')),
];

/** @type {(word: string) => Command | undefined} In either case. */
export const commandNamed = (word) => COMMANDS.find(({ name, aliases }) => [name, ...aliases].some((each) => each.toLowerCase() === word.toLowerCase()));
