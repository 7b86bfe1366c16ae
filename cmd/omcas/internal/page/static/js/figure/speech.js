// What a screen reader is told about the figure.
import { om } from '../../omcas.js';
import { byId } from '../dom.js';
import { measureText } from './measures.js';
import { describe, inWords } from '../notation/words.js';

/** @import { Drawing, Item, Measure } from '../drawing/drawing.js' */

/** @type {(...sentences: (string | false | undefined)[]) => void} */
export function say(...sentences) {
  // A new node is spoken even if its text is the old one's.
  byId('speech', HTMLElement).replaceChildren(sentences.filter(Boolean).map((sentence) => `${String(sentence).replace(/\.$/, '')}.`).join(' '));
}

/** @type {(at: number[]) => string} */
export const placeInWords = (at) => `(${at.map((x) => Number(x.toPrecision(3).replace(/.*e-\d\d$/, '0'))).join(', ')})`;

/** @type {(drawing: Drawing, item: Item) => string} */
export function itemInWords(drawing, item) {
  return `${inWords(drawing, om.from(item.name))}, ${describe(drawing, item)}${item.kind === 'point' ? `, at ${placeInWords(item.at)}` : ''}`;
}

/** @type {(drawing: Drawing, measure: Measure) => string} */
export const measureInWords = (drawing, { term }) => `${inWords(drawing, term)} = ${measureText(drawing, term) ?? 'undefined'}`;

/** @type {(before: Drawing, after: Drawing) => string[]} What an edit has added. */
export const news = (before, after) => [
  ...after.items.slice(before.items.length).map((item) => itemInWords(after, item)),
  ...after.measures.slice(before.measures.length).map((measure) => measureInWords(after, measure)),
];
