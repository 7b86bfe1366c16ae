// The tools. Each says what it takes from a click, and what it makes once it has enough.
import { addDefined, addImages, addIntersections, addPolygon, addTangents, checkExistence } from '../drawing/constructions.js';
import { ancestors, endsOf, find, segmentBetween, whole } from '../drawing/drawing.js';
import { withMeasure } from '../figure/measures.js';
import { isMovable, pointAt } from '../drawing/pick.js';
import { sides } from '../geometry/shapes.js';
import { constantIn } from '../input/syntax.js';
import { keyOf, namesIn, term, variable } from '../geometry/terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Drawing, Item, Trace } from '../drawing/drawing.js' */
/** @import { Hit } from '../drawing/pick.js' */
/** @import { Shape } from '../geometry/shapes.js' */
/** @import { Viewport } from '../figure/view.js' */
/**
 * @typedef {object} Tool
 * @property {string} label
 * @property {string} [key] Its keyboard shortcut.
 * @property {string[]} hints What to click next, at each step. The last stands for any further ones.
 * @property {(picked: Item[]) => number} [step] If that is not the number of objects picked.
 * @property {{label: string, unit: string, value: string}} [amount] A number that it needs, and its first value.
 * @property {boolean} [repeats] A second click on an object takes it again, rather than putting it back.
 * @property {boolean} [outlines] Its picks are the corners of a polygon, and are shown joined.
 * @property {Taker} [takes]
 * @property {Maker} [makes]
 *
 * @typedef {(hit: Hit, picked: Item[], drawing: Drawing) => string[] | 'point' | undefined} Taker 'point' is the point there, or a new one.
 * @typedef {{claim?: OM, amount?: string, first?: boolean}} Setting `first` says that this was the first click.
 * @typedef {(drawing: Drawing, picked: Item[], setting: Setting) => Drawing | undefined} Maker Undefined until it has enough.
 * @typedef {Pick<Tool, 'takes' | 'makes'>} Behaviour
 */

/** @type {(items: Item[]) => string[]} */
const names = (items) => items.map((item) => item.name);
/** @type {(item: Item | undefined) => string[] | undefined} */
const only = (item) => item && [item.name];
/** @type {(hit: Hit) => Item | undefined} */
const lineOf = (hit) => hit.curves.find((item) => item.kind === 'line');
/** @type {(hit: Hit) => Item | undefined} */
const roundOf = (hit) => hit.curves.find((item) => item.kind !== 'line');

/** @type {Taker} The first click may be on a segment, for its ends. */
function pointsOrSegment(hit, picked) {
  const ends = picked.length === 0 && !hit.point && hit.curves.map((item) => endsOf(item)?.flatMap((end) => variable(end) ?? [])).find((found) => found?.length === 2);
  return ends || 'point';
}

/** @type {(hit: Hit, picked: Item[]) => string[] | undefined} What a first click inside a polygon takes. */
const regionOf = (hit, picked) => (picked.length === 0 && !hit.point ? hit.region : undefined);

/** @type {(kind: Shape['kind'], count: number, definition: (...points: string[]) => OM, letter?: string) => Maker} */
const from = (kind, count, definition, letter) => (drawing, picked) => (picked.length === count ? addDefined(drawing, kind, definition(...names(picked)), letter)[0] : undefined);

/** @type {(kind: Shape['kind'], symbol: string, count: number, takes?: Taker) => Behaviour} */
const fromPoints = (kind, symbol, count, takes = () => 'point') => ({ takes, makes: from(kind, count, (...points) => term(symbol, ...points)) });

/** @type {(label: string, letter: string, definition: (...points: string[]) => OM) => Tool} */
const triangleCentre = (label, letter, definition) => ({
  label,
  hints: ['Click inside a triangle, or its three corners', 'Click the second corner', 'Click the third corner'],
  takes: (hit, picked) => (regionOf(hit, picked)?.length === 3 ? hit.region : 'point'),
  makes: from('point', 3, definition, letter),
});

/** @type {(kind: Shape['kind'], symbol: string) => Behaviour} */
const fromPointAndLine = (kind, symbol) => ({
  takes(hit, [first]) {
    if (first) return first.kind === 'point' ? only(lineOf(hit)) : 'point';
    return only(hit.point ?? lineOf(hit)) ?? 'point';
  },
  makes(drawing, picked) {
    const [p, l] = picked[0].kind === 'point' ? picked : picked.toReversed();
    return p && l && addDefined(drawing, kind, term(symbol, p.name, l.name))[0];
  },
});

