// The figure with its styles worked out, for the files that are made of it: SVG and PNG here, and TikZ in latex.js.
import { svg } from '../dom.js';
import { picture } from '../figure/render.js';

/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Overlay } from '../figure/render.js' */
/** @import { Viewport } from '../figure/view.js' */
/**
 * @typedef {{rgb: number[], opacity: number}} Paint
 * @typedef {{kind: 'path', d: string} | {kind: 'circle', x: number, y: number, r: number}} Outline
 * @typedef {{kind: 'text', x: number, y: number, text: string, index: string, size: number, italic: boolean, family: string}} Label Centred on x, y.
 * @typedef {(Outline | Label) & {fill?: Paint, stroke?: Paint, width: number, dashes: number[]}} Piece
 * @typedef {{width: number, height: number, pieces: Piece[]}} Scene In pixels, with y downwards.
 */

const INDEX_SIZE = 0.65;
/** Pixels across a PNG, which is enough to print. */
const PNG_WIDTH = 2400;

/** @type {(drawing: Drawing, port: Viewport, overlay: Overlay) => Scene} It is for paper, so it is light even if the page is dark. */
export function sceneOf(drawing, port, overlay) {
  const [width, height] = [port.width, port.height].map(Math.round);
  const root = svg('svg', { class: 'figure paper', width, height }, picture(drawing, port, overlay));
  document.body.append(root);
  const pieces = [...root.querySelectorAll('path, circle, text')].filter((element) => element.checkVisibility()).map(pieceOf);
  root.remove();
  return { width, height, pieces: pieces.filter((piece) => (piece.fill || piece.stroke) && (piece.kind !== 'path' || piece.d)) };
}

/** @type {(element: Element | null) => number} */
const opacityOf = (element) => (element instanceof SVGElement ? Number(getComputedStyle(element).opacity) * opacityOf(element.parentElement) : 1);

/** @type {(colour: string, opacity: number) => Paint | undefined} */
function paintOf(colour, opacity) {
  const [r, g, b, alpha = 1] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
  const scale = colour.startsWith('color(') ? 255 : 1;
  return b === undefined || alpha * opacity === 0 ? undefined : { rgb: [r, g, b].map((x) => Math.round(x * scale)), opacity: Number((alpha * opacity).toFixed(3)) };
}

/** @type {(element: Element) => Piece} */
function pieceOf(element) {
  const [style, opacity] = [getComputedStyle(element), opacityOf(element)];
  const number = (/** @type {string} */ name) => Number(element.getAttribute(name));
  const look = {
    fill: paintOf(style.fill, opacity * Number(style.fillOpacity)),
    stroke: paintOf(style.stroke, opacity * Number(style.strokeOpacity)),
    width: parseFloat(style.strokeWidth),
    dashes: style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? [],
  };
  if (element.tagName === 'path') return { ...look, kind: 'path', d: element.getAttribute('d') ?? '' };
  if (element.tagName === 'circle') return { ...look, kind: 'circle', x: number('cx'), y: number('cy'), r: number('r') };
  const [text, index] = [element.firstChild?.textContent ?? '', element.querySelector('tspan')?.textContent ?? ''];
  return { ...look, kind: 'text', x: number('x'), y: number('y'), text, index, size: parseFloat(style.fontSize), italic: style.fontStyle === 'italic', family: style.fontFamily };
}

/** @type {(paint: Paint | undefined) => string} */
export const hex = (paint) => (paint ? `#${paint.rgb.map((x) => x.toString(16).padStart(2, '0')).join('')}` : 'none');

/** @type {(text: string) => string} XML cannot hold a control character. */
const printable = (text) => text.replace(/\p{Cc}/gu, ' ');

/** @type {(piece: Piece) => Element[]} A label's rim is a text of its own, because few programs know `paint-order`. */
function elementsOf(piece) {
  const fill = { fill: hex(piece.fill), 'fill-opacity': piece.fill?.opacity };
  const stroke = piece.stroke && { stroke: hex(piece.stroke), 'stroke-opacity': piece.stroke.opacity, 'stroke-width': piece.width, 'stroke-dasharray': piece.dashes.join(' ') || undefined };
  if (piece.kind === 'path') return [svg('path', { d: piece.d, ...fill, ...stroke })];
  if (piece.kind === 'circle') return [svg('circle', { cx: piece.x, cy: piece.y, r: piece.r, ...fill, ...stroke })];
  const font = { 'font-family': piece.family, 'font-size': piece.size, 'font-style': piece.italic && 'italic', 'text-anchor': 'middle' };
  return [...(stroke ? [{ fill: 'none', ...stroke }] : []), fill].map((paint) => svg('text', { x: piece.x, y: (piece.y + piece.size / 3).toFixed(1), ...font, ...paint },
    printable(piece.text), piece.index && svg('tspan', { dy: piece.size / 4, 'font-size': INDEX_SIZE * piece.size, 'font-style': 'normal' }, piece.index)));
}

/** @type {(scene: Scene, title: string) => string} */
export function toSVG({ width, height, pieces }, title) {
  const root = svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' },
    [svg('title', {}, printable(title)), svg('rect', { width, height, fill: '#fff' }), ...pieces.flatMap(elementsOf)].map((element) => ['\n', element]), '\n');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
}

/** @type {(scene: Scene) => Promise<Blob>} */
export function toPNG({ width, height, pieces }) {
  const scale = PNG_WIDTH / Math.max(width, height);
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('the browser has no room for the picture');
  const css = (/** @type {Paint | undefined} */ paint) => (paint ? `rgb(${paint.rgb.join(' ')} / ${paint.opacity})` : 'transparent');
  Object.assign(pen, { fillStyle: '#fff', lineCap: 'round', lineJoin: 'round' });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  for (const piece of pieces) {
    Object.assign(pen, { fillStyle: css(piece.fill), strokeStyle: css(piece.stroke), lineWidth: piece.width });
    pen.setLineDash(piece.dashes);
    if (piece.kind === 'text') write(pen, piece);
    else trace(pen, piece);
  }
  return canvas.convertToBlob();
}

/** @type {(pen: OffscreenCanvasRenderingContext2D, outline: Outline) => void} */
function trace(pen, outline) {
  const path = new Path2D(outline.kind === 'path' ? outline.d : undefined);
  if (outline.kind === 'circle') path.arc(outline.x, outline.y, outline.r, 0, 2 * Math.PI);
  pen.fill(path);
  pen.stroke(path);
}

/** @type {(pen: OffscreenCanvasRenderingContext2D, label: Label) => void} */
function write(pen, { x, y, text, index, size, italic, family }) {
  const runs = [{ text, drop: 0, font: `${italic ? 'italic ' : ''}${size}px ${family}` }, { text: index, drop: size / 4, font: `${INDEX_SIZE * size}px ${family}` }];
  const widths = runs.map((run) => Object.assign(pen, { font: run.font }).measureText(run.text).width);
  for (const method of /** @type {const} */ (['strokeText', 'fillText'])) {
    runs.forEach((run, i) => Object.assign(pen, { font: run.font })[method](run.text, x - (widths[0] + widths[1]) / 2 + i * widths[0], y + size / 3 + run.drop));
  }
}
