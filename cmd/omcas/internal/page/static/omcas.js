// The JavaScript client of omcas: one module with no dependencies. Objects are those of OpenMath's JSON encoding.

/**
 * @typedef {{kind: 'OMS', cd: string, name: string}} OMSymbol
 * @typedef {OMSymbol
 *   | {kind: 'OMV', name: string}
 *   | {kind: 'OMI', integer?: number, decimal?: string}
 *   | {kind: 'OMF', float?: number, hexadecimal?: string}
 *   | {kind: 'OMSTR', string: string}
 *   | {kind: 'OMB', base64: string}
 *   | {kind: 'OMA', applicant: OM, arguments: OM[]}
 *   | {kind: 'OMBIND', binder: OM, variables: OM[], object: OM}
 *   | {kind: 'OMATTR', attributes: [OMSymbol, OM][], object: OM}
 *   | {kind: 'OME', error: OMSymbol, arguments: OM[]}
 *   | {kind: 'OMR', href: string}
 *   | {kind: 'OMFOREIGN', foreign: string}} OM
 * @typedef {OM | string | number | bigint | boolean | Value[]} Value What `om.from` turns into an object.
 * @typedef {{signal?: AbortSignal, timeout?: number}} CallOptions The time-out is in milliseconds of the server's time.
 * @typedef {'connecting' | 'open' | 'reconnecting' | 'refused' | 'closed'} State
 *
 * @typedef {{exact: string, decimal: number, attained: boolean}} End Of an interval. That of an angle is in degrees.
 *
 * @typedef {object} Result The fields that `omcas prove --json` prints, and the whole answer.
 * @property {string} verdict
 * @property {string[]} conditions
 * @property {string} [name]
 * @property {string} [evidence]
 * @property {string} [method]
 * @property {string} [reason]
 * @property {string} [certificate]
 * @property {number} [errorBound]
 * @property {boolean} [onFigure]
 * @property {{low: End | null, high: End | null}[]} [values] The answer to `find`. An end is null if there is no bound.
 * @property {OM} object
 */

/** Builders and accessors. A symbol is written `'cd.name'`. */
export const om = { from, symbol, string, bytes, apply, attribute, strip, get, head, args, text, number };

/** @type {(value: Value) => OM} A string is a variable, an array a list, a whole number an integer, any other a float. */
function from(value) {
  if (Array.isArray(value)) return apply('list1.list', ...value);
  switch (typeof value) {
    case 'string': return { kind: 'OMV', name: value };
    case 'boolean': return symbol(`logic1.${value}`);
    case 'bigint': return { kind: 'OMI', decimal: String(value) };
    case 'number':
      if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
      return Number.isSafeInteger(value) ? { kind: 'OMI', integer: value } : { kind: 'OMF', float: value };
  }
  if (!value?.kind) throw new TypeError(`${JSON.stringify(value)} is not an OpenMath object`);
  return value;
}

/** @type {(name: string) => OMSymbol} */
function symbol(name) {
  const dot = name.indexOf('.');
  if (dot < 1) throw new TypeError(`"${name}" is not a symbol such as arith1.plus`);
  return { kind: 'OMS', cd: name.slice(0, dot), name: name.slice(dot + 1) };
}

/** @type {(content: string) => OM} */
function string(content) {
  return { kind: 'OMSTR', string: content };
}

/** @type {(content: Uint8Array) => OM} */
function bytes(content) {
  return { kind: 'OMB', base64: btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join('')) };
}

/** @type {(name: string, ...values: Value[]) => OM} */
function apply(name, ...values) {
  return { kind: 'OMA', applicant: symbol(name), arguments: values.map(from) };
}

/** @type {(object: OM, attributes: Record<string, Value | undefined>) => OM} An undefined value is left out. */
function attribute(object, attributes) {
  /** @type {[OMSymbol, OM][]} */
  const pairs = [];
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) pairs.push([symbol(key), from(value)]);
  }
  return pairs.length > 0 ? { kind: 'OMATTR', attributes: pairs, object } : object;
}

/** @type {(object: OM) => OM} The object without its attributes. */
function strip(object) {
  return object.kind === 'OMATTR' ? strip(object.object) : object;
}

