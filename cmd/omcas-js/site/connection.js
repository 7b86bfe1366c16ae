// Takes the place of the page's js/connection.js where there is no server: it starts omcas in the browser.
import { browser } from '../browser.js';
import { Connection } from '../omcas.js';
import { Pool } from '../pool.js';
import { button, byId, html, update } from './dom.js';

const LABELS = { connecting: 'Loading', open: 'Ready', reconnecting: 'Loading', refused: 'Not loaded', closed: 'Not loaded' };

const script = new URL('../omcas-worker.js', import.meta.url).href;
/** The one policy that the page allows, and the one address that it gives. */
const policy = /** @type {any} */ (window).trustedTypes?.createPolicy('omcas-worker', { createScriptURL: () => script });

export function openConnection() {
  const server = new Connection(new Pool(browser({
    wasm: new URL('../omcas.wasm.gz', import.meta.url),
    worker: () => new Worker(policy?.createScriptURL('') ?? script, { type: 'module' }),
  }), {}));
  const [status, banner] = [byId('status', HTMLElement), byId('banner', HTMLElement)];
  const show = () => {
    const { state, error } = server;
    status.dataset.state = state;
    status.title = LABELS[state];
    update(status, html('span', {}, LABELS[state]));
    banner.hidden = !error;
    update(banner, error && [html('span', {}, `You can draw, but not prove. ${error.message}.`), button('Try again', () => server.reconnect())]);
  };
  server.addEventListener('state', show);
  addEventListener('online', () => server.error && server.reconnect());
  show();
  return server;
}
