// A drawing is a construction with a position for each object. It is never changed: an edit gives a new one.
import { om } from '../../omcas.js';
import { definitionOf, placeAll, shapesOf } from '../geometry/place.js';
import { residualsOf } from '../geometry/residuals.js';
import * as g from '../geometry/shapes.js';
import { sizeOf, System } from '../geometry/solver.js';
import { args, isStatement, keyOf, namesIn, op, substitute, term, variable } from '../geometry/terms.js';

export { definitionOf };

/** @import { OM } from '../../omcas.js' */
/** @import { Lookup } from '../geometry/evaluate.js' */
/** @import { Placed } from '../geometry/place.js' */
/** @import { Shape, XY } from '../geometry/shapes.js' */
/**
 * @typedef {'free' | 'gliding' | 'defined' | 'met' | 'remote'} Role How an object is placed: anywhere; with some freedom,
 *   like a point on a curve; by a term; where its constraints put it; or by the prover, because the page cannot solve them.
 *
 * @typedef {object} Item
 * @property {string} name
 * @property {Shape['kind']} kind
 * @property {OM[]} given Its constraints, or the term that defines it.
 * @property {number[]} at Where it was when it last existed; empty if it never has.
 * @property {boolean} [hidden]
 * @property {number[]} [label] Where its label was dragged to, in pixels from its anchor.
 * @property {Shape} [shape] Set by `settle`, like the next two. Its coordinates are not finite while it does not exist.
 * @property {Role} [role]
 * @property {number} [choice] Its position on its curve, or which of two values it is. This is what a drag keeps.
 *
 * @typedef {object} Trace A locus of `point` as `mover` moves, or the curve where `point` makes `thesis` true.
 * @property {string} point
 * @property {string} [mover]
 * @property {OM} [thesis]
 *
 * @typedef {{term: OM, label?: number[]}} Measure A formula whose value is shown in the figure.
 *
 * @typedef {object} Drawing
 * @property {string} title
 * @property {Item[]} items
 * @property {OM[]} given Constraints that belong to no one object.
 * @property {OM[]} claims
 * @property {Trace[]} traces
 * @property {string[][]} polygons The corners of each. Its sides are segments among the items.
 * @property {Measure[]} measures
 * @property {{name: string, term: OM}[]} quantities What `let` has named.
 */

/** @type {Drawing} */
export const EMPTY = { title: '', items: [], given: [], claims: [], traces: [], polygons: [], measures: [], quantities: [] };

/** @type {(drawing: Drawing, name: string | undefined) => Item | undefined} */
export const find = (drawing, name) => drawing.items.find((item) => item.name === name);

/** @type {(drawing: Drawing) => Lookup} */
export function lookupIn(drawing) {
  const shapes = new Map(drawing.items.map((item) => [item.name, item.shape]));
  return (name) => shapes.get(name);
}

/** @type {(drawing: Drawing) => (Item & {shape: Shape})[]} */
export const visible = (drawing) => drawing.items.flatMap((item) => (item.shape && !item.hidden && g.exists(item.shape) ? [{ ...item, shape: item.shape }] : []));

/** @type {(item: Item) => OM[] | undefined} Those of a segment. */
export function endsOf(item) {
  const definition = definitionOf(item);
  return definition && op(definition) === 'segment' ? args(definition) : undefined;
}

/** @type {(item: Item) => OM | string} A segment stands for its whole line, in a claim or a measure as for a point made on it. */
export function whole(item) {
  const ends = endsOf(item);
  return ends ? term('line_through', ...ends) : item.name;
}

/** @type {(item: Item) => XY} */
export const placeOf = ({ at }) => g.point(at[0], at[1]);

/** @type {(drawing: Drawing, ends: string[]) => Item | undefined} */
export const segmentBetween = (drawing, ends) => drawing.items.find((item) => endsOf(item)?.map(keyOf).toSorted().join() === ends.toSorted().join());

/** @type {(item: Placed, lookup: Lookup) => boolean} Whether it has an equation that the solver cannot even start from. */
function isBeyondPage({ unmet, shape }, lookup) {
  return unmet.some((t) => !/^(not|neq|or|lt|leq|gt|geq|is_acute|is_convex|is_inside|is_affine|true)$/.test(op(t)) && (!g.exists(shape) || !residualsOf(t, lookup, 1)));
}

