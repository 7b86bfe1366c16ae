// Puts each object where its definition says, as far as a formula gives that. solver.js meets the constraints left over.
import { valuesOf } from './evaluate.js';
import * as g from './shapes.js';
import { args, conjuncts, isStatement, keyOf, op, partners, term, variable } from './terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Item, Role } from '../drawing/drawing.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Curve, Shape } from './shapes.js' */
/** @typedef {{role: Role, shape: Shape, choice?: number, used: OM[]}} Placement It meets the constraints that it has used. */
/** @typedef {Item & {shape: Shape, role: Role, unmet: OM[]}} Placed */

/** @type {(item: Item) => OM | undefined} */
export const definitionOf = (item) => item.given.map((t) => definedBy(t, item.name)).find(Boolean);

/** @type {(t: OM, name: string) => OM | undefined} */
const definedBy = (t, name) => (isStatement(t) ? (op(t) === 'eq' ? partners(t, name)?.[0] : undefined) : t);

/** @type {(t: OM | undefined, kind: Shape['kind'] | 'curve', lookup: Lookup) => Shape[]} */
export function shapesOf(t, kind, lookup) {
  const fits = (/** @type {Shape} */ shape) => shape.kind === kind || (kind === 'curve' && shape.kind !== 'point');
  return t ? valuesOf(t, lookup).flatMap((value) => (typeof value === 'object' && fits(value) ? [value] : [])) : [];
}

/** @type {(t: OM, name: string) => OM | undefined} What a constraint says that an object is incident with. */
export function carrier(t, name) {
  const rest = partners(t, name) ?? [];
  if (['incident', 'in'].includes(op(t)) && rest.length === 1) return rest[0];
  if (op(t) === 'are_on_line' && rest.length === 2) return term('line_through', ...rest);
  return op(t) === 'are_on_circle' && rest.length === 3 ? term('circle_through', ...rest) : undefined;
}

/** @type {(a: Shape, at: number[]) => number} How far a shape is from where an object of its kind was. */
function gap(a, at) {
  const k = g.coordinatesOf(a);
  const was = g.coordinatesOf(g.shapeAt(a.kind, at));
  return Math.min(...(a.kind === 'line' ? [1, -1] : [1]).map((sign) => Math.hypot(...k.map((x, i) => x - sign * was[i]))));
}

/** @type {(item: Item, role: Role, shapes: Shape[], used: OM[]) => Placement | undefined} */
function choose(item, role, shapes, used) {
  if (shapes.length < 2) return shapes.length > 0 ? { role, shape: shapes[0], used } : undefined;
  const choice = item.choice ?? g.cheapest([...shapes.keys()], (i) => gap(shapes[i], item.at));
  return { role, choice, shape: shapes[choice ?? 0] ?? shapes[0], used };
}

/** @type {(item: Item, curve: Curve, used: OM[]) => Placement} A point keeps its parameter on a line or a circle. */
function glide(item, curve, used) {
  const at = g.point(item.at[0], item.at[1]);
  if (curve.kind === 'conic') return { role: 'gliding', shape: g.nearest(curve, at), used };
  /** @type {(p: g.XY) => number} */
  const parameter = (p) => (curve.kind === 'line' ? g.positionOn(p, curve) : Math.atan2(p.y - curve.y, p.x - curve.x));
  // Pulled past an end, it stops just short: the prover takes no figure in which it is the end.
  const beyond = curve.kind === 'line' && (parameter(at) < curve.from - 1e-9 || parameter(at) > curve.to + 1e-9);
  const choice = item.choice ?? parameter(g.nearest(beyond ? { ...curve, from: curve.from + 1e-3, to: curve.to - 1e-3 } : curve, at));
  const shape = g.nearest(curve, g.along(curve, curve.kind === 'line' ? curve.d : g.rotated(g.point(1, 0), choice), curve.kind === 'line' ? choice : curve.r));
  return { role: 'gliding', choice: Number.isFinite(choice) ? choice : undefined, shape, used };
}

/** @type {(item: Item, constraints: OM[], placed: Map<string, Shape>) => Placement | undefined} */
function placePoint(item, constraints, placed) {
  const lookup = (/** @type {string} */ name) => placed.get(name);
  const carriers = constraints.flatMap((t) => {
    const [curve, other] = shapesOf(carrier(t, item.name), 'curve', lookup);
    return curve && curve.kind !== 'point' && !other ? [{ t, curve }] : [];
  });
  const [first, second] = carriers;
  const crossings = second && g.meet(first.curve, second.curve);
  if (!crossings) return first && glide(item, first.curve, [first.t]);
  const coincide = (/** @type {g.XY} */ p, /** @type {g.XY} */ q) => g.distance(p, q) < 1e-9 * (1 + g.length(p));
  const isPart = (/** @type {Curve} */ curve) => (curve.kind === 'line' ? Number.isFinite(curve.from) : 'arc' in curve);
  const points = crossings.map((p) => ([first, second].some(({ curve }) => isPart(curve) && !coincide(p, g.nearest(curve, p))) ? g.NOWHERE : p));
  // Like the prover, take two constraints to mean a point that is not there yet.
  const fresh = points.filter((p) => ![...placed.values()].some((old) => old.kind === 'point' && coincide(p, old)));
  const existing = fresh.filter(g.exists);
  return choose(item, 'met', [existing, fresh, points].find((list) => list.length > 0) ?? [], [first.t, second.t]);
}

