// Adds a clause of a construction problem, such as `H = orthocenter A B C`, to a drawing. The prover's reader reads it.
import { checkExistence } from '../drawing/constructions.js';
import { fromDocument } from '../files/document.js';
import { messageOf } from '../dom.js';
import { find, freshName, rename, settle } from '../drawing/drawing.js';
import { freePlaces } from '../drawing/pick.js';
import { withSides } from '../drawing/sides.js';
import { Mistake, plainName } from './syntax.js';

/** @import { Connection } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Viewport } from '../figure/view.js' */

const CLAUSE = /^\s*\p{L}[\p{L}\d\s,_'’′]*=\s*(?!sqrt\b)(?=\d*\p{L})[\p{Ll}\d_]{4,}(\s[\p{L}\d\s,_'’′./-]*)?$/u;

/** @type {(text: string) => string} The word of the construction may begin with a capital. */
const lowered = (text) => text.replace(/(?<==\s*)\p{Lu}(?=\p{Ll}{3})/u, (letter) => letter.toLowerCase());

/** @type {(text: string) => boolean} */
export const isClause = (text) => CLAUSE.test(lowered(text));

/** @type {(server: Connection, drawing: Drawing, clause: string, fresh: string) => Promise<Drawing>} The clause, after the points that it mentions. */
async function read(server, drawing, clause, fresh) {
  const known = new Set(clause.split(/[\s,=]+/).filter((word) => find(drawing, word)?.kind === 'point'));
  const text = `clause\n${[...known].map((name) => `${name} = free; `).join('')}\n${clause}\n? same ${fresh} ${fresh}`;
  try {
    const [statement] = await server.read(text);
    return fromDocument(statement).drawing;
  } catch (error) {
    const [, column = '1', message] = /^(?:.*?:3:(\d+): |.*?:\d+:\d+: )?(.*)$/s.exec(messageOf(error)) ?? [];
    const from = Number(column) - 1;
    throw new Mistake(`${message.charAt(0).toUpperCase()}${message.slice(1)}`, { from, to: from + (/^\S*/.exec(clause.slice(from))?.[0].length ?? 0) });
  }
}

/** @type {(server: Connection, current: () => Drawing, text: string, port: Viewport) => Promise<Drawing>} The drawing may change while the clause is read. */
export async function withClause(server, current, text, port) {
  const clause = plainName(lowered(text));
  const names = clause.split('=')[0].split(/[\s,]+/).filter(Boolean);
  let part = await read(server, current(), clause, names[0]).finally(() => checkNames(current(), names, clause));
  const drawing = current();
  for (const { name, kind } of part.items.filter((item) => item.kind !== 'point' && find(drawing, item.name))) {
    part = rename(part, name, freshName({ ...drawing, items: [...drawing.items, ...part.items] }, kind));
  }
  const places = freePlaces(drawing, names.length, port);
  const items = part.items.filter((item) => !find(drawing, item.name)).map((item) => {
    const place = places[names.indexOf(item.name)];
    return { ...item, role: undefined, choice: undefined, at: place ? [place.x, place.y] : [1, 1, 1] };
  });
  const next = settle({ ...drawing, items: [...drawing.items, ...items], polygons: [...drawing.polygons, ...part.polygons] });
  checkExistence(drawing, next);
  return withSides(next, drawing.items.length);
}

/** @type {(drawing: Drawing, names: string[], clause: string) => void} */
function checkNames(drawing, names, clause) {
  const taken = names.find((name) => find(drawing, name));
  if (taken) throw new Mistake(`The name ${taken} is taken. Choose another, or delete ${taken} first.`, { from: clause.indexOf(taken), to: clause.indexOf(taken) + taken.length });
}
