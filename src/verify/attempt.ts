import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Answers } from '../answers/fields.js';
import { listFiles, pathFrom, withScratchFolder } from '../folders.js';
import { isInside } from '../plan/paths.js';
import { featuresMissingFrom, toolsVersion } from '../powershell/versions.js';
import { entryPath } from '../project/layout.js';
import type { Check, Problem, Verification, VerifyOptions } from '../types.js';
import { cacheFolder, engineEnvironment } from './engines.js';
import { runScript } from './process.js';

const CHECKS = ['parse', 'compatibility', 'manifest', 'load', 'helpers', 'pester'];
const NOT_SOURCE = /^(\.git|node_modules|dist)$/;
export const DEFAULT_TIMEOUT = 120;

/** A line that scripts/verify.ps1 writes as it goes, so that a hang or a crash keeps what came before. */
interface Event extends Partial<Pick<Verification, 'engine' | 'pester' | 'modulePath' | 'tests'>> {
  check?: string;
  problems?: Problem[];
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

function writeRequest(scratch: string, root: string, answers: Answers): string {
  const probeFolder = join(scratch, 'probe [1]');
  mkdirSync(probeFolder);
  writeFileSync(
    join(probeFolder, 'probe.ps1'),
    'function Get-Inner { Get-ScriptDirectory; Get-ScriptPath }; Get-Inner',
  );
  symlinkSync(probeFolder, join(scratch, 'link'), 'junction');
  const request = {
    root,
    entry: join(root, entryPath(answers)),
    files: listFiles(root, '', NOT_SOURCE).filter((path) => /\.ps[dm]?1$/i.test(path)),
    target: answers.target,
    oldestEngine: toolsVersion(answers.target),
    missingFeatures: featuresMissingFrom(answers.target),
    cachedModules: cacheFolder('modules'),
    probeFolder,
    linkedProbe: join(scratch, 'link', 'probe.ps1'),
    events: join(scratch, 'events.jsonl'),
  };
  writeFileSync(request.events, '');
  writeFileSync(join(scratch, 'request.json'), JSON.stringify(request));
  return request.events;
}

function inProject(root: string, { file, line, message }: Problem): Problem {
  const path = file && isInside(root, file) ? pathFrom(root, file) : file;
  return { file: path || undefined, line: line || undefined, message };
}

function summarise(root: string, answers: Answers, events: Event[], whyUnfinished: Problem): Attempt {
  const { engine = null, pester, modulePath, tests, missing, finished }: Event = Object.assign({}, ...events);
  const reasons = {
    engine: `PowerShell ${engine} is older than the ${toolsVersion(answers.target)} that this project needs.`,
    pester: 'Pester 5 or later is not installed.',
  };
  const interrupted = !finished && checkNames(answers).find((name) => !events.some(({ check }) => check === name));
  const checks = checkNames(answers).map((name): Check => {
    const problems = name === interrupted ? [whyUnfinished] : events.find(({ check }) => check === name)?.problems;
    if (!problems) return { name, status: 'skipped', reason: missing ? reasons[missing] : 'An earlier check failed.' };
    if (problems.length === 0) return { name, status: 'passed' };
    return { name, status: 'failed', problems: problems.map((problem) => inProject(root, problem)) };
  });
  const status = (['failed', 'skipped'] as const).find((worst) => checks.some((check) => check.status === worst));
  const counts = tests ?? { passed: 0, failed: 0, skipped: 0 };
  return { verification: { status: status ?? 'passed', engine, pester, modulePath, checks, tests: counts }, missing };
}

/** Runs every check in one process of one engine, from a folder that has nothing to do with the project. */
export async function attempt(
  engine: string,
  root: string,
  answers: Answers,
  options: VerifyOptions,
): Promise<Attempt> {
  const { timeout: seconds = DEFAULT_TIMEOUT, signal } = options;
  return withScratchFolder('verify', async (scratch) => {
    const eventsPath = writeRequest(scratch, root, answers);
    const run = { scratch, seconds, signal, env: engineEnvironment(engine) };
    const { timedOut, log } = await runScript(engine, 'verify.ps1', [join(scratch, 'request.json')], run);
    const lines = readFileSync(eventsPath, 'utf8').split('\n').slice(0, -1);
    const message = timedOut
      ? `It did not finish within ${seconds} s, so PowerShell was ended. Look for a hang, or raise --timeout.`
      : `${engine} ended before this check was done. ${log}`.trim();
    const result = summarise(
      root,
      answers,
      lines.map((line) => JSON.parse(line)),
      { message },
    );
    return { ...result, verification: { ...result.verification, enginePath: engine } };
  });
}
