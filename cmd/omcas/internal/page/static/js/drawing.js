// A drawing is a construction with a position for each object. It is never changed: an edit gives a new one.
import { om } from '../omcas.js';
import { valuesOf } from './evaluate.js';
import * as g from './shapes.js';
import { args, conjuncts, isStatement, keyOf, namesIn, op, substitute, term, variable } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Curve, Shape, XY } from './shapes.js' */
/**
 * @typedef {'free' | 'gliding' | 'defined' | 'met' | 'remote'} Role How an object is placed: anywhere; on a curve; by a
 *   term; where two constraints put it; or by the server, because the page cannot solve its constraints.
 *
 * @typedef {object} Item
 * @property {string} name
 * @property {Shape['kind']} kind
 * @property {OM[]} given Its constraints, or the term that defines it.
 * @property {number[]} at Where it was when it last existed; empty if it never has.
 * @property {boolean} [hidden]
 * @property {Shape} [shape] Set by `settle`, like the next two. Its coordinates are not finite while it does not exist.
 * @property {Role} [role]
 * @property {number} [choice] Its position on its curve, or which of two values it is. This is what a drag keeps.
 *
 * @typedef {object} Trace A locus of `point` as `mover` moves, or the curve where `point` makes `thesis` true.
 * @property {string} point
 * @property {string} [mover]
 * @property {OM} [thesis]
 *
 * @typedef {object} Drawing
 * @property {string} title
 * @property {Item[]} items
 * @property {OM[]} given Constraints that belong to no one object.
 * @property {OM[]} claims
 * @property {Trace[]} traces
 */

/** @type {Drawing} */
export const EMPTY = { title: '', items: [], given: [], claims: [], traces: [] };

/** @type {(drawing: Drawing, name: string | undefined) => Item | undefined} */
export const find = (drawing, name) => drawing.items.find((item) => item.name === name);

/** @type {(drawing: Drawing) => Lookup} */
export function lookupIn(drawing) {
  const shapes = new Map(drawing.items.map((item) => [item.name, item.shape]));
  return (name) => shapes.get(name);
}

/** @type {(drawing: Drawing) => (Item & {shape: Shape})[]} */
export const visible = (drawing) => drawing.items.flatMap((item) => (item.shape && !item.hidden && g.exists(item.shape) ? [{ ...item, shape: item.shape }] : []));

/** @type {(item: Item) => OM | undefined} */
export function definitionOf(item) {
  for (const t of item.given) {
    if (!isStatement(t)) return t;
    const other = op(t) === 'eq' ? partners(t, item.name) : undefined;
    if (other) return other[0];
  }
  return undefined;
}

/** @type {(t: OM, name: string) => OM[] | undefined} The other arguments, if one is the name and the rest do not mention it. */
function partners(t, name) {
  const rest = args(t).filter((arg) => variable(arg) !== name);
  return rest.length > 0 && rest.length === args(t).length - 1 && !namesIn(...rest).includes(name) ? rest : undefined;
}

/** @type {(t: OM, item: Item) => OM | undefined} What a constraint says that the item is incident with. */
function carrier(t, item) {
  const rest = partners(t, item.name) ?? [];
  if (['incident', 'in'].includes(op(t)) && rest.length === 1) return rest[0];
  if (op(t) === 'are_on_line' && rest.length === 2) return term('line_through', ...rest);
  return op(t) === 'are_on_circle' && rest.length === 3 ? term('circle_through', ...rest) : undefined;
}

/** @type {(t: OM | undefined, kind: Shape['kind'] | 'curve', lookup: Lookup) => Shape[]} */
function shapesOf(t, kind, lookup) {
  const fits = (/** @type {Shape} */ shape) => shape.kind === kind || (kind === 'curve' && shape.kind !== 'point');
  return t ? valuesOf(t, lookup).flatMap((value) => (typeof value === 'object' && fits(value) ? [value] : [])) : [];
}

/** @type {(a: Shape, at: number[]) => number} How far a shape is from where an object of its kind was. */
function gap(a, at) {
  const k = g.coordinatesOf(a);
  const was = g.coordinatesOf(g.shapeAt(a.kind, at));
  return Math.min(...(a.kind === 'line' ? [1, -1] : [1]).map((sign) => Math.hypot(...k.map((x, i) => x - sign * was[i]))));
}

