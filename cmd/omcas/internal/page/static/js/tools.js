// The tools. Each says what it takes from a click, and what it makes once it has enough.
import { add, addIntersection, ancestors, definitionOf, find } from './drawing.js';
import { isMovable, pointAt } from './pick.js';
import * as g from './shapes.js';
import { args, keyOf, namesIn, op, term } from './terms.js';

/** @import { OM } from '../omcas.js' */
/** @import { Drawing, Item, Trace } from './drawing.js' */
/** @import { Hit } from './pick.js' */
/** @import { Shape } from './shapes.js' */
/** @import { Viewport } from './view.js' */
/**
 * @typedef {object} Tool
 * @property {string} label
 * @property {string} [key] Its keyboard shortcut.
 * @property {string[]} hints What to click next, for each number of objects picked.
 * @property {(hit: Hit, picked: Item[]) => Item | 'point' | undefined} [takes] 'point' is the point there, or a new one.
 * @property {Maker} [makes]
 * @typedef {(drawing: Drawing, picked: Item[], claim?: OM) => Drawing | undefined} Maker Undefined until it has enough.
 */

/** @type {(hit: Hit) => Item | undefined} */
const lineOf = (hit) => hit.curves.find((item) => item.kind === 'line');

/** @type {(item: Item) => OM[] | undefined} */
export function endsOf(item) {
  const definition = definitionOf(item);
  return definition && op(definition) === 'segment' ? args(definition) : undefined;
}

/** @type {(kind: Shape['kind'], name: string, count: number) => Pick<Tool, 'takes' | 'makes'>} */
const fromPoints = (kind, name, count) => ({
  takes: () => 'point',
  makes: (drawing, picked) => (picked.length === count ? add(drawing, kind, [term(name, ...picked.map((item) => item.name))])[0] : undefined),
});

/** @type {(kind: Shape['kind'], name: string) => Pick<Tool, 'takes' | 'makes'>} */
const fromEnds = (kind, name) => ({
  takes: (hit, picked) => (picked.length === 0 && !hit.point && hit.curves.find(endsOf)) || 'point',
  makes(drawing, picked) {
    const ends = picked.length === 2 ? picked.map((item) => item.name) : endsOf(picked[0]);
    return ends && add(drawing, kind, [term(name, ...ends)])[0];
  },
});

/** @type {(name: string) => Pick<Tool, 'takes' | 'makes'>} */
const fromPointAndLine = (name) => ({
  takes(hit, [first]) {
    if (first) return first.kind === 'point' ? lineOf(hit) : 'point';
    return hit.point ?? lineOf(hit) ?? 'point';
  },
  makes(drawing, picked) {
    const [p, l] = picked[0].kind === 'point' ? picked : picked.toReversed();
    return p && l && add(drawing, 'line', [term(name, p.name, l.name)])[0];
  },
});

/** @type {Maker} */
function intersect(drawing, [a, b]) {
  if (!b || !a.shape || !b.shape || a.shape.kind === 'point' || b.shape.kind === 'point') return undefined;
  const points = g.meet(a.shape, b.shape)?.filter(g.exists);
  if (!points) throw new Error('A conic can be intersected only with a line.');
  if (points.length === 0) throw new Error('Those two do not meet.');
  return points.reduce((result, p) => addIntersection(result, a.name, b.name, p)[0], drawing);
}

/** @type {Maker} */
function reflect(drawing, [item, mirror]) {
  if (!mirror) return undefined;
  if (item.kind === 'conic' || mirror.kind === 'conic' || (mirror.kind === 'circle' && item.kind !== 'point')) {
    throw new Error(`A ${item.kind} cannot be reflected in a ${mirror.kind}.`);
  }
  const image = (/** @type {OM | string} */ t) => term('reflection', t, mirror.name);
  const ends = endsOf(item);
  if (!ends) return add(drawing, item.kind, [image(item.name)])[0];
  const [withFirst, p] = add(drawing, 'point', [image(ends[0])]);
  const [withBoth, q] = add(withFirst, 'point', [image(ends[1])]);
  return add(withBoth, 'line', [term('segment', p, q)])[0];
}

/** @type {(trace: Trace) => string} */
export const traceKey = ({ point, mover, thesis }) => JSON.stringify([point, mover, thesis && keyOf(thesis)]);

/** @type {(drawing: Drawing, trace: Trace) => Drawing} */
export const withTrace = (drawing, trace) => ({ ...drawing, traces: [...drawing.traces.filter((old) => traceKey(old) !== traceKey(trace)), trace] });

