// Text and formulas for LaTeX. Whatever a name or a title holds stays text, and pdflatex gets through it.

/** @import { Child } from '../dom.js' */

const SPECIAL = new Map(Object.entries({
  '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}',
  '[': '{[}', ']': '{]}', '‘': '`', '’': "'", '“': '``', '”': "''", '–': '--', '—': '---', '…': '\\dots{}',
  ...Object.fromEntries([...'{}$&#%_'].map((c) => [c, `\\${c}`])),
}));

const GREEK = 'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega '
  + 'ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';
const SIGNS = '∠angle △triangle ∥parallel ⊥perp ∼sim ≅cong ·cdot ×times √surd ≤leq ≥geq ≠neq ≈approx ∞infty ∧wedge';
const MATHEMATICAL = new Map([
  ...`${GREEK} ${SIGNS}`.split(' ').map((entry) => /** @type {[string, string]} */ ([entry[0], `\\${entry.slice(1)}`])),
  ...Object.entries({ '°': '{}^\\circ', '²': '{}^2', '³': '{}^3', '−': '-', '′': "{}'", 'ʼ': "{}'" }),
]);

/** The letters that the T1 encoding has. */
const LATIN = /[ -~À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]/;

/** @type {(words: string) => string} A character that LaTeX's fonts lack goes through \lacking, which the preamble defines. */
export function text(words) {
  return Array.from(words.normalize().replace(/[\s\p{Cc}]+/gu, ' '), (c) => {
    if (MATHEMATICAL.has(c)) return `$${MATHEMATICAL.get(c)}$`;
    return SPECIAL.get(c) ?? (LATIN.test(c) ? c : `\\lacking{${c}}{${c.codePointAt(0)?.toString(16).toUpperCase()}}`);
  }).join('');
}

/** @type {(token: string) => string} For math mode. */
const symbol = (token) => MATHEMATICAL.get(token) ?? (/^([A-Za-z+=<>()[\]|,]|[\d.]*)$/.test(token) ? token : `\\mbox{${text(token)}}`);

/** @type {(element: Element) => string} */
function math(element) {
  const parts = [...element.children].map(math);
  switch (element.tagName) {
    case 'mi': case 'mn': case 'mo': case 'mtext': return symbol(element.textContent ?? '');
    case 'mfrac': return `\\frac{${parts[0]}}{${parts[1]}}`;
    case 'msqrt': return `\\sqrt{${parts.join(' ')}}`;
    case 'mroot': return `\\sqrt[${parts[1]}]{${parts[0]}}`;
    case 'msup': return `{${parts[0]}}^{${parts[1]}}`;
    case 'msub': return `{${parts[0]}}_{${parts[1]}}`;
  }
  const fenced = element.firstElementChild?.textContent === '(' && element.lastElementChild?.textContent === ')' && element.querySelector('mfrac');
  return fenced ? `\\left${parts.slice(0, -1).join(' ')} \\right)` : parts.join(' ');
}

/** @type {(content: Child) => string} What the page shows as text and MathML. */
export function typeset(content) {
  if (Array.isArray(content)) return content.map(typeset).join('').replace(/(?<!\\)\$\$/g, ' ');
  if (content instanceof Element) return content.tagName === 'math' ? `$${math(content)}$` : typeset([...content.childNodes]);
  return content ? text(typeof content === 'string' ? content : content.textContent ?? '') : '';
}
