// Reading what is typed as a formula. The prover's own reader does it, as the goal of a problem that has the drawing's points.
import { om, OmcasError } from '../../omcas.js';
import { isMistake } from '../files/document.js';
import { find, settle } from '../drawing/drawing.js';
import { distinct, givenThat, isMeasure } from '../drawing/relations.js';
import { claimAboutCurves, splits, withGoalWords, withPlainSigns, WORD, wordAt } from './respell.js';
import { Mistake } from './syntax.js';
import { args, isAngle, namesIn, op, term, variable } from '../geometry/terms.js';
import { forTriangles, trianglesOf } from '../drawing/triangles.js';

/** @import { Connection, OM } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Store } from '../store.js' */

/** A semicolon ends a clause, and so does a question mark unless it asks for a value. */
const END_OF_CLAUSE = /;|(?<!=\s*)\?/;

/** @type {(drawing: Drawing) => string[]} Those whose names can be typed. */
const pointsOf = (drawing) => drawing.items.filter(({ kind, name }) => kind === 'point' && new RegExp(`^${WORD}$`, 'u').test(name)).map(({ name }) => name);

/** @type {(drawing: Drawing) => string} A construction problem with the same points. It has triangles so that ∠A has a meaning. */
export function outline(drawing) {
  const left = new Set(pointsOf(drawing));
  const triangles = trianglesOf(drawing).filter((corners) => corners.every((name) => left.has(name)) && corners.every((name) => left.delete(name)));
  return [...triangles.map((corners) => `${corners.join(' ')} = triangle`), ...[...left].map((name) => `${name} = free`)].join('; ');
}

const SIGNS = new Map(Object.entries({ plus: '+', minus: '-', times: '*', divide: '/', rational: '/', power: '^' }));

/**
 * The reader knows only points, and a named quantity may measure anything, like the radius of a circle. So each measure in one
 * goes to the reader as a length or an angle between spare points, and is put back in what is read.
 * @type {(index: number) => string[]}
 */
const sparePoints = (index) => [...'abc'].map((letter) => `spare_${index}${letter}`);

/** @type {(t: OM, measures: OM[]) => OM} */
function restored(t, measures) {
  const o = om.strip(t);
  const measure = isMeasure(o) && measures.find((_, i) => sparePoints(i).includes(variable(args(o)[0]) ?? ''));
  return measure || (o.kind === 'OMA' ? { ...o, arguments: o.arguments.map((arg) => restored(arg, measures)) } : o);
}

/** @type {(t: OM, measures: OM[]) => string} A quantity for the reader, with every bracket. Its measures are added to the list. */
function typed(t, measures) {
  const o = om.strip(t);
  if (o.kind === 'OMI') return `(${o.integer ?? o.decimal})`;
  if (/^(plangeo|euclid)/.test(om.head(t)) || (op(t) === 'times' && isAngle(t) && namesIn(t).length === 0)) {
    const [a, b, c] = sparePoints(measures.push(t) - 1);
    return isAngle(t) ? `angle(${a}, ${b}, ${c})` : `dist(${a}, ${b})`;
  }
  const [name, parts, sign] = [op(t), args(t).map((arg) => typed(arg, measures)), SIGNS.get(op(t))];
  if (sign) return `(${parts.join(sign)})`;
  if (name === 'root') return `(${parts[0]}^(1/${parts[1]}))`;
  return name === 'pi' ? name : `(${name.replace('unary_minus', '-')}(${parts.join(', ')}))`;
}

/** @type {(clause: string) => boolean} Whether a goal is a quantity alone, which is taken for a question. */
const isBare = (clause) => !/[=<>≤≥⩽⩾≠]|^\s*(find|let|given|inside|between|convex|acute)\b|^\s*(?!(?:sin|cos|tan|cot|angle|area|perimeter|dist|sqrt)\b)[a-z][\w*]{2,}\s+\p{L}/u.test(clause);

/** @type {(message: string, sent: string, text: string) => Error} Finds the place of a mistake in the text that the goal was made from. */
function placed(message, sent, text) {
  const [, column, reason] = /<goal>:1:(\d+): (.*)/s.exec(message) ?? [];
  if (!reason) return new Error(message);
  const rest = Array.from(sent).slice(Number(column) - 1).join('').replace(/; true$/, '').trimEnd();
  const plain = text.replace(new RegExp(END_OF_CLAUSE, 'g'), ';').replace(/[\s;]+$/, '');
  const at = plain.endsWith(rest) ? plain.length - rest.length : text.indexOf(/^[^\s;,]*/.exec(rest)?.[0] ?? '');
  const meant = at === text.search(/\S/) && /^\s*\p{L}\w*\s*=(?!\s*\?)/u.test(text) ? '. A new object is made in the input line, and a quantity is named with let' : '';
  return at < 0 ? new Error(reason) : new Mistake(reason + meant, wordAt(text, at));
}

