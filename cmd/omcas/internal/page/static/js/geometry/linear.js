// Small dense linear algebra in floating point. A matrix is a list of rows.

/** @type {(u: number[], v: number[]) => number} */
export function inner(u, v) {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

/** @type {(v: number[]) => number} */
export const norm = (v) => Math.sqrt(inner(v, v));
/** @type {(v: number[], factor: number) => number[]} */
export const scaled = (v, factor) => v.map((x) => x * factor);
/** @type {(u: number[], v: number[], factor: number) => number[]} */
export const added = (u, v, factor) => u.map((x, i) => x + factor * v[i]);
/** @type {(m: number[][], v: number[]) => number[]} */
export const applied = (m, v) => m.map((row) => inner(row, v));
/** @type {(m: number[][]) => number[][]} */
export const transposed = (m) => m[0].map((_, j) => m.map((row) => row[j]));
/** @type {(a: number[][], b: number[][]) => number[][]} */
export const product = (a, b) => a.map((row) => applied(transposed(b), row));

/** @type {(m: number[][]) => number[][]} Of a 3 by 3 matrix: its inverse, but for a factor. */
export function adjugate(m) {
  const at = (/** @type {number} */ i, /** @type {number} */ j) => m[i % 3][j % 3];
  return m.map((row, j) => row.map((_, i) => at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1)));
}

/** @type {(m: number[][]) => {rows: number[][], sign: number}} Gaussian elimination, and the sign of its permutation. */
function triangular(m) {
  const rows = m.map((row) => [...row]);
  let sign = 1;
  for (let j = 0; j < rows.length; j++) {
    let best = j;
    for (let i = j + 1; i < rows.length; i++) if (Math.abs(rows[i][j]) > Math.abs(rows[best][j])) best = i;
    if (best !== j) [rows[j], rows[best], sign] = [rows[best], rows[j], -sign];
    for (let i = j + 1; i < rows.length; i++) if (rows[i][j] !== 0) rows[i] = added(rows[i], rows[j], -rows[i][j] / rows[j][j]);
  }
  return { rows, sign };
}

/** @type {(m: number[][], right: number[]) => number[]} The x with m·x = right. */
export function solution(m, right) {
  const { rows } = triangular(m.map((row, i) => [...row, right[i]]));
  const x = right.map(() => 0);
  for (let i = x.length - 1; i >= 0; i--) x[i] = (rows[i][x.length] - inner(x, rows[i])) / rows[i][i];
  return x;
}

/** @type {(m: number[][]) => number[]} For n - 1 equations in n unknowns: the solution by minors, which changes smoothly with them. */
export function kernel(m) {
  return m[0].map((_, j) => {
    const { rows, sign } = triangular(m.map((row) => row.toSpliced(j, 1)));
    return rows.reduce((minor, row, i) => minor * row[i], j % 2 === 0 ? sign : -sign);
  });
}

/** @type {(vectors: number[][], tolerance: number) => boolean[]} Whether each is outside the span of those before it. */
export function independent(vectors, tolerance) {
  /** @type {number[][]} */
  const basis = [];
  return vectors.map((v) => {
    const rest = basis.reduce((u, b) => added(u, b, -inner(u, b)), v);
    const outside = norm(rest) > tolerance * Math.max(1, norm(v));
    if (outside) basis.push(scaled(rest, 1 / norm(rest)));
    return outside;
  });
}
