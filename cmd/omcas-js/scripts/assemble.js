// Puts together the files of the package. It needs Go and Node, and no other package.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const page = join(root, '../omcas/internal/page');

/** @param {string[]} args */
function go(...args) {
  const env = { ...process.env, GOOS: 'js', GOARCH: 'wasm' };
  try {
    return execFileSync('go', args, { cwd: root, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
  } catch (error) {
    throw new Error(`go ${args[0]} failed. Building omcas needs Go on the PATH.`, { cause: error });
  }
}

/** The licences of Go and of the modules that are in the program. */
function licences(/** @type {string} */ goroot) {
  const modules = go('list', '-deps', '-f', '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}', '.');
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
  const goroot = go('env', 'GOROOT');
  mkdirSync(folder, { recursive: true });
  go('build', '-trimpath', '-buildvcs=false', '-ldflags=-s -w', '-o', join(folder, 'omcas.wasm'), '.');
  for (const source of ['src', 'types']) cpSync(join(root, source), folder, { recursive: true });
  cpSync(join(page, 'static/omcas.js'), join(folder, 'omcas.js'));
  const worker = [join(goroot, 'lib/wasm/wasm_exec.js'), join(root, 'src/omcas-worker.js')];
  writeFileSync(join(folder, 'omcas-worker.js'), worker.map((file) => readFileSync(file, 'utf8')).join('\n'));
  writeFileSync(join(folder, 'LICENSES.txt'), licences(goroot));
}