/** @type {(server: Connection, drawing: Drawing, goal: string, text: string, measures: OM[]) => Promise<{thesis: OM, given: OM[]}>} */
async function readGoal(server, drawing, goal, text, measures) {
  const spare = measures.flatMap((_, i) => sparePoints(i)).map((name) => `; ${name} = free`);
  const [statement] = await server.read(outline(drawing) + spare.join(''), { goal });
  if (isMistake(statement)) throw placed(new OmcasError(statement).message, goal, text);
  const [configuration, thesis] = args(restored(statement, measures));
  return { thesis, given: args(configuration).filter((part) => op(part) !== 'point') };
}

/** @type {(server: Connection, drawing: Drawing, typing: string) => Promise<{thesis?: OM, given: OM[], named: Drawing['quantities']}>} */
async function read(server, drawing, typing) {
  const points = pointsOf(drawing);
  if (points.length === 0) throw new Error('a formula speaks of points, so draw some first');
  const text = withPlainSigns(typing, points);
  const clauses = withGoalWords(text, points).split(END_OF_CLAUSE).filter((clause) => clause.trim());
  const definitions = clauses.filter((clause) => /^\s*let\s/.test(clause));
  const names = [...definitions.join(';').matchAll(new RegExp(`(?:\\blet\\s|,)\\s*(${WORD})\\s*=`, 'gu'))].map((match) => match[1]);
  const taken = names.find((name) => splits(name, 2, points).length > 0);
  if (taken) throw new Mistake(`${taken} is a length already, and cannot name another quantity`, wordAt(text, text.indexOf(taken)));
  /** @type {OM[]} */
  const measures = [];
  const known = drawing.quantities.filter(({ name }) => text.includes(name) && !names.includes(name)).map((q) => `let ${q.name} = ${typed(q.term, measures)}`);
  const hasGoal = clauses.some((clause) => !/^\s*(let|given)\b/.test(clause));
  const last = clauses.pop() ?? '';
  const { thesis, given } = await readGoal(server, drawing, [...known, ...clauses, !hasGoal ? `${last}; true` : isBare(last) ? `find ${last}` : last].join(';'), text, measures);
  const named = await Promise.all(names.map(async (name) => {
    const question = await readGoal(server, drawing, [...known, ...definitions, `find ${name}`].join(';'), text, measures);
    return { name, term: args(question.thesis)[0] };
  }));
  return { thesis: op(thesis) === 'true' ? undefined : thesis, given, named };
}

/** @type {(server: Connection, drawing: Drawing, text: string) => Promise<OM>} The claim or the question in a text. */
export async function readFormula(server, drawing, text) {
  const { thesis, given } = await read(server, drawing, text);
  if (!thesis) throw new Error('there is no claim and no question in it');
  return givenThat(given, thesis);
}

/**
 * Poses the claim or the question in a text. What `let` names stays in the drawing, and so does a `given` with no claim.
 * @type {(store: Store, server: Connection, text: string) => Promise<void>}
 */
export async function poseFormula(store, server, text) {
  const direct = claimAboutCurves(store.drawing, text, pointsOf(store.drawing));
  if (direct) return store.pose(direct);
  const { thesis, given, named } = await read(server, store.drawing, text);
  const { drawing } = store;
  if (thesis && namesIn(thesis, ...given).length === 0) throw new Error('it speaks of no point of the figure. The Text tab works with numbers alone');
  // The drawing may have changed while the text was being read.
  const lost = namesIn(...given, ...named.map((q) => q.term), thesis ?? term('and')).find((name) => !find(drawing, name));
  if (lost) throw new Error(`the point ${lost} is not defined`);
  const quantities = [...drawing.quantities.filter((old) => !named.some(({ name }) => name === old.name)), ...named];
  if (thesis) store.pose(forTriangles(drawing, givenThat(given, thesis)), named.length > 0 ? { ...drawing, quantities } : drawing);
  else store.commit({ drawing: assuming({ ...drawing, quantities }, given) });
}

/** @type {(drawing: Drawing, given: OM[]) => Drawing} The figure is moved until it meets the equations among them. */
export function assuming(drawing, given) {
  const moved = settle({ ...drawing, given: distinct([...drawing.given, ...given]) });
  if (moved.items.some(({ role }, i) => role === 'remote' && drawing.items[i].role !== role)) throw new Error('the figure cannot be moved so that this holds; drag it nearer, if that can be done');
  return moved;
}
