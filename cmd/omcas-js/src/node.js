// The package in Node.
import { readFile } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { compile } from './compile.js';
import { opened, Pool } from './pool.js';

export { connect, om, OmcasError } from './omcas.js';

/** @type {import('./runner.js').Platform['spawn']} */
function spawn(listener) {
  // The flags of this process, such as --input-type, need not suit a worker.
  const worker = new Worker(new URL('./node-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', listener);
  worker.on('error', (/** @type {Error} */ error) => listener({ failure: 'crash', cause: error.message }));
  // Once it is ready, only a call keeps the process alive.
  worker.once('message', () => worker.unref());
  return worker;
}

/** @type {typeof import('../types/index.js').embedded} */
export async function embedded({ wasm = new URL('./omcas.wasm', import.meta.url), ...limits } = {}) {
  return opened(new Pool({ compile: async () => compile(await readFile(wasm)), spawn }, limits));
}
