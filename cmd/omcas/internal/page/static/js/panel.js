// The side panel: claims, curves, discovered facts and the list of objects.
import { om } from '../omcas.js';
import { discrepancy } from './claims.js';
import { partFor, positionsIn } from './document.js';
import { button, html, iconButton } from './dom.js';
import { moveTo, setHidden } from './drawing.js';
import { formula } from './mathml.js';
import { cheapest, exists } from './shapes.js';
import { keyOf, namesIn, term } from './terms.js';
import { thumbnail } from './thumbnail.js';
import { freePointsOf, traceKey, withTrace } from './tools.js';
import { progress, proofActions, reasons, summary, verdictLine } from './verdict.js';
import { describe, inWords } from './words.js';

/** @import { OM } from '../omcas.js' */
/** @import { Attributes, Child } from './dom.js' */
/** @import { Trace } from './drawing.js' */
/** @import { Inquiries, Proof } from './inquiries.js' */
/** @import { Stage } from './stage.js' */
/** @import { Store } from './store.js' */
/** @typedef {{store: Store, inquiries: Inquiries, stage: Stage}} Board */

/** @type {(board: Board) => Child} */
export function panel(board) {
  const { drawing, discovering } = board.store;
  const { placingError } = board.inquiries;
  const idle = drawing.claims.length + drawing.traces.length === 0 && !discovering;
  return [
    html('div', { class: 'cards', 'aria-live': 'polite' },
      placingError && html('p', { class: 'card fails' }, `Some objects cannot be drawn: ${placingError}`),
      idle && welcome(),
      discovering && discoveryCard(board),
      drawing.traces.toReversed().map((trace) => traceCard(board, trace)),
      drawing.claims.map((claim) => claimCard(board, claim))),
    drawing.items.length > 0 && objectList(board.store),
  ];
}

function welcome() {
  return html('ol', { class: 'welcome' },
    html('li', {}, html('strong', {}, 'Draw'), ' a figure with the tools, or take one from the gallery.'),
    html('li', {}, html('strong', {}, 'Select'), ' some points, lines or circles.'),
    html('li', {}, html('strong', {}, 'Choose a claim'), ' about them. omcas proves it, or shows where it fails.'));
}

/** @type {(store: Store) => (statement: OM) => Attributes} Makes an element light up a statement in the figure. */
const pointAt = (store) => (statement) => {
  const [on, off] = [statement, undefined].map((spotlight) => () => store.paint({ spotlight }));
  return { tabindex: 0, onpointerenter: on, onfocus: on, onclick: on, onpointerleave: (event) => event.pointerType !== 'touch' && off(), onblur: off };
};

/** @type {(board: Board, claim: OM) => Child} */
function claimCard(board, claim) {
  const { store, inquiries } = board;
  const { drawing } = store;
  const proof = inquiries.proofOf(claim);
  const result = proof?.job.value;
  const [title, shown] = [inWords(drawing, claim), store.shown === claim];
  const forget = () => store.commit({ drawing: { ...store.drawing, claims: store.drawing.claims.filter((other) => other !== claim) } });
  // Where an object does not exist at present, the prover has to take a figure of its own.
  const drawn = !store.dragging && !inquiries.placingError && partFor(drawing, namesIn(claim)).items.every(({ shape }) => shape && exists(shape));
  return proof && html('article', { class: `card claim ${summary(result).tone}${shown ? ' shown' : ''}`, 'data-key': keyOf(claim), 'data-state': proof.job.state },
    html('header', {},
      html('h3', {}, button(title, () => store.set({ shown: shown ? undefined : claim }), { class: 'plain', 'aria-expanded': shown })),
      iconButton('close', 'Remove this claim', forget)),
    verdictLine(proof.job, drawn),
    progress(proof.job, result ? 'Certifying…' : 'Testing…', inquiries.changed),
    shown && result && [
      reasons(result, pointAt(store)),
      counterexample(board, claim, proof),
      proofActions(proof.job, title),
      result.verdict === 'false' && html('div', { class: 'actions explore' }, html('span', {}, 'Make it true by moving'),
        freePointsOf(drawing, claim).map((point) => button(point, () => store.commit({ drawing: withTrace(store.drawing, { point, thesis: claim }) })))),
    ]);
}

