// The Windows builds of Node and pwsh, under Wine.
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exists, put, read, snapshot } from '../support/files.js';
import { testFile } from '../support/owner.js';
import { CLI, run } from '../support/run.js';
import { canRunWine, WINE } from '../support/tools.js';

const WINDOWS_CLI = `Z:${CLI}`;

/** A new folder on drive C:, with the ways to run things in it. */
function folder(name) {
  mkdirSync(join(WINE, 'c/work', name), { recursive: true });
  const path = realpathSync(join(WINE, 'c/work', name));
  const start = (args, env) => run(join(WINE, 'bin/wrun'), args, { cwd: path, timeout: 400_000, env });
  const ok = async (args, env) => {
    const result = await start(args, env);
    expect(result.exitCode, result.all).toBe(0);
    return result.stdout.replaceAll('\r', '').trim();
  };
  let scripts = 0;
  return {
    path,
    windowsPath: `C:\\work\\${name.replaceAll('/', '\\')}`,
    start,
    ok,
    json: async (...args) => JSON.parse((await start(['node', WINDOWS_CLI, ...args, '--json'])).stdout),
    async pwsh(code) {
      const script = `${name.replace(/\W/g, '')}${scripts++}.ps1`;
      put(join(WINE, 'c/work'), { [script]: `$ErrorActionPreference = 'Stop'\n${code}` });
      return (await ok(['pwsh', '-NoProfile', '-File', `C:\\work\\${script}`])).split('\n');
    },
  };
}

const notPassed = ({ verification }) => verification.checks.filter(({ status }) => status !== 'passed');

