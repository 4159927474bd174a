import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edit, put, read, scratch } from '../support/files.js';
import { cli, expectVerified, project, pwshFile, shape, succeed } from '../support/run.js';
import { isWindows } from '../support/tools.js';
import { expectEnded, failingVerify, hang, problems, statuses } from '../support/verification.js';

describe('a broken project fails, with file and line:', () => {
  test('a shim that returns the current location', async () => {
    const folder = await project(shape('module', 'flat'));
    edit(folder, 'src/Demo/Helpers.ps1', /if \(\$isRoot\) .*/, '$PWD.Path');
    const result = await failingVerify(folder);
    expect(problems(result, 'helpers')[0]).toMatchObject({ file: 'src/Demo/Helpers.ps1', line: 3 });
    expect(problems(result, 'pester')[0].file).toBe('tests/Helpers.Tests.ps1');
  });

  test('a helper that never returns to the caller', async () => {
    const folder = await project(shape('script'));
    edit(folder, 'src/Demo.Helpers.ps1', 'Set-Location -LiteralPath $origin', '');
    const result = await failingVerify(folder);
    expect(problems(result, 'helpers')[0].message).toMatch(/Invoke-InDirectory, for the location afterwards/);
    expect(result.verification.tests.failed).toBeGreaterThan(0);
  });

  test('no test at all', async () => {
    const folder = await project();
    rmSync(join(folder, 'tests'), { recursive: true });
    put(folder, { 'tests/Empty.Tests.ps1': "Describe 'nothing' { }" });
    expect(problems(await failingVerify(folder), 'pester')[0].message).toMatch(/no test/);
  });

  test.each([
    [
      'module',
      'src/Demo/Demo.psd1',
      (folder, path) => edit(folder, path, "'0.1.0'", "'soon'"),
      'manifest',
      /ModuleVersion/,
    ],
    [
      'module',
      'src/Demo/Private/Loud.ps1',
      (folder, path) => put(folder, { [path]: 'Get-Missing' }),
      'load',
      /Get-Missing/,
    ],
  ])('a %s with a fault in %s', async (kind, path, damage, check, message) => {
    const folder = await project(shape(kind));
    damage(folder, path);
    expect(problems(await failingVerify(folder), check)[0]).toMatchObject({
      file: path,
      message: expect.stringMatching(message),
    });
  });

  test('a function that is not exported, or has no help', async () => {
    const folder = put(await project(), { 'src/Demo/Public/Get-A.ps1': 'function Get-A { }\nfunction Get-B { }' });
    edit(folder, 'src/Demo/Demo.psd1', "'New-DemoReport'", "'New-DemoReport', 'Get-A'");
    const messages = problems(await failingVerify(folder), 'pester').map(({ message }) => message);
    expect(messages).toEqual([
      expect.stringMatching(/FunctionsToExport.*Get-B/s),
      expect.stringMatching(/synopsis.*Get-A/s),
    ]);
  });
});

test("a project's own commands and global variables do not disturb verify or build.ps1", async () => {
  const [cwd, precious] = [await project(), put(scratch(), { file: 'mine' })];
  for (const name of ['Send-Event', 'Invoke-Build']) await cli(['add', 'function', name], { cwd });
  const names = ['Request', 'scratch', 'drive', 'result'].flatMap((name) => [`$global:${name}`, `$script:${name}`]);
  put(cwd, {
    'tests/Globals.Tests.ps1': `Describe a { It b { ${names.join(' = ')} = '${precious}'; 1 | Should -Be 1 } }`,
  });
  await expectVerified(cwd);
  await succeed(pwshFile(join(cwd, 'build.ps1')));
  expect(read(precious, 'file')).toBe('mine');
});

test('a newer feature fails the compatibility check, and hides no other check', async () => {
  const folder = put(await project(), { 'src/Demo/Private/New.ps1': 'function Get-New {\n  Get-Date -AsUTC\n}' });
  const result = await failingVerify(folder);
  expect(problems(result, 'compatibility')).toEqual([
    { file: 'src/Demo/Private/New.ps1', line: 2, message: expect.stringContaining('Get-Date -AsUTC') },
  ]);
  expect(statuses(result)).toMatchObject({ manifest: 'passed', load: 'passed', helpers: 'passed', pester: 'passed' });
});

test('a check that read no file has not passed', async () => {
  const folder = await project(shape('script'));
  rmSync(join(folder, 'src'), { recursive: true });
  expect(statuses(await failingVerify(folder))).toMatchObject({ parse: 'failed', compatibility: 'failed' });
});

describe.skipIf(isWindows)('a pwsh that hangs is ended with its children', () => {
  test('at the time limit', async () => {
    const [folder, pidFile] = [await project(), join(scratch(), 'pid')];
    edit(folder, 'src/Demo/Helpers.ps1', /& \$invoke .*/, hang(pidFile));
    const result = await failingVerify(folder, ['--timeout', '15']);
    expect(statuses(result)).toMatchObject({ load: 'passed', helpers: 'failed', pester: 'skipped' });
    expect(problems(result, 'helpers')[0].message).toMatch(/within 15 s/);
    await expectEnded(pidFile);
  });
});
