// Starting, opening and saving a drawing. Each can be undone, so none asks for confirmation.
import { om, OmcasError } from '../../omcas.js';
import { configuration, fromDocument, isDrawing, isMistake, positionsIn, toDocument } from './document.js';
import { button, byId, download, html, notify, showDialog } from '../dom.js';
import { moveTo } from '../drawing/drawing.js';
import { gallery } from '../drawing/gallery.js';
import { unpack } from './link.js';
import { withSides } from '../drawing/sides.js';
import { earlierDrawings, shelve } from './storage.js';
import { args, inPlaceOfBody, op, term } from '../geometry/terms.js';
import { thumbnail } from '../figure/thumbnail.js';
import { inWords } from '../notation/words.js';
import { toXML } from './xml.js';

/** @import { Connection, OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Board } from '../panel/panel.js' */
/** @import { Moment } from '../store.js' */
/** @import { View } from '../figure/view.js' */

/** Base64 makes this the 16 MiB that a server takes by default. */
const LARGEST_FILE = 12e6;
/** Objects in a link, which anyone can send. More would keep the page busy for long. */
const MOST_LINKED = 400;

/** @type {(board: Board, drawing: Drawing, shown?: OM, view?: View, own?: boolean) => boolean} Whether the user's drawing went to the gallery. */
export function begin({ store, stage }, drawing, shown = drawing.claims[0], view = stage.port.fitted(drawing), own = false) {
  notify('');
  const kept = shelve(store, drawing, own);
  store.commit({ drawing: { ...drawing }, shown, view, picks: [], tool: drawing.items.length > 0 ? 'select' : 'segment', discovering: false });
  return kept;
}

/** @param {Board} board */
export function save({ store }) {
  download(store.drawing.title || 'drawing', 'om', toXML(toDocument(store.drawing, store.shown, store.view)));
}

/** @type {(board: Board, server: Connection, statement: OM) => Promise<void>} */
export async function openStatement(board, server, statement) {
  let { drawing, shown, view, notes } = fromDocument(statement);
  if (drawing.items.some((item) => item.at.length === 0) && !om.get(statement, 'drawing1.version')) {
    // The prover's figure is one on which the thesis holds, if there is one.
    const proved = shown && await server.prove(statement, { method: 'random' }).catch(() => undefined);
    const figure = (proved && om.get(proved.object, 'prover1.figure')) ?? await server.evaluate(term('draw', configuration(drawing)));
    drawing = moveTo(drawing, positionsIn(figure));
  }
  begin(board, om.get(statement, 'drawing1.version') ? drawing : withSides(drawing), shown, view);
  if (notes.length > 0) notify('The file is open, with these notes:', 'note', notes);
}

/** @type {(board: Board, packed: string) => Promise<void>} */
export async function openLink(board, packed) {
  const { drawing, shown, view } = fromDocument(await unpack(packed), MOST_LINKED);
  const kept = begin(board, drawing, shown, view);
  if (kept) notify('This drawing is from the link. Your own is kept in the gallery.', 'edit', [], button('Back to mine', () => board.store.undo()));
}

/** @type {(file: File) => Promise<string | undefined>} Undefined if it is not text. */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.slice(0, 2).join()];
  const text = new TextDecoder(marked ?? 'utf-8').decode(bytes);
  return text.includes('\0') ? undefined : text;
}

/**
 * The claims of a file each come with only the objects that they need. This is the whole drawing with all of them.
 * @type {(server: Connection, file: File, statements: OM[]) => Promise<OM[] | undefined>}
 */
async function wholeDrawing(server, file, statements) {
  if (statements.some((statement) => op(statement) === 'configuration' || om.get(statement, 'drawing1.version'))) return undefined;
  const [whole, another] = await server.read(file, { goal: 'true' }).catch(() => []);
  if (!whole || another || op(whole) !== 'assertion') return undefined;
  const claims = statements.filter(isDrawing).flatMap((statement) => args(statement).slice(1));
  const mistakes = statements.filter(isMistake).map((mistake) => om.string(new OmcasError(mistake).message));
  const [figure] = args(whole);
  const body = claims.length > 0 ? term('assertion', figure, claims[0]) : figure;
  const notes = [...args(om.get(whole, 'prover1.notes')), ...mistakes];
  return [om.attribute(inPlaceOfBody(whole, body), { 'prover1.notes': notes, 'drawing1.claims': claims })];
}

/** @type {(board: Board, server: Connection, file: File) => Promise<string | undefined>} The text, if it is for the second tab. */
export async function openFile(board, server, file) {
  if (file.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE / 1e6} MB`);
  notify(`Opening ${file.name}…`, 'note');
  const statements = await server.read(file);
  const [first, second] = await wholeDrawing(server, file, statements) ?? statements;
  const text = second || !(isDrawing(first) || isMistake(first)) ? await textOf(file) : undefined;
  if (text === undefined) await openStatement(board, server, first);
  else notify('');
  return text;
}

/** @type {(choose: (moment: Moment, own: boolean) => void) => void} */
export function showGallery(choose) {
  /** @type {(moment: Moment, says: string, own: boolean) => Child} */
  const entry = (moment, says, own) => html('button', {
    type: 'button',
    onclick() {
      byId('gallery', HTMLDialogElement).close();
      choose(moment, own);
    },
  }, thumbnail(moment.drawing, 'unknown', ''), html('strong', {}, moment.drawing.title || 'Untitled drawing'), html('span', { class: 'muted' }, says));
  const earlier = earlierDrawings().map((moment) => entry(moment, moment.shown ? inWords(moment.drawing, moment.shown) : '', true));
  showDialog('gallery', 'Gallery', [
    gallery().map(({ drawing, says }) => entry({ drawing }, says, false)),
    earlier.length > 0 && [html('h3', {}, 'Your earlier drawings'), earlier],
  ]);
}
