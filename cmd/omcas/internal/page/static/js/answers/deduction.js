// Asks for a proof in steps of the claim that is shown.
import { om, OmcasError } from '../../omcas.js';
import { assertion, isMistake, itemsIn, positionsIn } from '../files/document.js';
import { add } from '../drawing/drawing.js';
import { outline } from '../input/formulas.js';
import { Job } from './job.js';
import { givenThat, hypothesesOf, thesisOf, uses } from '../drawing/relations.js';
import { exists } from '../geometry/shapes.js';
import { args, keyOf, op, term } from '../geometry/terms.js';
import { text } from '../notation/tex.js';
import { inWords, listed } from '../notation/words.js';

/** @import { Connection, OM, Result } from '../../omcas.js' */
/** @import { Drawing, Item } from '../drawing/drawing.js' */
/**
 * @typedef {object} Step One of the prover's or, with no number, the introduction of an auxiliary point.
 * @property {number} [number]
 * @property {string} words
 * @property {OM} statement
 * @property {string[]} points
 * @property {number[]} from The numbers of the steps that it rests on.
 * @property {Item[]} auxiliary The points that have been introduced so far.
 *
 * @typedef {object} Deduction
 * @property {Step[]} steps None if no proof was found.
 * @property {string} [failure] Why not.
 * @property {string} [convention] How to read its angles.
 * @property {string} [latex] The prover's, without its figure.
 * @property {boolean} [local] Whether it takes something from the figure, and so may not survive a drag.
 *
 * @typedef {{job: Job<Deduction>, positions: string, patient: boolean}} Search
 */

/** Milliseconds for a search that nobody asked for. */
const FIRST_SEARCH = 4000;
const SEARCHES_KEPT = 20;
export const OUT_OF_TIME = 'time ran out';

/** @type {(claim: OM) => boolean} Inequalities, areas and questions have no proofs in steps. */
export const canHaveSteps = (claim) => !uses(thesisOf(claim), /^(find|lt|leq|gt|geq|neq|area|is_inside|is_between|is_convex|is_acute)$/);

export class Deducer {
  #server;
  #changed;
  /** @type {Map<string, Search>} By the assertion without its coordinates, the oldest first. */
  #searches = new Map();
  /** @type {Search | undefined} That for the claim that is shown. */
  search;

  /**
   * @param {Connection} server
   * @param {() => void} changed
   */
  constructor(server, changed) {
    this.#server = server;
    this.#changed = changed;
  }

