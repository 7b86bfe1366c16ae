// The picture, and what the mouse and fingers do to it. Nothing here waits for the server.
import { messageOf, notify, update } from './dom.js';
import { find, moveTo } from './drawing.js';
import { hitAt, isMovable } from './pick.js';
import { grid, picture } from './render.js';
import * as g from './shapes.js';
import { applyTool, TOOLS } from './tools.js';
import { Viewport } from './view.js';

/** @import { Hit } from './pick.js' */
/** @import { Overlay } from './render.js' */
/** @import { XY } from './shapes.js' */
/** @import { Store } from './store.js' */
/** @typedef {{hit: Hit, start: XY, slop: number, moved: boolean}} Press */

export class Stage {
  #element;
  #store;
  #overlay;
  /** @type {Map<number, XY>} The pointers that are down. */
  #pointers = new Map();
  /** @type {Press | undefined} */
  #press;
  /** @type {XY | undefined} */
  #cursor;
  #frame = 0;

  /**
   * @param {SVGSVGElement} element
   * @param {Store} store
   * @param {() => Overlay} overlay
   */
  constructor(element, store, overlay) {
    this.#element = element;
    this.#store = store;
    this.#overlay = overlay;
    element.addEventListener('pointerdown', (event) => this.#down(event));
    element.addEventListener('pointermove', (event) => this.#move(event));
    element.addEventListener('pointerup', (event) => this.#up(event));
    element.addEventListener('pointercancel', (event) => this.#up(event));
    element.addEventListener('pointerleave', () => this.#hover(undefined));
    element.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    store.addEventListener('change', () => this.draw());
    store.addEventListener('paint', () => this.#drawSoon());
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

  /** @type {(event: MouseEvent) => XY} */
  #pixel(event) {
    const box = this.#element.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.button !== 0) return;
    const [start, touch] = [this.#pixel(event), event.pointerType !== 'mouse'];
    this.#element.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, start);
    const hit = hitAt(this.#store.drawing, this.port, start, touch);
    this.#press = this.#pointers.size === 1 ? { hit, start, slop: touch ? 9 : 4, moved: false } : undefined;
    this.#cursor = undefined;
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const pixel = this.#pixel(event);
    const before = [...this.#pointers.values()];
    if (!this.#pointers.has(event.pointerId)) return this.#hover(event.pointerType === 'touch' ? undefined : pixel);
    const press = this.#press;
    if (press && !press.moved && g.distance(pixel, press.start) < press.slop) return;
    this.#pointers.set(event.pointerId, pixel);
    if (press) press.moved = true;
    if (press?.hit.point && isMovable(press.hit.point)) this.#drag(press.hit.point.name, pixel);
    else this.#follow(before, [...this.#pointers.values()]);
  }

  /** @type {(name: string, pixel: XY) => void} */
  #drag(name, pixel) {
    const [store, { port }] = [this.#store, this];
    const to = port.snapped(port.toPlane(pixel));
    const drawing = moveTo(store.drawing, new Map([[name, [to.x, to.y]]]));
    if (store.dragging) store.paint({ drawing });
    else store.commit({ drawing, dragging: true });
  }

  /** @type {(before: XY[], after: XY[]) => void} Pans with one pointer, and zooms too with two. */
  #follow(before, after) {
    const { port } = this;
    const zoom = (after.length > 1 && g.distance(after[0], after[1]) / Math.max(1, g.distance(before[0], before[1]))) || 1;
    this.#store.paint({ view: port.pinned(port.toPlane(g.mean(before)), g.mean(after), zoom) });
  }

  /** @param {PointerEvent} event */
  #up(event) {
    if (!this.#pointers.delete(event.pointerId)) return;
    const press = this.#press;
    this.#press = undefined;
    if (press && !press.moved && event.type === 'pointerup') this.#click(press.hit);
    else this.#store.set({ dragging: false });
  }

  /** @param {Hit} hit */
  #click(hit) {
    const store = this.#store;
    const item = hit.point ?? hit.curves[0];
    if (store.tool === 'select') return item ? store.toggle(item.name) : store.set({ picks: [] });
    try {
      const next = applyTool(TOOLS[store.tool], store.drawing, store.picks, hit, this.port, store.shown);
      notify('');
      store.commit({ ...next, tool: next.drawing.traces === store.drawing.traces ? store.tool : 'select' });
    } catch (error) {
      notify(messageOf(error));
      store.set({ picks: [] });
    }
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const [pixel, { port }] = [this.#pixel(event), this];
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as small steps with the control key.
    const steps = Math.max(-0.5, Math.min(0.5, pixels / (event.ctrlKey ? 100 : 600)));
    this.#store.paint({ view: port.pinned(port.toPlane(pixel), pixel, Math.exp(-steps)) });
  }

  /** @param {XY | undefined} pixel */
  #hover(pixel) {
    this.#cursor = pixel;
    this.#drawSoon();
  }

  /** @type {(port: Viewport) => Overlay & {cursor?: string}} What a click under the mouse would take, and what it would make. */
  #preview(port) {
    if (!this.#cursor) return {};
    const { drawing, picks, tool, shown } = this.#store;
    const hit = hitAt(drawing, port, this.#cursor, false);
    const item = hit.point ?? hit.curves[0];
    if (tool === 'select') return { hovered: item ? [item.name] : [], cursor: isMovable(item) ? 'move' : item ? 'pointer' : undefined };
    const taken = TOOLS[tool].takes?.(hit, picks.flatMap((name) => find(drawing, name) ?? []));
    const under = taken !== 'point' ? [taken] : hit.point ? [hit.point] : hit.curves.slice(0, 2);
    const preview = { hovered: under.flatMap((each) => each?.name ?? []), cursor: taken ? 'crosshair' : undefined };
    try {
      const made = applyTool(TOOLS[tool], drawing, picks, hit, port, shown).drawing.items.slice(drawing.items.length);
      return { ...preview, ghosts: made.map((each) => each.shape) };
    } catch {
      return preview; // the click will say what is wrong
    }
  }

  #drawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const [{ drawing, picks }, { port }] = [this.#store, this];
    const { cursor = '', ...preview } = this.#preview(port);
    this.#element.dataset.cursor = this.#store.dragging ? 'move' : cursor;
    update(this.#element, grid(port, drawing.traces.length > 0), picture(drawing, port, { ...this.#overlay(), ...preview, selected: picks }));
  }
}
