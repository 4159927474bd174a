import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { append, edit, exists, put, read } from '../support/files.js';
import { addKeys, build, documented, MANIFEST } from '../support/owner.js';
import { cli, expectVerified, json, project, pwsh, succeed } from '../support/run.js';

const inModule = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`src/Demo/${path}`, text]));
const exportAlso = (cwd, names) => edit(cwd, MANIFEST, "'New-DemoReport'", `'New-DemoReport', ${names}`);
const messages = ({ verification }) =>
  verification.checks.flatMap(({ problems = [] }) => problems.map(({ message }) => message));

describe('verify', () => {
  test('accepts any valid module, and Docs uses the names that callers type', async () => {
    const maml = `<helpItems schema="maml" xmlns="http://msh"><command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10"
      xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
      <command:details><command:name>Get-Maml</command:name><maml:description><maml:para>From MAML.</maml:para></maml:description></command:details>
      <command:examples><command:example><maml:title>1</maml:title><dev:code>Get-Maml</dev:code></command:example></command:examples>
      </command:command></helpItems>`;
    const help = ['INPUTS', 'OUTPUTS', 'NOTES', 'COMPONENT', 'ROLE', 'FUNCTIONALITY', 'LINK'];
    const cwd = await project();
    renameSync(join(cwd, 'src/Demo/Public'), join(cwd, 'src/Demo/public'));
    put(cwd, {
      'examples/Use.ps1': 'using module Demo',
      ...inModule({
        'Nested.psm1': documented(
          'Get-Nested',
          '',
          help.map((key) => `.${key}\nAbout${key}`).join('\n'),
          "[Alias('gn')]",
        ),
        'Start.ps1': 'enum Shade { Light }',
        'public/Get-Maml.ps1': '# .ExternalHelp Demo-help.xml\nfunction Get-Maml { }',
        'en-US/Demo-help.xml': maml,
      }),
    });
    addKeys(
      cwd,
      "NestedModules = 'Nested.psm1'; ScriptsToProcess = 'Start.ps1'; RequiredAssemblies = 'System.Xml'; DefaultCommandPrefix = 'Acme'",
    );
    edit(cwd, MANIFEST, "'New-DemoReport'", "'New-DemoReport', 'Get-*'");
    edit(cwd, MANIFEST, 'AliasesToExport = @()', "AliasesToExport = '*'");
    append(cwd, 'src/Demo/Demo.psm1', 'Export-ModuleMember -Function Get-Maml, Get-Nested -Alias *\n');
    rmSync(join(cwd, 'tests/New-DemoReport.Tests.ps1'));
    rmSync(join(cwd, 'src/Demo/public/New-DemoReport.ps1'));
    edit(cwd, MANIFEST, "'New-DemoReport', ", '');
    await succeed(cli(['add', 'function', 'Get-Thing'], { cwd }));
    expect(exists(cwd, 'src/Demo/public/Get-Thing.ps1')).toBe(true);
    await expectVerified(cwd);

    await succeed(build(cwd, ['-Task', 'Docs']));
    expect(readdirSync(join(cwd, 'docs'))).toEqual([
      'Get-AcmeMaml.md',
      'Get-AcmeNested.md',
      'Get-AcmeThing.md',
      'index.md',
    ]);
    expect(read(cwd, 'docs/Get-AcmeMaml.md')).toContain('From MAML.');
    expect(read(cwd, 'docs/Get-AcmeNested.md')).toMatch(
      new RegExp(`powershell\nGet-AcmeNested.*${help.join('.*')}`, 's'),
    );
  });

  test('names the alias and the function that the manifest has wrong, and runs a test beside its source', async () => {
    const cwd = put(
      await project(),
      inModule({
        'Public/Get-Word.ps1': documented('Get-Word', '', '', "[Alias('gword')]"),
        'Public/Get-Word.Tests.ps1': 'Describe beside { It fails { 1 | Should -Be 2 } }',
      }),
    );
    exportAlso(cwd, "'Get-Word', 'Get-Gone'");
    expect(messages(await json(['verify', cwd])).sort()).toEqual(
      [/defines every.*Get-Gone/, /AliasesToExport.*gword/, /beside\.fails/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test('says what to do about classes that name each other', async () => {
    const cwd = put(
      await project(),
      inModule({ 'Classes/A.ps1': 'class A { [B] $B }', 'Classes/B.ps1': 'class B { [A] $A }' }),
    );
    expect(messages(await json(['verify', cwd]))[0]).toMatch(/[AB]\.ps1[\s\S]*share a file/);
  });
});

describe('add', () => {
  test('minds Export-ModuleMember, and gives a public class that callers can name', async () => {
    const cwd = await project();
    append(cwd, 'src/Demo/Demo.psm1', "Export-ModuleMember -Alias * -Function 'New-DemoReport'\n");
    for (const words of ['function Get-Thing', 'class Crate --public', 'class Inner'])
      await succeed(cli(['add', ...words.split(' ')], { cwd }));
    await succeed(build(cwd, ['-Task', 'Build']));
    for (const root of ['src', 'dist']) {
      const code =
        "1..2 | ForEach-Object { Import-Module $In.path -Force }; Get-Thing; [Crate]::new('a').Name; $null -eq ('Inner' -as [type])";
      expect(await pwsh(code, { path: join(cwd, root, 'Demo/Demo.psd1') })).toEqual(['Hello, World.', 'a', true]);
    }
  });
});
