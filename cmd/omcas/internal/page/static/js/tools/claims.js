// What can be claimed of a selection, and how far a claim is from holding in a figure.
import { endsOf, lookupIn, placeOf, whole } from '../drawing/drawing.js';
import { shapeOf, valuesOf } from '../geometry/evaluate.js';
import { curveClaimed } from '../figure/marks.js';
import { isFormula, uses } from '../drawing/relations.js';
import * as g from '../geometry/shapes.js';
import { args, conjuncts, op, term } from '../geometry/terms.js';
import { FIRST_VIEW, Viewport } from '../figure/view.js';
import { inWords } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing, Item } from '../drawing/drawing.js' */
/** @import { Line, XY } from '../geometry/shapes.js' */
/** @typedef {{label: string, claim: OM}} Offer */

/** @type {(p: Item, q: Item) => OM} */
const join = (p, q) => term('line_through', p.name, q.name);
/** @type {(p: Item, q: Item) => OM} */
const span = (p, q) => term('distance', p.name, q.name);
/** @type {(items: Item[]) => string[]} */
const names = (items) => items.map((item) => item.name);

/** @type {(drawing: Drawing, selected: Item[]) => Offer[]} */
export function offers(drawing, selected) {
  const [points, curves] = [selected.filter((item) => item.kind === 'point'), selected.filter((item) => item.kind !== 'point')];
  const found = curves.length === 0 ? aboutPoints(points) : points.length === 0 ? aboutCurves(curves) : aboutBoth(points, curves);
  return found.map((offer) => ('claim' in offer ? offer : { label: inWords(drawing, offer), claim: offer }));
}

/** @type {(drawing: Drawing, measures: OM[]) => Offer[]} */
export function offersForMeasures(drawing, measures) {
  return aboutMeasures(drawing, measures).map((claim) => ({ label: inWords(drawing, claim), claim }));
}

/** @type {(drawing: Drawing, measures: OM[]) => OM[]} An inequality is offered the way round that it holds in the figure. */
function aboutMeasures(drawing, measures) {
  const [a, b, c] = measures;
  const values = (/** @type {OM} */ quantity) => term('euclid1.find', quantity);
  const [angles, areas] = [/^(unsigned_angle|pi)$/, /^area$/].map((kind) => measures.filter((t) => uses(t, kind) && !uses(t, /^(sin|cos|tan|cot)$/)).length);
  if (!b) return [values(a)];
  if (angles % measures.length > 0 || areas % measures.length > 0) return [];
  const sum = angles > 0 ? [values(term('arith1.plus', ...measures))] : [];
  if (c) return [term('and', ...measures.slice(1).map((t, i) => term('eq', measures[i], t))), ...sum];
  const [x, y] = measures.map((t) => Number(valuesOf(t, lookupIn(drawing))[0]));
  const order = Math.abs(x - y) > 1e-9 * Math.abs(x) ? [term(x < y ? 'relation1.leq' : 'relation1.geq', a, b)] : [];
  return [term('eq', a, b), ...order, values(term('divide', a, b)), ...sum];
}

/** @type {(points: Item[]) => (Offer | OM)[]} */
function aboutPoints(points) {
  const [a, b, c, d] = points;
  const collinear = { label: 'Collinear', claim: term('are_on_line', ...names(points)) };
  const concyclic = { label: 'Concyclic', claim: term('are_on_circle', ...names(points)) };
  switch (points.length) {
    case 0: case 1: return [];
    case 2: return [{ label: 'The same point', claim: term('eq', a.name, b.name) }];
    case 3: return [collinear, ...aboutTriangle(points)];
    case 4: return [collinear, concyclic, term('parallel', join(a, b), join(c, d)), term('perpendicular', join(a, b), join(c, d)), term('eq', span(a, b), span(c, d))];
    case 6: return [collinear, concyclic, { label: 'On a conic', claim: term('are_on_conic', ...names(points)) }, term('similar', ...names(points))];
  }
  return [collinear, concyclic];
}

/** @type {(points: Item[]) => OM[]} Each claim is made for the vertex at which it looks most likely. */
function aboutTriangle([a, b, c]) {
  const orders = [[b, a, c], [a, b, c], [c, a, b]];
  /** @type {(cost: (u: XY, v: XY) => number) => Item[]} */
  const likeliest = (cost) => g.cheapest(orders, ([vertex, p, q]) => cost(g.minus(placeOf(p), placeOf(vertex)), g.minus(placeOf(q), placeOf(vertex)))) ?? orders[0];
  const [apex, p, q] = likeliest((u, v) => Math.round(1e6 * Math.abs(Math.log(g.length(u) / g.length(v)))));
  const [corner, r, s] = likeliest((u, v) => Math.abs(Math.cos(g.angle(u, v))));
  return [
    term('eq', span(apex, p), span(apex, q)),
    term('perpendicular', join(corner, r), join(corner, s)),
    term('is_midpoint', ...names(likeliest((u, v) => g.length(g.along(u, v))))),
  ];
}

