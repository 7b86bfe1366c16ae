// Writes the page, with omcas in it, as static files in the folder that it is given.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { assemble, page, pathArgument, root } from './assemble.js';

const NEEDED = ['browser.js', 'compile.js', 'pool.js', 'replies.js', 'runner.js', 'omcas-worker.js', 'LICENSES.txt'];

/** The server's policy, with room for the program and its worker. A meta tag cannot limit framing. */
function policy() {
  return readFileSync(join(page, 'policy.txt'), 'utf8').trim().replace(/\s+/g, ' ')
    .replace("script-src 'self'", "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:")
    .replace("trusted-types 'none'", 'trusted-types omcas-worker')
    .replace(" frame-ancestors 'none';", '');
}

/** @param {string} file */
function addHeaders(file) {
  const charset = '<meta charset="utf-8">';
  const text = readFileSync(file, 'utf8');
  if (!text.includes(charset)) throw new Error(`index.html has no ${charset} to put the policy after`);
  const tags = [charset, `<meta http-equiv="Content-Security-Policy" content="${policy()}">`, '<meta name="referrer" content="no-referrer">'];
  writeFileSync(file, text.replace(charset, tags.join('\n  ')));
}

/** @param {string} folder */
function writeSite(folder) {
  const built = mkdtempSync(join(tmpdir(), 'omcas-'));
  try {
    assemble(built);
    cpSync(join(page, 'static'), folder, { recursive: true });
    cpSync(join(root, 'site'), join(folder, 'js'), { recursive: true });
    for (const name of NEEDED) cpSync(join(built, name), join(folder, name));
    // Few hosts compress WebAssembly by themselves.
    writeFileSync(join(folder, 'omcas.wasm.gz'), gzipSync(readFileSync(join(built, 'omcas.wasm'))));
    addHeaders(join(folder, 'index.html'));
  } finally {
    rmSync(built, { recursive: true });
  }
}

writeSite(pathArgument('site FOLDER'));
