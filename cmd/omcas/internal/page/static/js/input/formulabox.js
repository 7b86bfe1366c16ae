// The box in which a claim or a question is typed.
import { button, byId, html, marked, messageOf, sentence, update } from '../dom.js';
import { Mistake } from './syntax.js';

/** @import { Child } from '../dom.js' */

/** Signs that a keyboard lacks or hides. Each has a spelling in letters too, so Tab passes them by. */
const SIGNS = { '∠': 'angle', '°': 'degrees', '√': 'square root', '²': 'squared', '≤': 'at most', '≥': 'at least', '⊥': 'perpendicular', '∥': 'parallel', ' = ?': 'ask for the value' };

export class FormulaBox {
  #form = byId('formula', HTMLFormElement);
  #input = byId('formula-text', HTMLInputElement);
  #mistake = byId('mistake', HTMLElement);
  #pose;
  /** @type {string[]} What has been posed, which the arrow keys bring back. */
  #history = [];
  #back = 0;

  /** @param {(text: string) => Promise<void>} pose */
  constructor(pose) {
    this.#pose = pose;
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.#submit();
    });
    this.#input.addEventListener('input', () => this.#show(undefined));
    this.#input.addEventListener('keydown', (event) => this.#key(event));
    const signs = byId('signs', HTMLElement);
    update(signs, Object.entries(SIGNS).map(([sign, title]) => button(sign.trim(), () => this.#insert(sign), { title, 'aria-label': title, tabindex: -1 })));
    signs.addEventListener('mousedown', (event) => event.preventDefault()); // the box keeps the focus, and a phone its keyboard
  }

  /** @param {string} [text] */
  focus(text = this.#input.value) {
    this.#input.value = text;
    this.#show(undefined);
    this.#input.focus();
  }

  /** @param {string} sign */
  #insert(sign) {
    const input = this.#input;
    input.setRangeText(sign, input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
    this.focus();
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') this.#input.blur();
    if (!step || this.#history.length === 0) return;
    event.preventDefault();
    this.#back = Math.max(0, Math.min(this.#history.length, this.#back + step));
    this.focus(this.#history[this.#history.length - this.#back] ?? '');
  }

  async #submit() {
    const [input, text] = [this.#input, this.#input.value];
    if (!text.trim()) return this.focus('');
    this.#form.ariaBusy = 'true';
    try {
      await this.#pose(text);
      [this.#history, this.#back] = [[...this.#history.filter((old) => old !== text), text], 0];
      if (input.value === text) input.value = '';
      this.#show(undefined);
      if (matchMedia('(pointer: coarse)').matches) input.blur(); // the keyboard would cover the answer
    } catch (error) {
      if (input.value === text) this.#report(error);
    } finally {
      this.#form.ariaBusy = 'false';
    }
  }

  /** @param {unknown} error */
  #report(error) {
    const input = this.#input;
    this.#show([error instanceof Mistake && marked(input.value, error), html('p', {}, sentence(messageOf(error)))]);
    input.focus();
    if (error instanceof Mistake) input.setSelectionRange(error.from, error.to);
  }

  /** @param {Child} mistake */
  #show(mistake) {
    this.#input.ariaInvalid = String(Boolean(mistake));
    update(this.#mistake, mistake);
  }
}
