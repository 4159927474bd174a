import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { create } from '../../src/index.js';
import { link, put, scratch, snapshot, stateOf, utf16 } from '../support/files.js';
import { cli, json, project } from '../support/in-process.js';
import { expectRefused } from '../support/presets.js';
import { commitAll, expectRefusal, git } from '../support/run.js';
import { isWindows } from '../support/tools.js';

const fileOf = (content) => join(put(scratch(), { 'team.json': content }), 'team.json');
const folderOf = (files) => put(scratch(), { 'preset.json': '{}', ...files });

describe('a file of answers', () => {
  const plain = '{ "kind": "script", "target": "3.0", "author": "Zoë", "templateRepo": true }';

  test.each([
    ['UTF-16', utf16(plain)],
    ['UTF-16, big-endian', utf16(plain).swap16()],
    ['UTF-16 without a BOM', Buffer.from(plain, 'utf16le')],
    ['UTF-8 with a BOM', `\uFEFF${plain}`],
    [
      'loose JSON',
      '// ours\r\n{ "$schema": "x", "Kind": "Script", /* old */ "target": 3, "ci": null,\r\n"AUTHOR": "Zoë", "template-repo": "True", }',
    ],
  ])('is read as %s', async (_name, content) => {
    const { answers } = await create({ directory: scratch('demo'), preset: fileOf(content), dryRun: true });
    expect(answers).toMatchObject({ kind: 'script', target: '3.0', author: 'Zoë', templateRepo: true, ci: 'github' });
  });

  test.each([
    ['{\n  "licence": "MIT" }', /team\.json:2:3: unknown key "licence"\. Did you mean "license"/],
    ['{\n  "kind": "modul" }', /team\.json:2:11: .*Did you mean "module"/],
    ['{ "target": 7.10 }', /"7\.10" is not a released/],
    ['{ "kind": "script", "Kind": "module" }', /given twice/],
    ['{ "author": ["a"] }', /text in quotes/],
    ['{ "kind" "script" }', /team\.json:1:10: not valid JSON \(colon expected\)/],
    ['', /not valid JSON/],
    ['[]', /expected an object/],
    ['['.repeat(100_000), /nested more than 16/],
    [' '.repeat(5 * 1024 * 1024), /over the limit/],
    [Buffer.from('{\n"author": "Zoë" }', 'latin1'), /team\.json:2: the encoding is not UTF-8.*Save it as UTF-8/],
    ['{ "format": 5, "answers": {} }', /format 5 is newer/],
  ])('is refused in case %#', (content, pattern) => expectRefused(fileOf(content), pattern));

  test("may be another project's, without its name and GUID, and a flag beats it", async () => {
    const other = await project(['--name', 'Other', '--kind', 'script', '--license', 'ISC']);
    const state = stateOf(await project(['--preset', join(other, '.create-powershell.json'), '--license', 'none']));
    expect(state.answers).toMatchObject({
      name: 'Demo',
      kind: 'script',
      license: 'none',
      description: 'Demo is a PowerShell script.',
    });
    expect(state.guid).not.toBe(stateOf(other).guid);
  });
});

describe('an overlay', () => {
  test('renders, copies and replaces files', async () => {
    const binary = Buffer.from([0, 255, 13, 10, 123, 123]);
    const preset = folderOf({
      'templates/README.md.hbs': utf16('{{name}} by {{author}} $' + '{{ github.sha }}'),
      'templates/src/{{name}}/logo.bin': binary,
      'templates/.plain': '{{name}}',
    });
    const files = snapshot(await project(['--preset', preset, '--author', "O'B <{{name}}>"]));
    expect(files).toMatchObject({
      'README.md': "Demo by O'B <{{name}}> $" + '{{ github.sha }}',
      'src/Demo/logo.bin': binary.toString('latin1'),
      '.plain': '{{name}}',
    });
  });

  test.each([
    [{ 'templates/{{description}}': '' }, /leaves the project/],
    [{ 'templates/.git/hooks/pre-commit': '' }, /is reserved/],
    [{ 'templates/.create-powershell.json': '' }, /is reserved/],
    [{ 'templates/src': '' }, /both a file and a folder/],
    [{ 'templates/a': '', 'templates/a.hbs': '' }, /second source/],
    [{ 'templates/a.hbs': '\n{{nmae}}' }, /a\.hbs: "nmae" not defined at 2:2/],
    [{ 'templates/a.hbs': '{{#if name}}' }, /a\.hbs: Parse error/],
    [{ [`templates/${'d/'.repeat(17)}a`]: '' }, /16 folder levels/],
    [Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`templates/${at}`, ''])), /1000 files/],
  ])('is refused in case %#', (files, pattern) => expectRefused(folderOf(files), pattern, { description: '../out' }));

  test('is refused over the size limit', () => {
    const preset = folderOf({ 'templates/big': '' });
    truncateSync(join(preset, 'templates/big'), 21 * 1024 * 1024);
    return expectRefused(preset, /limit of \d+ bytes/);
  });

  test.skipIf(isWindows).each([
    ['templates/secret', 'preset.json', /leads out of the preset/],
    ['templates', '', /leads out of the preset/],
    ['preset.json', 'preset.json', /leads out of the preset/],
    ['templates/loop', undefined, /folder levels/],
  ])('is refused with a link at %s', (path, target, pattern) => {
    const preset = path === 'preset.json' ? scratch() : folderOf({});
    link(preset, path, target === undefined ? '.' : join(folderOf({}), target));
    return expectRefused(preset, pattern);
  });
});

describe('a git preset', () => {
  test('follows a ref', async () => {
    const repository = await commitAll(folderOf({ 'preset.json': '{ "ci": "azure" }' }));
    await git(repository, 'tag', 'v1');
    const commit = await git(repository, 'rev-parse', '--short', 'HEAD');
    await commitAll(put(repository, { 'preset.json': '{ "ci": "gitlab" }' }));
    const ciOf = async (ref) =>
      (await json([scratch('demo'), '--dry-run', '--preset', `git+${pathToFileURL(repository)}${ref}`])).answers.ci;
    expect([await ciOf(''), await ciOf('#v1'), await ciOf(`#${commit}`)]).toEqual(['gitlab', 'azure', 'azure']);
    await expectRefusal(
      cli([scratch('demo'), '--preset', `git+${pathToFileURL(repository)}#v9`]),
      /Could not fetch.*v9/,
    );
  });

  test.each(['git+ext::true', 'git+--help', 'git+file:///x#--help'])('%s is refused', (source) =>
    expectRefused(source, /not a git preset/),
  );
});