/** @type {(object: OM, key: string) => OM | undefined} The value of an attribute. */
function get(object, key) {
  if (object.kind !== 'OMATTR') return undefined;
  return object.attributes.find((pair) => head(pair[0]) === key)?.[1] ?? get(object.object, key);
}

/** @type {(object: OM) => string} The symbol that an object is, applies or binds with; or ''. */
function head(object) {
  const o = strip(object);
  const first = o.kind === 'OMA' ? o.applicant : o.kind === 'OMBIND' ? o.binder : o.kind === 'OME' ? o.error : o;
  return first.kind === 'OMS' ? `${first.cd}.${first.name}` : '';
}

/** @type {(object: OM | undefined) => OM[]} The arguments of an application or an error, such as a list's items. */
function args(object) {
  const o = object && strip(object);
  return o?.kind === 'OMA' || o?.kind === 'OME' ? o.arguments : [];
}

/** @type {(object: OM | undefined) => string | undefined} The text of a string, or the name of a variable. */
function text(object) {
  const o = object && strip(object);
  return o?.kind === 'OMSTR' ? o.string : o?.kind === 'OMV' ? o.name : undefined;
}

/** @type {(object: OM | undefined) => number | undefined} The nearest double to an integer, a float or a fraction. */
function number(object) {
  const o = object && strip(object);
  if (o?.kind === 'OMI') return o.integer ?? Number(o.decimal);
  if (o?.kind === 'OMF') return o.float;
  if (!o || head(o) !== 'nums1.rational') return undefined;
  const [numerator, denominator] = args(o).map(number);
  return numerator === undefined || denominator === undefined ? undefined : numerator / denominator;
}

/** An error object that the server answered with. */
export class OmcasError extends Error {
  /** @param {OM} object */
  constructor(object) {
    const name = om.head(object);
    const details = om.args(object).map((arg) => om.text(arg) ?? om.head(arg)).join(' ');
    super(name.startsWith('error.') || !details ? `${name} ${details}`.trim() : details);
    this.name = 'OmcasError';
    /** Such as `'moreerrors.limitation'`. */
    this.symbol = name;
    this.object = object;
  }
}

/**
 * Opens a connection. Calls may be made at once: they wait until it is open.
 * @param {{url?: string | URL, token?: string}} [options] The default URL is that of the server this module came from.
 */
export function connect({ url = new URL('ws', import.meta.url), token = '' } = {}) {
  return new Connection(new URL(url), token);
}

const FIRST_DELAY = 200;
const LONGEST_DELAY = 5000;
/** How often a call is sent before it is taken for the cause of the lost connections. */
const MOST_SENDINGS = 4;

/** It fires `state` when its state changes, and `message` with `detail` {sent, text} for each message. */
export class Connection extends EventTarget {
  /** @type {State} */
  #state = 'connecting';
  #url;
  #token;
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {Map<string, {text: string, sendings: number, resolve: (value: OM) => void, reject: (error: unknown) => void}>} */
  #calls = new Map();
  #count = 0;
  #delay = FIRST_DELAY;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {URL} url
   * @param {string} token
   */
  constructor(url, token) {
    super();
    this.#url = new URL(url.href.replace(/^http/, 'ws'));
    this.#token = token;
    this.#open();
  }

  get state() {
    return this.#state;
  }

