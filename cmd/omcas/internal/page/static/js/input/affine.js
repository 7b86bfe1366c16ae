// Sums of points, like (A + B)/2 or A + C - B, as constructions.
import { om } from '../../omcas.js';
import { arithmetic, constantValue, Mistake } from './syntax.js';
import { term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Node } from './syntax.js' */

const LARGEST_DENOMINATOR = 10_000;

/** @type {(node: Node) => Node[]} */
export const leavesOf = (node) => (node.type === 'operator' ? node.parts.flatMap(leavesOf) : [node]);

/** @type {(x: number) => OM | undefined} */
function fraction(x) {
  for (let below = 1; below <= LARGEST_DENOMINATOR; below++) {
    const above = Math.round(x * below);
    if (Math.abs(x * below - above) < 1e-10 && Math.abs(above) < 1e9) return below === 1 ? om.from(above) : term('divide', above, below);
  }
  return undefined;
}

/** @type {(node: Node, points: string[]) => number[]} The formula's values with one point as 1 and the others as 0, checked to be its coefficients. */
function weightsIn(node, points) {
  const value = (/** @type {number[]} */ xs) => constantValue(arithmetic(node, (leaf) => om.from(xs[points.indexOf(leaf.text)] ?? leaf.text)));
  const weights = points.map((_, i) => value(points.map((__, j) => Number(i === j))));
  const trial = points.map((_, i) => Math.sqrt(2 + i) - 1.5);
  const linear = Math.abs(value(trial) - weights.reduce((sum, weight, i) => sum + weight * trial[i], 0)) < 1e-9;
  if (!linear || Math.abs(weights.reduce((a, b) => a + b) - 1) > 1e-12) {
    throw new Mistake('A sum of points must have fixed weights that add up to 1, like (A + B)/2 or A + C - B.', node);
  }
  return weights;
}

/** @type {(node: Node, points: string[]) => OM} The point that a formula in some points stands for. */
export function affineSum(node, points) {
  const weighted = weightsIn(node, points).map((weight, i) => ({ weight, point: points[i] })).filter(({ weight }) => Math.abs(weight) > 1e-12);
  const [base, ...others] = weighted.toSorted((a, b) => a.weight - b.weight);
  if (others.length > 0 && others.every(({ weight }) => Math.abs(weight - base.weight) < 1e-12)) {
    return term(others.length === 1 ? 'midpoint' : 'center_of_gravity', ...weighted.map(({ point }) => point));
  }
  const [first = om.from(base.point), ...rest] = others.map(({ weight, point }) => {
    const ratio = fraction(weight);
    if (!ratio) throw new Mistake('The weights must be simple fractions. For others, use Dilate.', node);
    return om.number(ratio) === 1 ? om.from(point) : term('dilation', point, base.point, ratio);
  });
  return rest.reduce((sum, end) => term('translation', sum, base.point, end), first);
}