/** @type {(drawing: Drawing) => Drawing} Puts every object where its definition and the constraints say. */
export function settle(drawing) {
  const placed = placeAll(drawing.items);
  const system = new System(placed, drawing.given);
  /** @type {((index: number) => boolean)[]} As little as possible is to move. */
  const attempts = [(i) => placed.items[i].unmet.length > 0, (i) => drawing.items[i].role !== 'free', () => true];
  let figure;
  for (const moves of attempts) figure ??= system.solved((i) => Number(moves(i)));
  const roles = figure && !system.isEmpty ? system.roles(figure) : [];
  const unsolved = figure ? [] : namesIn(...drawing.given, ...placed.items.flatMap((item) => item.unmet));
  const { items, lookup } = figure ?? placed;
  return {
    ...drawing,
    items: items.map((item, i) => ({ ...item, role: unsolved.includes(item.name) || isBeyondPage(item, lookup) ? 'remote' : roles[i] ?? item.role })),
  };
}

/** @type {(drawing: Drawing, positions: Map<string, number[]>) => Item[]} */
export const itemsAt = (drawing, positions) => drawing.items.map((item) => {
  const at = positions.get(item.name);
  return at ? { ...item, at, choice: undefined } : item;
});

/** @type {(drawing: Drawing, positions: Map<string, number[]>) => Drawing} Moves objects as near as they can get to some positions. */
export const moveTo = (drawing, positions) => settle({ ...drawing, items: itemsAt(drawing, positions) });

