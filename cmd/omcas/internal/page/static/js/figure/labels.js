// Finds a place for each label that is clear of the others, of points and, where it can be, of lines.
//
// Labels that were dragged stay where they are. Each of the others takes in turn the cheapest of some places around its
// anchor, and then chooses again, now that it knows where the later ones are. Boxes are in pixels.
import { svg } from '../dom.js';
import * as g from '../geometry/shapes.js';
import { px } from './strokes.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Shape, XY } from '../geometry/shapes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Label
 * @property {string} key The name of an object, or the key of a measure.
 * @property {OM} [measure] The formula whose value it is.
 * @property {string} text
 * @property {string} [index] A subscript.
 * @property {string} className
 * @property {number} size
 * @property {XY} anchor In the plane, like the next four.
 * @property {XY[]} [others] Places on a curve that may serve in the anchor's stead.
 * @property {XY} [toward] The direction that it prefers.
 * @property {XY} [slide] A segment around the anchor, along which it may go.
 * @property {Shape} [shape] What it stays near when it is dragged.
 * @property {number} gap Its least distance from the anchor.
 * @property {boolean} [listed] It has just one place.
 * @property {number[]} [offset] Where it was dragged to.
 *
 * @typedef {{x: number, y: number, w: number, h: number}} Box Its middle, and half its width and height.
 * @typedef {Label & {box: Box}} Placed
 */

const DIRECTIONS = Array.from({ length: 16 }, (_, i) => g.rotated(g.point(0.6, 0.8), (i * Math.PI) / 8));
const POINT_RADIUS = 8;
const SPACE = 3;
/** A label heeds so many points, and so many lines. In a denser figure it would find no room anyway. */
const MOST_NEAR = 12;

/** @type {(label: Label, middle: XY) => Box} The width is a guess from the letters, since a picture may not be on the screen. */
function boxAt({ text, index = '', size }, { x, y }) {
  const ems = [...text].reduce((sum, letter) => sum + (/[MWmw]/.test(letter) ? 1 : /\p{Lu}/u.test(letter) ? 0.78 : /[ .,ʼ()]/.test(letter) ? 0.32 : 0.62), 0);
  return { x, y, w: (size * (ems + 0.42 * index.length)) / 2, h: size * (index ? 0.56 : 0.46) };
}

/** @type {(a: Box, b: Box) => number} Negative if they overlap. */
const between = (a, b) => Math.max(Math.abs(a.x - b.x) - a.w - b.w, Math.abs(a.y - b.y) - a.h - b.h);

/** @type {(shape: Shape, p: XY) => number} */
const roughDistance = (shape, p) => (shape.kind === 'conic' ? Math.abs(g.offset(shape, p)) : g.distanceTo(shape, p));

/** @type {(box: Box, shape: Shape, port: Viewport) => number} */
function clearance(box, shape, port) {
  if (shape.kind === 'point') return between(box, { ...port.toScreen(shape), w: POINT_RADIUS, h: POINT_RADIUS });
  const [reach, count] = [Math.max(0, box.w - box.h), Math.min(4, Math.ceil((box.w - box.h) / box.h))];
  let least = Infinity;
  for (let i = -count; i <= count; i++) least = Math.min(least, roughDistance(shape, port.toPlane({ x: box.x + (count && (reach * i) / count), y: box.y })));
  return least * port.scale - box.h;
}

/** @type {(label: Label, port: Viewport, centre: XY) => {box: Box, cost: number}[]} The cost is that of straying, in pixels. */
function candidates(label, port, centre) {
  const { anchor, toward, slide, gap, size } = label;
  const { w, h } = boxAt(label, anchor);
  /** @type {(from: XY, d: XY, further: number, cost: number) => {box: Box, cost: number}} */
  const beside = (from, d, further, cost) => {
    const far = Math.max(0, gap + Math.min(Math.hypot(w, h), w * Math.abs(d.x) + h * Math.abs(d.y))) + further;
    return { box: boxAt(label, port.toScreen(g.along(from, d, far / port.scale))), cost: cost + further };
  };
  const outward = g.unit(g.minus(anchor, centre));
  const inwardness = (/** @type {XY} */ d) => 1 - (g.dot(d, outward) || 0);
  if (toward && label.listed) return [beside(anchor, toward, 0, 0)];
  if (slide && g.length(slide) > 0) {
    const sides = [1, -1].map((sign) => g.along(g.ORIGIN, g.turned(g.unit(slide)), sign));
    return [0, 0.1, -0.1, 0.2, -0.2, 0.3, -0.3].flatMap((t) => sides.flatMap((d) => [0, size].map((further) => beside(g.along(anchor, slide, t), d, further, 40 * Math.abs(t) + 2 * inwardness(d)))));
  }
  if (label.others) return [anchor, ...label.others].flatMap((from, i) => DIRECTIONS.filter((_, j) => j % 2 === 0).map((d) => beside(from, d, 0, i + inwardness(d) / 2)));
  const preferred = toward ? [0, 0.5, 1, 1.5].map((steps) => beside(anchor, toward, steps * size, -steps * size * 0.6)) : [];
  return [...preferred, ...[0, 0.7, 1.5, 2.4].flatMap((steps) => DIRECTIONS.map((d) => beside(anchor, d, steps * size, toward ? 40 - 20 * g.dot(d, toward) : inwardness(d))))];
}

