// The tools' icons, on a square of 24: what a tool takes is pale, and what it makes is not.
import { svg } from '../dom.js';

/** @type {(x: number, y: number, rx: number, ry?: number) => string} */
const oval = (x, y, rx, ry = rx) => `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0`;
const TRIANGLE = 'M2 20.5h20L9 3z';

/** @type {Record<string, {pale?: string, path?: string, filled?: string, dots?: number[][]}>} A dot is x, y and maybe a radius. */
const ICONS = {
  select: { path: 'M6 3.5v15l4.2-3.8 2.7 6 2.6-1.2-2.7-5.8H18z' },
  point: { dots: [[12, 12, 3.4]] },
  midpoint: { pale: 'M3 19 21 5', dots: [[3.5, 18.6, 1.6], [20.5, 5.4, 1.6], [12, 12, 3]] },
  intersect: { pale: 'M3 5l18 14M3 19 21 5', dots: [[12, 12, 3]] },
  segment: { path: 'M5 18 19 6', dots: [[5, 18], [19, 6]] },
  line: { path: 'M2 20.5 22 3.5', dots: [[8, 15.4], [16, 8.6]] },
  ray: { path: 'M4.5 18.4 22 3.5', dots: [[4.5, 18.4], [14, 10.3]] },
  polygon: { filled: 'M4 19 3.5 9 13 3.5l8 7.5-4 9z', dots: [[4, 19, 1.7], [3.5, 9, 1.7], [13, 3.5, 1.7], [21, 11, 1.7], [17, 20, 1.7]] },
  perpendicular: { pale: 'M2 18h20', path: 'M11 2v20M11 13.5h4.5V18', dots: [[11, 7]] },
  parallel: { pale: 'M6 22 22 10', path: 'M2 14 18 2', dots: [[10, 8]] },
  perpbisector: { pale: 'M4 12h16', path: 'M12 2v20', dots: [[4, 12, 1.9], [20, 12, 1.9]] },
  bisector: { pale: 'M21 20H3L12 3', path: 'M3 20 22 8.5', dots: [[3.5, 19.7, 1.9]] },
  circle: { path: oval(12, 12, 8.5), dots: [[12, 12, 1.9], [18, 6]] },
  circumcircle: { path: oval(12, 12, 8.5), dots: [[4, 15], [10, 3.8], [19.4, 16.2]] },
  compass: { pale: 'M13.5 22.5q5.5-1 8-6', path: 'M12 1.5V5M5 21l7-16 6.5 15M7.5 14.5q4.5 2 9 0', dots: [[12, 5.5, 2]] },
  tangent: { pale: oval(10, 14, 7), path: 'M7.5 1.6 22.4 16.5', dots: [[15, 9]] },
  ellipse: { path: oval(12, 12, 10.5, 6.8), dots: [[7, 12, 1.6], [17, 12, 1.6]] },
  hyperbola: { path: 'M2 3q14 9 0 18M22 3q-14 9 0 18', dots: [[4, 12, 1.6], [20, 12, 1.6]] },
  parabola: { pale: 'M2 21.5h20', path: 'M3 3q9 29 18 0', dots: [[12, 12.5, 1.7]] },
  conic: { path: oval(12, 12, 10, 7), dots: [[2.3, 10.5, 1.8], [10, 5.1, 1.8], [20, 7.8, 1.8], [18, 17.6, 1.8], [7, 18, 1.8]] },
  centre: { pale: oval(12, 12, 9), dots: [[12, 12, 2.7]] },
  centroid: { pale: `${TRIANGLE}M9 3l3 17.5M2 20.5l13.5-8.75M22 20.5 5.5 11.75`, dots: [[11, 14.7]] },
  circumcentre: { pale: `${oval(12, 12, 10)}M3.4 17h17.2L9 2.5z`, dots: [[12, 12]] },
  incentre: { pale: TRIANGLE + oval(10.5, 14.7, 5.8), dots: [[10.5, 14.7]] },
  orthocentre: { pale: `${TRIANGLE}M9 3v17.5M2 20.5l12.9-9.6M22 20.5 4.8 13.6`, dots: [[9, 15.3]] },
  reflect: { pale: 'M8.5 7v11H2z', path: 'M12 2v2m0 3v2m0 3v2m0 3v2m0 2v1M15.5 7v11H22z' },
  rotate: { pale: 'M5 19h15M5 19 9 4.5', path: 'M18.5 14.5A14 14 0 0 0 12.5 6.5M13 10.5l-.5-4 4-.3', dots: [[5, 19]] },
  translate: { pale: 'M2 21h8l-8-8z', path: 'M14 11h8l-8-8zM8 15l4-3.5M8.7 11.3l3.3.2-.4 3.2' },
  dilate: { pale: 'M3 21 21 15M3 21 9 3M6 12l6 6', path: 'M9 3l12 12', dots: [[3, 21, 2]] },
  length: { path: 'M2 15.5 15.5 2 22 8.5 8.5 22zM6 11.5l2.5 2.5M9 8.5l1.5 1.5M12 5.5 14.5 8' },
  angle: { path: 'M22 20H3L15 3.5', filled: 'M3 20h10a10 10 0 0 0-4.1-8.1z' },
  area: { filled: 'M3 20 6 5l14-1 1 13z', pale: 'M5 12l7-7M6 19 19.5 5.5M14 18l6.5-6.5' },
  perimeter: { path: 'M3 20 6 5l14-1 1 13z', dots: [[3, 20, 1.5], [6, 5, 1.5], [20, 4, 1.5], [21, 17, 1.5]] },
  discover: { path: 'M10 5c.7 5 2.5 6.8 7.5 7.5-5 .7-6.8 2.5-7.5 7.5-.7-5-2.5-6.8-7.5-7.5C7.5 11.8 9.3 10 10 5zM18.5 3v5M16 5.5h5' },
  locus: { path: 'M3 19C5 3 10 3 12 12s6 7 9-7', dots: [[12, 12, 2.6]] },
  explore: { pale: oval(12, 12, 9), path: 'M9.6 10a2.4 2.4 0 1 1 3.6 2.1c-.8.5-1.2.9-1.2 1.6', dots: [[12, 16.4, 1.1]] },
};

/** @type {(tool: string) => Element} */
export function toolIcon(tool) {
  const { dots = [], ...paths } = ICONS[tool];
  return svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': true },
    Object.entries(paths).map(([className, d]) => svg('path', { class: className, d })),
    dots.map(([cx, cy, r = 2.3]) => svg('circle', { cx, cy, r })));
}
