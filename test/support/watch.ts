import { expect, onTestFinished, vi } from 'vitest';
import { run } from './run.js';
import { ENGINES, isWindows } from './tools.js';

const WAITING = 'Watching for changes. Ctrl+C stops.';

/** `build.ps1 -Watch`, in a process group of its own. */
export function watch(cwd, args = [], env = {}) {
  const running = run(ENGINES['7.6'], ['-NoProfile', '-File', 'build.ps1', '-Watch', ...args], {
    cwd,
    env,
    detached: !isWindows,
  });
  const signalAll = (signal) => process.kill(-running.pid, signal);
  const isAlive = () => {
    try {
      return signalAll(0);
    } catch {
      return false;
    }
  };
  onTestFinished(async () => {
    if (isWindows) await run('taskkill', ['/t', '/f', '/pid', `${running.pid}`]);
    else if (isAlive()) signalAll('SIGKILL');
    await running;
  });

  let unread = '';
  running.all.on('data', (data) => {
    unread += data;
  });
  return {
    running,
    signalAll,
    isAlive,
    /** Waits for the end of the next run, and gives what started it and what it came to. */
    async next() {
      await vi.waitFor(() => expect(unread).toContain(WAITING), 180_000);
      const text = unread.slice(0, unread.indexOf(WAITING));
      unread = unread.slice(text.length + WAITING.length);
      const [, passed, failed] = /Tests Passed: (\d+), Failed: (\d+)/.exec(text)?.map(Number) ?? [];
      return { changed: /Changed: (.*)/.exec(text)?.[1], passed, failed, text };
    },
  };
}
