// The card of a claim.
import { om } from '../../omcas.js';
import { discrepancy } from '../tools/claims.js';
import { partFor, positionsIn } from '../files/document.js';
import { button, html, iconButton, messageOf, notify, sentence } from '../dom.js';
import { moveTo } from '../drawing/drawing.js';
import { assuming } from '../input/formulas.js';
import { inNotation, ownHypotheses, statementsGiven } from '../notation/notation.js';
import { comparison, failsIn, thesisOf } from '../drawing/relations.js';
import { cheapest, exists } from '../geometry/shapes.js';
import { stepsSection } from './steps.js';
import { conjuncts, keyOf, namesIn, op } from '../geometry/terms.js';
import { thumbnail } from '../figure/thumbnail.js';
import { freePointsOf, withTrace } from '../tools/tools.js';
import { valuesInDetail } from './values.js';
import { progress, proofActions, reasons, summary, verdictLine } from './verdict.js';
import { inWords, listed } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Attributes, Child } from '../dom.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Proof } from '../answers/inquiries.js' */
/** @import { Board } from './panel.js' */
/** @import { Store } from '../store.js' */

/** @type {(store: Store) => (statement: OM) => Attributes} Makes an element light up a statement in the figure. */
export const pointAt = (store) => (statement) => {
  const [on, off] = [statement, undefined].map((spotlight) => () => store.paint({ spotlight }));
  return { tabindex: 0, onpointerenter: on, onfocus: on, onclick: on, onpointerleave: (event) => event.pointerType !== 'touch' && off(), onblur: off };
};

/** @type {(board: Board) => (positions: Map<string, number[]>) => void} */
const mover = ({ store, stage }) => (positions) => {
  const drawing = moveTo(store.drawing, positions);
  store.commit({ drawing, view: stage.port.fitted(drawing) });
};

/** @type {(board: Board, claim: OM) => Child} */
export function claimCard(board, claim) {
  const { store, inquiries } = board;
  const { drawing } = store;
  const proof = inquiries.proofOf(claim);
  const result = proof?.job.value;
  const shown = store.shown === claim;
  const forget = () => store.commit({ drawing: { ...store.drawing, claims: store.drawing.claims.filter((other) => other !== claim) } });
  // Where an object does not exist at present, or a hypothesis fails, the prover has to take a figure of its own.
  const drawn = !store.dragging && !inquiries.placingError && isAsGiven(drawing, claim) && partFor(drawing, namesIn(claim)).items.every(({ shape }) => shape && exists(shape));
  return proof && html('article', { class: `card claim ${summary(result).tone}${shown ? ' shown' : ''}`, 'data-key': keyOf(claim), 'data-state': proof.job.state },
    html('header', {},
      html('h3', {}, html('button', { type: 'button', class: 'plain', 'aria-expanded': shown, onclick: () => store.set({ shown: shown ? undefined : claim }) },
        html('span', {}, inNotation(drawing, thesisOf(claim))))),
      iconButton('close', 'Remove this claim', forget)),
    html('ul', { class: 'given' }, ownHypotheses(claim).map((t) => html('li', {}, 'given ', inNotation(drawing, t)))),
    verdictLine(proof.job, drawn),
    progress(proof.job, result ? 'Certifying…' : 'Testing…', inquiries.changed),
    liveValues(drawing, claim),
    shown && unmetHypotheses(board, claim),
    shown && absentees(drawing, claim),
    shown && result && [
      valuesInDetail(result, mover(board)),
      reasons(result, pointAt(store)),
      counterexample(board, claim, proof),
      proofActions(proof.job, inWords(drawing, claim)),
      result.verdict === 'false' && !conjuncts(claim).some(isOrder) && html('div', { class: 'actions explore' }, html('span', {}, 'Make it true by moving'),
        freePointsOf(drawing, claim).map((point) => button(point, () => store.commit({ drawing: withTrace(store.drawing, { point, thesis: claim }) })))),
      stepsSection(board, claim, result),
    ]);
}

/** @type {(t: OM) => boolean} What makes such a statement true is a region, and not a curve. */
const isOrder = (t) => /^(implies|lt|leq|gt|geq|neq|is_(inside|between|convex|acute))$/.test(op(t));

/** @type {(drawing: Drawing, claim: OM) => {text: string, holds: boolean}[]} */
const comparisons = (drawing, claim) => conjuncts(thesisOf(claim)).flatMap((t) => comparison(drawing, t) ?? []);

/** @type {(drawing: Drawing, claim: OM) => boolean} */
const isAsGiven = (drawing, claim) => !statementsGiven(drawing, claim).some((t) => failsIn(drawing, t));

/** @type {(drawing: Drawing, claim: OM) => Child} */
function liveValues(drawing, claim) {
  const values = comparisons(drawing, claim);
  return html('p', { class: 'live', 'aria-live': 'off' }, values.length > 0 && isAsGiven(drawing, claim) && [
    'In this figure ',
    values.map(({ text, holds }, i) => [i > 0 && ' and ', html('strong', { class: !holds && 'unmet' }, text)]),
  ]);
}

/** @type {(drawing: Drawing, claim: OM) => Child} */
function absentees(drawing, claim) {
  const names = drawing.items.filter(({ name, shape }) => namesIn(claim).includes(name) && shape && !exists(shape)).map(({ name }) => name);
  const words = listed(names.map((name) => inWords(drawing, om.from(name))));
  return html('p', { class: 'live', 'aria-live': 'off' }, names.length > 0 && `In this position ${words} ${names.length > 1 ? 'do' : 'does'} not exist.`);
}

/** @type {(board: Board, claim: OM) => Child} */
function unmetHypotheses(board, claim) {
  const { drawing } = board.store;
  const unmet = statementsGiven(drawing, claim).filter((t) => failsIn(drawing, t));
  const meet = () => {
    try {
      mover(board)(new Map(assuming(drawing, ownHypotheses(claim)).items.map(({ name, at }) => [name, at])));
    } catch (error) {
      notify(sentence(messageOf(error)));
    }
  };
  return html('ul', { class: 'ends' }, unmet.length > 0 && html('li', {},
    html('span', { class: 'muted' }, 'This figure is not as given.'), unmet.every((t) => !isOrder(t)) && button('Make it so', meet)));
}

/** @type {(board: Board, claim: OM, proof: Proof) => Child} */
function counterexample(board, claim, { job, refutations }) {
  if (job.value?.verdict === 'false' && refutations?.busy) return undefined;
  const [whole, thesis] = [board.store.drawing, thesisOf(claim)];
  const part = partFor(whole, namesIn(claim));
  const candidates = [...(refutations?.value ?? []), ...(job.value ? [job.value] : [])]
    .map((answer) => positionsIn(om.get(answer.object, 'prover1.failing_figure')))
    .filter((found) => found.size > 0);
  const positions = cheapest(candidates, (found) => -discrepancy(moveTo(part, found), thesis).pixels) ?? candidates.at(0);
  if (!positions) return undefined;
  const figure = { ...moveTo(part, positions), claims: [thesis] };
  const measured = comparisons(figure, claim).map(({ text }) => text).join(' and ') || discrepancy(figure, thesis).text;
  return html('figure', { class: 'counterexample' },
    html('h4', {}, 'Counterexample'),
    thumbnail(figure, 'fails', 'A figure in which the claim fails', moveTo(whole, positions)),
    html('figcaption', {}, html('span', { class: 'muted' }, measured && `Here ${measured}.`),
      button('Enlarge', () => mover(board)(positions), { title: 'Move the drawing to this position' })));
}
