// Statements as a textbook sets them: formulas in MathML with the names that `let` gave, and the rest in words.
import { om } from '../../omcas.js';
import { formula } from './mathml.js';
import { hypothesesOf, isFormula } from '../drawing/relations.js';
import { args, conjuncts, keyOf, namesIn, op, term } from '../geometry/terms.js';
import { inWords, readable } from './words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Drawing } from '../drawing/drawing.js' */

/** @type {(t: OM, quantities: Drawing['quantities']) => OM} A name for a constant is not put back, since any 2 might be taken for it. */
function withNames(t, quantities) {
  const named = quantities.find((q) => keyOf(q.term) === keyOf(t) && namesIn(t).length > 0);
  if (named) return om.from(named.name);
  return t.kind === 'OMA' ? { ...t, arguments: args(t).map((arg) => withNames(arg, quantities)) } : t;
}

/** @type {(drawing: Drawing, t: OM) => Child} */
export function inNotation(drawing, t) {
  if (!conjuncts(t).some(isFormula)) return inWords(drawing, t);
  return conjuncts(t).map((part, i, all) => {
    const [left, right] = args(part);
    if (!isFormula(part)) return [i > 0 && ' and ', inWords(drawing, part)];
    // In a chain like 1 < x < 2, a side that was just written is left blank.
    const chained = i > 0 && isFormula(all[i - 1]) && args(all[i - 1]).slice(1).some((side) => keyOf(side) === keyOf(left));
    return [i > 0 && !chained && ' and ', formula(readable(drawing, withNames(chained ? om.apply(om.head(part), '', right) : part, drawing.quantities)))];
  });
}

/** @type {(drawing: Drawing, index: number) => Child} In terms of the names before it. */
export function definitionOfQuantity(drawing, index) {
  const { name, term: value } = drawing.quantities[index];
  return formula(term('eq', name, readable(drawing, withNames(value, drawing.quantities.slice(0, index)))));
}

/** @type {(claim: OM) => OM[]} What a claim takes as given, but for the denials, which the prover lists among its conditions. */
export const ownHypotheses = (claim) => hypothesesOf(claim).filter((t) => op(t) !== 'not');

/** @type {(drawing: Drawing, claim: OM) => OM[]} */
export const statementsGiven = (drawing, claim) => [...drawing.given, ...ownHypotheses(claim)];
