import { expect, test } from 'vitest';
import { append, edit, put, scratch } from '../support/files.js';
import { ownScript, realWork } from '../support/owner.js';
import { cli, json, project, shape, succeed } from '../support/run.js';

test('a script as generated is started, an edited one only by --run, and its library is loaded either way', async () => {
  const [cwd, work] = [await project(shape('script')), realWork()];
  await succeed(cli(['add', 'script', 'Other'], { cwd }));
  const loadProblems = async (...flags) =>
    (await json(['verify', ...flags], { cwd })).verification.checks.find(({ name }) => name === 'load').problems;

  append(cwd, 'src/Demo.ps1', `${work.line}\nexit 3\n`);
  expect([await loadProblems('--run'), work.runs()]).toEqual([
    [expect.objectContaining({ message: expect.stringMatching(/code 3/) })],
    1,
  ]);

  // Only a start of the untouched Other.ps1 can meet this fault.
  edit(
    cwd,
    'src/Demo.Helpers.ps1',
    '    $file = ',
    "    if ($MyInvocation.ScriptName -like '*Other.ps1') { throw 'started' }\n    $file = ",
  );
  expect((await loadProblems())[0].message).toBe('started');

  // This region finds the library only when it is not reached through a link.
  ownScript(cwd, 'src/Other.ps1', () => '#region Library\n. "$PSScriptRoot/Demo.Library.ps1"\n#endregion Library');
  if (process.platform !== 'win32') expect((await loadProblems())[0].message).toMatch(/Demo\.Library\.ps1/);
  expect(work.runs()).toBe(1);
});

test('create runs nothing that was there before', async () => {
  const work = realWork();
  for (const path of ['src/Cleanup.ps1', 'src/lib/Old.ps1', 'tests/Live.Tests.ps1']) {
    const folder = put(scratch('cleanup'), { [path]: work.line });
    const { exitCode, verification } = await json([folder, '--kind', 'script', '--keep-existing', '--no-git']);
    expect([exitCode, verification.status, verification.checks[0].reason]).toEqual([
      0,
      'skipped',
      expect.stringContaining(path),
    ]);
  }
  expect(work.runs()).toBe(0);
});
