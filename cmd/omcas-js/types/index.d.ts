// The types of the package omcas, and of the client that a server offers as /omcas.js.

export type OMSymbol = { kind: 'OMS'; cd: string; name: string };

/** An object in OpenMath's JSON encoding. */
export type OM =
  | OMSymbol
  | { kind: 'OMV'; name: string }
  | { kind: 'OMI'; integer?: number; decimal?: string }
  | { kind: 'OMF'; float?: number; hexadecimal?: string }
  | { kind: 'OMSTR'; string: string }
  | { kind: 'OMB'; base64: string }
  | { kind: 'OMA'; applicant: OM; arguments: OM[] }
  | { kind: 'OMBIND'; binder: OM; variables: OM[]; object: OM }
  | { kind: 'OMATTR'; attributes: [OMSymbol, OM][]; object: OM }
  | { kind: 'OME'; error: OMSymbol; arguments: OM[] }
  | { kind: 'OMR'; href: string }
  | { kind: 'OMFOREIGN'; foreign: string };

/** What `om.from` turns into an object. */
export type Value = OM | string | number | bigint | boolean | Value[];

/** Builders and accessors. A symbol is written `'cd.name'`. */
export const om: {
  /** A string is a variable, an array a list, a whole number an integer, any other a float. */
  from(value: Value): OM;
  symbol(name: string): OMSymbol;
  string(content: string): OM;
  bytes(content: Uint8Array): OM;
  apply(name: string, ...values: Value[]): OM;
  /** An undefined value is left out. */
  attribute(object: OM, attributes: Record<string, Value | undefined>): OM;
  /** The object without its attributes. */
  strip(object: OM): OM;
  /** The value of an attribute. */
  get(object: OM, key: string): OM | undefined;
  /** The symbol that an object is, applies or binds with; or ''. */
  head(object: OM): string;
  /** The arguments of an application or an error, such as a list's items. */
  args(object: OM | undefined): OM[];
  /** The text of a string, or the name of a variable. */
  text(object: OM | undefined): string | undefined;
  /** The nearest double to an integer, a float or a fraction. */
  number(object: OM | undefined): number | undefined;
};

/** An error object that omcas answered with. */
export class OmcasError extends Error {
  constructor(object: OM);
  /** Such as `'moreerrors.limitation'`. */
  symbol: string;
  object: OM;
}

export interface CallOptions {
  /** Cancels the work. */
  signal?: AbortSignal;
  /** In milliseconds. */
  timeout?: number;
}

export interface ReadOptions extends CallOptions {
  /** What messages call the text. */
  name?: string;
  /** The goal of a drawing, as `omcas prove --show` takes it. */
  goal?: string;
}

export interface ProveOptions extends CallOptions {
  goal?: string;
  method?: string;
  /** Decide over the real numbers. */
  real?: boolean;
  explain?: boolean;
  /** Also look for a proof in steps. */
  steps?: boolean;
  /** Gets the result of the quick test, if that comes first. */
  onProvisional?: (result: Result) => void;
}

/** An end of an interval. That of an angle is in degrees. */
export interface End {
  exact: string;
  decimal: number;
  attained: boolean;
}

export interface Step {
  fact: string;
  words: string;
  rule: string;
  /** Earlier steps, counted from 1. */
  from: number[];
  points: string[];
  /** The fact as a statement. */
  object: OM;
}

/** The fields that `omcas prove --json` prints, and the whole answer. */
export interface Result {
  /** `true`, `true_on_parts`, `false`, `contradictory` or `undecided`. */
  verdict: string;
  /** `certified` or `probable`. */
  evidence?: string;
  conditions: string[];
  name?: string;
  method?: string;
  reason?: string;
  certificate?: string;
  errorBound?: number;
  onFigure?: boolean;
  /** The answer to `find`. An end is null if there is no bound. */
  values?: { low: End | null; high: End | null }[];
  /** The clauses that add the points which the steps need. */
  auxiliary?: string[];
  steps?: Step[];
  object: OM;
}

export type State = 'connecting' | 'open' | 'reconnecting' | 'refused' | 'closed';

export interface Calls {
  readonly state: State;
  /** Why the connection has ended, if it has. */
  readonly error: Error | undefined;
  /** Evaluates an object, or a text that holds one in any encoding. */
  evaluate(object: OM | string, options?: CallOptions): Promise<OM>;
  /** Reads the statements of any file that `omcas prove` reads. One with a mistake is an error object. */
  read(content: string | Blob, options?: ReadOptions): Promise<OM[]>;
  /** Decides an assertion, or the one statement in a text that `read` takes. */
  prove(assertion: OM | string, options?: ProveOptions): Promise<Result>;
  /** Tries again now, after `refused` with another token, or after `close`. */
  reconnect(token?: string): void;
  /** Ends the connection, and rejects the calls that have no answer yet. */
  close(): void;
}

export interface Events {
  state: Event;
  message: Event & { detail: { sent: boolean; text: string } };
}

type Listening = Parameters<EventTarget['addEventListener']>;

export interface Connection extends Calls, EventTarget {
  addEventListener<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void, options?: Listening[2]): void;
  addEventListener(...args: Listening): void;
}

export interface ConnectOptions {
  /** That of the WebSocket, such as `ws://127.0.0.1:8080/ws`. The default is beside the module. */
  url?: string | URL;
  token?: string;
}

/** Opens a connection to a server. Calls may be made at once: they wait until it is open. */
export function connect(options?: ConnectOptions): Connection;

export interface EmbeddedOptions {
  /** The time limit of a call that sets none, in milliseconds. The default is a minute. */
  timeout?: number;
  /** The memory limit of a call, in bytes. The default is 1 GiB. */
  memory?: number;
  /** Where `omcas.wasm` is, if not beside the module. It may be gzipped. */
  wasm?: string | URL;
  /** In a browser: starts `omcas-worker.js` as a module, if that is not beside this one or needs a Trusted Types policy. */
  worker?: () => { postMessage(message: unknown): void; terminate(): void };
}

/** Starts omcas in workers, with no server. */
export function embedded(options?: EmbeddedOptions): Promise<Connection>;
