// Classic theorems to start from.
import { om } from '../../omcas.js';
import { add, EMPTY } from './drawing.js';
import { term } from '../geometry/terms.js';

/** @import { OM, Value } from '../../omcas.js' */
/** @import { Drawing, Trace } from './drawing.js' */
/** @import { Shape } from '../geometry/shapes.js' */

/** Builds a drawing step by step. A string of capitals stands for those points; a segment is named by its ends. */
class Sketch {
  drawing = EMPTY;

  /** @type {(kind: Shape['kind'], name: string, given: OM[], at?: number[]) => this} */
  #add(kind, name, given, at) {
    [this.drawing] = add(this.drawing, kind, given, at && { x: at[0], y: at[1] }, name);
    return this;
  }

  /** @param {Record<string, number[]>} points */
  free(points) {
    for (const [name, at] of Object.entries(points)) this.#add('point', name, [], at);
    return this;
  }

  /** @type {(curve: string, points: Record<string, number[]>) => this} */
  on(curve, points) {
    for (const [name, at] of Object.entries(points)) this.#add('point', name, [term('incident', name, curve)], at);
    return this;
  }

  /** @type {(name: string, symbol: string, ...args: Value[]) => this} */
  point(name, symbol, ...args) {
    return this.#add('point', name, [term(symbol, ...args)]);
  }

  /** @type {(name: string, symbol: string, ...args: Value[]) => this} */
  line(name, symbol, ...args) {
    return this.#add('line', name, [term(symbol, ...args)]);
  }

  /** @type {(name: string, symbol: string, ...args: Value[]) => this} */
  circle(name, symbol, ...args) {
    return this.#add('circle', name, [term(symbol, ...args)]);
  }

  /** @type {(name: string, symbol: string, ...args: Value[]) => this} */
  conic(name, symbol, ...args) {
    return this.#add('conic', name, [term(symbol, ...args)]);
  }

  /** @param {string} pairs */
  segments(pairs) {
    for (const pair of pairs.split(' ')) this.line(pair, 'segment', ...pair);
    return this;
  }

  /** @type {(a: number[], b: number[], c: number[]) => this} */
  triangle(a, b, c) {
    return this.free({ A: a, B: b, C: c }).segments('AB BC CA');
  }

  /** @type {(symbol: string, ...args: Value[]) => Drawing} */
  claim(symbol, ...args) {
    return { ...this.drawing, claims: [term(symbol, ...args)] };
  }

  /** @type {(trace: Trace) => Drawing} */
  trace(trace) {
    return { ...this.drawing, traces: [trace] };
  }
}

/** @type {(pair: string) => OM} */
const span = (pair) => term('distance', ...pair);
/** @type {(pair: string) => OM} */
const join = (pair) => term('line_through', ...pair);
/** @type {(sketch: Sketch) => Sketch} The feet of the perpendiculars from P to the sides. */
const withFeet = (sketch) => sketch.point('D', 'foot', 'P', 'BC').point('E', 'foot', 'P', 'CA').point('F', 'foot', 'P', 'AB').segments('PD PE PF');
/** @type {(sketch: Sketch) => Sketch} */
const withMidpoints = (sketch) => sketch.point('D', 'midpoint', ...'BC').point('E', 'midpoint', ...'CA').point('F', 'midpoint', ...'AB');

