// Carries out a command of the input line, such as `c = Circle(Midpoint(A, B), A)`.
import { om } from '../../omcas.js';
import { affineSum, leavesOf } from './affine.js';
import { commandNamed, COMMANDS } from './commands.js';
import { checkExistence, endsIn } from '../drawing/constructions.js';
import { messageOf } from '../dom.js';
import { hasFreedom } from '../drawing/drag.js';
import { add, find, freshName, isMakeshift, lookupIn, rename } from '../drawing/drawing.js';
import { valuesOf } from '../geometry/evaluate.js';
import { withMeasure } from '../figure/measures.js';
import { freePlaces } from '../drawing/pick.js';
import { pulled } from '../drawing/pull.js';
import { arithmetic, constantValue, Mistake } from './syntax.js';
import { args, isAngle, isJoin, namesIn, term, variable } from '../geometry/terms.js';
import { inWords } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Form, Value } from './commands.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Node } from './syntax.js' */
/** @import { Viewport } from '../figure/view.js' */
/** @typedef {{text: string, from: number, to: number}} Name What stands before the equals sign. */

const LETTERS = { point: 'P', line: 'L', circle: 'C', conic: 'Q', number: 'N', polygon: 'G', statement: 'B' };

/** @type {(drawing: Drawing, word: string) => string[] | undefined} The points whose names make a word like ABC, if there is one way. */
export function pointsIn(drawing, word) {
  /** @type {(rest: string) => string[][]} */
  const ways = (rest) => (rest ? drawing.items.flatMap(({ name, kind }) => (kind === 'point' && rest.startsWith(name) ? ways(rest.slice(name.length)).map((tail) => [name, ...tail]) : [])) : [[]]);
  const [way, another] = word.length <= 16 ? ways(word) : [];
  return way && !another && new Set(way).size === way.length ? way : undefined;
}

/** @type {(a: string, b: string) => number} The letters to add, drop or change to make one word of the other. */
function editDistance(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const letter of a) {
    const above = row;
    row = [above[0] + 1];
    for (let j = 1; j <= b.length; j++) row.push(Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(letter !== b[j - 1])));
  }
  return row[b.length];
}

/** @type {(word: string, from: number) => Mistake} It names the command that a misspelt word is meant to be. */
export function noSuchCommand(word, from) {
  const gaps = COMMANDS.map(({ name, aliases }) => Math.min(...[name, ...aliases].map((each) => editDistance(each.toLowerCase(), word.toLowerCase()))));
  const advice = Math.min(...gaps) <= Math.min(2, word.length / 3) ? `Did you mean ${COMMANDS[gaps.indexOf(Math.min(...gaps))].name}?` : 'Help lists the commands.';
  return new Mistake(`There is no command called ${word}. ${advice}`, { from, to: from + word.length });
}

class Interpreter {
  #port;

  /**
   * @param {Drawing} drawing It grows as commands inside others make objects.
   * @param {Viewport} port
   */
  constructor(drawing, port) {
    this.drawing = drawing;
    this.#port = port;
  }

