// The figure from the keyboard. A crosshair stands for the mouse: Tab takes it from object to object, and Enter clicks.
// The arrows move the crosshair or, with Select, what it is on.
import { find, visible } from '../drawing/drawing.js';
import { measureKey } from './measures.js';
import { clearPlaceOn } from '../drawing/pick.js';
import * as g from '../geometry/shapes.js';
import { itemInWords, measureInWords, placeInWords, say } from './speech.js';
import { hintText } from '../tools/toolbar.js';

/** @import { XY } from '../geometry/shapes.js' */
/** @import { Stage, Target } from './stage.js' */
/** @import { Store } from '../store.js' */

const ARROWS = new Map(Object.entries({ ArrowLeft: g.point(-1, 0), ArrowRight: g.point(1, 0), ArrowUp: g.point(0, 1), ArrowDown: g.point(0, -1) }));

export class Keys {
  #element;
  #store;
  #stage;
  /** @type {XY | undefined} Where the crosshair is in the plane. Undefined while the keyboard is not in use. */
  #at;
  /** @type {string | undefined} The object or the measure that it is fixed to. */
  #on;
  #nudging = false;

  /**
   * @param {SVGSVGElement} element
   * @param {Store} store
   * @param {Stage} stage
   */
  constructor(element, store, stage) {
    this.#element = element;
    this.#store = store;
    this.#stage = stage;
    element.addEventListener('focus', () => element.matches(':focus-visible') && this.#arrive());
    element.addEventListener('blur', () => this.#release());
    element.addEventListener('pointerdown', () => this.#goTo(undefined));
    element.addEventListener('pointermove', (event) => this.#at && (event.movementX || event.movementY) && this.#goTo(undefined));
    addEventListener('keydown', (event) => this.#pressed(event), { capture: true });
    addEventListener('keyup', () => this.#release());
  }

  /** @returns {Target | undefined} */
  get target() {
    if (!this.#at || document.activeElement !== this.#element) return undefined;
    const { port, labels } = this.#stage;
    const item = visible(this.#store.drawing).find(({ name }) => name === this.#on);
    const label = item ? undefined : labels.find(({ key }) => key === this.#on);
    if (label) return { at: port.toPlane(label.box), reach: 0, curves: [], label };
    if (!item) return { ...this.#stage.targetAt(port.toScreen(this.#at), false), label: undefined };
    const { shape } = item;
    const at = g.nearest(shape, this.#at);
    return shape.kind === 'point' ? { at, reach: 0, point: item, curves: [] } : { at, reach: 0, curves: [{ ...item, shape }] };
  }

  /** @type {(at: XY | undefined, on?: string) => void} The view follows. */
  #goTo(at, on) {
    const { port } = this.#stage;
    [this.#at, this.#on] = [at, on];
    if (at && !port.shows(port.toScreen(at), 12)) this.#store.paint({ view: { ...port.view, x: at.x, y: at.y } });
    this.#stage.drawSoon();
  }

  #arrive() {
    const { port } = this.#stage;
    if (!this.#at || !port.shows(port.toScreen(this.#at))) this.#goTo(port.onGrid(port.view, port.gridStep()));
    this.#stage.drawSoon();
    say(hintText(this.#store));
  }

  #release() {
    if (this.#nudging) this.#store.set({ dragging: false });
    this.#nudging = false;
    this.#stage.drawSoon();
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const action = this.#actionOf(event);
    const idle = event.target === document.body && event.key !== 'Tab' && this.#element.checkVisibility();
    if (!action || event.ctrlKey || event.metaKey || !(idle || event.target === this.#element)) return;
    this.#element.focus();
    if (action() === false) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @type {(event: KeyboardEvent) => (() => unknown) | undefined} An action that gives false leaves the key to the browser. */
  #actionOf(event) {
    const direction = ARROWS.get(event.key);
    switch (event.key) {
      // Tab leaves the figure after the last object, and at once after a click with the mouse.
      case 'Tab': return () => Boolean(this.#at) && this.#jump(event.shiftKey ? -1 : 1, false);
      case 'PageDown': return () => this.#jump(1, true);
      case 'PageUp': return () => this.#jump(-1, true);
      case 'Enter': case ' ': return () => (event.shiftKey ? this.#leaveForBar() : this.#enter());
    }
    return direction && (() => this.#arrow(direction, event));
  }

  #enter() {
    const { target } = this;
    if (target) this.#stage.click(target);
    else this.#arrive();
  }

  /** To the claims that fit the selection, or to the field of the tool. */
  #leaveForBar() {
    const control = document.querySelector('#prompt .offers button') ?? document.querySelector('#prompt :is(input, button)');
    if (control instanceof HTMLElement) control.focus();
  }

  /** @type {(by: number, round: boolean) => boolean} To the next object: points come first, then curves and measures. */
  #jump(by, round) {
    const { drawing, tool } = this.#store;
    const items = visible(drawing).toSorted((a, b) => Number(a.kind !== 'point') - Number(b.kind !== 'point'));
    const stops = [
      ...items.map((item) => ({ key: item.name, at: () => clearPlaceOn(drawing, item.shape, this.#stage.port), words: () => itemInWords(drawing, item) })),
      ...(tool === 'select' ? drawing.measures : []).map((measure) => ({
        key: measureKey(measure.term), at: () => this.#stage.port.view, words: () => measureInWords(drawing, measure),
      })),
    ];
    const here = stops.findIndex(({ key }) => key === this.#on);
    const next = here < 0 && by < 0 && round ? -1 : here + by;
    const stop = round ? stops.at(next % stops.length) : stops[next];
    this.#goTo(stop?.at() ?? this.#at, stop?.key);
    if (stop) say(stop.words(), this.#store.picks.includes(stop.key) && 'Selected');
    return Boolean(stop);
  }

  /** @type {(direction: XY, event: KeyboardEvent) => void} */
  #arrow(direction, { shiftKey, altKey }) {
    const [store, { port }] = [this.#store, this.#stage];
    const step = port.gridStep() / (shiftKey || altKey ? 10 : 1);
    const selected = visible(store.drawing).find(({ name }) => name === store.picks.at(-1));
    if (store.tool === 'select' && !this.#on && selected) this.#goTo(clearPlaceOn(store.drawing, selected.shape, port), selected.name);
    const { target } = this;
    if (target && this.#on && (store.tool === 'select' || altKey)) return this.#nudge(target, g.along(g.ORIGIN, direction, step), altKey);
    const at = port.onGrid(g.along(target?.at ?? port.view, direction, step), step);
    this.#goTo(at);
    const { point, curves = [] } = this.target ?? {};
    say(point ? itemInWords(store.drawing, point) : placeInWords([at.x, at.y]), !point && curves.length > 0 && `On ${curves.map((item) => itemInWords(store.drawing, item)).join(' and ')}`);
  }

  /** @type {(target: Target, by: XY, labelOnly: boolean) => void} */
  #nudge(target, by, labelOnly) {
    const label = labelOnly ? this.#stage.labels.find(({ key }) => key === this.#on) : target.label;
    const mover = labelOnly && !label ? undefined : this.#stage.moverOf({ ...target, label }, false);
    if (!mover) return say('That cannot be moved');
    const to = g.along(target.at, by);
    this.#nudging = true;
    this.#stage.move(mover({ x: Number(to.x.toPrecision(12)), y: Number(to.y.toPrecision(12)) }));
    const { drawing } = this.#store;
    const item = find(drawing, this.#on);
    if (item?.shape && !label) this.#goTo(g.nearest(item.shape, to), item.name);
    if (item && !label) say(itemInWords(drawing, item), ...drawing.measures.slice(0, 3).map((measure) => measureInWords(drawing, measure)));
  }
}
