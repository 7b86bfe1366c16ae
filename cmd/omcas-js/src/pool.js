// The transport that needs no server.
//
// WebAssembly cannot be interrupted, so a worker runs one call at a time, and is ended if that call must stop. Quick
// calls take turns in one worker. When the newest call proves slow, those behind it get another worker. When there are
// too many workers for that, the newest call gives way, and starts again once there is room.
import { Connection } from './omcas.js';
import { cancelled, failed } from './replies.js';
import { Runner } from './runner.js';

/** @import { Listener, Transport } from '../types/transport.js' */
/** @import { Failure, Platform, Report } from './runner.js' */
/**
 * @typedef {object} Call
 * @property {string} id
 * @property {string} text
 * @property {number} timeout
 * @property {number} deadline
 * @property {ReturnType<typeof setTimeout>} timer It also keeps Node alive, as no worker does.
 * @property {string} [standing] The reply to give if time runs out.
 * @property {boolean} [gaveWay]
 * @property {boolean} [answered]
 */

const MOST_WORKERS = 4;
const MOST_IDLE = 2;
/** A worker's memory never shrinks, so one that has grown past this many bytes is replaced. */
const BLOATED = 256 << 20;
/** After so many milliseconds of the newest call, the next one gets another worker; or, at the limit, its place. */
const [SLOW, GIVE_WAY] = [40, 500];
/** How long a call that was cancelled, or is out of time, has to end by itself. That is cheaper than a new worker. */
const GRACE = 150;
/** Timers overflow at about 25 days. */
const LONGEST_TIMEOUT = 2e9;

/** @implements {Transport} */
export class Pool {
  #platform;
  #timeout;
  #memory;
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /** @type {Listener | undefined} */
  #listener;
  /** @type {'starting' | 'open' | 'closed'} */
  #state = 'closed';
  /** @type {Map<string, Call>} Waiting or running, in the order of their arrival. */
  #calls = new Map();
  /** @type {Runner[]} */
  #runners = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Platform} platform
   * @param {{timeout?: number, memory?: number}} limits
   */
  constructor(platform, { timeout = 60_000, memory = 1 << 30 }) {
    if (!(timeout > 0 && memory > 0)) throw new RangeError('timeout and memory must be positive numbers');
    this.#platform = platform;
    this.#timeout = timeout;
    this.#memory = Math.min(memory, 2 ** 32);
  }

