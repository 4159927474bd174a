import type { Answers } from '../answers/fields.js';
import { Refusal } from '../errors.js';
import { includesWindowsPowerShell } from '../powershell/versions.js';
import { show } from '../text/suggest.js';
import type { Ui, Verification, VerifyOptions } from '../types.js';
import { type Attempt, attempt, skipped } from './attempt.js';
import {
  cachedEngine,
  cacheFolder,
  chosenEngine,
  installCommand,
  installedEngines,
  windowsPowerShell,
} from './engines.js';
import { InstallFailure, installPester, installPwsh } from './install.js';

const LONGEST_TIMEOUT = 24 * 60 * 60;

/** Called before anything is written, so that a wrong option is a clean refusal. */
export function checkVerifyOptions({ pwsh, timeout }: VerifyOptions): void {
  if (pwsh !== undefined) chosenEngine(pwsh);
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new Refusal(
      `--timeout ${show(String(timeout))} is not a time limit. Give seconds, up to ${LONGEST_TIMEOUT}.`,
    );
  }
}

function withAdvice(verification: Verification, advice: string): Verification {
  const checks = verification.checks.map((check) =>
    check.reason ? { ...check, reason: `${check.reason} ${advice}` } : check,
  );
  return { ...verification, checks };
}

/** Chooses an engine, gets what is missing if that is allowed, and runs the checks. */
class Verifier {
  constructor(
    private readonly root: string,
    private readonly answers: Answers,
    private readonly options: VerifyOptions,
    private readonly ui: Ui,
  ) {}

  async verify(): Promise<Verification> {
    const first = await this.withBestEngine();
    const isRelevant =
      first.engine && this.options.pwsh === undefined && includesWindowsPowerShell(this.answers.target);
    const engine = isRelevant ? windowsPowerShell() : undefined;
    if (!engine || engine === first.enginePath) return first;
    const second = await this.withPester(engine, await this.attempt(engine));
    const status = first.status === 'failed' || second.status === 'passed' ? first.status : second.status;
    return { ...first, status, windowsPowerShell: second };
  }

  private async withBestEngine(): Promise<Verification> {
    const { pwsh } = this.options;
    let unusable = skipped(this.answers, 'PowerShell is not installed.');
    for (const engine of pwsh === undefined ? installedEngines() : [chosenEngine(pwsh)]) {
      const result = await this.attempt(engine);
      if (result.missing !== 'engine') return this.withPester(engine, result);
      unusable = result.verification;
    }
    if (pwsh !== undefined || cachedEngine()) return withAdvice(unusable, 'Give a newer one with --pwsh.');
    const advice = await this.install('pwsh', () => installPwsh(this.options.signal));
    if (!advice && cachedEngine()) return this.withBestEngine();
    return withAdvice(unusable, `${advice} Or install it with: ${installCommand()}`);
  }

  private async withPester(engine: string, { verification, missing }: Attempt): Promise<Verification> {
    if (missing !== 'pester' || verification.status === 'failed') return verification;
    const advice = await this.install('Pester', () => installPester(engine, this.options.signal));
    return advice ? withAdvice(verification, advice) : (await this.attempt(engine)).verification;
  }

  /** Gives advice if the tool is still missing afterwards. */
  private async install(tool: string, download: () => Promise<void>): Promise<string | undefined> {
    const question = `${tool} is needed to verify the project. Download it into ${cacheFolder()}?`;
    if (!(this.options.installTools || (await this.ui.confirm?.(question)))) return 'Pass --install-tools to get it.';
    try {
      await this.showing(`Installing ${tool}`, download());
      return undefined;
    } catch (error) {
      if (error instanceof InstallFailure) return `Could not install ${tool}: ${error.message.replace(/\.$/, '')}.`;
      throw error;
    }
  }

  private attempt(engine: string): Promise<Attempt> {
    return this.showing('Verifying under PowerShell', attempt(engine, this.root, this.answers, this.options));
  }

  private showing<T>(label: string, work: Promise<T>): Promise<T> {
    return this.ui.progress?.(label, work) ?? work;
  }
}

export function verifyProject(root: string, answers: Answers, options: VerifyOptions, ui: Ui): Promise<Verification> {
  return new Verifier(root, answers, options, ui).verify();
}

/** Why a verification counts as a failure, if it does. */
export function failureOf(verification: Verification, skipIsFailure: boolean): string | undefined {
  const checks = [...verification.checks, ...(verification.windowsPowerShell?.checks ?? [])];
  const failed = checks.filter(({ status }) => status === 'failed').map(({ name }) => name);
  if (failed.length > 0) return `Verification failed: ${[...new Set(failed)].join(', ')}.`;
  const reason = checks.find(({ status }) => status === 'skipped')?.reason;
  return skipIsFailure && reason ? `Verification was required, but could not finish. ${reason}` : undefined;
}
