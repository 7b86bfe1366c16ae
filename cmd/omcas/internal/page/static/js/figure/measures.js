// Lengths, angles and areas: their values, and how the figure shows them.
import { lookupIn } from '../drawing/drawing.js';
import { pointsOf, valuesOf } from '../geometry/evaluate.js';
import { angleMarks, ARC, sectorOf, spanOf } from './marks.js';
import * as g from '../geometry/shapes.js';
import { args, isAngle, keyOf, op } from '../geometry/terms.js';
import { inWords } from '../notation/words.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing, Measure } from '../drawing/drawing.js' */
/** @import { Lookup } from '../geometry/evaluate.js' */
/** @import { Label } from './labels.js' */
/** @import { Mark } from './strokes.js' */
/** @import { Viewport } from './view.js' */

const SIMPLE = /^(distance|radius_of|angle|unsigned_angle|line_angle|area|perimeter|circumradius|inradius)$/;

/** @type {(formula: OM) => OM[]} Its distinct lengths, angles, areas and radii. */
export function measuresIn(formula) {
  const found = SIMPLE.test(op(formula)) ? [formula] : args(formula).flatMap(measuresIn);
  return [...new Map(found.map((t) => [measureKey(t), t])).values()];
}

/** @type {(t: OM) => string} The same for AB and BA, and however a polygon's corners are listed. */
export function measureKey(t) {
  const parts = args(t).map(keyOf);
  const starts = /^(area|perimeter)$/.test(op(t)) ? [...parts.keys()] : /^(distance|unsigned_angle)$/.test(op(t)) ? [0] : [];
  const orders = starts.map((i) => [...parts.slice(i), ...parts.slice(0, i)]).flatMap((order) => [order, order.toReversed()]);
  return orders.map((order) => `${op(t)}(${order.join()})`).toSorted()[0] ?? keyOf(t);
}

/** @type {(t: OM, lookup: Lookup) => string | undefined} */
function valueText(t, lookup) {
  const [value, other] = valuesOf(t, lookup);
  if (typeof value !== 'number' || other !== undefined || !Number.isFinite(value)) return undefined;
  const size = Math.abs(value);
  const rounded = isAngle(t) ? ((value * 180) / Math.PI).toFixed(1) : size < 1 && size > 1e-9 ? value.toPrecision(3) : value.toFixed(2);
  return String(Number(rounded)).replace('-', '−') + (isAngle(t) ? '°' : '');
}

/** @type {(drawing: Drawing, t: OM) => string | undefined} Like 4.24 or 60°. Undefined while it has no value. */
export const measureText = (drawing, t) => valueText(t, lookupIn(drawing));

/** @type {(drawing: Drawing, t: OM) => Drawing} */
export function withMeasure(drawing, t) {
  const known = drawing.measures.some((old) => measureKey(old.term) === measureKey(t));
  return known ? drawing : { ...drawing, measures: [...drawing.measures, { term: t }] };
}

/** @type {(t: OM, lookup: Lookup, port: Viewport) => Mark[]} What shows which thing a number measures. */
export function measureMarks(t, lookup, port) {
  const span = spanOf(t, lookup);
  if (span) return [{ shape: span, className: 'faint' }];
  const path = pointsOf(op(t) === 'angle' ? args(t).flatMap(args) : args(t), lookup);
  if (/^(area|perimeter)$/.test(op(t))) return [{ path, className: op(t) === 'area' ? 'sector' : '', closed: true }, { path, className: 'faint', closed: true }];
  return sectorOf(t, lookup) ? [{ path, className: 'faint' }, ...angleMarks(t, lookup, port)] : [];
}

/** @type {(t: OM, value: string, lookup: Lookup, port: Viewport) => Pick<Label, 'text' | 'anchor' | 'toward' | 'gap' | 'slide'> | undefined} */
function placing(t, value, lookup, port) {
  const [span, sector, corners] = [spanOf(t, lookup), sectorOf(t, lookup), pointsOf(args(t), lookup)];
  if (span) return { text: op(t) === 'radius_of' ? `r = ${value}` : value, anchor: g.along(span, span.d, 0.5), gap: 8, slide: span.d };
  if (sector) {
    const fitting = Math.min(4, 0.5 / Math.sin(Math.min(Math.PI, sector.sweep) / 2)); // a narrow angle has room only further out
    return { text: value, anchor: sector.vertex, toward: g.rotated(sector.start, sector.sweep / 2), gap: Math.max(ARC, fitting) * port.fontSize + 2 };
  }
  return /^(area|perimeter)$/.test(op(t)) ? { text: `${op(t)} ${value}`, anchor: g.mean(corners), gap: -Infinity } : undefined;
}

/** @type {(drawing: Drawing, measures: (Measure & {className: string})[], port: Viewport) => Label[]} A formula goes in a list at the top left. */
export function measureLabels(drawing, measures, port) {
  const lookup = lookupIn(drawing);
  let row = 0;
  return measures.flatMap(({ term, label, className }) => {
    const value = valueText(term, lookup);
    const common = { key: measureKey(term), measure: term, className: `measure ${className}`, size: Math.round(0.72 * port.fontSize), offset: label };
    if (SIMPLE.test(op(term)) && !value) return [];
    const beside = value && placing(term, value, lookup, port);
    if (beside) return [{ ...common, ...beside }];
    const anchor = port.toPlane({ x: 12, y: 70 + 1.2 * port.fontSize * row++ });
    return [{ ...common, text: `${inWords(drawing, term)} = ${value ?? 'undefined'}`, anchor, toward: g.point(1, 0), gap: 0, listed: true }];
  });
}
