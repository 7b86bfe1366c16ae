// The segments that a problem in words takes for granted.
import { add, endsOf, find, segmentBetween } from './drawing.js';
import { sides } from '../geometry/shapes.js';
import { args, op, subterms, term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from './drawing.js' */

/**
 * Adds the sides of a drawing's polygons, or of three points that are said not to be collinear, and a segment wherever
 * a construction joins two points, unless the drawing's author has chosen the segments.
 * @type {(drawing: Drawing, from?: number) => Drawing} Only the objects from that index on are read.
 */
export function withSides(drawing, from = 0) {
  const terms = drawing.items.slice(from).filter((item) => item.kind === 'point' && !item.hidden).flatMap((item) => item.given).flatMap(subterms);
  /** @type {(t: OM) => string[][]} */
  const corners = (t) => {
    const names = args(t).map((arg) => variable(arg) ?? '');
    return new Set(names).size === names.length && names.every((name) => find(drawing, name)?.kind === 'point') ? [names] : [];
  };
  const triangles = terms.filter((t) => op(t) === 'not').flatMap(args).filter((t) => op(t) === 'are_on_line' && args(t).length === 3).flatMap(corners)
    .filter((names) => !drawing.polygons.some((polygon) => names.every((name) => polygon.includes(name))));
  const drawnByHand = from === 0 && drawing.items.some(endsOf);
  const joins = drawnByHand || drawing.given.length > 0 ? [] : terms.filter((t) => /^(line_through|midpoint)$/.test(op(t)) && args(t).length === 2).flatMap(corners);
  const polygons = [...drawing.polygons, ...triangles];
  return [...polygons.flatMap(sides), ...joins].reduce(
    (each, ends) => (segmentBetween(each, ends) ? each : add(each, 'line', [term('segment', ...ends)])[0]),
    { ...drawing, polygons: polygons.filter((names) => names.length > 2) });
}
