import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edit, exists, put, read, scratch, snapshot } from '../support/files.js';
import { addKeys, bareProject, build, testFile } from '../support/owner.js';
import { expectStop } from '../support/releasing.js';
import { expectVerified, pwsh, shape, succeed } from '../support/run.js';
import { isWindows, PESTER } from '../support/tools.js';

test.each([5, 6])('with Pester %d, project.psd1 holds for verify, and the parameters beat it', async (pester) => {
  const env = { PSModulePath: PESTER[pester].modules };
  const cwd = put(await bareProject(), {
    'project.psd1': "@{ Pester = @{ Filter = @{ ExcludeTag = 'Live' } } }",
    'tests/Live.Tests.ps1': testFile("throw 'no server'", 'Live'),
  });
  await expectVerified(cwd, [], { env });
  const [live, typo] = [await build(cwd, ['-Tag', 'Live'], { env }), await build(cwd, ['-Tag', 'Typo'], { env })];
  expect([live.exitCode, live.stderr]).toEqual([1, 'The tests failed.\n  tests/Live.Tests.ps1:4: a.b: no server']);
  expect([typo.exitCode, typo.stderr]).toEqual([1, expect.stringContaining('passed no test')]);
});

test('Pester 6 may run the files in parallel, and a failure keeps its line', async () => {
  const cwd = put(await bareProject(), {
    'project.psd1': '@{ Pester = @{ Run = @{ Parallel = $true } } }',
    'tests/Live.Tests.ps1': testFile("throw 'no server'"),
  });
  expect(await build(cwd, [], { env: { PSModulePath: PESTER[6].modules } })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('in parallel'),
    stderr: 'The tests failed.\n  tests/Live.Tests.ps1:4: a.b: no server',
  });
});

test("-File takes a list of tasks, with one of the owner's", async () => {
  const cwd = put(await bareProject(), { 'dist/stale.txt': '' });
  edit(cwd, 'build.ps1', '# Zip =', 'Zip =');
  expect(await build(cwd, ['-Task', 'Clean,Zap'])).toMatchObject({
    exitCode: 1,
    all: expect.stringMatching(/no task .Zap.*Clean, Zip/),
  });
  expect(exists(cwd, 'dist/stale.txt')).toBe(true);
  await succeed(build(cwd, ['-Task', 'clean,Zip']));
  expect([exists(cwd, 'dist/stale.txt'), exists(cwd, 'dist/all.zip')]).toEqual([false, true]);
});

test("another build tool can call the module's functions", async () => {
  const cwd = await bareProject();
  const code = 'Import-Module "$($In.cwd)/tools/ProjectTasks"; Invoke-BuildTask';
  expect(await pwsh(code, { cwd })).toEqual([`Built ${join(cwd, 'dist')}`]);
});

test('-Built asks for a build, and warns when the source has changed since', async () => {
  const cwd = await bareProject();
  expectStop(await build(cwd, ['-Built']), /There is no build to test/);
  expect((await succeed(build(cwd, ['-Task', 'Build,Test', '-Built']))).all).not.toMatch(/newer than the build/);

  put(cwd, { 'src/Demo/Private/Get-Cup.ps1': 'function Get-Cup { }' });
  const { all } = await succeed(build(cwd, ['-Built']));
  expect(all).toContain('WARNING: src/Demo/Private/Get-Cup.ps1 is newer than the build.');
});

test('verify tests a script whose owner deleted the tools', async () => {
  const cwd = await bareProject(shape('script'));
  rmSync(join(cwd, 'tools'), { recursive: true });
  await expectVerified(cwd);
});

test('under CI on 7.4, coverage takes a class that has no constructor', async () => {
  const cwd = put(await bareProject(), {
    'src/Demo/Classes/Box.ps1': "class Box { [string] $Content = 'full'; [string] Open() { return $this.Content } }",
    'tests/Box.Tests.ps1': testFile('InModuleScope Demo { [Box]::new().Open() } | Should -Be full'),
  });
  await succeed(build(cwd, [], { engine: '7.4', env: { CI: 'true' } }));
  expect(read(cwd, 'test-results/coverage.xml')).toMatch(/covered="[1-9]/);
});

// Only Unix lets a test keep its repositories and installed modules to itself.
describe.skipIf(isWindows)('-Bootstrap', () => {
  /** A registered folder repository named Local, which offers modules with a Get-Name that gives the version. */
  async function repository(...offers) {
    const env = { XDG_DATA_HOME: scratch() };
    const folders = offers.map(([name, version]) =>
      put(scratch(name), {
        [`${name}.psd1`]: `@{ ModuleVersion = '${version}'; RootModule = 'a.psm1'; Author = 'a'; Description = 'a' }`,
        'a.psm1': `function Get-${name} { '${version}' }`,
      }),
    );
    const code = `Register-PSResourceRepository Local -Uri $In.feed -Trusted
      foreach ($folder in $In.folders) { Publish-PSResource -Path $folder -Repository Local }`;
    await pwsh(code, { feed: scratch(), folders }, { env });
    return { env };
  }
  const BOOTSTRAP = ['-Bootstrap', '-BootstrapRepository', 'Local'];

  test("gets the manifest's modules within their limits, and those of project.psd1", async () => {
    const options = await repository(['Sugar', '1.1.0'], ['Sugar', '2.0.0'], ['Spoon', '1.0.0']);
    const cwd = put(await bareProject(), {
      'project.psd1': "@{ Modules = @{ Spoon = '1.0.0' } }",
      'tests/Both.Tests.ps1': testFile(
        `Import-Module Spoon; Get-Sugar | Should -Be 1.1.0; Get-Spoon | Should -Be 1.0.0`,
      ),
    });
    addKeys(cwd, "RequiredModules = @{ ModuleName = 'Sugar'; ModuleVersion = '1.0'; MaximumVersion = '1.9' }");
    await succeed(build(cwd, BOOTSTRAP, options));
    await expectVerified(cwd, [], options);
  });

  test('names the module and the repository when a download fails, and leaves nothing', async () => {
    const options = await repository();
    const cwd = put(await bareProject(), { 'project.psd1': "@{ Modules = @{ Spoon = '1.0.0' } }" });
    const { exitCode, stderr } = await build(cwd, BOOTSTRAP, options);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^Could not get Spoon 1\.0\.0 from.* Local/)]);
    expect(Object.keys(snapshot(options.env.XDG_DATA_HOME)).filter((path) => /Spoon|download/.test(path))).toEqual([]);
  });
});
