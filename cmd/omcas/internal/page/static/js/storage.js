// What survives a reload. Each browser tab has its own state, and a new one starts from the latest of any.
import { fromDocument, toDocument } from './document.js';
import { messageOf, notify } from './dom.js';

/** @import { OM } from '../omcas.js' */
/** @import { Moment, Store } from './store.js' */

const STEPS_KEPT = 30;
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
    store.past = past.map(fromDocument);
    store.future = future.map(fromDocument);
    store.set({ discovering });
  } catch (error) {
    remember('unreadable', text);
    notify(`The last drawing could not be restored: ${messageOf(error)}`);
  }
  return true;
}
