// The JavaScript client of omcas: one module with no dependencies. Objects are those of OpenMath's JSON encoding.

/** @import * as api from '../../../../omcas-js/types/index.js' The types are those that the npm package declares. */
/** @import { Transport } from '../../../../omcas-js/types/transport.js' */
/**
 * @typedef {api.OM} OM
 * @typedef {api.OMSymbol} OMSymbol
 * @typedef {api.Value} Value
 * @typedef {api.State} State
 * @typedef {api.Result} Result
 * @typedef {api.End} End
 * @typedef {api.Step} Step
 */

/** @type {typeof api.om} Builders and accessors. A symbol is written `'cd.name'`. */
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

/** @param {api.ConnectOptions} [options] The default URL is that of the server this module came from. */
export function connect({ url = import.meta.url.replace(/\/[^/?#]*([?#].*)?$/, '/ws'), token = '' } = {}) {
  return new Connection(new URL(url), token);
}

/** How often a call is sent before it is taken for the cause of the lost connections. */
const MOST_SENDINGS = 4;

/**
 * It fires `state` when its state changes, and `message` with `detail` {sent, text} for each message.
 * @implements {api.Calls}
 */
export class Connection extends EventTarget {
  /** @type {State} */
  #state = 'connecting';
  /** @type {Error | undefined} */
  #error;
  #transport;
  #token;
  /** @type {Map<string, {text: string, timeout?: number, sendings: number, resolve: (value: OM) => void, reject: (error: unknown) => void}>} */
  #calls = new Map();
  #count = 0;

  /**
   * @param {URL | Transport} target
   * @param {string} [token]
   */
  constructor(target, token = '') {
    super();
    this.#transport = target instanceof URL ? new Socket(target) : target;
    this.#token = token;
    this.#open();
  }

  get state() {
    return this.#state;
  }

  /** Why the connection has ended, if it has. */
  get error() {
    return this.#error;
  }

  /** @type {api.Calls['evaluate']} */
  async evaluate(object, options = {}) {
    if (typeof object !== 'string') return this.#call(om.from(object), options);
    const objects = om.args(await this.#call(om.apply('reader1.objects', om.string(object)), options));
    if (objects.length !== 1) throw new SyntaxError(`the text holds ${objects.length} objects, not one`);
    return this.#call(objects[0], options);
  }

  /** @type {api.Calls['read']} */
  async read(content, { name = content instanceof File ? content.name : 'text', goal = '', ...options } = {}) {
    const data = typeof content === 'string' ? om.string(content) : om.bytes(new Uint8Array(await content.arrayBuffer()));
    return om.args(await this.#call(om.apply('reader1.statements', om.string(name), data, om.string(goal)), options));
  }

  /** @type {api.Calls['prove']} */
  async prove(assertion, { goal, method, real, explain, steps, onProvisional, ...options } = {}) {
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
    const attributes = {
      'prover1.method': method ? om.string(method) : undefined, 'prover1.real': real, 'prover1.explain': explain, 'prover1.deduce': steps,
    };
    try {
      return resultOf(await this.#call(om.apply('directives1.prove', om.attribute(assertion, attributes)), options));
    } finally {
      settled = true;
    }
  }

  /** @type {api.Calls['reconnect']} */
  reconnect(token = this.#token) {
    this.#token = token;
    this.#error = undefined;
    this.#transport.close();
    this.#setState('connecting');
    this.#open();
  }

  /** Ends the connection, and rejects the calls that have no answer yet. */
  close() {
    this.#end('closed', new Error('the connection is closed'));
  }

  /**
   * @param {OM} object
   * @param {api.CallOptions} options
   * @returns {Promise<OM>}
   */
  #call(object, { signal, timeout }) {
    const id = `js${++this.#count}`;
    const cancel = () => {
      this.#take(id)?.reject(signal?.reason);
      if (this.#state !== 'open') return;
      const instruction = `<?scscp terminate call_id="${id}" ?>`;
      this.#transport.cancel(instruction, id);
      this.#announce(true, instruction);
    };
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#error) throw this.#error;
      const wrapped = om.attribute(om.apply('scscp1.procedure_call', object), {
        'scscp1.call_id': om.string(id),
        'scscp1.option_runtime': timeout === undefined ? undefined : Math.max(1, Math.ceil(timeout)),
        'scscp1.option_return_object': om.string(''),
      });
      this.#calls.set(id, { text: JSON.stringify({ kind: 'OMOBJ', openmath: '2.0', object: wrapped }), timeout, sendings: 0, resolve, reject });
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
    if (++call.sendings > MOST_SENDINGS) return this.#take(id)?.reject(new Error(`the connection was lost ${MOST_SENDINGS} times during this call`));
    this.#transport.send(call.text, { id, timeout: call.timeout });
    this.#announce(true, call.text);
  }

  /**
   * @param {boolean} sent
   * @param {string} message
   */
  #announce(sent, message) {
    this.dispatchEvent(new CustomEvent('message', { detail: { sent, text: message } }));
  }

  /** @param {string} message */
  #receive(message) {
    this.#announce(false, message);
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
    this.#transport.open({
      opened: () => {
        this.#state = 'open';
        for (const id of Array.from(this.#calls.keys())) this.#submit(id);
        this.dispatchEvent(new Event('state'));
      },
      received: (message) => this.#receive(message),
      lost: () => this.#setState('reconnecting'),
      ended: (state, error) => this.#end(state, error),
    }, this.#token);
  }

  /**
   * @param {'closed' | 'refused'} state
   * @param {Error} error
   */
  #end(state, error) {
    this.#transport.close();
    this.#error = error;
    for (const id of this.#calls.keys()) this.#take(id)?.reject(error);
    this.#setState(state);
  }

  /** @param {State} state */
  #setState(state) {
    if (this.#state === state) return;
    this.#state = state;
    this.dispatchEvent(new Event('state'));
  }
}

const FIRST_DELAY = 200;
const LONGEST_DELAY = 5000;

/**
 * A WebSocket that opens again when it is lost.
 * @implements {Transport}
 */
class Socket {
  #url;
  /** @type {WebSocket | undefined} */
  #socket;
  #delay = FIRST_DELAY;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {URL} url */
  constructor(url) {
    this.#url = new URL(url.href.replace(/^http/, 'ws'));
  }

  /** @type {Transport['open']} */
  open(listener, token) {
    // A subprotocol keeps the token out of logs of addresses, but cannot hold every character.
    const url = new URL(this.#url);
    const protocols = ['omcas'];
    if (/^[\w!#$%&'*+.^`|~-]+$/.test(token)) protocols.push(`token.${token}`);
    else if (token) url.searchParams.set('token', token);
    const socket = new WebSocket(url, protocols);
    let wasOpen = false;
    this.#socket = socket;
    socket.onmessage = (event) => listener.received(event.data);
    socket.onopen = () => {
      wasOpen = true;
      this.#delay = FIRST_DELAY;
      listener.opened();
    };
    socket.onclose = async () => {
      const refused = !wasOpen && await this.#lacksToken(token);
      if (this.#socket !== socket) return;
      if (refused) return listener.ended('refused', new Error('the server needs its token'));
      this.#timer = setTimeout(() => this.open(listener, token), this.#delay * (0.75 + Math.random() / 2));
      this.#delay = Math.min(2 * this.#delay, LONGEST_DELAY);
      listener.lost();
    };
  }

  /** @param {string} message */
  send(message) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(message);
  }

  /** @param {string} instruction */
  cancel(instruction) {
    this.send(instruction);
  }

  close() {
    clearTimeout(this.#timer);
    if (this.#socket) Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null }).close();
    this.#socket = undefined;
  }

  /** @param {string} token A WebSocket does not say why it failed to open, but an ordinary request does. */
  async #lacksToken(token) {
    const url = new URL(`eval${this.#url.search}`, this.#url.href.replace(/^ws/, 'http'));
    const headers = token ? { Authorization: `Bearer ${token.replace(/[^!-~]/g, '?')}` } : undefined;
    const request = fetch(url, { method: 'POST', body: '0', headers, signal: AbortSignal.timeout(LONGEST_DELAY) });
    return request.then((response) => response.status === 401, () => false);
  }
}

/**
 * Parses a message. A reference to a part of it becomes that part, so that parts can be sent again on their own.
 * @param {string} message
 * @returns {OM}
 */
function decode(message) {
  const whole = JSON.parse(message);
  const shared = new Map();
  // A list of the parts, and not recursion, since a reply may be nested more deeply than the stack allows.
  const parts = [whole];
  for (const part of parts) {
    if (part.id !== undefined) {
      shared.set(`#${part.id}`, part);
      delete part.id;
    }
    for (const inner of Object.values(part)) if (inner && typeof inner === 'object') parts.push(inner);
  }
  for (const part of shared.size > 0 ? parts : []) {
    for (const [key, inner] of Object.entries(part)) if (inner?.kind === 'OMR') part[key] = shared.get(inner.href) ?? inner;
  }
  return whole.object;
}

/** @type {(object: OM) => Result} */
function resultOf(object) {
  /** @param {string} key */
  const field = (key) => om.get(object, `prover1.${key}`);
  const [onFigure, values, auxiliary, steps] = ['on_figure', 'values', 'auxiliary', 'steps'].map(field);
  return {
    name: om.text(field('name')),
    verdict: om.head(object).replace('prover1.', ''),
    evidence: om.text(field('evidence')),
    conditions: texts(field('conditions')),
    method: om.text(field('method')),
    reason: om.text(field('reason')),
    certificate: om.text(field('certificate')),
    errorBound: om.number(field('error_bound')),
    onFigure: onFigure && om.head(onFigure) === 'logic1.true',
    values: values && om.args(values).map((interval) => ({ low: endOf(om.args(interval)[0]), high: endOf(om.args(interval)[1]) })),
    auxiliary: auxiliary && texts(auxiliary),
    steps: steps && om.args(steps).map(stepOf),
    object,
  };
}

/** @type {(list: OM | undefined) => string[]} */
function texts(list) {
  return om.args(list).map((item) => om.text(item) ?? '');
}

/** @type {(object: OM) => Step} */
function stepOf(object) {
  const [fact, words, rule] = ['fact', 'words', 'rule'].map((key) => om.text(om.get(object, `prover1.${key}`)) ?? '');
  const premises = om.args(om.get(object, 'prover1.from')).map((step) => om.number(step) ?? 0);
  return { fact, words, rule, from: premises, points: texts(om.get(object, 'prover1.points')), object };
}

/** @type {(end: OM) => End | null} */
function endOf(end) {
  const [exact, decimal] = [om.text(om.get(end, 'prover1.text')), om.number(om.get(end, 'prover1.decimal'))];
  return exact === undefined || decimal === undefined ? null : { exact, decimal, attained: om.get(end, 'prover1.figure') !== undefined };
}
