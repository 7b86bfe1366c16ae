// A drawing as SVG.
import { om } from '../../omcas.js';
import { svg } from '../dom.js';
import { definitionOf, endsOf, lookupIn, settle, visible } from '../drawing/drawing.js';
import { implied } from './implied.js';
import { placeLabels, written } from './labels.js';
import { marks } from './marks.js';
import { measureKey, measureLabels, measureMarks, measuresIn } from './measures.js';
import { zerosOf } from './plot.js';
import * as g from '../geometry/shapes.js';
import { clipped, drawn, outlineOf, px, stroke } from './strokes.js';
import { isJoin, namesIn } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Drawing, Item, Measure } from '../drawing/drawing.js' */
/** @import { Explanation } from './implied.js' */
/** @import { Label, Placed } from './labels.js' */
/** @import { Point, Shape, XY } from '../geometry/shapes.js' */
/** @import { Mark } from './strokes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Overlay What is drawn beside the objects.
 * @property {{statement: OM, tone: string, values?: boolean}[]} [statements] The tone is a CSS class. `values` labels its measures.
 * @property {Item[]} [auxiliary] Objects of a proof, which come after those of the drawing.
 * @property {{polynomial: OM, tone: string}[]} [curves]
 * @property {{place: Point, tone: string}[]} [places] The isolated points of such curves.
 * @property {string[]} [selected] Names of objects, and keys of measures.
 * @property {string[]} [hovered] Likewise.
 * @property {Mark[]} [ghosts] What a click would make.
 */

/** @type {(drawing: Drawing, port: Viewport, overlay: Overlay) => Child} */
export const picture = (drawing, port, overlay) => scene(drawing, port, overlay).layers;

/** @type {(drawing: Drawing, port: Viewport, overlay: Overlay) => {layers: Child, labels: Placed[], explaining: Explanation[]}} */
export function scene(bare, port, { statements = [], auxiliary = [], curves = [], places = [], selected = [], hovered = [], ghosts = [] }) {
  const drawing = withAuxiliary(bare, auxiliary);
  const [lookup, items] = [lookupIn(drawing), visible(drawing)];
  const classesOf = (/** @type {Item} */ item) => `${item.kind} ${auxiliary.some(({ name }) => name === item.name) ? 'auxiliary' : item.role}`;
  const layer = (/** @type {string} */ name, /** @type {Child} */ children) => svg('g', { class: name }, children);
  const marked = (/** @type {string} */ name, /** @type {Mark[]} */ list) => layer(name, list.map((mark) => drawn(mark, port)));
  const glows = (/** @type {string[]} */ names) => names.map((name) => stroke(lookup(name), port, lookup(name)?.kind === 'point' ? 'halo' : 'bold', 14));
  const object = (/** @type {Item & {shape: Shape}} */ item) => {
    const element = stroke(item.shape, port, `${classesOf(item)}${isJoined(item) ? ' join' : ''}${endsOf(item) ? ' segment' : ''}`, item.role === 'free' ? 7 : 5.5);
    element?.setAttribute('data-name', item.name);
    return element;
  };
  const explaining = implied(drawing, lookup, port);
  const measuring = drawing.measures.flatMap(({ term }) => measureMarks(term, lookup, port));
  const stated = [...new Set(statements.map(({ tone }) => tone))].map((tone) => ({
    tone, list: marks(om.from(statements.filter((each) => each.tone === tone).map(({ statement }) => statement)), lookup, port),
  }));
  // What is pointed at comes and goes, and must not push the labels about.
  const lasting = stated.filter(({ tone }) => !/spotlight|condition/.test(tone)).flatMap(({ list }) => list).filter(({ className }) => className === 'bold');
  const obstacles = [...items.map((item) => item.shape), ...[...explaining, ...lasting, ...measuring.filter((mark) => mark.className === 'faint')].flatMap(outlineOf)];
  const wanted = [...items.flatMap((item) => nameLabel(item, classesOf(item), port)), ...measureLabels(drawing, measuresShown(drawing, statements), port)];
  const labels = placeLabels(wanted, obstacles, port);
  const state = (/** @type {string} */ key) => (selected.includes(key) ? ' chosen' : hovered.includes(key) ? ' pointed' : '');
  const layers = [
    marked('polygons', drawing.polygons.flatMap((corners) => polygonMark(corners, items))),
    layer('hovered', glows(hovered)),
    marked('implied', explaining),
    marked('measures', measuring),
    layer('curves', items.filter((item) => item.kind !== 'point').map(object)),
    layer('traces', curves.map(({ polynomial, tone }) => svg('path', { class: tone, d: zerosOf(polynomial, port) }))),
    layer('traces', places.map(({ place, tone }) => stroke(place, port, tone, 11))),
    layer('statements', stated.map(({ tone, list }) => marked(`marks ${tone}`, list))),
    layer('selected', glows(selected)),
    marked('ghosts', ghosts),
    layer('points', items.filter((item) => item.kind === 'point').map(object)),
    layer('labels', labels.map((label) => written({ ...label, className: label.className + state(label.key) }))),
  ];
  return { layers, labels, explaining };
}

