// Measures the package: its size, the time to the first verdict, and the time for a file of problems beside omcas prove's.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import { assemble, go, HOST, pathArgument, root } from './assemble.js';

/** @typedef {{first: number, all: number, answers: object[]}} Run The times are in milliseconds. */

const RUNS = 5;
const file = pathArgument('bench FILE');
const folder = mkdtempSync(join(tmpdir(), 'omcas-'));

/** @returns {Run} The time is the sum of those that it reports. */
function native() {
  const { stdout } = spawnSync(join(folder, 'omcas'), ['prove', '--json', '--timeout=1m', file], { encoding: 'utf8', maxBuffer: 1 << 30 });
  const results = stdout.trim().split('\n').map((line) => JSON.parse(line));
  const answers = results.map(({ verdict, evidence, conditions }) => ({ verdict, evidence, conditions }));
  return { first: 0, all: results.reduce((sum, { millis }) => sum + millis, 0), answers };
}

/** @returns {Run} */
function inNode() {
  const script = `import { readFileSync } from 'node:fs'; import { measure } from './measure.js';
    console.log(JSON.stringify(await measure('./node.js', readFileSync('problems', 'utf8'))));`;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder, encoding: 'utf8' }));
}

const PAGE = `<!doctype html><script type="module">import { measure } from './measure.js';
  const problems = await (await fetch('problems')).text();
  await new Promise((started) => setTimeout(started, 2000)); // the browser is still busy with itself
  await fetch('/', { method: 'POST', body: JSON.stringify(await measure('./index.js', problems)) });</script>`;

/** @returns {Promise<Run>} */
async function inChromium() {
  const server = createServer(async (request, response) => {
    const name = join(folder, basename(request.url ?? ''));
    if (request.method === 'POST') server.emit('run', await json(request));
    response.setHeader('Content-Type', name.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(name !== folder && existsSync(name) ? readFileSync(name) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const browser = spawn('chromium', [
    '--headless', '--no-sandbox', '--disable-gpu', '--disable-background-networking', '--disable-component-update',
    `--user-data-dir=${mkdtempSync(join(folder, 'profile-'))}`, `http://127.0.0.1:${port}/`,
  ], { stdio: 'ignore' });
  const [run] = await once(server, 'run');
  browser.kill();
  await once(browser, 'exit');
  server.close();
  return run;
}

/** @type {(measure: () => Run | Promise<Run>) => Promise<Run>} */
async function medianOf(measure) {
  /** @type {Run[]} */
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure());
  const median = (/** @type {'first' | 'all'} */ key) => Math.round(runs.map((run) => run[key]).toSorted((a, b) => a - b)[RUNS >> 1]);
  return { first: median('first'), all: median('all'), answers: runs[0].answers };
}

try {
  assemble(folder);
  const size = readdirSync(folder).reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  process.stdout.write(`package: ${(size / 1e6).toFixed(2)} MB gzipped\n`);
  go(HOST, 'build', '-o', join(folder, 'omcas'), '../omcas');
  cpSync(join(root, 'scripts/measure.js'), join(folder, 'measure.js'));
  cpSync(file, join(folder, 'problems'));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  const reference = await medianOf(native);
  process.stdout.write(`native: ${reference.answers.length} problems in ${reference.all} ms\n`);
  for (const [name, measure] of Object.entries({ Node: inNode, Chromium: inChromium })) {
    const { first, all, answers } = await medianOf(measure);
    const same = answers.filter((answer, i) => isDeepStrictEqual(answer, reference.answers[i])).length;
    process.stdout.write(`${name}: first verdict in ${first} ms; ${same} same answers in ${all} ms, ${(all / reference.all).toFixed(1)} times native\n`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
