import { Command, CommanderError } from 'commander';
import { Cancelled, Failure, messageOf, Refusal } from '../errors.js';
import type { Result } from '../types.js';
import { refuseSwallowedValues, swallowedFlags, swallowedForceHint } from './npm-flags.js';
import { defineProgram } from './program.js';
import { printProblem, printSections } from './report.js';

function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

function asFailure(error: unknown, signal: AbortSignal): Failure {
  // Ctrl+C also ends a running git, which would otherwise be reported as the cause.
  if (signal.aborted) return new Cancelled();
  if (error instanceof Failure) return error;
  if (error instanceof CommanderError) {
    return new Refusal(`${error.message.replace(/^error: /, '').replace('\n', ' ')} See --help.`);
  }
  if (error instanceof Error && 'syscall' in error)
    return new Failure(`${error.message}. Check the path and its permissions.`);
  return new Failure(error instanceof Error ? error.stack : messageOf(error));
}

/** Runs the command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  const cancellation = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => cancellation.abort());
  // A reader such as `head` may leave early, which is no reason to stop halfway.
  process.stdout.on('error', () => {});

  const swallowed = swallowedFlags();
  const isJson = [...args, ...swallowed].includes('--json');
  let exitCode = 0;
  const finish = (result: Result, sections: string[][]): void => {
    exitCode = result.ok ? 0 : 1;
    if (isJson) {
      printJson(result);
      return;
    }
    printSections(sections);
    for (const warning of result.warnings) printProblem('Warning', warning);
    if (result.error) printProblem('Error', result.error);
  };
  const program = new Command().exitOverride().configureOutput({
    writeOut: (text) => (isJson ? printJson({ ok: true, text: text.trimEnd() }) : process.stdout.write(text)),
    writeErr: () => {},
  });

  try {
    refuseSwallowedValues(args);
    await defineProgram(program, { signal: cancellation.signal, swallowed, finish }).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const failure = asFailure(error, cancellation.signal);
    if (isJson) printJson({ ok: false, error: failure.message });
    else if (failure instanceof Cancelled) process.stderr.write(`\n${failure.message}\n`);
    else printProblem('Error', failure.message + swallowedForceHint(failure.message));
    return failure.exitCode;
  }
}
