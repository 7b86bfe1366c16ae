// A proof for a reader: the working, and the certificate with its rules in words.
import { om } from '../../omcas.js';
import { button, download, html, showDialog } from '../dom.js';
import { writtenFormula } from '../notation/mathml.js';

/** @import { Result } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */

const MOST_LINES = 300;
const LONGEST_FORMULA = 400;

const RULES = new Map(Object.entries({
  given: 'hypothesis', show: 'to be shown', define: 'abbreviation', condition: 'non-degeneracy condition', assume: 'in this case',
  from: 'from', cancel: 'cancelling', root: 'taking the root of degree', divides: 'it divides', cofactor: 'with cofactor',
  invertible: 'invertible modulo', cases: 'by the cases', branch: 'on the branch of figure', near: 'not zero at figure',
  solves: 'solving', rewrites: 'by substitution', with: 'using',
  change: 'new parameters', nonzero: 'is not zero, by the product', zero: 'is zero, so no figure is in this case',
  unmet: 'is not met, so no figure is in this case', negative: 'no figure has the signs of',
}));

/** @type {(text: string) => Child} */
function shortened(text) {
  return text.length > LONGEST_FORMULA ? [writtenFormula(text.slice(0, LONGEST_FORMULA).replace(/[-+][^-+]*$/, '')), ` … (${text.length} characters)`] : writtenFormula(text);
}

/** @type {(clause: string, i: number) => Child} */
function rule(clause, i) {
  const [, word, rest] = /^\s*(\S*)\s*(.*)$/s.exec(clause) ?? [];
  return [i > 0 && ', ', RULES.get(word) ?? word, rest && [' ', shortened(rest)]];
}

/** @type {(line: string) => Child} */
function certificateRow(line) {
  const [, event, step] = /^\s*#(\d+) (.*)$/s.exec(line) ?? [];
  if (event) return html('tr', {}, html('th', { scope: 'row' }, `[${event}]`), html('td', { colspan: 2 }, rule(step, 0)));
  const [, number, body] = /^(\d+)\. (.*)$/s.exec(line) ?? [];
  if (!number) return html('tr', { class: 'heading' }, html('td'), html('td', { colspan: 2 }, line.startsWith('at ') ? shortened(line.slice(3)) : line.replace(/^note /, '').slice(0, 2000)));
  const [statement, ...clauses] = body.split(';');
  return html('tr', {}, html('th', { scope: 'row' }, `[${number}]`), html('td', {}, shortened(statement)), html('td', { class: 'rule' }, clauses.map(rule)));
}

/** @type {(line: string) => Child} */
function workingLine(line) {
  const isFormula = /^\s+\S+ = /.test(line) && !/\p{L}{2,} |\d terms/u.test(line);
  return html('p', { class: /^\s/.test(line) && 'indented' }, isFormula ? shortened(line) : line.slice(0, 2000));
}

/** @type {(title: string, result: Pick<Result, 'certificate' | 'conditions' | 'object'>) => void} */
export function showProof(title, result) {
  const strings = (/** @type {string} */ key) => om.args(om.get(result.object, key)).map((item) => om.text(item) ?? '');
  const [notes, working] = [strings('prover1.notes'), strings('prover1.explanation')];
  const lines = (result.certificate ?? '').split('\n').filter((line) => line.trim() && !/^(omcas certificate|theorem)\b/.test(line) && !notes.includes(line.replace(/^note /, '')));
  /** @type {(heading: string, present: unknown[], ...children: Child[]) => Child} */
  const section = (heading, present, ...children) => present.length > 0 && [html('h3', {}, heading), children];
  /** @type {(all: string[]) => Child} */
  const rest = (all) => all.length > MOST_LINES && html('p', { class: 'muted' }, `… and ${all.length - MOST_LINES} more lines.`);
  showDialog('proof', title, [
    section('Provided that', result.conditions, html('ul', {}, result.conditions.map((text) => html('li', {}, text)))),
    section('Set-up', notes, notes.map((note) => html('p', {}, note))),
    section('Working', working, working.slice(0, MOST_LINES).map(workingLine), rest(working)),
    section('Certificate', lines,
      html('p', { class: 'muted' }, 'It begins with the statement, and the checker has verified every line of the proof that follows. ',
        'Download it to check it again with ', html('code', {}, 'omcas check'), '.'),
      html('table', {}, lines.slice(0, MOST_LINES).map(certificateRow)), rest(lines)),
  ], result.certificate && button('Download', () => download(title, 'cert', result.certificate ?? ''), { class: 'primary' }));
}
