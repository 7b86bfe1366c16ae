// What the client needs of the thing that carries its messages: a WebSocket, or a pool of workers. Users do not see this.

export interface Transport {
  open(listener: Listener, token: string): void;
  send(text: string, call: { id: string; timeout?: number }): void;
  /** The text is the instruction to terminate the call. */
  cancel(text: string, id: string): void;
  /** The listener hears no more. */
  close(): void;
}

export interface Listener {
  /** Every unanswered call is then sent. */
  opened(): void;
  received(text: string): void;
  /** The transport will try again. */
  lost(): void;
  ended(state: 'closed' | 'refused', error: Error): void;
}