/** @type {Maker} The moving point needs no click if there is only one that it can be. */
function locus(drawing, [traced, chosen]) {
  const movers = [...ancestors(drawing, [traced.name])].filter((name) => find(drawing, name)?.role === 'gliding');
  if (movers.length === 0) throw new Error(`${traced.name} does not depend on a point that moves on a line or a circle.`);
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
function explore(drawing, [point], claim) {
  if (!claim) throw new Error('Pose a claim first: select some objects, and choose what to claim of them.');
  const free = freePointsOf(drawing, claim);
  if (!free.includes(point.name)) throw new Error(`Click a blue point that the claim depends on: ${free.join(', ')}.`);
  return withTrace(drawing, { point: point.name, thesis: claim });
}

/** @type {Record<string, Tool>} A tool's name is also that of its icon. */
export const TOOLS = {
  select: { label: 'Select', key: 'v', hints: ['Drag a blue point, or click objects to pose a claim'] },
  point: { label: 'Point', key: 'p', hints: ['Click anywhere, on a curve, or where two cross'], takes: () => 'point', makes: (drawing) => drawing },
  segment: { label: 'Segment', key: 's', hints: ['Click one end', 'Click the other end'], ...fromPoints('line', 'segment', 2) },
  line: { label: 'Line', key: 'l', hints: ['Click a point of the line', 'Click a second point'], ...fromPoints('line', 'line_through', 2) },
  circle: { label: 'Circle', key: 'c', hints: ['Click the centre', 'Click a point of the circle'], ...fromPoints('circle', 'circle_around', 2) },
  circumcircle: {
    label: 'Circle by three', key: 'o', hints: ['Click a point of the circle', 'Click a second point', 'Click a third point'],
    ...fromPoints('circle', 'circle_through', 3),
  },
  intersect: {
    label: 'Intersect', key: 'i', hints: ['Click a line or a circle', 'Click another line or circle'],
    takes: (hit, [first]) => hit.curves.find((item) => item.name !== first?.name), makes: intersect,
  },
  midpoint: { label: 'Midpoint', key: 'm', hints: ['Click a segment, or one end', 'Click the other end'], ...fromEnds('point', 'midpoint') },
  perpendicular: { label: 'Perpendicular', key: 't', hints: ['Click a point and a line, in either order', 'Now click the other'], ...fromPointAndLine('perpline') },
  parallel: { label: 'Parallel', key: 'a', hints: ['Click a point and a line, in either order', 'Now click the other'], ...fromPointAndLine('parallel_line') },
  perpbisector: { label: 'Bisect segment', key: 'n', hints: ['Click a segment, or one end', 'Click the other end'], ...fromEnds('line', 'perpbisector') },
  bisector: {
    label: 'Bisect angle', key: 'b', hints: ['Click a point on one arm', 'Click the vertex', 'Click a point on the other arm'],
    ...fromPoints('line', 'bisector', 3),
  },
  reflect: {
    label: 'Reflect', key: 'r', hints: ['Click what to reflect', 'Click the mirror: a line, a point or a circle'],
    takes: (hit) => hit.point ?? hit.curves[0], makes: reflect,
  },
  locus: { label: 'Locus', hints: ['Click the point that traces the curve', 'Click the point that moves'], takes: (hit) => hit.point, makes: locus },
  explore: { label: 'Explore', hints: ['Click a blue point, to see where it makes the claim true'], takes: (hit) => hit.point, makes: explore },
};

/**
 * The result of a click. It throws a sentence for the user if the click cannot be used.
 * @type {(tool: Tool, drawing: Drawing, picks: string[], hit: Hit, port: Viewport, claim?: OM) => {drawing: Drawing, picks: string[]}}
 */
export function applyTool(tool, drawing, picks, hit, port, claim) {
  const taken = tool.takes?.(hit, picks.flatMap((name) => find(drawing, name) ?? []));
  if (!taken) return { drawing, picks };
  const [extended, name] = taken === 'point' ? pointAt(drawing, hit, port) : [drawing, taken.name];
  if (picks.includes(name)) return { drawing, picks: picks.filter((other) => other !== name) };
  const made = tool.makes?.(extended, [...picks, name].flatMap((each) => find(extended, each) ?? []), claim);
  if (made?.items.slice(extended.items.length).some((item) => !item.shape || !g.exists(item.shape))) {
    throw new Error('That does not exist in this position: the points are collinear, or coincide.');
  }
  return made ? { drawing: made, picks: [] } : { drawing: extended, picks: [...picks, name] };
}
