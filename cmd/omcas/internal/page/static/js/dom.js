// Building and updating elements. Strings only ever become text nodes and attribute values, never markup.

/**
 * @typedef {Node | string | false | undefined | Child[]} Child
 * @typedef {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} Attributes A function is a handler.
 */

const HANDLERS = ['onclick', 'onchange', 'onkeydown', 'onpointerenter', 'onpointermove', 'onpointerleave', 'onfocus', 'onblur'];

/** @type {(children: Child) => Node[]} */
function nodes(children) {
  if (Array.isArray(children)) return children.flatMap(nodes);
  return children ? [typeof children === 'string' ? document.createTextNode(children) : children] : [];
}

/** @type {(namespace: string) => (tag: string, attributes?: Attributes, ...children: Child[]) => Element} */
const builder = (namespace) => (tag, attributes = {}, ...children) => {
  const element = document.createElementNS(namespace, tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') Reflect.set(element, name, value);
    else if (value !== undefined && (value !== false || name.startsWith('aria-'))) element.setAttribute(name, String(value));
  }
  for (const node of nodes(children)) element.append(node);
  return element;
};

export const html = builder('http://www.w3.org/1999/xhtml');
export const svg = builder('http://www.w3.org/2000/svg');
export const mathml = builder('http://www.w3.org/1998/Math/MathML');

/**
 * Makes an element's children like some new ones, but keeps the elements that are there. An answer that arrives must
 * not take away the focus, a scroll position, or a button that is being pressed.
 * @type {(parent: Node, ...children: Child[]) => void}
 */
export function update(parent, ...children) {
  const wanted = nodes(children);
  wanted.forEach((node, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.appendChild(node);
    else if (old instanceof Element && node instanceof Element && old.nodeName === node.nodeName && old.getAttribute('data-key') === node.getAttribute('data-key')) imitate(old, node);
    else if (!(old instanceof Text && old.isEqualNode(node))) old.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/** @type {(old: Element, model: Element) => void} */
function imitate(old, model) {
  for (const name of old.getAttributeNames()) {
    if (!model.hasAttribute(name) && name !== 'open') old.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (old instanceof HTMLElement) for (const name of HANDLERS) Reflect.set(old, name, Reflect.get(model, name));
  update(old, [...model.childNodes]);
}

/**
 * An element of index.html.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new TypeError(`#${id} is not an ${type.name}`);
  return element;
}

/** @type {(name: string) => Element} One of the symbols in index.html. */
export const icon = (name) => svg('svg', { class: 'icon', 'aria-hidden': true }, svg('use', { href: `#icon-${name}` }));

/** @type {(label: string, onclick: () => unknown, attributes?: Attributes) => Element} */
export const button = (label, onclick, attributes = {}) => html('button', { type: 'button', onclick, ...attributes }, label);

/** @type {(name: string, label: string, onclick: () => unknown, attributes?: Attributes) => Element} */
export const iconButton = (name, label, onclick, attributes = {}) => html('button', { type: 'button', class: 'plain', title: label, 'aria-label': label, onclick, ...attributes }, icon(name));

/** @type {(text: string, place: {from: number, to: number}) => Element} A text with the place of a mistake marked. */
export const marked = (text, { from, to }) => html('code', {}, text.slice(0, from), html('mark', {}, text.slice(from, to) || ' '), text.slice(to));

/** @type {(title: string, extension: string, content: string | Blob) => void} */
export function download(title, extension, content) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = `${title.replace(/[^\p{L}\d]+/gu, '-').replace(/^-|-$/g, '').slice(0, 60) || 'omcas'}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @type {(id: string, title: Child, body: Child, ...controls: Child[]) => HTMLDialogElement} Opens one of the dialogs in index.html. */
export function showDialog(id, title, body, ...controls) {
  const dialog = byId(id, HTMLDialogElement);
  dialog.replaceChildren(
    html('header', {}, html('h2', {}, title), controls, iconButton('close', 'Close', () => dialog.close())),
    html('div', { class: 'body', tabindex: 0 }, body));
  dialog.showModal();
  return dialog;
}

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {(message: string) => string} With a full stop, and a capital if it begins with an ordinary word. */
export const sentence = (message) => message
  .replace(/^(?:the|there|it|(?:un)?expected|unknown|division|nothing|an?(?! is | has ))\b/, (word) => word[0].toUpperCase() + word.slice(1))
  .replace(/(?<![.?])$/, '.');

/**
 * Shows a message until it is dismissed or replaced. Only a note outlasts the next edit.
 * @type {(text: string, kind?: 'error' | 'note' | 'edit', items?: string[], control?: Child) => void}
 */
export function notify(text, kind = 'error', items = [], control = undefined) {
  const notice = byId('notice', HTMLElement);
  notice.className = kind;
  notice.hidden = !text;
  update(notice, html('div', {}, text, items.length > 0 && html('ul', {}, items.map((item) => html('li', {}, item)))), control, iconButton('close', 'Dismiss', () => notify('')));
}
