import type { Script } from './script.js';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Hit {
  offset: number;
  /** What goes wrong for the user, and the fix. */
  message: string;
  /** Given only where it is safe. */
  fix?: Edit;
  /** Drops the hit if other code of the run calls this function, since that caller may be careful. */
  unlessCalled?: string;
}

export type Rule = (script: Script) => Iterable<Hit>;
