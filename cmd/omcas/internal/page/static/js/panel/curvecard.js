// The card of a locus, an envelope or an exploration.
import { om } from '../../omcas.js';
import { button, html, iconButton, sentence } from '../dom.js';
import { find } from '../drawing/drawing.js';
import { formula } from '../notation/mathml.js';
import { showProof } from './proof.js';
import { args, term } from '../geometry/terms.js';
import { traceKey } from '../tools/tools.js';
import { progress } from './verdict.js';
import { inWords } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Drawing, Trace } from '../drawing/drawing.js' */
/** @import { Board } from './panel.js' */

/** @type {(drawing: Drawing, trace: Trace) => string} */
function titleOf(drawing, { point, mover, thesis }) {
  if (thesis) return `Where must ${point} be so that ${inWords(drawing, thesis)}?`;
  return `The ${find(drawing, point)?.kind === 'point' ? 'locus' : 'envelope'} of ${inWords(drawing, om.from(point))} as ${mover} moves`;
}

/** @type {(board: Board, trace: Trace, forget: () => void) => Child} */
export function curveCard({ store, inquiries }, trace, forget) {
  const { job, parts, words, region } = inquiries.curveOf(trace);
  const title = titleOf(store.drawing, trace);
  return job && html('article', { class: `card ${trace.thesis ? 'exploration' : 'locus'}`, 'data-key': traceKey(trace), 'data-state': job.state },
    html('header', {}, html('h3', {}, title), iconButton('close', 'Remove this curve', forget)),
    parts.map(({ description, polynomial, partial }) => [
      html('p', { class: 'description' }, !polynomial && find(store.drawing, description) && 'the point ', description, partial && ' (only part of it)'),
      polynomial && html('p', { class: 'equation' }, formula(term('eq', polynomial, 0))),
    ]),
    (parts.length === 0 || region) && words && html('p', { class: parts.length === 0 ? 'description' : 'muted' }, words),
    !store.dragging && [progress(job, job.provisional ? 'Certifying…' : 'Finding the equation…', inquiries.changed), job.state === 'done' && job.value && evidenceOf(job.value, title)]);
}

/** @type {(answer: OM, title: string) => Child} Each curve and each point has a certificate of its own. */
function evidenceOf(answer, title) {
  const [evidence, reason] = ['evidence', 'reason'].map((key) => om.text(om.get(answer, `prover1.${key}`)));
  const certificates = args(om.get(answer, 'discovery1.certificates')).map((text) => om.text(text) ?? '');
  const onBranch = om.head(om.get(answer, 'discovery1.on_branch') ?? om.from(false)) === 'logic1.true';
  return [
    onBranch && html('p', { class: 'muted' }, 'This is for the intersections as they are drawn. Other choices may give more.'),
    reason && html('p', { class: 'muted' }, sentence(`No certificate: ${reason}`)),
    html('div', { class: 'actions' },
      certificates.map((certificate, i) => button(certificates.length > 1 ? `Certificate ${i + 1}` : 'Certificate', () => showProof(title, { certificate, conditions: [], object: answer }))),
      evidence && html('span', { class: `badge ${evidence}` }, evidence)),
  ];
}
