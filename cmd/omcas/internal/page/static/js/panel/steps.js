// The proof in steps, in a claim's card and in the figure.
import { om } from '../../omcas.js';
import { canHaveSteps, OUT_OF_TIME } from '../answers/deduction.js';
import { button, html, iconButton } from '../dom.js';
import { settle, visible } from '../drawing/drawing.js';
import { progress } from './verdict.js';

/** @import { OM, Result } from '../../omcas.js' */
/** @import { Step } from '../answers/deduction.js' */
/** @import { Child } from '../dom.js' */
/** @import { Board } from './panel.js' */
/** @import { Overlay } from '../figure/render.js' */

/** @type {(board: Board) => Step[]} */
function stepsOf({ inquiries }) {
  const { job } = inquiries.deducer.search ?? {};
  return job?.state === 'done' || job?.state === 'running' ? job.value?.steps ?? [] : [];
}

/** @type {(board: Board) => Step | undefined} The one under the pointer, or else the chosen one. */
const litStep = (board) => stepsOf(board)[board.store.pointedStep ?? board.store.step ?? -1];

/** @type {(board: Board) => Pick<Overlay, 'statements' | 'auxiliary'> | undefined} Undefined while no step is lit. */
export function stepOverlay(board) {
  const step = litStep(board);
  if (!step) return undefined;
  const cited = stepsOf(board).filter(({ number }) => number && step.from.includes(number));
  const named = [step, ...cited].flatMap(({ points }) => points);
  const hidden = board.store.drawing.items.filter((item) => item.hidden && named.includes(item.name)).map(({ name, kind, at }) => ({ name, kind, at, given: [] }));
  return {
    auxiliary: [...step.auxiliary, ...hidden],
    statements: [...cited.map(({ statement }) => ({ statement, tone: 'cited' })), ...[step.statement, om.from(step.points)].map((statement) => ({ statement, tone: 'lit' }))],
  };
}

/** @type {(board: Board, claim: OM, result: Result) => Child} */
export function stepsSection(board, claim, result) {
  const { deducer, changed } = board.inquiries;
  const { job, patient } = deducer.search ?? {};
  const backing = result.certificate ? ' The certificate proves it by algebra.' : '';
  if (!job) return result.verdict === 'true' && !canHaveSteps(claim) && html('p', { class: 'muted' }, `There are no proofs in steps for this kind of claim.${backing}`);
  const steps = stepsOf(board);
  const { failure, convention } = (job.state === 'done' && job.value) || {};
  return html('section', { class: 'steps', 'data-state': job.state, 'aria-label': 'Proof in steps', 'aria-live': 'off' },
    html('header', {}, html('h4', {}, 'Proof in steps'), steps.length > 0 && stepper(board, steps.length)),
    html('ol', { onkeydown: (event) => onKey(board, event) }, steps.map((step, i) => row(board, step, i))),
    progress(job, 'Searching…', changed),
    failure && html('p', { class: 'muted' }, `None was found: ${failure}.${backing}`),
    failure === OUT_OF_TIME && !patient && html('div', { class: 'actions' }, button('Search longer', () => deducer.persist())),
    convention && html('p', { class: 'muted' }, convention));
}

/** @type {(board: Board, index: number | undefined, focus?: boolean) => void} */
function choose(board, index, focus = false) {
  board.store.set({ step: index, pointedStep: undefined });
  bringIntoSight(board);
  const chosen = document.querySelector('.steps [aria-current]');
  chosen?.scrollIntoView({ block: 'nearest' });
  if (focus && chosen instanceof HTMLElement) chosen.focus({ preventScroll: true });
}

/** @param {Board} board The view changes only if the step speaks of a point that is outside it. */
function bringIntoSight(board) {
  const [{ store, stage: { port } }, points] = [board, litStep(board)?.points ?? []];
  const whole = settle({ ...store.drawing, items: [...store.drawing.items, ...(stepOverlay(board)?.auxiliary ?? [])] });
  const lost = visible(whole).some(({ name, shape }) => points.includes(name) && shape.kind === 'point' && !port.shows(port.toScreen(shape), 8));
  if (lost) store.set({ view: port.fitted(whole) });
}

/** @type {(board: Board, count: number) => Child} */
function stepper(board, count) {
  const { step = -1 } = board.store;
  return [
    button(step < 0 ? 'Walk through' : 'Done', () => choose(board, step < 0 ? 0 : undefined), { class: 'plain link' }),
    iconButton('previous', 'Previous step', () => choose(board, step - 1), { disabled: step < 1 }),
    iconButton('next', 'Next step', () => choose(board, step + 1), { disabled: step >= count - 1 }),
  ];
}

/** @type {(board: Board, event: KeyboardEvent) => void} */
function onKey(board, event) {
  const [{ step = 0 }, last] = [board.store, stepsOf(board).length - 1];
  const to = { ArrowUp: step - 1, ArrowDown: step + 1, Home: 0, End: last }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  choose(board, Math.max(0, Math.min(last, to)), true);
}

/** @type {(board: Board, step: Step, index: number) => Child} */
function row(board, step, index) {
  const { store } = board;
  const lit = litStep(board);
  const state = step === lit ? 'lit' : step.number && lit?.from.includes(step.number) ? 'cited' : '';
  return html('li', { class: `${state}${step.number ? '' : ' introduction'}` }, html('button', {
    type: 'button',
    class: 'plain',
    tabindex: index === (store.step ?? 0) ? 0 : -1,
    'aria-current': index === store.step ? 'step' : undefined,
    onclick: () => choose(board, index),
    onfocus: ({ target }) => target.matches(':focus-visible') && store.step !== index && choose(board, index),
    // Not `enter`, which also fires when the list scrolls under a resting mouse.
    onpointermove: (event) => event.pointerType === 'mouse' && step !== lit && store.paint({ pointedStep: index }),
    onpointerleave: () => store.pointedStep === index && store.paint({ pointedStep: undefined }),
  }, html('b', {}, String(step.number ?? '+')), html('span', {}, emphasised(step))));
}

/** @type {(step: Step) => Child} The fact stands out from its reason, and the citations recede. */
function emphasised({ number, words }) {
  const [, fact = '', reason = words] = (number && /^(.*?)((?:, (?:since|as|by|on|with|in|because)\b.*)|\.)$/s.exec(words)) || [];
  return [html('strong', {}, fact), reason.split(/(\(\d[^()]*\))/).map((part, i) => (i % 2 === 1 ? html('cite', {}, part) : part))];
}
