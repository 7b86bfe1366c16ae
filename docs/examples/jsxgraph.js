// This page builds the OpenMath assertion itself, from the elements of a JSXGraph board.
import { connect, om } from 'omcas';
import { decide } from './decide.js';

/** @import { OM } from 'omcas' */

const board = JXG.JSXGraph.initBoard('board', { boundingbox: [-10, 7, 10, -7], showNavigation: false, showCopyright: false });

/** For each kind of element: the symbol that declares it, and what it is in terms of its name and its parents' names. */
const TRANSLATIONS = /** @type {Record<string, [string, (name: string, parents: string[]) => OM[]]>} */ ({
  point: ['plangeo1.point', () => []],
  glider: ['plangeo1.point', (name, [curve]) => [om.apply('plangeo1.incident', name, curve)]],
  midpoint: ['plangeo1.point', (_, parents) => [om.apply('plangeo3.midpoint', ...parents)]],
  orthogonalprojection: ['plangeo1.point', (_, parents) => [om.apply('euclid1.foot', ...parents)]],
  line: ['plangeo1.line', (_, parents) => [om.apply('euclid1.line_through', ...parents)]],
  circumcircle: ['plangeo3.circle', (_, parents) => [om.apply('euclid1.circle_through', ...parents)]],
});

/** @type {(() => OM)[]} */
const declarations = [];

/**
 * Puts an element on the board, and notes how to declare it. A point's position tells omcas which branch is drawn.
 * @type {(type: string, name: string, parents: (number | string)[]) => void} A parent is a coordinate or a name.
 */
function create(type, name, parents) {
  const color = type === 'point' || type === 'glider' ? '#d22' : '#567';
  const element = board.create(type, parents.map((parent) => (typeof parent === 'string' ? board.select(parent) : parent)), { name, id: name, strokeColor: color });
  const [symbol, constraints] = TRANSLATIONS[type];
  if (JXG.isPoint(element)) element.setAttribute({ fillColor: color });
  declarations.push(() => {
    const at = JXG.isPoint(element) ? [om.apply('plangeo4.set_affine_coordinates', name, om.apply('linalg2.vector', element.X(), element.Y()))] : [];
    return om.apply(symbol, name, ...constraints(name, parents.filter((parent) => typeof parent === 'string')), ...at);
  });
}

create('point', 'A', [-4, -3]);
create('point', 'B', [4, -3]);
create('point', 'C', [-1.4, 4.8]);
create('line', 'a', ['B', 'C']);
create('line', 'b', ['C', 'A']);
create('line', 'c', ['A', 'B']);
create('circumcircle', 'k', ['A', 'B', 'C']);
create('glider', 'P', [5, 0, 'k']);
create('orthogonalprojection', 'D', ['P', 'a']);
create('orthogonalprojection', 'E', ['P', 'b']);
create('orthogonalprojection', 'F', ['P', 'c']);

/** @type {Record<string, OM>} */
const CLAIMS = {
  'D, E and F are collinear': om.apply('plangeo1.are_on_line', 'D', 'E', 'F'),
  'D is the midpoint of EF': om.apply('plangeo3.is_midpoint', 'D', 'E', 'F'),
};

const server = connect();
const claim = /** @type {HTMLSelectElement} */ (document.getElementById('claim'));
claim.append(...Object.keys(CLAIMS).map((words) => new Option(words)));

function prove() {
  const configuration = om.apply('plangeo1.configuration', ...declarations.map((declare) => declare()));
  return decide(server, () => om.apply('plangeo1.assertion', configuration, CLAIMS[claim.value]));
}

board.on('up', prove);
claim.form?.addEventListener('submit', (event) => {
  event.preventDefault();
  void prove();
});
