// Lets the script of a browser's worker run in one of Node's.
import { parentPort } from 'node:worker_threads';
import './omcas-worker.js';

const scope = /** @type {any} */ (globalThis);
scope.postMessage = (/** @type {unknown} */ report) => parentPort?.postMessage(report);
parentPort?.on('message', (data) => scope.onmessage({ data }));
