// Puts the page together.
import { om } from '../omcas.js';
import { openConnection } from './connection.js';
import { prompt, shortcut, viewButtons } from './controls.js';
import { byId, messageOf, notify, update } from './dom.js';
import { EMPTY } from './drawing.js';
import { listenToEntry } from './entry.js';
import { begin, openFile, openStatement, save, showGallery } from './files.js';
import { gallery } from './gallery.js';
import { Inquiries } from './inquiries.js';
import { panel } from './panel.js';
import { Stage } from './stage.js';
import { persist, recall, remember } from './storage.js';
import { Store } from './store.js';
import { args } from './terms.js';
import { TextTab } from './texttab.js';
import { toolbar } from './toolbar.js';
import { summary, tickClocks } from './verdict.js';

/** @import { Overlay } from './render.js' */

const server = openConnection();
const store = new Store();
const restored = persist(store);
const inquiries = new Inquiries(store, server);
const stage = new Stage(byId('figure', SVGSVGElement), store, overlay);
const board = { store, inquiries, stage };
const textTab = new TextTab(server, (statement) => openStatement(board, server, statement).then(
  () => showTab('draw'),
  (error) => notify(`It cannot be drawn: ${messageOf(error)}`),
));
const unread = () => Promise.reject(new Error('That is no command.'));
listenToEntry(board, server, { read: unread, pose: unread });
const title = byId('title', HTMLInputElement);
const chooser = byId('file', HTMLInputElement);

/** @returns {Overlay} */
function overlay() {
  const { shown, spotlight, drawing } = store;
  const result = shown && inquiries.proofOf(shown)?.job.value;
  const conditions = args(result && om.get(result.object, 'prover1.nondegenerate'));
  const parts = drawing.traces.flatMap((trace) => inquiries.curveOf(trace).parts.map((part) => ({ ...part, tone: trace.thesis ? 'exploration' : 'locus' })));
  return {
    statements: [
      ...conditions.map((statement) => ({ statement, tone: 'condition' })),
      ...(shown ? [{ statement: shown, tone: summary(result).tone }] : []),
      ...(spotlight ? [{ statement: spotlight, tone: 'spotlight' }] : []),
    ],
    curves: parts.flatMap(({ pieces, partial, tone }) => pieces.map((polynomial) => ({ polynomial, tone: partial ? `${tone} partial` : tone }))),
    places: parts,
  };
}

/** A card that has just appeared, or been opened, is scrolled into sight. */
function renderPanel() {
  const element = byId('panel', HTMLElement);
  const prominent = () => [...element.querySelectorAll('.claim.shown, article:not(.claim)')];
  const before = prominent().map((card) => card.getAttribute('data-key'));
  update(element, panel(board));
  const fresh = prominent().filter((card) => !before.includes(card.getAttribute('data-key')));
  if (before.length > 0 && fresh.length === 1) fresh[0].scrollIntoView({ block: 'nearest' });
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

/** @param {import('./drawing.js').Drawing} drawing */
function start(drawing) {
  showTab('draw');
  begin(board, drawing);
}

const commands = {
  'tab-draw': () => showTab('draw'),
  'tab-text': () => showTab('text'),
  'show-gallery': () => showGallery(start),
  new: () => start(EMPTY),
  open: () => chooser.click(),
  save: () => save(board),
};
for (const [id, command] of Object.entries(commands)) byId(id, HTMLElement).addEventListener('click', command);
for (const dialog of document.querySelectorAll('dialog')) dialog.addEventListener('click', (event) => event.target === dialog && dialog.close());

store.addEventListener('change', render);
inquiries.addEventListener('change', () => {
  render();
  store.paint({});
});
title.addEventListener('change', () => store.commit({ drawing: { ...store.drawing, title: title.value.trim() } }));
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
  const action = shortcut(board, event);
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