/** @type {{title: string, says: string, draw: (s: Sketch) => Drawing}[]} */
const ENTRIES = [
  {
    title: 'Simson’s line', says: 'From a point of the circumcircle, the feet on the sides are collinear.',
    draw: (s) => withFeet(s.triangle([-4, -3], [4, -3], [-1.4, 4.8]).circle('c', 'circle_through', ...'ABC').on('c', { P: [5, 0.3] })).claim('are_on_line', ...'DEF'),
  },
  {
    title: 'Thales’ theorem', says: 'An angle in a semicircle is right.',
    draw: (s) => s.free({ A: [-4, 0], B: [4, 0] }).point('O', 'midpoint', ...'AB').circle('c', 'circle_around', ...'OA').on('c', { C: [-2, 3.5] })
      .segments('AB CA CB').claim('perpendicular', join('CA'), join('CB')),
  },
  {
    title: 'The altitudes', says: 'The altitudes of a triangle meet in one point.',
    draw: (s) => s.triangle([-4, -3], [5, -3], [-1, 4]).line('a', 'perpline', 'A', 'BC').line('b', 'perpline', 'B', 'CA').line('c', 'perpline', 'C', 'AB')
      .claim('are_concurrent', ...'abc'),
  },
  {
    title: 'Euler’s line', says: 'The circumcentre, the centroid and the orthocentre are collinear.',
    draw: (s) => withMidpoints(s.triangle([-5, -3], [5, -3], [-3, 6])).segments('AD BE CF').point('G', 'intersection', 'AD', 'BE')
      .circle('c', 'circle_through', ...'ABC').point('O', 'center_of', 'c').point('H', 'orthocenter', ...'ABC').claim('are_on_line', ...'OGH'),
  },
  {
    title: 'The nine-point circle', says: 'The midpoints of the sides and the feet of the altitudes are on one circle.',
    draw: (s) => withMidpoints(s.triangle([-5, -3], [5, -3], [-2.5, 5])).point('P', 'foot', 'A', 'BC').point('Q', 'foot', 'B', 'CA').point('R', 'foot', 'C', 'AB')
      .segments('AP BQ CR').claim('are_on_circle', ...'DEFPQR'),
  },
  {
    title: 'Varignon’s parallelogram', says: 'The midpoints of any quadrilateral form a parallelogram.',
    draw: (s) => s.free({ A: [-5, -3], B: [4, -4], C: [5, 2], D: [-2, 4] }).segments('AB BC CD DA').point('P', 'midpoint', ...'AB').point('Q', 'midpoint', ...'BC')
      .point('R', 'midpoint', ...'CD').point('S', 'midpoint', ...'DA').segments('PQ QR RS SP').claim('parallel', join('PQ'), join('RS')),
  },
  {
    title: 'Pappus’ theorem', says: 'A hexagon on two lines has its opposite sides meet on a third.',
    draw: (s) => s.free({ A: [-5, 2], C: [5, 4], D: [-5, -3], F: [5, -3] }).line('l', 'line_through', ...'AC').line('m', 'line_through', ...'DF')
      .on('l', { B: [0, 3] }).on('m', { E: [-1, -3] }).segments('AE BD AF CD BF CE').point('X', 'intersection', 'AE', 'BD')
      .point('Y', 'intersection', 'AF', 'CD').point('Z', 'intersection', 'BF', 'CE').claim('are_on_line', ...'XYZ'),
  },
  {
    title: 'Pascal’s theorem', says: 'A hexagon on a circle has its opposite sides meet on a line.',
    draw: (s) => s.free({ A: [-4, 3], B: [0, 5], C: [4.8, 1.4] }).circle('c', 'circle_through', ...'ABC').on('c', { D: [-4, -3], E: [-0.5, -5], F: [3, -4] })
      .segments('AE BD AF CD BF CE').point('X', 'intersection', 'AE', 'BD').point('Y', 'intersection', 'AF', 'CD').point('Z', 'intersection', 'BF', 'CE')
      .claim('are_on_line', ...'XYZ'),
  },
  {
    title: 'The butterfly', says: 'Chords through the midpoint of a chord cut it at equal distances.',
    draw: (s) => s.free({ O: [0, 0], P: [-4.8, 1.4] }).circle('c', 'circle_around', ...'OP').on('c', { Q: [4.8, 1.4], A: [-3, 4], C: [2, 4.6] }).segments('PQ')
      .point('M', 'midpoint', ...'PQ').point('B', 'other_intersection', join('AM'), 'c', 'A').point('D', 'other_intersection', join('CM'), 'c', 'C')
      .segments('AB CD AD CB').point('X', 'intersection', 'AD', 'PQ').point('Y', 'intersection', 'CB', 'PQ').claim('eq', span('MX'), span('MY')),
  },
  {
    title: 'Miquel’s point', says: 'The circles through each vertex and points on its two sides share a point.',
    draw: (s) => s.triangle([-5, -3], [5, -3], [-1, 5]).on('BC', { D: [2, 1] }).on('CA', { E: [-2.7, 1.6] }).on('AB', { F: [-0.5, -3] })
      .circle('a', 'circle_through', ...'AEF').circle('b', 'circle_through', ...'BFD').point('M', 'other_intersection', ...'abF').claim('are_on_circle', ...'CDEM'),
  },
  {
    title: 'Napoleon’s theorem', says: 'Equilateral triangles on the sides have centres at equal distances.',
    draw(s) {
      s.triangle([-3, -1], [3, -1], [-1, 2.5]);
      for (const [from, to, apex, centre] of ['BCDX', 'CAEY', 'ABFZ']) {
        s.point(apex, 'rotation', from, to, term('divide', om.symbol('nums1.pi'), 3)).segments(`${from}${apex} ${to}${apex}`);
        s.point(centre, 'plangeo3.center_of_gravity', from, to, apex);
      }
      return s.segments('XY YZ ZX').claim('eq', span('XY'), span('XZ'));
    },
  },
  {
    title: 'Confocal conics', says: 'An ellipse and a hyperbola with the same foci cross at right angles.',
    draw: (s) => s.free({ F: [-3, 0], G: [3, 0], P: [3, 2.5] }).conic('e', 'ellipse', ...'FGP').conic('h', 'hyperbola', ...'FGP').segments('FP GP')
      .line('s', 'polarline', ...'Pe').line('t', 'polarline', ...'Ph').claim('perpendicular', ...'st'),
  },
  {
    title: 'A false claim', says: 'For a free point the feet are not collinear. Explore finds where they are.',
    draw: (s) => withFeet(s.triangle([-4, -3], [4, -3], [-1, 4]).free({ P: [1, -1] })).claim('are_on_line', ...'DEF'),
  },
  {
    title: 'Pascal’s limaçon', says: 'A locus: the foot from a fixed point on a moving tangent.',
    draw: (s) => s.free({ O: [0, 0], R: [0, -2], A: [4, 0] }).circle('c', 'circle_around', ...'OR').on('c', { T: [-0.6, 1.9] }).segments('OT')
      .line('t', 'perpline', 'T', 'OT').point('P', 'foot', 'A', 't').segments('AP').trace({ point: 'P', mover: 'T' }),
  },
];

/** @type {() => {says: string, drawing: Drawing}[]} */
export const gallery = () => ENTRIES.map(({ title, says, draw }) => ({ says, drawing: { ...draw(new Sketch()), title } }));