  /** @type {(node: Node) => Value[]} Several, if a command has several results. */
  values(node) {
    const coordinates = this.coordinates(node);
    if (coordinates) return [this.#freePoint(coordinates)];
    if (node.type === 'name' && !/^(pi|π)$/.test(node.text)) return [this.#named(node)];
    if (node.type === 'call' && node.text.toLowerCase() !== 'sqrt') return this.#call(node);
    const points = [...new Set(leavesOf(node).filter(({ type }) => type === 'name').map(({ text }) => text))].filter((name) => find(this.drawing, name)?.kind === 'point');
    const stranger = points.length > 0 && leavesOf(node).find(({ type, text }) => type !== 'number' && !points.includes(text));
    if (stranger) throw new Mistake('Only points with a name, and fixed numbers, can stand in a sum of points.', stranger);
    return [points.length > 0 ? { sort: 'point', term: affineSum(node, points) } : { sort: 'number', term: this.#number(node) }];
  }

  /** @type {(node: Node) => number[] | undefined} Those of `(1, 2)` or `Point(1, 2)`. */
  coordinates(node) {
    if (node.type !== 'pair' && !(node.type === 'call' && /^point$/i.test(node.text) && node.parts.length === 2)) return undefined;
    if (node.parts.length !== 2) throw new Mistake('A point has two coordinates, like (1, 2).', node);
    return node.parts.map((part) => {
      const x = constantValue(this.#number(part));
      if (!(Math.abs(x) < 1e9)) throw new Mistake('A coordinate must be a fixed number, of less than a billion.', part);
      return x;
    });
  }

  /** @type {(at: number[], name?: string) => Value} */
  #freePoint([x, y], name) {
    const [drawing, given] = add(this.drawing, 'point', [], { x, y }, name);
    this.drawing = drawing;
    return { sort: 'point', term: om.from(given) };
  }

  /** @type {(node: Node) => OM} */
  #number(node) {
    return arithmetic(node, (operand) => {
      const [value] = this.#readings(this.#single(operand)).filter(({ letters }) => letters === 'N' || letters === 'A');
      if (!value) throw new Mistake('A number must stand here.', operand);
      return value.terms[0];
    });
  }

  /** @type {(node: Node) => Value} */
  #single(node) {
    const [value, other] = this.values(node);
    if (other) throw new Mistake('This has several results. Make them first, and then use one by its name.', node);
    return value;
  }

  /** @type {(node: Node) => Value} An object, a named quantity, or points run together. */
  #named(node) {
    const { drawing } = this;
    const [item, quantity, points] = [find(drawing, node.text), drawing.quantities.find(({ name }) => name === node.text), pointsIn(drawing, node.text)];
    // A segment that is called AB keeps that name when A is renamed, and another point may be A now.
    const outdated = item && points && item.given.some((t) => isJoin(t) && !points.every((name) => namesIn(t).includes(name)));
    if (item && !outdated) return { sort: item.kind, term: om.from(item.name) };
    if (quantity) return { sort: 'number', term: quantity.term };
    if (points && points.length > 2) return { sort: 'polygon', term: om.from(points) };
    if (points) return { sort: 'line', term: term('segment', ...points) };
    const meant = drawing.items.find(({ name }) => name.toLowerCase() === node.text.toLowerCase());
    throw new Mistake(`There is no object called ${node.text}.${meant ? ` Did you mean ${meant.name}?` : ''}`, node);
  }

  /** @type {(value: Value) => {letters: string, terms: OM[]}[]} What an argument can stand for, the plainest first. */
  #readings({ sort, term: t }) {
    const ends = sort === 'line' ? endsIn(this.drawing, t) : undefined;
    if (sort === 'polygon') return [{ letters: 'G', terms: [t] }, { letters: 'P'.repeat(args(t).length), terms: args(t) }];
    if (!ends) return [{ letters: isAngle(t) ? 'A' : LETTERS[sort], terms: [t] }];
    return [
      { letters: 'S', terms: [t] },
      { letters: 'L', terms: [term('line_through', ...ends)] }, { letters: 'N', terms: [term('distance', ...ends)] }, { letters: 'PP', terms: ends },
    ];
  }

