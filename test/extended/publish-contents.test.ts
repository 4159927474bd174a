// What Publish sends, and what it says of that.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { append, edit, exists, put, read, scratch, snapshot } from '../support/files.js';
import { addKeys, build, documented, MANIFEST } from '../support/owner.js';
import { expectStop, newMachine, offer, opened, publish, withOneTest } from '../support/releasing.js';
import { cli, project, pwsh, shape, succeed } from '../support/run.js';
import { isWindows } from '../support/tools.js';

const SIGNATURE = '\r\n# SIG # Begin signature block\r\n# QUJD\r\n# SIG # End signature block\r\n';
const GUID = '0c1b7e52-6a55-4d5e-9a37-3f0f2f6d1a12';
const withHeader = `<#PSScriptInfo\n.VERSION 1.0.0\n.GUID ${GUID}\n.AUTHOR T\n#>\n\n<#\n.DESCRIPTION\nBrews.\n#>\nparam()\n`;

async function withFolderFeed(...flags) {
  const feed = scratch();
  const cwd = withOneTest(await project(['--feed', feed, ...flags]));
  return { cwd, feed, send: (...more) => publish(cwd, newMachine(), ...more) };
}

// Only Unix lets a test keep its repositories to itself.
describe.skipIf(isWindows)('Publish', () => {
  test('lists what it sends and what git ignores, as -WhatIf does, and never replaces a version', async () => {
    const { cwd, feed, send } = await withFolderFeed('--git');
    append(cwd, '.gitignore', '*.secret\n*.local.ps1\n');
    put(cwd, {
      'src/Demo/data/Zoë.secret': 'x',
      'src/Demo/Private/Get-Key.local.ps1': documented('Get-Key'),
      'src/Demo/Demo.Tests.ps1': '',
      'src/notes.secret': '',
    });
    // As in a project from an earlier format, project.psd1 has no Publish.AllowIgnored here.
    const told = ({ stdout }) => stdout.slice(stdout.indexOf('The package holds')).split('\n');
    const rehearsal = await succeed(send('-WhatIf'));
    const rehearsed = told(rehearsal);
    expect(rehearsal.stdout.match(/\S+(?= is sent, though git ignores it)/g)).toEqual([
      'src/Demo/Private/Get-Key.local.ps1',
      'src/Demo/data/Zoë.secret',
    ]);
    expect(readdirSync(feed)).toEqual([]);
    expect(rehearsed).toEqual([
      'The package holds:',
      ...['data/Zoë.secret', 'Demo.psd1', 'Demo.psm1', 'LICENSE'].map((name) => `  ${name}`),
      'Left out, as always: src/Demo/Demo.Tests.ps1',
      'WARNING: Left out, because only dist/Demo is sent: src/notes.secret',
      `Would publish Demo 0.1.0 to ${feed}.`,
    ]);
    expect(told(await succeed(send()))).toEqual([...rehearsed.slice(0, -1), `Published Demo 0.1.0 to ${feed}.`]);
    expect(Object.keys(await opened(join(feed, 'Demo.0.1.0.nupkg')))).toHaveLength(4);

    edit(cwd, MANIFEST, "'0.1.0'", "'0.1'");
    const again = await send();
    expectStop(again, /has Demo 0\.1 already\. Raise the version/);
    expect(again.stdout).not.toContain('Built');
  });

  test.each([
    ['module', 'dist/Demo', 'Demo.psm1', MANIFEST, /LICENSE is left out/],
    ['script', 'dist', 'Demo.ps1', 'src/Demo.ps1', /holds:\n {2}Demo\.ps1\nPublished/],
  ])("-Built sends a %s's signed bytes, if they have the source's version", async (kind, dist, file, entry, said) => {
    const { cwd, feed, send } = await withFolderFeed(...shape(kind), '--author', 'Zoë');
    expectStop(await send('-Built'), /Run the Build task first/);
    await succeed(build(cwd, ['-Task', 'Build']));
    append(cwd, `${dist}/${file}`, SIGNATURE);
    const signed = snapshot(join(cwd, dist));
    expect((await succeed(send('-Built'))).stdout).toMatch(said);
    expect(await opened(join(feed, 'Demo.0.1.0.nupkg'))).toEqual(signed);

    edit(cwd, entry, '0.1.0', '0.2.0');
    expectStop(await send('-Built'), /has version 0\.1\.0, but the source has 0\.2\.0/);
  });

  test("names each file that a script's package lacks", async () => {
    const { cwd, send } = await withFolderFeed(...shape('script'));
    put(cwd, { 'src/settings.json': '{}', 'src/data/words.txt': '' });
    expect((await succeed(send())).stdout).toMatch(/is one file.*: src\/data\/words\.txt, src\/settings\.json\n/);
  });

  test('sends a module with an assembly by name, which depends on all but its external modules', async () => {
    const { cwd, feed, send } = await withFolderFeed();
    put(cwd, { 'src/Demo/A.psd1': '@{}' });
    addKeys(cwd, "RequiredAssemblies = 'System.Web'; RequiredModules = 'Microsoft.PowerShell.Archive', 'Sugar'");
    edit(cwd, MANIFEST, 'PSData = @{', "PSData = @{ ExternalModuleDependencies = @('Microsoft.PowerShell.Archive')");
    expectStop(await send(), /lacks Sugar, so nobody could install Demo/);

    await offer(feed, [
      ['Cane', '1.0'],
      ['Sugar', '1.0.0', "RequiredModules = 'Cane'"],
    ]);
    await succeed(send('-Bootstrap', '-BootstrapRepository', 'Unused'));
    const code = `$zip = [IO.Compression.ZipFile]::OpenRead("$($In.feed)/Demo.0.1.0.nupkg")
      ([xml] [IO.StreamReader]::new($zip.GetEntry('Demo.nuspec').Open()).ReadToEnd()).package.metadata.dependencies.dependency.id`;
    expect(await pwsh(code, { feed })).toEqual(['Sugar']);
  });

  test('in a folder of scripts, takes the one with a header, or asks for -Script', async () => {
    const feed = scratch();
    const cwd = put(scratch('repo'), { 'Fetch.ps1': '1', 'kitchen/Brew.ps1': '1' });
    await succeed(cli(['--adopt', '--yes', '--feed', feed], { cwd }));
    const send = (...flags) => publish(cwd, newMachine(), ...flags);
    expectStop(await send(), /No script has a <#PSScriptInfo header.*-Script/);
    expectStop(await send('-Script', 'Fetch'), /Fetch\.ps1 needs a <#PSScriptInfo header/);

    put(cwd, { 'kitchen/Brew.ps1': withHeader });
    await succeed(send());
    const sent = read(cwd, 'kitchen/Brew.ps1').replace(/<#PSScriptInfo.*?#>/s, (info) => info.replaceAll('\n', '\r\n'));
    expect(await opened(join(feed, 'Brew.1.0.0.nupkg'))).toEqual({ 'Brew.ps1': sent });

    put(cwd, { 'Fetch.ps1': withHeader.replace('.AUTHOR T\n', '') });
    expectStop(await send(), /with -Script: Fetch\.ps1, kitchen\/Brew\.ps1/);
    expectStop(await send('-Script', './Fetch.ps1'), /will not take Fetch\.ps1.*Author/is);
    expect(exists(feed, 'Fetch.1.0.0.nupkg')).toBe(false);
  });
});
