// What people write by hand, or see on the page's cards, put into the language that the prover reads.
import { find, whole } from '../drawing/drawing.js';
import { Mistake, plainName } from './syntax.js';
import { term } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */

export const WORD = String.raw`[\p{L}_][\p{L}\d_'′]*`;

const PERPENDICULAR = String.raw`⊥|⟂|(?<=\s)(?:is\s+)?perpendicular\s+to\s`;
const PARALLEL = String.raw`∥|\|\||(?<=\s)(?:is\s+)?parallel\s+to\s`;
const ON = String.raw`(?<=\s)(?:lies\s+|is\s+)?on\s`;

/** Each goal's word, the signs that stand for it, and how many points are on either side. */
const GOALS = /** @type {const} */ ([
  ['perp', PERPENDICULAR, 2, 2],
  ['para', PARALLEL, 2, 2],
  ['coll', ON, 1, 2],
  ['midp', String.raw`(?<=\s)is\s+the\s+midpoint\s+of\s`, 1, 2],
  ['simtri', '∼|~', 3, 3],
  ['contri', '≅', 3, 3],
]);

/** Each symbol, its signs, and the kinds of object that it relates. */
const RELATIONS = /** @type {const} */ ([
  ['perpendicular', PERPENDICULAR, /^line line$/],
  ['parallel', PARALLEL, /^line line$/],
  ['incident', ON, /^point (line|circle|conic)$/],
  ['tangent', String.raw`(?<=\s)(?:touches|(?:is\s+)?tangent\s+to)\s`, /^line (circle|conic)$|^circle (line|circle)$/],
]);

/** @type {(text: string, from: number) => {from: number, to: number}} A name, a number or a sign. */
export const wordAt = (text, from) => ({ from, to: from + (/^[\p{L}\d_'′.]+|^./u.exec(text.slice(from))?.[0].length ?? 0) });

/** @type {(text: string, points: string[]) => string} Single signs only, so that every place in the text stays where it is. */
export function withPlainSigns(text, points) {
  return text
    .replace(/[\p{L}\d_]+['’′]+/gu, (word) => (points.includes(word) ? word : word.replace(/['’′]/g, 'ʼ')))
    .replace(/(?<=(?:^|[-+*/=(;,]|\b(?:find|given))\s*)<(?=\p{L})/gu, '∠')
    .replace(/(?<=(?:^|[=<>≤≥≠;]|\bfind)[^-+*/:=<>≤≥≠;]*):(?=[^-+*/:=<>≤≥≠;]*(?:$|[=<>≤≥≠;]))/g, '/'); // a ratio that is a whole side
}

/** @type {(word: string, count: number, points: string[]) => string[][]} The ways in which a word is so many names in a row. */
export function splits(word, count, points) {
  if (count === 0) return word ? [] : [[]];
  return points.filter((p) => word.startsWith(p)).flatMap((p) => splits(word.slice(p.length), count - 1, points).map((rest) => [p, ...rest]));
}

/** @type {(text: string, points: string[]) => string} AB ⊥ CD becomes `perp A B C D`, and so on. */
export function withGoalWords(text, points) {
  /** @type {(word: string, count: number) => string} */
  const apart = (word, count) => {
    const [names, another] = splits(word, count, points);
    if (names && !another) return names.join(' ');
    throw new Mistake(`${word} is not ${['a point', 'a line through two points, like AB', 'a triangle, like ABC'][count - 1]}`, wordAt(text, text.indexOf(word)));
  };
  const related = GOALS.reduce((sofar, [goal, signs, before, after]) => sofar.replace(
    new RegExp(String.raw`(?<=(?:^|[;,?]|\bgiven\s)\s*)△?(${WORD})\s*(?:${signs})\s*△?(${WORD})(?=\s*(?:$|[;,?]))`, 'gu'),
    (_, first, second) => `${goal} ${apart(first, before)} ${apart(second, after)}`), text);
  return related.replace(/(?<=^|;)([^;=]*?)\s(?:are\s+)?(collinear|concyclic)\s*$/, (_, names, word) => `${word === 'collinear' ? 'coll' : 'cyclic'} ${names.replace(/,|\band\b/g, ' ')}`);
}

/** @type {(drawing: Drawing, text: string, points: string[]) => OM | undefined} Like `l ⊥ AB` or `P lies on c`: the reader knows no curve by name. */
export function claimAboutCurves(drawing, text, points) {
  // Two points' names mean their line, whatever else has that name.
  const named = (/** @type {string} */ word) => (splits(word, 2, points).length > 0 ? undefined : find(drawing, word));
  /** @type {(word: string) => {kind: string, object: OM | string}[]} */
  const meanings = (word) => {
    const item = named(word);
    return item ? [{ kind: item.kind, object: whole(item) }] : splits(word, 2, points).map((ends) => ({ kind: 'line', object: term('line_through', ...ends) }));
  };
  for (const [symbol, signs, kinds] of RELATIONS) {
    const words = new RegExp(String.raw`^\s*(${WORD})\s*(?:${signs})\s*(${WORD})\s*$`, 'u').exec(text)?.slice(1).map(plainName) ?? [];
    const sides = words.map(meanings).flatMap((ways) => (ways.length === 1 ? ways : []));
    const hasCurve = words.some((word) => (named(word)?.kind ?? 'point') !== 'point');
    if (hasCurve && kinds.test(sides.map(({ kind }) => kind).join(' '))) return term(symbol, ...sides.map(({ object }) => object));
  }
  return undefined;
}
