import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { expect, onTestFinished, vi } from 'vitest';
import { ENV } from './run.js';

export const KEYS = { enter: '\r', down: '\x1b[B', up: '\x1b[A', ctrlC: '\x03', ctrlD: '\x04', clear: '\x15' };

/** Node, running in a real pseudo-terminal. */
export function terminal(args, cwd, env = {}) {
  const child = spawn(process.execPath, args, { cwd, cols: 120, rows: 50, env: { ...ENV, TERM: 'xterm', ...env } });
  let raw = '';
  let seen = 0;
  let hasExited = false;
  child.onData((data) => {
    raw += data;
  });
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => resolve(exitCode))).finally(() => {
    hasExited = true;
  });
  onTestFinished(() => hasExited || child.kill());
  const screen = () => stripVTControlCharacters(raw);
  return {
    exited,
    screen,
    raw: () => raw,
    /** Waits for new text, then types. */
    async answer(text, keys) {
      await vi.waitFor(() => expect(screen().slice(seen)).toContain(text), 60_000);
      seen = screen().length;
      child.write(keys);
    },
  };
}
