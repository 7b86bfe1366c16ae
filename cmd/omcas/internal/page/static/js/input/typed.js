// Tells what a typed line is, and carries it out: a command, a clause of a problem, a measure, or a claim.
import { isClause, withClause } from './clauses.js';
import { commandNamed } from './commands.js';
import { find } from '../drawing/drawing.js';
import { poseFormula, readFormula } from './formulas.js';
import { interpret, noSuchCommand, pointsIn } from './interpret.js';
import { measureText, withMeasure } from '../figure/measures.js';
import { news, say } from '../figure/speech.js';
import { Mistake, NAME, parse, plainName } from './syntax.js';
import { args, namesIn } from '../geometry/terms.js';

/** @import { Connection } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Name } from './interpret.js' */
/** @import { Board } from '../panel/panel.js' */
/** @typedef {{name?: Name, start: number, rest: string, head: string}} Parts What follows the name, and the word before its first bracket. */

/** A name and its sign, or the A of A(1, 2). */
const ASSIGNMENT = new RegExp(String.raw`^(\s*)(${NAME}(?=\s*[:=])|\p{Lu}[\d']*(?=\s*\(\s*[-−.\d]))\s*(?::=|=|:)?(?!=)\s*`, 'u');
const RELATION = /[=<>≤≥≠?∥⊥≟]|\|\|/;
const COORDINATES = /^\([^()]*(\([^()]*\)[^()]*)*,/;
const GRAPH = /^(?=.*=).*(?<!\p{L})[xy](?!\p{L}).*(?<!\p{L})[xy](?!\p{L})/u;

/** @type {(drawing: Drawing, name: string) => boolean} Whether it means nothing yet, not even a length. */
export const isUnused = (drawing, name) => !find(drawing, name) && !pointsIn(drawing, name) && !drawing.quantities.some((quantity) => quantity.name === name);

/** @type {(text: string) => Parts} */
function partsOf(text) {
  const [assignment = '', space = '', name] = ASSIGNMENT.exec(text) ?? [];
  const rest = text.slice(assignment.length).trim();
  return {
    name: name ? { text: plainName(name), from: space.length, to: space.length + name.length } : undefined,
    start: assignment.length,
    rest,
    head: /^\p{L}+(?=\s*[([])/u.exec(rest)?.[0] ?? '',
  };
}

/** @type {(drawing: Drawing, parts: Parts) => boolean} */
function isCommand(drawing, { name, rest, head }) {
  if (RELATION.test(rest)) return false;
  const command = commandNamed(head);
  // `AB = Distance(C, D)` is a claim, and `area(A, B, C)` belongs to the language of formulas.
  if (command) return command.forms[0].sort !== 'number' || (/^\p{Lu}/u.test(head) && (!name || isUnused(drawing, name.text)));
  const words = rest.match(new RegExp(NAME, 'gu')) ?? [];
  const isSum = /[-−+]/.test(rest) && !/[∠[°]/.test(rest) && words.length > 0 && words.every((word) => find(drawing, plainName(word))?.kind === 'point');
  return isSum || COORDINATES.test(rest);
}

/** @type {(drawing: Drawing, line: string) => string} Commands and clauses may follow each other after semicolons, and a goal after a question mark. */
export function firstPart(drawing, line) {
  const first = /^[^;?]+(?=;|\?\s*\S)/.exec(line)?.[0];
  return first && (isClause(first) || isCommand(drawing, partsOf(first))) ? first : line;
}

/** @type {(board: Board, drawing: Drawing) => void} The view widens if a new point is out of sight. */
function adopt({ store, stage: { port } }, drawing) {
  const before = store.drawing;
  const moved = drawing.items.filter(({ name, at }) => String(at) !== String(find(before, name)?.at));
  const lost = moved.some(({ shape }) => shape?.kind === 'point' && !port.shows(port.toScreen(shape), 16));
  store.commit({ drawing, picks: [], tool: 'select', ...(lost ? { view: port.fitted(drawing) } : {}) });
  say(...news(before, drawing));
}

/** @type {(board: Board, server: Connection, text: string) => Promise<string | undefined>} It gives a remark, if it has one, or throws. */
export async function carryOut(board, server, text) {
  const { store, stage } = board;
  const parts = partsOf(text);
  if (isClause(text)) return void adopt(board, await withClause(server, () => store.drawing, text, stage.port));
  if (!isCommand(store.drawing, parts)) return formula(board, server, text, parts);
  const { drawing, claim, note } = interpret(store.drawing, parse(text, parts.start), parts.name, stage.port);
  adopt(board, drawing);
  if (claim) store.pose(claim);
  return note;
}

/** @type {(board: Board, server: Connection, text: string, parts: Parts) => Promise<string | undefined>} One that states nothing is a measure to show. */
async function formula(board, server, text, parts) {
  const { store } = board;
  const question = RELATION.test(text) ? undefined : await readFormula(server, store.drawing, `find ${text}`).catch(() => undefined);
  const [measure] = args(question);
  if (measure) return namesIn(measure).length > 0 ? void adopt(board, withMeasure(store.drawing, measure)) : `= ${measureText(store.drawing, measure) ?? 'undefined'}`;
  // Two capitals are a length that is misspelt, rather than a new name.
  const naming = parts.name && isUnused(store.drawing, parts.name.text) && !RELATION.test(parts.rest) && !/\p{Lu}.*\p{Lu}/u.test(parts.name.text);
  const prefix = naming ? 'let ' : '';
  try {
    return void await poseFormula(store, server, prefix + text);
  } catch (error) {
    const shifted = error instanceof Mistake ? new Mistake(error.message, { from: Math.max(0, error.from - prefix.length), to: error.to - prefix.length }) : error;
    throw likelierMistake(store.drawing, text, parts, shifted) ?? shifted;
  }
}

/** @type {(drawing: Drawing, text: string, parts: Parts, error: unknown) => Error | undefined} For a text that was not meant as a formula. */
function likelierMistake(drawing, text, { rest, head }, error) {
  const [usage, at] = [commandNamed(rest)?.usage, text.indexOf(rest)];
  if (usage) return new Mistake(`It needs its arguments: ${usage}.`, { from: at, to: at + rest.length });
  if (GRAPH.test(text) && isUnused(drawing, 'x')) return new Error('The page draws constructions, and not graphs. Make the curve from points, like Parabola(F, l).');
  const atHead = !(error instanceof Mistake) || error.from <= at + head.length;
  return head.length > 2 && atHead && !commandNamed(head) && !RELATION.test(rest) ? noSuchCommand(head, at) : undefined;
}
