// How a browser loads the program and starts a worker.
import { compile } from './compile.js';

/** @import { EmbeddedOptions } from '../types/index.js' */
/** @import { Platform } from './runner.js' */

/** @type {(options: EmbeddedOptions) => Platform} */
export function browser({ wasm, worker = startWorker }) {
  return {
    compile: async () => compile(await download(wasm ?? ownProgram())),
    spawn(listener) {
      const started = /** @type {Worker} */ (worker());
      started.addEventListener('message', (event) => listener(event.data));
      started.addEventListener('error', (event) => {
        event.preventDefault();
        listener({ failure: 'crash', cause: event.message ?? 'omcas-worker.js cannot be loaded' });
      });
      return started;
    },
  };
}

/** @param {string | URL} url */
export async function download(url) {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${url} cannot be loaded${response ? ` (status ${response.status})` : ''}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** @param {BlobPart} source */
export function scriptAddress(source) {
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

// Bundlers find the two files by these very forms of `new URL` and `new Worker`.

function ownProgram() {
  return new URL('./omcas.wasm', import.meta.url);
}

function startWorker() {
  const program = ownProgram();
  if (program.origin === location.origin) return new Worker(new URL('./omcas-worker.js', import.meta.url), { type: 'module' });
  // A worker's script must be of the page's origin, but may import from another.
  const url = scriptAddress(`import ${JSON.stringify(new URL('omcas-worker.js', program))};`);
  const worker = new Worker(url, { type: 'module' });
  URL.revokeObjectURL(url);
  return worker;
}