/** @type {(board: Board, claim: OM, proof: Proof) => Child} */
function counterexample({ store, stage }, claim, { job, refutations }) {
  if (job.value?.verdict === 'false' && refutations?.busy) return undefined;
  const part = partFor(store.drawing, namesIn(claim));
  const candidates = [...(refutations?.value ?? []), ...(job.value ? [job.value] : [])]
    .map((answer) => positionsIn(om.get(answer.object, 'prover1.failing_figure')))
    .filter((found) => found.size > 0);
  const positions = cheapest(candidates, (found) => -discrepancy(moveTo(part, found), claim).pixels) ?? candidates.at(0);
  if (!positions) return undefined;
  const figure = { ...moveTo(part, positions), claims: [claim] };
  const adopt = () => {
    const drawing = moveTo(store.drawing, positions);
    store.commit({ drawing, view: stage.port.fitted(drawing) });
  };
  const measured = discrepancy(figure, claim).text;
  return html('figure', { class: 'counterexample' },
    html('h4', {}, 'Counterexample'),
    thumbnail(figure, 'fails', 'A figure in which the claim fails', moveTo(store.drawing, positions)),
    html('figcaption', {}, html('span', { class: 'muted' }, measured && `Here ${measured}.`), button('Enlarge', adopt, { title: 'Move the drawing to this position' })));
}

/** @type {(board: Board, trace: Trace) => Child} */
function traceCard({ store, inquiries }, trace) {
  const { point, mover, thesis } = trace;
  const { job, parts, words, region } = inquiries.curveOf(trace);
  const forget = () => store.commit({ drawing: { ...store.drawing, traces: store.drawing.traces.filter((other) => other !== trace) } });
  return job && html('article', { class: `card ${thesis ? 'exploration' : 'locus'}`, 'data-key': traceKey(trace), 'data-state': job.state },
    html('header', {},
      html('h3', {}, thesis ? `Where must ${point} be so that ${inWords(store.drawing, thesis)}?` : `The locus of ${point} as ${mover} moves`),
      iconButton('close', 'Remove this curve', forget)),
    parts.map(({ description, polynomial, partial }) => [
      html('p', { class: 'description' }, description, partial && ' (only part of it)'),
      polynomial && html('p', { class: 'equation' }, formula(term('eq', polynomial, 0))),
    ]),
    (parts.length === 0 || region) && words && html('p', { class: parts.length === 0 ? 'description' : 'muted' }, words),
    !store.dragging && progress(job, 'Finding the equation…', inquiries.changed));
}

/** @type {(board: Board) => Child} */
function discoveryCard({ store, inquiries }) {
  const { discovery, facts } = inquiries;
  const row = (/** @type {OM} */ fact) => {
    const job = inquiries.proofOf(fact)?.job;
    const { tone, headline } = summary(job?.value);
    const status = job?.value?.verdict === 'true_on_parts' ? 'in some cases' : tone === 'holds' ? job?.value?.evidence : job?.busy ? 'proving…' : job?.error ? 'not proved' : headline;
    return html('li', { class: tone, 'data-key': keyOf(fact) },
      html('button', { ...pointAt(store)(fact), type: 'button', class: 'plain', title: 'Pose this as a claim', onclick: () => store.pose(fact) },
        html('span', {}, inWords(store.drawing, fact)), html('span', { class: `badge ${tone === 'holds' && job?.value?.verdict === 'true' ? status : ''}` }, status)));
  };
  const proving = facts.some((fact) => inquiries.proofOf(fact)?.job.busy);
  const state = discovery?.state ?? 'done';
  const omitted = (state === 'done' && om.number(discovery?.value && om.get(discovery.value, 'discovery1.omitted'))) || 0;
  return html('article', { class: 'card discovery', 'data-key': 'discovery', 'data-state': proving ? 'running' : state },
    html('header', {}, html('h3', {}, 'Discovered facts'), iconButton('close', 'Stop discovering', () => store.set({ discovering: false }))),
    discovery && progress(discovery, 'Looking…', inquiries.changed),
    state === 'done' && facts.length + omitted === 0 && html('p', {}, 'Nothing beyond what was constructed. Keep drawing: the list follows.'),
    html('ul', { class: 'facts' }, facts.map(row)),
    omitted > 0 && html('div', { class: 'actions' }, button(`Show ${omitted} minor ${omitted === 1 ? 'fact' : 'facts'}`, () => store.set({ minorFacts: true }))));
}

/** @type {(store: Store) => Child} */
function objectList(store) {
  const { drawing, picks, tool } = store;
  return html('details', { class: 'objects' },
    html('summary', {}, `Construction (${drawing.items.length})`),
    html('ul', {}, drawing.items.map((item) => html('li', { 'data-key': item.name, class: (item.hidden || !item.shape || !exists(item.shape)) && 'muted' },
      html('button', { type: 'button', class: 'plain', 'aria-pressed': tool === 'select' && picks.includes(item.name), onclick: () => store.toggle(item.name) },
        html('var', {}, inWords(drawing, om.from(item.name))), html('span', {}, describe(drawing, item))),
      iconButton(item.hidden ? 'hidden' : 'visible', `${item.hidden ? 'Show' : 'Hide'} ${item.name}`,
        () => store.commit({ drawing: setHidden(store.drawing, [item.name], !item.hidden) }))))));
}
