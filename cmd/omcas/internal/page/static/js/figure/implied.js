// The strokes that explain a construction, though they are no objects of it.
import { definitionOf } from '../drawing/drawing.js';
import { pointsOf, shapeOf } from '../geometry/evaluate.js';
import { curveClaimed } from './marks.js';
import * as g from '../geometry/shapes.js';
import { reaching } from './strokes.js';
import { args, isJoin, namesIn, op, term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Lookup } from '../geometry/evaluate.js' */
/** @import { Point } from '../geometry/shapes.js' */
/** @import { Mark } from './strokes.js' */
/** @import { Viewport } from './view.js' */
/** @typedef {Mark & {names: string[]}} Explanation With the objects that it is made from. */

/** @type {(t: OM) => OM[]} A term and those inside it, but for what is denied and the workings of a tangent. */
function mentioned(t) {
  if (/^(not|neq)$/.test(op(t))) return [];
  return [...(op(t) === 'polarline' ? [] : [t]), ...args(t).flatMap(mentioned)];
}

/**
 * The curves that constraints mention and that have no object of their own, and the extension of a segment to a point
 * that was made on its line.
 * @type {(drawing: Drawing, lookup: Lookup, port: Viewport) => Explanation[]}
 */
export function implied(drawing, lookup, port) {
  /** @type {(t: OM, here?: Point[]) => Explanation[]} */
  const explain = (t, here = []) => strokeOf(t, here, lookup, port).map((mark) => ({ ...mark, names: namesIn(t) }));
  const ofItems = drawing.items.filter((item) => !item.hidden).flatMap((item) => {
    const { shape } = item;
    const here = shape?.kind === 'point' && g.exists(shape) ? [shape] : [];
    // A curve that is defined by a term is drawn as an object.
    const own = here.length === 0 && definitionOf(item);
    const terms = item.given.flatMap(mentioned).filter((t) => t !== own);
    return terms.flatMap((t) => explain(t, here));
  });
  const spans = drawing.given.flatMap(mentioned).map((t) => (op(t) === 'distance' ? term('segment', ...args(t)) : t));
  return [...ofItems, ...[...spans, ...drawing.measures.flatMap((measure) => mentioned(measure.term))].flatMap((t) => explain(t))];
}

/** @type {(t: OM, here: Point[], lookup: Lookup, port: Viewport) => Mark[]} */
function strokeOf(t, here, lookup, port) {
  const shape = curveClaimed(t, lookup) ?? shapeOf(t, lookup);
  const named = variable(t) !== undefined;
  if (!shape || shape.kind === 'point') return [];
  if (shape.kind !== 'line') return named ? [] : [{ shape, className: '' }];
  if (op(t) === 'are_on_line') return [{ shape: reaching(g.line(shape, shape.d), pointsOf(args(t), lookup)), className: '' }];
  const on = here.filter((p) => Math.abs(g.offset(shape, p)) * port.scale < 0.5);
  if (named) return on.some((p) => g.distanceTo(shape, p) * port.scale > 1) ? [{ shape: reaching(shape, on), className: 'extension' }] : [];
  return [{ shape: reaching({ ...shape, from: 0, to: isJoin(t) ? 1 : 0 }, on), className: '' }];
}
