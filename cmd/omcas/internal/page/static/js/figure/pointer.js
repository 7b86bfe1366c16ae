// What the mouse and fingers do to the picture: clicks, drags, panning and zooming.
import * as g from '../geometry/shapes.js';

/** @import { XY } from '../geometry/shapes.js' */
/** @import { Mover, Stage, Target } from './stage.js' */
/** @import { Store } from '../store.js' */
/** @typedef {{target: Target, start: XY, slop: number, moved: boolean, mover?: Mover}} Press */

export class Pointer {
  #element;
  #store;
  #stage;
  /** @type {Map<number, XY>} Those that are down. */
  #pointers = new Map();
  /** @type {Press | undefined} */
  #press;
  /** @type {XY | undefined} */
  #hovering;

  /**
   * @param {SVGSVGElement} element
   * @param {Store} store
   * @param {Stage} stage
   */
  constructor(element, store, stage) {
    this.#element = element;
    this.#store = store;
    this.#stage = stage;
    element.addEventListener('pointerdown', (event) => this.#down(event));
    element.addEventListener('pointermove', (event) => this.#move(event));
    element.addEventListener('pointerup', (event) => this.#up(event));
    element.addEventListener('pointercancel', (event) => this.#up(event));
    element.addEventListener('pointerleave', () => this.#hover(undefined));
    element.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
  }

  /** What the mouse is over, while no button is down. */
  get target() {
    return this.#hovering && this.#stage.targetAt(this.#hovering, false);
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
    const target = this.#stage.targetAt(start, touch);
    const mover = event.shiftKey ? undefined : this.#stage.moverOf(target);
    this.#press = this.#pointers.size === 1 ? { target, mover, start, slop: touch ? 9 : 4, moved: false } : undefined;
    this.#hovering = undefined;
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
    if (press?.mover) this.#stage.move(press.mover(this.#stage.port.toPlane(pixel)));
    else this.#follow(before, [...this.#pointers.values()]);
  }

  /** @type {(before: XY[], after: XY[]) => void} Pans with one pointer, and zooms too with two. */
  #follow(before, after) {
    const { port } = this.#stage;
    const zoom = (after.length > 1 && g.distance(after[0], after[1]) / Math.max(1, g.distance(before[0], before[1]))) || 1;
    this.#store.paint({ view: port.pinned(port.toPlane(g.mean(before)), g.mean(after), zoom) });
  }

  /** @param {PointerEvent} event */
  #up(event) {
    if (!this.#pointers.delete(event.pointerId)) return;
    const press = this.#press;
    this.#press = undefined;
    if (press && !press.moved && event.type === 'pointerup') this.#stage.click(press.target);
    else this.#store.set({ dragging: false });
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const [pixel, { port }] = [this.#pixel(event), this.#stage];
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as small steps with the control key.
    const steps = Math.max(-0.5, Math.min(0.5, pixels / (event.ctrlKey ? 100 : 600)));
    this.#store.paint({ view: port.pinned(port.toPlane(pixel), pixel, Math.exp(-steps)) });
  }

  /** @param {XY | undefined} pixel */
  #hover(pixel) {
    this.#hovering = pixel;
    this.#stage.drawSoon();
  }
}
