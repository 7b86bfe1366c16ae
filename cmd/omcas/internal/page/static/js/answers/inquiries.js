// Keeps the server's answers in step with the drawing: asks what is new, and cancels what no longer matters.
import { om } from '../../omcas.js';
import { Deducer } from './deduction.js';
import { assertion, configuration, partFor, positionsIn } from '../files/document.js';
import { moveTo, namesOfTrace } from '../drawing/drawing.js';
import { Job, runInTurn } from './job.js';
import { point } from '../geometry/shapes.js';
import { args, keyOf, namesIn, term } from '../geometry/terms.js';
import { traceKey } from '../tools/tools.js';
import { inWords } from '../notation/words.js';

/** @import { Connection, OM, Result } from '../../omcas.js' */
/** @import { Drawing, Trace } from '../drawing/drawing.js' */
/** @import { Point } from '../geometry/shapes.js' */
/** @import { Store } from '../store.js' */
/**
 * @typedef {object} Proof
 * @property {Job<Result>} job
 * @property {string} positions Where the objects were when it was asked.
 * @property {Job<Result[]>} [refutations] Random figures for a false claim, of which the plainest is shown.
 *
 * @typedef {object} Part A curve of a locus, or an isolated point.
 * @property {string} description
 * @property {OM} [polynomial] Exact, for the reader.
 * @property {OM[]} pieces Those of its real factors that belong to the locus, for the picture.
 * @property {boolean} partial Whether the claim fails on an arc of it.
 * @property {Point} place Not finite for a curve.
 *
 * @typedef {{job?: Job<OM>, parts: Part[], words?: string, region: boolean}} Answer To a locus or an exploration.
 * @typedef {(signal: AbortSignal, provisional: (value: OM) => void) => Promise<OM>} Ask
 * @typedef {{request: string, job: Job<OM>, dragged: boolean}} Follower An answer that depends on the positions, and whether a drag asked for it.
 */

/** Proofs at a time. More would only queue in the server, in front of the user's next question. */
const CLAIMS_AT_ONCE = 3;
const FACTS_AT_ONCE = 1;
const REFUTATIONS = 5;

/** It fires `change` when an answer arrives. */
export class Inquiries extends EventTarget {
  #store;
  #server;
  /** @type {Map<string, Proof>} By the assertion without its coordinates. */
  #proofs = new Map();
  /** @type {Map<string, Proof>} The same, by the thesis. */
  #byThesis = new Map();
  /** @type {Map<string, Follower>} */
  #followers = new Map();
  /** @type {WeakSet<Job<OM>>} */
  #applied = new WeakSet();

