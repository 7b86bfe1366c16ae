// Formulas in the browser's own MathML: from OpenMath objects, and from the polynomials of a certificate.
import { om } from '../../omcas.js';
import { html, mathml } from '../dom.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */

const [LOGIC, RELATION, SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4, 5, 6];
/** A browser takes seconds to lay out much more than this many parts. */
const MOST_PARTS = 4000;

/** @type {Map<string, [string, number]>} */
const INFIX = new Map(Object.entries(/** @type {Record<string, [string, number]>} */ ({
  'logic1.implies': ['⇒', LOGIC], 'logic1.equivalent': ['⇔', LOGIC], 'logic1.and': ['∧', LOGIC], 'logic1.or': ['∨', LOGIC],
  'relation1.eq': ['=', RELATION], 'relation1.neq': ['≠', RELATION], 'relation1.lt': ['<', RELATION], 'relation1.gt': ['>', RELATION],
  'relation1.leq': ['≤', RELATION], 'relation1.geq': ['≥', RELATION], 'set1.in': ['∈', RELATION],
})));
const CONSTANTS = new Map(Object.entries({
  'nums1.pi': 'π', 'nums1.infinity': '∞', 'set1.emptyset': '∅', 'quant1.forall': '∀', 'quant1.exists': '∃', 'fns1.lambda': 'λ', 'plangeo3.radius_of': 'radius',
}));
const FENCES = new Map(Object.entries({ 'list1.list': '[]', 'set1.set': '{}', 'linalg2.vector': '()', 'arith1.abs': '||' }));
/** What stands before and after the points of a measure. */
const MEASURES = new Map(Object.entries({ 'plangeo3.distance': '', 'euclid1.unsigned_angle': '∠', 'euclid1.area': '[]' }));

/** @type {(tag: string) => (...children: Child[]) => Element} */
const tagged = (tag) => (...children) => mathml(tag, {}, children);
const [row, mi, mn, mo] = ['mrow', 'mi', 'mn', 'mo'].map(tagged);
/** @type {(sign: string) => Element} */
const infix = (sign) => mathml('mo', { form: 'infix' }, sign);
/** @type {(fence: string, ...children: Child[]) => Element} */
function fenced(fence, ...children) {
  const inside = row(children);
  // A bracket that may stretch is set wider, even if it need not.
  const [open, close] = [...fence].map((sign) => mathml('mo', { stretchy: String(Boolean(inside.querySelector('mfrac, mtable'))), lspace: 0, rspace: 0 }, sign));
  return row(open, inside, close);
}
/** @type {(parts: Child[], separator: () => Child) => Child[]} */
const separated = (parts, separator) => parts.map((part, i) => [i > 0 && separator(), part]);

