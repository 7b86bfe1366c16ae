// The dialog that gives a drawing away: as a link, a picture or a LaTeX document.
import { toDocument } from './document.js';
import { button, download, html, messageOf, sentence, showDialog, update } from '../dom.js';
import { toLaTeX } from './latex.js';
import { linkTo } from './link.js';
import { overlayOf } from '../panel/overlay.js';
import { sceneOf, toPNG, toSVG } from './scene.js';

/** @import { Child } from '../dom.js' */
/** @import { Board } from '../panel/panel.js' */

/** @type {(board: Board) => string} Its figure has the auxiliary points of the whole proof, and no step is lit. */
function documentOf(board) {
  const { store: { drawing, shown }, inquiries, stage } = board;
  const { job } = inquiries.deducer.search ?? {};
  const deduction = job?.state === 'done' ? job.value : undefined;
  const auxiliary = deduction?.steps.at(-1)?.auxiliary ?? [];
  const scene = sceneOf(drawing, stage.port, { ...overlayOf(board, true), auxiliary });
  return toLaTeX(scene, drawing, shown, shown && inquiries.proofOf(shown)?.job.value, deduction);
}

/** @type {(link: string, say: (text: string) => void) => Child} */
function linkRow(link, say) {
  const field = html('input', { id: 'link', readonly: '', value: link, 'aria-label': 'The link', onfocus: ({ target }) => target.select() });
  const copy = async () => {
    if (field instanceof HTMLInputElement) field.focus();
    // Only a secure page has `navigator.clipboard`.
    const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false) || document.execCommand('copy');
    say(copied ? 'Copied.' : 'The browser did not allow that. Copy the selected link yourself.');
  };
  return html('div', { class: 'field' }, field, button('Copy', copy, { class: 'primary' }));
}

/** @type {(board: Board) => Promise<void>} */
export async function showShare(board) {
  const { store: { drawing, shown, view }, stage } = board;
  const name = drawing.title || 'drawing';
  const status = html('p', { role: 'status' });
  const say = (/** @type {string} */ text) => update(status, text);
  const scene = () => sceneOf(drawing, stage.port, overlayOf(board));
  /** @type {(label: string, use: string, extension: string, make: () => string | Promise<Blob>) => Child} */
  const format = (label, use, extension, make) => html('button', {
    type: 'button',
    onclick: () => new Promise((resolve) => resolve(make())).then((content) => download(name, extension, content), (error) => say(sentence(messageOf(error)))),
  }, html('strong', {}, label), html('span', { class: 'muted' }, use));
  const local = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  showDialog('share', 'Share', [
    html('h3', {}, 'Link'),
    html('p', { class: 'muted' }, 'The whole drawing is in the link, with its claims. Nothing is stored elsewhere.', local && ' This address works only on your own computer.'),
    await linkTo(toDocument(drawing, shown, view)).then((link) => linkRow(link, say), (error) => html('p', { role: 'alert' }, messageOf(error))),
    status,
    html('h3', {}, 'Export'),
    html('div', { class: 'formats' },
      format('SVG', 'The figure, sharp at any size', 'svg', () => toSVG(scene(), name)),
      format('PNG', 'The figure, for slides and documents', 'png', () => toPNG(scene())),
      format('LaTeX', 'The figure in TikZ, with the claim and its proof', 'tex', () => documentOf(board))),
  ]);
}
