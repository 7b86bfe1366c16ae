// A drawing as SVG.
import { svg } from './dom.js';
import { definitionOf, lookupIn, visible } from './drawing.js';
import { shapeOf } from './evaluate.js';
import { curveClaimed, marks } from './marks.js';
import { zerosOf } from './plot.js';
import * as g from './shapes.js';
import { clipped, px, reaching, stroke } from './strokes.js';
import { args, isJoin, isStatement, namesIn, op, subterms, term, variable } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Child } from './dom.js' */
/** @import { Drawing, Item } from './drawing.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Point, Shape, XY } from './shapes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Overlay What is drawn beside the objects.
 * @property {{statement: OM, tone: string}[]} [statements] The tone is a CSS class.
 * @property {{polynomial: OM, tone: string}[]} [curves]
 * @property {{place: Point, tone: string}[]} [places] The isolated points of such curves.
 * @property {string[]} [selected]
 * @property {string[]} [hovered]
 * @property {(Shape | undefined)[]} [ghosts] What a click would make.
 */

/** @type {(drawing: Drawing, port: Viewport, overlay: Overlay) => Child} */
export function picture(drawing, port, { statements = [], curves = [], places = [], selected = [], hovered = [], ghosts = [] }) {
  const lookup = lookupIn(drawing);
  const items = visible(drawing);
  const layer = (/** @type {string} */ name, /** @type {Child} */ children) => svg('g', { class: name }, children);
  const glows = (/** @type {string[]} */ names) => names.map((name) => stroke(lookup(name), port, lookup(name)?.kind === 'point' ? 'halo' : 'bold', 14));
  const drawn = (/** @type {Item & {shape: Shape}} */ item) => {
    const element = stroke(item.shape, port, classesOf(item), item.role === 'free' ? 7 : 5.5);
    element?.setAttribute('data-name', item.name);
    return element;
  };
  return [
    layer('hovered', glows(hovered)),
    layer('implied', drawing.items.map((item) => !item.hidden && implied(item, lookup, port))),
    layer('curves', items.filter((item) => item.kind !== 'point').map(drawn)),
    layer('traces', curves.map(({ polynomial, tone }) => svg('path', { class: tone, d: zerosOf(polynomial, port) }))),
    layer('traces', places.map(({ place, tone }) => stroke(place, port, tone, 11))),
    layer('statements', statements.map(({ statement, tone }) => layer(`marks ${tone}`, marks(statement, lookup, port)))),
    layer('selected', glows(selected)),
    layer('ghosts', ghosts.map((shape) => stroke(shape, port, shape?.kind ?? ''))),
    layer('points', items.filter((item) => item.kind === 'point').map(drawn)),
    layer('labels', labels(items, port, statements.flatMap(({ statement, tone }) => (tone !== 'spotlight' && curveClaimed(statement, lookup)) || []))),
  ];
}

/** @type {(item: Item) => string} */
function classesOf(item) {
  const definition = definitionOf(item);
  return `${item.kind} ${item.role}${definition && isJoin(definition) ? ' join' : ''}`;
}

/**
 * The curves that an object's constraints mention and that have no object of their own, and the extension of a segment
 * to a point that was made on its line.
 * @type {(item: Item, lookup: Lookup, port: Viewport) => Child}
 */
function implied(item, lookup, port) {
  const here = item.shape?.kind === 'point' && g.exists(item.shape) ? [item.shape] : [];
  const inside = item.given.flatMap((t) => {
    if (op(t) === 'are_on_line') return [term('line_through', ...args(t).filter((arg) => variable(arg) !== item.name).slice(0, 2))];
    return subterms(t).slice(isStatement(t) || here.length > 0 ? 0 : 1);
  });
  return inside.map((t) => {
    const shape = shapeOf(t, lookup);
    if (!shape || shape.kind === 'point') return undefined;
    if (shape.kind !== 'line') return variable(t) === undefined && stroke(shape, port, '');
    const on = here.filter((p) => g.distance(p, g.foot(p, shape)) * port.scale < 0.5);
    if (variable(t) !== undefined) return on.some((p) => g.distanceTo(shape, p) * port.scale > 1) && stroke(reaching(shape, on), port, 'extension');
    return stroke(reaching({ ...shape, from: 0, to: isJoin(t) ? 1 : 0 }, on), port, '');
  });
}

