// The second tab: statements and expressions as text.
import { om, OmcasError } from '../../omcas.js';
import { isDrawing, isMistake } from '../files/document.js';
import { button, byId, download, html, update } from '../dom.js';
import { Job, runInTurn } from '../answers/job.js';
import { formula } from '../notation/mathml.js';
import { recall, remember } from '../files/storage.js';
import { valuesInDetail } from './values.js';
import { inPlaceOfBody } from '../geometry/terms.js';
import { progress, proofActions, reasons, summary, verdictLine } from './verdict.js';

/** @import { Connection, OM, Result } from '../../omcas.js' */
/** @import { Child } from '../dom.js' */
/** @typedef {{object: OM, proof?: Job<Result>, value?: Job<OM>, mistake?: string}} Entry One of the last three is set. */

const EXAMPLES = {
  Theorem: `# The diagonals of a parallelogram bisect each other.
theorem parallelogram
parameters a, b, c
given y*(a + b) = c*x
given y*(b - a) = c*(x - a)
show 2*y = c

# The medians meet, but not halfway along.
theorem halfway
given mid D B C
given mid E C A
given intersect G A D B E
show mid G A D
`,
  Construction: `orthocentre reflected in a side
A B C = triangle A B C; H = orthocenter H A B C; K = reflect K H A B ? cyclic A B C K
`,
  Formula: `Euler's inequality
A B C = triangle; let R = circumradius(A,B,C); let r = inradius(A,B,C) ? R >= 2r

the medians divide each other
A B C = triangle; M = midpoint B C; N = midpoint C A; G = on_line A M, on_line B N ? find AG/GM
`,
  OpenMath: `<OMOBJ xmlns="http://www.openmath.org/OpenMath">
  <OMA><OMS cd="poly" name="factor"/>
    <OMA><OMS cd="arith1" name="minus"/>
      <OMA><OMS cd="arith1" name="power"/><OMV name="x"/><OMI>6</OMI></OMA>
      <OMI>1</OMI>
    </OMA>
  </OMA>
</OMOBJ>
`,
  Popcorn: 'extended_in([x, y], [x + y, x - y^2], [y^3 + y^2], 1)\n',
};

const AT_ONCE = 2;
const MESSAGES_KEPT = 100;
const LONGEST_MESSAGE = 20_000;

/** @type {(o: OM) => boolean} */
const isAssertion = (o) => om.head(o) === 'plangeo1.assertion' || om.head(o) === 'quant1.forall' || om.head(o) === 'logic1.implies';

/** @type {(object: OM) => Child} */
const valueOf = (object) => [
  html('p', { class: 'equation' }, '= ', formula(object)),
  html('div', { class: 'actions' }, button('Download', () => download('value', 'json', JSON.stringify({ kind: 'OMOBJ', openmath: '2.0', object })))),
];

export class TextTab {
  #server;
  #draw;
  #source = byId('source', HTMLTextAreaElement);
  #showMessages = byId('show-messages', HTMLInputElement);
  /** @type {Job<Entry[]> | undefined} */
  #reading;
  /** @type {{sent: boolean, text: string}[]} */
  #messages = [];
  #frame = 0;

  /**
   * @param {Connection} server
   * @param {(statement: OM) => unknown} draw Shows a construction in the first tab.
   */
  constructor(server, draw) {
    this.#server = server;
    this.#draw = draw;
    this.#source.value = recall('text') ?? EXAMPLES.Theorem;
    this.#source.addEventListener('input', () => remember('text', this.#source.value));
    this.#source.addEventListener('keydown', (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && this.run());
    this.#showMessages.addEventListener('change', this.#changed);
    byId('run', HTMLElement).addEventListener('click', () => this.run());
    update(byId('examples', HTMLElement), Object.entries(EXAMPLES).map(([name, text]) => button(name, () => this.run(text))));
    server.addEventListener('message', (event) => {
      if (event instanceof CustomEvent && !byId('text', HTMLElement).hidden) this.#log(event.detail);
    });
    this.#render();
  }

  /** @param {string} [replacement] */
  run(replacement) {
    if (replacement !== undefined) this.#replaceText(replacement);
    const text = this.#source.value;
    this.#stop();
    this.#messages = [];
    this.#reading = new Job((signal) => this.#read(text, signal), this.#changed);
    void this.#reading.start();
    this.#render();
  }

  /** @param {string} text */
  #replaceText(text) {
    // Only an edit made this way can be undone in the field.
    if (matchMedia('(pointer: fine)').matches && text.length < 5000) {
      this.#source.focus();
      this.#source.select();
      document.execCommand('insertText', false, text);
    }
    if (this.#source.value !== text) this.#source.value = text;
    remember('text', text);
  }

