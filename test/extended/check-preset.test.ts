import { join } from 'node:path';
import { expect, test } from 'vitest';
import { json } from '../support/run.js';
import { ROOT } from '../support/tools.js';

test('every project of the example preset passes', async () => {
  const { exitCode, projects } = await json(['--check-preset', join(ROOT, 'examples/team-preset')]);
  expect([exitCode, projects.filter(({ ok }) => !ok)]).toEqual([0, []]);
  expect(new Set(projects.map(({ answers }) => answers.ci)).size).toBe(4);
  expect(projects.some(({ values }) => values.paged)).toBe(true);
});
