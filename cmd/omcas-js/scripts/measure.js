// The part of the benchmark that runs in a new process of Node, or in a new browser.

/** @import * as api from '../types/index.js' */

/**
 * @param {string} module The package's, which has not been loaded yet.
 * @param {string} problems
 */
export async function measure(module, problems) {
  const loading = performance.now();
  /** @type {typeof api} */
  const { embedded } = await import(module);
  const cas = await embedded();
  await cas.prove('A B C = triangle; H = orthocenter A B C ? perp A H B C');
  const proving = performance.now();
  const answers = [];
  for (const statement of await cas.read(problems)) {
    answers.push(await cas.prove(statement).then(({ verdict, evidence, conditions }) => ({ verdict, evidence, conditions }), () => ({})));
  }
  cas.close();
  return { first: proving - loading, all: performance.now() - proving, answers };
}
