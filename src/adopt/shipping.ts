// Which files at the top of the source folder are the repository's, and not the product's.
import { posix } from 'node:path';
import { scan } from '../powershell/scanner.js';
import { readText } from '../project/sources.js';
import { BUILD_SCRIPT } from './candidates.js';

export const TEST_FOLDER = /^(tests?|__tests__|specs?|pester)$/i;
const ABOUT_THE_REPOSITORY =
  /^(docs?|examples?|samples?|media|images?|img|screenshots?|dist|out|output|release|artifacts|test-results|node_modules)$/i;
const FOUND_BY_POWERSHELL = /^([a-z]{2}(-[a-z]{2,4}){0,2}|DSCResources|RoleCapabilities)$/i;
const FOR_BUILDING =
  /^(build.*|ci|deploy.*|scripts|tools|benchmarks?|package(-lock)?\.json|makefile|dockerfile|jenkinsfile|.*settings\.psd1|requirements\.psd1|.*\.depend\.psd1|.*\.(sln|nuspec|csproj|pssproj|code-workspace|png|gif|jpg|svg|ps1|sh|cmd))$/i;

function withoutComments(root: string, path: string): string {
  const text = readText(root, path);
  return [...scan(text)]
    .filter(({ kind }) => kind === 'comment')
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
}

/** How far a loader at the root reaches when it lists its own folder. Whatever is put there, it would run. */
export function loaderReach(root: string, loaders: string[]): 'none' | 'folder' | 'tree' {
  let code = loaders.map((path) => withoutComments(root, path)).join('\n');
  const ownFolder =
    /(\$[\w:]+)\s*=\s*\(?(?:"?\$PSScriptRoot"?|Split-Path[^\n]*\$(?:MyInvocation|PSCommandPath)[^\n]*)\s*$/gim;
  for (const [, name = ''] of code.matchAll(ownFolder)) code = code.replaceAll(name, () => '$PSScriptRoot');
  const listsOwnFolder =
    /\$PSScriptRoot\)?["']?(\s+(-ChildPath\s+)?["']?|[\\/])\*(?!\.(?!ps1\b))|\b(Get-ChildItem|gci|dir|ls)\s[^|(]*\$PSScriptRoot[\\/]?["']?(\s|$|\))/i;
  const lines = code.split('\n').filter((line) => listsOwnFolder.test(line) && !/\*\.(?!ps1\b)\w+/i.test(line));
  if (lines.some((line) => /\s-r(ec\w*)?\b|PSScriptRoot[\\/]\*[\\/]/i.test(line))) return 'tree';
  return lines.length > 0 ? 'folder' : 'none';
}

export function notShipped(
  root: string,
  source: string,
  files: string[],
  isModule: boolean,
  loadsFolder: boolean,
): string[] {
  const topOf = (path: string): string => posix.relative(source, path).split('/')[0] ?? '';
  const tops = [...new Set(files.map(topOf))].filter((name) => name !== '..' && !name.startsWith('.'));
  const tests = tops.filter((name) => TEST_FOLDER.test(name));
  if (source !== '.') return tests;

  // A module can use a folder only by its name, apart from those that PowerShell itself looks for.
  const isFolder = (name: string): boolean => !files.includes(name) && !FOUND_BY_POWERSHELL.test(name);
  const isSuspect = (name: string): boolean =>
    ABOUT_THE_REPOSITORY.test(name) ||
    BUILD_SCRIPT.test(name) ||
    (isModule && (isFolder(name) || FOR_BUILDING.test(name)) && !(loadsFolder && /\.ps1$/i.test(name)));
  // What the product's code names is its own after all, and may name more.
  let suspects = tops.filter(isSuspect);
  let code = '';
  for (let count = -1; count !== suspects.length; ) {
    count = suspects.length;
    const read = files.filter(
      (path) => /\.ps[dm]?1$/i.test(path) && !path.startsWith('.') && ![...suspects, ...tests].includes(topOf(path)),
    );
    code = read
      .map((path) => withoutComments(root, path))
      .join('\n')
      .replace(/https?:\/\/\S+/g, '')
      .toLowerCase();
    const isNamed = (name: string): boolean =>
      new RegExp(
        `([\\\\/'"]|(root|childpath)\\s+)${name.toLowerCase().replace(/\W/g, '\\$&')}([\\\\/'")\\s]|$)`,
        'm',
      ).test(code);
    suspects = suspects.filter((name) => !isNamed(name));
  }
  const patterns = ['*.md', '*.yml', '*.yaml'].filter((pattern) => !code.includes(pattern.slice(1)));
  const unnamed = tops.filter(
    (name) =>
      /\.(md|ya?ml)$/i.test(name) &&
      !code.includes(name.toLowerCase()) &&
      !patterns.includes(`*${posix.extname(name)}`),
  );
  return ['.*', ...patterns, ...unnamed, ...tests, ...suspects];
}
