import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, node, unique, work } from './setup.js';

/** A split module with that many added functions, each with its test. */
export function moduleWith(functions: number): string {
  const folder = join(work, unique('size'));
  node([cli, folder, '--name', 'Demo', '--no-verify', '--no-git']);
  node([cli, 'add', 'function', 'Get-Thing'], folder);
  const names = Array.from({ length: functions - 1 }, (_, at) => `Get-Thing${at}`);
  for (const path of ['src/Demo/Public/Get-Thing.ps1', 'tests/Get-Thing.Tests.ps1']) {
    const text = readFileSync(join(folder, path), 'utf8');
    for (const name of names)
      writeFileSync(join(folder, path.replace('Get-Thing', name)), text.replaceAll('Get-Thing', name));
  }
  const manifest = join(folder, 'src/Demo/Demo.psd1');
  const list = ['Get-Thing', ...names].map((name) => `'${name}'`).join('\n');
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replace("'Get-Thing'", list));
  return folder;
}

export function trivialTests(count: number): string {
  const folder = join(work, unique('trivial'));
  mkdirSync(folder);
  for (let at = 0; at < count; at++) {
    writeFileSync(join(folder, `${at}.Tests.ps1`), `Describe '${at}' { It 'passes' { 1 | Should -Be 1 } }`);
  }
  return folder;
}