/** @type {(label: Label, port: Viewport) => Box | undefined} */
function draggedBox(label, port) {
  if (!label.offset) return undefined;
  const wanted = g.along(port.toScreen(label.anchor), g.point(label.offset[0], label.offset[1]));
  const near = label.shape ? port.toScreen(g.nearest(label.shape, port.toPlane(wanted))) : wanted;
  const tether = 4 * label.size;
  return boxAt(label, g.distance(wanted, near) > tether ? g.along(near, g.unit(g.minus(wanted, near)), tether) : wanted);
}

/** @type {(boxes: Box[]) => Box} */
function enclosing(boxes) {
  const [left, right] = [Math.min(...boxes.map(({ x, w }) => x - w)), Math.max(...boxes.map(({ x, w }) => x + w))];
  const [top, bottom] = [Math.min(...boxes.map(({ y, h }) => y - h)), Math.max(...boxes.map(({ y, h }) => y + h))];
  return { x: (left + right) / 2, y: (top + bottom) / 2, w: (right - left) / 2, h: (bottom - top) / 2 };
}

/** @type {(label: Label, obstacles: Shape[], port: Viewport, centre: XY) => {box: Box, cost: number}[]} With the cost of all but other labels. */
function pricedPlaces(label, obstacles, port, centre) {
  const [places, anchor] = [candidates(label, port, centre), port.toScreen(label.anchor)];
  const reach = (Math.max(...places.map(({ box }) => g.distance(box, anchor) + box.w + box.h)) + POINT_RADIUS) / port.scale;
  const nearby = obstacles.map((shape) => ({ shape, far: roughDistance(shape, label.anchor) })).filter(({ far }) => far < reach).toSorted((a, b) => a.far - b.far);
  const most = label.others || label.slide ? 4 * MOST_NEAR : MOST_NEAR;
  const near = [true, false].flatMap((isPoint) => nearby.filter(({ shape }) => (shape.kind === 'point') === isPoint).slice(0, most)).map(({ shape }) => shape);
  const cutOff = (/** @type {Box} */ box) => (port.shows(anchor) && !port.shows(box, Math.min(box.w, 20)) ? 150 : 0);
  const rivals = label.shape?.kind === 'point' ? near.filter((shape) => shape.kind === 'point').map((point) => port.toScreen(point)) : [];
  return places.map(({ box, cost }) => ({ box, cost: cost + crowding(box, near, port, label.others ? 2 * label.size : 1) + cutOff(box) + ambiguity(box, anchor, rivals) }));
}

/** @type {(box: Box, own: XY, points: XY[]) => number} A name seems to belong to the point that is nearest. */
function ambiguity(box, own, points) {
  const lead = Math.min(...points.filter((p) => g.distance(p, own) > POINT_RADIUS).map((p) => g.distance(box, p))) - g.distance(box, own);
  return 2 * penalty(lead, 2 * POINT_RADIUS, 20);
}

/** @type {(labels: Label[], obstacles: Shape[], port: Viewport) => Placed[]} */
export function placeLabels(labels, obstacles, port) {
  const centre = g.mean(obstacles.filter((shape) => shape.kind === 'point'));
  const shown = labels.filter((label) => port.shows(port.toScreen(label.anchor), -200));
  const boxes = shown.map((label) => draggedBox(label, port));
  const choices = shown.map((label, i) => (boxes[i] ? [] : pricedPlaces(label, obstacles, port, centre)));
  for (const i of [...shown.keys(), ...shown.keys()]) {
    const around = enclosing(choices[i].map(({ box }) => box));
    const others = boxes.flatMap((box, j) => (box && j !== i && between(box, around) < SPACE ? [box] : []));
    const overlap = (/** @type {Box} */ box) => others.reduce((sum, other) => sum + penalty(between(box, other), SPACE, 400), 0);
    boxes[i] = g.cheapest(choices[i], ({ box, cost }) => cost + overlap(box))?.box ?? boxes[i];
  }
  return shown.flatMap((label, i) => (boxes[i] ? [{ ...label, box: boxes[i] }] : []));
}

/** @type {(clear: number, wanted: number, touching: number) => number} It grows as a gap closes, and jumps when nothing is left. */
const penalty = (clear, wanted, touching) => (clear >= wanted ? 0 : wanted - clear + (clear < 0 ? touching : 0));

/**
 * Lines may be drawn twice, so only the worst counts. A curve's name keeps a margin from points, or it would seem theirs.
 * @type {(box: Box, shapes: Shape[], port: Viewport, margin: number) => number}
 */
function crowding(box, shapes, port, margin) {
  let [points, lines] = [0, 0];
  for (const shape of shapes) {
    if (shape.kind === 'point') points += penalty(clearance(box, shape, port), margin, 300);
    else lines = Math.max(lines, penalty(clearance(box, shape, port), 6, 16));
  }
  return points + lines;
}

/** @type {(label: Placed) => Element} */
export function written({ key, text, index, className, size, box }) {
  return svg('text', { class: className, 'data-label': key, x: px(box.x), y: px(box.y), 'font-size': size }, text, index && svg('tspan', { dy: px(size / 4) }, index));
}
