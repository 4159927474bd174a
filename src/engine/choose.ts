import { Refusal } from '../errors.js';
import type { EngineOptions, Ui } from '../types.js';
import { cachedEngine, cacheFolder, chosenEngine, installCommand, installedEngines } from './engines.js';
import { InstallFailure, installPwsh } from './install.js';

/** Downloads a tool if that is allowed. Gives advice if it is still missing afterwards. */
export async function offerInstall(
  tool: string,
  download: () => Promise<void>,
  isAllowed: boolean | undefined,
  ui: Ui,
): Promise<string | undefined> {
  const question = `${tool} is needed for the checks. Download it into ${cacheFolder()}?`;
  if (!(isAllowed || (await ui.confirm?.(question)))) return 'Pass --install-tools to get it.';
  try {
    const work = download();
    await (ui.progress?.(`Installing ${tool}`, work) ?? work);
    return undefined;
  } catch (error) {
    if (error instanceof InstallFailure) return `Could not install ${tool}: ${error.message.replace(/\.$/, '')}.`;
    throw error;
  }
}

/** Any engine will do for parsing. */
export async function parserEngine({ pwsh, installTools, signal }: EngineOptions, ui: Ui): Promise<string> {
  const installed = pwsh === undefined ? installedEngines()[0] : chosenEngine(pwsh);
  if (installed) return installed;
  const advice = await offerInstall('pwsh', () => installPwsh(signal), installTools, ui);
  const cached = cachedEngine();
  if (cached) return cached;
  throw new Refusal(
    `--lint needs PowerShell's parser, and PowerShell is not installed. ${advice} Or install it with: ${installCommand()}`,
  );
}