/** @type {(p: g.Point, t: OM, name: string, lookup: Lookup) => Shape[]} The lines through a point that a constraint allows. */
function linesThrough(p, t, name, lookup) {
  const [other] = shapesOf(partners(t, name)?.[0], op(t) === 'incident' ? 'point' : 'curve', lookup);
  if (other?.kind === 'point') return [g.join(p, other)];
  if (other?.kind === 'line' && /^(parallel|perpendicular)$/.test(op(t))) return [g.line(p, op(t) === 'parallel' ? other.d : g.turned(other.d))];
  if (op(t) === 'tangent' && (other?.kind === 'circle' || other?.kind === 'conic')) {
    const polar = g.polar(p, other);
    return Math.abs(g.offset(other, p)) < 1e-9 * (1 + g.length(p)) ? [polar] : (g.meet(polar, other) ?? []).map((contact) => g.join(p, contact));
  }
  const parts = op(t) === 'eq' && args(t).every((side) => op(side) === 'line_angle') ? args(t).flatMap(args) : [];
  if (parts.length !== 4 || variable(parts[1]) !== name || variable(parts[2]) !== name) return [];
  const [[a], [b]] = [parts[0], parts[3]].map((arm) => shapesOf(arm, 'line', lookup));
  if (a?.kind !== 'line' || b?.kind !== 'line') return [];
  const half = g.divider(g.along(p, a.d), p, g.along(p, b.d), 1 / 2);
  return [half, g.line(p, g.turned(half.d))];
}

/** @type {(item: Item, constraints: OM[], lookup: Lookup) => Placement | undefined} */
function placeLine(item, constraints, lookup) {
  const was = g.shapeAt('line', item.at);
  const through = constraints.find((t) => carrier(t, item.name));
  const [p] = shapesOf(through && carrier(through, item.name), 'point', lookup);
  if (was.kind !== 'line') return undefined;
  if (!through || p?.kind !== 'point') {
    const heading = constraints.find((t) => /^(parallel|perpendicular)$/.test(op(t)));
    const [shape] = heading ? linesThrough(g.point(was.x, was.y), heading, item.name, lookup) : [];
    return heading && shape && { role: 'gliding', shape, used: [heading] };
  }
  const second = constraints.find((t) => t !== through);
  const met = second && choose(item, 'met', linesThrough(p, second, item.name, lookup), [through, second]);
  return met ?? { role: 'gliding', shape: g.line(p, was.d), used: [through] };
}

/** @type {(item: Item, constraints: OM[], lookup: Lookup) => Placement | undefined} */
function placeCircle(item, constraints, lookup) {
  const centred = constraints.find((t) => op(t) === 'center');
  const [centre] = shapesOf(centred && partners(centred, item.name)?.[0], 'point', lookup);
  if (centred && centre?.kind === 'point') return { role: 'gliding', shape: g.circle(centre, item.at[2]), used: [centred] };
  const through = constraints.filter((t) => op(t) === 'incident').slice(0, 3);
  return choose(item, 'met', shapesOf(term('circle_through', ...through.flatMap((t) => carrier(t, item.name) ?? [])), 'circle', lookup), through);
}

/** @type {(item: Item, given: OM[], placed: Map<string, Shape>) => Placement | undefined} Undefined if it is free, but for the solver. */
function placement(item, given, placed) {
  const lookup = (/** @type {string} */ name) => placed.get(name);
  const defining = given.find((t) => definedBy(t, item.name));
  const definition = defining && definedBy(defining, item.name);
  if (definition) {
    const chosen = lookup(keyOf(definition));
    return choose(item, 'defined', chosen?.kind === item.kind ? [chosen] : shapesOf(definition, item.kind, lookup), [defining]);
  }
  const constraints = given.filter((t) => !['not', 'neq'].includes(op(t)));
  if (constraints.length === 0 || item.kind === 'conic') return undefined;
  return item.kind === 'point' ? placePoint(item, constraints, placed) : (item.kind === 'line' ? placeLine : placeCircle)(item, constraints, lookup);
}

/** @type {(item: Item, placed: Map<string, Shape>) => Placed} */
function place(item, placed) {
  const given = item.given.flatMap(conjuncts);
  const { shape = g.shapeAt(item.kind, item.at), role = 'free', choice, used = /** @type {OM[]} */ ([]) } = placement(item, given, placed) ?? {};
  const unmet = given.filter((t) => !used.includes(t)).map((t) => (isStatement(t) ? t : term('eq', item.name, t)));
  return { ...item, shape, role, choice, unmet, at: g.exists(shape) ? g.coordinatesOf(shape) : item.at };
}

/** @type {(items: Item[], kept?: (Placed | undefined)[]) => {items: Placed[], lookup: Lookup}} Those that are kept are not placed again. */
export function placeAll(items, kept = []) {
  /** @type {Map<string, Shape>} */
  const shapes = new Map();
  const placed = items.map((item, i) => {
    const result = kept[i] ?? place(item, shapes);
    const definition = result.role === 'defined' && result.choice !== undefined && definitionOf(item);
    if (definition) shapes.set(keyOf(definition), result.shape);
    shapes.set(item.name, result.shape);
    return result;
  });
  return { items: placed, lookup: (name) => shapes.get(name) };
}
