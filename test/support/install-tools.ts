import { cpSync, existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { installPester, installPwsh } from '../../src/engine/install.js';
import { CACHE, ENGINES, isWindows, PESTER } from './tools.js';

/** The 7.4 tool needs .NET 8, so the 7.4 engine is hosted on the SDK that is here. */
async function buildPwsh74() {
  const folder = mkdtempSync(join(CACHE, 'host-'));
  writeFileSync(join(folder, 'Program.cs'), 'return Microsoft.PowerShell.UnmanagedPSEntry.Start(args, args.Length);');
  writeFileSync(
    join(folder, 'pwsh.csproj'),
    `<Project Sdk="Microsoft.NET.Sdk">
      <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
      <ItemGroup><PackageReference Include="Microsoft.PowerShell.SDK" Version="7.4.22" /></ItemGroup>
    </Project>`,
  );
  const flags = ['--use-current-runtime', '--self-contained', 'false', '--disable-build-servers'];
  await execa('dotnet', ['publish', '--output', 'out', ...flags], { cwd: folder });
  const modules = join(folder, 'out/runtimes', isWindows ? 'win' : 'unix', 'lib/net8.0/Modules');
  cpSync(modules, join(folder, 'out/Modules'), { recursive: true });
  renameSync(join(folder, 'out'), dirname(ENGINES['7.4']));
  rmSync(folder, { recursive: true });
}

export default async function installTools() {
  process.env.CREATE_POWERSHELL_TEST_CACHE = CACHE;
  process.env.XDG_CACHE_HOME = CACHE;
  if (!existsSync(ENGINES['7.6'])) await installPwsh();
  if (!existsSync(ENGINES['7.4'])) await buildPwsh74();
  for (const { version, modules } of Object.values(PESTER)) {
    if (!existsSync(join(modules, 'Pester', version))) await installPester(ENGINES['7.6'], undefined, version, modules);
  }
}