/** @type {(name: string) => Element} x1 and A_x have subscripts. */
function identifier(name) {
  if (/.['ʼ]$/.test(name)) return mathml('msup', {}, identifier(name.slice(0, -1)), mi('′'));
  const [, stem, named, numbered] = /^(.+?)(?:_(.+)|(\d+))?$/su.exec(name) ?? [];
  return named || numbered ? mathml('msub', {}, mi(stem), named ? mi(named) : mn(numbered)) : mi(name);
}

/** @type {(o: OM) => number} */
const size = (o) => (o.kind === 'OMBIND' || o.kind === 'OMATTR' ? size(o.object) : om.args(o).reduce((sum, arg) => sum + size(arg), 1));

/** @type {(o: OM) => Child} Browsers do not break formulas, so each term of the outermost sum is a formula of its own. */
export function formula(o) {
  if (size(o) > MOST_PARTS) return `(a formula of ${size(o)} parts, too long to show)`;
  return pieces(om.strip(o)).map((piece) => [mathml('math', {}, piece), html('wbr')]);
}

/** @type {(o: OM) => Child[]} */
function pieces(o) {
  const [sign, level] = INFIX.get(om.head(o)) ?? [];
  const [first, second, more] = om.args(o).map(om.strip);
  if (sign && level === RELATION && second && !more) return [...pieces(first), ...pieces(second).map((piece, i) => [i === 0 && infix(sign), piece])];
  if (om.head(o) === 'euclid1.find' && first) return [...pieces(first), [infix('='), mi('?')]];
  if (om.head(o) === 'list1.list' && first) return [mo('['), ...om.args(o).flatMap((item, i) => [...(i > 0 ? [infix(',')] : []), ...pieces(om.strip(item))]), mo(']')];
  if (om.head(o) === 'arith1.minus' && second) return [...pieces(first), [infix('−'), at(second, PRODUCT)]];
  return om.head(o) === 'arith1.plus' && second ? [...pieces(first), ...terms(o).slice(1)] : [at(o, 0)];
}

/** @type {(o: OM) => OM | undefined} What a term is the negative of, if it begins with a minus sign. */
function negated(o) {
  const [first, ...rest] = om.args(o);
  if (om.head(o) === 'arith1.unary_minus') return first;
  if (o.kind === 'OMI' && Number(om.number(o)) < 0) return om.from(-BigInt(o.integer ?? o.decimal ?? 0));
  if (o.kind === 'OMF' && o.float && o.float < 0) return { kind: 'OMF', float: -o.float };
  const positive = first && ['arith1.times', 'arith1.divide', 'nums1.rational'].includes(om.head(o)) ? negated(first) : undefined;
  return positive && om.apply(om.head(o), positive, ...rest);
}

/** @type {(sum: OM) => Child[]} */
const terms = (sum) => om.args(sum).map((t, i) => (i === 0 ? at(t, SUM) : [infix(negated(t) ? '−' : '+'), at(negated(t) ?? t, PRODUCT)]));

/** @type {(o: OM, least: number) => Element} In brackets if it binds less tightly than it must. */
function at(o, least) {
  const [element, level] = layout(om.strip(o));
  return level < least ? fenced('()', element) : element;
}

/** @type {(o: OM) => [Element, number]} */
function layout(o) {
  const positive = negated(o);
  if (positive) return [row(mo('−'), at(positive, PRODUCT)), SUM];
  switch (o.kind) {
    case 'OMV': return [identifier(o.name), ATOM];
    case 'OMI': return [mn(String(o.integer ?? o.decimal)), ATOM];
    case 'OMF': return [mn(String(o.float ?? `0x${o.hexadecimal}`)), ATOM];
    case 'OMS': return [mi(CONSTANTS.get(om.head(o)) ?? o.name), ATOM];
    case 'OMSTR': return [mathml('mtext', {}, `“${o.string}”`), ATOM];
    case 'OMBIND': return [row(at(o.binder, ATOM), separated(o.variables.map((v) => at(v, 0)), () => mo(',')), infix('.'), at(o.object, 0)), 0];
    case 'OMA': return applied(o) ?? [row(at(o.applicant, ATOM), fenced('()', listOf(o.arguments))), ATOM];
    case 'OME': return [row(at(o.error, ATOM), fenced('()', listOf(o.arguments))), ATOM];
  }
  return [mathml('mtext', {}, o.kind), ATOM];
}

/** @type {(items: OM[]) => Child} */
const listOf = (items) => separated(items.map((item) => at(item, 0)), () => mo(','));

/** @type {(o: OM) => [Element, number] | undefined} The usual notation for a symbol, if it has one. */
function applied(o) {
  const [head, args] = [om.head(o), om.args(o)];
  const [a, b] = args;
  const [operator, fence] = [INFIX.get(head), FENCES.get(head)];
  const measure = MEASURES.get(head);
  if (measure !== undefined) return [row(measure[0] && mi(measure[0]), pointNames(args), measure[1] && mi(measure[1])), ATOM];
  if (head === 'page.degrees') return [row(at(a, ATOM), mi('°')), POWER]; // a symbol for display only
  if (fence) return [fenced(fence, listOf(args)), ATOM];
  if (head === 'linalg2.matrix') return [fenced('()', tagged('mtable')(args.map((r) => tagged('mtr')(om.args(r).map((x) => tagged('mtd')(at(x, 0))))))), ATOM];
  if (!b) return head === 'poly.factored' && a ? layout(om.strip(a)) : undefined;
  if (operator) return [row(separated(args.map((arg) => at(arg, operator[1] + 1)), () => infix(operator[0]))), operator[1]];
  switch (head) {
    case 'arith1.plus': return [row(terms(o)), SUM];
    case 'arith1.minus': return [row(at(a, SUM), infix('−'), at(b, PRODUCT)), SUM];
    case 'arith1.times': case 'poly.factored': return [row(args.map((arg, i) => [i > 0 && (beginsWithNumber(arg) || (hasMeasure(arg) && om.number(args[i - 1]) === undefined) ? infix('·') : thinSpace()), at(arg, PRODUCT)])), PRODUCT];
    case 'arith1.divide': case 'nums1.rational': return [mathml('mfrac', {}, at(a, 0), at(b, 0)), PRODUCT];
    case 'arith1.power': case 'poly.power': return om.number(b) === 1 ? layout(om.strip(a)) : [mathml('msup', {}, at(a, ATOM), at(b, 0)), POWER];
    case 'arith1.root': return [om.number(b) === 2 ? mathml('msqrt', {}, at(a, 0)) : mathml('mroot', {}, at(a, 0), at(b, 0)), POWER];
  }
  return undefined;
}

/** @type {(o: OM) => boolean} */
const hasMeasure = (o) => MEASURES.has(om.head(o)) || om.args(o).some(hasMeasure);

/** @type {(points: OM[]) => Child} ABC, or (Foot, Top) where that would be ambiguous. */
const pointNames = (points) => (points.every((p) => isShortName(om.text(p) ?? '')) ? points.map((p) => at(p, 0)) : fenced('()', listOf(points)));

/** @type {(name: string) => boolean} Whether it can be run together with others. */
export const isShortName = (name) => /^.[\d_'ʼ]*$/u.test(name);

const thinSpace = () => mathml('mspace', { width: '0.08em' });

/** @type {(o: OM) => boolean} */
const beginsWithNumber = (o) => om.number(o) !== undefined || (/\.(power|times|divide)$/.test(om.head(o)) && om.args(o).slice(0, 1).some(beginsWithNumber));

/** @type {(text: string) => Child} A formula written like `3*x^2 - #4 != 0`, where #4 cites a line. */
export function writtenFormula(text) {
  const signs = new Map(Object.entries({ '!=': '≠', '<=': '≤', '>=': '≥', '-': '−' }));
  /** @type {Element[][]} */
  const chunks = [[]];
  let previous = '';
  for (const [token] of text.matchAll(/\^-?\d+|#\d+|(?<=-)1\*|\d+|[\p{L}@][\p{L}\d_']*|[!<>]=|\S/gu)) {
    const binary = /^([-+=<>]|[!<>]=)$/.test(token) && !/^([(=<>]|[!<>]=|)$/.test(previous);
    if (binary) chunks.push([]);
    const chunk = chunks[chunks.length - 1];
    if (token[0] === '^') chunk.push(mathml('msup', {}, chunk.pop() ?? row(), mn(token.slice(1).replace('-', '−'))));
    else if (token[0] === '#') chunk.push(mathml('mtext', { class: 'citation' }, `[${token.slice(1)}]`));
    else if (token.endsWith('*')) chunk.push(thinSpace()); // or the 1 of -1*x
    else if (/^\d/.test(token)) chunk.push(...(previous.endsWith('*') ? [infix('·')] : []), mn(token));
    else if (/^[\p{L}@]/u.test(token)) chunk.push(identifier(token));
    else chunk.push(binary ? infix(signs.get(token) ?? token) : mi(signs.get(token) ?? token)); // a bracket may be closed in another chunk
    previous = token;
  }
  return chunks.map((chunk) => [mathml('math', {}, chunk), html('wbr')]);
}