  /** @type {(drawing: Drawing, claim: OM | undefined, result: Result | undefined) => void} The result is the claim's verdict so far. */
  follow(drawing, claim, result) {
    const holds = result?.verdict === 'true' || (result?.verdict === 'true_on_parts' && result.onFigure !== false);
    const key = claim && holds && canHaveSteps(claim) ? keyOf(wholeAssertion(drawing, claim, false)) : '';
    for (const [other, { job }] of this.#searches) {
      if (other === key || (!job.busy && this.#searches.size <= SEARCHES_KEPT)) continue;
      job.stop();
      this.#searches.delete(other);
    }
    const old = this.#searches.get(key);
    const positions = JSON.stringify(drawing.items.map((item) => item.at.map((x) => x.toPrecision(8))));
    const stale = old?.positions !== positions && (old?.job.value?.local || result?.verdict !== 'true');
    this.search = old;
    if (!claim || !key || (old && !stale)) return;
    old?.job.stop();
    /** @type {Search} */
    const search = { positions, patient: old?.patient ?? false, job: new Job((signal) => deduce(this.#server, drawing, claim, signal, search.patient), this.#changed) };
    search.job.value = old?.job.value; // it stands in, so that the list does not blink after a drag
    this.#searches.set(key, this.search = search);
    void search.job.start();
  }

  /** Searches again, for as long as the prover allows. */
  persist() {
    if (!this.search) return;
    this.search.patient = true;
    void this.search.job.start();
    this.#changed();
  }
}

/**
 * With every object that exists, because one that the user added may be what the proof needs, and no auxiliary point may take its name.
 * @type {(drawing: Drawing, claim: OM, placed: boolean) => OM}
 */
const wholeAssertion = (drawing, claim, placed) => assertion(drawing, claim, placed, drawing.items.filter(({ shape }) => shape && exists(shape)).map(({ name }) => name));

/**
 * The rules speak of points. Lines are concurrent if the crossing of the first two, an auxiliary point, is on the others.
 * @type {(server: Connection, drawing: Drawing, claim: OM, signal: AbortSignal, patient: boolean) => Promise<Deduction>}
 */
async function deduceConcurrence(server, drawing, claim, signal, patient) {
  const [first, second, ...others] = args(thesisOf(claim));
  const crossing = term('intersection', first, second);
  const [extended, name] = add(drawing, 'point', [crossing]);
  const found = await deduce(server, extended, givenThat(hypothesesOf(claim), term('and', ...others.map((line) => term('incident', name, line)))), signal, patient);
  if (found.steps.length === 0) return found;
  const words = `Let ${name} be ${inWords(drawing, crossing)}. It is enough to show that it lies on ${listed(others.map((line) => inWords(drawing, line)))}.`;
  const steps = [{ words, statement: term('and', first, second), points: [name], from: [], auxiliary: [] }, ...found.steps];
  const added = extended.items.slice(drawing.items.length);
  return { ...found, steps: steps.map((step) => ({ ...step, auxiliary: [...added, ...step.auxiliary] })), latex: `${text(words)}\n${found.latex}` };
}

/** @type {(server: Connection, drawing: Drawing, claim: OM, signal: AbortSignal, patient: boolean) => Promise<Deduction>} */
async function deduce(server, drawing, claim, signal, patient) {
  if (op(thesisOf(claim)) === 'are_concurrent' && args(thesisOf(claim)).length > 2) return deduceConcurrence(server, drawing, claim, signal, patient);
  const question = om.attribute(wholeAssertion(drawing, claim, true), { 'prover1.deduce': true, 'prover1.typeset': true });
  let answer;
  try {
    answer = (await server.prove(question, { method: 'random', signal, timeout: patient ? undefined : FIRST_SEARCH })).object;
  } catch (error) {
    if (error instanceof OmcasError && error.symbol === 'moreerrors.limitation' && /time/.test(error.message)) return { steps: [], failure: OUT_OF_TIME };
    throw error;
  }
  const [clauses, preface] = ['auxiliary', 'preface'].map((key) => args(om.get(answer, `prover1.${key}`)).map((line) => om.text(line) ?? ''));
  const found = args(om.get(answer, 'prover1.steps'));
  const failure = found.length > 0 ? undefined : om.text(om.get(answer, 'prover1.no_steps')) ?? OUT_OF_TIME;
  const points = await auxiliaryPoints(server, drawing, clauses, positionsIn(om.get(answer, 'prover1.figure')), signal);
  const introductions = preface.splice(preface.length - clauses.length);
  const steps = withIntroductions(found, points, introductions);
  const local = [failure, ...steps.map((step) => step.words)].some((words) => words?.includes('figure')) || clauses.some((clause) => clause.includes('on_circ'));
  return { steps, failure, local, convention: preface[0], latex: om.text(om.get(answer, 'prover1.latex'))?.replace(/^.*?\\end\{center\}/s, '').trim() };
}

/** @type {(server: Connection, drawing: Drawing, clauses: string[], positions: Map<string, number[]>, signal: AbortSignal) => Promise<Item[]>} */
async function auxiliaryPoints(server, drawing, clauses, positions, signal) {
  if (clauses.length === 0) return [];
  const [problem] = await server.read([outline(drawing), ...clauses].join('; '), { goal: 'true', signal });
  // A clause with a name that the notation cannot hold leaves only the places.
  const defined = isMistake(problem) ? [] : itemsIn(args(problem)[0]);
  return clauses.map((clause) => clause.split(' ')[0])
    .map((name) => ({ name, kind: 'point', given: defined.find((item) => item.name === name)?.given ?? [], at: positions.get(name) ?? [] }));
}

/** @type {(found: OM[], points: Item[], introductions: string[]) => Step[]} A point is introduced just before it is needed. */
function withIntroductions(found, points, introductions) {
  let count = 0;
  return found.flatMap((object, i) => {
    const field = (/** @type {string} */ key) => om.get(object, `prover1.${key}`);
    const names = args(field('points')).flatMap((point) => om.text(point) ?? []);
    /** @type {Step[]} */
    const steps = [];
    for (const needed = points.findLastIndex(({ name }) => names.includes(name)); count <= needed; count++) {
      const { name, given } = points[count];
      steps.push({ words: introductions[count], statement: term('and', ...given), points: [name], from: [], auxiliary: points.slice(0, count + 1) });
    }
    const from = args(field('from')).flatMap((number) => om.number(number) ?? []);
    return [...steps, { number: i + 1, words: om.text(field('words')) ?? '', statement: om.strip(object), points: names, from, auxiliary: points.slice(0, count) }];
  });
}
