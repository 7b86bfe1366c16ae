// The triangles that a drawing shows. A formula about one is meant for triangles, and not for three points on a line.
import { ancestors, definitionOf, find, lookupIn, shaken } from './drawing.js';
import { valuesOf } from '../geometry/evaluate.js';
import { isMovable } from './pick.js';
import { givenThat, hypothesesOf, thesisOf, uses } from './relations.js';
import * as g from '../geometry/shapes.js';
import { args, isJoin, namesIn, op, term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from './drawing.js' */

/** Each one more is a case for the prover. */
const MOST_ASSUMED = 4;

/** @type {(drawing: Drawing) => string[][]} Those whose sides are drawn, or the only three points. The oldest come first. */
export function trianglesOf(drawing) {
  const points = drawing.items.flatMap(({ name, shape }) => (shape?.kind === 'point' ? [{ name, ...shape }] : []));
  const joins = drawing.items.flatMap((item) => definitionOf(item) ?? []).filter(isJoin).map((join) => namesIn(join));
  const edges = drawing.polygons.flatMap((corners) => corners.map((name, i) => [name, corners.at(i - 1)]));
  const sides = new Set([...joins, ...edges].flatMap(([p, q]) => [`${p} ${q}`, `${q} ${p}`]));
  const earlierNeighbours = (/** @type {typeof points} */ among, /** @type {number} */ i) => among.slice(0, i)
    .filter((p) => points.length === 3 || sides.has(`${p.name} ${among[i].name}`));
  return points.flatMap((c, i) => earlierNeighbours(points, i).flatMap((b, j, near) => earlierNeighbours(near, j)
    .filter((a) => Math.abs(Math.sin(g.angle(g.minus(b, a), g.minus(c, a)))) > 1e-6)
    .map((a) => [a.name, b.name, c.name])));
}

/** @type {(drawing: Drawing, quantity: OM) => boolean} */
function seemsConstant(drawing, quantity) {
  const [x, y] = [drawing, shaken(drawing)].map((figure) => Number(valuesOf(quantity, lookupIn(figure))[0]));
  return Math.abs(x - y) < 1e-9 * Math.abs(x);
}

/** @type {(drawing: Drawing, claim: OM) => OM} The claim, given that its triangles are not flat if that may change the answer. */
export function forTriangles(drawing, claim) {
  const thesis = thesisOf(claim);
  if (op(thesis) === 'find' ? seemsConstant(drawing, args(thesis)[0]) : !uses(thesis, /^(lt|gt|neq)$/)) return claim;
  const named = namesIn(claim);
  const used = ancestors(drawing, named);
  const matters = (/** @type {string} */ name) => named.includes(name) || (used.has(name) && isMovable(find(drawing, name)));
  const proper = trianglesOf(drawing).filter((corners) => corners.every(matters)).slice(0, MOST_ASSUMED)
    .map((corners) => term('logic1.not', term('are_on_line', ...corners)));
  return givenThat([...hypothesesOf(claim), ...proper], thesis);
}
