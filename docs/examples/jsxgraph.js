// Simson's line on an ordinary JSXGraph board.
import { prove } from 'omcas/jsxgraph';
import { decideOn } from './decide.js';

const board = JXG.JSXGraph.initBoard('board', { boundingbox: [-10, 7, 10, -7], showNavigation: false, showCopyright: false });
const grey = { strokeColor: '#567', fillColor: '#567' };

const A = board.create('point', [-4, -3], { name: 'A' });
const B = board.create('point', [4, -3], { name: 'B' });
const C = board.create('point', [-1.4, 4.8], { name: 'C' });
const circle = board.create('circumcircle', [A, B, C], { strokeColor: '#567' });
const P = board.create('glider', [5, 0, circle], { name: 'P' });
for (const [name, side] of Object.entries({ D: [B, C], E: [C, A], F: [A, B] })) {
  board.create('orthogonalprojection', [P, board.create('line', side, grey)], { name, ...grey });
}

decideOn(prove, board);
