// Connects an example's form to omcas: in this browser or, with ?server=ws://127.0.0.1:8080/ws, on a server.
import { connect, embedded } from 'omcas';

/** @import { Connection, ProveOptions, Result } from 'omcas' */

const url = new URLSearchParams(location.search).get('server');
const starting = url ? connect({ url }) : embedded();
const goal = /** @type {HTMLInputElement} */ (document.getElementById('goal'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));
let running = new AbortController();

/** @param {Result} result */
function show({ verdict, evidence = 'no evidence', onFigure, conditions }) {
  const here = onFigure === undefined ? '' : `, and ${onFigure} on this figure`;
  output.textContent = [`${verdict} (${evidence})${here}`, ...conditions.map((condition) => `provided that ${condition}`)].join('\n');
}

/**
 * Decides the goal when the form is sent, and after each drag. A new question cancels the one before it.
 * @template Board
 * @param {(cas: Connection, board: Board, goal: string, options: ProveOptions) => Promise<Result>} prove That of an adapter.
 * @param {Board} board
 */
export function decideOn(prove, board) {
  async function decide() {
    running.abort();
    running = new AbortController();
    const { signal } = running;
    output.textContent = 'Asking omcas…';
    try {
      show(await prove(await starting, board, goal.value, { signal, onProvisional: show }));
    } catch (error) {
      if (!signal.aborted) output.textContent = String(error);
    }
  }
  document.getElementById('board')?.addEventListener('pointerup', decide);
  goal.form?.addEventListener('submit', (event) => {
    event.preventDefault();
    void decide();
  });
}
