import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { edit, put, read, scratch, stateOf } from '../support/files.js';
import { json, project } from '../support/in-process.js';
import { released } from '../support/owner.js';
import { commitAll, git } from '../support/run.js';

const TEA = {
  'Tea/Tea.psd1': "@{ RootModule = 'Tea.psm1'; ModuleVersion = '1.0.0'; PowerShellVersion = '3.0' }",
  'Tea/Tea.psm1': '',
};

async function adopt(files, ...flags) {
  const cwd = await commitAll(put(scratch(), files));
  return { cwd, ...(await json(['--adopt', ...flags], { cwd })) };
}

test("GitLab's Windows jobs run only where their runners exist", async () => {
  const jobs = Object.values(parse(read(await project(['--ci', 'gitlab']), '.gitlab-ci.yml')));
  const rules = jobs.filter(({ tags }) => tags).map((job) => job.rules[0].if);
  expect(rules).toEqual(Array(2).fill(expect.stringContaining('$CI_SERVER_HOST == "gitlab.com"')));
});

test('adoption gives the command that adds the files which git ignores', async () => {
  const { cwd, warnings } = await adopt({ ...TEA, '.gitignore': '.create*\nProjectTasks/\n' });
  await git(cwd, ...warnings[0].split('\n')[1].trim().split(' ').slice(1));
  expect(await git(cwd, 'status', '--porcelain', '--ignored')).not.toContain('!!');
  expect((await adopt(TEA)).warnings).toEqual([]);
});

test("adoption says that verify runs the repository's own tests", async () => {
  const { found } = await adopt({ ...TEA, 'Tests/Tea.Tests.ps1': 'Describe a { }' });
  expect(found.join()).toContain('runs your own tests');
});

test.each([
  ["Describe Output { It Version { $env:BHProjectPath; $module.Version; 'Output' } }", undefined],
  ['$out = Join-Path $env:BHProjectPath Output\n$data = Import-PowerShellDataFile a\n$data.ModuleVersion', undefined],
  [
    "$out = Join-Path $env:BHProjectPath 'Output'\n$tea = Join-Path $out Tea\n$built = Join-Path $tea $data.ModuleVersion",
    'Output',
  ],
])('tests with %j import the build from %s', async (code, folder) => {
  expect(stateOf((await adopt({ ...TEA, 'Tests/Tea.Tests.ps1': code })).cwd).adopted.ownBuild).toBe(folder);
});

test.each([
  [[], [], '7.4'],
  [['--target', '3.0'], [], '3.0'],
  [[], ['--target', '5.1'], '5.1'],
])(
  'adopted with %j and updated with %j, a manifest raised to 7.4 gives the target %s',
  async (first, later, target) => {
    const { cwd } = await adopt(TEA, ...first);
    await json(['update', ...later], { cwd });
    edit(cwd, 'Tea/Tea.psd1', '3.0', '7.4');
    expect(await json(['update'], { cwd })).toMatchObject({ exitCode: 0, answers: { target } });
  },
);

test("an earlier adoption keeps a target that is above its manifest's", async () => {
  const cwd = await released('adopted-module', { format: 3 });
  edit(cwd, 'Demo.psd1', '@{', "@{ PowerShellVersion = '3.0';");
  for (const _time of [1, 2]) expect((await json(['update'], { cwd })).answers.target).toBe('5.1');
});

test("a folder of scripts gets no variable in its tests' setup that nothing uses", async () => {
  const { cwd } = await adopt({ 'Deploy.ps1': "'deployed'" });
  expect(read(cwd, 'tests/Import-Project.ps1').match(/\$\w+Root\b/g)).toEqual([
    '$ProjectRoot',
    '$PSScriptRoot',
    '$ProjectRoot',
  ]);
});
