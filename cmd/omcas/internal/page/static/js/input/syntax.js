// Reads a line like `M = Midpoint(A, B)` as a tree, and numbers as exact terms.
import { om } from '../../omcas.js';
import { valuesOf } from '../geometry/evaluate.js';
import { args, isAngle, namesIn, op, term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/**
 * @typedef {object} Node
 * @property {'name' | 'number' | 'call' | 'pair' | 'operator'} type
 * @property {string} text The name, the digits or the operator.
 * @property {Node[]} parts
 * @property {number} from Where it starts in the line.
 * @property {number} to Where it ends.
 */

/** A mistake in a part of a line. */
export class Mistake extends Error {
  /**
   * @param {string} message
   * @param {{from: number, to: number}} place
   */
  constructor(message, { from, to }) {
    super(message);
    this.from = from;
    this.to = to;
  }
}

export const NAME = String.raw`\p{L}(?:[\p{L}\d'’′]|_\{\w+\}|_)*`;
const TOKEN = new RegExp(String.raw`${NAME}|\d+\.?\d*|\.\d+|\S`, 'gu');
const DEEPEST = 60;

/** @type {(typed: string) => string} OpenMath allows only letters in a name, and this prime is one. */
export const plainName = (typed) => typed.replace(/['’′]/g, 'ʼ').replace(/[{}]/g, '');

class Parser {
  #tokens;
  #next = 0;
  #depth = 0;

  /**
   * @param {string} line
   * @param {number} start
   */
  constructor(line, start) {
    const found = [...line.matchAll(TOKEN)].filter(({ index }) => index >= start);
    const plain = (/** @type {string} */ text) => ({ '−': '-', '·': '*', '×': '*' })[text] ?? text;
    this.#tokens = [...found.map(({ 0: text, index }) => ({ text: plain(text), from: index, to: index + text.length })), { text: '', from: line.length, to: line.length }];
  }

  get #token() {
    return this.#tokens[this.#next];
  }

  /** @type {(...texts: string[]) => string | undefined} */
  #accept(...texts) {
    return texts.includes(this.#token.text) ? this.#tokens[this.#next++].text : undefined;
  }

  /** @type {(type: Node['type'], text: string, parts: Node[], from: number) => Node} It ends at the last token taken. */
  #node(type, text, parts, from) {
    return { type, text, parts, from, to: this.#tokens[this.#next - 1].to };
  }

  /** @returns {Node} */
  whole() {
    const node = this.#sum();
    if (this.#token.text) throw new Mistake(`“${this.#token.text}” is not expected here.`, this.#token);
    return node;
  }

  /** @type {(operators: string[], operand: () => Node) => Node} */
  #chain(operators, operand) {
    let left = operand();
    for (let operator; (operator = this.#accept(...operators));) left = this.#node('operator', operator, [left, operand()], left.from);
    return left;
  }

  /** @returns {Node} */
  #sum() {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#signed()));
  }

  /** @returns {Node} */
  #signed() {
    const { from } = this.#token;
    if (++this.#depth > DEEPEST) throw new Mistake('This is nested too deeply.', this.#token);
    let node = this.#accept('-') ? this.#node('operator', '-', [this.#signed()], from) : this.#atom();
    if (this.#accept('°', 'deg')) node = this.#node('operator', '°', [node], from);
    else if (this.#accept('^')) node = this.#node('operator', '^', [node, this.#signed()], from);
    else if (node.type === 'number' && /^[\p{L}(]/u.test(this.#token.text)) node = this.#node('operator', '*', [node, this.#signed()], from);
    this.#depth--;
    return node;
  }

  /** @returns {Node} */
  #atom() {
    const { text, from } = this.#token;
    if (this.#accept('(')) {
      const parts = this.#list(')');
      return parts.length === 1 ? parts[0] : this.#node('pair', '', parts, from);
    }
    if (!/^(\p{L}|\.?\d)/u.test(text)) throw new Mistake(text ? `A name or a number must stand where “${text}” is.` : 'Something is missing at the end.', this.#token);
    this.#next++;
    if (/^[\d.]/.test(text)) return this.#node('number', text, [], from);
    const bracket = this.#accept('(', '[');
    return bracket ? this.#node('call', text, this.#list(bracket === '(' ? ')' : ']'), from) : this.#node('name', plainName(text), [], from);
  }

  /** @type {(close: string) => Node[]} */
  #list(close) {
    if (this.#accept(close)) return [];
    const parts = [this.#sum()];
    while (this.#accept(',')) parts.push(this.#sum());
    if (!this.#accept(close)) throw new Mistake(this.#token.text ? `A comma or “${close}” must stand before “${this.#token.text}”.` : `A “${close}” is missing.`, this.#token);
    return parts;
  }
}

/** @type {(line: string, start?: number) => Node} */
export const parse = (line, start = 0) => new Parser(line, start).whole();

const PI = om.symbol('nums1.pi');
const OPERATORS = new Map(Object.entries({ '+': 'plus', '-': 'minus', '*': 'times', '/': 'divide', '^': 'power' }));

/** @type {(degrees: OM) => OM} */
export const radians = (degrees) => term('divide', term('times', degrees, PI), 180);

/** @type {(node: Node, operand: (node: Node) => OM) => OM} A formula in which decimals are exact. `operand` reads what is no arithmetic. */
export function arithmetic(node, operand) {
  const { type, text, parts } = node;
  const inside = () => parts.map((part) => arithmetic(part, operand));
  if (type === 'number') {
    const [whole, decimals = ''] = text.split('.');
    const [above, below] = [BigInt(whole + decimals), 10n ** BigInt(decimals.length)].map((n) => om.from(n <= Number.MAX_SAFE_INTEGER ? Number(n) : n));
    return decimals ? term('divide', above, below) : above;
  }
  if (type === 'name' && /^(pi|π)$/.test(text)) return PI;
  if (type === 'call' && text.toLowerCase() === 'sqrt' && parts.length === 1) return term('root', ...inside(), 2);
  if (type !== 'operator') return operand(node);
  return text === '°' ? radians(inside()[0]) : term(parts.length === 1 ? 'unary_minus' : OPERATORS.get(text) ?? '', ...inside());
}

/** @type {(t: OM) => number} The value of a formula that names no object; NaN for any other. */
export function constantValue(t) {
  const [value] = namesIn(t).length === 0 ? valuesOf(t, () => undefined) : [];
  return typeof value === 'number' ? value : NaN;
}

/** @type {(t: OM) => OM} An angle that the prover can turn by. A plain number is in degrees, and three points turn from the first arm to the second. */
export function turnBy(t) {
  const halves = (constantValue(isAngle(t) ? t : radians(t)) * 360) / Math.PI;
  if (op(t) === 'unsigned_angle') return term('angle', term('corner', ...args(t)));
  if (namesIn(t).length > 0) throw new Error('The angle must be a number, or one like Angle(A, B, C).');
  if (!(Math.abs(halves - Math.round(halves)) < 1e-9 && Math.abs(halves) < 1e6)) throw new Error('The angle must be a multiple of half a degree.');
  return radians(Math.round(halves) % 2 === 0 ? om.from(Math.round(halves) / 2) : term('divide', Math.round(halves), 2));
}

/** @type {(text: string, sort: 'angle' | 'number') => OM} The number in a tool's field. */
export function constantIn(text, sort) {
  const refuse = () => {
    throw new Error(`“${text}” is not ${sort === 'angle' ? 'an angle in degrees' : 'a ratio like 2, -1 or 1/3'}.`);
  };
  let t;
  try {
    t = arithmetic(parse(text.replace(',', '.')), refuse);
  } catch {
    return refuse();
  }
  return sort === 'angle' ? turnBy(t) : isAngle(t) || !Number.isFinite(1 / constantValue(t) + constantValue(t)) ? refuse() : t;
}
