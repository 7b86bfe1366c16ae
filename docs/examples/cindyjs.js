// The altitudes of a triangle on an ordinary CindyJS board.
import { prove } from 'omcas/cindyjs';
import { decideOn } from './decide.js';

const cindy = CindyJS({
  ports: [{ id: 'board', width: 600, height: 420, transform: [{ visibleRect: [-10, 7, 10, -7] }] }],
  geometry: [
    { name: 'A', type: 'Free', pos: [-6, -4], labeled: true },
    { name: 'B', type: 'Free', pos: [7, -4], labeled: true },
    { name: 'C', type: 'Free', pos: [-1, 5], labeled: true },
    { name: 'a', type: 'Segment', args: ['B', 'C'] },
    { name: 'b', type: 'Segment', args: ['C', 'A'] },
    { name: 'c', type: 'Segment', args: ['A', 'B'] },
    { name: 'ha', type: 'Perp', args: ['a', 'A'], color: [0.5, 0.5, 0.5] },
    { name: 'hb', type: 'Perp', args: ['b', 'B'], color: [0.5, 0.5, 0.5] },
    { name: 'H', type: 'Meet', args: ['ha', 'hb'], labeled: true },
  ],
});

decideOn(prove, cindy);
