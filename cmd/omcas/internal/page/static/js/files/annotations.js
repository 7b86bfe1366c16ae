// What a drawing shows beside its construction, as attributes of a saved document: polygons, measures, dragged labels and
// named quantities.
import { om } from '../../omcas.js';
import { find } from '../drawing/drawing.js';
import { args, namesIn, variable } from '../geometry/terms.js';

/** @import { OM, Value } from '../../omcas.js' */
/** @import { Drawing } from '../drawing/drawing.js' */

/** @type {(drawing: Drawing) => Record<string, Value | undefined>} */
export function annotationsOf({ items, polygons, measures, quantities }) {
  const lists = {
    'drawing1.polygons': polygons,
    'drawing1.measures': measures.map(({ term, label = [] }) => [term, ...label]),
    'drawing1.labels': items.flatMap(({ name, label }) => (label ? [[name, ...label]] : [])),
    'drawing1.quantities': quantities.map(({ name, term }) => [name, term]),
  };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}

/** @type {(numbers: OM[]) => number[] | undefined} */
function offsetIn(numbers) {
  const offset = numbers.map((x) => om.number(x) ?? NaN);
  return offset.length === 2 && offset.every(Number.isFinite) ? offset : undefined;
}

/** @type {(drawing: Drawing, document: OM) => Drawing} Those that name an object which is not there are left out. */
export function annotated(drawing, document) {
  const rows = (/** @type {string} */ key) => args(om.get(document, `drawing1.${key}`)).map(args).filter((row) => row.length > 0);
  const labels = new Map(rows('labels').map(([name, ...offset]) => [variable(name), offsetIn(offset)]));
  return {
    ...drawing,
    items: drawing.items.map((item) => ({ ...item, label: labels.get(item.name) })),
    polygons: rows('polygons').map((row) => row.map((t) => variable(t) ?? ''))
      .filter((corners) => corners.length > 1 && corners.every((name) => find(drawing, name)?.kind === 'point')),
    measures: rows('measures').map(([term, ...offset]) => ({ term, label: offsetIn(offset) }))
      .filter(({ term }) => namesIn(term).every((name) => find(drawing, name))),
    quantities: rows('quantities').map(([name, term]) => ({ name: variable(name) ?? '', term }))
      .filter(({ name, term }) => name && term && namesIn(term).every((each) => find(drawing, each))),
  };
}
