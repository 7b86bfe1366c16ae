// The adapter for JSXGraph. It declares the elements that the goal depends on, so the rest of the board may be anything.
import { constraintsOf, sortOf } from './jsxgraph-elements.js';
import { om } from './omcas.js';
import { readWithGoal } from './statement.js';

/** @import * as api from '../types/jsxgraph.js' */
/** @import { OM } from '../types/index.js' */
/** @import { Element } from './jsxgraph-elements.js' */

const DECLARERS = { point: 'plangeo1.point', line: 'plangeo1.line', circle: 'plangeo3.circle' };

/** @type {(element: Element) => string} Its label as a goal spells it: `A_1` for `A_{1}`. Without a fit one, its id. */
function nameOf({ name, id }) {
  const plain = String(name).replace(/[{}]/g, '').replaceAll("'", 'ʼ');
  return /^\p{L}[\p{L}\p{N}_]*$/u.test(plain) ? plain : `_${id.replace(/\W/g, '_')}`;
}

/** @type {(part: any) => string[]} */
function variablesIn(part) {
  if (part?.kind === 'OMV') return [part.name];
  return part && typeof part === 'object' ? Object.values(part).flatMap(variablesIn) : [];
}

/** @type {(elements: Element[], thesis: OM) => OM} */
function configurationFor(elements, thesis) {
  const figure = elements.filter(sortOf);
  /** @type {Map<Element, string>} */
  const names = new Map();
  /** @type {OM[]} */
  const declarations = [];
  /** @type {(element: Element) => string} */
  const declare = (element) => {
    const known = names.get(element);
    if (known) return known;
    const shared = figure.some((other) => other !== element && nameOf(other) === nameOf(element));
    const name = nameOf(shared ? { ...element, name: '' } : element);
    names.set(element, name);
    const constraints = constraintsOf(element, name, declare);
    declarations.push(om.apply(DECLARERS[sortOf(element) ?? 'point'], name, ...constraints));
    return name;
  };
  for (const name of new Set(variablesIn(thesis))) {
    const named = figure.filter((element) => nameOf(element) === name);
    if (named.length > 1) throw new Error(`the board has ${named.length} elements that are called ${name}`);
    const element = named[0] ?? elements.find((other) => nameOf(other) === name);
    if (!element) throw new Error(`the board has no element that is called ${name}`);
    declare(element);
  }
  return om.apply('plangeo1.configuration', ...declarations);
}

/** @type {typeof api.assertion} */
export async function assertion(cas, board, goal, options = {}) {
  if (!board?.objects) throw new TypeError('the board must be what JXG.JSXGraph.initBoard returned');
  let thesis = goal;
  if (typeof thesis !== 'object') {
    // To read a goal, omcas needs only the names of the points.
    const names = new Set(Object.values(board.objects).filter((element) => sortOf(element) === 'point').map(nameOf));
    const points = om.apply('plangeo1.configuration', ...[...names].map((name) => om.apply('plangeo1.point', name)));
    [, thesis] = om.args(await readWithGoal(cas, { kind: 'OMOBJ', openmath: '2.0', object: points }, thesis, options));
  }
  return om.apply('plangeo1.assertion', configurationFor(Object.values(board.objects), thesis), thesis);
}

/** @type {typeof api.prove} */
export async function prove(cas, board, goal, options = {}) {
  return cas.prove(await assertion(cas, board, goal, options), options);
}
