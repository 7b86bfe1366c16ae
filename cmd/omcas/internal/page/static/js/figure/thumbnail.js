// Small pictures of a drawing.
import { svg } from '../dom.js';
import { ancestors, settle } from '../drawing/drawing.js';
import { picture } from './render.js';
import { namesIn } from '../geometry/terms.js';
import { FIRST_VIEW, Viewport } from './view.js';

/** @import { Drawing } from '../drawing/drawing.js' */

/**
 * A part of a drawing with all that the whole one draws through its points, so that it looks like the figure.
 * @type {(part: Drawing, whole: Drawing) => Drawing}
 */
function dressed(part, whole) {
  const kept = new Set(part.items.map((item) => item.name));
  const has = (/** @type {string[]} */ names) => names.every((name) => kept.has(name));
  const curves = whole.items.filter((item) => !kept.has(item.name) && item.kind !== 'point' && item.role === 'defined' && has([...ancestors(whole, namesIn(...item.given))]));
  return settle({
    ...part,
    items: [...part.items, ...curves].map((item) => ({ ...item, label: undefined })),
    polygons: whole.polygons.filter(has),
    measures: [],
  });
}

/** @type {(drawing: Drawing, tone: string, label: string, whole?: Drawing) => Element} With the first claim marked. */
export function thumbnail(drawing, tone, label, whole = drawing) {
  const [width, height] = [320, 210];
  const figure = dressed(drawing, whole);
  const view = new Viewport(FIRST_VIEW, width, height).fitted(figure);
  const statements = drawing.claims.slice(0, 1).map((statement) => ({ statement, tone }));
  return svg('svg', { class: 'figure thumbnail', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label },
    picture(figure, new Viewport(view, width, height), { statements }));
}