  /**
   * @param {Store} store
   * @param {Connection} server
   */
  constructor(store, server) {
    super();
    this.#store = store;
    this.#server = server;
    this.deducer = new Deducer(server, this.changed);
    store.addEventListener('change', () => this.#sync());
    store.addEventListener('paint', () => store.dragging && this.#follow());
    server.addEventListener('state', () => server.state === 'open' && this.#retry());
    this.#sync();
  }

  changed = () => {
    this.#placeRemote();
    this.#sync();
    this.dispatchEvent(new Event('change'));
  };

  /** @type {(thesis: OM) => Proof | undefined} */
  proofOf(thesis) {
    return this.#byThesis.get(keyOf(thesis));
  }

  /** @type {(trace: Trace) => Answer} */
  curveOf(trace) {
    const job = this.#followers.get(traceKey(trace))?.job;
    const get = (/** @type {string} */ key) => (job?.value && (job.state !== 'failed' || job.provisional) ? om.get(job.value, `discovery1.${key}`) : undefined);
    const isTrue = (/** @type {OM | undefined} */ o) => o !== undefined && om.head(o) === 'logic1.true';
    const [curves, pieces, partial, points] = ['curves', 'pieces', 'partial', 'points'].map((key) => args(get(key)));
    const parts = args(get('descriptions')).map((text, i) => {
      const [x = NaN, y = NaN] = args(points[i - curves.length]).map(om.number);
      return { description: om.text(text) ?? '', polynomial: curves.at(i), pieces: args(pieces[i]), partial: isTrue(partial[i]), place: point(x, y) };
    });
    return { job, parts, words: om.text(get('words')), region: isTrue(get('region')) };
  }

  /** Its value is the list of facts. */
  get discovery() {
    return this.#followers.get('discover')?.job;
  }

  /** Why the server cannot place the objects that the page cannot, or ''. */
  get placingError() {
    return this.#followers.get('draw')?.job.error ?? '';
  }

  get facts() {
    return this.discovery?.state === 'done' ? args(this.discovery.value).map(om.strip) : [];
  }

  #retry() {
    for (const { job } of [...this.#proofs.values(), ...this.#followers.values(), ...(this.deducer.search ? [this.deducer.search] : [])]) {
      if (job.transient) void job.start();
    }
    this.changed();
  }

  #sync() {
    this.#follow();
    if (this.#store.dragging) return;
    const old = this.#proofs;
    this.#proofs = new Map();
    this.#byThesis = new Map();
    const [claims, facts] = [this.#store.drawing.claims, this.facts].map((theses) => theses.map((thesis) => this.#prove(thesis, old).job));
    for (const [key, proof] of old) {
      if (this.#proofs.get(key) !== proof) [proof.job, proof.refutations].forEach((job) => job?.stop());
    }
    runInTurn(claims, CLAIMS_AT_ONCE);
    runInTurn(facts, FACTS_AT_ONCE);
    const { drawing, shown } = this.#store;
    this.deducer.follow(drawing, shown, shown && this.proofOf(shown)?.job.value);
  }

  /** @type {(thesis: OM, old: Map<string, Proof>) => Proof} */
  #prove(thesis, old) {
    const { drawing } = this.#store;
    const general = assertion(drawing, thesis, false);
    const key = keyOf(general);
    const positions = JSON.stringify(partFor(drawing, namesIn(thesis)).items.map((item) => item.at.map((x) => x.toPrecision(8))));
    let proof = this.#proofs.get(key) ?? old.get(key);
    // Only a verdict that is true on parts can change with the positions.
    if (!proof || (proof.positions !== positions && proof.job.value?.verdict === 'true_on_parts')) {
      const placed = om.attribute(assertion(drawing, thesis), { 'prover1.name': om.string(inWords(drawing, thesis)) });
      proof = { positions, job: new Job((signal, onProvisional) => this.#server.prove(placed, { signal, onProvisional, explain: true }), this.changed) };
    }
    if (proof.job.value?.verdict === 'false' && proof.job.value.method !== 'inequality' && !proof.refutations) {
      // The drawing itself may be so near a special case that the claim looks true in it.
      const refute = (/** @type {AbortSignal} */ signal) => this.#server.prove(general, { signal, method: 'random' });
      proof.refutations = new Job((signal) => Promise.all(Array.from({ length: REFUTATIONS }, () => refute(signal))), this.changed);
      void proof.refutations.start();
    }
    this.#proofs.set(key, proof);
    this.#byThesis.set(keyOf(thesis), proof);
    return proof;
  }

  /** During a drag each follower has one call under way, and asks again for the latest position when that returns. */
  #follow() {
    const { drawing, dragging, discovering, minorFacts } = this.#store;
    /** @type {(call: OM) => Ask} */
    const evaluating = (call) => (signal) => this.#server.evaluate(call, { signal });
    /** @type {Map<string, [request: string, ask: Ask]>} */
    const wanted = new Map(drawing.traces.map((trace) => [traceKey(trace), this.#curveQuestion(trace)]));
    if (discovering && drawing.items.length > 0) {
      wanted.set('discover', [keyOf(configuration(drawing, false)) + minorFacts, evaluating(discoverCall(drawing, minorFacts))]);
    }
    if (drawing.items.some((item) => item.role === 'remote')) {
      const movable = drawing.items.map((item) => (item.role === 'free' ? item.at : item.choice ?? item.name));
      wanted.set('draw', [JSON.stringify(movable), evaluating(term('draw', configuration(drawing)))]);
    }
    for (const [name, { job }] of this.#followers) {
      if (wanted.has(name)) continue;
      job.stop();
      this.#followers.delete(name);
    }
    for (const [name, [request, ask]] of wanted) {
      const old = this.#followers.get(name);
      if (old?.request === request || (dragging && old?.dragged && old.job.busy)) continue;
      old?.job.stop();
      const job = new Job(ask, this.changed);
      job.value = old?.job.state === 'failed' ? undefined : old?.job.value;
      this.#followers.set(name, { request, job, dragged: dragging });
      void job.start();
    }
  }

  /** @type {(trace: Trace) => [request: string, ask: Ask]} The curve comes first, and its certificates only when nothing is dragged. */
  #curveQuestion(trace) {
    const { drawing, dragging } = this.#store;
    const quick = curveCall(drawing, trace, 'random');
    return [keyOf(quick) + dragging, async (signal, provisional) => {
      const curve = await this.#server.evaluate(quick, { signal });
      if (dragging) return curve;
      provisional(curve);
      return this.#server.evaluate(curveCall(drawing, trace, 'auto'), { signal });
    }];
  }

  #placeRemote() {
    const job = this.#followers.get('draw')?.job;
    if (job?.state !== 'done' || this.#applied.has(job)) return;
    this.#applied.add(job);
    const { drawing } = this.#store;
    const positions = positionsIn(job.value);
    for (const item of drawing.items) if (item.role !== 'remote') positions.delete(item.name);
    this.#store.paint({ drawing: moveTo(drawing, positions) });
  }
}

/** @type {(drawing: Drawing, trace: Trace, method: string) => OM} The locus of a line or a circle is its envelope. */
function curveCall(drawing, trace, method) {
  const { point: traced, mover = '', thesis } = trace;
  const options = { 'prover1.method': om.string(method) };
  if (thesis) return om.apply('directives1.explore', om.attribute(assertion(drawing, thesis), options), traced);
  return om.apply('discovery1.locus', om.attribute(configuration(partFor(drawing, namesOfTrace(trace))), options), traced, mover);
}

/** @type {(drawing: Drawing, all: boolean) => OM} */
function discoverCall(drawing, all) {
  return om.apply('discovery1.discover', om.attribute(configuration(drawing), { 'prover1.method': om.string('random'), 'discovery1.all': all }));
}
