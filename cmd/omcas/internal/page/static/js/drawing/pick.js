// What is under the pointer.
import { hasFreedom } from './drag.js';
import { add, addIntersection, addPointOn, endsOf, lookupIn, segmentBetween, visible } from './drawing.js';
import * as g from '../geometry/shapes.js';
import { namesIn } from '../geometry/terms.js';

/** @import { Drawing, Item } from './drawing.js' */
/** @import { Curve, Shape, XY } from '../geometry/shapes.js' */
/** @import { Viewport } from '../figure/view.js' */
/**
 * @typedef {object} Hit
 * @property {XY} at The place in the plane.
 * @property {Item} [point]
 * @property {(Item & {shape: Curve})[]} curves The nearest first.
 * @property {string[]} [region] The corners of the smallest polygon around the place, or else of a triangle of segments.
 * @property {number} reach How far away something may be, in the plane's units.
 */

/** @type {(drawing: Drawing, port: Viewport, pixel: XY, touch: boolean) => Hit} */
export function hitAt(drawing, port, pixel, touch) {
  const at = port.toPlane(pixel);
  const reach = (touch ? 16 : 9) / port.scale;
  const near = visible(drawing)
    .map((item) => ({ item, gap: g.distanceTo(item.shape, at) }))
    .filter(({ item, gap }) => gap < reach * (item.kind === 'point' ? 1.5 : 1))
    // Of two that coincide, take the one that can be dragged, or the segment rather than its line.
    .sort((a, b) => (Math.abs(a.gap - b.gap) > reach / 100 ? a.gap - b.gap : rank(a.item) - rank(b.item)))
    .map(({ item }) => item);
  return {
    at,
    reach,
    region: regionAt(drawing, drawing.polygons, at) ?? regionAt(drawing, triangles(drawing), at),
    point: near.find((item) => item.kind === 'point'),
    curves: near.flatMap((item) => (item.shape.kind === 'point' ? [] : [{ ...item, shape: item.shape }])),
  };
}

/** @type {(drawing: Drawing, polygons: string[][], at: XY) => string[] | undefined} */
function regionAt(drawing, polygons, at) {
  const lookup = lookupIn(drawing);
  return g.cheapest(polygons, (names) => {
    const corners = names.map(lookup).filter((shape) => shape?.kind === 'point');
    const drawn = g.surrounds(corners, at) && g.sides(names).every((ends) => segmentBetween(drawing, ends)?.hidden !== true);
    return drawn ? Math.abs(g.signedArea(corners)) : NaN;
  });
}

/** @type {(drawing: Drawing) => string[][]} */
function triangles(drawing) {
  const pairs = drawing.items.flatMap((item) => (endsOf(item) ? [namesIn(...(endsOf(item) ?? [])).toSorted()] : [])).filter((pair) => pair.length === 2);
  const joined = new Set(pairs.map(String));
  return pairs.flatMap(([a, b]) => pairs.flatMap(([from, c]) => (from === b && joined.has(String([a, c])) ? [[a, b, c]] : [])));
}

/** @type {(item: Item | undefined) => boolean} */
export const isMovable = (item) => item?.kind === 'point' && hasFreedom(item);

/** @type {(item: Item) => number} */
const rank = (item) => (isMovable(item) || (item.shape?.kind === 'line' && Number.isFinite(item.shape.to)) ? 0 : 1);

/** @type {(drawing: Drawing, hit: Hit, port: Viewport) => [Drawing, string]} The point that is hit, or a new one on whatever is. */
export function pointAt(drawing, hit, port) {
  if (hit.point) return [drawing, hit.point.name];
  const [first, ...others] = hit.curves;
  if (!first) return add(drawing, 'point', [], port.snapped(hit.at));
  const second = others.find((other) => g.meet(first.shape, other.shape)?.some((p) => g.distance(p, hit.at) < 2 * hit.reach));
  return second ? addIntersection(drawing, first.name, second.name, hit.at) : addPointOn(drawing, first.name, hit.at);
}

/** @type {(drawing: Drawing, shape: Shape | undefined, port: Viewport) => XY} A place in sight and far from the points: on a shape, or anywhere. */
export function clearPlaceOn(drawing, shape, port) {
  const points = visible(drawing).map((item) => item.shape).filter((each) => each.kind === 'point');
  // A spiral, so that no two places are level with each other and a new point makes no special figure.
  const spiral = Array.from({ length: 40 }, (_, i) => g.along(port.view, g.rotated(g.point(0.8, 0.6), 2.4 * i), 0.065 * port.view.span * Math.sqrt(i)));
  const places = spiral.map((p) => (shape ? g.nearest(shape, p) : port.snapped(p)));
  const room = (/** @type {XY} */ p) => Math.min(port.view.span / 4, ...points.map((q) => g.distance(p, q))) - (port.shows(port.toScreen(p), 30) ? 0 : port.view.span);
  return g.cheapest(places, (p) => -room(p)) ?? port.view;
}

/** @type {(drawing: Drawing, count: number, port: Viewport) => XY[]} Places for new points. Three or more make a convex polygon that is not special. */
export function freePlaces(drawing, count, port) {
  if (count < 3) {
    const first = clearPlaceOn(drawing, undefined, port);
    return [first, clearPlaceOn(add(drawing, 'point', [], first)[0], undefined, port)].slice(0, count);
  }
  const turn = 0.9 * visible(drawing).filter((item) => item.kind === 'point').length;
  return Array.from({ length: count }, (_, i) => {
    const angle = turn - Math.PI / 2 + ((2 * i - 1 + [-0.05, 0.05, 0.38, -0.2, 0.25][i % 5]) * Math.PI) / count;
    return port.snapped(g.along(port.view, g.rotated(g.point(1, 0), angle), port.view.span * (count > 3 && i % 3 === 2 ? 0.3 : 0.34)));
  });
}
