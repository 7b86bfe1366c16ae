// The strokes that explain a construction, though they are no objects of it.
import { pointsOf, shapeOf } from './evaluate.js';
import { curveClaimed } from './marks.js';
import * as g from './shapes.js';
import { reaching } from './strokes.js';
import { args, isJoin, isStatement, op, term, variable } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Drawing } from './drawing.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Point } from './shapes.js' */
/** @import { Mark } from './strokes.js' */
/** @import { Viewport } from './view.js' */

/** @type {(t: OM) => OM[]} A term and those inside it, but for what is denied and the workings of a tangent. */
function mentioned(t) {
  if (/^(not|neq)$/.test(op(t))) return [];
  return [...(op(t) === 'polarline' ? [] : [t]), ...args(t).flatMap(mentioned)];
}

/**
 * The curves that constraints mention and that have no object of their own, and the extension of a segment to a point
 * that was made on its line.
 * @type {(drawing: Drawing, lookup: Lookup, port: Viewport) => Mark[]}
 */
export function implied(drawing, lookup, port) {
  const ofItems = drawing.items.filter((item) => !item.hidden).flatMap(({ shape, given }) => {
    const here = shape?.kind === 'point' && g.exists(shape) ? [shape] : [];
    const terms = given.flatMap((t) => (isStatement(t) && op(t) !== 'eq') || here.length > 0 ? mentioned(t) : args(t).flatMap(mentioned));
    return terms.flatMap((t) => strokeOf(t, here, lookup, port));
  });
  const spans = drawing.given.flatMap(mentioned).map((t) => (op(t) === 'distance' ? term('segment', ...args(t)) : t));
  return [...ofItems, ...spans.filter((t) => variable(t) === undefined).flatMap((t) => strokeOf(t, [], lookup, port))];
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
