import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { gitUserName } from '../src/answers/author.js';
import { FIELDS } from '../src/answers/fields.js';
import { nameFromFolder } from '../src/answers/names.js';
import { gitOutput } from '../src/git.js';
import { create } from '../src/index.js';
import { RELEASED } from '../src/powershell/versions.js';
import { put, scratch } from './support/files.js';

test.each([
  ['my-tool', 'MyTool'],
  ['PSReadLine', 'PSReadLine'],
  ['az.my_tools', 'Az.MyTools'],
  ["Zoë's [v1] $x & co", 'ZoesV1XCo'],
])('the folder %s gives the name %s', (folder, name) => {
  expect(nameFromFolder(folder)).toBe(name);
});

test.each([
  ['5', '5.0'],
  [7, '7.0'],
  ['V5.1', '5.1'],
  ['7.4.6', '7.4'],
])('the target %s means %s', (typed, version) => {
  expect(FIELDS.target.parse(typed)).toBe(version);
});

test.each(['1.0', '7.10', '8', '', '5.1-preview', true])('the target %s is refused', (typed) => {
  expect(() => FIELDS.target.parse(typed)).toThrow(/not a released/);
});

test.each(RELEASED)('the target %s renders with every kind and CI service', async (target) => {
  for (const [kind, ci] of [
    ['module', 'github'],
    ['script', 'azure'],
    ['script', 'gitlab'],
  ]) {
    const options = {
      name: 'Demo',
      author: 'A',
      kind,
      ci,
      target,
      helpers: 'all',
      devcontainer: true,
      templateRepo: true,
    };
    expect(await create({ ...options, directory: scratch(), dryRun: true })).toMatchObject({
      ok: true,
      answers: options,
    });
  }
});

test.each(
  [
    ["[core]\n\tx = 1\n[user]\n\temail = a@b\n\tname = Zoë O'B \n", "Zoë O'B"],
    ['[user]\r\nname=Plain\r\n', 'Plain'],
    ['[user]\nname = "Quoted; one" # note\n', 'Quoted; one'],
    ['[user]\nname = First\n[USER]\nName = Last\n', 'Last'],
    ['[user]\nname = First\n[include]\npath = other\n', 'Included'],
    ['[user]\n# name = Old\n', undefined],
    ['[user]\nemail = a@b\n[author]\nname = Other\n', undefined],
    ['[user]\nemail = a\\\nname = Continued\n', undefined],
    ['[user]\nname = Global\n', 'Local', '[user]\nname = Local\n'],
  ].map(([global, name, local]) => ({ global, name, local })),
)('the default author is the one that git finds, in case %#', ({ global, name, local }) => {
  const folder = put(scratch(), { config: global, other: '[user]\nname = Included\n', 'deep/file': '' });
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(folder, 'config')).stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  onTestFinished(() => vi.unstubAllEnvs());
  if (local) {
    gitOutput(folder, 'init');
    put(folder, { '.git/config': local });
  }
  const deep = join(folder, 'deep');
  expect([gitUserName(deep), gitOutput(deep, 'config', 'user.name')]).toEqual([name, name]);
});
