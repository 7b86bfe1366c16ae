// Claims that are formulas: their parts, and how they stand in a figure.
import { om } from '../../omcas.js';
import { lookupIn } from './drawing.js';
import { valuesOf } from '../geometry/evaluate.js';
import { measureText } from '../figure/measures.js';
import { isBroken } from '../geometry/residuals.js';
import { sizeOf } from '../geometry/solver.js';
import { args, conjuncts, keyOf, op, subterms, term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from './drawing.js' */

/** For each relation, the signs between its sides that satisfy it. */
const RELATIONS = new Map(Object.entries({ eq: '=', neq: '<>', lt: '<', leq: '<=', gt: '>', geq: '>=' }));
const MEASURE = /^(distance|unsigned_angle|area|perimeter|circumradius|inradius|radius_of)$/;

/** @type {(claim: OM) => OM} A claim without what it takes as given. */
export const thesisOf = (claim) => (op(claim) === 'implies' && args(claim).length === 2 ? args(claim)[1] : claim);

/** @type {(claim: OM) => OM[]} */
export const hypothesesOf = (claim) => (thesisOf(claim) === claim ? [] : conjuncts(args(claim)[0]));

/** @type {(terms: OM[]) => OM[]} */
export const distinct = (terms) => [...new Map(terms.map((t) => [keyOf(t), t])).values()];

/** @type {(hypotheses: OM[], thesis: OM) => OM} */
export function givenThat(hypotheses, thesis) {
  const all = distinct(hypotheses);
  return all.length === 0 ? thesis : term('logic1.implies', all.length === 1 ? all[0] : term('and', ...all), thesis);
}

/** @type {(drawing: Drawing, t: OM) => boolean} Whether a statement is seen to fail in a figure. */
export const failsIn = (drawing, t) => isBroken(term('and', t), lookupIn(drawing), sizeOf(drawing.items));

/** @type {(t: OM) => boolean} */
export const isMeasure = (t) => MEASURE.test(op(t));

/** @type {(t: OM) => boolean} */
const isQuantity = (t) => isMeasure(t) || om.number(t) !== undefined || (/^(arith1|transc1|nums1)\./.test(om.head(t)) && args(t).every(isQuantity));

/** @type {(t: OM) => boolean} Whether a statement relates quantities, or asks for one. */
export const isFormula = (t) => args(t).length === (op(t) === 'find' ? 1 : RELATIONS.has(op(t)) && 2) && args(t).every(isQuantity);

/** @type {(t: OM, pattern: RegExp) => boolean} Whether a term has a symbol whose name matches. */
export const uses = (t, pattern) => subterms(t).some((part) => pattern.test(op(part)));

/**
 * The values of a formula's sides in a figure, like '5.2 < 6.1', with the sign that is true there.
 * @type {(drawing: Drawing, t: OM) => {text: string, holds: boolean} | undefined} Undefined if a side has no value.
 */
export function comparison(drawing, t) {
  const texts = isFormula(t) ? args(t).map((side) => measureText(drawing, side)) : [];
  if (op(t) === 'find') return texts[0] ? { text: texts[0], holds: true } : undefined;
  if (texts.length !== 2 || texts.includes(undefined)) return undefined;
  const [x, y] = args(t).map((side) => Number(valuesOf(side, lookupIn(drawing))[0]));
  const sign = Math.abs(x - y) <= 1e-9 * Math.max(1, Math.abs(x), Math.abs(y)) ? '=' : x < y ? '<' : '>';
  return { text: `${texts[0]} ${sign !== '=' && texts[0] === texts[1] ? '≈' : sign} ${texts[1]}`, holds: RELATIONS.get(op(t))?.includes(sign) ?? false };
}