/** @type {(picked: Item[]) => string[] | undefined} The corners of a polygon, once the first has been clicked again. */
function closed(picked) {
  const corners = names(picked.slice(0, -1));
  if (!corners.includes(picked.at(-1)?.name ?? '')) return undefined;
  if (corners.length < 3) throw new Error('A polygon needs three different corners.');
  if (corners[0] !== picked.at(-1)?.name && corners.at(-1) !== picked.at(-1)?.name) throw new Error('A polygon ends at its first corner.');
  return corners;
}

/** @param {string} hint */
const aroundPolygon = (hint) => ({ repeats: true, outlines: true, hints: [hint, 'Click the next corner', 'Click the next corner', 'Click the next corner, or the first to end'] });

/** @type {(label: string, symbol: string) => Tool} */
const polygonMeasure = (label, symbol) => ({
  label,
  ...aroundPolygon('Click inside a polygon, or its corners in turn'),
  takes: (hit, picked) => (regionOf(hit, picked) && hit.region ? [...hit.region, hit.region[0]] : only(hit.point)),
  makes: (drawing, picked) => closed(picked) && withMeasure(drawing, term(symbol, ...(closed(picked) ?? []))),
});

/** @type {Maker} */
function length(drawing, [a, b]) {
  if (a.kind === 'circle') return withMeasure(drawing, term('radius_of', a.name));
  return b && withMeasure(drawing, a.kind === 'point' ? term('distance', a.name, whole(b)) : term('distance', b.name, whole(a)));
}

/** @type {Maker} Of three points, of two segments from one point, or from one line to another. */
function angle(drawing, picked) {
  const [a, b] = picked;
  if (a.kind === 'point') return picked.length === 3 ? withMeasure(drawing, term('unsigned_angle', ...names(picked))) : undefined;
  if (!b) return undefined;
  const [first, second] = [a, b].map((item) => namesIn(...(endsOf(item) ?? [])));
  const vertex = first.find((name) => second.includes(name));
  const [p, q] = [first, second].map((ends) => ends.find((name) => name !== vertex));
  return withMeasure(drawing, vertex && p && q ? term('unsigned_angle', p, vertex, q) : term('line_angle', whole(a), whole(b)));
}

/** @type {(picked: Item[]) => number} How many of the picks are to be mapped, if points follow them: one object, or a polygon's sides. */
const originalsAmong = (picked) => Math.max(1, picked.findLastIndex((item) => item.kind !== 'point') + 1);

/** @type {(symbol: string, count: number, amount?: (text: string) => OM) => Omit<Tool, 'label' | 'hints'>} A map that is given by some clicks, and maybe a number. */
const mapping = (symbol, count, amount) => ({
  repeats: true,
  step: (picked) => (picked.length > 0 ? 1 + picked.length - originalsAmong(picked) : 0),
  takes(hit, picked, drawing) {
    if (picked.length > 0) return symbol === 'reflection' ? only(hit.point ?? hit.curves[0]) : 'point';
    return only(hit.point ?? hit.curves[0]) ?? (hit.region && sides(hit.region).flatMap((ends) => segmentBetween(drawing, ends)?.name ?? []));
  },
  makes(drawing, picked, { first, amount: text = '' }) {
    if (first || (count > 1 && picked.length < originalsAmong(picked) + count)) return undefined;
    return addImages(drawing, names(picked.slice(0, -count)), symbol, [...names(picked.slice(-count)), ...(amount ? [amount(text)] : [])])[0];
  },
});

/** @type {(trace: Trace) => string} */
export const traceKey = ({ point, mover, thesis }) => JSON.stringify([point, mover, thesis && keyOf(thesis)]);

/** @type {(drawing: Drawing, trace: Trace) => Drawing} */
export const withTrace = (drawing, trace) => ({ ...drawing, traces: [...drawing.traces.filter((old) => traceKey(old) !== traceKey(trace)), trace] });

/** @type {Maker} The moving point needs no click if there is only one that it can be. */
function locus(drawing, [traced, chosen]) {
  const movers = [...ancestors(drawing, [traced.name])].filter((name) => find(drawing, name)?.kind === 'point' && find(drawing, name)?.role === 'gliding');
  if (movers.length === 0) throw new Error('That does not depend on a point that moves on a curve.');
  if (chosen && !movers.includes(chosen.name)) throw new Error(`The point that moves must be ${movers.join(' or ')}.`);
  const mover = movers.length === 1 ? movers[0] : chosen?.name;
  return mover ? withTrace(drawing, { point: traced.name, mover }) : undefined;
}

/** @type {(drawing: Drawing, claim: OM) => string[]} The movable points that a claim depends on. */
export function freePointsOf(drawing, claim) {
  const used = ancestors(drawing, namesIn(claim));
  return drawing.items.filter((item) => used.has(item.name) && isMovable(item)).map((item) => item.name);
}

