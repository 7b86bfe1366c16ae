// Lets the script of a browser's worker run in one of Node's.
import { parentPort } from 'node:worker_threads';

const scope = /** @type {any} */ (globalThis);
scope.postMessage = (/** @type {unknown} */ report) => parentPort?.postMessage(report);
await import('./omcas-worker.js');
parentPort?.on('message', (data) => scope.onmessage({ data }));
