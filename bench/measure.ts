import { execFileSync } from 'node:child_process';

/** Runs a program, and gives what it printed. A failure throws, so that a broken run is never timed. */
export function output(file: string, args: string[], cwd: string): string {
  return execFileSync(file, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe'],
  }).trimEnd();
}

export function milliseconds(file: string, args: string[], cwd: string): number {
  const start = performance.now();
  output(file, args, cwd);
  return performance.now() - start;
}

function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** Prints a table row with the ratio of two medians. The two take turns, so a busy moment costs both alike. */
export function compare(
  label: string,
  unit: string,
  runs: number,
  subject: () => number,
  baseline: () => number,
): void {
  // A measure that runs once is too long for a warm-up to matter.
  const warmUps = runs > 1 ? 1 : 0;
  const turns = Array.from({ length: warmUps + runs }, () => ({ ours: subject(), theirs: baseline() }));
  printRow(label, unit, turns.slice(warmUps));
}

export function printRow(label: string, unit: string, samples: { ours: number; theirs: number }[]): void {
  const ours = median(samples.map((sample) => sample.ours));
  const theirs = median(samples.map((sample) => sample.theirs));
  console.log(`| ${label} | ${(ours / theirs).toFixed(2)} | ${ours.toFixed(0)} / ${theirs.toFixed(0)} ${unit} |`);
}
