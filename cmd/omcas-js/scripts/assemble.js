// Puts together the files of the package. It needs Go and Node, and no other package.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const page = join(root, '../omcas/internal/page');

const WASM = { GOOS: 'js', GOARCH: 'wasm' };
export const HOST = { GOOS: '', GOARCH: '' };

/** Inlining adds a sixth to the download, so it is done only in the packages that have the inner loops. */
const INLINED = [
  'runtime', 'internal/...', 'sync/...', 'math/...',
  ...[
    'modular', 'monomial', 'poly', 'groebner/internal/f4', 'internal/sparse', 'internal/finite', 'geometry/internal/tower',
    'certificate/internal/checker/geometric/arithmetic',
  ].map((name) => `github.com/omcas/omcas/engine/${name}`),
];

/** @type {(target: typeof WASM, ...args: string[]) => string} */
export function go(target, ...args) {
  try {
    return execFileSync('go', args, { cwd: root, env: { ...process.env, ...target }, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
  } catch (error) {
    throw new Error(`go ${args[0]} failed. Building omcas needs Go on the PATH.`, { cause: error });
  }
}

/** @param {string} usage Returns the one argument of a script, which is a path. */
export function pathArgument(usage) {
  if (process.argv.length !== 3) {
    process.stderr.write(`usage: npm run --prefix cmd/omcas-js ${usage}\n`);
    process.exit(2);
  }
  // npm runs a script in the package's folder, and says where it was called.
  return resolve(process.env.npm_package_name === 'omcas' ? process.env.INIT_CWD ?? '' : '', process.argv[2]);
}

/** The licences of Go and of the modules that are in the program. */
function licences(/** @type {string} */ goroot) {
  const modules = go(WASM, 'list', '-deps', '-f', '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}', '.');
  return [`Go ${goroot}`, ...new Set(modules.split('\n').filter(Boolean))].map((line) => {
    const [name, folder] = line.split(/ (.*)/);
    // Some systems keep Go's licence above GOROOT, or with their other licences.
    const file = ['LICENSE', 'LICENSE.md', '../LICENSE', '../../share/doc/golang-go/copyright'].map((each) => join(folder, each)).find(existsSync);
    if (!file) throw new Error(`the licence of ${name} is not in ${folder}`);
    return `${name}\n\n${readFileSync(file, 'utf8')}`;
  }).join('\n\n');
}

/** @param {string} folder Gets the program, the modules and their declarations. */
export function assemble(folder) {
  const goroot = go(HOST, 'env', 'GOROOT');
  mkdirSync(folder, { recursive: true });
  const program = join(folder, 'omcas.wasm');
  const inlining = ['-gcflags=all=-l', ...INLINED.map((pattern) => `-gcflags=${pattern}=`)];
  go(WASM, 'build', '-trimpath', '-buildvcs=false', ...inlining, '-ldflags=-s -w', '-o', program, '.');
  go(HOST, 'run', './internal/shrink', program);
  for (const source of ['src', 'types']) cpSync(join(root, source), folder, { recursive: true });
  cpSync(join(page, 'static/omcas.js'), join(folder, 'omcas.js'));
  const worker = [join(goroot, 'lib/wasm/wasm_exec.js'), join(root, 'src/omcas-worker.js')];
  writeFileSync(join(folder, 'omcas-worker.js'), worker.map((file) => readFileSync(file, 'utf8')).join('\n'));
  writeFileSync(join(folder, 'LICENSES.txt'), licences(goroot));
}