describe.runIf(canRunWine).concurrent('on Windows builds', () => {
  test.each(['module', 'script'])('a %s is created, renamed, grown, updated, verified and built', async (kind) => {
    const here = folder(`${kind} [1]`);
    const created = await here.json(
      '.',
      '--name',
      'Starter',
      '--kind',
      kind,
      '--helpers',
      'all',
      '--template-repo',
      '--verify',
    );
    expect(notPassed(created)).toEqual([]);
    expect(created.verification.checks.flatMap(({ notes = [] }) => notes).join()).toMatch(/Skipped.*junctions/);

    await here.pwsh(`& '${here.windowsPath}\\init.ps1' -Name Demo`);
    for (const words of ['add function Get-Thing', 'add class Box --public', 'update --target 7.4 --force']) {
      expect(await here.json(...words.split(' '))).toMatchObject({ ok: true });
    }
    expect(notPassed(await here.json('verify'))).toEqual([]);

    // OneDrive marks folders read-only.
    const load =
      kind === 'module'
        ? `Import-Module '${here.windowsPath}\\dist\\Demo\\Demo.psd1'`
        : `. '${here.windowsPath}\\dist\\Demo.ps1'`;
    const output =
      await here.pwsh(`Set-Content -LiteralPath '${here.windowsPath}\\project.psd1' "@{ Modules = @{ Pester = '6.2.0' } }"
      $env:PSModulePath = "C:\\pester6;$env:PSModulePath"
      $build = '${here.windowsPath}\\build.ps1'
      & $build -Task Build, Docs; & $build -Built; ${load}; Get-Thing
      (Get-Item -LiteralPath '${here.windowsPath}\\dist').Attributes += 'ReadOnly'; & $build -Task Clean`);
    expect(output.join('\n')).toMatch(/^Built C:[^W]*Wrote [\s\S]*Failed: 0[\s\S]*Hello, World\.$/);
    expect([exists(here.path, 'dist'), exists(here.path, 'docs')]).toEqual([false, true]);
  });

  test('the runner takes a file and a tag, sees an edited class, and names the line that failed', async () => {
    const here = folder('runner');
    await here.json('.', '--name', 'Demo', '--no-verify', '--no-sample');
    put(here.path, {
      'src/Demo/Classes/Box.ps1': 'class Box { [int] $Size = 1 }',
      'tests/Box.Tests.ps1': testFile('InModuleScope Demo { [Box]::new().Size } | Should -Be 1', 'Box'),
    });
    const output = await here.pwsh(`Set-Location ${here.windowsPath}
      $null = .\\build.ps1 -Path .\\tests\\Box.Tests.ps1; 'passed'
      Set-Content src\\Demo\\Classes\\Box.ps1 'class Box { [int] $Size = 2 }'
      try { $null = .\\build.ps1 -Tag Box } catch { "$_" }`);
    expect(output).toEqual(['passed', 'The tests failed.', '  tests/Box.Tests.ps1:4: a.b: Expected 1, but got 2.']);
  });

  test('-Watch sees a save and an edited class, and its waiting process ends with it', async () => {
    const here = folder('watch');
    await here.json('.', '--name', 'Demo', '--no-verify', '--no-sample');
    put(here.path, {
      'src/Demo/Classes/Box.ps1': 'class Box { [int] $Size = 1 }',
      'tests/Box.Tests.ps1': testFile('InModuleScope Demo { [Box]::new().Size } | Should -Be 1'),
      // It ends once nothing holds the watcher's output open.
      '.drive.cjs': `const args = ['-NoProfile', '-File', 'build.ps1', '-Watch', '-Path', 'tests/Box.Tests.ps1'];
        const watcher = require('node:child_process').spawn('pwsh', args);
        const save = () => require('node:fs').writeFileSync('src/Demo/Classes/Box.ps1', 'class Box { $Size = 2 }');
        const steps = [save, () => watcher.kill()];
        watcher.stdout.on('data', (data) => {
          process.stdout.write(data);
          if (data.includes('Watching for')) setTimeout(steps.shift(), 3000);
        });`,
    });
    expect(await here.ok(['node', '.drive.cjs'])).toMatch(
      /Passed: 1, .*Watching for.*Changed: src\/Demo\/Classes\/Box\.ps1.*Failed: 1.*Watching for/s,
    );
  });

  test('a locked file stops init.ps1 with nothing changed', async () => {
    const here = folder('locked');
    await here.json('.', '--name', 'Demo', '--template-repo', '--no-verify');
    const before = snapshot(here.path);
    const output = await here.pwsh(`foreach ($name in 'src\\Demo\\Demo.psd1', '.create-powershell.json', 'init.ps1') {
      $lock = [IO.File]::Open("${here.windowsPath}\\$name", 'Open', 'Read', 'Read')
      try { & ${here.windowsPath}\\init.ps1 -Name Other } catch { "$_".Substring(0, 19) } finally { $lock.Dispose() } }`);
    expect([output, snapshot(here.path)]).toEqual([Array(3).fill('Nothing was changed'), before]);
  });

  test('a child that a test leaves behind, or a hang without taskkill, does not cost the result', async () => {
    const here = folder('child');
    await here.json('.', '--name', 'Demo', '--no-verify');
    const child =
      "Start-Process 'C:\\Program Files\\nodejs\\node.exe' '-e', 'setTimeout(()=>{},20000)' -WorkingDirectory ([Environment]::CurrentDirectory)";
    put(here.path, { 'tests/Child.Tests.ps1': `Describe a { It b { ${child} } }` });
    expect(notPassed(await here.json('verify'))).toEqual([]);
    put(here.path, { 'tests/Child.Tests.ps1': 'Start-Sleep 600' });
    expect(notPassed(await here.json('verify', '--timeout', '60'))).toMatchObject([
      { name: 'pester', problems: [{ message: expect.stringMatching(/within 60 s.*taskkill/) }] },
    ]);
  });

  test('the helpers know drives, shares, hard links and the registry', async () => {
    const here = folder('drives');
    await here.json('add', 'helpers', '--helpers', 'all');
    put(here.path, { 'where.ps1': 'Get-ScriptDirectory', '../../where.ps1': 'Get-ScriptDirectory' });
    const output = await here.pwsh(`. C:\\work\\drives\\Helpers.ps1
      Get-AbsolutePath \\temp -BasePath Z:\\tmp; Get-AbsolutePath \\x -BasePath \\\\localhost\\C$\\work
      & \\\\localhost\\C$\\work\\drives\\where.ps1; & C:\\where.ps1
      $null = New-Item C:\\work\\hard.ps1 -ItemType HardLink -Target C:\\work\\drives\\where.ps1; & C:\\work\\hard.ps1
      Invoke-InDirectory HKCU:\\Software { $PWD.Provider.Name }`);
    expect(output).toEqual([
      'Z:\\temp',
      '\\\\localhost\\C$\\x',
      '\\\\localhost\\C$\\work\\drives',
      'C:\\',
      'C:\\work',
      'Registry',
    ]);
  });

  test('names that Windows cannot use are refused', async () => {
    const here = folder('names');
    for (const name of ['foo.', 'con', 'q?x', 'a/nul.txt/b']) {
      expect(await here.json(name, '--name', 'A')).toEqual({
        ok: false,
        error: expect.stringContaining('Windows does not allow'),
      });
    }
    expect(snapshot(here.path)).toEqual({});
  });

  test('adoption and --lint work, and --fix keeps a script whole', async () => {
    const here = folder('admin');
    put(here.path, { 'Run.ps1': '. .\\tools.ps1\r\nGet-Tool\r\n', 'Tools.ps1': 'function Get-Tool { 1 }' });
    expect(await here.json('--adopt')).toMatchObject({ ok: true, answers: { kind: 'script' } });
    expect(await here.json('--lint', '--fix')).toMatchObject({ ok: true, files: [{ path: 'Run.ps1' }] });
    expect(read(here.path, 'Run.ps1')).toBe(". (Join-Path $PSScriptRoot 'Tools.ps1')\r\nGet-Tool\r\n");
  });

  test("-Bootstrap's folders are the user's, and each engine finds what the other saved", async () => {
    const here = folder('tools');
    await here.json('.', '--name', 'Demo', '--no-verify');
    const output =
      await here.pwsh(`$saved = "$([Environment]::GetFolderPath('MyDocuments'))\\WindowsPowerShell\\Modules\\PSScriptAnalyzer\\1.24.0"
      $null = New-Item "$saved\\PSScriptAnalyzer.psd1" -Force -Value "@{ ModuleVersion = '1.24.0'; RootModule = 'a.psm1' }"
      $null = New-Item "$saved\\a.psm1" -Force -Value 'function Invoke-ScriptAnalyzer { throw "found" }'
      try { & ${here.windowsPath}\\build.ps1 -Task Analyze } catch { "$_" }`);
    expect(output).toEqual(['found']);
  });

  test('the printed commands work in cmd and in PowerShell', async () => {
    const here = folder('shells');
    put(here.path, { 'bin/create-powershell.cmd': `@node "${WINDOWS_CLI}" %*\r\n` });
    const env = { WINEPATH: `${here.windowsPath}\\bin` };
    const nextOf = (text) =>
      /^Next\n(.*?)\n\n/ms
        .exec(text)[1]
        .split('\n')
        .filter((line) => !line.includes('verify'));
    const flags = '--name Demo --no-verify --no-git';

    const forCmd = nextOf(await here.ok(['node', WINDOWS_CLI, 'c [1]', ...flags.split(' ')]));
    put(here.path, { 'paste.cmd': forCmd.join('\r\n') });
    await here.ok(['cmd', '/c', 'paste.cmd'], env);
    expect(exists(here.path, 'c [1]/src/Demo/Public/Get-Thing.ps1')).toBe(true);

    const forPwsh = nextOf(
      (await here.pwsh(`Set-Location ${here.windowsPath}; node '${WINDOWS_CLI}' 'p [1]' ${flags}`)).join('\n'),
    );
    expect(forPwsh).toEqual(['  Set-Location -LiteralPath "p [1]"', expect.stringMatching(/^ {2}node .* Get-Thing$/)]);
    await here.pwsh(`Set-Location ${here.windowsPath}\n${forPwsh.join('\n')}`);
    expect(exists(here.path, 'p [1]/src/Demo/Public/Get-Thing.ps1')).toBe(true);
  });
});
