// How a browser loads the program and starts a worker.
import { compile } from './compile.js';

/** @import { EmbeddedOptions } from '../types/index.js' */
/** @import { Platform } from './runner.js' */

/** @type {(options: EmbeddedOptions) => Platform} */
export function browser({ wasm, worker = startWorker }) {
  return {
    async compile() {
      const url = wasm ?? ownProgram();
      const response = await fetch(url);
      if (!response.ok) throw new Error(`${url} is answered with status ${response.status}`);
      return compile(new Uint8Array(await response.arrayBuffer()));
    },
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

// Bundlers find the two files by these very forms of `new URL` and `new Worker`.

function ownProgram() {
  return new URL('./omcas.wasm', import.meta.url);
}

function startWorker() {
  const program = ownProgram();
  if (program.origin === location.origin) return new Worker(new URL('./omcas-worker.js', import.meta.url), { type: 'module' });
  // A worker's script must be of the page's origin, but may import from another.
  const script = `import ${JSON.stringify(new URL('omcas-worker.js', program))};`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url, { type: 'module' });
  URL.revokeObjectURL(url);
  return worker;
}
