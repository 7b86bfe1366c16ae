import type { CallOptions, Calls, OM, ProveOptions, Result } from './index.js';

/** What `JXG.JSXGraph.initBoard` returns. */
export interface Board {
  objects: object;
}

/**
 * States a goal about the construction as it lies now. The goal is a text about points, such as `perp A B C D` or
 * `AB = 2*MN`, or an OpenMath statement whose variables are the names of any elements.
 */
export function assertion(cas: Calls, board: Board, goal: string | OM, options?: CallOptions): Promise<OM>;

/** Decides that assertion. */
export function prove(cas: Calls, board: Board, goal: string | OM, options?: Omit<ProveOptions, 'goal'>): Promise<Result>;
