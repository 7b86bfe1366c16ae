// Moves objects of a drawing, and keeps its hypotheses.
//
// A figure with constraints is moved in strides, each solved from the last, so that it stays on its branch. That fails in
// two places. Where a point passes through another, the solver may find the branch on which they are the same: it is started
// again with them apart. And a point that runs off to infinity is started again from the opposite side.
import { find, itemsAt, lookupIn, placeOf } from './drawing.js';
import { added, norm } from '../geometry/linear.js';
import { placeAll } from '../geometry/place.js';
import { isBroken } from '../geometry/residuals.js';
import * as g from '../geometry/shapes.js';
import { sizeOf, System } from '../geometry/solver.js';
import { conjuncts, op } from '../geometry/terms.js';

/** @import { Positions } from './drag.js' */
/** @import { Drawing, Item } from './drawing.js' */

/** How far a stride goes, as a part of the figure's size; and how many one pull takes at most. */
const [STRIDE, MOST_STRIDES] = [0.06, 24];

/** @type {(drawing: Drawing) => Item[]} */
const pointsOf = (drawing) => drawing.items.filter((item) => item.kind === 'point');
/** @type {(drawing: Drawing) => Item[]} Those that set the scale, since they do not run off. */
const steadyPoints = (drawing) => pointsOf(drawing).filter(({ role }) => role === 'free' || role === 'gliding');

/** @type {(drawing: Drawing, positions: Positions) => Drawing} Moves objects towards some positions, as far as the hypotheses allow. */
export function pulled(drawing, positions) {
  if (![...positions.values()].flat().every(Number.isFinite)) return drawing;
  const plain = drawing.given.length === 0 && placeAll(drawing.items).items.every(({ unmet }) => unmet.every((t) => /^(not|neq)$/.test(op(t))));
  if (plain) return solved(drawing, positions) ?? drawing;
  const size = sizeOf(steadyPoints(drawing));
  let [current, stride] = [drawing, STRIDE * size];
  for (let count = 0; count < MOST_STRIDES && stride > 1e-3 * size; count++) {
    const far = distanceFrom(current, positions);
    const next = stepped(current, partWay(current, positions, stride / far), size);
    if (!next) stride = Math.min(stride, far) / 2;
    else if (distanceFrom(next, positions) > far - 1e-4 * size || distanceFrom(next, positions) < 1e-9 * size) return next;
    else current = next;
  }
  return stepped(current, positions, size, beyondInfinity(current, size)) ?? current;
}

/** @type {(drawing: Drawing, positions: Positions) => number} How far the points among them have to go. */
function distanceFrom(drawing, positions) {
  return Math.max(0, ...pointsOf(drawing).map(({ name, at }) => norm(added(positions.get(name) ?? at, at, -1)) || 0));
}

/** @type {(drawing: Drawing, positions: Positions, part: number) => Positions} */
function partWay(drawing, positions, part) {
  return new Map([...positions].map(([name, to]) => {
    const item = find(drawing, name);
    return [name, part < 1 && item?.kind === 'point' ? added(item.at, added(to, item.at, -1), part) : to];
  }));
}

/** @type {(drawing: Drawing, size: number) => Positions} For each point that is far away, a place on the opposite side. */
function beyondInfinity(drawing, size) {
  const middle = g.mean(steadyPoints(drawing).map(placeOf));
  const far = pointsOf(drawing).filter((item) => item.role === 'met' && g.distance(placeOf(item), middle) > 5 * size);
  return new Map(far.map((item) => [item.name, g.coordinatesOf(g.along(middle, g.unit(g.minus(placeOf(item), middle)), -3 * size))]));
}

/** @type {(before: Drawing, after: Drawing, size: number) => Item[][]} Each point that the solver has put on an earlier one, with that. */
function merged(before, after, size) {
  const [old, now] = [pointsOf(before), pointsOf(after)];
  /** @type {(points: Item[], i: number, k: number) => number} */
  const gap = (points, i, k) => g.distance(placeOf(points[i]), placeOf(points[k])) / size;
  return old.flatMap((item, i) => {
    const j = /^(free|defined)$/.test(item.role ?? '') ? -1 : old.findIndex((_, k) => k < i && gap(now, i, k) < 1e-6 && gap(old, i, k) > 1e-5);
    return j < 0 ? [] : [[item, old[j]]];
  });
}

/** @type {(drawing: Drawing, positions: Positions, size: number, starts?: Positions) => Drawing | undefined} */
function stepped(drawing, positions, size, starts = new Map()) {
  const first = solved(drawing, positions, starts);
  const pairs = first ? merged(drawing, first, size) : [];
  if (pairs.length === 0) return first;
  for (const side of [-1, 1]) {
    const apart = pairs.map(([p, q]) => /** @type {const} */ ([p.name, g.coordinatesOf(g.along(placeOf(q), g.unit(g.minus(placeOf(p), placeOf(q))), 0.2 * side * size))]));
    const next = solved(drawing, positions, new Map([...starts, ...apart]));
    if (next && merged(drawing, next, size).length === 0) return next;
  }
  return undefined;
}

/** @type {(drawing: Drawing, positions: Positions, starts?: Positions) => Drawing | undefined} Undefined if no figure near there meets the hypotheses. */
function solved(drawing, positions, starts = new Map()) {
  const first = drawing.items.findIndex((item) => positions.has(item.name));
  const placed = placeAll(itemsAt(drawing, new Map([...starts, ...positions])));
  const figure = drawing.items.some((item) => item.role === 'remote') ? placed : new System(placed, drawing.given).solved((i) => {
    const { name, role } = drawing.items[i];
    return role === 'free' || i < first ? 0 : positions.has(name) ? 0.1 : role === 'gliding' ? 0.3 : 1;
  });
  if (!figure) return undefined;
  const [size, before] = [sizeOf(drawing.items), lookupIn(drawing)];
  const hypotheses = [...drawing.given.flatMap(conjuncts), ...figure.items.flatMap((item) => item.unmet)];
  if (hypotheses.some((t) => isBroken(t, figure.lookup, size) && !isBroken(t, before, size))) return undefined;
  return { ...drawing, items: figure.items.map((item, i) => ({ ...item, role: drawing.items[i].role })) };
}
