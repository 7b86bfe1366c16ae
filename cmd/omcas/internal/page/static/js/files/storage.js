// What survives a reload. Each browser tab has its own state, and a new one starts from the latest of any.
import { fromDocument, toDocument } from './document.js';
import { messageOf, notify } from '../dom.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Moment, Store } from '../store.js' */

const STEPS_KEPT = 30;
const DRAWINGS_KEPT = 12;
let warned = false;

/** @type {(key: string) => string | undefined} */
export function recall(key) {
  try {
    return sessionStorage.getItem(`omcas.${key}`) ?? localStorage.getItem(`omcas.${key}`) ?? undefined;
  } catch {
    return undefined; // storage is turned off, which `remember` reports
  }
}

/** @type {(key: string, value: string, thisTabOnly?: boolean) => void} */
export function remember(key, value, thisTabOnly = false) {
  try {
    sessionStorage.setItem(`omcas.${key}`, value);
    if (!thisTabOnly) localStorage.setItem(`omcas.${key}`, value);
  } catch (error) {
    if (!warned) notify(`The browser will not keep your work over a reload, so save it: ${messageOf(error)}`);
    warned = true;
  }
}

/** @type {(moment: Moment) => OM} */
const written = ({ drawing, shown, view }) => toDocument(drawing, shown, view);
/** @type {(document: OM) => Moment} */
const read = (document) => fromDocument(document);

/** @type {(store: Store) => boolean} Restores the drawing if there is one, and keeps it from now on. */
export function persist(store) {
  const restored = restore(store);
  const save = () => {
    if (!store.dragging) remember('drawing', JSON.stringify(written(store)));
  };
  store.addEventListener('change', save);
  // Panning and the history are not worth writing at every step.
  addEventListener('pagehide', () => {
    save();
    const [past, future] = [store.past, store.future].map((moments) => recent(moments.slice(-STEPS_KEPT).map(written)));
    remember('session', JSON.stringify({ past, future, discovering: store.discovering }), true);
  });
  return restored;
}

/** @returns {OM[]} The user's own drawings that others have replaced, the oldest first. */
function shelf() {
  try {
    // Not through `recall`: another tab may have added to it.
    return JSON.parse(localStorage.getItem('omcas.earlier') ?? '[]').filter(read);
  } catch {
    return [];
  }
}

/** @returns {Moment[]} The latest first. */
export const earlierDrawings = () => shelf().map(read).toReversed();

/** @type {(drawing: Drawing) => string} Dragging and panning do not change it. */
const fingerprint = (drawing) => JSON.stringify(toDocument({ ...drawing, items: drawing.items.map((item) => ({ ...item, at: [] })) }));

/**
 * Keeps the drawing that another is about to replace, unless it is still as it was opened. Undo lasts only as long as the tab.
 * @type {(store: Store, next: Drawing, own: boolean) => boolean} Whether it was kept. `own` says that the next is itself one to keep.
 */
export function shelve(store, next, own) {
  const print = fingerprint(store.drawing);
  const kept = store.drawing.items.length > 0 && print !== recall('opened');
  const others = shelf().filter((document) => fingerprint(read(document).drawing) !== print);
  if (kept) remember('earlier', JSON.stringify(recent([...others.slice(1 - DRAWINGS_KEPT), written(store)])));
  remember('opened', own ? '' : fingerprint(next));
  return kept;
}

/** @type {(documents: OM[]) => OM[]} As many of the last as fit well within a browser's quota. */
function recent(documents) {
  let room = 1e6;
  return documents.toReversed().filter((document) => (room -= JSON.stringify(document).length) > 0).toReversed();
}

/** @type {(store: Store) => boolean} */
function restore(store) {
  const text = recall('drawing');
  if (!text) return false;
  try {
    const { drawing, shown, view = store.view } = fromDocument(JSON.parse(text));
    store.set({ drawing, shown, view });
    const { past = [], future = [], discovering = false } = JSON.parse(recall('session') ?? '{}');
    store.past = past.map(read);
    store.future = future.map(read);
    store.set({ discovering });
  } catch (error) {
    remember('unreadable', text);
    notify(`The last drawing could not be restored: ${messageOf(error)}`);
  }
  return true;
}
