// Drawings as OpenMath: what is sent to the prover, what is saved, and what is opened.
import { om, OmcasError } from '../../omcas.js';
import { annotated, annotationsOf } from './annotations.js';
import { ancestors, definitionOf, EMPTY, endsOf, find, settle } from '../drawing/drawing.js';
import { valuesOf } from '../geometry/evaluate.js';
import { args, conjuncts, isJoin, keyOf, namesIn, op, substitute, term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing, Item } from '../drawing/drawing.js' */
/** @import { Shape } from '../geometry/shapes.js' */
/** @import { View } from '../figure/view.js' */

const NEWEST_VERSION = 2;

/** @type {Map<string, Shape['kind']>} */
const KINDS = new Map([['plangeo1.point', 'point'], ['plangeo1.line', 'line'], ['plangeo3.circle', 'circle'], ['plangeo6.conic', 'conic']]);

/** @type {(item: Item, placed: boolean) => OM} */
function declaration({ name, kind, given, at }, placed) {
  const setter = kind === 'point' ? 'set_affine_coordinates' : 'set_coordinates';
  return term(kind, name, ...given, ...(placed && at.length > 0 ? [term(setter, name, term('vector', ...at))] : []));
}

/** @type {(drawing: Drawing, placed?: boolean) => OM} With the coordinates unless `placed` is false. */
export function configuration(drawing, placed = true) {
  return term('configuration', ...drawing.items.map((item) => declaration(item, placed)), ...drawing.given);
}

/**
 * The part of a drawing that some objects depend on. Leaving the rest out is safe only if each object is merely placed:
 * a constraint on a later one may restrict earlier ones.
 * @type {(drawing: Drawing, names: string[]) => Drawing}
 */
export function partFor(drawing, names) {
  const plain = (/** @type {Item} */ item) => item.given.flatMap(conjuncts).length === (item.role === 'free' ? 0 : 1);
  if (drawing.given.length > 0 || !drawing.items.every(plain) || drawing.items.some((item) => item.role === 'remote')) return drawing;
  const needed = ancestors(drawing, names);
  return { ...drawing, items: drawing.items.filter((item) => needed.has(item.name)) };
}

/** @type {(drawing: Drawing, t: OM) => OM} Writes a line through two points as such, because its name is not drawn. */
export function spelledOut(drawing, t) {
  return substitute(t, (name) => {
    const item = find(drawing, name);
    const definition = item && definitionOf(item);
    return definition && isJoin(definition) ? definition : undefined;
  });
}

/** @type {(drawing: Drawing, thesis: OM, placed?: boolean, others?: string[]) => OM} With the objects that the thesis needs, and perhaps others. */
export function assertion(drawing, thesis, placed = true, others = []) {
  const part = partFor(drawing, [...namesIn(thesis), ...others]);
  const items = part.items.map((item) => {
    const definition = definitionOf(item);
    return definition && isJoin(definition) ? item : { ...item, given: item.given.map((t) => spelledOut(drawing, t)) };
  });
  const claim = spelledOut(drawing, thesis);
  // A segment that is only drawn would add the condition that its ends are distinct.
  const used = new Set([...others, ...namesIn(claim, ...part.given), ...items.flatMap(({ name, given }) => namesIn(...given).filter((other) => other !== name))]);
  return term('assertion', configuration({ ...part, items: items.filter((item) => used.has(item.name) || item.given.length > 1 || !endsOf(item)) }, placed), claim);
}

/** @type {(drawing: Drawing, shown?: OM, view?: View) => OM} A saved drawing. `omcas prove` decides the claim that is shown. */
export function toDocument(drawing, shown = drawing.claims[0], view = undefined) {
  /** @type {<T>(list: T[]) => T[] | undefined} */
  const some = (list) => (list.length > 0 ? list : undefined);
  const annotations = annotationsOf(drawing);
  return om.attribute(shown ? term('assertion', configuration(drawing), shown) : configuration(drawing), {
    // An older page can go on opening what needs nothing new.
    'drawing1.version': Object.keys(annotations).length > 0 ? NEWEST_VERSION : 1,
    'prover1.name': drawing.title ? om.string(drawing.title) : undefined,
    'drawing1.claims': some(drawing.claims),
    'drawing1.hidden': some(drawing.items.filter((item) => item.hidden).map((item) => item.name)),
    'drawing1.loci': some(drawing.traces.flatMap(({ point, mover }) => (mover ? [[point, mover]] : []))),
    'drawing1.explorations': some(drawing.traces.flatMap(({ point, thesis }) => (thesis ? [[thesis, point]] : []))),
    ...annotations,
    'drawing1.view': view && [view.x, view.y, view.span],
  });
}

/** @type {(statement: OM) => boolean} */
export const isDrawing = (statement) => ['plangeo1.assertion', 'plangeo1.configuration'].includes(om.head(statement));

/** @type {(statement: OM) => boolean} */
export const isMistake = (statement) => om.strip(statement).kind === 'OME';

