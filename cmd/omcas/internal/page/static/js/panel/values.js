// The answer to a question for the values of a quantity.
import { om } from '../../omcas.js';
import { positionsIn } from '../files/document.js';
import { button, html } from '../dom.js';
import { formula } from '../notation/mathml.js';
import { args, op, subterms, term } from '../geometry/terms.js';

/** @import { Result } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @typedef {{text: string, number: Child, decimal: Child, figure: Map<string, number[]>}} End The figure is empty unless one attains it. */

/** @type {(result: Result) => (End | undefined)[][]} An end is undefined if there is no bound. */
function intervalsOf({ object }) {
  const degrees = om.get(object, 'prover1.degrees');
  return args(om.get(object, 'prover1.values')).map((interval) => args(interval).map((end) => {
    const [text, decimal] = [om.text(om.get(end, 'prover1.text')), om.number(om.get(end, 'prover1.decimal'))];
    if (text === undefined || decimal === undefined) return undefined;
    const rounded = `${Number(decimal.toPrecision(6))}${degrees ? '°' : ''}`;
    const figure = positionsIn(om.get(end, 'prover1.figure'));
    // The root of a polynomial says less to a reader than its digits.
    if (subterms(end).some((part) => op(part) === 'root_of')) return { text, figure, number: rounded.replace(/°?$/, '…$&'), decimal: `, which is ${text},` };
    return { text, figure, number: formula(degrees ? term('page.degrees', end) : end), decimal: !/^-?\d+$/.test(text) && ` ${/^[-\d/]+$/.test(text) && parseFloat(rounded) === decimal ? '=' : '≈'} ${rounded}` };
  }));
}

/** @type {(interval: (End | undefined)[]) => boolean} */
const isSingle = ([low, high]) => low !== undefined && low.text === high?.text;

/** @type {(result: Result) => Child} */
export function valuesHeadline(result) {
  const intervals = intervalsOf(result);
  const parts = intervals.map((interval, i) => {
    const [low, high] = interval;
    if (isSingle(interval)) return [i > 0 && ' or ', low?.number, intervals.length === 1 && typeof low?.number !== 'string' && low?.decimal];
    return [i > 0 ? ' or in ' : 'in ', html('span', { class: 'interval' }, low?.figure.size ? '[' : '(', low?.number ?? '−∞', ', ', high?.number ?? '∞', high?.figure.size ? ']' : ')')];
  });
  return [isSingle(intervals[0]) ? (intervals.length > 1 ? 'Either ' : 'Always ') : 'Any value ', parts];
}

/** @type {(result: Result, move?: (positions: Map<string, number[]>) => void) => Child} What happens at each end. `move` shows a figure. */
export function valuesInDetail(result, move) {
  const intervals = intervalsOf(result);
  const ends = intervals.flatMap((interval) => (isSingle(interval) ? interval.slice(0, 1) : interval)).flatMap((end) => end ?? []);
  if (intervals.length === 1 && isSingle(intervals[0]) && typeof ends[0].number !== 'string') return undefined;
  return ends.length > 0 && html('ul', { class: 'ends' }, ends.map(({ number, decimal, figure }) => html('li', {},
    html('span', {}, number, decimal, figure.size > 0 ? ' is reached.' : ' is approached, but never reached.'),
    move && figure.size > 0 && button('Show', () => move(figure), { title: 'Move the drawing to a figure with this value' }))));
}