  get #jobs() {
    return (this.#reading?.value ?? []).flatMap((entry) => /** @type {Job<unknown> | undefined} */ (entry.proof ?? entry.value) ?? []);
  }

  #stop() {
    for (const job of [this.#reading, ...this.#jobs]) job?.stop();
  }

  /** @type {(text: string, signal: AbortSignal) => Promise<Entry[]>} */
  async #read(text, signal) {
    let objects = await this.#server.read(text, { signal });
    if (objects.length === 1 && isMistake(objects[0])) {
      // A construction with no goal can still be drawn.
      const [bare] = await this.#server.read(text, { signal, goal: 'true' }).catch(() => []);
      if (bare && isDrawing(bare) && /has no goal/.test(new OmcasError(objects[0]).message)) objects = [inPlaceOfBody(bare, om.args(bare)[0])];
    }
    if (objects.length === 1 && isMistake(objects[0])) {
      // An expression such as factor(x^2-1) is no statement, but it has a value, or a mistake of its own.
      const reading = this.#server.evaluate(om.apply('reader1.objects', om.string(text)), { signal }).then(om.args);
      objects = await (/^\s*[\w.]*[-+*/^([$]/.test(text) ? reading : reading.catch(() => objects));
    }
    const options = { explain: true, real: byId('real', HTMLInputElement).checked || undefined };
    return objects.map((object) => {
      if (isMistake(object)) return { object, mistake: new OmcasError(object).message };
      if (isDrawing(object) && !isAssertion(object)) return { object, mistake: 'This is a drawing without a claim. Draw it to pose one.' };
      if (!isAssertion(object) && !om.get(object, 'prover1.parameters')) {
        return { object, value: new Job((stop) => this.#server.evaluate(om.strip(object), { signal: stop }), this.#changed) };
      }
      return { object, proof: new Job((stop, onProvisional) => this.#server.prove(object, { ...options, signal: stop, onProvisional }), this.#changed) };
    });
  }

  /** @param {{sent: boolean, text: string}} message */
  #log({ sent, text }) {
    const shown = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)} … (${text.length} characters)` : text;
    this.#messages = [...this.#messages.slice(1 - MESSAGES_KEPT), { sent, text: shown }];
  }

  #changed = () => {
    runInTurn(this.#jobs, AT_ONCE);
    if (this.#frame === 0) this.#frame = requestAnimationFrame(() => this.#render());
  };

  #render() {
    this.#frame = 0;
    const entries = this.#reading?.value ?? [];
    const left = this.#jobs.filter((job) => job.busy).length;
    const stopAll = () => {
      this.#stop();
      this.#changed();
    };
    update(byId('results', HTMLElement),
      html('div', {},
        this.#reading ? progress(this.#reading, 'Reading…', this.#changed) : html('p', { class: 'muted' }, 'Press Run, and the results appear here.'),
        left > 1 && html('div', { class: 'progress' }, html('span', {}, `${entries.length - left} of ${entries.length} done`), button('Stop all', stopAll))),
      entries.map((entry) => this.#card(entry)));
    const log = byId('messages', HTMLElement);
    log.hidden = !this.#showMessages.checked;
    update(log, !log.hidden && this.#messages.map(({ sent, text }) => html('li', { class: sent ? 'sent' : 'received' },
      html('h4', {}, sent ? 'Sent' : 'Received'), html('pre', { tabindex: 0 }, text))));
  }

  /** @type {(entry: Entry) => Child} */
  #card({ object, proof, value, mistake }) {
    const given = om.text(om.get(object, 'prover1.name')) ?? 'text';
    const name = given.replace(/^text(?=$|\.\d)\.?/, 'Statement ').trim(); // the reader's name for a text that has none
    const draw = isDrawing(object) && button('Draw it', () => this.#draw(om.attribute(object, { 'prover1.name': om.string(name === given ? name : '') })));
    const tone = mistake ? 'fails' : summary(proof?.value).tone;
    return html('article', { class: `card ${tone}`, 'data-state': (proof ?? value)?.state ?? 'failed' },
      html('header', {}, html('h3', {}, value ? formula(object) : name)),
      mistake && [html('p', { role: 'alert' }, mistake), draw],
      value && [value.value && valueOf(value.value), progress(value, 'Evaluating…', this.#changed)],
      proof && [
        verdictLine(proof),
        progress(proof, proof.value ? 'Certifying…' : 'Testing…', this.#changed),
        proof.value && [valuesInDetail(proof.value), reasons(proof.value)],
        proofActions(proof, name, draw),
      ]);
  }
}
