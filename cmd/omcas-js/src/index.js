// The package in a browser.
import { browser } from './browser.js';
import { opened, Pool } from './pool.js';

export { connect, om, OmcasError } from './omcas.js';

/** @type {typeof import('../types/index.js').embedded} */
export async function embedded(options = {}) {
  return opened(new Pool(browser(options), options));
}
