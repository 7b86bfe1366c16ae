// A LaTeX document with the figure in TikZ, the claim that is shown, and its proof.
import { definitionOfQuantity, inNotation, statementsGiven } from '../notation/notation.js';
import { thesisOf } from '../drawing/relations.js';
import { hex } from './scene.js';
import { op } from '../geometry/terms.js';
import { text, typeset } from '../notation/tex.js';
import { summary } from '../panel/verdict.js';

/** @import { OM, Result } from '../../omcas.js' */
/** @import { Deduction } from '../answers/deduction.js' */
/** @import { Drawing } from '../drawing/drawing.js' */
/** @import { Label, Outline, Paint, Piece, Scene } from './scene.js' */

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=25mm]{geometry}
\usepackage{amssymb,tikz}
% A character that these fonts lack is printed as its code. With fonts that have it, make this {#1}.
\newcommand{\lacking}[2]{[U+#2]}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\pagestyle{empty}
\begin{document}`;

/** The most points that the picture takes across, and down. */
const [WIDTH, HEIGHT] = [400, 300];

/** @type {(scene: Scene, drawing: Drawing, claim?: OM, result?: Result, deduction?: Deduction) => string} */
export function toLaTeX(scene, drawing, claim, result, deduction) {
  return `${[
    PREAMBLE,
    drawing.title && `\\section*{${text(drawing.title)}}`,
    `\\begin{center}\n${toTikZ(scene)}\n\\end{center}`,
    ...(claim ? [statement(drawing, claim, result), proof(result, deduction)] : []),
    '\\end{document}',
  ].filter(Boolean).join('\n\n')}\n`;
}

/** @type {(drawing: Drawing, claim: OM, result?: Result) => string} */
function statement(drawing, claim, result) {
  const asks = op(thesisOf(claim)) === 'find';
  const sentence = (/** @type {string} */ start, /** @type {string[]} */ parts) => (parts.length > 0 ? [`${start} ${parts.join('; ')}.`] : []);
  return [
    ...sentence('Let', drawing.quantities.map((_, i) => typeset(definitionOfQuantity(drawing, i)))),
    ...sentence('Given:', statementsGiven(drawing, claim).map((t) => typeset(inNotation(drawing, t)))),
    `\\textbf{${asks ? 'Question' : 'Claim'}.} ${typeset(inNotation(drawing, thesisOf(claim)))}`,
    `\\textbf{${asks ? 'Answer' : 'Verdict'}.} ${typeset([summary(result).headline])}${result?.evidence ? ` (${text(result.evidence)})` : ''}.`,
    ...sentence('Provided that', result?.conditions.map(text) ?? []),
  ].join('\n\n');
}

/** @type {(result?: Result, deduction?: Deduction) => string} */
function proof(result, deduction) {
  if (deduction?.latex) return `\\textbf{Proof.} ${deduction.latex}`;
  return result?.verdict === 'true' && result.certificate ? 'There is no proof in steps here. The proof is a certificate, which omcas has checked.' : '';
}

/** @type {(scene: Scene) => string} */
function toTikZ(scene) {
  const unit = Math.min(WIDTH / scene.width, HEIGHT / scene.height);
  const colours = new Set(scene.pieces.flatMap(({ fill, stroke }) => [fill, stroke].flatMap((paint) => (paint ? [hex(paint).slice(1)] : []))));
  return [
    ...[...colours].map((digits) => `\\definecolor{c${digits}}{HTML}{${digits.toUpperCase()}}`),
    `\\begin{tikzpicture}[x=${unit.toFixed(4)}pt, y=-${unit.toFixed(4)}pt, line cap=round, line join=round]`,
    `\\clip (0,0) rectangle (${scene.width},${scene.height});`,
    ...scene.pieces.map((piece) => (piece.kind === 'text' ? node(piece) : path(piece, scene, unit))).filter(Boolean),
    '\\end{tikzpicture}',
  ].join('\n');
}

/** @type {(key: string, paint: Paint | undefined) => string[]} */
const painted = (key, paint) => (paint ? [`${key}=c${hex(paint).slice(1)}`, ...(paint.opacity < 1 ? [`${key} opacity=${paint.opacity}`] : [])] : []);

/** @type {(label: Label & Piece) => string} */
function node({ x, y, text: words, index, italic, fill }) {
  const name = italic && /^[A-Za-z]$/.test(words) ? `$${words}$` : `{${italic ? '\\itshape' : '\\footnotesize'} ${text(words)}}`;
  return `\\node[${painted('text', fill).join(', ')}] at (${x},${y}) {${name}${index && `\\textsubscript{${text(index)}}`}};`;
}

/** @type {(piece: Outline & Piece, scene: Scene, unit: number) => string} */
function path(piece, scene, unit) {
  const points = (/** @type {number} */ pixels) => `${(pixels * unit).toFixed(2)}pt`;
  const dashes = piece.dashes.length > 0 ? [`dash pattern=${piece.dashes.map((x, i) => `${i % 2 ? 'off' : 'on'} ${points(x)}`).join(' ')}`] : [];
  const options = [...painted('fill', piece.fill), ...painted('draw', piece.stroke), ...(piece.stroke ? [`line width=${points(piece.width)}`, ...dashes] : [])];
  const course = piece.kind === 'circle' ? circle(piece, scene) : polyline(piece.d, scene);
  return course && `\\path[${options.join(', ')}] ${course};`;
}

/** TeX's numbers end at 16384, and sums of them must too. */
const FARTHEST = 4000;

/** @type {(d: string, scene: Scene) => string} An end that is too far away for TeX is pulled in towards the picture. */
function polyline(d, { width, height }) {
  return [...d.matchAll(/([MLZ])(?:(-?[\d.e+]+) (-?[\d.e+]+))?/g)].map(([, move, x, y], i) => {
    const [dx, dy] = [Number(x) - width / 2, Number(y) - height / 2];
    const near = Math.min(1, FARTHEST / Math.hypot(dx, dy));
    return `${i % 8 === 7 ? '\n  ' : ''}${move === 'M' ? '' : '-- '}${move === 'Z' ? 'cycle' : `(${(width / 2 + near * dx).toFixed(1)},${(height / 2 + near * dy).toFixed(1)})`}`;
  }).join(' ');
}

/** @type {(c: {x: number, y: number, r: number}, scene: Scene) => string} Of a huge circle, only the arc that can show. */
function circle({ x, y, r }, scene) {
  const [dx, dy, reach] = [scene.width / 2 - x, scene.height / 2 - y, Math.hypot(scene.width, scene.height) / 2];
  if (Math.abs(Math.hypot(dx, dy) - r) > reach + 20) return '';
  if (Math.hypot(dx, dy) + r < FARTHEST) return `(${x},${y}) circle (${r})`;
  const angles = Array.from({ length: 41 }, (_, i) => Math.atan2(dy, dx) + ((i - 20) / 20) * Math.min(Math.PI, (2 * reach) / r));
  return polyline(`M${angles.map((angle) => `${(x + r * Math.cos(angle)).toFixed(1)} ${(y + r * Math.sin(angle)).toFixed(1)}`).join('L')}`, scene);
}
