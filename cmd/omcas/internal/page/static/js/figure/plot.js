// Plots f(x, y) = 0 by marching squares.
import { om } from '../../omcas.js';
import { args, op, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Viewport } from './view.js' */
/** @typedef {(x: number, y: number) => number} Field */

const CELL = 5;

/** @type {WeakMap<OM, {frame: string, path: string}>} The figure is drawn again at every move of the mouse. */
const plotted = new WeakMap();

/** @type {(polynomial: OM, port: Viewport) => string} SVG path data for the curve of a polynomial in x and y. */
export function zerosOf(polynomial, port) {
  const frame = JSON.stringify(port);
  const old = plotted.get(polynomial);
  const path = old?.frame === frame ? old.path : contour(fieldOf(polynomial), port);
  plotted.set(polynomial, { frame, path });
  return path;
}

/** @type {(t: OM) => Field} */
function fieldOf(t) {
  const constant = om.number(t);
  if (constant !== undefined) return () => constant;
  if (variable(t) !== undefined) return variable(t) === 'x' ? (x) => x : (_, y) => y;
  const parts = args(t).map(fieldOf);
  const [a, b] = parts;
  switch (op(t)) {
    case 'plus': return parts.reduce((f, h) => (x, y) => f(x, y) + h(x, y));
    case 'times': return parts.reduce((f, h) => (x, y) => f(x, y) * h(x, y));
    case 'minus': return (x, y) => a(x, y) - b(x, y);
    case 'unary_minus': return (x, y) => -a(x, y);
    case 'divide': return (x, y) => a(x, y) / b(x, y);
    case 'power': return (x, y) => a(x, y) ** b(x, y);
  }
  return () => NaN;
}

/** @type {(f: Field, port: Viewport) => string} SVG path data. */
function contour(f, port) {
  const columns = Math.ceil(port.width / CELL) + 1;
  // Starting off the round numbers keeps the samples from lying on the curve.
  const offset = -0.37;
  const row = (/** @type {number} */ j) => Float64Array.from({ length: columns + 1 }, (_, i) => {
    const p = port.toPlane({ x: (i + offset) * CELL, y: (j + offset) * CELL });
    return f(p.x, p.y);
  });
  let path = '';
  for (let j = 0, above = row(0); j * CELL <= port.height + CELL; j++) {
    const below = row(j + 1);
    for (let i = 0; i < columns; i++) {
      const sign = above[i] > 0;
      if (sign === above[i + 1] > 0 && sign === below[i] > 0 && sign === below[i + 1] > 0) continue;
      path += cellPath([above[i], above[i + 1], below[i + 1], below[i]], i + offset, j + offset);
    }
    above = below;
  }
  return path;
}

/** @type {(values: number[], i: number, j: number) => string} The values go round the cell from its top left. */
function cellPath(values, i, j) {
  const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
  const crossings = values.flatMap((a, k) => {
    const b = values[(k + 1) % 4];
    if (!Number.isFinite(a + b) || a > 0 === b > 0) return [];
    const [from, to] = [corners[k], corners[(k + 1) % 4]];
    return [from.map((x, axis) => ((x + ((to[axis] - x) * a) / (a - b)) * CELL).toFixed(1)).join(' ')];
  });
  return crossings.length % 2 === 0 ? crossings.map((p, k) => (k % 2 === 0 ? 'M' : 'L') + p).join('') : '';
}
