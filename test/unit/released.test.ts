// Projects that a release wrote. test/fixtures/released holds them as it wrote them, by format.
import { describe, expect, test } from 'vitest';
import { append, edit, exists, put, read, snapshot, stateOf } from '../support/files.js';
import { json, project } from '../support/in-process.js';
import { released } from '../support/owner.js';
import { commitAll, shape } from '../support/run.js';

const update = (cwd, ...flags) => json(['update', ...flags], { cwd });

/** A project's files, without its GUID, what the fixtures added, and what only earlier or only new projects have. */
function generatedFiles(folder) {
  const { guid } = stateOf(folder);
  const files = Object.entries(snapshot(folder)).filter(([path]) => !/Other|^\.create|LICENSE|launch\.json/.test(path));
  return Object.fromEntries(
    files.map(([path, text]) => [path, text.replace(guid, '').replace(/\n\n {4}# Publish stops.*?\}/s, '')]),
  );
}

test.each([
  [1, 'module-split'],
  [1, 'module-flat'],
  [1, 'script-single'],
  [1, 'script-flat'],
  [1, 'script-split'],
  [2, 'module-split'],
  [2, 'module-single'],
  [2, 'script-single'],
  [2, 'script-flat'],
  [2, 'script-split'],
  [3, 'module-single'],
  [3, 'module-flat'],
  [3, 'module-split'],
  [3, 'script-single'],
  [3, 'script-flat'],
  [3, 'script-split'],
])('in format %d, an untouched %s gets the files of a new project', async (format, name) => {
  const cwd = await released(name, { format, isCommitted: false });
  const { author } = stateOf(cwd).answers;
  const fresh = await project([...shape(...name.split('-')), '--author', author]);
  expect(await update(cwd)).toMatchObject({ exitCode: 0, warnings: [] });
  expect(generatedFiles(cwd)).toEqual(generatedFiles(fresh));
  expect(stateOf(cwd)).toMatchObject({ format: 4, firstFormat: format, answers: { sample: true } });
  expect(read(cwd, 'project.psd1')).not.toContain('AllowIgnored');
  if (exists(cwd, 'src/Other.ps1')) expect(read(cwd, 'src/Other.ps1')).toContain('$main = {');
  expect(await update(cwd)).toMatchObject({ due: false, warnings: [] });
});

test.each([2, 3])('in format %d, an adopted module gets the tasks, and keeps its own files', async (format) => {
  const cwd = await released('adopted-module', { format });
  const { files, adopted } = stateOf(cwd);
  const isOwn = ([path]) => !(path in files) && path !== '.create-powershell.json';
  const own = Object.fromEntries(Object.entries(snapshot(cwd)).filter(isOwn));
  expect(await update(cwd)).toMatchObject({ exitCode: 0, warnings: [] });
  expect(snapshot(cwd)).toMatchObject(own);
  expect(exists(cwd, adopted.tools, 'ProjectTasks/ProjectTasks.psd1')).toBe(true);
  expect(exists(cwd, adopted.tools, 'Folders.ps1')).toBe(false);
});

describe.each([1, 2])('in format %d, update loses no line', (format) => {
  test('of an edited build.ps1, and says where each edit belongs', async () => {
    const cwd = await released('module-split', { format });
    edit(cwd, 'build.ps1', /(?<=function Invoke-TestTask[^\n]*\n)/, "    $env:OUR_SERVER = 'test'\n");
    append(cwd, 'build.ps1', "\nfunction Invoke-DeployTask { 'deployed' }\n");
    const edited = read(cwd, 'build.ps1');
    const { exitCode, conflicts, warnings } = await update(await commitAll(cwd));
    expect([exitCode, conflicts]).toEqual([1, ['tools/previous/build.ps1.old']]);
    expect(warnings).toEqual([
      expect.stringMatching(/build\.ps1\.old.*in Invoke-TestTask: .*project\.psd1.*in Invoke-DeployTask: .*Deploy =/s),
    ]);
    expect(read(cwd, 'tools/previous/build.ps1.old')).toBe(edited);
    expect(read(cwd, 'build.ps1')).toBe(read(await project(), 'build.ps1'));
  });

  test('of an edited tool', async () => {
    const cwd = await released('module-split', { format });
    append(cwd, 'tools/Export-Help.ps1', "'our index'\n");
    const edited = read(cwd, 'tools/Export-Help.ps1');
    expect((await update(await commitAll(cwd))).warnings).toEqual([
      expect.stringMatching(/Export-Help\.ps1\.old.*the Docs line of \$tasks/s),
    ]);
    expect(read(cwd, 'tools/previous/Export-Help.ps1.old')).toBe(edited);
  });
});

test("the tools stay if the owner's own script calls one", async () => {
  const cwd = put(await released('module-split', { format: 2 }), { 'deploy.ps1': '. ./tools/Folders.ps1' });
  expect((await update(await commitAll(cwd))).warnings).toEqual([expect.stringContaining('deploy.ps1')]);
  expect([exists(cwd, 'tools/Folders.ps1'), exists(cwd, 'tools/Release.ps1')]).toEqual([true, true]);
});
