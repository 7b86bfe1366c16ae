// Runs geometry lists in CindyJS. The first argument is the library, and standard input has a JSON list of lists.
// For each, the output maps the names of points, lines and conics to their coordinates, or to null if those are not real.
const fs = require('node:fs');
const path = require('node:path');

const CindyJS = require(path.resolve(process.argv[2]));
globalThis.window = { alert() {} };
// CindyJS reports a faulty element by throwing later on, and goes on to the next.
process.on('uncaughtException', () => {});
console.log = console.error = console.warn = () => {};

/** @type {(element: any) => number[] | null} Those of a conic are the coefficients of x², xy, y², x, y and 1. */
function coordinates(element) {
  const entries = element.kind === 'C'
    ? [[0, 0], [0, 1], [1, 1], [0, 2], [1, 2], [2, 2]].map(([i, j]) => [element.matrix.value[i].value[j].value, i === j ? 1 : 2])
    : element.homog.value.map((number) => [number.value, 1]);
  const isReal = entries.every(([x]) => Math.abs(x.imag) < 1e-7 && Number.isFinite(x.real));
  return isReal && entries.some(([x]) => x.real) ? entries.map(([x, times]) => x.real * times) : null;
}

/** @type {(geometry: any[]) => Record<string, number[] | null>} */
function run(geometry) {
  CindyJS({ isNode: true, csconsole: null, geometry: geometry.filter((element) => !/Button|Text|IFS/.test(element.type)) });
  const computed = geometry.filter((element) => ['P', 'L', 'S', 'C'].includes(element.kind) && (element.homog || element.matrix));
  return Object.fromEntries(computed.map((element) => [element.name, coordinates(element)]));
}

process.stdout.write(JSON.stringify(JSON.parse(fs.readFileSync(0, 'utf8')).map(run)));
