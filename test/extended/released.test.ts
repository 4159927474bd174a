// Projects that a release wrote. test/fixtures/released holds them as it wrote them, by format.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { append, edit, read } from '../support/files.js';
import { build, ownScript, realWork, released } from '../support/owner.js';
import { cli, commitAll, expectVerified, json, pwsh, succeed } from '../support/run.js';

const update = (cwd, ...flags) => json(['update', ...flags], { cwd });

test('a script project works as it is, and verify says that its tests start the script', async () => {
  const cwd = await released('script-split');
  for (const words of ['function Get-Thing', 'class Box', 'script Third'])
    await succeed(cli(['add', ...words.split(' ')], { cwd }));
  expect(await json(['verify'], { cwd })).toMatchObject({
    exitCode: 0,
    warnings: [expect.stringMatching(/still start.*update/)],
  });
  await succeed(build(cwd, ['-Task', 'Build']));
  const code = "foreach ($root in 'src', 'dist') { & \"$($In.cwd)/$root/Third.ps1\" }";
  expect(await pwsh(code, { cwd })).toEqual(['src', 'dist'].map((root) => `Third lives in ${join(cwd, root)}`));
  expect(await update(cwd)).toMatchObject({ exitCode: 0, warnings: [] });
  expect(read(cwd, 'src/Third.ps1')).not.toContain('$ownParameters');
});

test.each([
  ['script-split', true],
  ['script-flat', false],
  ['script-single', true],
])(
  "a %s with the owner's script (first commit: %s) updates without a conflict, and is no longer started",
  async (name, isCommitted) => {
    const [cwd, work] = [await released(name, { isCommitted }), realWork()];
    await succeed(cli(['add', 'function', 'Get-Thing'], { cwd }));
    ownScript(
      cwd,
      'src/Demo.ps1',
      (regions) => `param([Parameter(Mandatory)] $Server)\n${regions}\n${work.line}\nGet-Thing $Server`,
    );
    expect(await update(await commitAll(cwd))).toMatchObject({ exitCode: 0, conflicts: [] });
    await expectVerified(cwd);
    await succeed(build(cwd, ['-Task', 'Build']));
    expect(work.runs()).toBe(0);

    const hasOther = name !== 'script-single';
    const code = `foreach ($root in 'src', 'dist') { & "$($In.cwd)/$root/Demo.ps1" one; ${hasOther ? '& "$($In.cwd)/$root/Other.ps1"' : ''} }`;
    const expected = ['src', 'dist'].flatMap((root) => [
      'Hello, one.',
      ...(hasOther ? [`Other lives in ${join(cwd, root)}`] : []),
    ]);
    expect([await pwsh(code, { cwd }), work.runs()]).toEqual([expected, 2]);
    expect(await update(await commitAll(cwd), '--target', '7.4')).toMatchObject({ exitCode: 0, conflicts: [] });
  },
);

test("a script that uses the main script's functions goes on doing so, and the sample's parameter goes with the sample", async () => {
  const cwd = await released('script-split');
  edit(cwd, 'src/Demo.ps1', '#endregion Library\n', "#endregion Library\n\nfunction Get-Shared { 'shared' }\n");
  append(cwd, 'src/Other.ps1', 'Get-Shared\n');
  expect((await update(await commitAll(cwd))).warnings).toEqual([
    expect.stringMatching(/Other\.ps1 still dot-sources.*Get-Shared/),
    expect.stringContaining('keep their guard'),
  ]);
  expect(read(cwd, 'src/Demo.ps1')).toContain('param([string] $ReportDirectory)');
  await succeed(cli(['update', '--no-sample'], { cwd: await commitAll(cwd) }));
  expect(read(cwd, 'src/Demo.ps1')).not.toMatch(/Report/);
  const code =
    '$null = & "$($In.cwd)/build.ps1" -Task Build; foreach ($root in \'src\', \'dist\') { (& "$($In.cwd)/$root/Other.ps1")[-1] }';
  expect(await pwsh(code, { cwd })).toEqual(['shared', 'shared']);
});