/** @type {Maker} */
function explore(drawing, [point], { claim }) {
  if (!claim) throw new Error('Pose a claim first: select some objects, and choose what to claim of them.');
  const free = freePointsOf(drawing, claim);
  if (!free.includes(point.name)) throw new Error(`Click a blue point that the claim depends on: ${free.join(', ')}.`);
  return withTrace(drawing, { point: point.name, thesis: claim });
}

const EITHER_ORDER = ['Click a point and a line, in either order', 'Now click the other'];
const FOCI = ['Click one focus', 'Click the other focus', 'Click a point of the curve'];
const ENDS = ['Click a segment, or one end', 'Click the other end'];

/** @type {Record<string, Record<string, Tool>>} By their groups. A tool's name is also that of its icon. */
export const GROUPS = {
  Points: {
    select: { label: 'Select', key: 'v', hints: ['Drag what is blue, or click objects to pose a claim'] },
    point: { label: 'Point', key: 'p', hints: ['Click anywhere, on a curve, or where two cross'], takes: () => 'point', makes: (drawing) => drawing },
    midpoint: { label: 'Midpoint', key: 'm', hints: ENDS, ...fromPoints('point', 'midpoint', 2, pointsOrSegment) },
    intersect: {
      label: 'Intersect', key: 'i', hints: ['Click a line, a circle or a conic', 'Click another'],
      takes: (hit, [first]) => only(hit.curves.find((item) => item.name !== first?.name)),
      makes: (drawing, [a, b]) => b && addIntersections(drawing, a.name, b.name)[0],
    },
  },
  Lines: {
    segment: { label: 'Segment', key: 's', hints: ['Click one end', 'Click the other end'], ...fromPoints('line', 'segment', 2) },
    line: { label: 'Line', key: 'l', hints: ['Click a point of the line', 'Click a second point'], ...fromPoints('line', 'line_through', 2) },
    ray: { label: 'Ray', key: 'y', hints: ['Click where it starts', 'Click a point that it passes'], ...fromPoints('line', 'halfline', 2) },
    polygon: {
      label: 'Polygon', key: 'g', ...aroundPolygon('Click the first corner'),
      takes: () => 'point', makes: (drawing, picked) => closed(picked) && addPolygon(drawing, closed(picked) ?? [])[0],
    },
  },
  Construct: {
    perpendicular: { label: 'Perpendicular', key: 't', hints: EITHER_ORDER, ...fromPointAndLine('line', 'perpline') },
    parallel: { label: 'Parallel', key: 'a', hints: EITHER_ORDER, ...fromPointAndLine('line', 'parallel_line') },
    perpbisector: { label: 'Bisect segment', key: 'n', hints: ENDS, ...fromPoints('line', 'perpbisector', 2, pointsOrSegment) },
    bisector: {
      label: 'Bisect angle', key: 'b', hints: ['Click a point on one arm', 'Click the vertex', 'Click a point on the other arm'], ...fromPoints('line', 'bisector', 3),
    },
  },
  Circles: {
    circle: { label: 'Circle', key: 'c', hints: ['Click the centre', 'Click a point of the circle'], ...fromPoints('circle', 'circle_around', 2) },
    circumcircle: {
      label: 'By 3 points', key: 'o', hints: ['Click a point of the circle', 'Click a second point', 'Click a third point'], ...fromPoints('circle', 'circle_through', 3),
    },
    compass: {
      label: 'Compass', key: 'k', hints: ['Click a segment or two points for the radius', 'Click the second point of the radius', 'Click the centre'],
      repeats: true, takes: pointsOrSegment, makes: from('circle', 3, (p, q, centre) => term('circle_around', centre, term('distance', p, q))),
    },
    tangent: {
      label: 'Tangent', key: 'j', hints: ['Click a point and a circle or a conic, or two circles', 'Now click the other'],
      takes: (hit, [first]) => (first?.kind === 'point' ? only(roundOf(hit)) : only(hit.point) ?? (roundOf(hit)?.name !== first?.name && only(roundOf(hit)) || 'point')),
      makes: (drawing, [a, b]) => b && (b.kind === 'point' ? addTangents(drawing, b.name, a.name) : addTangents(drawing, a.name, b.name))[0],
    },
  },
  Conics: {
    ellipse: { label: 'Ellipse', key: 'e', hints: FOCI, ...fromPoints('conic', 'ellipse', 3) },
    hyperbola: { label: 'Hyperbola', hints: FOCI, ...fromPoints('conic', 'hyperbola', 3) },
    parabola: { label: 'Parabola', hints: ['Click the focus and the directrix, in either order', 'Now click the other'], ...fromPointAndLine('conic', 'parabola') },
    conic: { label: 'By 5 points', hints: ['first', 'second', 'third', 'fourth', 'last'].map((nth) => `Click the ${nth} point of the conic`), ...fromPoints('conic', 'conic_through', 5) },
  },
  Centres: {
    centre: { label: 'Centre', hints: ['Click a circle or a conic'], takes: (hit) => only(roundOf(hit)), makes: from('point', 1, (curve) => term('center_of', curve), 'O') },
    centroid: triangleCentre('Centroid', 'G', (...corners) => term('center_of_gravity', ...corners)),
    circumcentre: triangleCentre('Circumcentre', 'O', (...corners) => term('center_of', term('circle_through', ...corners))),
    incentre: triangleCentre('Incentre', 'I', (...corners) => term('incenter', ...corners)),
    orthocentre: triangleCentre('Orthocentre', 'H', (...corners) => term('orthocenter', ...corners)),
  },
  Transform: {
    reflect: { label: 'Reflect', key: 'r', hints: ['Click what to reflect', 'Click the mirror: a line, a point or a circle'], ...mapping('reflection', 1) },
    rotate: {
      label: 'Rotate', key: 'q', hints: ['Click what to turn', 'Click the centre'], amount: { label: 'Anticlockwise by', unit: '°', value: '90' },
      ...mapping('rotation', 1, (text) => constantIn(text, 'angle')),
    },
    translate: { label: 'Translate', hints: ['Click what to move', 'Click where the arrow starts', 'Click where the arrow ends'], ...mapping('translation', 2) },
    dilate: {
      label: 'Dilate', hints: ['Click what to scale', 'Click the centre'], amount: { label: 'By the ratio', unit: '', value: '2' },
      ...mapping('dilation', 1, (text) => constantIn(text, 'number')),
    },
  },
  Measure: {
    length: {
      label: 'Length', key: 'd', hints: ['Click a segment, a circle, or two objects', 'Click a point or a line'], makes: length,
      takes(hit, picked, drawing) {
        const ends = pointsOrSegment(hit, picked, drawing);
        if (picked.length > 0) return only(hit.point ?? (picked[0].kind === 'point' ? lineOf(hit) : undefined));
        return ends === 'point' ? only(hit.point ?? hit.curves.find((item) => item.kind !== 'conic')) : ends;
      },
    },
    angle: {
      label: 'Angle', key: 'w', hints: ['Click a point on one arm, or two lines', 'Click the vertex, or the second line', 'Click a point on the other arm'], makes: angle,
      takes: (hit, [first]) => only(first?.kind === 'line' ? lineOf(hit) : hit.point ?? (first ? undefined : lineOf(hit))),
    },
    area: polygonMeasure('Area', 'area'),
    perimeter: polygonMeasure('Perimeter', 'perimeter'),
  },
  Ask: {
    locus: {
      label: 'Locus', hints: ['Click a point for its locus, or a line or a circle for its envelope', 'Click the point that moves'], makes: locus,
      takes: (hit, [first]) => only(hit.point ?? (first ? undefined : hit.curves.find((item) => item.kind !== 'conic'))),
    },
    explore: { label: 'Explore', hints: ['Click a blue point, to see where it makes the claim true'], takes: (hit) => only(hit.point), makes: explore },
  },
};

