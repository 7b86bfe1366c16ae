// The tool bar, and the hint that says what the tool in use wants next.
import { byId, html } from '../dom.js';
import { toolIcon } from './icons.js';
import { GROUPS, itemsNamed, TOOLS } from './tools.js';

/** @import { Child } from '../dom.js' */
/** @import { Store } from '../store.js' */

/** @type {Map<string, string>} What was typed in the tools' fields. */
const amounts = new Map();

/** @type {(tool: string) => string | undefined} */
export const amountFor = (tool) => amounts.get(tool) ?? TOOLS[tool].amount?.value;

/** @type {(store: Store, tool: string) => void} The figure takes the focus, so that the keys go on there. */
function choose(store, tool) {
  store.set({ tool, picks: [] });
  byId('figure', SVGSVGElement).focus();
}

/** @param {KeyboardEvent} event The bar is one stop for Tab, and the arrows move within it. */
function rove(event) {
  const rows = [...document.querySelectorAll('#tools .row, #tools .tabs')].map((row) => [...row.querySelectorAll('button')].filter((each) => each.checkVisibility()))
    .filter((row) => row.length > 0);
  const [all, i] = [rows.flat(), rows.findIndex((row) => row.some((each) => each === event.target))];
  const [place, column] = [all, rows[i] ?? []].map((list) => list.findIndex((each) => each === event.target));
  const inRow = (/** @type {number} */ j) => rows.at(j % rows.length)?.slice(0, column + 1).at(-1);
  const next = { ArrowRight: all[(place + 1) % all.length], ArrowLeft: all.at(place - 1), ArrowDown: inRow(i + 1), ArrowUp: inRow(i - 1) }[event.key];
  if (next) event.preventDefault();
  next?.focus();
}

/** @type {(store: Store) => Child} A narrow screen shows a tab for each group, and the tools of one. */
export function toolbar(store) {
  /** @type {(name: string, label: string, title: string, pressed: boolean, onclick: () => void) => Child} */
  const control = (name, label, title, pressed, onclick) => html('button', {
    type: 'button', 'data-tool': name, 'aria-pressed': pressed, tabindex: store.tool === name ? 0 : -1, title, onclick, onkeydown: rove,
  }, toolIcon(name), html('span', {}, label));
  const discover = control('discover', 'Discover', 'List what is true in this figure', store.discovering, () => store.set({ discovering: !store.discovering, minorFacts: false }));
  const groups = Object.entries(GROUPS).map(([group, tools]) => ({ group, tools, first: Object.keys(tools)[0], current: store.tool in tools }));
  return [
    html('div', { class: 'tabs' }, groups.map(({ group, first, current }) => html('button', {
      type: 'button', 'data-group': group, 'aria-label': group, 'aria-expanded': current, tabindex: -1, onkeydown: rove, onclick: () => store.set({ tool: first, picks: [] }),
    }, toolIcon(group === 'Ask' ? 'discover' : first)))),
    groups.map(({ group, tools, current }) => html('div', { class: `group${current ? ' current' : ''}`, role: 'group', 'aria-label': group },
      html('h2', { 'aria-hidden': true }, group),
      html('div', { class: 'row' }, group === 'Ask' && discover, Object.entries(tools).map(([name, { label, key, hints }]) => control(
        name, label, `${hints[0]}${key ? ` (${key.toUpperCase()})` : ''}`, store.tool === name, () => choose(store, name)))))),
  ];
}

/** @type {(store: Store) => string} */
export function hintText({ drawing, picks, tool }) {
  const { hints, step } = TOOLS[tool];
  if (tool === 'select' && drawing.items.length === 0) return 'Choose a tool to start drawing';
  return hints[Math.min(step?.(itemsNamed(drawing, picks)) ?? picks.length, hints.length - 1)];
}

/** @type {(store: Store) => Child} */
export function hint(store) {
  const { tool } = store;
  const { label, amount } = TOOLS[tool];
  const text = hintText(store);
  const field = amount && html('input', {
    'data-key': tool, value: amountFor(tool), size: 4, autocomplete: 'off', enterkeyhint: 'done',
    oninput: (/** @type {{target: HTMLInputElement}} */ { target }) => amounts.set(tool, target.value),
    onkeydown: (event) => event.key === 'Enter' && byId('figure', SVGSVGElement).focus(),
  });
  return html('p', { class: 'hint' },
    html('span', {}, tool !== 'select' && html('strong', {}, `${label}: `), matchMedia('(pointer: coarse)').matches ? text.replace(/Click/g, 'Tap').replace(/click/g, 'tap') : text),
    amount && html('label', {}, amount.label, field, amount.unit),
    html('span', { class: 'keys' }, tool === 'select' ? 'Tab: next object · Enter: select · arrows: move it' : 'Arrows: aim · Tab: next object · Enter: click'));
}
