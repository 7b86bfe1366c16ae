// The picture, and what a click on it does. pointer.js and keys.js say where the clicks and the drags are.
// Nothing here waits for the prover.
import { messageOf, notify, svg, update } from '../dom.js';
import { grip, gripAll } from '../drawing/drag.js';
import { find, lookupIn, placeOf } from '../drawing/drawing.js';
import { Keys } from './keys.js';
import { measureKey, measureMarks, withMeasure } from './measures.js';
import { hitAt } from '../drawing/pick.js';
import { Pointer } from './pointer.js';
import { pulled } from '../drawing/pull.js';
import { grid, scene } from './render.js';
import * as g from '../geometry/shapes.js';
import { news, say } from './speech.js';
import { px } from './strokes.js';
import { amountFor, hintText } from '../tools/toolbar.js';
import { applyTool, itemsNamed, TOOLS } from '../tools/tools.js';
import { Viewport } from './view.js';

/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Explanation } from './implied.js' */
/** @import { Placed } from './labels.js' */
/** @import { Hit } from '../drawing/pick.js' */
/** @import { Overlay } from './render.js' */
/** @import { XY } from '../geometry/shapes.js' */
/** @import { Store } from '../store.js' */
/** @typedef {Hit & {label?: Placed}} Target What a click would be on. */
/** @typedef {(to: XY) => Drawing} Mover The drawing, once the place that is held has gone somewhere. */

export class Stage {
  #element;
  #store;
  #overlay;
  #pointer;
  #keys;
  #frame = 0;
  /** @type {Placed[]} As they were last drawn. */
  labels = [];
  /** @type {Explanation[]} */
  #explaining = [];

  /**
   * @param {SVGSVGElement} element
   * @param {Store} store
   * @param {() => Overlay} overlay
   */
  constructor(element, store, overlay) {
    this.#element = element;
    this.#store = store;
    this.#overlay = overlay;
    this.#pointer = new Pointer(element, store, this);
    this.#keys = new Keys(element, store, this);
    store.addEventListener('change', () => this.draw());
    store.addEventListener('paint', () => this.drawSoon());
    new ResizeObserver(() => this.draw()).observe(element);
  }

