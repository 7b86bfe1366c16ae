// The adapter for CindyJS. omcas reads a geometry list as it is, and an instance gives its own with the positions of now.
import { readWithGoal } from './statement.js';

/** @import * as api from '../types/cindyjs.js' */

/** @type {typeof api.assertion} */
export async function assertion(cas, cindy, goal, options = {}) {
  if (typeof cindy?.saveState !== 'function') throw new TypeError('the board must be what CindyJS({...}) returned');
  return readWithGoal(cas, cindy.saveState().geometry, goal, options);
}

/** @type {typeof api.prove} */
export async function prove(cas, cindy, goal, options = {}) {
  return cas.prove(await assertion(cas, cindy, goal, options), options);
}
