import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exists, put, read, scratch, snapshot, stateOf } from '../support/files.js';
import { cli, json, project } from '../support/in-process.js';
import { commitAll, expectRefusal, git, shape, succeed } from '../support/run.js';

const quick = ['--no-verify', '--no-git'];

test('the defaults are these answers', async () => {
  const folder = join(scratch(), 'my-tool');
  const result = await json([folder, ...quick]);
  expect(result).toMatchObject({
    ok: true,
    directory: folder,
    entry: 'src/MyTool/MyTool.psd1',
    verification: { status: 'skipped' },
  });
  expect(result.answers).toEqual({
    ...{ name: 'MyTool', kind: 'module', target: '5.1', layout: 'split', helpers: 'core' },
    ...{
      description: 'MyTool is a PowerShell module.',
      author: 'Test Author',
      company: 'none',
      license: 'MIT',
      ci: 'github',
      feed: 'none',
    },
    ...{ devcontainer: false, templateRepo: false, sample: true },
  });
});

test.each([
  ['module', 'single', ['Demo/Demo.psd1', 'Demo/Demo.psm1']],
  ['module', 'flat', ['Demo/Demo.psd1', 'Demo/Demo.psm1', 'Demo/Helpers.ps1', 'Demo/Public.ps1']],
  ['script', 'single', ['Demo.ps1']],
  ['script', 'flat', ['Demo.Functions.ps1', 'Demo.Helpers.ps1', 'Demo.Library.ps1', 'Demo.ps1']],
  ['script', 'split', ['Demo.Helpers.ps1', 'Demo.Library.ps1', 'Demo.ps1', 'lib/New-DemoReport.ps1']],
])('a %s in the %s layout has these source files', async (kind, layout, files) => {
  expect(Object.keys(snapshot(join(await project(shape(kind, layout)), 'src'))).sort()).toEqual(files);
});

test('a dry run shows the plan and writes nothing', async () => {
  const cwd = scratch();
  const { stdout } = await succeed(cli(['demo', '--', '--dry-run'], { cwd }));
  expect(stdout).toMatch(/nothing was written[\s\S]*Demo\.psd1/);
  expect(readdirSync(cwd)).toEqual([]);
});

describe('refuses, with nothing written,', () => {
  test.each([
    [['demo', '--knd', 'script'], /Unknown flag --knd\. Did you mean --kind/],
    [['demo', '-Kind', 'script'], /Unknown flag -Kind\. Did you mean --kind/],
    [['demo', '--author', '--dry-run'], /--author needs a value/],
    [['demo', '--git=false'], /takes no value/],
    [['verify', '--kind', 'script'], /Unknown flag --kind.*verify --help/],
    [['demo', '--kind'], /--kind needs a value/],
    [['demo', '--kind', 'scrpt'], /Did you mean "script"/],
    [['demo', '--target', '5.2'], /not a released PowerShell.*5\.1/],
    [['demo', '--name', '../../evil'], /is a path.*Try "Evil"/],
    [['demo', '--name', 'NUL.x'], /device/],
    [['pester'], /pass --name.*module that the project needs/],
    [['2024'], /pass --name/],
    [['demo', '--author', 'x'.repeat(4001)], /limit of 4000/],
    [['demo', '--author', 'a\x1b[2J'], /control character/],
    [['demo', 'script'], /demo --kind script/],
    [['demo', '--force', '--keep-existing'], /contradict/],
    [['demo', '--pwsh', 'no/such/pwsh'], /not a program/],
    [['demo', '--timeout', 'soon'], /not a time limit/],
    [['file.txt'], /is a file/],
    [['file.txt/demo'], /is a file/],
    [['verify'], /no \.create-powershell\.json/],
  ])('case %#', async (args, pattern) => {
    const cwd = put(scratch(), { 'file.txt': 'mine' });
    await expectRefusal(cli(args, { cwd }), pattern);
    expect(snapshot(cwd)).toEqual({ 'file.txt': 'mine' });
  });

  test('and says so in JSON', async () => {
    expect(await json(['--nope'])).toEqual({ ok: false, error: expect.stringContaining('--nope'), exitCode: 2 });
  });
});

describe('files that collide', () => {
  const occupied = () => put(scratch('demo'), { 'README.md': 'mine', 'notes.txt': 'mine' });

  test('are listed in a refusal', async () => {
    const folder = occupied();
    await expectRefusal(cli([folder, '--yes', ...quick]), /README\.md\n.*--keep-existing/);
    expect(readdirSync(folder)).toHaveLength(2);
  });

  test.each([
    ['--keep-existing', 'keep', /^mine$/],
    ['--force', 'overwrite', /^# Demo/],
  ])('are settled by %s, and others are left alone', async (flag, action, readme) => {
    const folder = occupied();
    expect((await json([folder, flag, ...quick])).files).toContainEqual({ path: 'README.md', action });
    expect(read(folder, 'README.md')).toMatch(readme);
    expect([read(folder, 'notes.txt'), exists(folder, 'build.ps1')]).toEqual(['mine', true]);
  });
});

describe('git', () => {
  test('commits the generated files only, with the ids that the answers file records', async () => {
    const folder = put(scratch('demo'), { 'notes.txt': 'secret' });
    await succeed(cli([folder, '--no-verify', '--kind', 'script']));
    expect(await git(folder, 'status', '--porcelain')).toBe('?? notes.txt');
    expect(await git(folder, 'ls-tree', 'HEAD', 'src/Demo.ps1')).toContain(
      `100755 blob ${stateOf(folder).files['src/Demo.ps1']}`,
    );
  });

  test('makes no repository inside another, unless asked', async () => {
    const cwd = await commitAll(put(scratch(), { file: '' }));
    await succeed(cli(['one', '--no-verify'], { cwd }));
    await succeed(cli(['two', '--no-verify', '--git'], { cwd }));
    expect([exists(cwd, 'one/.git'), exists(cwd, 'two/.git')]).toEqual([false, true]);
  });

  test('that is missing costs only the commit', async () => {
    const result = await json([scratch('demo'), '--no-verify'], { env: { PATH: '' } });
    expect(result).toMatchObject({
      exitCode: 0,
      git: 'failed',
      warnings: [expect.stringContaining('no first commit')],
    });
  });
});

test.each(['lint', 'adopt'])('"%s" as the first word is a folder, and a warning names the flag', async (word) => {
  const cwd = scratch();
  const { stderr } = await succeed(cli([word, '--no-verify', '--no-git'], { cwd }));
  expect([stderr, readdirSync(cwd)]).toEqual([expect.stringMatching(new RegExp(`^Warning: .* --${word}$`)), [word]]);
  await expectRefusal(cli([word, 'src', '--fix']), new RegExp(`--${word}$`));
});

test("a CONTRIBUTING.md that is there already stays the owner's", async () => {
  const cwd = put(scratch('demo'), { 'CONTRIBUTING.md': 'Ours.' });
  await succeed(cli(['.', '--no-verify', '--no-git'], { cwd }));
  expect(snapshot(cwd)['CONTRIBUTING.md']).toBe('Ours.');
});