  /**
   * Evaluates an object, or a text that holds one in any encoding.
   * @param {OM | string} object
   * @param {CallOptions} [options]
   * @returns {Promise<OM>}
   */
  async evaluate(object, options = {}) {
    if (typeof object !== 'string') return this.#call(om.from(object), options);
    const objects = om.args(await this.#call(om.apply('reader1.objects', om.string(object)), options));
    if (objects.length !== 1) throw new SyntaxError(`the text holds ${objects.length} objects, not one`);
    return this.#call(objects[0], options);
  }

  /**
   * Reads the statements of any file that `omcas prove` reads. One with a mistake is an error object.
   * @param {string | Blob} content
   * @param {CallOptions & {name?: string, goal?: string}} [options] The goal is that of `--show`.
   * @returns {Promise<OM[]>}
   */
  async read(content, { name = content instanceof File ? content.name : 'text', goal = '', ...options } = {}) {
    const data = typeof content === 'string' ? om.string(content) : om.bytes(new Uint8Array(await content.arrayBuffer()));
    return om.args(await this.#call(om.apply('reader1.statements', om.string(name), data, om.string(goal)), options));
  }

  /**
   * Decides an assertion, or the one statement in a text that `read` takes. `onProvisional` gets the verdict of the
   * quick test, if that comes first.
   * @param {OM | string} assertion
   * @param {CallOptions & {goal?: string, method?: string, real?: boolean, explain?: boolean, onProvisional?: (result: Result) => void}} [options]
   * @returns {Promise<Result>}
   */
  async prove(assertion, { goal, method, real, explain, onProvisional, ...options } = {}) {
    if (typeof assertion === 'string') {
      const statements = await this.read(assertion, { ...options, goal });
      if (statements.length !== 1) throw new SyntaxError(`the text holds ${statements.length} statements, not one`);
      [assertion] = statements;
    }
    let settled = false;
    if (onProvisional) {
      // Its failure is not reported: the full call will say what is wrong.
      this.prove(assertion, { ...options, real, method: 'random' }).then((result) => {
        if (!settled && result.verdict !== 'undecided') onProvisional(result);
      }, () => {});
    }
    const attributes = { 'prover1.method': method ? om.string(method) : undefined, 'prover1.real': real, 'prover1.explain': explain };
    try {
      return resultOf(await this.#call(om.apply('directives1.prove', om.attribute(assertion, attributes)), options));
    } finally {
      settled = true;
    }
  }

  /**
   * Tries again now, after `refused` with another token, or after `close`.
   * @param {string} [token]
   */
  reconnect(token = this.#token) {
    this.#token = token;
    this.#hangUp();
    this.#setState('connecting');
    this.#open();
  }

  /** Ends the connection, and rejects the calls that have no answer yet. */
  close() {
    this.#end('closed');
  }

  /**
   * @param {OM} object
   * @param {CallOptions} options
   * @returns {Promise<OM>}
   */
  #call(object, { signal, timeout }) {
    const id = `js${++this.#count}`;
    const cancel = () => {
      if (this.#state === 'open') this.#send(`<?scscp terminate call_id="${id}" ?>`);
      this.#take(id)?.reject(signal?.reason);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#state === 'closed' || this.#state === 'refused') throw endError(this.#state);
      const wrapped = om.attribute(om.apply('scscp1.procedure_call', object), {
        'scscp1.call_id': om.string(id),
        'scscp1.option_runtime': timeout === undefined ? undefined : Math.max(1, Math.ceil(timeout)),
        'scscp1.option_return_object': om.string(''),
      });
      this.#calls.set(id, { text: JSON.stringify({ kind: 'OMOBJ', openmath: '2.0', object: wrapped }), sendings: 0, resolve, reject });
      signal?.addEventListener('abort', cancel);
      this.#submit(id);
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** @param {string} id */
  #take(id) {
    const call = this.#calls.get(id);
    this.#calls.delete(id);
    return call;
  }

  /** @param {string} id */
  #submit(id) {
    const call = this.#calls.get(id);
    if (!call || this.#state !== 'open') return;
    if (++call.sendings <= MOST_SENDINGS) this.#send(call.text);
    else this.#take(id)?.reject(new Error(`the connection was lost ${MOST_SENDINGS} times during this call`));
  }

  /** @param {string} message */
  #send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(message);
    this.dispatchEvent(new CustomEvent('message', { detail: { sent: true, text: message } }));
  }

  /** @param {string} message */
  #receive(message) {
    this.dispatchEvent(new CustomEvent('message', { detail: { sent: false, text: message } }));
    const reply = decode(message);
    const [value = om.from([])] = om.args(reply);
    const id = om.text(om.get(reply, 'scscp1.call_id'));
    if (id === undefined) {
      // The server could not tell which call it refuses, and that call would otherwise wait for ever.
      for (const other of this.#calls.keys()) this.#take(other)?.reject(new OmcasError(reply));
    } else if (om.head(reply) === 'scscp1.procedure_completed' && value.kind !== 'OME') {
      this.#take(id)?.resolve(value);
    } else {
      this.#take(id)?.reject(new OmcasError(value));
    }
  }

  #open() {
    // A subprotocol keeps the token out of logs of addresses, but cannot hold every character.
    const url = new URL(this.#url);
    const protocols = ['omcas'];
    if (/^[\w!#$%&'*+.^`|~-]+$/.test(this.#token)) protocols.push(`token.${this.#token}`);
    else if (this.#token) url.searchParams.set('token', this.#token);
    const socket = new WebSocket(url, protocols);
    this.#socket = socket;
    socket.onmessage = (event) => this.#receive(event.data);
    socket.onopen = () => {
      this.#delay = FIRST_DELAY;
      this.#state = 'open';
      for (const id of Array.from(this.#calls.keys())) this.#submit(id);
      this.dispatchEvent(new Event('state'));
    };
    socket.onclose = async () => {
      const refused = this.#state !== 'open' && await this.#lacksToken();
      if (this.#socket !== socket) return;
      if (refused) return this.#end('refused');
      this.#timer = setTimeout(() => this.#open(), this.#delay * (0.75 + Math.random() / 2));
      this.#delay = Math.min(2 * this.#delay, LONGEST_DELAY);
      this.#setState('reconnecting');
    };
  }

  /** A WebSocket does not say why it failed to open, but an ordinary request does. */
  async #lacksToken() {
    const url = new URL(`eval${this.#url.search}`, this.#url.href.replace(/^ws/, 'http'));
    const headers = this.#token ? { Authorization: `Bearer ${this.#token.replace(/[^!-~]/g, '?')}` } : undefined;
    const request = fetch(url, { method: 'POST', body: '0', headers, signal: AbortSignal.timeout(LONGEST_DELAY) });
    return request.then((response) => response.status === 401, () => false);
  }

  #hangUp() {
    clearTimeout(this.#timer);
    if (this.#socket) Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null }).close();
    this.#socket = undefined;
  }

  /** @param {'closed' | 'refused'} state */
  #end(state) {
    this.#hangUp();
    for (const id of this.#calls.keys()) this.#take(id)?.reject(endError(state));
    this.#setState(state);
  }

  /** @param {State} state */
  #setState(state) {
    if (this.#state === state) return;
    this.#state = state;
    this.dispatchEvent(new Event('state'));
  }
}

/** @param {'closed' | 'refused'} state */
function endError(state) {
  return new Error(state === 'closed' ? 'the connection is closed' : 'the server needs its token');
}

/**
 * Parses a message. A reference to a part of it becomes that part, so that parts can be sent again on their own.
 * @param {string} message
 * @returns {OM}
 */
function decode(message) {
  const shared = new Map();
  return JSON.parse(message, (_, value) => {
    if (value?.kind === 'OMR') return shared.get(value.href) ?? value;
    if (value?.id !== undefined) {
      shared.set(`#${value.id}`, value);
      delete value.id;
    }
    return value;
  }).object;
}

/**
 * @param {OM} object
 * @returns {Result}
 */
function resultOf(object) {
  /** @param {string} key */
  const field = (key) => om.get(object, `prover1.${key}`);
  const [onFigure, values] = ['on_figure', 'values'].map(field);
  return {
    name: om.text(field('name')),
    verdict: om.head(object).replace('prover1.', ''),
    evidence: om.text(field('evidence')),
    conditions: om.args(field('conditions')).map((condition) => om.text(condition) ?? ''),
    method: om.text(field('method')),
    reason: om.text(field('reason')),
    certificate: om.text(field('certificate')),
    errorBound: om.number(field('error_bound')),
    onFigure: onFigure && om.head(onFigure) === 'logic1.true',
    values: values && om.args(values).map((interval) => ({ low: endOf(om.args(interval)[0]), high: endOf(om.args(interval)[1]) })),
    object,
  };
}

/** @type {(end: OM) => End | null} */
function endOf(end) {
  const [exact, decimal] = [om.text(om.get(end, 'prover1.text')), om.number(om.get(end, 'prover1.decimal'))];
  return exact === undefined || decimal === undefined ? null : { exact, decimal, attained: om.get(end, 'prover1.figure') !== undefined };
}