/** @type {(curves: Item[]) => (Offer | OM)[]} */
function aboutCurves(curves) {
  const lines = curves.flatMap(({ shape }) => (shape?.kind === 'line' ? [shape] : []));
  const [a, b, c, d] = curves.map(whole);
  if (lines.length < curves.length) {
    const touchable = curves.length === 2 && (lines.length === 1 || curves.every((item) => item.kind === 'circle'));
    return touchable ? [{ label: 'Tangent', claim: term('tangent', a, b) }] : [];
  }
  if (lines.length < 2) return [];
  if (lines.length === 2) {
    const [first, second] = curves.map(endsOf);
    return [
      { label: 'Parallel', claim: term('parallel', a, b) },
      { label: 'Perpendicular', claim: term('perpendicular', a, b) },
      ...(first && second ? [{ label: 'Equal length', claim: term('eq', term('distance', ...first), term('distance', ...second)) }] : []),
    ];
  }
  const concurrent = { label: 'Concurrent', claim: term('are_concurrent', ...curves.map(whole)) };
  if (lines.length !== 4) return [concurrent];
  const [first, second] = [g.angle(lines[0].d, lines[1].d), g.angle(lines[2].d, lines[3].d)];
  const alike = Math.abs(Math.sin(first - second)) <= Math.abs(Math.sin(first + second));
  return [concurrent, term('eq', term('line_angle', a, b), alike ? term('line_angle', c, d) : term('line_angle', d, c))];
}

/** @type {(points: Item[], curves: Item[]) => OM[]} */
function aboutBoth(points, [curve, other]) {
  if (other) return [];
  const incidences = points.map((p) => term('incident', p.name, whole(curve)));
  const on = incidences.length === 1 ? incidences[0] : term('and', ...incidences);
  if (points.length !== 2) return [on];
  const l = join(points[0], points[1]);
  return curve.kind === 'line' ? [term('parallel', l, whole(curve)), term('perpendicular', l, whole(curve)), on] : [term('tangent', l, curve.name), on];
}

/** @type {(l: Line, m: Line) => number} */
const degreesBetween = (l, m) => (Math.acos(Math.min(1, Math.abs(g.dot(g.unit(l.d), g.unit(m.d))))) * 180) / Math.PI;

/** @type {(drawing: Drawing, claim: OM) => {text: string, pixels: number}} How a claim fails, and about how plainly in a picture 200 pixels high. */
export function discrepancy(drawing, claim) {
  const lookup = lookupIn(drawing);
  const { scale } = new Viewport(new Viewport(FIRST_VIEW, 200, 200).fitted(drawing), 200, 200);
  const [a, b, c] = args(claim).map((arg) => shapeOf(arg, lookup));
  if (/^(parallel|perpendicular)$/.test(op(claim)) && a?.kind === 'line' && b?.kind === 'line') {
    const degrees = degreesBetween(a, b);
    return { text: `the lines meet at ${degrees.toFixed(1)}°`, pixels: op(claim) === 'parallel' ? degrees : 90 - degrees };
  }
  const sides = conjuncts(claim).filter(isFormula).map((t) => args(t).map((side) => Number(valuesOf(side, lookup)[0])));
  // Sides that differ by more than half are no plainer, and tend to come from a figure that is nearly flat.
  if (sides.length > 0) return { text: '', pixels: 100 * Math.max(...sides.map(([x, y]) => 0.5 - Math.abs(0.5 - Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y))))) };
  if (op(claim) === 'are_concurrent' && a?.kind === 'line' && b?.kind === 'line' && c) {
    const crossing = g.crossing(a, b);
    const inSight = drawing.items.some(({ shape }) => shape?.kind === 'point' && g.distance(shape, crossing) * scale < 40);
    return { text: '', pixels: inSight ? g.distanceTo(c, crossing) * scale : 0 };
  }
  const target = curveClaimed(claim, lookup) ?? (op(claim) === 'is_midpoint' ? shapeOf(term('midpoint', ...args(claim).slice(1)), lookup) : b);
  const tested = op(claim).startsWith('are_') ? args(claim) : args(claim).slice(0, 1);
  const gaps = tested.map((t) => shapeOf(t, lookup)).map((p) => (target && p?.kind === 'point' ? g.distanceTo(target, p) * scale : 0));
  const pixels = Math.max(0, ...gaps);
  const off = pixels > 0 && target?.kind !== 'point' ? `${inWords(drawing, tested[gaps.indexOf(pixels)])} is off the ${target?.kind}` : '';
  return { text: off, pixels };
}
