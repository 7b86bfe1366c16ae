// What is held in a drag, and where it should go. pull.js takes it there.
import { ancestors, definitionOf, find, lookupIn } from './drawing.js';
import { shapeOf } from '../geometry/evaluate.js';
import { carrier } from '../geometry/place.js';
import * as g from '../geometry/shapes.js';
import { args, namesIn } from '../geometry/terms.js';

/** @import { Drawing, Item } from './drawing.js' */
/** @import { Shape, XY } from '../geometry/shapes.js' */
/** @typedef {Map<string, number[]>} Positions */
/** @typedef {(to: XY) => Positions} Grip Where objects should go when the place that is held goes somewhere. */

/** @type {(item: Item | undefined) => boolean} */
export const hasFreedom = (item) => item?.role === 'free' || item?.role === 'gliding';

/** @type {(shape: Shape, by: XY) => number[]} */
function translated(shape, by) {
  if (shape.kind !== 'conic') return g.coordinatesOf(g.transformed(shape, (p) => g.along(p, by)));
  const [a, b, c, d, e] = shape.k;
  return [a, b, c, d - 2 * a * by.x - b * by.y, e - b * by.x - 2 * c * by.y, g.conicAt(shape, g.minus(g.ORIGIN, by))];
}

/**
 * Holds some objects as one, which moves the free objects that they are made from.
 * @type {(drawing: Drawing, names: string[], from: XY, snapped: (p: XY) => XY) => Grip | undefined}
 */
export function gripAll(drawing, names, from, snapped) {
  const sources = ancestors(drawing, names);
  // Under constraints of the whole figure, a point that is not free may depend on any other.
  const tied = drawing.given.length > 0 && names.some((name) => find(drawing, name)?.role !== 'free') && namesIn(...drawing.given).some((name) => sources.has(name));
  // A point with a parameter on its curve follows by itself.
  const moving = drawing.items.filter((item) => hasFreedom(item) && item.choice === undefined && (tied || sources.has(item.name)));
  const lead = moving.map((item) => item.shape).find((shape) => shape?.kind === 'point') ?? from;
  if (moving.length === 0) return undefined;
  return (to) => {
    const by = g.minus(snapped(g.along(lead, g.minus(to, from))), lead);
    return new Map(moving.flatMap(({ name, shape }) => (shape ? [[name, translated(shape, by).map((x) => Number(x.toPrecision(14)))]] : [])));
  };
}

/**
 * Holds an object at a place. A curve with some freedom turns or grows, and one that is made from points takes them along.
 * @type {(drawing: Drawing, item: Item, from: XY, snapped: (p: XY) => XY) => Grip | undefined} Undefined if it cannot move.
 */
export function grip(drawing, item, from, snapped) {
  const { name, shape, role } = item;
  /** @type {(moved: (to: XY) => Shape) => Grip} */
  const reshaping = (moved) => (to) => new Map([[name, g.coordinatesOf(moved(snapped(to)))]]);
  if (shape?.kind === 'point') return hasFreedom(item) ? reshaping((to) => g.point(to.x, to.y)) : undefined;
  if (role === 'free') return gripAll(drawing, [name], from, snapped);
  if (role === 'gliding' && shape?.kind === 'circle') return reshaping((to) => g.circle(shape, g.distance(shape, to)));
  if (role === 'gliding' && shape?.kind === 'line') {
    const pivot = item.given.flatMap((t) => carrier(t, name) ?? []).map((t) => shapeOf(t, lookupIn(drawing))).find((p) => p?.kind === 'point');
    return reshaping((to) => (pivot ? g.join(pivot, to) : g.line(to, shape.d)));
  }
  const parts = args(definitionOf(item)).filter((t) => shapeOf(t, lookupIn(drawing))?.kind === 'point');
  return gripAll(drawing, namesIn(...parts), from, snapped);
}