  /** @param {Listener} listener */
  async open(listener) {
    this.#listener = listener;
    try {
      this.#module = await (this.#module ?? this.#platform.compile());
    } catch (error) {
      if (this.#listener === listener) this.#abandon(error);
      return;
    }
    if (this.#listener !== listener) return;
    this.#state = 'starting';
    this.#dispatch();
  }

  /** @type {Transport['send']} */
  send(text, { id, timeout = this.#timeout }) {
    const millis = Math.min(Math.max(1, Math.ceil(timeout)), LONGEST_TIMEOUT);
    /** @type {Call} */
    const call = {
      id, text, timeout: millis, deadline: performance.now() + millis,
      timer: setTimeout(() => this.#fail(call, { failure: 'time' }), millis + GRACE),
    };
    this.#calls.set(id, call);
    this.#dispatch();
  }

  /** @type {Transport['cancel']} */
  cancel(_, id) {
    const call = this.#calls.get(id);
    if (!call) return;
    clearTimeout(call.timer);
    call.answered = true;
    const runner = this.#runnerOf(call);
    const left = runner ? runner.since + GRACE - performance.now() : 0;
    if (left > 0) call.timer = setTimeout(() => this.#fail(call, { failure: 'time' }), left);
    else this.#fail(call, { failure: 'time' });
    queueMicrotask(() => this.#listener?.received(cancelled(id)));
  }

  close() {
    this.#state = 'closed';
    this.#listener = undefined;
    clearTimeout(this.#timer);
    for (const call of this.#calls.values()) clearTimeout(call.timer);
    this.#calls.clear();
    for (const runner of this.#runners) this.#end(runner);
  }

  /** Gives waiting calls to workers, and starts or ends workers as the calls need. */
  #dispatch() {
    clearTimeout(this.#timer);
    if (this.#state === 'closed') return;
    for (const runner of this.#runners) {
      const call = runner.idle && this.#next();
      if (call) runner.run(call);
    }
    for (const runner of this.#runners.filter((each) => each.idle).slice(MOST_IDLE)) this.#end(runner);
    if (this.#runners.length === 0) return this.#spawn();
    if (!this.#next() || this.#runners.some((runner) => !runner.ready)) return;

    const newest = this.#runners.reduce((a, b) => (a.since > b.since ? a : b));
    const full = this.#runners.length >= MOST_WORKERS;
    const wait = newest.since + (full ? GIVE_WAY : SLOW) - performance.now();
    if (wait > 0) {
      this.#timer = setTimeout(() => this.#dispatch(), wait);
      return;
    }
    if (full && newest.call) {
      newest.call.gaveWay = true;
      this.#end(newest);
    }
    this.#spawn();
  }

  /**
   * The call whose turn it is. One that gave way leaves a worker free for the others. That last worker takes the
   * latest call first, so that it does not wait for each of a burst of slow ones to give way.
   */
  #next() {
    const waiting = [...this.#calls.values()].filter((call) => !this.#runnerOf(call));
    const room = this.#runners.filter((runner) => runner.call).length < MOST_WORKERS - 1;
    const untried = waiting.filter((call) => !call.gaveWay);
    return room ? untried[0] ?? waiting[0] : untried.at(-1);
  }

  /** @param {Call} call */
  #runnerOf(call) {
    return this.#runners.find((runner) => runner.call === call);
  }

  #spawn() {
    const program = { module: /** @type {WebAssembly.Module} */ (this.#module), memory: this.#memory };
    try {
      this.#runners.push(new Runner(this.#platform, program, (runner, report) => this.#hear(runner, report)));
    } catch (error) {
      this.#abandon(error);
    }
  }

  /** @param {Runner} runner */
  #end(runner) {
    runner.end();
    this.#runners = this.#runners.filter((other) => other !== runner);
  }

  /**
   * @param {Runner} runner
   * @param {Report} report
   */
  #hear(runner, report) {
    const { call } = runner;
    if ('ready' in report) {
      runner.ready = true;
      if (this.#state === 'open') return this.#dispatch();
      this.#state = 'open';
      this.#listener?.opened();
    } else if ('failure' in report) {
      if (call) this.#fail(call, report);
      else this.#doWithout(runner, report);
    } else if ('standing' in report) {
      if (call) call.standing = report.standing;
    } else if (call) {
      runner.call = undefined;
      if (report.bytes > BLOATED) this.#end(runner);
      this.#finish(call, report.reply);
    }
  }

  /**
   * @param {Call} call
   * @param {Failure} failure
   */
  #fail(call, failure) {
    const runner = this.#runnerOf(call);
    if (runner) this.#end(runner);
    this.#finish(call, (failure.failure === 'time' && call.standing) || failed(call, failure, this.#memory));
  }

  /**
   * @param {Call} call
   * @param {string} reply
   */
  #finish(call, reply) {
    clearTimeout(call.timer);
    this.#calls.delete(call.id);
    this.#dispatch();
    if (!call.answered) this.#listener?.received(reply);
  }

  /**
   * A worker has failed to start. If there are others, the calls wait for those, or for another attempt.
   * @param {Runner} runner
   * @param {Failure} failure
   */
  #doWithout(runner, { failure, cause = `there is too little ${failure}` }) {
    this.#end(runner);
    if (this.#runners.length === 0) return this.#abandon(cause);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#dispatch(), GIVE_WAY);
  }

  /** @param {unknown} cause Why no worker can be had. */
  #abandon(cause) {
    this.#listener?.ended('closed', new Error(`omcas cannot start: ${cause instanceof Error ? cause.message : cause}`, { cause }));
  }
}

/** @type {(pool: Pool) => Promise<Connection>} A connection over a pool, once that is open. */
export function opened(pool) {
  const connection = new Connection(pool);
  return new Promise((resolve, reject) => {
    connection.addEventListener('state', () => (connection.error ? reject(connection.error) : resolve(connection)), { once: true });
  });
}
