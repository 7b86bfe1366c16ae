// A program for tsc to check against the installed package.
import { connect, embedded, om, OmcasError, type Connection, type Result } from 'omcas';
import * as cindyjs from 'omcas/cindyjs';
import * as jsxgraph from 'omcas/jsxgraph';

const cas: Connection = Math.random() < 0.5 ? await embedded({ memory: 1 << 28 }) : connect({ url: 'ws://127.0.0.1:8080/ws' });
cas.addEventListener('message', (event) => event.detail.text.length);
const result: Result = await cas.prove('A B C = triangle ? AB + BC > AC', { steps: true, onProvisional: (first) => first.conditions.join() });
result.steps?.map((step) => step.from[0] + 1);
await cas.evaluate(om.apply('arith1.plus', 1, 'x', 2n)).catch((error) => error instanceof OmcasError && error.symbol.length);
await cindyjs.prove(cas, { saveState: () => ({ geometry: [] }) }, 'coll A B C');
await cas.prove(await jsxgraph.assertion(cas, { objects: {} }, om.apply('plangeo3.parallel', 'a', 'b')));

// @ts-expect-error A time-out is a number.
await cas.evaluate('1', { timeout: '1s' });
// @ts-expect-error The connection has to be awaited.
embedded().close();