  /** @type {(node: Node) => Value[]} */
  #call(node) {
    const command = commandNamed(node.text);
    if (!command) throw noSuchCommand(node.text, node.from);
    if (command.forms[0].sort === 'polygon') this.#inventCorners(node.parts);
    let lists = [{ letters: '', terms: /** @type {OM[]} */ ([]) }];
    for (const part of node.parts) {
      const readings = this.#readings(this.#single(part));
      lists = lists.flatMap((list) => readings.map(({ letters, terms }) => ({ letters: list.letters + letters, terms: [...list.terms, ...terms] }))).slice(0, 1024);
    }
    for (const { letters, terms } of lists) {
      const form = command.forms.find(({ takes }) => new RegExp(`^(${takes})$`).test(letters));
      if (form) return this.#apply(form, terms, node);
    }
    throw new Mistake(`These are not the arguments of ${command.usage}.`, { from: node.from + node.text.length, to: node.to });
  }

  /** @param {Node[]} parts The corners of a polygon need not exist yet. */
  #inventCorners(parts) {
    const missing = parts.filter(({ type, text }) => type === 'name' && /^\p{Lu}\P{Lu}*$|^\p{Ll}[\dʼ_]*$/u.test(text) && !find(this.drawing, text));
    const names = [...new Set(missing.map(({ text }) => text))].filter((name) => !this.drawing.quantities.some((quantity) => quantity.name === name));
    freePlaces(this.drawing, names.length, this.#port).forEach(({ x, y }, i) => this.#freePoint([x, y], names[i]));
  }

  /** @type {(form: Form, terms: OM[], node: Node) => Value[]} */
  #apply({ sort = 'point', gives, makes }, terms, node) {
    if (gives) return [{ sort, term: gives(...terms) }];
    try {
      const [drawing, names] = makes?.(this.drawing, terms, this.#port) ?? [this.drawing, []];
      this.drawing = drawing;
      return sort === 'polygon' ? [{ sort, term: om.from(names) }] : names.map((name) => ({ sort: find(drawing, name)?.kind ?? sort, term: om.from(name) }));
    } catch (error) {
      throw new Mistake(messageOf(error), node);
    }
  }
}

/** @type {(drawing: Drawing, name: Name, t: OM) => Drawing} */
const withQuantity = (drawing, { text }, t) => ({ ...drawing, quantities: [...drawing.quantities, { name: text, term: t }] });

/** @type {(before: Drawing, drawing: Drawing, results: Value[], name: Name | undefined) => {drawing: Drawing, note?: string}} Adds and names them. */
function kept(before, drawing, results, name) {
  const [{ sort, term: t }] = results;
  if (sort === 'number') return { drawing: withMeasure(name ? withQuantity(drawing, name, t) : drawing, t) };
  if (sort === 'polygon' || sort === 'statement') return { drawing, note: name && `A polygon goes by its corners, so it is not called ${name.text}.` };
  const [next, made] = variable(t) === undefined ? add(drawing, sort, [t]) : [drawing, ''];
  const all = made ? [made] : results.map((result) => variable(result.term) ?? '');
  const fresh = all.find((each) => !find(before, each) || (name && isMakeshift(each)));
  if (!fresh) return { drawing: next, note: `That is there already: ${all.map((each) => inWords(next, om.from(each))).join(', ')}.` };
  if (!name) return { drawing: next };
  // A command inside may have taken the name for an object of its own.
  const spare = freshName(next, find(next, name.text)?.kind ?? 'point');
  return { drawing: rename(fresh !== name.text && find(next, name.text) ? rename(next, name.text, spare) : next, fresh, name.text) };
}

/**
 * The drawing after a command, and the claim that it poses, if it is one. It throws a Mistake.
 * @type {(drawing: Drawing, node: Node, name: Name | undefined, port: Viewport) => {drawing: Drawing, claim?: OM, note?: string}}
 */
export function interpret(drawing, node, name, port) {
  const interpreter = new Interpreter(drawing, port);
  const old = find(drawing, name?.text);
  const at = interpreter.coordinates(node);
  if (old?.kind === 'point' && hasFreedom(old) && at) return { drawing: pulled(drawing, new Map([[old.name, at]])) };
  if (name && (old || drawing.quantities.some((quantity) => quantity.name === name.text))) {
    throw new Mistake(`The name ${name.text} is taken. Choose another, or delete ${name.text} first.`, name);
  }
  const results = interpreter.values(node);
  const [{ sort, term: t }] = results;
  if (sort === 'statement') return { drawing: interpreter.drawing, claim: t };
  try {
    if (sort === 'number' && !Number.isFinite(valuesOf(t, lookupIn(interpreter.drawing))[0])) throw new Error('That has no value in this position.');
    const outcome = kept(drawing, interpreter.drawing, results, name);
    checkExistence(drawing, outcome.drawing);
    return outcome;
  } catch (error) {
    throw new Mistake(messageOf(error), node);
  }
}
