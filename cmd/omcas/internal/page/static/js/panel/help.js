// The help dialog.
import { COMMANDS } from '../input/commands.js';
import { button, byId, html, showDialog } from '../dom.js';
import { toolIcon } from '../tools/icons.js';
import { TOOLS } from '../tools/tools.js';

/** @import { Child } from '../dom.js' */

const FIRST_STEPS = [
  ['Draw', ' a figure with the tools, or take one from the gallery. Blue points can be dragged, and the rest follows.'],
  ['Select', ' some points, lines, circles or measures and choose a claim about them, or type a claim in the box.'],
  ['Read', ' the verdict. omcas proves a claim for every such figure, and not just for yours, or shows one where it fails.'],
];

const VERDICTS = [
  ['certified', 'There is an exact proof or counterexample, and a separate checker has verified it.'],
  ['probable', 'A random test says so. The search for a proof goes on, or was stopped.'],
  ['Provided that', 'The conditions leave out degenerate figures, such as a flat triangle. Point at one to see it.'],
  ['Proof in steps', 'Point at a step or choose it: the figure shows its fact, and those that it uses.'],
  ['A segment', 'In a claim and in an intersection it stands for its whole line.'],
];

const FORMULAS = [
  ['AB + BC > AC', 'Lengths, with + - * / ^, sqrt and abs. The relations are =, !=, <, <=, > and >=.'],
  ['∠ABC + ∠BCA + ∠CAB = 180°', 'Angles, from 0° to 180°. Without those keys, type angle(A,B,C) and 180deg.'],
  ['area(A,B,C) = AB*AC*sin(∠BAC)/2', 'Also perimeter, circumradius and inradius; cos, tan and cot'],
  ['(AB + AC)/BC = ?', 'The exact value, or all the values that it can take. Or begin with find.'],
  ['AB ⊥ AC', 'Or perp A B A C. Likewise ∥ or para, coll, cyclic, cong, midp, simtri and contri.'],
  ['let s = perimeter(A,B,C)/2', 'Names a quantity, for the formulas that follow'],
  ['given AB = AC; ∠ABC = ∠ACB', 'A claim about those figures only. A given with no claim holds for all claims.'],
  ['given acute(A,B,C); find ∠BAC', 'Statements of order: acute, convex, inside(P,A,B,C) and between(P,A,B)'],
];

const KEYS = [
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo, redo'],
  ['Delete', 'Delete the selection, and what depends on it'],
  ['Esc', 'Clear the selection, go back to Select, or leave a proof’s steps'],
  ['+, −, F', 'Zoom in, zoom out, fit the figure'],
  ['Tab, arrows, Enter in the figure', 'Go from object to object, move it or the crosshair, and click'],
  ['Shift+Enter in the figure', 'Go to the claims that fit the selection'],
  ['Shift+arrows, Alt+arrows', 'Move by a small step, move the label'],
  [':', 'Go to the input line. There, Tab completes a command, and ↑ brings back the last one.'],
  [':', 'Go to the input line'],
  ['/', 'Go to the box for claims. There, ↑ brings back the last one.'],
  ['↑, ↓ in a proof', 'The step before, the step after'],
  ['?', 'This help'],
];

/** @type {(rows: Child[][]) => Child} */
const table = (rows) => html('dl', {}, rows.map(([name, meaning]) => [html('dt', {}, name), html('dd', {}, meaning)]));

export const firstSteps = () => html('ol', { class: 'welcome' }, FIRST_STEPS.map(([verb, rest]) => html('li', {}, html('strong', {}, verb), rest)));

/** @type {(tryFormula: (text: string) => void, topic?: string) => void} */
export function showHelp(tryFormula, topic) {
  const example = (/** @type {string} */ text) => button(text, () => {
    byId('help', HTMLDialogElement).close();
    tryFormula(text);
  }, { class: 'plain link', title: 'Put this in the box' });
  const sections = Object.entries({
    'First steps': [firstSteps(), table(VERDICTS)],
    Formulas: [html('p', {}, 'The box above the claims takes these. Choose one to try it.'), table(FORMULAS.map(([text, meaning]) => [html('code', {}, example(text)), meaning]))],
    Tools: table(Object.entries(TOOLS).map(([name, { label, key, hints }]) => [[toolIcon(name), label, key && html('kbd', {}, key.toUpperCase())], `${hints.join('. ')}.`])),
    'Input line': [
      html('p', {}, 'The line under the figure draws what you type, like ', html('code', {}, 'M = Midpoint(A, B)'), '. The name may be left out.'),
      html('ul', { class: 'commands' }, COMMANDS.flatMap(({ usage }) => usage.split(/(?<=\)) or /)).map((form) => html('li', {}, html('code', {}, form)))),
    ],
    Keys: table(KEYS),
  }).map(([name, content]) => ({ name, element: html('section', {}, html('h3', {}, name), content) }));
  showDialog('help', 'Help', sections.map(({ element }) => element),
    html('nav', {}, sections.map(({ name, element }) => button(name, () => element.scrollIntoView(), { class: 'plain link' }))));
  sections.find(({ name }) => name === topic)?.element.scrollIntoView();
}
