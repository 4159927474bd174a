import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from './measure.js';
import { cli, node, pwsh, pwshTime, unique, work } from './setup.js';

/** Copies of a generated project's PowerShell files, which have no finding, up to a number of lines. */
function corpus(lines: number): string {
  const [project, folder] = [join(work, unique('model')), join(work, unique('corpus'))];
  node([cli, project, '--helpers', 'all', '--template-repo', '--no-verify', '--no-git']);
  const paths = readdirSync(project, { recursive: true, encoding: 'utf8' }).filter(
    (path) => /^(src|tests)|^build/.test(path) && /\.psm?1$/.test(path),
  );
  const texts = paths.map((path) => readFileSync(join(project, path), 'utf8'));
  mkdirSync(folder);
  for (let [written, at] = [0, 0]; written < lines; at++) {
    const text = texts[at % texts.length] ?? '';
    writeFileSync(join(folder, `${at}.ps1`), text);
    written += text.split('\n').length - 1;
  }
  return folder;
}

const PARSE_ONLY =
  'foreach ($file in [IO.Directory]::GetFiles($PWD)) { $null = [Management.Automation.Language.Parser]::ParseFile($file, [ref] $null, [ref] $null) }';

export function linting(): void {
  const [small, large] = [corpus(40_000), corpus(400_000)];
  const lint = (folder: string): number => node([cli, '--lint', '--pwsh', pwsh], folder);
  compare(
    '`--lint` on 40,000 lines, against pwsh only parsing them',
    'ms',
    7,
    () => lint(small),
    () => pwshTime(['-Command', PARSE_ONLY], small),
  );
  compare(
    '`--lint` on 400,000 lines, against 40,000',
    'ms',
    3,
    () => lint(large),
    () => lint(small),
  );
}
