import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { AWKWARD, edit, link, read, scratch } from '../support/files.js';
import { cli, ENV, project, pwsh, pwshFile, run, shape, succeed } from '../support/run.js';
import { isWindows } from '../support/tools.js';

describe.skipIf(isWindows).each([
  ['flat', '2.0'],
  ['split', '7.4'],
])('a %s script for %s', (layout, target) => {
  let source;
  let links;

  beforeAll(async () => {
    const folder = await project([...shape('script', layout, target), '--description', 'Für Zoë'], scratch(AWKWARD));
    await succeed(cli(['add', 'script', 'Other'], { cwd: folder }));
    source = join(folder, 'src');
    links = scratch();
    link(links, 'project', folder);
    link(links, 'home/bin', '../.dotfiles/bin');
    for (const name of ['Demo', 'Other']) {
      link(links, `.dotfiles/${name}.ps1`, `../project/src/${name}.ps1`);
      link(links, `.dotfiles/bin/${name}.ps1`, `../${name}.ps1`);
      link(links, `.dotfiles/bin/${name}`, `${name}.ps1`);
    }
  });

  test.each(['Demo', 'Other'])('%s finds its library however it is started', async (name) => {
    const cwd = scratch();
    const env = { PATH: [join(links, 'home/bin'), ENV.PATH].join(delimiter) };
    const outputs = await Promise.all([
      run(join(source, `${name}.ps1`), [], { cwd }),
      run(name, [], { cwd, env }),
      run('sh', ['-c', `./bin/${name}`], { cwd: join(links, 'home') }),
      pwshFile(join(links, `home/bin/${name}.ps1`), [], { cwd, engine: '7.4' }),
    ]);
    const called = await pwsh('& $In.path; . $In.path', { path: join(links, `project/src/${name}.ps1`) });
    expect([...outputs.map(({ all }) => all), ...called]).toEqual(Array(6).fill(`${name} lives in ${source}`));
    expect(readdirSync(cwd)).toEqual([]);
    expect(statSync(join(source, `${name}.ps1`)).mode & 0o100).toBe(0o100);
    expect(read(source, `${name}.ps1`)).not.toContain('\r');
  });

  test('its library, dot-sourced, defines functions and changes nothing else', async () => {
    const code = `function Get-Facts { (Get-Variable -Scope 1).Name -ne 'before'; $ErrorActionPreference; $PWD.Path; $Error.Count }
      $ErrorActionPreference = 'Continue'; $before = Get-Facts
      . $In.path
      Compare-Object $before (Get-Facts) | ForEach-Object InputObject
      "$undefined" + (Get-Command New-DemoReport).Name`;
    expect(await pwsh(code, { path: join(source, 'Demo.Library.ps1') })).toEqual(['New-DemoReport']);
  });

  test('stops if a library file cannot load', async () => {
    const broken = join(source, layout === 'flat' ? 'Demo.Broken.ps1' : 'lib/Broken.ps1');
    writeFileSync(broken, 'Get-Missing');
    const { exitCode, stdout } = await pwshFile(join(source, 'Other.ps1')).finally(() => rmSync(broken));
    expect([exitCode, stdout]).toEqual([1, '']);
  });

  test("the region disturbs none of the owner's variables, and parameters arrive through a link without .ps1", async () => {
    edit(
      source,
      'Other.ps1',
      'param()',
      "param([string] $path, $file = 'file', $libraryFiles = 'files')\n$null = 'a' -match 'a'",
    );
    edit(
      source,
      'Other.ps1',
      /"Other lives.*/,
      '"$path $file $libraryFiles $($Matches[0]) $($PSBoundParameters.Keys) $PWD"',
    );
    const cwd = scratch();
    const { all } = await run(join(links, 'home/bin/Other'), ['-path', 'given'], { cwd });
    expect(all).toBe(`given file files a path ${cwd}`);
  });

  test('says so when no file is behind it, and takes the saved file of an editor', async () => {
    const code = `$text = [IO.File]::ReadAllText($In.path); $shell = [powershell]::Create()
      try { $shell.AddScript($text).Invoke() } catch { "$_" }
      $editor = '$psEditor = 1 | Add-Member ScriptMethod GetEditorContext { @{ CurrentFile = @{ Path = $In } } } -PassThru'
      [powershell]::Create().AddScript("param(\`$In) $editor; & ([scriptblock]::Create(\`$args[0]))").AddArgument($In.path).AddArgument($text).Invoke()`;
    expect(await pwsh(code, { path: join(source, 'Demo.ps1') })).toEqual([
      expect.stringContaining('not in a script file'),
      `Demo lives in ${source}`,
    ]);
  });
});
