import { existsSync, mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure, messageOf } from '../errors.js';
import { discard } from '../folders.js';
import { PINNED_MODULES } from '../powershell/versions.js';
import { cacheFolder, engineEnvironment, findOnPath } from './engines.js';
import { type Outcome, type RunOptions, runProcess, runScript } from './process.js';

/** Each pwsh needs its own .NET. The version is named, because the newest may need a newer one. */
const PWSH_FOR_SDK = [
  { sdk: 10, version: '7.6.10' },
  { sdk: 9, version: '7.5.12' },
  { sdk: 8, version: '7.4.22' },
];

const DOTNET_ENVIRONMENT = { DOTNET_NOLOGO: '1', DOTNET_CLI_TELEMETRY_OPTOUT: '1', MSBUILDDISABLENODEREUSE: '1' };

export class InstallFailure extends Failure {}

function expectSuccess({ succeeded, timedOut, log }: Outcome): void {
  if (!succeeded) throw new InstallFailure(timedOut ? 'the download took too long' : log);
}

async function findSdk(run: RunOptions): Promise<{ dotnet: string; major: number } | undefined> {
  const dotnet = findOnPath('dotnet');
  if (!dotnet) return undefined;
  const { succeeded, log } = await runProcess(dotnet, ['--version'], run);
  const major = succeeded && /^(\d+)\.\d+\.\d+/m.exec(log)?.[1];
  return major ? { dotnet, major: Number(major) } : undefined;
}

/** Downloads beside the destination and then renames, so that no run ever finds half a tool. */
async function installInto(
  destination: string,
  signal: AbortSignal | undefined,
  download: (run: RunOptions) => Promise<string>,
): Promise<void> {
  let scratch: string | undefined;
  try {
    mkdirSync(dirname(destination), { recursive: true });
    scratch = mkdtempSync(cacheFolder('download-'));
    const downloaded = await download({ scratch, seconds: 600, signal, env: DOTNET_ENVIRONMENT, logOutput: true });
    if (!existsSync(destination)) renameSync(downloaded, destination);
  } catch (error) {
    throw error instanceof Failure ? error : new InstallFailure(messageOf(error));
  } finally {
    if (scratch) discard(scratch);
  }
}

export function installPwsh(signal?: AbortSignal): Promise<void> {
  return installInto(cacheFolder('pwsh'), signal, async (run) => {
    const sdk = await findSdk(run);
    const tool = sdk && PWSH_FOR_SDK.find((candidate) => sdk.major >= candidate.sdk);
    if (!tool) throw new InstallFailure('that needs the .NET SDK 8 or later');
    const folder = join(run.scratch, 'pwsh');
    const args = ['tool', 'install', 'PowerShell', '--version', tool.version, '--tool-path', folder];
    expectSuccess(await runProcess(sdk.dotnet, args, run));
    return folder;
  });
}

export function installPester(
  engine: string,
  signal?: AbortSignal,
  version: string = PINNED_MODULES.pester,
  modules = cacheFolder('modules'),
): Promise<void> {
  return installInto(join(modules, 'Pester', version), signal, async (run) => {
    const sdk = await findSdk(run);
    if (!sdk) {
      expectSuccess(
        await runScript(engine, 'save-pester.ps1', [version, run.scratch], { ...run, env: engineEnvironment(engine) }),
      );
      return join(run.scratch, 'Pester', version);
    }
    writeFileSync(
      join(run.scratch, 'pester.csproj'),
      `<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><TargetFramework>net${sdk.major}.0</TargetFramework></PropertyGroup>
        <ItemGroup><PackageDownload Include="Pester" Version="[${version}]" /></ItemGroup>
      </Project>`,
    );
    expectSuccess(await runProcess(sdk.dotnet, ['restore', 'pester.csproj', '--packages', 'packages'], run));
    return join(run.scratch, 'packages', 'pester', version, 'tools');
  });
}
