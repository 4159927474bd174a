import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { AWKWARD, edit, link, read, scratch } from './support/files.js';
import { cli, ENV, project, pwsh, pwshFile, run, shape, succeed } from './support/run.js';
import { isWindows } from './support/tools.js';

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
    const called = await pwsh('& $In.path', { path: join(links, `project/src/${name}.ps1`) });
    expect([...outputs.map(({ all }) => all), ...called]).toEqual(Array(5).fill(`${name} lives in ${source}`));
    expect(readdirSync(cwd)).toEqual([]);
    expect(statSync(join(source, `${name}.ps1`)).mode & 0o100).toBe(0o100);
    expect(read(source, `${name}.ps1`)).not.toContain('\r');
  });

  test('takes parameters through a link without .ps1', async () => {
    const cwd = scratch();
    const { stdout } = await succeed(run(join(links, 'home/bin/Demo'), ['-ReportDirectory', 'out'], { cwd }));
    const report = stdout.split('\n').at(-1);
    expect(dirname(report)).toBe(join(cwd, 'out'));
    expect(read(report)).toContain(source);
  });

  test.each(['Demo', 'Other'])('%s, dot-sourced, defines functions and changes nothing else', async (name) => {
    const code = `function Get-Facts { (Get-Variable -Scope 1).Name -ne 'before'; $ErrorActionPreference; $PWD.Path; $Error.Count }
      $ErrorActionPreference = 'Continue'; $before = Get-Facts
      . $In.path
      Compare-Object $before (Get-Facts) | ForEach-Object InputObject
      "$undefined" + (Get-Command New-DemoReport).Name`;
    expect(await pwsh(code, { path: join(source, `${name}.ps1`) })).toEqual(['New-DemoReport']);
  });

  test('stops if a library file cannot load', async () => {
    const broken = join(source, layout === 'flat' ? 'Demo.Broken.ps1' : 'lib/Broken.ps1');
    writeFileSync(broken, 'Get-Missing');
    const { exitCode, stdout } = await pwshFile(join(source, 'Other.ps1')).finally(() => rmSync(broken));
    expect([exitCode, stdout]).toEqual([1, '']);
  });

  test('a second script keeps a parameter that the first has too', async () => {
    edit(source, 'Other.ps1', 'param()', "param([string] $ReportDirectory = 'default')");
    edit(source, 'Other.ps1', /"Other lives.*/, '$ReportDirectory');
    const code = '& $In.path; & $In.path -ReportDirectory given';
    expect(await pwsh(code, { path: join(source, 'Other.ps1') })).toEqual(['default', 'given']);
  });
});
