// The state of the first tab. It fires `change` when anything may differ, and `paint` when only the picture does.
// Before a step is added to the history, undone or redone, it fires `edit`.
import { EMPTY, find } from './drawing/drawing.js';
import { keyOf } from './geometry/terms.js';
import { FIRST_VIEW } from './figure/view.js';

/** @import { OM } from '../omcas.js' */
/** @import { Drawing } from './drawing/drawing.js' */
/** @import { View } from './figure/view.js' */
/** @typedef {{drawing: Drawing, shown?: OM, view?: View}} Moment A step of the history. It has a view if the step changed it. */

const HISTORY = 200;

export class Store extends EventTarget {
  drawing = EMPTY;
  view = FIRST_VIEW;
  /** @type {OM | undefined} The claim that is marked in the figure. */
  shown;
  /** @type {OM | undefined} A condition or a fact that the pointer is on. */
  spotlight;
  /** @type {number | undefined} The index of the step of that claim's proof that is chosen. */
  step;
  /** @type {number | undefined} That of the step which the pointer is on. */
  pointedStep;
  tool = 'select';
  /** @type {string[]} The selection or, with another tool, what it has taken so far. */
  picks = [];
  /** @type {OM[]} The measures that are selected. Other picks replace them. */
  measures = [];
  dragging = false;
  discovering = false;
  minorFacts = false;
  /** @type {Moment[]} */
  past = [];
  /** @type {Moment[]} */
  future = [];

  /** @param {Partial<Pick<Store, 'drawing' | 'view' | 'shown' | 'spotlight' | 'step' | 'pointedStep' | 'tool' | 'picks' | 'measures' | 'dragging' | 'discovering' | 'minorFacts'>>} changes */
  set(changes) {
    const other = 'shown' in changes && changes.shown !== this.shown;
    Object.assign(this, { spotlight: undefined }, other && { step: undefined, pointedStep: undefined }, changes.picks && { measures: [] }, changes);
    const { drawing, shown } = this;
    this.picks = this.picks.filter((name) => find(drawing, name));
    this.measures = this.measures.filter((t) => drawing.measures.some(({ term }) => keyOf(term) === keyOf(t)));
    this.shown = shown && drawing.claims.find((claim) => keyOf(claim) === keyOf(shown));
    this.dispatchEvent(new Event('change'));
  }

  /** @param {Partial<Pick<Store, 'drawing' | 'view' | 'spotlight' | 'pointedStep'>>} changes */
  paint(changes) {
    Object.assign(this, changes);
    this.dispatchEvent(new Event('paint'));
  }

  /** @param {Parameters<Store['set']>[0]} changes Like `set`, but it can be undone. */
  commit(changes) {
    if (changes.drawing !== this.drawing) {
      this.past = [...this.past.slice(1 - HISTORY), this.#moment(Boolean(changes.view))];
      this.future = [];
      this.dispatchEvent(new Event('edit'));
    }
    this.set(changes);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** @type {(claim: OM, drawing?: Drawing) => void} */
  pose(claim, drawing = this.drawing) {
    const known = drawing.claims.some((old) => keyOf(old) === keyOf(claim));
    this.commit({ drawing: known ? drawing : { ...drawing, claims: [claim, ...drawing.claims] }, shown: claim, picks: [], tool: 'select' });
  }

  /** @param {string} name */
  toggle(name) {
    const picks = this.tool === 'select' ? this.picks : [];
    this.set({ tool: 'select', picks: picks.includes(name) ? picks.filter((other) => other !== name) : [...picks, name] });
  }

  /** @param {OM} measure */
  toggleMeasure(measure) {
    const others = this.measures.filter((t) => keyOf(t) !== keyOf(measure));
    this.set({ tool: 'select', picks: [], measures: others.length < this.measures.length ? others : [...others, measure] });
  }

  /** @type {(withView: boolean) => Moment} */
  #moment(withView) {
    return { drawing: this.drawing, shown: this.shown, view: withView ? this.view : undefined };
  }

  /** @type {(from: Moment[], to: Moment[]) => void} */
  #travel(from, to) {
    const moment = this.dragging ? undefined : from.pop();
    if (!moment) return;
    this.dispatchEvent(new Event('edit'));
    to.push(this.#moment(Boolean(moment.view)));
    this.set({ drawing: moment.drawing, shown: moment.shown, view: moment.view ?? this.view, picks: [] });
  }
}
