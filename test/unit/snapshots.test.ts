// Whole emitted projects, kept in test/snapshots. `npm run snapshots` writes them again.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test, vi } from 'vitest';
import { version } from '../../package.json';
import { put, read, scratch, snapshot, stateOf } from '../support/files.js';
import { cli, project } from '../support/in-process.js';
import { shape, succeed } from '../support/run.js';
import { ROOT } from '../support/tools.js';

vi.mock('node:crypto', async (original) => ({
  ...(await original()),
  randomUUID: () => '00000000-0000-4000-8000-000000000000',
}));
vi.setSystemTime('2026-06-15T12:00:00Z');

const SNAPSHOTS = join(ROOT, 'test/snapshots');
const ANSWERS_FILE = '.create-powershell.json';

const pathsIn = (folder) => Object.keys(snapshot(folder)).sort();

async function whatAdoptionAdds() {
  const own = {
    'Tool/Tool.psd1': "@{ RootModule = 'Tool.psm1'; ModuleVersion = '1.0.0'; FunctionsToExport = 'Get-Tool' }\n",
    'Tool/Tool.psm1': "function Get-Tool { 'tool' }\n",
  };
  const cwd = put(scratch('tool'), own);
  await succeed(cli(['--adopt'], { cwd }));
  rmSync(join(cwd, 'Tool'), { recursive: true });
  return cwd;
}

const PROJECTS = {
  'default-module': () => project(),
  'split-script-7.4': () => project([...shape('script', 'split', '7.4'), '--ci', 'gitlab', '--template-repo']),
  'single-script-2.0': () => project([...shape('script', 'single', '2.0'), '--ci', 'azure']),
  'adopted-module': whatAdoptionAdds,
};

/** The build tools are alike in every project, and a copy would only repeat each change to them. */
const isOnlyListed = (path) => path.startsWith('tools/ProjectTasks/');

/** Under their own names, files such as .gitignore and .editorconfig would take effect in this repository. */
const storedPath = (path) => path.replace(/(^|\/)\./g, '$1_');

/** The answers file, without what a release or a change to a build tool would alter. */
function steadyAnswers(folder) {
  let text = read(folder, ANSWERS_FILE).replace(`"generator": "${version}"`, '"generator": "not pinned"');
  for (const [path, id] of Object.entries(stateOf(folder).files)) {
    if (isOnlyListed(path)) text = text.replace(id, 'not pinned');
  }
  return text;
}

/** What is kept of a project: the list of its files, and their texts by stored path. */
function recordOf(folder) {
  const paths = pathsIn(folder);
  const record = { 'FILES.txt': `${paths.join('\n')}\n` };
  for (const path of paths.filter((path) => !isOnlyListed(path))) {
    record[storedPath(path)] = path === ANSWERS_FILE ? steadyAnswers(folder) : read(folder, path);
  }
  return record;
}

beforeAll(async () => {
  if (!inject('updatesSnapshots')) return;
  const records = {};
  for (const [name, emit] of Object.entries(PROJECTS)) records[name] = recordOf(await emit());
  rmSync(SNAPSHOTS, { recursive: true, force: true });
  for (const [name, record] of Object.entries(records)) put(join(SNAPSHOTS, name), record);
});

describe('test/snapshots (after an intended change, run `npm run snapshots`)', () => {
  test.each(Object.keys(PROJECTS))('%s is what the templates give', async (name) => {
    const record = recordOf(await PROJECTS[name]());
    const stored = join(SNAPSHOTS, name);
    expect(Object.keys(record).sort()).toEqual(pathsIn(stored));
    for (const [path, text] of Object.entries(record)) expect.soft(text, path).toBe(read(stored, path));
  });

  test('holds no other project', () => {
    const names = new Set(pathsIn(SNAPSHOTS).map((path) => path.split('/')[0]));
    expect(names).toEqual(new Set(Object.keys(PROJECTS)));
  });
});
