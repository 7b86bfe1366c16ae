// A question to the server, with what is known of its answer.
import { OmcasError } from '../../omcas.js';
import { messageOf } from '../dom.js';

/** @template T */
export class Job {
  /** @type {'waiting' | 'running' | 'done' | 'stopped' | 'failed'} */
  state = 'waiting';
  /** @type {T | undefined} The answer or, until there is one, what stands in for it. */
  value;
  /** Whether this asking has brought a first answer. */
  provisional = false;
  error = '';
  /** Whether it failed for a reason that a new connection may cure. */
  transient = false;
  started = 0;
  millis = 0;
  #controller = new AbortController();
  #ask;
  #changed;

  /**
   * @param {(signal: AbortSignal, provisional: (value: T) => void) => Promise<T>} ask
   * @param {() => void} changed Called when an answer arrives, never by `start` or `stop`.
   */
  constructor(ask, changed) {
    this.#ask = ask;
    this.#changed = changed;
  }

  async start() {
    this.#controller.abort();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    /** @type {(news: Partial<Job<T>>) => void} */
    const report = (news) => {
      if (signal.aborted) return;
      Object.assign(this, news, { millis: performance.now() - this.started });
      this.#changed();
    };
    Object.assign(this, { state: 'running', error: '', transient: false, provisional: false, started: performance.now() });
    // A message begins with the symbol that was called, which means nothing to a user.
    await this.#ask(signal, (value) => report({ value, provisional: true })).then(
      (value) => report({ state: 'done', value }),
      (error) => report({ state: 'failed', error: messageOf(error).replace(/^\w+\d\.\w+: /, ''), transient: !(error instanceof OmcasError) || error.symbol === 'moreerrors.asynchronousError' }),
    );
  }

  stop() {
    this.#controller.abort();
    if (this.busy) this.state = 'stopped';
  }

  get busy() {
    return this.state === 'waiting' || this.state === 'running';
  }
}

/** @type {(jobs: Job<any>[], most: number) => void} Starts waiting jobs in order, until some number are running. */
export function runInTurn(jobs, most) {
  const room = most - jobs.filter((job) => job.state === 'running').length;
  for (const job of jobs.filter((each) => each.state === 'waiting').slice(0, Math.max(0, room))) void job.start();
}