/** @type {(items: (Item & {shape: Shape})[], port: Viewport, marked: Shape[]) => Child} Each label goes where it is clearest of the rest. */
function labels(items, port, marked) {
  const obstacles = [...items.map((item) => item.shape), ...marked];
  const middle = g.mean(obstacles.filter((shape) => shape.kind === 'point'));
  const shorter = Math.min(port.width, port.height);
  const reach = (shorter < 300 ? 15 : Math.max(24, shorter / 36)) / port.scale;
  return items.map((item) => {
    const anchor = anchorOf(item, port);
    if (!anchor) return undefined;
    const near = obstacles.filter((shape) => g.distanceTo(shape, anchor) < 2 * reach);
    const places = Array.from({ length: 16 }, (_, i) => g.along(anchor, g.rotated(g.point(0.6, 0.8), (i * Math.PI) / 8), reach));
    const clearance = (/** @type {XY} */ p) => Math.min(0.7 * reach, ...near.map((shape) => g.distanceTo(shape, p) * (shape.kind === 'point' ? 0.7 : 1)));
    const place = g.cheapest(places, (p) => -clearance(p) - 0.1 * (g.distance(p, middle) || 0)) ?? places[0];
    obstacles.push(place);
    const { x, y } = port.toScreen(place);
    const [, stem, index] = /^(.+?)(?:_?\{?(\d+)\}?)?$/su.exec(item.name) ?? [];
    return svg('text', { class: item.kind, x: px(x), y: px(y) }, stem, index && svg('tspan', { dy: 5 }, index));
  });
}

/** @type {(item: Item & {shape: Shape}, port: Viewport) => XY | undefined} A line through two points goes by their names. */
function anchorOf(item, port) {
  const { shape } = item;
  const definition = definitionOf(item);
  if (shape.kind === 'point') return shape;
  if (shape.kind === 'circle') return g.along(shape, g.point(-0.8, 0.6), shape.r);
  if (shape.kind === 'conic' || (definition && isJoin(definition) && namesIn(definition).length === 2)) return undefined;
  const end = g.cheapest(clipped(shape, port, Math.min(port.height / 8, 84)), (p) => p.y);
  return end && port.toPlane(end);
}

/** @type {(port: Viewport, axes: boolean) => Child} Dots, and the axes while an equation needs them. */
export function grid(port, axes) {
  const step = port.gridStep();
  const size = step * port.scale;
  const origin = port.toScreen({ x: 0, y: 0 });
  const pattern = { id: 'dots', patternUnits: 'userSpaceOnUse', x: (origin.x - size / 2) % size, y: (origin.y - size / 2) % size, width: size, height: size };
  const tick = (/** @type {XY} */ p, /** @type {string} */ label) => svg('text', { x: px(p.x), y: px(p.y) }, label);
  const unit = String(Number((2 * step).toPrecision(3)));
  return svg('g', { class: 'grid' },
    svg('pattern', pattern, svg('circle', { cx: size / 2, cy: size / 2, r: 1.1 })),
    svg('rect', { width: '100%', height: '100%', fill: 'url(#dots)' }),
    axes && [
      [g.point(1, 0), g.point(0, 1)].map((d) => stroke(g.line(g.point(0, 0), d), port, 'axis')),
      tick({ x: origin.x + 2 * size, y: origin.y + 14 }, unit), tick({ x: origin.x - 12, y: origin.y - 2 * size }, unit),
    ]);
}
