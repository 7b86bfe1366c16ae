// Terms and statements in words.
import { om } from '../../omcas.js';
import { spelledOut } from '../files/document.js';
import { definitionOf, find } from '../drawing/drawing.js';
import { isShortName } from './mathml.js';
import { distanceTo } from '../geometry/shapes.js';
import { args, isJoin, op, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing, Item } from '../drawing/drawing.js' */

/** @type {(names: string[]) => string} ABC, or (Foot, Top) where that would be ambiguous. */
const together = (names) => (names.every(isShortName) ? names.join('') : `(${names.join(', ')})`);

/** @type {(names: string[]) => string} */
export const listed = (names) => (names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join(''));

/** In a pattern, $0 is the first argument, $* is all run together, and $, is all as a list. */
const PATTERNS = new Map(Object.entries({
  segment: '$*', line_through: '$*', halfline: '$*', corner: '$*', distance: '$*', angle: '∠$0', line_angle: '∠($0, $1)',
  unsigned_angle: '∠$*', area: '[$*]', lt: '$0 < $1', leq: '$0 ≤ $1', gt: '$0 > $1', geq: '$0 ≥ $1', find: '$0 = ?',
  degrees: '$0°', abs: '|$0|', implies: 'if $0, then $1', is_acute: '△$* is acute', is_convex: '$* is convex', is_between: '$0 is between $1 and $2',
  midpoint: 'the midpoint of $*', center_of_gravity: 'the centroid of $*', center_of: 'the centre of $0',
  orthocenter: 'the orthocentre of $*', incenter: 'the incentre of $*', excenter: 'the excentre of $*',
  foot: 'the foot from $0 on $1', intersection: 'the intersection of $,', other_intersection: 'the intersection of $0 and $1 other than $2',
  perpbisector: 'the perpendicular bisector of $*', perpline: 'the perpendicular from $0 to $1', altitude: 'the altitude from $0 to $1',
  parallel_line: 'the parallel through $0 to $1', bisector: 'the bisector of ∠$*', external_bisector: 'the external bisector of ∠$*',
  trisector: 'the trisector of ∠$*', polarline: 'the polar of $0 in $1', radical_axis: 'the radical axis of $,',
  outer_tangent: 'an outer tangent of $,', inner_tangent: 'an inner tangent of $,', radius_of: 'the radius of $0',
  circle_through: 'the circle through $,', circle_around: 'the circle ($0, $1)', circle_on_diameter: 'the circle on diameter $*',
  conic_through: 'the conic through $,', reflection: 'the reflection of $0 in $1', translation: '$0 moved from $1 to $2',
  ellipse: 'the ellipse with foci $0 and $1 through $2', hyperbola: 'the hyperbola with foci $0 and $1 through $2',
  parabola: 'the parabola with focus $0 and directrix $1', pole: 'the pole of $0 in $1',
  rotation: '$0 turned about $1 by $2', dilation: '$0 scaled about $1 by $2',
  are_on_line: '$, are collinear', are_on_circle: '$, are concyclic', are_on_conic: '$, lie on a conic', are_concurrent: '$, are concurrent',
  parallel: '$0 ∥ $1', perpendicular: '$0 ⊥ $1', tangent: '$0 touches $1', incident: '$0 lies on $1', in: '$0 lies on $1', through: '$0 passes through $1',
  eq: '$0 = $1', neq: '$0 ≠ $1', not: 'not ($0)', and: '$,', center: '$0 has centre $1', radius: '$0 has radius $1', pi: 'π',
}));

/** The sign of each operation, and how tightly it binds. */
const INFIX = new Map(Object.entries(/** @type {Record<string, [string, number]>} */ ({
  or: [' or ', 0], plus: [' + ', 1], minus: [' − ', 1], unary_minus: ['−', 1], times: ['·', 2], divide: ['/', 2], rational: ['/', 2], power: ['^', 3],
})));

/** @type {(t: OM, least: number) => string} In brackets if it binds less tightly than it must. */
function operand(t, least) {
  const level = (om.number(t) ?? 0) < 0 ? 1 : INFIX.get(op(t))?.[1] ?? 4;
  return level < least ? `(${words(t)})` : words(t);
}

