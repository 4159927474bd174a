import { entryOf, isItem, readManifest } from '../../powershell/manifest.js';
import { firstTwoArguments } from '../command.js';
import type { Hit, Rule } from '../rule.js';
import type { Script } from '../script.js';
import { onDisk, relativeReads } from '../shipped-paths.js';
import { type Node, unwrapped } from '../tree.js';

const OWN_FOLDER =
  /^\(?(\$\{?PSScriptRoot\}?|Get-ScriptDirectory|Split-Path (-Pa\w+ )*\$(MyInvocation\.MyCommand\.(Path|Definition)|PSCommandPath)( -Parent)?)\)?$/i;

const FILE_KEYS = `RootModule ModuleToProcess NestedModules ScriptsToProcess TypesToProcess FormatsToProcess
  RequiredAssemblies FileList`.split(/\s+/);

function isOwnFolder(script: Script, node: Node | undefined): boolean {
  const inner = node && unwrapped(node);
  return Boolean(inner && OWN_FOLDER.test(script.text(script.onlyValue(inner) ?? inner)));
}

/** Where in the text a path from the script's folder starts, and where its string ends. */
function* anchoredPaths(script: Script): Generator<[start: number, end: number]> {
  for (const string of script.all('ExpandableStringExpression')) {
    const [first] = string.children;
    const isFirst = first && first.start - string.start <= 1;
    if (isFirst && isOwnFolder(script, first)) yield [first.end, string.end];
  }
  for (const command of script.commands.filter(({ name }) => name === 'Join-Path')) {
    const [base, child] = firstTwoArguments(command, 'Path', 'ChildPath');
    if (child?.type.includes('String') && isOwnFolder(script, base)) yield [child.start, child.end];
  }
  for (const { written, path } of relativeReads(script)) {
    const start = script.source.text.indexOf(path, written.start);
    if (start >= 0 && start < written.end) yield [start, start + path.length];
  }
  const manifest = /\.psd1$/i.test(script.source.path) ? readManifest(script.source.text) : undefined;
  for (const key of FILE_KEYS) {
    for (const { start, end } of entryOf(manifest, key)?.value.filter(isItem) ?? []) yield [start, end];
  }
}

export const letterCase: Rule = function* (script): Generator<Hit> {
  for (const [from, to] of anchoredPaths(script)) {
    // The whole names before any variable or wildcard.
    const [, lead = '', path = ''] =
      /^(['"]?[\\/]?)((?:[^$`*?['"]*(?=[\\/]|['"]?$))?)/.exec(script.source.text.slice(from, to)) ?? [];
    const real = path && onDisk(script, path);
    if (real === path.replaceAll('\\', '/') || real.length !== path.length) continue;
    const text = real.replace(/\//g, (_slash, at: number) => path.charAt(at));
    const start = from + lead.length;
    yield {
      offset: start,
      message: `${path} is spelt ${text} on the disk, so it is not found on Linux. Use that spelling.`,
      fix: { start, end: start + path.length, text },
    };
  }
};
