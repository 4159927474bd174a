import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { AWKWARD, edit, exists, put, read, scratch, snapshot } from './files.js';
import { cli, expectVerified, project, pwsh, shape, succeed } from './run.js';
import { PESTER } from './tools.js';

const fileWith = (folder, text) =>
  Object.entries(snapshot(folder)).find(([path, code]) => path.startsWith('src/') && code.includes(text))[0];

/** Creates a project, adds to it, verifies it, builds it, and uses the build without src/. */
export async function expectLifecycle(kind, layout, target, pester) {
  const cwd = await project(shape(kind, layout, target), scratch(AWKWARD));
  const [isModule, hasLibrary] = [kind === 'module', layout !== 'single'];
  const additions = ['function Get-Thing', 'function Set-Secret --private', 'class Zebra', 'class Apple'];
  if (!isModule && hasLibrary) additions.push('script Other');
  for (const addition of additions) await succeed(cli(['add', ...addition.split(' ')], { cwd: join(cwd, 'tests') }));

  // The user's own code: a class that sorts before its base, a data file, and lines that must move to the top.
  const apple = fileWith(cwd, 'class Apple');
  edit(cwd, apple, /class Apple \{[\s\S]*?\n\}/, 'class Apple : Zebra { Apple([string] $Name) : base($Name) { } }');
  const thing = fileWith(cwd, 'function Get-Thing');
  const body = `if ($Name -eq 'data') { return "$([Apple]::new((Get-Content -LiteralPath (Get-DataPath a.txt))))$([Path]::GetExtension('x.y'))" }`;
  edit(cwd, thing, /(?<=function Get-Thing[\s\S]*?)"Hello, \$Name\."/, (hello) => `${body}\n${hello}`);
  edit(
    cwd,
    thing,
    /^(?=\[CmdletBinding|#region Helpers|function )/m,
    'using namespace System.IO\n#Requires -Modules Microsoft.PowerShell.Utility\n',
  );
  if (hasLibrary) edit(cwd, apple, /^/, 'using namespace System.IO\n#Requires -Version 5.0\n');
  put(cwd, { [isModule ? 'src/Demo/data/a.txt' : 'src/data/a.txt']: 'word' });

  const env = { PSModulePath: PESTER[pester].modules };
  expect((await expectVerified(cwd, [], { env })).tests.passed).toBeGreaterThan(7 + additions.length);

  const entry = isModule ? 'Demo/Demo.psd1' : 'Demo.ps1';
  const use = (from) =>
    `& { $null = ${isModule ? 'Import-Module -Force' : '.'} "$($In.cwd)/${from}/${entry}"; Get-Thing data }`;
  expect(
    await pwsh(`Set-StrictMode -Version Latest; ${use('src')}; $null = & "$($In.cwd)/build.ps1" -Task Build, Docs`, {
      cwd,
    }),
  ).toEqual(['word.y']);
  expect(read(cwd, isModule ? 'docs/Get-Thing.md' : 'docs/Demo.md')).toMatch(
    isModule ? /^# .+## Examples.+### -Name\n\nWho to greet\.\n\n- Type: `String`/s : /^# Demo\.ps1[\s\S]+## Examples/,
  );
  const built = isModule
    ? ['Demo/Demo.psd1', 'Demo/Demo.psm1', 'Demo/data/a.txt']
    : ['Demo.ps1', ...(hasLibrary ? ['Other.ps1'] : []), 'data/a.txt'];
  expect(Object.keys(snapshot(join(cwd, 'dist'))).sort()).toEqual(built);
  expect(read(cwd, 'dist', entry.replace('psd1', 'psm1')).match(/^#Requires -Modules/gm)).toHaveLength(1);

  rmSync(join(cwd, 'src'), { recursive: true });
  const alone = put(scratch(), exists(cwd, 'dist/Other.ps1') ? { 'Other.ps1': read(cwd, 'dist/Other.ps1') } : {});
  const code = `Set-StrictMode -Version Latest; ${use('dist')}; Get-ChildItem $In.alone | ForEach-Object { & $_ }
    $null = & "$($In.cwd)/build.ps1" -Built; $env:CI = ''; Copy-Item -LiteralPath "$($In.cwd)/test-results" $In.reports -Recurse
    & "$($In.cwd)/build.ps1" -Task Clean`;
  const reports = join(scratch(), 'reports');
  const others = readdirSync(alone).map(() => `Other lives in ${alone}`);
  expect(await pwsh(code, { cwd, alone, reports }, { env: { ...env, CI: 'true' } })).toEqual(['word.y', ...others]);
  expect(read(reports, 'junit.xml')).toMatch(/<testsuites[^>]* failures="0"/);
  expect(read(reports, 'coverage.xml')).toMatch(/covered="[1-9]/);
  expect([exists(cwd, 'dist'), exists(cwd, 'test-results')]).toEqual([false, false]);
}