/** @type {(drawing: Drawing, auxiliary: Item[]) => Drawing} */
function withAuxiliary(drawing, auxiliary) {
  if (auxiliary.length === 0) return drawing;
  const solved = settle({ ...drawing, items: [...drawing.items, ...auxiliary] });
  return { ...drawing, items: [...drawing.items, ...solved.items.slice(drawing.items.length)] };
}

/** @type {(drawing: Drawing, statements: NonNullable<Overlay['statements']>) => (Measure & {className: string})[]} */
function measuresShown(drawing, statements) {
  const passing = statements.flatMap(({ statement, tone, values }) => (values ? measuresIn(statement).map((term) => ({ term, className: `stated ${tone}` })) : []));
  const all = [...drawing.measures.map((measure) => ({ ...measure, className: '' })), ...passing];
  return all.filter(({ term }, i) => all.findIndex((other) => measureKey(other.term) === measureKey(term)) === i);
}

/** @type {(corners: string[], items: (Item & {shape: Shape})[]) => Mark[]} */
function polygonMark(corners, items) {
  const path = corners.map((name) => items.find((item) => item.name === name)?.shape).filter((shape) => shape?.kind === 'point');
  return path.length === corners.length && path.length > 2 ? [{ path, className: '', closed: true }] : [];
}

/** @type {(item: Item) => boolean} */
function isJoined(item) {
  const definition = definitionOf(item);
  return Boolean(definition && isJoin(definition));
}

/** @type {(item: Item & {shape: Shape}, className: string, port: Viewport) => Label[]} */
function nameLabel(item, className, port) {
  const { name, shape, label } = item;
  const [anchor, ...others] = anchorsOf(item, port);
  const [, text = name, index] = /^(.+?)(?:_?\{?(\d+)\}?)?$/su.exec(name) ?? [];
  const [size, gap] = shape.kind === 'point' ? [port.fontSize, 10] : [Math.round(0.86 * port.fontSize), 5];
  return anchor ? [{ key: name, text, index, className, size, anchor, others: shape.kind === 'point' ? undefined : others, gap, shape, offset: label }] : [];
}

/** @type {(item: Item & {shape: Shape}, port: Viewport) => XY[]} The best comes first. A line through two points goes by their names. */
function anchorsOf(item, port) {
  const { shape } = item;
  if (shape.kind === 'point') return [shape];
  if (shape.kind === 'line') {
    const named = isJoined(item) && namesIn(...item.given).filter((name) => name !== item.name).length === 2;
    const [from, to] = named ? [] : clipped(shape, port, Math.min(port.height / 8, 84)).toSorted((p, q) => p.y - q.y).map((p) => port.toPlane(p));
    return from ? [0, 0.1, 1, 0.9, 0.2].map((t) => g.mean([from, to], [1 - t, t])) : [];
  }
  const around = shape.kind === 'circle' ? [0, 1, 2, 3, 4].map((i) => g.along(shape, g.rotated(g.point(-0.8, 0.6), -1.25 * i), shape.r)) : [];
  const corners = [[0.1, 0.2], [0.9, 0.2], [0.9, 0.8], [0.1, 0.8], [0.5, 0.5]].map(([x, y]) => port.toPlane({ x: x * port.width, y: y * port.height }));
  return [...around, ...corners].map((p) => g.nearest(shape, p)).filter((p) => port.shows(port.toScreen(p), 20)).slice(0, 5);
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
