// Shows the verdict on an assertion in the page's <output>. Both examples use it.

/** @import { Connection, OM, Result } from 'omcas' */

const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));
let running = new AbortController();

/** @param {Result} result */
function show({ verdict, evidence = 'no evidence', onFigure, conditions }) {
  const here = onFigure === undefined ? '' : `, and ${onFigure} on this figure`;
  output.textContent = [`${verdict} (${evidence})${here}`, ...conditions.map((condition) => `provided that ${condition}`)].join('\n');
}

/**
 * A new question cancels the one before it.
 * @param {Connection} server
 * @param {(signal: AbortSignal) => OM | Promise<OM>} assertion
 */
export async function decide(server, assertion) {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  output.textContent = 'Asking omcas…';
  try {
    show(await server.prove(await assertion(signal), { signal, onProvisional: show }));
  } catch (error) {
    if (!signal.aborted) output.textContent = String(error);
  }
}
