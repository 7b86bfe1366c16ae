// The script of a worker. It runs the Go program, main.go, and passes it one call at a time.
// The build puts Go's wasm_exec.js in front, which defines Go and fs.

/** @import { Report, Request } from './runner.js' */

const runtime = /** @type {any} */ (globalThis);
/** @type {(id: string, text: string, millis: number) => void} */
let answer;
/** @type {WebAssembly.Memory} */
let memory;
/** The beginning of what Go has printed, which it does only as it dies. */
let lastWords = '';

/** @param {Report} report */
function tell(report) {
  runtime.postMessage(report);
}

/** @param {unknown} error */
function die(error) {
  const cause = `${lastWords}${error}`;
  if (/out of memory|cannot allocate|could not allocate/i.test(cause)) tell({ failure: 'memory' });
  else if (/call stack|too much recursion|stack overflow/.test(cause)) tell({ failure: 'stack' });
  else tell({ failure: 'crash', cause: cause.trim().split('\n')[0] });
}

/** @type {(module: WebAssembly.Module, limit: number) => Promise<void>} */
async function start(module, limit) {
  const go = new runtime.Go();
  go.env = { GOGC: '400', GOMEMLIMIT: String(Math.floor(0.8 * limit)) };
  go.exit = (/** @type {number} */ status) => die(`exit status ${status}`);
  // Go calls this import whenever its memory has grown.
  const { gojs } = go.importObject;
  const grown = gojs['runtime.resetMemoryDataView'];
  gojs['runtime.resetMemoryDataView'] = (/** @type {number} */ stack) => {
    if (memory.buffer.byteLength > limit) throw new RangeError('out of memory');
    grown(stack);
  };
  const instance = await WebAssembly.instantiate(module, go.importObject);
  memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  await go.run(instance);
}

runtime.fs.writeSync = (/** @type {number} */ _, /** @type {Uint8Array} */ bytes) => {
  if (lastWords.length < 1000) lastWords += new TextDecoder().decode(bytes);
  return bytes.length;
};

runtime.omcasHost = {
  ready(/** @type {typeof answer} */ call) {
    answer = call;
    tell({ ready: true });
  },
  standing: (/** @type {string} */ standing) => tell({ standing }),
  reply: (/** @type {string} */ reply) => tell({ reply, bytes: memory.buffer.byteLength }),
  late: () => tell({ failure: 'time' }),
};

runtime.onmessage = (/** @type {{data: Request}} */ { data }) => {
  try {
    if ('module' in data) start(data.module, data.memory).catch(die);
    else answer(data.id, data.text, data.millis);
  } catch (error) {
    die(error);
  }
};
