// The buttons of the view, the bar under the figure, and the keyboard.
import { om } from '../omcas.js';
import { offers } from './claims.js';
import { button, html, iconButton, messageOf, notify } from './dom.js';
import { find, remove, rename, setHidden } from './drawing.js';
import { hint } from './toolbar.js';
import { TOOLS } from './tools.js';
import { inWords, listed } from './words.js';

/** @import { Child } from './dom.js' */
/** @import { Board } from './panel.js' */
/** @import { Store } from './store.js' */

/** @type {(store: Store, tool: string) => void} */
const choose = (store, tool) => store.set({ tool, picks: [] });

/** @type {(board: Board) => Child} */
export function viewButtons({ store, stage }) {
  return [
    html('div', {},
      iconButton('undo', 'Undo', () => store.undo(), { disabled: store.past.length === 0 }),
      iconButton('redo', 'Redo', () => store.redo(), { disabled: store.future.length === 0 })),
    html('div', {},
      iconButton('minus', 'Zoom out', () => stage.zoom(1 / 1.3), { class: 'plain zoom' }),
      iconButton('plus', 'Zoom in', () => stage.zoom(1.3), { class: 'plain zoom' }),
      iconButton('fit', 'Fit the figure', () => stage.fit())),
  ];
}

/** @param {Store} store */
function deleteSelection(store) {
  if (store.tool === 'select' && store.picks.length > 0) store.commit({ drawing: remove(store.drawing, store.picks) });
}

/** @type {(store: Store) => Child} What to do next or, for a selection, what can be claimed of it. */
export function prompt(store) {
  const { drawing, picks, tool } = store;
  if (tool !== 'select' || picks.length === 0) return hint(store);
  const selected = picks.flatMap((name) => find(drawing, name) ?? []);
  const choices = offers(drawing, selected);
  return html('div', { class: 'selection', role: 'group', 'aria-label': 'The selection' },
    html('div', {},
      picks.length === 1 ? nameField(store, picks[0]) : html('strong', {}, listed(picks.map((name) => inWords(drawing, om.from(name))))),
      html('span', { class: 'muted' }, choices.length > 0 ? 'Claim:' : picks.length === 1 ? 'Select more to pose a claim' : 'No claim fits these'),
      iconButton('hidden', 'Hide', () => store.commit({ drawing: setHidden(store.drawing, picks, true), picks: [] })),
      iconButton('delete', 'Delete', () => deleteSelection(store))),
    html('div', { class: 'offers' }, choices.map(({ label, claim }) => button(label, () => store.pose(claim), { class: 'primary' }))));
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

/** @type {(board: Board, event: KeyboardEvent) => (() => void) | undefined} */
export function shortcut({ store, stage }, event) {
  const key = event.key.toLowerCase();
  if (event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) {
    if (key === 'y' || (key === 'z' && event.shiftKey)) return () => store.redo();
    return key === 'z' ? () => store.undo() : undefined;
  }
  switch (key) {
    case 'escape': return () => choose(store, store.picks.length > 0 ? store.tool : 'select');
    case 'delete': case 'backspace': return () => deleteSelection(store);
    case '+': case '=': return () => stage.zoom(1.3);
    case '-': return () => stage.zoom(1 / 1.3);
    case 'f': return () => stage.fit();
  }
  const tool = Object.keys(TOOLS).find((name) => TOOLS[name].key === key);
  return tool ? () => choose(store, tool) : undefined;
}
