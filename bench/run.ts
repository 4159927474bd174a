// Measures the packed and installed package. docs/performance.md explains each row.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { ROOT } from '../scripts/bundle.js';
import { cachedEngine, cacheFolder } from '../src/engine/engines.js';
import { installPester, installPwsh } from '../src/engine/install.js';
import { addExport } from '../src/powershell/exports.js';
import { compare, milliseconds, output } from './measure.js';

if (!cachedEngine()) await installPwsh();
const pwsh = cachedEngine() ?? 'pwsh';
if (!existsSync(cacheFolder('modules', 'Pester'))) await installPester(pwsh);
process.env.PSModulePath = cacheFolder('modules');

const work = mkdtempSync(join(tmpdir(), 'create-powershell-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
writeFileSync(join(work, 'package.json'), '{}');
const packed = await execa('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', work], { cwd: ROOT });
await execa('npm', ['install', `./${packed.stdout.split('\n').at(-1)}`], { cwd: work });

// Reading extra certificates can double Node's start, which would flatter every ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

const cli = join(work, 'node_modules/create-powershell/dist/cli.cjs');
const node = (args: string[], cwd = work): number => milliseconds(process.execPath, args, cwd);
const inPwsh = (code: string, cwd: string): string => output(pwsh, ['-NoProfile', '-Command', code], cwd);
let count = 0;
const create = (): string[] => [cli, `demo${count++}`, '--yes', '--no-git'];

function peakMegabytes(args: string[]): number {
  const printed = output(process.execPath, ['--require', './memory.cjs', ...args], work);
  return Number(printed.split('\n').at(-1)) / 1024;
}

/** A built module with that many added functions, each with its test. */
function moduleWith(functions: number): string {
  const folder = join(work, `size${functions}`);
  node([cli, folder, '--name', 'Demo', '--no-verify', '--no-git']);
  node([cli, 'add', 'function', 'Get-Thing'], folder);
  const names = Array.from({ length: functions - 1 }, (_, at) => `Get-Thing${at}`);
  for (const path of ['src/Demo/Public/Get-Thing.ps1', 'tests/Get-Thing.Tests.ps1']) {
    const text = readFileSync(join(folder, path), 'utf8');
    for (const name of names)
      writeFileSync(join(folder, path.replace('Get-Thing', name)), text.replaceAll('Get-Thing', name));
  }
  const manifest = join(folder, 'src/Demo/Demo.psd1');
  writeFileSync(manifest, names.reduce(addExport, readFileSync(manifest, 'utf8')));
  inPwsh('./build.ps1 -Task Build', folder);
  return folder;
}

writeFileSync(join(work, 'memory.cjs'), "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");
writeFileSync(join(work, 'one.Tests.ps1'), "Describe 'one' { It 'passes' { 1 | Should -Be 1 } }");
const version = inPwsh('"$($PSVersionTable.PSVersion)"', work);
console.log(
  `${cpus().length} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.version}, pwsh ${version}\n`,
);
console.log('| Measure | Ratio | Medians |\n| --- | --- | --- |');

compare(
  'Create, against `node -e 1`',
  'ms',
  41,
  () => node([...create(), '--no-verify']),
  () => node(['-e', '1']),
);
compare(
  'Create and verify, against one trivial Pester test',
  'ms',
  7,
  () => node([...create(), '--verify', '--pwsh', pwsh]),
  () => milliseconds(pwsh, ['-NoProfile', '-Command', 'Invoke-Pester one.Tests.ps1'], work),
);
compare(
  'Peak memory of create, against `node -e 1`',
  'MB',
  7,
  () => peakMegabytes([...create(), '--no-verify']),
  () => peakMegabytes(['-e', '1']),
);

const [large, small] = [moduleWith(500), moduleWith(50)];
const scaled: Record<string, (folder: string) => number> = {
  '`add function`': (folder) => node([cli, 'add', 'function', `Get-More${count++}`], folder),
  '`update`': (folder) => node([cli, 'update', '--force', '--author', `Author ${count++}`], folder),
  'Import of the built module': (folder) =>
    Number(inPwsh('(Measure-Command { Import-Module ./dist/Demo }).Ticks', folder)) / 1e4,
};
for (const [label, measure] of Object.entries(scaled)) {
  compare(
    `${label}, 500 functions against 50`,
    'ms',
    7,
    () => measure(large),
    () => measure(small),
  );
}

const installed = readdirSync(join(work, 'node_modules'), { recursive: true, withFileTypes: true }).filter((entry) =>
  entry.isFile(),
);
const bytes = installed.reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
console.log(`\nInstalled size with dependencies: ${(bytes / 1e6).toFixed(2)} MB\n`);

node([cli, 'add', 'helpers', '--yes']);
console.log(
  output(pwsh, ['-NoProfile', '-File', join(ROOT, 'bench/helper-calls.ps1'), join(work, 'Helpers.ps1')], work),
);
