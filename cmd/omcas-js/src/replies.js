// The replies to calls that a worker cannot answer, in the words of a server.
import { om } from './omcas.js';

/** @import { Failure } from './runner.js' */

/** @type {(id: string, symbol: string, sentence: string) => string} */
function terminated(id, symbol, sentence) {
  const outcome = om.apply('scscp1.procedure_terminated', { kind: 'OME', error: om.symbol(symbol), arguments: [om.string(sentence)] });
  return JSON.stringify({ kind: 'OMOBJ', openmath: '2.0', object: om.attribute(outcome, { 'scscp1.call_id': om.string(id) }) });
}

/** @param {string} id */
export function cancelled(id) {
  return terminated(id, 'moreerrors.asynchronousError', 'the call was cancelled: the client terminated it');
}

/** @type {(call: {id: string, timeout: number}, failure: Failure, memory: number) => string} */
export function failed({ id, timeout }, { failure, cause }, memory) {
  switch (failure) {
    case 'time': return terminated(id, 'scscp1.error_runtime', `the time limit was reached (${duration(timeout)})`);
    case 'memory': return terminated(id, 'scscp1.error_memory', `the memory limit was reached (${memory} bytes)`);
    case 'stack': return terminated(id, 'moreerrors.limitation', 'the computation is nested too deeply for the stack of a worker');
    default: return terminated(id, 'moreerrors.unexpected', `the computation crashed: ${cause}`);
  }
}

/** @param {number} millis Written as Go writes it. */
function duration(millis) {
  if (millis < 1000) return `${millis}ms`;
  return `${millis < 60_000 ? '' : `${Math.floor(millis / 60_000)}m`}${(millis % 60_000) / 1000}s`;
}
