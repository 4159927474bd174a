// The pack, as a team's plopfile loads it.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exists, put, read, scratch, stateOf } from '../support/files.js';
import { run, succeed } from '../support/run.js';
import { KEYS, terminal } from '../support/terminal.js';
import { ROOT } from '../support/tools.js';

const PLOP = join(ROOT, 'node_modules/plop/bin/plop.js');
const plop = (cwd, ...args) => succeed(run(process.execPath, [PLOP, ...args], { cwd }));

function team() {
  const pack = JSON.stringify(join(ROOT, 'dist/index.js'));
  return put(scratch(), {
    'plopfile.mjs': `export default async (plop) => {
      await plop.load(${pack}, { powershell: { preset: './preset', verify: false, git: false } });
      plop.setGenerator('service', {
        prompts: [{ name: 'noun' }, { name: 'comment' }],
        actions: [
          { type: 'powershellCreate', options: { directory: '{{kebabCase noun}}', author: '{{comment}}', set: { team: 'ops' } } },
          { type: 'powershellAdd', options: { directory: '{{kebabCase noun}}', kind: 'function', name: 'Get-{{noun}}' } },
          { type: 'add', path: 'owner.ps1', template: '{{psString comment}} {{{comment}}}' },
        ],
      });
    };`,
    'preset/preset.json': '{ "questions": { "team": { "when": { "kind": "module" } } } }',
    'preset/add/note/{{item}}.md.hbs': '{{team}}',
    'sub/folder/file': '',
  });
}

test('arguments bypass the prompts, and the preset is found from a subfolder', async () => {
  const cwd = join(team(), 'sub/folder');
  await plop(cwd, 'project', '--', '--directory', 'a', '--name', 'A', '--license', 'ISC', '--team', 'ops');
  const project = join(cwd, 'a');
  expect(stateOf(project)).toMatchObject({
    answers: { name: 'A', license: 'ISC' },
    preset: { values: { team: 'ops' } },
  });
  await plop(project, 'function', 'Get-Invoice');
  await plop(project, 'note', 'First');
  expect([exists(project, 'src/A/Public/Get-Invoice.ps1'), read(project, 'First.md')]).toEqual([true, 'ops']);
});

test('in a terminal, only the prompts that no argument answered are asked', async () => {
  const cwd = team();
  const given = ['--name', 'A', '--target', '7.4', '--kind', 'module', '--license', 'ISC'];
  const session = terminal([PLOP, 'project', 'a', '--', ...given], cwd);
  await session.answer('one code file', KEYS.enter);
  await session.answer('Customise', KEYS.enter);
  await session.answer('team', `ops${KEYS.enter}`);
  expect(await session.exited).toBe(0);
  expect(stateOf(join(cwd, 'a'))).toMatchObject({ answers: { license: 'ISC' }, preset: { values: { team: 'ops' } } });
});

test("a team's own generator composes the actions and the escapes", async () => {
  const cwd = team();
  await plop(cwd, 'service', 'DiskSpace', "O'Brien & co");
  expect(stateOf(join(cwd, 'disk-space')).answers.author).toBe("O'Brien & co");
  expect(exists(cwd, 'disk-space/src/DiskSpace/Public/Get-DiskSpace.ps1')).toBe(true);
  expect(read(cwd, 'owner.ps1')).toBe("'O''Brien & co' O'Brien & co");
});