  get port() {
    // While the other tab is in front there is no box, but a drawing may have to be fitted.
    const { width, height } = this.#element.getBoundingClientRect();
    return new Viewport(this.#store.view, width || innerHeight, height || innerHeight);
  }

  /** @param {number} factor */
  zoom(factor) {
    const { port } = this;
    this.#store.set({ view: port.pinned(port.view, { x: port.width / 2, y: port.height / 2 }, factor) });
  }

  fit() {
    this.#store.set({ view: this.port.fitted(this.#store.drawing) });
  }

  /** @type {(pixel: XY, touch: boolean) => Target} With Select, a label counts unless a point is nearer. */
  targetAt(pixel, touch) {
    const { port } = this;
    const hit = hitAt(this.#store.drawing, port, pixel, touch);
    const margin = touch ? 9 : 2;
    const under = this.labels.filter(({ box }) => Math.abs(box.x - pixel.x) < box.w + margin && Math.abs(box.y - pixel.y) < box.h + margin);
    const label = this.#store.tool === 'select' ? g.cheapest(under, ({ box }) => g.distance(box, pixel)) : undefined;
    const fromPoint = hit.point?.shape ? g.distanceTo(hit.point.shape, hit.at) * port.scale : Infinity;
    if (!label || fromPoint < g.distance(label.box, pixel) + margin) return hit;
    return { at: hit.at, reach: hit.reach, curves: [], label };
  }

  /** @type {(target: Target, snapping?: boolean) => Mover | undefined} Any tool drags a point, and Select drags the rest too. */
  moverOf({ label, point, curves, region, at, reach }, snapping = true) {
    const [store, { port }] = [this.#store, this];
    if (label) return this.#labelMover(label, at);
    const { drawing, tool, picks } = store;
    const item = point ?? (tool === 'select' ? curves[0] : undefined);
    const snapped = (/** @type {XY} */ p) => (snapping ? port.snapped(p) : p);
    const stroke = this.#explaining.find(({ shape }) => shape && g.distanceTo(shape, at) < reach)?.names;
    const group = !item ? stroke ?? drawing.polygons.find((corners) => corners === region) : !point && picks.length > 1 && picks.includes(item.name) && picks;
    const held = tool === 'select' && group ? gripAll(drawing, group, at, snapped) : item && grip(drawing, item, at, snapped);
    return held && ((to) => pulled(store.drawing, held(to)));
  }

  /** @type {(label: Placed, from: XY) => Mover | undefined} The value of a claim's measure becomes one of the drawing's. */
  #labelMover({ key, box, anchor, measure: moved }, from) {
    const [store, { port }] = [this.#store, this];
    const start = g.minus(box, port.toScreen(anchor));
    if (!moved && !find(store.drawing, key)) return undefined;
    return (to) => {
      const { x, y } = g.along(start, g.minus(port.toScreen(to), port.toScreen(from)));
      const [label, drawing] = [[Math.round(x), Math.round(y)], moved ? withMeasure(store.drawing, moved) : store.drawing];
      return {
        ...drawing,
        items: drawing.items.map((item) => (item.name === key ? { ...item, label } : item)),
        measures: drawing.measures.map((measure) => (measureKey(measure.term) === key ? { ...measure, label } : measure)),
      };
    };
  }

  /** @param {Drawing} drawing A step of a drag, all of which is undone at once. */
  move(drawing) {
    if (this.#store.dragging) this.#store.paint({ drawing });
    else this.#store.commit({ drawing, dragging: true });
  }

  /** @param {Target} target */
  click(target) {
    const store = this.#store;
    if (store.tool === 'select') return this.#select(target);
    const before = store.drawing;
    try {
      const next = applyTool(TOOLS[store.tool], before, store.picks, target, this.port, { claim: store.shown, amount: amountFor(store.tool) });
      notify('');
      if (next) store.commit({ ...next, tool: next.drawing.traces === before.traces ? store.tool : 'select' });
      say(!next && 'This tool takes nothing there', ...news(before, store.drawing), hintText(store));
    } catch (error) {
      store.set({ picks: [] });
      notify(messageOf(error));
    }
  }

  /** @param {Target} target */
  #select({ label, point, curves }) {
    const store = this.#store;
    const measure = store.drawing.measures.find(({ term }) => measureKey(term) === label?.key);
    const item = label ? find(store.drawing, label.key) : point ?? curves[0];
    if (measure) store.toggleMeasure(measure.term);
    else if (item) store.toggle(item.name);
    else store.set({ picks: [] });
    const count = store.picks.length + store.measures.length;
    say(`${count} selected`, count > 1 && (document.querySelector('#prompt .offers button') ? 'Shift+Enter goes to the claims' : 'No claim fits these'));
  }

  /** @type {(target: Target) => Overlay & {cursor?: string}} What a click would take, and what it would make. */
  #preview(target) {
    const [{ drawing, picks, tool, shown }, { port }] = [this.#store, this];
    const key = target.label?.key ?? (target.point ?? target.curves[0])?.name;
    if (tool === 'select') return { hovered: key ? [key] : [], cursor: this.moverOf(target) ? 'move' : key && 'pointer' };
    const taken = TOOLS[tool].takes?.(target, itemsNamed(drawing, picks), drawing);
    const hovered = taken !== 'point' ? taken : (target.point ? [target.point] : target.curves.slice(0, 2)).map((item) => item.name);
    const preview = { hovered, cursor: taken && 'crosshair' };
    try {
      const made = applyTool(TOOLS[tool], drawing, picks, target, port, { claim: shown, amount: amountFor(tool) })?.drawing ?? drawing;
      const objects = made.items.slice(drawing.items.length).map(({ shape, kind }) => ({ shape, className: kind }));
      const measures = made.measures.slice(drawing.measures.length).flatMap(({ term }) => measureMarks(term, lookupIn(made), port));
      return { ...preview, ghosts: [...objects, ...measures] };
    } catch {
      return preview; // the click will say what is wrong
    }
  }

  drawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const [{ drawing, picks, measures, dragging, tool }, { port }] = [this.#store, this];
    const focus = this.#keys.target;
    const target = focus ?? this.#pointer.target;
    const { cursor = '', hovered, ghosts = [] } = target ? this.#preview(target) : {};
    const corners = TOOLS[tool].outlines ? itemsNamed(drawing, picks).map(placeOf) : [];
    const preview = { hovered, ghosts: [...ghosts, { path: target ? [...corners, target.at] : corners, className: '' }] };
    const { layers, labels, explaining } = scene(drawing, port, { ...this.#overlay(), ...preview, selected: [...picks, ...measures.map(measureKey)] });
    [this.labels, this.#explaining] = [labels, explaining];
    this.#element.dataset.cursor = dragging ? 'move' : cursor;
    update(this.#element, grid(port, drawing.traces.length > 0), layers, focus && crosshair(port.toScreen(focus.at), focus.label?.box.w));
  }
}

/** @type {(pixel: XY, radius?: number) => Element} Where the keyboard is. */
function crosshair({ x, y }, radius = 9) {
  const r = radius + 5;
  return svg('g', { class: 'crosshair', transform: `translate(${px(x)} ${px(y)})` },
    svg('circle', { r }), svg('path', { d: `M${r} 0h8M-${r} 0h-8M0 ${r}v8M0 -${r}v-8` }));
}
