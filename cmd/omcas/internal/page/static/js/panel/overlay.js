// What the panel has drawn over the figure.
import { om } from '../../omcas.js';
import { thesisOf } from '../drawing/relations.js';
import { stepOverlay } from './steps.js';
import { args } from '../geometry/terms.js';
import { summary } from './verdict.js';

/** @import { Board } from './panel.js' */
/** @import { Overlay } from '../figure/render.js' */

/** @type {(board: Board, plain?: boolean) => Overlay} A plain one has only the curves and the claim. A lit step replaces the claim. */
export function overlayOf(board, plain = false) {
  const { store: { shown, spotlight, drawing }, inquiries } = board;
  const result = shown && inquiries.proofOf(shown)?.job.value;
  const conditions = plain ? [] : args(result && om.get(result.object, 'prover1.nondegenerate'));
  const parts = drawing.traces.flatMap((trace) => inquiries.curveOf(trace).parts.map((part) => ({ ...part, tone: trace.thesis ? 'exploration' : 'locus' })));
  return {
    statements: [
      ...conditions.map((statement) => ({ statement, tone: 'condition' })),
      ...(shown ? [{ statement: thesisOf(shown), tone: summary(result).tone, values: !plain }] : []),
      ...(spotlight && !plain ? [{ statement: spotlight, tone: 'spotlight' }] : []),
    ],
    curves: parts.flatMap(({ pieces, partial, tone }) => pieces.map((polynomial) => ({ polynomial, tone: partial ? `${tone} partial` : tone }))),
    places: parts,
    ...(!plain && !spotlight && stepOverlay(board)),
  };
}
