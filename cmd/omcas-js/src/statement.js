// What the adapters share.
import { om, OmcasError } from './omcas.js';

/** @import { Calls, CallOptions, OM } from '../types/index.js' */

/** @type {(cas: Calls, figure: unknown, goal: string, options: CallOptions) => Promise<OM>} The assertion of a goal about a figure in JSON. */
export async function readWithGoal(cas, figure, goal, { signal, timeout }) {
  if (typeof goal !== 'string' || !goal.trim()) throw new TypeError('a goal is needed, such as "perp A B C D"');
  const [statement] = await cas.read(JSON.stringify(figure), { name: 'board', goal, signal, timeout });
  if (om.strip(statement).kind === 'OME') throw new OmcasError(om.strip(statement));
  return statement;
}