/** @type {(document: OM, mostObjects?: number) => {drawing: Drawing, shown?: OM, view?: View, notes: string[]}} Reads any configuration or assertion. */
export function fromDocument(document, mostObjects = Infinity) {
  if (isMistake(document)) throw new OmcasError(document);
  const version = om.get(document, 'drawing1.version');
  if (version && ![1, NEWEST_VERSION].includes(om.number(version) ?? 0)) {
    throw new Error(`the drawing has version ${om.number(version) ?? '?'} of the format, and this omcas reads up to version ${NEWEST_VERSION}`);
  }
  if (!isDrawing(document)) throw new Error('it holds no construction');
  const list = (/** @type {string} */ key) => args(om.get(document, key));
  const [whole, thesis] = op(document) === 'assertion' ? args(document) : [document];
  if (!whole || (op(document) === 'assertion' && !thesis)) throw new Error('an assertion needs a configuration and a thesis');
  const reader = new Reader();
  reader.part(whole);
  const listed = ['claims', 'loci', 'explorations', 'measures', 'polygons', 'quantities'].flatMap((key) => list(`drawing1.${key}`));
  if (reader.declared.size + reader.given.length + listed.length > mostObjects) throw new Error(`it has more than ${mostObjects} objects, claims and measures`);
  const shown = thesis && reader.term(thesis);
  const claims = new Map([...list('drawing1.claims'), ...(shown ? [shown] : [])].map((claim) => [keyOf(claim), claim]));
  const hidden = list('drawing1.hidden').map(variable);
  const named = (/** @type {OM | undefined} */ t) => (t && variable(t)) ?? '';
  const [x = NaN, y = NaN, span = NaN] = list('drawing1.view').map(om.number);
  const drawing = settle({
    ...EMPTY,
    title: om.text(om.get(document, 'prover1.name')) ?? '',
    items: reader.items().map((item) => ({ ...item, hidden: hidden.includes(item.name) })),
    given: reader.given,
    claims: [...claims.values()],
    traces: [
      ...list('drawing1.loci').map(args).map(([point, mover]) => ({ point: named(point), mover: named(mover) })),
      ...list('drawing1.explorations').map(args).map(([claim, point]) => ({ point: named(point), thesis: claim })),
    ].filter((trace) => reader.declared.has(trace.point)),
  });
  const view = Number.isFinite(x + y + span) && span > 0 ? { x, y, span } : undefined;
  return { drawing: annotated(drawing, document), shown, view, notes: list('prover1.notes').flatMap((note) => om.text(note) ?? []) };
}

/** Collects the declarations of a configuration, wherever in it they stand. */
class Reader {
  /** @type {Map<string, Item>} */
  declared = new Map();
  /** @type {OM[]} */
  given = [];
  /** @type {OM[]} */
  setters = [];

  /** @param {OM} t */
  part(t) {
    if (op(t) === 'configuration') args(t).forEach((part) => this.part(part));
    else if (KINDS.has(om.head(t))) this.term(t);
    else this.given.push(...this.constraint(t));
  }

  /** @type {(t: OM) => OM[]} */
  constraint(t) {
    if (!op(t).startsWith('set_')) return [this.term(t)];
    this.setters.push(this.term(t));
    return [];
  }

  /** @type {(t: OM) => OM} The term with names in place of the declarations in it. */
  term(t) {
    const o = om.strip(t);
    const kind = KINDS.get(om.head(o));
    if (o.kind !== 'OMA') return o;
    if (!kind) return { ...o, arguments: o.arguments.map((arg) => this.term(arg)) };
    const name = o.arguments.length > 0 ? variable(o.arguments[0]) : undefined;
    if (name === undefined) throw new Error(`a ${kind} must be named by a variable`);
    const given = o.arguments.slice(1).flatMap((arg) => this.constraint(arg));
    const old = this.declared.get(name);
    if (old && old.kind !== kind) throw new Error(`${name} is declared twice`);
    this.declared.set(name, { name, kind, given: [...(old?.given ?? []), ...given], at: [] });
    return om.from(name);
  }

  items() {
    for (const [target, vector] of this.setters.map(args)) {
      const item = this.declared.get((target && variable(target)) ?? '');
      const at = args(vector).map((x) => valuesOf(x, () => undefined)[0]);
      if (!item || !at.every((x) => typeof x === 'number')) throw new Error('its coordinates are not all numbers, so it is not a drawing');
      if (item.kind === 'point' && at.length === 3) item.at = [at[0] / at[2], at[1] / at[2]];
      else item.at = item.kind === 'line' && at.length === 2 ? [...at, 1] : at;
      if (!item.at.every(Number.isFinite)) item.at = [];
    }
    return [...this.declared.values()];
  }
}

/** @type {(whole: OM) => Item[]} The objects of a configuration, not yet placed. */
export function itemsIn(whole) {
  const reader = new Reader();
  reader.part(whole);
  return reader.items();
}

/** @type {(figure: OM | undefined) => Map<string, number[]>} The positions in an answer of euclid1.draw. */
export function positionsIn(figure) {
  const rows = args(figure).map(args).map(([name, ...at]) => ({ name: variable(name) ?? '', at: at.map((x) => om.number(x) ?? NaN) }));
  return new Map(rows.filter(({ at }) => at.every(Number.isFinite)).map(({ name, at }) => [name, at]));
}
