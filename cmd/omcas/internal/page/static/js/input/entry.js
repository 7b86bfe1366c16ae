// The input line under the figure, with its history, its completions and its marks on mistakes.
import { commandNamed, COMMANDS } from './commands.js';
import { button, byId, html, marked, messageOf, update } from '../dom.js';
import { recall, remember } from '../files/storage.js';
import { Mistake } from './syntax.js';
import { carryOut, firstPart, isUnused } from './typed.js';

/** @import { Connection } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @import { Board } from '../panel/panel.js' */

const EXAMPLES = ['Triangle(A, B, C)', 'M = Midpoint(A, B)', 'P = (1, 2)', 'H = orthocenter A B C', 'Angle(A, B, C)', 'AM = MB'];
const LINES_KEPT = 50;

/** @type {(board: Board, server: Connection) => unknown} */
export const listenToEntry = (board, server) => new Entry(board, server);

class Entry {
  #board;
  #server;
  #input = byId('command', HTMLInputElement);
  #history = (recall('commands') ?? '').split('\n').filter(Boolean);
  /** How far back in the history the line is. */
  #back = 0;
  /** @type {Child} What the last line led to, until the next is typed. */
  #answer;
  #queue = Promise.resolve();

  /**
   * @param {Board} board
   * @param {Connection} server
   */
  constructor(board, server) {
    this.#board = board;
    this.#server = server;
    const form = byId('entry', HTMLFormElement);
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.#submit();
    });
    form.addEventListener('mousedown', (event) => event.target !== this.#input && event.preventDefault()); // the line keeps the focus
    this.#input.addEventListener('keydown', (event) => this.#pressed(event));
    this.#input.addEventListener('input', () => this.#show(undefined));
    this.#input.addEventListener('focus', () => this.#show(this.#answer));
    this.#input.addEventListener('blur', () => this.#show(undefined));
    addEventListener('keydown', (event) => {
      if (event.key !== ':' || !form.checkVisibility() || (event.target instanceof Element && event.target.closest('input, textarea, dialog'))) return;
      event.preventDefault();
      this.#input.focus();
    });
  }

  /** Lines are carried out in turn, so that the next can be typed while the prover reads one. */
  #submit() {
    const line = this.#input.value.trimEnd();
    if (!line) return;
    this.#history = [...this.#history.filter((old) => old !== line), line].slice(-LINES_KEPT);
    remember('commands', this.#history.join('\n'));
    [this.#input.value, this.#back] = ['', 0];
    this.#queue = this.#queue.then(() => this.#run(line));
  }

  /** @param {string} line */
  async #run(line) {
    let rest = line;
    try {
      while (rest) {
        const part = firstPart(this.#board.store.drawing, rest);
        this.#show(html('p', { role: 'status' }, await carryOut(this.#board, this.#server, part)));
        rest = rest.slice(part.length + 1).trim();
      }
    } catch (error) {
      this.#complain(rest, error);
    }
  }

  /** @type {(line: string, error: unknown) => void} The line comes back, with the caret at the mistake. */
  #complain(line, error) {
    const { from, to } = error instanceof Mistake ? error : { from: 0, to: line.length };
    if (!this.#input.value) {
      this.#input.value = line;
      this.#input.setSelectionRange(to, to);
    }
    this.#show(html('p', { class: 'mistake', role: 'alert' },
      marked(line, { from, to }), html('span', {}, messageOf(error))));
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const [first] = this.#completions();
    if (event.key === 'Escape') return byId('figure', SVGSVGElement).focus();
    if (step) {
      this.#back = Math.max(0, Math.min(this.#history.length, this.#back + step));
      this.#input.value = this.#history[this.#history.length - this.#back] ?? '';
      this.#show(undefined);
    } else if (event.key === 'Tab' && !event.shiftKey && first) this.#complete(first);
    else return;
    event.preventDefault();
  }

  get #typed() {
    return this.#input.value.slice(0, this.#input.selectionStart ?? undefined);
  }

  /** The commands that begin like the word at the caret. */
  #completions() {
    const word = /\p{L}*$/u.exec(this.#typed)?.[0] ?? '';
    if (word.length < 2 || !isUnused(this.#board.store.drawing, word)) return [];
    return COMMANDS.flatMap(({ name, aliases }) => [name, ...aliases].find((each) => each.toLowerCase().startsWith(word.toLowerCase())) ?? []).slice(0, 6);
  }

  /** @param {string} name */
  #complete(name) {
    const typed = this.#typed;
    this.#input.setRangeText(`${name}(`, typed.replace(/\p{L}*$/u, '').length, typed.length, 'end');
    this.#show(undefined);
  }

  /** @returns {Child} Examples, completions, or the arguments of the command that the caret is in. */
  #advice() {
    const completions = this.#completions();
    const fill = (/** @type {string} */ text) => {
      this.#input.value = text;
      this.#show(undefined);
    };
    if (!this.#input.value) return EXAMPLES.map((text) => button(text, () => fill(text), { tabindex: -1 }));
    if (completions.length > 0) return completions.map((name) => button(name, () => this.#complete(name), { tabindex: -1, title: commandNamed(name)?.usage }));
    let open = this.#typed;
    while (/[([][^()[\]]*[)\]]/.test(open)) open = open.replace(/[([][^()[\]]*[)\]]/g, ' ');
    const usage = commandNamed(/(\p{L}+)\s*[([][^([]*$/u.exec(open)?.[1] ?? '')?.usage;
    return usage && html('p', { class: 'usage' }, usage);
  }

  /** @param {Child} answer */
  #show(answer) {
    this.#answer = answer;
    this.#input.setAttribute('aria-invalid', String(answer instanceof Element && answer.matches('.mistake')));
    update(byId('advice', HTMLElement), answer ?? (document.activeElement === this.#input && this.#advice()));
  }
}
