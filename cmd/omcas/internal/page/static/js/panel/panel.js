// The side panel: claims, curves, discovered facts and the list of objects.
import { om } from '../../omcas.js';
import { claimCard, pointAt } from './claimcard.js';
import { curveCard } from './curvecard.js';
import { button, html, iconButton } from '../dom.js';
import { setHidden, settle } from '../drawing/drawing.js';
import { firstSteps } from './help.js';
import { measureText } from '../figure/measures.js';
import { definitionOfQuantity, inNotation } from '../notation/notation.js';
import { failsIn } from '../drawing/relations.js';
import { exists } from '../geometry/shapes.js';
import { keyOf } from '../geometry/terms.js';
import { progress, summary } from './verdict.js';
import { describe, inWords } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Inquiries } from '../answers/inquiries.js' */
/** @import { Stage } from '../figure/stage.js' */
/** @import { Store } from '../store.js' */
/** @typedef {{store: Store, inquiries: Inquiries, stage: Stage}} Board */

/** @type {(board: Board) => Child} */
export function panel(board) {
  const { drawing, discovering } = board.store;
  const { placingError } = board.inquiries;
  const idle = drawing.claims.length + drawing.traces.length === 0 && !discovering;
  return [
    // Each kind of card has an element of its own, so that one that appears does not displace the focus in another.
    html('div', { class: 'cards', 'aria-live': 'polite' }, [
      placingError && html('p', { class: 'card fails' }, `Some objects cannot be drawn: ${placingError}`),
      premisesCard(board.store),
      idle && firstSteps(),
      discovering && discoveryCard(board),
      drawing.traces.map((trace, i) => curveCard(board, trace, remover(board.store)('traces', i))).toReversed(),
      drawing.claims.map((claim) => claimCard(board, claim)),
    ].map((cards) => html('div', { class: 'cards' }, cards))),
    drawing.items.length > 0 && objectList(board.store),
  ];
}

/** @type {(store: Store) => Child} What `let` and `given` have said of the whole drawing. */
function premisesCard(store) {
  const { drawing } = store;
  const without = remover(store);
  /** @type {(word: string, content: Child, t: OM, value: string | undefined, forget: () => void) => Child} */
  const row = (word, content, t, value, forget) => html('li', {},
    html('span', pointAt(store)(t), html('span', { class: 'muted' }, word, ' '), content),
    html('span', { class: 'live', 'aria-live': 'off' }, html('strong', { class: failsIn(drawing, t) && 'unmet' }, value)),
    iconButton('close', `Remove ${inWords(drawing, t)}`, forget));
  return drawing.quantities.length + drawing.given.length > 0 && html('ul', { class: 'card premises', 'aria-label': 'For all claims' },
    drawing.quantities.map((q, i) => row('let', definitionOfQuantity(drawing, i), q.term, measureText(drawing, q.term), without('quantities', i))),
    drawing.given.map((t, i) => row('given', inNotation(drawing, t), t, failsIn(drawing, t) ? 'not met' : undefined, without('given', i))));
}

/** @type {(store: Store) => (list: 'quantities' | 'given' | 'traces' | 'measures' | 'polygons', index: number) => () => void} */
const remover = (store) => (list, index) => () => store.commit({ drawing: settle({ ...store.drawing, [list]: store.drawing[list].toSpliced(index, 1) }) });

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
        () => store.commit({ drawing: setHidden(store.drawing, [item.name], !item.hidden) })))),
    drawing.polygons.map((corners, i) => html('li', {},
      html('span', { class: 'entry' }, html('var', {}, corners.join('')), 'a polygon'),
      iconButton('delete', `Delete the polygon ${corners.join('')}`, remover(store)('polygons', i)))),
    drawing.measures.map(({ term: t }, i) => html('li', { 'data-key': keyOf(t) },
      html('button', { type: 'button', class: 'plain', 'aria-pressed': store.measures.some((m) => keyOf(m) === keyOf(t)), onclick: () => store.toggleMeasure(t) },
        html('var', {}, inWords(drawing, t)), html('span', {}, `= ${measureText(drawing, t) ?? '?'}`)),
      iconButton('delete', `Delete the measure ${inWords(drawing, t)}`, remover(store)('measures', i))))));
}
