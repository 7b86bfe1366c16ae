// Meets the constraints that no formula in place.js does, such as all those of a problem stated by predicates.
//
// The unknowns are the coordinates of whatever place.js leaves some freedom. Damped Gauss-Newton steps (Levenberg and
// Marquardt) move them as little as they can, so a figure that is dragged in small steps stays on its branch.
// The same Jacobian tells what is free. Its columns are taken from the last object to the first, and an object loses a
// degree of freedom for each column that is independent of those before. Moving what is left changes later objects only.
import { applied, independent, inner, norm, solution } from './linear.js';
import { placeAll } from './place.js';
import { residualsOf } from './residuals.js';
import * as g from './shapes.js';
import { conjuncts, namesIn } from './terms.js';

/** @import { OM } from '../../omcas.js' */
/** @import { Item, Role } from '../drawing/drawing.js' */
/** @import { Lookup } from './evaluate.js' */
/** @import { Placed } from './place.js' */
/** @typedef {{items: Placed[], lookup: Lookup}} Figure */
/** @typedef {{index: number, axis: number, unit: number}} Unknown A coordinate of an object; axis -1 is its `choice`. */

const TOLERANCE = 1e-9;
const MOST_STEPS = 40;
const FREEDOM = { point: 2, line: 2, circle: 3, conic: 5 };

/** The equations of a figure that are left to meet. */
export class System {
  #figure;
  #size;
  /** @type {{t: OM, names: string[], count: number}[]} */
  #equations = [];

  /**
   * @param {Figure} figure
   * @param {OM[]} given
   */
  constructor(figure, given) {
    this.#figure = figure;
    this.#size = sizeOf(figure.items);
    for (const t of [...figure.items.flatMap((item) => item.unmet), ...given.flatMap(conjuncts)]) {
      const residuals = residualsOf(t, figure.lookup, this.#size);
      // What does not exist at present constrains nothing.
      if (residuals?.every(Number.isFinite)) this.#equations.push({ t, names: namesIn(t), count: residuals.length });
    }
  }

  get isEmpty() {
    return this.#equations.length === 0;
  }

  /** @type {(mobility: (index: number) => number) => Figure | undefined} An object with less mobility moves less; with 0, not at all. */
  solved(mobility) {
    let [figure, damping] = [this.#figure, 0.1];
    let residuals = this.#residuals(figure).flat();
    if (norm(residuals) < TOLERANCE) return figure;
    const unknowns = this.#unknowns(figure).map((unknown) => ({ ...unknown, unit: unknown.unit * mobility(unknown.index) })).filter(({ unit }) => unit > 0);
    for (let step = 0; step < MOST_STEPS && norm(residuals) > TOLERANCE / 1e4 && damping < 1e9; step++) {
      const columns = this.#jacobian(figure, unknowns, 1e-7);
      const [normal, downhill] = [columns.map((column) => applied(columns, column)), columns.map((column) => -inner(column, residuals))];
      const [from, before] = [figure, residuals];
      for (; figure === from && damping < 1e9; damping *= 8) {
        const ridge = damping * Math.max(inner(before, before), 1e-11);
        const next = shifted(from, unknowns, solution(normal.map((row, i) => row.with(i, row[i] + ridge)), downhill));
        const after = this.#residuals(next).flat();
        if (norm(after) < norm(before)) [figure, residuals, damping] = [next, after, Math.max(damping / 32, 1e-3)];
      }
      if (norm(residuals) > 0.99 * norm(before)) break;
    }
    return norm(residuals) < TOLERANCE ? figure : undefined;
  }

  /** @type {(figure: Figure) => Role[]} What the equations leave of each object's freedom, in a figure that meets them. */
  roles(figure) {
    const unknowns = this.#unknowns(figure).toReversed();
    const [forward, backward] = [1e-6, -1e-6].map((step) => this.#jacobian(figure, unknowns, step));
    const bound = independent(forward.map((column, j) => column.map((x, i) => (x + backward[j][i]) / 2)), 1e-5);
    return figure.items.map(({ role, kind }, index) => {
      const lost = unknowns.filter((unknown, j) => unknown.index === index && bound[j]).length;
      return lost === 0 ? role : lost < (role === 'free' ? FREEDOM[kind] : 1) ? 'gliding' : 'met';
    });
  }

  /** @type {(figure: Figure, known?: (number[] | undefined)[]) => number[][]} */
  #residuals({ lookup }, known = []) {
    return this.#equations.map(({ t, count }, i) => known[i] ?? residualsOf(t, lookup, this.#size) ?? Array.from({ length: count }, () => NaN));
  }

  /** @type {(figure: Figure) => Unknown[]} A change by one unit moves an object by about the size of the figure. */
  #unknowns({ items }) {
    const needed = new Set(this.#equations.flatMap(({ names }) => names));
    for (const item of items.toReversed()) if (needed.has(item.name)) namesIn(...item.given).forEach((name) => needed.add(name));
    return items.flatMap(({ name, kind, role, choice, at }, index) => {
      if (!needed.has(name) || (role !== 'free' && role !== 'gliding')) return [];
      if (choice !== undefined) return [{ index, axis: -1, unit: 1 }];
      return at.map((_, axis) => ({ index, axis, unit: kind === 'conic' || (kind === 'line' && axis < 2) ? 1 : this.#size }));
    });
  }

  /** @type {(figure: Figure, unknowns: Unknown[], step: number) => number[][]} Its columns, by differences of the equations that each unknown reaches. */
  #jacobian(figure, unknowns, step) {
    const base = this.#residuals(figure);
    const [flat, parents] = [base.flat(), figure.items.map((item) => namesIn(...item.given))];
    return unknowns.map((unknown) => {
      const reached = new Set([figure.items[unknown.index].name]);
      figure.items.forEach(({ name }, i) => parents[i].some((parent) => reached.has(parent)) && reached.add(name));
      const moved = shifted(figure, [unknown], [step], figure.items.map((item) => (reached.has(item.name) ? undefined : item)));
      const known = this.#equations.map(({ names }, i) => (names.some((name) => reached.has(name)) ? undefined : base[i]));
      return this.#residuals(moved, known).flat().map((x, i) => (x - flat[i]) / step || 0);
    });
  }
}

/** @type {(figure: Figure, unknowns: Unknown[], steps: number[], kept?: (Placed | undefined)[]) => Figure} */
function shifted(figure, unknowns, steps, kept) {
  const items = [...figure.items];
  unknowns.forEach(({ index, axis, unit }, j) => {
    const { at, choice = 0 } = items[index];
    items[index] = { ...items[index], ...(axis < 0 ? { choice: choice + unit * steps[j] } : { at: at.with(axis, at[axis] + unit * steps[j]) }) };
  });
  return placeAll(items, kept);
}

/** @type {(items: Item[]) => number} */
export const sizeOf = (items) => g.extent(items.flatMap(({ shape }) => (shape?.kind === 'point' && g.exists(shape) ? [shape] : [])));
