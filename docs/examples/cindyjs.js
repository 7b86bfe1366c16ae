// omcas reads a CindyJS geometry list as it is, so this page sends the list and a goal.
import { connect } from 'omcas';
import { decide } from './decide.js';

const geometry = [
  { name: 'A', type: 'Free', pos: [-6, -4], labeled: true },
  { name: 'B', type: 'Free', pos: [7, -4], labeled: true },
  { name: 'C', type: 'Free', pos: [-1, 5], labeled: true },
  { name: 'a', type: 'Segment', args: ['B', 'C'] },
  { name: 'b', type: 'Segment', args: ['C', 'A'] },
  { name: 'c', type: 'Segment', args: ['A', 'B'] },
  { name: 'ha', type: 'Perp', args: ['a', 'A'], color: [0.5, 0.5, 0.5] },
  { name: 'hb', type: 'Perp', args: ['b', 'B'], color: [0.5, 0.5, 0.5] },
  { name: 'H', type: 'Meet', args: ['ha', 'hb'], labeled: true },
];

const cindy = CindyJS({
  ports: [{ id: 'board', width: 600, height: 420, transform: [{ visibleRect: [-10, 7, 10, -7] }] }],
  geometry: structuredClone(geometry), // CindyJS keeps its state in these objects
});
const server = connect();
const goal = /** @type {HTMLInputElement} */ (document.getElementById('goal'));

/** The list with its free points where they are now. Where a construction has two values, they say which is meant. */
function currentGeometry() {
  const position = (/** @type {string} */ name) => ['x', 'y'].map((axis) => cindy.evalcs(`${name}.${axis}`).value.real);
  return geometry.map((element) => (element.type === 'Free' ? { ...element, pos: position(element.name) } : element));
}

function prove() {
  return decide(server, async (signal) => {
    const [assertion] = await server.read(JSON.stringify(currentGeometry()), { goal: goal.value, signal });
    return assertion;
  });
}

document.getElementById('board')?.addEventListener('pointerup', prove);
goal.form?.addEventListener('submit', (event) => {
  event.preventDefault();
  void prove();
});
