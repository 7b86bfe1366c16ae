// Geometric terms are OpenMath objects. Within the dictionaries used here a symbol's name alone identifies it.
import { om } from '../../omcas.js';

/** @import { OM, Value } from '../../omcas.js' */

const DICTIONARIES = {
  plangeo1: 'point line incident are_on_line configuration assertion',
  plangeo2: 'segment halfline corner',
  plangeo3: `circle distance perpendicular parallel center_of are_on_circle midpoint is_midpoint perpbisector perpline tangent
    angle center_of_gravity polarline radius_of`,
  plangeo4: 'set_coordinates set_affine_coordinates',
  plangeo6: 'conic are_on_conic',
  euclid1: `line_through parallel_line bisector foot orthocenter intersection other_intersection circle_through circle_around
    conic_through reflection rotation line_angle are_concurrent similar draw external_bisector incenter excenter pole radical_axis
    outer_tangent inner_tangent circle_on_diameter ellipse hyperbola parabola conic_with_foci asymptote other_asymptote translation
    dilation unsigned_angle area perimeter`,
  relation1: 'eq',
  logic1: 'and',
  linalg2: 'vector',
  arith1: 'plus minus unary_minus times divide power root',
};

const SYMBOLS = new Map(Object.entries(DICTIONARIES).flatMap(([cd, names]) => names.split(/\s+/).map((name) => [name, `${cd}.${name}`])));

/** @type {(name: string, ...args: Value[]) => OM} */
export const term = (name, ...args) => om.apply(SYMBOLS.get(name) ?? name, ...args);

/** @type {(t: OM) => string} The name of a term's symbol, or '' for a variable or a number. */
export const op = (t) => om.head(t).split('.')[1] ?? '';

export const args = om.args;

/** @type {(t: OM) => string | undefined} */
export function variable(t) {
  const o = om.strip(t);
  return o.kind === 'OMV' ? o.name : undefined;
}

/** @type {(t: OM) => OM[]} A term and all the terms inside it. */
export const subterms = (t) => [t, ...args(t).flatMap(subterms)];

/** @type {(...terms: OM[]) => string[]} */
export const namesIn = (...terms) => terms.flatMap(subterms).flatMap((t) => variable(t) ?? []);

/** @type {(t: OM, replacement: (name: string) => OM | undefined) => OM} */
export function substitute(t, replacement) {
  const o = om.strip(t);
  if (o.kind === 'OMV') return replacement(o.name) ?? o;
  return o.kind === 'OMA' ? { ...o, arguments: o.arguments.map((arg) => substitute(arg, replacement)) } : o;
}

/** @type {(t: OM) => string} Equal terms have equal keys. */
export function keyOf(t) {
  const o = om.strip(t);
  return o.kind === 'OMA' ? `${op(o)}(${o.arguments.map(keyOf).join(',')})` : variable(o) ?? JSON.stringify(o);
}

/** @type {(t: OM) => boolean} Whether a term is true or false, rather than an object or a measure. */
export function isStatement(t) {
  return /^(are_.*|is_.*|true|false|not|and|or|implies|eq|neq|lt|leq|gt|geq|in|incident|parallel|perpendicular|tangent|center|radius|similar|congruent)$/.test(op(t));
}

/** @type {(t: OM) => boolean} Whether a term is a line, or part of one, through two points. */
export const isJoin = (t) => ['segment', 'line_through', 'halfline'].includes(op(t)) && args(t).length === 2;

/** @type {(t: OM) => OM[]} */
export const conjuncts = (t) => (op(t) === 'and' ? args(t).flatMap(conjuncts) : [t]);

/** @type {(t: OM) => boolean} Whether a measure is an angle, or arithmetic on one. */
export function isAngle(t) {
  if (/^(angle|line_angle|unsigned_angle|pi)$/.test(op(t))) return true;
  if (op(t) === 'divide') return args(t).some(isAngle) && !args(t).slice(1).some(isAngle);
  return /^(plus|minus|unary_minus|times|abs)$/.test(op(t)) && args(t).some(isAngle);
}

/** @type {(t: OM, name: string) => OM[] | undefined} The other arguments, if one is the name and the rest do not mention it. */
export function partners(t, name) {
  const rest = args(t).filter((arg) => variable(arg) !== name);
  return rest.length > 0 && rest.length === args(t).length - 1 && !namesIn(...rest).includes(name) ? rest : undefined;
}

/** @type {(o: OM, body: OM) => OM} With the same attributes. */
export const inPlaceOfBody = (o, body) => (o.kind === 'OMATTR' ? { ...o, object: inPlaceOfBody(o.object, body) } : body);