/** @type {(item: Item, role: Role, shapes: Shape[]) => Partial<Item> | undefined} */
function choose(item, role, shapes) {
  if (shapes.length < 2) return shapes.length > 0 ? { role, shape: shapes[0] } : undefined;
  const choice = item.choice ?? g.cheapest([0, 1], (i) => gap(shapes[i], item.at));
  return { role, choice, shape: shapes[choice ?? 0] };
}

/** @type {(item: Item, curve: Curve) => Partial<Item>} */
function glide(item, curve) {
  const at = g.point(item.at[0], item.at[1]);
  if (curve.kind === 'conic') return { role: 'gliding', shape: g.nearest(curve, at) };
  const choice = item.choice ?? (curve.kind === 'line' ? g.positionOn(g.nearest(curve, at), curve) : g.angle(g.point(1, 0), g.minus(at, curve)));
  const shape = g.along(curve, curve.kind === 'line' ? curve.d : g.rotated(g.point(1, 0), choice), curve.kind === 'line' ? choice : curve.r);
  return { role: 'gliding', choice: Number.isFinite(choice) ? choice : undefined, shape };
}

/** @type {(through: OM | undefined, t: OM, name: string, lookup: Lookup) => Shape[]} The two tangents or bisectors that a constraint allows. */
function linesThrough(through, t, name, lookup) {
  const [p] = shapesOf(through, 'point', lookup);
  const parts = op(t) === 'eq' && args(t).every((side) => op(side) === 'line_angle') ? args(t).flatMap(args) : [];
  const [touched] = shapesOf(op(t) === 'tangent' ? partners(t, name)?.[0] : undefined, 'circle', lookup);
  if (p?.kind !== 'point') return [];
  if (touched?.kind === 'circle') return g.commonTangents(touched, g.circle(p, 0), 1);
  if (parts.length !== 4 || variable(parts[1]) !== name || variable(parts[2]) !== name) return [];
  const [[a], [b]] = [parts[0], parts[3]].map((arm) => shapesOf(arm, 'line', lookup));
  if (a?.kind !== 'line' || b?.kind !== 'line') return [];
  const half = g.divider(g.along(p, a.d), p, g.along(p, b.d), 1 / 2);
  return [half, g.line(p, g.turned(half.d))];
}

/** @type {(item: Item, placed: Map<string, Shape>) => Partial<Item> | undefined} Undefined if the server has to do it. */
function place(item, placed) {
  const lookup = (/** @type {string} */ name) => placed.get(name);
  const definition = definitionOf(item);
  if (definition) return choose(item, 'defined', shapesOf(definition, item.kind, lookup));
  const constraints = item.given.flatMap(conjuncts).filter((t) => !['not', 'neq'].includes(op(t)));
  const carriers = constraints.map((t) => carrier(t, item));
  if (carriers.length === 0) return { role: 'free', shape: g.shapeAt(item.kind, item.at) };
  const [first, second] = carriers;
  if (item.kind === 'line' && first && second) return choose(item, 'met', shapesOf(term('line_through', first, second), 'line', lookup));
  if (item.kind === 'line' && constraints.length === 2) return choose(item, 'met', linesThrough(first, constraints[1], item.name, lookup));
  if (item.kind !== 'point' || carriers.includes(undefined)) return undefined;
  if (!first || !second) {
    const [curve, other] = shapesOf(first, 'curve', lookup);
    return curve && curve.kind !== 'point' && !other ? glide(item, curve) : undefined;
  }
  // Like the prover, take two constraints to mean a point that is not there yet.
  const points = shapesOf(term('intersection', first, second), 'point', lookup);
  const fresh = points.filter((p) => ![...placed.values()].some((old) => old.kind === 'point' && g.distanceTo(p, old) < 1e-7));
  return choose(item, 'met', fresh.length > 0 ? fresh : points);
}

/** @type {(drawing: Drawing) => Drawing} Puts every object where its definition says. */
export function settle(drawing) {
  /** @type {Map<string, Shape>} */
  const placed = new Map();
  const items = drawing.items.map((item) => {
    const { shape = g.shapeAt(item.kind, item.at), role = 'remote', choice } = place(item, placed) ?? {};
    placed.set(item.name, shape);
    return { ...item, shape, role, choice, at: g.exists(shape) ? g.coordinatesOf(shape) : item.at };
  });
  return { ...drawing, items };
}

/** @type {(drawing: Drawing, positions: Map<string, number[]>) => Drawing} Moves objects as near as they can get to some positions. */
export function moveTo(drawing, positions) {
  const items = drawing.items.map((item) => {
    const at = positions.get(item.name);
    return at ? { ...item, at, choice: undefined } : item;
  });
  return settle({ ...drawing, items });
}