const LETTERS = { point: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', line: 'lmnpqstabdfgj', circle: 'ckw', conic: 'eh' };
const JOINS = new Map([['segment', 'segment'], ['line_through', 'line'], ['halfline', 'ray']]);

/** @type {(name: string) => boolean} Whether the page gave it to a line that goes by the names of two points. */
export const isMakeshift = (name) => /^(segment|line|ray)\d+$/.test(name);

/** @type {(drawing: Drawing, kind: Shape['kind'], definition?: OM) => string} A name that is not shown must not use up a letter. */
export function freshName(drawing, kind, definition) {
  const [letters, stem] = [LETTERS[kind], definition && args(definition).every(variable) && JOINS.get(op(definition))];
  for (let i = 0; ; i++) {
    const name = stem ? stem + (i + 1) : letters[i % letters.length] + (Math.floor(i / letters.length) || '');
    if (!find(drawing, name) && !drawing.quantities.some((quantity) => quantity.name === name)) return name;
  }
}

/**
 * Adds an object, unless one with that definition is there: that one is shown instead.
 * @type {(drawing: Drawing, kind: Shape['kind'], given: OM[], near?: XY, name?: string) => [Drawing, string]}
 */
export function add(drawing, kind, given, near, name = freshName(drawing, kind, given[0])) {
  const key = given.length === 1 && !isStatement(given[0]) ? keyOf(given[0]) : undefined;
  const reversed = key && op(given[0]) === 'segment' ? keyOf(term('segment', ...args(given[0]).toReversed())) : key;
  const twin = key && drawing.items.find((item) => item.given.length === 1 && [key, reversed].includes(keyOf(definitionOf(item) ?? item.given[0])));
  if (twin) return [twin.hidden ? setHidden(drawing, [twin.name], false) : drawing, twin.name];
  return [settle({ ...drawing, items: [...drawing.items, { name, kind, given, at: near ? [near.x, near.y] : [] }] }), name];
}

/** @type {(drawing: Drawing, curve: OM | string, near: XY) => [Drawing, string]} */
export function addPointOn(drawing, curve, near) {
  const name = freshName(drawing, 'point');
  return add(drawing, 'point', [term('incident', name, curve)], near, name);
}

/** @type {(drawing: Drawing, names: string[], hidden: boolean) => Drawing} */
export const setHidden = (drawing, names, hidden) => ({ ...drawing, items: drawing.items.map((item) => (names.includes(item.name) ? { ...item, hidden } : item)) });

/** @type {(drawing: Drawing, names: string[]) => Set<string>} Some objects and all that they depend on. */
export function ancestors(drawing, names) {
  const found = new Set(names);
  for (const name of found) {
    for (const parent of namesIn(...(find(drawing, name)?.given ?? []))) found.add(parent);
  }
  return found;
}

/** @type {(trace: Trace) => string[]} */
export const namesOfTrace = ({ point, mover, thesis }) => [point, ...(mover ? [mover] : []), ...(thesis ? namesIn(thesis) : [])];

/** @type {(drawing: Drawing, names: string[]) => Drawing} Deletes objects and all that depends on them. */
export function remove(drawing, names) {
  const survives = (/** @type {string[]} */ used) => ![...ancestors(drawing, used)].some((name) => names.includes(name));
  return settle({
    ...drawing,
    items: drawing.items.filter((item) => survives([item.name])),
    given: drawing.given.filter((t) => survives(namesIn(t))),
    claims: drawing.claims.filter((t) => survives(namesIn(t))),
    traces: drawing.traces.filter((trace) => survives(namesOfTrace(trace))),
    polygons: drawing.polygons.filter((corners) => survives([...corners, ...g.sides(corners).flatMap((ends) => segmentBetween(drawing, ends)?.name ?? [])])),
    measures: drawing.measures.filter((measure) => survives(namesIn(measure.term))),
    quantities: drawing.quantities.filter((quantity) => survives(namesIn(quantity.term))),
  });
}

/** @type {(drawing: Drawing, from: string, to: string) => Drawing} */
export function rename(drawing, from, to) {
  if (!/^\p{L}[\p{L}\d_]{0,23}$/u.test(to)) throw new Error('A name is a letter followed by letters, digits, _ or \'.');
  if (to !== from && find(drawing, to)) throw new Error(`There is already an object called ${to}.`);
  if (drawing.quantities.some(({ name }) => name === to)) throw new Error(`There is already a quantity called ${to}.`);
  const named = (/** @type {string} */ name) => (name === from ? to : name);
  const renamed = (/** @type {OM} */ t) => substitute(t, (name) => om.from(named(name)));
  return {
    ...drawing,
    items: drawing.items.map((item) => ({ ...item, name: named(item.name), given: item.given.map(renamed) })),
    given: drawing.given.map(renamed),
    claims: drawing.claims.map(renamed),
    traces: drawing.traces.map(({ point, mover, thesis }) => ({ point: named(point), mover: mover && named(mover), thesis: thesis && renamed(thesis) })),
    polygons: drawing.polygons.map((corners) => corners.map(named)),
    measures: drawing.measures.map((measure) => ({ ...measure, term: renamed(measure.term) })),
    quantities: drawing.quantities.map((quantity) => ({ ...quantity, term: renamed(quantity.term) })),
  };
}

/** @type {(drawing: Drawing) => Drawing} The same construction with whatever is free moved a little, so that only theorems survive. */
export function shaken(drawing) {
  if (drawing.items.some((item) => item.role === 'remote')) return drawing;
  const free = drawing.items.filter((item) => item.role === 'free' || item.role === 'gliding');
  const size = sizeOf(free);
  return moveTo(drawing, new Map(free.map((item) => [item.name, item.at.map((x) => x + size * 1e-3 * (Math.random() - 0.5))])));
}

/**
 * Adds the common point of two curves that is nearest to a place. If another point is always on both, the new one is
 * "the other intersection", which is the same point however the figure is dragged, and which the prover finds easier.
 * @type {(drawing: Drawing, a: OM | string, b: OM | string, near: XY) => [Drawing, string]}
 */
export function addIntersection(drawing, a, b, near) {
  const known = commonPoints(drawing, a, b);
  const crossings = shapesOf(term('intersection', a, b), 'point', lookupIn(drawing));
  const [straight, target] = [crossings.length === 1, g.cheapest(crossings, (p) => g.distanceTo(p, near))];
  const same = known.find((item) => target && g.distanceTo(target, placeOf(item)) < 1e-6);
  // Three lines may meet by a theorem. That is for the user to claim, but the point needs no second name.
  if (same) return [same.hidden ? setHidden(drawing, [same.name], false) : drawing, same.name];
  return add(drawing, 'point', [known.length > 0 && !straight ? term('other_intersection', a, b, known[0].name) : term('intersection', a, b)], near);
}

/** @type {(drawing: Drawing, a: OM | string, b: OM | string) => Item[]} The points that stay on two curves when the drawing is shaken. */
function commonPoints(drawing, a, b) {
  const lookup = lookupIn(shaken(drawing));
  const crossings = shapesOf(term('intersection', a, b), 'point', lookup);
  return drawing.items.filter((item) => {
    const p = lookup(item.name);
    return p?.kind === 'point' && crossings.some((q) => g.distanceTo(q, p) < 1e-9 * (1 + g.length(p)));
  });
}
