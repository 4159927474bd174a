import { readFileSync } from 'node:fs';
import type { Answers } from '../answers/fields.js';
import { engineEnvironment } from '../engine/engines.js';
import { type Outcome, runScript } from '../engine/process.js';
import { pathFrom, withScratchFolder } from '../folders.js';
import { isInside } from '../plan/paths.js';
import { toolsVersion } from '../powershell/versions.js';
import type { Check, Problem, Verification, VerifyOptions } from '../types.js';
import { type Request, writeRequest } from './request.js';
import { staticChecks } from './static-checks.js';
import type { Subject } from './subject.js';

const CHECKS = ['parse', 'compatibility', 'manifest', 'load', 'helpers', 'pester'];
export const DEFAULT_TIMEOUT = 120;

/** A line that scripts/verify.ps1 writes as it goes, so that a hang or a crash keeps what came before. */
interface Event extends Partial<Pick<Verification, 'engine' | 'pester' | 'modulePath' | 'tests'>> {
  check?: string;
  problems?: Problem[];
  notes?: string[];
  /** Why the check could not run. */
  reason?: string;
  /** The project has nothing that this check is about. */
  isAbsent?: boolean;
  missing?: 'engine' | 'pester';
  finished?: boolean;
}

export interface Attempt {
  verification: Verification;
  missing?: Event['missing'];
}

function checkNames({ kind }: Answers): string[] {
  return CHECKS.filter((name) => name !== 'manifest' || kind === 'module');
}

export function skipped(answers: Answers, reason: string): Verification {
  const checks = checkNames(answers).map((name): Check => ({ name, status: 'skipped', reason }));
  return { status: 'skipped', engine: null, checks, tests: { passed: 0, failed: 0, skipped: 0 } };
}

function inProject({ root }: Subject, { workspace }: Request, { file, line, message }: Problem): Problem {
  const base = [workspace, root].find((folder) => file && isInside(folder, file));
  const path = file && base && file.startsWith(base) ? pathFrom(base, file) : file;
  return { file: path || undefined, line: line || undefined, message: message.replaceAll(workspace, () => root) };
}

function whyUnfinished(engine: string, seconds: number, { timedOut, leftChildren, log }: Outcome): string {
  if (!timedOut) return `${engine} ended before this check was done. ${log}`.trim();
  const children = leftChildren ? ' Skipped ending its children, because taskkill does not work here.' : '';
  return `It did not finish within ${seconds} s, so PowerShell was ended. Look for a hang, or raise --timeout.${children}`;
}

function summarise(subject: Subject, request: Request, events: Event[], unfinished: string): Attempt {
  const { answers } = subject.state;
  const { engine = null, pester, modulePath, tests, missing, finished }: Event = Object.assign({}, ...events);
  if (missing === 'engine') {
    const reason = `PowerShell ${engine} is older than the ${toolsVersion(answers.target)} that this project needs.`;
    return { verification: { ...skipped(answers, reason), engine }, missing };
  }
  const eventOf = (name: string): Event | undefined => events.find(({ check }) => check === name);
  const interrupted = !finished && checkNames(answers).find((name) => !eventOf(name));
  const checks = checkNames(answers).flatMap((name): Check[] => {
    const event = name === interrupted ? { problems: [{ message: unfinished }] } : eventOf(name);
    if (event?.isAbsent) return [];
    if (!event?.problems)
      return [{ name, status: 'skipped', reason: event?.reason ?? 'An earlier check did not finish.' }];
    const problems = [...(name === 'load' ? subject.scripts.problems : []), ...event.problems];
    const notes = [...((request.notes as Record<string, string[]>)[name] ?? []), ...(event.notes ?? [])];
    const shown = problems.map((problem) => inProject(subject, request, problem));
    const unique = [...new Map(shown.map((problem) => [JSON.stringify(problem), problem])).values()];
    return [
      {
        name,
        ...(unique.length > 0 ? { status: 'failed', problems: unique } : { status: 'passed' }),
        ...(notes.length > 0 && { notes }),
      },
    ];
  });
  const status = (['failed', 'skipped'] as const).find((worst) => checks.some((check) => check.status === worst));
  const counts = tests ?? { passed: 0, failed: 0, skipped: 0 };
  return { verification: { status: status ?? 'passed', engine, pester, modulePath, checks, tests: counts }, missing };
}

/** Runs the project in one process, from a folder that has nothing to do with it. */
export async function attempt(
  engine: string,
  subject: Subject,
  options: Pick<VerifyOptions, 'timeout' | 'signal'>,
): Promise<Attempt> {
  const { timeout: seconds = DEFAULT_TIMEOUT, signal } = options;
  return withScratchFolder('verify', async (scratch) => {
    const request = writeRequest(scratch, subject);
    const run = { scratch, seconds, signal, env: engineEnvironment(engine) };
    let running: Promise<Outcome> | undefined;
    const host = (...files: string[]): Promise<Outcome> => {
      running ??= runScript(engine, 'verify.ps1', [request.path, ...files], run);
      return running;
    };
    const read = await staticChecks(engine, subject, { signal, seconds, host });
    const outcome = await host();
    const lines = readFileSync(request.events, 'utf8').split('\n').slice(0, -1);
    const events = [
      ...Object.entries(read).map(([check, problems]) => ({ check, problems })),
      ...lines.map((line) => JSON.parse(line)),
    ];
    const result = summarise(subject, request, events, whyUnfinished(engine, seconds, outcome));
    return { ...result, verification: { ...result.verification, enginePath: engine } };
  });
}
