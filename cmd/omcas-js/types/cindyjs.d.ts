import type { CallOptions, Calls, OM, ProveOptions, Result } from './index.js';

/** What `CindyJS({...})` returns. */
export interface Board {
  saveState(): { geometry: object[] };
}

/** States a goal, such as `perp A B C D` or `AB = 2*MN`, about the construction as it lies now. */
export function assertion(cas: Calls, board: Board, goal: string, options?: CallOptions): Promise<OM>;

/** Decides that assertion. */
export function prove(cas: Calls, board: Board, goal: string, options?: Omit<ProveOptions, 'goal'>): Promise<Result>;
