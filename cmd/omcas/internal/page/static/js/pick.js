// What is under the pointer.
import { add, addIntersection, addPointOn, visible } from './drawing.js';
import * as g from './shapes.js';

/** @import { Drawing, Item } from './drawing.js' */
/** @import { Curve, XY } from './shapes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Hit
 * @property {XY} at The place in the plane.
 * @property {Item} [point]
 * @property {(Item & {shape: Curve})[]} curves The nearest first.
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
    point: near.find((item) => item.kind === 'point'),
    curves: near.flatMap((item) => (item.shape.kind === 'point' ? [] : [{ ...item, shape: item.shape }])),
  };
}

/** @type {(item: Item | undefined) => boolean} */
export const isMovable = (item) => item?.kind === 'point' && (item.role === 'free' || item.role === 'gliding');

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
