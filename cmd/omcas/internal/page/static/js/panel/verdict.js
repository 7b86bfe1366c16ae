// The parts of a card that shows a verdict or work in progress. Both tabs use them.
import { om } from '../../omcas.js';
import { button, download, html, icon } from '../dom.js';
import { formula } from '../notation/mathml.js';
import { showProof } from './proof.js';
import { valuesHeadline } from './values.js';

/** @import { OM, Result } from '../../omcas.js' */
/** @import { Attributes, Child } from '../dom.js' */
/** @import { Job } from '../answers/job.js' */

/**
 * The tone is a CSS class, and names an icon. `drawn` says that the prover's figure is the one on the screen.
 * @type {(result: Result | undefined, drawn?: boolean) => {tone: string, headline: Child}}
 */
export function summary(result, drawn = false) {
  if (result?.values) return { tone: 'holds', headline: valuesHeadline(result) };
  switch (result?.verdict) {
    case undefined: return { tone: 'unknown', headline: 'No verdict yet' };
    case 'true': return { tone: 'holds', headline: result.evidence === 'certified' ? 'True' : 'Probably true' };
    case 'false': return { tone: 'fails', headline: result.evidence === 'probable' ? 'Probably false' : 'False' };
    case 'contradictory': return { tone: 'partly', headline: 'The hypotheses contradict each other' };
    case 'true_on_parts': {
      if (result.onFigure && !om.get(result.object, 'prover1.failing_figure')) return { tone: 'partly', headline: 'True as drawn' };
      const where = !drawn || result.onFigure === undefined ? 'True in some cases only' : result.onFigure ? 'True as drawn, but not always' : 'False as drawn, but true in other cases';
      return { tone: 'partly', headline: where };
    }
  }
  return { tone: 'unknown', headline: 'Undecided' };
}

/** @type {(millis: number) => string} */
const duration = (millis) => (millis < 1000 ? `${Math.ceil(millis)} ms` : `${(millis / 1000).toFixed(1)} s`);

/** @type {(job: Job<Result>, drawn?: boolean) => Child} */
export function verdictLine(job, drawn) {
  const { tone, headline } = summary(job.value, drawn);
  const evidence = job.value?.evidence;
  return job.value && html('p', { class: 'verdict' }, icon(tone), html('strong', {}, headline), evidence && html('span', { class: `badge ${evidence}` }, evidence));
}

/** @type {(job: Job<any>, doing: string, changed: () => void) => Child} Progress with a way to stop, or a failure with a way to go on. */
export function progress(job, doing, changed) {
  /** @type {(label: string, action: () => unknown) => Child} */
  const control = (label, action) => button(label, () => {
    action();
    changed();
  }, { 'data-key': label });
  const line = (/** @type {Child[]} */ ...children) => html('div', { class: `progress ${job.state}` }, children);
  switch (job.state) {
    case 'done': return undefined;
    case 'stopped': return line(html('span', {}, 'Stopped.'), control('Resume', () => job.start()));
    case 'failed': return line(html('span', { role: 'alert' }, job.error), control('Try again', () => job.start()));
  }
  const clock = job.state === 'running' && html('span', { 'data-since': job.started, 'aria-hidden': true }, elapsed(job.started));
  return line(html('span', {}, job.state === 'running' ? doing : 'Waiting…', ' ', clock), control('Stop', () => job.stop()), html('div', { class: 'bar' }));
}

/** @type {(since: number) => string} */
const elapsed = (since) => (performance.now() - since < 1000 ? '' : `${Math.floor((performance.now() - since) / 1000)} s`);

export function tickClocks() {
  for (const clock of document.querySelectorAll('[data-since]')) clock.textContent = elapsed(Number(clock.getAttribute('data-since')));
}

/** @type {(result: Result, pointAt?: (condition: OM) => Attributes) => Child} `pointAt` ties a condition to the figure. */
export function reasons(result, pointAt) {
  const list = (/** @type {string} */ key) => om.args(om.get(result.object, `prover1.${key}`));
  const [statements, inequations, choices, values] = ['nondegenerate', 'inequations', 'choices', 'counterexample'].map(list);
  const condition = (/** @type {string} */ text, /** @type {number} */ i) => {
    const tied = pointAt && statements[i]?.kind === 'OMA' ? pointAt(statements[i]) : {};
    return html('li', tied, statements.length === 0 && inequations[i] ? formula(inequations[i]) : text);
  };
  /** @type {(heading: string, className: string, items: Child[]) => Child} */
  const group = (heading, className, items) => items.length > 0 && [html('h4', {}, heading), html('ul', { class: className }, items)];
  return [
    group('Provided that', 'conditions', result.conditions.map(condition)),
    group('It depends on', 'choices', choices.map((choice) => html('li', {}, om.text(choice)))),
    group('Counterexample', 'values', values.map((value) => html('li', {}, formula(value)))),
    result.reason && html('p', { class: 'muted' }, `Note: ${result.reason}.`),
    result.errorBound !== undefined && html('p', { class: 'muted' }, `From a random test, which errs with a chance below ${result.errorBound.toExponential(0)}.`),
  ];
}

/** @type {(job: Job<Result>, title: string, ...more: Child[]) => Child} */
export function proofActions(job, title, ...more) {
  const result = job.state === 'done' ? job.value : undefined;
  const certificate = result?.certificate;
  return result && html('div', { class: 'actions' },
    (certificate || om.get(result.object, 'prover1.explanation')) && button(certificate ? 'Certificate' : 'Working', () => showProof(title, result)),
    certificate && button('Download', () => download(title, 'cert', certificate), { title: 'The certificate, for omcas check' }),
    more,
    html('span', { class: 'muted', title: `Method: ${result.method}` }, duration(job.millis)));
}
