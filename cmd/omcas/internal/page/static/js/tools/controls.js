// The buttons of the view, the bar under the figure, and the keyboard.
import { html, iconButton } from '../dom.js';
import { deleteSelection, hasSelection, selectionBar } from './selection.js';
import { hint } from './toolbar.js';
import { TOOLS } from './tools.js';

/** @import { Child } from '../dom.js' */
/** @import { Board } from '../panel/panel.js' */
/** @import { Store } from '../store.js' */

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

/** @type {(store: Store) => Child} What to do next or, for a selection, what can be claimed of it. */
export const prompt = (store) => (hasSelection(store) ? selectionBar(store) : hint(store));

/** @type {(board: Board, event: KeyboardEvent) => (() => void) | undefined} */
export function shortcut({ store, stage }, event) {
  const key = event.key.toLowerCase();
  if (event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) {
    if (key === 'y' || (key === 'z' && event.shiftKey)) return () => store.redo();
    return key === 'z' ? () => store.undo() : undefined;
  }
  switch (key) {
    case 'escape': return () => store.set({ tool: store.picks.length > 0 ? store.tool : 'select', picks: [], step: undefined });
    case 'delete': case 'backspace': return () => deleteSelection(store);
    case '+': case '=': return () => stage.zoom(1.3);
    case '-': return () => stage.zoom(1 / 1.3);
    case 'f': return () => stage.fit();
  }
  const tool = Object.keys(TOOLS).find((name) => TOOLS[name].key === key);
  return tool ? () => choose(store, tool) : undefined;
}