/** @type {(drawing: Drawing, kind: Shape['kind']) => string} */
function freshName(drawing, kind) {
  const letters = { point: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', line: 'lmnpqrstabdfghj', circle: 'ckw', conic: 'q' }[kind];
  for (let i = 0; ; i++) {
    const name = letters[i % letters.length] + (Math.floor(i / letters.length) || '');
    if (!find(drawing, name)) return name;
  }
}

/**
 * Adds an object, unless one with that definition is there: that one is shown instead.
 * @type {(drawing: Drawing, kind: Shape['kind'], given: OM[], near?: XY, name?: string) => [Drawing, string]}
 */
export function add(drawing, kind, given, near, name = freshName(drawing, kind)) {
  const key = given.length === 1 && !isStatement(given[0]) ? keyOf(given[0]) : undefined;
  const twin = drawing.items.find((item) => item.given.length === 1 && keyOf(item.given[0]) === key);
  if (twin) return [twin.hidden ? setHidden(drawing, [twin.name], false) : drawing, twin.name];
  return [settle({ ...drawing, items: [...drawing.items, { name, kind, given, at: near ? [near.x, near.y] : [] }] }), name];
}

/** @type {(drawing: Drawing, curve: string, near: XY) => [Drawing, string]} */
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
  });
}

/** @type {(drawing: Drawing, from: string, to: string) => Drawing} */
export function rename(drawing, from, to) {
  if (!/^\p{L}[\p{L}\d_]{0,23}$/u.test(to)) throw new Error('A name is a letter followed by letters, digits, _ or \'.');
  if (to !== from && find(drawing, to)) throw new Error(`There is already an object called ${to}.`);
  const named = (/** @type {string} */ name) => (name === from ? to : name);
  const renamed = (/** @type {OM} */ t) => substitute(t, (name) => om.from(named(name)));
  return {
    ...drawing,
    items: drawing.items.map((item) => ({ ...item, name: named(item.name), given: item.given.map(renamed) })),
    given: drawing.given.map(renamed),
    claims: drawing.claims.map(renamed),
    traces: drawing.traces.map(({ point, mover, thesis }) => ({ point: named(point), mover: mover && named(mover), thesis: thesis && renamed(thesis) })),
  };
}

/** @type {(drawing: Drawing) => Drawing} The same construction with whatever is free moved a little, so that only theorems survive. */
export function shaken(drawing) {
  const free = drawing.items.filter((item) => item.role === 'free' || item.role === 'gliding');
  const size = Math.max(1e-9, ...free.map((item) => Math.hypot(item.at[0] - free[0].at[0], item.at[1] - free[0].at[1])).filter(Number.isFinite));
  return moveTo(drawing, new Map(free.map((item) => [item.name, item.at.map((x) => x + size * 1e-3 * (Math.random() - 0.5))])));
}

/**
 * Adds the common point of two curves that is nearest to a place. If another point is always on both, the new one is
 * "the other intersection", which is the same point however the figure is dragged, and which the prover finds easier.
 * @type {(drawing: Drawing, a: string, b: string, near: XY) => [Drawing, string]}
 */
export function addIntersection(drawing, a, b, near) {
  const known = commonPoints(drawing, a, b);
  const straight = [a, b].every((name) => find(drawing, name)?.kind === 'line');
  const target = g.cheapest(shapesOf(term('intersection', a, b), 'point', lookupIn(drawing)), (p) => g.distanceTo(p, near));
  const same = known.find((item) => target && g.distanceTo(target, g.point(item.at[0], item.at[1])) < 1e-6);
  // Three lines may meet by a theorem. That is for the user to claim, but the point needs no second name.
  if (same) return [same.hidden ? setHidden(drawing, [same.name], false) : drawing, same.name];
  return add(drawing, 'point', [known.length > 0 && !straight ? term('other_intersection', a, b, known[0].name) : term('intersection', a, b)], near);
}

/** @type {(drawing: Drawing, a: string, b: string) => Item[]} The points that stay on two curves when the drawing is shaken. */
function commonPoints(drawing, a, b) {
  const lookup = lookupIn(drawing.items.some((item) => item.role === 'remote') ? drawing : shaken(drawing));
  const crossings = shapesOf(term('intersection', a, b), 'point', lookup);
  return drawing.items.filter((item) => {
    const p = lookup(item.name);
    return p?.kind === 'point' && crossings.some((q) => g.distanceTo(q, p) < 1e-9 * (1 + g.length(p)));
  });
}
