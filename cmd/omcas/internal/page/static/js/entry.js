// The input line under the figure. It draws commands and clauses, shows measures, and passes claims on.
import { isClause, withClause } from './clauses.js';
import { commandNamed, COMMANDS } from './commands.js';
import { button, byId, html, marked, messageOf, update } from './dom.js';
import { find } from './drawing.js';
import { commandLike, interpret, pointsIn } from './interpret.js';
import { withMeasure } from './measures.js';
import { news, say } from './speech.js';
import { recall, remember } from './storage.js';
import { Mistake, NAME, parse, plainName } from './syntax.js';
import { args } from './terms.js';

/** @import { Connection, OM } from '../omcas.js' */
/** @import { Child } from './dom.js' */
/** @import { Drawing } from './drawing.js' */
/** @import { Board } from './panel.js' */
/** @typedef {{read: (text: string) => Promise<OM>, pose: (text: string) => Promise<void>}} Formulas Each may reject with a Mistake. */

/** A name and its sign, or the A of A(1, 2). */
const ASSIGNMENT = new RegExp(String.raw`^(\s*)(${NAME}(?=\s*[:=])|\p{Lu}[\d']*(?=\s*\(\s*[-−.\d]))\s*(?::=|=|:)?(?!=)\s*`, 'u');
const RELATION = /[=<>≤≥≠?∥⊥≟]|\|\|/;
const EXAMPLES = ['Triangle(A, B, C)', 'M = Midpoint(A, B)', 'P = (1, 2)', 'H = orthocenter A B C', 'Angle(A, B, C)', 'AM = MB'];
const LINES_KEPT = 50;

/** @type {(board: Board, server: Connection, formulas: Formulas) => unknown} */
export const listenToEntry = (board, server, formulas) => new Entry(board, server, formulas);

class Entry {
  #board;
  #server;
  #formulas;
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
   * @param {Formulas} formulas
   */
  constructor(board, server, formulas) {
    this.#board = board;
    this.#server = server;
    this.#formulas = formulas;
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
    this.#queue = this.#queue.then(() => this.#runAll(line));
  }

  /** @param {string} line Commands and clauses may follow each other after semicolons, and a goal after a question mark. */
  async #runAll(line) {
    let rest = line;
    try {
      for (let first; (first = /^[^;?]*(?=[;?]\s*\S|;\s*$)/.exec(rest)?.[0]) && this.#draws(first); rest = rest.slice(first.length + 1).trim()) await this.#run(first);
      if (rest) await this.#run(rest);
    } catch (error) {
      this.#complain(rest, error);
    }
  }

  /** @type {(text: string) => boolean} Whether it is a command or a clause, rather than a formula. */
  #draws(text) {
    const [start = '', , name] = ASSIGNMENT.exec(text) ?? [];
    const rest = text.slice(start.length).trim();
    const [, word = ''] = /^(\p{L}+)\s*[([]/u.exec(rest) ?? [];
    if (isClause(text)) return true;
    if (RELATION.test(rest)) return false;
    const [command, isNew] = [commandNamed(word), !name || this.#isNew(plainName(name))];
    const words = rest.match(new RegExp(NAME, 'gu')) ?? [];
    const isSum = /[-−+]/.test(rest) && words.length > 0 && words.every((each) => find(this.#board.store.drawing, plainName(each))?.kind === 'point');
    if (!word) return (isSum && !/[∠[°]/.test(rest)) || /^\([^()]*(\([^()]*\)[^()]*)*,/.test(rest);
    if (command?.forms[0].sort === 'number') return isNew && /^\p{Lu}/u.test(word);
    return Boolean(command) || (isNew && Boolean(commandLike(word) ?? (name && /^\p{Lu}\p{Ll}{2}/u.test(word))));
  }

  /** @param {string} name */
  #isNew(name) {
    const { drawing } = this.#board.store;
    return !find(drawing, name) && !pointsIn(drawing, name) && !drawing.quantities.some((quantity) => quantity.name === name);
  }

  /** @param {string} text */
  async #run(text) {
    const { store, stage } = this.#board;
    const [start = '', space = '', name = ''] = ASSIGNMENT.exec(text) ?? [];
    if (isClause(text)) return this.#adopt(await withClause(this.#server, () => store.drawing, text, stage.port));
    if (!this.#draws(text)) return this.#runFormula(text, name !== '' && this.#isNew(plainName(name)) && !/\?|\p{Lu}.*\p{Lu}/u.test(name + text.replace(/[^?]/g, '')));
    const given = name ? { text: plainName(name), from: space.length, to: space.length + name.length } : undefined;
    const { drawing, claim, note } = interpret(store.drawing, parse(text, start.length), given, stage.port);
    this.#adopt(drawing, note);
    if (claim) store.pose(claim);
  }

  /** @type {(text: string, naming: boolean) => Promise<void>} A formula that states nothing is a measure to show. */
  async #runFormula(text, naming) {
    if (/=/.test(text) && /(?<!\p{L})[xy](?!\p{L}).*(?<!\p{L})[xy](?!\p{L})/u.test(text) && this.#isNew('x')) {
      throw new Error('The page draws constructions, and not graphs. Make the curve from points, like Parabola(F, l).');
    }
    const question = RELATION.test(text) ? undefined : await this.#formulas.read(`find ${text}`).catch(() => undefined);
    if (question) return this.#adopt(withMeasure(this.#board.store.drawing, args(question)[0]));
    const prefix = naming ? 'let ' : '';
    await this.#formulas.pose(prefix + text).catch((error) => {
      throw error instanceof Mistake ? new Mistake(error.message, { from: Math.max(0, error.from - prefix.length), to: error.to - prefix.length }) : error;
    });
    this.#show(html('p', {}));
  }

  /** @type {(drawing: Drawing, note?: string) => void} The view widens if a new point is out of sight. */
  #adopt(drawing, note) {
    const { store, stage: { port } } = this.#board;
    const before = store.drawing;
    const moved = drawing.items.filter(({ name, at }) => String(at) !== String(find(before, name)?.at));
    const lost = moved.some(({ shape }) => shape?.kind === 'point' && !port.shows(port.toScreen(shape), 16));
    store.commit({ drawing, picks: [], tool: 'select', ...(lost ? { view: port.fitted(drawing) } : {}) });
    say(note, ...news(before, drawing));
    this.#show(html('p', {}, note));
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
    if (word.length < 2 || !this.#isNew(word)) return [];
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
