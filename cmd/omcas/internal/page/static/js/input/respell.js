// What people write by hand, or see on the page's cards, put into the language that the prover reads.
import { Mistake } from './syntax.js';

export const WORD = String.raw`[\p{L}_][\p{L}\d_'′]*`;

/** Each goal's word, the signs that stand for it, and how many points are on either side. */
const GOALS = /** @type {const} */ ([
  ['perp', String.raw`⊥|⟂|(?<=\s)(?:is\s+)?perpendicular\s+to\s`, 2],
  ['para', String.raw`∥|\|\||(?<=\s)(?:is\s+)?parallel\s+to\s`, 2],
  ['simtri', '∼|~', 3],
  ['contri', '≅', 3],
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
    throw new Mistake(`${word} is not ${count === 2 ? 'a line through two points, like AB' : 'a triangle, like ABC'}`, wordAt(text, text.indexOf(word)));
  };
  const related = GOALS.reduce((sofar, [goal, signs, count]) => sofar.replace(
    new RegExp(String.raw`(?<=(?:^|[;,?]|\bgiven\s)\s*)△?(${WORD})\s*(?:${signs})\s*△?(${WORD})(?=\s*(?:$|[;,?]))`, 'gu'),
    (_, first, second) => `${goal} ${apart(first, count)} ${apart(second, count)}`), text);
  return related.replace(/(?<=^|;)([^;=]*?)\s(?:are\s+)?(collinear|concyclic)\s*$/, (_, names, word) => `${word === 'collinear' ? 'coll' : 'cyclic'} ${names.replace(/,|\band\b/g, ' ')}`);
}