/** @type {(t: OM) => string} */
function words(t) {
  const [sign, level = 0] = INFIX.get(op(t)) ?? [];
  const [first, second] = args(t);
  if (op(t) === 'unary_minus' && first) return `−${operand(first, 2)}`;
  if (op(t) === 'power' && om.number(second) === 2) return `${operand(first, 4)}²`;
  if (op(t) === 'root' && om.number(second) === 2) return om.number(first) === undefined ? `√(${words(first)})` : `√${operand(first, 4)}`;
  if (sign) return args(t).map((arg, i) => operand(arg, i > 0 || sign === '^' ? level + 1 : level)).join(sign);
  if (op(t) === 'not' && first && op(first) === 'are_on_line') return words(first).replace(/collinear$/, 'not collinear');
  const parts = args(t).map(words);
  switch (op(t)) {
    case '': return variable(t) ?? String(om.number(t) ?? '?');
    case 'is_midpoint': return `${parts[0]} is the midpoint of ${together(parts.slice(1))}`;
    case 'is_inside': return `${parts[0]} is inside ${together(parts.slice(1))}`;
    case 'similar': return `△${together(parts.slice(0, 3))} ∼ △${together(parts.slice(3))}`;
    case 'congruent': return `△${together(parts.slice(0, 3))} ≅ △${together(parts.slice(3))}`;
  }
  const pattern = PATTERNS.get(op(t)) ?? `${op(t)}(${parts.map((_, i) => `$${i}`).join(', ')})`;
  return pattern.replace(/\$(\d+|[*,])/g, (_, key) => {
    if (key === '*') return parts.length === 1 ? parts[0] : together(parts);
    return key === ',' ? listed(parts) : parts[Number(key)] ?? '?';
  });
}

/**
 * For display only: a constant angle is in degrees, 21/10 is 2.1 again, and only a distance between points is written like AB.
 * @type {(drawing: Drawing, t: OM) => OM}
 */
export function readable(drawing, t) {
  /** @type {(o: OM) => OM} */
  const rewritten = (o) => {
    const parts = args(o);
    const halfTurns = op(o) === 'times' && parts.length === 2 && op(parts[1]) === 'pi' ? om.number(parts[0]) : undefined;
    const degrees = Number((180 * (halfTurns ?? NaN)).toPrecision(14));
    if (String(degrees).length < 10 && Number.isFinite(degrees)) return om.apply('page.degrees', degrees);
    if (op(o) === 'rational' && /^(5|10|20|25)0{0,4}$/.test(String(om.number(parts[1]))) && Math.abs(om.number(parts[0]) ?? NaN) < 1e9) return om.from(om.number(o) ?? 0);
    if (op(o) === 'distance' && !parts.every((p) => variable(p) && (find(drawing, variable(p))?.kind ?? 'point') === 'point')) return om.apply('page.dist', ...parts);
    if (op(o) === 'incident' && parts.length === 2 && (find(drawing, variable(parts[0]))?.kind ?? 'point') !== 'point') return om.apply('page.through', ...parts.map(rewritten));
    return o.kind === 'OMA' ? { ...o, arguments: parts.map(rewritten) } : o;
  };
  return rewritten(spelledOut(drawing, t));
}

/** @type {(drawing: Drawing, t: OM) => string} */
export const inWords = (drawing, t) => words(readable(drawing, t));

/** The hidden points that the reader of GeoGebra files makes for the axes. */
const AXES = new Map(Object.entries({
  origin: 'where the file’s axes meet', east: 'a point on the file’s x axis', x_unit: 'the file’s point (1, 0)', y_unit: 'the file’s point (0, 1)',
}));

/** @type {(drawing: Drawing, item: Item) => string} What an object is. */
export function describe(drawing, item) {
  const ofAxes = item.hidden && find(drawing, 'origin') && find(drawing, 'east') && AXES.get(item.name);
  if (ofAxes) return ofAxes;
  const definition = definitionOf(item);
  if (!definition) return item.role === 'free' ? `a free ${item.kind}` : item.given.map((t) => inWords(drawing, t)).join('; ');
  const [pole, curve] = op(definition) === 'polarline' ? args(definition) : [];
  const [p, line] = [pole && find(drawing, variable(pole))?.shape, item.shape];
  if (p?.kind === 'point' && line && distanceTo(line, p) < 1e-9) return `the tangent to ${inWords(drawing, curve)} at ${variable(pole)}`;
  if (!isJoin(definition)) return inWords(drawing, definition);
  return { segment: 'a segment', halfline: 'a ray' }[op(definition)] ?? 'a line';
}
