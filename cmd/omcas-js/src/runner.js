// One worker, as the thread that started it sees it.

/**
 * @typedef {{module: WebAssembly.Module, memory: number} | {id: string, text: string, millis: number}} Request To a worker.
 * @typedef {{failure: 'time' | 'memory' | 'stack' | 'crash', cause?: string}} Failure After which the worker is of no use.
 * @typedef {{ready: true} | {standing: string} | {reply: string, bytes: number} | Failure} Report From a worker.
 *   A standing reply is the one to give if time runs out. `bytes` is the size of the worker's memory.
 *
 * @typedef {object} Platform What differs between a browser and Node.
 * @property {() => Promise<WebAssembly.Module>} compile
 * @property {(listener: (report: Report) => void) => {postMessage(request: Request): void, terminate(): void}} spawn
 */

export class Runner {
  /** Whether Go has started. */
  ready = false;
  /** @type {import('./pool.js').Call | undefined} */
  call;
  /** When it began that call. */
  since = 0;
  #worker;
  #ended = false;

  /**
   * @param {Platform} platform
   * @param {{module: WebAssembly.Module, memory: number}} program
   * @param {(runner: Runner, report: Report) => void} listener
   */
  constructor(platform, program, listener) {
    this.#worker = platform.spawn((report) => this.#ended || listener(this, report));
    this.#worker.postMessage(program);
  }

  get idle() {
    return this.ready && !this.call;
  }

  /** @param {import('./pool.js').Call} call */
  run(call) {
    this.call = call;
    this.since = performance.now();
    this.#worker.postMessage({ id: call.id, text: call.text, millis: call.deadline - this.since });
  }

  end() {
    this.#ended = true;
    this.#worker.terminate();
  }
}
