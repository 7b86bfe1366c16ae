// Puts the page together.
import { openConnection } from './connection.js';
import { prompt, shortcut, viewButtons } from './tools/controls.js';
import { byId, messageOf, notify, update } from './dom.js';
import { EMPTY } from './drawing/drawing.js';
import { listenToEntry } from './input/entry.js';
import { begin, openFile, openLink, openStatement, save, showGallery } from './files/files.js';
import { FormulaBox } from './input/formulabox.js';
import { poseFormula } from './input/formulas.js';
import { gallery } from './drawing/gallery.js';
import { showHelp } from './panel/help.js';
import { Inquiries } from './answers/inquiries.js';
import { linked } from './files/link.js';
import { overlayOf } from './panel/overlay.js';
import { panel } from './panel/panel.js';
import { showShare } from './files/share.js';
import { Stage } from './figure/stage.js';
import { persist, recall, remember } from './files/storage.js';
import { Store } from './store.js';
import { TextTab } from './panel/texttab.js';
import { toolbar } from './tools/toolbar.js';
import { tickClocks } from './panel/verdict.js';

/** @import { Board } from './panel/panel.js' */
/** @import { Moment } from './store.js' */

const link = linked(); // before a token is taken out of the address
const server = openConnection();
const store = new Store();
const restored = persist(store);
const inquiries = new Inquiries(store, server);
const stage = new Stage(byId('figure', SVGSVGElement), store, () => overlayOf(board));
/** @type {Board} */
const board = { store, inquiries, stage };
const textTab = new TextTab(server, (statement) => openStatement(board, server, statement).then(
  () => showTab('draw'),
  (error) => notify(`It cannot be drawn: ${messageOf(error)}`),
));
const pose = (/** @type {string} */ text) => poseFormula(store, server, text);
const formulaBox = new FormulaBox(pose);
listenToEntry(board, server);
const title = byId('title', HTMLInputElement);
const chooser = byId('file', HTMLInputElement);

/** A card that has just appeared, or been opened, is scrolled into sight. */
function renderPanel() {
  const element = byId('panel', HTMLElement);
  const prominent = () => [...element.querySelectorAll('.claim.shown, article:not(.claim)')];
  const before = prominent().map((card) => card.getAttribute('data-key'));
  update(element, panel(board));
  const fresh = prominent().filter((card) => !before.includes(card.getAttribute('data-key')));
  if (before.length > 0 && fresh.length === 1) fresh[0].scrollIntoView({ block: 'nearest' });
}

let frame = 0;

/** The values in the cards follow a drag, and the steps follow the pointer. */
function renderPanelSoon() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    renderPanel();
  });
}

function render() {
  update(byId('tools', HTMLElement), toolbar(store));
  update(byId('view', HTMLElement), viewButtons(board));
  update(byId('prompt', HTMLElement), prompt(store));
  renderPanel();
  if (document.activeElement !== title) title.value = store.drawing.title;
  document.title = store.drawing.title ? `${store.drawing.title} · omcas` : 'omcas';
}

/** @param {string} name */
function showTab(name) {
  for (const tab of ['draw', 'text']) {
    byId(tab, HTMLElement).hidden = tab !== name;
    byId(`tab-${tab}`, HTMLElement).setAttribute('aria-selected', String(tab === name));
  }
  remember('tab', name, true);
  stage.draw(); // a hidden picture was laid out for a guessed size
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  try {
    const text = await openFile(board, server, file);
    showTab(text === undefined ? 'draw' : 'text');
    if (text !== undefined) textTab.run(text);
  } catch (error) {
    notify(`${file.name} cannot be opened: ${messageOf(error).replace(`${file.name}: `, '')}`);
  }
}

/** @param {string | undefined} packed The address is cleared, so that a reload keeps what is done to the drawing. */
async function follow(packed) {
  if (packed === undefined) return;
  history.replaceState(null, '', location.pathname + location.search);
  showTab('draw');
  await openLink(board, packed).catch((error) => notify(`The link cannot be opened: ${messageOf(error)}.`));
}

/** @type {(moment: Moment, own?: boolean) => void} */
function start({ drawing, shown }, own) {
  showTab('draw');
  begin(board, drawing, shown, undefined, own);
}

/** @param {string} [topic] */
function help(topic) {
  showHelp((text) => {
    showTab('draw');
    formulaBox.focus(text);
  }, topic);
}

/** @type {Record<string, () => unknown>} */
const commands = {
  'tab-draw': () => showTab('draw'),
  'tab-text': () => {
    notify(''); // it is about the drawing
    showTab('text');
  },
  'show-gallery': () => showGallery(start),
  new: () => start({ drawing: EMPTY }),
  open: () => chooser.click(),
  save: () => save(board),
  'show-share': () => {
    showTab('draw');
    return showShare(board);
  },
  'show-help': () => help(),
  'formula-help': () => help('Formulas'),
};
for (const [id, command] of Object.entries(commands)) byId(id, HTMLElement).addEventListener('click', command);
for (const dialog of document.querySelectorAll('dialog')) dialog.addEventListener('click', (event) => event.target === dialog && dialog.close());

store.addEventListener('change', render);
store.addEventListener('paint', renderPanelSoon);
store.addEventListener('edit', () => byId('notice', HTMLElement).className !== 'note' && notify(''));
addEventListener('hashchange', () => follow(linked()));
inquiries.addEventListener('change', () => {
  render();
  store.paint({});
});
title.addEventListener('change', () => store.commit({ drawing: { ...store.drawing, title: title.value.trim() } }));
addEventListener('beforeunload', () => title.blur()); // a title that is still being typed is kept too
chooser.addEventListener('change', () => {
  void open(chooser.files?.[0]);
  chooser.value = '';
});
addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void open(event.dataTransfer.files[0]);
});
addEventListener('keydown', (event) => {
  if (byId('draw', HTMLElement).hidden || document.querySelector('dialog[open]') || event.target instanceof HTMLInputElement) return;
  const own = { '?': () => help(), '/': () => formulaBox.focus() }[event.key];
  const action = own ?? shortcut(board, event);
  if (action) event.preventDefault();
  action?.();
});
setInterval(tickClocks, 1000);

showTab(recall('tab') === 'text' ? 'text' : 'draw');
render();
if (!restored) {
  begin(board, gallery()[0].drawing);
  store.past = [];
}
store.set({});
void follow(link);
