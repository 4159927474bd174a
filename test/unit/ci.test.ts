import { NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';
import { createLinter } from 'actionlint';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { RELEASED } from '../../src/powershell/versions.js';
import { exists, put, read, scratch, snapshot } from '../support/files.js';
import { json, project } from '../support/in-process.js';
import { commitAll } from '../support/run.js';
import { ROOT } from '../support/tools.js';

function workflowErrors(content) {
  const { context } = parseWorkflow({ name: 'ci.yml', content }, new NoOperationTraceWriter());
  return context.errors.getErrors().map(({ message }) => message);
}

const actionlint = await createLinter();

const hosted = ['pwsh on Windows', 'pwsh on Linux', 'pwsh on macOS'];

describe.each([
  ['2.0', ['Windows PowerShell', ...hosted]],
  ['7.4', ['pwsh 7.4', ...hosted]],
  ['7.6', hosted],
])('for %s', (target, titles) => {
  const pipeline = async (ci, path) => read(await project(['--target', target, '--ci', ci]), path);

  test('the GitHub workflow is valid, runs the right engines and releases on a tag', async () => {
    const text = await pipeline('github', '.github/workflows/ci.yml');
    expect(workflowErrors(text)).toEqual([]);
    const { jobs } = parse(text);
    expect(jobs.test.strategy.matrix.include.map(({ name }) => name)).toEqual(titles);
    expect(jobs.test['runs-on']).toMatch(/^\$\{\{ matrix\.os \}\}$/);
    expect(jobs.release).toMatchObject({ if: expect.stringContaining('refs/tags/v'), needs: ['test', 'analyze'] });
  });

  test('the Azure pipeline releases after every other job', async () => {
    const { jobs } = parse(await pipeline('azure', 'azure-pipelines.yml'));
    expect(jobs.flatMap(({ displayName }) => displayName ?? [])).toEqual(titles);
    expect(jobs.at(-1).dependsOn).toEqual(jobs.slice(0, -1).map(({ job }) => job));
  });

  test('each GitLab job has a script and somewhere to run', async () => {
    const { stages, '.test': base, ...jobs } = parse(await pipeline('gitlab', '.gitlab-ci.yml'));
    expect(Object.keys(jobs)).toHaveLength(titles.length + 1);
    for (const job of Object.values(jobs)) {
      expect(stages).toContain(job.stage ?? base.stage);
      expect([job.script[0], job.image ?? job.tags[0]]).toEqual([
        expect.stringContaining('build.ps1'),
        expect.any(String),
      ]);
    }
  });
});

test.each(RELEASED)(
  'the GitHub workflow for %s passes actionlint, and runs once for a pull request',
  async (target) => {
    const text = read(await project(['--target', target]), '.github/workflows/ci.yml');
    expect(actionlint(text, 'ci.yml').map(({ message }) => message)).toEqual([]);
    expect(parse(text).on).toEqual({ push: { branches: ['main', 'master'], tags: ['v[0-9]*'] }, pull_request: null });
    expect(new Set(text.match(/@v\d+/g))).toEqual(new Set(['@v7']));
  },
);

test('actionlint can tell a broken workflow', async () => {
  const text = read(await project(), '.github/workflows/ci.yml');
  expect(actionlint(text.replace('matrix.os', 'matrix.system'), 'ci.yml')).not.toEqual([]);
});

test('a pipeline below the root of a repository comes with a warning', async () => {
  const cwd = await commitAll(put(scratch(), { file: '' }));
  expect((await json(['modules/one', '--no-verify'], { cwd })).warnings).toEqual([
    expect.stringMatching(/will not run.*modules\/one/),
  ]);
  expect((await json(['two', '--no-verify', '--git'], { cwd })).warnings).toEqual([]);
});

test("this repository's workflow is valid, and the validator can tell", () => {
  const text = read(ROOT, '.github/workflows/ci.yml');
  expect(workflowErrors(text)).toEqual([]);
  expect(workflowErrors(text.replace('runs-on', 'run-on'))).not.toEqual([]);
});

test.each(['module', 'script'])('every JSON file of a %s parses', async (kind) => {
  const files = Object.entries(snapshot(await project(['--kind', kind, '--devcontainer']))).filter(([path]) =>
    path.endsWith('.json'),
  );
  expect(files.map(([, text]) => JSON.parse(text))).toHaveLength(5);
});

test.each(['MIT', 'Apache-2.0', 'BSD-3-Clause', 'ISC'])(
  'the %s licence names the year and the author',
  async (license) => {
    expect(read(await project(['--license', license]), 'LICENSE')).toMatch(
      new RegExp(`${new Date().getFullYear()},? Test Author`),
    );
  },
);

test('"none" leaves the licence and the pipeline out', async () => {
  const folder = await project(['--license', 'none', '--ci', 'none']);
  expect([exists(folder, 'LICENSE'), exists(folder, '.github')]).toEqual([false, false]);
});
