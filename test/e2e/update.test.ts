import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';
import { append, edit, exists, read, scratch, snapshot } from '../support/files.js';
import { MANIFEST } from '../support/owner.js';
import { cli, clone, commitAll, expectVerified, json, project, pwsh, run, shape, succeed } from '../support/run.js';
import { ROOT } from '../support/tools.js';

const update = (cwd, ...flags) => json(['update', ...flags], { cwd });
const actions = ({ files }) => Object.fromEntries(files.map(({ path, action }) => [path, action]));

describe('a project made from older templates', () => {
  let olderCli;

  beforeAll(async () => {
    const [templates, outdir] = [scratch(), scratch()];
    cpSync(join(ROOT, 'templates'), templates, { recursive: true });
    edit(templates, 'helpers/Get-ScriptPath.ps1.hbs', /Resolve-ScriptFile \$My.*/, '$PWD.Path');
    edit(templates, 'project/README.md.hbs', '## Install', '## Old heading');
    edit(templates, 'source/manifest.psd1.hbs', "'Windows', ", "'Old', ");
    append(templates, 'editor/editorconfig.hbs', '# old\n');
    await bundle(outdir, templates);
    olderCli = join(outdir, 'cli.cjs');
  });

  async function olderProject(flags = []) {
    const folder = scratch('demo');
    await succeed(run(process.execPath, [olderCli, folder, '--no-verify', ...flags]));
    return folder;
  }

  test.each(['split', 'single'])('(%s) is edited, cloned, updated and verified', async (layout) => {
    const origin = await olderProject(shape('module', layout));
    await succeed(cli(['add', 'function', 'Get-Thing'], { cwd: origin }));
    append(origin, 'README.md', '\nOur own notes.\n');
    rmSync(join(origin, '.editorconfig'));
    const cwd = await clone(await commitAll(origin));

    const before = snapshot(cwd);
    expect(await update(cwd, '--check')).toMatchObject({ exitCode: 1, due: true });
    expect((await succeed(cli(['update', '--dry-run'], { cwd }))).stdout).toMatch(/^-## Old heading\n\+## Install$/m);
    expect(snapshot(cwd)).toEqual(before);

    expect(actions(await update(cwd))).toMatchObject({
      'README.md': 'merge',
      [MANIFEST]: 'merge',
      '.editorconfig': 'keep',
    });
    expect(read(cwd, 'README.md')).toMatch(/## Install[\s\S]*Our own notes/);
    expect(read(cwd, MANIFEST)).toMatch(/'Get-Thing'[\s\S]*'Windows'/);
    expect(exists(cwd, '.editorconfig')).toBe(false);
    await expectVerified(cwd);
    expect(await update(cwd, '--check')).toMatchObject({ exitCode: 0, due: false });
  });

  test('updates twice, though history never held the text in between', async () => {
    const origin = await olderProject();
    append(origin, 'README.md', '\nOur own notes.\n');
    await update(await commitAll(origin), '--target', '3.0');
    const cwd = await clone(pathToFileURL(await commitAll(origin)).href, '--depth=1');
    await succeed(run(process.execPath, [olderCli, 'update', '--target', '7.4'], { cwd }));
    expect(read(cwd, 'README.md')).toMatch(/Old heading[\s\S]*PowerShell 7\.4[\s\S]*Our own notes/);
  });

  test('gets a conflict, never an overwrite, where the base is lost', async () => {
    const cwd = await olderProject(['--no-git']);
    append(cwd, 'README.md', 'Our own notes.\n');
    expect(await update(await commitAll(cwd))).toMatchObject({ exitCode: 1, conflicts: ['README.md'] });
    expect(read(cwd, 'README.md')).toMatch(/^<{7} yours\nOur own notes\.\n={7}\n>{7}/m);
  });
});

test('update changes a manifest by key, after Update-ModuleManifest', async () => {
  const cwd = await project(['--target', '2.0', '--git']);
  await succeed(cli(['add', 'function', 'Get-Thing'], { cwd }));
  const path = join(cwd, MANIFEST);
  await pwsh('Update-ModuleManifest $In.path -ModuleVersion 0.2.0 -Tags PSEdition_Desktop, Ours 3>$null', { path });
  await succeed(cli(['update', '--target', '7.4', '--author', 'Zoë', '--no-sample'], { cwd: await commitAll(cwd) }));
  const [data] = await pwsh('Import-PowerShellDataFile $In.path', { path });
  expect(data).toMatchObject({
    ...{ ModuleVersion: '0.2.0', PowerShellVersion: '7.4', Author: 'Zoë', RootModule: 'Demo.psm1' },
    ...{ FunctionsToExport: 'Get-Thing', CompatiblePSEditions: ['Core'], PrivateData: { PSData: { Tags: 'Ours' } } },
  });
});
