// What a drag does to a drawing.
import { ancestors, definitionOf, find, itemsAt, lookupIn } from './drawing.js';
import { shapeOf } from './evaluate.js';
import { added, norm } from './linear.js';
import { carrier, placeAll } from './place.js';
import { isBroken } from './residuals.js';
import * as g from './shapes.js';
import { sizeOf, System } from './solver.js';
import { args, conjuncts, namesIn, op } from './terms.js';

/** @import { Drawing, Item } from './drawing.js' */
/** @import { Shape, XY } from './shapes.js' */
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

/** How far a constrained figure moves at a time, as a part of its size; and how many such steps one pull takes at most. */
const [STRIDE, MOST_STRIDES] = [0.06, 24];

/** @type {(drawing: Drawing, positions: Positions) => Drawing} Moves objects towards some positions, as far as the hypotheses allow. */
export function pulled(drawing, positions) {
  if (![...positions.values()].flat().every(Number.isFinite)) return drawing;
  const plain = drawing.given.length === 0 && placeAll(drawing.items).items.every(({ unmet }) => unmet.every((t) => /^(not|neq)$/.test(op(t))));
  if (plain) return stepped(drawing, positions) ?? drawing;
  const size = sizeOf(drawing.items);
  let [current, stride] = [drawing, STRIDE * size];
  for (let count = 0; count < MOST_STRIDES && stride > 1e-3 * size; count++) {
    const far = distanceFrom(current, positions);
    const next = stepped(current, partWay(current, positions, stride / far));
    if (!next) stride = Math.min(stride, far) / 2;
    else if (distanceFrom(next, positions) > far - 1e-4 * size || distanceFrom(next, positions) < 1e-9 * size) return next;
    else current = next;
  }
  return current;
}

/** @type {(drawing: Drawing, positions: Positions) => number} How far the points among them have to go. */
function distanceFrom(drawing, positions) {
  return Math.max(0, ...drawing.items.map(({ name, kind, at }) => (kind === 'point' ? norm(added(positions.get(name) ?? at, at, -1)) || 0 : 0)));
}

/** @type {(drawing: Drawing, positions: Positions, part: number) => Positions} */
function partWay(drawing, positions, part) {
  return new Map([...positions].map(([name, to]) => {
    const item = find(drawing, name);
    return [name, part < 1 && item?.kind === 'point' ? added(item.at, added(to, item.at, -1), part) : to];
  }));
}

/** @type {(drawing: Drawing, positions: Positions) => Drawing | undefined} Undefined if no figure near there meets the hypotheses. */
function stepped(drawing, positions) {
  const first = drawing.items.findIndex((item) => positions.has(item.name));
  const placed = placeAll(itemsAt(drawing, positions));
  const figure = drawing.items.some((item) => item.role === 'remote') ? placed : new System(placed, drawing.given).solved((i) => {
    const { name, role } = drawing.items[i];
    return role === 'free' || i < first ? 0 : positions.has(name) ? 0.1 : 1;
  });
  if (!figure) return undefined;
  const [size, before] = [sizeOf(drawing.items), lookupIn(drawing)];
  const hypotheses = [...drawing.given.flatMap(conjuncts), ...figure.items.flatMap((item) => item.unmet)];
  if (hypotheses.some((t) => isBroken(t, figure.lookup, size) && !isBroken(t, before, size))) return undefined;
  return { ...drawing, items: figure.items.map((item, i) => ({ ...item, role: drawing.items[i].role })) };
}
