// Takes the place of the page's js/connection.js where there is no server: it starts omcas in the browser.
import { browser, download, scriptAddress } from '../browser.js';
import { Connection } from '../omcas.js';
import { Pool } from '../pool.js';
import { button, byId, html, update } from './dom.js';

const LABELS = { connecting: 'Loading', open: 'Ready', reconnecting: 'Loading', refused: 'Not loaded', closed: 'Not loaded' };

/** The worker's script is kept in memory, so that a new worker can start when the host is out of reach. */
let script = '';
/** The one policy that the page allows, and the one address that it gives. */
const policy = /** @type {any} */ (window).trustedTypes?.createPolicy('omcas-worker', { createScriptURL: () => script });

const platform = browser({
  wasm: new URL('../omcas.wasm.gz', import.meta.url),
  worker: () => new Worker(policy?.createScriptURL('') ?? script, { type: 'module' }),
});

async function compile() {
  const [module, source] = await Promise.all([platform.compile(), download(new URL('../omcas-worker.js', import.meta.url))]);
  script = scriptAddress(source);
  return module;
}

export function openConnection() {
  const server = new Connection(new Pool({ ...platform, compile }, {}));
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