/** @type {Record<string, Tool>} */
export const TOOLS = Object.assign({}, ...Object.values(GROUPS));

/** @type {(drawing: Drawing, picks: string[]) => Item[]} */
export const itemsNamed = (drawing, picks) => picks.flatMap((name) => find(drawing, name) ?? []);

/**
 * The result of a click, or undefined if there is nothing there for the tool. It throws a sentence for the user if the
 * construction cannot be done.
 * @type {(tool: Tool, drawing: Drawing, picks: string[], hit: Hit, port: Viewport, setting: Setting) => {drawing: Drawing, picks: string[]} | undefined}
 */
export function applyTool(tool, drawing, picks, hit, port, setting) {
  const taken = tool.takes?.(hit, itemsNamed(drawing, picks), drawing);
  if (!taken) return undefined;
  const [extended, ...fresh] = taken === 'point' ? pointAt(drawing, hit, port) : [drawing, ...taken];
  if (!tool.repeats && picks.includes(fresh[0])) return { drawing, picks: picks.filter((name) => name !== fresh[0]) };
  const made = tool.makes?.(extended, itemsNamed(extended, [...picks, ...fresh]), { ...setting, first: picks.length === 0 });
  checkExistence(drawing, made ?? extended);
  return made ? { drawing: made, picks: [] } : { drawing: extended, picks: [...picks, ...fresh] };
}
