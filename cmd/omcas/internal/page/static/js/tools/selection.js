// The bar for what is selected: the claims that fit it, and renaming, hiding and deleting.
import { om } from '../../omcas.js';
import { offers, offersForMeasures } from './claims.js';
import { button, html, iconButton, messageOf, notify } from '../dom.js';
import { find, remove, rename, setHidden } from '../drawing/drawing.js';
import { keyOf } from '../geometry/terms.js';
import { forTriangles } from '../drawing/triangles.js';
import { inWords, listed } from '../notation/words.js';

/** @import { Child } from '../dom.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Store } from '../store.js' */

/** @type {(store: Store) => boolean} */
export const hasSelection = ({ tool, picks, measures }) => tool === 'select' && picks.length + measures.length > 0;

/** @type {(store: Store) => Child} */
export function selectionBar(store) {
  const { drawing, picks, measures } = store;
  const choices = measures.length > 0 ? offersForMeasures(drawing, measures) : offers(drawing, picks.flatMap((name) => find(drawing, name) ?? []));
  return html('div', { class: 'selection', role: 'group', 'aria-label': 'The selection' },
    html('div', {},
      picks.length === 1 ? nameField(store, picks[0]) : html('strong', {}, listed([...picks.map(om.from), ...measures].map((t) => inWords(drawing, t)))),
      html('span', { class: 'muted' }, choices.length > 0 ? 'Claim:' : picks.length === 1 ? 'Select more to pose a claim' : 'No claim fits these'),
      picks.length > 0 && iconButton('hidden', 'Hide', () => store.commit({ drawing: setHidden(store.drawing, picks, true), picks: [] })),
      iconButton('delete', 'Delete', () => deleteSelection(store))),
    html('div', { class: 'offers' }, choices.map(({ label, claim }) => button(label, () => store.pose(forTriangles(store.drawing, claim)), { class: 'primary' }))));
}

/** @type {(store: Store, name: string) => Child} */
function nameField(store, name) {
  /** @param {{target: HTMLInputElement}} event */
  const onchange = ({ target }) => {
    const to = target.value.trim().replace(/['’′]/g, 'ʼ'); // OpenMath allows only letters in a name, and this prime is one
    try {
      const drawing = rename(store.drawing, name, to);
      target.blur();
      store.commit({ drawing, picks: [to], shown: store.shown && drawing.claims[store.drawing.claims.indexOf(store.shown)] });
    } catch (error) {
      target.value = name;
      notify(messageOf(error));
    }
  };
  return html('input', { 'data-key': name, value: name, 'aria-label': 'Name', title: 'Rename', spellcheck: 'false', autocapitalize: 'off', onchange });
}

/** @param {Store} store Says what else goes, if anything does. */
export function deleteSelection(store) {
  if (!hasSelection(store)) return;
  const { drawing, picks, measures } = store;
  const left = remove(drawing, picks);
  store.commit({ drawing: { ...left, measures: left.measures.filter(({ term }) => !measures.some((t) => keyOf(t) === keyOf(term))) } });
  const lost = losses(drawing, left, picks);
  const deleted = listed(picks.map((name) => inWords(drawing, om.from(name))));
  if (lost.length > 0) notify(`Deleted ${deleted}, and what depended on ${picks.length > 1 ? 'them' : 'it'}:`, 'edit', lost, button('Undo', () => store.undo()));
}

/** @type {(before: Drawing, after: Drawing, deleted: string[]) => string[]} */
function losses(before, after, deleted) {
  /** @type {<T>(list: (drawing: Drawing) => T[]) => T[]} */
  const gone = (list) => list(before).filter((each) => !list(after).includes(each));
  const objects = before.items.filter(({ name }) => !find(after, name) && !deleted.includes(name)).map(({ name }) => om.from(name));
  const drawn = [...objects, ...gone((d) => d.measures).map(({ term }) => term)].map((t) => inWords(before, t));
  return [
    ...(drawn.length > 0 ? [`${listed([...new Set(drawn)])} in the figure`] : []),
    ...gone((d) => d.claims).map((claim) => `the claim “${inWords(before, claim)}”`),
    ...gone((d) => d.given).map((t) => `the assumption “${inWords(before, t)}”`),
    ...gone((d) => d.quantities).map(({ name }) => `the quantity ${name}`),
    ...gone((d) => d.traces).map(({ point }) => `the curve for ${inWords(before, om.from(point))}`),
  ];
}
